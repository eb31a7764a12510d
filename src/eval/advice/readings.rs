//! Text that means something else in the program or the book that it came from.

use crate::base::{Control, Error, Result, prose};
use crate::eval::call::Pending;
use crate::eval::environment::Environment;
use crate::eval::evaluator::Evaluator;
use crate::linear::Reminder;
use crate::scalar::{Coefficients, Scalar};
use crate::syntax::{BUILT_IN, Cue, Expr, Kind, Operator};
use crate::value::{Value, operators};

/// Refuses the first part that has two readings.
pub fn check(expr: &Expr, environment: &Environment) -> Result<()> {
    check_doubts(expr)?;
    if let Some(part) = expr.find(&|part| is_entry_by_entry(part, environment)) {
        return Err(Error::new("this works entry by entry in NumPy, and is the product or power of matrices here")
            .hint(prose!(
                "write ",
                ["hadamard(A, B)"],
                " to work entry by entry, or leave out ",
                ["array(…)"],
                " for the other"
            ))
            .at(part.span));
    }
    let is_imaginary = |part: &Expr| part.cue() == Some(&Cue::ImaginaryI);
    match expr.find(&|part| part.as_name() == Some("I")) {
        Some(identity) if environment.variable("I").is_none() && expr.find(&is_imaginary).is_some() => {
            Err(Error::new("I is the imaginary unit inside this Matrix(…), and may be that or the identity outside it")
                .hint(prose!("write im for the imaginary unit, or ", ["I(2)"], " for the identity"))
                .at(identity.span))
        }
        _ => Ok(()),
    }
}

/// Those that the parser found.
fn check_doubts(expr: &Expr) -> Result<()> {
    match expr.cue() {
        Some(Cue::Doubt(cause, cure)) => Err(Error::new(cause).hint(cure.clone()).at(expr.span)),
        _ => expr.children().try_for_each(check_doubts),
    }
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
fn is_matrix(expr: &Expr, environment: &Environment) -> bool {
    let value = expr.as_name().and_then(|name| environment.variable(name)).map(Value::plain);
    matches!(expr.kind, Kind::Matrix(_)) || expr.cue() == Some(&Cue::Array) || matches!(value, Some(Value::Matrix(_)))
}

/// `**` on an array, or `*` between one and another matrix. A scalar multiple is the same in NumPy.
fn is_entry_by_entry(expr: &Expr, environment: &Environment) -> bool {
    let is_array = |expr: &Expr| is_shaped_by(expr, &|part| part.cue() == Some(&Cue::Array));
    match &expr.kind {
        Kind::Power(base, _) => expr.cue() == Some(&Cue::DoubleStar) && is_array(base),
        Kind::Product(factors) => {
            let starred = factors.iter().filter(|(operator, _)| *operator == Operator::Times).map(|(_, factor)| factor);
            let is_matrix = |factor: &&Expr| is_shaped_by(factor, &|part| is_matrix(part, environment));
            starred.clone().any(is_array) && starred.filter(is_matrix).count() > 1
        }
        _ => false,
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
    pub fn transposed(&mut self, transpose: &Expr, inner: &Expr, pending: Pending) -> Result<Value> {
        let value = self.eval(inner, pending)?;
        if let (Some(differentiation), Some(Cue::Prime)) = (&mut self.state.differentiation, transpose.cue())
            && let Some(derivative) = differentiation.primed(&value, self.ctl)?
        {
            return Ok(derivative);
        }
        if let Value::Matrix(a) = &value
            && transpose.cue() == Some(&Cue::Prime)
            && !self.environment.advice.has_given(Reminder::Prime)
            && a.ring().coefficients() == Coefficients::Algebraic
            && a.scalars().any(|entry| is_complex(&entry, self.ctl))
        {
            self.state.notes.reminders.insert(Reminder::Prime);
        }
        operators::transpose(&value, self.ctl)
    }
}
