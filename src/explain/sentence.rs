//! Sentences of words and formulas.

use super::Formula;
use crate::scalar::Scalar;

const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

pub type Phrase = crate::base::Phrase<Formula>;

/// What a sentence can be put together from.
pub trait Phrases {
    fn phrases(self) -> Vec<Phrase>;
}

/// Puts text, formulas, scalars and other phrases together.
macro_rules! phrases {
    ($($part:expr),+ $(,)?) => {
        [$($crate::explain::Phrases::phrases($part)),+].concat()
    };
}

/// Writes a sentence on a page.
macro_rules! say {
    ($page:expr, $($part:expr),+ $(,)?) => {
        $page.steps.push($crate::explain::Step::Text($crate::explain::phrases![$($part),+]))
    };
}
pub(crate) use {phrases, say};

/// A letter after a `$` is a name, and is set as mathematics.
impl Phrases for &str {
    fn phrases(self) -> Vec<Phrase> {
        let piece = |(k, text): (usize, &str)| {
            let letter = text.chars().next().and_then(|c| LETTERS.find(c)).filter(|_| k > 0);
            let name = letter.map(|at| Phrase::Math(Formula::name(&LETTERS[at..=at])));
            name.into_iter().chain([Phrase::Words(text[usize::from(letter.is_some())..].into())])
        };
        self.split('$').enumerate().flat_map(piece).collect()
    }
}

impl Phrases for String {
    fn phrases(self) -> Vec<Phrase> {
        self.as_str().phrases()
    }
}

impl Phrases for Formula {
    fn phrases(self) -> Vec<Phrase> {
        vec![Phrase::Math(self)]
    }
}

impl Phrases for Scalar {
    fn phrases(self) -> Vec<Phrase> {
        Formula::from(self).phrases()
    }
}

impl Phrases for Vec<Phrase> {
    fn phrases(self) -> Vec<Phrase> {
        self
    }
}

impl<T: Phrases> Phrases for Option<T> {
    fn phrases(self) -> Vec<Phrase> {
        self.map_or(Vec::new(), T::phrases)
    }
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = impl Phrases>) -> Vec<Phrase> {
    let items = Vec::from_iter(items);
    let last = items.len().saturating_sub(1);
    let item = |(k, item)| phrases![(k > 0).then_some(if k == last { " and " } else { ", " }), item];
    items.into_iter().enumerate().flat_map(item).collect()
}
