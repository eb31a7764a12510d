//! How a scalar is written: as a tree of terms, in one of its views, spelled in a notation.

mod book;
mod closed_tree;
pub mod decimal;
mod degrees;
pub mod printer;
pub mod spelling;
mod terms;
pub mod text;
pub mod tree;
pub mod view;
