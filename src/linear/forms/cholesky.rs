//! A = L·D·Lᴴ with no exchange of rows, and A = L·Lᴴ.

use super::quadratic::check_mirrored;
use super::signature::check_hermitian;
use crate::base::{Control, Error, Result, prose};
use crate::linear::{Notes, check_field};
use crate::matrix::Matrix;
use crate::scalar::{AnyMatrix, Scalar, Scalars};

/// Under a modulus there are no conjugates, and Lᴴ is Lᵀ.
pub fn mirrored(a: &Scalar, ctl: &Control) -> Result<Scalar> {
    if a.ring().moduli().is_some() { Ok(a.clone()) } else { a.conj(ctl) }
}

/// Symmetric elimination, as far as it goes.
struct Pivoting {
    l: Matrix<Scalars>,
    pivots: Vec<Scalar>,
    /// If the last pivot is zero and cannot clear its column: a row, and the entry that is left there.
    obstacle: Option<(usize, Scalar)>,
}

impl Pivoting {
    /// It stops after a pivot that `goes_on` turns down. As in Bareiss's method, each entry of `rest` is a minor of A,
    /// which is the true entry times the last nonzero leading minor. Only the lower triangle is kept up.
    fn of(a: &AnyMatrix, goes_on: &dyn Fn(&Scalar) -> Result<bool>, ctl: &Control) -> Result<Pivoting> {
        let (n, mut rest) = (a.rows(), a.dynamic(ctl)?);
        let mut done = Pivoting { l: Matrix::identity(rest.ring(), n, ctl)?, pivots: Vec::new(), obstacle: None };
        let mut scale = Scalar::integer(1);
        let task = ctl.task(n);
        for k in 0..n {
            task.advance(1)?;
            let minor = rest[(k, k)].clone();
            done.pivots.push(minor.mul(&scale, ctl)?);
            if minor.is_zero() {
                let Some(i) = (k + 1..n).find(|&i| !rest.is_zero_at(i, k)) else { continue };
                done.obstacle = Some((i, rest[(i, k)].mul(&scale, ctl)?));
                break;
            }
            if !goes_on(&done.pivots[k])? {
                break;
            }
            let reciprocal = minor.inverse(ctl)?;
            for j in k + 1..n {
                ctl.poll()?;
                done.l[(j, k)] = rest[(j, k)].mul(&reciprocal, ctl)?;
                let above = mirrored(&rest[(j, k)], ctl)?;
                for i in j..n {
                    let crossed = minor.mul(&rest[(i, j)], ctl)?.sub(&rest[(i, k)].mul(&above, ctl)?, ctl)?;
                    rest[(i, j)] = crossed.mul(&scale, ctl)?;
                }
            }
            scale = reciprocal;
        }
        Ok(done)
    }

    /// Why the elimination met an end, if it did. With letters, that holds where the pivots and the obstacle are nonzero.
    fn blockage(&self, a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<Option<String>> {
        let Some((row, entry)) = &self.obstacle else { return Ok(None) };
        let nonzero = Vec::from_iter(self.pivots.iter().chain([entry]).filter(|a| !a.is_zero()).cloned());
        notes.assume_where_real(a, &nonzero, ctl)?;
        Ok(Some(format!("pivot {} is 0, with {} below it in row {}", self.pivots.len(), entry.brief(), row + 1)))
    }
}

/// Refuses a square matrix that `ldl` does not take.
pub fn check_symmetric(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<()> {
    if a.ring().moduli().is_none() {
        return check_hermitian(a, "ldl", notes, ctl);
    }
    check_field(&a.ring(), "ldl", ctl)?;
    check_mirrored(a, &a.transpose(), "ldl", "lu(A) takes any matrix", ctl)
}

/// L and D. They multiply back to A wherever they are defined.
pub fn ldl(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    check_symmetric(a, notes, ctl)?;
    let done = Pivoting::of(a, &|_| Ok(true), ctl)?;
    if let Some(why) = done.blockage(a, notes, ctl)? {
        return Err(Error::new(format!("the matrix has no LDL decomposition: {why}")).hint(prose!(
            ["lu(A)"],
            " swaps rows, and ",
            ["signature(A)"],
            " needs no pivot"
        )));
    }
    let (l, d) = (done.l.stored(ctl)?, AnyMatrix::diagonal_of(&done.pivots, a.shape(), &a.ring(), ctl)?);
    notes.assume_where_real(a, &[l.poles(), d.poles()].concat(), ctl)?;
    Ok([l, d])
}

pub fn cholesky(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    check_hermitian(a, "cholesky", notes, ctl)?;
    let done = Pivoting::of(a, &|pivot| Ok(!pivot.is_constant() || pivot.sign(ctl)?.is_gt()), ctl)?;
    // A negative pivot is no obstacle to ldl, but a later zero may be.
    let not_definite = |kind: &str, why: String| {
        let error = Error::new(format!("the matrix is not positive {kind}: {why}"));
        match Pivoting::of(a, &|_| Ok(true), ctl) {
            Ok(Pivoting { obstacle: None, .. }) => {
                error.hint(prose!(["signature(A)"], " says what it is, and ", ["ldl(A)"], " allows negative pivots"))
            }
            Ok(_) => error.hint(prose!(["signature(A)"], " says what it is, and ", ["lu(A)"], " swaps rows")),
            Err(stopped) => stopped,
        }
    };
    if let Some(why) = done.blockage(a, notes, ctl)? {
        return Err(not_definite("definite or semidefinite", why));
    }
    let mut l = done.l;
    for (k, pivot) in done.pivots.iter().enumerate() {
        let named = || format!("pivot {} is {}", k + 1, pivot.brief());
        if !pivot.is_constant() {
            if !notes.conditions.assume_positive(pivot, ctl)? {
                let why = format!("{}, and no real values make every pivot positive", named());
                return Err(not_definite("definite", why));
            }
        } else if pivot.sign(ctl)?.is_lt() {
            return Err(not_definite("definite or semidefinite", format!("{}, which is negative", named())));
        }
        let root = pivot.length(ctl)?;
        for i in k..a.rows() {
            l[(i, k)] = l[(i, k)].mul(&root, ctl)?;
        }
    }
    l.stored(ctl)
}
