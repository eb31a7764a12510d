//! Large matrices of small integers or residues, worked on without unpacking. `None` leaves the work to the general
//! method.

use std::borrow::Cow;

use crate::base::{Control, Result};
use crate::fast::packed::{Finite, Packed};
use crate::ring::{Ring, WordField};
use crate::scalar::{AnyMatrix, AnyRing, LEAST_PACKED, Scalar};

fn is_large(rows: usize, cols: usize) -> bool {
    rows.saturating_mul(cols) >= LEAST_PACKED
}

/// The modulus of Z/n, if it fits in a word.
fn modulus(ring: &AnyRing) -> Option<u64> {
    let AnyRing::Residues(ring) = ring else { return None };
    ring.0.value().try_into().ok()
}

/// A large matrix over Z/n, for an n of one word.
pub fn finite<'a>(
    a: &'a AnyMatrix,
    ring: &AnyRing,
    ctl: &Control,
) -> Result<Option<(Finite<'static>, Cow<'a, Packed>)>> {
    let Some(n) = modulus(ring).filter(|_| is_large(a.rows(), a.cols())) else { return Ok(None) };
    Ok(a.words(ring, ctl)?.map(|packed| (Finite::Mod(n), packed)))
}

/// `finite` for a prime n.
pub fn field<'a>(
    a: &'a AnyMatrix,
    ring: &AnyRing,
    ctl: &Control,
) -> Result<Option<(Finite<'static>, Cow<'a, Packed>)>> {
    if crate::linear::is_composite(ring) { Ok(None) } else { finite(a, ring, ctl) }
}

/// Two matrices over their common ring.
struct Pair<'a>(AnyRing, Cow<'a, Packed>, Cow<'a, Packed>);

fn pair<'a>(a: &'a AnyMatrix, b: &'a AnyMatrix, ctl: &Control) -> Result<Option<Pair<'a>>> {
    if !(is_large(a.rows(), a.cols()) || is_large(b.rows(), b.cols()) || is_large(a.rows(), b.cols())) {
        return Ok(None);
    }
    let ring = a.ring().join(&b.ring())?;
    let Some(a) = a.words(&ring, ctl)? else { return Ok(None) };
    Ok(b.words(&ring, ctl)?.map(|b| Pair(ring, a, b)))
}

#[derive(Clone, Copy)]
pub enum Operation {
    Add,
    Sub,
    Mul,
}

impl Operation {
    /// `None` if an integer outgrows its word.
    fn apply(self, a: i64, b: i64, modulus: Option<u64>, ctl: &Control) -> Option<i64> {
        let (x, y) = (&a.cast_unsigned(), &b.cast_unsigned());
        match (self, modulus.map(WordField)) {
            (Operation::Add, None) => a.checked_add(b),
            (Operation::Sub, None) => a.checked_sub(b),
            (Operation::Mul, None) => a.checked_mul(b),
            (Operation::Add, Some(ring)) => ring.add(x, y, ctl).ok().map(u64::cast_signed),
            (Operation::Sub, Some(ring)) => ring.sub(x, y, ctl).ok().map(u64::cast_signed),
            (Operation::Mul, Some(ring)) => ring.mul(x, y, ctl).ok().map(u64::cast_signed),
        }
    }

    fn on_each(
        self,
        ring: &AnyRing,
        a: &Packed,
        b: impl Fn(usize, usize) -> i64,
        ctl: &Control,
    ) -> Result<Option<AnyMatrix>> {
        let modulus = modulus(ring);
        let result = Packed::try_from_fn(a.shape(), ctl, |i, j| self.apply(a.get(i, j), b(i, j), modulus, ctl))?;
        Ok(result.map(|packed| AnyMatrix::from_words(ring, packed)))
    }
}

pub fn entrywise(a: &AnyMatrix, operation: Operation, b: &AnyMatrix, ctl: &Control) -> Result<Option<AnyMatrix>> {
    let Some(Pair(ring, a, b)) = pair(a, b, ctl)? else { return Ok(None) };
    operation.on_each(&ring, &a, |i, j| b.get(i, j), ctl)
}

pub fn scale(a: &AnyMatrix, c: &Scalar, ctl: &Control) -> Result<Option<AnyMatrix>> {
    if !is_large(a.rows(), a.cols()) {
        return Ok(None);
    }
    let c = AnyMatrix::build(&a.ring().join(&c.ring())?, 1, 1, ctl, |_, _| c.clone())?;
    let Some(Pair(ring, a, c)) = pair(a, &c, ctl)? else { return Ok(None) };
    Operation::Mul.on_each(&ring, &a, |_, _| c.get(0, 0), ctl)
}

pub fn product(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<Option<AnyMatrix>> {
    let Some(Pair(ring, a, b)) = pair(a, b, ctl)? else { return Ok(None) };
    let product = match modulus(&ring) {
        Some(n) => Some(Finite::Mod(n).product(&a, &b, ctl)?),
        None => a.integer_product(&b, ctl)?,
    };
    Ok(product.map(|packed| AnyMatrix::from_words(&ring, packed)))
}

pub fn first_difference(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<Option<Option<(usize, usize)>>> {
    Ok(pair(a, b, ctl)?.map(|Pair(_, a, b)| a.first_difference(&b)))
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use num_bigint::BigInt;

    use super::*;
    use crate::base::Memory;
    use crate::linear;
    use crate::matrix::Matrix;
    use crate::ring::testing::{ctl, integer, modulus};
    use crate::ring::{Integers, Residues};
    use crate::scalar::Stored;

    /// `a` and `b` are over Z, and the scalar brings them to `ring`.
    fn assert_arithmetic<R: Stored>(ring: &R, a: &AnyMatrix, b: &AnyMatrix) -> Result<()> {
        let (x, y, c) = (a.over(ring, ctl())?, b.over(ring, ctl())?, ring.embed(&Scalar::integer(-3), ctl())?);
        let same = |found: AnyMatrix, expected: Matrix<R>| assert_eq!(found, expected.into());
        same(a.scale(&ring.scalar(c.clone()), ctl())?, x.scale(&c, ctl())?);
        let a = a.image(&ring.as_any(), ctl())?;
        same(a.add(b, ctl())?, x.add(&y, ctl())?);
        same(b.sub(&a, ctl())?, y.sub(&x, ctl())?);
        same(a.hadamard(b, ctl())?, x.hadamard(&y, ctl())?);
        same(a.mul(&b.transpose(), ctl())?, x.mul(&y.transpose(), ctl())?);
        assert_eq!(a.first_difference(b, ctl())?, x.first_difference(&y, ctl())?);
        assert_eq!(a.first_difference(&x.into_owned().into(), ctl())?, None);
        Ok(())
    }

    /// The sizes of the entries lie around those at which a product leaves `f64`, and a sum or an entry its word.
    #[test]
    fn arithmetic_agrees_on_both_sides_of_packing() -> Result<()> {
        let rng = &mut Rng::with_seed(71);
        for (cols, bits) in [(255, 9), (256, 1), (256, 22), (256, 23), (256, 63), (256, 64)] {
            let mut draw =
                || AnyMatrix::build(&AnyRing::INTEGERS, 4, cols, ctl(), |_, _| Scalar::Integer(integer(rng, bits)));
            let (a, b) = (draw()?, draw()?);
            assert_arithmetic(&Integers, &a, &b)?;
            for n in [2, 12, u128::from(u64::MAX), 1 << 64] {
                assert_arithmetic(&Residues(modulus(n)), &a, &b)?;
            }
        }
        Ok(())
    }

    #[test]
    fn powers_and_further_moduli_agree_with_the_plain_ones() -> Result<()> {
        let (rng, ring, three) = (&mut Rng::with_seed(72), Residues(modulus(u64::MAX)), Residues(modulus(3)));
        let plain = Matrix::from_fn(&ring, 32, 32, |_, _| rng.u64(..u64::MAX).into());
        let a = AnyMatrix::from(plain.clone());
        for k in [0u8, 1, 3] {
            assert_eq!(a.pow(&k.into(), ctl())?, plain.pow(&k.into(), Matrix::mul, ctl())?.into());
        }
        assert_eq!(a.image(&three.as_any(), ctl())?, plain.map(&three, ctl(), |entry| Ok(entry % 3))?.into());
        Ok(())
    }

    #[test]
    fn written_entries_are_seen_whether_they_fit_or_not() -> Result<()> {
        let mut a = AnyMatrix::build(&AnyRing::INTEGERS, 40, 40, ctl(), |i, j| Scalar::integer((i + j) % 2))?;
        let mut plain = a.over(&Integers, ctl())?.into_owned();
        for (k, entry) in
            [0, -7, 1 << 40, 5, 1 << 70, 3, 4].map(|entry: i128| BigInt::from(entry)).into_iter().enumerate()
        {
            let (i, j) = (k / 2, 39 - k / 2);
            a.overwrite(&[i], &[j], &Matrix::new(&Integers, 1, 1, vec![entry.clone()]).into(), ctl())?;
            plain[(i, j)] = entry;
            assert_eq!(*a.over(&Integers, ctl())?, plain);
            assert_eq!(a.transpose(), plain.transpose().into());
            assert_eq!(a.add(&a, ctl())?, plain.add(&plain, ctl())?.into());
        }
        Ok(())
    }

    #[test]
    fn collected_entries_find_their_ring_wherever_they_change() -> Result<()> {
        let seven = |a: i32| Scalar::integer(a).image(&Residues(modulus(7)).as_any(), ctl());
        let kinds = [
            Scalar::integer(-2),
            Scalar::integer(1u128 << 70),
            seven(3)?,
            Scalar::integer(1).div(&Scalar::integer(2), ctl())?,
        ];
        for (usual, other) in kinds.iter().flat_map(|usual| kinds.iter().map(move |other| (usual, other))) {
            for (n, at) in [(2, 3), (32, 0), (32, 700)] {
                let entries = Vec::from_iter((0..n * n).map(|k| if k == at { other } else { usual }.clone()));
                let found = AnyMatrix::collected((n, n), ctl(), &mut |i, j| Ok(entries[i * n + j].clone()))?;
                assert_eq!(found, AnyMatrix::from_scalars(n, n, &entries, ctl())?);
            }
        }
        Ok(())
    }

    /// Unpacked, each of these matrices would be refused.
    #[test]
    fn work_mod_two_needs_no_unpacking() -> Result<()> {
        let (n, two) = (200, Residues(modulus(2)).as_any());
        let tight = &Control::new(Memory { limit: 4 * n * n, in_use: || 0 });
        let a = AnyMatrix::build(&AnyRing::INTEGERS, n, n, tight, |i, j| Scalar::integer(if i <= j { -3 } else { 4 }))?;
        let mut a = a.image(&two, tight)?;
        a.overwrite(&[0], &[9], &a.submatrix(&[1], &[0], tight)?, tight)?;
        let identity = AnyMatrix::scalar(&Scalar::integer(1), n, tight)?;
        assert_eq!(a.mul(&linear::inverse(&a, tight)?, tight)?.first_difference(&identity, tight)?, None);
        assert!(linear::det(&a.transpose(), tight)?.is_one());
        // A − I is strictly upper triangular, with ones next to the diagonal.
        let (nilpotent, notes) = (a.sub(&identity, tight)?, &mut linear::Notes::default());
        assert_eq!(linear::rank(&nilpotent.pow(&5.into(), tight)?, "rank", notes, tight)?, n - 5);
        assert_eq!(linear::nullspace(&nilpotent, notes, tight)?, identity.columns(&[0], tight)?.image(&two, tight)?);
        assert!(a.over(&Residues(modulus(2)), tight).is_err());
        Ok(())
    }
}
