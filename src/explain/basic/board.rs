//! A row reduction that a person leads: its positions so far, and what can be said of the last.

use std::sync::Arc;

use super::reduction::{Goal, eliminate};
use crate::base::{Control, Error, Result, unless_refused};
use crate::explain::{Figure, Operation, Step};
use crate::linear::{self, Conditions};
use crate::matrix::RowOp;
use crate::scalar::{AnyMatrix, Scalar};

/// What a matrix is reduced for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exercise {
    Matrix,
    System,
    Inverse,
    Determinant,
}

#[derive(Debug)]
pub struct Position {
    /// What made it from the one before.
    pub ops: Vec<Operation>,
    pub matrix: AnyMatrix,
    /// The first determinant is this times that of the matrix.
    pub factor: Scalar,
    /// Where all the operations so far can be undone.
    pub conditions: Conditions,
}

/// A clone shares its positions with the original.
#[derive(Clone, Debug)]
pub struct Board {
    pub exercise: Exercise,
    pub bar: Option<usize>,
    /// What the first matrix is called.
    name: String,
    before: Vec<Arc<Position>>,
    pub now: Arc<Position>,
}

impl Board {
    pub fn new(exercise: Exercise, name: &str, matrix: AnyMatrix, bar: Option<usize>, conditions: Conditions) -> Board {
        let now = Arc::new(Position { ops: Vec::new(), matrix, factor: Scalar::integer(1), conditions });
        Board { exercise, bar, name: name.into(), before: Vec::new(), now }
    }

    /// Each operation can be undone where the conditions hold.
    pub fn after(&self, ops: Vec<Operation>, conditions: Conditions, ctl: &Control) -> Result<Board> {
        let (mut matrix, mut factor) = (self.now.matrix.dynamic(ctl)?, self.now.factor.clone());
        for op in &ops {
            op.apply(&mut matrix, ctl)?;
            factor = match op.stretch() {
                Some(stretch) => factor.div(stretch, ctl)?,
                None if op.is_swap() => factor.neg(),
                None => factor,
            };
        }
        let now = Arc::new(Position { ops, matrix: matrix.stored(ctl)?.lowered(ctl)?, factor, conditions });
        Ok(Board { before: [&self.before[..], std::slice::from_ref(&self.now)].concat(), now, ..self.clone() })
    }

    pub fn undone(&self) -> Result<Board> {
        let mut board = self.clone();
        board.now = board.before.pop().ok_or_else(|| Error::new("there is no operation to take back"))?;
        Ok(board)
    }

    /// The positions from the first to the last.
    pub fn steps(&self) -> Vec<Step> {
        self.before.iter().chain([&self.now]).map(|position| self.drawn(position, position.ops.clone())).collect()
    }

    pub fn drawn(&self, position: &Position, ops: Vec<Operation>) -> Step {
        let result = Figure { bar: self.bar, ..Figure::of(&position.matrix) }.marked(position.matrix.settled_pivots());
        Step::Rows { ops, result, is_value: false }
    }

    /// The count of a determinant, and what the last operations have reached.
    pub fn remarks(&self) -> Vec<String> {
        let before = self.before.last().map_or(Vec::new(), |before| self.milestones(&before.matrix));
        let news = self.milestones(&self.now.matrix).into_iter().filter(|own| !before.contains(own));
        let factor = match self.now.factor.brief().replace('*', "·") {
            _ if self.now.factor.is_one() => String::new(),
            sum if sum.contains([' ', '/']) => format!("({sum})·"),
            number => {
                if number == "-1" {
                    "-".into()
                } else {
                    format!("{number}·")
                }
            }
        };
        let count =
            (self.exercise == Exercise::Determinant).then(|| format!("det({}) = {factor}det(board)", self.name));
        count.into_iter().chain(news).collect()
    }

    fn milestones(&self, a: &AnyMatrix) -> Vec<String> {
        if self.exercise == Exercise::Determinant {
            let remark = "the board is triangular, so its determinant is the product of its diagonal";
            return Vec::from_iter(a.is_triangular().then(|| remark.into()));
        }
        let past_bar = |i: usize| a.leading(i).filter(|&j| self.bar.is_some_and(|bar| j >= bar)).map(|j| (i, j));
        let impossible = (0..a.rows()).find_map(past_bar).map(|(i, j)| {
            let (row, right) = (i + 1, a.entry(i, j));
            match self.exercise {
                Exercise::Inverse => format!("row {row} of the left half is zero, so there is no inverse"),
                _ if right.is_constant() => format!("row {row} says 0 = {}, so there is no solution", right.brief()),
                _ => format!("row {row} says 0 = {}, so there is a solution only where that holds", right.brief()),
            }
        });
        let form = match a.is_reduced_echelon() {
            true if self.exercise == Exercise::Inverse && impossible.is_none() => {
                Some("this is reduced echelon form, and its right half is the inverse")
            }
            true => Some("this is reduced echelon form"),
            false => a.is_echelon().then_some("this is an echelon form"),
        };
        form.map(String::from).into_iter().chain(impossible).collect()
    }

    /// What `steps` would do next. `None` if the work is done.
    pub fn hint(&self, ctl: &Control) -> Result<Option<Operation>> {
        let (whole, is_determinant) = (&self.now.matrix, self.exercise == Exercise::Determinant);
        // No pivot is taken after the bar of an inverse, or where one with a letter would hide when there are solutions.
        let last = self.bar.filter(|_| self.exercise == Exercise::Inverse || whole.ring().has_indeterminates());
        let a = &whole.columns(&Vec::from_iter(0..last.unwrap_or(whole.cols())), ctl)?;
        if is_determinant && a.is_triangular() {
            return Ok(None);
        }
        if !linear::has_field(&a.ring(), ctl)? {
            return with_zero_divisors(a, !is_determinant, ctl);
        }
        let done = eliminate(a, a.cols(), if is_determinant { Goal::Echelon } else { Goal::Reduced }, ctl)?;
        Ok(done.tableaux.into_iter().flat_map(|tableau| tableau.ops).next())
    }
}

/// A unit is the pivot where there is one. Otherwise Euclid's algorithm runs down the column.
fn with_zero_divisors(a: &AnyMatrix, goes_up: bool, ctl: &Control) -> Result<Option<Operation>> {
    let (pivots, inverse) = (a.settled_pivots(), |i, j| unless_refused(a.entry(i, j).inverse(ctl)));
    let clearing = |row, source, factor: Scalar| Ok(Some(RowOp::Add { row, source, factor: factor.neg() }.into()));
    let top = pivots.len();
    if let Some(j) = (top..a.rows()).filter_map(|i| a.leading(i)).min() {
        let rows = Vec::from_iter((top..a.rows()).filter(|&i| a.leading(i) == Some(j)));
        let mut sizes = Vec::new();
        for &i in &rows {
            let unit = inverse(i, j)?;
            sizes.push((unit.is_none(), unit.map_or(a.entry(i, j).lift(ctl)?.as_integer().cloned(), |_| None), i));
        }
        let Some((_, size, source)) = sizes.into_iter().min() else { return Ok(None) };
        let Some(&row) = rows.iter().find(|&&i| i != source) else { return Ok(Some(RowOp::Swap(top, source).into())) };
        return match (inverse(source, j)?, size.zip(a.entry(row, j).lift(ctl)?.as_integer())) {
            (Some(inverse), _) => clearing(row, source, a.entry(row, j).mul(&inverse, ctl)?),
            (None, Some((size, other))) => clearing(row, source, Scalar::integer(other / size)),
            (None, None) => Err(Error::new(format!("there is no hint: column {} has no unit for a pivot", j + 1))),
        };
    }
    for &(i, j) in pivots.iter().rev().filter(|_| goes_up) {
        match (inverse(i, j)?, (0..i).find(|&above| !a.entry(above, j).is_zero())) {
            (Some(factor), _) if !factor.is_one() => return Ok(Some(RowOp::Scale { row: i, factor }.into())),
            (Some(_), Some(above)) => return clearing(above, i, a.entry(above, j)),
            _ => {}
        }
    }
    Ok(None)
}
