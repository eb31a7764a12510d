//! Z/n: a kernel if n fits in a word. Otherwise elimination by halves, or the same question over Z.

use ndarray::Array2;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::base::{Control, Result, parallel};
use crate::fast::kernel::{Float, Kernel, Word, flat, shaped};
use crate::fast::{Assuming, Echelon, Elimination, Methods, Numeric, halving, modular};
use crate::matrix::{Matrix, systems};
use crate::ring::{Integers, Residues, Ring};

type Mods = Matrix<Residues>;

/// Evaluates `$body` with `$k` bound to the kernel for `$modulus`, or `$otherwise` if that is `None`.
macro_rules! with_kernel {
    ($modulus:expr, $k:ident => $body:expr, else $otherwise:expr) => {
        match $modulus {
            Some(n) if n <= Float::MOST => {
                let $k = Float::new(n);
                $body
            }
            Some(n) => {
                let $k = Word::new(n);
                $body
            }
            None => $otherwise,
        }
    };
}

fn word(a: &Mods) -> Option<u64> {
    a.ring().0.value().to_u64()
}

fn prime_word(a: &Mods) -> Option<u64> {
    word(a).filter(|_| a.ring().0.is_prime())
}

fn to_array<K: Kernel>(kernel: K, a: &Mods) -> Array2<K::Elem> {
    let entries = a.entries();
    let entry = |k: usize| kernel.elem(entries[k].iter_u64_digits().next().unwrap_or(0));
    shaped(a.rows(), a.cols(), parallel::fill(entries.len(), entry))
}

fn to_matrix<K: Kernel>(kernel: K, ring: &Residues, a: &Array2<K::Elem>) -> Mods {
    let entries = flat(a);
    let entries = parallel::fill(entries.len(), |k| kernel.value(entries[k]).into());
    Matrix::new(ring, a.nrows(), a.ncols(), entries)
}

fn lifted(a: &Mods) -> Matrix<Integers> {
    Matrix::new(&Integers, a.rows(), a.cols(), a.entries().to_vec())
}

fn reduced(a: &Matrix<Integers>, ring: &Residues, ctl: &Control) -> Result<Mods> {
    a.map(ring, ctl, |entry| Ok(ring.0.reduce(entry.clone())))
}

impl Methods for Residues {
    fn matrix_product(a: &Mods, b: &Mods, ctl: &Control) -> Result<Mods> {
        Mods::reserve(a.rows(), b.cols(), ctl)?;
        with_kernel!(word(a),
            k => Ok(to_matrix(k, a.ring(), &modular::product(k, to_array(k, a), to_array(k, b).view(), ctl)?)),
            else reduced(&Integers::matrix_product(&lifted(a), &lifted(b), ctl)?, a.ring(), ctl))
    }

    fn det(a: &Mods, ctl: &Control) -> Result<BigInt> {
        with_kernel!(word(a),
            k => Ok(k.value(modular::det(k, to_array(k, a), ctl)?).into()),
            else halving::det(a, ctl))
    }

    fn adjoint(a: &Mods, ctl: &Control) -> Result<Mods> {
        with_kernel!(prime_word(a),
        k => Ok(to_matrix(k, a.ring(), &modular::det_adjoint(k, to_array(k, a).view(), ctl)?.1)),
        else match Self::matrix_inverse(a, ctl)? {
            Some(inverse) => inverse.scale(&Self::det(a, ctl)?, ctl),
            None => reduced(&Integers::adjoint(&lifted(a), ctl)?, a.ring(), ctl),
        })
    }
}

impl Numeric for Residues {
    fn charpoly(a: &Mods, ctl: &Control) -> Result<Vec<BigInt>> {
        with_kernel!(prime_word(a),
            k => Ok(modular::charpoly(k, &to_array(k, a), ctl)?.iter().map(|&c| k.value(c).into()).collect()),
            else Ok(Integers::charpoly(&lifted(a), ctl)?.into_iter().map(|c| a.ring().0.reduce(c)).collect()))
    }
}

fn certain<T>(result: T) -> Assuming<T, BigInt> {
    Assuming { result, pivots: Vec::new() }
}

fn kernel_echelon<K: Kernel>(kernel: K, a: &Mods, ctl: &Control) -> Result<Echelon<Residues>> {
    let echelon = modular::Echelon::new(kernel, to_array(kernel, a), ctl)?;
    let free = to_matrix(kernel, a.ring(), &echelon.free_part(ctl)?);
    Ok(Echelon {
        rref: systems::rref_from_parts(&free, &echelon.pivots, a.rows(), &a.ring().one()),
        pivots: echelon.pivots,
    })
}

impl Elimination for Residues {
    fn matrix_inverse(a: &Mods, ctl: &Control) -> Result<Option<Mods>> {
        with_kernel!(word(a), k => {
            let inverse = modular::with_identity(k, to_array(k, a).view(), ctl)?.solution(ctl)?;
            Ok(inverse.map(|inverse| to_matrix(k, a.ring(), &inverse)))
        }, else halving::inverse(a, ctl))
    }

    fn echelon(a: &Mods, ctl: &Control) -> Result<Assuming<Echelon<Residues>, BigInt>> {
        Ok(certain(with_kernel!(word(a), k => kernel_echelon(k, a, ctl)?, else halving::echelon(a, ctl)?)))
    }

    fn rank(a: &Mods, ctl: &Control) -> Result<Assuming<usize, BigInt>> {
        Ok(certain(with_kernel!(word(a),
            k => modular::Echelon::new(k, to_array(k, a), ctl)?.pivots.len(),
            else halving::echelon(a, ctl)?.pivots.len())))
    }

    /// Mod n, `det` is row reduction already.
    fn det_gauss(a: &Mods, ctl: &Control) -> Result<BigInt> {
        Self::det(a, ctl)
    }
}
