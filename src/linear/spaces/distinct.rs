//! What it takes for the functions that vectors are flattened by to stay independent, as their parameters vary.
//!
//! Exponentials stay so while no two rates meet. Powers and roots, such as xⁿ or √(x + a), can fall into the span of
//! several other functions at once, so they are judged by the Wronskian of all.

use super::Family;
use crate::base::{Arrange, Control, Error, Result, words};
use crate::linear::{self, Notes, conditions};
use crate::scalar::{AnyMatrix, Scalar, Substitution};

impl Family {
    /// Assumes what it takes for the columns of `flat` to have the relations that the vectors have.
    pub fn assume_distinct_terms(&self, notes: &mut Notes, ctl: &Control) -> Result<()> {
        if !matches!(self.entries, AnyMatrix::Closed(_)) || self.parameters().is_empty() {
            return Ok(());
        }
        let (denominator, is_variable) = (self.common_denominator(ctl)?, |x| self.variables.contains(&x));
        for i in 0..self.entries.rows() {
            let cleared = self.cleared(i, &denominator, ctl)?;
            let Some([functions, bases]) = Scalar::terms_with_varying_bases(&cleared, &is_variable, ctl)? else {
                notes.assume(&Scalar::gaps_between_terms(&cleared, &is_variable, ctl)?, ctl)?;
                continue;
            };
            let mut nonzero = Vec::new();
            for f in bases.iter().chain([&self.wronskian(&functions, ctl)?]) {
                nonzero.extend(self.keeping_nonzero(f, ctl)?);
            }
            // A lone vector may hold the unknowns of an equation, whose solutions its rank does not show.
            let stays_right = |point: &Substitution| Ok(self.count() > 1 && self.keeps_relations(point, ctl)?);
            notes.assume_unless(&self.flat(ctl)?.matrix, &nonzero, &stays_right, ctl)?;
        }
        Ok(())
    }

    /// Whether the vectors have no more relations at this point than their general coefficients give them there.
    fn keeps_relations(&self, point: &Substitution, ctl: &Control) -> Result<bool> {
        let (special, mut further) = (self.with_entries(self.entries.at(point, ctl)?), Notes::default());
        special.assume_distinct_terms(&mut further, ctl)?;
        let expected = linear::rank(&self.flat(ctl)?.matrix.at(point, ctl)?, "rank", &mut further, ctl)?;
        Ok(special.dimension("rank", &mut further, ctl)? == expected && further.is_empty())
    }

    /// The derivative along the curve on which the variables are x, eˣ, exp(eˣ), …, which meets no algebraic relation.
    fn derivative(&self, f: &Scalar, ctl: &Control) -> Result<Scalar> {
        let (mut sum, mut speed) = (Scalar::integer(0), Scalar::integer(1));
        for (k, &x) in self.variables.iter().enumerate() {
            if k > 0 {
                speed = speed.mul(&Scalar::indeterminate(x), ctl)?;
            }
            sum = sum.add(&f.derivative(x, ctl)?.mul(&speed, ctl)?, ctl)?;
        }
        Ok(sum)
    }

    /// The Wronskian over the product of the functions. They are independent wherever it is not the zero function.
    fn wronskian(&self, functions: &[Scalar], ctl: &Control) -> Result<Scalar> {
        let (n, mut entries) = (functions.len(), Vec::new());
        for f in functions {
            let rate = self.derivative(f, ctl)?.div(f, ctl)?;
            let mut quotient = Scalar::integer(1);
            for _ in 1..n {
                let next = self.derivative(&quotient, ctl)?.add(&quotient.mul(&rate, ctl)?, ctl)?;
                entries.push(std::mem::replace(&mut quotient, next));
            }
            entries.push(quotient);
        }
        linear::det(&AnyMatrix::from_scalars(n, n, &entries, ctl)?, ctl)
    }

    /// Constants that, where none is zero, keep f from being the zero function.
    fn keeping_nonzero(&self, f: &Scalar, ctl: &Control) -> Result<Vec<Scalar>> {
        let (top, is_variable) = ([f.numerator()], |x| self.variables.contains(&x));
        if f.is_zero() || Scalar::terms_with_varying_bases(&top, &is_variable, ctl)?.is_some() {
            let parameters = words::list(self.parameters(), "and");
            return Err(Error::new(format!("cannot decide for which {parameters} these functions stay distinct"))
                .hint("give the parameters values with subs"));
        }
        let terms = Scalar::in_common_terms(&top, &is_variable, ctl)?;
        let coefficients = terms.into_iter().flat_map(|(_, row)| row).filter(|(_, c)| !c.is_zero());
        // Any one coefficient will do. That with the fewest factors assumes least.
        let mut choices = coefficients.map(|(_, c)| conditions::factors(&[c], ctl)).collect::<Result<Vec<_>>>()?;
        choices.arrange_by_key(Vec::len);
        let gaps = Scalar::gaps_between_terms(&top, &is_variable, ctl)?;
        Ok(choices.into_iter().take(1).flatten().chain(gaps).collect())
    }
}
