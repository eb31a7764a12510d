//! What a course asks of a list of vectors. `what` names the question, for the refusal in a ring that is no field.

use super::{Family, Space};
use crate::base::{Control, Error, Result, prose};
use crate::linear::basic::echelon;
use crate::linear::{self, Notes};
use crate::scalar::{AnyMatrix, Substitution};

pub enum Coordinates {
    Found(AnyMatrix),
    /// The place of the first vector that has none.
    Outside(usize),
}

impl Family {
    pub fn dimension(&self, what: &str, notes: &mut Notes, ctl: &Control) -> Result<usize> {
        linear::rank(&self.flat(ctl)?.matrix, what, notes, ctl)
    }

    /// The vectors that are no combination of those before them.
    pub fn basis(&self, what: &str, notes: &mut Notes, ctl: &Control) -> Result<Family> {
        self.chosen(&linear::rref(&self.flat(ctl)?.matrix, what, notes, ctl)?.1, ctl)
    }

    /// The weights of a combination that is zero, unless the vectors are independent. Vectors that are dependent in
    /// general are so for every value of their parameters, so then nothing is assumed.
    pub fn relation(&self, what: &str, notes: &mut Notes, ctl: &Control) -> Result<Option<AnyMatrix>> {
        let (a, mut assumed) = (self.flat(ctl)?.matrix, Notes::default());
        if linear::rank(&a, what, &mut assumed, ctl)? == a.cols() {
            notes.append(assumed);
            return Ok(None);
        }
        linear::nullspace(&a, &mut assumed, ctl)?.column(0, ctl)?.primitive(ctl).map(Some)
    }

    /// Whether each of the others is a combination of these.
    pub fn spans(&self, others: &Family, what: &str, notes: &mut Notes, ctl: &Control) -> Result<bool> {
        holds_all(&self.followed_by(others, ctl)?.flat(ctl)?.matrix, self.count(), what, notes, ctl)
    }

    /// Without the vectors that are combinations of those before them. Mod a composite, what is left may be no basis.
    pub fn generators(&self, what: &str, notes: &mut Notes, ctl: &Control) -> Result<Family> {
        let a = self.flat(ctl)?.matrix;
        if !linear::is_composite(&a.ring()) {
            return self.basis(what, notes, ctl);
        }
        let (mut kept, task) = (Vec::new(), ctl.task(a.cols()));
        for j in 0..a.cols() {
            task.advance(1)?;
            kept.push(j);
            if holds_all(&a.columns(&kept, ctl)?, kept.len() - 1, what, notes, ctl)? {
                kept.pop();
            }
        }
        self.chosen(&kept, ctl)
    }

    /// A column of coordinates in this basis for each of the others.
    pub fn coordinates(&self, others: &Family, what: &str, notes: &mut Notes, ctl: &Control) -> Result<Coordinates> {
        let a = self.followed_by(others, ctl)?.flat(ctl)?.matrix;
        let (rref, pivots) = linear::rref(&a, what, notes, ctl)?;
        if let Some(j) = (0..self.count()).find(|&j| pivots.get(j) != Some(&j)) {
            let vector = self.vector(j, ctl)?.brief();
            let fault = if j == 0 { "is zero" } else { "is a combination of those before it" };
            return Err(Error::new(format!("these vectors are no basis: vector {}, {vector}, {fault}", j + 1))
                .hint(prose!(["basis(…)"], " keeps those that are independent")));
        }
        if let Some(outside) = pivots.get(self.count()) {
            return Ok(Coordinates::Outside(outside - self.count()));
        }
        let (rows, cols) = (Vec::from_iter(0..self.count()), Vec::from_iter(self.count()..a.cols()));
        rref.submatrix(&rows, &cols, ctl).map(Coordinates::Found)
    }

    /// The combinations of these vectors whose weights make the `images` cancel.
    pub fn kernel(&self, images: &Family, what: &str, notes: &mut Notes, ctl: &Control) -> Result<Space> {
        Space::new(self.combined(&images.relations(what, notes, ctl)?, ctl)?, what, ctl)
    }

    /// What the spans of two families share: a relation among all the vectors has a side in each.
    pub fn intersection(&self, others: &Family, what: &str, notes: &mut Notes, ctl: &Control) -> Result<Space> {
        let weights = self.followed_by(others, ctl)?.relations(what, notes, ctl)?.top_rows(self.count(), ctl)?;
        Space::new(self.combined(&weights, ctl)?.tidied(ctl)?, what, ctl)
    }

    /// A basis of the weights of the combinations that are zero.
    pub(super) fn relations(&self, what: &str, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
        let a = self.flat(ctl)?.matrix;
        if !linear::is_composite(&a.ring()) {
            linear::check_field(&a.ring(), what, ctl)?;
        }
        linear::nullspace(&a, notes, ctl)
    }

    /// Multiples of rational vectors that have whole entries with no common factor, and a positive first one.
    pub fn tidied(self, ctl: &Control) -> Result<Family> {
        let flat = self.flat(ctl)?.matrix;
        if !flat.scalars().all(|entry| entry.as_rational().is_some()) {
            return Ok(self);
        }
        let mut columns = self.entries.each_column(ctl)?;
        for (column, constants) in columns.iter_mut().zip(flat.each_column(ctl)?) {
            let Some(i) = constants.scalars().position(|entry| !entry.is_zero()) else { continue };
            let first = constants.primitive(ctl)?.entry(i, 0).abs(ctl)?;
            *column = column.scale(&first.div(&constants.entry(i, 0), ctl)?, ctl)?;
        }
        Ok(self.with_entries(self.entries.beside(&columns, ctl)?.lowered(ctl)?))
    }
}

/// Whether the first `count` columns span all the columns.
pub fn holds_all(a: &AnyMatrix, count: usize, what: &str, notes: &mut Notes, ctl: &Control) -> Result<bool> {
    if linear::is_composite(&a.ring()) {
        let [first, others] = [0..count, count..a.cols()].map(|places| a.columns(&Vec::from_iter(places), ctl));
        let others = others?;
        return Ok(others.is_zero() || count > 0 && linear::solve(&first?, &others, notes, ctl)?.is_some());
    }
    if a.is_sparse() {
        let first = a.columns(&Vec::from_iter(0..count), ctl)?;
        return Ok(linear::rank(a, what, notes, ctl)? == linear::rank(&first, what, notes, ctl)?);
    }
    let echelon::Reduced { pivots, minor, .. } = echelon::reduced(a, what, ctl)?;
    let holds = pivots.iter().all(|&j| j < count);
    let stays_right = |point: &Substitution| {
        let mut further = Notes::default();
        Ok(holds_all(&a.at(point, ctl)?, count, what, &mut further, ctl)? == holds && further.is_empty())
    };
    notes.assume_unless(a, &[minor], &stays_right, ctl)?;
    Ok(holds)
}
