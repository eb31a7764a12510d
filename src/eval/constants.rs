//! The letters that also name numbers, or stand for integers. What they mean depends on the whole statement, which may
//! need a second reading.

use super::builtins::Builtin;
use super::call::Host;
use super::evaluator::Evaluator;
use super::value::Value;
use crate::base::{Error, Result};
use crate::closed::functions;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::scalar::tree::{Base, Sum};
use crate::syntax::{BUILT_IN, Expr};

/// What a statement has used so far.
#[derive(Default)]
pub struct Constants {
    /// Each unassigned e is exp(1), since one of them has an exponent that is no integer, or a logarithm.
    pub e_is_number: bool,
    pub needs_number_e: bool,
}

const TWO_MEANINGS_OF_E: &str = "for the number, assign e = exp(1) first; for an indeterminate, take another letter";

impl Evaluator<'_> {
    pub(super) fn needs_e_as_number(&self) -> bool {
        self.constants.e_is_number || self.constants.needs_number_e && self.indeterminates.contains("e")
    }

    pub(super) fn is_plain_e(&self, expr: &Expr) -> bool {
        expr.as_name() == Some("e") && !self.is_assigned("e")
    }

    /// e to an exponent that is no integer.
    pub(super) fn power_of_e(&mut self, exponent: Value, place: &Expr) -> Result<Value> {
        self.constants.needs_number_e = true;
        self.apply(&format!("{BUILT_IN}exp"), vec![exponent], place.span, None)
    }

    /// No letter has a logarithm, so an e inside one is the number.
    pub(super) fn expect_number_e(&mut self, builtin: &Builtin, arguments: &[Expr]) {
        if builtin.name() == "log" {
            self.constants.needs_number_e |=
                arguments.iter().any(|all| all.find(&|part| self.is_plain_e(part)).is_some());
        }
    }

    /// Whether `expr` is a call that varies e, or gives it a value.
    fn has_e_for_variable(&self, expr: &Expr) -> bool {
        let Some(("subs" | "diff" | "integrate" | "limit", [_, variable, ..])) = expr.as_call() else { return false };
        let names_e = |item: &Expr| self.is_plain_e(item.as_equation().map_or(item, |(left, _)| left));
        variable.as_list().unwrap_or(vec![variable]).into_iter().any(names_e)
    }

    /// The value of `expr` under the reading of the statement.
    pub(super) fn read_constants(&mut self, expr: &Expr, value: Value) -> Result<Value> {
        if self.constants.e_is_number && self.is_plain_e(expr) {
            return Ok(Scalar::integer(1).through(functions::exp, self.ctl)?.into());
        }
        if self.constants.needs_number_e && self.has_e_for_variable(expr) {
            return Err(Error::new(
                "e is the number here, since it has a logarithm, or an exponent that is no integer",
            )
            .hint("for a variable, take another letter"));
        }
        let value = self.under_conditions(value)?;
        check_e(std::slice::from_ref(&value)).map(|()| value)
    }
}

/// Refuses the indeterminate e beside anything that prints with exp, where a reader would take it for the number.
pub(super) fn check_e(values: &[Value]) -> Result<()> {
    if !values.iter().any(Value::is_closed)
        || !values.iter().any(|value| value.symbols().contains(&Symbol::quoted("e")))
    {
        return Ok(());
    }
    let mut check = |a: &Scalar| {
        let mut has_exp = false;
        Sum::of(a, usize::MAX).each_base(&mut |base| has_exp |= matches!(base, Base::Call("exp", _)));
        match has_exp {
            true => Err(Error::new("e is an indeterminate here, and cannot stand beside exp").hint(TWO_MEANINGS_OF_E)),
            false => Ok(()),
        }
    };
    values.iter().try_for_each(|value| value.each_scalar(&mut check))
}

/// For a value that is printed in decimals.
pub(super) fn note_on_digits(value: &Value) -> Option<String> {
    let holds_e = value.symbols().contains(&Symbol::quoted("e"));
    holds_e.then(|| format!("e is an indeterminate here, and has no digits; {TWO_MEANINGS_OF_E}"))
}
