//! The working of questions about vectors of any kind: their translation into columns, and then the elimination.

pub mod axioms;
pub mod closure;
mod functions;
pub mod maps;
pub mod norms;
pub mod orthogonal;
pub mod products;
pub mod questions;
pub mod vectors;

use self::vectors::Letters;
use super::{Formula, Page, listed, phrases, say};
use crate::base::{Control, Result};
use crate::linear::spaces::{Family, Flat, Shape, Vector};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

impl From<Vector> for Formula {
    fn from(vector: Vector) -> Formula {
        match vector {
            Vector::Scalar(a) => a.into(),
            Vector::Matrix(a) => Formula::matrix(&a),
        }
    }
}

/// Vectors, and what the working calls each.
#[derive(Clone)]
struct Listed {
    family: Family,
    names: Vec<Formula>,
}

impl Listed {
    /// A single vector needs no number.
    fn new(letters: Letters, family: &Family, others: &[&Family]) -> Listed {
        let letter = letters.free(&Vec::from_iter(others.iter().chain([&family]).map(|each| &each.entries)));
        let name = |j| if family.count() == 1 { Formula::name(letter) } else { Formula::indexed(letter, &[j]) };
        Listed { family: family.clone(), names: (0..family.count()).map(name).collect() }
    }

    fn drawn(&self, j: usize, ctl: &Control) -> Result<Formula> {
        self.family.vector(j, ctl).map(Formula::from)
    }

    fn define(&self, page: &mut Page) -> Result<()> {
        let mut chains = Vec::new();
        for (j, name) in self.names.iter().enumerate() {
            let drawn = self.drawn(j, page.ctl)?;
            page.given_as(name, drawn.clone());
            chains.push(vec![name.clone(), drawn]);
        }
        page.equations(chains);
        Ok(())
    }

    fn followed_by(&self, others: &Listed, ctl: &Control) -> Result<Listed> {
        Ok(Listed {
            family: self.family.followed_by(&others.family, ctl)?,
            names: [&self.names[..], &others.names].concat(),
        })
    }

    /// The combination with a column of weights, in names.
    fn combination(&self, weights: &AnyMatrix) -> Formula {
        let terms = weights.scalars().zip(&self.names).filter(|(c, _)| !c.is_zero());
        Formula::sum(terms.map(|(c, name)| Formula::multiple(c, name.clone())))
    }

    /// The same, and then its value.
    fn worked_out(&self, weights: &AnyMatrix, ctl: &Control) -> Result<Vec<Formula>> {
        Ok(vec![self.combination(weights), self.family.combined(weights, ctl)?.vector(0, ctl)?.into()])
    }

    /// Says how the vectors become the columns of a matrix, and returns that.
    fn translate(&self, page: &mut Page) -> Result<AnyMatrix> {
        self.by_coefficients(page, true)
    }

    /// A relation among the coefficients is one among the functions. Only the converse `needs_reason`.
    fn by_coefficients(&self, page: &mut Page, needs_reason: bool) -> Result<AnyMatrix> {
        let Flat { matrix, denominator, rows } = self.family.flat(page.ctl)?;
        if !denominator.is_one() {
            say!(page, "Multiply each by ", denominator, ", which keeps the relations among them.");
        }
        match self.family.shape {
            _ if rows.is_empty() => say!(page, "They are all zero, so their matrix has no rows."),
            Shape::Scalar => {
                let parts = Vec::from_iter(rows.iter().map(|(_, function)| function.clone()));
                let parts = self.family.with_entries(AnyMatrix::from_scalars(1, parts.len(), &parts, page.ctl)?);
                if needs_reason && functions::need_a_reason(&parts) {
                    say!(page, "All are combinations of ", listed(parts.entries.scalars()), ", which are independent.");
                    functions::show_independent(page, &parts)?;
                }
                let functions = listed(rows.into_iter().map(|(_, function)| function));
                let noun =
                    if self.family.entries.scalars().all(|a| a.is_polynomial()) { "polynomial" } else { "function" };
                say!(page, format!("Write each {noun} by its coefficients of "), functions, ", as a column.");
            }
            _ if self.family.has_variables() => {
                say!(page, "Write each vector as the column of its coefficients of ", by_entry(&rows), ".");
            }
            shape if shape.is_line() => say!(page, "Make the vectors the columns of a matrix."),
            _ => say!(page, "Write each matrix as the column of its entries, row by row."),
        }
        Ok(matrix)
    }
}

/// `1 and t in entry 1; t² in entry 2`.
fn by_entry(rows: &[(usize, Scalar)]) -> Vec<super::Phrase> {
    let entry = |(k, run): (usize, &[(usize, Scalar)])| {
        let functions = listed(run.iter().map(|(_, function)| function.clone()));
        phrases![(k > 0).then_some("; "), functions, format!(" in entry {}", run[0].0 + 1)]
    };
    rows.chunk_by(|a, b| a.0 == b.0).enumerate().flat_map(entry).collect()
}

/// The start of `solve(… for all x)`.
pub fn equate(page: &mut Page, Flat { denominator, rows, .. }: &Flat) {
    if !denominator.is_one() {
        say!(page, "Multiply both sides by ", denominator.clone(), ".");
    }
    let functions = match rows.iter().any(|(entry, _)| *entry != rows[0].0) {
        true => by_entry(rows),
        false => listed(rows.iter().map(|(_, function)| function.clone())),
    };
    match rows.len() {
        0 => say!(page, "The two sides are the same, whatever the unknowns are."),
        _ => say!(page, "Two functions are equal if their coefficients are. Equate those of ", functions, "."),
    }
}

/// The start of `solve(A*X = B)`.
pub fn matrix_unknown(page: &mut Page, name: &str, entries: &AnyMatrix) {
    let (letter, digits) = Symbol::split(Symbol::quoted(name).name());
    let name = Formula::Name(if letter.len() == 1 { letter } else { "X" }, digits.parse().into_iter().collect());
    say!(page, "Name the entries of ", name.clone(), ".");
    page.equation([name, Formula::matrix(entries)]);
}
