//! The working of a steady state.

use crate::base::Result;
use crate::explain::spaces::vectors::{self, Letters, Names};
use crate::explain::spectrum::eigenvectors::null_vectors;
use crate::explain::{Formula, Page, phrases, say};
use crate::linear::dynamics::markov::is_by_columns;
use crate::linear::spectrum::eigen::shifted;
use crate::scalar::{AnyMatrix, Scalar};

pub fn steady_state(page: &mut Page, p: &AnyMatrix) -> Result<()> {
    let ctl = page.ctl;
    page.define("P", p);
    let (name, columns, start) = match is_by_columns(p, ctl)? {
        true => {
            (Formula::name("P"), p.clone(), "The columns of $P sum to 1, so a steady state is a column that $P fixes.")
        }
        false => (
            Formula::name("P").transposed(),
            p.transpose(),
            "The rows of $P sum to 1, so a steady state is a row that $P fixes.",
        ),
    };
    let how = if columns == *p { " To find it, " } else { " To find it as a column, " };
    let moved = (name.minus(Formula::name("I")), &shifted(&columns, &Scalar::integer(1), ctl)?);
    let fixed = null_vectors(page, phrases![start, how], moved, None, &mut Names::new(Letters::V, &[p]))?;
    let which = if fixed.len() == 1 { "it" } else { "each" };
    say!(page, format!("Probabilities sum to 1, so divide {which} by the sum of its entries."));
    let mut states = Names::new(Letters::Q, &[p]);
    for v in fixed {
        let total = v.value.sum(ctl)?;
        let state = states.next(v.value.scale(&total.inverse(ctl)?, ctl)?);
        let scaled = (!total.is_one()).then_some(vectors::reciprocal(&total, ctl)?.times(v.drawn()));
        page.equation([state.name.clone()].into_iter().chain(scaled).chain([state.drawn()]));
    }
    Ok(())
}
