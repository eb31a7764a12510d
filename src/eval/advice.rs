//! Notes on statements that were read rightly, and were probably meant otherwise.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::builtins::functions::NOT_BY_ENTRIES;
use super::readings::{Reading, Readings};
use super::session::{Outcome, Session};
use super::value::Value;
use crate::base::Result;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Statement};

/// What the statements so far leave for the next.
#[derive(Clone, Debug, Default)]
pub struct Advice {
    /// The length of the one-row literal that the last statement ended in.
    pub(super) row: Option<usize>,
    /// That row followed another, and so has had the note.
    row_noted: bool,
    /// Some statement has named the indeterminate i.
    i_named: bool,
    i_noted: bool,
    /// A function of a whole matrix has been told from one of its entries.
    entries_noted: bool,
    pub(super) readings: Readings,
    /// The names of the latest unbroken run of assignments, which a legend below them belongs to.
    pub(super) just_assigned: BTreeSet<String>,
}

/// What the advice needs of a statement's text.
#[derive(Default)]
pub struct Written {
    /// The length of the one-row literal that it ends in.
    row: Option<usize>,
    is_only_a_row: bool,
    /// It holds the likes of Python's `1j`.
    has_j: bool,
    is_proof: bool,
    reading: Reading,
}

fn last_row(expr: &Expr) -> Option<usize> {
    let Kind::Matrix(rows) = &expr.kind else {
        return expr.children().last().filter(|last| last.span.end == expr.span.end).and_then(last_row);
    };
    let is_entry = |entry: &Expr| !matches!(entry.kind, Kind::Comprehension(_) | Kind::Range(..));
    if let [row] = &rows[..] { row.expressions().iter().all(is_entry).then(|| row.len()) } else { None }
}

fn is_number_then_j(expr: &Expr) -> bool {
    let Kind::Product(factors) = &expr.kind else { return false };
    let touch = |number: &Expr, j: &Expr| j.as_name() == Some("j") && number.span.end == j.span.start;
    factors.windows(2).any(|two| {
        !two[0].1.grouped && two[0].1.find(&|part| part.as_name().is_some()).is_none() && touch(&two[0].1, &two[1].1)
    })
}

impl Written {
    pub fn of(statement: &Statement, session: &Session) -> Written {
        Written { reading: session.advice.readings.of(statement, session), ..Written::shape_of(statement) }
    }

    fn shape_of(statement: &Statement) -> Written {
        match statement {
            Statement::Value(expr)
            | Statement::Show(expr)
            | Statement::Steps(expr)
            | Statement::Assign { value: expr, .. }
            | Statement::Unpack { value: expr, .. }
            | Statement::SetEntries { value: expr, .. } => Written {
                row: last_row(expr),
                is_only_a_row: matches!((statement, &expr.kind), (Statement::Value(_), Kind::Matrix(_))),
                has_j: expr.find(&is_number_then_j).is_some(),
                ..Written::default()
            },
            Statement::Prove(_) | Statement::Assert(_) => Written { is_proof: true, ..Written::default() },
            Statement::Define { .. } | Statement::Legend(_) | Statement::Command { .. } => Written::default(),
        }
    }
}

fn any_scalar(value: &Value, test: &dyn Fn(&Scalar) -> bool) -> bool {
    match value {
        Value::Scalar(a) | Value::Identity(a) => test(a),
        Value::Matrix(a) => a.ring().has_indeterminates() && a.scalars().any(|entry| test(&entry)),
        Value::Space(space) => space.family().entries.scalars().any(|entry| test(&entry)),
        Value::Tuple(tuple) => tuple.values().any(|part| any_scalar(part, test)),
        Value::Boolean(_) => false,
    }
}

impl Advice {
    /// Adds the notes for a statement that `named` these indeterminates.
    pub fn after(
        &mut self,
        written: Written,
        named: &FxHashSet<&str>,
        outcome: &Result<Outcome>,
        notes: &mut Vec<String>,
    ) {
        let value = match outcome {
            Ok(Outcome::Value(value) | Outcome::Assigned(_, value) | Outcome::Unpacked(value)) => Some(value),
            _ => None,
        };
        match outcome {
            Ok(Outcome::Assigned(name, _)) => self.just_assigned.extend([name.clone()]),
            Ok(_) => self.just_assigned.clear(),
            Err(_) => {}
        }
        notes.retain(|note| note != NOT_BY_ENTRIES || !std::mem::replace(&mut self.entries_noted, true));
        notes.extend(self.rows_apart(&written, value.is_some()));
        notes.extend(self.letter_i(&written, named, value));
        self.readings.after(written.reading, outcome.is_ok(), notes);
    }

    /// Sage and Nemo print a matrix as rows with no brackets around them all.
    fn rows_apart(&mut self, written: &Written, succeeded: bool) -> Option<String> {
        let continues = succeeded && written.is_only_a_row && written.row.is_some() && written.row == self.row;
        let is_news = continues && !self.row_noted;
        (self.row, self.row_noted) = (written.row, continues);
        is_news.then(|| {
            "this row and the one before it were read apart, as two statements; for one matrix, put [ before the \
             first row and ] after the last"
                .into()
        })
    }

    fn letter_i(&mut self, written: &Written, named: &FxHashSet<&str>, value: Option<&Value>) -> Option<String> {
        self.i_named |= named.contains("i");
        let typed_j = written.has_j && named.contains("j");
        // With a modulus, i is there to be reduced.
        let is_formal = value.and_then(Value::ring).is_some_and(|ring| ring.moduli().is_some());
        if self.i_noted || written.is_proof || is_formal || !self.i_named && !typed_j {
            return None;
        }
        let i = Symbol::quoted("i");
        let holds = |test: &dyn Fn(&Scalar) -> bool| value.is_some_and(|value| any_scalar(value, test));
        let is_alone = || named.len() == 1 && named.contains("i") && !holds(&|a| a.symbols().iter().any(|&x| x != i));
        let is_squared = |a: &Scalar| <[_; 2]>::from(a.as_quotient()).iter().any(|p| p.degree(i) > 1);
        self.i_noted = typed_j || is_alone() || holds(&is_squared);
        self.i_noted.then(|| match typed_j {
            true => {
                "j is an indeterminate here; the imaginary unit is im, and i = im or j = im gives it a letter".into()
            }
            false => "i is an indeterminate, so i^2 stays i^2; for the imaginary unit, first set i = im".into(),
        })
    }
}
