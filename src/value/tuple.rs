//! Several values as one, each with a label or without.

use std::sync::Arc;

use super::Value;
use crate::base::{Control, Error, Result, limits};
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Sink};

/// Nested no deeper than the parser reads back.
const MOST_DEPTH: usize = limits::NESTING / 4;
const MOST_PARTS: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub label: Option<String>,
    pub value: Value,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tuple {
    parts: Vec<Part>,
    depth: usize,
    /// The parts at every depth. They are shared, so `T = (T, T)` doubles this at no cost, but not that of printing.
    size: usize,
}

impl Tuple {
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.parts.iter().map(|part| &part.value)
    }

    /// `(1, 2)`, `(P = 1, D = 2)` or `(1,)`, with each value as `part` writes it.
    pub fn write(&self, out: Sink, part: &dyn Fn(&Value, Sink) -> Result<()>) -> Result<()> {
        for (k, Part { label, value }) in self.parts.iter().enumerate() {
            out(if k == 0 { "(" } else { ", " })?;
            label.iter().try_for_each(|label| out(&format!("{label} = ")))?;
            part(value, out)?;
        }
        out(["()", ",)", ")"][self.parts.len().min(2)])
    }

    /// The same labels on the images of the values.
    pub fn map(&self, f: impl Fn(&Value) -> Result<Value>) -> Result<Value> {
        let part = |part: &Part| Ok(Part { label: part.label.clone(), value: f(&part.value)? });
        Value::tuple(self.parts.iter().map(part).collect::<Result<_>>()?)
    }
}

impl Value {
    /// Each plain value in it that is no tuple, at any depth.
    pub fn each_part(&self, visit: &mut dyn FnMut(&Value)) {
        match self.plain() {
            Value::Tuple(tuple) => tuple.values().for_each(|part| part.each_part(visit)),
            plain => visit(plain),
        }
    }

    pub fn each_scalar(&self, visit: &mut dyn FnMut(&Scalar) -> Result<()>) -> Result<()> {
        match self {
            Value::Scalar(a) | Value::Identity(a) => visit(a),
            Value::Matrix(a) => a.values().try_for_each(|entry| visit(&entry)),
            Value::Space(space) => space.family().entries.values().try_for_each(|entry| visit(&entry)),
            Value::Boolean(_) | Value::Set(_) => Ok(()),
            Value::Known(known) => known.plain.each_scalar(visit),
            Value::Tuple(tuple) => tuple.values().try_for_each(|part| part.each_scalar(visit)),
        }
    }

    /// Refuses, in the name of `what`, a value that holds a matrix with too many places to go through.
    pub fn check_walkable(&self, what: &str) -> Result<()> {
        let mut vast = None;
        self.each_part(&mut |part| match part {
            Value::Matrix(a) if a.is_vast() => vast = Some(a.size()),
            _ => {}
        });
        let Some(size) = vast else { return Ok(()) };
        Err(Error::limit(format_args!("{what} needs every entry of a {size} matrix"), "4096×4096 entries")
            .hint("rank, det, solve, nullspace, smith and steady_state work on the entries that are not zero"))
    }

    pub fn scalars(&self) -> Vec<Scalar> {
        let mut all = Vec::new();
        self.any_scalar(&mut |a| {
            all.push(a.clone());
            false
        });
        all
    }

    pub fn any_scalar(&self, test: &mut dyn FnMut(&Scalar) -> bool) -> bool {
        self.each_scalar(&mut |a| if test(a) { Err(Error::interrupted()) } else { Ok(()) }).is_err()
    }

    /// The ring of each part that has scalars.
    pub fn each_ring(&self, visit: &mut dyn FnMut(AnyRing)) {
        self.each_part(&mut |part| match part {
            Value::Space(space) => visit(space.family().entries.ring()),
            _ => part.ring().into_iter().for_each(&mut *visit),
        });
    }

    pub fn tuple(parts: Vec<Part>) -> Result<Value> {
        let (mut depth, mut size) = (1, parts.len());
        for part in &parts {
            if let Value::Tuple(inner) = part.value.plain() {
                (depth, size) = (depth.max(inner.depth + 1), size + inner.size);
            }
            part.value.clone().sized()?;
        }
        if depth > MOST_DEPTH {
            return Err(Error::limit("tuples are nested too deeply", format_args!("{MOST_DEPTH} levels")));
        }
        if size > MOST_PARTS {
            return Err(Error::limit("a tuple would have too many parts", "2^20 parts"));
        }
        Ok(Value::Tuple(Arc::new(Tuple { parts, depth, size })))
    }

    /// The parts of a tuple of several scalars, which serves as a vector.
    pub fn as_entries(&self) -> Option<Vec<Scalar>> {
        let Value::Tuple(tuple) = self.plain() else { return None };
        let scalar = |part: &Value| if let Value::Scalar(a) = part { Some(a.clone()) } else { None };
        tuple.values().map(scalar).collect::<Option<Vec<_>>>().filter(|all| all.len() > 1)
    }

    /// A tuple of several scalars as a row or a column. Any other value is its plain self.
    pub fn laid(&self, as_row: bool, ctl: &Control) -> Result<Value> {
        let Some(entries) = self.as_entries() else { return Ok(self.plain().clone()) };
        let (rows, cols) = if as_row { (1, entries.len()) } else { (entries.len(), 1) };
        Value::matrix(AnyMatrix::from_scalars(rows, cols, &entries, ctl)?, ctl)
    }

    /// The same, lying as `other` does.
    pub fn laid_like(&self, other: &Value, ctl: &Control) -> Result<Value> {
        self.laid(matches!(other.plain(), Value::Matrix(a) if a.rows() == 1), ctl)
    }

    /// A vector as the tuple of its entries.
    pub fn into_entries(self) -> Result<Value> {
        if let Value::Matrix(v) = &self { Value::list(v.scalars()) } else { Ok(self) }
    }

    /// A tuple without labels.
    pub fn list(values: impl IntoIterator<Item = impl Into<Value>>) -> Result<Value> {
        Value::tuple(values.into_iter().map(|value| Part { label: None, value: value.into() }).collect())
    }

    pub fn labelled<'a>(parts: impl IntoIterator<Item = (&'a str, Value)>) -> Result<Value> {
        Value::tuple(parts.into_iter().map(|(label, value)| Part { label: Some(label.into()), value }).collect())
    }
}
