//! Precedence: from a flat run of operands and operators to a tree. Ambiguous runs are refused here.

mod claims;

use std::iter::Peekable;

use pest::iterators::Pairs;

use super::tree::{Cue, Expr, Kind, Operator};
use super::{Builder, Pair, Rule, child};
use crate::base::{Error, Result, Span, limits, prose, words};
use crate::ring::Symbol;

impl<'a> Builder<'a> {
    pub(super) fn expression(&self, pair: Pair) -> Result<Expr> {
        self.run(pair, false).whole()
    }

    /// A claim or a hypothesis, in which nothing is assigned, and so `=` compares.
    pub(super) fn claim(&self, pair: Pair) -> Result<Expr> {
        Run { is_claim: true, ..self.run(pair, false) }.whole()
    }

    /// One index, in which `:` is a range or the whole.
    pub(super) fn subscript(&self, entry: Pair) -> Result<Expr> {
        match entry.as_str() {
            ":" => Ok(Expr::leaf(Kind::Whole, self.span(&entry))),
            _ => self.run(entry, true).equation(),
        }
    }

    fn run<'p>(&self, pair: Pair<'p>, is_index: bool) -> Run<'a, 'p> {
        Run {
            builder: *self,
            parts: pair.into_inner().peekable(),
            is_index,
            is_claim: false,
            last: Rule::expr,
            open_ended: None,
        }
    }
}

/// The functions whose powers books write as `sin^2(x)`.
const RAISED_BEFORE_BRACKETS: [&str; 6] = ["sin", "cos", "tan", "sinh", "cosh", "tanh"];

const SIGNS: [Rule; 3] = [Rule::plus, Rule::minus, Rule::plus_minus];

/// What stands before and after a `/` or a `\`, and the sign itself.
type Division<'p> = (Span, &'p str, Span);

struct Run<'a, 'p> {
    builder: Builder<'a>,
    parts: Peekable<Pairs<'p, Rule>>,
    is_index: bool,
    is_claim: bool,
    /// The kind of the part taken last.
    last: Rule,
    /// The power or root just read, and its exponent or radicand, if nothing marks where that ends.
    open_ended: Option<(Span, Span)>,
}

impl<'p> Run<'_, 'p> {
    fn whole(mut self) -> Result<Expr> {
        let body = self.equation()?;
        self.parts.next().into_iter().try_fold(body, |body, legend| self.builder.with_legend(body, legend))
    }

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

    /// `next`, or two of them around one of the `operators`. A third is refused as `chained`.
    fn pair(
        &mut self,
        operators: &[Rule],
        next: fn(&mut Self) -> Result<Expr>,
        chained: fn() -> Error,
        kind: impl FnOnce(&str, Box<Expr>, Box<Expr>) -> Kind,
    ) -> Result<Expr> {
        let left = next(self)?;
        let Some(operator) = self.take(operators) else { return Ok(left) };
        let right = next(self)?;
        if let Some(second) = self.take(operators) {
            return Err(chained().at(self.builder.span(&second)));
        }
        let span = left.span.to(right.span);
        if operator.as_rule() == Rule::colon && !self.is_index {
            let range = format!("{}..{}", self.builder.quoted(left.span), self.builder.quoted(right.span));
            return Err(Error::new(": makes a range only in an index").hint(prose!("write ", ["{range}"])).at(span));
        }
        Expr::new(kind(operator.as_str(), left.into(), right.into()), span)
    }

    fn modulo(&mut self) -> Result<Expr> {
        let (mut value, mut depth) = (self.range()?, 0);
        while let Some(operator) = self.take(&[Rule::modulo]) {
            depth = self.deeper(depth, &operator)?;
            let modulus = self.range()?;
            let (span, modulus) = (value.span.to(modulus.span), self.builder.unbraced(modulus)?);
            value = Expr::new(Kind::Mod(value.into(), modulus.into()), span)?;
        }
        Ok(value)
    }

    fn range(&mut self) -> Result<Expr> {
        let chained = || {
            Error::new("a range has two ends and no step").hint(prose!(
                "write ",
                ["[2k + 1 for k in 0..4]"],
                " for 1, 3, …, 9"
            ))
        };
        self.pair(&[Rule::range, Rule::colon], Self::sum, chained, |_, first, last| Kind::Range(first, last))
    }

    fn deeper(&self, depth: usize, at: &Pair) -> Result<usize> {
        if depth < limits::NESTING { Ok(depth + 1) } else { Err(limits::too_deep().at(self.builder.span(at))) }
    }

    fn is_minus(&self, sign: &Pair) -> Result<bool> {
        let chosen = if sign.as_rule() == Rule::plus_minus {
            self.builder.lower_sign
        } else {
            Some(sign.as_rule() == Rule::minus)
        };
        chosen.ok_or_else(|| {
            Error::new("± stands only in an answer").hint("write each value by itself").at(self.builder.span(sign))
        })
    }

    fn sum(&mut self) -> Result<Expr> {
        let term = |run: &mut Self| run.joined(Rule::meet, "intersect", Self::product);
        let mut terms = vec![(false, term(self)?)];
        while let Some(operator) = self.take(&SIGNS) {
            terms.push((self.is_minus(&operator)?, term(self)?));
        }
        flat(terms, Kind::Sum)
    }

    /// `A\b` stands level with `*`, and so takes all the factors before it.
    fn product(&mut self) -> Result<Expr> {
        let (mut factors, mut divided) = (vec![(Operator::Times, self.unary(0)?)], None);
        while let Some(next) = self.peek() {
            let previous = factors[factors.len() - 1].1.span;
            let operator = match next {
                Rule::plus
                | Rule::minus
                | Rule::plus_minus
                | Rule::modulo
                | Rule::range
                | Rule::colon
                | Rule::relation
                | Rule::becomes
                | Rule::and_word
                | Rule::or_word
                | Rule::member
                | Rule::not_member
                | Rule::meet
                | Rule::legend => {
                    break;
                }
                Rule::times | Rule::before_line | Rule::dot | Rule::over | Rule::under => self.next(),
                _ => {
                    factors.push((Operator::Times, self.juxtaposed(&factors[factors.len() - 1].1, divided, next)?));
                    continue;
                }
            };
            let (factor, sign) = (self.unary(0)?, operator.as_str());
            // Julia's `//` binds tighter than `/`.
            if let (Some(division), "//") = (divided, sign) {
                return Err(self.divides_what(division, sign, factor.span));
            }
            divided = matches!(next, Rule::over | Rule::under).then_some((previous, sign, factor.span));
            match next {
                Rule::under => {
                    let matrix = flat(factors, Kind::Product)?;
                    let span = matrix.span.to(factor.span);
                    factors = vec![(Operator::Times, Expr::built_in("solve", vec![matrix, factor], span)?)];
                }
                Rule::over => factors.push((Operator::Over, factor)),
                Rule::dot => factors.push((Operator::Dot, factor)),
                _ if ["×", "\\times"].contains(&sign) => factors.push((Operator::Cross, factor)),
                _ => factors.push((Operator::Times, factor)),
            }
        }
        flat(factors, Kind::Product)
    }

    fn ambiguous(&self, span: Span, one: String, other: String) -> Error {
        Error::new(format!("{} is ambiguous", self.builder.quoted(span)))
            .hint(prose!("write ", ["{one}"], " or {other}"))
            .at(span)
    }

    /// It is unclear whether the `factor` after a division belongs to its right side.
    fn divides_what(&self, (top, sign, bottom): Division, operator: &str, factor: Span) -> Error {
        let [a, b, c] = [top, bottom, factor].map(|span| self.builder.quoted(span));
        self.ambiguous(top.to(factor), format!("({a}{sign}{b}){operator}{c}"), format!("{a}{sign}({b}{operator}{c})"))
    }

    /// The factor that follows `previous` with no operator between, unless people would read the two differently.
    fn juxtaposed(&mut self, previous: &Expr, divided: Option<Division>, next: Rule) -> Result<Expr> {
        let (before, open_ended, builder) = (self.last, self.open_ended, self.builder);
        let is_j = self.parts.peek().is_some_and(|part| part.as_str() == "j");
        let factor = self.unary(0)?;
        let quote = |span| builder.quoted(span);
        let (left, right, both) = (quote(previous.span), quote(factor.span), previous.span.to(factor.span));
        let is_number = |expr: &Expr| matches!(expr.kind, Kind::Number(_));
        if let Some(division) = divided {
            return Err(self.divides_what(division, "*", factor.span));
        }
        // Nobody takes the second factor of `√2√3` or `√2[1, 2]` to lie under the first root.
        let ends_a_root = before == Rule::radical
            && matches!(next, Rule::radical | Rule::literal)
            && open_ended.is_some_and(|(whole, _)| builder.source(whole).starts_with('√'));
        if let Some((whole, inner)) = open_ended.filter(|_| !ends_a_root) {
            let (start, inner) = (quote(Span::new(whole.start, inner.start)), quote(inner));
            let (one, other) = (format!("({})*{right}", quote(whole)), format!("{start}({inner}*{right})"));
            return Err(self.ambiguous(whole.to(factor.span), one, other));
        }
        match (before, next) {
            (Rule::number | Rule::tex_number, Rule::tex_fraction) if factor.children().all(is_number) => {
                Err(self.ambiguous(both, format!("{left} + {right}"), format!("{left} \\cdot {right}")))
            }
            (_, Rule::tex_number) | (Rule::tex_name, Rule::tex_group) => Err(Error::new("an operator is missing here")
                .hint(prose!("to multiply, write ", ["{left} \\cdot {right}"]))
                .at(both)),
            (Rule::number, Rule::name) if is_j => builder.after_number(&left, factor, both),
            (Rule::number, Rule::name) if left == "0" && right.len() > 1 && right.starts_with(['x', 'b', 'o']) => {
                Err(Error::new("numbers are written in decimal")
                    .hint(prose!("to multiply, write ", ["0*{right}"]))
                    .at(both))
            }
            _ => Ok(factor),
        }
    }

    fn unary(&mut self, depth: usize) -> Result<Expr> {
        if let Some(not) = self.take(&[Rule::negation]) {
            return Err(Error::new("not stands before a whole claim")
                .hint("put the two in brackets")
                .at(self.builder.span(&not)));
        }
        let Some(sign) = self.take(&SIGNS) else { return self.power(depth) };
        let mut operand = self.unary(self.deeper(depth, &sign)?)?;
        let span = self.builder.span(&sign).to(operand.span);
        if self.is_minus(&sign)? {
            return Expr::new(Kind::Negate(operand.into()), span);
        }
        operand.span = span;
        Ok(operand)
    }

    fn power(&mut self, depth: usize) -> Result<Expr> {
        let base = self.postfix()?;
        self.raised(base, depth)
    }

    /// `base`, to the exponent that follows it, if one does.
    fn raised(&mut self, base: Expr, depth: usize) -> Result<Expr> {
        let Some(operator) = self.take(&[Rule::power]) else { return Ok(base) };
        let exponent = self.unary(self.deeper(depth, &operator)?)?;
        if self.is_raised_function(&base) {
            let value = self.raised_function(&base, exponent)?;
            let value = self.suffixed(value)?;
            return self.raised(value, self.deeper(depth, &operator)?);
        }
        let span = base.span.to(exponent.span);
        let is_closed = self.builder.source(exponent.span).ends_with('}') || self.is_in_derivative(&base);
        self.open_ended = (!is_closed).then_some((span, exponent.span));
        let power = Expr::new(Kind::Power(base.into(), self.builder.unbraced(exponent)?.into()), span)?;
        Ok(if operator.as_str() == "**" { power.with_cue(Cue::DoubleStar) } else { power })
    }

    /// Whether this base, whose exponent has just been read, starts `sin^2(x)`.
    fn is_raised_function(&mut self, base: &Expr) -> bool {
        base.as_name().is_some_and(|name| RAISED_BEFORE_BRACKETS.contains(&name)) && self.peek() == Some(Rule::group)
    }

    /// `sin^2(x)`, once the exponent is read.
    fn raised_function(&mut self, name: &Expr, exponent: Expr) -> Result<Expr> {
        let (builder, argument) = (self.builder, self.next());
        let (span, function) = (name.span.to(builder.span(&argument)), builder.quoted(name.span));
        if !matches!(exponent.kind, Kind::Number(_)) {
            let (inside, power) = (builder.span(&argument), Span::new(name.span.end, builder.span(&argument).start));
            let error = Error::new(format!("{} is ambiguous", builder.quoted(span)))
                .hint(prose!("for a power, write ", ["{function}{}{}", builder.quoted(inside), builder.quoted(power)]))
                .at(span);
            let has_inverse = !function.ends_with('h');
            return Err(if has_inverse { error.hint(format!("the inverse function is a{function}")) } else { error });
        }
        let call = Expr::new(Kind::Call { name: function, arguments: vec![builder.primary(argument)?] }, span)?;
        self.open_ended = None;
        Expr::new(Kind::Power(call.into(), exponent.into()), span)
    }

    /// Whether this base, whose exponent has just been read, starts `d^2y/dx^2`.
    fn is_in_derivative(&self, base: &Expr) -> bool {
        let mut rest = self.parts.clone().map(|part| (part.as_rule(), part.as_str()));
        base.as_name() == Some("d")
            && matches!(
                [rest.next(), rest.next(), rest.next()],
                [Some((Rule::name, _)), Some((Rule::over, _)), Some((Rule::name, below))] if below.starts_with('d')
            )
    }

    /// The next part, if it is a suffix of `value`. After a number, a bracket is a matrix to multiply by, as in
    /// `2[1, 2]` and `(1/5)[1, 2]`. After `(…)` it is one unless it could be an index.
    fn suffix(&mut self, value: &Expr) -> Option<Pair<'p>> {
        let (next, builder) = (self.parts.peek()?, self.builder);
        let multiplies = || match self.last {
            Rule::number | Rule::radical => true,
            Rule::group | Rule::tex_fraction | Rule::tex_root => value.is_constant() || !builder.is_index(next),
            _ => false,
        };
        match next.as_rule() {
            Rule::literal if multiplies() => None,
            _ => self.take(&[
                Rule::transpose,
                Rule::dagger,
                Rule::perp,
                Rule::degrees,
                Rule::superscript,
                Rule::factorial,
                Rule::tex_power,
                Rule::literal,
            ]),
        }
    }

    fn postfix(&mut self) -> Result<Expr> {
        let first = self.next();
        let value = self.builder.primary(first)?;
        self.open_ended = self.bare_root(&value)?;
        self.suffixed(value)
    }

    fn suffixed(&mut self, mut value: Expr) -> Result<Expr> {
        let (builder, mut depth) = (self.builder, 0);
        while let Some(suffix) = self.suffix(&value) {
            (depth, self.open_ended) = (self.deeper(depth, &suffix)?, None);
            let (place, span) = (builder.span(&suffix), value.span.to(builder.span(&suffix)));
            let power = |base: Expr, exponent: Expr| Expr::new(Kind::Power(base.into(), exponent.into()), span);
            value = match suffix.as_rule() {
                Rule::transpose if ["'", "’", "′"].contains(&suffix.as_str()) && !value.is_conjugate() => {
                    Expr::new(Kind::Transpose(value.into()), span)?.with_cue(Cue::Prime)
                }
                Rule::transpose => Expr::new(Kind::Transpose(value.into()), span)?,
                Rule::dagger => Expr::new(Kind::Transpose(Expr::built_in("conj", vec![value], span)?.into()), span)?,
                Rule::degrees => {
                    let pi = Expr::leaf(Kind::Indeterminate(Symbol::pi()), place);
                    let factors =
                        [(Operator::Times, value), (Operator::Times, pi), (Operator::Over, Expr::integer(180, place))];
                    Expr::new(Kind::Product(factors.into()), span)?
                }
                Rule::perp => Expr::built_in("complement", vec![value], span)?,
                Rule::factorial if self.peek() == Some(Rule::factorial) => {
                    let n = builder.quoted(value.span);
                    let twice = Span::new(span.start, span.end + 1);
                    return Err(self.ambiguous(twice, format!("({n}!)!"), "the double factorial as a prod(…)".into()));
                }
                Rule::factorial => Expr::built_in("factorial", vec![value], span)?,
                Rule::superscript if self.is_raised_function(&value) => {
                    self.raised_function(&value, superscript(&builder, suffix.as_str(), place)?)?
                }
                Rule::superscript => power(value, superscript(&builder, suffix.as_str(), place)?)?,
                Rule::tex_power => power(value, builder.primary(child(&mut suffix.into_inner()))?)?,
                _ => Expr::new(builder.index(value, suffix)?, span)?,
            };
        }
        Ok(value)
    }

    /// The spans of a root just read and of its radicand, if that has no brackets. `√x^2` has two readings.
    fn bare_root(&mut self, root: &Expr) -> Result<Option<(Span, Span)>> {
        let builder = self.builder;
        let text = builder.source(root.span);
        if self.last != Rule::radical || text.ends_with(')') {
            return Ok(None);
        }
        let (sign, inner) = text.split_at(text.len() - text.trim_start_matches(['√', '∛', '∜', ' ']).len());
        let is_power = matches!(self.peek(), Some(Rule::power | Rule::superscript));
        if is_power && !inner.starts_with(|c: char| c.is_ascii_digit()) || self.peek() == Some(Rule::factorial) {
            let (inner, next) = (words::clipped(inner, 40), child(&mut self.parts));
            let is_operand = |part: &Pair| !matches!(part.as_rule(), Rule::plus | Rule::minus);
            let last = if next.as_rule() == Rule::power { self.parts.find(is_operand) } else { None };
            let suffix = builder.span(&next).to(builder.span(last.as_ref().unwrap_or(&next)));
            let rest = builder.quoted(suffix);
            let (one, other) = (format!("({sign}{inner}){rest}"), format!("{sign}({inner}{rest})"));
            return Err(self.ambiguous(root.span.to(suffix), one, other));
        }
        Ok(Some((root.span, Span::new(root.span.end - inner.len(), root.span.end))))
    }
}

impl Expr {
    fn is_conjugate(&self) -> bool {
        self.as_call().is_some_and(|(name, _)| name == "conj")
    }

    /// Written with numbers alone.
    fn is_constant(&self) -> bool {
        let is_arithmetic =
            matches!(self.kind, Kind::Number(_) | Kind::Negate(_) | Kind::Power(..) | Kind::Product(_) | Kind::Sum(_));
        is_arithmetic && self.children().all(Expr::is_constant)
    }
}

fn flat<T>(mut parts: Vec<(T, Expr)>, kind: fn(Vec<(T, Expr)>) -> Kind) -> Result<Expr> {
    let span = parts[0].1.span.to(parts[parts.len() - 1].1.span);
    if parts.len() == 1 { Ok(parts.swap_remove(0).1) } else { Expr::new(kind(parts), span) }
}

fn superscript(builder: &Builder, text: &str, span: Span) -> Result<Expr> {
    let digit = |c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..).find(|&(raised, _)| raised == c).map(|(_, digit)| digit);
    let size = builder.number(&text.chars().filter_map(digit).collect::<String>(), span)?;
    if text.starts_with('⁻') { Expr::new(Kind::Negate(size.into()), span) } else { Ok(size) }
}
