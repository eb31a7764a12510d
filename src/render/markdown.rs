//! A script as a handout: comments as prose, statements as code, results and steps as math.
//!
//! pandoc makes a PDF with pdfLaTeX, which has signs such as √ and θ only as math. So that is how they are written.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::block::Block;
use super::formula::Typesetter;
use super::latex::lines::{ROOM, within};
use super::latex::source::{self, source};
use super::latex::text::{is_known, needs_math, text, typewritten, with_commands};
use super::{Item, latex, put_lines, wrap};
use crate::base::{Control, Result, words};
use crate::explain::{Phrase, Step};
use crate::scalar::{Pen, Sink};

/// The characters in typewriter type that fit on a line of paper.
const CODE_WIDTH: usize = 66;
/// A longer formula is no matter for paper, and is written as it comes.
const MOST_FITTED: usize = 1 << 16;

/// Each part stands between blank lines, so that it cannot run into the prose around it.
fn paragraph(text: &str, out: Sink) -> Result<()> {
    put_lines(["", text], out)
}

fn math(out: Sink, formula: impl FnOnce(Sink) -> Result<Option<Vec<Block>>>) -> Result<()> {
    out("\n$$\n")?;
    formula(out)?.map_or(Ok(()), |blocks| source::write(&within(&blocks, ROOM), out))?;
    out("\n$$\n")
}

/// Whether math would make it fit for pdfLaTeX. Text in another script needs another engine, and is left as it is.
fn is_mended_by_math(text: &str) -> bool {
    text.contains(needs_math) && text.chars().all(|c| c == '\n' || is_known(c))
}

/// The longest runs of characters that pass the test, and those between them.
fn runs(mut text: &str, test: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = test(text.chars().next()?);
        let run;
        (run, text) = text.split_at(text.find(|c| test(c) != first).unwrap_or(text.len()));
        Some(run)
    })
}

/// A word goes into the math whole, since a digit just after a `$` keeps it from closing.
fn with_signs_as_math(words: &str, rest: fn(&str) -> String) -> String {
    let words = runs(words, |c| c.is_alphanumeric() || needs_math(c));
    words.map(|word| if is_mended_by_math(word) { format!("${}$", text(word)) } else { rest(word) }).collect()
}

/// Words that are to stay text, whatever they hold.
fn escaped(words: &str) -> String {
    fn part(run: &str) -> String {
        let marked = |c| "\\*_`|<[^~&@".contains(c).then_some('\\').into_iter().chain([c]);
        // MathJax reads the finished page, where only code hides a dollar from it.
        if run.starts_with('$') { format!("`{run}`") } else { run.chars().flat_map(marked).collect() }
    }
    with_signs_as_math(&words.replace('−', "-"), |words| runs(words, |c| c == '$').map(part).collect())
}

/// A line of the author's own Markdown. The addresses of its links are left alone.
fn prose(line: &str) -> String {
    let (mut done, mut rest) = (String::new(), line);
    while let Some((start, length)) = first_span(rest) {
        let span = &rest[start..start + length];
        done += &with_signs_as_math(&rest[..start], str::to_owned);
        done += &match span.chars().next() {
            Some('`') if is_mended_by_math(span) => format!("${}$", typewritten(span.trim_matches('`'))),
            Some('$' | '\\') if !span.contains("\\text") => with_commands(span),
            _ => span.into(),
        };
        rest = &rest[start + length..];
    }
    done + &with_signs_as_math(rest, str::to_owned)
}

/// Where the first math, code or address of a line starts, and its length.
fn first_span(line: &str) -> Option<(usize, usize)> {
    const MARKS: [[&str; 2]; 6] = [["$$", "$$"], ["$", "$"], ["``", "``"], ["`", "`"], ["\\(", "\\)"], ["](", ")"]];
    line.char_indices().find_map(|(start, _)| {
        let [open, close] = MARKS.iter().find(|[open, _]| line[start..].starts_with(open))?;
        Some((start, open.len() + line[start + open.len()..].find(close)? + close.len()))
    })
}

/// Whether a line of prose opens or closes a block of math or code, inside which nothing may be changed.
pub fn is_edge_of_block(line: &str) -> bool {
    line.matches("$$").count() % 2 == 1 || line.trim_start().starts_with("```")
}

fn code(language: &str, code: &str, out: Sink) -> Result<()> {
    if is_mended_by_math(code) {
        let line = |line: &str| format!("${}$", typewritten(if line.is_empty() { " " } else { line }));
        let lines = code.lines().flat_map(|line| wrap::words(line, CODE_WIDTH, "    "));
        return paragraph(&words::joined(lines.map(|own| line(&own)), "  \n"), out);
    }
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    paragraph(&format!("{fence}{language}\n{code}\n{fence}"), out)
}

/// The paragraph that shows the picture in this file.
pub fn image(path: &Path) -> String {
    let encoded = |&byte: &u8| match char::from(byte) {
        c if std::path::is_separator(c) => "/".into(),
        c if c.is_ascii_alphanumeric() || "-_.".contains(c) => c.to_string(),
        _ => format!("%{byte:02X}"),
    };
    format!("\n![]({})", String::from_iter(path.as_os_str().as_encoded_bytes().iter().map(encoded)))
}

/// The paragraph for a note or an error, which a page must not lose: an answer may hold only under it.
pub fn remark(kind: &str, text: &str) -> String {
    format!("\n*{kind}:* {}", escaped(text))
}

fn step(step: &Step, ctl: &Control, out: Sink) -> Result<()> {
    super::steps::reserve(step, ctl)?;
    let Step::Text(phrases) = step else {
        return latex::steps::displays(step).into_iter().try_for_each(|display| math(out, |_| Ok(Some(display))));
    };
    let part = |phrase: &Phrase| match phrase {
        Phrase::Words(words) => escaped(words),
        Phrase::Math(formula) => format!("${}$", source(&latex::LATEX.typeset(formula))),
    };
    paragraph(&phrases.iter().map(part).collect::<String>(), out)
}

pub fn write(item: Item, pen: Pen, out: Sink) -> Result<()> {
    match item {
        Item::Value(..) | Item::Worked(..) | Item::Cases(_) | Item::Description(_) => {
            math(out, |out| source::compose(MOST_FITTED, out, &mut |out| latex::formula(item, pen, out)))
        }
        Item::Steps(steps) => steps.iter().try_for_each(|each| step(each, pen.ctl, out)),
        Item::Verdict(verdict) => {
            paragraph(&escaped(&verdict.headline), out)?;
            verdict.counterexample.iter().try_for_each(|(name, value)| write(Item::Value(Some(name), value), pen, out))
        }
        Item::Comment(text) => put_lines([prose(text.strip_prefix(' ').unwrap_or(text))], out),
        Item::Picture(picture) => {
            let image = BASE64_STANDARD.encode(super::picture::svg::source(picture, pen.ctl)?);
            paragraph(&format!("![](data:image/svg+xml;base64,{image})"), out)
        }
        Item::Gap => out("\n"),
        Item::Code(statements) => code("ringmat", statements, out),
        Item::Text(text) => code("text", text.trim_end(), out),
        Item::Markup(text) => put_lines([text], out),
    }
}
