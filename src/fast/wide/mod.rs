//! Linear algebra mod a number past one word. Each entry of a result is one long dot product, so the n³ products
//! are of bare words, and only n² sums are reduced.

mod hessenberg;
mod vector;

use num_bigint::BigInt;

pub use hessenberg::charpoly;

use self::vector::{Entry, Vector, Wide, entry, integer, is_zero};
use super::Echelon;
use crate::base::{Control, Result, parallel};
use crate::matrix::{Matrix, Permutation, howell, systems};
use crate::ring::{Residues, Ring, big};

type Mods = Matrix<Residues>;

/// Gives the inverse of a nonzero entry, if it is to be a pivot.
type Choice = fn(&Residues, &BigInt) -> Result<Option<BigInt>>;

/// Mod a prime. Should the entry have no inverse after all, that is an error.
fn any_nonzero(ring: &Residues, entry: &BigInt) -> Result<Option<BigInt>> {
    ring.0.inverse(entry).map(Some)
}

fn any_unit(ring: &Residues, entry: &BigInt) -> Result<Option<BigInt>> {
    Ok(big::inverse_mod(entry, ring.0.value()))
}

/// A = L·U + a rest, in Crout's order: each pivot adds a column to L, and to U a row that is 1 at the pivot.
struct Factored<'a> {
    a: &'a Mods,
    wide: Wide<'a>,
    /// The rows of L and the columns of U.
    lower: Vec<Vector>,
    upper: Vec<Vector>,
    /// The rows of U again, for the columns that had no pivot yet.
    upper_rows: Vec<Vec<Entry>>,
    /// The row and the column of each pivot, and their product.
    pivot_rows: Vec<usize>,
    pivots: Vec<usize>,
    product: BigInt,
    /// The rows and the columns that have no pivot, rising.
    rows: Vec<usize>,
    cols: Vec<usize>,
}

impl<'a> Factored<'a> {
    fn new(a: &'a Mods, choice: Choice, ctl: &Control) -> Result<Self> {
        let (ring, (rows, cols)) = (a.ring(), (a.rows(), a.cols()));
        let wide = Wide::new(ring);
        let (long, empty) = (wide.is_long(rows, cols), wide.empty());
        ctl.reserve((rows + cols) * 3 * ring.0.value().bits() as usize / 8)?;
        let mut lu = Factored {
            a,
            wide,
            lower: vec![empty.clone(); rows],
            upper: vec![empty; cols],
            upper_rows: Vec::new(),
            pivot_rows: Vec::new(),
            pivots: Vec::new(),
            product: ring.one(),
            rows: (0..rows).collect(),
            cols: (0..cols).collect(),
        };
        let task = ctl.task(cols);
        let mut eliminate = |j| task.advance(1).and_then(|()| lu.eliminate(j, choice, ctl));
        parallel::within(long, || (0..cols).try_for_each(&mut eliminate))?;
        Ok(lu)
    }

    /// An entry of A − L·U.
    fn rest(&self, i: usize, j: usize, ctl: &Control) -> Result<Entry> {
        self.wide.sub_dot(entry(&self.a[(i, j)]), &self.lower[i], &self.upper[j], ctl)
    }

    fn eliminate(&mut self, j: usize, choice: Choice, ctl: &Control) -> Result<()> {
        let ring = self.a.ring();
        let long = |count| self.wide.is_long(count, self.pivots.len());
        let column = parallel::map(self.rows.len(), long(self.rows.len()), |k| self.rest(self.rows[k], j, ctl))?;
        let mut nonzero = column.iter().enumerate().filter(|(_, entry)| !is_zero(entry));
        let chosen = |(k, a): (_, &Entry)| {
            ctl.poll().and_then(|()| Ok(choice(ring, &integer(a))?.map(|x| (k, entry(&x))))).transpose()
        };
        let Some((k, inverse)) = nonzero.find_map(chosen).transpose()? else { return Ok(()) };
        let (i, mut line) = (self.rows[k], vec![Entry::new(); self.a.cols()]);
        let scaled = |k: usize| self.wide.mul(&self.rest(i, self.cols[k], ctl)?, &inverse, ctl);
        for (&j, entry) in self.cols.iter().zip(parallel::map(self.cols.len(), long(self.cols.len()), scaled)?) {
            self.upper[j].push(&entry);
            line[j] = entry;
        }
        self.rows.iter().zip(&column).for_each(|(&i, entry)| self.lower[i].push(entry));
        self.product = ring.mul(&self.product, &integer(&column[k]), ctl)?;
        self.upper_rows.push(line);
        self.pivot_rows.push(self.rows.remove(k));
        self.pivots.push(j);
        self.cols.retain(|&other| other != j);
        Ok(())
    }

    /// The columns without a pivot, in the nonzero rows of the reduced form. Each is solved from the bottom up.
    fn free_part(&self, ctl: &Control) -> Result<Mods> {
        let (ring, rank, task) = (self.a.ring(), self.pivots.len(), ctl.task(self.cols.len()));
        let backwards = |k: usize| self.wide.vector(self.pivots[k + 1..].iter().rev().map(|&j| &self.upper_rows[k][j]));
        let lines = Vec::from_iter((0..rank).map(backwards));
        let columns = parallel::map(self.cols.len(), self.wide.is_long(rank * self.cols.len(), rank), |free| {
            let (mut known, mut column) = (self.wide.empty(), vec![Entry::new(); rank]);
            for k in (0..rank).rev() {
                column[k] = self.wide.sub_dot(self.upper_rows[k][self.cols[free]].clone(), &lines[k], &known, ctl)?;
                known.push(&column[k]);
            }
            task.advance(1).map(|()| column)
        })?;
        Ok(Matrix::from_fn(ring, rank, columns.len(), |i, j| integer(&columns[j][i])))
    }
}

/// The columns that had no unit are left to Euclid's algorithm.
pub fn det(a: &Mods, ctl: &Control) -> Result<BigInt> {
    let (ring, lu) = (a.ring(), Factored::new(a, any_unit, ctl)?);
    let rest = Matrix::build(ring, lu.rows.len(), lu.cols.len(), ctl, |i, j| {
        Ok(integer(&lu.rest(lu.rows[i], lu.cols[j], ctl)?))
    })?;
    let is_odd = |first: &[usize], last| Permutation::new([first, last].concat()).is_ok_and(|order| order.is_odd());
    let odd = is_odd(&lu.pivot_rows, &lu.rows) != is_odd(&lu.pivots, &lu.cols);
    Ok(ring.signed(odd, ring.mul(&lu.product, &howell::triangular(&rest, ctl)?.det(ctl)?, ctl)?))
}

pub fn inverse(a: &Mods, ctl: &Control) -> Result<Option<Mods>> {
    let both = a.augment(&Matrix::identity(a.ring(), a.rows(), ctl)?);
    let lu = Factored::new(&both, any_unit, ctl)?;
    if lu.pivots.iter().copied().eq(0..a.rows()) {
        return lu.free_part(ctl).map(Some);
    }
    // Mod a composite, a column of an invertible matrix may have no unit.
    if a.ring().0.inverse(&det(a, ctl)?).is_ok() { howell::inverse(a, ctl) } else { Ok(None) }
}

/// Mod a prime.
pub fn echelon(a: &Mods, ctl: &Control) -> Result<Echelon<Residues>> {
    let lu = Factored::new(a, any_nonzero, ctl)?;
    let rref = systems::rref_from_parts(&lu.free_part(ctl)?, &lu.pivots, a.rows(), &a.ring().one());
    Ok(Echelon { rref, pivots: lu.pivots })
}

/// Mod a prime.
pub fn rank(a: &Mods, ctl: &Control) -> Result<usize> {
    Ok(Factored::new(a, any_nonzero, ctl)?.pivots.len())
}
