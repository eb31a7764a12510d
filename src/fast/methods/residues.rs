//! Z/n: packed words if n fits in one. Otherwise long dot products, or the same question over Z.

use num_bigint::BigInt;

use crate::base::{Control, Result};
use crate::fast::packed::{Finite, Packed};
use crate::fast::{Assuming, Echelon, Elimination, Methods, Numeric, wide};
use crate::matrix::Matrix;
use crate::ring::{Integers, Residues};

type Mods = Matrix<Residues>;

/// `None` for a modulus past one word.
fn words(a: &Mods, ctl: &Control) -> Result<Option<(Finite<'static>, Packed)>> {
    let Some(ring) = Finite::of(a.ring()) else { return Ok(None) };
    Ok(Packed::of(a, ctl)?.map(|packed| (ring, packed)))
}

fn lifted(a: &Mods) -> Matrix<Integers> {
    Matrix::new(&Integers, a.rows(), a.cols(), a.entries().to_vec())
}

fn reduced(a: &Matrix<Integers>, ring: &Residues, ctl: &Control) -> Result<Mods> {
    Matrix::build_parallel(ring, a.rows(), a.cols(), ctl, |i, j| Ok(ring.0.reduce(a[(i, j)].clone())))
}

impl Methods for Residues {
    fn matrix_product(a: &Mods, b: &Mods, ctl: &Control) -> Result<Mods> {
        Mods::reserve(a.rows(), b.cols(), ctl)?;
        match words(a, ctl)?.zip(words(b, ctl)?) {
            Some(((ring, left), (_, right))) => Ok(ring.product(&left, &right, ctl)?.unpacked(a.ring())),
            None => reduced(&Integers::matrix_product(&lifted(a), &lifted(b), ctl)?, a.ring(), ctl),
        }
    }

    fn det(a: &Mods, ctl: &Control) -> Result<BigInt> {
        match words(a, ctl)? {
            Some((ring, packed)) => Ok(ring.det(&packed, ctl)?.into()),
            None => wide::det(a, ctl),
        }
    }

    fn adjoint(a: &Mods, ctl: &Control) -> Result<Mods> {
        match words(a, ctl)? {
            Some((field, packed)) if a.ring().0.is_prime() => Ok(field.adjoint(&packed, ctl)?.unpacked(a.ring())),
            _ => match Self::matrix_inverse(a, ctl)? {
                Some(inverse) => inverse.scale(&Self::det(a, ctl)?, ctl),
                None => reduced(&Integers::adjoint(&lifted(a), ctl)?, a.ring(), ctl),
            },
        }
    }
}

impl Numeric for Residues {
    fn charpoly(a: &Mods, ctl: &Control) -> Result<Vec<BigInt>> {
        // A small matrix is done sooner than a long modulus is tested.
        let n = &a.ring().0;
        if n.value().bits() > 64 * (a.rows() * a.rows()) as u64 || !n.is_prime() {
            return Ok(Integers::charpoly(&lifted(a), ctl)?.into_iter().map(|c| n.reduce(c)).collect());
        }
        match words(a, ctl)? {
            Some((field, packed)) => Ok(field.charpoly(&packed, ctl)?.into_iter().map(BigInt::from).collect()),
            None => wide::charpoly(a, ctl),
        }
    }
}

fn certain<T>(result: T) -> Assuming<T, BigInt> {
    Assuming { result, pivots: Vec::new() }
}

impl Elimination for Residues {
    fn matrix_inverse(a: &Mods, ctl: &Control) -> Result<Option<Mods>> {
        match words(a, ctl)? {
            Some((ring, packed)) => Ok(ring.inverse(&packed, ctl)?.map(|inverse| inverse.unpacked(a.ring()))),
            None => wide::inverse(a, ctl),
        }
    }

    fn echelon(a: &Mods, ctl: &Control) -> Result<Assuming<Echelon<Residues>, BigInt>> {
        let Some((field, packed)) = words(a, ctl)? else { return wide::echelon(a, ctl).map(certain) };
        let (rref, pivots) = field.echelon(&packed, ctl)?;
        Ok(certain(Echelon { rref: rref.unpacked(a.ring()), pivots }))
    }

    fn rank(a: &Mods, ctl: &Control) -> Result<Assuming<usize, BigInt>> {
        words(a, ctl)?.map_or_else(|| wide::rank(a, ctl), |(field, packed)| field.rank(&packed, ctl)).map(certain)
    }

    /// Mod n, `det` is row reduction already.
    fn det_gauss(a: &Mods, ctl: &Control) -> Result<BigInt> {
        Self::det(a, ctl)
    }
}
