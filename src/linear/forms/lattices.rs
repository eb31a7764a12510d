//! Lattices: their reduced bases, and the integer solutions of linear equations.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::base::{Control, Error, Result, prose};
use crate::fast::forms::{hermite, hermite_transform, lll};
use crate::linear::{General, Notes, rank};

use crate::matrix::Matrix;
use crate::ring::{Integers, Quotients, Rationals};
use crate::scalar::{AnyMatrix, Scalar};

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

/// B, a reduced basis of the lattice of the rows; and if it is asked for, a U with U·A = B.
pub fn reduced(a: &AnyMatrix, with_transform: bool, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    if !a.is_rational() {
        return Err(Error::new("lll needs integers or rationals")
            .hint(prose!("round other real numbers first, as in ", ["round(10^20*A)"])));
    }
    let (count, width) = a.shape();
    let (entries, denominator) = Rationals.over_common_denominator(a.over(&Rationals, ctl)?.entries().iter(), ctl)?;
    let whole = Matrix::new(&Integers, count, width, entries);
    let extra = if with_transform { count } else { 0 };
    let is_independent = rank(&whole.clone().into(), "lll", &mut Notes::default(), ctl)? == count;
    let (transform, basis) = match (is_independent, with_transform) {
        (false, true) => hermite_transform(&whole, ctl)?,
        (false, false) => (Matrix::new(&Integers, count, 0, Vec::new()), hermite(&whole, ctl)?),
        (true, _) => (Matrix::build(&Integers, count, extra, ctl, |i, j| Ok(u8::from(i == j).into()))?, whole),
    };
    let kept = (0..count).filter(|&i| !basis.row(i).iter().all(Zero::is_zero));
    let rows = lll::reduced_by(kept.map(|i| [basis.row(i), transform.row(i)].concat()).collect(), width, ctl)?;
    let part = |first: usize, cols| {
        AnyMatrix::from(Matrix::from_fn(&Integers, rows.len(), cols, |i, j| rows[i][first + j].clone()))
    };
    let scale = Scalar::integer(1).div(&Scalar::integer(denominator), ctl)?;
    Ok([part(width, extra), part(0, width).scale(&scale, ctl)?])
}

/// By the definition, on Gram and Schmidt's vectors. Dependent rows are not reduced.
pub fn is_reduced(b: &AnyMatrix, ctl: &Control) -> Result<bool> {
    let (b, mut orthogonal) = (b.over(&Rationals, ctl)?, Vec::<(Vec<BigRational>, BigRational)>::new());
    let dot = |u: &[BigRational], v: &[BigRational]| u.iter().zip(v).map(|(a, b)| a * b).sum::<BigRational>();
    let percent = |k: u8| BigRational::new(k.into(), 100.into());
    for i in 0..b.rows() {
        let (mut rest, mut least) = (b.row(i).to_vec(), BigRational::zero());
        for (other, square) in &orthogonal {
            ctl.poll()?;
            let weight = dot(b.row(i), other) / square;
            if weight.abs() > percent(51) {
                return Ok(false);
            }
            rest.iter_mut().zip(other).for_each(|(entry, step)| *entry -= &weight * step);
            least = (percent(99) - &weight * &weight) * square;
        }
        let square = dot(&rest, &rest);
        if square.is_zero() || square < least {
            return Ok(false);
        }
        orthogonal.push((rest, square));
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::ring::testing::{ctl, integer};

    #[test]
    fn a_reduced_basis_meets_the_definition_and_spans_the_same_lattice() -> Result<()> {
        let rng = &mut Rng::with_seed(331);
        for round in 0..60 {
            let (rows, cols, bits) = (rng.usize(1..7), rng.usize(1..7), [2, 8, 70, 200][round % 4]);
            let is_knapsack = round % 3 == 0;
            let a = Matrix::from_fn(&Integers, rows, cols, |i, j| {
                if is_knapsack && j > 0 { u8::from(j == i + 1).into() } else { integer(rng, bits) }
            });
            let [u, b] = reduced(&a.clone().into(), true, ctl())?;
            assert_eq!(u.mul(&a.clone().into(), ctl())?.first_difference(&b, ctl())?, None);
            for b in [b, reduced(&a.clone().into(), false, ctl())?[1].clone()] {
                assert!(is_reduced(&b, ctl())?, "{b}");
                let (form, own) = (hermite(&a, ctl())?, hermite(&*b.over(&Integers, ctl())?, ctl())?);
                let (top, rest) = form.entries().split_at(own.entries().len());
                assert!(top == own.entries() && rest.iter().all(Zero::is_zero));
            }
        }
        let matrix =
            |entries: [i32; 4]| AnyMatrix::from(Matrix::new(&Integers, 2, 2, entries.map(BigInt::from).into()));
        for unreduced in [[1, 0, 1, 1], [2, 0, 0, 1], [1, 0, 0, 0]] {
            assert!(!is_reduced(&matrix(unreduced), ctl())?);
        }
        Ok(())
    }
}
