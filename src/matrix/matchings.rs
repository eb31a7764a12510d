//! The permanent and the Pfaffian, without division.

use super::Matrix;
use crate::base::{Control, Error, Result};
use crate::ring::{Field, Ring};

const LARGEST_PERMANENT: usize = 26;

/// Ryser's formula: the sum, over each set S of columns, of the product of the sums of the rows within S, with the sign
/// of the number left out. In Gray's order each set differs from the last by one column.
pub fn permanent<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<R::Elem> {
    let (ring, n) = (&a.ring, a.rows);
    if n > LARGEST_PERMANENT {
        return Err(Error::limit("a permanent takes 2^n steps", format_args!("n = {LARGEST_PERMANENT}")));
    }
    let (mut sums, task) = (vec![ring.zero(); n], ctl.task(1 << n));
    let mut total = if n == 0 { ring.one() } else { ring.zero() };
    for step in 1usize..1 << n {
        task.advance(1)?;
        let (set, j) = (step ^ step >> 1, step.trailing_zeros() as usize);
        for (sum, entry) in sums.iter_mut().zip(a.col(j)) {
            *sum = if set >> j & 1 == 1 { ring.add(sum, entry, ctl)? } else { ring.sub(sum, entry, ctl)? };
        }
        if !sums.iter().any(|sum| ring.is_zero(sum)) {
            let product = sums.iter().try_fold(ring.one(), |product, sum| ring.mul(&product, sum, ctl))?;
            total = ring.add(&total, &ring.signed((n - set.count_ones() as usize) % 2 == 1, product), ctl)?;
        }
    }
    Ok(total)
}

/// Of a matrix with Aᵀ = −A and zeros on its diagonal.
///
/// With J of 2×2 blocks [0, 1; −1, 0], the Pfaffian of J + x·A is a polynomial whose last coefficient is that of A. Each
/// pivot of its elimination is 1 at x = 0, and so has an inverse as a power series over any ring.
pub fn pfaffian<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<R::Elem> {
    let (ring, n) = (&a.ring, a.rows);
    if n % 2 == 1 {
        return Ok(ring.zero());
    }
    let length = n / 2 + 1;
    let times = |f: &[R::Elem], g: &[R::Elem]| -> Result<Vec<R::Elem>> {
        (0..length).map(|k| ring.sum((0..=k).map(|i| ring.mul(&f[i], &g[k - i], ctl)), ctl)).collect()
    };
    let series = |is_one: bool, slope: R::Elem| {
        let start = [if is_one { ring.one() } else { ring.zero() }, slope].into_iter();
        Vec::from_iter(start.chain(std::iter::repeat(ring.zero())).take(length))
    };
    Matrix::<R>::reserve(n * n / 2, length, ctl)?;
    // Column j holds the entries above the diagonal.
    let mut columns = Vec::from_iter(
        (0..n).map(|j| Vec::from_iter((0..j).map(|i| series(i % 2 == 0 && j == i + 1, a[(i, j)].clone())))),
    );
    let (mut product, task) = (series(true, ring.zero()), ctl.task(n / 2));
    while let (Some(mut last), Some(before)) = (columns.pop(), columns.pop()) {
        let pivot = last.pop().unwrap_or_default();
        product = times(&product, &pivot)?;
        let mut inverse = vec![ring.one()];
        for k in 1..length {
            inverse.push(ring.neg(&ring.sum((1..=k).map(|i| ring.mul(&pivot[i], &inverse[k - i], ctl)), ctl)?));
        }
        let last = last.iter().map(|entry| times(entry, &inverse)).collect::<Result<Vec<_>>>()?;
        for (j, column) in columns.iter_mut().enumerate() {
            for (i, entry) in column.iter_mut().enumerate() {
                ctl.poll()?;
                let (plus, minus) = (times(&last[i], &before[j])?, times(&before[i], &last[j])?);
                for (k, coefficient) in entry.iter_mut().enumerate() {
                    *coefficient = ring.sub(&ring.add(coefficient, &plus[k], ctl)?, &minus[k], ctl)?;
                }
            }
        }
        task.advance(1)?;
    }
    Ok(product.swap_remove(n / 2))
}

/// The same over a field, in n³ steps: a pair of rows and columns is cleared by the entry that joins them.
pub fn pfaffian_by_pivots<F: Field>(a: &Matrix<F>, ctl: &Control) -> Result<F::Elem> {
    let (field, mut a, mut left) = (&a.ring, a.clone(), Vec::from_iter((0..a.rows).rev()));
    let (mut product, task) = (field.one(), ctl.task(a.rows / 2));
    while let Some(first) = left.pop() {
        task.advance(1)?;
        let Some(place) = left.iter().rposition(|&j| !a.is_zero_at(first, j)) else { return Ok(field.zero()) };
        let second = left.remove(place);
        let pivot = a[(first, second)].clone();
        product = field.signed((left.len() - place) % 2 == 1, field.mul(&product, &pivot, ctl)?);
        for &i in left.iter().filter(|&&i| !a.is_zero_at(first, i) || !a.is_zero_at(second, i)).collect::<Vec<_>>() {
            let weights =
                [field.div(&a[(second, i)], &pivot, ctl)?, field.neg(&field.div(&a[(first, i)], &pivot, ctl)?)];
            for &j in &left {
                let change = field.dot(weights.iter().zip([&a[(first, j)], &a[(second, j)]]), ctl)?;
                a[(i, j)] = field.add(&a[(i, j)], &change, ctl)?;
            }
        }
    }
    Ok(product)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::matrix::testing::random;
    use crate::matrix::{Permutation, leibniz};
    use crate::ring::testing::{Sample, ctl, on_every_ring};

    #[test]
    fn the_permanent_is_the_sum_over_all_permutations() {
        fn check<R: Sample>(r: &R, rng: &mut Rng) -> Result<()> {
            for n in 0..4 {
                let a = random(r, rng, n, n);
                let terms = Permutation::all(n).map(|p| r.product(leibniz::factors(&a, &p).cloned().map(Ok), ctl()));
                assert!(r.equal(&permanent(&a, ctl())?, &r.sum(terms, ctl())?, ctl())?);
            }
            Ok(())
        }
        on_every_ring!(check);
    }

    fn by_first_row<R: Ring>(a: &Matrix<R>) -> Result<R::Elem> {
        let term = |j: usize| {
            let rest = Vec::from_iter((1..a.rows).filter(|&k| k != j));
            Ok(a.ring.signed(
                j.is_multiple_of(2),
                a.ring.mul(&a[(0, j)], &by_first_row(&a.submatrix(&rest, &rest))?, ctl())?,
            ))
        };
        if a.rows == 0 { Ok(a.ring.one()) } else { a.ring.sum((1..a.rows).map(term), ctl()) }
    }

    #[test]
    fn the_pfaffian_agrees_with_its_expansion() {
        fn check<R: Sample>(r: &R, rng: &mut Rng, most: usize) -> Result<()> {
            for n in 0..=most {
                let b = random(r, rng, n, n);
                let a = Matrix::from_fn(r, n, n, |i, j| {
                    if i == j { r.zero() } else { r.signed(i > j, b[(i.min(j), i.max(j))].clone()) }
                });
                assert!(r.equal(&pfaffian(&a, ctl())?, &by_first_row(&a)?, ctl())?);
            }
            Ok(())
        }
        fn small<R: Sample>(r: &R, rng: &mut Rng) -> Result<()> {
            check(r, rng, 4)
        }
        on_every_ring!(small);
        let (field, rng) = (crate::ring::WordField(3), &mut Rng::with_seed(6));
        for n in (0..9).cycle().take(90) {
            let b = Matrix::from_fn(&field, n, n, |i, j| if i < j { rng.u64(..3) } else { 0 });
            let a = b.sub(&b.transpose(), ctl()).unwrap();
            assert_eq!(pfaffian_by_pivots(&a, ctl()).unwrap(), by_first_row(&a).unwrap());
        }
        check(&crate::ring::Integers, &mut Rng::with_seed(5), 8).unwrap();
    }
}
