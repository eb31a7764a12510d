//! An item in each of the forms that a notebook can show, none so large that a browser would hang on it.

use std::collections::BTreeMap;

use crate::base::{Control, Error, Result, words};
use crate::render::{self, Format, Printable, Style, picture};
use crate::session::Manner;

/// The text of each form, by its media type.
pub type Bundle = BTreeMap<&'static str, String>;

pub const PLAIN: &str = "text/plain";
const MARKDOWN: &str = "text/markdown";

/// The columns of a cell's output in a window of the usual size.
const WIDTH: usize = 100;
/// Longer text is cut off.
const MOST_TEXT: usize = 1 << 20;
/// MathJax takes seconds over this much. Anything longer is shown as text alone.
const MOST_MATH: usize = 48 << 10;
/// MathJax gives up on a formula with more than about this after one of its macros.
const MOST_AFTER_A_MACRO: usize = 5000;

pub fn style(format: Format) -> Style {
    Style { format, width: Some(WIDTH), in_browser: true, ..Style::default() }
}

enum Rendered {
    Whole(String),
    /// The start of what is too long.
    Cut(String),
}

fn rendered(item: Printable, style: Style, manner: Manner, most: usize, ctl: &Control) -> Result<Rendered> {
    let style = Style { whole: manner.whole, names: manner.names, ..style };
    let (mut text, mut is_cut) = (String::new(), false);
    let outcome = render::write(item, &style, manner.view, ctl, &mut |piece| {
        let fitting = piece.floor_char_boundary(most - text.len());
        text += &piece[..fitting];
        is_cut |= fitting < piece.len();
        if is_cut { Err(Error::interrupted()) } else { Ok(()) }
    });
    if is_cut { Ok(Rendered::Cut(text)) } else { outcome.map(|()| Rendered::Whole(text)) }
}

/// Whole lines, in the format that the session asks for.
pub fn text(item: Printable, manner: Manner, ctl: &Control) -> Result<String> {
    // A format other than the table was chosen for its text, which is to be copied as a pipe would give it.
    let style = Style { in_browser: false, ..style(manner.format) };
    Ok(match rendered(item, style, manner, MOST_TEXT, ctl)? {
        Rendered::Whole(text) => text,
        Rendered::Cut(text) => format!(
            "{text}…\n(cut off after {}; run as a script, this prints whole, and :save keeps a value)\n",
            words::bytes(MOST_TEXT)
        ),
    })
}

fn suits_mathjax(formula: &str) -> bool {
    let first_macro = ["\\pmod", "\\boxed"].iter().filter_map(|name| formula.find(name)).min();
    first_macro.is_none_or(|start| formula.len() - start <= MOST_AFTER_A_MACRO)
}

pub fn of(item: Printable, manner: Manner, ctl: &Control) -> Result<Bundle> {
    let math = |format| {
        rendered(item, style(format), manner, MOST_MATH, ctl).map(|rendered| match rendered {
            Rendered::Whole(text) => text.lines().all(suits_mathjax).then_some(text),
            Rendered::Cut(_) => None,
        })
    };
    let rich = match item {
        _ if manner.format != Format::Table => None,
        Printable::Picture(picture) => Some(("image/svg+xml", picture::svg::source(picture, ctl)?)),
        Printable::Value(..) | Printable::Worked(..) | Printable::Cases(_) | Printable::Description(_) => {
            math(Format::Latex)?.map(|math| ("text/latex", format!("$\\displaystyle {}$", math.trim_end())))
        }
        _ => math(Format::Markdown)?.map(|markdown| (MARKDOWN, markdown)),
    };
    let mut bundle = Bundle::from_iter(rich.filter(|(_, text)| text.len() <= MOST_TEXT));
    bundle.insert(PLAIN, text(item, manner, ctl)?.trim_end_matches('\n').into());
    Ok(bundle)
}

/// Puts the next lines of a script after those in `bundle`. A form that either lacks is dropped.
pub fn append(bundle: &mut Bundle, next: &Bundle) {
    bundle.retain(|form, _| next.contains_key(form));
    for (form, text) in bundle {
        text.extend([if *form == PLAIN { "\n" } else { "" }, &next[form]]);
    }
}
