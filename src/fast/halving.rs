//! Gauss–Jordan elimination mod a number past one word, by halves of the rows, so that the work is block products.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Echelon, Methods};
use crate::base::{Control, Result, Task};
use crate::matrix::{Matrix, Permutation, howell, systems};
use crate::ring::{Residues, Ring, big};

type Mods = Matrix<Residues>;

/// Chooses the pivot of a row: its column and its inverse.
type Choice = fn(&Residues, &[BigInt]) -> Result<Option<(usize, BigInt)>>;

/// Mod a prime. Should the entry have no inverse after all, that is an error.
fn first_nonzero(ring: &Residues, row: &[BigInt]) -> Result<Option<(usize, BigInt)>> {
    row.iter().position(|entry| !entry.is_zero()).map(|j| Ok((j, ring.0.inverse(&row[j])?))).transpose()
}

fn first_unit(ring: &Residues, row: &[BigInt]) -> Result<Option<(usize, BigInt)>> {
    Ok(row.iter().enumerate().find_map(|(j, entry)| Some((j, big::inverse_mod(entry, ring.0.value())?))))
}

/// A matrix in which each pivot is 1, and alone in its column. No rows were swapped.
struct Reduced {
    /// The column of each row's pivot.
    pivots: Vec<Option<usize>>,
    /// The product of the pivots, before their rows were divided by them.
    divided_by: BigInt,
    /// The other columns, in order, and their entries.
    free: Vec<usize>,
    rest: Mods,
}

impl Reduced {
    fn new(a: &Mods, choice: Choice, ctl: &Control) -> Result<Reduced> {
        Reduced::by_halves(a, choice, &ctl.task(a.rows()), ctl)
    }

    fn by_halves(a: &Mods, choice: Choice, task: &Task, ctl: &Control) -> Result<Reduced> {
        let (ring, rows, cols) = (a.ring(), a.rows(), a.cols());
        if rows <= 1 || cols == 0 {
            task.advance(rows)?;
            let Some((j, inverse)) = choice(ring, a.entries())? else {
                let (pivots, free) = (vec![None; rows], (0..cols).collect());
                return Ok(Reduced { pivots, divided_by: ring.one(), free, rest: a.clone() });
            };
            let (free, rest) = (systems::free_columns(&[j], cols), a.delete_col(j).scale(&inverse, ctl)?);
            return Ok(Reduced { pivots: vec![Some(j)], divided_by: a[(0, j)].clone(), free, rest });
        }
        let top = Reduced::by_halves(&a.block(0..rows / 2, 0..cols), choice, task, ctl)?;
        let bottom = Reduced::by_halves(&top.clear(&a.block(rows / 2..rows, 0..cols), ctl)?, choice, task, ctl)?;
        let entries = [bottom.clear(&top.rest, ctl)?.entries(), bottom.rest.entries()].concat();
        let later = bottom.pivots.iter().map(|pivot| pivot.map(|k| top.free[k]));
        Ok(Reduced {
            pivots: top.pivots.iter().copied().chain(later).collect(),
            divided_by: ring.mul(&top.divided_by, &bottom.divided_by, ctl)?,
            free: bottom.free.iter().map(|&k| top.free[k]).collect(),
            rest: Matrix::new(ring, rows, bottom.free.len(), entries),
        })
    }

    /// The pivots' columns, in order, and the free part of their rows.
    fn staircase(&self) -> (Vec<usize>, Mods) {
        let mut places = Vec::from_iter(self.pivots.iter().zip(0..).filter_map(|(&j, i)| Some((j?, i))));
        places.sort_unstable();
        let (cols, rows): (_, Vec<_>) = places.into_iter().unzip();
        (cols, self.rest.submatrix(&rows, &Vec::from_iter(0..self.free.len())))
    }

    /// The free columns of further rows, once these rows have made them zero under the pivots.
    fn clear(&self, further: &Mods, ctl: &Control) -> Result<Mods> {
        let (all, (pivots, rows)) = (Vec::from_iter(0..further.rows()), self.staircase());
        let multiples = Residues::matrix_product(&further.submatrix(&all, &pivots), &rows, ctl)?;
        further.submatrix(&all, &self.free).sub(&multiples, ctl)
    }
}

/// The rows that had no unit are left, on the free columns, to Euclid's algorithm.
pub fn det(a: &Mods, ctl: &Control) -> Result<BigInt> {
    let (ring, done) = (a.ring(), Reduced::new(a, first_unit, ctl)?);
    let left = Vec::from_iter((0..a.rows()).filter(|&i| done.pivots[i].is_none()));
    let corner = howell::triangular(&done.rest.submatrix(&left, &Vec::from_iter(0..left.len())), ctl)?.det(ctl)?;
    let mut free = done.free.iter().copied();
    let columns = done.pivots.iter().filter_map(|pivot| pivot.or_else(|| free.next()));
    let odd = Permutation::new(columns.collect()).is_ok_and(|columns| columns.is_odd());
    Ok(ring.signed(odd, ring.mul(&done.divided_by, &corner, ctl)?))
}

pub fn inverse(a: &Mods, ctl: &Control) -> Result<Option<Mods>> {
    let both = a.augment(&Matrix::identity(a.ring(), a.rows(), ctl)?);
    let (pivots, inverse) = Reduced::new(&both, first_unit, ctl)?.staircase();
    if pivots.into_iter().eq(0..a.rows()) {
        return Ok(Some(inverse));
    }
    // Mod a composite, a row of an invertible matrix may have no unit.
    if a.ring().0.inverse(&det(a, ctl)?).is_ok() { howell::inverse(a, ctl) } else { Ok(None) }
}

/// Mod a prime.
pub fn echelon(a: &Mods, ctl: &Control) -> Result<Echelon<Residues>> {
    let (pivots, free) = Reduced::new(a, first_nonzero, ctl)?.staircase();
    Ok(Echelon { rref: systems::rref_from_parts(&free, &pivots, a.rows(), &a.ring().one()), pivots })
}
