//! The gcd from its images in finite fields: the choice of field, Chinese remainders over Z, and the check.

use fastrand::Rng;
use num_bigint::BigInt;
use num_prime::nt_funcs::is_prime64;
use num_traits::{One, ToPrimitive};

use super::fields::{Extension, Finite, WordField};
use super::zippel::{Problem, Zippel};
use super::{leading_coefficient, split_content};
use crate::base::{Control, Result};
use crate::ring::{GcdDomain, Modulus, Poly, Polynomials, Ring, Symbol, big};

/// Images are dense, so a higher degree is left to the remainder sequence.
pub const MOST_DEGREE: u32 = 50_000;
const ATTEMPTS: usize = 6;
/// The largest prime below 2^62.
const FIRST_PRIME: u64 = (1 << 62) - 57;

/// Evaluates `$body` with `$field` bound to a finite field of characteristic `$p` that has enough points.
macro_rules! with_field {
    ($p:expr, $problem:expr, $rng:expr, $ctl:expr, $field:ident => $body:expr) => {
        match $p.value().to_u64() {
            Some(p) if p < Extension::LEAST_SIZE && $problem.a.degrees().len() + $problem.b.degrees().len() > 2 => {
                let $field = &Extension::new(WordField(p), $rng, $ctl)?;
                $body
            }
            Some(p) => {
                let $field = &WordField(p);
                $body
            }
            None => {
                let $field = $p;
                $body
            }
        }
    };
}

/// True only if the gcd certainly does not hold x: at a point where a keeps its degree, so does every factor
/// of a, yet the images are coprime.
pub fn is_free_of(ring: &Polynomials, a: &Poly, b: &Poly, x: Symbol, ctl: &Control) -> Result<bool> {
    if a.degree(x).max(b.degree(x)) > MOST_DEGREE {
        return Ok(false);
    }
    let problem = Problem { a, b, lead: &leading_coefficient(a, x), x };
    let (rng, first) = (&mut Rng::with_seed(1), Modulus::new(FIRST_PRIME.into())?);
    let length = with_field!(ring.modulus().unwrap_or(&first), problem, rng, ctl, field => {
        Zippel::new(field, &problem, rng, ctl).first_image()?.map(|image| image.len())
    });
    Ok(length == Some(1))
}

/// The gcd of two polynomials that are primitive in x, or `None` if the method gives up.
pub fn gcd(ring: &Polynomials, a: &Poly, b: &Poly, x: Symbol, ctl: &Control) -> Result<Option<Poly>> {
    if a.degrees().values().chain(b.degrees().values()).any(|&degree| degree > MOST_DEGREE) {
        return Ok(None);
    }
    let lead = ring.gcd(&leading_coefficient(a, x), &leading_coefficient(b, x), ctl)?;
    let (problem, rng) = (Problem { a, b, lead: &lead, x }, &mut Rng::with_seed(2));
    let Some(p) = ring.modulus() else { return over_integers(&problem, rng, ctl) };
    for _ in 0..ATTEMPTS {
        if let Some(scaled) = image(p, &problem, rng, ctl)?
            && let Some(found) = checked(ring, &problem, &scaled, ctl)?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// A guess at the scaled gcd mod p, with coefficients in 0..p. Its degree in x is no less than the gcd's.
fn image(p: &Modulus, problem: &Problem, rng: &mut Rng, ctl: &Control) -> Result<Option<Poly>> {
    let terms = with_field!(p, problem, rng, ctl, field => {
        let terms = Zippel::new(field, problem, rng, ctl).interpolate(rng)?;
        terms.and_then(|terms| terms.into_iter().map(|(monomial, c)| Some((monomial, field.lift(&c)?))).collect())
    });
    Ok(terms.map(|terms| Polynomials::OVER_Z.gather(terms)))
}

/// A primitive common divisor whose degree in x is no less than the gcd's is the gcd.
fn checked(ring: &Polynomials, problem: &Problem, scaled: &Poly, ctl: &Control) -> Result<Option<Poly>> {
    let guess = split_content(ring, scaled, problem.x, ctl)?.1;
    let divides = ring.divide(problem.a, &guess, ctl)?.is_some() && ring.divide(problem.b, &guess, ctl)?.is_some();
    Ok(divides.then_some(guess))
}

fn over_integers(problem: &Problem, rng: &mut Rng, ctl: &Control) -> Result<Option<Poly>> {
    let (ring, x) = (Polynomials::OVER_Z, problem.x);
    // Mignotte's bound on the coefficients of a factor says when further primes are pointless.
    let degrees: u64 = problem.a.degrees().values().map(|&degree| u64::from(degree)).sum();
    let enough = (problem.a.norm().bits() + problem.lead.norm().bits() + degrees) / 61 + 2;
    let (mut scaled, mut product) = (ring.zero(), BigInt::one());
    for p in (0..=FIRST_PRIME).rev().filter(|&p| is_prime64(p)).take(enough as usize + ATTEMPTS) {
        let p = Modulus::new(p.into())?;
        let Some(image) = image(&p, problem, rng, ctl)? else { continue };
        // An unlucky prime gives too high a degree.
        if scaled.is_zero() || image.degree(x) < scaled.degree(x) {
            (scaled, product) = (ring.zero(), BigInt::one());
        } else if image.degree(x) > scaled.degree(x) {
            continue;
        }
        let inverse = p.inverse(&product)?;
        let correction = ring.map_coefficients(&ring.sub(&image, &scaled, ctl)?, |miss| {
            let digit = p.reduce(miss * &inverse);
            big::mul(&if &digit * 2 > *p.value() { digit - p.value() } else { digit }, &product)
        });
        scaled = ring.add(&scaled, &correction, ctl)?;
        product *= p.value();
        if ring.bits(&scaled) + 16 < product.bits()
            && let Some(found) = checked(&ring, problem, &scaled, ctl)?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}
