//! Matrices that have one row or one column only by chance.
//!
//! `norm`, `independent` and their kin read a lone row as one vector, and `diag` a row or a column as a diagonal. A claim
//! about all m×n matrices means neither, so a sample on which such an argument shrinks to a line is no test of it.

use super::{Builtin, Call};
use crate::base::{Error, Result, Span};
use crate::syntax::Clause;
use crate::value::Value;

/// The arguments of those built-ins that have had several rows and several columns, on some sample.
#[derive(Default)]
pub struct WholeMatrices(Vec<Span>);

impl Builtin {
    pub fn reads_lines_as_vectors(&self) -> bool {
        self.clauses.contains(&Clause::FunctionsOf) || self.reads_diagonal
    }
}

impl Call<'_> {
    /// While a claim is tested on samples, refuses an argument that is a line now and a whole matrix elsewhere.
    pub(super) fn check_lines(&mut self) -> Result<()> {
        let Some(WholeMatrices(whole)) = &mut self.host.state().whole_matrices else { return Ok(()) };
        let name = self.builtin.name();
        for (argument, value) in self.arguments.iter().zip(&self.values) {
            // A subspace knows which its vectors are.
            let value = value.as_ref().filter(|value| self.builtin.reads_lines_as_vectors() && !value.is_subspace());
            let Some(Value::Matrix(a)) = value.map(Value::plain) else { continue };
            let is_misread =
                a.rows() == 1 && a.cols() > 1 || a.cols() == 1 && a.rows() > 1 && self.builtin.reads_diagonal;
            match whole.contains(&argument.span) {
                true if is_misread => {
                    let cause = format!("{name} reads this {} matrix as one vector", a.size());
                    return Err(Error::new(cause).at(argument.span));
                }
                false if a.rows() > 1 && a.cols() > 1 => whole.push(argument.span),
                _ => {}
            }
        }
        Ok(())
    }
}
