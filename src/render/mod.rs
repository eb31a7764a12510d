//! Values, steps and errors as text: a table, `plain`, LaTeX, Markdown or JSON.

mod block;
pub mod diagnostic;
mod formula;
mod grid;
mod json;
mod latex;
mod latex_steps;
mod markdown;
mod steps;
mod style;
mod table;
#[cfg(test)]
mod tests;
pub mod wrap;

pub use style::{Format, Role, Style};

use crate::base::{Control, Result};
use crate::eval::{Value, Verdict};
use crate::explain::Step;
use crate::scalar::spelling::Plain;

/// Something to show on standard output.
#[derive(Clone, Copy)]
pub enum Item<'a> {
    /// A value, with the name it was assigned to if it was.
    Value(Option<&'a str>, &'a Value),
    Steps(&'a [Step]),
    Verdict(&'a Verdict),
    /// What follows the `#` of a script's comment line.
    Comment(&'a str),
    /// A blank line of a script.
    Gap,
    /// A script's statements, as written.
    Code(&'a str),
    /// The answer to a command, already laid out.
    Text(&'a str),
}

/// Whole lines, each with its line break.
pub fn render(item: Item, style: &Style, ctl: &Control) -> Result<String> {
    let lines = match style.format {
        Format::Table | Format::Plain => terminal(item, style, ctl)?,
        Format::Latex => latex::lines(item),
        Format::Markdown => markdown::lines(item),
        Format::Json => json::lines(item),
    };
    Ok(lines.iter().flat_map(|line| [line, "\n"]).collect())
}

fn terminal(item: Item, style: &Style, ctl: &Control) -> Result<Vec<String>> {
    Ok(match item {
        Item::Value(name, value) if style.format == Format::Plain => {
            vec![name.map(|name| format!("{name} = ")).unwrap_or_default() + &value.written(&Plain)]
        }
        Item::Value(name, value) => table::value(name, value, style, ctl)?,
        Item::Steps(all) => steps::lines(all, style),
        Item::Verdict(verdict) => {
            let mut lines = wrap::words(&style.spelled(&verdict.headline), style.width.unwrap_or(usize::MAX), "  ");
            let word = if verdict.is_proved() { ("Proved", Role::Success) } else { ("Disproved", Role::Failure) };
            lines[0] = lines[0].replacen(word.0, &style.paint(word.1, word.0), 1);
            for (name, value) in &verdict.counterexample {
                lines.extend(
                    terminal(Item::Value(Some(name), value), style, ctl)?.iter().map(|line| format!("  {line}")),
                );
            }
            lines
        }
        Item::Comment(text) => vec![style.paint(Role::Comment, &format!("#{text}"))],
        Item::Gap => vec![String::new()],
        Item::Code(code) => {
            let coloured = style.code(code, None);
            let marked = |(k, line)| format!("{} {line}", style.paint(Role::Frame, if k == 0 { ">" } else { " " }));
            coloured.lines().enumerate().map(marked).collect()
        }
        Item::Text(text) => text.lines().map(|line| style.spelled(line)).collect(),
    })
}
