//! Values in the `table` format, fitted to the terminal if there is one.

mod corners;
mod legend;
mod matrix;

use std::cell::Cell;

use super::abridged::{self, MOST_ENTRIES, MOST_LINES, ON_A_SCREEN};
use super::cases::{condition, contents};
use super::legend::DECIMALS;
use super::notation::Typed;
use super::style::Style;
use super::{as_span, description, indented, is_rounded, label, put_lines, wrap};
use crate::base::{Error, Result};
use crate::eval::shown::Case;
use crate::explain::Step;
use crate::linear::spaces::Space;
use crate::linear::spectrum::describe::Fact;
use crate::ring::Symbol;
use crate::scalar::spelling::{self, WHOLE};
use crate::scalar::{AnyMatrix, Printer, Scalar, Sink, Text, TextRole, View};
use crate::value::{Tuple, Value};

pub fn value(
    name: Option<&str>,
    value: &Value,
    working: &[Step],
    style: &Style,
    printer: Printer,
    out: Sink,
) -> Result<()> {
    on_a_page(&abridged::note(name, value), style, printer, out, &|page, out| {
        TablePage { name, working, label: String::new(), ..*page }.with_legend(
            value,
            &|page, out| page.labelled(value, out),
            true,
            out,
        )
    })
}

/// A line for each case, or a block under its condition.
pub fn cases(all: &[Case], style: &Style, printer: Printer, out: Sink) -> Result<()> {
    let each = |page: &TablePage, case: &Case, out: Sink| {
        if case.is_bare() {
            return page.wrapped("", &condition(case, style.is_ascii(), page.printer)?, out);
        }
        let mut text = condition(case, style.is_ascii(), page.printer)?.between("", ":");
        match &case.answer {
            Ok(value) if matches!(value.plain(), Value::Matrix(_) | Value::Tuple(_)) && !value.is_subspace() => {
                page.wrapped("", &text, out)?;
                return indented("  ", out, |out| page.with_printer(page.printer, 2).labelled(value, out));
            }
            Ok(value) => text.append(&page.inline(value)?.between(" ", "")),
            Err(why) => text.append(&Text::words(&format!(" {}", style.spelled(why)))),
        }
        page.wrapped("", &text, out)
    };
    let (contents, body) =
        (contents(all)?, |page: &TablePage, out: Sink| all.iter().try_for_each(|case| each(page, case, out)));
    let note = "(shortened; :show cases(…) prints it whole)";
    on_a_page(note, style, printer, out, &|page, out| page.with_legend(&contents, &body, false, out))
}

pub fn description(facts: &[Fact], style: &Style, printer: Printer, out: Sink) -> Result<()> {
    let each = |page: &TablePage, fact: &Fact, out: Sink| {
        page.wrapped(
            &format!("{}: ", fact.name),
            &description::value(fact, &|words| style.spelled(words), page.printer)?,
            out,
        )
    };
    let body = |page: &TablePage, out: Sink| facts.iter().try_for_each(|fact| each(page, fact, out));
    let contents = description::contents(facts)?;
    let note = "(shortened; :show describe(…) prints it whole)";
    on_a_page(note, style, printer, out, &|page, out| page.with_legend(&contents, &body, false, out))
}

type TableBody<'a> = &'a dyn Fn(&TablePage, Sink) -> Result<()>;

/// The note follows if anything was shortened.
fn on_a_page(note: &str, style: &Style, printer: Printer, out: Sink, body: TableBody) -> Result<()> {
    let most = if style.shortens() { ON_A_SCREEN } else { WHOLE };
    let typed = Typed { names: style.names, most, has_signs: !style.is_ascii(), is_drawn: false };
    let (printer, room, has_gap) =
        (Printer { notation: &typed, ..printer }, style.width.unwrap_or(usize::MAX), &Cell::new(false));
    body(
        &TablePage { name: None, working: &[], bar: None, label: String::new(), typed, printer, room, style, has_gap },
        out,
    )?;
    let lines = if has_gap.get() { wrap::words(&style.spelled(note), room, " ") } else { Vec::new() };
    put_lines(lines.iter().map(|line| style.paint(TextRole::Faint, line)), out)
}

struct TablePage<'a> {
    name: Option<&'a str>,
    /// What was shown before the value.
    working: &'a [Step],
    /// The columns of a matrix that stand before its bar.
    bar: Option<usize>,
    /// What stands before the value.
    label: String,
    typed: Typed,
    printer: Printer<'a>,
    room: usize,
    style: &'a Style,
    /// Whether anything has been left out.
    has_gap: &'a Cell<bool>,
}

/// Whether a tuple reads well on one line: it has no labels, and nothing in it needs a table.
fn is_flat(value: &Value) -> bool {
    match value {
        Value::Scalar(_) | Value::Boolean(_) | Value::Identity(_) => true,
        Value::Known(known) => !value.is_subspace() && value.bar().is_none() && is_flat(&known.plain),
        Value::Space(_) | Value::Set(_) => false,
        Value::Matrix(a) => a.rows() <= 1 && a.cols() <= 12,
        Value::Tuple(tuple) => {
            tuple.parts().len() <= 12 && tuple.parts().iter().all(|part| part.label.is_none() && is_flat(&part.value))
        }
    }
}

/// A tuple that takes a line or more for each part.
fn is_block(value: &Value) -> bool {
    matches!(value.plain(), Value::Tuple(_)) && !is_flat(value)
}

impl TablePage<'_> {
    fn painted(&self, text: &Text) -> String {
        self.has_gap.update(|before| before || text.holds(TextRole::Gap));
        self.style.painted(text)
    }

    /// Dots for what is left out.
    fn gap(&self, dots: &str) -> Text {
        Text::in_role(TextRole::Gap, self.style.pick(dots, "..."))
    }

    /// A remark that does not keep the value from being pasted back.
    fn comment(&self, text: &str) -> String {
        self.style.paint(TextRole::Faint, &format!("# {}", self.style.spelled(text)))
    }

    /// Whole lines, broken between terms. `label` is left unpainted.
    fn wrapped(&self, label: &str, text: &Text, out: Sink) -> Result<()> {
        put_lines(wrap::lines(&text.between(label, ""), self.room, "  ").iter().map(|line| self.painted(line)), out)
    }

    /// Under its name, with `≈` if it is rounded.
    fn labelled(&self, value: &Value, out: Sink) -> Result<()> {
        let label = match (!is_block(value) && is_rounded(value, self.printer)?, self.name) {
            (true, Some(name)) => format!("{name} {} ", self.style.spelled("≈")),
            (true, None) => self.style.spelled("≈ "),
            (false, name) => label(name),
        };
        TablePage { label, ..*self }.value(value, out)
    }

    fn value(&self, value: &Value, out: Sink) -> Result<()> {
        match value {
            _ if let Some(space) = as_span(value) => self.wrapped(&self.label, &self.span(&space)?, out),
            _ if let Some(basis) = value.subspace() => {
                TablePage { label: format!("{}{}(", self.label, self.printer.notation.function("span")), ..*self }
                    .fitted(&basis.entries, out)?;
                put_lines([")"], out)
            }
            Value::Known(known) => {
                TablePage { bar: value.bar(), label: self.label.clone(), ..*self }.value(&known.plain, out)
            }
            Value::Matrix(a) if a.area() > 0 => self.fitted(a, out),
            Value::Matrix(a) if let Some(meaning) = super::emptiness(a) => put_lines(
                [format!("{}{}  {}", self.label, self.painted(&self.inline(value)?), self.comment(meaning))],
                out,
            ),
            Value::Tuple(tuple) if !is_flat(value) => self.parts(tuple, out),
            Value::Scalar(a) if matches!(self.printer.view, View::Angle) && a.is_constant() => {
                self.wrapped(&self.label, &self.inline(value)?, out)?;
                let turn = Scalar::integer(180).div(&Scalar::indeterminate(Symbol::pi()), self.printer.ctl)?;
                let (degrees, printer) = (a.mul(&turn, self.printer.ctl)?, Printer { view: &DECIMALS, ..self.printer });
                let about = if DECIMALS.rounds(&degrees, printer.ctl)? { "about " } else { "" };
                put_lines([self.comment(&format!("{about}{} degrees", printer.text(&degrees)?.text))], out)
            }
            _ => self.wrapped(&self.label, &self.inline(value)?, out),
        }
    }

    fn inline(&self, value: &Value) -> Result<Text> {
        let mut text = match value.plain() {
            _ if let Some(space) = as_span(value) => return self.span(&space),
            Value::Scalar(a) => self.printer.text(a)?,
            Value::Matrix(a) => self.printer.matrix_text(a, None)?,
            Value::Identity(c) if !c.is_one() => {
                let mut text = spelling::text(c, &self.typed).unbroken();
                text.append(&self.printer.modulus(&c.ring()));
                return Ok(text.between("(", ")*I"));
            }
            Value::Tuple(tuple) => {
                let parts = tuple.values().map(|part| self.inline(part)).collect::<Result<Vec<_>>>()?;
                return Ok(Text::joined(parts, ", ").between("(", if tuple.parts().len() == 1 { ",)" } else { ")" }));
            }
            other => return Ok(other.written(&self.typed).into()),
        };
        value.ring().inspect(|ring| text.append(&self.printer.modulus(ring)));
        Ok(text)
    }

    fn span(&self, space: &Space) -> Result<Text> {
        if space.family().count() == 0 {
            return Ok("{0}".into());
        }
        let vectors = space.family().vectors(self.printer.ctl)?.into_iter().map(|vector| self.inline(&vector.into()));
        let mut text = Text::joined(vectors.collect::<Result<Vec<_>>>()?, ", ");
        if let Some(all) = space.named_variables() {
            let names = Text::joined(all.into_iter().map(|x| Text::letter(x, &self.typed)), ", ");
            text.append(&names.unbroken().between(" as functions of ", ""));
        }
        Ok(text.between(&format!("{}{{", self.printer.notation.function("span")), "}"))
    }

    /// A line or a block for each part, and a blank line between parts that have parts of their own.
    fn parts(&self, tuple: &Tuple, out: Sink) -> Result<()> {
        let heading = self.label.trim_end();
        let is_index = |label: &str| label.starts_with('[');
        put_lines((!heading.is_empty() && !is_index(heading)).then_some(heading), out)?;
        let most = if self.style.shortens() { MOST_LINES } else { usize::MAX };
        for (k, part) in tuple.parts().iter().enumerate().take(most) {
            put_lines((is_block(&part.value) && k > 0).then_some(""), out)?;
            let name = part.label.clone().unwrap_or_else(|| format!("[{}]", k + 1));
            TablePage { name: Some(&name), label: String::new(), ..*self }.labelled(&part.value, out)?;
        }
        put_lines((tuple.parts().len() > most).then(|| self.painted(&self.gap("⋮"))), out)
    }

    /// Whole, unless that would scroll a terminal too far.
    fn fitted(&self, a: &AnyMatrix, out: Sink) -> Result<()> {
        if !self.style.shortens() && a.is_vast() {
            out(&self.label).and_then(|()| self.printer.matrix(a, out))?;
            return put_lines([self.modulus(a)], out);
        }
        if !self.style.shortens() {
            return self.matrix(a, out);
        }
        let (mut text, mut lines) = (String::new(), 0);
        if a.area() <= MOST_ENTRIES {
            let result = self.matrix(a, &mut |piece| {
                text += piece;
                lines += piece.matches('\n').count();
                if lines > MOST_LINES { Err(Error::interrupted()) } else { Ok(()) }
            });
            if lines <= MOST_LINES {
                return result.and_then(|()| out(&text));
            }
        }
        self.corners(a, out)
    }
}
