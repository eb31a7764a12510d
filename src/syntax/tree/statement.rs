//! The kinds of statement.

use super::Expr;
use crate::base::Span;
use crate::syntax::{BoardAction, Pattern, Question, QuestionAction, Work};

#[derive(Debug)]
pub enum Statement {
    Value(Expr),
    Assign {
        name: String,
        value: Expr,
    },
    /// `P, D = e`.
    Unpack {
        names: Vec<String>,
        value: Expr,
    },
    SetEntries {
        name: String,
        name_span: Span,
        indices: Vec<Expr>,
        value: Expr,
    },
    Define {
        name: String,
        name_span: Span,
        /// The names in all its patterns.
        parameters: Vec<String>,
        patterns: Vec<Pattern>,
        body: Expr,
        source: String,
    },
    /// `where` on a line of its own, and its definitions: the legend of the assignments above it.
    Legend(Vec<(String, Expr)>),
    Assert(Claim),
    Assume(Vec<Expr>),
    Steps(Expr),
    Prove(Proof),
    Board(BoardAction),
    Check(Work),
    Question(QuestionAction),
    /// An assignment, made again `until` the condition holds.
    Draw(Box<Statement>, Expr),
    /// `:show e`.
    Show(Expr),
    Command {
        name: String,
        argument: String,
    },
}

impl Statement {
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            Statement::Value(expr)
            | Statement::Show(expr)
            | Statement::Steps(expr)
            | Statement::Assert(Claim::Value(expr))
            | Statement::Assign { value: expr, .. }
            | Statement::Unpack { value: expr, .. }
            | Statement::Define { body: expr, .. } => vec![expr],
            Statement::SetEntries { value, indices, .. } => indices.iter().chain([value]).collect(),
            Statement::Prove(proof) | Statement::Assert(Claim::Proof(proof)) => {
                std::iter::once(&proof.claim).chain(proof.hypotheses.iter().map(|(hypothesis, _)| hypothesis)).collect()
            }
            Statement::Legend(definitions) => definitions.iter().map(|(_, value)| value).collect(),
            Statement::Assume(conditions) => conditions.iter().collect(),
            Statement::Board(action) => action.expressions(),
            Statement::Check(work) | Statement::Assert(Claim::Work(work)) => work.expressions(),
            Statement::Question(QuestionAction::Ask(Question::Value(expr)) | QuestionAction::Answer(expr)) => {
                vec![expr]
            }
            Statement::Draw(assignment, condition) => [assignment.expressions(), vec![condition]].concat(),
            Statement::Question(_) | Statement::Command { .. } => Vec::new(),
        }
    }

    /// The names that it gives a meaning of its own in those.
    pub fn bound_names(&self) -> Vec<&str> {
        let names = match self {
            Statement::Define { parameters, .. } => parameters.iter().collect(),
            Statement::Prove(proof) | Statement::Assert(Claim::Proof(proof)) => {
                proof.declarations.iter().flat_map(|own| &own.names).collect()
            }
            Statement::Legend(definitions) => definitions.iter().map(|(name, _)| name).collect(),
            _ => Vec::new(),
        };
        names.into_iter().map(String::as_str).collect()
    }
}

#[derive(Debug)]
pub enum Claim {
    Value(Expr),
    Proof(Proof),
    Work(Work),
}

#[derive(Clone, Debug)]
pub struct Proof {
    /// An equation, or the name of a law.
    pub claim: Expr,
    /// The claim as it was written.
    pub source: String,
    pub declarations: Vec<Declaration>,
    /// Each with its text.
    pub hypotheses: Vec<(Expr, String)>,
    /// It ends in `over R`.
    pub is_over_reals: bool,
    /// It follows `steps`.
    pub is_worked: bool,
}

/// `A, B: 3x3`.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub names: Vec<String>,
    pub range: Range,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Range {
    Scalars,
    Matrices(Expr, Expr),
    Integers(Expr, Expr),
    /// `0..`: all the integers from this one up.
    Counts(Expr),
    Permutations(Expr),
}
