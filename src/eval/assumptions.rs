//! `assume`: conditions for the rest of the run. They join those of a statement wherever their letters are read.

use std::sync::Arc;

use super::environment::{Change, Environment};
use super::evaluator::Evaluator;
use crate::base::{Control, Error, Result, prose};
use crate::closed::signs::Oracle;
use crate::linear::conditions::Condition;
use crate::linear::conditions::signs::Assumptions;
use crate::linear::{Conditions, Property};
use crate::scalar::Scalar;
use crate::scalar::spelling::Notation;
use crate::syntax::{Expr, Kind, Relation};
use crate::value::Value;

impl Environment {
    /// The control under which the signs that are assumed are known.
    pub(super) fn knowing(&self, ctl: &Control) -> Control {
        let oracle = || Arc::new(Box::new(self.assumptions.clone()) as Box<dyn Oracle>) as _;
        ctl.with_setting((!self.assumptions.0.is_empty()).then(oracle))
    }

    /// The conditions that a note must still state.
    pub(super) fn beyond_assumptions(&self, conditions: &Conditions, ctl: &Control) -> Conditions {
        let mut news = conditions.clone();
        news.retain(|own| self.assumptions.0.is_empty() || !self.assumptions.imply(own, ctl).unwrap_or(false));
        news
    }

    /// Each as the statement that makes it.
    pub fn assumed(&self, notation: &dyn Notation) -> Vec<String> {
        let line = |Condition { property, of }: &Condition| {
            let rest = match property {
                Property::Positive => "> 0",
                Property::NotNegative => ">= 0",
                Property::Integer => "in Z",
                Property::Real => "in R",
                _ => "!= 0",
            };
            format!("assume {} {rest}", of.written(notation))
        };
        self.assumptions.0.iter().map(line).collect()
    }
}

impl Evaluator<'_> {
    /// The value of a name, whose letters bring their assumptions.
    pub(super) fn under_assumptions(&mut self, value: Value) -> Value {
        let Assumptions(all) = &self.environment.assumptions;
        if !all.is_empty() {
            self.state.notes.conditions.append(&all.about(value.symbols()));
        }
        value
    }

    pub(super) fn assume(&mut self, conditions: &[Expr]) -> Result<Change> {
        let mut all = self.environment.assumptions.clone();
        for written in conditions.iter().flat_map(Expr::conjuncts) {
            let new = self.assumption(written).map_err(|error| error.at(written.span))?;
            if all.contradict(&new, self.ctl)? {
                let cause = if all.0.about(new.of.symbols()).is_empty() {
                    "no real numbers meet this, so it contradicts itself"
                } else {
                    "this contradicts what is assumed"
                };
                return Err(Error::new(cause)
                    .hint(":vars lists the assumptions, and :clear with a letter drops those on it")
                    .at(written.span));
            }
            all.0.insert(new.property, new.of);
        }
        self.state.notes.conditions = Conditions::default();
        Ok(Change::Assumptions(all))
    }

    fn assumption(&mut self, written: &Expr) -> Result<Condition> {
        let refusal = || {
            Error::new("assume takes inequalities, !=, and in Z or in R")
                .hint(prose!("write, for example, ", ["assume 0 < p < 1, q != 0"]))
        };
        let (property, [large, small]) = match (&written.kind, written.as_operation("in")) {
            (Kind::Compare { left, right, relation }, _) => match relation {
                Relation::Equal => return Err(refusal().hint("to give a letter a value, assign it")),
                Relation::Unequal => (Property::Nonzero, [Some(&**left), Some(right)]),
                Relation::Greater => (Property::Positive, [Some(&**left), Some(right)]),
                Relation::AtLeast => (Property::NotNegative, [Some(&**left), Some(right)]),
                Relation::Less => (Property::Positive, [Some(&**right), Some(left)]),
                Relation::AtMost => (Property::NotNegative, [Some(&**right), Some(left)]),
            },
            (_, Some([letter, numbers])) if numbers.as_name() == Some("Z") => (Property::Integer, [Some(letter), None]),
            (_, Some([letter, numbers])) if numbers.as_name() == Some("R") => (Property::Real, [Some(letter), None]),
            _ => return Err(refusal()),
        };
        let mut side = |expr: Option<&Expr>| match expr.map(|own| self.eval(own, None)).transpose()? {
            None => Ok(Scalar::integer(0)),
            Some(Value::Scalar(a)) if a.ring().moduli().is_none() => Ok(a),
            Some(other) => {
                Err(Error::new(format!("assume compares real scalars, and this is {}", other.description())))
            }
        };
        let of = side(large)?.sub(&side(small)?, self.ctl)?;
        if of.is_constant() {
            let assigned = written.names().into_iter().filter_map(Expr::as_name).find(|name| self.is_assigned(name));
            return Err(Error::new("this holds no letter to assume anything of").hint(
                assigned.map_or("write assert to test it".into(), |name| {
                    format!("{name} has a value; free it with :clear {name}")
                }),
            ));
        }
        match property {
            Property::Integer | Property::Real if of.as_indeterminate().is_none() => {
                Err(refusal().hint("in Z and in R follow a single letter"))
            }
            Property::Positive | Property::NotNegative if !of.conj(self.ctl)?.equals(&of, self.ctl)? => {
                Err(Error::new("this is not real, and only real numbers have an order"))
            }
            _ => Ok(Condition { property, of }),
        }
    }
}
