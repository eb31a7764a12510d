//! Worked steps in LaTeX.

use std::mem::take;

use super::size::{self, has_fraction, leaf, prose, unlabelled};
use super::source::Dialect::Tex;
use super::{LATEX, Latex, PAGE, matrix, text};
use crate::base::{Control, Result, words};
use crate::explain::{Binary, Figure, Formula, Operation, Phrase, Step, Term};
use crate::render::block::{
    Arrangement, Array, ArrayRow, Block, Content, LineBreak, MatrixMarks, total_height, total_width,
};
use crate::render::formula::{self, EquationLine, Sign, Typesetter};
use crate::render::put_lines;
use crate::ring::Symbol;
use crate::scalar::tree::Sum;
use crate::scalar::{Scalar, Sink};

/// The rows of a matrix that surely fit on a page, with room for fractions in some.
const PAGE_HEIGHT: usize = 32;
/// TeX cannot end a page inside a formula, so a tall one comes in parts. They are lower than a page, so that little of
/// it stays empty before one.
const PART_HEIGHT: usize = 24;

/// The steps as one formula, so that it compiles wherever a value would. A working that is taller than a page has a
/// formula for each sentence and display, and a line break after each.
pub fn working(steps: &[Step], ctl: &Control, out: Sink) -> Result<()> {
    let rows = |step: &Step| -> Result<Vec<ArrayRow>> {
        crate::render::steps::reserve(step, ctl)?;
        Ok(match step {
            Step::Text(phrases) => sentence(phrases).into_iter().map(|line| unlabelled(0, line)).collect(),
            _ => displays(step, PAGE)
                .into_iter()
                .map(|own| unlabelled(0, [vec![leaf("\\quad ", 2)], own].concat()))
                .collect(),
        })
    };
    let (mut short, mut used) = (Vec::new(), 0);
    for step in steps {
        let mut own = rows(step)?;
        used += own.iter().map(|row| total_height(&row.cells)).sum::<usize>().max(1);
        own.iter_mut().take(1).for_each(|first| first.space = 4);
        short.extend(own);
        if used > PAGE_HEIGHT {
            break;
        }
    }
    if used <= PAGE_HEIGHT {
        return put_lines([Tex.source(&[size::array(Array { arrangement: Arrangement::Labelled, rows: short })])], out);
    }
    for step in steps {
        let most = if let Step::Text(_) = step { PART_HEIGHT } else { 0 };
        put_lines(
            in_parts(Arrangement::Labelled, rows(step)?, most).iter().map(|part| Tex.source(part) + " \\\\[4pt]"),
            out,
        )?;
    }
    Ok(())
}

/// Formulas that are no taller than `most`, unless one row is.
fn in_parts(arrangement: Arrangement, rows: Vec<ArrayRow>, most: usize) -> Vec<Vec<Block>> {
    let (mut parts, mut used) = (Vec::<Vec<ArrayRow>>::new(), 0);
    for row in rows {
        used += total_height(&row.cells);
        match parts.last_mut() {
            Some(part) if used <= most => part.push(row),
            _ => {
                used = total_height(&row.cells);
                parts.push(vec![row]);
            }
        }
    }
    parts.into_iter().map(|rows| vec![size::array(Array { arrangement, rows })]).collect()
}

/// Math mode does not break lines, so a sentence is broken here.
fn sentence(phrases: &[Phrase]) -> Vec<Vec<Block>> {
    let (mut lines, mut line, mut run, mut used) = (Vec::new(), Vec::new(), String::new(), 0);
    for phrase in phrases {
        if !run.ends_with(' ') || matches!(phrase, Phrase::Math(_)) {
            line.push(prose(&take(&mut run)));
        }
        match phrase {
            Phrase::Math(math) => {
                line.push(Block::row(LATEX.typeset(math)));
                used += line.last().map_or(0, |math| math.width);
            }
            Phrase::Words(words) | Phrase::Code(words) => words.split_inclusive(' ').for_each(|word| {
                if used + word.len() > PAGE && word.len() > 2 {
                    lines.push([take(&mut line), vec![prose(&take(&mut run))]].concat());
                    used = 0;
                }
                used += word.len();
                run += word;
            }),
        }
    }
    lines.push([line, vec![prose(&run)]].concat());
    lines
}

/// The formulas that show a step other than a sentence, on lines of this width.
pub fn displays(step: &Step, room: usize) -> Vec<Vec<Block>> {
    match step {
        Step::Text(_) => Vec::new(),
        Step::Equations(chains) => LATEX.equations(chains, room).into_iter().flat_map(aligned).collect(),
        Step::Rows { ops, is_value: true, .. } => {
            Vec::from_iter((!ops.is_empty()).then(|| vec![operations(ops, None)]))
        }
        Step::Rows { ops, result, .. } => {
            let figure = LATEX.figure(result, false);
            match ops.iter().map(|op| total_width(&LATEX.operation(op))).max() {
                None => vec![vec![figure]],
                Some(widest) if figure.width + widest > room => vec![vec![operations(ops, None)], vec![figure]],
                Some(_) => vec![vec![figure, apart(), operations(ops, Some(result))]],
            }
        }
        Step::Reasoned(first, lines) => reasoned(first, lines, room),
        Step::Terms(terms) => terms.chunks(PART_HEIGHT).map(|part| vec![table(part)]).collect(),
    }
}

/// Between formulas that stand side by side.
pub fn apart() -> Block {
    Block { before: LineBreak::Preferred, ..leaf(" \\quad ", 2) }
}

/// A reason stands beside its formula, or under it if there is no room.
fn reasoned(first: &Formula, lines: &[(Formula, Vec<Phrase>)], room: usize) -> Vec<Vec<Block>> {
    let mut all = formula::broken(LATEX.typeset(first), room);
    for (member, reason) in lines {
        let blocks = [vec![leaf("{} = ", 3)], LATEX.typeset(member)].concat();
        match &sentence(reason)[..] {
            [reason] if total_width(&blocks) <= room / 2 => {
                all.push([&blocks[..], &[leaf(" \\qquad ", 4)], reason].concat())
            }
            reason => {
                all.extend(formula::broken(blocks, room));
                all.extend(reason.iter().map(|line| [&[leaf("\\qquad ", 4)], &line[..]].concat()));
            }
        }
    }
    in_parts(Arrangement::Labelled, all.into_iter().map(|line| unlabelled(0, line)).collect(), PART_HEIGHT)
}

fn aligned(lines: Vec<EquationLine>) -> Vec<Vec<Block>> {
    if let [(label, rest)] = &lines[..] {
        return vec![[&label[..], rest].concat()];
    }
    let row = |(label, rest): EquationLine| {
        let cells = vec![Block::row(label), Block::row(rest)];
        // Fractions and matrices on neighbouring lines would touch.
        let is_tall = |cell: &Block| cell.holds(&|own| own.is_tall() || matches!(own.content, Content::Array(_)));
        ArrayRow { space: if cells.iter().any(is_tall) { 4 } else { 0 }, cells }
    };
    in_parts(Arrangement::Equations, lines.into_iter().map(row).collect(), PART_HEIGHT)
}

/// One under another. Next to a matrix, each is level with the row that it made.
fn operations(ops: &[Operation], beside: Option<&Figure>) -> Block {
    let beside = beside.map(|figure| &figure.matrix).filter(|_| ops.iter().all(|op| !op.on_columns));
    let made = |i| ops.iter().find(|op| op.target() == i).map_or(vec![leaf("{}", 0)], |op| LATEX.operation(op));
    let lines: Vec<Block> = match beside {
        Some(a) => (0..a.rows()).map(made).map(Block::row).collect(),
        None => ops.iter().flat_map(|op| formula::broken(LATEX.operation(op), PAGE)).map(Block::row).collect(),
    };
    let is_tall = lines.windows(2).any(|pair| pair.iter().all(has_fraction))
        || beside.is_some_and(|a| a.scalars().any(|entry| entry.has_denominator()));
    size::array(Array::new(Arrangement::Lines, if is_tall { 6 } else { 0 }, lines.into_iter().map(|line| vec![line])))
}

fn table(terms: &[Term]) -> Block {
    let row = |term: &Term| {
        let p = leaf(words::joined(term.permutation.iter().map(|k| k + 1), "\\;"), 2 * term.permutation.len());
        let sign = leaf(if term.odd { "-" } else { "+" }, 2);
        vec![p, sign, Block::row(LATEX.typeset(&term.product)), Block::row(LATEX.scalar(&term.value))]
    };
    let head = vec![leaf("p", 1), prose("sign"), prose("product"), prose("term")];
    size::array(Array::new(Arrangement::Terms, 0, [head].into_iter().chain(terms.iter().map(row))))
}

/// Whether it would run into the factor before it, with no dot between them.
fn is_numeral(formula: &Formula) -> bool {
    match formula {
        Formula::Scalar(a) => Sum::bookish(a, 2).terms.len() < 2,
        Formula::Power(base, _) => is_numeral(base),
        _ => matches!(formula, Formula::Binary(Binary::Quotient, _)),
    }
}

impl Typesetter for Latex {
    fn sign(&self, sign: Sign) -> Block {
        size::sign(sign)
    }

    fn written(&self, blocks: &[Block]) -> String {
        Tex.source(blocks)
    }

    fn scalar(&self, a: &Scalar) -> Vec<Block> {
        let terms = size::terms(&Sum::bookish(a, usize::MAX).with_w_last(), &LATEX, false);
        terms.iter().flat_map(|term| term.inside().to_vec()).collect()
    }

    fn figure(&self, figure: &Figure, det: bool) -> Block {
        // Between bars, one number would read as its absolute value.
        let word = (det && figure.matrix.rows() <= 1).then(|| leaf("\\det ", 3));
        let matrix = matrix::figure(figure, det && word.is_none());
        Block::row(word.into_iter().chain(matrix).collect())
    }

    fn column(&self, entries: &[Formula]) -> Block {
        let rows = entries.iter().map(|entry| vec![Block::row(self.typeset(entry))]);
        size::array(Array::new(Arrangement::Matrix(MatrixMarks::new(1, None, false)), 0, rows))
    }

    fn name(&self, letter: &str, indices: &[usize]) -> Block {
        // Letters side by side are a product, as in AB, and stay so.
        let is_plain = letter.is_ascii() && !letter.contains('_') && Symbol::greek_name(letter).is_none();
        let (width, letter) = (size::name_width(letter), if is_plain { letter.into() } else { text::name(letter) });
        let subscript = words::joined(indices, if indices.iter().any(|&k| k > 9) { "," } else { "" });
        leaf(if indices.is_empty() { letter } else { format!("{letter}_{{{subscript}}}") }, width + subscript.len())
    }

    fn function(&self, name: &str) -> Block {
        leaf(
            if name.trim_end_matches('\'').len() == 1 { name.into() } else { text::word("operatorname", name) },
            name.len(),
        )
    }

    /// Only numbers need a dot between them. A coefficient goes without, unless it would never be written so.
    fn times(&self, left: &Formula, right: &Formula, _: bool) -> Block {
        let is_coefficient = matches!((left, right), (Formula::Scalar(c), Formula::Scalar(x))
            if x.as_indeterminate().is_some() && c.as_indeterminate().is_none() && !c.is_zero() && !c.is_one());
        if is_numeral(right) && !is_coefficient { leaf(" \\cdot ", 2) } else { leaf(" ", 0) }
    }

    /// Brackets that grow are awkward across a line break, so only those around a fraction do.
    fn bracketed(&self, inner: Vec<Block>) -> Vec<Block> {
        match inner.iter().any(has_fraction) {
            true => vec![size::fenced(["(", ")"], inner)],
            false => [vec![Block::text("(")], inner, vec![Block::text(")")]].concat(),
        }
    }

    fn limits(&self, [lower, upper]: [String; 2]) -> Block {
        leaf(format!("_{{{lower}}}^{{{upper}}} "), 2)
    }

    fn is_typeset(&self) -> bool {
        true
    }

    fn stacked(&self, top: &Formula, bottom: &Formula) -> Option<Block> {
        let parts = [top, bottom].map(|part| Block::row(self.typeset(part)));
        let (width, height) = (parts[0].width.max(parts[1].width), total_height(&parts).max(2));
        Some(Block::new(Content::Fraction(parts.into()), width, height))
    }

    fn raised(&self, mut base: Vec<Block>, exponent: &str) -> Vec<Block> {
        base.push(leaf(format!("^{{{exponent}}}"), exponent.len()));
        base
    }
}
