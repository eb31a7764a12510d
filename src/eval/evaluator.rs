//! The walk over an expression.

use std::path::Path;

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::blocks::{self, Strip};
use super::prove::Guard;
use super::session::{Function, Report, Session};
use super::value::Value;
use super::{compare, indexing, operators};
use crate::base::{Control, Error, Result, Span, limits, words};
use crate::matrix::Matrix;
use crate::ring::{Integers, Modulus, fold_balanced};
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Row};

/// Calls and the trees inside them, together: what `limits::STACK_BYTES` has room for.
const MOST_DEPTH: usize = 25 * limits::NESTING;

/// The state of one statement. It only reads the session.
pub struct Evaluator<'a> {
    pub session: &'a Session,
    pub ctl: &'a Control,
    /// Where `load` looks. `None` in a preview, which must not touch files or draw random numbers.
    pub folder: Option<&'a Path>,
    pub rng: Rng,
    pub report: Report,
    /// The parameters of the function being evaluated.
    pub locals: Vec<(String, Value)>,
    /// The names of a proof, which hide variables in every function too.
    pub quantified: Vec<(String, Value)>,
    /// The indeterminates with longer names that this statement has named.
    pub indeterminates: FxHashSet<&'static str>,
    /// Present while a proof is evaluated.
    pub guard: Option<Guard>,
    calls: usize,
    depth: usize,
    /// Whether a power was reduced early for the innermost `mod`.
    reduced_early: bool,
}

/// The modulus that a value will be reduced by in the end, if only ring arithmetic lies between. Reduction commutes
/// with that, so a power may reduce its base first and need not expand.
pub type Pending<'m> = Option<&'m Modulus>;

impl<'a> Evaluator<'a> {
    pub fn new(session: &'a Session, folder: Option<&'a Path>, ctl: &'a Control) -> Self {
        Evaluator {
            session,
            ctl,
            folder,
            rng: session.rng.clone(),
            report: Report::default(),
            locals: Vec::new(),
            quantified: Vec::new(),
            indeterminates: FxHashSet::default(),
            guard: None,
            calls: 0,
            depth: 0,
            reduced_early: false,
        }
    }

    pub fn note(&mut self, notes: impl IntoIterator<Item = String>) {
        for note in notes {
            if !self.report.notes.contains(&note) {
                self.report.notes.push(note);
            }
        }
    }

    /// A value that can be stored or shown.
    pub fn value(&mut self, expr: &Expr) -> Result<Value> {
        self.eval(expr, None)?.sized().map_err(|error| error.at(expr.span))
    }

    pub fn eval(&mut self, expr: &Expr, pending: Pending) -> Result<Value> {
        self.depth += 1;
        let value = if self.depth > MOST_DEPTH { Err(limits::too_deep()) } else { self.guarded(expr, pending) };
        self.depth -= 1;
        value.map_err(|error| error.at(expr.span))
    }

    fn guarded(&mut self, expr: &Expr, pending: Pending) -> Result<Value> {
        self.ctl.poll()?;
        if self.guard.is_none() {
            return self.node(expr, pending);
        }
        Guard::check_operator(expr)?;
        self.node(expr, pending).and_then(Guard::check_value)
    }

    fn node(&mut self, expr: &Expr, pending: Pending) -> Result<Value> {
        let ctl = self.ctl;
        match &expr.kind {
            Kind::Number(number) => Ok(number.clone().into()),
            Kind::Boolean(truth) => Ok(Value::Boolean(*truth)),
            Kind::Name(name) => self.name(name),
            Kind::Indeterminate(x) => Ok(self.indeterminate(*x)),
            Kind::Text(_) => Err(Error::new("text in quotes can only name a file, as in load(\"m.csv\")")),
            Kind::Call { name, arguments } => self.call(name, arguments, expr.span, pending),
            Kind::Matrix(rows) => self.literal(rows, pending),
            Kind::Index(base, indices) => match self.eval(base, pending)? {
                Value::Matrix(a) => indexing::entry(&a, &self.indices(indices)?).map(|(i, j)| a.entry(i, j).into()),
                other => Err(indexing::not_indexable(&other)),
            },
            Kind::Transpose(inner) => operators::transpose(&self.eval(inner, pending)?, ctl),
            Kind::Negate(inner) => operators::negate(&self.eval(inner, pending)?, ctl),
            Kind::Power(base, exponent) => self.power(base, exponent, pending),
            Kind::Product(factors) => self.product(factors, pending),
            Kind::Sum(terms) => self.sum(terms, pending),
            Kind::Mod(value, modulus) => self.modulo(value, modulus),
            Kind::Compare { left, right, equal } => {
                let (left, right) = (self.eval(left, None)?, self.eval(right, None)?);
                Ok(Value::Boolean(compare::difference(&left, &right, ctl)?.is_none() == *equal))
            }
        }
    }

    pub fn indices(&mut self, indices: &[Expr]) -> Result<Vec<(Value, Span)>> {
        indices.iter().map(|index| Ok((self.eval(index, None)?, index.span))).collect()
    }

    /// From left to right within each run of terms. The runs are then added in a balanced order, which keeps a
    /// very long sum of polynomials from taking quadratic time.
    fn sum(&mut self, terms: &[(bool, Expr)], pending: Pending) -> Result<Value> {
        let ctl = self.ctl;
        let runs = terms.chunks(16).map(|run| {
            let (minus, first) = &run[0];
            let value = self.eval(first, pending)?;
            run[1..].iter().try_fold(
                if *minus { operators::negate(&value, ctl)? } else { value },
                |sum, (minus, term)| {
                    let sum = operators::add(&sum, *minus, &self.eval(term, pending)?, ctl);
                    sum.map_err(|error| error.at(first.span.to(term.span)))
                },
            )
        });
        Ok(fold_balanced(runs, |a, b| operators::add(a, false, b, ctl), ctl)?.unwrap_or(Scalar::integer(0).into()))
    }

    pub fn product(&mut self, factors: &[(bool, Expr)], pending: Pending) -> Result<Value> {
        let first = &factors[0].1;
        factors[1..].iter().try_fold(self.eval(first, pending)?, |product, (divides, factor)| {
            let operator = if *divides { operators::divide } else { operators::multiply };
            operator(&product, &self.eval(factor, pending)?, self.ctl)
                .map_err(|error| error.at(first.span.to(factor.span)))
        })
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, pending: Pending) -> Result<Value> {
        let mut value = self.eval(base, pending)?;
        let k = self.eval(exponent, None)?;
        let k = operators::exponent(&k).map_err(|error| error.at(exponent.span))?;
        if self.guard.is_some() {
            Guard::check_exponent(k)?;
        }
        let is_exact = value.ring().is_some_and(|ring| ring.modulus().is_none());
        if let Some(reduced) = pending.filter(|_| is_exact).and_then(|n| value.reduced(n, self.ctl).ok()) {
            (value, self.reduced_early) = (reduced, true);
        }
        operators::power(&value, k, self.ctl)
    }

    /// Reducing a power early can fail where the exact value would not, as in 2^9/2 mod 4. The exact value is then
    /// computed after all.
    fn modulo(&mut self, value: &Expr, modulus: &Expr) -> Result<Value> {
        let n = match self.eval(modulus, None)? {
            Value::Scalar(Scalar::Integer(n)) => Modulus::new(n),
            other => Err(Error::new(format!("a modulus must be an integer, and this is {}", other.description()))),
        };
        let n = n.map_err(|error| error.at(modulus.span))?;
        let outer = std::mem::replace(&mut self.reduced_early, false);
        let result = match self.eval(value, Some(&n)) {
            Err(early) if early.is_refusal() && self.reduced_early => {
                self.eval(value, None).and_then(|exact| exact.reduced(&n, self.ctl)).map_err(|late| match late {
                    _ if late.is_interruption() => late,
                    _ if late.is_refusal() => early,
                    _ => early.hint(format!("without reducing first, {}", late.message())),
                })
            }
            result => result.and_then(|value| value.reduced(&n, self.ctl)),
        };
        // A failure here is final, so no outer `mod` need try it again.
        self.reduced_early = outer && result.is_ok();
        result
    }

    fn literal(&mut self, rows: &[Row], pending: Pending) -> Result<Value> {
        let (ctl, width) = (self.ctl, rows.first().map_or(0, Row::len));
        if rows.iter().all(|row| row.integers().is_some_and(|entries| entries.len() == width)) {
            Matrix::<Integers>::reserve(rows.len(), width, ctl)?;
            let mut entries = Vec::with_capacity(rows.len() * width);
            rows.iter().filter_map(Row::integers).for_each(|row| entries.extend_from_slice(row));
            return Value::matrix(Matrix::new(&Integers, rows.len(), width, entries), ctl);
        }
        let mut strips = Vec::new();
        for row in rows {
            ctl.reserve(row.len() * size_of::<Value>())?;
            let cells = match row {
                Row::Integers(entries, _) => {
                    entries.iter().map(|entry| Scalar::Integer(entry.clone()).into()).collect()
                }
                Row::Entries(entries, _) => {
                    entries.iter().map(|entry| self.eval(entry, pending)).collect::<Result<_>>()?
                }
            };
            strips.push(Strip { cells, span: row.span() });
        }
        Value::matrix(blocks::assemble(strips, ctl)?, ctl)
    }

    /// Evaluates `body` on the body of a user's function, with its parameters bound. An error inside is placed at
    /// the call, since the definition may lie in other text.
    pub fn inside<T>(
        &mut self,
        (name, function): (&str, &Function),
        arguments: &[Expr],
        span: Span,
        pending: Pending,
        body: impl FnOnce(&mut Self, &Expr) -> Result<T>,
    ) -> Result<T> {
        if arguments.len() != function.parameters.len() {
            let wanted = words::count(function.parameters.len(), "argument");
            return Err(Error::new(format!("{name} takes {wanted}, not {}", arguments.len()))
                .hint(format!("it is {}", words::clipped(&function.source, 70))));
        }
        if self.calls == limits::NESTING {
            return Err(limits::too_deep().hint("a function that calls itself never ends"));
        }
        let bind = |(name, argument): (&String, &Expr)| {
            let pending = pending.filter(|_| self.session.meets_only_arithmetic(&function.body, name));
            Ok((name.clone(), self.eval(argument, pending)?))
        };
        let locals = function.parameters.iter().zip(arguments).map(bind).collect::<Result<_>>()?;
        let outer = std::mem::replace(&mut self.locals, locals);
        self.calls += 1;
        let value = body(self, &function.body);
        self.calls -= 1;
        self.locals = outer;
        value.map_err(|error| {
            const INSIDE: &str = "this happened inside ";
            match error.is_interruption() || error.hints().iter().any(|hint| hint.starts_with(INSIDE)) {
                true => error.moved_to(span),
                false => error.hint(format!("{INSIDE}{}", words::clipped(&function.source, 70))).moved_to(span),
            }
        })
    }
}

impl Session {
    /// Whether `expr` puts the parameter `name` to no use, such as an exponent or a rank, that needs its exact value.
    fn meets_only_arithmetic(&self, expr: &Expr, name: &str) -> bool {
        let reducible = |k: usize| match &expr.kind {
            Kind::Matrix(_) | Kind::Transpose(_) | Kind::Negate(_) | Kind::Product(_) | Kind::Sum(_) => true,
            Kind::Power(..) | Kind::Index(..) => k == 0,
            Kind::Call { name, .. } => self.builtin(name).is_some_and(|builtin| builtin.reduces(k)),
            Kind::Mod(..) | Kind::Compare { .. } => false,
            Kind::Number(_) | Kind::Boolean(_) | Kind::Name(_) | Kind::Indeterminate(_) | Kind::Text(_) => false,
        };
        let mut parts = expr.children().enumerate();
        parts.all(|(k, part)| if reducible(k) { self.meets_only_arithmetic(part, name) } else { !part.mentions(name) })
    }
}
