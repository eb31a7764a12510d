//! The conditions of a case, in the signs of a format.

use crate::base::Result;
use crate::eval::shown::Case;
use crate::eval::{Part, Value};
use crate::linear::cases::Sides;
use crate::linear::real_line::Comparison;
use crate::scalar::spelling::Text;
use crate::scalar::{Pen, View};

pub struct Signs {
    pub equal: &'static str,
    pub unequal: &'static str,
    pub at_most: &'static str,
    pub at_least: &'static str,
    pub and: &'static str,
    pub or: &'static str,
    /// For a case with no condition.
    pub always: &'static str,
}

pub const TYPED: Signs = Signs {
    equal: " == ",
    unequal: " != ",
    at_most: " <= ",
    at_least: " >= ",
    and: " and ",
    or: " or ",
    always: "always",
};

/// It is exact, however the answers are printed.
pub fn condition(case: &Case, signs: &Signs, pen: Pen) -> Result<Text> {
    let (mut text, pen) = (Text::default(), Pen { view: &View::Exact, ..pen });
    let equal = case.equal.iter().map(|sides| (std::slice::from_ref(sides), signs.equal));
    let all: Vec<(&[Sides], _)> = equal.chain(case.unequal.iter().map(|any| (&any[..], signs.unequal))).collect();
    for (k, (any, sign)) in all.iter().enumerate() {
        let [open, close] = if any.len() > 1 && all.len() > 1 { ["(", ")"] } else { ["", ""] };
        for (j, [left, right]) in any.iter().enumerate() {
            if k + j > 0 {
                text.operator(if j > 0 { signs.or } else { signs.and });
            }
            text.append(&pen.text(left)?.between(if j == 0 { open } else { "" }, sign));
            text.append(&pen.text(right)?);
        }
        text.push(close);
    }
    for (k, (left, comparison, right)) in case.bounds.iter().enumerate() {
        if k + all.len() > 0 {
            text.operator(signs.and);
        }
        let sign = match comparison {
            Comparison::Less => " < ",
            Comparison::AtMost => signs.at_most,
            Comparison::Equal => signs.equal,
            Comparison::AtLeast => signs.at_least,
            Comparison::Greater => " > ",
        };
        text.append(&pen.text(left)?.between("", sign));
        text.append(&pen.text(right)?);
    }
    text.push(if all.is_empty() && case.bounds.is_empty() { signs.always } else { "" });
    Ok(text)
}

/// All that the cases hold, as one value for a legend to explain.
pub fn contents(cases: &[Case]) -> Result<Value> {
    let values = cases.iter().flat_map(|case| {
        let sides = case.equal.iter().chain(case.unequal.iter().flatten()).flatten().cloned().map(Value::from);
        let ends = case.bounds.iter().flat_map(|(left, _, right)| [left, right]).cloned().map(Value::from);
        sides.chain(ends).chain(case.answer.clone())
    });
    Value::tuple(values.map(|value| Part { label: None, value }).collect())
}
