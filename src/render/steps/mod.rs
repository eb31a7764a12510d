//! Worked steps for the terminal: drawn for `table`, and one line each for `plain`.

mod notation;
mod reasoned;

use super::block::{Block, Content, LineBreak, spaces, total_width};
use super::formula::{self, Typesetter};
use super::legend::SymbolSurvey;
use super::style::{Format, Style};
use super::{draw, put_lines, wrap};
use crate::base::{Control, Result, words};
use crate::explain::{Figure, Formula, Operation, Phrase, Step, Term};
use crate::scalar::{Sink, Text, TextRole};

/// The width of working that goes to a pipe, and the most that prose takes anywhere.
const PAGE: usize = 80;
const INDENT: &str = "  ";
/// The piece that follows each step. It adds no text, and tells a front end where it may pause.
pub const END_OF_STEP: &str = "";

pub struct TerminalTypesetter<'a> {
    style: &'a Style,
    /// Nothing may be taller than its line.
    is_inline: bool,
}

pub fn write(steps: &[Step], style: &Style, ctl: &Control, out: Sink) -> Result<()> {
    let writes_i = style.format == Format::Table
        && style.names.i_is_im
        && SymbolSurvey::of_steps(steps, false, ctl)?.leaves_i_free();
    let mut style = *style;
    style.names.writes_i = writes_i;
    let terminal = TerminalTypesetter::new(&style);
    let mut before: Option<(&Step, usize)> = None;
    for step in steps {
        reserve(step, ctl)?;
        let own = terminal.step(step);
        if own.is_empty() {
            continue;
        }
        // Air goes before a new sentence and around anything tall; frames bring their own.
        let apart = before.is_some_and(|(before, height)| match (before, step) {
            (_, Step::Text(_)) => true,
            (Step::Text(_), _) | (Step::Rows { .. }, Step::Rows { .. }) => false,
            _ => height > 1 || own.len() > 1,
        });
        put_lines((apart && !terminal.is_flat()).then_some(""), out)?;
        before = Some((step, own.len()));
        put_lines(own, out)?;
        out(END_OF_STEP)?;
    }
    put_lines((!steps.is_empty() && !terminal.is_flat()).then_some(""), out)
}

/// A step is laid out whole, so there must be room for its text before any is made.
pub fn reserve(step: &Step, ctl: &Control) -> Result<()> {
    /// Its tree, its text, and the copies of that which are laid side by side.
    const TERM_BYTES: usize = 400;
    let mut bytes = 0usize;
    step.each_scalar(ctl, |a| bytes = bytes.saturating_add(a.terms() * TERM_BYTES + a.bits() * 2))?;
    ctl.reserve(bytes)
}

/// The text of blocks that take one line.
fn flat(blocks: &[Block]) -> Text {
    let text = |block: &Block| if let Content::Text(text) = &block.content { text.clone() } else { Text::default() };
    Text::joined(blocks.iter().map(text), "").unbroken()
}

impl<'a> TerminalTypesetter<'a> {
    pub fn new(style: &'a Style) -> Self {
        TerminalTypesetter { style, is_inline: style.format != Format::Table }
    }

    fn inline(&self) -> Self {
        TerminalTypesetter { is_inline: true, ..*self }
    }

    fn is_flat(&self) -> bool {
        self.style.format != Format::Table
    }

    fn room(&self) -> usize {
        if self.is_flat() { usize::MAX / 4 } else { self.style.width.unwrap_or(PAGE).saturating_sub(INDENT.len()) }
    }

    /// A line may end after its words, and before the terms of a long formula.
    pub fn sentence(&self, phrases: &[Phrase]) -> Text {
        let mut text = Text::default();
        for phrase in phrases {
            match phrase {
                Phrase::Words(words) | Phrase::Code(words) => text.append(&Text::words(&self.style.spelled(words))),
                Phrase::Math(formula) => {
                    let blocks = self.inline().typeset(formula);
                    let is_long = total_width(&blocks) > self.room().min(PAGE) / 2;
                    for block in blocks {
                        let own = flat(std::slice::from_ref(&block));
                        let breaks = is_long && block.before != LineBreak::Never && own.text.starts_with(' ');
                        text.append(&Text::words(if breaks { " " } else { "" }));
                        text.append(&own.part(usize::from(breaks)..own.text.len()));
                    }
                }
            }
        }
        text
    }

    fn drawn(&self, blocks: &[Block]) -> Vec<String> {
        draw::lines(blocks, self.style)
    }

    /// Lines within `room`, broken between terms.
    fn folded(&self, blocks: Vec<Block>, room: usize) -> Vec<Block> {
        formula::broken(blocks, room).into_iter().map(Block::row).collect()
    }

    fn step(&self, step: &Step) -> Vec<String> {
        let body = match step {
            Step::Text(phrases) => {
                let room = if self.is_flat() { self.room() } else { self.room().min(PAGE - 2) };
                return wrap::lines(&self.sentence(phrases), room, "")
                    .iter()
                    .map(|line| self.style.painted(line))
                    .collect();
            }
            Step::Equations(chains) => self.aligned(chains),
            Step::Rows { ops, result, is_value } => self.rows(ops, Some(result).filter(|_| !is_value)),
            Step::Reasoned(first, lines) => self.reasoned(first, lines),
            Step::Terms(terms) => self.terms(terms),
        };
        body.into_iter()
            .map(|line| if line.is_empty() || self.is_flat() { line } else { format!("{INDENT}{line}") })
            .collect()
    }

    fn aligned(&self, chains: &[Vec<Formula>]) -> Vec<String> {
        let (mut lines, mut was_tall) = (Vec::new(), false);
        for group in self.equations(chains, self.room()) {
            let labels = group.iter().map(|(label, _)| total_width(label));
            let indent = labels.max().filter(|_| !self.is_flat()).unwrap_or(0);
            for (label, rest) in group {
                let margin = Block::text(spaces(indent.saturating_sub(total_width(&label))));
                let part = self.drawn(&[vec![margin], label, rest].concat());
                lines.extend((!lines.is_empty() && (was_tall || part.len() > 1)).then(String::new));
                was_tall = part.len() > 1;
                lines.extend(part);
            }
        }
        lines
    }

    /// Each operation stands beside the row that it made, or above the matrix if there is no room.
    fn rows(&self, ops: &[Operation], result: Option<&Figure>) -> Vec<String> {
        let texts = ops.iter().map(|op| flat(&self.inline().operation(op)));
        let above = ops.iter().flat_map(|op| self.folded(self.inline().operation(op), self.room()));
        let Some(result) = result else { return self.drawn(&[Block::stack(above.collect())]) };
        if self.is_inline(result) {
            let ops = Text::joined(texts, ", ").between("", if ops.is_empty() { "" } else { ": " });
            return self.drawn(&[Block::text(ops), Block::text(self.typed(result))]);
        }
        let (figure, rows) = (self.framed(result, false, self.room()), result.matrix.rows());
        let mut margin = vec![Block::text(""); rows + 2];
        for (k, (op, text)) in ops.iter().zip(texts).enumerate() {
            let line = if op.on_columns { k } else { op.target() } + 1;
            margin.resize(margin.len().max(line + 1), Block::text(""));
            margin[line] = Block::text(text.between("   ", ""));
        }
        let margin = Block::stack(margin).on_line(figure.baseline);
        let shares_a_row = |(k, op): (usize, &Operation)| ops[..k].iter().any(|other| other.target() == op.target());
        if !ops.iter().enumerate().any(shares_a_row)
            && figure.height == rows + 2
            && figure.width + margin.width <= self.room()
        {
            return self.drawn(&[figure, margin]);
        }
        self.drawn(&[Block::stack(above.chain([figure]).collect())])
    }

    fn terms(&self, terms: &[Term]) -> Vec<String> {
        let cells = |term: &Term| {
            let p = Block::text(words::joined(term.permutation.iter().map(|k| k + 1), " "));
            let sign = Block::text(self.style.spelled(if term.odd { "−" } else { "+" }));
            [vec![p], vec![sign], self.inline().typeset(&term.product), self.scalar(&term.value)]
        };
        let head =
            ["p", "sign", "product", "term"].map(|title| vec![Block::text(Text::in_role(TextRole::Heading, title))]);
        let rows: Vec<_> = [head].into_iter().chain(terms.iter().map(cells)).collect();
        let widths = [0, 1, 2, 3].map(|k| rows.iter().map(|row| total_width(&row[k])).max().unwrap_or(0));
        let pad = |row: &[Vec<Block>; 4], k: usize| vec![Block::text(spaces(widths[k] - total_width(&row[k])))];
        let gap = || vec![Block::text("   ")];
        let cell = |row: &[Vec<Block>; 4], k: usize| [row[k].clone(), pad(row, k), gap()].concat();
        if widths.iter().sum::<usize>() + 9 <= self.room() {
            let line = |row| [cell(row, 0), cell(row, 1), cell(row, 2), pad(row, 3), row[3].clone()].concat();
            return rows.iter().flat_map(|row| self.drawn(&line(row))).collect();
        }
        // Too wide for four columns: each term goes under its product.
        let indent = widths[0] + widths[1] + 6;
        let folded = |row: &[Vec<Block>; 4]| {
            let term = [vec![Block::text(self.style.pick("→ ", "-> "))], row[3].clone()].concat();
            let lines = [row[2].clone(), term].map(|part| self.folded(part, self.room().saturating_sub(indent)));
            self.drawn(&[cell(row, 0), cell(row, 1), vec![Block::stack(lines.concat()).on_line(0)]].concat())
        };
        rows.iter().flat_map(folded).collect()
    }
}
