//! The operators on terms, with their shapes checked for every size. They follow those on values.

use num_rational::BigRational;
use num_traits::Zero;

use crate::base::{Error, Result};
use crate::proof::{Function, Name, Shape, Size, Term};

/// What an expression is in the algebra.
#[derive(Clone)]
pub enum Operand {
    Term(Term),
    /// This multiple of `I`, until something gives it a size.
    Identity(Term),
    /// An index that runs to a size, and is no value.
    Index(Name, Size),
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
pub fn as_matrix(x: Operand) -> Operand {
    match x {
        Operand::Term(x) if x.shape().is_none() => Operand::Term(product(x, Term::one(SINGLE))),
        Operand::Term(_) => x,
        _ => Operand::Opaque,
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

pub fn negate(x: Operand) -> Operand {
    match x {
        Operand::Term(x) => Operand::Term(product(Term::integer(-1), x)),
        Operand::Identity(c) => Operand::Identity(product(Term::integer(-1), c)),
        Operand::Index(..) | Operand::Opaque => Operand::Opaque,
    }
}

/// Two terms of one shape, to `verb`. `None` if either is opaque, or only one is a scalar.
fn alike(left: Operand, right: Operand, verb: &str) -> Result<Option<[Term; 2]>> {
    let sized = |c: Term, other: &Term| match other.shape() {
        None => Ok(None),
        shape if is_square(shape) => Ok(Some(product(c, Term::one(shape)))),
        shape => Err(Error::new(format!("cannot {verb} I and {}", described(shape)))
            .hint("I is square, and fits only a square matrix")),
    };
    Ok(match (left, right) {
        (Operand::Term(x), Operand::Term(y)) if x.shape() == y.shape() => Some([x, y]),
        (Operand::Term(x), Operand::Term(y)) if x.shape().and(y.shape()).is_some() => {
            return Err(Error::new(format!("cannot {verb} {} and {}", described(x.shape()), described(y.shape())))
                .hint("their shapes must be the same, whatever sizes the letters stand for"));
        }
        (Operand::Term(x), Operand::Identity(c)) => sized(c, &x)?.map(|y| [x, y]),
        (Operand::Identity(c), Operand::Term(y)) => sized(c, &y)?.map(|x| [x, y]),
        _ => None,
    })
}

pub fn add(left: Operand, right: Operand) -> Result<Operand> {
    Ok(match (left, right) {
        (Operand::Identity(a), Operand::Identity(b)) => Operand::Identity(sum(a, b)),
        (left, right) => alike(left, right, "add")?.map_or(Operand::Opaque, |[x, y]| Operand::Term(sum(x, y))),
    })
}

/// The sides of an equation. A matrix may be compared with 0, and a 1×1 matrix with any scalar.
pub fn compared(left: Operand, right: Operand) -> Result<Option<[Term; 2]>> {
    let like = |x: &Term, other: &Term| match (x, other.shape()) {
        (Term::Number(c), shape) if c.is_zero() => Term::zero(shape),
        (_, SINGLE) if x.shape().is_none() => product(x.clone(), Term::one(SINGLE)),
        _ => x.clone(),
    };
    match (left, right) {
        (Operand::Identity(a), Operand::Identity(b)) => Ok(Some([a, b])),
        (Operand::Term(x), Operand::Term(y)) => {
            alike(Operand::Term(like(&x, &y)), Operand::Term(like(&y, &x)), "compare")
        }
        (left, right) => alike(left, right, "compare"),
    }
}

pub fn multiply(left: Operand, right: Operand) -> Result<Operand> {
    Ok(match (left, right) {
        (Operand::Opaque | Operand::Index(..), _) | (_, Operand::Opaque | Operand::Index(..)) => Operand::Opaque,
        (Operand::Identity(c), Operand::Term(x)) | (Operand::Term(x), Operand::Identity(c)) if x.shape().is_some() => {
            Operand::Term(product(c, x))
        }
        (Operand::Term(x), Operand::Term(y)) => match x.shape().zip(y.shape()) {
            Some(((_, cols), (rows, _))) if cols != rows && [x.shape(), y.shape()].contains(&SINGLE) => {
                Operand::Term(product(as_scalar(x), as_scalar(y)))
            }
            Some(((_, cols), (rows, _))) if cols != rows => {
                let error = Error::new(format!("cannot multiply {} by {}", described(x.shape()), described(y.shape())));
                return Err(error.hint(format!(
                    "the left one needs as many columns as the right one has rows, and these are {cols} and {rows}"
                )));
            }
            _ => Operand::Term(product(x, y)),
        },
        (Operand::Term(a) | Operand::Identity(a), Operand::Term(b) | Operand::Identity(b)) => {
            Operand::Identity(product(a, b))
        }
    })
}

/// Gives a bare I the size of the matrix that it multiplies.
pub fn size_identity(left: &mut Operand, right: &mut Operand) {
    match (&*left, &*right) {
        (Operand::Identity(c), Operand::Term(x)) if let Some((n, _)) = x.shape() => {
            *left = Operand::Term(product(c.clone(), Term::Identity(n)))
        }
        (Operand::Term(x), Operand::Identity(c)) if let Some((_, n)) = x.shape() => {
            *right = Operand::Term(product(c.clone(), Term::Identity(n)))
        }
        _ => {}
    }
}

/// The dot product, if these are rows or columns of one length.
pub fn dot(left: &Operand, right: &Operand) -> Option<Operand> {
    let (Operand::Term(u), Operand::Term(v)) = (left, right) else { return None };
    let as_row = |x: &Term| match x.shape().filter(|shape| !is_square(Some(*shape)))? {
        (Size::Fixed(1), n) => Some((true, n)),
        (n, Size::Fixed(1)) => Some((false, n)),
        _ => None,
    };
    let ((u_is_row, m), (v_is_row, n)) = (as_row(u)?, as_row(v)?);
    let turned = |x: &Term, is_turned| if is_turned { x.under(Function::Transpose) } else { x.clone() };
    (m == n).then(|| Operand::Term(turned(u, !u_is_row).times(&turned(v, v_is_row)).under(Function::Trace)))
}

/// A function of a matrix, other than its inverse.
pub fn apply(function: Function, x: Operand, name: &str) -> Result<Operand> {
    Ok(match x {
        Operand::Identity(_) if function == Function::Transpose => x,
        Operand::Term(x) if x.shape().is_some() => {
            if function != Function::Transpose {
                check_square(&x, name)?;
            }
            Operand::Term(x.under(function))
        }
        _ => Operand::Opaque,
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
