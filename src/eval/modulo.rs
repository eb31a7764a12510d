//! `e mod n`, and how far into `e` the reduction may reach.

use super::call::{Pending, Scoped};
use super::environment::Environment;
use super::evaluator::Evaluator;
use crate::base::{Error, Result, prose, unless_refused};
use crate::scalar::AnyModulus;
use crate::syntax::{Expr, Kind};
use crate::value::{Value, compare};

impl Evaluator<'_> {
    pub fn modulus(&mut self, modulus: &Expr) -> Result<AnyModulus> {
        let scalar = |part: &Value| match part {
            Value::Scalar(a) => Ok(a.clone()),
            other => Err(Error::new(format!(
                "a modulus must be an integer or a polynomial, and this is {}",
                other.description()
            ))
            .hint(prose!("several stand in a tuple, as in ", ["mod (2, x^2 + x + 1)"]))),
        };
        let parts = match self.eval(modulus, None)? {
            Value::Tuple(tuple) => tuple.values().map(scalar).collect(),
            value => scalar(&value).map(|only| vec![only]),
        };
        parts.and_then(|parts| AnyModulus::new(&parts, self.ctl)).map_err(|error| error.at(modulus.span))
    }

    /// The base of a power, reduced for the pending modulus if it can be. That must not make a unit of what has no
    /// inverse as it stands, such as 2 mod 14 for mod 7, so a base with a modulus needs a prime one.
    pub fn reduced_early(&mut self, base: Value, pending: Pending) -> Value {
        let may = |n: &&AnyModulus| match base.ring().map(|ring| ring.moduli()) {
            Some(None) => true,
            Some(Some(AnyModulus::Integer(own))) => matches!(n, AnyModulus::Ideal(_)) && own.is_prime(),
            Some(Some(AnyModulus::Ideal(_))) | None => false,
        };
        let reduced = pending.filter(may).and_then(|n| base.reduced(n, self.ctl).ok());
        self.reduced_early |= reduced.is_some();
        reduced.unwrap_or(base)
    }

    /// `value mod modulus`. Of a set, as in `solve(A, b) mod 3`, many mean the one that the reduced question has.
    pub fn reduced(&mut self, value: &Expr, modulus: &Expr) -> Result<Value> {
        let (n, seed) = (self.modulus(modulus)?, self.state.rng.get_seed());
        if let Kind::Set(builder) = &value.kind {
            return self.set(builder, Some(n));
        }
        let standard = self.standard_space(value);
        let reduced = self.modulo(standard.as_ref().unwrap_or(value), &n)?;
        let is_set = reduced.meaning().is_some() && reduced.bar().is_none() && self.state.rng.get_seed() == seed;
        let Some((name, [first, rest @ ..])) =
            value.as_call().filter(|(name, _)| is_set && self.environment.builtin(name).is_some())
        else {
            return Ok(reduced);
        };
        let first = Expr::new(Kind::Mod(first.clone().into(), modulus.clone().into()), first.span)?;
        let call = Kind::Call { name: name.into(), arguments: [&[first], rest].concat() };
        let other = self.aside(|this| this.meant(&Expr::new(call, value.span)?, None)).0;
        let other = other.and_then(|other| compare::difference(&reduced, &other, self.ctl));
        match unless_refused(other)?.flatten() {
            Some(_) => Err(Error::new("this answer, reduced, is not the answer to the reduced question").hint(prose!(
                "for the question under the modulus, reduce first, as in ",
                ["nullspace(A mod 3)"],
                "; for this answer reduced, name it first"
            ))),
            None => Ok(reduced),
        }
    }

    /// Reducing a power early can fail where the exact value would not, as in 2^9/2 mod 4. The exact value is then
    /// computed after all.
    fn modulo(&mut self, value: &Expr, n: &AnyModulus) -> Result<Value> {
        let outer = std::mem::replace(&mut self.reduced_early, false);
        let result = match self.meant(value, Some(n)) {
            Err(early) if early.is_refusal() && self.reduced_early => {
                self.meant(value, None).and_then(|exact| exact.reduced(n, self.ctl)).map_err(|late| match late {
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

impl Environment {
    /// Whether `expr` puts the parameter `name` to no use, such as an exponent or a rank, that needs its exact value.
    pub(super) fn meets_only_arithmetic(&self, expr: &Expr, name: &str) -> bool {
        let reducible = |k: usize| match &expr.kind {
            Kind::Matrix(_)
            | Kind::Tuple(_)
            | Kind::Transpose(_)
            | Kind::Negate(_)
            | Kind::Product(_)
            | Kind::Sum(_) => true,
            Kind::Power(..) | Kind::Index(..) | Kind::Comprehension(_) | Kind::Where(..) => k == 0,
            Kind::Call { name, .. } => self.builtin(name).is_some_and(|builtin| builtin.reduces(k)),
            Kind::Mod(..)
            | Kind::Compare { .. }
            | Kind::Equation(..)
            | Kind::Range(..)
            | Kind::Clause(..)
            | Kind::Set(_) => false,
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
