//! The Jupyter kernel, as a process of its own that is driven over its sockets.

mod cells;
mod client;
mod editing;
mod life;
