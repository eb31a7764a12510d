//! The value of `{… : …}`.

use std::sync::Arc;

use super::call::Host;
use super::environment::Environment;
use super::evaluator::Evaluator;
use super::sets::{self, Context};
use super::vocabulary::{self, Vocabulary};
use crate::base::{Error, Result, words};
use crate::scalar::AnyModulus;
use crate::syntax::{Expr, Kind, SetBuilder};
use crate::value::{DescribedSet, Value};

fn as_expression(builder: &Arc<SetBuilder>) -> Expr {
    Expr::leaf(Kind::Set(builder.clone()), builder.element.span)
}

impl Evaluator<'_> {
    /// A subspace or a solution set if it is one, and otherwise its description.
    pub(super) fn set(&mut self, builder: &Arc<SetBuilder>, modulus: Option<AnyModulus>) -> Result<Value> {
        let (whole, mut captured) = (as_expression(builder), Vec::new());
        for name in Vocabulary::of_expression(&whole, &[], self.environment).free {
            if self.is_assigned(name) || self.is_letter(name) && !["e", "pi"].contains(&name) {
                captured.push((name.to_owned(), self.name(name, whole.span)?));
            }
        }
        sets::check_reach(&captured, &builder.bound_names())?;
        let set =
            DescribedSet { builder: builder.clone(), captured, relies_on: self.environment.reliance(builder), modulus };
        let ctl = self.ctl;
        Ok(sets::as_flat(&mut Context { host: self, ctl }, &set)?.unwrap_or(Value::Set(Arc::new(set))))
    }
}

impl Environment {
    fn reliance(&self, builder: &Arc<SetBuilder>) -> Vec<(String, Vec<Option<Value>>)> {
        let reached = vocabulary::reached(&Vocabulary::of_expression(&as_expression(builder), &[], self), self);
        let read = |own: Vocabulary| own.free.iter().map(|name| self.variable(name).cloned()).collect();
        reached.into_iter().map(|(function, own)| (function.source.clone(), read(own))).collect()
    }

    /// Refuses a set whose functions, or the variables that those read, have changed since it was made.
    pub fn check_current(&self, set: &DescribedSet) -> Result<()> {
        if self.reliance(&set.builder) == set.relies_on {
            return Ok(());
        }
        Err(Error::new(format!("{} calls a function that has changed since", words::clipped(&set.builder.source, 70)))
            .hint("write the set again, or :clear it"))
    }
}
