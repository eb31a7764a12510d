//! Ranges, and the comprehensions that run through them.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::call::{Binder, Combine, Pending};
use super::evaluator::{Evaluator, Local};
use crate::base::{Control, Error, Result, Surroundings, Task, limits, prose, words};
use crate::matrix::Matrix;
use crate::ring::{Integers, fold_balanced};
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::syntax::{Comprehension, Expr, Kind, Layout};
use crate::value::blocks::{self, Strip};
use crate::value::{Meaning, Tuple, Value};

/// What a name runs through.
#[derive(Clone)]
struct Course {
    values: Values,
    /// The name, with what each of its values shares.
    local: Local,
}

#[derive(Clone)]
enum Values {
    /// The first integer, and how many there are.
    Integers(BigInt, usize),
    Vector(Arc<AnyMatrix>),
    Rows(Arc<AnyMatrix>),
    Tuple(Arc<Tuple>),
}

impl Course {
    fn len(&self) -> usize {
        match &self.values {
            Values::Integers(_, count) => *count,
            Values::Vector(v) => v.area(),
            Values::Rows(a) => a.rows(),
            Values::Tuple(tuple) => tuple.parts().len(),
        }
    }

    fn get(&self, k: usize, ctl: &Control) -> Result<Value> {
        Ok(match &self.values {
            Values::Integers(first, _) => Scalar::Integer(first + k).into(),
            Values::Vector(v) => v.entry(k / v.cols(), k % v.cols()).into(),
            Values::Rows(a) => Value::matrix(a.in_rows(&[k], ctl)?, ctl)?,
            Values::Tuple(tuple) => tuple.parts()[k].value.clone(),
        })
    }
}

fn check_count(count: usize) -> Result<usize> {
    if count > limits::ENTRIES { Err(limits::too_many_entries("this for")) } else { Ok(count) }
}

/// The values of a comprehension's body, in order. Its names are the last locals for as long as it lives.
struct Iteration<'w, 'a> {
    evaluator: &'w mut Evaluator<'a>,
    all: &'w Comprehension,
    pending: Pending<'w>,
    /// The source of each name, where that uses no earlier name and so is found once.
    fixed: Vec<Option<Course>>,
    /// The loops that are running, each with the number of values that it has given.
    open: Vec<(Course, usize)>,
    /// For each name, the values that its loops have held so far.
    spent: Vec<usize>,
    /// The length of the rows of a table.
    width: Option<usize>,
    task: Task<'a>,
}

impl<'w, 'a> Iteration<'w, 'a> {
    fn new(evaluator: &'w mut Evaluator<'a>, all: &'w Comprehension, pending: Pending<'w>) -> Result<Self> {
        let (mut fixed, mut count) = (Vec::new(), 1usize);
        for (k, (name, source)) in all.loops.iter().enumerate() {
            let depends = all.loops[..k].iter().any(|(name, _)| source.mentions(name));
            let source = if depends { None } else { Some(evaluator.source(name, source)?) };
            count = check_count(count.saturating_mul(source.as_ref().map_or(1, Course::len)))?;
            fixed.push(source);
        }
        let (task, width) = (evaluator.ctl.task(length(&fixed, 0).unwrap_or(0)), length(&fixed, 1));
        let (open, spent) = (Vec::new(), vec![0; fixed.len()]);
        let mut walk = Iteration { evaluator, all, pending, fixed, open, spent, width, task };
        walk.enter().map(|()| walk)
    }

    /// Starts the next loop inward.
    fn enter(&mut self) -> Result<()> {
        let level = self.open.len();
        let (name, written) = &self.all.loops[level];
        let source = self.fixed[level].clone().map_or_else(|| self.evaluator.source(name, written), Ok)?;
        self.spent[level] = check_count(self.spent[level] + source.len())?;
        if self.all.layout == Layout::Table && level == 1 && *self.width.get_or_insert(source.len()) != source.len() {
            return Err(Error::new(format!("{name} must run through equally many values in every row"))
                .hint(prose!("for a triangle, write ", ["if(j <= i, …, 0)"], " over the whole range"))
                .at(written.span));
        }
        self.evaluator.locals.push(source.local.clone());
        self.open.push((source, 0));
        Ok(())
    }

    /// Gives the names their next values. False if there are no more.
    fn advance(&mut self) -> Result<bool> {
        loop {
            let depth = self.open.len();
            let (Some((source, given)), Some(local)) = (self.open.last_mut(), self.evaluator.locals.last_mut()) else {
                return Ok(false);
            };
            if *given == source.len() {
                self.open.pop();
                self.evaluator.locals.pop();
                continue;
            }
            (local.value, *given) = (source.get(*given, self.evaluator.ctl)?, *given + 1);
            if depth == 1 {
                self.task.advance(1)?;
            }
            if depth < self.all.loops.len() {
                self.enter()?;
            } else if self.all.condition.as_ref().map_or(Ok(true), |condition| self.evaluator.condition(condition))? {
                return Ok(true);
            }
        }
    }

    /// What `read` makes of the body at the next values.
    fn next_by<T>(&mut self, read: impl FnOnce(&mut Evaluator<'a>, &Expr) -> Result<T>) -> Result<Option<T>> {
        let found =
            self.advance().and_then(|has_more| has_more.then(|| read(self.evaluator, &self.all.body)).transpose());
        found.map_err(|error| self.placed(error))
    }

    /// Says for which values the body failed, unless a comprehension inside it has.
    fn placed(&self, error: Error) -> Error {
        if !error.is_refusal() {
            return error;
        }
        let bound = &self.evaluator.locals[self.evaluator.locals.len() - self.open.len()..];
        let values = bound.iter().map(|Local { name, value, .. }| format!("{name} = {}", value.description()));
        error.inside(Surroundings::Loop, || format!("this was at {}", words::joined(values, ", ")))
    }
}

fn length(fixed: &[Option<Course>], level: usize) -> Option<usize> {
    fixed.get(level)?.as_ref().map(Course::len)
}

impl Iterator for Iteration<'_, '_> {
    type Item = Result<Value>;

    fn next(&mut self) -> Option<Result<Value>> {
        let pending = self.pending;
        self.next_by(|evaluator, body| evaluator.meant(body, pending)).transpose()
    }
}

impl Drop for Iteration<'_, '_> {
    fn drop(&mut self) {
        let evaluator = &mut *self.evaluator;
        evaluator.locals.truncate(evaluator.locals.len() - self.open.len());
    }
}

impl Evaluator<'_> {
    /// The first integer of a range, and how many it has.
    fn bounds(&mut self, first: &Expr, last: &Expr) -> Result<(BigInt, usize)> {
        let mut bound = |end: &Expr| match self.fixed(end, "a range")? {
            Value::Scalar(Scalar::Integer(bound)) => Ok(bound),
            other => {
                Err(Error::new(format!("the ends of a range must be integers, and this is {}", other.description()))
                    .at(end.span))
            }
        };
        let (low, high) = (bound(first)?, bound(last)?);
        let count = (high - &low + 1u8).max(BigInt::ZERO).to_usize().filter(|&count| count <= limits::ENTRIES);
        Ok((low, count.ok_or_else(|| limits::too_many_entries("this range").at(first.span.to(last.span)))?))
    }

    pub fn range(&mut self, first: &Expr, last: &Expr) -> Result<Value> {
        let (first, count) = self.bounds(first, last)?;
        Value::matrix(Matrix::build(&Integers, 1, count, self.ctl, |_, k| Ok(&first + k))?, self.ctl)
    }

    fn source(&mut self, name: &str, source: &Expr) -> Result<Course> {
        if let Kind::Range(first, last) = &source.kind {
            let ((first, count), local) =
                (self.bounds(first, last)?, Local::new(name, Value::Boolean(false), Binder::Loop));
            return Ok(Course { values: Values::Integers(first, count), local });
        }
        let local = self.bound(name, Binder::Loop, source, None)?;
        // They decide how many values there are, even if the body never reads one.
        self.state.notes.conditions.append(&local.conditions);
        match local.value.plain() {
            Value::Matrix(a) if local.value.meaning() == Some(&Meaning::Listed) => {
                Ok(Course { values: Values::Rows(a.clone()), local })
            }
            Value::Matrix(v) if v.is_vector() => Ok(Course { values: Values::Vector(v.clone()), local }),
            Value::Tuple(tuple) => Ok(Course { values: Values::Tuple(tuple.clone()), local }),
            other => Err(Error::new(format!("a name runs through a vector, and this is {}", other.description()))
                .hint(prose!("write a range such as ", ["1..3"], ", or a row or a column"))
                .at(source.span)),
        }
    }

    /// The values of the body, combined in order. `None` if there are none.
    pub fn folded(&mut self, all: &Comprehension, pending: Pending, combine: Combine) -> Result<Option<Value>> {
        let ctl = self.ctl;
        let is_term =
            |value: Value| if !matches!(value, Value::Boolean(_)) { Ok(value) } else { Err(value.no_arithmetic()) };
        fold_balanced(
            Iteration::new(self, all, pending)?.map(|value| value.and_then(is_term)),
            |a, b| combine(a, b, ctl),
            ctl,
        )
    }

    pub fn is_ever(&mut self, all: &Comprehension, truth: bool) -> Result<bool> {
        let mut walk = Iteration::new(self, all, None)?;
        while let Some(found) = walk.next_by(Evaluator::condition)? {
            if found == truth {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn comprehension(&mut self, all: &Comprehension, pending: Pending) -> Result<Value> {
        let ctl = self.ctl;
        let mut walk = Iteration::new(self, all, pending)?;
        let expected = walk.fixed.iter().flatten().map(Course::len).product::<usize>();
        let expected = if all.condition.is_some() { 0 } else { expected };
        ctl.reserve(expected * size_of::<Value>())?;
        // Small integers wait as words, an eighth the size of values, until anything else comes.
        let (mut words, mut cells) = (Vec::new(), Vec::new());
        for cell in walk.by_ref() {
            match cell?.into_plain() {
                Value::Scalar(Scalar::Integer(n))
                    if cells.is_empty()
                        && let Some(word) = n.to_i64() =>
                {
                    words.push(word)
                }
                cell => {
                    cells.reserve(expected.saturating_sub(cells.len()));
                    cells.extend(words.drain(..).map(|word| Scalar::integer(word).into()).chain([cell]));
                }
            }
        }
        let count = words.len() + cells.len();
        let shape = match all.layout {
            Layout::Row => (1, count),
            Layout::Stack => (count, usize::from(count > 0)),
            Layout::Table => (length(&walk.fixed, 0).unwrap_or(0), walk.width.unwrap_or(0)),
        };
        drop(walk);
        if cells.is_empty() {
            let entry = |i, j| Scalar::integer(words[i * shape.1 + j]);
            return Value::matrix(AnyMatrix::build(&AnyRing::INTEGERS, shape.0, shape.1, ctl, entry)?, ctl);
        }
        arranged(cells, shape, all, ctl)
    }
}

/// The matrix of these cells, which are blocks if they are no scalars.
fn arranged(cells: Vec<Value>, (rows, cols): (usize, usize), all: &Comprehension, ctl: &Control) -> Result<Value> {
    let span = all.body.span;
    if cells.iter().all(|cell| matches!(cell, Value::Scalar(_))) {
        let ring = AnyRing::common(cells.iter().filter_map(Value::ring))?;
        let mut entries = cells.into_iter().filter_map(|cell| if let Value::Scalar(a) = cell { Some(a) } else { None });
        return Value::matrix(
            AnyMatrix::build(&ring, rows, cols, ctl, |_, _| entries.next().unwrap_or(Scalar::integer(0)))?,
            ctl,
        );
    }
    let is_row = |cell: &Value| matches!(cell, Value::Matrix(a) if a.rows() == 1 && a.cols() > 1);
    if all.layout == Layout::Row && cells.len() > 1 && cells.iter().all(is_row) {
        return Err(Error::new("these rows could be stacked, or stand side by side")
            .hint(prose!("to stack them, put the row in brackets: ", ["[[A[i, :]] for i in 1..2]"]))
            .at(span));
    }
    let strips = cells.chunks(cols).map(|cells| Strip { cells: cells.to_vec(), bar: None, span }).collect();
    blocks::assemble(strips, ctl)
}
