//! A row reduction, step by step.

use super::{Mark, right, unclear, wrong};
use crate::base::{Control, Result, words};
use crate::explain::basic::chain::{Link, link};
use crate::linear::Notes;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};

/// A row of zeros may be left out.
fn padded(a: &AnyMatrix, rows: usize, ring: &AnyRing, ctl: &Control) -> Result<AnyMatrix> {
    let zeros = vec![Scalar::integer(0); (rows - a.rows()) * a.cols()];
    AnyMatrix::from_scalars(rows, a.cols(), &[a.listed(ctl)?, zeros].concat(), ctl)?.image(ring, ctl)
}

pub fn judge(all: &[AnyMatrix], notes: &mut Notes, ctl: &Control) -> Result<Mark> {
    let (ring, task) = (AnyRing::common(all.iter().map(AnyMatrix::ring))?, ctl.task(all.len()));
    let (mut named, mut faults) = (Vec::new(), Vec::new());
    for (k, (old, new)) in (1..).zip(all.iter().zip(&all[1..])) {
        task.advance(1)?;
        let rows = old.rows().max(new.rows());
        let found = match old.cols() == new.cols() {
            true => link(&padded(old, rows, &ring, ctl)?, &padded(new, rows, &ring, ctl)?, notes, ctl)?,
            false => Link::Faulty {
                keeps_row_space: false,
                why: format!("a {} matrix is wanted, and this is {}", old.size(), new.size()),
            },
        };
        match found {
            Link::Sound(operations) => named.push(format!("step {k} is {operations}")),
            Link::Faulty { keeps_row_space, why } => faults.push((k, keeps_row_space, why)),
        }
    }
    let Some((k, keeps_row_space, why)) = faults.first() else { return right(named.join("; ")) };
    let mut reason = format!("at step {k}, {why}");
    let is_changed = faults.iter().any(|(_, keeps, _)| !keeps);
    if *keeps_row_space {
        reason += ". The row space is the same, so it may be several operations at once";
    }
    let later = Vec::from_iter(faults[1..].iter().map(|(k, ..)| k));
    reason += &match later[..] {
        [] if *k + 1 == all.len() => String::new(),
        [] => ". The later steps follow from it".into(),
        [other] => format!(". Step {other} has a slip of its own"),
        _ => format!(". Steps {} have slips of their own", words::list(later, "and")),
    };
    if is_changed { wrong(reason) } else { unclear(reason) }
}
