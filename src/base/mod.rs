//! What every layer shares: errors, limits, the control handle and the thread pool.

mod control;
mod error;
pub mod limits;
pub mod parallel;
pub mod words;

pub use control::{Control, Memory};
pub use error::{Error, Result, Span};
