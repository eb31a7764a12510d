//! A script's own lines on the page: its comments with their holes filled, and its code where that is echoed.

use super::{Flow, Runner, Script};
use crate::base::{Phrase, Result};
use crate::eval::{Filling, Origin};
use crate::render::diagnostic::StatementPlace;
use crate::render::{Comment, Format, Printable, markdown};
use crate::syntax::Passage;

#[derive(Clone, Copy, Default, PartialEq)]
enum Line {
    #[default]
    Blank,
    Prose,
    Other,
}

/// What has been shown so far.
#[derive(Clone, Default)]
pub struct Listing {
    last: Line,
    /// Whether the comments have opened a block of Markdown's math or code.
    is_in_block: bool,
}

impl Listing {
    pub fn follow(&mut self, item: Printable) {
        self.last = match item {
            Printable::Gap | Printable::NewPage => Line::Blank,
            Printable::Comment(_) => Line::Prose,
            _ => Line::Other,
        };
    }
}

impl Runner {
    pub(super) fn list(&mut self, item: Printable) -> Result<Flow> {
        self.listing.follow(item);
        self.try_to_show(item)
    }

    /// A blank line, unless there is one.
    pub(super) fn end_paragraph(&mut self) -> Flow {
        match std::mem::take(&mut self.listing.last) {
            Line::Blank => Ok(()),
            _ => self.show(Printable::Gap),
        }
    }

    /// Shows the passage, if the script's lines are shown. A question's number goes before the comment that opens it.
    pub(super) fn show_source(&mut self, script: &Script, passage: &Passage, opens_question: bool) -> Flow {
        if !self.echoes(script) && self.settings.sheet.is_none() {
            return Ok(());
        }
        let shown = self.source(script, passage, opens_question);
        shown.unwrap_or_else(|error| self.fail(&error, Some(StatementPlace { file: script.name.as_deref(), passage })))
    }

    fn source(&mut self, script: &Script, passage: &Passage, opens_question: bool) -> Result<Flow> {
        let (is_prose, is_in_block) = (self.settings.sheet.is_some(), self.listing.is_in_block);
        self.listing.is_in_block =
            passage.pieces.is_empty() && is_in_block != passage.comment().is_some_and(markdown::is_edge_of_block);
        let lead = opens_question.then(|| self.agenda.next_number());
        let parts = match passage.comment() {
            _ if !passage.pieces.is_empty() && lead.is_some() => Vec::new(),
            // The code of a question would give its answer away.
            _ if !passage.pieces.is_empty() && (is_prose || passage.asks(&self.ctl)) => return Ok(Ok(())),
            _ if !passage.pieces.is_empty() => {
                let flow = self.list(Printable::Code(passage.text.trim_end()))?;
                return Ok(flow.and_then(|()| if self.settings.present { self.front_end.pause() } else { Ok(()) }));
            }
            Some(comment) if passage.line == 1 && comment.starts_with('!') => return Ok(Ok(())),
            Some(_) => self.filled(script, passage)?,
            None if is_prose => return Ok(self.end_paragraph()),
            None => return self.list(Printable::Gap),
        };
        // In Markdown, prose right after a formula would run into it.
        let is_apart = self.listing.last == Line::Other && (is_prose || self.settings.format == Format::Markdown);
        if (is_apart || lead.is_some())
            && let stopped @ Err(_) = self.end_paragraph()
        {
            return Ok(stopped);
        }
        self.list(Printable::Comment(&Comment { lead, parts, is_prose, is_in_block }.with_brackets()))
    }

    fn filled(&mut self, script: &Script, passage: &Passage) -> Result<Vec<Phrase<Filling>>> {
        let storage = self.storage.clone();
        let origin = Origin { folder: script.folder_in(&*storage), saved_format: None };
        let parts = passage.comment_parts(&self.ctl)?;
        let part = |part| match part {
            Phrase::Words(words) | Phrase::Code(words) => Ok(Phrase::Words(words)),
            Phrase::Math(hole) => {
                self.working(|environment, ctl| environment.fill(hole, origin, ctl)).map(Phrase::Math)
            }
        };
        parts.into_iter().map(part).collect()
    }
}
