//! Polynomials in one indeterminate over any ring, as lists of coefficients from the constant up.

use super::{Field, GcdDomain, Ring, first_difference};
use crate::base::{Control, Error, Result};

/// R[x]. No element ends in a zero, so zero is the empty list.
#[derive(Clone, Debug, PartialEq)]
pub struct Dense<R: Ring>(pub R);

type List<R> = Vec<<R as Ring>::Elem>;

/// Coprime factors, each with its exponent.
pub type Powers<T> = Vec<(T, u32)>;

/// The coefficients of one factor that meet the other factor in one pass.
const BLOCK: usize = 64;

impl<R: Ring> Dense<R> {
    pub fn trimmed(&self, mut p: List<R>) -> List<R> {
        while p.pop_if(|c| self.0.is_zero(c)).is_some() {}
        p
    }

    /// The indeterminate.
    pub fn x(&self) -> List<R> {
        vec![self.0.zero(), self.0.one()]
    }

    pub fn scale(&self, p: &[R::Elem], factor: &R::Elem, ctl: &Control) -> Result<List<R>> {
        let mut scaled = vec![self.0.zero(); p.len()];
        self.0.sub_combination(&mut scaled, &[self.0.neg(factor)], p, 0, ctl)?;
        Ok(self.trimmed(scaled))
    }

    pub fn evaluate(&self, p: &[R::Elem], at: &R::Elem, ctl: &Control) -> Result<R::Elem> {
        let Some((lead, rest)) = p.split_last() else { return Ok(self.0.zero()) };
        rest.iter().rev().try_fold(lead.clone(), |value, c| self.0.add(&self.0.mul(&value, at, ctl)?, c, ctl))
    }

    pub fn derivative(&self, p: &[R::Elem], ctl: &Control) -> Result<List<R>> {
        let (ring, mut k) = (&self.0, self.0.zero());
        let terms = p.iter().skip(1).map(|c| {
            k = ring.add(&k, &ring.one(), ctl)?;
            if ring.is_zero(c) { Ok(ring.zero()) } else { ring.mul(&k, c, ctl) }
        });
        Ok(self.trimmed(terms.collect::<Result<_>>()?))
    }

    /// p·(x − root).
    pub fn times_linear(&self, p: &[R::Elem], root: &R::Elem, ctl: &Control) -> Result<List<R>> {
        let mut product = [&[self.0.zero()], p].concat();
        self.0.sub_combination(&mut product[..p.len()], std::slice::from_ref(root), p, 0, ctl)?;
        Ok(self.trimmed(product))
    }

    /// Subtracts from each out[j] the coefficient of x^(from + j) in a·b.
    pub fn sub_product(
        &self,
        out: &mut [R::Elem],
        a: &[R::Elem],
        b: &[R::Elem],
        from: usize,
        ctl: &Control,
    ) -> Result<()> {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let margin = vec![self.0.zero(); a.len().min(BLOCK)];
        let (padded, reversed) = ([&margin, b, &margin].concat(), Vec::from_iter(a.iter().rev().cloned()));
        // A block of a, read downwards, meets copies of b that each start one place further on.
        for (block, low) in reversed.rchunks(BLOCK).zip((0..).step_by(BLOCK)) {
            let high = low + block.len() - 1;
            let (start, end) = (low.max(from), (high + b.len()).min(from + out.len()));
            if start < end {
                let rows = &padded[margin.len() + start - high..];
                self.0.sub_combination(&mut out[start - from..end - from], block, rows, 1, ctl)?;
            }
        }
        ctl.poll()
    }

    /// Applies `f` wherever b has a nonzero coefficient.
    fn each(&self, a: &[R::Elem], b: &[R::Elem], f: impl Fn(&R::Elem, &R::Elem) -> Result<R::Elem>) -> Result<List<R>> {
        let mut result = a.to_vec();
        result.resize(a.len().max(b.len()), self.0.zero());
        for (c, d) in result.iter_mut().zip(b).filter(|(_, d)| !self.0.is_zero(d)) {
            *c = f(c, d)?;
        }
        Ok(self.trimmed(result))
    }
}

impl<R: Ring> Ring for Dense<R> {
    type Elem = List<R>;

    fn zero(&self) -> List<R> {
        Vec::new()
    }

    fn one(&self) -> List<R> {
        self.trimmed(vec![self.0.one()])
    }

    fn neg(&self, a: &List<R>) -> List<R> {
        a.iter().map(|c| self.0.neg(c)).collect()
    }

    fn add(&self, a: &List<R>, b: &List<R>, ctl: &Control) -> Result<List<R>> {
        self.each(a, b, |c, d| self.0.add(c, d, ctl))
    }

    fn sub(&self, a: &List<R>, b: &List<R>, ctl: &Control) -> Result<List<R>> {
        self.each(a, b, |c, d| self.0.sub(c, d, ctl))
    }

    fn mul(&self, a: &List<R>, b: &List<R>, ctl: &Control) -> Result<List<R>> {
        let mut product = vec![self.0.zero(); (a.len() + b.len()).saturating_sub(1)];
        self.sub_product(&mut product, &self.neg(a), b, 0, ctl)?;
        Ok(self.trimmed(product))
    }

    fn equal(&self, a: &List<R>, b: &List<R>, ctl: &Control) -> Result<bool> {
        Ok(a.len() == b.len() && first_difference(&self.0, a, b, ctl)?.is_none())
    }

    fn bits(&self, a: &List<R>) -> u64 {
        a.iter().map(|c| self.0.bits(c)).max().unwrap_or(0)
    }
}

impl<F: Field> Dense<F> {
    /// The inverse of the leading coefficient, unless there is none or it is 1.
    fn lead_inverse(&self, p: &[F::Elem], ctl: &Control) -> Result<Option<F::Elem>> {
        p.last().filter(|lead| **lead != self.0.one()).map(|lead| self.0.inverse(lead, ctl)).transpose()
    }

    /// Zero stays zero.
    pub fn monic(&self, p: &[F::Elem], ctl: &Control) -> Result<List<F>> {
        self.lead_inverse(p, ctl)?.map_or_else(|| Ok(p.to_vec()), |inverse| self.scale(p, &inverse, ctl))
    }

    /// Long division. Returns the remainder, and hands over the quotient's coefficients from the top down.
    fn divide(&self, a: List<F>, b: &[F::Elem], mut digit: impl FnMut(F::Elem), ctl: &Control) -> Result<List<F>> {
        let (Some((_, lower)), mut a) = (b.split_last(), a) else { return Err(Error::division_by_zero()) };
        let inverse = if a.len() < b.len() { None } else { self.lead_inverse(b, ctl)? };
        while let Some(start) = a.len().checked_sub(b.len())
            && let Some(mut factor) = a.pop()
        {
            if !self.0.is_zero(&factor) {
                ctl.poll()?;
                if let Some(inverse) = &inverse {
                    factor = self.0.mul(&factor, inverse, ctl)?;
                }
                self.0.sub_combination(&mut a[start..], std::slice::from_ref(&factor), lower, 0, ctl)?;
            }
            digit(factor);
        }
        Ok(self.trimmed(a))
    }

    pub fn div_rem(&self, a: &[F::Elem], b: &[F::Elem], ctl: &Control) -> Result<(List<F>, List<F>)> {
        let mut quotient = Vec::with_capacity((a.len() + 1).saturating_sub(b.len()));
        let rest = self.divide(a.to_vec(), b, |c| quotient.push(c), ctl)?;
        quotient.reverse();
        Ok((quotient, rest))
    }

    /// The monic gcd, which is zero only if both are.
    pub fn gcd(&self, a: &[F::Elem], b: &[F::Elem], ctl: &Control) -> Result<List<F>> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while b.len() > 1 {
            let rest = self.divide(a, &b, drop, ctl)?;
            (a, b) = (b, rest);
        }
        if b.is_empty() { self.monic(&a, ctl) } else { Ok(self.one()) }
    }

    /// The monic gcd g, and the s of least degree with s·a ≡ g mod b.
    pub fn half_xgcd(&self, a: &[F::Elem], b: &[F::Elem], ctl: &Control) -> Result<(List<F>, List<F>)> {
        let (mut now, mut next) = ((a.to_vec(), self.one()), (b.to_vec(), self.zero()));
        while next.0.len() > 1 {
            let (quotient, rest) = self.div_rem(&now.0, &next.0, ctl)?;
            let s = if rest.is_empty() { self.zero() } else { self.mul(&quotient, &next.1, ctl)? };
            let s = self.sub(&now.1, &s, ctl)?;
            (now, next) = (next, (rest, s));
        }
        let (g, s) = if next.0.is_empty() { now } else { next };
        let Some(inverse) = self.lead_inverse(&g, ctl)? else { return Ok((g, s)) };
        Ok((self.scale(&g, &inverse, ctl)?, self.scale(&s, &inverse, ctl)?))
    }

    /// The monic gcd g, and s and t with s·a + t·b = g.
    pub fn xgcd(&self, a: &[F::Elem], b: &[F::Elem], ctl: &Control) -> Result<(List<F>, List<F>, List<F>)> {
        let (g, s) = self.half_xgcd(a, b, ctl)?;
        let rest = self.sub(&g, &self.mul(&s, &a.to_vec(), ctl)?, ctl)?;
        let t = if b.is_empty() { self.zero() } else { self.div_rem(&rest, b, ctl)?.0 };
        Ok((g, s, t))
    }

    /// In characteristic 0: monic squarefree parts, by rising exponent, whose product is p up to a constant.
    pub fn squarefree(&self, p: &[F::Elem], ctl: &Control) -> Result<Powers<List<F>>> {
        squarefree_parts(self, &self.monic(p, ctl)?, |p| self.derivative(p, ctl), ctl)
    }
}

impl<F: Field> GcdDomain for Dense<F> {
    fn gcd(&self, a: &List<F>, b: &List<F>, ctl: &Control) -> Result<List<F>> {
        Dense::gcd(self, a, b, ctl)
    }

    fn div_exact(&self, a: &List<F>, b: &List<F>, ctl: &Control) -> Result<List<F>> {
        Ok(self.div_rem(a, b, ctl)?.0)
    }
}

/// Yun's method, in characteristic 0, for a p that has no factor whose derivative is zero.
///
/// With p = Π aᵢ^i, step k holds b = Π aᵢ and c = b·Σ (i − k + 1)·aᵢ′/aᵢ, both over i ≥ k. So aₖ = gcd(b, c − b′).
pub fn squarefree_parts<R: GcdDomain>(
    ring: &R,
    p: &R::Elem,
    derivative: impl Fn(&R::Elem) -> Result<R::Elem>,
    ctl: &Control,
) -> Result<Powers<R::Elem>> {
    let (mut b, mut d, mut parts) = (p.clone(), derivative(p)?, Vec::new());
    if ring.is_zero(&d) {
        return Ok(parts);
    }
    for k in 0.. {
        let shared = ring.gcd(&b, &d, ctl)?;
        if ring.is_zero(&d) {
            parts.push((shared, k));
            break;
        }
        if !ring.equal(&shared, &ring.one(), ctl)? {
            (b, d) = (ring.div_exact(&b, &shared, ctl)?, ring.div_exact(&d, &shared, ctl)?);
            parts.extend((k > 0).then_some((shared, k)));
        }
        d = ring.sub(&d, &derivative(&b)?, ctl)?;
    }
    Ok(parts)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::ring::testing::{Sample, ctl, modulus, on_rings};
    use crate::ring::{Rationals, Residues};

    fn sample<R: Sample>(polys: &Dense<R>, rng: &mut Rng, most: usize) -> List<R> {
        polys.trimmed((0..rng.usize(..=most)).map(|_| polys.0.sample(rng)).collect())
    }

    #[test]
    fn a_product_has_the_product_of_the_values() {
        let (polys, rng) = (Dense(Residues(modulus(1_000_003))), &mut Rng::with_seed(1));
        for _ in 0..12 {
            let (a, b, at) = (sample(&polys, rng, 3 * BLOCK), sample(&polys, rng, 3 * BLOCK), rng.u16(..).into());
            let value = |p: &List<Residues>| polys.evaluate(p, &at, ctl()).unwrap();
            assert_eq!(value(&polys.mul(&a, &b, ctl()).unwrap()), polys.0.mul(&value(&a), &value(&b), ctl()).unwrap());
        }
    }

    #[test]
    fn the_gcd_divides_both_and_is_a_combination() {
        fn check<F: Field + Sample>(field: &F, rng: &mut Rng) -> Result<()> {
            let polys = Dense(field.clone());
            for _ in 0..60 {
                let [shared, a, b] = [(); 3].map(|()| sample(&polys, rng, 4));
                let (a, b) = (polys.mul(&shared, &a, ctl())?, polys.mul(&shared, &b, ctl())?);
                let (g, s, t) = polys.xgcd(&a, &b, ctl())?;
                assert_eq!(polys.dot([(&s, &a), (&t, &b)], ctl())?, g);
                assert_eq!(polys.gcd(&a, &b, ctl())?, g);
                for p in [a, b].iter().filter(|p| !p.is_empty()) {
                    assert_eq!(g.last(), Some(&field.one()));
                    assert_eq!(polys.mul(&polys.div_rem(p, &g, ctl())?.0, &g, ctl())?, *p);
                }
            }
            Ok(())
        }
        on_rings!(check: Rationals, Residues(modulus(2)), Residues(modulus(7)));
    }

    #[test]
    fn squarefree_parts_gather_the_roots_of_each_multiplicity() {
        let polys = Dense(Rationals);
        let with_roots = |roots: &[i32]| {
            let root = |&root| num_bigint::BigInt::from(root).into();
            roots.iter().fold(polys.one(), |p, r| polys.times_linear(&p, &root(r), ctl()).unwrap())
        };
        let p = polys.neg(&with_roots(&[0, 3, 3, 3, 5, 5, 5, -1, 2, 2, 2, 2]));
        let expected = vec![(with_roots(&[0, -1]), 1), (with_roots(&[3, 5]), 3), (with_roots(&[2]), 4)];
        assert_eq!(polys.squarefree(&p, ctl()).unwrap(), expected);
        assert_eq!(polys.squarefree(&polys.one(), ctl()).unwrap(), Vec::new());
    }
}
