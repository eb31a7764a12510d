//! What a sheet adds to the comments of its script: the answers of its key, and the head and foot of each version.

use super::{Flow, Runner, Script, Stop};
use crate::base::{Phrase, Result};
use crate::eval::{Filling, Origin, Outcome, Report};
use crate::render::{Comment, Printable};

#[derive(Clone, Copy, PartialEq)]
pub enum Sheet {
    Questions,
    WithAnswers,
    WithWorking,
}

impl Runner {
    fn paragraph(&mut self, lead: Option<&str>, part: Option<Phrase<Filling>>) -> Result<Flow> {
        match self.end_paragraph() {
            Ok(()) => self.list(Printable::Comment(&Comment::prose(lead, part))),
            stopped => Ok(stopped),
        }
    }

    /// The answer to the question that has just been asked, if the sheet is a key.
    pub(super) fn show_key(&mut self, script: &Script) -> Result<Flow> {
        let Some(sheet @ (Sheet::WithAnswers | Sheet::WithWorking)) = self.settings.sheet else { return Ok(Ok(())) };
        let storage = self.storage.clone();
        let origin = Origin { folder: script.folder_in(&*storage), saved_format: None };
        let (Report { notes, view, steps, verdicts, .. }, outcome) =
            self.working(|environment, ctl| environment.solution(sheet == Sheet::WithWorking, origin, ctl));
        let mut flow = match outcome? {
            Outcome::Value(value) if steps.is_empty() => {
                let filling = Filling::Value(value, view.or(Some(self.settings.view())));
                self.paragraph(Some("Answer:"), Some(Phrase::Math(filling)))?
            }
            outcome => {
                let lead = if steps.is_empty() { "Answer:" } else { "Solution:" };
                let (text, outcome) = match outcome {
                    Outcome::Said(text) => (Some(Phrase::Code(text)), Outcome::Nothing),
                    other => (None, other),
                };
                let (before, after) = if steps.is_empty() { (text, None) } else { (None, text) };
                let flow = self.paragraph(Some(lead), before)?;
                self.settings.sheet = None;
                let report = Report { view, steps, verdicts, ..Report::default() };
                let shown = self.show_outcome(&report, &Ok(outcome), script, false, true);
                self.settings.sheet = Some(sheet);
                let flow = flow.and(shown?);
                if after.is_some() { flow.and(self.paragraph(Some("Answer:"), after)?) } else { flow }
            }
        };
        // An answer may hold only under its notes.
        for note in notes {
            flow = flow.and(self.paragraph(Some("Note:"), Some(Phrase::Code(note.to_string())))?);
        }
        Ok(flow.and_then(|()| self.end_paragraph()))
    }

    /// One version of what `run` gives, under its number if it has one. The foot tells how to make it again.
    pub fn version(&self, number: Option<u64>, seed: u64, run: impl FnOnce(&mut Runner) -> Flow) -> Flow {
        let mut own = self.clone();
        own.environment.seed(seed);
        own.agenda.numbered = Some(0);
        let line =
            |own: &mut Runner, part| own.paragraph(None, Some(part)).unwrap_or_else(|error| own.fail(&error, None));
        if let Some(number) = number {
            if number > 1 {
                own.show(Printable::NewPage)?;
            }
            line(&mut own, Phrase::Words(format!("## Version {number}")))?;
            own.end_paragraph()?;
        }
        match run(&mut own) {
            Ok(()) | Err(Stop::Quit) => {}
            stopped => return stopped,
        }
        let kind = if own.settings.sheet.is_some_and(|sheet| sheet != Sheet::Questions) { "key; " } else { "" };
        line(&mut own, Phrase::Code(format!("({kind}ringmat {}, seed {seed})", env!("CARGO_PKG_VERSION"))))
    }
}
