//! Cosines and sines of rational multiples of π, which are algebraic.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::{Generator, NUMBERS, integer, radicals, roots};
use crate::base::{Control, Error, Result};
use crate::ring::{Dense, Field, Fraction, Ring};

/// A whole turn may be cut into an odd number of parts up to this, each of which may be halved `MOST_HALVINGS` times.
const MOST_ODD_PARTS: u64 = 201;
const MOST_HALVINGS: u32 = 7;

/// cos(q·π).
pub fn cos(q: &BigRational, ctl: &Control) -> Result<Fraction> {
    let turns = q / BigInt::from(2);
    let is_within = |n: &u64| n.trailing_zeros() <= MOST_HALVINGS && n >> n.trailing_zeros() <= MOST_ODD_PARTS;
    let Some(n) = turns.denom().to_u64().filter(is_within) else {
        return Err(Error::limit(
            "this fraction of pi has too large a denominator for an exact cosine",
            format_args!("an odd number up to {MOST_ODD_PARTS}, times a power of 2 up to {}", 1 << (MOST_HALVINGS - 1)),
        ));
    };
    of_turns(turns.numer().mod_floor(turns.denom()).to_u64().unwrap_or(0), n, ctl)
}

/// sin(q·π).
pub fn sin(q: &BigRational, ctl: &Control) -> Result<Fraction> {
    cos(&(BigRational::new(BigInt::one(), 2.into()) - q), ctl)
}

/// exp(i·q·π).
pub fn unit(q: &BigRational, ctl: &Control) -> Result<Fraction> {
    NUMBERS.add(&cos(q, ctl)?, &NUMBERS.mul(&Generator::im().number(), &sin(q, ctl)?, ctl)?, ctl)
}

/// cos(2πk/n).
fn of_turns(k: u64, n: u64, ctl: &Control) -> Result<Fraction> {
    let shared = k.gcd(&n);
    let (k, n) = (k / shared % (n / shared), n / shared);
    let k = k.min(n - k);
    match n % 4 {
        _ if n == 1 => Ok(integer(1)),
        _ if n == 2 => Ok(integer(-1)),
        // cos θ = −cos(π − θ), and the roots of the kernel at −x fall where its own rise.
        2 => {
            let mirrored =
                dirichlet_kernel(n / 4, ctl)?.into_iter().enumerate().map(|(j, c)| NUMBERS.signed(j % 2 == 1, c));
            Ok(roots::roots(&Vec::from_iter(mirrored), ctl)?[((n / 2 - k) / 2 - 1) as usize].0.clone())
        }
        // cos θ = ±√((1 + cos 2θ)/2).
        0 => {
            let square = NUMBERS.div(&NUMBERS.add(&integer(1), &of_turns(2 * k, n, ctl)?, ctl)?, &integer(2), ctl)?;
            Ok(NUMBERS.signed(4 * k > n, radicals::sqrt(&square, ctl)?))
        }
        _ => {
            let rising = roots::roots(&dirichlet_kernel(n / 2, ctl)?, ctl)?;
            Ok(rising[(n / 2 - k) as usize].0.clone())
        }
    }
}

/// sin((m + ½)θ)/sin(θ/2) as a polynomial in cos θ. Its roots are cos(2πk/(2m + 1)) for k from 1 to m.
fn dirichlet_kernel(m: u64, ctl: &Control) -> Result<Vec<Fraction>> {
    let (ring, twice) = (Dense(NUMBERS.clone()), vec![integer(0), integer(2)]);
    let (mut before, mut last) = (vec![integer(-1)], vec![integer(1)]);
    for _ in 0..m {
        let next = ring.sub(&ring.mul(&twice, &last, ctl)?, &before, ctl)?;
        before = std::mem::replace(&mut last, next);
    }
    Ok(last)
}
