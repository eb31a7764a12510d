//! Linear algebra on packed matrices over a finite ring, by the kernel that suits it.

use ndarray::Array2;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Packed, TILE, bits};
use crate::base::{Control, Result, limits};
use crate::fast::kernel::{Float, Kernel, Logs, Word};
use crate::fast::modular;
use crate::ring::Residues;

/// A ring whose elements have numbers of one word. What speaks of a field needs a prime modulus.
#[derive(Clone, Copy)]
pub enum Finite<'a> {
    Mod(u64),
    Field(&'a Logs),
}

/// Evaluates `$body` with `$k` bound to the kernel for `$ring`.
macro_rules! with_kernel {
    ($ring:expr, $k:ident => $body:expr) => {
        match $ring {
            Finite::Mod(n) if n <= Float::MOST => {
                let $k = Float::new(n);
                $body
            }
            Finite::Mod(n) => {
                let $k = Word::new(n);
                $body
            }
            Finite::Field($k) => $body,
        }
    };
}

fn array<K: Kernel>(kernel: K, a: &Packed, ctl: &Control) -> Result<Array2<K::Elem>> {
    a.to_array(ctl, |entry| kernel.elem(entry.cast_unsigned()))
}

fn packed<K: Kernel>(kernel: K, a: &Array2<K::Elem>, ctl: &Control) -> Result<Packed> {
    Packed::from_array(a, ctl, |entry| kernel.value(entry).cast_signed())
}

impl Finite<'_> {
    /// `None` for a modulus past one word.
    pub fn of(ring: &Residues) -> Option<Self> {
        ring.0.value().to_u64().map(Finite::Mod)
    }

    fn is_binary(self) -> bool {
        matches!(self, Finite::Mod(2))
    }

    pub fn product(self, a: &Packed, b: &Packed, ctl: &Control) -> Result<Packed> {
        if self.is_binary() {
            limits::check_shape(a.rows, b.cols)?;
            return bits::product(a, b, ctl);
        }
        with_kernel!(self, k => {
            a.product(b, k, (|entry| k.elem(entry.cast_unsigned()), |entry| k.value(entry).cast_signed()), TILE, ctl)
        })
    }

    /// By repeated squaring.
    pub fn pow(self, a: &Packed, exponent: &BigUint, ctl: &Control) -> Result<Packed> {
        let Some(top) = exponent.bits().checked_sub(1) else {
            return Packed::from_fn(a.shape(), ctl, |i, j| (i == j).into());
        };
        let task = ctl.task(top as usize);
        (0..top).rev().try_fold(a.clone(), |power, bit| {
            let square = task.advance(1).and_then(|()| self.product(&power, &power, ctl))?;
            if exponent.bit(bit) { self.product(&square, a, ctl) } else { Ok(square) }
        })
    }

    pub fn det(self, a: &Packed, ctl: &Control) -> Result<u64> {
        if self.is_binary() {
            return Ok((bits::rank(a, ctl)? == a.rows).into());
        }
        with_kernel!(self, k => Ok(k.value(modular::det(k, array(k, a, ctl)?, ctl)?)))
    }

    pub fn inverse(self, a: &Packed, ctl: &Control) -> Result<Option<Packed>> {
        if self.is_binary() {
            return bits::inverse(a, ctl);
        }
        with_kernel!(self, k => {
            let inverse = modular::with_identity(k, array(k, a, ctl)?.view(), ctl)?.solution(ctl)?;
            inverse.map(|inverse| packed(k, &inverse, ctl)).transpose()
        })
    }

    /// Over a field.
    pub fn adjoint(self, a: &Packed, ctl: &Control) -> Result<Packed> {
        if self.is_binary()
            && let Some(inverse) = bits::inverse(a, ctl)?
        {
            return Ok(inverse);
        }
        with_kernel!(self, k => packed(k, &modular::det_adjoint(k, array(k, a, ctl)?.view(), ctl)?.1, ctl))
    }

    /// Over a field, the coefficients of det(tI − A), from tⁿ down.
    pub fn charpoly(self, a: &Packed, ctl: &Control) -> Result<Vec<u64>> {
        with_kernel!(self, k => Ok(modular::charpoly(k, &array(k, a, ctl)?, ctl)?.iter().map(|&c| k.value(c)).collect()))
    }

    /// Over a field.
    pub fn rank(self, a: &Packed, ctl: &Control) -> Result<usize> {
        if self.is_binary() {
            return bits::rank(a, ctl);
        }
        with_kernel!(self, k => Ok(modular::Echelon::new(k, array(k, a, ctl)?, ctl)?.pivots.len()))
    }

    /// Over a field, the reduced echelon form and the columns of its pivots.
    pub fn echelon(self, a: &Packed, ctl: &Control) -> Result<(Packed, Vec<usize>)> {
        if self.is_binary() {
            return bits::echelon(a, ctl);
        }
        let (free, pivots) = with_kernel!(self, k => {
            let echelon = modular::Echelon::new(k, array(k, a, ctl)?, ctl)?;
            (packed(k, &echelon.free_part(ctl)?, ctl)?, echelon.pivots)
        });
        let columns = places(&pivots, a.cols);
        let rref = Packed::from_fn(a.shape(), ctl, |i, j| match columns[j] {
            Err(k) if i < pivots.len() => free.get(i, k),
            place => (place == Ok(i)).into(),
        })?;
        Ok((rref, pivots))
    }

    /// Over a field, one X with A·X = B if there is any, and columns that are a basis of the nullspace of A.
    pub fn solutions(self, a: &Packed, b: &Packed, ctl: &Control) -> Result<(Option<Packed>, Packed)> {
        let (rref, pivots) = self.echelon(&a.augment(b, ctl)?, ctl)?;
        let unknowns = places(&pivots, a.cols);
        let free = Vec::from_iter((0..a.cols).filter(|&x| unknowns[x].is_err()));
        let negated = |entry: i64| match self {
            Finite::Mod(n) => if entry == 0 { 0 } else { n - entry.cast_unsigned() }.cast_signed(),
            Finite::Field(k) => k.value(k.neg(k.elem(entry.cast_unsigned()))).cast_signed(),
        };
        let kernel = Packed::from_fn((a.cols, free.len()), ctl, |x, k| {
            unknowns[x].map_or_else(|own| (own == k).into(), |row| negated(rref.get(row, free[k])))
        })?;
        let value = |x: usize, k| unknowns[x].map_or(0, |row| rref.get(row, a.cols + k));
        let consistent = pivots.last().is_none_or(|&last| last < a.cols);
        Ok((consistent.then(|| Packed::from_fn((a.cols, b.cols), ctl, value)).transpose()?, kernel))
    }
}

/// The number of a column among those with a pivot, or else among the others.
type Place = std::result::Result<usize, usize>;

fn places(pivots: &[usize], cols: usize) -> Vec<Place> {
    (0..cols).map(|j| pivots.binary_search(&j).map_err(|before| j - before)).collect()
}
