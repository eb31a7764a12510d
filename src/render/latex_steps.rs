//! Worked steps in LaTeX.

use super::block::{Block, total_width};
use super::formula::{self, Typesetter};
use super::latex::{self, Latex, PAGE};
use crate::base::{Control, Result, words};
use crate::explain::{Figure, Formula, Phrase, Step, Term};
use crate::matrix::RowOp;
use crate::scalar::spelling::{self, Plain};
use crate::scalar::{Scalar, Sink};

/// One line of source, with a guess at how many characters wide it will print.
fn printed(source: impl Into<String>, width: usize) -> Block {
    Block { width, ..Block::text(source) }
}

fn source(blocks: &[Block]) -> String {
    blocks.iter().flat_map(|block| &block.lines).map(String::as_str).collect()
}

pub fn formula(formula: &Formula) -> String {
    source(&Latex.typeset(formula))
}

/// All the steps as one formula, so that it compiles wherever a value would.
pub fn working(steps: &[Step], ctl: &Control, out: Sink) -> Result<()> {
    let mut before = "";
    out("\\begin{aligned} ")?;
    for step in steps {
        super::steps::reserve(step, ctl)?;
        let lines = match step {
            Step::Text(phrases) => sentence(phrases),
            _ => displays(step).into_iter().map(|display| format!("\\quad {display}")).collect(),
        };
        for line in lines {
            out(&format!("{}& {line}", std::mem::replace(&mut before, " \\\\ ")))?;
        }
    }
    out(" \\end{aligned}\n")
}

/// Math mode does not break lines, so a sentence is broken here.
fn sentence(phrases: &[Phrase]) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for phrase in phrases {
        match phrase {
            Phrase::Math(math) => {
                used += total_width(&Latex.typeset(math));
                line += &formula(math);
            }
            Phrase::Words(words) => {
                for word in words.split_inclusive(' ') {
                    if used + word.len() > PAGE && word.len() > 2 {
                        lines.push(std::mem::take(&mut line));
                        used = 0;
                    }
                    used += word.len();
                    line += &latex::text(word);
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
        Step::Equation(chain) => match &Latex.chain(chain, PAGE)[..] {
            [(label, rest)] => vec![source(label) + &source(rest)],
            lines => vec![latex::aligned(&Vec::from_iter(
                lines.iter().map(|(label, rest)| format!("{} &{}", source(label), source(rest))),
            ))],
        },
        Step::Rows { ops, result } if ops.is_empty() => vec![latex::figure(result, false)],
        Step::Rows { ops, result } => {
            let ops = words::joined(ops.iter().map(operation), " \\\\ ");
            vec![format!("{} \\quad \\begin{{array}}{{l}} {ops} \\end{{array}}", latex::figure(result, false))]
        }
        // A table cannot run over a page, so a long one comes in parts.
        Step::Terms(terms) => terms.chunks(24).map(table).collect(),
    }
}

fn operation(op: &RowOp<Scalar>) -> String {
    let (row, other) = formula::row_op(op);
    let arrow = if let RowOp::Swap(..) = op { "leftrightarrow" } else { "leftarrow" };
    format!("R_{{{}}} \\{arrow} {}", row + 1, formula(&other))
}

fn table(terms: &[Term]) -> String {
    let row = |term: &Term| {
        let (p, sign) =
            (words::joined(term.permutation.iter().map(|k| k + 1), "\\;"), if term.odd { '-' } else { '+' });
        format!("{p} & {sign} & {} & {}", formula(&term.product), spelling::spell(&term.value, &Latex))
    };
    let head = "p & \\text{sign} & \\text{product} & \\text{term} \\\\ \\hline";
    format!("\\begin{{array}}{{cclr}} {head} {} \\end{{array}}", words::joined(terms.iter().map(row), " \\\\ "))
}

fn printed_width(a: &Scalar) -> usize {
    spelling::spell(a, &Plain).chars().filter(|c| !matches!(c, '*' | '^')).count()
}

impl Typesetter for Latex {
    fn scalar(&self, a: &Scalar) -> Vec<Block> {
        let text = spelling::text(a, &Latex);
        let width = printed_width(a) / if a.is_proper_fraction() { 2 } else { 1 };
        let each = width.div_ceil(text.starting_with_operators().count());
        formula::terms(&text, |term| printed(term, each))
    }

    fn figure(&self, figure: &Figure, det: bool) -> Block {
        let a = &figure.matrix;
        let column = |j| (0..a.rows()).map(|i| printed_width(&a.entry(i, j))).max().unwrap_or(0) + 2;
        let source = match det && a.rows() <= 1 {
            true => format!("\\det {}", latex::figure(figure, false)),
            false => latex::figure(figure, det),
        };
        printed(source, (0..a.cols()).map(column).sum())
    }

    fn name(&self, letter: &str, indices: &[usize]) -> Block {
        let subscript = words::joined(indices, if indices.iter().any(|&k| k > 9) { "," } else { "" });
        printed(
            if indices.is_empty() { letter.into() } else { format!("{letter}_{{{subscript}}}") },
            1 + subscript.len(),
        )
    }

    fn function(&self, name: &str) -> Block {
        printed(format!("\\operatorname{{{name}}}"), name.len())
    }

    fn times(&self, _: bool) -> Block {
        printed(" \\cdot ", 2)
    }

    /// Brackets that grow cannot span a line break, so only those around a fraction do.
    fn bracketed(&self, inner: Vec<Block>) -> Vec<Block> {
        match source(&inner) {
            tall if tall.contains("\\frac") => vec![printed(format!("\\left({tall}\\right)"), total_width(&inner) + 2)],
            _ => [vec![Block::text("(")], inner, vec![Block::text(")")]].concat(),
        }
    }

    fn quotient(&self, top: &Formula, bottom: &Formula) -> Vec<Block> {
        let (top, bottom) = (self.typeset(top), self.typeset(bottom));
        vec![printed(
            format!("\\frac{{{}}}{{{}}}", source(&top), source(&bottom)),
            total_width(&top).max(total_width(&bottom)),
        )]
    }

    fn raised(&self, mut base: Vec<Block>, exponent: &str) -> Vec<Block> {
        base.push(printed(format!("^{{{exponent}}}"), exponent.len()));
        base
    }
}
