//! The working of functions of a matrix, of limits, and of differential equations and recurrences.

use super::{Call, Value, begin, square};
use crate::base::{Error, Result};
use crate::eval::builtins::{functions, limit};
use crate::eval::solve::dynamics::{self, Evolution};
use crate::explain::dynamics::equations::Names;
use crate::explain::{self, Formula, Page};
use crate::linear::Notes;
use crate::ring::Symbol;
use crate::scalar::Scalar;

fn only_for(what: &str) -> Error {
    Error::new("steps has no working to show for this").hint(format!("it covers {what}"))
}

pub fn function(c: &mut Call, page: &mut Page) -> Result<()> {
    let (Value::Matrix(_), Some(f)) = (c.value(0)?, functions::function(c)?) else {
        return Err(only_for("this function of a square matrix"));
    };
    c.run()?;
    let a = square(c, page)?;
    explain::dynamics::functions::of_matrix(page, &f, &a)
}

pub fn limit(c: &mut Call, page: &mut Page) -> Result<()> {
    let arguments = c.arguments;
    let Some((a, _)) = limit::growing(c, |c, _| limit::as_power(c, &arguments[0]))? else {
        return Err(only_for("the limit of the powers of a matrix of numbers"));
    };
    begin(page, [&a])?;
    explain::dynamics::functions::limit(page, &a)
}

pub fn solve(c: &mut Call, evolution: &Evolution, page: &mut Page) -> Result<()> {
    let system = evolution.problem.first_order(&mut Notes::default(), c.ctl)?;
    begin(page, [&system.matrix])?;
    let entry = |(name, k): (&'static str, usize)| {
        if evolution.length.is_some() {
            Formula::indexed(name, &[k])
        } else {
            Symbol::named(name).map_or(Formula::name(name), |x| Scalar::indeterminate(x).into())
        }
    };
    let each = evolution.names.iter().flat_map(|name| (0..evolution.length.unwrap_or(1)).map(|k| (name.name(), k)));
    let names = Names {
        unknowns: each.map(entry).collect(),
        constants: dynamics::constants(c, evolution, system.matrix.rows()),
    };
    explain::dynamics::equations::solve(page, &evolution.problem, &system, &names)
}
