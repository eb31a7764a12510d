//! What an expression evaluates to.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::base::{Control, Error, Result};
use crate::matrix::Matrix;
use crate::ring::{Modulus, Symbol};
use crate::scalar::spelling::Notation;
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Stored};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Scalar(Scalar),
    /// Always over the smallest ring that holds its entries.
    Matrix(Arc<AnyMatrix>),
    Boolean(bool),
    /// This multiple of `I`, until something gives it a size. No statement has such a value.
    Identity(Scalar),
}

impl From<Scalar> for Value {
    fn from(a: Scalar) -> Self {
        Value::Scalar(a)
    }
}

pub fn sizeless_identity() -> Error {
    Error::new("nothing here gives I a size").hint("write I(3) for the 3×3 identity")
}

impl Value {
    pub fn matrix(a: impl Into<AnyMatrix>, ctl: &Control) -> Result<Value> {
        Ok(Value::Matrix(Arc::new(a.into().lowered(ctl)?)))
    }

    pub fn element<R: Stored>(a: &Matrix<R>, element: R::Elem) -> Value {
        a.ring().scalar(element).into()
    }

    /// A row of indices, counted from 1.
    pub fn indices(indices: &[usize]) -> Value {
        let entry = |_, k: usize| (indices[k] + 1).into();
        Value::Matrix(Arc::new(Matrix::from_fn(&crate::ring::Integers, 1, indices.len(), entry).into()))
    }

    pub fn sized(self) -> Result<Value> {
        if let Value::Identity(_) = self { Err(sizeless_identity()) } else { Ok(self) }
    }

    pub fn ring(&self) -> Option<AnyRing> {
        match self {
            Value::Scalar(a) | Value::Identity(a) => Some(a.ring()),
            Value::Matrix(a) => Some(a.ring()),
            Value::Boolean(_) => None,
        }
    }

    pub fn symbols(&self) -> BTreeSet<Symbol> {
        match self {
            Value::Scalar(a) | Value::Identity(a) => a.symbols(),
            Value::Matrix(a) => a.symbols(),
            Value::Boolean(_) => BTreeSet::new(),
        }
    }

    /// The same kind of value, with `f` applied to each scalar in it.
    pub fn map(&self, ctl: &Control, f: impl Fn(&Scalar) -> Result<Scalar>) -> Result<Value> {
        match self {
            Value::Scalar(a) => Ok(f(a)?.into()),
            Value::Identity(c) => Ok(Value::Identity(f(c)?)),
            Value::Matrix(a) => {
                ctl.reserve(a.rows() * a.cols() * size_of::<Scalar>())?;
                let entries =
                    a.scalars().map(|entry| ctl.poll().and_then(|()| f(&entry))).collect::<Result<Vec<_>>>()?;
                Value::matrix(AnyMatrix::from_scalars(a.rows(), a.cols(), &entries, ctl)?, ctl)
            }
            Value::Boolean(_) => Err(no_arithmetic()),
        }
    }

    pub fn reduced(&self, n: &Modulus, ctl: &Control) -> Result<Value> {
        let ring = self.ring().ok_or_else(no_arithmetic)?.reduced(n)?;
        match self {
            Value::Matrix(a) => Value::matrix(a.image(&ring, ctl)?, ctl),
            _ => self.map(ctl, |a| a.image(&ring, ctl)),
        }
    }

    /// For messages: `a 2×3 matrix`, or the scalar itself.
    pub fn description(&self) -> String {
        match self {
            Value::Matrix(a) => format!("a {} matrix", a.size()),
            _ => self.brief(),
        }
    }

    pub fn brief(&self) -> String {
        match self {
            Value::Matrix(a) => a.brief(),
            _ => self.written(&crate::scalar::spelling::BRIEF),
        }
    }

    /// One line, with the modulus.
    pub fn written(&self, notation: &dyn Notation) -> String {
        match self {
            Value::Scalar(a) => a.written(notation),
            Value::Matrix(a) => a.written(notation),
            Value::Boolean(truth) => truth.to_string(),
            Value::Identity(c) if c.is_one() => "I".into(),
            Value::Identity(c) => format!("({})*I", c.written(notation)),
        }
    }
}

pub fn no_arithmetic() -> Error {
    Error::new("true and false are not numbers, and take no part in arithmetic")
}
