//! A line of a script's own prose, with the values in its holes.

use super::block::{Arrangement, Array, Block, total_width};
use super::formula::{Typesetter, is_compound};
use super::latex::size::{self, leaf};
use super::latex::source::{Dialect, tree};
use super::latex::{self, LATEX, lines};
use super::steps::TerminalTypesetter;
use super::{Format, Printable, Style, draw, markdown, put_lines};
use crate::base::{Phrase, Result, words};
use crate::eval::Filling;
use crate::explain::Formula;
use crate::scalar::spelling::Plain;
use crate::scalar::tree::Sum;
use crate::scalar::{Printer, Scalar, Sink, Text, TextRole, View};
use crate::value::Value;

/// The width of a sheet that goes to a pipe.
const PAGE: usize = 80;
/// A wider formula has a line of its own on paper.
const WIDEST_IN_LINE: usize = 45;

#[derive(Default)]
pub struct Comment {
    /// What stands out before it, such as the number of a question.
    pub lead: Option<String>,
    /// What follows the `#`. Its words are the author's Markdown, and its code is text.
    pub parts: Vec<Phrase<Filling>>,
    /// It is part of a sheet, and not of a listing.
    pub is_prose: bool,
    /// It stands in a block of Markdown's math or code.
    pub is_in_block: bool,
}

impl Comment {
    pub fn prose(lead: Option<&str>, parts: impl IntoIterator<Item = Phrase<Filling>>) -> Comment {
        Comment { lead: lead.map(String::from), parts: parts.into_iter().collect(), is_prose: true, is_in_block: false }
    }

    /// Between dollars a scalar stands in the author's formula, and takes the brackets that it needs there.
    pub fn with_brackets(mut self) -> Comment {
        let words = |part: Option<&Phrase<Filling>>| {
            if let Some(Phrase::Words(words)) = part { words.trim().to_owned() } else { String::new() }
        };
        let (mut is_in_math, mut wanted) = (self.is_in_block, Vec::new());
        for (k, part) in self.parts.iter().enumerate() {
            match part {
                Phrase::Words(text) => {
                    is_in_math ^= text.replace("\\$", "").replace("$$", "$").matches('$').count() % 2 == 1
                }
                Phrase::Math(Filling::Value(Value::Scalar(a), _)) if is_in_math => {
                    let [before, after] = [self.parts[..k].last(), self.parts.get(k + 1)].map(words);
                    let is_first = k == 0 || !matches!(self.parts[..k], [.., Phrase::Math(_), _]) || !before.is_empty();
                    wanted.extend(needs_brackets(a, if is_first { &before } else { ")" }, &after).then_some(k));
                }
                _ => {}
            }
        }
        for k in wanted.into_iter().rev() {
            self.parts.insert(k + 1, Phrase::Words(")".into()));
            self.parts.insert(k, Phrase::Words("(".into()));
        }
        self
    }

    fn is_heading(&self) -> bool {
        matches!(self.parts.first(), Some(Phrase::Words(words)) if markdown::is_heading(words))
    }

    /// Its parts as text. In prose the lead comes first, and the marks of a heading are left out.
    fn joined(&self, hole: impl Fn(&Filling) -> Result<String>) -> Result<String> {
        let part = |part: &Phrase<Filling>| match part {
            Phrase::Words(words) | Phrase::Code(words) => Ok(words.clone()),
            Phrase::Math(filling) => hole(filling),
        };
        let text = self.parts.iter().map(part).collect::<Result<String>>()?;
        let bare = text.trim_start_matches(|c| c == ' ' || c == '#' && self.is_heading());
        Ok(if self.is_prose { words::joined(self.lead.as_deref().into_iter().chain([bare]), " ") } else { text })
    }

    /// On one line, with each value as it is typed.
    pub fn plain(&self, printer: Printer) -> Result<String> {
        let style = Style { format: Format::Plain, ..Style::default() };
        Ok(self.joined(|filling| Ok(drawn(filling, &style, printer)?.join(", ")))?.trim_end().into())
    }

    /// A listing repeats its comments as they were written.
    fn spelled(&self, style: &Style, text: String) -> String {
        if self.is_prose { style.spelled(&text) } else { text }
    }

    pub(super) fn terminal(&self, style: &Style, printer: Printer, out: Sink) -> Result<()> {
        let (role, mark) = match self.is_prose {
            true => (self.is_heading().then_some(TextRole::Heading), ""),
            false => (Some(TextRole::Comment), "#"),
        };
        let painted = |text: &str| role.map_or(text.into(), |role| Text::in_role(role, text));
        let has_holes = self.parts.iter().any(|part| matches!(part, Phrase::Math(_)));
        if style.format != Format::Table || !has_holes && !self.is_prose {
            return put_lines(
                [style.painted(&painted(&self.spelled(style, format!("{mark}{}", self.plain(printer)?))))],
                out,
            );
        }
        let mut blocks = Vec::from_iter(
            self.lead.iter().map(|lead| Block::text(Text::in_role(TextRole::Heading, format!("{lead} ")))),
        );
        let mut follows_space = false;
        for (k, part) in self.parts.iter().enumerate() {
            match part {
                Phrase::Words(words) | Phrase::Code(words) => {
                    let words = match (k, self.is_prose) {
                        (0, true) => words.trim_start_matches(|c| c == ' ' || c == '#' && self.is_heading()).into(),
                        (0, false) => format!("#{words}"),
                        _ => words.clone(),
                    };
                    for word in style.spelled(&words).split_inclusive(' ') {
                        blocks.push(Block::text(painted(word)).breakable(follows_space && word != "= "));
                        follows_space = word.ends_with(' ') && word != "= ";
                    }
                }
                Phrase::Math(filling) => {
                    let lines = drawn(filling, &Style { color: false, ..*style }, printer)?;
                    let block = Block::stack(lines.into_iter().map(Block::text).collect()).breakable(follows_space);
                    let has_parts =
                        matches!(filling, Filling::Value(value, _) if matches!(value.plain(), Value::Tuple(_)));
                    blocks.push(if has_parts { block.on_line(0) } else { block });
                    follows_space = false;
                }
            }
        }
        let mut lines: Vec<Vec<Block>> = vec![Vec::new()];
        for run in super::block::runs(&blocks) {
            match lines.last_mut() {
                Some(line)
                    if line.is_empty() || total_width(line) + total_width(run) <= style.width.unwrap_or(PAGE) =>
                {
                    line.extend_from_slice(run)
                }
                _ => lines.push(run.to_vec()),
            }
        }
        lines.iter().try_for_each(|line| put_lines(draw::lines(&[Block::row(line.clone())], style), out))
    }

    pub(super) fn latex(&self, printer: Printer, out: Sink) -> Result<()> {
        let source = |filling: &Filling| Ok(Dialect::Tex.source(&typeset(filling, printer)?));
        if !self.is_prose {
            return put_lines([format!("%{}", self.joined(|filling| Ok(format!("${}$", source(filling)?)))?)], out);
        }
        let text = self.joined(|_| Ok(markdown::HOLE.into()))?;
        let mut holes = self.holes();
        for words in text.split(markdown::HOLE) {
            out(&latex::text::text(words))?;
            holes.next().map_or(Ok(()), |filling| out(&source(filling)?))?;
        }
        out("\n")
    }

    fn holes(&self) -> impl Iterator<Item = &Filling> {
        self.parts.iter().filter_map(|part| if let Phrase::Math(filling) = part { Some(filling) } else { None })
    }

    pub(super) fn markdown(&self, printer: Printer, out: Sink) -> Result<()> {
        let part = |part: &Phrase<Filling>| match part {
            Phrase::Words(words) => words.replace(markdown::HOLE, ""),
            Phrase::Code(_) => markdown::TEXT.into(),
            Phrase::Math(_) => markdown::HOLE.into(),
        };
        let line = String::from_iter(self.parts.iter().map(part));
        let line = line.strip_prefix(' ').unwrap_or(&line);
        let is_alone = self.lead.is_none() && line.trim() == markdown::HOLE.to_string();
        let mut holes = self.holes();
        let mut fill = |is_in_math: bool| {
            let blocks = holes.next().map_or(Ok(Vec::new()), |filling| typeset(filling, printer))?;
            let source = Dialect::Markdown.source(&lines::within(&blocks, lines::ROOM));
            Ok(match () {
                () if is_in_math => format!("{{{source}}}"),
                () if is_alone || total_width(&blocks) > WIDEST_IN_LINE => format!("\n$$\n{source}\n$$\n"),
                // The braces keep a space from the dollars, where pandoc allows none.
                () if source.ends_with(' ') => format!("${{{source}}}$"),
                () => format!("${source}$"),
            })
        };
        self.lead.iter().try_for_each(|lead| out(&format!("**{lead}** ")))?;
        let mut text = markdown::prose(line, self.is_in_block, &mut fill)?;
        for part in &self.parts {
            if let Phrase::Code(words) = part {
                text = text.replacen(markdown::TEXT, &markdown::escaped(words), 1);
            }
        }
        put_lines([text.trim_end_matches('\n')], out)
    }
}

fn needs_brackets(a: &Scalar, before: &str, after: &str) -> bool {
    const PRODUCTS: [&str; 2] = ["\\cdot", "\\times"];
    let terms = Sum::bookish(a, 2).terms;
    let (is_sum, is_negative) = (terms.len() > 1, terms.first().is_some_and(|term| term.negative));
    let is_command = before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\');
    let follows_factor = PRODUCTS.iter().any(|sign| before.ends_with(sign))
        || !is_command && before.ends_with(|c: char| c.is_alphanumeric() || ")*·-−".contains(c));
    let precedes_factor = PRODUCTS.iter().any(|sign| after.starts_with(sign))
        || after.starts_with(|c: char| c.is_alphanumeric() || "(*·/".contains(c));
    after.starts_with(['^', '!']) && is_compound(&a.clone().into())
        || follows_factor && (is_sum || is_negative)
        || is_sum && precedes_factor
        || is_negative && before.ends_with('+')
}

/// The lines of a hole on a terminal.
fn drawn(filling: &Filling, style: &Style, printer: Printer) -> Result<Vec<String>> {
    match filling {
        Filling::Value(value, view) => {
            let (style, view) = (Style { whole: true, ..*style }, view.as_ref().unwrap_or(&View::Exact));
            let text = super::render(Printable::Value(None, value), &style, view, printer.ctl)?;
            Ok(text.lines().map(String::from).collect())
        }
        Filling::Equations(rows, modulus) => {
            let terminal = TerminalTypesetter::new(style);
            let side = |side: &Formula| terminal.written(&terminal.typeset(side));
            let sides = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(side))));
            let widest = sides.iter().map(|row| row[0].chars().count()).max().filter(|_| style.format == Format::Table);
            let modulus = modulus.as_ref().map_or(String::new(), |n| format!(" (mod {})", n.listed(&Plain).text));
            let line = |row: &Vec<String>| {
                let margin = " ".repeat(widest.map_or(0, |widest| widest - row[0].chars().count()));
                format!("{margin}{}{modulus}", row.join(" = "))
            };
            Ok(sides.iter().map(line).collect())
        }
    }
}

fn typeset(filling: &Filling, printer: Printer) -> Result<Vec<Block>> {
    match filling {
        Filling::Value(value, view) => {
            let printer = Printer { view: view.as_ref().unwrap_or(&View::Exact), ..printer };
            let blocks = tree(usize::MAX, &mut |out| latex::formula(Printable::Value(None, value), printer, out))?;
            Ok(blocks.unwrap_or_default())
        }
        Filling::Equations(rows, modulus) => {
            let cells = |row: &Vec<Formula>| {
                let right = row[1..].iter().flat_map(|side| [vec![leaf(" = ", 3)], LATEX.typeset(side)].concat());
                vec![Block::row(LATEX.typeset(&row[0])), Block::row(right.collect())]
            };
            let mut blocks = match &rows[..] {
                [only] => cells(only),
                _ => {
                    let system = size::array(Array::new(Arrangement::Equations, 0, rows.iter().map(cells)));
                    vec![size::fenced(["\\{", "."], vec![system])]
                }
            };
            blocks.extend(
                modulus.iter().map(|n| n.listed(&LATEX).text).map(|n| leaf(format!(" \\pmod{{{n}}}"), 9 + n.len())),
            );
            Ok(blocks)
        }
    }
}
