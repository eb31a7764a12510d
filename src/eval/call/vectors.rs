//! Arguments that are lists of vectors, or the names of functions.

use std::ops::Range;
use std::sync::Arc;

use super::{Call, Target};
use crate::base::Result;
use crate::eval::lists::{List, Reader, Role};
use crate::eval::value::Value;
use crate::linear::vectors::{Family, Shape, Space, Variables};
use crate::scalar::AnyMatrix;
use crate::syntax::{Clause, Cue};

impl<'c> Call<'c> {
    /// The variables that the call names, if it does.
    pub fn named_variables(&self) -> Result<Option<Variables>> {
        let named = self.letters_after(Clause::FunctionsOf)?;
        Ok((!named.is_empty()).then(|| named.into_iter().collect()))
    }

    /// The function that argument k names. Where a name is also a variable, it means the variable.
    pub fn function(&self, k: usize) -> Option<&'c str> {
        let name = self.arguments.get(k)?.as_name()?;
        let has_value = self.host.is_assigned(name) || name == "I";
        (!has_value && self.host.target(name).is_some()).then_some(name)
    }

    /// A list of vectors for each run of arguments, all in one space.
    pub fn families<const N: usize>(&mut self, runs: [(Range<usize>, Role); N]) -> Result<[Family; N]> {
        let mut families = self.each_family(&runs)?.into_iter();
        Ok(std::array::from_fn(|_| families.next().expect("there is a family for each run")))
    }

    pub fn each_family(&mut self, runs: &[(Range<usize>, Role)]) -> Result<Vec<Family>> {
        let mut lists = Vec::new();
        for (run, role) in runs {
            let item = |k: usize| Ok((self.listed_vectors(k)?, Some(self.arguments[k].span)));
            lists.push(List { items: run.clone().map(item).collect::<Result<_>>()?, role: *role });
        }
        let reader = Reader { what: self.builtin.name(), named: self.named_variables()?, ctl: self.ctl };
        reader.read(&lists, &mut self.host.ledger().notes)
    }

    /// These arguments as one list.
    pub fn family(&mut self, run: Range<usize>, role: Role) -> Result<Family> {
        self.families([(run, role)]).map(|[family]| family)
    }

    /// The first argument, which is one vector, and the list in the `others`.
    pub fn vector_and_family(&mut self, others: Range<usize>, role: Role) -> Result<[Family; 2]> {
        match self.exact(0)? {
            other @ Value::Space(_) => Err(self.needs(0, "a vector", &other).hint("U <= W asks whether U lies in W")),
            given => match self.families([(0..1, Role::Vector), (others, role)])? {
                [vector, _] if vector.count() != 1 => Err(self.needs(0, "one vector", &given)),
                both => Ok(both),
            },
        }
    }

    /// The first argument, a matrix whose columns are asked about. A line of polynomials looks like a list of them.
    pub fn columns(&mut self) -> Result<Arc<AnyMatrix>> {
        let a = self.matrix(0)?;
        if a.is_vector() && a.rows() * a.cols() > 1 && a.symbols().iter().any(|x| x.is_main() && !x.is_pi()) {
            self.note([format!(
                "{} takes this as a {} matrix; for its entries as vectors, see independent, dim, basis and gram_schmidt(…, f)",
                self.builtin.name(),
                a.size()
            )]);
        }
        Ok(a)
    }

    /// Argument k. The vectors of a `rowspace(…)` are its rows.
    fn listed_vectors(&mut self, k: usize) -> Result<Value> {
        let called = self.arguments[k].as_call().and_then(|(name, _)| self.host.target(name));
        match self.exact(k)? {
            Value::Matrix(a) if matches!(called, Some(Target::Builtin(builtin)) if builtin.name() == "rowspace") => {
                Ok(Space::of_basis(Family::new(Shape::Matrix(1, a.cols()), a.transpose())).into())
            }
            value => {
                let is_rows =
                    |a: &AnyMatrix| self.arguments[k].cue() == Some(&Cue::ListOfRows) || is_wide_and_reduced(a);
                if matches!(&value, Value::Matrix(a) if a.rows() > 1 && a.cols() > 1 && is_rows(a))
                    && self.builtin.name() != "matrix"
                {
                    self.note(["a lone matrix stands for its columns; for its rows, give its transpose".into()]);
                }
                Ok(value)
            }
        }
    }
}

/// As `rowspace` gives it: each row starts with a 1, further right than the one before.
fn is_wide_and_reduced(a: &AnyMatrix) -> bool {
    let start = |i: usize| (0..a.cols()).find(|&j| !a.entry(i, j).is_zero()).filter(|&j| a.entry(i, j).is_one());
    let starts: Option<Vec<usize>> = (0..a.rows()).map(start).collect();
    a.rows() < a.cols() && starts.is_some_and(|starts| starts.is_sorted_by(|a, b| a < b))
}
