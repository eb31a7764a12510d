//! What `cases`, `describe` and `plot` give: something to look at, and no value.

use std::path::PathBuf;

use crate::linear::conditions::cases::Sides;
use crate::linear::conditions::real_line::Bound;
use crate::linear::spectrum::describe::Fact;
use crate::plot::Picture;
use crate::value::Value;

#[derive(Debug)]
pub struct Case {
    pub equal: Vec<Sides>,
    /// In each of these lists, some two sides differ.
    pub unequal: Vec<Vec<Sides>>,
    /// What holds of a real parameter.
    pub bounds: Vec<Bound>,
    /// A value, or why there is none.
    pub answer: std::result::Result<Value, &'static str>,
}

#[derive(Debug)]
pub enum Shown {
    Cases(Vec<Case>),
    Description(Vec<Fact>),
    /// With the file that it is to be written to, if any.
    Picture(Picture, Option<PathBuf>),
}
