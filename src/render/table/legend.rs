//! What follows a value that holds roots: the meaning of their names, and the value in decimals.

use super::{TableBody, TablePage, is_block};
use crate::base::Result;
use crate::render::legend::{DECIMALS, Legend, LegendEntry, SymbolSurvey};
use crate::render::notation::Typed;
use crate::render::{indented, put_lines, wrap};
use crate::ring::Symbol;
use crate::scalar::spelling::{Notation, Shortened};
use crate::scalar::{Printer, Sink, Text, TextRole, collected};
use crate::value::Value;

const WHERE: &str = " where";
/// On a terminal, a longer legend is cut short, and so is a longer definition.
const MOST_ENTRIES: usize = 30;
const LONG_DEFINITION: usize = 1000;
const CUT_SHORT: Shortened = Shortened { digits: 24, terms: 6 };

impl TablePage<'_> {
    pub(super) fn with_printer<'a>(&'a self, printer: Printer<'a>, margin: usize) -> TablePage<'a> {
        TablePage { label: String::new(), printer, room: self.room.saturating_sub(margin), ..*self }
    }

    /// `body` prints the value, or whatever holds the same scalars. It `repeats` in decimals if those help.
    pub(super) fn with_legend(&self, value: &Value, body: TableBody, repeats: bool, out: Sink) -> Result<()> {
        let survey = SymbolSurvey::of(value, self.printer)?;
        let i = Symbol::named("i").filter(|_| self.typed.names.i_is_im && survey.leaves_i_free());
        let shown = if self.printer.view.is_exact() { &survey } else { &SymbolSurvey::default() };
        let earlier = SymbolSurvey::of_steps(self.working, self.typed.is_bookish(), self.printer.ctl)?;
        let legend = Legend::new([&earlier, shown], self.typed.names.unknown(), i, self.typed.most.terms);
        let printer = Printer { image: &|base| legend.image(base), ..self.printer };
        if legend.entries.is_empty() {
            body(&self.with_printer(printer, 0), out)?;
        } else if is_block(value) {
            body(&self.with_printer(printer, 0), out)?;
            put_lines([WHERE.trim_start()], out)?;
        } else {
            // The word ends the value's last line, so that the statement goes on when it is pasted.
            let mut held = "";
            body(&self.with_printer(printer, WHERE.len()), &mut |piece| {
                out(std::mem::replace(&mut held, if piece.ends_with('\n') { "\n" } else { "" }))?;
                out(piece.strip_suffix('\n').unwrap_or(piece))
            })?;
            put_lines([WHERE], out)?;
        }
        indented("  ", out, |out| self.with_printer(printer, 2).entries(&legend, out))?;
        if !repeats || !shown.needs_decimals() {
            return Ok(());
        }
        let decimals = TablePage { name: None, ..self.with_printer(Printer { view: &DECIMALS, ..printer }, 2) };
        // As a comment, it does not keep the value from being pasted back.
        let margin = self.style.paint(TextRole::Faint, "# ");
        if is_block(value) {
            put_lines([String::new(), self.comment("in decimals")], out)?;
        }
        indented(&margin, out, |out| body(&decimals, out))
    }

    pub fn entries(&self, legend: &Legend, out: Sink) -> Result<()> {
        let most = if self.style.shortens() { MOST_ENTRIES } else { usize::MAX };
        for (k, LegendEntry { name, definition, number }) in legend.entries.iter().enumerate().take(most) {
            let mut text = Text::of(definition, &self.typed);
            if self.style.shortens() && text.text.len() > LONG_DEFINITION {
                text = Text::of(&definition.clone().cut(CUT_SHORT.terms), &Typed { most: CUT_SHORT, ..self.typed });
            }
            text.push(if k + 1 < legend.entries.len() { "," } else { "" });
            let gap = if k > 0 && k + 1 == legend.entries.len() { "   " } else { "  " };
            let lines = collected(|out| {
                self.wrapped(&format!("{} = ", self.painted(&Text::letter(*name, &self.typed))), &text, out)
            });
            out(lines.trim_end())?;
            if let Some(number) = number {
                let decimal =
                    self.comment(&format!("≈ {}", Printer { view: &DECIMALS, ..self.printer }.text(number)?.text));
                let fits = lines.lines().last().map_or(0, wrap::width) + gap.len() + wrap::width(&decimal) <= self.room;
                out(if fits { gap } else { "\n  " }).and_then(|()| out(&decimal))?;
            }
            out("\n")?;
        }
        put_lines((legend.entries.len() > most).then(|| self.painted(&self.gap("⋮"))), out)
    }
}
