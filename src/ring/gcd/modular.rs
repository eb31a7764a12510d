//! The gcd from its images in finite fields: the choice of field, Chinese remainders over Z, and the check.

use fastrand::Rng;
use num_traits::ToPrimitive;

use super::zippel::{Problem, Zippel};
use crate::base::{Control, Result};
use crate::ring::sparse::{self, FIRST_PRIME, Remainders};
use crate::ring::{Extension, GcdDomain, ImageField, Modulus, Poly, Polynomials, Residues, Symbol, WordField};

/// Images are dense, so a higher degree is left to the remainder sequence.
pub const MOST_DEGREE: u32 = 50_000;
const ATTEMPTS: usize = 6;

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
                let $field = &Residues($p.clone());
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
    let problem = Problem { a, b, lead: &a.leading_coefficient(x), x };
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
    let lead = ring.gcd(&a.leading_coefficient(x), &b.leading_coefficient(x), ctl)?;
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
    let guess = ring.split_content(scaled, problem.x, ctl)?.1;
    let divides = ring.divide(problem.a, &guess, ctl)?.is_some() && ring.divide(problem.b, &guess, ctl)?.is_some();
    Ok(divides.then_some(guess))
}

fn over_integers(problem: &Problem, rng: &mut Rng, ctl: &Control) -> Result<Option<Poly>> {
    let (ring, x) = (Polynomials::OVER_Z, problem.x);
    // Mignotte's bound on the coefficients of a factor says when further primes are pointless.
    let degrees: u64 = problem.a.degrees().values().map(|&degree| u64::from(degree)).sum();
    let enough = (problem.a.norm().bits() + problem.lead.norm().bits() + degrees) / 61 + 2;
    let mut scaled = Remainders::default();
    for p in sparse::primes().take(enough as usize + ATTEMPTS) {
        let p = Modulus::new(p.into())?;
        let Some(image) = image(&p, problem, rng, ctl)? else { continue };
        // An unlucky prime gives too high a degree.
        if scaled.poly.is_zero() || image.degree(x) < scaled.poly.degree(x) {
            scaled = Remainders::default();
        } else if image.degree(x) > scaled.poly.degree(x) {
            continue;
        }
        scaled.add(&image, &p, ctl)?;
        if scaled.is_settled()
            && let Some(found) = checked(&ring, problem, &scaled.poly, ctl)?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}
