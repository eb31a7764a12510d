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
    /// A real parameter meets all the bounds of one of these.
    pub bounds: Vec<Vec<Bound>>,
    /// A value, or why there is none.
    pub answer: std::result::Result<Value, &'static str>,
}

impl Case {
    /// The solutions of inequalities, which are a condition and nothing more.
    pub fn bare(bounds: Vec<Vec<Bound>>) -> Case {
        Case { equal: Vec::new(), unequal: Vec::new(), bounds, answer: Err("") }
    }

    pub fn is_bare(&self) -> bool {
        matches!(self.answer, Err(""))
    }
}

#[derive(Debug)]
pub enum Shown {
    Cases(Vec<Case>),
    Description(Vec<Fact>),
    /// With the file that it is to be written to, if any.
    Picture(Picture, Option<PathBuf>),
}
