//! A person's own work: operations on the board, and what `check` is given.

use super::tree::{Expr, Kind, Operator, Relation};
use super::{Builder, Pair, Rule, child};
use crate::base::{Error, Result, Span, prose};

/// `R2` or `C1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineName {
    pub is_column: bool,
    /// From 1, as it is written.
    pub number: usize,
}

impl LineName {
    /// It may have a small letter, or a subscript.
    pub fn of(name: &str) -> Option<LineName> {
        let digits = name.strip_prefix(['R', 'r', 'C', 'c'])?;
        let plain = |c: char| "₀₁₂₃₄₅₆₇₈₉".chars().position(|own| own == c).map_or(c, |k| char::from(b'0' + k as u8));
        let digits = String::from_iter(digits.strip_prefix('_').unwrap_or(digits).chars().map(plain));
        let number = digits.parse().ok().filter(|_| digits.starts_with(char::is_numeric))?;
        Some(LineName { is_column: name.starts_with(['C', 'c']), number })
    }
}

#[derive(Debug)]
pub struct Move {
    /// The name of the row or column that changes.
    pub target: Expr,
    /// What it becomes.
    pub value: Expr,
    /// The value is another line, which becomes this one.
    pub is_swap: bool,
}

#[derive(Debug)]
pub enum BoardAction {
    PutUp(Expr),
    Moves(Vec<Move>),
    Undo,
    Hint,
    Review,
}

#[derive(Debug)]
pub enum Work {
    /// A question and its answer.
    Answer(Expr, Expr),
    /// The same for a question that was asked, whose answer must spell a value.
    Response(Expr, Expr),
    /// The matrices of a row reduction.
    Chain(Vec<Expr>),
}

impl BoardAction {
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            BoardAction::PutUp(expr) => vec![expr],
            BoardAction::Moves(all) => all.iter().map(|own| &own.value).collect(),
            BoardAction::Undo | BoardAction::Hint | BoardAction::Review => Vec::new(),
        }
    }
}

impl Work {
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            Work::Answer(question, answer) | Work::Response(question, answer) => vec![question, answer],
            Work::Chain(all) => all.iter().collect(),
        }
    }
}

impl Builder<'_> {
    pub(super) fn work(&self, pair: Pair) -> Result<Work> {
        let (span, parts) = (self.span(&pair), pair.into_inner());
        let matrices = parts.clone().filter(|part| matches!(part.as_rule(), Rule::asked | Rule::expr));
        let mut all = matrices.map(|part| self.expression(part)).collect::<Result<Vec<_>>>()?;
        if all.len() > 1 {
            return Ok(Work::Chain(all));
        }
        match (all.remove(0), parts.last().filter(|last| last.as_rule() == Rule::answers)) {
            (question, Some(answers)) => Ok(Work::Answer(question, self.response(answers)?)),
            (Expr { kind: Kind::Compare { left, right, relation: Relation::Equal }, .. }, None) => {
                Ok(Work::Answer(*left, *right))
            }
            _ => Err(Error::new("check needs a question and your answer, or a chain of matrices")
                .hint(prose!(
                    "write, for example, ",
                    ["check det([1, 2; 3, 4]) = -2"],
                    " or ",
                    ["check [1, 2; 3, 4] ~ [1, 2; 0, -2]"]
                ))
                .at(span)),
        }
    }

    /// `2, 5` and `x = 1, y = 2` are tuples without their brackets.
    pub(super) fn answers(&self, pair: Pair) -> Result<Expr> {
        let span = self.span(&pair);
        as_one(pair.into_inner().map(|part| self.expression(part)).collect::<Result<_>>()?, span)
    }

    /// The same, in the ways that people write an answer: `k = ±2`, `k = 1 or k = 2`, `y(t) = …`, `A^n = …`.
    pub(super) fn response(&self, pair: Pair) -> Result<Expr> {
        let (span, mut all) = (self.span(&pair), Vec::new());
        for part in pair.into_inner() {
            for lower_sign in [false, true].into_iter().take(1 + usize::from(part.as_str().contains('±'))) {
                let item = Builder { lower_sign: Some(lower_sign), ..*self }.expression(part.clone())?;
                let is_item = |own: &Expr| {
                    !matches!(own.kind, Kind::Compare { .. } | Kind::Boolean(_)) && own.as_operation("and").is_none()
                };
                match item.as_operation("or").or(item.as_operation("and")).filter(|items| items.iter().all(is_item)) {
                    Some(items) => all.extend(items.iter().cloned().map(with_plain_label)),
                    None => all.push(with_plain_label(item)),
                }
            }
        }
        let labels = Vec::from_iter(all.iter().map(|item| item.as_labelled().map(|(label, _)| label)));
        if labels.len() > 1 && labels[0].is_some() && labels[1..].iter().all(|own| own.is_none() || *own == labels[0]) {
            all = all.iter().map(|item| item.as_labelled().map_or(item, |(_, value)| value).clone()).collect();
        }
        as_one(all, span)
    }

    pub(super) fn board_move(&self, pair: Pair) -> Result<Move> {
        let (rule, span) = (pair.as_rule(), self.span(&pair));
        let mut parts = pair.into_inner();
        let side = |part: Pair| match part.as_rule() {
            Rule::line => Expr::new(Kind::Name(part.as_str().into()), self.span(&part)),
            _ => self.expression(part),
        };
        let (first, last) = (side(child(&mut parts))?, side(child(&mut parts.by_ref().rev()))?);
        let is_line = |expr: &Expr| expr.as_name().and_then(LineName::of).is_some();
        let (target, value) = if is_line(&first) { (first, last) } else { (last, first) };
        if !is_line(&target) {
            return Err(no_line(span));
        }
        let kind = match parts.next().map(|operator| operator.as_rule()) {
            None => return Ok(Move { target, value, is_swap: rule == Rule::exchange }),
            Some(Rule::times) => Kind::Product(vec![(Operator::Times, target.clone()), (Operator::Times, value)]),
            Some(Rule::over) => Kind::Product(vec![(Operator::Times, target.clone()), (Operator::Over, value)]),
            Some(other) => Kind::Sum(vec![(false, target.clone()), (other == Rule::minus, value)]),
        };
        Ok(Move { target, value: Expr::new(kind, span)?, is_swap: false })
    }
}

fn as_one(mut all: Vec<Expr>, span: Span) -> Result<Expr> {
    match &all[..] {
        [] => Expr::new(Kind::Name("none".into()), span),
        [only] if only.as_labelled().is_none() => Ok(all.remove(0)),
        _ => Expr::new(Kind::Tuple(all), span),
    }
}

/// `y(t) = e` is `y = e`, and `A^n = e` and `det(A) = e` are e.
fn with_plain_label(mut item: Expr) -> Expr {
    let Kind::Equation(left, right) = &mut item.kind else { return item };
    match &left.kind {
        Kind::Call { name, arguments }
            if name.trim_end_matches('_').len() == 1
                && matches!(&arguments[..], [only] if only.as_name().is_some()) =>
        {
            left.kind = Kind::Name(name.trim_end_matches('_').into());
            item
        }
        Kind::Call { name, .. } if name.len() > 2 => Expr::clone(right),
        Kind::Power(base, _) if base.as_name().is_some_and(|name| name.starts_with(char::is_uppercase)) => {
            Expr::clone(right)
        }
        _ => item,
    }
}

fn no_line(span: Span) -> Error {
    Error::new("an arrow stands in a row operation, and neither side of this one is a row")
        .hint(prose!("write, for example, R2 - 4R1 -> R2; a function is defined as in ", ["f(x) = x^2"]))
        .at(span)
}
