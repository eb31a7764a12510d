//! Vectors that a working names, and their inner products and lengths.

use crate::base::{Control, Result};
use crate::explain::basic::product::sum_of_products;
use crate::explain::{Binary, Formula, Page, Unary, say};
use crate::scalar::{AnyMatrix, Scalar};

/// The letters for one kind of vector: the usual one, and then others for when an indeterminate has it. No two kinds
/// share one.
#[derive(Clone, Copy)]
pub struct Letters([&'static str; 3]);

impl Letters {
    pub const A: Letters = Letters(["a", "f", "F"]);
    pub const P: Letters = Letters(["p", "g", "G"]);
    pub const Q: Letters = Letters(["q", "r", "K"]);
    pub const U: Letters = Letters(["u", "s", "Y"]);
    pub const V: Letters = Letters(["v", "c", "Z"]);
    pub const W: Letters = Letters(["w", "h", "W"]);

    pub fn free(self, matrices: &[&AnyMatrix]) -> &'static str {
        Formula::free_letter(&self.0, matrices)
    }
}

/// A column, or a whole matrix, with its name.
#[derive(Clone)]
pub struct Named {
    pub name: Formula,
    pub value: AnyMatrix,
}

impl Named {
    pub fn new(letter: &'static str, value: &AnyMatrix) -> Named {
        Named { name: Formula::name(letter), value: value.clone() }
    }

    pub fn drawn(&self) -> Formula {
        Formula::matrix(&self.value)
    }

    /// Tells the page that it is an operand.
    pub fn give(&self, page: &mut Page) {
        page.given_as(&self.name, self.drawn());
    }

    pub fn definition(&self) -> Vec<Formula> {
        vec![self.name.clone(), self.drawn()]
    }
}

/// Hands out v1, v2, ….
pub struct Names {
    letter: &'static str,
    pub used: usize,
}

impl Names {
    pub fn new(letters: Letters, matrices: &[&AnyMatrix]) -> Names {
        Names { letter: letters.free(matrices), used: 0 }
    }

    pub fn next(&mut self, value: AnyMatrix) -> Named {
        self.used += 1;
        Named { name: Formula::indexed(self.letter, &[self.used - 1]), value }
    }

    pub fn columns(&mut self, a: &AnyMatrix, ctl: &Control) -> Result<Vec<Named>> {
        Ok(a.each_column(ctl)?.into_iter().map(|column| self.next(column)).collect())
    }
}

/// Whether a working is over the real numbers, where nothing needs conjugating.
#[derive(Clone, Copy)]
pub struct Geometry {
    pub is_real: bool,
}

impl Geometry {
    pub fn of(matrices: &[&AnyMatrix], ctl: &Control) -> Result<Geometry> {
        let each = matrices.iter().map(|a| a.is_real(ctl)).collect::<Result<Vec<_>>>()?;
        Ok(Geometry { is_real: !each.contains(&false) })
    }

    /// Aᵀ, or Aᴴ.
    pub fn mark(self, name: Formula) -> Formula {
        name.marked(if self.is_real { Unary::Transpose } else { Unary::ConjugateTranspose })
    }

    pub fn adjoint(self, a: &Named, ctl: &Control) -> Result<Named> {
        Ok(Named { name: self.mark(a.name.clone()), value: a.value.hermitian(ctl)? })
    }

    /// u·v, or ⟨u, v⟩.
    pub fn product(self, u: &Named, v: &Named) -> Formula {
        u.name.clone().with(if self.is_real { Binary::Dot } else { Binary::Inner }, v.name.clone())
    }

    /// The equation that works out an inner product, and its value.
    pub fn worked(self, u: &Named, v: &Named, ctl: &Control) -> Result<(Vec<Formula>, Scalar)> {
        let (members, value) = sum_of_products(u.value.hermitian(ctl)?.scalars().zip(v.value.scalars()), ctl)?;
        Ok(([vec![self.product(u, v)], members].concat(), value))
    }

    /// Says what ⟨u, v⟩ means, where it is used.
    pub fn explain(self, page: &mut Page) {
        if !self.is_real {
            say!(page, "The entries are complex, so each inner product conjugates its first vector.");
        }
    }
}

/// Writes `left·right = … = product`, and returns that.
pub fn multiply(page: &mut Page, left: &Named, right: &Named) -> Result<Named> {
    let product =
        Named { name: left.name.clone().times(right.name.clone()), value: left.value.mul(&right.value, page.ctl)? };
    page.equation([product.name.clone(), left.drawn().times(right.drawn()), product.drawn()]);
    Ok(product)
}

/// Writes the length of a vector of numbers, and returns its square.
pub fn length(page: &mut Page, geometry: Geometry, v: &Named) -> Result<Scalar> {
    let (ctl, root) = (page.ctl, |square: Formula| square.marked(Unary::Root));
    let (chain, square) = geometry.worked(v, v, ctl)?;
    let written = if v.value.scalars().all(|entry| entry.as_rational().is_some()) {
        Formula::sum(v.value.scalars().map(|entry| (false, Formula::from(entry).power(2))))
    } else {
        page.equation(chain);
        geometry.product(v, v)
    };
    page.equation([
        v.name.clone().marked(Unary::Norm),
        root(written),
        root(square.clone().into()),
        square.length(ctl)?.into(),
    ]);
    Ok(square)
}

/// 1/c, as it stands unless that would put a fraction in a fraction.
pub fn reciprocal(c: &Scalar, ctl: &Control) -> Result<Formula> {
    Ok(if c.has_denominator() { c.inverse(ctl)?.into() } else { Formula::integer(1).over(c.clone().into()) })
}

/// Writes a nonzero vector divided by its length, of which `square` is the square.
pub fn unit(page: &mut Page, v: &Named, square: &Scalar, names: &mut Names) -> Result<Named> {
    let length = square.length(page.ctl)?;
    let unit = names.next(v.value.scale(&square.reciprocal_sqrt(page.ctl)?, page.ctl)?);
    let written = (!length.is_one()).then_some(reciprocal(&length, page.ctl)?.times(v.drawn()));
    let start = [unit.name.clone(), v.name.clone().over(v.name.clone().marked(Unary::Norm))];
    page.equation(start.into_iter().chain(written).chain([unit.drawn()]));
    Ok(unit)
}
