//! Values from elsewhere: chance, files and other programs.

pub mod pasted;
pub mod saved;
pub mod sources;
