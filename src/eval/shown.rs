//! What `cases` and `plot` give: something to look at, and no value.

use std::path::PathBuf;

use super::value::Value;
use crate::explain::picture::Picture;
use crate::linear::cases::Sides;

#[derive(Debug)]
pub struct Case {
    pub equal: Vec<Sides>,
    /// In each of these lists, some two sides differ.
    pub unequal: Vec<Vec<Sides>>,
    /// A value, or why there is none.
    pub answer: std::result::Result<Value, &'static str>,
}

#[derive(Debug)]
pub enum Shown {
    Cases(Vec<Case>),
    /// With the file that it is to be written to, if any.
    Picture(Picture, Option<PathBuf>),
}
