//! `A = e until c`: an assignment that is drawn again until a condition holds.

use super::call::{Binder, Scoped};
use super::environment::Change;
use super::evaluator::{Evaluator, Local};
use crate::base::{Error, Result};
use crate::syntax::{Expr, Statement};
use crate::value::Value;

const MOST_DRAWS: usize = 20_000;
/// A condition may have no value for a draw, as with the inverse of a singular matrix. If it has had none for so many
/// from the start, the fault is its own.
const MOST_REFUSALS: usize = 200;

impl Evaluator<'_> {
    pub(super) fn draw(&mut self, assignment: &Statement, condition: &Expr) -> Result<Change> {
        let (task, mut has_had_value) = (self.ctl.task(MOST_DRAWS), false);
        for count in 1..=MOST_DRAWS {
            task.advance(1)?;
            let before = self.state.rng.clone();
            let (change, notes) = self.aside(|this| this.statement(assignment));
            let change = change?;
            let is_random = self.state.rng != before;
            match self.aside(|this| this.holds_after(&change, condition)).0 {
                Ok(true) => {
                    self.state.notes.append(notes);
                    return Ok(change);
                }
                Ok(false) if is_random => has_had_value = true,
                Ok(false) => {
                    return Err(Error::new("the condition after until is false, and nothing before it is random")
                        .at(condition.span));
                }
                Err(error) if error.is_refusal() && is_random && (has_had_value || count < MOST_REFUSALS) => {}
                Err(error) => return Err(error),
            }
        }
        Err(Error::limit("no draw met the condition after until", format_args!("{MOST_DRAWS} draws"))
            .hint("ask for less, or build the matrix from its answer, as random_rank and random_similar do")
            .at(condition.span))
    }

    /// The new values hide the variables in the user's functions too.
    fn holds_after(&mut self, change: &Change, condition: &Expr) -> Result<bool> {
        let local = |name: &str, value: &Value| Local::new(name, value.clone(), Binder::Assignment);
        self.quantified = match change {
            Change::Variable(name, value) => vec![local(name, value)],
            Change::Variables(Value::Tuple(all)) => {
                all.parts().iter().filter_map(|part| Some(local(part.label.as_ref()?, &part.value))).collect()
            }
            _ => Vec::new(),
        };
        self.remembered = Default::default();
        let holds = self.condition(condition);
        (self.quantified, self.remembered) = Default::default();
        holds
    }
}
