//! What `cases` and `plot` give: something to look at, and no value.

use std::path::PathBuf;

use super::call::Call;
use super::evaluator::Evaluator;
use super::names::Callee;
use super::value::Value;
use crate::base::{Error, Result};
use crate::explain::picture::Picture;
use crate::linear::cases::Sides;
use crate::syntax::{Expr, Kind};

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

impl Evaluator<'_> {
    /// Runs `work` on the call of a built-in that `expr` ends in, perhaps inside the user's functions.
    pub(super) fn outermost_call<T>(&mut self, expr: &Expr, work: &dyn Fn(&mut Call) -> Result<T>) -> Result<T> {
        let result = match &expr.kind {
            Kind::Call { name, arguments } => match self.session.callee(name) {
                Some(Callee::Builtin(builtin)) => {
                    Call::new(self, builtin, arguments, None).and_then(|mut call| work(&mut call))
                }
                Some(Callee::Defined(function)) => {
                    self.inside((name, function), arguments, expr.span, None, |this, body| {
                        this.outermost_call(body, work)
                    })
                }
                None => Err(self.unknown_function(name, arguments.len())),
            },
            _ => Err(no_question()),
        };
        result.map_err(|error| error.at(expr.span))
    }
}

pub(super) fn no_question() -> Error {
    Error::new("cases needs a call of solve, rank, rref, nullspace or inv")
        .hint("write, for example, cases(rank([1, k; k, 1]))")
}
