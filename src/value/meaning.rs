//! Values that know what they are: a subspace, a solution set, a list of numbers, an augmented matrix.
//!
//! Each is a plain value with a meaning. Arithmetic, indices and most built-ins see only the plain value. The meaning stays
//! through variables, parameters and tuples, for the questions that ask about it.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Value;
use crate::base::{Control, Error, Result, prose};
use crate::linear::spaces::{Family, Shape, Variables};
use crate::linear::{self, Notes};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, Substitution};

#[derive(Clone, Debug, PartialEq)]
pub struct Known {
    pub plain: Value,
    pub meaning: Meaning,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    /// The subspace that the columns of a matrix span.
    Columns,
    /// The same, of its rows.
    Rows,
    /// The set of all the values that it takes.
    Solutions(SetLetters),
    /// A column of numbers whose order means nothing.
    Numbers,
    /// A tuple of all the solutions of equations that are not linear. In a family, a free unknown stands for itself.
    Branches,
    /// The set of its values at integers.
    Lattice,
    /// A matrix that lists its rows, so that a name runs through those even if there is just one.
    Listed,
    /// A matrix with a bar after so many columns.
    Bar(usize),
}

impl Meaning {
    /// What a saved file calls it.
    pub fn word(&self) -> &'static str {
        match self {
            Meaning::Columns => "columns",
            Meaning::Rows => "rows",
            Meaning::Solutions(_) => "solutions",
            Meaning::Numbers => "numbers",
            Meaning::Branches => "branches",
            Meaning::Lattice => "lattice",
            Meaning::Listed => "listed",
            Meaning::Bar(_) => "bar",
        }
    }
}

/// The letters of a solution set.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SetLetters {
    /// Its own parameters, in which it is linear.
    pub free: BTreeSet<Symbol>,
    /// The parameters of the question.
    pub given: BTreeSet<Symbol>,
    /// What its members are functions of.
    pub variables: Variables,
}

impl Value {
    /// Its plain value, with this meaning.
    pub fn known_as(self, meaning: Meaning) -> Value {
        Value::Known(Arc::new(Known { plain: self.into_plain(), meaning }))
    }

    /// The set of the values of `plain` as its `free` letters vary. The question holds the `given` letters.
    pub fn solutions(
        plain: Value,
        free: impl IntoIterator<Item = Symbol>,
        given: impl IntoIterator<Item = Symbol>,
        variables: impl IntoIterator<Item = Symbol>,
    ) -> Value {
        let (free, variables) = (BTreeSet::from_iter(free), BTreeSet::from_iter(variables));
        let given = given.into_iter().filter(|x| !free.contains(x) && !variables.contains(x)).collect();
        plain.known_as(Meaning::Solutions(SetLetters { free, given, variables }))
    }

    pub fn with_bar(self, bar: Option<usize>) -> Value {
        match (bar, self.plain()) {
            (Some(bar), Value::Matrix(a)) if (1..a.cols()).contains(&bar) => self.known_as(Meaning::Bar(bar)),
            _ => self,
        }
    }

    pub fn plain(&self) -> &Value {
        if let Value::Known(known) = self { &known.plain } else { self }
    }

    pub fn into_plain(self) -> Value {
        if let Value::Known(known) = &self { known.plain.clone() } else { self }
    }

    pub fn meaning(&self) -> Option<&Meaning> {
        if let Value::Known(known) = self { Some(&known.meaning) } else { None }
    }

    pub fn bar(&self) -> Option<usize> {
        if let Some(&Meaning::Bar(bar)) = self.meaning() { Some(bar) } else { None }
    }

    pub fn set_letters(&self) -> Option<&SetLetters> {
        if let Some(Meaning::Solutions(letters)) = self.meaning() { Some(letters) } else { None }
    }

    pub fn is_subspace(&self) -> bool {
        matches!(self, Value::Space(_)) || matches!(self.meaning(), Some(Meaning::Columns | Meaning::Rows))
    }

    /// The vectors of a subspace.
    pub fn subspace(&self) -> Option<Family> {
        match (self.plain(), self.meaning()) {
            (Value::Space(space), _) => Some(space.family().clone()),
            (Value::Matrix(a), Some(Meaning::Columns)) => Some(Family::of_columns(AnyMatrix::clone(a))),
            (Value::Matrix(a), Some(Meaning::Rows)) => Some(Family::new(Shape::Matrix(1, a.cols()), a.transpose())),
            _ => None,
        }
    }

    /// The value at a point. A solution set stays one unless the point picks among its members, or among their values.
    pub fn at(&self, point: &Substitution, f: &dyn Fn(&Scalar) -> Result<Scalar>, ctl: &Control) -> Result<Value> {
        if let Value::Tuple(tuple) = self {
            return tuple.map(|part| part.at(point, f, ctl));
        }
        if self.meaning() == Some(&Meaning::Lattice) {
            return self.plain().carried(ctl, f);
        }
        let Some(SetLetters { free, given, variables }) = self.set_letters() else { return self.carried(ctl, f) };
        let (there, own) = (self.plain().carried(ctl, f)?, free | variables);
        let entering = point.iter().filter(|(x, _)| given.contains(x)).flat_map(|(_, value)| value.symbols());
        let entering = BTreeSet::from_iter(entering);
        if let Some(t) = entering.intersection(free).next().filter(|_| point.keys().all(|x| !free.contains(x))) {
            return Err(
                Error::new(format!("{t} is a parameter of this solution set already")).hint("take another letter")
            );
        }
        if point.keys().any(|x| own.contains(x)) || !entering.is_disjoint(&own) {
            return Ok(there);
        }
        let given = given.iter().copied().filter(|x| !point.contains_key(x)).chain(entering);
        Ok(Value::solutions(there, free.clone(), given, variables.clone()))
    }
}

impl Known {
    /// The same meaning on another plain value.
    pub fn on(&self, plain: Value) -> Value {
        plain.known_as(self.meaning.clone())
    }

    /// The same, for the plain value reduced by a modulus. Where a basis does not stay one, the vectors that it left
    /// out may have mattered.
    pub fn on_reduced(&self, plain: Value, ctl: &Control) -> Result<Value> {
        let (had_modulus, reduced) = (self.plain.ring().is_some_and(|ring| ring.moduli().is_some()), self.on(plain));
        if let Some(basis) = reduced.subspace().filter(|_| !had_modulus)
            && linear::nullspace(&basis.entries, &mut Notes::default(), ctl)?.cols() > 0
        {
            return Err(Error::new("the basis of this subspace is none under the modulus")
                .hint(prose!("reduce first, as in ", ["colspace(A mod 2)"])));
        }
        Ok(reduced)
    }
}
