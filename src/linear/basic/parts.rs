//! Dynamic matrices taken apart by columns, and put together again.

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashSet;

use crate::algebraic::Generator;
use crate::algebraic::conjugates::Conjugation;
use crate::algebraic::surds::Search;
use crate::base::{Control, Result};
use crate::matrix::Matrix;
use crate::ring::{GcdDomain, Integers, Poly, big};
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Scalars, Substitution};

impl AnyMatrix {
    pub fn column_of(entries: &[Scalar], ring: &AnyRing, ctl: &Control) -> Result<AnyMatrix> {
        Matrix::new(&Scalars(ring.clone()), entries.len(), 1, entries.to_vec()).stored(ctl)
    }

    /// Of this shape, with these entries down its diagonal from the start.
    pub fn diagonal_of(
        entries: &[Scalar],
        (rows, cols): (usize, usize),
        ring: &AnyRing,
        ctl: &Control,
    ) -> Result<AnyMatrix> {
        let ring = AnyRing::common(entries.iter().map(Scalar::ring).chain([ring.least()]))?;
        let mut placed = entries.iter().take(rows.min(cols)).enumerate().map(|(k, entry)| ((k, k), entry.clone()));
        AnyMatrix::from_entries(&ring, (rows, cols), &mut placed, ctl)
    }

    pub fn columns(&self, chosen: &[usize], ctl: &Control) -> Result<AnyMatrix> {
        self.submatrix(&Vec::from_iter(0..self.rows()), chosen, ctl)?.lowered(ctl)
    }

    pub fn column(&self, j: usize, ctl: &Control) -> Result<AnyMatrix> {
        self.columns(&[j], ctl)
    }

    pub fn each_column(&self, ctl: &Control) -> Result<Vec<AnyMatrix>> {
        (0..self.cols()).map(|j| self.column(j, ctl)).collect()
    }

    pub fn top_rows(&self, count: usize, ctl: &Control) -> Result<AnyMatrix> {
        AnyMatrix::build(&self.ring(), count, self.cols(), ctl, |i, j| self.entry(i, j))?.lowered(ctl)
    }

    /// The blocks side by side. Each has the rows of `self`, and with none the result keeps its modulus.
    pub fn beside(&self, blocks: &[AnyMatrix], ctl: &Control) -> Result<AnyMatrix> {
        let ring = AnyRing::common(blocks.iter().map(AnyMatrix::ring).chain([self.ring().least()]))?;
        if blocks.iter().any(AnyMatrix::is_sparse) {
            let mut width = 0;
            let placed = Vec::from_iter(blocks.iter().map(|block| {
                width += block.cols();
                ((0, width - block.cols()), block)
            }));
            return AnyMatrix::from_blocks(&ring, (self.rows(), width), &placed, ctl);
        }
        let places = Vec::from_iter(blocks.iter().flat_map(|block| (0..block.cols()).map(move |j| (block, j))));
        AnyMatrix::build(&ring, self.rows(), places.len(), ctl, |i, k| places[k].0.entry(i, places[k].1))
    }

    /// Those that its algebraic numbers are written in.
    pub fn generators(&self) -> Vec<&'static Generator> {
        let AnyMatrix::Algebraic(a) = self else { return Vec::new() };
        let parts = a.entries().iter().flat_map(|entry| [entry.numerator(), entry.denominator()]);
        let monomials = parts.flat_map(Poly::terms);
        Generator::closure(FxHashSet::from_iter(monomials.flat_map(|(monomial, _)| monomial.powers().map(|(x, _)| x))))
    }

    /// Whether it holds algebraic numbers beyond square roots of rationals.
    pub fn has_roots(&self) -> bool {
        self.generators().iter().any(|generator| !generator.is_surd())
    }

    /// Whether to look for entries that are sums of square roots in disguise.
    pub fn repays_search(&self) -> bool {
        let AnyMatrix::Algebraic(a) = self else { return false };
        let count = a.entries().iter().filter(|entry| entry.numerator().as_constant().is_none()).count();
        Search::is_worthwhile(&self.generators(), count)
    }

    pub fn conjugated(&self, conjugation: &Conjugation, ctl: &Control) -> Result<AnyMatrix> {
        let AnyMatrix::Algebraic(a) = self else { return Ok(self.clone()) };
        Ok(a.map(a.ring(), ctl, |entry| Ok(conjugation.image(entry)))?.into())
    }

    /// Its value at a point. It keeps its modulus.
    pub fn at(&self, point: &Substitution, ctl: &Control) -> Result<AnyMatrix> {
        self.beside(&[self.map(ctl, |entry| entry.at(point, ctl))?], ctl)
    }

    /// The distinct denominators that hold a letter.
    pub fn poles(&self) -> Vec<Scalar> {
        let mut poles = Vec::new();
        if self.ring().has_indeterminates() {
            for below in self.scalars().filter(Scalar::is_proper_fraction).map(|entry| entry.denominator()) {
                if !poles.contains(&below) {
                    poles.push(below);
                }
            }
        }
        poles
    }

    pub fn is_zero(&self) -> bool {
        self.nonzeros().next().is_none()
    }

    /// The multiple of a vector that has no denominators, and no integer that divides it all.
    pub fn primitive(&self, ctl: &Control) -> Result<AnyMatrix> {
        let mut common = Scalar::integer(1);
        for entry in self.scalars().filter(Scalar::has_denominator) {
            common = common.mul(&common.div(&entry.denominator(), ctl)?.denominator(), ctl)?;
        }
        let scaled = self.scale(&common, ctl)?;
        if self.ring().modulus().is_some() || self.is_zero() {
            return scaled.lowered(ctl);
        }
        let (mut content, mut multiple) = (BigInt::ZERO, BigInt::one());
        for (top, bottom) in scaled.scalars().map(|entry| entry.as_quotient()) {
            content = big::gcd(&content, &top.content());
            multiple = Integers.lcm(&multiple, &bottom.content(), ctl)?;
        }
        scaled.scale(&Scalar::Integer(multiple).div(&Scalar::Integer(content), ctl)?, ctl)?.lowered(ctl)
    }
}
