//! Matrix literals in all their forms.

use num_bigint::BigInt;

use super::tokens::{Token, tokens};
use super::tree::Operator::{Over, Times};
use super::tree::{Cue, Expr, Kind, Row};
use super::{Builder, Pair, Rule, child, foreign};
use crate::base::{Error, Result, Span, limits, prose};
use crate::ring::big;

/// The rows of an expression that is a literal and nothing more.
pub(super) fn bare_rows<'e>(builder: &Builder, expr: &'e Expr) -> Option<&'e [Row]> {
    match &expr.kind {
        Kind::Matrix(rows) if builder.source(expr.span).starts_with(['[', '{']) => Some(rows),
        _ => None,
    }
}

/// The row of a literal that has just one, and the number of its entries.
pub(super) fn lone_row<'p>(literal: &Pair<'p>) -> Option<(Pair<'p>, usize)> {
    let mut parts = literal.clone().into_inner();
    let row = parts.next().filter(|_| literal.as_rule() == Rule::literal && parts.len() == 1)?;
    let count = match row.as_rule() {
        Rule::integer_row => words(&row).count(),
        _ => row.clone().into_inner().filter(|part| part.as_rule() == Rule::entry).count(),
    };
    Some((row, count))
}

fn words<'p>(integer_row: &Pair<'p>) -> impl Iterator<Item = &'p str> {
    integer_row.as_str().split([',', ' ']).filter(|word| !word.is_empty())
}

fn into_rows(expr: Expr) -> Vec<Row> {
    if let Kind::Matrix(rows) = expr.kind { rows } else { Vec::new() }
}

impl Builder<'_> {
    fn rows(&self, literal: Pair) -> Result<Vec<Row>> {
        let is_row = |pair: &Pair| matches!(pair.as_rule(), Rule::row | Rule::integer_row);
        literal.into_inner().filter(is_row).map(|row| self.row(row)).collect()
    }

    pub(super) fn row(&self, pair: Pair) -> Result<Row> {
        self.ctl.poll()?;
        let span = self.span(&pair);
        if pair.as_rule() == Rule::integer_row {
            let integer = |word: &str| {
                let digits = word.trim_start_matches('-');
                limits::check_digits(digits.len()).map_err(|error| error.at(span))?;
                let size = big::parse(digits).unwrap_or_default();
                Ok(if word.starts_with('-') { -size } else { size })
            };
            return Ok(Row::Integers(words(&pair).map(integer).collect::<Result<Vec<BigInt>>>()?, span));
        }
        let (mut entries, mut has_comma, mut after_comma, mut spaced) = (Vec::<Expr>::new(), false, false, None);
        let mut bars = Vec::new();
        for part in pair.into_inner() {
            if part.as_rule() != Rule::entry {
                bars.extend((part.as_rule() == Rule::bar).then(|| (entries.len(), self.span(&part))));
                (has_comma, after_comma) = (has_comma || part.as_rule() == Rule::comma, true);
                continue;
            }
            let entry = self.expression(part)?;
            if let Some(before) = entries.last() {
                self.refuse_thousands(before.span, entry.span)?;
                spaced = spaced.or((!after_comma).then_some((before.span, entry.span)));
            }
            entries.push(entry);
            after_comma = false;
        }
        if let Some((before, after)) = spaced.filter(|_| has_comma) {
            let (left, right) = (self.quoted(before), self.quoted(after));
            let mut rest = right.chars();
            let joined = match rest.next() {
                Some(sign @ ('+' | '-' | '−' | '–')) => format!("{left} {sign} {}", rest.as_str()),
                _ => format!("{left}*{right}"),
            };
            return Err(Error::new(format!(
                "{left} {right} is ambiguous: this row has both commas and spaces between entries"
            ))
            .hint(prose!("write ", ["{left}"], ", {right} for two entries, or {joined} for one"))
            .at(before.to(after)));
        }
        bars.windows(2).try_for_each(|two| self.refuse_absolute(two[0].1, two[1].1))?;
        Ok(match bars.last() {
            Some(&(before, _)) => Row::Augmented(entries, before, span),
            None => Row::Entries(entries, span),
        })
    }

    /// The bars of `[1 |x| 2]` hug what they enclose.
    fn refuse_absolute(&self, open: Span, close: Span) -> Result<()> {
        let inside = &self.text[open.end..close.start];
        if self.text[..open.start].ends_with(' ') && inside.trim() == inside && self.text[close.end..].starts_with(' ')
        {
            return Err(Error::new(format!("{} is ambiguous", self.quoted(open.to(close))))
                .hint(prose!(
                    "write ",
                    ["abs(…)"],
                    " for an absolute value, or a space on each side of a bar that augments"
                ))
                .at(open.to(close)));
        }
        Ok(())
    }

    /// Nobody writes an entry as `000`: `1,000` and `1 000` are a thousand.
    pub(super) fn refuse_thousands(&self, before: Span, after: Span) -> Result<()> {
        let (left, right) = (self.source(before), self.source(after));
        let padded = right.len() == 3 && right.starts_with('0') && right.bytes().all(|byte| byte.is_ascii_digit());
        let adjacent = self.text[before.end..after.start].chars().count() == 1;
        if padded && adjacent && left.ends_with(|c: char| c.is_ascii_digit()) {
            return Err(Error::new(format!("{} is ambiguous", self.quoted(before.to(after))))
                .hint(format!(
                    "write {}{right} for one entry, or leave out the leading zeros for two",
                    self.quoted(before)
                ))
                .at(before.to(after)));
        }
        Ok(())
    }

    pub(super) fn literal(&self, pair: Pair) -> Result<Expr> {
        let span = self.span(&pair);
        if pair.clone().into_inner().any(|part| part.as_rule() == Rule::loops) {
            return self.bracketed_comprehension(pair);
        }
        if let Some(rows) = abutting_rows(&pair) {
            return Expr::new(Kind::Matrix(rows.into_iter().map(|row| self.row(row)).collect::<Result<_>>()?), span);
        }
        let mut rows = self.rows(pair)?;
        let is_list = |row: &Row, test: &dyn Fn(&[Row]) -> bool| matches!(row, Row::Entries(entries, _) if entries.iter().all(|e| bare_rows(self, e).is_some_and(test)));
        let wrapped =
            |lines: &[Row]| lines.iter().all(|line| line.expressions().iter().all(|e| bare_rows(self, e).is_none()));
        let is_braced = |span| self.source(span).starts_with('{');
        if is_braced(span) && matches!(&rows[..], [row] if !row.expressions().iter().all(|entry| is_braced(entry.span)))
        {
            return Ok(Expr::new(Kind::Matrix(rows), span)?.with_cue(Cue::Braces));
        }
        if rows.len() == 1 && is_list(&rows[0], &|inner| inner.len() == 1) {
            rows = rows.swap_remove(0).into_expressions().into_iter().flat_map(into_rows).collect();
            return Ok(Expr::new(Kind::Matrix(rows), span)?.with_cue(Cue::ListOfRows));
        }
        if !rows.is_empty()
            && rows.iter().all(|row| row.len() == 1 && is_list(row, &wrapped))
            && !self.source(span).contains([',', ';'])
        {
            refuse_left_out(self.source(span)).map_err(|error| error.at(span))?;
            let inner = rows.into_iter().flat_map(Row::into_expressions);
            rows = inner.map(|row| unwrapped(row.span, into_rows(row))).collect::<Result<_>>()?;
        }
        Expr::new(Kind::Matrix(rows), span)
    }

    /// `x^{2}` and `\pmod{7}`: in these places braces only group.
    pub(super) fn unbraced(&self, expr: Expr) -> Result<Expr> {
        let span = expr.span;
        if !self.source(span).starts_with('{') || bare_rows(self, &expr).is_none_or(|rows| rows.len() != 1) {
            return Ok(expr);
        }
        let mut entries = into_rows(expr).swap_remove(0).into_expressions();
        if entries.len() == 1 { Ok(entries.swap_remove(0)) } else { Expr::new(Kind::Tuple(entries), span) }
    }

    pub(super) fn table(&self, pair: Pair) -> Result<Expr> {
        let span = self.span(&pair);
        let (mut rows, mut margin, mut modulus) = (Vec::new(), Vec::new(), None);
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::row => rows.push(self.row(part)?),
                Rule::table_modulus if modulus.is_none() => {
                    modulus = Some(self.primary(child(&mut part.into_inner()))?)
                }
                Rule::entry => margin.push(Some(self.expression(part)?)),
                _ => margin.push(None),
            }
        }
        let mut table = Expr::new(Kind::Matrix(rows), span)?;
        match <[_; 3]>::try_from(margin) {
            Ok([Some(top), None, Some(bottom)]) => {
                table = Expr::new(Kind::Product(vec![(Times, top), (Times, table), (Over, bottom)]), span)?;
            }
            Err(margin) if margin.is_empty() => {}
            _ => return Err(Error::new("only one fraction and one modulus can stand beside a table").at(span)),
        }
        let Some(n) = modulus else { return Ok(table) };
        Expr::new(Kind::Mod(table.into(), n.into()), span)
    }
}

/// One row of NumPy's `[[1 2]⏎ [3 4]]`. NumPy wraps a long row, and its last line is then usually shorter.
fn unwrapped(span: Span, mut lines: Vec<Row>) -> Result<Row> {
    if lines.len() == 1 {
        return Ok(lines.swap_remove(0));
    }
    if lines.len() > 1 && lines.iter().all(|line| line.len() == lines[0].len()) {
        return Err(Error::new("these lines are ambiguous: one long row as NumPy wraps it, or several rows")
            .hint("put the row on one line, or end each row with ;")
            .at(span));
    }
    Ok(Row::Entries(lines.into_iter().flat_map(Row::into_expressions).collect(), span))
}

/// In NumPy's printout `...` stands for entries left out, at the end of a line too.
fn refuse_left_out(text: &str) -> Result<()> {
    let is_dots = |(token, span): (Token, Span)| token == Token::Other && text[span.start..].starts_with("...");
    if text.contains("...") && tokens(text).any(is_dots) { Err(foreign::left_out()) } else { Ok(()) }
}

/// The rows of `[[3, 1][1, 2]]`, as calculators write a matrix: the literal holds nothing but one-row literals, and
/// two of them touch. Only in the likes of `[[5, 6, 7][2]]` is the second an index.
fn abutting_rows<'p>(literal: &Pair<'p>) -> Option<Vec<Pair<'p>>> {
    let (mut rows, mut touch) = (Vec::new(), false);
    let lines = literal.clone().into_inner().filter(|part| matches!(part.as_rule(), Rule::row | Rule::integer_row));
    for line in lines {
        let entries = (line.as_rule() == Rule::row).then(|| line.into_inner())?;
        for entry in entries.filter(|part| part.as_rule() != Rule::comma) {
            let run: Vec<_> = entry.into_inner().map(|part| lone_row(&part)).collect::<Option<_>>()?;
            match run[..] {
                [] | [(_, 2..), (_, 1), ..] => return None,
                _ => touch |= run.len() > 1,
            }
            rows.extend(run.into_iter().map(|(row, _)| row));
        }
    }
    touch.then_some(rows)
}
