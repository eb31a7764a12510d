//! Matrices whose columns are conjugates, as eigenvectors are. Each column lies in a small field, and all together in
//! a vast one, but A·Aᵀ is a sum over all the conjugates, and needs none of them.

use std::collections::BTreeSet;

use super::{Elements, enclosed, symbols};
use crate::algebraic::enclosure::refine;
use crate::algebraic::{Adjoined, Generator, Kind, Relations, radicals};
use crate::base::{Control, Result};
use crate::fast::Methods;
use crate::ring::{Fraction, Ring, Symbol};

/// The generators among these symbols that are no square roots of rationals.
fn roots(symbols: BTreeSet<Symbol>) -> Vec<&'static Generator> {
    Generator::closure(symbols).into_iter().filter(|generator| !generator.is_surd()).collect()
}

/// A·Aᵀ, if that needs no root of a polynomial though A does.
pub fn simple<G: Relations>(a: &Elements<G>, ctl: &Control) -> Result<Option<Elements<G>>> {
    if G::ARE_FIXED || a.rows() != a.cols() || roots(symbols(a)).len() < 3 {
        return Ok(None);
    }
    match Adjoined::matrix_product(a, &a.transpose(), ctl) {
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
        let Some(det) = enclosed::minor(a, precision)? else { return Ok(None) };
        let root = precision.of(&root)?;
        let (may_be_same, may_be_negated) = (det.sub(&root).may_be_zero(), det.add(&root).may_be_zero());
        Ok((may_be_same != may_be_negated).then_some(may_be_negated))
    })?;
    Ok(Some(a.ring().signed(is_negated, root)))
}
