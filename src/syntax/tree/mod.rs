//! The syntax tree.

mod statement;

use std::sync::Arc;

use num_bigint::BigInt;

pub use self::statement::{Claim, Declaration, Proof, Range, Statement};
use super::SetBuilder;
use crate::base::{Prose, Result, Span, limits};
use crate::ring::Symbol;
use crate::scalar::Scalar;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Kind,
    pub span: Span,
    /// It stands in round brackets of its own.
    pub grouped: bool,
    cue: Option<Box<Cue>>,
    height: u32,
}

/// How an expression was written, where that changes no value and may call for a note or a refusal.
#[derive(Clone, Debug, PartialEq)]
pub enum Cue {
    /// A transpose written `'`, which conjugates in MATLAB and Julia.
    Prime,
    /// A power written `**`.
    DoubleStar,
    /// A matrix written as a list of rows, `[[1, 2], [3, 4]]`.
    ListOfRows,
    /// A literal in braces, which around vectors or matrices make a list.
    Braces,
    /// NumPy's `array(…)`.
    Array,
    /// The `I` inside SymPy's `Matrix(…)`.
    ImaginaryI,
    /// It has two readings: the cause and the cure of its refusal.
    Doubt(String, Prose),
}

/// Sums and products are flat lists, so a long one is not deep.
#[derive(Clone, Debug)]
pub enum Kind {
    Number(Scalar),
    Boolean(bool),
    Name(String),
    /// In backquotes: the indeterminate, whatever variable shares its name.
    Indeterminate(Symbol),
    Text(String),
    Call {
        name: String,
        arguments: Vec<Expr>,
    },
    Matrix(Vec<Row>),
    Comprehension(Box<Comprehension>),
    Set(Arc<SetBuilder>),
    /// A labelled part is an `Equation` with a name on its left.
    Tuple(Vec<Expr>),
    Range(Box<Expr>, Box<Expr>),
    Index(Box<Expr>, Vec<Expr>),
    /// The index `:`.
    Whole,
    Transpose(Box<Expr>),
    Negate(Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// Each factor after its operator. That of the first is `Times`.
    Product(Vec<(Operator, Expr)>),
    /// Each term, and whether it is subtracted. The first is not.
    Sum(Vec<(bool, Expr)>),
    Mod(Box<Expr>, Box<Expr>),
    Compare {
        left: Box<Expr>,
        right: Box<Expr>,
        relation: Relation,
    },
    /// `left = right` inside brackets. It has no value, and is for the call around it to read.
    Equation(Box<Expr>, Box<Expr>),
    /// `e where r = …, s = …`: the legend under a table.
    Where(Box<Expr>, Vec<(String, Expr)>),
    /// It follows the last argument of a call, and is for that call to read.
    Clause(Clause, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clause {
    /// `as functions of s, t`, with its letters.
    FunctionsOf,
    /// `for all x, y`, with its letters.
    ForAll,
    /// `for X, Y: 2x3`, with its names and then the two sizes.
    Shape,
    OverReals,
    OverIntegers,
}

impl Clause {
    pub fn words(self) -> &'static str {
        match self {
            Clause::FunctionsOf => "as functions of",
            Clause::ForAll => "for all",
            Clause::Shape => "for",
            Clause::OverReals => "over R",
            Clause::OverIntegers => "over Z",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Times,
    /// `·`, which also takes two vectors to their dot product.
    Dot,
    /// `×`, which also takes two vectors to their cross product.
    Cross,
    Over,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// `body for i in u, j in v if condition`.
#[derive(Clone, Debug)]
pub struct Comprehension {
    pub body: Expr,
    /// Each name and what it runs through, from the outermost in.
    pub loops: Vec<(String, Expr)>,
    pub condition: Option<Expr>,
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// Side by side, unless `sum` or `prod` takes the values one by one.
    Row,
    /// The body is a row, as in `[[i, i^2] for i in 1..3]`.
    Stack,
    /// A row for each value of the first of two names.
    Table,
}

#[derive(Clone, Debug)]
pub enum Row {
    Integers(Vec<BigInt>, Span),
    Entries(Vec<Expr>, Span),
    /// With a `|` after this many of its entries.
    Augmented(Vec<Expr>, usize, Span),
}

impl Row {
    pub fn len(&self) -> usize {
        match self {
            Row::Integers(entries, _) => entries.len(),
            Row::Entries(entries, _) | Row::Augmented(entries, ..) => entries.len(),
        }
    }

    pub fn span(&self) -> Span {
        let (Row::Integers(_, span) | Row::Entries(_, span) | Row::Augmented(_, _, span)) = self;
        *span
    }

    pub fn bar(&self) -> Option<usize> {
        if let Row::Augmented(_, before, _) = self { Some(*before) } else { None }
    }

    pub fn integers(&self) -> Option<&[BigInt]> {
        if let Row::Integers(entries, _) = self { Some(entries) } else { None }
    }

    /// The entries that are not plain integers.
    pub fn expressions(&self) -> &[Expr] {
        if let Row::Entries(entries, _) | Row::Augmented(entries, ..) = self { entries } else { &[] }
    }

    fn expressions_mut(&mut self) -> &mut [Expr] {
        if let Row::Entries(entries, _) | Row::Augmented(entries, ..) = self { entries } else { &mut [] }
    }

    pub fn into_expressions(self) -> Vec<Expr> {
        match self {
            Row::Integers(entries, span) => entries.into_iter().map(|entry| Expr::integer(entry, span)).collect(),
            Row::Entries(entries, _) | Row::Augmented(entries, ..) => entries,
        }
    }
}

/// Before a name, it says that the built-in is meant, whatever the user has defined. Symbols such as `√` read so.
pub const BUILT_IN: &str = "ringmat.";

impl Expr {
    /// Brackets and runs of operators are limited one by one. This bounds the tree that they make together, and
    /// with it every walk of the tree.
    const MOST_HEIGHT: u32 = 5 * limits::NESTING as u32;

    pub fn new(kind: Kind, span: Span) -> Result<Expr> {
        let mut expr = Expr::leaf(kind, span);
        expr.height = 1 + expr.children().map(|child| child.height).max().unwrap_or(0);
        if expr.height > Self::MOST_HEIGHT { Err(limits::too_deep().at(span)) } else { Ok(expr) }
    }

    pub fn leaf(kind: Kind, span: Span) -> Expr {
        Expr { kind, span, grouped: false, cue: None, height: 1 }
    }

    pub(super) fn with_cue(self, cue: Cue) -> Expr {
        Expr { cue: Some(cue.into()), ..self }
    }

    pub(super) fn drop_cue(&mut self, cue: &Cue) {
        self.cue.take_if(|own| **own == *cue);
    }

    pub fn cue(&self) -> Option<&Cue> {
        self.cue.as_deref()
    }

    pub fn integer(value: impl Into<BigInt>, span: Span) -> Expr {
        Expr::leaf(Kind::Number(Scalar::integer(value)), span)
    }

    pub fn built_in(name: &str, arguments: Vec<Expr>, span: Span) -> Result<Expr> {
        Expr::new(Kind::Call { name: format!("{BUILT_IN}{name}"), arguments }, span)
    }

    /// The one operand whose value the others pick from, or shape, comes first.
    pub fn children(&self) -> Box<dyn Iterator<Item = &Expr> + '_> {
        match &self.kind {
            Kind::Number(_)
            | Kind::Boolean(_)
            | Kind::Name(_)
            | Kind::Indeterminate(_)
            | Kind::Text(_)
            | Kind::Whole => Box::new(std::iter::empty()),
            Kind::Call { arguments: parts, .. } | Kind::Tuple(parts) | Kind::Clause(_, parts) => Box::new(parts.iter()),
            Kind::Matrix(rows) => Box::new(rows.iter().flat_map(Row::expressions)),
            Kind::Comprehension(all) => {
                let sources = all.loops.iter().map(|(_, source)| source);
                Box::new(std::iter::once(&all.body).chain(sources).chain(&all.condition))
            }
            Kind::Set(set) => Box::new(std::iter::once(&set.element).chain(&set.space).chain(&set.conditions)),
            Kind::Index(base, indices) => Box::new(std::iter::once(&**base).chain(indices)),
            Kind::Where(body, legend) => {
                Box::new(std::iter::once(&**body).chain(legend.iter().map(|(_, value)| value)))
            }
            Kind::Transpose(inner) | Kind::Negate(inner) => Box::new(std::iter::once(&**inner)),
            Kind::Power(left, right)
            | Kind::Mod(left, right)
            | Kind::Range(left, right)
            | Kind::Equation(left, right)
            | Kind::Compare { left, right, .. } => Box::new([&**left, &**right].into_iter()),
            Kind::Product(factors) => Box::new(factors.iter().map(|(_, factor)| factor)),
            Kind::Sum(terms) => Box::new(terms.iter().map(|(_, term)| term)),
        }
    }

    /// The same parts, to be rewritten. This node keeps the height that it had.
    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        match &mut self.kind {
            Kind::Number(_)
            | Kind::Boolean(_)
            | Kind::Name(_)
            | Kind::Indeterminate(_)
            | Kind::Text(_)
            | Kind::Whole => Vec::new(),
            Kind::Call { arguments: parts, .. } | Kind::Tuple(parts) | Kind::Clause(_, parts) => {
                parts.iter_mut().collect()
            }
            Kind::Matrix(rows) => rows.iter_mut().flat_map(Row::expressions_mut).collect(),
            Kind::Comprehension(all) => {
                let sources = all.loops.iter_mut().map(|(_, source)| source);
                std::iter::once(&mut all.body).chain(sources).chain(&mut all.condition).collect()
            }
            Kind::Set(set) => {
                let SetBuilder { element, space, conditions, .. } = Arc::make_mut(set);
                std::iter::once(element).chain(space).chain(conditions).collect()
            }
            Kind::Index(base, indices) => std::iter::once(&mut **base).chain(indices).collect(),
            Kind::Where(body, legend) => {
                std::iter::once(&mut **body).chain(legend.iter_mut().map(|(_, value)| value)).collect()
            }
            Kind::Transpose(inner) | Kind::Negate(inner) => vec![inner],
            Kind::Power(left, right)
            | Kind::Mod(left, right)
            | Kind::Range(left, right)
            | Kind::Equation(left, right)
            | Kind::Compare { left, right, .. } => vec![left, right],
            Kind::Product(factors) => factors.iter_mut().map(|(_, factor)| factor).collect(),
            Kind::Sum(terms) => terms.iter_mut().map(|(_, term)| term).collect(),
        }
    }

    /// The first node, from the top down, for which `test` holds.
    pub fn find(&self, test: &dyn Fn(&Expr) -> bool) -> Option<&Expr> {
        if test(self) { Some(self) } else { self.children().find_map(|child| child.find(test)) }
    }

    /// Each name in it, at any depth.
    pub fn names(&self) -> Vec<&Expr> {
        if self.as_name().is_some() { vec![self] } else { self.children().flat_map(Expr::names).collect() }
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.find(&|part| part.as_name() == Some(name)).is_some()
    }

    pub fn as_call(&self) -> Option<(&str, &[Expr])> {
        if let Kind::Call { name, arguments } = &self.kind { Some((name, arguments)) } else { None }
    }

    /// The operands, if this is the built-in `name` written as an operator.
    pub fn as_operation(&self, name: &str) -> Option<&[Expr]> {
        self.as_call().filter(|(own, _)| own.strip_prefix(BUILT_IN) == Some(name)).map(|(_, operands)| operands)
    }

    /// The claims that `and` joins, or this one alone.
    pub fn conjuncts(&self) -> Vec<&Expr> {
        self.as_operation("and").map_or(vec![self], |all| all.iter().flat_map(Expr::conjuncts).collect())
    }

    /// The sides of `a = b` or `a == b`.
    pub fn as_equation(&self) -> Option<(&Expr, &Expr)> {
        if let Kind::Equation(left, right) | Kind::Compare { left, right, relation: Relation::Equal } = &self.kind {
            return Some((left, right));
        }
        None
    }

    /// What stands under its primes, and how many those are.
    pub fn unprimed(&self) -> (&Expr, usize) {
        match &self.kind {
            Kind::Transpose(inner) if self.cue() == Some(&Cue::Prime) => {
                let (base, count) = inner.unprimed();
                (base, count + 1)
            }
            _ => (self, 0),
        }
    }

    /// The label and the value of `a = e` in a tuple.
    pub fn as_labelled(&self) -> Option<(String, &Expr)> {
        let Kind::Equation(label, value) = &self.kind else { return None };
        let quoted = if let Kind::Indeterminate(x) = label.kind { Some(x.to_string()) } else { None };
        Some((quoted.or(label.as_name().map(String::from))?, value))
    }

    pub fn as_name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }
}
