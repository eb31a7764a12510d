//! `steps e`: finds the outermost operation and has it write its working. The value comes from the ordinary method.
//!
//! The tables of built-ins name the functions of this module, which fetch the arguments and call `explain`.

mod determinants;
mod eigen;
mod systems;
mod vectors;

use std::sync::Arc;

use num_traits::ToPrimitive;

pub use self::determinants::*;
pub use self::eigen::*;
pub use self::systems::*;
pub use self::vectors::*;
use super::builtins;
use super::call::Call;
use super::evaluator::Evaluator;
use super::names::Callee;
use super::operators;
use super::value::Value;
use crate::base::{Error, Result, limits, unless_refused, words};
use crate::explain::{Page, product};
use crate::linear;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::syntax::{Expr, Kind, Operator};

/// Refuses a matrix with a side over `most`.
fn check_size(a: &AnyMatrix, most: usize) -> Result<()> {
    // An augmented matrix has one column more.
    if a.rows() > most || a.cols() > most + 1 {
        return Err(Error::limit(
            format_args!("the working for a {} matrix is too long to read", a.size()),
            format_args!("{most}×{most}"),
        )
        .hint("without steps, the value is found at any size"));
    }
    Ok(())
}

/// Opens the working on `operands`, and moves them to their common ring.
fn begin<const N: usize>(page: &mut Page, operands: [&AnyMatrix; N]) -> Result<[AnyMatrix; N]> {
    operands.iter().try_for_each(|a| check_size(a, limits::STEPS_SIZE))?;
    let ring = AnyRing::common(operands.map(AnyMatrix::ring))?;
    page.state_modulus(&ring);
    let mut moved = operands.map(AnyMatrix::clone);
    moved.iter_mut().try_for_each(|a| a.image(&ring, page.ctl).map(|image| *a = image))?;
    Ok(moved)
}

/// Opens the working on the first argument, a matrix.
fn matrix(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    let a = c.matrix(0)?;
    begin(page, [&a]).map(|_| a)
}

/// Opens the working on the first argument, a square matrix.
fn square(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    c.square(0).and_then(|_| matrix(c, page))
}

/// `matrix`, unless its entries lie in no field.
fn in_a_field(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    let a = matrix(c, page)?;
    linear::check_field(&a.ring(), c.builtin.name(), c.ctl).map(|()| a)
}

fn square_in_a_field(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    c.square(0).and_then(|_| in_a_field(c, page))
}

/// The working of functions of one matrix: for each, how that is fetched, and the function of `explain` that takes it.
macro_rules! workings {
    ($($name:ident: $fetch:ident => $topic:ident::$work:ident,)*) => {$(
        pub fn $name(c: &mut Call, page: &mut Page) -> Result<()> {
            let a = $fetch(c, page)?;
            explain::$topic::$work(page, &a)
        }
    )*};
}
use workings;

/// The matrix that the call gives. `None` if it is refused, for which the working may show the reason.
fn printed(c: &mut Call) -> Result<Option<Arc<AnyMatrix>>> {
    Ok(if let Some(Value::Matrix(a)) = unless_refused(c.run())? { Some(a) } else { None })
}

fn no_working() -> Error {
    let names = builtins::all().filter(|builtin| builtin.steps.is_some()).map(|builtin| builtin.name());
    Error::new("steps has no working to show for this")
        .hint(format!("it covers products of matrices, {}", words::list(names, "and")))
}

impl Evaluator<'_> {
    pub fn steps(&mut self, expr: &Expr) -> Result<Value> {
        let mut page = Page::new(self.ctl);
        let value = self.worked(expr, &mut page).map_err(|error| error.at(expr.span));
        // A refusal is worth its working, such as the row that reads 0 = 1. The bare modulus is not.
        if value.as_ref().map_or_else(|error| error.is_refusal() && page.steps.len() > 1, |_| true) {
            self.report.steps = page.steps;
        }
        value
    }

    fn worked(&mut self, expr: &Expr, page: &mut Page) -> Result<Value> {
        match &expr.kind {
            Kind::Call { name, arguments } => match self.session.callee(name) {
                Some(Callee::Builtin(builtin)) => {
                    let mut call = Call::new(self, builtin, arguments, None)?;
                    builtin.steps.ok_or_else(no_working)?(&mut call, page)?;
                    call.run()
                }
                Some(Callee::Defined(function)) => {
                    self.inside((name, function), arguments, expr.span, None, |this, body| this.worked(body, page))
                }
                None => Err(self.unknown_function(name, arguments.len())),
            },
            Kind::Product(factors) => match factors.split_last() {
                Some(((operator @ (Operator::Times | Operator::Dot), last), others)) => {
                    let (left, right) = (self.product(others, None)?, self.eval(last, None)?);
                    if *operator == Operator::Dot
                        && let (Value::Matrix(u), Value::Matrix(v)) = (&left, &right)
                        && let value @ Value::Scalar(_) = operators::dot(&left, &right, self.ctl)?
                    {
                        let [u, v] = begin(page, [u, v])?;
                        return product::dot(page, &u, &v).map(|()| value);
                    }
                    self.worked_product(&left, &right, page)
                }
                _ => Err(no_working()),
            },
            Kind::Power(_, exponent) if exponent.as_name() == Some("H") && !self.is_assigned("H") => Err(no_working()),
            Kind::Power(base, exponent) => {
                let (base, k) = (self.eval(base, None)?, self.eval(exponent, None)?);
                let (Value::Matrix(a), k) = (&base, operators::exponent(&k)?) else { return Err(no_working()) };
                linear::check_square(a, "a power")?;
                match k.to_i64() {
                    Some(-1) => inverse(a, page).and_then(|()| operators::power(&base, k, self.ctl)),
                    Some(2..) => self.worked_product(&operators::power(&base, &(k - 1), self.ctl)?, &base, page),
                    _ => Err(no_working()),
                }
            }
            Kind::Mod(..) => Err(Error::new("the outermost operation here is mod, which has no working")
                .hint("to work inside Z/n, reduce first, as in: steps inv(A mod 26)")),
            _ => Err(no_working()),
        }
    }

    fn worked_product(&self, left: &Value, right: &Value, page: &mut Page) -> Result<Value> {
        let ctl = self.ctl;
        let matrices = |page: &mut Page, a: &AnyMatrix, b: &AnyMatrix| {
            operators::check_product(a, b)?;
            let [a, b] = begin(page, [a, b])?;
            product::matrices(page, &a, &b)
        };
        let scaled = |page: &mut Page, c: &Scalar, a: &AnyMatrix| {
            let [c, a] = begin(page, [&AnyMatrix::scalar(c, 1, ctl)?, a])?;
            product::scaled(page, &c.entry(0, 0), &a)
        };
        match (left, right) {
            // A 1×1 matrix serves as its entry where the product is otherwise undefined.
            (Value::Matrix(c), Value::Matrix(a)) if c.shape() == (1, 1) && a.rows() != 1 => {
                scaled(page, &c.entry(0, 0), a)?
            }
            (Value::Matrix(a), Value::Matrix(c)) if c.shape() == (1, 1) && a.cols() != 1 => {
                scaled(page, &c.entry(0, 0), a)?
            }
            (Value::Matrix(a), Value::Matrix(b)) => matrices(page, a, b)?,
            (Value::Matrix(a), Value::Identity(c)) => matrices(page, a, &AnyMatrix::scalar(c, a.cols(), ctl)?)?,
            (Value::Identity(c), Value::Matrix(b)) => matrices(page, &AnyMatrix::scalar(c, b.rows(), ctl)?, b)?,
            (Value::Scalar(c), Value::Matrix(a)) | (Value::Matrix(a), Value::Scalar(c)) => scaled(page, c, a)?,
            _ => return Err(no_working()),
        }
        operators::multiply(left, right, ctl)
    }
}
