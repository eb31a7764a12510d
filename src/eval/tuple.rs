//! Several values as one, each with a label or without.

use std::sync::Arc;

use super::value::Value;
use crate::base::{Error, Result, limits};
use crate::scalar::{AnyRing, Scalar, Sink};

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
    pub(super) fn write(&self, out: Sink, part: &dyn Fn(&Value, Sink) -> Result<()>) -> Result<()> {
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
    /// Each value in it that is no tuple, at any depth.
    pub fn each_part(&self, visit: &mut dyn FnMut(&Value)) {
        match self {
            Value::Tuple(tuple) => tuple.values().for_each(|part| part.each_part(visit)),
            _ => visit(self),
        }
    }

    pub fn each_scalar(&self, visit: &mut dyn FnMut(&Scalar) -> Result<()>) -> Result<()> {
        match self {
            Value::Scalar(a) | Value::Identity(a) => visit(a),
            Value::Matrix(a) => a.scalars().try_for_each(|entry| visit(&entry)),
            Value::Space(space) => space.family().entries.scalars().try_for_each(|entry| visit(&entry)),
            Value::Boolean(_) => Ok(()),
            Value::Tuple(tuple) => tuple.values().try_for_each(|part| part.each_scalar(visit)),
        }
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
            if let Value::Tuple(inner) = &part.value {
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

    /// A tuple without labels.
    pub fn list(values: impl IntoIterator<Item = impl Into<Value>>) -> Result<Value> {
        Value::tuple(values.into_iter().map(|value| Part { label: None, value: value.into() }).collect())
    }

    pub fn labelled<'a>(parts: impl IntoIterator<Item = (&'a str, Value)>) -> Result<Value> {
        Value::tuple(parts.into_iter().map(|(label, value)| Part { label: Some(label.into()), value }).collect())
    }
}
