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
    Power(Box<Formula>, i64),
    /// A base, and an exponent that holds a letter.
    Raised(Box<[Formula; 2]>),
    /// A sequence, and the index of a term.
    Subscripted(Box<[Formula; 2]>),
    /// An integrand, its variable, and the two ends.
    Integral(Box<[Formula; 4]>),
    /// The same for an antiderivative, which is taken between the ends.
    Difference(Box<[Formula; 4]>),
    /// A term, its index, and the last value of that, which runs from 1.
    Summation(Box<[Formula; 3]>),
    Unary(Unary, Box<Formula>),
    Binary(Binary, Box<[Formula; 2]>),
    /// A column whose entries are not yet worked out.
    Column(Vec<Formula>),
    /// Signs alone, each a minus if true.
    Signs(Vec<bool>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Transpose,
    ConjugateTranspose,
    Norm,
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Quotient,
    Dot,
    /// The dot product with the left vector conjugated.
    Inner,
    Cross,
    PlusMinus,
    /// The sum and the multiple that someone has defined.
    OwnSum,
    OwnMultiple,
    /// Two arguments, or two indices.
    Comma,
    /// A matrix, and the indices of one of its entries.
    Entry,
    /// Two matrices with a bar between them.
    Augmented,
    /// A claim, for use inside a sentence.
    Equal,
    Unequal,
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

impl Figure {
    pub fn of(a: &AnyMatrix) -> Figure {
        Figure { matrix: a.clone(), bar: None, marks: Vec::new() }
    }

    pub fn marked(self, marks: impl IntoIterator<Item = (usize, usize)>) -> Figure {
        Figure { marks: marks.into_iter().collect(), ..self }
    }
}

impl Formula {
    pub fn name(letter: &'static str) -> Formula {
        Formula::Name(letter, Vec::new())
    }

    /// The indices count from 0.
    pub fn indexed(letter: &'static str, indices: &[usize]) -> Formula {
        Formula::Name(letter, indices.iter().map(|index| index + 1).collect())
    }

    /// The first of `letters` that no indeterminate of the matrices starts with, or else the last.
    pub fn free_letter(letters: &[&'static str], matrices: &[&AnyMatrix]) -> &'static str {
        let held = Vec::from_iter(matrices.iter().flat_map(|a| a.taken_symbols()));
        let is_free = |letter: &&&str| held.iter().all(|x| Symbol::split(x.name()).0 != **letter);
        letters.iter().find(is_free).or(letters.last()).unwrap_or(&"X")
    }

    /// A letter for the unknowns of a system.
    pub fn unknown_letter(matrices: &[&AnyMatrix]) -> &'static str {
        Formula::free_letter(&["x", "y", "z", "X"], matrices)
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
        self.with(Binary::Quotient, other)
    }

    pub fn plus(self, other: Formula) -> Formula {
        Formula::Sum(vec![(false, self), (false, other)])
    }

    /// x = value.
    pub fn has_value(x: Symbol, value: &Scalar) -> Formula {
        Formula::from(Scalar::indeterminate(x)).equals(value.clone().into())
    }

    pub fn minus(self, other: Formula) -> Formula {
        Formula::Sum(vec![(false, self), (true, other)])
    }

    pub fn equals(self, other: Formula) -> Formula {
        self.with(Binary::Equal, other)
    }

    pub fn with(self, link: Binary, other: Formula) -> Formula {
        Formula::Binary(link, [self, other].into())
    }

    pub fn marked(self, mark: Unary) -> Formula {
        Formula::Unary(mark, self.into())
    }

    pub fn power(self, exponent: i64) -> Formula {
        if exponent == 1 { self } else { Formula::Power(self.into(), exponent) }
    }

    pub fn subscripted(self, index: Formula) -> Formula {
        Formula::Subscripted([self, index].into())
    }

    pub fn raised(self, exponent: Formula) -> Formula {
        Formula::Raised([self, exponent].into())
    }

    pub fn transposed(self) -> Formula {
        self.marked(Unary::Transpose)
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
