//! What a proof may not use. The evaluator asks at every node, so a user's function is held to the same rules.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Asked, Binder, Builtin, Call, InProofs, Target};
use crate::base::{Error, Result, prose};
use crate::ring::{Polynomials, Symbol};
use crate::scalar::AnyRing;
use crate::syntax::{Expr, Kind, Operator};
use crate::value::Value;

/// What a proof has relied on, which its verdict must state.
#[derive(Default)]
pub struct Guard {
    /// Variables of the environment that it read.
    pub assigned: BTreeSet<String>,
    /// Indeterminates that it substituted for. They stand for themselves, not for any scalar.
    pub formal: BTreeSet<&'static str>,
    /// Indeterminates that it named as scalars: not within the first argument of a `subs` for them.
    free: BTreeSet<&'static str>,
    /// The indeterminates of the `subs` calls whose first argument is being evaluated.
    bound: Vec<Symbol>,
    /// Whether a condition or a bound is being evaluated, which speaks of the integers and of no other ring.
    in_fixed: bool,
    /// Whether a value with an indeterminate has gone into it.
    varies: bool,
    /// Whether the verdict will assume that all that is inverted has an inverse. The values then lie in Z[…] with those
    /// determinants and divisors inverted, which still maps to each ring that the verdict covers.
    may_invert: bool,
}

fn unsound(what: &str, why: &str) -> Error {
    Error::new(format!("prove cannot use {what}: {why}"))
        .hint("a proof for every commutative ring can use only integers, +, - and *, and what is built from them")
}

impl Guard {
    pub fn inverting(may_invert: bool) -> Guard {
        Guard { may_invert, ..Guard::default() }
    }

    fn inverts(&self) -> bool {
        self.may_invert && !self.in_fixed
    }

    pub fn record_use(&mut self, x: Symbol) {
        if !self.bound.contains(&x) {
            self.free.insert(x.name());
        }
    }

    pub fn check_roles(&self) -> Result<()> {
        match self.formal.intersection(&self.free).next() {
            Some(x) => {
                Err(unsound(&format!("subs for {x}"), &format!("elsewhere {x} stands for any scalar of the ring")))
            }
            None => Ok(()),
        }
    }

    pub fn check_operator(&self, expr: &Expr) -> Result<()> {
        match &expr.kind {
            Kind::Product(_) if self.inverts() => Ok(()),
            Kind::Number(number) if self.may_invert && number.as_integer().is_none() => {
                Err(unsound("a decimal", "it lies outside Z[…], so it has no meaning in some rings"))
            }
            Kind::Product(factors) if factors.iter().any(|(operator, _)| *operator == Operator::Over) => {
                Err(unsound("division", "not every ring has it"))
            }
            Kind::Mod(..) => Err(unsound("mod", "it speaks of one ring alone")),
            Kind::Compare { .. } if self.in_fixed => Ok(()),
            Kind::Compare { .. } => {
                Err(unsound("a comparison inside the equation", "its answer differs from ring to ring"))
            }
            Kind::Set(_) => Err(unsound("a set", "a proof compares two scalars or two matrices")),
            Kind::Where(..) => Err(unsound("where", "its names would hide those of the proof")),
            Kind::Tuple(_) | Kind::Equation(..) | Kind::Clause(..) => {
                Err(unsound("a tuple", "a proof compares two scalars or two matrices"))
            }
            Kind::Number(_) | Kind::Boolean(_) | Kind::Name(_) | Kind::Indeterminate(_) | Kind::Text(_) => Ok(()),
            Kind::Call { .. } | Kind::Matrix(_) | Kind::Transpose(_) => Ok(()),
            Kind::Negate(_) | Kind::Power(..) | Kind::Product(_) | Kind::Sum(_) => Ok(()),
            // These pick and repeat by integers, which are the same whatever ring the entries lie in.
            Kind::Index(..) | Kind::Whole | Kind::Range(..) | Kind::Comprehension(_) => Ok(()),
        }
    }

    pub fn check_exponent(&self, exponent: &BigInt) -> Result<()> {
        if exponent.is_negative() && !self.inverts() {
            Err(unsound("a negative power", "it divides, and not every ring can"))
        } else {
            Ok(())
        }
    }

    pub fn check_function(&self, builtin: &Builtin) -> Result<()> {
        match builtin.in_proofs {
            InProofs::Refused if self.inverts() && builtin.asked == Some(Asked::Inverse) => Ok(()),
            InProofs::Sound | InProofs::Limited => Ok(()),
            InProofs::Refused => Err(unsound(builtin.name(), "it is not built from the ring operations alone")),
        }
    }

    pub fn check_value(&mut self, value: &Value) -> Result<()> {
        match value.ring() {
            Some(AnyRing::Integers(_)) => {}
            Some(ring) if ring == AnyRing::Polynomials(Polynomials::OVER_Z) => self.varies = true,
            Some(ring @ (AnyRing::Rationals(_) | AnyRing::Fractions(_)))
                if self.inverts() && ring.moduli().is_none() =>
            {
                self.varies = true;
            }
            None if self.in_fixed && matches!(value, Value::Boolean(_)) => {}
            _ => return Err(unsound(&value.brief(), "it lies outside Z[…], so it has no meaning in some rings")),
        }
        Ok(())
    }

    /// Sets whether an indeterminate has gone into what is being evaluated, and returns what held before.
    pub fn set_varies(&mut self, varies: bool) -> bool {
        std::mem::replace(&mut self.varies, varies)
    }

    /// Starts on a condition or a bound. Returns what `leave_fixed` restores.
    pub fn enter_fixed(&mut self) -> (bool, bool) {
        (std::mem::replace(&mut self.in_fixed, true), std::mem::take(&mut self.varies))
    }

    /// No indeterminate may have gone into `what`, even one that cancels: `x - x + 2 == 0` is false over Z, and true
    /// for an x mod 2.
    pub fn leave_fixed(&mut self, outer: (bool, bool), what: &str) -> Result<()> {
        let varies = self.varies;
        (self.in_fixed, self.varies) = outer;
        match varies {
            true => Err(unsound(&format!("{what} that holds an indeterminate"), "it differs from ring to ring")),
            false => Ok(()),
        }
    }
}

impl Call<'_> {
    /// In a proof, refuses a coefficient of anything but a characteristic polynomial. Those are sums of minors, and any
    /// other depends on what the scalars happen to be.
    pub fn check_coefficient(&mut self, x: Symbol) -> Result<()> {
        if let Some((name, arguments)) = self.arguments[0].as_call()
            && matches!(self.host.target(name), Some(Target::Builtin(builtin)) if builtin.name() == "charpoly")
            && arguments.get(1).map_or(Some("t"), Expr::as_name) == Some(x.name())
        {
            return Ok(());
        }
        match self.is_in_proof() {
            true => Err(unsound("coeff, except on a charpoly", "it is not built from the ring operations alone")),
            false => Ok(()),
        }
    }

    /// The shape of argument k, which is fixed whatever its entries are.
    pub fn shape_of(&mut self, k: usize) -> Result<(usize, usize)> {
        let varied = self.host.state().guard.as_ref().is_some_and(|guard| guard.varies);
        let given = self.value(k)?;
        if given.as_entries().is_some() {
            return Err(self.needs(k, "a matrix", &given).hint(prose!(
                "a tuple is no row and no column; write ",
                ["[1, 2]"],
                " or ",
                ["[1; 2]"]
            )));
        }
        let shape = self.matrix(k)?.shape();
        self.host.state().guard.iter_mut().for_each(|guard| guard.varies = varied);
        Ok(shape)
    }

    /// The first argument of a `subs` for x. In a proof, x must stand in it as itself. Where it does not, the user
    /// can only mean an x hidden in some entry, of which fresh indeterminates say nothing.
    pub fn substituted_into(&mut self, x: Symbol) -> Result<Value> {
        self.host.state().guard.iter_mut().for_each(|guard| guard.bound.push(x));
        let e = self.meant(0)?;
        let Some(guard) = &mut self.host.state().guard else { return Ok(e) };
        guard.bound.pop();
        guard.formal.insert(x.name());
        let symbols = e.symbols();
        let is_quantified = self.host.binding(x.name()).is_some_and(|(_, binder)| binder == Binder::Proof);
        if is_quantified || !symbols.is_empty() && !symbols.contains(&x) {
            let why = format!("in some ring, the values here could hold {x} themselves");
            return Err(unsound(&format!("subs for {x}"), &why));
        }
        Ok(e)
    }
}
