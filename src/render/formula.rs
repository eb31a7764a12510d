//! Formulas as runs of blocks: where brackets go and where lines break, for the terminal and for LaTeX alike.

use super::block::{Block, Content, runs, total_width};
use super::notation::Script;
use crate::explain::{Binary, Figure, Formula, Operation, Unary};
use crate::scalar::Scalar;
use crate::scalar::tree::{Base, Factor, Sum};

/// A shorter product is kept on one line.
const LONG_PRODUCT: usize = 48;

/// A sign as it is drawn, as it is typed in ASCII, and in LaTeX.
pub type Sign = [&'static str; 3];

const NOTHING: Sign = [""; 3];
const NEGATIVE: Sign = ["−", "-", "-"];
const MINUS: Sign = [" − ", " - ", " - "];
const PLUS: Sign = [" + "; 3];
const EQUALS: Sign = [" = "; 3];
/// The end of what ASCII writes as a call.
const CALLED: Sign = ["", ")", ""];

/// A line of an equation: what stands left of its `=`, and the rest.
pub type EquationLine = (Vec<Block>, Vec<Block>);

/// The marks that differ between the terminal and LaTeX.
pub trait Typesetter {
    fn sign(&self, sign: Sign) -> Block;
    /// What the emitter makes of them.
    fn written(&self, blocks: &[Block]) -> String;
    fn scalar(&self, a: &Scalar) -> Vec<Block>;
    /// Between bars if `det`.
    fn figure(&self, figure: &Figure, det: bool) -> Block;
    fn column(&self, entries: &[Formula]) -> Block;
    fn name(&self, letter: &str, indices: &[usize]) -> Block;
    fn function(&self, name: &str) -> Block;
    /// What stands between two factors, in a product that may be `tall`.
    fn times(&self, left: &Formula, right: &Formula, tall: bool) -> Block;
    fn bracketed(&self, inner: Vec<Block>) -> Vec<Block>;
    /// One part above the other, if that is how this quotient is set.
    fn stacked(&self, top: &Formula, bottom: &Formula) -> Option<Block>;
    /// The ends of an integral.
    fn limits(&self, ends: [String; 2]) -> Block;
    /// Whether this is source for a typesetter, which stacks every fraction and matrix.
    fn is_typeset(&self) -> bool;
    fn raised(&self, base: Vec<Block>, exponent: &str) -> Vec<Block>;

    fn typeset(&self, formula: &Formula) -> Vec<Block> {
        match formula {
            Formula::Scalar(a) => self.scalar(a),
            Formula::Matrix(figure) => vec![self.figure(figure, false)],
            Formula::Det(figure) => vec![self.figure(figure, true)],
            Formula::Column(entries) => vec![self.column(entries)],
            Formula::Signs(all) => {
                let sign = |&minus: &bool| vec![self.sign(if minus { ["−", "-", "{-}"] } else { ["+", "+", "{+}"] })];
                Vec::from_iter(all.iter().map(sign)).join(&self.sign([" ", " ", "\\;"]))
            }
            Formula::Name(letter, indices) => vec![self.name(letter, indices)],
            Formula::Call(name, argument) => {
                [vec![self.function(name)], self.bracketed(self.typeset(argument))].concat()
            }
            Formula::Sum(terms) => {
                let term = |(k, (minus, term)): (usize, &(bool, Formula))| {
                    let sign = match (k, minus) {
                        (0, false) => return self.typeset(term),
                        (0, true) => self.sign(NEGATIVE),
                        _ => self.sign(if *minus { MINUS } else { PLUS }).breakable(true),
                    };
                    [vec![sign], self.bracketed_if(is_signed_or_sum(term), term)].concat()
                };
                terms.iter().enumerate().flat_map(term).collect()
            }
            Formula::Product(factors) => self.product(factors),
            Formula::Power(base, exponent) => {
                let base = self.bracketed_if(is_compound(base) || is_power_or_root(base), base);
                self.raised(base, &exponent.to_string())
            }
            Formula::Raised(parts) => self.scripted(Script::Raised, parts),
            Formula::Subscripted(parts) => self.scripted(Script::Lowered, parts),
            Formula::Integral(parts) => self.integral(parts, false),
            Formula::Difference(parts) => self.integral(parts, true),
            Formula::Summation(parts) => self.summation(parts),
            Formula::Unary(mark, inner) => self.unary(*mark, inner),
            Formula::Binary(link, parts) => self.binary(*link, parts),
        }
    }

    /// Or the difference of an antiderivative between its ends.
    fn integral(&self, [inner, x, lower, upper]: &[Formula; 4], is_difference: bool) -> Vec<Block> {
        let [x, lower, upper] = [x, lower, upper].map(|part| self.written(&self.typeset(part)));
        if self.sign(CALLED).width > 0 {
            let [open, close] = match is_difference {
                true => [String::from("("), format!(" from {x} = {lower} to {upper})")],
                false => ["integrate(".into(), format!(", {x}, {lower}, {upper})")],
            };
            return [vec![Block::text(open)], self.typeset(inner), vec![Block::text(close)]].concat();
        }
        let limits = self.limits([lower, upper]);
        if is_difference {
            let brackets = [["[", "", "\\left["], ["]", "", "\\right]"]];
            return [self.enclosed(brackets, self.typeset(inner)), vec![limits]].concat();
        }
        let before = vec![self.sign(["∫", "", "\\int"]), limits, self.sign([" ", "", ""])];
        let after = vec![self.sign([" d", "", "\\ d"]), Block::text(x)];
        [before, self.bracketed_if(is_signed_or_sum(inner), inner), after].concat()
    }

    fn summation(&self, [term, index, last]: &[Formula; 3]) -> Vec<Block> {
        let [k, n] = [index, last].map(|part| self.written(&self.typeset(part)));
        if self.sign(CALLED).width > 0 {
            return [vec![Block::text("sum(")], self.typeset(term), vec![Block::text(format!(" for {k} in 1..{n})"))]]
                .concat();
        }
        let sign = match self.is_typeset() {
            true => vec![self.sign(["", "", "\\sum"]), self.limits([format!("{k}=1"), n])],
            false => vec![Block::text(format!("Σ_{k}"))],
        };
        [sign, vec![self.sign([" ", " ", ""])], self.bracketed_if(is_signed_or_sum(term), term)].concat()
    }

    /// In small characters, where the format has them all.
    fn scripted(&self, script: Script, [base, small]: &[Formula; 2]) -> Vec<Block> {
        let (base, blocks) = (self.base(base), self.typeset(small));
        let is_drawn = !self.is_typeset() && self.sign(CALLED).width == 0;
        if let Some(text) = script.of(&self.written(&blocks)).filter(|_| is_drawn) {
            let line = base.last().map_or(0, |block| block.baseline);
            return [base, vec![Block::text(text).on_line(line)]].concat();
        }
        let marks = match (script, is_compound(small)) {
            (Script::Raised, true) => [["^(", "^(", "^{"], [")", ")", "}"]],
            (Script::Raised, false) => [["^", "^", "^{"], ["", "", "}"]],
            (Script::Lowered, true) => [["_(", "_(", "_{"], [")", ")", "}"]],
            (Script::Lowered, false) => [["_", "_", "_{"], ["", "", "}"]],
        };
        [base, self.enclosed(marks, blocks.into_iter().map(|block| block.breakable(false)).collect())].concat()
    }

    fn product(&self, factors: &[Formula]) -> Vec<Block> {
        let set: Vec<_> = factors.iter().map(|factor| self.factor(factor)).collect();
        let tall = set.iter().flatten().any(Block::is_tall);
        let breakable = set.iter().map(|factor| total_width(factor)).sum::<usize>() > LONG_PRODUCT;
        let after_its_sign = |(k, blocks): (usize, Vec<Block>)| {
            (k > 0)
                .then(|| self.times(&factors[k - 1], &factors[k], tall).breakable(breakable))
                .into_iter()
                .chain(blocks)
        };
        set.into_iter().enumerate().flat_map(after_its_sign).collect()
    }

    fn unary(&self, mark: Unary, inner: &Formula) -> Vec<Block> {
        let (open, close) = match mark {
            Unary::Transpose => return self.raised(self.base(inner), "T"),
            Unary::ConjugateTranspose => return self.raised(self.base(inner), "H"),
            Unary::Norm => (["‖", "norm(", "\\lVert "], ["‖", ")", " \\rVert"]),
            Unary::Root if is_compound(inner) => (["√(", "sqrt(", "\\sqrt{"], [")", ")", "}"]),
            Unary::Root => (["√", "sqrt(", "\\sqrt{"], ["", ")", "}"]),
        };
        self.enclosed([open, close], self.typeset(inner))
    }

    /// A line of LaTeX cannot end inside braces, so there they are one block with what they hold.
    fn enclosed(&self, [open, close]: [Sign; 2], inner: Vec<Block>) -> Vec<Block> {
        let all = [vec![self.sign(open)], inner, vec![self.sign(close)]].concat();
        if self.is_typeset() { vec![Block { content: Content::Whole(all.clone()), ..Block::row(all) }] } else { all }
    }

    fn binary(&self, link: Binary, [left, right]: &[Formula; 2]) -> Vec<Block> {
        let is_tall = matches!(left, Formula::Matrix(_));
        let [open, between, close] = match link {
            Binary::Quotient => {
                let flat = || [self.base(left), vec![Block::text("/")], self.base(right)].concat();
                return self.stacked(left, right).map_or_else(flat, |stacked| vec![stacked]);
            }
            Binary::Dot => [["", "dot(", ""], [if is_tall { " · " } else { "·" }, ", ", " \\cdot "], CALLED],
            Binary::Inner => [["⟨", "inner(", "\\langle "], [", "; 3], ["⟩", ")", " \\rangle"]],
            Binary::Cross => [["", "cross(", ""], [" × ", ", ", " \\times "], CALLED],
            Binary::OwnSum | Binary::OwnMultiple => {
                let sign = if link == Binary::OwnSum {
                    [" ⊕ ", " (+) ", " \\oplus "]
                } else {
                    [" ⊙ ", " (.) ", " \\odot "]
                };
                let side = |part: &Formula| self.bracketed_if(is_compound(part), part);
                return [side(left), vec![self.sign(sign)], side(right)].concat();
            }
            Binary::Comma => [NOTHING, [", "; 3], NOTHING],
            Binary::Entry => {
                return [self.base(left), self.enclosed([["[", "[", "_{"], ["]", "]", "}"]], self.typeset(right))]
                    .concat();
            }
            Binary::PlusMinus => [NOTHING, [" ± ", " +- ", " \\pm "], NOTHING],
            Binary::Augmented => [["[", "[", "[\\,"], [" | ", " | ", " \\mid "], ["]", "]", "\\,]"]],
            Binary::Equal => [NOTHING, EQUALS, NOTHING],
            Binary::Unequal => [NOTHING, [" ≠ ", " != ", " \\neq "], NOTHING],
        };
        let [open, between, close] = [open, between, close].map(|sign| vec![self.sign(sign)]);
        [open, self.typeset(left), between, self.typeset(right), close].concat()
    }

    /// In brackets if it is negative or compound, unless a fraction bar holds it together.
    fn factor(&self, formula: &Formula) -> Vec<Block> {
        let is_stacked = match formula {
            Formula::Scalar(a) => self.is_typeset() && is_positive_fraction(a),
            Formula::Binary(Binary::Quotient, parts) => self.stacked(&parts[0], &parts[1]).is_some(),
            _ => false,
        };
        if is_stacked { self.typeset(formula) } else { self.base(formula) }
    }

    /// In brackets if it is negative or compound.
    fn base(&self, formula: &Formula) -> Vec<Block> {
        let is_call = matches!(formula, Formula::Binary(Binary::Dot | Binary::Cross, _)) && self.sign(CALLED).width > 0;
        self.bracketed_if(is_compound(formula) && !is_call, formula)
    }

    fn bracketed_if(&self, condition: bool, formula: &Formula) -> Vec<Block> {
        if condition { self.bracketed(self.typeset(formula)) } else { self.typeset(formula) }
    }

    /// `R2 ← R2 − 3·R1`.
    fn operation(&self, op: &Operation) -> Vec<Block> {
        let arrow =
            if op.is_swap() { [" ↔ ", " <-> ", " \\leftrightarrow "] } else { [" ← ", " <- ", " \\leftarrow "] };
        [self.typeset(&op.line(op.target())), vec![self.sign(arrow)], self.typeset(&op.outcome())].concat()
    }

    /// The members of a chain of equations, without repeats. An equation keeps two sides, alike or not.
    fn members(&self, chain: &[Formula]) -> Vec<Vec<Block>> {
        let mut members: Vec<_> = chain.iter().map(|formula| self.typeset(formula)).collect();
        members.dedup_by_key(|member| self.written(member));
        if members.len() == 1 && chain.len() > 1 {
            members.extend_from_within(..);
        }
        members
    }

    /// The lines of `a = b = c` within `room`. A member starts a line if it does not fit on the last, and is broken
    /// only if it fits on none.
    fn chain(&self, chain: &[Formula], room: usize) -> Vec<EquationLine> {
        let mut members = self.members(chain).into_iter();
        let first = members.next().unwrap_or_default();
        let whole = members.as_slice().iter().map(|member| total_width(member) + 3).sum::<usize>();
        let (label, mut lines) = match total_width(&first) <= (room / 4).max(room.saturating_sub(whole)) {
            true => (first, vec![Vec::new()]),
            false => (Vec::new(), broken(first, room)),
        };
        let room = room.saturating_sub(total_width(&label));
        for member in members {
            let member = [vec![self.sign(EQUALS)], member].concat();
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

    /// Lines of equations that only name matrices, as many to a line as there is room for.
    fn abreast(&self, chains: &[Vec<Formula>], room: usize) -> Option<Vec<Vec<Block>>> {
        let gap = self.sign(["    ", "    ", ", \\qquad "]);
        let mut lines: Vec<Vec<Block>> = Vec::new();
        for chain in chains {
            let [name @ Formula::Name(..), matrix @ Formula::Matrix(_)] = &chain[..] else { return None };
            let blocks = [self.typeset(name), vec![self.sign(EQUALS)], self.typeset(matrix)].concat();
            match lines.last_mut().filter(|_| self.is_typeset() || blocks.iter().any(Block::is_tall)) {
                Some(line) if total_width(line) + gap.width + total_width(&blocks) <= room => {
                    line.extend([gap.clone()].into_iter().chain(blocks));
                }
                _ => lines.push(blocks),
            }
        }
        Some(lines)
    }

    /// Groups of lines whose `=` stand one under another: one group if there is room, or else one for each chain.
    fn equations(&self, chains: &[Vec<Formula>], room: usize) -> Vec<Vec<EquationLine>> {
        if let Some(lines) = self.abreast(chains, room) {
            return lines.into_iter().map(|line| vec![(Vec::new(), line)]).collect();
        }
        let groups = Vec::from_iter(chains.iter().map(|chain| self.chain(chain, room)));
        let widest = |side: fn(&EquationLine) -> usize| groups.iter().flatten().map(side).max().unwrap_or(0);
        let fits = widest(|line| total_width(&line.0)) + widest(|line| total_width(&line.1)) <= room;
        if fits { vec![groups.concat()] } else { groups }
    }
}

/// Brackets go where either of them needs any.
fn in_any_spelling(a: &Scalar, test: fn(&Sum) -> bool) -> bool {
    test(&Sum::of(a, 2)) || matches!(a, Scalar::Closed(_) | Scalar::Algebraic(..)) && test(&Sum::bookish(a, 2))
}

fn is_signed_or_sum(formula: &Formula) -> bool {
    match formula {
        Formula::Scalar(a) => in_any_spelling(a, Sum::is_signed_or_sum),
        _ => matches!(formula, Formula::Sum(_) | Formula::Binary(Binary::PlusMinus, _)),
    }
}

/// Whether an exponent after it would seem to belong to a part of it.
fn is_power_or_root(formula: &Formula) -> bool {
    let Formula::Scalar(a) = formula else { return false };
    let is_plain = |factor: &Factor| {
        factor.exponent == 1
            && !matches!(factor.base, Base::Sqrt(_) | Base::Nested(..) | Base::Power(..) | Base::Call("exp", _))
    };
    !Sum::of(a, 2).terms.iter().flat_map(|term| &term.top).all(is_plain)
}

fn is_positive_fraction(a: &Scalar) -> bool {
    matches!(&Sum::bookish(a, 2).terms[..], [term] if !term.negative && !term.bottom.is_empty())
}

/// Whether it would be misread as a factor of a product.
pub fn is_compound(formula: &Formula) -> bool {
    match formula {
        Formula::Scalar(a) => in_any_spelling(a, Sum::is_compound),
        Formula::Binary(link, _) => !matches!(link, Binary::Inner | Binary::Augmented | Binary::Entry),
        Formula::Sum(_) | Formula::Product(_) | Formula::Signs(_) | Formula::Summation(_) => true,
        Formula::Integral(_) | Formula::Difference(_) => false,
        Formula::Matrix(_)
        | Formula::Det(_)
        | Formula::Column(_)
        | Formula::Name(..)
        | Formula::Call(..)
        | Formula::Power(..)
        | Formula::Raised(_)
        | Formula::Subscripted(_)
        | Formula::Unary(..) => false,
    }
}

/// Lines within `room`, broken between terms. Those after the first are indented.
pub fn broken(blocks: Vec<Block>, room: usize) -> Vec<Vec<Block>> {
    let mut lines: Vec<Vec<Block>> = Vec::new();
    for run in runs(&blocks) {
        match lines.last_mut() {
            Some(line) if total_width(line) + total_width(run) <= room => line.extend_from_slice(run),
            Some(_) => lines.push([&[Block::text("  ")], run].concat()),
            None => lines.push(run.to_vec()),
        }
    }
    lines
}
