//! What LaTeX lays out in rows: a matrix, a system of equations, or ringmat's own value with its legend.

use super::determinant;
use super::environments::{Environment, Meaning};
use crate::base::{Error, Result, Span};
use crate::syntax::foreign::pasted::Source;
use crate::syntax::tree::{Cue, Expr, Kind, Row};
use crate::syntax::{Builder, Pair, Rule, child};

impl Builder<'_> {
    /// A matrix, or a system as the list of its equations.
    pub fn environment(&self, pair: Pair) -> Result<Expr> {
        let (rule, span) = (pair.as_rule(), self.span(&pair));
        let parts = Vec::from_iter(pair.into_inner());
        let name = &parts[0];
        let environment = Environment::named(name.as_str()).map_err(|error| error.at(self.span(name)))?;
        if let Some(end) = parts.last().filter(|end| end.as_str() != name.as_str()) {
            let name = environment.name;
            return Err(Error::new(format!("\\begin{{{name}}} must end with \\end{{{name}}}")).at(self.span(end)));
        }
        let bar = self.arguments(&environment, &parts)?;
        if rule == Rule::tex_system {
            let mut system = self.system(&environment, &parts, span)?;
            system.span = span;
            return Ok(self.with_stray_count(system, name));
        }
        let matrix = self.tex_matrix(parts.iter().cloned(), bar, span)?;
        match environment.meaning {
            Meaning::Determinant => determinant(matrix),
            Meaning::Norm => Err(Error::new(format!(
                "{} is ambiguous: double bars may be a norm, or only a frame",
                environment.name
            ))
            .hint("for the matrix itself, change the name to bmatrix")
            .at(self.span(name))),
            Meaning::Matrix | Meaning::Equations | Meaning::Cases => Ok(matrix),
        }
    }

    /// Checks them, and gives the number of columns before the bar that they draw.
    fn arguments(&self, environment: &Environment, parts: &[Pair]) -> Result<Option<usize>> {
        let parameter = parts.iter().find(|part| part.as_rule() == Rule::tex_parameter);
        let place = self.span(parameter.unwrap_or(&parts[0]));
        let mut bar = environment.parameter(parameter.map(Pair::as_str)).map_err(|error| error.at(place))?;
        for option in parts.iter().filter(|part| part.as_rule() == Rule::tex_option) {
            bar = bar.or(environment.option(option.as_str()).map_err(|error| error.at(self.span(option)))?);
        }
        Ok(bar)
    }

    /// `\begin{aligned}{2}` is a slip for `alignedat`, and LaTeX prints the 2.
    fn with_stray_count(&self, system: Expr, name: &Pair) -> Expr {
        let after_name = self.text[self.span(name).end..].strip_prefix("}{").and_then(|rest| rest.split_once('}'));
        let count = after_name.and_then(|(count, _)| count.parse::<u8>().ok());
        let takes_none = Environment::named(name.as_str()).is_ok_and(|known| known.parameter(None).is_ok());
        match count.filter(|_| takes_none) {
            Some(count) => system.with_cue(Cue::Doubt(
                format!("{} takes no argument, so {{{count}}} would be a factor of the first term", name.as_str()),
                "leave it out, or write alignedat, which takes one".into(),
            )),
            None => system,
        }
    }

    pub fn tex_matrix<'p>(
        &self,
        parts: impl Iterator<Item = Pair<'p>>,
        bar: Option<usize>,
        span: Span,
    ) -> Result<Expr> {
        let mut rows = Vec::new();
        for row in parts.filter(|part| part.as_rule() == Rule::tex_row) {
            let place = self.span(&row);
            let entries = row.into_inner().map(|entry| self.expression(entry)).collect::<Result<Vec<_>>>()?;
            rows.push(match bar.filter(|bar| (1..entries.len()).contains(bar)) {
                Some(bar) => Row::Augmented(entries, bar, place),
                None => Row::Entries(entries, place),
            });
        }
        Expr::new(Kind::Matrix(rows), span)
    }

    fn system(&self, environment: &Environment, parts: &[Pair], span: Span) -> Result<Expr> {
        let Some(legend) = parts.iter().find(|part| part.as_rule() == Rule::tex_legend) else {
            let rows = self.lines(environment, parts)?;
            return if self.pasted == Some(Source::Table) { tuple_of_rows(rows, span) } else { equations(rows, span) };
        };
        // ringmat prints the imaginary unit as i, unless its legend gives it another name.
        let i_is_unit = legend.as_str().contains("\\approx") && !legend.as_str().contains("\\mathit{im}");
        let builder = Builder { pasted: Some(Source::Table), i_is_unit, ..*self };
        let mut rows = builder.lines(environment, parts)?;
        let body = if rows.len() == 1 { one_or_tuple(rows.swap_remove(0), span)? } else { tuple_of_rows(rows, span)? };
        builder.with_legend(body, legend.clone())
    }

    /// The formulas of each row.
    fn lines(&self, environment: &Environment, parts: &[Pair]) -> Result<Vec<Vec<Expr>>> {
        let mut rows = Vec::new();
        for part in parts {
            match part.as_rule() {
                Rule::tex_long_line => rows.push(vec![self.expression(part.clone())?]),
                Rule::tex_lines => {
                    let lines = part.clone().into_inner().map(|line| self.line(environment, line));
                    rows.push(lines.collect::<Result<_>>()?);
                }
                _ => {}
            }
        }
        Ok(rows)
    }

    fn line(&self, environment: &Environment, line: Pair) -> Result<Expr> {
        if environment.meaning == Meaning::Cases {
            self.refuse_remark(&line)?;
        }
        let (span, blocks) = (self.span(&line), line.clone().into_inner());
        if environment.name.starts_with("subequations") && blocks.clone().all(|part| part.as_rule() == Rule::tex_system)
        {
            return equations(vec![blocks.map(|block| self.environment(block)).collect::<Result<_>>()?], span);
        }
        self.expression(line)
    }

    /// The `(2)` of `x + y = 3 & (2)` is no factor.
    fn refuse_remark(&self, line: &Pair) -> Result<()> {
        let is_operator = |part: &Pair| {
            matches!(
                part.as_rule(),
                Rule::plus | Rule::minus | Rule::times | Rule::dot | Rule::over | Rule::modulo | Rule::becomes
            )
        };
        let right_side = Vec::from_iter(line.clone().into_inner().skip_while(|part| part.as_rule() != Rule::becomes));
        for two in right_side.windows(2).filter(|two| !two.iter().any(is_operator)) {
            let (left, right) = (self.span(&two[0]), self.span(&two[1]));
            let between = &self.text[left.end..right.start];
            if between.contains('&') || between.contains("\\amp") {
                return Err(Error::new("this is ambiguous: it may be a factor, or a remark on the equation")
                    .hint("leave out a remark, or the & before a factor")
                    .at(right));
            }
        }
        Ok(())
    }

    /// Hefferon's `\colvec` and `\rowvec`.
    pub fn tex_vector(&self, pair: Pair) -> Result<Expr> {
        let span = self.span(&pair);
        self.tex_matrix(pair.into_inner(), None, span)
    }

    /// The name that a definition in a legend starts with.
    pub fn defined_name(&self, name: Pair) -> Result<String> {
        let plain = Builder { pasted: None, i_is_unit: false, ..*self };
        Ok(match plain.primary(name.clone())?.kind {
            Kind::Name(name) => name,
            _ => child(&mut name.into_inner()).as_str().into(),
        })
    }
}

/// A line alone is itself, so that `A &= …` can assign.
fn equations(rows: Vec<Vec<Expr>>, span: Span) -> Result<Expr> {
    let mut lines = Vec::from_iter(rows.into_iter().flatten());
    if lines.len() == 1 {
        return Ok(lines.swap_remove(0));
    }
    match lines.iter().find(|line| !is_system(line)) {
        Some(line) => {
            Err(Error::new("this line of the system is no equation").hint("each line needs one =").at(line.span))
        }
        None => Expr::new(Kind::Matrix(vec![Row::Entries(lines, span)]), span),
    }
}

fn is_system(expr: &Expr) -> bool {
    expr.as_equation().is_some() || matches!(expr.kind, Kind::Matrix(_)) && expr.children().any(is_system)
}

fn one_or_tuple(mut parts: Vec<Expr>, span: Span) -> Result<Expr> {
    if parts.len() == 1 { Ok(parts.swap_remove(0)) } else { Expr::new(Kind::Tuple(parts), span) }
}

/// ringmat prints a wide tuple with a part on each row.
fn tuple_of_rows(rows: Vec<Vec<Expr>>, span: Span) -> Result<Expr> {
    let parts = rows.into_iter().map(|row| one_or_tuple(row, span));
    Expr::new(Kind::Tuple(parts.collect::<Result<_>>()?), span)
}
