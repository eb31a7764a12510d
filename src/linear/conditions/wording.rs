//! Conditions in words.

use std::collections::BTreeSet;

use super::{Condition, Conditions, Property};
use crate::base::{Control, Error, words};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::scalar::spelling::{self, Shortened};

const IN_A_NOTE: Shortened = Shortened { digits: 200, terms: 120 };

fn spelled(a: &Scalar) -> String {
    spelling::spell(a, &IN_A_NOTE)
}

/// n and c, if this is n − c for an integer c.
fn as_shifted(a: &Scalar) -> Option<(Symbol, Scalar)> {
    let n = a.symbols().pop_first()?;
    let start = Scalar::indeterminate(n).sub(a, &Control::default()).ok()?;
    start.as_integer().is_some().then_some((n, start))
}

impl Condition {
    /// The refusal of a substitution that makes it false.
    pub(super) fn broken(&self) -> Error {
        let a = spelled(&self.of);
        let why = match self.property {
            Property::Nonzero | Property::Difference => format!("assuming {a} ≠ 0, and that fails here"),
            Property::Positive => format!("assuming {a} > 0, and that fails here"),
            Property::NotNegative => format!("assuming {a} ≥ 0, and that fails here"),
            Property::Integer => format!("where {a} stands for an integer, and here it is none"),
            Property::Real => format!("for real {a}, and here it is not real"),
            Property::General | Property::Free => format!("for general {a}, and may be another for this one"),
            Property::Constant => format!("for constant {a}"),
        };
        Error::new(format!("this value was found {why}")).hint("substitute first, and then ask the question")
    }
}

impl Conditions {
    /// A line for each kind. The answer shows by itself that the `evident` letters are integers.
    pub fn lines(&self, evident: &BTreeSet<Symbol>) -> Vec<String> {
        let mut lines =
            Vec::from_iter(self.with(Property::Real).next().map(|_| "the indeterminates are taken to be real".into()));
        let is_news = |a: &&Scalar| a.as_indeterminate().is_none_or(|x| !evident.contains(&x));
        lines.extend(
            self.with(Property::Integer).filter(is_news).map(|a| format!("{} is taken to be an integer", spelled(a))),
        );
        lines.extend(self.lower_bounds());
        let positive = self.with(Property::Positive).map(|a| format!("{} > 0", spelled(a)));
        let nonzero = self.with(Property::Nonzero).filter(|factor| !self.implied.contains(factor));
        let assumed = Vec::from_iter(positive.chain(nonzero.map(|factor| format!("{} ≠ 0", spelled(factor)))));
        lines.extend((!assumed.is_empty()).then(|| format!("assuming {}", words::list(assumed, "and"))));
        lines
    }

    /// Of the starts of one sequence, the latest says all.
    fn lower_bounds(&self) -> Vec<String> {
        let integers = self.integers();
        let start = |a: &Scalar| as_shifted(a).filter(|(n, _)| integers.contains(n));
        let starts = Vec::from_iter(self.with(Property::NotNegative).filter_map(start));
        let line = |a: &Scalar| match start(a) {
            Some((n, own)) if starts.iter().any(|(m, other)| *m == n && other.as_integer() > own.as_integer()) => None,
            Some((n, own)) => Some(format!("this holds for {n} from {} on", own.brief())),
            None => Some(format!("assuming {} is not negative", spelled(a))),
        };
        self.with(Property::NotNegative).filter_map(line).collect()
    }
}
