//! Matrix literals in all their forms, and the brackets of an index, which look like one.

use num_bigint::BigInt;

use super::tree::{Expr, Kind, Row};
use super::{Builder, Pair, Rule, child};
use crate::base::{Error, Result, Span, limits};
use crate::ring::big;

/// The rows of an expression that is a literal and nothing more.
fn bare_rows<'e>(builder: &Builder, expr: &'e Expr) -> Option<&'e [Row]> {
    match &expr.kind {
        Kind::Matrix(rows) if builder.source(expr.span).starts_with(['[', '{']) => Some(rows),
        _ => None,
    }
}

pub(super) fn no_complex_numbers(source: &str, unit: &str) -> Error {
    Error::new(format!("{unit} is the imaginary unit in {source}, and ringmat has no complex numbers"))
        .hint(format!("for ringmat's own {unit}, write the matrix in plain brackets"))
}

fn into_rows(expr: Expr) -> Vec<Row> {
    if let Kind::Matrix(rows) = expr.kind { rows } else { Vec::new() }
}

impl Builder<'_> {
    fn rows(&self, literal: Pair) -> Result<Vec<Row>> {
        let is_row = |pair: &Pair| matches!(pair.as_rule(), Rule::row | Rule::integer_row);
        literal.into_inner().filter(is_row).map(|row| self.row(row)).collect()
    }

    fn row(&self, pair: Pair) -> Result<Row> {
        self.ctl.poll()?;
        let span = self.span(&pair);
        if pair.as_rule() == Rule::integer_row {
            let integer = |word: &str| {
                let digits = word.trim_start_matches('-');
                limits::check_digits(digits.len()).map_err(|error| error.at(span))?;
                let size = big::parse(digits).unwrap_or_default();
                Ok(if word.starts_with('-') { -size } else { size })
            };
            let words = pair.as_str().split([',', ' ']).filter(|word| !word.is_empty());
            return Ok(Row::Integers(words.map(integer).collect::<Result<Vec<BigInt>>>()?, span));
        }
        let (mut entries, mut has_comma, mut after_comma, mut spaced) = (Vec::<Expr>::new(), false, false, None);
        for part in pair.into_inner() {
            if part.as_rule() == Rule::comma {
                (has_comma, after_comma) = (true, true);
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
            .hint(format!("write {left}, {right} for two entries, or {joined} for one"))
            .at(before.to(after)));
        }
        Ok(Row::Entries(entries, span))
    }

    /// Nobody writes an entry as `000`: `1,000` and `1 000` are a thousand.
    fn refuse_thousands(&self, before: Span, after: Span) -> Result<()> {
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
        let (span, mut rows) = (self.span(&pair), self.rows(pair)?);
        let is_list = |row: &Row, test: &dyn Fn(&[Row]) -> bool| matches!(row, Row::Entries(entries, _) if entries.iter().all(|e| bare_rows(self, e).is_some_and(test)));
        let wrapped =
            |lines: &[Row]| lines.iter().all(|line| line.expressions().iter().all(|e| bare_rows(self, e).is_none()));
        if rows.len() == 1 && is_list(&rows[0], &|inner| inner.len() == 1) {
            rows = rows.swap_remove(0).into_expressions().into_iter().flat_map(into_rows).collect();
        } else if !rows.is_empty()
            && rows.iter().all(|row| row.len() == 1 && is_list(row, &wrapped))
            && !self.source(span).contains([',', ';'])
        {
            let inner = rows.into_iter().flat_map(Row::into_expressions);
            rows = inner.map(|row| unwrapped(row.span, into_rows(row))).collect::<Result<_>>()?;
        }
        Expr::new(Kind::Matrix(rows), span)
    }

    /// `x^{2}` and `\pmod{7}`: in these places braces only group.
    pub(super) fn unbraced(&self, expr: Expr) -> Expr {
        let lone = |rows: &[Row]| matches!(rows, [row] if row.len() == 1);
        if self.source(expr.span).starts_with('{') && bare_rows(self, &expr).is_some_and(lone) {
            return into_rows(expr).swap_remove(0).into_expressions().swap_remove(0);
        }
        expr
    }

    pub(super) fn index(&self, base: Expr, brackets: Pair) -> Result<Kind> {
        let (span, mut rows) = (self.span(&brackets), self.rows(brackets)?);
        let text = self.source(span);
        let count = if let [row] = &rows[..] { row.len() } else { 0 };
        let is_index = text.starts_with('[') && (count == 1 || count == 2 && text.contains(','));
        // A column times a row is a product too, so after a column literal two indices could be either.
        let is_column = bare_rows(self, &base).is_some_and(|rows| rows.iter().all(|row| row.len() == 1));
        if !is_index || is_column && count == 2 {
            let (left, right) = (self.quoted(base.span), self.quoted(span));
            return Err(Error::new("a matrix cannot follow a value without an operator")
                .hint(format!("to multiply, write {left}*{right}"))
                .hint("an entry is written A[i, j] or v[i]")
                .at(span));
        }
        let row = rows.swap_remove(0);
        let (whole, mut indices) = (row.span(), row.into_expressions());
        // Two plain integers were one token, and each needs its own place for an error.
        if let ([i, j], Some((first, second))) = (&mut indices[..], self.source(whole).split_once(','))
            && i.span == whole
        {
            (i.span.end, j.span.start) = (whole.start + first.len(), whole.end - second.trim_start().len());
        }
        Ok(Kind::Index(base.into(), indices))
    }

    /// A call, or the literal inside SymPy's `Matrix(…)` or NumPy's `array(…)`.
    pub(super) fn call(&self, name: String, mut arguments: Vec<Expr>, span: Span) -> Result<Expr> {
        let pasted = ["array", "matrix", "ImmutableMatrix"].iter().any(|wrapper| wrapper.eq_ignore_ascii_case(&name));
        if !pasted || !matches!(&arguments[..], [only] if bare_rows(self, only).is_some()) {
            return Expr::new(Kind::Call { name, arguments }, span);
        }
        let mut literal = arguments.swap_remove(0);
        let (source, unit) = if name.ends_with("Matrix") { ("SymPy", "I") } else { ("NumPy", "j") };
        if let Some(found) = literal.find(&|expr| expr.as_name() == Some(unit)) {
            return Err(no_complex_numbers(source, unit).at(found.span));
        }
        // SymPy reads a flat list as a column.
        let flat = !self.source(literal.span)[1..].trim_start().starts_with('[');
        if name.ends_with("Matrix") && flat && bare_rows(self, &literal).is_some_and(|rows| rows.len() == 1) {
            return Expr::new(Kind::Transpose(literal.into()), span);
        }
        literal.span = span;
        Ok(literal)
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
                table = Expr::new(Kind::Product(vec![(false, top), (false, table), (true, bottom)]), span)?;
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
