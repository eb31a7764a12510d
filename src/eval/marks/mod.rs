//! How an answer is judged. A mark tests what defines a right answer, and compares with ours only where there is just one.
//! Its reason speaks of the person's answer, and never gives ours.

pub mod chain;
pub mod lattices;
pub mod parts;
pub mod sets;
pub mod unique;
pub mod unknowns;
pub mod vectors;

use super::verdict::{Finding, Verdict};
use crate::base::{Control, Result};
use crate::scalar::AnyMatrix;
use crate::value::{Meaning, Value};

pub struct Mark {
    pub finding: Finding,
    pub reason: String,
}

pub fn right(reason: impl Into<String>) -> Result<Mark> {
    Ok(Mark { finding: Finding::Right, reason: reason.into() })
}

pub fn wrong(reason: impl Into<String>) -> Result<Mark> {
    Ok(Mark { finding: Finding::Wrong, reason: reason.into() })
}

pub fn unclear(reason: impl Into<String>) -> Result<Mark> {
    Ok(Mark { finding: Finding::Unclear, reason: reason.into() })
}

/// Returns a `Wrong` with this reason, unless the test holds.
macro_rules! require {
    ($test:expr, $($reason:tt)+) => {
        if !$test {
            return $crate::eval::marks::wrong(format!($($reason)+));
        }
    };
}
pub(crate) use require;

impl From<Mark> for Verdict {
    fn from(Mark { finding, reason }: Mark) -> Verdict {
        let headline = format!("{}{}{reason}.", finding.word(), if reason.is_empty() { "" } else { ": " });
        Verdict { finding, headline: headline.into(), counterexample: Vec::new() }
    }
}

/// Judges by what our value is: a subspace, a solution set, a list of numbers, or just itself.
pub fn by_meaning(ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    match ours.meaning() {
        _ if ours.is_subspace() => sets::basis(ours, answer, ctl),
        Some(Meaning::Solutions(_)) => sets::solutions(ours, answer, ctl),
        Some(Meaning::Numbers) => sets::numbers(ours, answer, ctl),
        Some(Meaning::Lattice) => lattices::solutions(ours, answer, ctl),
        _ => unique::equal(ours, answer, ctl),
    }
}

fn wrong_shape(wanted: &str, answer: &Value) -> Result<Mark> {
    wrong(format!("{wanted} is wanted, and this is {}", shape(answer)))
}

/// What kind of value it is, with no word on its contents.
fn shape(value: &Value) -> String {
    match value.plain() {
        _ if value.is_subspace() => "a subspace".into(),
        Value::Matrix(a) => format!("a {} matrix", a.size()),
        Value::Tuple(tuple) => format!("a tuple of {}", tuple.parts().len()),
        Value::Boolean(_) => "true or false".into(),
        Value::Identity(_) => "a square matrix".into(),
        _ => "a scalar".into(),
    }
}

fn are_equal(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<bool> {
    Ok(a.shape() == b.shape() && a.first_difference(b, ctl)?.is_none())
}

/// The parts of `answer`, in the order of these labels if it has them all.
fn in_order<'a>(labels: impl Iterator<Item = Option<&'a str>>, answer: &Value) -> Option<Vec<Value>> {
    let Value::Tuple(tuple) = answer.plain() else { return None };
    let part =
        |label: Option<&str>| tuple.parts().iter().find(|part| label.is_some() && part.label.as_deref() == label);
    let sorted = labels.map(|label| Some(part(label)?.value.clone())).collect::<Option<Vec<_>>>();
    Some(sorted.filter(|all| all.len() == tuple.parts().len()).unwrap_or_else(|| tuple.values().cloned().collect()))
}
