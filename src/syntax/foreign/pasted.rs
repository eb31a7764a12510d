//! Calls, and what names mean in pasted text: inside `Matrix(…)`, `array(…)` and `matrix(…)`, and in a table.

use crate::base::{Error, Result, Span, prose};
use crate::ring::Symbol;
use crate::syntax::literal::bare_rows;
use crate::syntax::primary::plain_name;
use crate::syntax::tree::{BUILT_IN, Cue, Expr, Kind, Row};
use crate::syntax::{Builder, Pair, Rule, child};

#[derive(Clone, Copy, PartialEq)]
pub enum Source {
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

/// Maxima's `%i`, `%pi` and `%e`.
pub fn constant(text: &str, span: Span) -> Expr {
    match text {
        "%i" => Expr::leaf(imaginary_unit(), span),
        "%pi" => Expr::leaf(Kind::Name("pi".into()), span),
        _ => Expr::leaf(Kind::Call { name: format!("{BUILT_IN}exp"), arguments: vec![Expr::integer(1, span)] }, span),
    }
}

/// The items of an argument that is one tuple.
fn tuple_items<'p>(argument: &Pair<'p>) -> Option<Vec<Pair<'p>>> {
    let mut run = argument.clone().into_inner();
    let group = run.next().filter(|first| first.as_rule() == Rule::group && run.is_empty())?;
    let has_comma = group.clone().into_inner().any(|part| part.as_rule() == Rule::comma);
    has_comma.then(|| group.into_inner().filter(|part| part.as_rule() == Rule::expr).collect())
}

/// `[…]`, or Python's `((1, 2), (3, 4))`.
fn is_written_out(argument: Pair) -> bool {
    tuple_items(&argument).is_some_and(|rows| rows.iter().all(|row| tuple_items(row).is_some()))
        || argument.into_inner().map(|part| part.as_rule()).eq([Rule::literal])
}

/// The rows of `((1, 2), (3, 4))`.
fn tuple_rows(expr: &Expr) -> Option<Vec<Row>> {
    let Kind::Tuple(rows) = &expr.kind else { return None };
    let as_row = |row: &Expr| match &row.kind {
        Kind::Tuple(entries) => Some(Row::Entries(entries.clone(), row.span)),
        _ => None,
    };
    rows.iter().map(as_row).collect::<Option<Vec<_>>>().filter(|rows| !rows.is_empty())
}

impl Builder<'_> {
    pub fn name(&self, name: &str, span: Span) -> Expr {
        let leaf = |kind| Expr::leaf(kind, span);
        match (self.pasted, name) {
            (Some(Source::SymPy), "I") => leaf(imaginary_unit()).with_cue(Cue::ImaginaryI),
            (Some(Source::NumPy), "j") | (Some(Source::Table | Source::Roots), "im") => leaf(imaginary_unit()),
            (_, "i") if self.i_is_unit => leaf(imaginary_unit()),
            (Some(Source::Roots), "t") => leaf(Kind::Indeterminate(Symbol::t())),
            // The evaluator looks for this spelling only once it is known.
            (_, "π") => leaf(Kind::Name(Symbol::quoted(name).name().into())),
            _ => leaf(Kind::Name(name.into())),
        }
    }

    pub fn with_legend(&self, body: Expr, legend: Pair) -> Result<Expr> {
        let span = body.span.to(self.span(&legend));
        Expr::new(Kind::Where(body.into(), self.definitions(legend)?), span)
    }

    pub fn definitions(&self, legend: Pair) -> Result<Vec<(String, Expr)>> {
        let has_roots = legend.as_str().contains("root(") || legend.as_str().contains("{root}");
        let mut parts = legend.into_inner();
        let defines_t = parts.clone().step_by(2).any(|name| name.as_str() == "t");
        let source = if has_roots && !defines_t { Source::Roots } else { Source::Table };
        let builder = Builder { pasted: Some(source), ..*self };
        let mut named = Vec::new();
        while let Some(name) = parts.next() {
            named.push((self.defined_name(name)?, builder.expression(child(&mut parts))?));
        }
        Ok(named)
    }

    /// The `factor` that starts with `j` and follows a `number`.
    pub fn after_number(&self, number: &str, factor: Expr, both: Span) -> Result<Expr> {
        match self.pasted {
            Some(Source::NumPy) => Ok(factor),
            Some(Source::Several) if factor.as_name().is_some() => Ok(Expr::leaf(imaginary_unit(), factor.span)),
            // The `2.5j` beside it would be a multiple of the indeterminate.
            _ if number.ends_with('.') => Err(Error::new("j is NumPy's imaginary unit only inside array(…)")
                .hint(prose!("put ", ["array(…)"], " around the matrix, or write im for j"))
                .at(both)),
            _ => Ok(factor),
        }
    }

    /// A call, or the literal that is the only argument of a wrapper.
    pub fn call(&self, pair: Pair) -> Result<Expr> {
        let (span, mut parts) = (self.span(&pair), pair.into_inner());
        let mut name = plain_name(&child(&mut parts));
        if name == "root" && matches!(self.pasted, Some(Source::Table | Source::Roots)) {
            name.insert_str(0, BUILT_IN);
        }
        let source = Source::of(&name).filter(|_| parts.clone().any(is_written_out));
        let mut arguments = Builder { pasted: source.or(self.pasted), compares: false, ..*self }.items(parts)?;
        // Whoever writes conj(A') knows that ' does not conjugate.
        if let ("conj", [only]) = (name.as_str(), &mut arguments[..]) {
            only.drop_cue(&Cue::Prime);
        }
        let Some(wrapper) = Source::of(&name) else { return Expr::new(Kind::Call { name, arguments }, span) };
        let matrix = self.wrapped(name, arguments, source, span)?;
        Ok(if wrapper == Source::NumPy { matrix.with_cue(Cue::Array) } else { matrix })
    }

    /// A call of `matrix`, `Matrix` or `array`.
    fn wrapped(&self, name: String, mut arguments: Vec<Expr>, source: Option<Source>, span: Span) -> Result<Expr> {
        if let Some(last) = arguments.last_mut()
            && let Some(rows) = tuple_rows(last)
        {
            *last = Expr::new(Kind::Matrix(rows), last.span)?;
            if arguments.len() == 1 {
                return Expr::new(arguments.swap_remove(0).kind, span);
            }
        }
        let is_whole = |only: &Expr| bare_rows(self, only).is_some() || matches!(only.kind, Kind::Comprehension(_));
        if !matches!(&arguments[..], [only] if is_whole(only)) {
            let is_sympy_tuple =
                name.ends_with("Matrix") && matches!(&arguments[..], [only] if matches!(only.kind, Kind::Tuple(_)));
            let call = Expr::new(Kind::Call { name, arguments }, span)?;
            let cause = "the parts of this tuple are rows to SymPy, and stand side by side to others";
            let cure = prose!("put them in square brackets for SymPy's reading, as in ", ["Matrix([1, 2])"]);
            return Ok(if is_sympy_tuple { call.with_cue(Cue::Doubt(cause.into(), cure)) } else { call });
        }
        let mut literal = arguments.swap_remove(0);
        let first = self.source(literal.span)[1..].trim_start_matches(|c: char| c.is_whitespace() || c == '\\');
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
