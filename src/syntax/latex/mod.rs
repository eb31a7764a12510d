//! Pasted LaTeX, read into the same tree as typed text.

use pest::iterators::Pairs;

pub mod environments;
mod layouts;

use super::primary::{plain_name, root};
use super::tree::{Cue, Expr, Kind, Operator};
use super::{Builder, Pair, Rule, child};
use crate::base::{Error, Result, Span, prose, words};
use crate::ring::Symbol;

impl Builder<'_> {
    pub(super) fn latex(&self, pair: Pair) -> Result<Expr> {
        let (rule, span, mut parts) = (pair.as_rule(), self.span(&pair), pair.into_inner());
        let (all, first) = (parts.clone(), child(&mut parts));
        match rule {
            Rule::tex_name => {
                let spelled = |part: Pair| letter(&plain_name(&part), span).map(String::from);
                // A subscript that is a formula makes the term of a sequence, as `a_(n + 1)` does.
                if let Some(index) = parts.peek().filter(|index| index.as_rule() == Rule::tex_braces) {
                    let (name, arguments) = (format!("{}_", spelled(first)?), vec![self.primary(index)?]);
                    return Expr::new(Kind::Call { name, arguments }, span);
                }
                let (stem, indices) = (spelled(first)?, parts.map(spelled).collect::<Result<Vec<_>>>()?);
                let has_letters = indices.first().is_some_and(|index| index.contains(char::is_alphabetic));
                let name = format!("{stem}{}{}", if has_letters { "_" } else { "" }, indices.join("_"));
                Ok(self.name(&name, span))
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
            Rule::tex_function => self.tex_function(first.as_str(), parts, span),
            Rule::tex_e => Expr::built_in("exp", vec![Expr::integer(1, span)], span),
            Rule::tex_span if first.as_rule() == Rule::tex_open_set => self.braced_span(parts, span),
            Rule::tex_span => Expr::built_in("span", self.items(all)?, span),
            _ => Ok(Expr::leaf(Kind::Name(plain_name(&first).replace('\\', "")), span)),
        }
    }

    /// `\cos x`, `\sin^2(x)`, and `\tan^{-1} 2` for the inverse.
    fn tex_function(&self, command: &str, mut parts: Pairs<Rule>, span: Span) -> Result<Expr> {
        let mut name = command.trim_start_matches("operatorname{").trim_end_matches('}').replace("arc", "a");
        let argument = self.primary(child(&mut parts.by_ref().rev()))?;
        let mut exponent = parts.next().map(|power| self.primary(child(&mut power.into_inner()))).transpose()?;
        if exponent.take_if(|k| self.source(k.span).replace(' ', "") == "{-1}").is_some() {
            name.insert(0, 'a');
        }
        let arguments = if let Kind::Tuple(all) = argument.kind { all } else { vec![argument] };
        let call = Expr::built_in(&name, arguments, span)?;
        exponent.into_iter().try_fold(call, |call, k| Expr::new(Kind::Power(call.into(), k.into()), span))
    }

    /// `2e-1` is a number to a program, and 2e − 1 on a page.
    pub(super) fn tex_number(&self, text: &str, span: Span) -> Result<Expr> {
        let number = self.number(text, span)?;
        // Nobody writes 1.5·e + 3 or e − 05 so.
        let is_difference = |&sign: &usize| !text.contains('.') && !text[sign + 1..].starts_with('0');
        let Some(sign) = text.find(['+', '-']).filter(is_difference) else { return Ok(number) };
        let difference = format!("{} {} {}", &text[..sign], &text[sign..=sign], &text[sign + 1..]);
        let (text, difference) = (words::clipped(text, 30), words::clipped(&difference, 32));
        Ok(number.with_cue(Cue::Doubt(
            format!("{text} is ambiguous in LaTeX"),
            prose!("write ", ["{difference}"], ", or a power of ten in full"),
        )))
    }
}

pub(super) fn determinant(matrix: Expr) -> Result<Expr> {
    let span = matrix.span;
    Expr::new(Kind::Call { name: "det".into(), arguments: vec![matrix] }, span)
}

/// A letter, or the name of the Greek letter that a command stands for.
fn letter(text: &str, span: Span) -> Result<&str> {
    let Some(command) = text.strip_prefix('\\') else { return Ok(text) };
    Symbol::greek_name(command.strip_prefix("var").unwrap_or(command)).ok_or_else(|| unknown_command(text).at(span))
}

pub(super) fn unknown_command(command: &str) -> Error {
    if command == "\\approx" {
        return Error::new("a rounded value is not read").hint("paste the exact one");
    }
    if command.ends_with("dots") || command == "\\vdotswithin" {
        return super::foreign::left_out();
    }
    Error::new(format!("{} is not LaTeX that ringmat reads", words::clipped(command, 30)))
        .hint("entries may hold numbers, letters, Greek letters, + - \\cdot, \\frac, \\sqrt, ^{} and _{}")
}
