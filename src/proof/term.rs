//! Expressions in matrices whose sizes may be letters.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::base::words;

pub type Name = &'static str;

/// A number of rows or columns, which is at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    Fixed(usize),
    Letter(Name),
}

/// The rows and columns of a matrix, or `None` for a scalar.
pub type Shape = Option<(Size, Size)>;

/// A size, or one less than it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exponent {
    pub size: Size,
    pub less_one: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Function {
    Transpose,
    /// Of a square matrix or a scalar.
    Inverse,
    Adjoint,
    Det,
    Trace,
}

/// A row or a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Index {
    /// From 1.
    Fixed(usize),
    Letter(Name),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Number(BigRational),
    Letter(Name, Shape),
    /// A size, as a scalar.
    Size(Size),
    Identity(Size),
    Zero(Size, Size),
    Sum(Vec<Term>),
    Product(Vec<Term>),
    Power(Box<Term>, u32),
    /// A scalar to a power that depends on a size.
    Raised(Box<Term>, Exponent),
    Apply(Function, Box<Term>),
    /// The conjugate of a letter. To the algebra it is one more letter.
    Conjugate(Name, Shape),
    /// The column of this size whose only 1 stands at the index. It picks rows, columns and entries.
    Basis(Index, Size),
    /// The sum as an index runs from 1 to a size.
    Over(Name, Size, Box<Term>),
    /// A matrix with so many columns, by its entries in row order.
    Literal(usize, Vec<Term>),
    /// An integer from 0 up, as a scalar.
    Count(Name),
    /// A scalar or a square matrix to the power of a count.
    Iterate(Box<Term>, Name),
    /// The place in a context where either side of an equation is put.
    Hole,
}

impl Exponent {
    /// A larger fixed size stays an exponent, as a letter does.
    const MOST_WRITTEN_OUT: usize = 64;

    /// Its value, if the power is to be written out.
    pub fn fixed(self) -> Option<u32> {
        match self.size {
            Size::Fixed(n @ 1..=Self::MOST_WRITTEN_OUT) => Some(n as u32 - u32::from(self.less_one)),
            _ => None,
        }
    }
}

impl Term {
    pub fn integer(a: impl Into<BigInt>) -> Term {
        Term::Number(a.into().into())
    }

    pub fn zero(shape: Shape) -> Term {
        shape.map_or(Term::integer(0), |(rows, cols)| Term::Zero(rows, cols))
    }

    /// The scalar 1, or the identity with these rows.
    pub fn one(shape: Shape) -> Term {
        shape.map_or(Term::integer(1), |(rows, _)| Term::Identity(rows))
    }

    /// A lone factor is itself.
    pub fn product(mut factors: Vec<Term>) -> Term {
        if factors.len() > 1 { Term::Product(factors) } else { factors.pop().unwrap_or(Term::integer(1)) }
    }

    pub fn times(&self, other: &Term) -> Term {
        Term::Product(vec![self.clone(), other.clone()])
    }

    pub fn negated(&self) -> Term {
        Term::integer(-1).times(self)
    }

    pub fn under(&self, function: Function) -> Term {
        Term::Apply(function, self.clone().into())
    }

    pub fn raised(&self, exponent: Exponent) -> Term {
        Term::Raised(self.clone().into(), exponent)
    }

    pub fn parts(&self) -> &[Term] {
        match self {
            Term::Sum(parts) | Term::Product(parts) | Term::Literal(_, parts) => parts,
            Term::Power(inner, _)
            | Term::Raised(inner, _)
            | Term::Apply(_, inner)
            | Term::Over(_, _, inner)
            | Term::Iterate(inner, _) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// The same operation on the image of each part.
    pub fn map(&self, image: impl Fn(&Term) -> Term) -> Term {
        match self {
            Term::Sum(parts) => Term::Sum(parts.iter().map(image).collect()),
            Term::Product(parts) => Term::Product(parts.iter().map(image).collect()),
            Term::Power(base, k) => Term::Power(image(base).into(), *k),
            Term::Raised(base, exponent) => Term::Raised(image(base).into(), *exponent),
            Term::Apply(function, inner) => Term::Apply(*function, image(inner).into()),
            Term::Over(index, size, body) => Term::Over(index, *size, image(body).into()),
            Term::Literal(cols, entries) => Term::Literal(*cols, entries.iter().map(image).collect()),
            Term::Iterate(base, count) => Term::Iterate(image(base).into(), count),
            leaf => leaf.clone(),
        }
    }

    /// Whether the laws of sums, products and transposes leave it whole, as they do a letter.
    pub fn is_opaque(&self) -> bool {
        use Term::*;
        matches!(self, Letter(..) | Conjugate(..) | Basis(..) | Over(..) | Literal(..) | Count(_) | Iterate(..))
    }

    /// Whether it is a 1×1 matrix.
    pub fn is_single(&self) -> bool {
        self.shape() == Some((Size::Fixed(1), Size::Fixed(1)))
    }

    /// Whether it speaks of single entries.
    pub fn has_entries(&self) -> bool {
        self.nodes().iter().any(|node| matches!(node, Term::Basis(..) | Term::Over(..) | Term::Literal(..)))
    }

    pub fn counts(&self) -> Vec<Name> {
        let count = |node: &Term| if let Term::Count(k) | Term::Iterate(_, k) = node { Some(*k) } else { None };
        self.nodes().into_iter().filter_map(count).collect()
    }

    /// Conjugating keeps every operation, so it changes only the letters.
    pub fn conjugated(&self) -> Term {
        match *self {
            Term::Letter(name, shape) => Term::Conjugate(name, shape),
            Term::Conjugate(name, shape) => Term::Letter(name, shape),
            _ => self.map(Term::conjugated),
        }
    }

    /// Of a matrix. A side of length 1 needs no index.
    pub fn entry(&self, [i, j]: [Index; 2]) -> Term {
        let (rows, cols) = self.shape().unwrap_or((Size::Fixed(1), Size::Fixed(1)));
        let pick = |index, size| (size != Size::Fixed(1)).then_some(Term::Basis(index, size));
        let row = pick(i, rows).map(|basis| basis.under(Function::Transpose));
        Term::Product(row.into_iter().chain([self.clone()]).chain(pick(j, cols)).collect()).under(Function::Trace)
    }

    /// The factors of a product, without a row that is picked on its left and a column on its right; and their indices.
    pub fn picked(&self) -> (&[Term], [Option<Index>; 2]) {
        let mut factors = if let Term::Product(all) = self { &all[..] } else { std::slice::from_ref(self) };
        let mut indices = [None; 2];
        if let [Term::Apply(Function::Transpose, first), rest @ ..] = factors
            && let Term::Basis(i, _) = **first
        {
            (factors, indices[0]) = (rest, Some(i));
        }
        if let [rest @ .., Term::Basis(j, _)] = factors {
            (factors, indices[1]) = (rest, Some(*j));
        }
        (factors, indices)
    }

    /// With `inner` in each hole.
    pub fn filled(&self, inner: &Term) -> Term {
        if *self == Term::Hole { inner.clone() } else { self.map(|part| part.filled(inner)) }
    }

    /// This term and all inside it, from the top down.
    pub fn nodes(&self) -> Vec<&Term> {
        let (mut all, mut waiting) = (Vec::new(), vec![self]);
        while let Some(node) = waiting.pop() {
            all.push(node);
            waiting.extend(node.parts().iter().rev());
        }
        all
    }

    pub fn applies(&self, function: Function) -> bool {
        self.nodes().iter().any(|node| matches!(node, Term::Apply(own, _) if *own == function))
    }

    /// Whether a hole stands inside this function.
    pub fn surrounds_hole(&self, function: Function) -> bool {
        let is_around =
            |node: &&Term| matches!(node, Term::Apply(own, x) if *own == function && x.nodes().contains(&&Term::Hole));
        self.nodes().iter().any(is_around)
    }

    /// The shape that it has if its parts fit together.
    pub fn shape(&self) -> Shape {
        match self {
            Term::Letter(_, shape) | Term::Conjugate(_, shape) => *shape,
            Term::Basis(_, size) => Some((*size, Size::Fixed(1))),
            Term::Literal(cols, entries) => Some((Size::Fixed(entries.len() / cols.max(&1)), Size::Fixed(*cols))),
            Term::Over(_, _, inner) | Term::Iterate(inner, _) => inner.shape(),
            Term::Identity(n) => Some((*n, *n)),
            Term::Zero(rows, cols) => Some((*rows, *cols)),
            Term::Sum(parts) => parts.first()?.shape(),
            Term::Product(parts) => parts.iter().filter_map(Term::shape).reduce(|(rows, _), (_, cols)| (rows, cols)),
            Term::Apply(Function::Transpose, inner) => inner.shape().map(|(rows, cols)| (cols, rows)),
            Term::Power(inner, _) | Term::Apply(Function::Inverse | Function::Adjoint, inner) => inner.shape(),
            Term::Number(_) | Term::Size(_) | Term::Count(_) | Term::Raised(..) | Term::Apply(..) | Term::Hole => None,
        }
    }

    /// For printing: whether a minus stands before it, and its factors without that and without a 1.
    pub fn signed_factors(&self) -> (bool, Vec<Term>) {
        match self {
            Term::Number(c) if c.abs().is_one() => (c.is_negative(), Vec::new()),
            Term::Number(c) => (c.is_negative(), vec![Term::Number(c.abs())]),
            Term::Product(parts) => {
                let join = |(minus, left): (bool, Vec<Term>), (other, right)| (minus != other, [left, right].concat());
                parts.iter().map(Term::signed_factors).fold((false, Vec::new()), join)
            }
            other => (false, vec![other.clone()]),
        }
    }

    fn as_base(&self) -> String {
        match self {
            Term::Number(c) if c.is_negative() || !c.is_integer() => format!("({self})"),
            Term::Sum(_) | Term::Product(_) | Term::Power(..) | Term::Raised(..) | Term::Iterate(..) => {
                format!("({self})")
            }
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Size::Fixed(n) => n.fmt(f),
            Size::Letter(name) => name.fmt(f),
        }
    }
}

/// As it is typed.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Term::Number(c) => c.fmt(f),
            Term::Letter(name, _) | Term::Count(name) => name.fmt(f),
            Term::Conjugate(name, _) => write!(f, "conj({name})"),
            Term::Basis(Index::Fixed(i), n) => write!(f, "col(I({n}), {i})"),
            Term::Basis(Index::Letter(i), n) => write!(f, "col(I({n}), {i})"),
            Term::Over(k, n, body) => write!(f, "sum({body} for {k} in 1..{n})"),
            Term::Literal(cols, entries) => {
                write!(f, "[{}]", words::joined(entries.chunks(*cols).map(|row| words::joined(row, ", ")), "; "))
            }
            Term::Iterate(base, k) => write!(f, "{}^{k}", base.as_base()),
            Term::Size(n) => n.fmt(f),
            Term::Identity(_) => "I".fmt(f),
            Term::Zero(..) => "0".fmt(f),
            Term::Hole => "_".fmt(f),
            Term::Sum(parts) => parts.iter().enumerate().try_for_each(|(k, part)| {
                let text = part.to_string();
                match (k, text.strip_prefix('-')) {
                    (0, _) => text.fmt(f),
                    (_, Some(size)) => write!(f, " - {size}"),
                    (_, None) => write!(f, " + {text}"),
                }
            }),
            Term::Product(_) => {
                let (minus, factors) = self.signed_factors();
                let factor = |part: &Term| if let Term::Sum(_) = part { part.as_base() } else { part.to_string() };
                let size = if factors.is_empty() { "1".into() } else { words::joined(factors.iter().map(factor), "*") };
                write!(f, "{}{size}", if minus { "-" } else { "" })
            }
            Term::Power(base, k) => write!(f, "{}^{k}", base.as_base()),
            Term::Raised(base, Exponent { size, less_one: false }) => write!(f, "{}^{size}", base.as_base()),
            Term::Raised(base, Exponent { size, less_one: true }) => write!(f, "{}^({size} - 1)", base.as_base()),
            Term::Apply(Function::Transpose, inner) => write!(f, "{}'", inner.as_base()),
            Term::Apply(Function::Inverse, inner) if inner.shape().is_none() => write!(f, "{}^-1", inner.as_base()),
            Term::Apply(Function::Inverse, inner) => write!(f, "inv({inner})"),
            Term::Apply(Function::Adjoint, inner) => write!(f, "adjoint({inner})"),
            Term::Apply(Function::Det, inner) => write!(f, "det({inner})"),
            Term::Apply(Function::Trace, inner) if inner.is_single() => write!(f, "({inner})"),
            Term::Apply(Function::Trace, inner) => write!(f, "trace({inner})"),
        }
    }
}
