//! A script as a handout: comments as prose, statements as code, results and steps as math.
//!
//! pandoc makes a PDF with pdfLaTeX, which has signs such as √ and θ only as math. So that is how they are written.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::block::Block;
use super::formula::Typesetter;
use super::latex::lines::{ROOM, within};
use super::latex::source::{Dialect::Markdown, compose};
use super::latex::text::{is_known, needs_math, sign, text};
use super::{Printable, latex, put_lines, wrap};
use crate::base::{Control, Error, Result, words};
use crate::explain::{Phrase, Step};
use crate::scalar::{Printer, Sink};

/// The characters in typewriter type that fit on a line of paper.
const CODE_WIDTH: usize = 66;
/// A longer formula is no matter for paper, and is written as it comes.
const MOST_FITTED: usize = 1 << 16;

/// While a line of prose is worked on, these stand for a hole in it, and for words that are not the author's.
pub(super) const HOLE: char = '\u{fffc}';
pub(super) const TEXT: char = '\u{fffb}';

/// Each part stands between blank lines, so that it cannot run into the prose around it.
fn paragraph(text: &str, out: Sink) -> Result<()> {
    put_lines(["", text], out)
}

fn math(out: Sink, formula: impl FnOnce(Sink) -> Result<Option<Vec<Block>>>) -> Result<()> {
    out("\n$$\n")?;
    formula(out)?.map_or(Ok(()), |blocks| Markdown.write(&within(&blocks, ROOM), out))?;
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

fn as_math(words: &str) -> String {
    format!("${}$", Markdown.spelled(&text(words)))
}

/// More backticks than any run of them in the code, and at least `least`.
fn fence(code: &str, least: usize) -> String {
    "`".repeat(code.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

/// A line of code with each of its spaces. Only its signs are math, so nothing in it can end a formula.
fn code_with_signs(code: &str) -> String {
    let span = |run: &str| {
        let (fence, margin) = (fence(run, 1), if run.contains('`') { " " } else { "" });
        format!("{fence}{margin}{}{margin}{fence}", run.replace(' ', "\u{a0}"))
    };
    runs(code, needs_math).map(|run| if run.starts_with(needs_math) { as_math(run) } else { span(run) }).collect()
}

/// MathJax and GitHub look for math in the finished page, where only code hides these marks from them.
fn hiding(marks: &str, words: &str, rest: fn(&str) -> String) -> String {
    let is_mark = |c| marks.contains(c);
    runs(words, is_mark).map(|run| if run.starts_with(is_mark) { format!("`{run}`") } else { rest(run) }).collect()
}

/// A word goes into the math whole, since a digit just after a `$` keeps it from closing.
fn with_signs_as_math(words: &str, rest: &dyn Fn(&str) -> String) -> String {
    let words = runs(words, |c| c.is_alphanumeric() || needs_math(c));
    words.map(|word| if is_mended_by_math(word) { as_math(word) } else { rest(word) }).collect()
}

/// Words that are to stay text, whatever they hold.
pub(super) fn escaped(words: &str) -> String {
    // pandoc would curl quotes, and join hyphens to a dash and dots to an ellipsis.
    fn part(run: &str) -> String {
        let is_markup = |at: usize, c| "*_`|<[{^~&@'\"".contains(c) || "-.".contains(c) && run[at + 1..].starts_with(c);
        run.char_indices().flat_map(|(at, c)| is_markup(at, c).then_some('\\').into_iter().chain([c])).collect()
    }
    with_signs_as_math(&words.replace('−', "-").replace(char::is_control, " "), &|words| hiding("$\\", words, part))
}

/// A line of the author's own Markdown. The addresses of its links are left alone, and so is all of a line in a
/// block. `fill` gives what stands for the next hole, and is told whether that is inside math.
pub(super) fn prose(line: &str, is_in_block: bool, fill: &mut dyn FnMut(bool) -> Result<String>) -> Result<String> {
    let mut filled = |text: String, is_in_math: bool| {
        let mut pieces = text.split(HOLE);
        let first = pieces.next().unwrap_or_default().to_owned();
        pieces.try_fold(first, |done, piece| {
            let hole = fill(is_in_math)?;
            // After a display, the stop of a sentence would stand alone. A digit after a dollar keeps it from closing.
            let piece = if hole.ends_with('\n') { piece.trim_start_matches(['.', ',', ' ']) } else { piece };
            let apart = if hole.ends_with('$') && piece.starts_with(char::is_numeric) { " " } else { "" };
            Ok::<_, Error>(done + &hole + apart + piece)
        })
    };
    if is_in_block {
        return filled(line.into(), true);
    }
    // A dollar that opens no math is a price, or would pair with the math that is made here.
    let has_price = line.split('$').skip(1).any(|after| after.starts_with(|c: char| c.is_ascii_digit()));
    let marks = if has_price || line.contains(needs_math) || line.contains(HOLE) { "$" } else { "" };
    let words = |words| with_signs_as_math(words, &|words| hiding(marks, words, str::to_owned));
    let command =
        |c| sign(c).filter(|_| !c.is_ascii()).map_or(c.into(), |math| format!("{{{}}}", Markdown.spelled(&math)));
    let (mut done, mut rest) = (String::new(), line);
    while let Some((start, length)) = first_span(rest) {
        let span = &rest[start..start + length];
        done += &filled(words(&rest[..start]), false)?;
        let text = match span.chars().next() {
            Some('`') if is_mended_by_math(span) => code_with_signs(span.trim_matches('`').trim()),
            Some('$' | '\\') if !span.contains("\\text") => span.chars().map(command).collect(),
            _ => span.into(),
        };
        done += &filled(text, span.starts_with(['$', '\\']))?;
        rest = &rest[start + length..];
    }
    Ok(done + &filled(words(rest), false)?)
}

/// Where the first math, code, address or escaped dollar of a line starts, and its length.
fn first_span(line: &str) -> Option<(usize, usize)> {
    const MARKS: [[&str; 2]; 7] =
        [["$$", "$$"], ["$", "$"], ["``", "``"], ["`", "`"], ["\\(", "\\)"], ["](", ")"], ["\\$", ""]];
    line.char_indices().find_map(|(start, _)| {
        let [open, close] = MARKS.iter().find(|[open, _]| line[start..].starts_with(open))?;
        let rest = &line[start + open.len()..];
        // A block of math goes on in later lines.
        let (inside, after) = rest.split_once(close).or((*open == "$$").then_some((rest, "")))?;
        // This is pandoc's rule, by which "$5 and $6" is text.
        let is_digit = |c: char| c.is_ascii_digit();
        // So is "$5, or in Canada 6$", which that rule would take for math.
        let is_word = |word: &str| word.len() > 1 && word.chars().all(char::is_alphabetic);
        let is_sentence =
            inside.starts_with(is_digit) && !inside.contains(['\\', '=', '+']) && inside.split(' ').any(is_word);
        let is_text = *open == "$" && (inside.trim() != inside || after.starts_with(is_digit) || is_sentence);
        (!is_text).then(|| (start, line.len() - start - after.len()))
    })
}

/// Whether what follows the `#` of a comment is a heading.
pub fn is_heading(comment: &str) -> bool {
    let line = comment.strip_prefix(' ').unwrap_or(comment);
    line.starts_with('#') && line.trim_start_matches('#').starts_with(' ')
}

/// Whether a line of prose opens or closes a block of math or code, inside which nothing may be changed.
pub fn is_edge_of_block(line: &str) -> bool {
    line.matches("$$").count() % 2 == 1 || line.trim_start().starts_with("```")
}

fn code(language: &str, code: &str, out: Sink) -> Result<()> {
    if is_mended_by_math(code) {
        let line = |line: &str| code_with_signs(if line.is_empty() { " " } else { line });
        let lines = code.lines().flat_map(|line| wrap::words(line, CODE_WIDTH, "    "));
        return paragraph(&words::joined(lines.map(|own| line(&own)), "  \n"), out);
    }
    let fence = fence(code, 3);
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
        return latex::steps::displays(step, latex::PAGE)
            .into_iter()
            .try_for_each(|display| math(out, |_| Ok(Some(display))));
    };
    let part = |phrase: &Phrase| match phrase {
        Phrase::Words(words) | Phrase::Code(words) => escaped(words),
        Phrase::Math(formula) => format!("${}$", Markdown.source(&latex::LATEX.typeset(formula))),
    };
    paragraph(&phrases.iter().map(part).collect::<String>(), out)
}

pub fn write(item: Printable, printer: Printer, out: Sink) -> Result<()> {
    match item {
        Printable::Value(..) | Printable::Worked(..) | Printable::Cases(_) | Printable::Description(_) => {
            math(out, |out| compose(Markdown, MOST_FITTED, out, &mut |out| latex::formula(item, printer, out)))
        }
        Printable::Steps(steps) => steps.iter().try_for_each(|each| step(each, printer.ctl, out)),
        Printable::Verdict(verdict) => {
            paragraph(&escaped(&verdict.headline.to_string()), out)?;
            verdict
                .counterexample
                .iter()
                .try_for_each(|(name, value)| write(Printable::Value(Some(name), value), printer, out))
        }
        Printable::Comment(comment) => comment.markdown(printer, out),
        Printable::NewPage => paragraph("\\newpage\\setcounter{page}{1}\n", out),
        Printable::Picture(picture) => {
            let image = BASE64_STANDARD.encode(super::picture::svg::source(picture, printer.ctl)?);
            paragraph(&format!("![](data:image/svg+xml;base64,{image})"), out)
        }
        Printable::Gap => out("\n"),
        Printable::Code(statements) => code("ringmat", statements, out),
        Printable::Text(text) => code("text", text.trim_end(), out),
        Printable::Markup(text) => put_lines([text], out),
    }
}
