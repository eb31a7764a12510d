//! Columns, matrices and functions as vectors. Each question is answered in three moves: flatten the vectors into the
//! columns of a matrix of constants, compute there, and rebuild vectors as combinations of those given.

mod affine;
mod distinct;
mod flat;
pub mod norms;
pub mod orthogonal;
pub mod products;
mod questions;
pub mod rotations;
mod space;

use std::collections::BTreeSet;

pub use self::affine::Affine;
pub use self::flat::Flat;
pub use self::questions::{Coordinates, holds_all};
pub use self::space::Space;
use crate::base::{Control, Result, limits, words};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// The letters that vectors are functions of. Any other is a parameter, and so belongs to the field.
pub type Variables = BTreeSet<Symbol>;

/// What one vector looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Scalar,
    Matrix(usize, usize),
}

impl Shape {
    pub fn entries(self) -> usize {
        match self {
            Shape::Scalar => 1,
            Shape::Matrix(rows, cols) => rows.saturating_mul(cols),
        }
    }

    /// Whether it is a row or a column.
    pub fn is_line(self) -> bool {
        matches!(self, Shape::Matrix(1, _) | Shape::Matrix(_, 1))
    }

    /// Whether vectors of the two shapes lie in one space. A row is the same as a column.
    pub fn fits(self, other: Shape) -> bool {
        self == other || self.is_line() && other.is_line() && self.entries() == other.entries()
    }

    pub fn transposed(self) -> Shape {
        match self {
            Shape::Scalar => self,
            Shape::Matrix(rows, cols) => Shape::Matrix(cols, rows),
        }
    }

    pub fn description(self) -> String {
        match self {
            Shape::Scalar => "a scalar or a function".into(),
            _ if self.is_line() => format!("a vector of {}", words::count(self.entries(), "entry")),
            Shape::Matrix(rows, cols) => format!("a {rows}×{cols} matrix"),
        }
    }

    /// The variables of vectors of this shape that hold these letters, where nothing names them: those among t..z, or
    /// failing those the Greek ones, or failing those all. In closed forms a book means w for a frequency, and the r of
    /// rⁿ for a constant.
    pub fn usual_variables(self, mut letters: BTreeSet<Symbol>, are_closed: bool) -> Variables {
        letters.retain(|x| self == Shape::Scalar && !x.is_pi());
        let mut prefer = |is_likely: &dyn Fn(Symbol) -> bool| {
            if letters.iter().any(|&x| is_likely(x)) {
                letters.retain(|&x| is_likely(x));
            }
        };
        prefer(&Symbol::is_main);
        prefer(&Symbol::is_latin_unknown);
        if are_closed {
            prefer(&|x| x.name() != "w");
            prefer(&|x| x.name() == "n");
            prefer(&|x| matches!(x.name(), "k" | "m"));
        }
        letters
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Vector {
    Scalar(Scalar),
    Matrix(AnyMatrix),
}

impl Vector {
    pub fn brief(&self) -> String {
        match self {
            Vector::Scalar(a) => a.brief(),
            Vector::Matrix(a) => a.brief(),
        }
    }
}

/// Vectors of one shape, in an order.
#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    pub shape: Shape,
    /// A column for each vector, with its entries in row order.
    pub entries: AnyMatrix,
    pub variables: Variables,
}

impl Family {
    /// Vectors whose letters are all parameters.
    pub fn new(shape: Shape, entries: AnyMatrix) -> Family {
        Family { shape, entries, variables: Variables::new() }
    }

    pub fn of_columns(a: AnyMatrix) -> Family {
        Family::new(Shape::Matrix(a.rows(), 1), a)
    }

    /// The matrices of this shape that have one entry 1, in row order.
    pub fn units(shape: Shape, ctl: &Control) -> Result<Family> {
        limits::check_shape(shape.entries(), shape.entries())?;
        Ok(Family::new(shape, AnyMatrix::scalar(&Scalar::integer(1), shape.entries(), ctl)?))
    }

    pub fn count(&self) -> usize {
        self.entries.cols()
    }

    pub fn is_closed(&self) -> bool {
        matches!(self.entries, AnyMatrix::Closed(_))
    }

    /// The variables that its vectors are read with, where nothing names them.
    pub fn usual_variables(&self) -> Variables {
        self.shape.usual_variables(self.entries.symbols(), self.is_closed())
    }

    pub fn parameters(&self) -> BTreeSet<Symbol> {
        self.entries.symbols().into_iter().filter(|x| !self.variables.contains(x) && !x.is_pi()).collect()
    }

    pub fn vector(&self, j: usize, ctl: &Control) -> Result<Vector> {
        Ok(match self.shape {
            Shape::Scalar => Vector::Scalar(self.entries.entry(0, j)),
            Shape::Matrix(rows, cols) => {
                Vector::Matrix(self.entries.column(j, ctl)?.reshaped(rows, cols, ctl)?.lowered(ctl)?)
            }
        })
    }

    pub fn vectors(&self, ctl: &Control) -> Result<Vec<Vector>> {
        (0..self.count()).map(|j| ctl.poll().and_then(|()| self.vector(j, ctl))).collect()
    }

    /// Other vectors of the same space.
    pub fn with_entries(&self, entries: AnyMatrix) -> Family {
        Family { shape: self.shape, entries, variables: self.variables.clone() }
    }

    pub fn chosen(&self, places: &[usize], ctl: &Control) -> Result<Family> {
        Ok(self.with_entries(self.entries.columns(places, ctl)?.lowered(ctl)?))
    }

    /// A combination of these vectors for each column of weights.
    pub fn combined(&self, weights: &AnyMatrix, ctl: &Control) -> Result<Family> {
        Ok(self.with_entries(self.entries.mul(weights, ctl)?.lowered(ctl)?))
    }

    /// The zero vector of their space.
    pub fn zero(&self, ctl: &Control) -> Result<Family> {
        let ring = self.entries.ring().least();
        Ok(self.with_entries(AnyMatrix::build(&ring, self.shape.entries(), 1, ctl, |_, _| Scalar::integer(0))?))
    }

    /// These vectors and then the others, which have a fitting shape and the same variables.
    pub fn followed_by(&self, others: &Family, ctl: &Control) -> Result<Family> {
        Ok(self.with_entries(self.entries.beside(&[self.entries.clone(), others.entries.clone()], ctl)?))
    }
}
