//! An operation on rows or columns, as a person writes it.

use crate::base::{Control, Result};
use crate::explain::Formula;
use crate::matrix::{Matrix, RowOp};
use crate::scalar::tree::Sum;
use crate::scalar::{Scalar, Scalars};

#[derive(Clone, Debug)]
pub struct Operation {
    pub op: RowOp<Scalar>,
    /// What the changed row is multiplied by first, so that an addition needs no fraction.
    pub scale: Option<Scalar>,
    pub on_columns: bool,
}

impl From<RowOp<Scalar>> for Operation {
    fn from(op: RowOp<Scalar>) -> Operation {
        Operation { op, scale: None, on_columns: false }
    }
}

impl Operation {
    /// The row or column that it changes.
    pub fn target(&self) -> usize {
        match self.op {
            RowOp::Swap(row, _) | RowOp::Scale { row, .. } | RowOp::Add { row, .. } | RowOp::Append { row, .. } => row,
        }
    }

    pub fn is_swap(&self) -> bool {
        matches!(self.op, RowOp::Swap(..))
    }

    /// `R2`, or `C2`.
    pub fn line(&self, k: usize) -> Formula {
        Formula::indexed(if self.on_columns { "C" } else { "R" }, &[k])
    }

    /// The other line of a swap, or else what the target becomes.
    pub fn outcome(&self) -> Formula {
        let multiple = |factor: &Scalar, k: usize| Formula::multiple(factor.clone(), self.line(k));
        match self.op {
            RowOp::Swap(_, k) => self.line(k),
            RowOp::Scale { row: k, ref factor } | RowOp::Append { source: k, ref factor, .. } => {
                Formula::sum([multiple(factor, k)])
            }
            RowOp::Add { row, source, ref factor } => {
                // Mod n the multiple that clears an entry is taken away, not added as n minus that.
                let is_residue = factor.ring().moduli().is_some() && !factor.is_one();
                let is_taken = is_residue || Sum::of(factor, 1).terms.iter().any(|first| first.negative);
                let added = if is_taken {
                    let (minus, term) = multiple(&factor.neg(), source);
                    (!minus, term)
                } else {
                    multiple(factor, source)
                };
                Formula::Sum(vec![multiple(self.scale.as_ref().unwrap_or(&Scalar::integer(1)), row), added])
            }
        }
    }

    /// As it is typed at the board.
    pub fn typed(&self, ctl: &Control) -> Result<String> {
        let line = |k: usize| format!("{}{}", if self.on_columns { 'C' } else { 'R' }, k + 1);
        let terms = match &self.op {
            RowOp::Swap(i, k) => return Ok(format!("{} <-> {}", line(*i), line(*k))),
            RowOp::Scale { row: k, factor } | RowOp::Append { source: k, factor, .. } => vec![(factor.clone(), *k)],
            RowOp::Add { row, source, factor } => {
                vec![(self.scale.clone().unwrap_or(Scalar::integer(1)), *row), (factor.clone(), *source)]
            }
        };
        Ok(format!("{} <- {}", line(self.target()), combination(&terms, &line, ctl)?))
    }

    /// What it multiplies a determinant by, apart from the sign of a swap.
    pub fn stretch(&self) -> Option<&Scalar> {
        if let RowOp::Scale { factor, .. } = &self.op { Some(factor) } else { self.scale.as_ref() }
    }

    pub fn apply(&self, a: &mut Matrix<Scalars>, ctl: &Control) -> Result<()> {
        let turn = |a: &mut Matrix<Scalars>| {
            if self.on_columns {
                *a = a.transpose();
            }
        };
        turn(a);
        if let Some(factor) = self.scale.clone() {
            a.apply(&RowOp::Scale { row: self.target(), factor }, ctl)?;
        }
        a.apply(&self.op, ctl)?;
        turn(a);
        Ok(())
    }
}

/// `2*R2 - (1/3)*R1`, for these factors of lines.
pub fn combination(terms: &[(Scalar, usize)], line: &dyn Fn(usize) -> String, ctl: &Control) -> Result<String> {
    let mut text = String::new();
    for (factor, k) in terms {
        let (is_negative, size) = match factor.ring().moduli() {
            // Mod n a multiple of another line is taken away, as in `outcome`.
            Some(_) if !text.is_empty() && !factor.is_one() => (true, factor.neg().lift(ctl)?),
            Some(_) => (false, factor.lift(ctl)?),
            None => factor.clone().sign_and_size(),
        };
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(is_negative)];
        text += &match size.to_string() {
            _ if size.is_one() => String::new(),
            sum if sum.contains([' ', '/', '-']) => format!("({sum})*"),
            product => format!("{product}*"),
        };
        text += &line(*k);
    }
    Ok(text)
}
