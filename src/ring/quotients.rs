//! Fields of quotients: what the rationals and the fractions of polynomials share.

use super::{Field, GcdDomain, Ring};
use crate::base::{Control, Error, Result};

/// A numerator or a denominator.
pub type Part<Q> = <<Q as Quotients>::Base as Ring>::Elem;

/// The field of quotients of a domain, each element in lowest terms.
pub trait Quotients: Field {
    type Base: GcdDomain;

    fn base(&self) -> &Self::Base;

    /// Numerator and denominator.
    fn parts<'a>(&self, a: &'a Self::Elem) -> (&'a Part<Self>, &'a Part<Self>);

    /// n/d, for a nonzero d that has no factor in common with n.
    fn coprime(&self, n: Part<Self>, d: Part<Self>) -> Result<Self::Elem>;

    fn whole(&self, n: Part<Self>) -> Result<Self::Elem> {
        self.coprime(n, self.base().one())
    }

    /// n/d, where `gcd` is the gcd of the two.
    fn cancelled(&self, n: &Part<Self>, d: &Part<Self>, gcd: &Part<Self>, ctl: &Control) -> Result<Self::Elem> {
        self.coprime(self.base().div_exact(n, gcd, ctl)?, self.base().div_exact(d, gcd, ctl)?)
    }

    fn ratio(&self, n: &Part<Self>, d: &Part<Self>, ctl: &Control) -> Result<Self::Elem> {
        if self.base().is_zero(d) {
            return Err(Error::division_by_zero());
        }
        self.cancelled(n, d, &self.base().gcd(n, d, ctl)?, ctl)
    }

    /// The least common denominator of `items`, and their numerators over it.
    fn over_common_denominator<'a>(
        &self,
        items: impl Iterator<Item = &'a Self::Elem> + Clone,
        ctl: &Control,
    ) -> Result<(Vec<Part<Self>>, Part<Self>)> {
        let base = self.base();
        let (one, mut common) = (base.one(), base.one());
        for (_, d) in items.clone().map(|a| self.parts(a)) {
            if *d != one && *d != common {
                common = base.lcm(&common, d, ctl)?;
            }
        }
        let scaled = |(n, d): (&Part<Self>, &Part<Self>)| match *d == common {
            true => Ok(n.clone()),
            false => base.mul(n, &base.div_exact(&common, d, ctl)?, ctl),
        };
        Ok((items.map(|a| scaled(self.parts(a))).collect::<Result<_>>()?, common))
    }
}

/// Henrici's sum: with g = gcd(b, d), whatever cancels from a/b + c/d divides g.
pub(super) fn add<Q: Quotients>(field: &Q, x: &Q::Elem, y: &Q::Elem, ctl: &Control) -> Result<Q::Elem> {
    let (base, (a, b), (c, d)) = (field.base(), field.parts(x), field.parts(y));
    if b == d {
        return field.ratio(&base.add(a, c, ctl)?, b, ctl);
    }
    let g = base.gcd(b, d, ctl)?;
    let (b_rest, d_rest) = (base.div_exact(b, &g, ctl)?, base.div_exact(d, &g, ctl)?);
    let top = base.dot([(a, &d_rest), (c, &b_rest)], ctl)?;
    let cancels = base.gcd(&top, &g, ctl)?;
    let bottom = base.mul(&b_rest, &base.div_exact(d, &cancels, ctl)?, ctl)?;
    field.coprime(base.div_exact(&top, &cancels, ctl)?, bottom)
}

/// Cancels across before multiplying, which leaves the product in lowest terms.
pub(super) fn mul<Q: Quotients>(field: &Q, x: &Q::Elem, y: &Q::Elem, ctl: &Control) -> Result<Q::Elem> {
    let (base, (a, b), (c, d)) = (field.base(), field.parts(x), field.parts(y));
    let (g, h) = (base.gcd(a, d, ctl)?, base.gcd(c, b, ctl)?);
    let top = base.mul(&base.div_exact(a, &g, ctl)?, &base.div_exact(c, &h, ctl)?, ctl)?;
    field.coprime(top, base.mul(&base.div_exact(b, &h, ctl)?, &base.div_exact(d, &g, ctl)?, ctl)?)
}

pub(super) fn inverse<Q: Quotients>(field: &Q, x: &Q::Elem) -> Result<Q::Elem> {
    let (n, d) = field.parts(x);
    if field.base().is_zero(n) {
        return Err(Error::division_by_zero());
    }
    field.coprime(d.clone(), n.clone())
}

pub(super) fn pow<Q: Quotients>(field: &Q, x: &Q::Elem, k: &num_bigint::BigUint, ctl: &Control) -> Result<Q::Elem> {
    let (n, d) = field.parts(x);
    field.coprime(field.base().pow(n, k, ctl)?, field.base().pow(d, k, ctl)?)
}
