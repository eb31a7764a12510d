//! `steps e`: finds the outermost operation and has it write its working. The value comes from the ordinary method.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use super::builtins;
use super::builtins::basic::inverse::work_inverse;
use super::call::Call;
use super::evaluator::Evaluator;
use super::names::Callee;
use super::spelling::spell;
use super::working::{self, begin};
use crate::base::{Error, Result, Span, prose, words};
use crate::explain::basic::product;
use crate::explain::{self, NamesInUse, Page};
use crate::linear;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Expr, Kind, Operator};
use crate::value::{Value, operators};

fn no_working() -> Error {
    let names = builtins::all().filter(|builtin| builtin.steps.is_some()).map(|builtin| builtin.name());
    Error::new("steps has no working to show for this")
        .hint(format!("it covers products of matrices, {}", words::list(names, "and")))
}

/// Writes the working of a call of a built-in.
pub(super) fn work(call: &mut Call, page: &mut Page) -> Result<()> {
    let outcome = call.builtin.steps.ok_or_else(no_working)?(call, page);
    call.known().for_each(|(argument, value)| spell(page, argument, value, call.host));
    outcome
}

impl Evaluator<'_> {
    pub fn steps(&mut self, expr: &Expr) -> Result<Value> {
        let mut page = Page::new(self.ctl);
        self.remembered.keeps_all = true;
        let value = self.worked(expr, &mut page).map_err(|error| error.at(expr.span));
        // A refusal is worth its working, such as the row that reads 0 = 1. The bare modulus is not.
        if value.as_ref().map_or_else(|error| error.is_refusal() && page.steps.len() > 1, |_| true) {
            self.report_working(page, expr, value.as_ref().ok())?;
        }
        value
    }

    /// Reports the working of `expr` in the user's names.
    pub(super) fn report_working(&mut self, mut page: Page, expr: &Expr, result: Option<&Value>) -> Result<()> {
        let variables = self.environment.variables().map(|(name, _)| name.into()).collect();
        let mut users = NamesInUse { variables, mentioned: BTreeSet::new(), labels: BTreeSet::new() };
        for part in expr.names() {
            let name = part.as_name().unwrap_or_default();
            // An operand may lie deeper than an argument, as in exp(t*A). A number is too easily equal to one by chance.
            if let Some(value) = self.environment.variable(name)
                && users.mentioned.insert(name.into())
                && !matches!(value, Value::Scalar(a) if a.is_constant())
            {
                spell(&mut page, part, value, self);
            }
        }
        if let Some(Value::Tuple(tuple)) = result.map(Value::plain) {
            users.labels.extend(tuple.parts().iter().filter_map(|part| part.label.clone()));
        }
        page.finish(&users).map(|steps| self.report.steps = steps)
    }

    fn worked(&mut self, expr: &Expr, page: &mut Page) -> Result<Value> {
        match &expr.kind {
            Kind::Call { name, arguments } => match self.environment.callee(name) {
                Some(Callee::Builtin(builtin)) => {
                    let mut call = Call::new(self, builtin, arguments, None, page.ctl)?;
                    work(&mut call, page)?;
                    call.run()
                }
                Some(Callee::Defined(function)) => {
                    self.inside((name, function), arguments, expr.span, None, |this, body| this.worked(body, page))
                }
                None => Err(self.unknown_function(name, arguments.len())),
            },
            Kind::Product(factors) => match factors.split_last() {
                Some(((operator @ (Operator::Times | Operator::Dot | Operator::Cross), last), others)) => {
                    let (left, right) = (self.product(others, None)?, self.eval(last, None)?);
                    let laid = [left.laid_like(&right, self.ctl)?, right.laid_like(&left, self.ctl)?];
                    if *operator == Operator::Cross
                        && let [Value::Matrix(u), Value::Matrix(v)] = &laid
                        && [u, v].iter().all(|v| v.area() == 3)
                    {
                        let (value, [u, v]) = (operators::cross(&left, &right, self.ctl)?, begin(page, [u, v])?);
                        return product::cross(page, &u, &v).map(|()| value);
                    }
                    if *operator == Operator::Dot
                        && let [Value::Matrix(u), Value::Matrix(v)] = &laid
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
            Kind::Power(base, exponent) if self.is_plain_e(base) => {
                let value = self.worked(&Expr::built_in("exp", vec![(**exponent).clone()], expr.span)?, page)?;
                self.state.letters.check(&[&value]).map(|()| value)
            }
            Kind::Power(base, exponent) => {
                let (written, base, k) = (base, self.eval(base, None)?, self.eval(exponent, None)?);
                spell(page, written, &base, self);
                if let (Value::Matrix(a), Some(f)) = (&base, operators::as_function(&base, &k)?) {
                    let value = operators::apply(&f, &base, &mut self.state.notes, self.ctl)?;
                    begin(page, [a])?;
                    return explain::dynamics::functions::of_matrix(page, &f, a).map(|()| value);
                }
                let (Value::Matrix(a), k) = (&base, operators::exponent(&k)?) else { return Err(no_working()) };
                linear::check_square(a, "a power")?;
                match k.to_i64() {
                    Some(-1) => work_inverse(a, page).and_then(|()| operators::power(&base, k, self.ctl)),
                    Some(2..) => self.worked_product(&operators::power(&base, &(k - 1), self.ctl)?, &base, page),
                    _ => Err(no_working()),
                }
            }
            Kind::Sum(terms) if terms.iter().all(|(minus, _)| !minus) => {
                let outer = self.locals.len();
                let value = self.worked_sum(terms, expr.span, page);
                self.locals.truncate(outer);
                value
            }
            Kind::Compare { left, right, relation } => {
                let (holds, sides) = self.compared(left, *relation, right)?;
                if !sides.iter().all(Value::is_subspace) {
                    return Err(no_working());
                }
                working::comparison(page, &sides, *relation).map(|()| Value::Boolean(holds))
            }
            Kind::Mod(..) => Err(Error::new("the outermost operation here is mod, which has no working")
                .hint(prose!("to work inside Z/n, reduce first, as in: ", ["steps inv(A mod 26)"]))),
            _ => Err(no_working()),
        }
    }

    /// A sum of subspaces, which is worked as their span. Each term is evaluated once, and left among the locals.
    fn worked_sum(&mut self, terms: &[(bool, Expr)], span: Span, page: &mut Page) -> Result<Value> {
        let mut spaces = Vec::new();
        for (_, term) in terms {
            let value = self.meant(term, None)?;
            spaces.push(self.standing_for(value, term.span));
        }
        let terms = Vec::from_iter(spaces.iter().map(|space| (false, space.clone())));
        let value @ Value::Space(_) = self.sum(&terms, None)? else { return Err(no_working()) };
        self.worked(&Expr::built_in("span", spaces, span)?, page).map(|_| value)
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
        let [first, second] = operators::laid_for_product(left, right, ctl)?;
        match (&first, &second) {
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
