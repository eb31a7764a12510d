//! Worked steps in LaTeX.

use super::pages::{PAGE_HEIGHT, PART_HEIGHT, height, in_parts};
use super::{LATEX, Latex, PAGE};
use super::{matrix, text};
use crate::base::{Control, Result, words};
use crate::explain::{Binary, Figure, Formula, Operation, Phrase, Step, Term};
use crate::render::block::{Block, total_width};
use crate::render::formula::{self, Line, Sign, Typesetter};
use crate::render::put_lines;
use crate::ring::Symbol;
use crate::scalar::spelling::{self, Plain};
use crate::scalar::tree::Sum;
use crate::scalar::{Scalar, Sink};

/// One line of source, with a guess at how many characters wide it will print.
fn printed(source: impl Into<String>, width: usize) -> Block {
    Block { width, ..Block::text(source) }
}

fn source(blocks: &[Block]) -> String {
    blocks.iter().flat_map(|block| &block.lines).map(String::as_str).collect()
}

pub fn formula(formula: &Formula) -> String {
    source(&LATEX.typeset(formula))
}

/// The steps as one formula, so that it compiles wherever a value would. No formula can run over a page, so a working
/// that is taller than one has a formula for each sentence and display, and a line break after each.
pub fn working(steps: &[Step], ctl: &Control, out: Sink) -> Result<()> {
    let lines = |step: &Step| -> Result<Vec<String>> {
        crate::render::steps::reserve(step, ctl)?;
        Ok(match step {
            Step::Text(phrases) => sentence(phrases).iter().map(|line| format!("& {line}")).collect(),
            _ => displays(step).iter().map(|display| format!("& \\quad {display}")).collect(),
        })
    };
    let formula = |lines: &[String], between| format!("\\begin{{aligned}} {} \\end{{aligned}}", lines.join(between));
    let (mut short, mut used) = (Vec::new(), 0);
    for step in steps {
        let own = lines(step)?.join(" \\\\ ");
        used += height(&own);
        short.extend((!own.is_empty()).then_some(own));
        if used > PAGE_HEIGHT {
            break;
        }
    }
    if used <= PAGE_HEIGHT {
        return put_lines([formula(&short, " \\\\[4pt] ")], out);
    }
    for step in steps {
        let lines = lines(step)?;
        let parts = if let Step::Text(_) = step { in_parts(&lines) } else { lines.chunks(1).collect() };
        put_lines(parts.iter().map(|part| formula(part, " \\\\ ") + " \\\\[4pt]"), out)?;
    }
    Ok(())
}

/// Math mode does not break lines, so a sentence is broken here.
fn sentence(phrases: &[Phrase]) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for phrase in phrases {
        match phrase {
            Phrase::Math(math) => {
                used += total_width(&LATEX.typeset(math));
                line += &formula(math);
            }
            Phrase::Words(words) => {
                for word in words.split_inclusive(' ') {
                    if used + word.len() > PAGE && word.len() > 2 {
                        lines.push(std::mem::take(&mut line));
                        used = 0;
                    }
                    used += word.len();
                    line += &text::text(word);
                }
            }
        }
    }
    lines.push(line);
    lines.iter().map(|line| line.replace(" }\\text{", " ")).collect()
}

/// The formulas that show a step other than a sentence.
pub fn displays(step: &Step) -> Vec<String> {
    match step {
        Step::Text(_) => Vec::new(),
        Step::Equations(chains) => LATEX.equations(chains, PAGE).iter().flat_map(|lines| aligned(lines)).collect(),
        Step::Rows { ops, is_value: true, .. } => Vec::from_iter((!ops.is_empty()).then(|| operations(ops, None))),
        Step::Rows { ops, result, .. } if ops.is_empty() => vec![matrix::figure(result, false)],
        Step::Rows { ops, result, .. } => {
            let figure = LATEX.figure(result, false);
            let widest = ops.iter().map(|op| total_width(&LATEX.operation(op))).max().unwrap_or(0);
            match source(std::slice::from_ref(&figure)) {
                drawn if figure.width + widest > PAGE => vec![operations(ops, None), drawn],
                drawn => vec![format!("{drawn} \\quad {}", operations(ops, Some(result)))],
            }
        }
        Step::Reasoned(first, lines) => reasoned(first, lines),
        // A table cannot run over a page, so a long one comes in parts.
        Step::Terms(terms) => terms.chunks(PART_HEIGHT).map(table).collect(),
    }
}

/// A reason stands beside its formula, or under it if there is no room.
fn reasoned(first: &Formula, lines: &[(Formula, Vec<Phrase>)]) -> Vec<String> {
    let folded = |blocks| formula::broken(blocks, PAGE).into_iter().map(|line| format!("& {}", source(&line)));
    let mut rows = Vec::from_iter(folded(LATEX.typeset(first)));
    for (member, reason) in lines {
        let blocks = [vec![printed("{} = ", 3)], LATEX.typeset(member)].concat();
        match &sentence(reason)[..] {
            [reason] if total_width(&blocks) <= PAGE / 2 => {
                rows.push(format!("& {} \\qquad {reason}", source(&blocks)))
            }
            reason => rows.extend(folded(blocks).chain(reason.iter().map(|line| format!("& \\qquad {line}")))),
        }
    }
    in_parts(&rows).iter().map(|part| format!("\\begin{{aligned}} {} \\end{{aligned}}", part.join(" \\\\ "))).collect()
}

fn aligned(lines: &[Line]) -> Vec<String> {
    if let [(label, rest)] = lines {
        return vec![source(label) + &source(rest)];
    }
    // Fractions and matrices on neighbouring lines would touch.
    let spaced = |(k, line): (usize, &String)| match k {
        0 => line.clone(),
        _ if line.contains("\\frac") || line.contains("\\begin") => format!(" \\\\[4pt] {line}"),
        _ => format!(" \\\\ {line}"),
    };
    let display = |part: &[String]| {
        format!("\\begin{{aligned}} {} \\end{{aligned}}", String::from_iter(part.iter().enumerate().map(spaced)))
    };
    let lines = Vec::from_iter(lines.iter().map(|(label, rest)| format!("{} &{}", source(label), source(rest))));
    in_parts(&lines).into_iter().map(display).collect()
}

/// One under another. Next to a matrix, each is level with the row that it made.
fn operations(ops: &[Operation], beside: Option<&Figure>) -> String {
    let beside = beside.map(|figure| &figure.matrix).filter(|_| ops.iter().all(|op| !op.on_columns));
    let lines: Vec<String> = match beside {
        Some(a) => {
            let made =
                |i| ops.iter().find(|op| op.target() == i).map_or("{}".into(), |op| source(&LATEX.operation(op)));
            (0..a.rows()).map(made).collect()
        }
        None => {
            ops.iter().flat_map(|op| formula::broken(LATEX.operation(op), PAGE)).map(|line| source(&line)).collect()
        }
    };
    let is_tall = lines.windows(2).any(|pair| pair.iter().all(|line| line.contains("\\frac")))
        || beside.is_some_and(|a| a.scalars().any(|entry| entry.has_denominator()));
    format!("\\begin{{array}}{{l}} {} \\end{{array}}", lines.join(if is_tall { " \\\\[6pt] " } else { " \\\\ " }))
}

fn table(terms: &[Term]) -> String {
    let row = |term: &Term| {
        let (p, sign) =
            (words::joined(term.permutation.iter().map(|k| k + 1), "\\;"), if term.odd { '-' } else { '+' });
        format!("{p} & {sign} & {} & {}", formula(&term.product), source(&LATEX.scalar(&term.value)))
    };
    let head = "p & \\text{sign} & \\text{product} & \\text{term} \\\\ \\hline";
    format!("\\begin{{array}}{{cclr}} {head} {} \\end{{array}}", words::joined(terms.iter().map(row), " \\\\ "))
}

/// Whether it would run into the factor before it, with no dot between them.
fn is_numeral(formula: &Formula) -> bool {
    match formula {
        Formula::Scalar(a) => Sum::of(a, 2).terms.len() < 2,
        Formula::Power(base, _) => is_numeral(base),
        _ => matches!(formula, Formula::Binary(Binary::Quotient, _)),
    }
}

fn printed_width(a: &Scalar) -> usize {
    spelling::spell(a, &Plain).replace("sqrt(", "").chars().filter(|c| !matches!(c, '*' | '^')).count()
}

impl Typesetter for Latex {
    fn sign(&self, [drawn, _, source]: Sign) -> Block {
        printed(source, drawn.chars().count())
    }

    fn scalar(&self, a: &Scalar) -> Vec<Block> {
        let text = spelling::text(a, &LATEX);
        let width = printed_width(a) / if a.is_proper_fraction() { 2 } else { 1 };
        let each = width.div_ceil(text.starting_with_operators().count());
        formula::terms(&text, |term| printed(term, each))
    }

    fn figure(&self, figure: &Figure, det: bool) -> Block {
        let a = &figure.matrix;
        let column = |j| (0..a.rows()).map(|i| printed_width(&a.entry(i, j))).max().unwrap_or(0) + 2;
        let source = match det && a.rows() <= 1 {
            true => format!("\\det {}", matrix::figure(figure, false)),
            false => matrix::figure(figure, det),
        };
        printed(source, (0..a.cols()).map(column).sum())
    }

    fn column(&self, entries: &[Formula]) -> Block {
        let entries = Vec::from_iter(entries.iter().map(|entry| self.typeset(entry)));
        let rows = words::joined(entries.iter().map(|entry| source(entry)), " \\\\ ");
        let width = entries.iter().map(|entry| total_width(entry)).max().unwrap_or(0);
        printed(format!("\\begin{{bmatrix}} {rows} \\end{{bmatrix}}"), width + 2)
    }

    fn name(&self, letter: &str, indices: &[usize]) -> Block {
        // Letters side by side are a product, as in AB, and stay so.
        let is_plain = letter.is_ascii() && !letter.contains('_') && Symbol::greek_name(letter).is_none();
        let letter = if is_plain { letter.into() } else { text::name(letter) };
        let subscript = words::joined(indices, if indices.iter().any(|&k| k > 9) { "," } else { "" });
        printed(if indices.is_empty() { letter } else { format!("{letter}_{{{subscript}}}") }, 1 + subscript.len())
    }

    fn function(&self, name: &str) -> Block {
        printed(if name.len() == 1 { name.into() } else { text::word("operatorname", name) }, name.len())
    }

    /// Only numbers need a dot between them. A coefficient goes without, unless it would never be written so.
    fn times(&self, left: &Formula, right: &Formula, _: bool) -> Block {
        let is_coefficient = matches!((left, right), (Formula::Scalar(c), Formula::Scalar(x))
            if x.as_indeterminate().is_some() && c.as_indeterminate().is_none() && !c.is_zero() && !c.is_one());
        if is_numeral(right) && !is_coefficient { printed(" \\cdot ", 2) } else { printed(" ", 0) }
    }

    /// Brackets that grow cannot span a line break, so only those around a fraction do.
    fn bracketed(&self, inner: Vec<Block>) -> Vec<Block> {
        match source(&inner) {
            tall if tall.contains("\\frac") => vec![printed(format!("\\left({tall}\\right)"), total_width(&inner) + 2)],
            _ => [vec![Block::text("(")], inner, vec![Block::text(")")]].concat(),
        }
    }

    fn is_typeset(&self) -> bool {
        true
    }

    fn stacked(&self, top: &Formula, bottom: &Formula) -> Option<Block> {
        let (top, bottom) = (self.typeset(top), self.typeset(bottom));
        Some(printed(
            format!("\\frac{{{}}}{{{}}}", source(&top), source(&bottom)),
            total_width(&top).max(total_width(&bottom)),
        ))
    }

    fn raised(&self, mut base: Vec<Block>, exponent: &str) -> Vec<Block> {
        base.push(printed(format!("^{{{exponent}}}"), exponent.len()));
        base
    }
}
