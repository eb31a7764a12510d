//! The operators on terms, with their shapes checked for every size. They follow those on values.

use num_rational::BigRational;
use num_traits::Zero;

use crate::base::{Error, Result};
use crate::proof::{Function, Shape, Size, Term};

/// What an expression is in the algebra.
#[derive(Clone)]
pub enum Reading {
    Term(Term),
    /// This multiple of `I`, until something gives it a size.
    Identity(Term),
    /// The algebra has nothing for it.
    Opaque,
}

const SINGLE: Shape = Some((Size::Fixed(1), Size::Fixed(1)));

/// No longer number is worked out, since arithmetic on one cannot be interrupted.
pub const MOST_BITS: u64 = 4096;

pub fn bits(c: &BigRational) -> u64 {
    c.numer().bits() + c.denom().bits()
}

pub fn described(shape: Shape) -> String {
    shape.map_or("a scalar".into(), |(rows, cols)| format!("a matrix of shape {rows}×{cols}"))
}

pub fn is_square(shape: Shape) -> bool {
    shape.is_some_and(|(rows, cols)| rows == cols)
}

/// A 1×1 matrix serves as its entry where nothing else is defined.
pub fn as_scalar(x: Term) -> Term {
    if x.shape() == SINGLE { x.under(Function::Trace) } else { x }
}

/// `[x]`: a scalar as a 1×1 matrix, and a matrix as itself.
pub fn as_matrix(x: Reading) -> Reading {
    match x {
        Reading::Term(x) if x.shape().is_none() => Reading::Term(product(x, Term::one(SINGLE))),
        Reading::Term(_) => x,
        _ => Reading::Opaque,
    }
}

/// Numbers are multiplied at once, so that an exponent or a condition can be read off.
fn product(x: Term, y: Term) -> Term {
    match (x, y) {
        (Term::Number(a), Term::Number(b)) if bits(&a) + bits(&b) <= MOST_BITS => Term::Number(a * b),
        (one, other) | (other, one) if one == Term::integer(1) => other,
        (Term::Product(mut factors), y) => {
            factors.push(y);
            Term::Product(factors)
        }
        (x, y) => Term::Product(vec![x, y]),
    }
}

fn sum(x: Term, y: Term) -> Term {
    match (x, y) {
        (Term::Number(a), Term::Number(b)) if bits(&a) + bits(&b) <= MOST_BITS => Term::Number(a + b),
        (Term::Sum(mut terms), y) => {
            terms.push(y);
            Term::Sum(terms)
        }
        (x, y) => Term::Sum(vec![x, y]),
    }
}

pub fn negate(x: Reading) -> Reading {
    match x {
        Reading::Term(x) => Reading::Term(product(Term::integer(-1), x)),
        Reading::Identity(c) => Reading::Identity(product(Term::integer(-1), c)),
        Reading::Opaque => Reading::Opaque,
    }
}

/// Two terms of one shape, to `verb`. `None` if either is opaque, or only one is a scalar.
fn alike(left: Reading, right: Reading, verb: &str) -> Result<Option<[Term; 2]>> {
    let sized = |c: Term, other: &Term| match other.shape() {
        None => Ok(None),
        shape if is_square(shape) => Ok(Some(product(c, Term::one(shape)))),
        shape => Err(Error::new(format!("cannot {verb} I and {}", described(shape)))
            .hint("I is square, and fits only a square matrix")),
    };
    Ok(match (left, right) {
        (Reading::Term(x), Reading::Term(y)) if x.shape() == y.shape() => Some([x, y]),
        (Reading::Term(x), Reading::Term(y)) if x.shape().and(y.shape()).is_some() => {
            return Err(Error::new(format!("cannot {verb} {} and {}", described(x.shape()), described(y.shape())))
                .hint("their shapes must be the same, whatever sizes the letters stand for"));
        }
        (Reading::Term(x), Reading::Identity(c)) => sized(c, &x)?.map(|y| [x, y]),
        (Reading::Identity(c), Reading::Term(y)) => sized(c, &y)?.map(|x| [x, y]),
        _ => None,
    })
}

pub fn add(left: Reading, right: Reading) -> Result<Reading> {
    Ok(match (left, right) {
        (Reading::Identity(a), Reading::Identity(b)) => Reading::Identity(sum(a, b)),
        (left, right) => alike(left, right, "add")?.map_or(Reading::Opaque, |[x, y]| Reading::Term(sum(x, y))),
    })
}

/// The sides of an equation. A matrix may be compared with 0, and a 1×1 matrix with any scalar.
pub fn compared(left: Reading, right: Reading) -> Result<Option<[Term; 2]>> {
    let like = |x: &Term, other: &Term| match (x, other.shape()) {
        (Term::Number(c), shape) if c.is_zero() => Term::zero(shape),
        (_, SINGLE) if x.shape().is_none() => product(x.clone(), Term::one(SINGLE)),
        _ => x.clone(),
    };
    match (left, right) {
        (Reading::Identity(a), Reading::Identity(b)) => Ok(Some([a, b])),
        (Reading::Term(x), Reading::Term(y)) => {
            alike(Reading::Term(like(&x, &y)), Reading::Term(like(&y, &x)), "compare")
        }
        (left, right) => alike(left, right, "compare"),
    }
}

pub fn multiply(left: Reading, right: Reading) -> Result<Reading> {
    Ok(match (left, right) {
        (Reading::Opaque, _) | (_, Reading::Opaque) => Reading::Opaque,
        (Reading::Identity(c), Reading::Term(x)) | (Reading::Term(x), Reading::Identity(c)) if x.shape().is_some() => {
            Reading::Term(product(c, x))
        }
        (Reading::Term(x), Reading::Term(y)) => match x.shape().zip(y.shape()) {
            Some(((_, cols), (rows, _))) if cols != rows && [x.shape(), y.shape()].contains(&SINGLE) => {
                Reading::Term(product(as_scalar(x), as_scalar(y)))
            }
            Some(((_, cols), (rows, _))) if cols != rows => {
                let error = Error::new(format!("cannot multiply {} by {}", described(x.shape()), described(y.shape())));
                return Err(error.hint(format!(
                    "the left one needs as many columns as the right one has rows, and these are {cols} and {rows}"
                )));
            }
            _ => Reading::Term(product(x, y)),
        },
        (Reading::Term(a) | Reading::Identity(a), Reading::Term(b) | Reading::Identity(b)) => {
            Reading::Identity(product(a, b))
        }
    })
}

/// The dot product, if these are two columns or two rows of one length.
pub fn dot(left: &Reading, right: &Reading) -> Option<Reading> {
    let (Reading::Term(u), Reading::Term(v)) = (left, right) else { return None };
    let entry = match u.shape().filter(|_| u.shape() == v.shape() && !is_square(u.shape()))? {
        (_, Size::Fixed(1)) => u.under(Function::Transpose).times(v),
        (Size::Fixed(1), _) => u.times(&v.under(Function::Transpose)),
        _ => return None,
    };
    Some(Reading::Term(entry.under(Function::Trace)))
}

/// A function of a matrix, other than its inverse.
pub fn apply(function: Function, x: Reading, name: &str) -> Result<Reading> {
    Ok(match x {
        Reading::Identity(_) if function == Function::Transpose => x,
        Reading::Term(x) if x.shape().is_some() => {
            if function != Function::Transpose {
                check_square(&x, name)?;
            }
            Reading::Term(x.under(function))
        }
        _ => Reading::Opaque,
    })
}

/// A scalar passes.
pub fn check_square(x: &Term, what: &str) -> Result<()> {
    match x.shape() {
        Some((rows, cols)) if rows != cols => {
            Err(Error::new(format!("{what} needs a square matrix, and the shape of this one is {rows}×{cols}")))
        }
        _ => Ok(()),
    }
}
