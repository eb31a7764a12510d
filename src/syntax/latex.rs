//! Pasted LaTeX, read into the same tree as typed text.

use super::primary::{plain_name, root};
use super::tree::{Expr, Kind, Operator, Row};
use super::{Builder, Pair, Rule, child};
use crate::base::{Error, Result, Span, words};
use crate::ring::Symbol;

impl Builder<'_> {
    pub(super) fn latex(&self, pair: Pair) -> Result<Expr> {
        let (rule, span, mut parts) = (pair.as_rule(), self.span(&pair), pair.into_inner());
        let (all, first) = (parts.clone(), child(&mut parts));
        match rule {
            Rule::tex_name => {
                let spelled = |part: Pair| letter(&plain_name(&part), span).map(String::from);
                let (stem, indices) = (spelled(first)?, parts.map(spelled).collect::<Result<Vec<_>>>()?);
                let has_letters = indices.first().is_some_and(|index| index.contains(char::is_alphabetic));
                Ok(Expr::leaf(
                    Kind::Name(format!("{stem}{}{}", if has_letters { "_" } else { "" }, indices.join("_"))),
                    span,
                ))
            }
            Rule::tex_braces if parts.len() > 1 => self.group(all, span),
            Rule::tex_braces | Rule::tex_display | Rule::tex_outer | Rule::tex_boxed => {
                let mut inner = self.primary(first)?;
                inner.span = span;
                Ok(inner)
            }
            Rule::tex_root => match parts.next() {
                Some(radicand) => root(self.primary(radicand)?, Some(self.primary(first)?), span),
                None => root(self.primary(first)?, None, span),
            },
            Rule::tex_det => determinant(self.primary(first)?),
            Rule::tex_fraction => {
                let (top, bottom) = (self.primary(first)?, self.primary(child(&mut parts))?);
                Expr::new(Kind::Product(vec![(Operator::Times, top), (Operator::Over, bottom)]), span)
            }
            Rule::tex_fenced => {
                let last = child(&mut parts.by_ref().rev());
                let inner = self.group(parts, span)?;
                match (first.as_str(), last.as_str()) {
                    ("(", ")") | ("[", "]") | ("\\{" | "\\lbrace" | ".", "\\}" | "\\rbrace" | ".") => Ok(inner),
                    ("|", "|") | ("\\lvert", "\\rvert") | ("\\vert", "\\vert") => determinant(inner),
                    _ => Err(Error::new("this \\left and its \\right do not match").at(span)),
                }
            }
            _ => self.environment(first, parts, span),
        }
    }

    /// A matrix, or a system as the list of its equations.
    fn environment<'p>(&self, begin: Pair, parts: impl Iterator<Item = Pair<'p>>, span: Span) -> Result<Expr> {
        let (kind, mut rows, mut lines, mut bar) = (begin.as_str(), Vec::new(), Vec::new(), None);
        for part in parts {
            let place = self.span(&part);
            match part.as_rule() {
                Rule::tex_row => {
                    let entries = part.into_inner().map(|entry| self.expression(entry)).collect::<Result<Vec<_>>>()?;
                    rows.push(match bar.filter(|bar| (1..entries.len()).contains(bar)) {
                        Some(bar) => Row::Augmented(entries, bar, place),
                        None => Row::Entries(entries, place),
                    });
                }
                Rule::tex_line => lines.push(self.expression(part)?),
                Rule::tex_kind if part.as_str() != kind => {
                    return Err(Error::new(format!("\\begin{{{kind}}} must end with \\end{{{kind}}}")).at(place));
                }
                Rule::tex_columns if part.as_str().ends_with('}') && kind != "array" => {
                    return Err(Error::new(format!("{kind} takes no column letters; array does")).at(place));
                }
                Rule::tex_columns => bar = columns_before_bar(part.as_str()),
                _ => {}
            }
        }
        if !lines.is_empty() {
            return system(lines, span);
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

/// A line alone is itself, so that `A &= …` can assign.
fn system(mut lines: Vec<Expr>, span: Span) -> Result<Expr> {
    if lines.len() == 1 {
        return Ok(lines.swap_remove(0));
    }
    match lines.iter().find(|line| line.as_equation().is_none()) {
        Some(line) => {
            Err(Error::new("this line of the system is no equation").hint("each line needs one =").at(line.span))
        }
        None => Expr::new(Kind::Matrix(vec![Row::Entries(lines, span)]), span),
    }
}

/// 2 for `{cc|c}`.
fn columns_before_bar(columns: &str) -> Option<usize> {
    let (before, _) = columns.rsplit_once('|').filter(|_| !columns.contains(['*', '@']))?;
    Some(before.matches(['l', 'c', 'r']).count())
}

fn determinant(matrix: Expr) -> Result<Expr> {
    let span = matrix.span;
    Expr::new(Kind::Call { name: "det".into(), arguments: vec![matrix] }, span)
}

/// A letter, or the name of the Greek letter that a command stands for.
fn letter(text: &str, span: Span) -> Result<&str> {
    let Some(command) = text.strip_prefix('\\') else { return Ok(text) };
    Symbol::greek_name(command.strip_prefix("var").unwrap_or(command)).ok_or_else(|| unknown_command(text).at(span))
}

pub(super) fn unknown_command(command: &str) -> Error {
    if command.ends_with("dots") {
        return super::foreign::left_out();
    }
    Error::new(format!("{} is not LaTeX that ringmat reads", words::clipped(command, 30)))
        .hint("entries may hold numbers, letters, Greek letters, + - \\cdot, \\frac, \\sqrt, ^{} and _{}")
}
