//! The names in a finished working.
//!
//! A working is written in the letters of a book: A, b, P, v1. Here each operand gets the name that the user gave it, and
//! each other letter gives way to any of the user's that it could be taken for.

use std::collections::BTreeSet;

use super::{Formula, Page, Step, phrases};
use crate::base::{Control, Result, unless_refused, words};
use crate::ring::Symbol;
use crate::scalar::AnyMatrix;

/// R, C, I, H and T have meanings of their own.
const CAPITALS: [&str; 12] = ["M", "N", "K", "G", "S", "W", "Y", "Z", "X", "E", "F", "L"];
const SMALL: [&str; 12] = ["w", "c", "d", "p", "q", "r", "s", "g", "h", "z", "y", "u"];

/// A letter with its subscripts.
type Name = (&'static str, Vec<usize>);

/// A value that the working starts from, and what the working calls it.
pub(super) struct Operand {
    name: Name,
    value: Formula,
}

/// A value that the statement holds, and how it writes that with its variables.
pub struct Spelling {
    pub value: Formula,
    pub written: Formula,
}

/// The names that mean something to the reader already.
pub struct NamesInUse {
    pub variables: BTreeSet<String>,
    /// Those of them that the statement holds.
    pub mentioned: BTreeSet<String>,
    /// Of the parts of the result, which the working calls by the same letters if it can.
    pub labels: BTreeSet<String>,
}

/// A vector is the same as a row and as a column.
fn are_same(operand: &Operand, value: &Formula, ctl: &Control) -> Result<bool> {
    let are_equal = |a: &AnyMatrix, b: &AnyMatrix| {
        Ok(a.shape() == b.shape() && unless_refused(a.first_difference(b, ctl))? == Some(None))
    };
    match (&operand.value, value) {
        (Formula::Scalar(a), Formula::Scalar(b)) => Ok(unless_refused(a.equals(b, ctl))? == Some(true)),
        (Formula::Matrix(a), Formula::Matrix(b)) if is_capital(operand.name.0) || !a.matrix.is_vector() => {
            are_equal(&a.matrix, &b.matrix)
        }
        (Formula::Matrix(a), Formula::Matrix(b)) => {
            Ok(are_equal(&a.matrix, &b.matrix)? || are_equal(&a.matrix.transpose(), &b.matrix)?)
        }
        _ => Ok(false),
    }
}

fn is_capital(letter: &str) -> bool {
    letter.starts_with(char::is_uppercase)
}

fn letters_of(formula: &Formula) -> BTreeSet<&'static str> {
    let mut letters = BTreeSet::new();
    formula.clone().each_part(&mut |part| {
        if let Formula::Name(letter, _) = part {
            letters.insert(*letter);
        }
    });
    letters
}

impl Page<'_> {
    /// Says that the working calls one of its operands `letter`.
    pub fn given(&mut self, letter: &'static str, a: &AnyMatrix) {
        self.given_as(&Formula::name(letter), Formula::matrix(a));
    }

    pub fn given_as(&mut self, name: &Formula, value: Formula) {
        if let Formula::Name(letter, indices) = name {
            let name = (*letter, indices.clone());
            self.operands.retain(|operand| operand.name != name);
            self.operands.push(Operand { name, value });
        }
    }

    /// The steps, in the user's names. The earlier of `spellings` are preferred.
    pub fn finish(mut self, users: &NamesInUse) -> Result<Vec<Step>> {
        let (mut used, mut functions) = (BTreeSet::<Name>::new(), BTreeSet::from(["I"]));
        self.each_part(&mut |part| match part {
            Formula::Name(letter, indices) => drop(used.insert((letter, indices.clone()))),
            Formula::Call(function, _) => drop(functions.insert(function)),
            _ => {}
        });
        let is_used = |(letter, indices): &Name| {
            used.iter().any(|(own, places)| own == letter && (indices.is_empty() || indices == places))
        };
        let operands = Vec::from_iter(std::mem::take(&mut self.operands).into_iter().filter(|own| is_used(&own.name)));
        let written = self.spelled(&operands)?;
        let shown = BTreeSet::from_iter(written.iter().flatten().flat_map(letters_of));

        // An operand that has a name takes it. Its entries follow, unless digits would run together.
        let (mut exact, mut unnamed) = (Vec::<(Name, &'static str)>::new(), Vec::new());
        for (operand, written) in operands.iter().zip(written) {
            let has_entries = used.iter().any(|name| name.0 == operand.name.0 && *name != operand.name);
            match written {
                Some(Formula::Name(name, _))
                    if !(operand.name.1.is_empty() && has_entries && name.ends_with(char::is_numeric)) =>
                {
                    exact.push((operand.name.clone(), name))
                }
                written if operand.name.1.is_empty() => unnamed.push((operand, written)),
                _ => {}
            }
        }
        let renamed = |name: &Name| exact.iter().find(|(own, _)| own == name || own.1.is_empty() && own.0 == name.0);

        let mut held = BTreeSet::new();
        for step in &self.steps {
            step.each_scalar(self.ctl, |a| held.extend(a.symbols().iter().map(|x| Symbol::split(x.name()).0)))?;
        }
        let clashes = |name @ (letter, indices): &Name| {
            let whole = format!("{letter}{}", words::joined(indices, ""));
            let is_operand = unnamed.iter().any(|(operand, _)| operand.name == *name);
            let is_shown = shown.contains(letter) || shown.contains(whole.as_str());
            let is_mentioned = users.mentioned.contains(*letter) || users.mentioned.contains(&whole);
            let is_assigned = indices.is_empty() && is_capital(letter) && users.variables.contains(*letter);
            is_shown
                || is_operand && (users.variables.contains(*letter) || held.contains(letter))
                || !users.labels.contains(*letter) && (is_mentioned || is_assigned)
        };
        let clashing =
            used.iter().filter(|name| !functions.contains(name.0) && renamed(name).is_none() && clashes(name));
        let clashing = BTreeSet::from_iter(clashing.map(|name| name.0));

        let mut taken =
            BTreeSet::from_iter(used.iter().map(|name| name.0).chain(held.iter().copied()).chain(functions));
        taken.extend(users.variables.iter().chain(&users.labels).map(|name| Symbol::split(name).0));
        let mut fresh = Vec::new();
        for letter in clashing {
            let usual = if is_capital(letter) { CAPITALS } else { SMALL };
            let doubled = (2..).map(|times| Symbol::quoted(&letter.repeat(times)).name());
            let other = usual.into_iter().chain(doubled).find(|other| !taken.contains(other)).unwrap_or(letter);
            taken.insert(other);
            fresh.push((letter, other));
        }
        let image = |letter: &'static str| fresh.iter().find(|(own, _)| *own == letter).map_or(letter, |pair| pair.1);

        let mut opening = Vec::new();
        for (Operand { name: (letter, _), value }, written) in unnamed {
            let name = Formula::name(image(letter));
            match written {
                Some(written) => opening.push(Step::Text(phrases!["Let ", name.equals(written), "."])),
                None if image(letter) != *letter && !self.draws(letter) => {
                    opening.extend([Step::Text(phrases!["Let"]), Step::Equations(vec![vec![name, value.clone()]])]);
                }
                None => {}
            }
        }
        self.each_part(&mut |part| {
            if let Formula::Name(letter, indices) = part {
                match renamed(&(letter, indices.clone())) {
                    Some(((_, own), name)) => (*letter, *indices) = (name, indices.split_off(own.len())),
                    None => *letter = image(letter),
                }
            }
        });
        let relabelled = fresh.iter().filter(|(letter, _)| users.labels.contains(*letter)).map(|&(letter, other)| {
            Step::Text(phrases!["In the result, ", Formula::name(other), format!(" has the label {letter}.")])
        });
        Ok(opening.into_iter().chain(self.steps).chain(relabelled).collect())
    }

    /// How the statement writes each operand, if it does so with a variable. No name goes to two of them.
    fn spelled(&self, operands: &[Operand]) -> Result<Vec<Option<Formula>>> {
        let mut found = Vec::new();
        'operands: for operand in operands {
            for Spelling { value, written } in &self.spellings {
                if !found.contains(&Some(written.clone())) && are_same(operand, value, self.ctl)? {
                    found.push(Some(written.clone()));
                    continue 'operands;
                }
            }
            found.push(None);
        }
        Ok(found)
    }

    /// Whether an equation shows what this letter, or its determinant, stands for.
    fn draws(&self, letter: &'static str) -> bool {
        let (name, det) = (Formula::name(letter), Formula::name(letter).under("det"));
        let shows = |chain: &Vec<Formula>| match &chain[..] {
            [left, Formula::Det(_), ..] => *left == det,
            [left, _, ..] => *left == name,
            _ => false,
        };
        self.steps.iter().any(|step| matches!(step, Step::Equations(chains) if chains.iter().any(shows)))
    }

    fn each_part(&mut self, visit: &mut dyn FnMut(&mut Formula)) {
        self.steps.iter_mut().flat_map(Step::formulas).for_each(|formula| formula.each_part(visit));
    }
}
