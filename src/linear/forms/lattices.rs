//! The integer solutions of linear equations: a point, and a reduced basis of a lattice.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::base::{Control, Error, Result};
use crate::fast::forms::{hermite, lll};
use crate::linear::General;
use crate::matrix::Matrix;
use crate::ring::{Integers, Quotients, Rationals};
use crate::scalar::AnyMatrix;

/// For one column b, or none.
pub fn solve(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<Option<General>> {
    let both = a.beside(&[a.clone(), b.clone()], ctl)?;
    if !both.is_rational() || b.cols() > 1 {
        return Err(Error::new("over Z, the equations need rational numbers, and one right side"));
    }
    let (both, (rows, n)) = (both.over(&Rationals, ctl)?, a.shape());
    let cleared = (0..rows)
        .map(|i| Ok(Rationals.over_common_denominator(both.row(i).iter(), ctl)?.0))
        .collect::<Result<Vec<_>>>()?;
    // Row j holds what unknown j adds to each equation, and then that unknown. One more stands for −b.
    let entry = |j: usize, k: usize| match k.checked_sub(rows) {
        None if j < n => cleared[k][j].clone(),
        None => -cleared[k].get(n).cloned().unwrap_or_default(),
        Some(0) => BigInt::from(u8::from(j == n)),
        Some(k) => BigInt::from(u8::from(j + 1 == k)),
    };
    let form = hermite(&Matrix::from_fn(&Integers, n + 1, rows + 1 + n, entry), ctl)?;
    let solved =
        (0..=n).map(|j| form.row(j)).filter(|row| row[..rows].iter().all(Zero::is_zero)).map(|row| &row[rows..]);
    let (points, directions): (Vec<_>, Vec<_>) = solved.partition(|row| !row[0].is_zero());
    let Some(point) = points.first().filter(|row| row[0] == 1.into()) else { return Ok(None) };
    let mut basis = lll::reduced(directions.iter().map(|row| row[1..].to_vec()).collect(), ctl)?;
    for row in &mut basis {
        if row.iter().find(|entry| !entry.is_zero()).is_some_and(Signed::is_negative) {
            row.iter_mut().for_each(|entry| *entry = -&*entry);
        }
    }
    let point = near_origin(point[1..].to_vec(), &basis, ctl)?;
    Ok(Some(General {
        particular: Matrix::from_fn(&Integers, n, b.cols(), |i, _| point[i].clone()).into(),
        kernel: Matrix::from_fn(&Integers, n, basis.len(), |i, j| basis[j][i].clone()).into(),
    }))
}

/// Takes multiples of the rows away while that shortens the point.
fn near_origin(mut point: Vec<BigInt>, basis: &[Vec<BigInt>], ctl: &Control) -> Result<Vec<BigInt>> {
    let dot = |u: &[BigInt], v: &[BigInt]| u.iter().zip(v).map(|(a, b)| a * b).sum::<BigInt>();
    let mut is_shorter = true;
    while std::mem::take(&mut is_shorter) {
        for row in basis.iter().rev() {
            ctl.poll()?;
            let (along, square) = (dot(&point, row) * 2u8, dot(row, row));
            if along.abs() > square {
                let times = (along + &square).div_floor(&(square * 2u8));
                point.iter_mut().zip(row).for_each(|(entry, step)| *entry -= &times * step);
                is_shorter = true;
            }
        }
    }
    Ok(point)
}
