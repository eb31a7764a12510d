//! Precedence: from a flat run of operands and operators to a tree. Ambiguous runs are refused here.

use std::iter::Peekable;

use pest::iterators::Pairs;
use unicode_normalization::UnicodeNormalization;

use super::literal::no_complex_numbers;
use super::statement::unquoted;
use super::tree::{Expr, Kind};
use super::{Builder, Pair, Rule, child};
use crate::base::{Error, Result, Span, limits};
use crate::ring::{Rationals, Symbol};
use crate::scalar::Dynamic;

/// A name in its plainest letters: `x₁` is `x1`, an italic `𝑥` is `x`, and the micro sign is `μ`.
pub(super) fn plain_name(pair: &Pair) -> String {
    if pair.as_str().is_ascii() { pair.as_str().into() } else { pair.as_str().nfkc().collect() }
}

impl<'a> Builder<'a> {
    pub(super) fn expression(&self, pair: Pair) -> Result<Expr> {
        Run { builder: *self, parts: pair.into_inner().peekable(), last: Rule::expr, bare_exponent: None }.comparison()
    }

    pub(super) fn number(&self, text: &str, span: Span) -> Result<Expr> {
        let value = Rationals::parse_decimal(text, self.ctl).map_err(|error| error.at(span))?;
        let value = value.ok_or_else(|| Error::new("this is not a number").at(span))?;
        Ok(Expr::leaf(Kind::Number(Rationals.scalar(value)), span))
    }

    /// The expression inside brackets, with the span of the brackets.
    pub(super) fn enclosed(&self, inner: Pair, span: Span) -> Result<Expr> {
        let mut expr = self.expression(inner)?;
        expr.span = span;
        Ok(expr)
    }

    pub(super) fn primary(&self, pair: Pair) -> Result<Expr> {
        let span = self.span(&pair);
        let leaf = |kind| Ok(Expr::leaf(kind, span));
        match pair.as_rule() {
            Rule::number | Rule::digits | Rule::tex_number | Rule::tex_digit => self.number(pair.as_str(), span),
            Rule::name | Rule::letter => leaf(Kind::Name(plain_name(&pair))),
            Rule::boolean => leaf(Kind::Boolean(pair.as_str() == "true")),
            Rule::text => leaf(Kind::Text(unquoted(pair.as_str()).into())),
            Rule::indeterminate => match Symbol::named(&plain_name(&child(&mut pair.into_inner()))) {
                Some(symbol) => leaf(Kind::Indeterminate(symbol)),
                None => {
                    Err(Error::new("only an indeterminate's name, such as x or a11, can stand in backquotes").at(span))
                }
            },
            Rule::expr | Rule::entry => self.expression(pair),
            Rule::group | Rule::tex_group | Rule::tex_braces | Rule::tex_display => {
                self.enclosed(child(&mut pair.into_inner()), span)
            }
            Rule::call | Rule::spaced_call => {
                let mut parts = pair.into_inner();
                let name = plain_name(&child(&mut parts));
                let arguments = parts.filter(|part| part.as_rule() == Rule::expr).map(|part| self.expression(part));
                self.call(name, arguments.collect::<Result<_>>()?, span)
            }
            Rule::literal => self.literal(pair),
            Rule::table => self.table(pair),
            _ => self.latex(pair),
        }
    }
}

struct Run<'a, 'p> {
    builder: Builder<'a>,
    parts: Peekable<Pairs<'p, Rule>>,
    /// The kind of the part taken last.
    last: Rule,
    /// The power just read, and its exponent, if nothing marks where that exponent ends.
    bare_exponent: Option<(Span, Span)>,
}

impl<'p> Run<'_, 'p> {
    fn peek(&mut self) -> Option<Rule> {
        self.parts.peek().map(Pair::as_rule)
    }

    fn next(&mut self) -> Pair<'p> {
        let part = child(&mut self.parts);
        self.last = part.as_rule();
        part
    }

    fn take(&mut self, rules: &[Rule]) -> Option<Pair<'p>> {
        self.peek().filter(|rule| rules.contains(rule)).map(|_| self.next())
    }

    fn comparison(&mut self) -> Result<Expr> {
        const OPERATORS: [Rule; 2] = [Rule::equal, Rule::unequal];
        let left = self.modulo()?;
        let Some(operator) = self.take(&OPERATORS) else { return Ok(left) };
        let right = self.modulo()?;
        if let Some(second) = self.take(&OPERATORS) {
            let error = Error::new("comparisons cannot be chained").hint("compare two values at a time");
            return Err(error.at(self.builder.span(&second)));
        }
        let (span, equal) = (left.span.to(right.span), operator.as_rule() == Rule::equal);
        Expr::new(Kind::Compare { left: left.into(), right: right.into(), equal }, span)
    }

    fn modulo(&mut self) -> Result<Expr> {
        let (mut value, mut depth) = (self.sum()?, 0);
        while let Some(operator) = self.take(&[Rule::modulo]) {
            depth = self.deeper(depth, &operator)?;
            let modulus = self.sum()?;
            let (span, modulus) = (value.span.to(modulus.span), self.builder.unbraced(modulus));
            value = Expr::new(Kind::Mod(value.into(), modulus.into()), span)?;
        }
        Ok(value)
    }

    fn deeper(&self, depth: usize, at: &Pair) -> Result<usize> {
        if depth < limits::NESTING { Ok(depth + 1) } else { Err(limits::too_deep().at(self.builder.span(at))) }
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut terms = vec![(false, self.product()?)];
        while let Some(operator) = self.take(&[Rule::plus, Rule::minus]) {
            terms.push((operator.as_rule() == Rule::minus, self.product()?));
        }
        flat(terms, Kind::Sum)
    }

    fn product(&mut self) -> Result<Expr> {
        let mut factors = vec![(false, self.unary(0)?)];
        loop {
            let factor = match self.peek() {
                None | Some(Rule::plus | Rule::minus | Rule::modulo | Rule::equal | Rule::unequal) => break,
                Some(Rule::times | Rule::over) => (self.next().as_rule() == Rule::over, self.unary(0)?),
                Some(next) => (false, self.juxtaposed(&factors, next)?),
            };
            factors.push(factor);
        }
        flat(factors, Kind::Product)
    }

    /// The factor that follows `factors` with no operator between, unless people would read the two differently.
    fn juxtaposed(&mut self, factors: &[(bool, Expr)], next: Rule) -> Result<Expr> {
        let (before, bare_exponent, builder) = (self.last, self.bare_exponent, self.builder);
        let factor = self.unary(0)?;
        let (divides, previous) = &factors[factors.len() - 1];
        let quote = |span| builder.quoted(span);
        let (left, right, both) = (quote(previous.span), quote(factor.span), previous.span.to(factor.span));
        let ambiguous = |span: Span, one: String, other: String| {
            Err(Error::new(format!("{} is ambiguous", quote(span))).hint(format!("write {one} or {other}")).at(span))
        };
        let is_number = |expr: &Expr| matches!(expr.kind, Kind::Number(_));
        if *divides {
            let top = factors[factors.len() - 2].1.span;
            let (whole, top) = (top.to(factor.span), quote(top));
            return ambiguous(whole, format!("({top}/{left})*{right}"), format!("{top}/({left}*{right})"));
        }
        if let Some((power, exponent)) = bare_exponent {
            let (start, exponent) = (quote(Span::new(power.start, exponent.start)), quote(exponent));
            let other = format!("{start}({exponent}*{right})");
            return ambiguous(power.to(factor.span), format!("({})*{right}", quote(power)), other);
        }
        match (before, next) {
            (Rule::number | Rule::tex_number, Rule::tex_fraction) if factor.children().all(is_number) => {
                ambiguous(both, format!("{left} + {right}"), format!("{left} \\cdot {right}"))
            }
            (_, Rule::tex_number) | (Rule::tex_name, Rule::tex_group) => Err(Error::new("an operator is missing here")
                .hint(format!("to multiply, write {left} \\cdot {right}"))
                .at(both)),
            (Rule::number, Rule::name) if left.ends_with('.') && right == "j" => {
                Err(no_complex_numbers("NumPy", "j").at(both))
            }
            (Rule::number, Rule::name) if left == "0" && right.len() > 1 && right.starts_with(['x', 'b', 'o']) => {
                Err(Error::new("numbers are written in decimal").hint(format!("to multiply, write 0*{right}")).at(both))
            }
            _ => Ok(factor),
        }
    }

    fn unary(&mut self, depth: usize) -> Result<Expr> {
        let Some(sign) = self.take(&[Rule::plus, Rule::minus]) else { return self.power(depth) };
        let mut operand = self.unary(self.deeper(depth, &sign)?)?;
        let span = self.builder.span(&sign).to(operand.span);
        if sign.as_rule() == Rule::minus {
            return Expr::new(Kind::Negate(operand.into()), span);
        }
        operand.span = span;
        Ok(operand)
    }

    fn power(&mut self, depth: usize) -> Result<Expr> {
        let base = self.postfix()?;
        self.bare_exponent = None;
        let Some(operator) = self.take(&[Rule::power]) else { return Ok(base) };
        let exponent = self.unary(self.deeper(depth, &operator)?)?;
        let span = base.span.to(exponent.span);
        self.bare_exponent = (!self.builder.source(exponent.span).ends_with('}')).then_some((span, exponent.span));
        Expr::new(Kind::Power(base.into(), self.builder.unbraced(exponent).into()), span)
    }

    fn postfix(&mut self) -> Result<Expr> {
        let builder = self.builder;
        let (mut value, mut depth) = (builder.primary(self.next())?, 0);
        // After a number, a bracket is a matrix to multiply by: `2[1, 2]`.
        while let Some(suffix) = match self.last {
            Rule::number => self.take(&[Rule::transpose, Rule::superscript]),
            _ => self.take(&[Rule::transpose, Rule::superscript, Rule::tex_power, Rule::literal]),
        } {
            depth = self.deeper(depth, &suffix)?;
            let (place, span) = (builder.span(&suffix), value.span.to(builder.span(&suffix)));
            let kind = match suffix.as_rule() {
                Rule::transpose => Kind::Transpose(value.into()),
                Rule::superscript => Kind::Power(value.into(), superscript(&builder, suffix.as_str(), place)?.into()),
                Rule::tex_power => Kind::Power(value.into(), builder.primary(child(&mut suffix.into_inner()))?.into()),
                _ => builder.index(value, suffix)?,
            };
            value = Expr::new(kind, span)?;
        }
        Ok(value)
    }
}

fn flat(mut parts: Vec<(bool, Expr)>, kind: fn(Vec<(bool, Expr)>) -> Kind) -> Result<Expr> {
    let span = parts[0].1.span.to(parts[parts.len() - 1].1.span);
    if parts.len() == 1 { Ok(parts.swap_remove(0).1) } else { Expr::new(kind(parts), span) }
}

fn superscript(builder: &Builder, text: &str, span: Span) -> Result<Expr> {
    let digit = |c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..).find(|&(raised, _)| raised == c).map(|(_, digit)| digit);
    let size = builder.number(&text.chars().filter_map(digit).collect::<String>(), span)?;
    if text.starts_with('⁻') { Expr::new(Kind::Negate(size.into()), span) } else { Ok(size) }
}
