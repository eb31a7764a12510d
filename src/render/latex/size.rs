//! The blocks of LaTeX, each with a guess at the size that TeX will give it.

use std::f64::consts::LOG10_2;
use std::ops::Range;

use super::text::text;
use crate::render::block::{Arrangement, Array, ArrayRow, Block, Content};
use crate::render::formula::Sign;
use crate::ring::{Symbol, big};
use crate::scalar::Text;
use crate::scalar::spelling::Notation;
use crate::scalar::tree::{Base, Factor, Sum, Summand};

/// A plus or an equals sign, with the space around it.
const SIGN: usize = 3;

pub fn leaf(source: impl Into<Text>, width: usize) -> Block {
    Block::new(Content::Text(source.into()), width, 1)
}

pub fn sign([drawn, _, source]: Sign) -> Block {
    leaf(source, drawn.chars().count())
}

pub fn prose(words: &str) -> Block {
    leaf(text(words), words.chars().count() * 9 / 10)
}

pub fn fenced([open, close]: [&str; 2], inner: Vec<Block>) -> Block {
    let all = [vec![leaf(format!("\\left{open}"), 1)], inner, vec![leaf(format!("\\right{close}"), 1)]].concat();
    Block { content: Content::Fenced(all.clone()), ..Block::row(all) }
}

pub fn array(array: Array) -> Block {
    let widths = array.frame().widths;
    let spaces = match array.arrangement {
        Arrangement::Labelled | Arrangement::Equations => 0,
        Arrangement::Lines | Arrangement::Terms => 2 * widths.len(),
        Arrangement::Matrix(_) => 2 * widths.len() + 1,
    };
    array.block(widths.iter().sum::<usize>() + spaces, 0)
}

/// A row of `Arrangement::Labelled` without a label.
pub fn unlabelled(space: usize, line: Vec<Block>) -> ArrayRow {
    ArrayRow { space, cells: vec![Block::row(Vec::new()), Block::row(line)] }
}

pub fn has_fraction(block: &Block) -> bool {
    block.holds(&|own| matches!(own.content, Content::Fraction(_) | Content::Text(_)) && own.is_tall())
}

/// A row for each term, which is in pieces if it is long. In a matrix, fractions are set in smaller type.
pub fn terms(sum: &Sum, notation: &dyn Notation, is_in_matrix: bool) -> Vec<Block> {
    let term = |k: usize| {
        let (own, text) = (sum.terms.get(k), Text::summand(sum, k, notation));
        let width = own.map_or(text.text.len() / 2 + 1, |own| signed_width(k, own, is_in_matrix));
        let height = 1 + usize::from(own.is_some_and(is_stacked));
        let piece = |(j, at): (usize, Range<usize>)| {
            let share = width * at.end / text.text.len() - width * at.start / text.text.len();
            Block { height, ..leaf(text.part(at), share).breakable(j + k > 0) }
        };
        Block::row(text.starting_with_operators().enumerate().map(piece).collect()).breakable(k > 0)
    };
    (0..sum.summands()).map(term).collect()
}

pub fn name_width(name: &str) -> usize {
    let (stem, subscript) = Symbol::split(name);
    let stem = if Symbol::greek_name(stem).is_some() { 1 } else { stem.chars().count() };
    stem + small(subscript.trim_start_matches('_').chars().count())
}

fn small(width: usize) -> usize {
    (width * 3).div_ceil(4)
}

fn is_stacked(term: &Summand) -> bool {
    let any = |sum: &Sum| sum.terms.iter().any(is_stacked);
    !term.bottom.is_empty()
        || term.top.iter().any(|factor| match &factor.base {
            Base::Ratio(_, d) => d.bits() > 1,
            Base::Sqrt(inner) | Base::Nested(_, inner) | Base::Numbered(inner, _) | Base::Group(inner) => any(inner),
            Base::Call(_, arguments) => arguments.iter().any(any),
            Base::Power(base, exponent) => any(base) || any(exponent),
            _ => false,
        })
}

fn sum_width(sum: &Sum, is_small: bool) -> usize {
    sum.terms.iter().enumerate().map(|(k, term)| signed_width(k, term, is_small)).sum::<usize>().max(1)
}

fn signed_width(k: usize, term: &Summand, is_small: bool) -> usize {
    let product = |factors: &[Factor], is_small| {
        let dots = factors.iter().skip(1).filter(|factor| matches!(factor.base, Base::Number(_) | Base::Power(..)));
        factors.iter().map(|factor| factor_width(factor, is_small)).sum::<usize>().max(1) + 2 * dots.count()
    };
    let stacked = || product(&term.top, false).max(product(&term.bottom, false));
    let size = match (&term.bottom[..], is_small) {
        ([], _) => product(&term.top, is_small),
        (_, true) => small(stacked()),
        (_, false) => stacked() + 1,
    };
    size + if k > 0 { SIGN } else { 2 * usize::from(term.negative) }
}

fn factor_width(Factor { base, exponent }: &Factor, is_small: bool) -> usize {
    let bracketed = |inner| sum_width(inner, is_small) + 2;
    let own = match base {
        Base::Number(a) => 1 + (big::log2(a) * LOG10_2 + 1e-9) as usize,
        Base::Ratio(n, d) => signed_width(0, &Summand::ratio(n, d), is_small),
        Base::Decimal(decimal) => decimal.parts().0.len() + decimal.parts().1.map_or(0, |_| 7),
        Base::Indeterminate(x) => name_width(x.name()),
        Base::Degrees(_) => 3,
        Base::Imaginary => 1,
        Base::Sqrt(inner) | Base::Nested(_, inner) | Base::Group(inner) => bracketed(inner),
        Base::Root(root) => {
            Base::numbered(*root, Symbol::t(), usize::MAX).map_or(0, |own| factor_width(&own.into(), is_small))
        }
        Base::Numbered(inner, _) => 6 + bracketed(inner),
        Base::Call("exp", arguments) => 1 + small(sum_width(&arguments[0], true)),
        Base::Call(name, arguments) => name.len() + arguments.iter().map(bracketed).sum::<usize>(),
        Base::Power(base, count) => bracketed(base) - 2 * usize::from(base.is_single()) + small(sum_width(count, true)),
    };
    own + if *exponent > 1 { small(exponent.ilog10() as usize + 1) } else { 0 }
}
