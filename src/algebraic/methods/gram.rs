//! Matrices whose columns are conjugates, as eigenvectors are. Each column lies in a small field, and all together in
//! a vast one, but A·Aᵀ is a sum over all the conjugates, and needs none of them.

use std::collections::BTreeSet;

use super::{Elements, symbols};
use crate::algebraic::enclosure::{Enclosure, Precision, refine};
use crate::algebraic::{Adjoined, Generator, Kind, Relations, integer, radicals};
use crate::base::{Control, Result};
use crate::fast::Methods;
use crate::ring::{Fraction, Ring, Symbol};

/// The generators among these symbols that are no square roots of rationals.
fn roots(symbols: BTreeSet<Symbol>) -> Vec<&'static Generator> {
    Generator::closure(symbols).into_iter().filter(|generator| !generator.is_surd()).collect()
}

/// A·Aᵀ, if that needs no root of a polynomial though A does.
pub fn simple<G: Relations>(a: &Elements<G>, ctl: &Control) -> Result<Option<Elements<G>>> {
    if a.rows() != a.cols() || roots(symbols(a)).len() < 3 {
        return Ok(None);
    }
    match a.mul(&a.transpose(), ctl) {
        Err(error) if error.is_interruption() => Err(error),
        gram => Ok(gram.ok().filter(|gram| roots(symbols(gram)).is_empty())),
    }
}

/// Whether the rows of A look more like conjugates than its columns do.
pub fn is_transposed<G: Relations>(a: &Elements<G>) -> bool {
    if G::ARE_FIXED || roots(symbols(a)).len() < 3 {
        return false;
    }
    let count = |line: &mut dyn Iterator<Item = &Fraction>| roots(line.flat_map(Fraction::symbols).collect()).len();
    let in_rows: usize = (0..a.rows()).map(|i| count(&mut a.row(i).iter())).sum();
    in_rows < (0..a.cols()).map(|j| count(&mut a.col(j))).sum()
}

/// det(A) as a square root of det(A·Aᵀ), if that is simple.
pub fn det<G: Relations>(a: &Elements<G>, ctl: &Control) -> Result<Option<Fraction>> {
    let held = roots(symbols(a));
    let is_whole = |family: &[&Generator]| match family[0].kind {
        Kind::Root(roots, _) => family.len() == roots.degree(),
        Kind::Surd(_) | Kind::Sqrt { .. } => true,
    };
    let has_all_conjugates = held.chunk_by(|a, b| a.is_sibling_of(b)).all(is_whole);
    if a.rows() < 3 || a.ring().has_indeterminates || held.len() < 3 || !has_all_conjugates {
        return Ok(None);
    }
    let gram = if is_transposed(a) { simple(&a.transpose(), ctl)? } else { simple(a, ctl)? };
    let Some(gram) = gram else { return Ok(None) };
    let root = radicals::sqrt(&Adjoined::det(&gram, ctl)?, ctl)?;
    if a.ring().is_zero(&root) {
        return Ok(Some(root));
    }
    let is_negated = refine(64, ctl, |precision| {
        let Some(det) = enclosed_det(a, precision)? else { return Ok(None) };
        let root = precision.of(&root)?;
        let (may_be_same, may_be_negated) = (det.sub(&root).may_be_zero(), det.add(&root).may_be_zero());
        Ok((may_be_same != may_be_negated).then_some(may_be_negated))
    })?;
    Ok(Some(a.ring().signed(is_negated, root)))
}

/// By elimination. `None` if no pivot is seen to differ from zero.
fn enclosed_det<G: Relations>(a: &Elements<G>, precision: &mut Precision) -> Result<Option<Enclosure>> {
    let mut rows = Vec::new();
    for i in 0..a.rows() {
        rows.push(a.row(i).iter().map(|entry| precision.of(entry)).collect::<Result<Vec<_>>>()?);
    }
    let mut det = precision.of(&integer(1))?;
    for col in 0..a.cols() {
        let size = |z: &Enclosure| z.re.mid.bits().max(z.im.mid.bits());
        let candidates = (0..rows.len()).filter(|&i| !rows[i][col].may_be_zero());
        let Some(best) = candidates.max_by_key(|&i| size(&rows[i][col])) else { return Ok(None) };
        let pivot = rows.remove(best);
        det = precision.mul(&det, &pivot[col]).times(&if best % 2 == 1 { -1 } else { 1 }.into());
        for row in &mut rows {
            precision.ctl.poll()?;
            let Some(factor) = precision.div(&row[col], &pivot[col]) else { return Ok(None) };
            for j in col + 1..a.cols() {
                row[j] = row[j].sub(&precision.mul(&factor, &pivot[j]));
            }
        }
    }
    Ok(Some(det))
}
