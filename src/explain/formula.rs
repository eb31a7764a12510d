//! The mathematics inside a step.

use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Scalar(Scalar),
    Matrix(Figure),
    /// A matrix between bars.
    Det(Figure),
    /// A letter with subscripts, which count from 1.
    Name(&'static str, Vec<usize>),
    /// A function, such as det or adj, applied.
    Call(&'static str, Box<Formula>),
    /// Each term, and whether it is subtracted.
    Sum(Vec<(bool, Formula)>),
    Product(Vec<Formula>),
    Quotient(Box<Formula>, Box<Formula>),
    Power(Box<Formula>, i64),
    Transpose(Box<Formula>),
}

/// A matrix as it is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub matrix: AnyMatrix,
    /// The number of columns before the augmenting bar.
    pub bar: Option<usize>,
    /// The entries to point out.
    pub marks: Vec<(usize, usize)>,
}

#[derive(Clone, Debug)]
pub enum Phrase {
    Words(String),
    Math(Formula),
}

impl Figure {
    pub fn of(a: &AnyMatrix) -> Figure {
        Figure { matrix: a.clone(), bar: None, marks: Vec::new() }
    }

    pub fn marked(self, marks: impl IntoIterator<Item = (usize, usize)>) -> Figure {
        Figure { marks: marks.into_iter().collect(), ..self }
    }
}

impl Formula {
    pub fn each_scalar(&self, visit: &mut dyn FnMut(&Scalar)) {
        match self {
            Formula::Scalar(a) => visit(a),
            Formula::Matrix(figure) | Formula::Det(figure) => figure.matrix.scalars().for_each(|a| visit(&a)),
            Formula::Name(..) => {}
            Formula::Call(_, inner) | Formula::Power(inner, _) | Formula::Transpose(inner) => inner.each_scalar(visit),
            Formula::Sum(terms) => terms.iter().for_each(|(_, term)| term.each_scalar(visit)),
            Formula::Product(factors) => factors.iter().for_each(|factor| factor.each_scalar(visit)),
            Formula::Quotient(top, bottom) => [top, bottom].iter().for_each(|part| part.each_scalar(visit)),
        }
    }

    pub fn name(letter: &'static str) -> Formula {
        Formula::Name(letter, Vec::new())
    }

    /// The indices count from 0.
    pub fn indexed(letter: &'static str, indices: &[usize]) -> Formula {
        Formula::Name(letter, indices.iter().map(|index| index + 1).collect())
    }

    /// A letter for the unknowns of a system that none of its indeterminates has.
    pub fn unknown_letter(a: &AnyMatrix, b: &AnyMatrix) -> &'static str {
        let held = &a.symbols() | &b.symbols();
        let is_free = |letter: &&str| held.iter().all(|x| Symbol::split(x.name()).0 != *letter);
        ["x", "y", "z", "u", "v", "w"].into_iter().find(is_free).unwrap_or("X")
    }

    pub fn matrix(a: &AnyMatrix) -> Formula {
        Formula::Matrix(Figure::of(a))
    }

    pub fn det(a: &AnyMatrix) -> Formula {
        Formula::Det(Figure::of(a))
    }

    pub fn integer(a: i64) -> Formula {
        Scalar::integer(a).into()
    }

    /// An empty sum is 0, and a lone positive term is itself.
    pub fn sum(terms: impl IntoIterator<Item = (bool, Formula)>) -> Formula {
        let mut terms: Vec<_> = terms.into_iter().collect();
        match terms[..] {
            [] => Formula::integer(0),
            [(false, _)] => terms.swap_remove(0).1,
            _ => Formula::Sum(terms),
        }
    }

    /// An empty product is 1, and a lone factor is itself.
    pub fn product(factors: impl IntoIterator<Item = Formula>) -> Formula {
        let mut factors: Vec<_> = factors.into_iter().collect();
        if factors.len() > 1 { Formula::Product(factors) } else { factors.pop().unwrap_or(Formula::integer(1)) }
    }

    /// c·x as a term of a sum: with the sign of a lone negative c in front, and without a factor 1.
    pub fn multiple(c: Scalar, x: Formula) -> (bool, Formula) {
        let (minus, size) = c.sign_and_size();
        (minus, if size.is_one() { x } else { Formula::from(size).times(x) })
    }

    pub fn signed(self, minus: bool) -> Formula {
        Formula::sum([(minus, self)])
    }

    pub fn times(self, other: Formula) -> Formula {
        Formula::Product(vec![self, other])
    }

    pub fn over(self, other: Formula) -> Formula {
        Formula::Quotient(self.into(), other.into())
    }

    pub fn power(self, exponent: i64) -> Formula {
        Formula::Power(self.into(), exponent)
    }

    pub fn transposed(self) -> Formula {
        Formula::Transpose(self.into())
    }

    /// `function(self)`.
    pub fn under(self, function: &'static str) -> Formula {
        Formula::Call(function, self.into())
    }
}

impl From<Scalar> for Formula {
    fn from(a: Scalar) -> Self {
        Formula::Scalar(a)
    }
}

impl From<Formula> for Phrase {
    fn from(formula: Formula) -> Self {
        Phrase::Math(formula)
    }
}

impl From<Scalar> for Phrase {
    fn from(a: Scalar) -> Self {
        Phrase::Math(a.into())
    }
}

impl From<String> for Phrase {
    fn from(words: String) -> Self {
        Phrase::Words(words)
    }
}

impl From<&str> for Phrase {
    fn from(words: &str) -> Self {
        Phrase::Words(words.into())
    }
}
