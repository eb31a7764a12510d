//! Runs scripts and commands, and hands all that they give to a front end, as data. Nothing here knows of a terminal.

mod commands;
pub mod complete;
mod entry;
mod front_end;
pub mod help;
mod lessons;
mod pictures;
mod replace;
mod runner;
mod save;
#[cfg(test)]
mod tests;

pub use front_end::{Flow, FrontEnd, Manner, Stop};
pub use replace::abandon_draft;
pub use runner::{Runner, Script, Settings};
