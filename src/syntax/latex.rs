//! Pasted LaTeX, read into the same tree as typed text.

use super::expression::plain_name;
use super::tree::{Expr, Kind, Row};
use super::{Builder, Pair, Rule, child};
use crate::base::{Error, Result, Span, words};
use crate::ring::Symbol;

impl Builder<'_> {
    pub(super) fn latex(&self, pair: Pair) -> Result<Expr> {
        let (rule, span, mut parts) = (pair.as_rule(), self.span(&pair), pair.into_inner());
        let first = child(&mut parts);
        match rule {
            Rule::tex_name => {
                let subscript = words::joined(parts.map(|digits| digits.as_str()), "_");
                Ok(Expr::leaf(Kind::Name(letter(&plain_name(&first), span)?.to_owned() + &subscript), span))
            }
            Rule::tex_det => determinant(self.primary(first)?),
            Rule::tex_fraction => {
                let factors = vec![(false, self.primary(first)?), (true, self.primary(child(&mut parts))?)];
                Expr::new(Kind::Product(factors), span)
            }
            Rule::tex_fenced => {
                let inner = self.enclosed(child(&mut parts), span)?;
                match (first.as_str(), child(&mut parts).as_str()) {
                    ("(", ")") | ("[", "]") => Ok(inner),
                    ("|", "|") | ("\\lvert", "\\rvert") | ("\\vert", "\\vert") => determinant(inner),
                    _ => Err(Error::new("this \\left and its \\right do not match").at(span)),
                }
            }
            _ => self.environment(first, parts, span),
        }
    }

    fn environment<'p>(&self, begin: Pair, parts: impl Iterator<Item = Pair<'p>>, span: Span) -> Result<Expr> {
        let (kind, mut rows) = (begin.as_str(), Vec::new());
        for part in parts {
            let place = self.span(&part);
            match part.as_rule() {
                Rule::tex_row => {
                    let entries = part.into_inner().map(|entry| self.expression(entry));
                    rows.push(Row::Entries(entries.collect::<Result<_>>()?, place));
                }
                Rule::tex_kind if part.as_str() != kind => {
                    return Err(Error::new(format!("\\begin{{{kind}}} must end with \\end{{{kind}}}")).at(place));
                }
                Rule::tex_columns if part.as_str().ends_with('}') && kind != "array" => {
                    return Err(Error::new(format!("{kind} takes no column letters; array does")).at(place));
                }
                _ => {}
            }
        }
        let matrix = Expr::new(Kind::Matrix(rows), span)?;
        match kind.trim_end_matches('*') {
            "pmatrix" | "bmatrix" | "Bmatrix" | "matrix" | "smallmatrix" | "psmallmatrix" | "bsmallmatrix"
            | "array" => Ok(matrix),
            "vmatrix" => determinant(matrix),
            _ => Err(Error::new(format!("{kind} is not a LaTeX matrix that ringmat reads"))
                .hint("it reads pmatrix, bmatrix, matrix, array and vmatrix")
                .at(self.span(&begin))),
        }
    }
}

fn determinant(matrix: Expr) -> Result<Expr> {
    let span = matrix.span;
    Expr::new(Kind::Call { name: "det".into(), arguments: vec![matrix] }, span)
}

/// A letter, or the name of the Greek letter that a command stands for.
fn letter(text: &str, span: Span) -> Result<&str> {
    let Some(command) = text.strip_prefix('\\') else { return Ok(text) };
    Symbol::greek_name(command.strip_prefix("var").unwrap_or(command)).ok_or_else(|| {
        Error::new(format!("{} is not LaTeX that ringmat reads", words::clipped(text, 30)))
            .hint("entries may hold numbers, letters, Greek letters, + - \\cdot, \\frac, ^{} and _{}")
            .at(span)
    })
}
