//! Vectors as columns of constants, which have the same relations.

use rustc_hash::FxHashMap;

use super::Family;
use crate::base::{Control, Result, limits};
use crate::scalar::{AnyMatrix, AnyRing, Scalar};

pub struct Flat {
    /// A column for each vector. It holds no variable.
    pub matrix: AnyMatrix,
    /// What the vectors were multiplied by, so that no variable stands below a line.
    pub denominator: Scalar,
    /// For each row, the entry of the vectors that it comes from, and the function whose coefficients it holds.
    pub rows: Vec<(usize, Scalar)>,
}

impl Family {
    pub fn has_variables(&self) -> bool {
        !self.variables.is_empty() && !self.entries.symbols().is_disjoint(&self.variables)
    }

    pub fn flat(&self, ctl: &Control) -> Result<Flat> {
        let (length, count) = self.entries.shape();
        if !self.has_variables() {
            let rows = (0..length).map(|i| (i, Scalar::integer(1))).collect();
            return Ok(Flat { matrix: self.entries.clone(), denominator: Scalar::integer(1), rows });
        }
        let denominator = self.common_denominator(ctl)?;
        let is_variable = |x| self.variables.contains(&x);
        let (mut rows, mut coefficients) = (Vec::new(), FxHashMap::default());
        let task = ctl.task(length);
        for i in 0..length {
            task.advance(1)?;
            let cleared = self.cleared(i, &denominator, ctl)?;
            for (function, row) in Scalar::in_common_terms(&cleared, &is_variable, ctl)? {
                coefficients.extend(row.into_iter().map(|(j, c)| ((rows.len(), j), c)));
                rows.push((i, function));
            }
            limits::check_shape(rows.len(), count)?;
        }
        let ring = AnyRing::common(coefficients.values().map(Scalar::ring))?.join(&self.entries.ring().least())?;
        let entry = |i, j| coefficients.get(&(i, j)).cloned().unwrap_or(Scalar::integer(0));
        Ok(Flat { matrix: AnyMatrix::build(&ring, rows.len(), count, ctl, entry)?, denominator, rows })
    }

    /// Entry i of each vector, times the common denominator.
    pub(super) fn cleared(&self, i: usize, denominator: &Scalar, ctl: &Control) -> Result<Vec<Scalar>> {
        (0..self.count()).map(|j| self.entries.entry(i, j).mul(denominator, ctl)).collect()
    }

    /// The least common multiple of the denominators that hold a variable.
    pub(super) fn common_denominator(&self, ctl: &Control) -> Result<Scalar> {
        let mut common = Scalar::integer(1);
        for pole in self.entries.poles().iter().filter(|pole| !pole.symbols().is_disjoint(&self.variables)) {
            common = common.mul(&common.div(pole, ctl)?.denominator(), ctl)?;
        }
        Ok(common)
    }
}
