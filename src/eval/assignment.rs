//! The assignments that take a value apart: to entries and slices, from a tuple, and from a legend.

use std::collections::BTreeSet;

use super::call::Binder;
use super::environment::Change;
use super::evaluator::{Evaluator, Local};
use super::indexing;
use crate::base::{Control, Error, Prose, Result, Span, prose, words};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing};
use crate::syntax::Expr;
use crate::value::places::Places;
use crate::value::{Part, Tuple, Value};

/// The block that `value` puts at these places. A vector may lie either way, and a scalar fills them all.
fn block(value: Value, [i, j]: &[Places; 2], ctl: &Control) -> Result<AnyMatrix> {
    let (rows, cols) = (i.all.len(), j.all.len());
    let value = value.laid(false, ctl)?;
    match value {
        Value::Scalar(c) if c.is_zero() => AnyMatrix::diagonal_of(&[], (rows, cols), &c.ring(), ctl),
        Value::Scalar(c) => AnyMatrix::build(&c.ring(), rows, cols, ctl, |_, _| c.clone()),
        _ if i.is_one && j.is_one => {
            Err(Error::new(format!("an entry must be a scalar, and this is {}", value.sized()?.description())))
        }
        Value::Identity(c) if rows == cols => AnyMatrix::scalar(&c, rows, ctl),
        Value::Matrix(a) if a.shape() == (rows, cols) => Ok((*a).clone()),
        Value::Matrix(a) if a.shape() == (cols, rows) && a.is_vector() => Ok(a.transpose()),
        _ => {
            let error = Error::new(format!("this slice is {rows}×{cols}, and cannot take {}", value.description()));
            let is_empty = matches!(value, Value::Matrix(a) if a.shape() == (0, 0));
            Err(if is_empty {
                error.hint(prose!(["delete_row(A, i)"], " and ", ["delete_col(A, j)"], " remove a line"))
            } else {
                error
            })
        }
    }
}

/// A name, or a call of names, as it was written. Anything longer is left out.
fn outline(expr: &Expr) -> String {
    match expr.as_call() {
        Some((name, arguments)) => {
            let names: Option<Vec<_>> = arguments.iter().map(Expr::as_name).collect();
            format!("{name}({})", names.map_or("…".into(), |names| names.join(", ")))
        }
        None => expr.as_name().unwrap_or("…").into(),
    }
}

fn name_each_part(tuple: &Tuple, value: &Expr) -> Prose {
    let labels: Option<Vec<_>> = tuple.parts().iter().map(|part| part.label.as_deref()).collect();
    match labels.filter(|labels| (2..=8).contains(&labels.len()) && labels.iter().all(|label| !label.contains('`'))) {
        Some(labels) => prose!("to name each part, write ", ["{} = {}", labels.join(", "), outline(value)]),
        None => prose!("give a name for each part, or take one, as in ", ["T[1]"]),
    }
}

impl Evaluator<'_> {
    /// The parts of a pasted tuple were assigned before their legend came, and hold its names as indeterminates.
    pub(super) fn apply_legend(&mut self, definitions: &[(String, Expr)]) -> Result<Change> {
        let mut numbers = Vec::new();
        for (name, definition) in definitions {
            if self.environment.variable(name).is_some() {
                return Err(Error::new(format!("{name} is a variable, so the lines above were read with its value"))
                    .hint(format!("write :clear {name}, and paste them again"))
                    .at(definition.span));
            }
            let value = self.value(definition)?;
            let Value::Scalar(number) = value.clone() else {
                return Err(Error::new(format!("a legend names scalars, and this is {}", value.description()))
                    .at(definition.span));
            };
            numbers.push((Symbol::quoted(name), number));
            self.locals.push(Local::new(name, value, Binder::Parameter));
        }
        let (environment, ctl) = (self.environment, self.ctl);
        let mut parts = Vec::new();
        for name in &environment.advice.just_assigned {
            let Some(mut value) = environment.variable(name).cloned() else { continue };
            let held = value.symbols();
            let needed = Vec::from_iter(numbers.iter().filter(|(x, _)| held.contains(x)));
            for (x, number) in &needed {
                value = value.carried(ctl, &|a| a.substitute(*x, number, ctl))?;
            }
            if !needed.is_empty() {
                parts.push(Part { label: Some(name.clone()), value: value.simplest(&Default::default(), ctl)? });
            }
        }
        if parts.is_empty() {
            return Err(Error::new("no assignment right above this legend holds its names")
                .hint("after a single value, where stands at the end of its last line"));
        }
        Value::tuple(parts).map(Change::Variables)
    }

    pub(super) fn set_entries(
        &mut self,
        name: String,
        name_span: Span,
        indices: &[Expr],
        value: &Expr,
    ) -> Result<Change> {
        self.environment
            .variables
            .get(&name)
            .into_iter()
            .for_each(|old| self.state.notes.conditions.append(&old.conditions));
        let old = self.environment.variable(&name);
        let a = match old.map(Value::plain) {
            Some(Value::Matrix(a)) => a,
            Some(other) => return Err(indexing::not_indexable(other).at(name_span)),
            None => {
                let error = Error::new(format!("{name} has no value yet, so it has no entries to change"));
                return Err(error.hint(prose!("start with, for example, ", ["{name} = zeros(3, 3)"])).at(name_span));
            }
        };
        let (places, ctl) = (self.selection(a, indices).map_err(|error| error.at(name_span))?, self.ctl);
        if places.iter().any(|places| BTreeSet::from_iter(&places.all).len() < places.all.len()) {
            return Err(Error::new("this slice names an entry twice").at(name_span.to(indices[indices.len() - 1].span)));
        }
        let here = |error: Error| error.at(value.span);
        let block = block(self.eval(value, None)?, &places, ctl).map_err(here)?;
        let ring = a.ring().join(&block.ring()).map_err(here)?;
        let block = block.image(&ring, ctl).map_err(here)?;
        let [rows, cols] = places.map(|places| places.all);
        // In place, unless the matrix moves to another ring: up to hold the new entries, or down without the old.
        let needed = |part: &AnyMatrix| AnyRing::common(part.values().map(|entry| entry.ring()));
        let (before, after) = (needed(&a.submatrix(&rows, &cols, ctl)?)?, needed(&block)?);
        if ring == a.ring() && before.join(&after)? == after && old.and_then(Value::meaning).is_none() {
            return Ok(Change::Entries(name, [rows, cols], block));
        }
        let mut changed = a.image(&ring, ctl)?;
        changed.overwrite(&rows, &cols, &block, ctl)?;
        Ok(Change::Variable(name, Value::matrix(changed, ctl)?.with_bar(old.and_then(Value::bar))))
    }

    pub(super) fn unpack(&mut self, names: Vec<String>, value: &Expr) -> Result<Change> {
        let tuple = match self.value(value)?.into_plain() {
            Value::Tuple(tuple) => tuple,
            other => {
                let error = Error::new(format!("only a tuple can be unpacked, and this is {}", other.description()));
                return Err(error
                    .hint(match self.environment.outermost(value).map(|builtin| builtin.name()) {
                        Some("eigenvalues") => prose!("for the eigenvectors too, write ", ["P, D = diagonalize(A)"]),
                        _ => prose!(
                            "a tuple is written (1, 2); take the entries of a vector as ",
                            ["v[1]"],
                            " and ",
                            ["v[2]"]
                        ),
                    })
                    .at(value.span));
            }
        };
        if tuple.parts().len() != names.len() {
            let (parts, given) = (words::count(tuple.parts().len(), "part"), words::count(names.len(), "name"));
            return Err(Error::new(format!("a tuple of {parts} cannot be unpacked into {given}"))
                .hint(name_each_part(&tuple, value))
                .at(value.span));
        }
        let labelled = || names.iter().zip(tuple.parts()).filter_map(|(name, part)| Some((name, part.label.as_ref()?)));
        let all: BTreeSet<_> = names.iter().collect();
        if let Some((name, label)) = labelled().find(|(name, label)| name != label && all.contains(label)) {
            return Err(Error::new(format!(
                "a tuple is unpacked in its order, so {name} would take the part labelled {label}"
            ))
            .hint(name_each_part(&tuple, value))
            .at(value.span));
        }
        let named =
            names.into_iter().zip(tuple.values()).map(|(name, value)| Part { label: Some(name), value: value.clone() });
        Value::tuple(named.collect()).map(Change::Variables)
    }
}
