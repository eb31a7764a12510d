//! Berkowitz's method: the characteristic polynomial, and from it det and the adjoint, in O(n⁴) ring operations
//! and with no division. It is right in every commutative ring, for singular matrices too.

use super::Matrix;
use crate::base::{Control, Result, parallel};
use crate::ring::Ring;

/// The coefficients of det(tI − A), from tⁿ down.
///
/// Border the leading k×k block M with a column c, a row r and a corner d. The next polynomial is the convolution
/// of the last with 1, −d, −rc, −rMc, −rM²c, ….
pub fn charpoly<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<Vec<R::Elem>> {
    let ring = &a.ring;
    let task = ctl.task((0..a.rows).map(|k| k.saturating_pow(3)).fold(0, usize::saturating_add));
    let mut coefficients = vec![ring.one()];
    for k in 0..a.rows {
        let mut border = vec![ring.one(), ring.neg(&a[(k, k)])];
        let mut column: Vec<R::Elem> = a.col(k).take(k).cloned().collect();
        for power in 0..k {
            if power > 0 {
                column = parallel::map(k, k > 8, |i| ring.dot(a.row(i).iter().zip(&column), ctl))?;
            }
            border.push(ring.neg(&ring.dot(a.row(k).iter().zip(&column), ctl)?));
            task.advance(k * k)?;
        }
        let convolved = |i: usize| ring.dot(border[..=i].iter().rev().zip(&coefficients), ctl);
        coefficients = (0..k + 2).map(convolved).collect::<Result<_>>()?;
    }
    Ok(coefficients)
}

pub fn det<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<R::Elem> {
    Ok(a.ring.signed(a.rows % 2 == 1, charpoly(a, ctl)?.swap_remove(a.rows)))
}

/// Cayley–Hamilton: adj(A) = (−1)ⁿ⁻¹·(Aⁿ⁻¹ + c₁Aⁿ⁻² + … + cₙ₋₁I).
pub fn adjoint<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<Matrix<R>> {
    let signed = charpoly(a, ctl)?.into_iter().map(|c| a.ring.signed(a.rows.is_multiple_of(2), c));
    let terms: Vec<_> = (0..a.rows as u32).rev().zip(signed).collect();
    a.substituted_into(&terms, Matrix::mul, ctl)
}
