//! Rationals and fractions of polynomials: clear each row's denominators, work without fractions, divide once.

use num_rational::BigRational;

use super::Domain;
use crate::base::{Control, Result, parallel};
use crate::fast::{Assuming, Echelon, Elimination, Methods, Numeric};
use crate::matrix::{Matrix, bareiss};
use crate::ring::{GcdDomain, Integers, Part, Quotients, Rationals, Ring};

/// A = D⁻¹·M, with D diagonal.
struct Cleared<'a, Q: Quotients> {
    field: &'a Q,
    matrix: Matrix<Q::Base>,
    denominators: Vec<Part<Q>>,
}

impl<'a, Q: Quotients<Base: Domain>> Cleared<'a, Q> {
    fn new(a: &'a Matrix<Q>, ctl: &Control) -> Result<Self> {
        let field = a.ring();
        let clear = |i| ctl.poll().and_then(|()| field.over_common_denominator(a.row(i).iter(), ctl));
        let (rows, denominators): (Vec<_>, _) = parallel::map(a.rows(), a.rows() > 30, clear)?.into_iter().unzip();
        let matrix = Matrix::new(field.base(), a.rows(), a.cols(), rows.into_iter().flatten().collect());
        Ok(Cleared { field, matrix, denominators })
    }

    /// det(A), from det(M). One denominator at a time keeps each gcd small.
    fn det(&self, det: Part<Q>, ctl: &Control) -> Result<Q::Elem> {
        let divide = |det: Q::Elem, d: &Part<Q>| self.field.div(&det, &self.field.whole(d.clone())?, ctl);
        self.denominators.iter().try_fold(self.field.whole(det)?, divide)
    }

    /// X·D/d.
    fn rescaled(&self, x: &Matrix<Q::Base>, d: &Part<Q>, ctl: &Control) -> Result<Matrix<Q>> {
        let base = self.field.base();
        if self.denominators.iter().all(|denominator| *denominator == base.one()) {
            return divided(self.field, x, d, ctl);
        }
        let scaled =
            Matrix::build(base, x.rows(), x.cols(), ctl, |i, j| base.mul(&x[(i, j)], &self.denominators[j], ctl))?;
        divided(self.field, &scaled, d, ctl)
    }
}

/// X/d, in lowest terms.
fn divided<Q: Quotients<Base: Domain>>(
    field: &Q,
    x: &Matrix<Q::Base>,
    d: &Part<Q>,
    ctl: &Control,
) -> Result<Matrix<Q>> {
    if Q::Base::is_short(d) {
        return Matrix::build_parallel(field, x.rows(), x.cols(), ctl, |i, j| field.ratio(&x[(i, j)], d, ctl));
    }
    // An echelon form is mostly 0 and 1, which need no gcd.
    let base = field.base();
    let plain = |n: &Part<Q>| if base.is_zero(n) { Some(field.zero()) } else { (n == d).then(|| field.one()) };
    let others: Vec<_> = x.entries().iter().filter(|n| !base.is_zero(n) && *n != d).collect();
    let (batches, task) =
        (Vec::from_iter(others.chunks(others.len().div_ceil(16).clamp(1, 256))), ctl.task(others.len()));
    let cancel = |k: usize| {
        let cancelled =
            batches[k].iter().zip(base.gcds_with(batches[k], d, ctl)?).map(|(n, gcd)| field.cancelled(n, d, &gcd, ctl));
        task.advance(batches[k].len()).and_then(|()| cancelled.collect::<Result<Vec<_>>>())
    };
    let mut cancelled = parallel::map(batches.len(), others.len() > 24, cancel)?.into_iter().flatten();
    Matrix::build(field, x.rows(), x.cols(), ctl, |i, j| {
        Ok(plain(&x[(i, j)]).or_else(|| cancelled.next()).unwrap_or_else(|| field.zero()))
    })
}

fn assuming<Q: Quotients, T>(field: &Q, result: T, minors: Vec<Part<Q>>) -> Result<Assuming<T, Q::Elem>> {
    Ok(Assuming { result, pivots: minors.into_iter().map(|minor| field.whole(minor)).collect::<Result<_>>()? })
}

impl<Q: Quotients<Base: Domain>> Methods for Q {
    fn matrix_product(a: &Matrix<Q>, b: &Matrix<Q>, ctl: &Control) -> Result<Matrix<Q>> {
        let (field, b) = (a.ring(), b.transpose());
        let (left, right) = (Cleared::new(a, ctl)?, Cleared::new(&b, ctl)?);
        let whole = Q::Base::matrix_product(&left.matrix, &right.matrix.transpose(), ctl)?;
        Matrix::build_parallel(field, whole.rows(), whole.cols(), ctl, |i, j| {
            field.ratio(&whole[(i, j)], &field.base().mul(&left.denominators[i], &right.denominators[j], ctl)?, ctl)
        })
    }

    fn det(a: &Matrix<Q>, ctl: &Control) -> Result<Q::Elem> {
        let cleared = Cleared::new(a, ctl)?;
        cleared.det(Q::Base::det(&cleared.matrix, ctl)?, ctl)
    }

    /// adj(D⁻¹·M) = adj(M)·D/det(D).
    fn adjoint(a: &Matrix<Q>, ctl: &Control) -> Result<Matrix<Q>> {
        let cleared = Cleared::new(a, ctl)?;
        let det = a.ring().base().product(cleared.denominators.iter().cloned().map(Ok), ctl)?;
        cleared.rescaled(&Q::Base::adjoint(&cleared.matrix, ctl)?, &det, ctl)
    }
}

impl<Q: Quotients<Base: Domain>> Elimination for Q {
    fn matrix_inverse(a: &Matrix<Q>, ctl: &Control) -> Result<Option<Matrix<Q>>> {
        let cleared = Cleared::new(a, ctl)?;
        let (d, x) = Q::Base::scaled_inverse(&cleared.matrix, ctl)?;
        (!a.ring().base().is_zero(&d)).then(|| cleared.rescaled(&x, &d, ctl)).transpose()
    }

    fn echelon(a: &Matrix<Q>, ctl: &Control) -> Result<Assuming<Echelon<Q>, Q::Elem>> {
        let done = Q::Base::fraction_free(&Cleared::new(a, ctl)?.matrix, ctl)?;
        let rref = divided(a.ring(), &done.matrix, &done.denominator(), ctl)?;
        assuming(a.ring(), Echelon { rref, pivots: done.pivots }, done.minors)
    }

    fn rank(a: &Matrix<Q>, ctl: &Control) -> Result<Assuming<usize, Q::Elem>> {
        let (rank, minors) = Q::Base::rank_minors(&Cleared::new(a, ctl)?.matrix, ctl)?;
        assuming(a.ring(), rank, minors)
    }

    fn det_gauss(a: &Matrix<Q>, ctl: &Control) -> Result<Q::Elem> {
        let cleared = Cleared::new(a, ctl)?;
        cleared.det(bareiss::det(&cleared.matrix, ctl)?, ctl)
    }
}

/// The inverse over Q, with no denominators to clear.
pub fn integer_inverse(a: &Matrix<Integers>, ctl: &Control) -> Result<Option<Matrix<Rationals>>> {
    let (d, x) = Integers::scaled_inverse(a, ctl)?;
    (!Integers.is_zero(&d)).then(|| divided(&Rationals, &x, &d, ctl)).transpose()
}

impl Numeric for Rationals {
    /// With A = M/d, the coefficient of t^(n − k) is that of M over d^k.
    fn charpoly(a: &Matrix<Rationals>, ctl: &Control) -> Result<Vec<BigRational>> {
        let (entries, d) = Rationals.over_common_denominator(a.entries().iter(), ctl)?;
        let whole = Integers::charpoly(&Matrix::new(&Integers, a.rows(), a.rows(), entries), ctl)?;
        let coefficient = |(c, k): (_, u32)| Rationals.ratio(c, &Integers.pow(&d, &k.into(), ctl)?, ctl);
        whole.iter().zip(0..).map(coefficient).collect()
    }
}
