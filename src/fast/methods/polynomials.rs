//! Polynomials: interpolation for few indeterminates, minors for many, Berkowitz where both are too large.

use rustc_hash::FxHashMap;

use super::Domain;
use crate::base::{Control, Result, limits};
use crate::fast::Methods;
use crate::fast::interpolate::Grid;
use crate::matrix::bareiss::{self, FractionFree};
use crate::matrix::gauss::Goal;
use crate::matrix::{Matrix, berkowitz, minors, systems};
use crate::ring::{Poly, Polynomials};

type Polys = Matrix<Polynomials>;

/// Below this size, expansion is quicker than setting up a grid, and elimination does not swell.
const SMALL: usize = 5;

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
        a.mul(b, ctl)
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

impl Domain for Polynomials {
    fn scaled_inverse(a: &Polys, ctl: &Control) -> Result<(Poly, Polys)> {
        Ok((Self::det(a, ctl)?, Self::adjoint(a, ctl)?))
    }

    fn is_short(d: &Poly) -> bool {
        d.is_one()
    }

    /// [A | B] with A nonsingular reduces to [I | adj(A)·B/det(A)].
    fn fraction_free(a: &Polys, ctl: &Control) -> Result<FractionFree<Polynomials>> {
        let Some(det) = leading_det(a, ctl)? else { return bareiss::eliminate(a, Goal::Reduced, ctl) };
        let (n, pivots) = (a.rows(), Vec::from_iter(0..a.rows()));
        let mut free = a.block(0..n, n..a.cols());
        if free.cols() > 0 {
            free = Self::adjoint(&a.block(0..n, 0..n), ctl)?.mul(&free, ctl)?;
        }
        Ok(FractionFree {
            matrix: systems::rref_from_parts(&free, &pivots, n, &det),
            pivots,
            minors: vec![det],
            odd: false,
        })
    }

    fn rank_minors(a: &Polys, ctl: &Control) -> Result<(usize, Vec<Poly>)> {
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
