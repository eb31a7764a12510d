//! An item in each of the forms that a notebook can show, none so large that a browser would hang on it.

use std::collections::BTreeMap;

use crate::base::{Control, Result};
use crate::render::{Format, Printable, Style, picture};
use crate::session::Manner;
use crate::session::excerpt::{self, Excerpt, MOST_TEXT};

/// The text of each form, by its media type.
pub type Bundle = BTreeMap<&'static str, String>;

pub const PLAIN: &str = "text/plain";
const MARKDOWN: &str = "text/markdown";

/// The columns of a cell's output in a window of the usual size.
const WIDTH: usize = 100;
/// MathJax takes seconds over this much. Anything longer is shown as text alone.
const MOST_MATH: usize = 48 << 10;
/// MathJax gives up on a formula with more than about this after one of its macros.
const MOST_AFTER_A_MACRO: usize = 5000;

pub fn style(format: Format) -> Style {
    Style { format, width: Some(WIDTH), in_browser: true, ..Style::default() }
}

/// Whole lines, in the format that the session asks for.
pub fn text(item: Printable, manner: Manner, ctl: &Control) -> Result<String> {
    // A format other than the table was chosen for its text, which is to be copied as a pipe would give it.
    let style = Style { in_browser: false, ..style(manner.format) };
    excerpt::text(item, style, manner, ctl)
}

fn suits_mathjax(formula: &str) -> bool {
    let first_macro = ["\\pmod", "\\boxed"].iter().filter_map(|name| formula.find(name)).min();
    first_macro.is_none_or(|start| formula.len() - start <= MOST_AFTER_A_MACRO)
}

pub fn of(item: Printable, manner: Manner, ctl: &Control) -> Result<Bundle> {
    let math = |format| {
        let excerpt = Excerpt::of(item, style(format), manner, MOST_MATH, ctl);
        excerpt.map(|excerpt| excerpt.whole().filter(|text| text.lines().all(suits_mathjax)))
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
