//! One call of a built-in: its arguments, evaluated as they are asked for and checked in the user's terms.

mod assumed;
mod facts;
mod guard;
mod host;
mod lines;
mod readings;
mod scope;
mod unknowns;
mod vectors;

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

pub use self::facts::{Arguments, Asked, Builtin, InProofs, Judge, Output};
pub use self::guard::Guard;
pub use self::host::{Binder, Combine, Generality, Host, Pending, Request, StatementState, Target};
pub use self::scope::Scoped;
use super::solve::dynamics::Evolution;
use super::solve::equations::Problem;
use crate::base::{Control, Error, Prose, Result, limits, prose, words};
use crate::linear::{self, Notes};
use crate::matrix::Permutation;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Clause, Expr, Kind};
use crate::value::lists::Doubt;
use crate::value::places::{self, Places};
use crate::value::{Value, sizeless_identity};

pub use self::lines::WholeMatrices;

pub struct Call<'c> {
    pub host: &'c mut dyn Host,
    pub ctl: &'c Control,
    pub builtin: &'static Builtin,
    pub arguments: &'c [Expr],
    /// What follows them.
    pub clauses: &'c [Expr],
    pending: Pending<'c>,
    /// Each argument is evaluated once, though `steps` asks for it twice.
    values: Vec<Option<Value>>,
    /// Likewise the system that its equations make.
    pub(super) posed: Option<Problem>,
    pub evolution: Option<Arc<Evolution>>,
    /// And its own value, which some workings show.
    outcome: Option<Result<Value>>,
    /// Another way to read its lists of vectors, if one has turned up, and whether that is being tried.
    doubt: Option<Doubt>,
    is_read_otherwise: bool,
}

impl<'c> Call<'c> {
    pub fn new(
        host: &'c mut dyn Host,
        builtin: &'static Builtin,
        arguments: &'c [Expr],
        pending: Pending<'c>,
        ctl: &'c Control,
    ) -> Result<Self> {
        let count = arguments.iter().take_while(|argument| !matches!(argument.kind, Kind::Clause(..))).count();
        let (arguments, clauses) = arguments.split_at(count);
        for written in clauses {
            if let Kind::Clause(clause, _) = written.kind
                && !builtin.clauses.contains(&clause)
            {
                let refusal = format!("{} takes no closing \"{}\"", builtin.name(), clause.words());
                return Err(Error::new(refusal).at(written.span));
            }
        }
        if !builtin.takes(arguments.len()) {
            let given = words::count(arguments.len(), "argument");
            return Err(Error::new(format!("{} cannot take {given}", builtin.name()))
                .hint(prose!("write ", ["{}", words::list(builtin.forms, "or")])));
        }
        if let Some(guard) = &host.state().guard {
            guard.check_function(builtin)?;
        }
        if builtin.is_outside && host.folder().is_none() {
            return Err(Error::new(format!("{} is not run for a preview", builtin.name())));
        }
        let values = vec![None; arguments.len()];
        Ok(Call {
            ctl,
            host,
            builtin,
            arguments,
            clauses,
            pending,
            values,
            posed: None,
            evolution: None,
            outcome: None,
            doubt: None,
            is_read_otherwise: false,
        })
    }

    pub fn run(&mut self) -> Result<Value> {
        let outcome = self.outcome.take().unwrap_or_else(|| self.computed());
        let outcome = self.check_lines().and(outcome);
        self.outcome.insert(outcome).clone()
    }

    fn computed(&mut self) -> Result<Value> {
        // A function such as `subs` may bind the letters of its arguments, whose poles are then none of the caller's.
        if self.builtin.is_pointwise() {
            return self.in_each_reading();
        }
        let (value, _) = self.scoped(|state| &mut state.divisors, None, Self::in_each_reading);
        if let Some(differentiation) = &self.host.state().differentiation {
            differentiation.check_arguments(self.builtin.name(), self.values.iter().flatten())?;
        }
        if !self.builtin.is_uniform() {
            self.host.state().doubt_general(self.values.iter().flatten(), self.builtin.name());
        }
        value
    }

    /// The arguments that have been evaluated, with their values.
    pub fn known(&self) -> impl Iterator<Item = (&Expr, &Value)> {
        self.arguments.iter().zip(&self.values).filter_map(|(argument, value)| Some((argument, value.as_ref()?)))
    }

    pub fn has_clause(&self) -> bool {
        !self.clauses.is_empty()
    }

    pub fn closes_with(&self, kind: Clause) -> bool {
        self.clauses(kind).next().is_some()
    }

    /// The parts of each clause of this kind.
    pub fn clauses(&self, kind: Clause) -> impl Iterator<Item = &'c [Expr]> + use<'c> {
        self.clauses.iter().filter_map(move |clause| match &clause.kind {
            Kind::Clause(own, parts) if *own == kind => Some(&parts[..]),
            _ => None,
        })
    }

    pub fn count(&self) -> usize {
        self.arguments.len()
    }

    /// A matrix as the result.
    pub fn result(&self, a: impl Into<AnyMatrix>) -> Result<Value> {
        Value::matrix(a, self.ctl)
    }

    pub fn note(&mut self, notes: impl IntoIterator<Item = impl Into<Prose>>) {
        self.host.state().note(notes);
    }

    pub fn is_in_proof(&mut self) -> bool {
        self.host.state().guard.is_some()
    }

    /// Runs an operation of `linear`, and passes its notes on even if it fails.
    pub fn noting<T>(&mut self, operation: impl FnOnce(&mut Notes, &Control) -> Result<T>) -> Result<T> {
        operation(&mut self.host.state().notes, self.ctl)
    }

    pub fn fault(&self, k: usize, error: Error) -> Error {
        error.at(self.arguments[k].span)
    }

    pub fn needs(&self, k: usize, wanted: &str, given: &Value) -> Error {
        if let Value::Identity(_) = given {
            return self.fault(k, sizeless_identity());
        }
        self.fault(
            k,
            Error::new(format!("{} needs {wanted} here, and this is {}", self.builtin.name(), given.description())),
        )
    }

    /// The modulus that may reduce argument k.
    pub fn pending(&self, k: usize) -> Pending<'c> {
        self.pending.filter(|_| self.builtin.reduces(k))
    }

    fn evaluated(&mut self, k: usize, pending: Pending) -> Result<Value> {
        if let Some(value) = &self.values[k] {
            return Ok(value.clone());
        }
        let (argument, variables) = (&self.arguments[k], self.letters_after(Clause::FunctionsOf)?);
        let wants_space = self.builtin.clauses.contains(&Clause::FunctionsOf);
        let standard = wants_space.then(|| self.host.standard_space(argument)).flatten();
        let value = self.host.hiding(&variables, |host| host.meant(standard.as_ref().unwrap_or(argument), pending))?;
        if !self.builtin.is_sparse {
            value.check_walkable(self.builtin.name()).map_err(|error| self.fault(k, error))?;
        }
        Ok(self.values[k].insert(value).clone())
    }

    /// The plain value.
    pub fn value(&mut self, k: usize) -> Result<Value> {
        self.meant(k).map(Value::into_plain)
    }

    /// The value with its meaning.
    pub fn meant(&mut self, k: usize) -> Result<Value> {
        self.evaluated(k, self.pending(k))
    }

    /// Never reduced by a pending modulus.
    pub fn exact(&mut self, k: usize) -> Result<Value> {
        self.evaluated(k, None).map(Value::into_plain)
    }

    /// For an argument that counts or points.
    fn counted(&mut self, k: usize) -> Result<Value> {
        if self.is_in_proof() { self.host.fixed(&self.arguments[k], "a count or an index") } else { self.exact(k) }
    }

    pub fn scalar(&mut self, k: usize) -> Result<Scalar> {
        match self.value(k)? {
            Value::Scalar(a) => Ok(a),
            other => Err(self.needs(k, "a scalar", &other)),
        }
    }

    /// A tuple of scalars is a column.
    pub fn matrix(&mut self, k: usize) -> Result<Arc<AnyMatrix>> {
        match self.value(k)?.laid(false, self.ctl)? {
            Value::Matrix(a) => Ok(a),
            Value::Identity(_) => Err(self.fault(k, sizeless_identity())),
            other @ Value::Space(_) => Err(self.needs(k, "a matrix", &other).hint(prose!(
                ["dim(U)"],
                " is its dimension, and ",
                ["basis(U)"],
                " gives its vectors"
            ))),
            other @ Value::Tuple(_) => Err(self.needs(k, "a matrix", &other).hint(prose!(
                ["[u, v]"],
                " puts columns side by side, and ",
                ["T[1]"],
                " is a part of a tuple"
            ))),
            other => Err(self.needs(k, "a matrix", &other)),
        }
    }

    /// A matrix, and the number of its columns that stand before its bar.
    pub fn augmented(&mut self, k: usize) -> Result<(Arc<AnyMatrix>, Option<usize>)> {
        Ok((self.matrix(k)?, self.meant(k)?.bar()))
    }

    /// A vector as the result. It is a tuple if argument k is one.
    pub fn result_like(&mut self, k: usize, v: AnyMatrix) -> Result<Value> {
        let value = self.result(v)?;
        if self.value(k)?.as_entries().is_some() { value.into_entries() } else { Ok(value) }
    }

    /// Every argument as a scalar, or the entries of the only one.
    pub fn scalars(&mut self) -> Result<Vec<Scalar>> {
        match self.value(0)?.laid(false, self.ctl)? {
            Value::Matrix(a) if self.count() == 1 => a.listed(self.ctl),
            _ => (0..self.count()).map(|k| self.scalar(k)).collect(),
        }
    }

    /// A matrix, where `I` is n×n.
    pub fn matrix_or_identity(&mut self, k: usize, n: usize) -> Result<Arc<AnyMatrix>> {
        match self.value(k)? {
            Value::Identity(c) => Ok(Arc::new(AnyMatrix::scalar(&c, n, self.ctl)?)),
            _ => self.matrix(k),
        }
    }

    pub fn square(&mut self, k: usize) -> Result<Arc<AnyMatrix>> {
        let a = self.matrix(k)?;
        linear::check_square(&a, self.builtin.name()).map_err(|error| self.fault(k, error))?;
        Ok(a)
    }

    /// The first two arguments, as matrices of one shape.
    pub fn alike(&mut self) -> Result<(Arc<AnyMatrix>, Arc<AnyMatrix>)> {
        let sized = usize::from(matches!(self.value(0)?, Value::Identity(_)));
        let n = self.matrix(sized)?.rows();
        let (a, b) = (self.matrix_or_identity(0, n)?, self.matrix_or_identity(1, n)?);
        if a.shape() != b.shape() {
            let name = self.builtin.name();
            return Err(Error::new(format!(
                "{name} needs matrices of one shape, and these are {} and {}",
                a.size(),
                b.size()
            )));
        }
        Ok((a, b))
    }

    fn as_vector(&self, k: usize, value: Value, length: Option<usize>) -> Result<Arc<AnyMatrix>> {
        match value.laid(false, self.ctl)? {
            Value::Matrix(v) if v.is_vector() && length.is_none_or(|length| length == v.area()) => Ok(v),
            other => {
                let wanted =
                    length.map_or("a vector".into(), |length| format!("a vector of {}", words::count(length, "entry")));
                Err(self.needs(k, &wanted, &other))
            }
        }
    }

    /// A row or a column, of `length` entries if that is given.
    pub fn vector(&mut self, k: usize, length: Option<usize>) -> Result<Arc<AnyMatrix>> {
        let value = self.value(k)?;
        self.as_vector(k, value, length)
    }

    pub fn integer(&mut self, k: usize) -> Result<BigInt> {
        match self.counted(k)? {
            Value::Scalar(Scalar::Integer(a)) => Ok(a),
            other => Err(self.needs(k, "an integer", &other)),
        }
    }

    /// A number of rows or columns.
    pub fn size(&mut self, k: usize) -> Result<usize> {
        let size = self.integer(k)?;
        if size.is_negative() {
            return Err(self.needs(k, "a size of 0 or more", &Scalar::Integer(size).into()));
        }
        size.to_usize()
            .filter(|&size| size <= limits::ENTRIES)
            .ok_or_else(|| self.fault(k, limits::too_many_entries("this size")))
    }

    /// Rows and columns from argument k on. With only one there, the shape is square.
    pub fn shape(&mut self, k: usize) -> Result<(usize, usize)> {
        let (rows, cols) = (self.size(k)?, self.size((k + 1).min(self.count() - 1))?);
        match self.builtin.is_sparse {
            true => limits::check_sparse((rows, cols), 0)?,
            false => limits::check_shape(rows, cols)?,
        }
        Ok((rows, cols))
    }

    /// The place, from 0, of one `noun` among `count`.
    pub fn index(&mut self, k: usize, count: usize, noun: &str) -> Result<usize> {
        places::place(&self.counted(k)?, count, noun).map_err(|error| self.fault(k, error))
    }

    pub fn row(&mut self, k: usize, a: &AnyMatrix) -> Result<usize> {
        self.index(k, a.rows(), "row")
    }

    pub fn col(&mut self, k: usize, a: &AnyMatrix) -> Result<usize> {
        self.index(k, a.cols(), "column")
    }

    /// A vector of indices, or a single one.
    pub fn indices(&mut self, k: usize, count: usize, noun: &str) -> Result<Vec<usize>> {
        Ok(Places::of(&self.counted(k)?, count, noun).map_err(|error| self.fault(k, error))?.all)
    }

    pub fn permutation(&mut self, k: usize, length: Option<usize>) -> Result<Permutation> {
        let value = self.counted(k)?;
        let p = self.as_vector(k, value, length)?;
        let n = p.area();
        let refuse = |why: String| self.fault(k, Error::new(format!("this is not a permutation of 1..{n}: {why}")));
        let image = |entry: Scalar| {
            let image = entry.as_integer().and_then(BigInt::to_usize).filter(|image| (1..=n).contains(image));
            image.map(|image| image - 1).ok_or_else(|| refuse(format!("it holds {}", entry.brief())))
        };
        Permutation::new(p.scalars().map(image).collect::<Result<_>>()?)
            .map_err(|twice| refuse(format!("it holds {} twice", twice + 1)))
    }
}
