//! The syntax tree.

use num_bigint::BigInt;

use crate::base::{Result, Span, limits};
use crate::ring::Symbol;
use crate::scalar::Scalar;

#[derive(Debug)]
pub enum Statement {
    Value(Expr),
    Assign {
        name: String,
        value: Expr,
    },
    SetEntry {
        name: String,
        name_span: Span,
        indices: Vec<Expr>,
        value: Expr,
    },
    Define {
        name: String,
        name_span: Span,
        parameters: Vec<String>,
        body: Expr,
        source: String,
    },
    Assert(Claim),
    Steps(Expr),
    Prove(Proof),
    /// `:show e`.
    Show(Expr),
    Command {
        name: String,
        argument: String,
    },
}

#[derive(Debug)]
pub enum Claim {
    Value(Expr),
    Proof(Proof),
}

#[derive(Debug)]
pub struct Proof {
    /// An equation, or the name of a law.
    pub claim: Expr,
    /// The claim as it was written.
    pub source: String,
    pub declarations: Vec<Declaration>,
}

/// `A, B: 3x3`.
#[derive(Debug)]
pub struct Declaration {
    pub names: Vec<String>,
    pub range: Range,
    pub span: Span,
}

#[derive(Debug)]
pub enum Range {
    Scalars,
    Matrices(Expr, Expr),
    Integers(Expr, Expr),
    Permutations(Expr),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Kind,
    pub span: Span,
    height: usize,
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
    Index(Box<Expr>, Vec<Expr>),
    Transpose(Box<Expr>),
    Negate(Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// Each factor, and whether it divides. The first does not.
    Product(Vec<(bool, Expr)>),
    /// Each term, and whether it is subtracted. The first is not.
    Sum(Vec<(bool, Expr)>),
    Mod(Box<Expr>, Box<Expr>),
    Compare {
        left: Box<Expr>,
        right: Box<Expr>,
        equal: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Row {
    Integers(Vec<BigInt>, Span),
    Entries(Vec<Expr>, Span),
}

impl Row {
    pub fn len(&self) -> usize {
        match self {
            Row::Integers(entries, _) => entries.len(),
            Row::Entries(entries, _) => entries.len(),
        }
    }

    pub fn span(&self) -> Span {
        let (Row::Integers(_, span) | Row::Entries(_, span)) = self;
        *span
    }

    pub fn integers(&self) -> Option<&[BigInt]> {
        if let Row::Integers(entries, _) = self { Some(entries) } else { None }
    }

    /// The entries that are not plain integers.
    pub fn expressions(&self) -> &[Expr] {
        if let Row::Entries(entries, _) = self { entries } else { &[] }
    }

    pub fn into_expressions(self) -> Vec<Expr> {
        match self {
            Row::Integers(entries, span) => entries.into_iter().map(|entry| Expr::integer(entry, span)).collect(),
            Row::Entries(entries, _) => entries,
        }
    }
}

impl Expr {
    /// Brackets and runs of operators are limited one by one. This bounds the tree that they make together, and
    /// with it every walk of the tree.
    const MOST_HEIGHT: usize = 5 * limits::NESTING;

    pub fn new(kind: Kind, span: Span) -> Result<Expr> {
        let mut expr = Expr::leaf(kind, span);
        expr.height = 1 + expr.children().map(|child| child.height).max().unwrap_or(0);
        if expr.height > Self::MOST_HEIGHT { Err(limits::too_deep().at(span)) } else { Ok(expr) }
    }

    pub fn leaf(kind: Kind, span: Span) -> Expr {
        Expr { kind, span, height: 1 }
    }

    pub fn integer(value: impl Into<BigInt>, span: Span) -> Expr {
        Expr::leaf(Kind::Number(Scalar::integer(value)), span)
    }

    pub fn children(&self) -> Box<dyn Iterator<Item = &Expr> + '_> {
        match &self.kind {
            Kind::Number(_) | Kind::Boolean(_) | Kind::Name(_) | Kind::Indeterminate(_) | Kind::Text(_) => {
                Box::new(std::iter::empty())
            }
            Kind::Call { arguments, .. } => Box::new(arguments.iter()),
            Kind::Matrix(rows) => Box::new(rows.iter().flat_map(Row::expressions)),
            Kind::Index(base, indices) => Box::new(std::iter::once(&**base).chain(indices)),
            Kind::Transpose(inner) | Kind::Negate(inner) => Box::new(std::iter::once(&**inner)),
            Kind::Power(left, right) | Kind::Mod(left, right) | Kind::Compare { left, right, .. } => {
                Box::new([&**left, &**right].into_iter())
            }
            Kind::Product(parts) | Kind::Sum(parts) => Box::new(parts.iter().map(|(_, part)| part)),
        }
    }

    /// The first node, from the top down, for which `test` holds.
    pub fn find(&self, test: &dyn Fn(&Expr) -> bool) -> Option<&Expr> {
        if test(self) { Some(self) } else { self.children().find_map(|child| child.find(test)) }
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.find(&|part| part.as_name() == Some(name)).is_some()
    }

    pub fn as_call(&self) -> Option<(&str, &[Expr])> {
        if let Kind::Call { name, arguments } = &self.kind { Some((name, arguments)) } else { None }
    }

    pub fn as_name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }
}
