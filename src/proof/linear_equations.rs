//! Linear equations with integer coefficients, solved with as little division as may be.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::base::{Control, Result};

/// The coefficient of each unknown, and under `None` the constant. None of them is zero.
pub type Affine<X> = BTreeMap<Option<X>, BigRational>;

pub struct Eliminated<X> {
    /// Some of the unknowns, in terms of the others.
    pub values: BTreeMap<X, Affine<X>>,
    /// The values follow from the equations wherever these are units.
    pub divisors: BTreeSet<BigInt>,
}

fn substitute<X: Ord + Copy>(row: &mut Affine<X>, x: X, value: &Affine<X>) {
    let Some(factor) = row.remove(&Some(x)) else { return };
    for (y, c) in value {
        *row.entry(*y).or_insert_with(BigRational::zero) += c * &factor;
    }
    row.retain(|_, c| !c.is_zero());
}

/// Each row is zero. `None` if they have no rational solution.
pub fn solve<X: Ord + Copy>(mut rows: Vec<Affine<X>>, ctl: &Control) -> Result<Option<Eliminated<X>>> {
    let mut solved = Eliminated { values: BTreeMap::new(), divisors: BTreeSet::new() };
    loop {
        ctl.poll()?;
        let entries =
            rows.iter().enumerate().flat_map(|(k, row)| row.iter().filter_map(move |(x, c)| Some((k, (*x)?, c))));
        let Some((k, x, pivot)) = entries.min_by_key(|(_, _, c)| c.numer().magnitude()) else { break };
        let (pivot, mut value) = (pivot.clone(), rows.swap_remove(k));
        value.remove(&Some(x));
        for c in value.values_mut() {
            *c = -&*c / &pivot;
        }
        for row in rows.iter_mut().chain(solved.values.values_mut()) {
            substitute(row, x, &value);
        }
        solved.values.insert(x, value);
        solved.divisors.extend(Some(pivot.numer().abs()).filter(|size| !size.is_one()));
    }
    Ok(rows.iter().all(BTreeMap::is_empty).then_some(solved))
}
