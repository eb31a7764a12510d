//! Values, steps and errors as text: a table, `plain`, LaTeX, Markdown or JSON.

mod abridged;
mod block;
mod cases;
mod comment;
mod data;
mod description;
pub mod diagnostic;
mod draw;
mod formula;
mod frame;
mod json;
mod latex;
mod legend;
pub mod markdown;
mod notation;
pub mod picture;

mod steps;
mod style;
mod table;
#[cfg(test)]
mod tests;
#[cfg(target_family = "wasm")]
pub mod typeset;
pub mod wrap;

pub use comment::Comment;
pub use notation::SessionNames;
pub use steps::END_OF_STEP;
pub use style::{Format, Style};

use self::abridged::ON_A_SCREEN;
use self::latex::Latex;
use self::notation::Typed;
use crate::base::{Control, Result};
use crate::eval::Finding;
use crate::eval::shown::{Case, Shown};
use crate::eval::{Outcome, Verdict};
use crate::explain::Step;
use crate::linear::spaces::Space;
use crate::linear::spectrum::describe::Fact;
use crate::plot::Picture;
use crate::scalar::spelling::WHOLE;
use crate::scalar::tree::Base;
use crate::scalar::{AnyMatrix, AnyRing, Printer, Sink, TextRole, View};
use crate::value::Value;

/// Something to show on standard output.
#[derive(Clone, Copy)]
pub enum Printable<'a> {
    /// A value, with the name it was assigned to if it was.
    Value(Option<&'a str>, &'a Value),
    Steps(&'a [Step]),
    /// The value that a working arrived at.
    Worked(&'a [Step], &'a Value),
    Verdict(&'a Verdict),
    Cases(&'a [Case]),
    Description(&'a [Fact]),
    Picture(&'a Picture),
    Comment(&'a Comment),
    /// The end of a page of a sheet.
    NewPage,
    /// A blank line of a script.
    Gap,
    /// A script's statements, as written.
    Code(&'a str),
    /// The answer to a command, already laid out.
    Text(&'a str),
    /// Lines of a handout that are Markdown already.
    Markup(&'a str),
}

impl<'a> Printable<'a> {
    /// What a statement prints wherever it stands. Assignments and the like are shown only at times.
    pub fn result(outcome: &'a Outcome) -> Option<Printable<'a>> {
        match outcome {
            Outcome::Value(value) => Some(Printable::Value(None, value)),
            Outcome::Shown(Shown::Cases(all)) => Some(Printable::Cases(all)),
            Outcome::Shown(Shown::Description(facts)) => Some(Printable::Description(facts)),
            Outcome::Shown(Shown::Picture(picture, file)) => file.is_none().then_some(Printable::Picture(picture)),
            Outcome::Said(text) => Some(Printable::Text(text)),
            Outcome::Shown(Shown::Line(_))
            | Outcome::Nothing
            | Outcome::Asked
            | Outcome::Assigned(..)
            | Outcome::Unpacked(_)
            | Outcome::Defined(_) => None,
        }
    }
}

/// Writes whole lines, each with its line break. A value is seen through `view`. Nothing larger than one scalar
/// or one step is held at a time.
pub fn write(item: Printable, style: &Style, view: &View, ctl: &Control, out: Sink) -> Result<()> {
    with_printer(item, style, view, ctl, &mut |style, printer| in_format(item, style, printer, out))
}

/// Calls `print` with the style and the printer that suit the item.
fn with_printer<T>(
    item: Printable,
    style: &Style,
    view: &View,
    ctl: &Control,
    print: &mut dyn FnMut(&Style, Printer) -> Result<T>,
) -> Result<T> {
    let style = &match item {
        Printable::Value(_, value) | Printable::Worked(_, value) => {
            Style { names: style.names.for_value(value), ..*style }
        }
        _ => *style,
    };
    let (notation, unknown) =
        (Typed { names: style.names, most: WHOLE, has_signs: false, is_drawn: false }, style.names.unknown());
    let image =
        |base: &Base| if let Base::Root(root) = base { Base::numbered(*root, unknown, usize::MAX) } else { None };
    print(style, Printer { notation: &notation, view, image: &image, ctl })
}

fn in_format(item: Printable, style: &Style, printer: Printer, out: Sink) -> Result<()> {
    let named;
    let item = match (item, style.format) {
        (Printable::Steps(steps), Format::Table | Format::Latex | Format::Markdown) => {
            named = legend::named(steps, style.format != Format::Table || !style.ascii, printer.ctl)?;
            Printable::Steps(&named)
        }
        _ => item,
    };
    let typeset = Printer { notation: &Latex { most: if style.shortens() { ON_A_SCREEN } else { WHOLE } }, ..printer };
    match style.format {
        Format::Table | Format::Plain => terminal(item, style, printer, out),
        Format::Latex => latex::write(item, typeset, out),
        Format::Markdown => markdown::write(item, typeset, out),
        Format::Json => json::write(item, printer, out),
        Format::Csv | Format::Mtx => data::write(item, style, printer, out),
    }
}

pub fn render(item: Printable, style: &Style, view: &View, ctl: &Control) -> Result<String> {
    let mut text = String::new();
    write(item, style, view, ctl, &mut |piece| {
        text += piece;
        Ok(())
    })?;
    Ok(text)
}

/// `name = `, or nothing.
fn label(name: Option<&str>) -> String {
    name.map(|name| format!("{name} = ")).unwrap_or_default()
}

fn put_lines(lines: impl IntoIterator<Item = impl AsRef<str>>, out: Sink) -> Result<()> {
    lines.into_iter().try_for_each(|line| out(line.as_ref()).and_then(|()| out("\n")))
}

/// A subspace as a book writes it, unless it has a matrix that is too large to be read so.
fn as_span(value: &Value) -> Option<Space> {
    const MOST_VECTORS_OR_ENTRIES: usize = 12;
    match (value, value.subspace()?) {
        (Value::Space(space), _) => Some(Space::clone(space)),
        (_, basis) => (basis.count() == 0 || basis.count().max(basis.entries.rows()) <= MOST_VECTORS_OR_ENTRIES)
            .then(|| Space::of_basis(basis)),
    }
}

/// What a matrix means that has rows or columns, but no entries.
fn emptiness(a: &AnyMatrix) -> Option<&'static str> {
    match a.shape() {
        (0, 0) | (1.., 1..) => None,
        (1, 0) => Some("no columns"),
        (_, 0) => Some("no columns: as a basis, it spans {0}"),
        (0, 1) => Some("a column with no entries"),
        (0, _) => Some("no rows: as a basis, it spans {0}"),
    }
}

/// Whether what `printer` prints of a value differs from the value.
fn is_rounded(value: &Value, printer: Printer) -> Result<bool> {
    let mut rounded = false;
    if let View::Decimal(digits) = printer.view
        && !(digits.keeps_whole && matches!(value.ring(), Some(AnyRing::Integers(_) | AnyRing::Residues(_))))
    {
        value.each_scalar(&mut |a| {
            rounded = rounded || printer.view.rounds(a, printer.ctl)?;
            Ok(())
        })?;
    }
    Ok(rounded)
}

/// Runs `write` with `margin` put before each of its lines.
fn indented(margin: &str, out: Sink, write: impl FnOnce(Sink) -> Result<()>) -> Result<()> {
    let mut at_start = true;
    write(&mut |text| {
        for piece in text.split_inclusive('\n') {
            out(if at_start && piece != "\n" { margin } else { "" })?;
            at_start = piece.ends_with('\n');
            out(piece)?;
        }
        Ok(())
    })
}

fn terminal(item: Printable, style: &Style, printer: Printer, out: Sink) -> Result<()> {
    match item {
        Printable::Value(name, value) if style.format == Format::Plain => {
            out(&label(name))?;
            value.write(printer, out)?;
            out("\n")
        }
        Printable::Worked(_, value) if style.format == Format::Plain => {
            terminal(Printable::Value(None, value), style, printer, out)
        }
        Printable::Value(name, value) => table::value(name, value, &[], style, printer, out),
        Printable::Worked(steps, value) => table::value(None, value, steps, style, printer, out),
        Printable::Steps(all) => steps::write(all, style, printer.ctl, out),
        Printable::Verdict(verdict) => {
            let mut lines =
                wrap::words(&style.spelled(&verdict.headline.to_string()), style.width.unwrap_or(usize::MAX), "  ");
            let (word, role) = (
                verdict.finding.word(),
                match verdict.finding {
                    Finding::Proved | Finding::Right => TextRole::Success,
                    Finding::Disproved | Finding::Wrong => TextRole::Failure,
                    Finding::Unclear => TextRole::Marked,
                },
            );
            lines[0] = lines[0].replacen(word, &style.paint(role, word), 1);
            put_lines(lines, out)?;
            let mut values = verdict.counterexample.iter().map(|(name, value)| Printable::Value(Some(name), value));
            indented("  ", out, |out| values.try_for_each(|value| terminal(value, style, printer, out)))
        }
        Printable::Comment(comment) => comment.terminal(style, printer, out),
        Printable::NewPage => out("\u{c}\n"),
        Printable::Cases(all) if style.format == Format::Plain => all.iter().try_for_each(|case| {
            out(&cases::condition(case, true, printer)?.between("", if case.is_bare() { "" } else { ": " }).text)?;
            match &case.answer {
                Ok(value) => value.write(printer, out)?,
                Err(why) => out(why)?,
            }
            out("\n")
        }),
        Printable::Cases(all) => table::cases(all, style, printer, out),
        Printable::Description(facts) if style.format == Format::Plain => description::plain(facts, printer, out),
        Printable::Description(facts) => table::description(facts, style, printer, out),
        Printable::Picture(picture) => put_lines(picture::terminal::lines(picture, style, printer.ctl)?, out),
        Printable::Gap => out("\n"),
        Printable::Code(code) => {
            let coloured = style.code(code, None);
            let marked = |(k, line)| format!("{} {line}", style.paint(TextRole::Frame, if k == 0 { ">" } else { " " }));
            put_lines(coloured.lines().enumerate().map(marked), out)
        }
        Printable::Text(text) | Printable::Markup(text) => put_lines(text.lines().map(|line| style.spelled(line)), out),
    }
}
