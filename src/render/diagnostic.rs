//! Errors, notes and times, for standard error.

use std::time::Duration;

use super::block::spaces;
use super::style::{Format, Style};
use super::wrap;
use crate::base::{Error, Span};
use crate::scalar::TextRole;
use crate::syntax::Passage;

/// Where a statement came from. The prompt has no file name.
#[derive(Clone, Copy)]
pub struct StatementPlace<'a> {
    pub file: Option<&'a str>,
    pub passage: &'a Passage,
}

/// Characters of a long line shown before the fault, and from it on.
const BEFORE: usize = 28;
const AFTER: usize = 40;

/// Messages keep their signs whatever the format of the values.
fn paragraph(lead: (TextRole, &str), text: &str, style: &Style) -> Vec<String> {
    let style = Style { format: Format::Table, ..*style };
    let text = format!("{} {}", style.paint(lead.0, lead.1), style.spelled(text));
    wrap::words(&text, style.width.unwrap_or(usize::MAX), &spaces(lead.1.len() + 1))
}

fn joined(lines: Vec<String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

pub fn note(text: &str, style: &Style) -> String {
    joined(paragraph((TextRole::Marked, "note:"), text, style))
}

pub fn time(elapsed: Duration) -> String {
    match elapsed.as_secs_f64() {
        seconds if seconds < 10.0 => format!("time: {:.3} ms\n", 1000.0 * seconds),
        seconds => format!("time: {seconds:.2} s\n"),
    }
}

pub fn error(error: &Error, origin: Option<StatementPlace>, style: &Style) -> String {
    let mut lines = paragraph((TextRole::Failure, "error:"), &error.message(), style);
    if let Some((origin, span)) = origin.zip(error.span()) {
        lines.extend(place(origin, span, style));
    }
    lines.extend(error.hints().iter().flat_map(|hint| paragraph((TextRole::Frame, "  ="), &hint.to_string(), style)));
    joined(lines)
}

/// `file:line:column`, and the part of that line near the fault, with the fault marked.
fn place(StatementPlace { file, passage }: StatementPlace, span: Span, style: &Style) -> Vec<String> {
    let (before, rest) = passage.text.split_at_checked(span.start).unwrap_or(("", &passage.text));
    let line = passage.line + before.matches('\n').count();
    let (before, rest) = (before.rsplit('\n').next().unwrap_or_default(), rest.split('\n').next().unwrap_or_default());
    let (column, dots) = (before.chars().count() + 1, if style.ascii { "..." } else { "…" });
    let visible =
        |chars: &mut dyn Iterator<Item = char>| chars.map(|c| if c.is_control() { ' ' } else { c }).collect::<String>();
    let fits = column + rest.chars().take(BEFORE + AFTER + 2).count() <= BEFORE + AFTER + 2;
    let (skipped, kept) = if fits { (0, usize::MAX) } else { ((column - 1).saturating_sub(BEFORE), AFTER) };
    let left = format!("{}{}", if skipped > 0 { dots } else { "" }, visible(&mut before.chars().skip(skipped)));
    let right = visible(&mut rest.chars().take(kept)) + if rest.chars().nth(kept).is_some() { dots } else { "" };
    let fault =
        visible(&mut rest.char_indices().take(kept).take_while(|&(at, _)| span.start + at < span.end).map(|(_, c)| c));
    let (bar, marks) = (style.paint(TextRole::Frame, "  |"), "^".repeat(wrap::width(&fault).max(1)));
    let location = file.map(|file| format!("{} {file}:{line}:{column}", style.paint(TextRole::Frame, " -->")));
    let shown = [
        format!("{bar} {left}{right}"),
        format!("{bar} {}{}", spaces(wrap::width(&left)), style.paint(TextRole::Failure, &marks)),
    ];
    location.into_iter().chain(shown).collect()
}
