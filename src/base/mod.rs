//! What every layer shares: errors, limits, the control handle, the memo and the thread pool.

mod control;
mod draws;
mod error;
pub mod limits;
pub mod memo;
pub mod parallel;
mod prose;
mod sorting;
pub mod stack;
pub mod words;

pub use control::{Control, Memory, Task};
pub use draws::Draw;
pub use error::{Error, Result, Span, Surroundings, unless_refused};
pub(crate) use prose::prose;
#[cfg(test)]
pub use prose::{CodeTemplate, FILLED};
pub use prose::{Phrase, Prose};
pub use sorting::Arrange;

/// How many seeds a fuzz test runs: `usual`, times `RINGMAT_FUZZ` if that is set.
#[cfg(test)]
pub fn fuzz_rounds(usual: u64) -> u64 {
    usual * std::env::var("RINGMAT_FUZZ").map_or(1, |times| times.parse().expect("RINGMAT_FUZZ is a number"))
}
