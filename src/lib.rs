//! ringmat: a calculator for exact matrices over any commutative ring.
//!
//! The product is the `ringmat` program, and other programs talk to it through a pipe. This library exports only
//! the entry point of that program. `docs/architecture.md` describes the modules, each of which uses only those
//! listed before it here.

// The page uses neither threads nor the flags of the program. The program's own build finds what is really unused.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

#[cfg(all(panic = "abort", not(target_family = "wasm")))]
compile_error!("ringmat stops long arithmetic by unwinding, so it must be built with panic = \"unwind\"");

mod base;

mod ring;

mod matrix;

mod fast;

mod factor;

mod algebraic;

mod closed;

mod scalar;

mod linear;

mod syntax;

mod plot;

mod explain;

mod proof;

mod files;

mod value;

mod eval;

mod render;

mod session;

#[cfg(not(target_family = "wasm"))]
mod cli;

#[cfg(target_family = "wasm")]
mod web;

/// Runs the `ringmat` program on the arguments and standard streams of this process.
///
/// `memory_in_use` reports the bytes that the process has allocated, for `--max-memory`. It is called often, so
/// it must be cheap. With `|| 0`, only single requests over the limit are refused.
#[cfg(not(target_family = "wasm"))]
pub fn run(memory_in_use: fn() -> usize) -> std::process::ExitCode {
    cli::main(memory_in_use)
}
