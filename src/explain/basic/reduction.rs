//! Row reduction as a person does it: the easiest pivot, whole numbers for as long as possible, and few tableaux.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::base::{Control, Result};
use crate::explain::{Figure, Operation, Page, Step};
use crate::matrix::{Matrix, RowOp};
use crate::ring::big;
use crate::scalar::{AnyMatrix, Scalar, Scalars};

/// A row and a column.
pub type Place = (usize, usize);

/// A common factor this large is worth a tableau of its own, even where a pivot of 1 is at hand.
const LARGE_FACTOR: u32 = 10;

/// A matrix, and the operations that made it from the one before. None of them changes a row that another reads.
pub struct Tableau {
    pub ops: Vec<Operation>,
    pub matrix: Matrix<Scalars>,
    pub pivot: Option<Place>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Zeros below the pivots.
    Echelon,
    /// Pivots of 1, with zeros above them too.
    Reduced,
}

pub struct Elimination {
    /// The first is the matrix as it was given.
    pub tableaux: Vec<Tableau>,
    pub matrix: Matrix<Scalars>,
    /// The column of each row's pivot.
    pub pivots: Vec<usize>,
    /// The pivots that hold an indeterminate, and were taken to be nonzero.
    pub assumed: Vec<Scalar>,
    /// A row that is zero before the bar and not after it. The work stops at the first.
    pub impossible: Option<usize>,
}

/// Takes pivots from the first `cols` columns of a matrix over a field.
///
/// The books clear downwards and then upwards. Where that takes more than 3m + 2 tableaux, each column is cleared
/// both ways at once, which takes at most three for a pivot, besides the first and the last.
pub fn eliminate(a: &AnyMatrix, cols: usize, goal: Goal, ctl: &Control) -> Result<Elimination> {
    let usual = Elimination::run(a, cols, goal, false, ctl)?;
    if usual.tableaux.len() <= 3 * a.rows() + 2 { Ok(usual) } else { Elimination::run(a, cols, goal, true, ctl) }
}

fn is_unit(a: &Scalar) -> bool {
    a.is_one() || a.neg().is_one()
}

/// Whether it is written with no fraction.
fn is_whole(a: &Scalar) -> bool {
    !a.has_denominator()
}

/// What makes a nonzero rational row into coprime integers, the first of them positive, if they are not yet coprime
/// integers.
fn tidying(row: &[Scalar]) -> Option<BigRational> {
    let entries: Vec<_> = row.iter().map(Scalar::as_rational).collect::<Option<_>>()?;
    let is_negative = entries.iter().find(|a| !a.is_zero())?.is_negative();
    let common = entries.iter().fold(BigInt::ZERO, |common, a| big::gcd(&common, a.numer()));
    let multiple = entries.iter().fold(BigInt::one(), |all, a| a.denom() / big::gcd(&all, a.denom()) * all);
    (common != multiple).then(|| BigRational::new_raw(if is_negative { -multiple } else { multiple }, common))
}

impl Elimination {
    fn run(a: &AnyMatrix, cols: usize, goal: Goal, both_ways: bool, ctl: &Control) -> Result<Elimination> {
        let (matrix, task) = (a.dynamic(ctl)?, ctl.task(cols));
        let tableaux = vec![Tableau { ops: Vec::new(), matrix: matrix.clone(), pivot: None }];
        let mut this = Elimination { tableaux, matrix, pivots: Vec::new(), assumed: Vec::new(), impossible: None };
        for col in 0..=cols {
            this.impossible = (0..a.rows()).find(|&i| this.first_nonzero(i).is_some_and(|j| j >= cols));
            if this.impossible.is_some() {
                return Ok(this);
            }
            if col < cols {
                task.advance(1)?;
                this.take_pivot(col, both_ways && goal == Goal::Reduced, ctl)?;
            }
        }
        if goal == Goal::Reduced {
            this.finish(ctl)?;
        }
        Ok(this)
    }

    pub fn first_nonzero(&self, row: usize) -> Option<usize> {
        self.matrix.row(row).iter().position(|a| !a.is_zero())
    }

    fn nonzero_in(&self, col: usize, rows: impl Iterator<Item = usize>) -> Vec<usize> {
        rows.filter(|&i| !self.matrix.is_zero_at(i, col)).collect()
    }

    fn write(&mut self, ops: Vec<Operation>, pivot: Option<Place>, ctl: &Control) -> Result<()> {
        if !ops.is_empty() {
            ops.iter().try_for_each(|op| op.apply(&mut self.matrix, ctl))?;
            self.tableaux.push(Tableau { ops, matrix: self.matrix.clone(), pivot });
        }
        Ok(())
    }

    fn take_pivot(&mut self, col: usize, both_ways: bool, ctl: &Control) -> Result<()> {
        let (top, rows) = (self.pivots.len(), self.matrix.rows());
        let (candidates, first) = (self.nonzero_in(col, top..rows), if both_ways { 0 } else { top });
        if candidates.is_empty() {
            return Ok(());
        }
        if self.is_untidy(&candidates, &self.nonzero_in(col, first..rows), col) {
            self.tidy(first..rows, ctl)?;
        }
        let row = self.easiest(&candidates, col);
        self.write(Vec::from_iter((row != top).then(|| RowOp::Swap(top, row).into())), Some((top, col)), ctl)?;
        let pivot = &self.matrix[(top, col)];
        if pivot.ring().has_indeterminates() && !self.assumed.contains(pivot) {
            self.assumed.push(pivot.clone());
        }
        self.pivots.push(col);
        self.clear((top, col), self.nonzero_in(col, (first..rows).filter(|&i| i != top)), ctl)
    }

    /// Whether the `involved` rows are worth tidying, before a pivot is taken from `candidates` to clear the others.
    /// Small common factors can wait if there is a pivot of ±1, or if the first row has none and serves as it is.
    fn is_untidy(&self, candidates: &[usize], involved: &[usize], col: usize) -> bool {
        let (entry, first) = (|i: usize| &self.matrix[(i, col)], candidates[0]);
        let is_multiple =
            |&i: &usize| entry(i).as_integer().zip(entry(first).as_integer()).is_some_and(|(a, b)| (a % b).is_zero());
        let is_easy = candidates.iter().any(|&i| is_unit(entry(i)))
            || involved.iter().all(is_multiple) && tidying(self.matrix.row(first)).is_none();
        let mut factors = involved.iter().filter_map(|&i| tidying(self.matrix.row(i)));
        involved.len() > 1 && factors.any(|factor| !is_easy || !is_small_divisor(&factor))
    }

    /// ±1, then the smallest integer, then other numbers, then the shortest polynomial. The top row wins a tie.
    fn easiest(&self, candidates: &[usize], col: usize) -> usize {
        let (top, entry) = (self.pivots.len(), |i: usize| &self.matrix[(i, col)]);
        // Two integers take the same combination in either order, unless one divides the other.
        if let [first, second] = *candidates
            && let (Some(a), Some(b)) = (entry(first).as_integer(), entry(second).as_integer())
            && first == top
            && !(a % b).is_zero()
        {
            return top;
        }
        let awkwardness = |&i: &usize| {
            let a = entry(i);
            let kind = (!is_unit(a), a.ring().has_indeterminates(), a.as_rational().is_none(), !is_whole(a));
            (kind, a.as_integer().map(BigInt::magnitude), a.terms(), i != top, !a.is_one())
        };
        candidates.iter().copied().min_by_key(awkwardness).unwrap_or(top)
    }

    /// Clears the denominators of rational rows, and divides them by their common factors.
    fn tidy(&mut self, rows: impl Iterator<Item = usize>, ctl: &Control) -> Result<()> {
        let scaling = |(row, factor): (usize, BigRational)| {
            let (top, bottom) = factor.into_raw();
            Ok(RowOp::Scale { row, factor: Scalar::integer(top).div(&Scalar::integer(bottom), ctl)? }.into())
        };
        let ops = rows.filter_map(|i| Some((i, tidying(self.matrix.row(i))?))).map(scaling).collect::<Result<_>>()?;
        self.write(ops, None, ctl)
    }

    /// Makes the pivots at `places` 1.
    fn scale(&mut self, places: &[Place], ctl: &Control) -> Result<()> {
        let unscaled = places.iter().filter(|&&place| !self.matrix[place].is_one());
        let scaling =
            |&place: &Place| Ok(RowOp::Scale { row: place.0, factor: self.matrix[place].inverse(ctl)? }.into());
        let ops = unscaled.map(scaling).collect::<Result<_>>()?;
        self.write(ops, if let [place] = places { Some(*place) } else { None }, ctl)
    }

    /// Makes the entries of `rows` in the pivot's column zero.
    fn clear(&mut self, place @ (source, col): Place, rows: Vec<usize>, ctl: &Control) -> Result<()> {
        let quotients =
            |a: &Matrix<Scalars>| -> Result<Vec<_>> { rows.iter().map(|&i| a[(i, col)].div(&a[place], ctl)).collect() };
        // One division by an awkward pivot is less work than one for each row. Going down, though, a polynomial stays.
        let (pivot, ring) = (&self.matrix[place], self.matrix[place].ring());
        let is_awkward = pivot.as_integer().is_none()
            && (ring.moduli().is_some() && !ring.has_indeterminates()
                || !quotients(&self.matrix)?.iter().all(is_whole));
        if is_awkward && rows.iter().any(|&i| i < source || !ring.has_indeterminates()) {
            self.scale(&[place], ctl)?;
        }
        let combination = |(&row, quotient): (&usize, Scalar)| {
            let scale = match (self.matrix[place].as_integer(), quotient.as_rational()) {
                _ if is_whole(&quotient) || !is_whole(&self.matrix[(row, col)]) => None,
                (_, Some(quotient)) => Some(Scalar::integer(quotient.into_raw().1)),
                (pivot, None) => pivot.map(|pivot| Scalar::integer(pivot.abs())),
            };
            let factor = quotient.mul(scale.as_ref().unwrap_or(&Scalar::integer(1)), ctl)?.neg();
            Ok(Operation { scale, ..RowOp::Add { row, source, factor }.into() })
        };
        let ops = rows.iter().zip(quotients(&self.matrix)?).map(combination).collect::<Result<_>>()?;
        self.write(ops, Some(place), ctl)
    }

    /// From an echelon form to the reduced one.
    fn finish(&mut self, ctl: &Control) -> Result<()> {
        let places = Vec::from_iter(self.pivots.iter().copied().enumerate());
        for &(row, col) in places.iter().rev() {
            let above = self.nonzero_in(col, 0..row);
            if !is_unit(&self.matrix[(row, col)]) && self.is_untidy(&[row], &self.nonzero_in(col, 0..=row), col) {
                self.tidy(0..=row, ctl)?;
            }
            self.clear((row, col), above, ctl)?;
        }
        self.scale(&places, ctl)
    }
}

/// Whether multiplying by it divides by a small integer.
fn is_small_divisor(factor: &BigRational) -> bool {
    factor.numer().magnitude().is_one() && *factor.denom() < LARGE_FACTOR.into()
}

/// The tableaux of an algorithm that recorded each operation with the pivot that it served. The additions of one
/// line to others share a tableau.
pub fn recorded(start: &AnyMatrix, ops: Vec<(Place, Operation)>, ctl: &Control) -> Result<Vec<Tableau>> {
    let source = |op: &Operation| match op.op {
        RowOp::Add { source, .. } => Some((op.on_columns, source)),
        RowOp::Swap(..) | RowOp::Scale { .. } | RowOp::Append { .. } => None,
    };
    let mut matrix = start.dynamic(ctl)?;
    let mut tableaux = vec![Tableau { ops: Vec::new(), matrix: matrix.clone(), pivot: None }];
    for (pivot, op) in ops {
        op.apply(&mut matrix, ctl)?;
        let shares = |last: &mut Tableau| {
            let is_alike = |other: &Operation| source(other) == source(&op) && other.target() != op.target();
            last.pivot == Some(pivot) && source(&op).is_some() && last.ops.iter().all(is_alike)
        };
        let mut ops = tableaux.pop_if(shares).map_or(Vec::new(), |last| last.ops);
        ops.push(op);
        tableaux.push(Tableau { ops, matrix: matrix.clone(), pivot: Some(pivot) });
    }
    Ok(tableaux)
}

/// With a bar after this many columns, if there are more.
pub fn draw(page: &mut Page, tableaux: &[Tableau], bar: Option<usize>) -> Result<()> {
    for Tableau { ops, matrix, pivot } in tableaux {
        let (bar, marks) = (bar.filter(|&bar| bar < matrix.cols()), Vec::from_iter(*pivot));
        let result = Figure { matrix: matrix.stored(page.ctl)?, bar, marks };
        page.steps.push(Step::Rows { ops: ops.clone(), result, is_value: false });
    }
    Ok(())
}
