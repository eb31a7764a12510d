//! Sums, products and powers of dynamic matrices. Callers check the shapes.

use num_bigint::BigInt;
use num_traits::Signed;

use super::packed::{self, Operation};
use crate::algebraic::NUMBERS;
use crate::base::{Control, Result};
use crate::fast::Methods;
use crate::linear::sparse::arithmetic as sparse;
use crate::ring::Ring;
use crate::scalar::{AnyMatrix, AnyRing, Coefficients, Dynamic, Scalar, with_pair, with_ring};

impl AnyMatrix {
    /// c·I of size n.
    pub fn scalar(c: &Scalar, n: usize, ctl: &Control) -> Result<AnyMatrix> {
        AnyMatrix::from_entries(&c.ring(), (n, n), &mut (0..n).map(|k| ((k, k), c.clone())), ctl)
    }

    fn entrywise(&self, operation: Operation, other: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        if let Some(result) = sparse::entrywise(self, operation, other, ctl)? {
            return Ok(result);
        }
        if let Some(result) = packed::entrywise(self, operation, other, ctl)? {
            return Ok(result);
        }
        with_pair!(self, other, ctl, (a, b) => Ok(match operation {
            Operation::Add => a.add(b, ctl)?.into(),
            Operation::Sub => a.sub(b, ctl)?.into(),
            Operation::Mul => a.hadamard(b, ctl)?.into(),
        }))
    }

    pub fn add(&self, other: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        self.entrywise(Operation::Add, other, ctl)
    }

    pub fn sub(&self, other: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        self.entrywise(Operation::Sub, other, ctl)
    }

    pub fn mul(&self, other: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        if let Some(product) = sparse::product(self, other, ctl)? {
            return Ok(product);
        }
        if let Some(product) = packed::product(self, other, ctl)? {
            return Ok(product);
        }
        with_pair!(self, other, ctl, (a, b) => Ok(Methods::matrix_product(a, b, ctl)?.into()))
    }

    pub fn hadamard(&self, other: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        self.entrywise(Operation::Mul, other, ctl)
    }

    pub fn scale(&self, c: &Scalar, ctl: &Control) -> Result<AnyMatrix> {
        if let Some(scaled) = sparse::scale(self, c, ctl)? {
            return Ok(scaled);
        }
        if let Some(scaled) = packed::scale(self, c, ctl)? {
            return Ok(scaled);
        }
        if self.is_rational() && matches!(c, Scalar::Algebraic(..)) && c.is_number() {
            return self.scale_formally(c, ctl);
        }
        with_ring!(self.ring().join(&c.ring())?, r => Ok(self.over(&r, ctl)?.scale(&r.embed(c, ctl)?, ctl)?.into()))
    }

    /// `scale` for algebraic numbers whose products are known to need no reduction.
    pub fn scale_formally(&self, c: &Scalar, ctl: &Control) -> Result<AnyMatrix> {
        let (formal, c) = (NUMBERS.formal(), NUMBERS.embed(c, ctl)?);
        Ok(self.over(&NUMBERS, ctl)?.map(&NUMBERS, ctl, |entry| formal.mul(entry, &c, ctl))?.into())
    }

    pub fn is_rational(&self) -> bool {
        matches!(self.ring(), AnyRing::Integers(_) | AnyRing::Rationals(_))
    }

    /// The conjugate transpose. Indeterminates are taken to be real.
    pub fn hermitian(&self, ctl: &Control) -> Result<AnyMatrix> {
        match self.ring().coefficients() {
            Coefficients::Integers | Coefficients::Rationals => Ok(self.transpose()),
            Coefficients::Algebraic | Coefficients::Closed | Coefficients::Residues(_) | Coefficients::Quotient(_) => {
                self.transpose().map(ctl, |a| a.conj(ctl))
            }
        }
    }

    /// Indeterminates are taken to be real.
    pub fn is_real(&self, ctl: &Control) -> Result<bool> {
        Ok(self.transpose().first_difference(&self.hermitian(ctl)?, ctl)?.is_none())
    }

    /// The matrix of the images of the entries, over the smallest ring that holds them.
    pub fn map(&self, ctl: &Control, mut f: impl FnMut(&Scalar) -> Result<Scalar>) -> Result<AnyMatrix> {
        if self.is_vast()
            && let zero = f(&Scalar::integer(0).image(&self.ring(), ctl)?)?
            && zero.is_zero()
        {
            let images = self.nonzeros().map(|(place, entry)| ctl.poll().and_then(|()| Ok((place, f(&entry)?))));
            let images = images.collect::<Result<Vec<_>>>()?;
            let ring = AnyRing::common(images.iter().map(|(_, image)| image.ring()).chain([zero.ring()]))?;
            return AnyMatrix::from_entries(&ring, self.shape(), &mut images.into_iter(), ctl);
        }
        let task = ctl.task(self.area());
        AnyMatrix::collected(self.shape(), ctl, &mut |i, j| task.advance(1).and_then(|()| f(&self.entry(i, j))))
    }

    pub fn pow(&self, k: &BigInt, ctl: &Control) -> Result<AnyMatrix> {
        crate::linear::check_square(self, "a power")?;
        if k.is_negative() {
            return crate::linear::inverse(self, ctl)?.lowered(ctl)?.pow(&-k, ctl);
        }
        if self.is_sparse() {
            return sparse::power(self, k.magnitude(), ctl);
        }
        if let Some((ring, a)) = packed::finite(self, &self.ring(), ctl)? {
            return Ok(AnyMatrix::from_words(&self.ring(), ring.pow(&a, k.magnitude(), ctl)?));
        }
        with_ring!(self.ring(), r => Ok(self.over(&r, ctl)?.pow(k.magnitude(), Methods::matrix_product, ctl)?.into()))
    }

    pub fn sum(&self, ctl: &Control) -> Result<Scalar> {
        with_ring!(self.ring(), r => Ok(r.scalar(r.sum(self.values().map(|entry| r.embed(&entry, ctl)), ctl)?)))
    }

    pub fn prod(&self, ctl: &Control) -> Result<Scalar> {
        with_ring!(self.ring(), r => Ok(r.scalar(r.product(self.scalars().map(|entry| r.embed(&entry, ctl)), ctl)?)))
    }

    pub fn trace(&self, ctl: &Control) -> Result<Scalar> {
        AnyMatrix::build(&self.ring(), 1, self.rows(), ctl, |_, k| self.entry(k, k))?.sum(ctl)
    }

    /// The sum of the products of the entries, each matrix read in row order.
    pub fn dot(&self, other: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
        with_pair!(self, other, ctl, (u, v) => {
            Ok(u.ring().scalar(u.ring().dot(u.entries().iter().zip(v.entries()), ctl)?))
        })
    }

    /// The first place, in row order, where two matrices of one shape differ.
    pub fn first_difference(&self, other: &AnyMatrix, ctl: &Control) -> Result<Option<(usize, usize)>> {
        if let Some(gap) = sparse::entrywise(self, Operation::Sub, other, ctl)? {
            return Ok(gap.nonzeros().next().map(|(place, _)| place));
        }
        if let Some(difference) = packed::first_difference(self, other, ctl)? {
            return Ok(difference);
        }
        with_pair!(self, other, ctl, (a, b) => a.first_difference(b, ctl))
    }
}
