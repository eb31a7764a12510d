//! Runs scripts and commands, and hands all that they give to a front end, as data. Nothing here knows of a terminal,
//! a disk, a clock or a thread.

mod agenda;
mod commands;
mod comments;
pub mod complete;
#[cfg(any(feature = "jupyter", target_family = "wasm"))]
pub mod excerpt;
mod front_end;
pub mod help;
mod lessons;
mod pictures;
mod practice;
mod runner;
pub mod save;
mod sheets;
pub mod shelf;
#[cfg(test)]
mod tests;

pub use front_end::{Flow, FrontEnd, Manner, Stop};
pub use runner::{Runner, Script, Settings};

pub use sheets::Sheet;
#[cfg(target_family = "wasm")]
pub use {lessons::LESSONS, practice::TOPICS, runner::passages};
