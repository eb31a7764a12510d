//! What happens to a value on its way out: `approx` and `factor`, which change only how it is printed, and the one
//! spelling of a sum of square roots.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::builtins::Builtin;
use super::call::Request;

use super::environment::Environment;
use super::evaluator::Evaluator;
use super::names::Callee;
use crate::algebraic::surds::Search;
use crate::base::{Control, Result, limits};
use crate::linear::polynomials::factoring;
use crate::value::Value;

use crate::scalar::decimal::Digits;
use crate::scalar::tree::Sum;
use crate::scalar::{Scalar, View};
use crate::syntax::{Expr, Kind};

impl Request {
    fn view(self, value: &Value, ctl: &Control) -> Result<View> {
        match self {
            Request::Decimal(count) => Ok(View::Decimal(Digits { count, keeps_whole: false })),
            Request::Factored => {
                let mut known = FxHashMap::default();
                value.each_scalar(&mut |a| {
                    if let Entry::Vacant(place) = known.entry(Sum::of(a, usize::MAX)) {
                        place.insert(factoring::tree(a, ctl)?);
                    }
                    ctl.poll()
                })?;
                Ok(View::Factored(known))
            }
        }
    }
}

impl Environment {
    /// The built-in that is the outermost operation of `expr`, perhaps inside the user's functions.
    pub(super) fn outermost<'a>(&'a self, mut expr: &'a Expr) -> Option<&'static Builtin> {
        for _ in 0..limits::NESTING {
            let Kind::Call { name, .. } = &expr.kind else { break };
            match self.callee(name) {
                Some(Callee::Defined(function)) => expr = &function.body,
                Some(Callee::Builtin(builtin)) => return Some(builtin),
                None => break,
            }
        }
        None
    }
}

impl Evaluator<'_> {
    /// For a value whose outermost operation made the last request.
    pub(super) fn grant(&mut self, value: &Value, is_assigned: bool) -> Result<()> {
        let Some(request) = self.state.request.take() else { return Ok(()) };
        self.report.view = Some(request.view(value, self.ctl)?);
        if let Request::Decimal(_) = request {
            value.check_digits()?;
        }
        let name = request.name();
        self.note(is_assigned.then(|| format!("{name} is a way of printing: what is assigned is the exact value")));
        Ok(())
    }
}

impl Value {
    pub(super) fn simplest(&self, search: &std::cell::RefCell<Search>, ctl: &Control) -> Result<Value> {
        match self {
            Value::Tuple(tuple) => tuple.map(|part| part.simplest(search, ctl)),
            Value::Known(known) => Ok(known.on(known.plain.simplest(search, ctl)?)),
            Value::Matrix(a) if !a.repays_search() => Ok(self.clone()),
            Value::Scalar(Scalar::Algebraic(..)) | Value::Matrix(_) => {
                self.map(ctl, |a| a.simplest(&mut search.borrow_mut(), ctl))
            }
            Value::Space(space) if space.family().entries.repays_search() => {
                let entries = space.family().entries.map(ctl, |a| a.simplest(&mut search.borrow_mut(), ctl))?;
                Ok(space.respelled(entries).into())
            }
            Value::Scalar(_) | Value::Boolean(_) | Value::Identity(_) | Value::Space(_) | Value::Set(_) => {
                Ok(self.clone())
            }
        }
    }
}
