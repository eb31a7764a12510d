//! A reduced echelon form from a guess at its pivots, such as one image mod a prime gives. The guess is checked exactly.

use super::Methods;
use crate::base::{Control, Result};
use crate::matrix::bareiss::FractionFree;
use crate::matrix::{Matrix, systems};
use crate::ring::{GcdDomain, Ring};

/// For a nonsingular A: d and X with A·X = d·B and d ≠ 0.
type Solve<R> = fn(&Matrix<R>, &Matrix<R>, &Control) -> Result<(<R as Ring>::Elem, Matrix<R>)>;

/// The first rows of `order` are independent on the pivot columns. Solving for the other columns gives the echelon
/// form if the result has its staircase shape and also accounts for the remaining rows.
pub fn confirm<R: Methods + GcdDomain>(
    a: &Matrix<R>,
    order: &[usize],
    pivots: Vec<usize>,
    solve: Solve<R>,
    ctl: &Control,
) -> Result<Option<FractionFree<R>>> {
    let free = systems::free_columns(&pivots, a.cols());
    let (rows, others) = order.split_at(pivots.len());
    let (d, x) = solve(&a.submatrix(rows, &pivots), &a.submatrix(rows, &free), ctl)?;
    let staircase = (0..pivots.len()).all(|i| (0..free.len()).all(|k| free[k] > pivots[i] || x.is_zero_at(i, k)));
    if !staircase
        || R::matrix_product(&a.submatrix(others, &pivots), &x, ctl)? != a.submatrix(others, &free).scale(&d, ctl)?
    {
        return Ok(None);
    }
    let matrix = systems::rref_from_parts(&x, &pivots, a.rows(), &d);
    Ok(Some(FractionFree { matrix, pivots, minors: vec![d], odd: false }))
}
