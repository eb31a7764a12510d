//! Inverses and powers, and what they assume.

use num_traits::{Signed, ToPrimitive, Zero};

use super::TermReader;
use super::operators::{self, Operand};
use crate::base::{Error, Result};
use crate::proof::{Exponent, Function, Index, Name, Size, Term};

const MOST_EXPONENT: i64 = 1000;

/// `times·size + plus`.
struct Linear {
    size: Option<Size>,
    times: i64,
    plus: i64,
}

impl Linear {
    fn of(term: &Term) -> Option<Linear> {
        let small = |a: i64| (a.abs() <= MOST_EXPONENT).then_some(a);
        let combined = |a: Option<Linear>, part: &Term| {
            let (a, b) = (a?, Linear::of(part)?);
            let (times, plus) = match (term, a.size.zip(b.size)) {
                (Term::Sum(_), None) => (a.times + b.times, a.plus + b.plus),
                (Term::Sum(_), Some((m, n))) if m == n => (a.times + b.times, a.plus + b.plus),
                (_, None) => (a.times * b.plus + a.plus * b.times, a.plus * b.plus),
                _ => return None,
            };
            Some(Linear { size: a.size.or(b.size), times: small(times)?, plus: small(plus)? })
        };
        match term {
            Term::Number(c) if c.is_integer() => {
                Some(Linear { size: None, times: 0, plus: small(c.numer().to_i32()?.into())? })
            }
            Term::Size(n) => Some(Linear { size: Some(*n), times: 1, plus: 0 }),
            Term::Sum(parts) | Term::Product(parts) => parts[1..].iter().fold(Linear::of(&parts[0]), combined),
            _ => None,
        }
    }
}

/// An exponent as multiples of counts, and the rest.
fn counted(term: &Term) -> Option<(Vec<(Name, i64)>, i64)> {
    let scaled = |(counts, rest): (Vec<(Name, i64)>, i64), by: i64| {
        let small = |a: i64| Some(a * by).filter(|own| own.abs() <= MOST_EXPONENT);
        Some((counts.into_iter().map(|(k, times)| Some((k, small(times)?))).collect::<Option<_>>()?, small(rest)?))
    };
    match term {
        Term::Count(k) => Some((vec![(k, 1)], 0)),
        Term::Sum(parts) => parts.iter().try_fold((Vec::new(), 0), |(counts, rest), part| {
            counted(part).and_then(|(more, plus)| scaled(([counts, more].concat(), rest + plus), 1))
        }),
        Term::Product(parts) => {
            parts.iter().try_fold((Vec::new(), 1), |product, part| match (product, counted(part)?) {
                ((counts, by), other) | (other, (counts, by)) if counts.is_empty() => scaled(other, by),
                _ => None,
            })
        }
        _ => Linear::of(term).filter(|own| own.size.is_none()).map(|own| (Vec::new(), own.plus)),
    }
}

fn power(x: Term, k: i64) -> Term {
    match (x, k) {
        (x, 0) => Term::one(x.shape()),
        (x, 1) => x,
        (Term::Number(c), _) if operators::bits(&c) * k as u64 <= operators::MOST_BITS => Term::Number(c.pow(k as i32)),
        (x, _) => Term::Power(x.into(), k as u32),
    }
}

impl TermReader<'_> {
    /// Assumes that it exists.
    pub(super) fn inverse(&mut self, x: Operand) -> Result<Operand> {
        let (Operand::Term(inverted) | Operand::Identity(inverted)) = &x else {
            self.inverts_unnamed = true;
            return Ok(x);
        };
        operators::check_square(inverted, "an inverse")?;
        let inverse = match inverted {
            Term::Number(c) if c.is_zero() => return Err(Error::division_by_zero()),
            Term::Number(c) => {
                self.divisors.insert(c.numer().abs());
                Term::Number(c.recip())
            }
            // A verdict could not say for which values of the index it is assumed.
            _ if inverted
                .nodes()
                .iter()
                .any(|node| matches!(node, Term::Basis(Index::Letter(k), _) if self.summed.contains(k))) =>
            {
                return Ok(self.passed_over("an inverse under a sum"));
            }
            _ => {
                self.assume_invertible(inverted);
                inverted.under(Function::Inverse)
            }
        };
        Ok(if let Operand::Term(_) = x { Operand::Term(inverse) } else { Operand::Identity(inverse) })
    }

    /// X^(2k − 1) is (X²)ᵏ·X⁻¹.
    fn iterated(&mut self, base: Operand, exponent: &Term) -> Result<Operand> {
        let Some((counts, rest)) = counted(exponent) else { return Ok(self.passed_over("this exponent")) };
        let mut factors = Vec::new();
        for (k, times) in counts {
            factors.push(match self.power(base.clone(), &Operand::Term(Term::integer(times)))? {
                Operand::Term(x) | Operand::Identity(x) if x == Term::one(x.shape()) => x,
                Operand::Term(x) | Operand::Identity(x) => Term::Iterate(x.into(), k),
                other => return Ok(other),
            });
        }
        if rest != 0
            && let Operand::Term(x) | Operand::Identity(x) =
                self.power(base.clone(), &Operand::Term(Term::integer(rest)))?
        {
            factors.push(x);
        } else if rest != 0 {
            return Ok(Operand::Opaque);
        }
        Ok(if let Operand::Term(_) = base {
            Operand::Term(Term::product(factors))
        } else {
            Operand::Identity(Term::product(factors))
        })
    }

    pub(super) fn power(&mut self, mut base: Operand, exponent: &Operand) -> Result<Operand> {
        if let Operand::Term(exponent) = exponent
            && !exponent.counts().is_empty()
        {
            return self.iterated(base, exponent);
        }
        let linear = if let Operand::Term(exponent) = exponent { Linear::of(exponent) } else { None };
        let Some(Linear { size, mut times, mut plus }) = linear else {
            return Ok(self.passed_over("this exponent"));
        };
        if times < 0 || times == 0 && plus < 0 {
            (base, times, plus) = (self.inverse(base)?, -times, -plus);
        }
        let (Operand::Term(x) | Operand::Identity(x)) = base.clone() else { return Ok(base) };
        operators::check_square(&x, "a power")?;
        let value = match size.filter(|_| times > 0) {
            None => power(x, plus),
            // x^(3n − 1) is (x^n)²·x^(n − 1).
            Some(size) if x.shape().is_none() && times + plus >= 0 => {
                let (lowered, raised) = ((-plus).max(0), |less_one| x.raised(Exponent { size, less_one }));
                let factors = [(raised(false), times - lowered), (raised(true), lowered), (x.clone(), plus.max(0))];
                Term::product(factors.into_iter().filter(|(_, k)| *k > 0).map(|(x, k)| power(x, k)).collect())
            }
            Some(_) => {
                return Ok(self.passed_over("this exponent"));
            }
        };
        Ok(if let Operand::Term(_) = base { Operand::Term(value) } else { Operand::Identity(value) })
    }
}
