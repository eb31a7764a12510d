//! Operands: numbers, names, calls, roots, and what stands in round brackets.

use unicode_normalization::UnicodeNormalization;

use super::foreign::pasted::{Source, constant};
use super::statement::unquoted;
use super::tree::{Clause, Expr, Kind, Layout, Operator};
use super::{Builder, Pair, Rule, child};
use crate::base::{Arrange, Error, Result, Span};
use crate::ring::{Rationals, Symbol};
use crate::scalar::Dynamic;

/// A name in its plainest letters: `x₁` is `x1`, an italic `𝑥` is `x`, and the micro sign is `μ`.
pub(super) fn plain_name(pair: &Pair) -> String {
    if pair.as_str().is_ascii() { pair.as_str().into() } else { pair.as_str().nfkc().collect() }
}

/// The principal root of this degree, or the square root.
pub(super) fn root(radicand: Expr, degree: Option<Expr>, span: Span) -> Result<Expr> {
    let Some(degree) = degree else { return Expr::built_in("sqrt", vec![radicand], span) };
    let reciprocal = Kind::Product(vec![(Operator::Times, Expr::integer(1, span)), (Operator::Over, degree)]);
    Expr::new(Kind::Power(radicand.into(), Expr::new(reciprocal, span)?.into()), span)
}

impl Builder<'_> {
    pub(super) fn number(&self, text: &str, span: Span) -> Result<Expr> {
        let value = Rationals::parse_decimal(text, self.ctl).map_err(|error| error.at(span))?;
        let value = value.ok_or_else(|| Error::new("this is not a number").at(span))?;
        Ok(Expr::leaf(Kind::Number(Rationals.scalar(value)), span))
    }

    pub(super) fn primary(&self, pair: Pair) -> Result<Expr> {
        let (rule, span) = (pair.as_rule(), self.span(&pair));
        let leaf = |kind| Ok(Expr::leaf(kind, span));
        match rule {
            Rule::number | Rule::digits | Rule::tex_digit => self.number(pair.as_str(), span),
            Rule::tex_number => self.tex_number(pair.as_str(), span),
            Rule::constant => Ok(constant(pair.as_str(), span)),
            Rule::name | Rule::built_in | Rule::letter => Ok(self.name(&plain_name(&pair), span)),
            Rule::boolean => leaf(Kind::Boolean(pair.as_str() == "true")),
            Rule::text => leaf(Kind::Text(unquoted(pair.as_str()).into())),
            Rule::indeterminate | Rule::tex_word_name => {
                let name = plain_name(&child(&mut pair.into_inner())).replace('\\', "");
                if name == "im"
                    && rule == Rule::tex_word_name
                    && matches!(self.pasted, Some(Source::Table | Source::Roots))
                {
                    return Ok(self.name(&name, span));
                }
                leaf(Kind::Indeterminate(Symbol::quoted(&name)))
            }
            Rule::whole => Err(Error::new(": alone stands only in an index, as in A[2, :]").at(span)),
            Rule::expr | Rule::entry | Rule::tex_expr | Rule::tex_bare => self.expression(pair),
            Rule::tex_environment | Rule::tex_system => self.environment(pair),
            Rule::tex_vector => self.tex_vector(pair),
            Rule::group | Rule::tex_group => self.group(pair.into_inner(), span),
            Rule::call | Rule::spaced_call => self.call(pair),
            Rule::functions_of | Rule::tex_functions_of => self.clause(Clause::FunctionsOf, pair),
            Rule::for_all => self.clause(Clause::ForAll, pair),
            Rule::over_reals => self.clause(Clause::OverReals, pair),
            Rule::over_integers => self.clause(Clause::OverIntegers, pair),
            Rule::shape => self.clause(Clause::Shape, pair),
            Rule::braced_span => self.braced_span(pair.into_inner(), span),
            Rule::radical => self.radical(pair),
            Rule::literal => self.literal(pair),
            Rule::set => self.set(pair),
            Rule::table => Builder { pasted: Some(Source::Table), ..*self }.table(pair),
            _ => self.latex(pair),
        }
    }

    /// The expressions between a pair of round brackets. With `for`, they are one.
    pub(super) fn items<'p>(&self, parts: impl Iterator<Item = Pair<'p>>) -> Result<Vec<Expr>> {
        let parts: Vec<_> =
            parts.filter(|part| !matches!(part.as_rule(), Rule::comma | Rule::close | Rule::close_curly)).collect();
        if let [body, loops] = &parts[..]
            && loops.as_rule() == Rule::loops
        {
            let span = self.span(body).to(self.span(loops));
            return Ok(vec![self.comprehension(body.clone(), loops.clone(), |_| Layout::Row, span)?]);
        }
        let mut items = parts.into_iter().map(|part| self.primary(part)).collect::<Result<Vec<_>>>()?;
        items.arrange_by_key(|item| matches!(item.kind, Kind::Clause(..)));
        Ok(items)
    }

    /// `span{u, v}`. The braces make a list, so a lone matrix in them is one vector.
    pub(super) fn braced_span<'p>(&self, parts: impl Iterator<Item = Pair<'p>>, span: Span) -> Result<Expr> {
        let mut items = self.items(parts)?;
        if items.get(1).is_none_or(|second| matches!(second.kind, Kind::Clause(..))) && !items.is_empty() {
            let only = items.remove(0);
            items.insert(0, Expr::new(Kind::Tuple(vec![only]), span)?);
        }
        Expr::built_in("span", items, span)
    }

    fn clause(&self, clause: Clause, pair: Pair) -> Result<Expr> {
        let span = self.span(&pair);
        let sides = |part: Pair<'_>| match part.as_rule() {
            Rule::any_matrix => part.into_inner().map(|side| self.primary(side)).collect(),
            _ => vec![self.primary(part)],
        };
        Expr::new(Kind::Clause(clause, pair.into_inner().flat_map(sides).collect::<Result<_>>()?), span)
    }

    /// One value, with the span of its brackets. A comma or a label makes a tuple.
    pub(super) fn group<'p>(&self, parts: impl Iterator<Item = Pair<'p>> + Clone, span: Span) -> Result<Expr> {
        let has_comma = parts.clone().any(|part| part.as_rule() == Rule::comma);
        let mut items = self.items(parts)?;
        if !has_comma && matches!(&items[..], [only] if !matches!(only.kind, Kind::Equation(..))) {
            let mut only = items.swap_remove(0);
            (only.span, only.grouped) = (span, true);
            return Ok(only);
        }
        items.windows(2).try_for_each(|two| self.refuse_thousands(two[0].span, two[1].span))?;
        Expr::new(Kind::Tuple(items), span)
    }

    fn radical(&self, pair: Pair) -> Result<Expr> {
        let (span, mut parts) = (self.span(&pair), pair.into_inner().rev());
        let mut value = self.primary(child(&mut parts))?;
        for sign in parts {
            let span = self.span(&sign).to(span);
            value = match sign.as_str() {
                "√" => root(value, None, span)?,
                "∛" => root(value, Some(Expr::integer(3, span)), span)?,
                "∜" => root(value, Some(Expr::integer(4, span)), span)?,
                _minus => Expr::new(Kind::Negate(value.into()), span)?,
            };
        }
        Ok(value)
    }
}
