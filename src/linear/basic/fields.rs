//! The field in which an elimination works, and why there may be none.

use crate::base::{Control, Error, Result};
use crate::scalar::{AnyModulus, AnyRing};

/// Evaluates `$body` with `$f` bound to the field of quotients of `$ring`, or `$otherwise` for polynomials mod a
/// composite, which have none. Z/n passes as a field here for every n, and so does every quotient ring.
macro_rules! with_quotients {
    ($ring:expr, $f:ident => $body:expr, else $p:pat => $otherwise:expr) => {
        match $ring.with_quotients() {
            $crate::scalar::AnyRing::Integers(_) | $crate::scalar::AnyRing::Rationals(_) => {
                let $f = $crate::ring::Rationals;
                $body
            }
            $crate::scalar::AnyRing::Residues($f) => $body,
            $crate::scalar::AnyRing::Fractions($f) => $body,
            $crate::scalar::AnyRing::Algebraic($f) => $body,
            $crate::scalar::AnyRing::Quotient($f) => $body,
            $crate::scalar::AnyRing::Closed($f) => $body,
            $crate::scalar::AnyRing::Polynomials($p) => $otherwise,
        }
    };
}

/// Evaluates `$body` with `$a` bound to `$matrix` over a field. Refuses any other ring in the name of `$what`.
macro_rules! with_field {
    ($matrix:expr, $what:expr, $ctl:expr, $a:ident => $body:expr) => {{
        let matrix = $matrix;
        let ring = matrix.ring();
        $crate::linear::with_quotients!(ring, field => {
            $crate::linear::check_field(&ring, $what, $ctl)?;
            let $a = &*matrix.over(&field, $ctl)?;
            $body
        }, else _ => Err($crate::linear::no_field(&ring, $what)))
    }};
}

pub(crate) use {with_field, with_quotients};

pub fn is_composite(ring: &AnyRing) -> bool {
    ring.modulus().is_some_and(|n| !n.is_prime())
}

/// Whether the ring's coefficients lie in a field.
pub fn has_field(ring: &AnyRing, ctl: &Control) -> Result<bool> {
    match ring.moduli() {
        None => Ok(true),
        Some(AnyModulus::Integer(n)) => Ok(n.is_prime()),
        Some(AnyModulus::Ideal(ideal)) => ideal.is_field(ctl),
    }
}

pub fn check_field(ring: &AnyRing, what: &str, ctl: &Control) -> Result<()> {
    if has_field(ring, ctl)? { Ok(()) } else { Err(no_field(ring, what)) }
}

/// `what` needs a field, and why this ring is none.
pub fn needs_field(ring: &AnyRing, what: &str) -> String {
    let Some(AnyModulus::Ideal(ideal)) = ring.moduli() else {
        let n = ring.modulus().map(ToString::to_string).unwrap_or_default();
        return format!("{what} needs a field, and Z/{n} is none: {n} is composite");
    };
    let reason = match (ring.modulus().filter(|n| !n.is_prime()), ideal.parameter(), ideal.relations.len()) {
        (Some(n), ..) => format!("{n} is composite"),
        (None, Some(x), _) => {
            format!("{x} is the root of no polynomial there, so not all that holds it has an inverse")
        }
        (None, None, 1) => "the polynomial has factors, which are zero divisors there".into(),
        (None, None, _) => "it has zero divisors".into(),
    };
    format!("{what} needs a field, and the ring mod {} is none: {reason}", AnyModulus::Ideal(ideal))
}

/// The refusal of an elimination.
pub fn no_field(ring: &AnyRing, what: &str) -> Error {
    let cause = needs_field(ring, what);
    match ring.moduli() {
        Some(AnyModulus::Ideal(_)) => Error::new(cause)
            .hint("det, adjoint and charpoly work in every ring, and inv and solve do when the determinant is a unit"),
        Some(AnyModulus::Integer(_)) | None => Error::new(format!("{cause}, so not every pivot can be divided by"))
            .hint("reduce mod a prime factor instead; det, inv, solve and nullspace work for every modulus"),
    }
}
