//! Operations on one dynamic matrix that need a choice of ring: the inverse, and those that need a field.

use crate::base::{Control, Error, Result, words};
use crate::fast::{self, Elimination, Methods, Numeric};
use crate::matrix::Matrix;
use crate::ring::{GcdDomain, Poly, Symbol};
use crate::scalar::spelling::{self, Shortened};
use crate::scalar::{AnyMatrix, AnyRing, Dynamic, Scalar, with_matrix};

/// Evaluates `$body` with `$f` bound to the field of quotients of `$ring`, or `$otherwise` for polynomials mod a
/// composite, which have none. Z/n passes as a field here for every n.
macro_rules! with_quotients {
    ($ring:expr, $f:ident => $body:expr, else $p:pat => $otherwise:expr) => {
        match $ring.with_quotients() {
            $crate::scalar::AnyRing::Integers(_) | $crate::scalar::AnyRing::Rationals(_) => {
                let $f = $crate::ring::Rationals;
                $body
            }
            $crate::scalar::AnyRing::Residues($f) => $body,
            $crate::scalar::AnyRing::Fractions($f) => $body,
            $crate::scalar::AnyRing::Polynomials($p) => $otherwise,
        }
    };
}

/// Evaluates `$body` with `$a` bound to `$matrix` over a field. Refuses a composite modulus in the name of `$what`.
macro_rules! with_field {
    ($matrix:expr, $what:expr, $ctl:expr, $a:ident => $body:expr) => {{
        let matrix = $matrix;
        let ring = matrix.ring();
        $crate::eval::linear::with_quotients!(ring, field => {
            if $crate::eval::linear::is_composite(&ring) {
                return Err($crate::eval::linear::no_field(&ring, $what));
            }
            let $a = &*matrix.over(&field, $ctl)?;
            $body
        }, else _ => Err($crate::eval::linear::no_field(&ring, $what)))
    }};
}
pub(crate) use {with_field, with_quotients};

pub fn is_composite(ring: &AnyRing) -> bool {
    ring.modulus().is_some_and(|n| !n.is_prime())
}

pub fn no_field(ring: &AnyRing, what: &str) -> Error {
    let n = ring.modulus().map(ToString::to_string).unwrap_or_default();
    Error::new(format!(
        "{what} needs a field, and Z/{n} is none: {n} is composite, so not every pivot can be divided by"
    ))
    .hint("reduce mod a prime factor instead; det, inv, solve and nullspace work for every modulus")
}

pub fn check_square(a: &AnyMatrix, what: &str) -> Result<()> {
    match a.rows() == a.cols() {
        true => Ok(()),
        false => Err(Error::new(format!("{what} needs a square matrix, and this one is {}", a.size()))),
    }
}

pub fn det(a: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    with_matrix!(a, a => Ok(a.ring().scalar(Methods::det(a, ctl)?)))
}

pub fn inverse(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    let inverse = with_quotients!(a.ring(),
        field => Elimination::matrix_inverse(&*a.over(&field, ctl)?, ctl)?.map(AnyMatrix::from),
        else ring => fast::unit_inverse(&*a.over(&ring, ctl)?, ctl)?.map(AnyMatrix::from));
    match inverse {
        Some(inverse) => Ok(inverse),
        // Over a field the determinant can only be zero.
        None if !is_composite(&a.ring()) => Err(not_invertible(&Scalar::integer(0).image(&a.ring(), ctl)?)),
        None => Err(not_invertible(&det(a, ctl)?)),
    }
}

/// Why a matrix with this determinant has no inverse.
pub fn not_invertible(det: &Scalar) -> Error {
    let shown = det.brief();
    Error::new(match det {
        _ if det.is_zero() => format!("the matrix is singular: its determinant is {shown}, so it has no inverse"),
        Scalar::Residue(d, ring) => {
            format!("the matrix is not invertible: its determinant is {shown}; {}", ring.0.why_no_unit(d))
        }
        _ => format!("the matrix is not invertible: its determinant, {shown}, is not a unit, so it has no inverse"),
    })
}

const IN_A_NOTE: Shortened = Shortened { digits: 200, terms: 120 };

/// The note that names what an elimination took to be nonzero: its last pivot, split into the factors in view.
pub fn assumption<F: Dynamic>(a: &Matrix<F>, pivots: &[F::Elem], ctl: &Control) -> Result<Option<String>> {
    let mut pivots: Vec<Scalar> = pivots.iter().map(|pivot| a.ring().scalar(pivot.clone())).collect();
    let Some(last) = pivots.pop().filter(|last| last.ring().has_indeterminates()) else { return Ok(None) };
    let (ring, whole) = (last.polynomials(), last.as_quotient().0);
    let primitive = |p: &Poly| ring.normalised(&ring.div_exact(p, &ring.common_term(p), ctl)?);
    let mut factors: Vec<_> = whole.monomial_content().powers().map(|(x, _)| x).collect();
    factors.sort_by(|a, b| a.cmp_names(b));
    let (mut factors, mut rest) = (Vec::from_iter(factors.into_iter().map(Poly::indeterminate)), primitive(&whole)?);
    for earlier in pivots {
        let mut earlier = primitive(&earlier.as_quotient().0)?;
        for known in &factors {
            while let Some(quotient) = ring.divide(&earlier, known, ctl)? {
                earlier = quotient;
            }
        }
        while let Some(quotient) = if earlier.is_one() { None } else { ring.divide(&rest, &earlier, ctl)? } {
            rest = quotient;
            if !factors.contains(&earlier) {
                factors.push(earlier.clone());
            }
        }
    }
    factors.extend(Some(rest).filter(|rest| rest.as_constant().is_none()));
    let nonzero = |p: Poly| format!("{} ≠ 0", spelling::spell(&ring.scalar(p), &IN_A_NOTE));
    Ok(Some(format!("assuming {}", words::list(factors.into_iter().map(nonzero), "and"))))
}

/// det(tI − A), for a square A that does not hold t.
pub fn charpoly(a: &AnyMatrix, t: Symbol, ctl: &Control) -> Result<Scalar> {
    fn of_numbers<R: Numeric + Dynamic>(a: &Matrix<R>, t: Symbol, ctl: &Control) -> Result<Scalar> {
        let coefficients = R::charpoly(a, ctl)?.into_iter().rev().map(|c| a.ring().scalar(c));
        Scalar::polynomial(t, coefficients, ctl)
    }
    fn by_det<R: Methods + Dynamic>(a: &Matrix<R>, t: Symbol, ctl: &Control) -> Result<Scalar> {
        let (ring, t) = (a.ring(), a.ring().embed(&Scalar::indeterminate(t), ctl)?);
        Ok(ring.scalar(R::det(&Matrix::scalar(ring, a.rows(), &t, ctl)?.sub(a, ctl)?, ctl)?))
    }
    match a {
        AnyMatrix::Integers(a) => of_numbers(a, t, ctl),
        AnyMatrix::Rationals(a) => of_numbers(a, t, ctl),
        AnyMatrix::Residues(a) => of_numbers(a, t, ctl),
        AnyMatrix::Polynomials(a) => by_det(a, t, ctl),
        AnyMatrix::Fractions(a) => by_det(a, t, ctl),
    }
}
