//! A scalar as a product of irreducible factors.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use crate::base::{Arrange, Control, Error, Result, prose};
use crate::factor;
use crate::linear::basic::fields::needs_field;
use crate::linear::{has_field, polynomials};
use crate::ring::{Poly, Powers};
use crate::scalar::spelling::{self, Plain};
use crate::scalar::tree::{Base, Factor, Sum, Summand};
use crate::scalar::{Dynamic, Scalar};

/// A constant times powers of irreducible polynomials, which rise by degree and then in dictionary order.
pub struct Factored {
    pub constant: Scalar,
    pub top: Powers<Scalar>,
    pub bottom: Powers<Scalar>,
}

/// The text with each run of digits read as one number.
pub fn dictionary_key(text: &str) -> Vec<(u8, usize, String)> {
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| {
        (if run[0].is_ascii_digit() { b'0' } else { run[0] }, run.len(), String::from_utf8_lossy(run).into())
    })
    .collect()
}

/// For a polynomial: its constant, and its factors in order.
fn split(p: &Scalar, ctl: &Control) -> Result<(Scalar, Powers<Scalar>)> {
    let symbols = Vec::from_iter(p.symbols());
    let (constant, mut factors): (_, Vec<_>) = match (p, &symbols[..]) {
        (_, []) => return Ok((p.clone(), Vec::new())),
        (Scalar::Polynomial(p, ring), _) if ring.modulus().is_none() || symbols.len() == 1 => {
            let (constant, factors) = factor::polynomial(ring, p, ctl)?;
            (ring.scalar(Poly::constant(constant)), factors.into_iter().map(|(f, k)| (ring.scalar(f), k)).collect())
        }
        (Scalar::Quotient(_, ring), &[x]) if p.ring().modulus().is_some() => {
            let coefficients = polynomials::dense(p, x, ctl)?.unwrap_or_default();
            let f = coefficients.iter().map(|c| ring.embed(c, ctl)).collect::<Result<Vec<_>>>()?;
            let scalar =
                |(f, k): (Vec<_>, u32)| Ok((Scalar::polynomial(x, f.into_iter().map(|c| ring.scalar(c)), ctl)?, k));
            let factors = factor::over_finite_field(ring, &f, ctl)?.into_iter().map(scalar).collect::<Result<_>>()?;
            (coefficients[f.len() - 1].clone(), factors)
        }
        _ if p.ring().modulus().is_some() => {
            return Err(Error::new("over a finite field, factor takes a polynomial in one indeterminate")
                .hint("give the others values with subs"));
        }
        _ => return Err(no_factors(p)),
    };
    let degree =
        |f: &Scalar| f.as_quotient().0.terms().iter().map(|(m, _)| m.part(|x| symbols.contains(&x)).degree()).max();
    factors.arrange_by_key(|(f, _)| (degree(f), dictionary_key(&spelling::spell(f, &Plain))));
    Ok((constant, factors))
}

fn no_factors(a: &Scalar) -> Error {
    Error::new(format!("factor works over the rationals and over finite fields, and {} lies over neither", a.brief()))
        .hint(if a.ring().has_indeterminates() {
            prose!(["roots(p)"], " splits a polynomial over the complex numbers")
        } else {
            "only a rational number is split into primes".into()
        })
}

pub fn factored(a: &Scalar, ctl: &Control) -> Result<Factored> {
    if !has_field(&a.ring(), ctl)? {
        return Err(Error::new(needs_field(&a.ring(), "factor"))
            .hint("elsewhere a polynomial may have several factorings; reduce mod a prime"));
    }
    if matches!(a, Scalar::Algebraic(..) | Scalar::Quotient(..) | Scalar::Closed(_)) && a.ring().modulus().is_none() {
        return Err(no_factors(a));
    }
    let (n, top) = split(&a.numerator(), ctl)?;
    let (d, bottom) = split(&a.denominator(), ctl)?;
    Ok(Factored { constant: n.div(&d, ctl)?, top, bottom })
}

impl Factored {
    /// As it is printed, with the constant first.
    pub fn tree(&self) -> Sum {
        let power =
            |(f, exponent): &(Scalar, u32)| Factor { exponent: *exponent, ..Sum::of(f, usize::MAX).into_factor() };
        let mut term = match (&self.top[..], self.bottom.is_empty(), &self.constant) {
            ([], true, constant) => return Sum::of(constant, usize::MAX),
            ([(only, 1)], true, constant) if constant.is_one() => return Sum::of(only, usize::MAX),
            (_, true, Scalar::Rational(c)) => {
                let top = vec![Base::Ratio(c.numer().abs(), c.denom().clone()).into()];
                Summand { negative: c.is_negative(), top, bottom: Vec::new() }
            }
            (_, false, Scalar::Rational(c)) => Summand::ratio(c.numer(), c.denom()),
            (.., constant) => Sum::of(constant, usize::MAX).into_term(),
        };
        term.top.extend(self.top.iter().map(power));
        term.bottom.extend(self.bottom.iter().map(power));
        term.into()
    }
}

/// What `factor` prints: a rational number by its primes, and anything else by its polynomials.
pub fn tree(a: &Scalar, ctl: &Control) -> Result<Sum> {
    let Some(a) = a.as_rational().filter(|a| !a.is_zero()) else { return Ok(factored(a, ctl)?.tree()) };
    let primes = |n: &BigInt| -> Result<_> {
        let power = |(p, exponent): (BigUint, u32)| Factor { base: Base::Number(p.into()), exponent };
        Ok(factor::integer(n.magnitude(), ctl)?.into_iter().map(power).collect())
    };
    Ok(Summand { negative: a.is_negative(), top: primes(a.numer())?, bottom: primes(a.denom())? }.into())
}
