//! What a proof may not use. The evaluator asks at every node, so a user's function is held to the same rules.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::base::{Error, Result};
use crate::eval::builtins::{self, Builtin, InProofs};
use crate::eval::call::Call;
use crate::eval::value::Value;
use crate::ring::{Polynomials, Symbol};
use crate::scalar::AnyRing;
use crate::syntax::{Expr, Kind};

/// What a proof has relied on, which its verdict must state.
#[derive(Default)]
pub struct Guard {
    /// Variables of the session that it read.
    pub assigned: BTreeSet<String>,
    /// Indeterminates that it substituted for. They stand for themselves, not for any scalar.
    pub formal: BTreeSet<&'static str>,
    /// Indeterminates that it named as scalars: not within the first argument of a `subs` for them.
    free: BTreeSet<&'static str>,
    /// The indeterminates of the `subs` calls whose first argument is being evaluated.
    bound: Vec<Symbol>,
}

fn unsound(what: &str, why: &str) -> Error {
    Error::new(format!("prove cannot use {what}: {why}"))
        .hint("a proof for every commutative ring can use only integers, +, - and *, and what is built from them")
}

impl Guard {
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

    pub fn check_operator(expr: &Expr) -> Result<()> {
        match &expr.kind {
            Kind::Product(factors) if factors.iter().any(|(divides, _)| *divides) => {
                Err(unsound("division", "not every ring has it"))
            }
            Kind::Mod(..) => Err(unsound("mod", "it speaks of one ring alone")),
            Kind::Compare { .. } => {
                Err(unsound("a comparison inside the equation", "its answer differs from ring to ring"))
            }
            Kind::Number(_)
            | Kind::Boolean(_)
            | Kind::Name(_)
            | Kind::Indeterminate(_)
            | Kind::Text(_)
            | Kind::Call { .. }
            | Kind::Matrix(_)
            | Kind::Index(..)
            | Kind::Transpose(_)
            | Kind::Negate(_)
            | Kind::Power(..)
            | Kind::Product(_)
            | Kind::Sum(_) => Ok(()),
        }
    }

    pub fn check_exponent(exponent: &BigInt) -> Result<()> {
        if exponent.is_negative() {
            Err(unsound("a negative power", "it divides, and not every ring can"))
        } else {
            Ok(())
        }
    }

    pub fn check_function(builtin: &Builtin) -> Result<()> {
        match builtin.in_proofs {
            InProofs::Sound | InProofs::Limited => Ok(()),
            InProofs::Refused => Err(unsound(builtin.name(), "it is not built from the ring operations alone")),
        }
    }

    pub fn check_value(value: Value) -> Result<Value> {
        match value.ring() {
            Some(ring) if ring == AnyRing::INTEGERS || ring == AnyRing::Polynomials(Polynomials::OVER_Z) => Ok(value),
            _ => Err(unsound(&value.brief(), "it lies outside Z[…], so it has no meaning in some rings")),
        }
    }

    /// The coefficients of a characteristic polynomial are sums of minors. Those of anything else depend on what
    /// its scalars happen to be.
    pub fn check_coefficient(polynomial: &Expr, x: Symbol) -> Result<()> {
        if let Kind::Call { name, arguments } = &polynomial.kind
            && builtins::find(name).is_some_and(|(builtin, _)| builtin.name() == "charpoly")
            && arguments.get(1).map_or(Some("t"), Expr::as_name) == Some(x.name())
        {
            return Ok(());
        }
        Err(unsound("coeff, except on a charpoly", "it is not built from the ring operations alone"))
    }
}

impl Call<'_, '_> {
    /// The first argument of a `subs` for x. In a proof, x must stand in it as itself. Where it does not, the user
    /// can only mean an x hidden in some entry, of which fresh indeterminates say nothing.
    pub fn substituted_into(&mut self, x: Symbol) -> Result<Value> {
        self.evaluator.guard.iter_mut().for_each(|guard| guard.bound.push(x));
        let e = self.value(0)?;
        let Some(guard) = &mut self.evaluator.guard else { return Ok(e) };
        guard.bound.pop();
        guard.formal.insert(x.name());
        let (symbols, is_quantified) =
            (e.symbols(), self.evaluator.quantified.iter().any(|(name, _)| name == x.name()));
        if is_quantified || !symbols.is_empty() && !symbols.contains(&x) {
            let why = format!("in some ring, the values here could hold {x} themselves");
            return Err(unsound(&format!("subs for {x}"), &why));
        }
        Ok(e)
    }
}
