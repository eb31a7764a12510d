//! The arguments of `solve` where they are equations, read into a linear system.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Call, Host};
use crate::base::{Control, Error, Result, Span, words};
use crate::eval::operators;
use crate::eval::value::Value;
use crate::linear::General;
use crate::linear::equations::System;
use crate::ring::Symbol;
use crate::scalar::{AnyRing, Scalar};
use crate::syntax::{Expr, Kind};

/// The arguments, with the lists of equations opened.
#[derive(Default)]
struct Written<'e> {
    equations: Vec<(&'e Expr, &'e Expr)>,
    /// What names the unknowns.
    others: Vec<&'e Expr>,
    moduli: Vec<&'e Expr>,
}

fn holds_equation(expr: &Expr) -> bool {
    let is_list = matches!(expr.kind, Kind::Matrix(_) | Kind::Tuple(_) | Kind::Mod(..));
    expr.as_equation().is_some() || is_list && expr.children().any(holds_equation)
}

impl<'e> Written<'e> {
    fn take(&mut self, expr: &'e Expr, in_list: bool) -> Result<()> {
        if let Kind::Mod(inner, modulus) = &expr.kind {
            self.moduli.push(modulus);
            return self.take(inner, in_list);
        }
        if let Some(sides) = expr.as_equation() {
            self.equations.push(sides);
        } else if let Some(items) = expr.as_list().filter(|_| holds_equation(expr)) {
            items.into_iter().try_for_each(|item| self.take(item, true))?;
        } else if in_list || holds_equation(expr) {
            return Err(no_equation(expr.span));
        } else {
            self.others.push(expr);
        }
        Ok(())
    }
}

fn no_equation(span: Span) -> Error {
    Error::new("this is no equation").hint("write each with its =, as in solve(x + y = 3, x - y = 0)").at(span)
}

/// The names that arithmetic alone joins in `expr`. A value forgets them where they cancel, as in `0*x`.
fn names_in<'e>(expr: &'e Expr, names: &mut BTreeSet<&'e str>) {
    names.extend(expr.as_name());
    if matches!(expr.kind, Kind::Sum(_) | Kind::Product(_) | Kind::Negate(_) | Kind::Matrix(_) | Kind::Transpose(_)) {
        expr.children().for_each(|part| names_in(part, names));
    }
}

impl Call<'_> {
    /// The system that the arguments state, if there is an equation among them.
    pub fn system(&mut self) -> Result<Option<Arc<System>>> {
        if self.system.is_some() || !self.arguments.iter().any(holds_equation) {
            return Ok(self.system.clone());
        }
        let mut written = Written::default();
        self.arguments.iter().try_for_each(|argument| written.take(argument, false))?;
        let mut named = Vec::new();
        for other in &written.others {
            let is_last = written.equations.iter().all(|(left, _)| left.span.start < other.span.start);
            let is_sum = matches!(other.kind, Kind::Sum(_) | Kind::Product(_));
            if !is_last || is_sum {
                return Err(no_equation(other.span));
            }
            let is_no_list = |_, value: &Value, _| !matches!(value, Value::Matrix(v) if v.scalars().all(|a| a.as_indeterminate().is_some()));
            named.extend(self.symbols_in(other, &is_no_list)?);
        }
        // An unknown that is asked for by name hides the variable of that name.
        let listed = (!written.others.is_empty()).then_some(&named);
        let ctl = self.ctl;
        let mut read = Stated::default();
        let mut evaluate = |host: &mut dyn Host| stated(host, &written, listed.cloned(), ctl).map(|found| read = found);
        let ((), divisors) = self.with_divisors(|call| call.host.hiding(&named, &mut evaluate))?;
        let system = System::new(&read.differences, &divisors, read.unknowns, ctl)?;
        for divisor in divisors {
            if divisor.symbols().iter().all(|x| !system.unknowns.contains(x)) {
                self.host.ledger().record_divisor(divisor);
            }
        }
        Ok(Some(self.system.insert(Arc::new(system)).clone()))
    }

    /// Where the unknowns are not listed and some are left free, those among a..s were probably meant as parameters.
    pub fn note_parameters(&mut self, system: &System, general: &General) {
        let mut written = Written::default();
        let is_read = self.arguments.iter().all(|argument| written.take(argument, false).is_ok());
        let (main, others): (Vec<Symbol>, Vec<Symbol>) = system.unknowns.iter().partition(|x| x.is_main());
        if is_read && written.others.is_empty() && general.kernel.cols() > 0 && !main.is_empty() && !others.is_empty() {
            let (are, parameters) = if others.len() == 1 { ("is", "a parameter") } else { ("are", "parameters") };
            self.note([format!(
                "{} {are} solved for too; to keep {} as {parameters}, list the unknowns last: [{}]",
                words::list(&others, "and"),
                if others.len() == 1 { "it" } else { "them" },
                words::joined(main, ", ")
            )]);
        }
    }

    /// Why there may be no solution, if an unknown was meant where a variable has its name.
    pub fn hidden_unknowns(&self) -> Option<String> {
        let (mut written, mut names) = (Written::default(), BTreeSet::new());
        self.arguments.iter().try_for_each(|argument| written.take(argument, false)).ok()?;
        written.equations.iter().flat_map(|&(left, right)| [left, right]).for_each(|side| names_in(side, &mut names));
        names.retain(|name| Symbol::is_name(name) && matches!(self.host.assigned(name), Some(Value::Scalar(_))));
        (written.others.is_empty() && !names.is_empty()).then(|| ask_by_name(&Vec::from_iter(names)))
    }
}

/// What the equations make zero, and their unknowns.
#[derive(Default)]
struct Stated {
    differences: Vec<Scalar>,
    unknowns: Vec<Symbol>,
}

fn stated(host: &mut dyn Host, written: &Written, named: Option<Vec<Symbol>>, ctl: &Control) -> Result<Stated> {
    let mut differences = Vec::new();
    let mut held = BTreeSet::new();
    let mut names = BTreeSet::new();
    let moduli = written.moduli.iter().map(|modulus| host.modulus(modulus)).collect::<Result<Vec<_>>>()?;
    for &(left, right) in &written.equations {
        let here = |error: Error| error.at(left.span.to(right.span));
        let sides = [host.eval(left, None)?, host.eval(right, None)?];
        held.extend(sides.iter().flat_map(Value::symbols));
        [left, right].into_iter().for_each(|side| names_in(side, &mut names));
        let difference = match &sides {
            // A 0 beside a matrix is a matrix of zeros.
            [a @ Value::Matrix(_), Value::Scalar(zero)] | [Value::Scalar(zero), a @ Value::Matrix(_)]
                if zero.is_zero() =>
            {
                a.map(ctl, |entry| entry.sub(zero, ctl))
            }
            [Value::Matrix(a), b @ Value::Scalar(_)] if a.shape() == (1, 1) => {
                operators::add(&a.entry(0, 0).into(), true, b, ctl)
            }
            [a, b] if a.ring().is_some() && b.ring().is_some() && !fit(a, b) => Err(Error::new(format!(
                "the sides of an equation need one shape, and these are {} and {}",
                a.description(),
                b.description()
            ))),
            [a, b] => operators::add(a, true, b, ctl),
        };
        let reduced = moduli.iter().fold(difference, |value, n| value?.reduced(n, ctl));
        match reduced.and_then(Value::sized).map_err(here)? {
            Value::Matrix(a) => differences.extend(a.listed(ctl)?),
            Value::Scalar(a) => differences.push(a),
            other => return Err(here(other.no_arithmetic())),
        }
    }
    let (assigned, free): (Vec<_>, Vec<_>) = names.into_iter().partition(|name| host.is_assigned(name));
    held.extend(free.into_iter().filter_map(Symbol::named));
    let bound = AnyRing::common(differences.iter().map(Scalar::ring))?.bound_symbols();
    held.retain(|x| !bound.contains(x));
    let unknowns = named.unwrap_or_else(|| {
        let mut all = Vec::from_iter(held);
        all.sort_by(Symbol::cmp_names);
        all
    });
    if unknowns.is_empty() {
        let error = Error::new("these equations have no unknown");
        return Err(match assigned.iter().any(|name| Symbol::is_name(name)) {
            true => error.hint(ask_by_name(&assigned)),
            false => error.hint("write == outside solve to compare two values"),
        });
    }
    Ok(Stated { differences, unknowns })
}

fn fit(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Matrix(a), Value::Matrix(b)) => a.shape() == b.shape(),
        _ => matches!(a, Value::Scalar(_)) == matches!(b, Value::Scalar(_)),
    }
}

fn ask_by_name(assigned: &[&str]) -> String {
    let names: Vec<_> = assigned.iter().filter(|name| Symbol::is_name(name)).take(8).collect();
    let verb = if names.len() == 1 { "has a value" } else { "have values" };
    format!(
        "{} {verb} already; to solve for a name all the same, list the unknowns last, as in [x, y]",
        words::list(names, "and")
    )
}
