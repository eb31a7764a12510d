//! Whether a matrix is diagonalizable, with no eigenvector found, and among complex numbers no eigenvalue either.

use super::eigen::{eigenvalues, shifted, unused_indeterminate};
use super::frobenius::companions;
use super::similarity::witness;
use super::{Notes, charpoly, conditions, det, polynomials};
use crate::base::{Control, Error, Result};
use crate::scalar::{AnyMatrix, Scalar, Substitution};

/// Over the complex numbers, for general values of any letters: the answer, and what it takes to be nonzero.
///
/// Let r have each eigenvalue as a simple root. A is diagonalizable exactly when r(A) = 0. At special values, r still has
/// all the eigenvalues, and they stay simple roots unless its discriminant vanishes.
pub(super) fn is_diagonalizable_in_general(a: &AnyMatrix, ctl: &Control) -> Result<(bool, Vec<Scalar>)> {
    let t = unused_indeterminate(a);
    let chi = charpoly(a, t, ctl)?.numerator();
    let r = chi.div(&conditions::gcd(&chi.derivative(t, ctl)?, &chi, ctl)?, ctl)?;
    let terms = polynomials::terms(&r, t, ctl)?.unwrap_or_default();
    let Some((degree, lead)) = terms.first() else { return Ok((true, Vec::new())) };
    let r = r.div(lead, ctl)?;
    let at = |p: &Scalar, a: &AnyMatrix| {
        polynomials::at_matrix(&polynomials::terms(p, t, ctl)?.unwrap_or_default(), &p.ring(), a, ctl)
    };
    if (*degree as usize) < a.rows()
        && let Some(entry) = witness(at(&r, a)?.scalars(), ctl)?
    {
        return Ok((false, vec![entry]));
    }
    if !r.symbols().iter().any(|&x| x != t) {
        return Ok((true, Vec::new()));
    }
    let companion = companions(&[&polynomials::dense(&r, t, ctl)?.unwrap_or_default()], &r.ring(), ctl)?;
    Ok((true, vec![det(&at(&r.derivative(t, ctl)?, &companion)?, ctl)?]))
}

/// As `diagonalize` would find it: over the complex numbers, or within a finite field. Letters count as real.
pub(super) fn is_diagonalizable(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<bool> {
    if a.ring().moduli().is_some() {
        if a.ring().has_indeterminates() {
            return Err(Error::new("under a modulus, this is decided only for a matrix of numbers"));
        }
        let mut product = AnyMatrix::scalar(&Scalar::integer(1), a.rows(), ctl)?;
        for (value, _) in eigenvalues(a, "diagonalize", ctl)?.found {
            product = product.mul(&shifted(a, &value, ctl)?, ctl)?;
        }
        return Ok(product.is_zero());
    }
    let (answer, nonzero) = is_diagonalizable_in_general(a, ctl)?;
    let stays_right = |point: &Substitution| {
        let mut further = Notes::default();
        Ok(is_diagonalizable(&a.at(point, ctl)?, &mut further, ctl)? == answer && further.is_empty())
    };
    notes.over_the_reals(|notes| notes.assume_unless(a, &nonzero, &stays_right, ctl), ctl)?;
    Ok(answer)
}
