//! The field in which an elimination works, and why there may be none.

use crate::base::Error;
use crate::scalar::AnyRing;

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
        $crate::linear::with_quotients!(ring, field => {
            if $crate::linear::is_composite(&ring) {
                return Err($crate::linear::no_field(&ring, $what));
            }
            let $a = &*matrix.over(&field, $ctl)?;
            $body
        }, else _ => Err($crate::linear::no_field(&ring, $what)))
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
