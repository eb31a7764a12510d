//! Expansion with each minor computed once. For many indeterminates this beats the methods that divide or take
//! powers, since no intermediate result is larger than a minor.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Matrix;
use crate::base::{Control, Result, parallel};
use crate::ring::Ring;

/// A set of columns.
type Columns = u128;

/// The method gives up past this many nonzero minors of one size: a full 19×19 matrix has fewer.
const MOST_MINORS: usize = 100_000;

fn members(set: Columns) -> impl Iterator<Item = usize> {
    let without_lowest = |&rest: &Columns| (rest != 0).then(|| rest & (rest - 1));
    std::iter::successors(Some(set), without_lowest).take_while(|&rest| rest != 0).map(|s| s.trailing_zeros() as usize)
}

/// The nonzero maximal minors of a matrix that is at least as wide as it is tall, by their columns.
fn maximal_minors<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<Option<FxHashMap<Columns, R::Elem>>> {
    if a.cols >= Columns::BITS as usize {
        return Ok(None);
    }
    let ring = &a.ring;
    let support = |i| (0..a.cols).filter(|&j| !a.is_zero_at(i, j)).map(|j| 1 << j).sum::<Columns>();
    let mut minors = FxHashMap::from_iter([(0, ring.one())]);
    let task = ctl.task(a.rows);
    for i in 0..a.rows {
        // A column in which no later row has an entry must be in the set by now, or be one of those left out.
        let (here, later) = (support(i), (i + 1..a.rows).map(support).fold(0, |all, row| all | row));
        let viable = |set: &Columns| (set | later).count_ones() as usize >= a.rows;
        let grown = minors.keys().flat_map(|&set| members(here & !set).map(move |j| set | 1 << j));
        let sets = Vec::from_iter(grown.filter(viable).collect::<FxHashSet<_>>());
        if sets.len() > MOST_MINORS {
            return Ok(None);
        }
        let negated: Vec<_> = a.row(i).iter().map(|entry| ring.neg(entry)).collect();
        let along_last_row = |k: usize| {
            let terms = members(sets[k]).enumerate().filter_map(|(place, j)| {
                let entry = if (i + place) % 2 == 1 { &negated[j] } else { &a[(i, j)] };
                Some((entry, minors.get(&(sets[k] ^ 1 << j))?))
            });
            ring.dot(terms, ctl)
        };
        let values = parallel::map(sets.len(), i >= 4, along_last_row)?;
        minors = sets.into_iter().zip(values).filter(|(_, minor)| !ring.is_zero(minor)).collect();
        task.advance(1)?;
    }
    Ok(Some(minors))
}

/// `None` if there are too many minors.
pub fn det<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<Option<R::Elem>> {
    Ok(maximal_minors(a, ctl)?.map(|minors| minors.into_values().next().unwrap_or_else(|| a.ring.zero())))
}

/// One pass without row i gives all the cofactors of that row.
pub fn adjoint<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<Option<Matrix<R>>> {
    let (n, mut cofactors) = (a.rows, Vec::new());
    let task = ctl.task(n);
    for i in 0..n {
        let Some(mut minors) = maximal_minors(&a.delete_row(i), ctl)? else { return Ok(None) };
        for j in 0..n {
            let minor = minors.remove(&(((1 << n) - 1) ^ 1 << j)).unwrap_or_else(|| a.ring.zero());
            cofactors.push(a.ring.signed(super::cofactor::is_odd(i, j), minor));
        }
        task.advance(1)?;
    }
    Ok(Some(Matrix::new(&a.ring, n, n, cofactors).transpose()))
}
