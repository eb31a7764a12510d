//! Notes on text that means something else in the program or the book that it came from.

use std::collections::BTreeSet;

use super::call::Pending;
use super::evaluator::Evaluator;
use super::operators;
use super::session::Session;
use super::value::Value;
use crate::base::{Control, Result};
use crate::scalar::{Coefficients, Scalar};
use crate::syntax::{BUILT_IN, Claim, Cue, Expr, Kind, Operator, Statement};

const PRIME: &str = "' transposes and does not conjugate; for the conjugate transpose, write A† or A^H";
const ENTRY_BY_ENTRY: &str =
    "this is the matrix product or power; NumPy would work entry by entry, as hadamard(A, B) does";
const IDENTITY_BESIDE: &str = "outside Matrix(…), I is the identity matrix I(n); the imaginary unit is im";

/// What the statements so far have pasted, and which notes they have had.
#[derive(Clone, Debug, Default)]
pub struct Readings {
    /// The variables that came from NumPy's `array(…)`, and have not had the note.
    arrays: BTreeSet<String>,
    /// Likewise from a `Matrix(…)` that holds the imaginary `I`.
    imaginary: BTreeSet<String>,
    prime_noted: bool,
}

/// What one statement's text calls for.
#[derive(Default)]
pub struct Reading {
    notes: Vec<String>,
    /// The variable that it assigns.
    target: Option<String>,
    is_array: bool,
    is_imaginary: bool,
}

fn expressions(statement: &Statement) -> Vec<&Expr> {
    match statement {
        Statement::Value(expr)
        | Statement::Show(expr)
        | Statement::Steps(expr)
        | Statement::Assert(Claim::Value(expr))
        | Statement::Assign { value: expr, .. }
        | Statement::Unpack { value: expr, .. }
        | Statement::SetEntries { value: expr, .. }
        | Statement::Define { body: expr, .. } => vec![expr],
        Statement::Prove(proof) | Statement::Assert(Claim::Proof(proof)) => {
            std::iter::once(&proof.claim).chain(proof.hypotheses.iter().map(|(hypothesis, _)| hypothesis)).collect()
        }
        Statement::Legend(definitions) => definitions.iter().map(|(_, value)| value).collect(),
        Statement::Command { .. } => Vec::new(),
    }
}

/// The note on the first part that has a second reading.
pub fn doubt(expr: &Expr) -> Option<String> {
    if let Some(Cue::Doubt(note)) = expr.cue() { Some(note.clone()) } else { expr.children().find_map(doubt) }
}

/// Whether `test` holds for `expr`, or for an operand that it takes its shape from.
fn is_shaped_by(expr: &Expr, test: &dyn Fn(&Expr) -> bool) -> bool {
    let shaping = match &expr.kind {
        Kind::Sum(_) | Kind::Product(_) => usize::MAX,
        Kind::Negate(_) | Kind::Transpose(_) | Kind::Power(..) | Kind::Mod(..) => 1,
        Kind::Call { name, .. } if ["inv", "transpose", "conj"].contains(&name.trim_start_matches(BUILT_IN)) => 1,
        _ => 0,
    };
    test(expr) || expr.children().take(shaping).any(|operand| is_shaped_by(operand, test))
}

/// A literal, or a variable that holds a matrix.
fn is_matrix(expr: &Expr, session: &Session) -> bool {
    let value = expr.as_name().and_then(|name| session.variable(name));
    matches!(expr.kind, Kind::Matrix(_)) || expr.cue() == Some(&Cue::Array) || matches!(value, Some(Value::Matrix(_)))
}

impl Readings {
    pub fn of(&self, statement: &Statement, session: &Session) -> Reading {
        let mut reading = Reading::default();
        for expr in expressions(statement) {
            reading.notes.extend(doubt(expr));
            if expr.find(&|part| self.is_entry_by_entry(part, session)).is_some() {
                reading.notes.push(ENTRY_BY_ENTRY.into());
            }
            if session.variable("I").is_none() && expr.mentions("I") && self.holds_imaginary(expr) {
                reading.notes.push(IDENTITY_BESIDE.into());
            }
        }
        if let Statement::Assign { name, value } = statement {
            reading.target = Some(name.clone());
            reading.is_array = self.is_array(value);
            reading.is_imaginary = self.holds_imaginary(value);
        }
        reading
    }

    /// Adds to the `notes` of the statement that has just run. A variable brings on each note once.
    pub fn after(&mut self, reading: Reading, succeeded: bool, notes: &mut Vec<String>) {
        let Reading { notes: own, target, is_array, is_imaginary } = reading;
        notes.extend(own);
        let has = |note: &str| notes.iter().any(|given| given == note);
        self.prime_noted |= has(PRIME);
        for (names, note, is_one) in
            [(&mut self.arrays, ENTRY_BY_ENTRY, is_array), (&mut self.imaginary, IDENTITY_BESIDE, is_imaginary)]
        {
            if let Some(name) = target.as_ref().filter(|_| succeeded) {
                names.remove(name);
                names.extend(is_one.then(|| name.clone()));
            }
            if has(note) {
                names.clear();
            }
        }
    }

    fn is_array(&self, expr: &Expr) -> bool {
        let is_one = |part: &Expr| {
            part.cue() == Some(&Cue::Array) || part.as_name().is_some_and(|name| self.arrays.contains(name))
        };
        is_shaped_by(expr, &is_one)
    }

    fn holds_imaginary(&self, expr: &Expr) -> bool {
        let is_one = |part: &Expr| {
            part.cue() == Some(&Cue::ImaginaryI) || part.as_name().is_some_and(|name| self.imaginary.contains(name))
        };
        expr.find(&is_one).is_some()
    }

    /// `**` on an array, or `*` between one and another matrix. A scalar multiple is the same in NumPy.
    fn is_entry_by_entry(&self, expr: &Expr, session: &Session) -> bool {
        match &expr.kind {
            Kind::Power(base, _) => expr.cue() == Some(&Cue::DoubleStar) && self.is_array(base),
            Kind::Product(factors) => {
                let starred =
                    factors.iter().filter(|(operator, _)| *operator == Operator::Times).map(|(_, factor)| factor);
                let is_matrix = |factor: &&Expr| is_shaped_by(factor, &|part| is_matrix(part, session));
                starred.clone().any(|factor| self.is_array(factor)) && starred.filter(is_matrix).count() > 1
            }
            _ => false,
        }
    }
}

/// Indeterminates count as real. An entry that is too hard to decide is not worth failing the statement for.
fn is_complex(entry: &Scalar, ctl: &Control) -> bool {
    let is_real = match entry.is_number() {
        true => entry.is_real(ctl),
        false => entry.conj(ctl).and_then(|conjugate| conjugate.equals(entry, ctl)),
    };
    is_real.is_ok_and(|is_real| !is_real)
}

impl Evaluator<'_> {
    /// The value of `transpose`, which transposes `inner`.
    pub(super) fn transposed(&mut self, transpose: &Expr, inner: &Expr, pending: Pending) -> Result<Value> {
        let value = self.eval(inner, pending)?;
        if let (Some(differentiation), Some(Cue::Prime)) = (&mut self.ledger.differentiation, transpose.cue())
            && let Some(derivative) = differentiation.primed(&value, self.ctl)?
        {
            return Ok(derivative);
        }
        if let Value::Matrix(a) = &value
            && transpose.cue() == Some(&Cue::Prime)
            && !self.session.advice.readings.prime_noted
            && a.ring().coefficients() == Coefficients::Algebraic
            && a.scalars().any(|entry| is_complex(&entry, self.ctl))
        {
            self.note([PRIME.into()]);
        }
        operators::transpose(&value, self.ctl)
    }
}
