//! Polynomials: interpolation for few indeterminates, minors for many, Berkowitz where both are too large.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Domain;
use crate::base::{Control, Result, limits};
use crate::fast::integer::crt;
use crate::fast::interpolate::{self, Grid};
use crate::fast::kernel::Float;
use crate::fast::{Methods, coefficients, modular, pivots};
use crate::matrix::bareiss::{self, FractionFree};
use crate::matrix::gauss::Goal;
use crate::matrix::{Matrix, berkowitz, minors, systems};
use crate::ring::{Poly, Polynomials};

type Polys = Matrix<Polynomials>;

/// Below this size, expansion is quicker than setting up a grid, and elimination does not swell.
const SMALL: usize = 5;
/// Up to this size, elimination is quick enough to be worth its simpler pivots.
const MOST_ELIMINATED: usize = 7;
/// Few polynomials have this for a root mod a large prime.
const POINT: f64 = 3_141_592.0;

fn grid<'a>(a: &'a Polys, outputs: usize, ctl: &Control) -> Result<Option<Grid<'a>>> {
    if a.rows() < SMALL { Ok(None) } else { Grid::new(a, outputs, ctl) }
}

/// If every entry has an indeterminate of its own, no two of the n! products cancel. That is known at a glance,
/// where the expansion would first fill the memory.
fn check_size<'a>(a: &'a Polys, order: usize) -> Result<()> {
    if order <= limits::FACTORIAL_SIZE {
        return Ok(());
    }
    let mut uses = FxHashMap::default();
    a.entries().iter().flat_map(Poly::symbols).for_each(|x| *uses.entry(x).or_insert(0) += 1);
    let no_zero_divisor = |c| a.ring().modulus().is_none_or(|n| n.inverse(c).is_ok());
    let own = |entry: &'a Poly| {
        entry.terms().iter().any(|(m, c)| m.powers().any(|(x, _)| uses[&x] == 1) && no_zero_divisor(c))
    };
    let generic = a.entries().iter().all(own);
    limits::check_terms(if generic { usize::MAX } else { 0 })
}

impl Methods for Polynomials {
    fn matrix_product(a: &Polys, b: &Polys, ctl: &Control) -> Result<Polys> {
        coefficients::product(a, b, ctl)?.map_or_else(|| a.mul(b, ctl), Ok)
    }

    fn det(a: &Polys, ctl: &Control) -> Result<Poly> {
        check_size(a, a.rows())?;
        match grid(a, 1, ctl)? {
            Some(grid) => grid.det(ctl),
            None => minors::det(a, ctl)?.map_or_else(|| berkowitz::det(a, ctl), Ok),
        }
    }

    fn adjoint(a: &Polys, ctl: &Control) -> Result<Polys> {
        check_size(a, a.rows().saturating_sub(1))?;
        match grid(a, a.entries().len(), ctl)? {
            Some(grid) => grid.adjoint(ctl),
            None => minors::adjoint(a, ctl)?.map_or_else(|| berkowitz::adjoint(a, ctl), Ok),
        }
    }
}

/// The determinant of the leading square block of a wide matrix past the small sizes, unless it is zero.
fn leading_det(a: &Polys, ctl: &Control) -> Result<Option<Poly>> {
    let n = a.rows();
    let det = (n >= SMALL && a.cols() >= n).then(|| Polynomials::det(&a.block(0..n, 0..n), ctl)).transpose()?;
    Ok(det.filter(|det| !det.is_zero()))
}

/// adj(A)·B.
fn numerators(a: &Polys, b: &Polys, ctl: &Control) -> Result<Polys> {
    if b.entries().is_empty() { Ok(b.clone()) } else { Polynomials::adjoint(a, ctl)?.mul(b, ctl) }
}

/// The reduced form of a large matrix over Z[x], of any shape and rank, if its pivots are those at one point mod one prime.
fn by_one_image(a: &Polys, ctl: &Control) -> Result<Option<FractionFree<Polynomials>>> {
    let is_large = a.rows().min(a.cols()) > MOST_ELIMINATED && a.ring().modulus().is_none();
    let suits = is_large && BTreeSet::from_iter(a.entries().iter().flat_map(Poly::symbols)).len() <= 1;
    let Some(p) = crt::primes().take(usize::from(suits)).map(Float::new).next() else { return Ok(None) };
    let image = modular::Echelon::new(p, interpolate::image(a, p, POINT, ctl)?, ctl)?;
    let solve = |a: &Polys, b: &Polys, ctl: &Control| Ok((Polynomials::det(a, ctl)?, numerators(a, b, ctl)?));
    pivots::confirm(a, &image.order, image.pivots, solve, ctl)
}

impl Domain for Polynomials {
    fn scaled_inverse(a: &Polys, ctl: &Control) -> Result<(Poly, Polys)> {
        Ok((Self::det(a, ctl)?, Self::adjoint(a, ctl)?))
    }

    fn is_short(d: &Poly) -> bool {
        d.is_one()
    }

    /// [A | B] with A nonsingular reduces to [I | adj(A)·B/det(A)].
    fn fraction_free(a: &Polys, ctl: &Control) -> Result<FractionFree<Polynomials>> {
        if let Some(done) = by_one_image(a, ctl)? {
            return Ok(done);
        }
        let Some(det) = leading_det(a, ctl)? else { return bareiss::eliminate(a, Goal::Reduced, ctl) };
        let (n, pivots) = (a.rows(), Vec::from_iter(0..a.rows()));
        let free = numerators(&a.block(0..n, 0..n), &a.block(0..n, n..a.cols()), ctl)?;
        Ok(FractionFree {
            matrix: systems::rref_from_parts(&free, &pivots, n, &det),
            pivots,
            minors: vec![det],
            odd: false,
        })
    }

    fn rank_minors(a: &Polys, ctl: &Control) -> Result<(usize, Vec<Poly>)> {
        // The tall side has the fewer free columns to solve for.
        let turned = (a.cols() > a.rows()).then(|| a.transpose());
        if let Some(done) = by_one_image(turned.as_ref().unwrap_or(a), ctl)? {
            return Ok((done.pivots.len(), done.minors));
        }
        if a.rows() == a.cols()
            && let Some(det) = leading_det(a, ctl)?
        {
            return Ok((a.rows(), vec![det]));
        }
        bareiss::rank_minors(a, ctl).map(|minors| (minors.len(), minors))
    }
}

/// The inverse within the polynomials mod n, which exists exactly when the determinant is a unit.
pub fn unit_inverse(a: &Polys, ctl: &Control) -> Result<Option<Polys>> {
    let inverse = a.ring().unit_inverse(&Polynomials::det(a, ctl)?, ctl)?;
    inverse.map(|inverse| Polynomials::adjoint(a, ctl)?.scale(&inverse, ctl)).transpose()
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use num_bigint::BigInt;

    use super::*;
    use crate::ring::testing::ctl;
    use crate::ring::{Ring, Symbol};

    fn assert_as_bareiss(a: &Polys) -> Result<()> {
        let (expected, found) = (bareiss::eliminate(a, Goal::Reduced, ctl())?, Polynomials::fraction_free(a, ctl())?);
        assert_eq!(found.pivots, expected.pivots);
        assert_eq!(Polynomials::rank_minors(a, ctl())?.0, expected.pivots.len());
        let crossed = found.matrix.scale(&expected.denominator(), ctl())?;
        assert_eq!(crossed, expected.matrix.scale(&found.denominator(), ctl())?);
        Ok(())
    }

    #[test]
    fn one_image_gives_the_pivots_or_is_found_out() -> Result<()> {
        let (ring, rng) = (Polynomials::OVER_Z, &mut Rng::with_seed(23));
        let mut random = |rows, cols, length| {
            let mut list = || Vec::from_iter((0..length).map(|_| BigInt::from(rng.i8(-2..3))));
            Matrix::from_fn(&ring, rows, cols, |_, _| Poly::from_list(&list(), Symbol::t()))
        };
        for (rows, cols, rank) in [(7, 9, 5), (8, 9, 5), (10, 8, 8), (8, 8, 0)] {
            assert_as_bareiss(&random(rows, rank, 1).mul(&random(rank, cols, 2), ctl())?)?;
        }
        let mut unlucky = Matrix::identity(&ring, 8, ctl())?.augment(&random(8, 1, 1));
        unlucky[(3, 3)] = ring.sub(&Poly::indeterminate(Symbol::t()), &Poly::constant((POINT as i32).into()), ctl())?;
        assert!(by_one_image(&unlucky, ctl())?.is_none());
        assert_as_bareiss(&unlucky)
    }
}
