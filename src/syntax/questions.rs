//! Questions that are put to a person, and the holes in the comments that word them.

use pest::Parser;

use super::tree::{Expr, Proof, Statement};
use super::{Builder, Grammar, Passage, Rule, Scanner, child, diagnosis, parse};
use crate::base::{Control, Error, Phrase, Result, Span};

#[derive(Clone, Debug)]
pub enum Question {
    Value(Expr),
    /// True or false?
    Claim(Proof),
}

#[derive(Debug)]
pub enum QuestionAction {
    Ask(Question),
    Answer(Expr),
    Hint,
    Reveal,
    /// Puts its matrix on the board.
    Reduce,
}

const OPEN: &str = "{@";
const CLOSE: &str = "@}";

impl Passage {
    /// Whether one of its statements is an `ask`.
    pub fn asks(&self, ctl: &Control) -> bool {
        let mut candidates = self.pieces.iter().filter(|piece| self.text[piece.span.start..].starts_with("ask"));
        candidates.any(|piece| matches!(parse(&self.text, piece, ctl), Ok(Statement::Question(_))))
    }

    /// The words and the holes of its comment. Between backquotes, a hole is text.
    pub fn comment_parts(&self, ctl: &Control) -> Result<Vec<Phrase<Expr>>> {
        let text = self.text.trim_end();
        let mut done = text.len() - self.comment().map_or(0, str::len);
        let mut parts = Vec::new();
        loop {
            let rest = &text[done..];
            let is_hole = |&(at, _): &(usize, &str)| rest[..at].matches('`').count().is_multiple_of(2);
            let Some((at, _)) = rest.match_indices(OPEN).find(is_hole) else {
                parts.push(Phrase::Words(rest.into()));
                return Ok(parts);
            };
            let start = done + at + OPEN.len();
            let length = text[start..].find(CLOSE).ok_or_else(|| {
                Error::new("this hole is never closed").hint(format!("add its {CLOSE}")).at(Span::new(done + at, start))
            })?;
            let hole = hole(text, Span::new(start, start + length), ctl)?;
            parts.extend([Phrase::Words(rest[..at].into()), Phrase::Math(hole)]);
            done = start + length + CLOSE.len();
        }
    }
}

fn hole(text: &str, span: Span, ctl: &Control) -> Result<Expr> {
    let source = &text[span.start..span.end];
    // The scanner bounds the depth of the brackets, which pest does not.
    if let Some(fault) = Scanner::passages(source).flat_map(|own| own.pieces).find_map(|piece| piece.fault) {
        return Err(fault.moved_to(span));
    }
    let mut pairs =
        Grammar::parse(Rule::hole, source).map_err(|error| diagnosis::explain(&error, source, span.start))?;
    Builder { text, offset: span.start, ctl, pasted: None, i_is_unit: false, compares: false, lower_sign: None }
        .answers(child(&mut pairs))
}
