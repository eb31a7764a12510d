//! Matrices of numbers from one ring of small dimension, as the integer coordinates that `fast::algebra` works on.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Elements, symbols};
use crate::algebraic::{Adjoined, Ideal, QuotientRing, Relations};
use crate::base::{Control, Result};
use crate::fast::Echelon;
use crate::fast::algebra::{self, Algebra, GroundRing};
use crate::fast::kernel::Logs;
use crate::matrix::Matrix;
use crate::ring::{Fraction, GcdDomain, Integers, Monomial, Poly, Quotients, Residues, Ring, big};

const MOST_DIMENSION: usize = 16;
/// In the regular representation of a matrix.
const MOST_ENTRIES: usize = 1 << 22;

/// A ring with a basis, in which some matrices lie.
pub struct Span<'a, G> {
    pub ring: &'a Adjoined<G>,
    pub ideal: Arc<Ideal>,
    pub monomials: Vec<Monomial>,
    /// The basis is 1, and the other monomials times this. That keeps denominators out of its products.
    scale: BigInt,
    /// The coordinates of the product of each two.
    table: Vec<BigInt>,
}

/// Evaluates `$body` with `$algebra` bound to the `Algebra` of `$span`, over Z or Z/n.
macro_rules! with_algebra {
    ($span:expr, $algebra:ident => $body:expr) => {
        match $span.ideal.ring.modulus() {
            Some(n) => {
                let $algebra = $span.algebra(&Residues(n.clone()));
                $body
            }
            None => {
                let $algebra = $span.algebra(&Integers);
                $body
            }
        }
    };
}

impl<'a, G: Relations> Span<'a, G> {
    /// `None` if the entries hold indeterminates, or need a large dimension together.
    pub fn of(matrices: &[&'a Elements<G>], ctl: &Control) -> Result<Option<Self>> {
        let ring = matrices[0].ring();
        if ring.has_indeterminates {
            return Ok(None);
        }
        let held = matrices.iter().flat_map(|a| symbols(a)).collect();
        let Some(ideal) = ring.relations.among(held, MOST_DIMENSION, ctl)? else { return Ok(None) };
        let mut span = Span { ring, monomials: ideal.basis(), ideal, scale: BigInt::one(), table: Vec::new() };
        let (d, basis) = (span.monomials.len(), &span.monomials);
        let product = |k: usize| Poly::term(basis[k / d].times(&basis[k % d]), BigInt::one()).into();
        let (mut table, scale) = span.coordinates(&Vec::from_iter((0..d * d).map(product)), ctl)?;
        // With each bₖ but the first times s, a coordinate gains s for each such factor, and loses one to its own.
        for (at, c) in table.iter_mut().enumerate().filter(|_| !scale.is_one()) {
            let gained = u32::from(at / (d * d) > 0) + u32::from(at / d % d > 0);
            *c = &*c * scale.pow(gained) / scale.pow(1 + u32::from(at % d > 0));
        }
        (span.table, span.scale) = (table, scale);
        Ok(Some(span))
    }

    fn algebra<R: GroundRing>(&self, base: &R) -> Algebra<R> {
        let d = self.monomials.len();
        Algebra(Matrix::new(base, d, d * d, self.table.clone()))
    }

    /// For a small finite field, if so many products repay its tables.
    pub fn logs(&self, products: usize, ctl: &Control) -> Result<Option<(Logs, u32)>> {
        let d = self.monomials.len();
        let suits = |p: &u32| p.checked_pow(d as u32).is_some_and(|q| u64::from(q) <= Logs::MOST.min(products as u64));
        let Some(p) = self.ideal.ring.modulus().and_then(|p| p.value().to_u32()).filter(suits) else { return Ok(None) };
        if !self.ideal.is_field(ctl)? {
            return Ok(None);
        }
        let table = Vec::from_iter(self.table.iter().filter_map(BigInt::to_u32));
        Ok(Logs::new(p, d, &table, ctl)?.map(|logs| (logs, p)))
    }

    pub fn place(&self, monomial: &Monomial) -> Option<usize> {
        self.monomials.iter().position(|own| own == monomial)
    }

    /// The coordinates of all the entries, times the denominator that comes with them.
    fn coordinates(&self, entries: &[Fraction], ctl: &Control) -> Result<(Vec<BigInt>, BigInt)> {
        let (own, d) = (QuotientRing::new(&self.ideal), self.monomials.len());
        ctl.reserve(entries.len() * d * size_of::<BigInt>())?;
        let reduced = |entry: &Fraction| match entry.numerator().terms().iter().all(|(m, _)| self.place(m).is_some()) {
            true => Ok(entry.clone()),
            false => own.reduced(entry, ctl),
        };
        let entries = entries.iter().map(reduced).collect::<Result<Vec<_>>>()?;
        let bottoms = Vec::from_iter(entries.iter().map(|a| a.denominator().as_constant().expect("it is a number")));
        let common = bottoms.iter().try_fold(BigInt::one(), |common, bottom| Integers.lcm(&common, bottom, ctl))?;
        let mut coordinates = vec![BigInt::ZERO; entries.len() * d];
        for ((entry, bottom), out) in entries.iter().zip(bottoms).zip(coordinates.chunks_mut(d)) {
            let factor = ctl.poll().and_then(|()| Integers.div_exact(&common, bottom, ctl))?;
            for (monomial, c) in entry.numerator().terms() {
                out[self.place(monomial).expect("it is reduced")] = big::mul(c, &factor);
            }
            out[0] *= &self.scale;
        }
        Ok((coordinates, common * &self.scale))
    }

    /// M and the diagonal of D, with A = D⁻¹·M.
    fn cleared<R: GroundRing>(&self, base: &R, a: &Elements<G>, ctl: &Control) -> Result<(Matrix<R>, Vec<BigInt>)> {
        let rows = (0..a.rows()).map(|i| self.coordinates(a.row(i), ctl)).collect::<Result<Vec<_>>>()?;
        let (rows, denominators): (Vec<_>, _) = rows.into_iter().unzip();
        let entries = rows.into_iter().flatten().collect();
        Ok((Matrix::new(base, a.rows(), a.cols() * self.monomials.len(), entries), denominators))
    }

    /// The element with these coordinates, times `top` and over `bottom`.
    pub fn element(&self, coordinates: &[BigInt], top: &BigInt, bottom: &BigInt, ctl: &Control) -> Result<Fraction> {
        let scaled = |(k, c)| if k == 0 { big::mul(c, top) } else { big::mul(c, top) * &self.scale };
        let parts = Vec::from_iter(coordinates.iter().enumerate().map(scaled));
        let shared = parts.iter().filter(|c| !c.is_zero()).fold(bottom.abs(), |shared, c| big::gcd(&shared, c));
        let (formal, cancel) = (self.ring.formal(), |c: &BigInt| Integers.div_exact(c, &shared, ctl));
        let terms = self.monomials.iter().zip(&parts).map(|(monomial, c)| Ok((monomial.clone(), cancel(c)?)));
        let element =
            formal.coprime(formal.0.gather(terms.collect::<Result<_>>()?), Poly::constant(cancel(bottom)?))?;
        // An algebraic number is reduced in the field of its own generators, which may be fewer.
        let is_reduced = G::ARE_FIXED || self.ideal.relations.len() <= 1;
        if is_reduced { Ok(element) } else { self.ring.reduced(&element, ctl) }
    }

    /// X·D/d, for the diagonal of D.
    fn elements<R: GroundRing>(
        &self,
        x: &Matrix<R>,
        diagonal: &[BigInt],
        d: &BigInt,
        ctl: &Control,
    ) -> Result<Elements<G>> {
        let size = self.monomials.len();
        Matrix::build_parallel(self.ring, x.rows(), diagonal.len(), ctl, |i, j| {
            self.element(&x.row(i)[j * size..][..size], &diagonal[j], d, ctl)
        })
    }

    /// Whether the regular representation of A is of a fair size.
    pub fn can_represent(&self, a: &Elements<G>) -> bool {
        a.entries().len() * self.monomials.len().pow(2) <= MOST_ENTRIES
    }

    pub fn product(&self, a: &Elements<G>, b: &Elements<G>, ctl: &Control) -> Result<Elements<G>> {
        let size = self.monomials.len();
        with_algebra!(self, algebra => {
            let base = algebra.0.ring();
            let ((left, rows), (right, cols)) = (self.cleared(base, a, ctl)?, self.cleared(base, &b.transpose(), ctl)?);
            let entry = |i, j: usize| right[(j / size, i * size + j % size)].clone();
            let whole = algebra.product(&left, &Matrix::from_fn(base, b.rows(), b.cols() * size, entry), ctl)?;
            Matrix::build_parallel(self.ring, a.rows(), b.cols(), ctl, |i, j| {
                self.element(&whole.row(i)[j * size..][..size], &BigInt::one(), &big::mul(&rows[i], &cols[j]), ctl)
            })
        })
    }

    /// A modulus must be prime.
    pub fn inverse(&self, a: &Elements<G>, ctl: &Control) -> Result<Option<Elements<G>>> {
        with_algebra!(self, algebra => {
            let (whole, denominators) = self.cleared(algebra.0.ring(), a, ctl)?;
            algebra.inverse(&whole, ctl)?.map(|(x, d)| self.elements(&x, &denominators, &d, ctl)).transpose()
        })
    }

    /// In a field.
    pub fn echelon(&self, a: &Elements<G>, ctl: &Control) -> Result<Echelon<Adjoined<G>>> {
        with_algebra!(self, algebra => {
            let (rref, pivots, d) = algebra.echelon(&self.cleared(algebra.0.ring(), a, ctl)?.0, ctl)?;
            Ok(Echelon { rref: self.elements(&rref, &vec![BigInt::one(); a.cols()], &d, ctl)?, pivots })
        })
    }

    /// This and the next two are for a ring with no integer modulus. They give `None` unless many primes split the ring.
    pub fn det(&self, a: &Elements<G>, ctl: &Control) -> Result<Option<Fraction>> {
        let (whole, denominators) = self.cleared(&Integers, a, ctl)?;
        let d = Integers.product(denominators.into_iter().map(Ok), ctl)?;
        let det = algebra::det(&self.algebra(&Integers), &whole, ctl)?;
        det.map(|det| self.element(&det, &BigInt::one(), &d, ctl)).transpose()
    }

    /// adj(D⁻¹·M) = adj(M)·D/det(D).
    pub fn adjoint(&self, a: &Elements<G>, ctl: &Control) -> Result<Option<Elements<G>>> {
        let (whole, denominators) = self.cleared(&Integers, a, ctl)?;
        let d = Integers.product(denominators.iter().cloned().map(Ok), ctl)?;
        let adjoint = algebra::adjoint(&self.algebra(&Integers), &whole, ctl)?;
        adjoint.map(|adjoint| self.elements(&adjoint, &denominators, &d, ctl)).transpose()
    }

    /// From tⁿ down. With A = M/d, the coefficient of t^(n − k) is that of M over d^k.
    pub fn charpoly(&self, a: &Elements<G>, ctl: &Control) -> Result<Option<Vec<Fraction>>> {
        let ((entries, d), size) = (self.coordinates(a.entries(), ctl)?, self.monomials.len());
        let whole = Matrix::new(&Integers, a.rows(), a.cols() * size, entries);
        let coefficient =
            |(c, k): (&[BigInt], u32)| self.element(c, &BigInt::one(), &Integers.pow(&d, &k.into(), ctl)?, ctl);
        let all = algebra::charpoly(&self.algebra(&Integers), &whole, ctl)?;
        all.map(|all| all.chunks(size).zip(0..).map(coefficient).collect()).transpose()
    }
}
