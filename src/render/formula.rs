//! Formulas as runs of blocks: where brackets go and where lines break, for the terminal and for LaTeX alike.

use super::block::{Block, total_width};
use crate::explain::{Figure, Formula};
use crate::matrix::RowOp;
use crate::scalar::Scalar;
use crate::scalar::spelling::Text;
use crate::scalar::tree::Sum;

/// A shorter product is kept on one line.
const LONG_PRODUCT: usize = 48;

/// The marks that differ between the terminal and LaTeX.
pub trait Typesetter {
    fn scalar(&self, a: &Scalar) -> Vec<Block>;
    /// Between bars if `det`.
    fn figure(&self, figure: &Figure, det: bool) -> Block;
    fn name(&self, letter: &str, indices: &[usize]) -> Block;
    fn function(&self, name: &str) -> Block;
    /// A product's dot, between neighbours of which one may be `tall`.
    fn times(&self, tall: bool) -> Block;
    fn bracketed(&self, inner: Vec<Block>) -> Vec<Block>;
    fn quotient(&self, top: &Formula, bottom: &Formula) -> Vec<Block>;
    fn raised(&self, base: Vec<Block>, exponent: &str) -> Vec<Block>;

    fn typeset(&self, formula: &Formula) -> Vec<Block> {
        match formula {
            Formula::Scalar(a) => self.scalar(a),
            Formula::Matrix(figure) => vec![self.figure(figure, false)],
            Formula::Det(figure) => vec![self.figure(figure, true)],
            Formula::Name(letter, indices) => vec![self.name(letter, indices)],
            Formula::Call(name, argument) => {
                [vec![self.function(name)], self.bracketed(self.typeset(argument))].concat()
            }
            Formula::Sum(terms) => {
                let term = |(k, (minus, term)): (usize, &(bool, Formula))| {
                    let sign = match (k, minus) {
                        (0, false) => return self.typeset(term),
                        (0, true) => Block::text("-"),
                        _ => Block::text(if *minus { " - " } else { " + " }).breakable(),
                    };
                    [vec![sign], self.bracketed_if(is_signed_or_sum(term), term)].concat()
                };
                terms.iter().enumerate().flat_map(term).collect()
            }
            Formula::Product(factors) => {
                let factors: Vec<_> = factors.iter().map(|factor| self.factor(factor)).collect();
                let times = self.times(factors.iter().flatten().any(Block::is_tall));
                let long = factors.iter().map(|factor| total_width(factor)).sum::<usize>() > LONG_PRODUCT;
                factors.join(&if long { times.breakable() } else { times })
            }
            Formula::Quotient(top, bottom) => self.quotient(top, bottom),
            Formula::Power(base, exponent) => self.raised(self.factor(base), &exponent.to_string()),
            Formula::Transpose(base) => self.raised(self.factor(base), "T"),
        }
    }

    /// In brackets if it is negative or compound.
    fn factor(&self, formula: &Formula) -> Vec<Block> {
        let compound = match formula {
            Formula::Scalar(a) => Sum::of(a, 2).is_compound(),
            Formula::Sum(_) | Formula::Product(_) | Formula::Quotient(..) => true,
            _ => false,
        };
        self.bracketed_if(compound, formula)
    }

    fn bracketed_if(&self, condition: bool, formula: &Formula) -> Vec<Block> {
        if condition { self.bracketed(self.typeset(formula)) } else { self.typeset(formula) }
    }

    /// The members of a chain of equations, without repeats.
    fn members(&self, chain: &[Formula]) -> Vec<Vec<Block>> {
        let mut members: Vec<_> = chain.iter().map(|formula| self.typeset(formula)).collect();
        members.dedup_by_key(|member| Block::beside(member));
        members
    }

    /// The lines of `a = b = c` within `room`, each as what stands left of its `=` and the rest. A member starts a
    /// line if it does not fit on the last, and is broken only if it fits on none.
    fn chain(&self, chain: &[Formula], room: usize) -> Vec<(Vec<Block>, Vec<Block>)> {
        let mut members = self.members(chain).into_iter();
        let first = members.next().unwrap_or_default();
        let (label, mut lines) = match total_width(&first) <= room / 4 {
            true => (first, vec![Vec::new()]),
            false => (Vec::new(), broken(first, room)),
        };
        let room = room.saturating_sub(total_width(&label));
        for member in members {
            let member = [vec![Block::text(" = ")], member].concat();
            match lines.last_mut() {
                Some(line) if total_width(line) + total_width(&member) <= room => line.extend(member),
                _ => {
                    lines.pop_if(|line| line.is_empty());
                    lines.extend(broken(member, room));
                }
            }
        }
        std::iter::once(label).chain(std::iter::repeat(Vec::new())).zip(lines).collect()
    }
}

fn is_signed_or_sum(formula: &Formula) -> bool {
    match formula {
        Formula::Scalar(a) => Sum::of(a, 2).is_signed_or_sum(),
        _ => matches!(formula, Formula::Sum(_)),
    }
}

fn broken(blocks: Vec<Block>, room: usize) -> Vec<Vec<Block>> {
    let mut lines: Vec<Vec<Block>> = Vec::new();
    for run in blocks.chunk_by(|_, next| !next.breakable) {
        match lines.last_mut() {
            Some(line) if total_width(line) + total_width(run) <= room => line.extend_from_slice(run),
            Some(_) => lines.push([&[Block::text("  ")], run].concat()),
            None => lines.push(run.to_vec()),
        }
    }
    lines
}

/// The terms of a scalar's text, each of which may start a line.
pub fn terms(text: &Text, block: impl Fn(&str) -> Block) -> Vec<Block> {
    let pieces = text.starting_with_operators().enumerate();
    pieces.map(|(k, piece)| Block { breakable: k > 0, ..block(piece) }).collect()
}

/// The row that an operation changes, and the other row of a swap or else what the row becomes.
pub fn row_op(op: &RowOp<Scalar>) -> (usize, Formula) {
    let name = |row: usize| Formula::indexed("R", &[row]);
    let scaled = |factor: &Scalar, row| Formula::from(factor.clone()).times(name(row));
    match op {
        RowOp::Swap(i, k) => (*i, name(*k)),
        RowOp::Scale { row, factor } => (*row, scaled(factor, *row)),
        RowOp::Append { row, source, factor } => (*row, scaled(factor, *source)),
        RowOp::Add { row, source, factor } => {
            // Mod n the multiple that clears an entry is taken away, not added as n minus that.
            let multiple = match factor {
                Scalar::Residue(..) => (true, Formula::multiple(factor.neg(), name(*source)).1),
                _ => Formula::multiple(factor.clone(), name(*source)),
            };
            (*row, Formula::Sum(vec![(false, name(*row)), multiple]))
        }
    }
}
