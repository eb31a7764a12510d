//! Sums and products over all the roots of a polynomial. Its coefficients give them, however large their field is.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use rustc_hash::FxHashSet;

use super::isolation::Roots;
use super::{FORMAL, Generator, Kind, integer, rational};
use crate::base::{Control, Result};
use crate::ring::{Fraction, Monomial, Poly, Quotients, Rationals, Ring, Symbol};

/// Rewrites what it can of p, as `Relation::reduce` does. Each root has its degree reduced already.
pub fn reduce(p: &mut Poly, scale: &mut BigInt, ctl: &Control) -> Result<()> {
    let held = Generator::within(p);
    for (start, first) in held.iter().enumerate() {
        let Kind::Root(roots, 0) = first.kind else { continue };
        let Some(all) = held.get(start..start + roots.degree()) else { continue };
        if matches!(all[all.len() - 1].kind, Kind::Root(last, _) if std::ptr::eq(last, roots)) {
            let rewritten = rewritten(p, roots, &all.iter().map(|root| root.symbol).collect(), ctl)?;
            (*p, *scale) = (rewritten.numerator().clone(), &*scale * rewritten.denominator().norm());
        }
    }
    Ok(())
}

fn rewritten(p: &Poly, roots: &Roots, symbols: &FxHashSet<Symbol>, ctl: &Control) -> Result<Fraction> {
    let (n, mut parts) = (roots.degree(), p.collect(|x| symbols.contains(&x)));
    let monic = monic(roots, ctl)?;
    let (mut terms, mut sums) = (Vec::new(), Vec::new());
    for k in 1..n as u32 {
        let powers = || symbols.iter().map(|&x| Monomial::power(x, k));
        let Some(shared) = powers().next().and_then(|first| parts.get(&first)).cloned() else { continue };
        if powers().all(|power| parts.get(&power) == Some(&shared)) {
            powers().for_each(|power| drop(parts.remove(&power)));
            extend_power_sums(&monic, &mut sums, k as usize, ctl)?;
            terms.push(FORMAL.mul(&shared.into(), &rational(&sums[k as usize - 1])?, ctl));
        }
    }
    let product = Rationals.signed(n % 2 == 1, monic[0].clone());
    for (monomial, part) in parts {
        let times = monomial.powers().map(|(_, k)| k).min().filter(|_| monomial.powers().count() == n).unwrap_or(0);
        let rest = Poly::term(monomial.powers().map(|(x, k)| (x, k - times)).collect(), BigInt::one());
        let factor = rational(&Rationals.pow(&product, &times.into(), ctl)?)?;
        terms.push(FORMAL.mul(&FORMAL.0.mul(&part, &rest, ctl)?.into(), &factor, ctl));
    }
    FORMAL.sum(terms, ctl)
}

/// All but the last coefficient of the monic polynomial, from the constant up.
fn monic(roots: &Roots, ctl: &Control) -> Result<Vec<BigRational>> {
    let (lower, lead) = (&roots.coefficients()[..roots.degree()], &roots.coefficients()[roots.degree()]);
    lower.iter().map(|c| Rationals.ratio(c, lead, ctl)).collect()
}

/// The sums of the powers of the roots, from the 0th to this one.
pub fn power_sums(roots: &Roots, last: usize, ctl: &Control) -> Result<Vec<Fraction>> {
    let mut sums = Vec::new();
    extend_power_sums(&monic(roots, ctl)?, &mut sums, last, ctl)?;
    [Ok(integer(roots.degree()))].into_iter().chain(sums.iter().map(rational)).collect()
}

/// Newton's identities: p_k = −k·a_(n−k) − Σ a_(n−j)·p_(k−j), for the sums p_1, p_2, … of powers of the roots.
fn extend_power_sums(monic: &[BigRational], sums: &mut Vec<BigRational>, count: usize, ctl: &Control) -> Result<()> {
    for k in sums.len() + 1..=count {
        let weight = BigRational::from(BigInt::from(k));
        let sum = Rationals.dot(monic.iter().rev().zip(sums.iter().rev().chain([&weight])), ctl)?;
        sums.push(Rationals.neg(&sum));
    }
    Ok(())
}
