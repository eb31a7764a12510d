//! Square brackets that look like a literal and are none: indices and comprehensions.

use super::literal::{bare_rows, lone_row};
use super::primary::plain_name;
use super::tree::{Comprehension, Expr, Kind, Layout, Row};
use super::{Builder, Pair, Rule, child, foreign};
use crate::base::{Error, Result, Span, limits, prose};

impl Builder<'_> {
    /// One entry, or two with a comma between them.
    pub(super) fn is_index(&self, brackets: &Pair) -> bool {
        let text = brackets.as_str();
        let has_bar = |row: &Pair| row.clone().into_inner().any(|part| part.as_rule() == Rule::bar);
        let fits = |(row, count): (Pair, usize)| (count == 1 || count == 2 && text.contains(',')) && !has_bar(&row);
        text.starts_with('[') && lone_row(brackets).is_some_and(fits)
    }

    pub(super) fn index(&self, base: Expr, brackets: Pair) -> Result<Kind> {
        let span = self.span(&brackets);
        let indices =
            if self.is_index(&brackets) { self.indices(child(&mut brackets.into_inner()))? } else { Vec::new() };
        // After a literal, two indices could be a second factor: a row after a column, or a list of rows.
        let could_multiply = |rows: &[Row]| {
            rows.iter().all(|row| row.len() == 1) && !indices.iter().any(|index| matches!(index.kind, Kind::Whole))
                || indices.iter().all(|index| bare_rows(self, index).is_some())
        };
        if indices.is_empty() || indices.len() == 2 && bare_rows(self, &base).is_some_and(could_multiply) {
            let (left, right) = (self.quoted(base.span), self.quoted(span));
            let error = Error::new("a matrix cannot follow a value without an operator").at(span);
            if base.as_name().is_some_and(foreign::may_be_function) {
                return Err(error
                    .hint(prose!("a function takes round brackets: write ", ["{left}({right})"]))
                    .hint("after a variable, a product needs its *"));
            }
            return Err(error.hint(prose!("to multiply, write ", ["{left}*{right}"])).hint(prose!(
                "an entry is written ",
                ["A[i, j]"],
                " or ",
                ["v[i]"]
            )));
        }
        Ok(Kind::Index(base.into(), indices))
    }

    fn indices(&self, row: Pair) -> Result<Vec<Expr>> {
        if row.as_rule() == Rule::row {
            return row
                .into_inner()
                .filter(|part| part.as_rule() == Rule::entry)
                .map(|entry| self.subscript(entry))
                .collect();
        }
        // Two plain integers were one token, and each needs its own place for an error.
        let (whole, mut indices) = (self.span(&row), self.row(row)?.into_expressions());
        if let ([i, j], Some((first, second))) = (&mut indices[..], self.source(whole).split_once(',')) {
            (i.span.end, j.span.start) = (whole.start + first.len(), whole.end - second.trim_start().len());
        }
        Ok(indices)
    }

    /// `[e for …]`. One that makes a row stays inside a literal, and so can be a row in a list of rows.
    pub(super) fn bracketed_comprehension(&self, literal: Pair) -> Result<Expr> {
        let (span, parts) = (self.span(&literal), literal.into_inner().collect::<Vec<_>>());
        let entries: Vec<_> = parts[0].clone().into_inner().collect();
        let ([row, loops, _], [body]) = (&parts[..], &entries[..]) else { return Err(one_body(span)) };
        if row.as_rule() != Rule::row {
            return Err(one_body(span));
        }
        let count = |rule| loops.clone().into_inner().filter(|part| part.as_rule() == rule).count();
        let is_flat = count(Rule::for_word) > 1 || count(Rule::condition) > 0;
        let layout = |(body, names): (&Expr, usize)| match names {
            2.. if !is_flat => Layout::Table,
            _ if bare_rows(self, body).is_some_and(|rows| rows.len() == 1) => Layout::Stack,
            _ => Layout::Row,
        };
        let expr = self.comprehension(body.clone(), loops.clone(), layout, span)?;
        if matches!(&expr.kind, Kind::Comprehension(all) if all.layout == Layout::Row) {
            return Expr::new(Kind::Matrix(vec![Row::Entries(vec![expr], span)]), span);
        }
        Ok(expr)
    }

    /// `layout` is told the body and the number of names.
    pub(super) fn comprehension(
        &self,
        body: Pair,
        header: Pair,
        layout: impl FnOnce((&Expr, usize)) -> Layout,
        span: Span,
    ) -> Result<Expr> {
        let (mut loops, mut condition) = (Vec::<(String, Expr)>::new(), None);
        // Here `j` counts, though NumPy's array(…) may stand around it.
        let builder = Builder { pasted: None, ..*self };
        for part in header.into_inner().filter(|part| part.as_rule() != Rule::for_word) {
            let (rule, place, mut parts) = (part.as_rule(), self.span(&part), part.into_inner());
            let mut values =
                parts.clone().filter(|part| part.as_rule() == Rule::expr).map(|part| builder.expression(part));
            let mut source = values.next().expect("the grammar requires this part")?;
            if let Some(last) = values.next().transpose()? {
                let span = source.span.to(last.span);
                source = Expr::new(Kind::Range(source.into(), last.into()), span)?;
            }
            if rule == Rule::condition {
                condition = Some(source);
                continue;
            }
            let name = plain_name(&child(&mut parts));
            if loops.iter().any(|(earlier, _)| *earlier == name) {
                return Err(Error::new(format!("{name} is given two ranges")).at(place));
            }
            if loops.len() == limits::NESTING {
                return Err(limits::too_deep().at(place));
            }
            loops.push((name, source));
        }
        let body = builder.expression(body)?;
        let layout = layout((&body, loops.len()));
        if layout == Layout::Table && loops.len() > 2 {
            return Err(Error::new("a matrix has two indices, and this has more")
                .hint(prose!(
                    ["sum(…)"],
                    " and ",
                    ["prod(…)"],
                    " take any number; for one long row, write for before each name"
                ))
                .at(span));
        }
        Expr::new(Kind::Comprehension(Comprehension { body, loops, condition, layout }.into()), span)
    }
}

fn one_body(span: Span) -> Error {
    Error::new("one expression must stand before for")
        .hint(prose!(
            "write ",
            ["k - 1"],
            " with a space on both sides or on neither, and a row in brackets: ",
            ["[[k, k^2] for k in 1..3]"]
        ))
        .at(span)
}
