//! The letters that also name numbers, or stand for integers. What they mean depends on the whole statement, which may
//! need a second reading.

use std::collections::BTreeSet;

use super::builtins::Builtin;
use super::call::Host;
use super::evaluator::Evaluator;
use super::value::Value;
use crate::base::{Error, Result};
use crate::closed::{Atom, Closed, functions};
use crate::ring::Symbol;
use crate::scalar::tree::{Base, Sum};
use crate::scalar::{AnyRing, Dynamic, Scalar};
use crate::syntax::{BUILT_IN, Expr, Kind};

/// How a statement is read.
#[derive(Clone, Default, PartialEq)]
pub struct Reading {
    /// Each unassigned e is exp(1), since one of them has an exponent that is no integer, or a logarithm.
    e_is_number: bool,
    /// π is pi, since the two meet.
    has_one_pi: bool,
    /// These letters are integers everywhere, since a power needs them so and an angle holds them.
    integers: BTreeSet<Symbol>,
}

/// What a statement has used so far.
#[derive(Default)]
pub struct Constants {
    pub reading: Reading,
    pub needs_number_e: bool,
    has_greek_pi: bool,
    has_latin_pi: bool,
    /// The letters that some power takes for integers.
    integers: BTreeSet<Symbol>,
    /// The letters that stand beside π in an exponential, whose value may change if they are integers.
    in_angles: BTreeSet<Symbol>,
}

const TWO_MEANINGS_OF_E: &str = "for the number, assign e = exp(1) first; for an indeterminate, take another letter";

impl Constants {
    pub fn under(reading: Reading) -> Constants {
        Constants { reading, ..Constants::default() }
    }
}

impl Evaluator<'_> {
    /// The reading that the statement has turned out to need.
    pub(super) fn needed_reading(&self) -> Reading {
        let Constants { ref reading, needs_number_e, has_greek_pi, has_latin_pi, ref integers, ref in_angles } =
            self.constants;
        Reading {
            e_is_number: reading.e_is_number || needs_number_e && self.indeterminates.contains("e"),
            has_one_pi: reading.has_one_pi || has_greek_pi && has_latin_pi,
            integers: &reading.integers | &(integers & in_angles),
        }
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

    /// A power whose exponent is no integer. Its letters are integers unless the base is positive, though the value may
    /// not show that, as (-1)^(2n) does not.
    pub(super) fn closed_power(&mut self, base: &Scalar, exponent: &Scalar) -> Result<Value> {
        let value = base.power(exponent, self.ctl)?;
        let mut letters = exponent.symbols();
        letters.retain(|x| !x.is_pi());
        if letters.is_empty() {
            return Ok(value.into());
        }
        if base.is_zero() {
            self.ledger.notes.remark("the base is 0, so this holds for exponents from 0 on");
        }
        let is_positive = base.is_constant() && functions::is_positive(&Closed.embed(base, self.ctl)?, self.ctl)?;
        if !is_positive {
            let shown = BTreeSet::from_iter(atoms(&value).into_iter().flat_map(Atom::integers));
            self.note_integers(&(&letters - &shown));
            self.constants.integers.append(&mut letters);
        }
        Ok(value.into())
    }

    fn note_integers(&mut self, letters: &BTreeSet<Symbol>) {
        for x in letters {
            self.ledger.notes.remark(format!(
                "{x} is taken to be an integer, as it is an exponent of something other than a positive number"
            ));
        }
    }

    fn read_integers(&mut self, value: Value) -> Result<Value> {
        let Constants { integers, in_angles, .. } = &mut self.constants;
        value.each_scalar(&mut |a| {
            for atom in atoms(a) {
                integers.extend(atom.integers());
                if atom.exponential().is_some_and(|own| own.exponent.symbols().contains(&Symbol::pi())) {
                    in_angles.extend(&atom.letters);
                }
            }
            Ok(())
        })?;
        let letters = &self.constants.reading.integers & &value.symbols();
        if letters.is_empty() {
            return Ok(value);
        }
        self.note_integers(&letters);
        value.carried(self.ctl, &|a| a.at_integers(&letters, self.ctl))
    }

    /// Whether `expr` is a call that varies e, or gives it a value.
    fn has_e_for_variable(&self, expr: &Expr) -> bool {
        let Some(("subs" | "diff" | "integrate" | "limit", [_, variable, ..])) = expr.as_call() else { return false };
        let names_e = |item: &Expr| self.is_plain_e(item.as_equation().map_or(item, |(left, _)| left));
        variable.as_list().unwrap_or(vec![variable]).into_iter().any(names_e)
    }

    /// The value of `expr` under the reading of the statement.
    pub(super) fn read_constants(&mut self, expr: &Expr, mut value: Value) -> Result<Value> {
        if self.constants.reading.e_is_number && self.is_plain_e(expr) {
            return Ok(Scalar::integer(1).through(functions::exp, self.ctl)?.into());
        }
        if self.constants.needs_number_e && self.has_e_for_variable(expr) {
            return Err(Error::new(
                "e is the number here, since it has a logarithm, or an exponent that is no integer",
            )
            .hint("for a variable, take another letter"));
        }
        if is_closed(&value) {
            value = self.read_integers(value)?;
        }
        if let Some(greek) = Symbol::greek_pi()
            && !matches!(expr.kind, Kind::Number(_))
        {
            let (held, latin) = (value.symbols(), Scalar::indeterminate(Symbol::pi()));
            self.constants.has_greek_pi |= held.contains(&greek);
            self.constants.has_latin_pi |= held.contains(&Symbol::pi()) || is_closed(&value);
            if self.constants.reading.has_one_pi && held.contains(&greek) {
                let renamed = |a: &Scalar| {
                    if a.symbols().contains(&greek) { a.substitute(greek, &latin, self.ctl) } else { Ok(a.clone()) }
                };
                value = value.carried(self.ctl, &renamed)?;
            }
        }
        check_e(std::slice::from_ref(&value)).map(|()| value)
    }
}

fn atoms(a: &Scalar) -> Vec<&'static Atom> {
    if let Scalar::Closed(form) = a { Atom::within(form) } else { Vec::new() }
}

fn is_closed(value: &Value) -> bool {
    matches!(value.ring(), Some(AnyRing::Closed(_)))
}

/// Refuses the indeterminate e beside anything that prints with exp, where a reader would take it for the number.
pub(super) fn check_e(values: &[Value]) -> Result<()> {
    if !values.iter().any(is_closed) || !values.iter().any(|value| value.symbols().contains(&Symbol::quoted("e"))) {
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
