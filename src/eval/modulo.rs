//! `e mod n`, and how far into `e` the reduction may reach.

use super::evaluator::Evaluator;
use super::session::Session;
use super::value::Value;
use crate::base::{Error, Result};
use crate::ring::Modulus;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind};

impl Evaluator<'_> {
    pub fn modulus(&mut self, modulus: &Expr) -> Result<Modulus> {
        let n = match self.eval(modulus, None)? {
            Value::Scalar(Scalar::Integer(n)) => Modulus::new(n),
            other => Err(Error::new(format!("a modulus must be an integer, and this is {}", other.description()))),
        };
        n.map_err(|error| error.at(modulus.span))
    }

    /// Reducing a power early can fail where the exact value would not, as in 2^9/2 mod 4. The exact value is then
    /// computed after all.
    pub fn modulo(&mut self, value: &Expr, n: &Modulus) -> Result<Value> {
        let outer = std::mem::replace(&mut self.reduced_early, false);
        let result = match self.eval(value, Some(n)) {
            Err(early) if early.is_refusal() && self.reduced_early => {
                self.eval(value, None).and_then(|exact| exact.reduced(n, self.ctl)).map_err(|late| match late {
                    _ if late.is_interruption() => late,
                    _ if late.is_refusal() => early,
                    _ => early.hint(format!("without reducing first, {}", late.message())),
                })
            }
            result => result.and_then(|value| value.reduced(n, self.ctl)),
        };
        // A failure here is final, so no outer `mod` need try it again.
        self.reduced_early = outer && result.is_ok();
        result
    }
}

impl Session {
    /// Whether `expr` puts the parameter `name` to no use, such as an exponent or a rank, that needs its exact value.
    pub(super) fn meets_only_arithmetic(&self, expr: &Expr, name: &str) -> bool {
        let reducible = |k: usize| match &expr.kind {
            Kind::Matrix(_)
            | Kind::Tuple(_)
            | Kind::Transpose(_)
            | Kind::Negate(_)
            | Kind::Product(_)
            | Kind::Sum(_) => true,
            Kind::Power(..) | Kind::Index(..) | Kind::Comprehension(_) => k == 0,
            Kind::Call { name, .. } => self.builtin(name).is_some_and(|builtin| builtin.reduces(k)),
            Kind::Mod(..) | Kind::Compare { .. } | Kind::Equation(..) | Kind::Range(..) => false,
            Kind::Number(_)
            | Kind::Boolean(_)
            | Kind::Name(_)
            | Kind::Indeterminate(_)
            | Kind::Text(_)
            | Kind::Whole => false,
        };
        let mut parts = expr.children().enumerate();
        parts.all(|(k, part)| if reducible(k) { self.meets_only_arithmetic(part, name) } else { !part.mentions(name) })
    }
}
