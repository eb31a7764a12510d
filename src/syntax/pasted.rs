//! Calls, and what names mean in pasted text: inside `Matrix(…)`, `array(…)` and `matrix(…)`, and in a table.

use super::literal::bare_rows;
use super::primary::plain_name;
use super::tree::{BUILT_IN, Expr, Kind};
use super::{Builder, Pair, Rule, child};
use crate::base::{Error, Result, Span};
use crate::ring::Symbol;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// Its `I` is the imaginary unit.
    SymPy,
    /// Its `j` is.
    NumPy,
    /// Sage, Maxima and NumPy all write `matrix`. Only a `j` right after a number is imaginary.
    Several,
    /// ringmat's own table or legend, whose `im` and `root` are the built-ins.
    Table,
    /// A legend of roots, whose polynomials are in the indeterminate t.
    Roots,
}

impl Source {
    fn of(name: &str) -> Option<Source> {
        let is = |wrapper: &str| wrapper.eq_ignore_ascii_case(name);
        match () {
            () if is("array") => Some(Source::NumPy),
            () if !is("matrix") && !is("ImmutableMatrix") => None,
            () if name.ends_with("Matrix") => Some(Source::SymPy),
            () => Some(Source::Several),
        }
    }
}

fn imaginary_unit() -> Kind {
    Kind::Name(format!("{BUILT_IN}im"))
}

impl Builder<'_> {
    pub(super) fn name(&self, pair: &Pair) -> Kind {
        match (self.pasted, pair.as_str()) {
            (Some(Source::SymPy), "I") | (Some(Source::NumPy), "j") | (Some(Source::Table | Source::Roots), "im") => {
                imaginary_unit()
            }
            (Some(Source::Roots), "t") => Kind::Indeterminate(Symbol::t()),
            _ => Kind::Name(plain_name(pair)),
        }
    }

    pub(super) fn with_legend(&self, body: Expr, legend: Pair) -> Result<Expr> {
        let (span, mut parts, mut named) = (body.span.to(self.span(&legend)), legend.clone().into_inner(), Vec::new());
        let has_roots = legend.as_str().contains("root(") && !parts.clone().step_by(2).any(|name| name.as_str() == "t");
        let builder = Builder { pasted: Some(if has_roots { Source::Roots } else { Source::Table }), ..*self };
        while let Some(name) = parts.next() {
            named.push((plain_name(&name), builder.expression(child(&mut parts))?));
        }
        Expr::new(Kind::Where(body.into(), named), span)
    }

    /// The `factor` that starts with `j` and follows a `number`.
    pub(super) fn after_number(&self, number: &str, factor: Expr, both: Span) -> Result<Expr> {
        match self.pasted {
            Some(Source::NumPy) => Ok(factor),
            Some(Source::Several) if factor.as_name().is_some() => Ok(Expr::leaf(imaginary_unit(), factor.span)),
            // The `2.5j` beside it would be a multiple of the indeterminate.
            _ if number.ends_with('.') => Err(Error::new("j is NumPy's imaginary unit only inside array(…)")
                .hint("put array(…) around the matrix, or write im for j")
                .at(both)),
            _ => Ok(factor),
        }
    }

    /// A call, or the literal that is the only argument of a wrapper.
    pub(super) fn call(&self, pair: Pair) -> Result<Expr> {
        let (span, mut parts) = (self.span(&pair), pair.into_inner());
        let mut name = plain_name(&child(&mut parts));
        if name == "root" && matches!(self.pasted, Some(Source::Table | Source::Roots)) {
            name.insert_str(0, BUILT_IN);
        }
        let is_literal = |part: Pair| part.into_inner().map(|part| part.as_rule()).eq([Rule::literal]);
        let source = Source::of(&name).filter(|_| parts.clone().any(is_literal));
        let mut arguments = Builder { pasted: source.or(self.pasted), ..*self }.items(parts)?;
        let is_whole = |only: &Expr| bare_rows(self, only).is_some() || matches!(only.kind, Kind::Comprehension(_));
        if Source::of(&name).is_none() || !matches!(&arguments[..], [only] if is_whole(only)) {
            return Expr::new(Kind::Call { name, arguments }, span);
        }
        let mut literal = arguments.swap_remove(0);
        let first = self.source(literal.span)[1..].trim_start();
        let row = bare_rows(self, &literal).filter(|rows| rows.len() == 1).map(|rows| rows[0].expressions());
        // Python may write a row as a tuple, and Sage as a vector, which only its value shows.
        let may_be_row = |entry: &Expr| {
            matches!(entry.kind, Kind::Tuple(_))
                || source == Some(Source::Several) && matches!(entry.kind, Kind::Name(_) | Kind::Call { .. })
        };
        if row.is_some_and(|row| !row.is_empty() && row.iter().all(may_be_row)) {
            return Expr::built_in("matrix", vec![literal], span);
        }
        // SymPy reads a flat list as a column.
        if name.ends_with("Matrix") && row.is_some() && !first.starts_with('[') {
            return Expr::new(Kind::Transpose(literal.into()), span);
        }
        literal.span = span;
        Ok(literal)
    }
}
