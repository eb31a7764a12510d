//! The calculator as a WebAssembly module, which `page` runs in a worker. `page/protocol.ts` gives the messages.
//!
//! The page can stop work only by ending the worker. So each request runs at most one statement, all state lies in the
//! module's memory between requests, and the same requests give the same state. A copy of the memory and the requests
//! since then restore everything.

mod archive;
mod files;
mod host;
mod outputs;
mod sitting;
mod spans;
