//! A file that holds one matrix as it would be typed, or its rows in brackets as Sage and Nemo print them.

use super::Source;
use super::records::is_comment;
use crate::base::{Error, Result};
use crate::syntax::{self, Expr, Kind, Passage, Scanner, Statement};

/// The functions that spell a number. A file can call no other.
const NUMERALS: [&str; 2] = ["sqrt", "root"];

/// A matrix literal that is yet to be evaluated.
pub struct Literal {
    pub expr: Expr,
    name: String,
    passage: Passage,
}

impl Literal {
    /// An error of its evaluation, with its place in the file.
    pub fn placed(&self, error: Error) -> Error {
        placed(error, &self.name, &self.passage)
    }
}

fn placed(error: Error, name: &str, passage: &Passage) -> Error {
    let before = error.span().and_then(|span| passage.text.get(..span.start)).unwrap_or_default();
    let line = passage.line + before.matches('\n').count();
    error.in_text(format_args!("{name}, line {line}"))
}

/// `None` if the text is not meant as a literal. A table may start like one, as with `[units]` or R's `[1,]`, but
/// does not end each statement with a bracket.
pub fn read(source: &Source, text: &str) -> Result<Option<Literal>> {
    if !text.lines().find(|line| !is_remark(line)).is_some_and(opens) {
        return Ok(None);
    }
    let lines = Vec::from_iter(text.lines().map(|line| if is_remark(line) { "" } else { line }));
    let text = joined_rows(&lines).unwrap_or_else(|| lines.join("\n"));
    let mut statements = Vec::new();
    for passage in Scanner::passages(&text).filter(|passage| !passage.pieces.is_empty()) {
        source.ctl.poll()?;
        let is_its_own = |fault: &Error| !fault.is_refusal() || Scanner::missing_closer(&passage.text) == Some("]");
        if !passage
            .pieces
            .iter()
            .all(|piece| piece.fault.as_ref().is_some_and(is_its_own) || closes(&passage.text[..piece.span.end]))
        {
            return Ok(None);
        }
        statements.push(passage);
    }
    let count: usize = statements.iter().map(|passage| passage.pieces.len()).sum();
    let Some(passage) = statements.pop() else { return Ok(None) };
    let refuse = |error: Error| placed(error, source.name, &passage);
    let is_script = |what: &str| Error::new(what).hint("load reads one matrix, written out; :run runs a script");
    let statement = syntax::parse(&passage.text, &passage.pieces[0], source.ctl).map_err(refuse)?;
    if count > 1 {
        return Err(refuse(is_script("the file holds more than one statement")));
    }
    let (Statement::Value(expr) | Statement::Assign { value: expr, .. }) = statement else {
        return Err(refuse(is_script("this is not a matrix literal")));
    };
    match expr.find(&|part| !is_written_out(part)).or((!is_one_matrix(&expr)).then_some(&expr)) {
        Some(part) => Err(refuse(is_script("this is not a matrix literal").at(part.span))),
        None => Ok(Some(Literal { expr, name: source.name.into(), passage })),
    }
}

fn after_name(text: &str) -> &str {
    text.trim_start().trim_start_matches(|c: char| c.is_alphanumeric() || "_.".contains(c))
}

/// A blank line, a comment of ringmat, MATLAB or LaTeX, or an `A =` above its value.
fn is_remark(line: &str) -> bool {
    line.trim().is_empty() || is_comment(line) || is_percent_comment(line) || after_name(line).trim() == "="
}

/// A wrapped line of Maxima's may start with `%i,` or `%pi*`.
fn is_percent_comment(line: &str) -> bool {
    let Some(text) = line.trim_start().strip_prefix('%') else { return false };
    let mut after_constant = ["i", "pi", "e"].into_iter().filter_map(|constant| text.strip_prefix(constant));
    !after_constant.any(|rest| {
        rest.trim_start().starts_with([',', ']', ')', '*', '/', '^', '+', '-']) && !rest.contains(char::is_alphabetic)
    })
}

/// Whether the line starts with a bracket, LaTeX, a drawn table or a call such as `np.array(`, after any `A =`.
fn opens(line: &str) -> bool {
    let value = after_name(line).trim_start().strip_prefix('=').unwrap_or(line).trim_start();
    let is_price = value.strip_prefix('$').is_some_and(|rest| rest.trim_start().starts_with(char::is_numeric));
    value.starts_with(['[', '{', '\\', '$', '┌']) && !is_price
        || value.starts_with("+- ")
        || value.starts_with(char::is_alphabetic) && after_name(value).starts_with('(')
}

/// Whether a statement ends as a literal does, before any modulus or closing punctuation.
fn closes(statement: &str) -> bool {
    let value = statement
        .rsplit_once(" mod ")
        .filter(|(_, modulus)| !modulus.contains('\n'))
        .map_or(statement, |(value, _)| value);
    let value = value.trim_end_matches(['.', ',', '\'', ' ']);
    value.ends_with([']', '}', ')', '$', '┘']) || value.ends_with("-+")
}

/// `[1 2]⏎[3 4]` as `[1 2⏎3 4]`, if each line is one row in brackets. Sage draws `[--+--]` between blocks.
fn joined_rows(lines: &[&str]) -> Option<String> {
    fn row(line: &str) -> Option<&str> {
        let row = line.split('#').next()?.trim().trim_end_matches([',', ';']).strip_prefix('[')?.strip_suffix(']')?;
        let is_rule = row.contains("--") && row.chars().all(|c| "-+".contains(c));
        (!row.contains(['[', ']', ';']) && !row.trim().is_empty()).then_some(if is_rule { "" } else { row })
    }
    let (first, last) =
        (lines.iter().position(|line| !line.is_empty())?, lines.iter().rposition(|line| !line.is_empty())?);
    // A gap after some rows only may part two matrices.
    let pairs = || lines[first..=last].windows(2).filter(|pair| !pair[0].is_empty());
    if pairs().any(|pair| pair[1].is_empty()) && pairs().any(|pair| !pair[1].is_empty()) {
        return None;
    }
    let rows: Option<Vec<_>> =
        lines[first..=last].iter().map(|line| if line.is_empty() { Some("") } else { row(line) }).collect();
    Some(format!("{}[{}]", "\n".repeat(first), rows?.join(";\n")))
}

/// Numbers, names and arithmetic. Any other syntax is refused.
fn is_written_out(expr: &Expr) -> bool {
    let kind = &expr.kind;
    matches!(kind, Kind::Number(_) | Kind::Name(_) | Kind::Indeterminate(_) | Kind::Matrix(_) | Kind::Transpose(_))
        || matches!(kind, Kind::Negate(_) | Kind::Power(..) | Kind::Product(_) | Kind::Sum(_) | Kind::Mod(..))
        || matches!(kind, Kind::Tuple(_) | Kind::Where(..))
        || matches!(kind, Kind::Call { name, .. } if NUMERALS.contains(&name.trim_start_matches(syntax::BUILT_IN)))
}

/// One literal, with at most a factor, a transpose and a modulus around it.
fn is_one_matrix(expr: &Expr) -> bool {
    let is_matrix = |part: &Expr| matches!(part.kind, Kind::Matrix(_));
    let mut holders = expr.children().filter(|child| child.find(&is_matrix).is_some());
    is_matrix(expr)
        || matches!(expr.kind, Kind::Transpose(_) | Kind::Negate(_) | Kind::Product(_) | Kind::Mod(..))
            && holders.next().is_some_and(is_one_matrix)
            && holders.next().is_none()
}
