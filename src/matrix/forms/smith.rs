//! The Smith form, by Hermite forms of the rows and of the columns in turn.
//!
//! A pivot that is alone in its column and divides its row leaves with both. Nearly all do at once, so only a small core
//! goes on to the next turn. There its first pivot gives way to a proper divisor, so the turns end.

use super::{Hermite, Principal, Row, hermite, hermite_transform_by, mix, sparse_product, subtract};
use crate::base::{Arrange, Control, Result};
use crate::matrix::Matrix;

/// U, S and V.
type Transforms<R> = (Matrix<R>, Matrix<R>, Matrix<R>);

pub fn smith<R: Principal>(a: &Matrix<R>, ctl: &Control) -> Result<Matrix<R>> {
    smith_by(hermite, a, ctl)
}

/// Invertible U and V, and S = U·A·V. The diagonal of S is normal, and each entry of it divides the next.
pub fn smith_transform<R: Principal>(a: &Matrix<R>, ctl: &Control) -> Result<Transforms<R>> {
    smith_transform_by(hermite, a, ctl)
}

pub fn smith_by<R: Principal>(hermite: Hermite<R>, a: &Matrix<R>, ctl: &Control) -> Result<Matrix<R>> {
    let nothing = [a.rows, a.cols].map(|lines| Matrix::new(&a.ring, lines, 0, Vec::new()));
    Ok(carrying(nothing, hermite, a, ctl)?.1)
}

pub fn smith_transform_by<R: Principal>(hermite: Hermite<R>, a: &Matrix<R>, ctl: &Control) -> Result<Transforms<R>> {
    carrying([Matrix::identity(&a.ring, a.rows, ctl)?, Matrix::identity(&a.ring, a.cols, ctl)?], hermite, a, ctl)
}

/// An entry of the diagonal, with its row of U and its column of V.
struct DiagonalEntry<R: Principal> {
    value: R::Elem,
    lines: [Row<R>; 2],
}

/// The rows of `sides` undergo what the rows and the columns of A do.
fn carrying<R: Principal>(
    mut sides: [Matrix<R>; 2],
    hermite: Hermite<R>,
    a: &Matrix<R>,
    ctl: &Control,
) -> Result<Transforms<R>> {
    let (ring, mut core, mut diagonal) = (&a.ring, a.clone(), Vec::new());
    // The lines that lead to zeros, and which side goes with the rows of the core.
    let (mut null, mut side) = ([Vec::new(), Vec::new()], 0);
    while !core.entries.is_empty() {
        if sides[side].cols == 0 {
            core = hermite(&core, ctl)?;
        } else {
            let (u, h) = hermite_transform_by(hermite, &core, ctl)?;
            (core, sides[side]) = (h, sparse_product(&u, &sides[side], ctl)?);
        }
        let (mut rows, mut cols) = (Vec::new(), Vec::from_iter(0..core.cols));
        for i in 0..core.rows {
            let Some(j) = (0..core.cols).find(|&j| !core.is_zero_at(i, j)) else {
                null[side].extend_from_slice(sides[side].row(i));
                continue;
            };
            if clear_row(&core, (i, j), &mut sides[1 - side], ctl)? {
                let lines = [0, 1].map(|k| sides[k].row(if k == side { i } else { j }).to_vec());
                diagonal.push(DiagonalEntry::<R> { value: core[(i, j)].clone(), lines });
                cols.retain(|&col| col != j);
            } else {
                rows.push(i);
            }
        }
        core = core.submatrix(&rows, &cols).transpose();
        for (k, kept) in [(side, rows), (1 - side, cols)] {
            sides[k] = sides[k].submatrix(&kept, &Vec::from_iter(0..sides[k].cols));
        }
        side = 1 - side;
    }
    sort_by_division(ring, &mut diagonal, ctl)?;
    let [u, v] = [(0, a.rows), (1, a.cols)].map(|(k, rows)| {
        let lines = diagonal.iter().flat_map(|entry| &entry.lines[k]).chain(&null[k]).chain(&sides[k].entries);
        Matrix::new(ring, rows, sides[k].cols, lines.cloned().collect())
    });
    let entry = |i, j| {
        diagonal.get(i).filter(|_| i == j).map_or_else(|| ring.zero(), |entry: &DiagonalEntry<R>| entry.value.clone())
    };
    Ok((u, Matrix::from_fn(ring, a.rows, a.cols, entry), v.transpose()))
}

/// Whether the pivot at (i, j) is alone in its column and divides its row. If so, the rows of `columns` undergo the
/// column operations that clear that row, and these change nothing else in H.
fn clear_row<R: Principal>(
    h: &Matrix<R>,
    (i, j): (usize, usize),
    columns: &mut Matrix<R>,
    ctl: &Control,
) -> Result<bool> {
    if (0..i).any(|above| !h.is_zero_at(above, j)) {
        return Ok(false);
    }
    let quotients = h.row(i)[j + 1..].iter().map(|entry| h.ring.exact_quotient(entry, &h[(i, j)], ctl));
    let Some(quotients) = quotients.collect::<Result<Option<Vec<_>>>>()? else { return Ok(false) };
    let (source, later) = columns.entries[j * columns.cols..].split_at_mut(columns.cols);
    for (line, quotient) in later.chunks_mut(source.len().max(1)).zip(&quotients) {
        subtract(&h.ring, line, quotient, source, ctl)?;
    }
    Ok(true)
}

/// Putting gcd and lcm in the place of two entries sorts the two exponents of every prime at once, so a sorting network
/// sorts by division. Batcher's bitonic one has few layers, and it is with each layer that the transforms grow.
fn sort_by_division<R: Principal>(ring: &R, diagonal: &mut [DiagonalEntry<R>], ctl: &Control) -> Result<()> {
    diagonal.arrange_by_key(|entry| ring.size(&entry.value));
    let n = diagonal.len();
    for run in (0..n.next_power_of_two().ilog2()).map(|k| 1usize << k) {
        // Two sorted runs are merged by comparing mirror images, and then places at halving distances.
        for mask in std::iter::once(2 * run - 1).chain((0..run.ilog2()).rev().map(|k| 1 << k)) {
            for i in (0..n).filter(|i| (i + 1..n).contains(&(i ^ mask))) {
                let (low, high) = diagonal.split_at_mut(i ^ mask);
                exchange(ring, &mut low[i], &mut high[0], ctl)?;
            }
        }
    }
    Ok(())
}

/// With g = s·a + t·b: [s, t; −b/g, a/g]·diag(a, b)·[1, −t·b/g; 1, s·a/g] = diag(g, a·b/g). Mod n an lcm can be zero.
fn exchange<R: Principal>(ring: &R, x: &mut DiagonalEntry<R>, y: &mut DiagonalEntry<R>, ctl: &Control) -> Result<()> {
    ctl.poll()?;
    let divides = |a, b| Ok(ring.is_zero(b) || !ring.is_zero(a) && ring.exact_quotient(b, a, ctl)?.is_some());
    if divides(&x.value, &y.value)? {
        return Ok(());
    }
    if divides(&y.value, &x.value)? {
        std::mem::swap(x, y);
        return Ok(());
    }
    let (gcd, left) = ring.bezout(&x.value, &y.value, ctl)?;
    let [s, t, u, v] = &left;
    let right = [ring.one(), ring.one(), ring.mul(t, u, ctl)?, ring.mul(s, v, ctl)?];
    (x.value, y.value) = (gcd, ring.mul(v, &y.value, ctl)?);
    mix(ring, &left, &mut x.lines[0], &mut y.lines[0], ctl)?;
    mix(ring, &right, &mut x.lines[1], &mut y.lines[1], ctl)
}
