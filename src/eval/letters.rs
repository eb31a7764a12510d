//! The letters e and i, which also name numbers. What they are is settled from the text, before it is evaluated.

use std::collections::BTreeSet;

use super::environment::{Environment, Function};
use super::evaluator::Evaluator;
use super::vocabulary::{self, Vocabulary};
use crate::base::{Error, Result, prose};
use crate::closed::functions;
use crate::ring::Symbol;
use crate::scalar::tree::{Base, Sum};
use crate::scalar::{Coefficients, Scalar};
use crate::syntax::Expr;
use crate::value::Value;

const TWO_MEANINGS_OF_I: &str = "write im for the imaginary unit, and give the letter another name with subs";

/// What e and i are in one statement, and in the functions that it calls.
#[derive(Clone, Default)]
pub struct Letters {
    /// Each unassigned e is exp(1), since one of them has a logarithm, or an exponent that is not written as an integer.
    pub e_is_number: bool,
    /// A power of e has been taken for exp. In a function that `keeps_letters`, only evaluating it shows that.
    pub has_raised_e: bool,
    /// How the text that is being evaluated is read: the statement, or the body of a function.
    pub here: Reading,
    /// The functions in whose bodies i is a letter.
    with_letter_i: BTreeSet<String>,
    /// It restores a value that may hold both the letter i and the imaginary unit, or reads one that does.
    pub may_meet: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Reading {
    pub i_is_letter: bool,
    /// It was saved in a format in which each lone letter is one, and e is exp(1) only under an exponent that has no
    /// integer for its value.
    pub keeps_letters: bool,
}

impl Letters {
    pub fn of(text: &Vocabulary, environment: &Environment) -> Result<Letters> {
        let functions = vocabulary::reached(text, environment);
        let all = || functions.iter().filter(|(function, _)| !function.keeps_letters).map(|(_, own)| own).chain([text]);
        if let Some(unreached) = all().find_map(|own| own.unreached) {
            return Err(vocabulary::is_not_reached(unreached));
        }
        let is_alone = |letter: &str| {
            all().flat_map(|own| own.letters(environment)).all(|x| x.is_pi() || [letter, "i"].contains(&x.name()))
        };
        let has_e = |own: &&Vocabulary| own.has_letter("e", environment);
        let e_is_number =
            all().filter(has_e).any(|own| own.raises_e || own.has_log_of_e || own.has_digits_of_e && is_alone("e"));
        if e_is_number && all().any(|own| own.named.contains("e")) {
            return Err(Error::new(
                "e is the number here, since it has a logarithm, or an exponent that is no integer",
            )
            .hint("for a variable, take another letter"));
        }
        let j = Symbol::quoted("j");
        if text.has_number_then_j
            && text.has_letter("j", environment)
            && !text.named.contains("j")
            && !text.free.contains("i")
            && is_alone("j")
            && !text.letters_read(environment).contains(&j)
        {
            return Err(Error::new("this j may be the imaginary unit, or a letter").hint(prose!(
                "write 2i for the imaginary number, or ",
                ["2*j"],
                " for the letter"
            )));
        }
        let mut letters = Letters { e_is_number, ..Letters::default() };
        if all().chain(functions.iter().map(|(_, own)| own)).any(|own| own.has_letter("i", environment)) {
            let has_letter = |(function, own): &&(&Function, Vocabulary)| {
                function.keeps_letters || makes_i_a_letter(own, environment)
            };
            letters.with_letter_i =
                functions.iter().filter(has_letter).map(|(function, _)| function.name.clone()).collect();
            let gives_letter = functions
                .iter()
                .filter(has_letter)
                .any(|(_, own)| own.letters(environment).contains(&Symbol::quoted("i")));
            letters.here.i_is_letter = gives_letter || makes_i_a_letter(text, environment);
        }
        letters.may_meet = all()
            .flat_map(|own| &own.free)
            .filter_map(|name| environment.variable(name))
            .any(|value| i_meets_unit(&[value]));
        Ok(letters)
    }

    pub fn inside(&self, function: &Function) -> Reading {
        Reading { i_is_letter: self.with_letter_i.contains(&function.name), keeps_letters: function.keeps_letters }
    }

    /// Refuses the letter e beside anything that prints with exp, and the letter i beside the imaginary unit. A reader
    /// would take each for the number.
    pub fn check(&self, values: &[&Value]) -> Result<()> {
        let has_e = || values.iter().any(|value| value.symbols().contains(&Symbol::quoted("e")));
        let is_exp = |base: &Base| matches!(base, Base::Call("exp", _));
        if values.iter().any(|value| value.is_closed())
            && has_e()
            && values.iter().any(|value| value.prints_with(is_exp))
        {
            return Err(Error::new("e is an indeterminate here, and cannot stand beside exp").hint(prose!(
                "for the number, write ",
                ["exp(1)"],
                "; for a letter, take another"
            )));
        }
        if !self.may_meet && i_meets_unit(values) { Err(two_meanings_of_i()) } else { Ok(()) }
    }
}

pub fn two_meanings_of_i() -> Error {
    Error::new("i is a letter here, and cannot stand beside the imaginary unit").hint(TWO_MEANINGS_OF_I)
}

fn makes_i_a_letter(text: &Vocabulary, environment: &Environment) -> bool {
    text.named.contains("i")
        || text.has_formal_i
        || text.has_letter("j", environment)
        || text.letters_read(environment).contains(&Symbol::quoted("i"))
}

fn i_meets_unit(values: &[&Value]) -> bool {
    values.iter().any(|value| value.may_be_complex())
        && values.iter().any(|value| value.symbols().contains(&Symbol::quoted("i")))
        && values.iter().any(|value| value.has_imaginary_unit())
}

impl Value {
    fn prints_with(&self, test: fn(&Base) -> bool) -> bool {
        self.any_scalar(&mut |a| {
            let mut found = false;
            Sum::of(a, usize::MAX).each_base(&mut |base| found |= test(base));
            found
        })
    }

    fn may_be_complex(&self) -> bool {
        let mut found = false;
        self.each_ring(&mut |ring| {
            found |= matches!(ring.coefficients(), Coefficients::Algebraic | Coefficients::Closed)
        });
        found
    }

    pub(in crate::eval) fn has_imaginary_unit(&self) -> bool {
        self.may_be_complex() && self.prints_with(|base| matches!(base, Base::Imaginary))
    }

    /// Whether a bare i in it would read back as a letter.
    pub fn shows_letter_i(&self) -> bool {
        let [g, h, i, j] = ["g", "h", "i", "j"].map(Symbol::quoted);
        let mut found = self.symbols().contains(&j);
        self.each_ring(&mut |ring| found |= ring.bound_symbols().contains(&i));
        self.each_part(&mut |part| {
            if let Value::Matrix(a) = part
                && a.ring().has_indeterminates()
            {
                found |= [i, h, g].map(Scalar::indeterminate).iter().all(|x| a.scalars().any(|entry| entry == *x));
            }
        });
        found
    }

    /// For a value that is to be printed in decimals.
    pub(super) fn check_digits(&self) -> Result<()> {
        match Vec::from_iter(self.symbols().into_iter().filter(|x| !x.is_pi()))[..] {
            [e] if e.name() == "e" => Err(Error::new("e is an indeterminate in this value, and has no digits")
                .hint(prose!("for the number, write ", ["exp(1)"], " in its place"))),
            _ => Ok(()),
        }
    }
}

impl Evaluator<'_> {
    /// Whether this is an e with no value that the user gave it.
    pub(super) fn is_plain_e(&self, expr: &Expr) -> bool {
        expr.as_name() == Some("e") && !self.is_assigned("e") && self.namesake("e").is_none()
    }

    /// The number that an unassigned name is here, if it is one.
    pub(super) fn number_named(&self, name: &str) -> Result<Option<Scalar>> {
        match name {
            "e" if self.state.letters.e_is_number => Scalar::integer(1).through(functions::exp, self.ctl).map(Some),
            "i" if !self.state.letters.here.i_is_letter => Ok(Some(Scalar::im())),
            _ => Ok(None),
        }
    }
}
