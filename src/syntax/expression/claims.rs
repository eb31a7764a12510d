//! The loosest operators: equations, `or`, `and`, `not`, `in` and comparisons.

use super::Run;
use crate::base::{Error, Result};
use crate::syntax::Rule;
use crate::syntax::tree::{Expr, Kind, Relation};

fn chained() -> Error {
    Error::new("these comparisons cannot be chained").hint("compare two values at a time, and join the claims with and")
}

impl Run<'_, '_> {
    /// In `x = 1 and y = 2` the `and` joins equations, as an `or` would. With one `=` it binds tighter, so that `p = a and b` assigns.
    pub(super) fn equation(&mut self) -> Result<Expr> {
        let (mut left, mut joined, mut word) = (self.disjunction()?, Vec::new(), "and");
        while self.take(&[Rule::becomes]).is_some() {
            let right = self.disjunction()?;
            let Some(second) = self.parts.peek().filter(|part| part.as_rule() == Rule::becomes) else {
                left = equation(left, right)?;
                break;
            };
            if joined.is_empty() && right.as_operation("or").is_some() {
                word = "or";
            }
            let Some([value, next]) = right.as_operation(word).filter(|_| !right.grouped) else {
                return Err(Error::new("= cannot be chained")
                    .hint("write == to compare, and assign one name at a time")
                    .at(self.builder.span(second)));
            };
            joined.push(equation(std::mem::replace(&mut left, next.clone()), value.clone())?);
        }
        joined.push(left);
        operation(word, joined)
    }

    /// One or more of `next`, which the built-in `name` joins.
    pub(super) fn joined(&mut self, operator: Rule, name: &str, next: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let first = next(self)?;
        if self.peek() != Some(operator) {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.take(&[operator]).is_some() {
            operands.push(next(self)?);
        }
        operation(name, operands)
    }

    fn disjunction(&mut self) -> Result<Expr> {
        self.joined(Rule::or_word, "or", |run| run.joined(Rule::and_word, "and", |run| run.negation(0)))
    }

    fn negation(&mut self, depth: usize) -> Result<Expr> {
        let Some(not) = self.take(&[Rule::negation]) else { return self.membership() };
        let claim = self.negation(self.deeper(depth, &not)?)?;
        let span = self.builder.span(&not).to(claim.span);
        Expr::built_in("not", vec![claim], span)
    }

    fn membership(&mut self) -> Result<Expr> {
        let vector = self.comparison()?;
        let Some(word) = self.take(&[Rule::member, Rule::not_member]) else { return Ok(vector) };
        let claim = operation("in", vec![vector, self.modulo()?])?;
        if let Some(second) = self.take(&[Rule::member, Rule::not_member, Rule::relation]) {
            return Err(chained().at(self.builder.span(&second)));
        }
        let span = claim.span;
        if word.as_rule() == Rule::not_member { Expr::built_in("not", vec![claim], span) } else { Ok(claim) }
    }

    /// `0 < x <= 1` is two comparisons, and among conditions so is `x = y = z`.
    fn comparison(&mut self) -> Result<Expr> {
        let equals_compares = self.is_claim || self.builder.compares;
        let signs: &[Rule] = if equals_compares { &[Rule::relation, Rule::becomes] } else { &[Rule::relation] };
        let (mut left, mut links) = (self.modulo()?, Vec::new());
        while let Some(sign) = self.take(signs) {
            let relation = match sign.as_str() {
                "==" | "=" => Relation::Equal,
                "!=" | "≠" => Relation::Unequal,
                "<" => Relation::Less,
                ">" => Relation::Greater,
                "<=" | "≤" | "⩽" | "⊆" => Relation::AtMost,
                _ => Relation::AtLeast,
            };
            let rises = |own: Relation| matches!(own, Relation::Less | Relation::AtMost);
            let falls = |own: Relation| matches!(own, Relation::Greater | Relation::AtLeast);
            if let Some(Expr { kind: Kind::Compare { relation: last, .. }, .. }) = links.last()
                && !(rises(*last) && rises(relation)
                    || falls(*last) && falls(relation)
                    || self.builder.compares && *last == relation && relation == Relation::Equal)
            {
                return Err(chained().at(self.builder.span(&sign)));
            }
            let right = self.modulo()?;
            let span = left.span.to(right.span);
            let next = if self.peek().is_some_and(|rule| signs.contains(&rule)) {
                right.clone()
            } else {
                Expr::integer(0, span)
            };
            let left = std::mem::replace(&mut left, next).into();
            links.push(Expr::new(Kind::Compare { left, right: right.into(), relation }, span)?);
        }
        if links.is_empty() { Ok(left) } else { operation("and", links) }
    }
}

fn equation(left: Expr, right: Expr) -> Result<Expr> {
    let span = left.span.to(right.span);
    Expr::new(Kind::Equation(left.into(), right.into()), span)
}

/// The built-in `name` of the operands, or the only one.
fn operation(name: &str, mut operands: Vec<Expr>) -> Result<Expr> {
    let span = operands[0].span.to(operands[operands.len() - 1].span);
    if operands.len() == 1 { Ok(operands.swap_remove(0)) } else { Expr::built_in(name, operands, span) }
}
