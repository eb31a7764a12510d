//! The Hermite form over Z, from the solutions of a few linear systems (after Pauderis and Storjohann).
//!
//! The rows v of the lattice of a nonsingular A are those with v·A⁻¹ whole. For a few random columns B, the v with
//! v·A⁻¹·B whole form a lattice that contains it, and whose Hermite form T is cheap. So A = A′·T for an integer A′, and
//! the same is done to A′ until det A is used up. Chance decides only how many rounds that takes: mostly one.
//! Many small invariant factors would take a column each, so for those T comes from elimination mod one word.

use std::iter::repeat_n;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Ints;
use crate::base::{Control, Result};
use crate::fast::integer::limbs::Limbs;
use crate::fast::integer::{self, crt};
use crate::fast::kernel::{Float, Kernel, Word};
use crate::fast::{Methods, modular};
use crate::matrix::Matrix;
use crate::matrix::forms::{self, hermite_of_rows, sparse_product, subtract};
use crate::ring::{GcdDomain, Integers, big};

/// Each column more than is needed divides the chance of missing a prime p by p.
const SPARE_COLUMNS: usize = 2;

/// Whether rows are best taken one by one: few entries are not zero, or few columns hold more than one of those.
fn is_near_its_form(a: &Ints) -> bool {
    let counts: Vec<_> = (0..a.cols()).map(|j| a.col(j).filter(|entry| !entry.is_zero()).count()).collect();
    counts.iter().sum::<usize>() <= 3 * a.rows().max(a.cols())
        || 4 * counts.iter().filter(|&&count| count > 1).count() < a.rows().min(a.cols())
}

/// The form is found on the pivot columns. The reduced echelon form gives the other columns in terms of those.
pub fn hermite(a: &Ints, ctl: &Control) -> Result<Ints> {
    let (m, n) = (a.rows(), a.cols());
    if !integer::suits(a) || is_near_its_form(a) {
        return forms::hermite(a, ctl);
    }
    let content = gcd_of(a.entries(), BigInt::ZERO, ctl)?;
    if !content.is_one() {
        return hermite(&divided(a, &content, ctl)?, ctl)?.scale(&content, ctl);
    }
    let echelon = integer::echelon(a, ctl)?;
    let (rank, tall) = (echelon.pivots.len(), a.submatrix(&Vec::from_iter(0..m), &echelon.pivots));
    let Some(order) = independent_rows_first(&tall, ctl)? else { return forms::hermite(a, ctl) };
    let triangle = triangular(tall.submatrix(&order[..rank], &Vec::from_iter(0..rank)), ctl)?;
    let rows = (0..rank).rev().map(|i| triangle.row(i)).chain(order[rank..].iter().map(|&i| tall.row(i)));
    let form = hermite_of_rows(&Integers, rows.map(<[_]>::to_vec), (m, rank), ctl)?;
    if rank == n {
        return Ok(form);
    }
    divided(&sparse_product(&form, &echelon.matrix.block(0..rank, 0..n), ctl)?, &echelon.denominator(), ctl)
}

fn gcd_of(entries: &[BigInt], first: BigInt, ctl: &Control) -> Result<BigInt> {
    entries.iter().try_fold(first, |gcd, entry| Integers.gcd(&gcd, entry, ctl))
}

fn divided(a: &Ints, divisor: &BigInt, ctl: &Control) -> Result<Ints> {
    Matrix::build_parallel(&Integers, a.rows(), a.cols(), ctl, |i, j| Integers.div_exact(&a[(i, j)], divisor, ctl))
}

/// For a matrix of full column rank. `None` if it was made to lose rank mod the primes that are tried.
fn independent_rows_first(a: &Ints, ctl: &Control) -> Result<Option<Vec<usize>>> {
    if a.rows() == a.cols() {
        return Ok(Some((0..a.rows()).collect()));
    }
    let limbs = Limbs::new(a, ctl)?;
    for p in crt::primes().take(8).map(Float::new) {
        let image = modular::Echelon::new(p, limbs.image(p), ctl)?;
        if image.pivots.len() == a.cols() {
            return Ok(Some(image.order));
        }
    }
    Ok(None)
}

/// An upper triangular basis of the lattice of a nonsingular A.
fn triangular(mut a: Ints, ctl: &Control) -> Result<Ints> {
    let (n, mut rng) = (a.rows(), fastrand::Rng::with_seed(7));
    if (0..n).all(|i| a.row(i)[..i].iter().all(BigInt::is_zero)) {
        return Ok(a);
    }
    let (mut index, mut product) = (Integers::det(&a, ctl)?.abs(), Matrix::identity(&Integers, n, ctl)?);
    // A multiple of the invariant factors that are left, most likely.
    let mut multiple = index.clone();
    while !index.is_one() {
        let factor = match multiple.to_u64() {
            Some(modulus @ 2..) => with_multiples(&a, Word::new(modulus), ctl)?,
            _ => {
                // A column finds one invariant factor.
                let count = if multiple.is_one() { 1.0 } else { (big::log2(&index) / big::log2(&multiple)).ceil() };
                let columns = n.min(count as usize) + SPARE_COLUMNS;
                let b = Matrix::from_fn(&Integers, n, columns, |_, _| rng.i32(-99..100).into());
                let factor;
                (multiple, factor) = whole_combinations(&a, &b, ctl)?;
                factor
            }
        };
        index = factor.diagonal().try_fold(index, |index, pivot| Integers.div_exact(&index, pivot, ctl))?;
        (multiple, product) = (big::gcd(&multiple, &index), sparse_product(&factor, &product, ctl)?);
        if !index.is_one() {
            a = right_quotient(&a, &factor, ctl)?;
        }
    }
    Ok(product)
}

/// The Hermite form of the rows of A together with s·I, for the kernel's modulus s. Row j of s·I starts as the pivot
/// row of column j, and the later ones justify the arithmetic mod s.
fn with_multiples(a: &Ints, kernel: Word, ctl: &Control) -> Result<Ints> {
    let (n, modulus, task) = (a.rows(), BigInt::from(kernel.modulus()), ctl.task(a.rows()));
    let word = |entry: &BigInt| kernel.elem(big::modulo(entry, &modulus).to_u64().unwrap_or(0));
    let (mut rows, mut triangle) = (Vec::from_iter(a.entries().iter().map(word)), Vec::new());
    for col in 0..n {
        task.advance(1)?;
        let (mut pivot, mut source) = (kernel.modulus(), vec![kernel.elem(0); n - col - 1]);
        for row in rows.chunks_mut(n) {
            let (mut entry, row) = (kernel.value(row[col]), &mut row[col + 1..]);
            while entry > 0 {
                kernel.sub_combination(row, &[kernel.elem(entry / pivot % kernel.modulus())], &source, 0);
                entry %= pivot;
                if entry > 0 {
                    (entry, pivot) = (pivot, entry);
                    row.swap_with_slice(&mut source);
                }
            }
        }
        triangle.extend(repeat_n(0, col).chain([pivot]).chain(source.iter().map(|&entry| kernel.value(entry))));
    }
    hermite_of_rows(
        &Integers,
        triangle.chunks(n).rev().map(|row| row.iter().map(|&entry| entry.into()).collect()),
        (n, n),
        ctl,
    )
}

/// The least denominator d of A⁻¹·B = X/d, and the Hermite form of the rows v with v·X ≡ 0 mod d. That is the last
/// block in the form of [d·I, 0; X, I].
fn whole_combinations(a: &Ints, b: &Ints, ctl: &Control) -> Result<(BigInt, Ints)> {
    let (n, k, solved) = (a.rows(), b.cols(), integer::echelon(&a.augment(b), ctl)?);
    let x = solved.matrix.block(0..n, n..n + k);
    let shared = gcd_of(x.entries(), solved.denominator(), ctl)?;
    let (d, x) = (Integers.div_exact(&solved.denominator(), &shared, ctl)?.abs(), divided(&x, &shared, ctl)?);
    let row = |col: usize| {
        let mut row = vec![BigInt::ZERO; k + n];
        match col.checked_sub(k) {
            None => row[col] = d.clone(),
            Some(i) => {
                row.iter_mut().zip(x.row(i)).for_each(|(entry, x)| *entry = big::modulo(x, &d));
                row[col] = BigInt::one();
            }
        }
        row
    };
    let form = hermite_of_rows(&Integers, (0..k).chain((k..k + n).rev()).map(row), (k + n, k + n), ctl)?;
    Ok((d, form.block(k..k + n, k..k + n)))
}

/// A·T⁻¹, which is known to be whole, for an upper triangular T.
fn right_quotient(a: &Ints, t: &Ints, ctl: &Control) -> Result<Ints> {
    // Column j of A is the sum of T[i, j] times column i of the quotient.
    let (n, mut columns) = (a.rows(), Vec::<Vec<BigInt>>::new());
    for j in 0..n {
        let mut rest: Vec<_> = a.col(j).cloned().collect();
        t.col(j).zip(&columns).try_for_each(|(factor, column)| subtract(&Integers, &mut rest, factor, column, ctl))?;
        columns.push(rest.iter().map(|entry| Integers.div_exact(entry, &t[(j, j)], ctl)).collect::<Result<_>>()?);
    }
    Ok(Matrix::from_fn(&Integers, n, n, |i, j| std::mem::take(&mut columns[j][i])))
}
