//! The walk over an expression.

use rustc_hash::FxHashSet;

use super::call::{Binder, Guard, Host, Pending, Scoped, StatementState};
use super::environment::{Environment, Function, Report};
use super::integers::Integers;
use super::remembered::Remembered;
use crate::base::{Control, Error, Prose, Result, prose, stack};
use crate::closed::functions;
use crate::files::Folder;
use crate::linear::{Conditions, Property};
use crate::ring::fold_balanced;
use crate::scalar::{AnyMatrix, AnyModulus, AnyRing, Scalar};
use crate::syntax::{BUILT_IN, Cue, Expr, Kind, Operator, Relation, Row};
use crate::value::blocks::{self, Strip};
use crate::value::{Part, Value, compare, operators, sets};

/// Calls and the trees inside them, together: what `limits::STACK_BYTES` has room for.
const MOST_DEPTH: usize = 5 * MOST_CALLS;
pub(super) const MOST_CALLS: usize = 2000;

pub(super) fn calls_too_deep() -> Error {
    Error::limit(
        "calls are nested too deeply",
        format_args!("{MOST_CALLS} calls, and {MOST_DEPTH} operations inside them"),
    )
    .hint(prose!("a function that calls itself needs a case that ends it, as in ", ["if(n == 0, 1, n*f(n - 1))"]))
}

/// The state of one statement. It only reads the environment.
pub struct Evaluator<'a> {
    pub environment: &'a Environment,
    pub ctl: &'a Control,
    /// Where `load` looks. `None` in a preview, which must not touch files or draw random numbers.
    pub folder: Option<Folder<'a>>,
    pub state: StatementState,
    pub report: Report,
    /// The parameters of the function being evaluated, and then the names of its comprehensions. The last wins.
    pub locals: Vec<Local>,
    /// The last place of the innermost index. It does not reach into the functions that the index calls.
    pub end: Option<usize>,
    /// The names of a proof, which hide variables in every function too.
    pub quantified: Vec<Local>,
    /// The indeterminates that this statement has named.
    pub indeterminates: FxHashSet<&'static str>,

    pub(super) integers: Integers,
    pub(super) remembered: Remembered,
    /// Those of the user's functions that are under way.
    pub(super) calls: usize,
    depth: usize,
    /// How often a subspace has served as its matrix.
    bases_taken: usize,
    /// The first of the user's functions whose name stood for its value.
    pub(super) first_namesake: Option<&'a Function>,
    /// Whether a power was reduced early for the innermost `mod`.
    pub(super) reduced_early: bool,
}

/// A name that has a value for part of a statement.
#[derive(Clone)]
pub struct Local {
    pub name: String,
    pub value: Value,
    pub binder: Binder,
    /// In a proof, whether an indeterminate went into the value. It is then a scalar of the ring, whatever it looks like.
    pub varies: bool,
    /// Where the value holds. They join those of the statement when the name is read.
    pub conditions: Conditions,
}

impl Local {
    pub fn new(name: &str, value: Value, binder: Binder) -> Local {
        Local { name: name.into(), value, binder, varies: false, conditions: Conditions::default() }
    }
}

impl<'a> Evaluator<'a> {
    pub fn new(environment: &'a Environment, folder: Option<Folder<'a>>, ctl: &'a Control) -> Self {
        Evaluator {
            environment,
            ctl,
            folder,
            state: StatementState { rng: environment.rng.clone(), ..StatementState::default() },
            report: Report::default(),
            locals: Vec::new(),
            end: None,
            quantified: Vec::new(),
            indeterminates: FxHashSet::default(),

            integers: Integers::default(),
            remembered: Remembered::default(),
            calls: 0,
            depth: 0,
            bases_taken: 0,
            first_namesake: None,
            reduced_early: false,
        }
    }

    pub fn note(&mut self, notes: impl IntoIterator<Item = impl Into<Prose>>) {
        self.state.note(notes);
    }

    pub fn local(&self, name: &str) -> Option<&Local> {
        self.locals.iter().rev().chain(&self.quantified).find(|local| local.name == name)
    }

    /// A value that can be stored or shown.
    pub fn value(&mut self, expr: &Expr) -> Result<Value> {
        let value = self.meant(expr, None)?.sized();
        value.and_then(|value| value.simplest(&Default::default(), self.ctl)).map_err(|error| error.at(expr.span))
    }

    /// The plain value.
    pub fn eval(&mut self, expr: &Expr, pending: Pending) -> Result<Value> {
        self.meant(expr, pending).map(|value| self.taken_plain(value))
    }

    /// What a value forgets as a plain one is recorded, for the questions that would otherwise go wrong.
    pub(super) fn taken_plain(&mut self, value: Value) -> Value {
        self.bases_taken += usize::from(value.is_subspace());
        if let Some(letters) = value.set_letters() {
            self.state.notes.conditions.insert_letters(Property::Free, letters.free.iter().copied());
        }
        value.into_plain()
    }

    /// The value with its meaning.
    pub fn meant(&mut self, expr: &Expr, pending: Pending) -> Result<Value> {
        self.depth += 1;
        let value = match self.depth > MOST_DEPTH {
            true => Err(calls_too_deep()),
            false => stack::at_depth(self.depth, || self.guarded(expr, pending)),
        };
        self.depth -= 1;
        value.map_err(|error| error.at(expr.span))
    }

    fn guarded(&mut self, expr: &Expr, pending: Pending) -> Result<Value> {
        self.ctl.poll()?;
        if let Some(guard) = &self.state.guard {
            guard.check_operator(expr)?;
        }

        self.check_operands(expr)?;
        let value = self.node(expr, pending)?;
        let value = self.under_conditions(value)?;
        self.state.letters.check(&[&value])?;
        if let Some(guard) = &mut self.state.guard {
            guard.check_value(&value)?;
        }
        self.state.record_poles(&value);
        Ok(value)
    }

    /// `name`, with the value of `expr`. What went into that counts only where the name is read.
    pub fn bound(&mut self, name: &str, binder: Binder, expr: &Expr, pending: Pending) -> Result<Local> {
        let outer = self.state.guard.as_mut().map(|guard| guard.set_varies(false));
        let found = self.with_conditions(|this| this.meant(expr, pending));
        let varies = self.state.guard.as_mut().zip(outer).is_some_and(|(guard, outer)| guard.set_varies(outer));
        found.map(|(value, conditions)| Local { name: name.into(), value, binder, varies, conditions })
    }

    fn node(&mut self, expr: &Expr, pending: Pending) -> Result<Value> {
        let ctl = self.ctl;
        match &expr.kind {
            Kind::Number(number) => Ok(number.clone().into()),
            Kind::Boolean(truth) => Ok(Value::Boolean(*truth)),
            Kind::Name(name) => self.name(name, expr.span).map(|value| self.under_assumptions(value)),
            Kind::Indeterminate(x) => {
                let value = self.indeterminate(*x);
                Ok(self.under_assumptions(value))
            }
            Kind::Text(_) => {
                Err(Error::new("text in quotes can only name a file, as in load(\"m.csv\"), or stand in print"))
            }
            Kind::Call { name, arguments } => self.call(name, arguments, expr.span, pending),
            Kind::Matrix(rows) => self.literal(expr, rows, pending),
            Kind::Comprehension(all) => self.comprehension(all, pending),
            Kind::Set(builder) => self.set(builder, None),
            Kind::Tuple(parts) => self.tuple(parts, pending),
            Kind::Range(first, last) => self.range(first, last),
            Kind::Index(base, indices) => self.indexed(base, indices, pending),
            Kind::Whole => Err(Error::new(": alone stands only in an index, as in A[2, :]")),
            Kind::Transpose(_) if self.is_derivative(expr) => Ok(self.function_value(expr, None)?.into()),
            Kind::Transpose(inner) => self.transposed(expr, inner, pending),
            Kind::Negate(inner) => operators::negate(&self.eval(inner, pending)?, ctl),
            Kind::Power(base, exponent) => self.power(base, exponent, pending),
            Kind::Product(factors) => match self.with_derivatives_applied(factors)? {
                Some(applied) => self.product(&applied, pending),
                None => self.product(factors, pending),
            },
            Kind::Sum(terms) => self.sum(terms, pending),
            Kind::Mod(value, modulus) => self.reduced(value, modulus),
            Kind::Compare { left, right, relation } => Ok(Value::Boolean(self.compared(left, *relation, right)?.0)),
            Kind::Clause(clause, _) => Err(Error::new(format!("\"{}\" has no meaning here", clause.words()))),
            Kind::Where(body, legend) => self.with_legend(body, legend, pending),
            Kind::Equation(..) => Err(Error::new("= assigns, and cannot stand here").hint(prose!(
                "write == to compare; equations stand inside ",
                ["solve(…)"],
                ", and labels in a tuple: ",
                ["(a = 1, b = 2)"]
            ))),
        }
    }

    /// Whether the relation holds, and the values of its sides.
    pub fn compared(&mut self, left: &Expr, relation: Relation, right: &Expr) -> Result<(bool, [Value; 2])> {
        let [first, second] = match [left, right].map(|side| self.standard_space(side)) {
            [Some(space), None] => self.beside_space(&space, left, right)?,
            [None, Some(space)] => {
                let [second, first] = self.beside_space(&space, right, left)?;
                [first, second]
            }
            _ => [self.meant(left, None)?, self.meant(right, None)?],
        };
        // The conditions of the right side bind the left one too.
        let sides = [self.under_conditions(first)?, second];
        self.state.letters.check(&[&sides[0], &sides[1]]).map_err(|error| error.at(left.span.to(right.span)))?;
        self.state.doubt_general(&sides, "a comparison");
        let holds = compare::holds(&sides[0], relation, &sides[1], &mut self.state.notes, self.ctl);
        let holds = holds.map_err(|error| error.at(left.span.to(right.span)))?;
        Ok((holds, sides))
    }

    /// The exact value of `what`, such as a condition or an exponent, which in a proof must be the same in every ring.
    pub fn fixed(&mut self, expr: &Expr, what: &str) -> Result<Value> {
        let outer = self.state.guard.as_mut().map(Guard::enter_fixed);
        let value = self.eval(expr, None);
        let Some((guard, outer)) = self.state.guard.as_mut().zip(outer) else { return value };
        match (guard.leave_fixed(outer, what), value) {
            (_, Err(error)) if !error.is_refusal() => Err(error),
            (Err(unsound), _) => Err(unsound.at(expr.span)),
            (Ok(()), value) => value,
        }
    }

    pub fn condition(&mut self, condition: &Expr) -> Result<bool> {
        match self.fixed(condition, "a condition")? {
            Value::Boolean(truth) => Ok(truth),
            other => Err(Error::new(format!("a condition must be true or false, and this is {}", other.description()))
                .hint("compare with ==, !=, <, <=, > or >=")
                .at(condition.span)),
        }
    }

    fn tuple(&mut self, parts: &[Expr], pending: Pending) -> Result<Value> {
        let (mut labels, mut done) = (FxHashSet::default(), Vec::new());
        for part in parts {
            let (label, value) = part.as_labelled().map_or((None, part), |(label, value)| (Some(label), value));
            if let Some(twice) = label.as_ref().filter(|&label| !labels.insert(label.clone())) {
                return Err(Error::new(format!("the label {twice} appears twice")).at(part.span));
            }
            done.push(Part { label, value: self.meant(value, pending)? });
        }
        Value::tuple(done)
    }

    /// From left to right within each run of terms. The runs are then added in a balanced order, which keeps a
    /// very long sum of polynomials from taking quadratic time.
    pub(super) fn sum(&mut self, terms: &[(bool, Expr)], pending: Pending) -> Result<Value> {
        let (ctl, environment) = (self.ctl, self.environment);
        let add =
            |a: &Value, minus, b: &Value| sets::add([a, b], minus, &|name| environment.variable(name).is_some(), ctl);
        let (mut has_basis, mut has_matrix_of_one) = (false, false);
        let mut term_value = |term: &Expr| {
            let (before, value) = (self.bases_taken, self.meant(term, pending)?);
            has_basis |= value.is_subspace() && value.meaning().is_some();
            has_matrix_of_one |= self.bases_taken > before && value.meaning().is_none() && !value.is_subspace();
            Ok::<_, Error>(value)
        };
        let runs = terms.chunks(16).map(|run| {
            let (minus, first) = &run[0];
            let value = term_value(first)?;
            run[1..].iter().try_fold(
                if *minus { operators::negate(&value, ctl)? } else { value },
                |sum, (minus, term)| {
                    add(&sum, *minus, &term_value(term)?).map_err(|error| error.at(first.span.to(term.span)))
                },
            )
        });
        let sum = fold_balanced(runs, |a, b| add(a, false, b), ctl)?.unwrap_or(Scalar::integer(0).into());
        if has_basis && has_matrix_of_one && sum.set_letters().is_some() {
            return Err(Error::new("in this sum one subspace stands for all its vectors, and another for its basis")
                .hint(prose!(
                    "write ",
                    ["basis(N)[1]"],
                    " for a vector of N, or ",
                    ["span(…)"],
                    " around each term for the sum of the spaces"
                )));
        }
        Ok(sum)
    }

    /// A `·` reaches over scalars to the next matrix, as in `v·2w`.
    pub fn product(&mut self, factors: &[(Operator, Expr)], pending: Pending) -> Result<Value> {
        let (first, mut dotted) = (&factors[0].1, false);
        factors[1..].iter().try_fold(self.eval(first, pending)?, |product, (operator, factor)| {
            dotted |= *operator == Operator::Dot;
            let operation = match operator {
                Operator::Over => operators::divide,
Operator::Cross => operators::cross,
                Operator::Times | Operator::Dot if dotted => operators::dot,
                Operator::Times | Operator::Dot => operators::multiply,
            };
            let value = self.eval(factor, pending)?;
            if *operator == Operator::Over && self.state.divisors.is_some() {
                value.each_scalar(&mut |a| {
                    self.state.record_divisor(a.numerator());
                    Ok(())
                })?;
            }
            dotted &= !matches!(value, Value::Matrix(_) | Value::Tuple(_));
            // Large integer matrices multiply far faster as residues.
            let is_large = |a: &Value| matches!(a, Value::Matrix(a) if a.ring() == AnyRing::INTEGERS && a.rows().min(a.cols()) > 64);
            let [product, value] = match is_large(&product) && is_large(&value) && matches!(pending, Some(AnyModulus::Integer(_))) {
                true => [product, value].map(|a| self.reduced_early(a, pending)),
                false => [product, value],
            };
            operation(&product, &value, self.ctl).map_err(|error| error.at(first.span.to(factor.span)))
        })
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, pending: Pending) -> Result<Value> {
        if exponent.as_name() == Some("H") && !self.is_assigned("H") {
            let conjugate = self.call(&format!("{BUILT_IN}conj"), std::slice::from_ref(base), base.span, None)?;
            return operators::transpose(&conjugate, self.ctl);
        }
        let early =
            (!self.is_plain_e(base) || exponent.is_written_integer()).then(|| self.eval(base, pending)).transpose()?;
        let k = self.fixed(exponent, "an exponent")?;
        if matches!(&k, Value::Scalar(k) if k.ring().moduli().is_some()) {
            return Err(Error::new(format!("an exponent has no modulus, and {} stands for no one integer", k.brief()))
                .hint(prose!(["lift(…)"], " drops the modulus; to reduce the power, put the mod after it"))
                .at(exponent.span));
        }
        let is_whole = matches!(k, Value::Scalar(Scalar::Integer(_)));
        let value = match early {
            Some(value) => value,
            None if is_whole && self.state.letters.here.keeps_letters => self.eval(base, pending)?,
            None => {
                self.state.letters.has_raised_e = true;
                return self.apply(&format!("{BUILT_IN}exp"), vec![k], exponent.span, None);
            }
        };
        if let (Value::Scalar(a), Value::Scalar(k), false) = (&value, &k, is_whole) {
            // The weights of a general vector are real.
            if let Some(log) = self.state.generality.as_ref().map(|_| a.real_logarithm(self.ctl)).transpose()?.flatten()
            {
                return Ok(log.mul(k, self.ctl)?.through(functions::exp, self.ctl)?.into());
            }
            let power = a.power(k, self.ctl)?;
            return self.state.notes.conditions.assume_exponent(a, k, self.ctl).map(|()| power.into());
        }
        if let Some(f) = operators::as_function(&value, &k).map_err(|error| error.at(exponent.span))? {
            return operators::apply(&f, &value, &mut self.state.notes, self.ctl);
        }
        let k = operators::exponent(&k).map_err(|error| error.at(exponent.span))?;
        if let Some(guard) = &self.state.guard {
            guard.check_exponent(k)?;
        }
        operators::power(&self.reduced_early(value, pending), k, self.ctl)
    }

    /// Each name is seen by the later values, and then by the body.
    fn with_legend(&mut self, body: &Expr, legend: &[(String, Expr)], pending: Pending) -> Result<Value> {
        let outer = self.locals.len();
        let bound = legend.iter().try_for_each(|(name, value)| {
            let (value, conditions) = self.with_conditions(|this| this.value(value))?;
            self.locals.push(Local { conditions, ..Local::new(name, value, Binder::Parameter) });
            Ok(())
        });
        let value = bound.and_then(|()| self.meant(body, pending));
        self.locals.truncate(outer);
        value
    }

    /// A matrix, or the list that braces make of vectors and matrices.
    pub fn literal(&mut self, whole: &Expr, rows: &[Row], pending: Pending) -> Result<Value> {
        let (ctl, width) = (self.ctl, rows.first().map_or(0, Row::len));
        if rows.iter().all(|row| row.integers().is_some_and(|entries| entries.len() == width)) {
            let rows = Vec::from_iter(rows.iter().filter_map(Row::integers));
            let entry = |i: usize, j: usize| Scalar::Integer(rows[i][j].clone());
            return Value::matrix(AnyMatrix::build(&AnyRing::INTEGERS, rows.len(), width, ctl, entry)?, ctl);
        }
        let mut strips = Vec::new();
        for row in rows {
            ctl.reserve(row.len() * size_of::<Value>())?;
            let cells = match row {
                Row::Integers(entries, _) => {
                    entries.iter().map(|entry| Scalar::Integer(entry.clone()).into()).collect()
                }
                Row::Entries(entries, _) | Row::Augmented(entries, ..) => {
                    entries.iter().map(|entry| self.meant(entry, pending)).collect::<Result<_>>()?
                }
            };
            strips.push(Strip { cells, bar: row.bar(), span: row.span() });
        }
        match &strips[..] {
            [Strip { cells, bar: None, .. }]
                if whole.cue() == Some(&Cue::Braces)
                    && cells.iter().any(|cell| !matches!(cell.plain(), Value::Scalar(_))) =>
            {
                Value::list(cells.clone())
            }
            _ => blocks::assemble(strips, ctl),
        }
    }
}
