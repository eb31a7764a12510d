//! A working, cut into hints that stop short of its answer.

use super::{Phrase, Step};
use crate::base::{Control, Result};
use crate::scalar::Scalar;

/// Whether it works something out, and does not only give names to what is known.
pub fn is_work(step: &Step) -> bool {
    match step {
        Step::Text(_) => false,
        Step::Equations(chains) => chains.iter().any(|chain| chain.len() > 2),
        Step::Rows { ops, .. } => !ops.is_empty(),
        Step::Reasoned(..) | Step::Terms(_) => true,
    }
}

fn is_text(step: &Step) -> bool {
    matches!(step, Step::Text(_))
}

fn is_whole_sentence(step: &Step) -> bool {
    matches!(step, Step::Text(phrases) if matches!(phrases.last(), Some(Phrase::Words(words)) if words.ends_with('.')))
}

/// Each hint has at most one sentence and one piece of work. The first only says what to do, if the working does.
/// `answer` holds the scalars of what is asked for.
pub fn of(steps: Vec<Step>, answer: &[Scalar], ctl: &Control) -> Result<Vec<Vec<Step>>> {
    let singly = |step: Step| match step {
        Step::Equations(chains) if is_work(&Step::Equations(chains.clone())) => {
            chains.into_iter().map(|chain| Step::Equations(vec![chain])).collect()
        }
        other => vec![other],
    };
    let mut hints: Vec<Vec<Step>> = Vec::new();
    for step in steps.into_iter().flat_map(singly) {
        let is_first = hints.len() == 1;
        let is_full = |hint: &[Step]| match &step {
            Step::Text(_) => hint.iter().any(|own| is_work(own) || is_text(own) && !opens_with_let(own)),
            _ => is_work(&step) && hint.iter().any(|own| is_work(own) || is_first && is_whole_sentence(own)),
        };
        match hints.last_mut() {
            Some(hint) if !is_full(hint) => hint.push(step),
            _ => hints.push(vec![step]),
        }
    }
    let last = hints.pop().and_then(without_answer);
    hints.extend(last);
    // A working may reach its answer a little before its end.
    for k in hints.len().saturating_sub(LAST_HINTS).max(1)..hints.len() {
        if gives_away(&hints[k], answer, ctl)? {
            hints.truncate(k);
            break;
        }
    }
    Ok(hints)
}

const LAST_HINTS: usize = 3;

/// Whether it shows each scalar of the answer, of which at least two are more than a 0 or a 1.
fn gives_away(hint: &[Step], answer: &[Scalar], ctl: &Control) -> Result<bool> {
    let mut unseen = Vec::from_iter(answer.iter().filter(|a| !a.is_zero() && !a.is_one()));
    let is_telling = unseen.len() > 1;
    hint.iter().try_for_each(|step| step.each_scalar(ctl, |shown| unseen.retain(|a| *a != shown)))?;
    Ok(is_telling && unseen.is_empty())
}

/// A sentence that only introduces a name.
fn opens_with_let(step: &Step) -> bool {
    matches!(step, Step::Text(phrases) if matches!(phrases.first(), Some(Phrase::Words(words)) if words.starts_with("Let")))
}

/// The last hint is left with a calculation that is set up and not done, or with the sentence before one.
fn without_answer(mut hint: Vec<Step>) -> Option<Vec<Step>> {
    match hint.pop()? {
        Step::Equations(mut chains) if chains.len() == 1 && chains[0].len() > 2 => {
            let kept = (chains[0].len() - 1).min(3);
            chains[0].truncate(kept);
            hint.push(Step::Equations(chains));
        }
        Step::Text(_) => return None,
        _ => hint.retain(is_whole_sentence),
    }
    Some(hint).filter(|hint| !hint.is_empty())
}
