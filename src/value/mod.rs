//! What an expression evaluates to, and the operators on that. Nothing here knows of names or built-ins.

pub mod blocks;
pub mod compare;
mod described;
pub mod lists;
mod meaning;
pub mod operators;
pub mod places;
pub mod sets;
pub mod solutions;
mod tuple;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use self::described::DescribedSet;
use self::meaning::Known;
pub use self::meaning::{Meaning, SetLetters};
pub use self::tuple::{Part, Tuple};
use crate::base::{Control, Error, Prose, Result, prose, words};
use crate::linear::spaces::{Space, Vector};
use crate::matrix::Matrix;
use crate::ring::Symbol;
use crate::scalar::spelling::Notation;
use crate::scalar::{AnyMatrix, AnyModulus, AnyRing, Printer, Scalar, Sink, collected};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Scalar(Scalar),
    /// Always over the smallest ring that holds its entries.
    Matrix(Arc<AnyMatrix>),
    Boolean(bool),
    Tuple(Arc<Tuple>),
    Space(Arc<Space>),
    Set(Arc<DescribedSet>),
    Known(Arc<Known>),
    /// This multiple of `I`, until something gives it a size. No statement has such a value.
    Identity(Scalar),
}

impl From<Scalar> for Value {
    fn from(a: Scalar) -> Self {
        Value::Scalar(a)
    }
}

pub fn two_meanings_of_i() -> Prose {
    prose!("write ", ["I(n)"], " for the n×n identity, as in ", ["I(3)"], ", or im for the imaginary unit")
}

impl From<Vector> for Value {
    fn from(v: Vector) -> Self {
        match v {
            Vector::Scalar(a) => a.into(),
            Vector::Matrix(a) => Value::Matrix(Arc::new(a)),
        }
    }
}

impl From<Space> for Value {
    fn from(space: Space) -> Self {
        Value::Space(Arc::new(space))
    }
}

pub fn sizeless_identity() -> Error {
    Error::new("nothing here gives I a size").hint(two_meanings_of_i())
}

impl Value {
    pub fn matrix(a: impl Into<AnyMatrix>, ctl: &Control) -> Result<Value> {
        Ok(Value::Matrix(Arc::new(a.into().lowered(ctl)?)))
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
            Value::Known(known) => known.plain.ring(),
            Value::Boolean(_) | Value::Tuple(_) | Value::Space(_) | Value::Set(_) => None,
        }
    }

    pub fn symbols(&self) -> BTreeSet<Symbol> {
        match self {
            Value::Scalar(a) | Value::Identity(a) => a.symbols(),
            Value::Matrix(a) => a.symbols(),
            Value::Known(known) => known.plain.symbols(),
            Value::Boolean(_) => BTreeSet::new(),
            Value::Set(set) => set.captured.iter().flat_map(|(_, value)| value.symbols()).collect(),
            Value::Space(space) => space.family().entries.symbols(),
            Value::Tuple(tuple) => tuple.values().flat_map(Value::symbols).collect(),
        }
    }

    /// The same kind of plain value, with `f` applied to each scalar in it.
    pub fn map(&self, ctl: &Control, f: impl Fn(&Scalar) -> Result<Scalar>) -> Result<Value> {
        self.mapped(ctl, &f)
    }

    fn mapped(&self, ctl: &Control, f: &dyn Fn(&Scalar) -> Result<Scalar>) -> Result<Value> {
        match self {
            Value::Tuple(tuple) => tuple.map(|part| part.mapped(ctl, f)),
            Value::Known(known) => known.plain.mapped(ctl, f),
            Value::Scalar(a) => Ok(f(a)?.into()),
            Value::Identity(c) => Ok(Value::Identity(f(c)?)),
            Value::Matrix(a) => Value::matrix(a.map(ctl, f)?, ctl),
            Value::Boolean(_) | Value::Space(_) | Value::Set(_) => Err(self.no_arithmetic()),
        }
    }

    /// `map` for an `f` that keeps sums and products, and so carries a subspace or a meaning too.
    pub fn carried(&self, ctl: &Control, f: &dyn Fn(&Scalar) -> Result<Scalar>) -> Result<Value> {
        match self {
            Value::Tuple(tuple) => tuple.map(|part| part.carried(ctl, f)),
            Value::Space(space) => Ok(space.mapped(space.generators(ctl)?.entries.map(ctl, f)?, ctl)?.into()),
            Value::Known(known) => Ok(known.on(known.plain.carried(ctl, f)?)),
            _ => self.map(ctl, f),
        }
    }

    pub fn reduced(&self, n: &AnyModulus, ctl: &Control) -> Result<Value> {
        if let Value::Tuple(tuple) = self {
            return tuple.map(|part| part.reduced(n, ctl));
        }
        if let Value::Known(known) = self {
            return known.on_reduced(known.plain.reduced(n, ctl)?, ctl);
        }
        if let Value::Space(space) = self {
            let entries = &space.generators(ctl)?.entries;
            return Ok(space.mapped(entries.image(&entries.ring().modulo(n, ctl)?, ctl)?, ctl)?.into());
        }
        let ring = self.ring().ok_or_else(|| self.no_arithmetic())?.modulo(n, ctl)?;
        match self {
            Value::Matrix(a) => Value::matrix(a.image(&ring, ctl)?, ctl),
            _ => self.map(ctl, |a| a.image(&ring, ctl)),
        }
    }

    /// Why a value that lies in no ring cannot be computed with.
    pub fn no_arithmetic(&self) -> Error {
        match self {
            Value::Known(known) => known.plain.no_arithmetic(),
            Value::Tuple(_) => {
                Error::new("a tuple is no entry of a matrix, and takes part in arithmetic only as a vector of scalars")
                    .hint(prose!(
                        "take a part, as in ",
                        ["T[1]"],
                        ", or unpack it, as in ",
                        ["P, D = T"],
                        "; ",
                        ["[(1, 2)', (3, 4)']"],
                        " has two vectors for its columns"
                    ))
            }
            Value::Space(_) => {
                Error::new("a subspace can be added to another or to a vector, and takes no other part in arithmetic")
                    .hint(prose!(["basis(U)"], " gives its vectors, and ", ["U + span(v)"], " adds one"))
            }
            Value::Set(_) => {
                Error::new("this set is not known to be a subspace or a solution set, so it cannot be computed with")
                    .hint(prose!("v in S asks for a member, and ", ["is_subspace(S)"], " whether it is closed"))
            }
            _ => Error::new("true and false are not numbers, and take no part in arithmetic"),
        }
    }

    /// For messages: `a 2×3 matrix`, or the scalar itself.
    pub fn description(&self) -> String {
        match self {
            Value::Matrix(a) => format!("a {} matrix", a.size()),
            Value::Tuple(tuple) => format!("a tuple of {}", words::count(tuple.parts().len(), "part")),
            Value::Space(space) => space.description(),
            Value::Set(_) => "a set that is not known to be a subspace or a solution set".into(),
            Value::Known(known) => match (&known.meaning, self.subspace()) {
                (_, Some(basis)) => Space::of_basis(basis).description(),
                (Meaning::Solutions(letters), _) if !letters.free.is_empty() => {
                    format!("a solution set with {}", words::count(letters.free.len(), "parameter"))
                }
                _ => known.plain.description(),
            },
            Value::Scalar(_) | Value::Boolean(_) | Value::Identity(_) => self.brief(),
        }
    }

    pub fn brief(&self) -> String {
        match self {
            Value::Matrix(a) => a.brief(),
            Value::Known(known) => known.plain.brief(),
            Value::Set(set) => words::clipped(&set.builder.source, 70),
            Value::Tuple(tuple) if tuple.parts().len() > 8 => self.description(),
            Value::Tuple(tuple) => collected(|out| {
                tuple
                    .write(out, &|part, out| if let Value::Tuple(_) = part { out("(…)") } else { out(&part.brief()) })
            }),
            Value::Space(space) if space.family().entries.scalars().nth(24).is_some() => self.description(),
            Value::Scalar(_) | Value::Boolean(_) | Value::Identity(_) | Value::Space(_) => {
                self.written(&crate::scalar::spelling::BRIEF)
            }
        }
    }

    /// One line, with the modulus.
    pub fn written(&self, notation: &dyn Notation) -> String {
        Printer::collect(notation, |printer, out| self.write(printer, out))
    }

    /// The same, a piece at a time.
    pub fn write(&self, printer: Printer, out: Sink) -> Result<()> {
        match self {
            Value::Scalar(a) => out(&printer.text(a)?.text)?,
            Value::Matrix(a) => printer.matrix(a, out)?,
            Value::Known(known) => return known.plain.write(printer, out),
            Value::Boolean(truth) => out(&truth.to_string())?,
            Value::Identity(c) if c.is_one() => return out("I"),
            Value::Identity(c) => return out(&format!("({})*I", c.written(printer.notation))),
            Value::Tuple(tuple) => tuple.write(out, &|part, out| part.write(printer, out))?,
            Value::Space(space) => write_space(space, printer, out)?,
            Value::Set(set) => set.write(printer, out)?,
        }
        self.ring().map_or(Ok(()), |ring| out(&printer.modulus(&ring).text))
    }
}

fn write_space(space: &Space, printer: Printer, out: Sink) -> Result<()> {
    let [open, close] = if space.needs_tuple() { ["(", ",)"] } else { ["", ""] };
    out(&format!("{}({open}", printer.notation.function("span")))?;
    for (k, vector) in space.written_vectors(printer.ctl)?.into_iter().enumerate() {
        out(if k > 0 { ", " } else { "" })?;
        Value::from(vector).write(printer, out)?;
    }
    out(close)?;
    if let Some(variables) = space.named_variables() {
        let names = variables.into_iter().map(|x| printer.notation.letter(x));
        out(&format!(" as functions of {}", words::joined(names, ", ")))?;
    }
    out(")")
}
