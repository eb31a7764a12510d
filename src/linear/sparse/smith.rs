//! The Smith form. Each unit pivot gives a 1, and the dense method gets what is left.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::modular;
use super::rational::{is_sign, peeled};
use crate::base::{Control, Result};
use crate::fast;
use crate::linear::is_composite;
use crate::matrix::forms;
use crate::ring::{Integers, big};
use crate::scalar::sparse::{self, SparseScalars};
use crate::scalar::{AnyRing, Dynamic, Scalar};

/// The diagonal, perhaps without its zeros.
pub fn diagonal(a: SparseScalars, ctl: &Control) -> Result<Vec<Scalar>> {
    let (a, _) = a.trimmed();
    let AnyRing::Residues(ring) = a.ring().any() else { return over_integers(a, ctl) };
    if !is_composite(a.ring().any()) {
        return Ok(vec![Scalar::integer(1); modular::rank(&a, ctl)?]);
    }
    let done = peeled(&a, &|value, _| modular::is_unit(a.ring(), value), ctl)?;
    let rest = forms::smith(&*sparse::dense(&done.rest.trimmed().0, ctl)?.over(ring, ctl)?, ctl)?;
    let others = (0..rest.rows().min(rest.cols())).map(|k| ring.scalar(rest[(k, k)].clone()));
    Ok(done.pivots.iter().map(|_| Scalar::integer(1)).chain(others).collect())
}

/// An entry that is alone in its row and its column splits off too, and a common factor may uncover more units.
fn over_integers(mut a: SparseScalars, ctl: &Control) -> Result<Vec<Scalar>> {
    let (mut chain, mut scale) = (DivisorChain::default(), BigInt::one());
    while !a.entries().is_empty() {
        let done = peeled(&a, &|value, alone| alone == [true; 2] || is_sign(value), ctl)?;
        for pivot in done.pivots.iter().filter_map(|pivot| pivot.entry.value.integer()) {
            chain.insert(pivot.abs() * &scale, ctl)?;
        }
        let (rest, _) = done.rest.trimmed();
        let content =
            rest.entries().iter().filter_map(|own| own.value.integer()).fold(BigInt::ZERO, |g, a| big::gcd(&g, &a));
        if content.is_one() {
            let form = fast::forms::smith(&*sparse::dense(&rest, ctl)?.over(&Integers, ctl)?, ctl)?;
            let mut nonzero = (0..form.rows().min(form.cols())).filter(|&k| !form.is_zero_at(k, k));
            nonzero.try_for_each(|k| chain.insert(&form[(k, k)] * &scale, ctl))?;
            break;
        }
        let ring = rest.ring();
        a = rest.map(ring, ctl, &|own| {
            ring.of(&Scalar::Integer(own.value.integer().unwrap_or_default() / &content), ctl)
        })?;
        scale *= content;
    }
    Ok(chain.0.into_iter().flat_map(|(value, count)| std::iter::repeat_n(Scalar::Integer(value), count)).collect())
}

/// Positive integers that each divide the next, with how often each stands.
#[derive(Default)]
struct DivisorChain(Vec<(BigInt, usize)>);

impl DivisorChain {
    /// diag(a, b) has the form of diag(gcd, lcm). After the first of a run, what is carried on is a multiple of the rest.
    fn insert(&mut self, mut carried: BigInt, ctl: &Control) -> Result<()> {
        let mut runs: Vec<(BigInt, usize)> = Vec::new();
        let mut append = |value: BigInt, count: usize| match runs.last_mut() {
            Some(last) if last.0 == value => last.1 += count,
            _ => runs.extend((count > 0).then_some((value, count))),
        };
        for (value, count) in std::mem::take(&mut self.0) {
            ctl.poll()?;
            let shared = big::gcd(&value, &carried);
            carried = carried / &shared * &value;
            append(shared, 1);
            append(value, count - 1);
        }
        append(carried, 1);
        self.0 = runs;
        Ok(())
    }
}
