//! The conditions of a case, in the signs of a format.

use super::formula::Sign;
use crate::base::Result;
use crate::eval::shown::Case;
use crate::linear::conditions::real_line::Comparison;
use crate::scalar::{Printer, Scalar, Text, View};
use crate::value::{Part, Value};

#[derive(Clone)]
pub enum ConditionPart<'a> {
    /// An `and` or an `or`, at which a line may break.
    Link(Sign),
    Sign(Sign),
    Scalar(&'a Scalar),
}

pub fn parts(case: &Case) -> Vec<ConditionPart<'_>> {
    use ConditionPart::{Link, Scalar, Sign};
    const AND: ConditionPart = Link([" and ", " and ", " \\text{ and } "]);
    const OR: ConditionPart = Link([" or ", " or ", " \\text{ or } "]);
    const EQUAL: [&str; 3] = [" = ", " == ", " = "];
    let compared = |[left, right]: [_; 2], sign| [Scalar(left), Sign(sign), Scalar(right)];
    let is_alone = case.equal.len() + case.unequal.len() == 1;
    let mut all = Vec::from_iter(case.equal.iter().map(|sides| Vec::from(compared(sides.each_ref(), EQUAL))));
    for any in &case.unequal {
        let each = any.iter().map(|sides| Vec::from(compared(sides.each_ref(), [" ≠ ", " != ", " \\neq "])));
        let any_of = Vec::from_iter(each).join(&OR);
        let [open, close] = if any.len() > 1 && !is_alone { ["(", ")"] } else { ["", ""] };
        all.push([vec![Sign([open; 3])], any_of, vec![Sign([close; 3])]].concat());
    }
    let mut alternatives = Vec::new();
    for bounds in case.bounds.iter().filter(|own| !own.is_empty()) {
        let mut each: Vec<Vec<_>> = Vec::new();
        for (left, comparison, right) in bounds {
            let sign = match comparison {
                Comparison::Less => [" < "; 3],
                Comparison::AtMost => [" ≤ ", " <= ", " \\leq "],
                Comparison::Equal => EQUAL,
                Comparison::AtLeast => [" ≥ ", " >= ", " \\geq "],
                Comparison::Greater => [" > "; 3],
            };
            each.push(compared([left, right], sign).into());
        }
        alternatives.push(each.join(&AND));
    }
    all.extend((!alternatives.is_empty()).then(|| alternatives.join(&OR)));
    all.extend(all.is_empty().then(|| vec![Sign(["always", "always", "\\text{always}"])]));
    all.join(&AND)
}

/// It is exact, however the answers are printed.
pub fn condition(case: &Case, is_ascii: bool, printer: Printer) -> Result<Text> {
    let mut text = Text::default();
    for part in parts(case) {
        match part {
            ConditionPart::Link(link) => text.operator(link[0]),
            ConditionPart::Sign([drawn, typed, _]) => text.push(if is_ascii { typed } else { drawn }),
            ConditionPart::Scalar(a) => text.append(&Printer { view: &View::Exact, ..printer }.text(a)?),
        }
    }
    Ok(text)
}

/// All that the cases hold, as one value for a legend to explain.
pub fn contents(cases: &[Case]) -> Result<Value> {
    let values = cases.iter().flat_map(|case| {
        let sides = case.equal.iter().chain(case.unequal.iter().flatten()).flatten().cloned().map(Value::from);
        let ends = case.bounds.iter().flatten().flat_map(|(left, _, right)| [left, right]).cloned().map(Value::from);
        sides.chain(ends).chain(case.answer.clone())
    });
    Value::tuple(values.map(|value| Part { label: None, value }).collect())
}
