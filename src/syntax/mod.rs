//! Text to a tree with spans. `Scanner` finds where statements end, and `parse` reads one by the pest grammar.

mod brackets;
mod diagnosis;
mod expression;
pub mod foreign;
mod latex;
mod literal;
mod patterns;
mod primary;
mod questions;
mod scanner;
mod sets;
mod statement;
pub mod tokens;
mod tree;
mod work;

pub use patterns::Pattern;
pub use questions::{Question, QuestionAction};
pub use scanner::{Passage, Piece, Scanner};
pub use sets::SetBuilder;
pub use statement::parse;
pub use tree::{
    BUILT_IN, Claim, Clause, Comprehension, Cue, Declaration, Expr, Kind, Layout, Operator, Proof, Range, Relation,
    Row, Statement,
};

pub use work::{BoardAction, LineName, Move, Work};

use crate::base::{Control, Span};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/ringmat.pest"]
#[grammar = "../grammar/latex.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Builds the tree of the statement that starts at `offset` in `text`.
#[derive(Clone, Copy)]
struct Builder<'a> {
    text: &'a str,
    offset: usize,
    ctl: &'a Control,
    /// The program whose matrix is being read, if it is inside a call such as `array(…)`.
    pasted: Option<foreign::pasted::Source>,
    /// Inside ringmat's own LaTeX, where `i` is the imaginary unit.
    i_is_unit: bool,
    /// Among conditions, where `=` compares.
    compares: bool,
    /// In an answer, whether each ± is being read as a minus.
    lower_sign: Option<bool>,
}

impl Builder<'_> {
    fn span(&self, pair: &Pair) -> Span {
        Span::new(self.offset + pair.as_span().start(), self.offset + pair.as_span().end())
    }

    fn source(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// The source, cut to fit in a message. Its lines are not joined, since that would join the rows of a matrix.
    fn quoted(&self, span: Span) -> String {
        match self.source(span).split_once('\n') {
            Some((first, _)) => crate::base::words::clipped(&format!("{first}…"), 40),
            None => crate::base::words::clipped(self.source(span), 40),
        }
    }
}

/// The next child of a rule, where the grammar guarantees one.
fn child<'a>(pairs: &mut impl Iterator<Item = Pair<'a>>) -> Pair<'a> {
    pairs.next().expect("the grammar requires this part")
}
