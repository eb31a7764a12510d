//! Notes that depend on the statements before.

mod names;
pub mod readings;

use std::collections::BTreeSet;

use super::environment::Outcome;
use crate::base::{Prose, Result};
use crate::linear::Reminder;
use crate::syntax::{Expr, Kind, Statement};
use crate::value::Value;

/// What the statements so far leave for the next.
#[derive(Clone, Debug, Default)]
pub struct Advice {
    /// The length of the one-row literal that the last statement ended in.
    pub row: Option<usize>,
    /// That row followed another, and so has had the note.
    row_noted: bool,
    given: BTreeSet<Reminder>,
    /// The reader did not write the statements, and needs no reminder of what they mean.
    pub is_for_others: bool,
    /// The names of the latest unbroken run of assignments, which a legend below them belongs to.
    pub just_assigned: BTreeSet<String>,
}

/// What the advice needs of a statement's text.
#[derive(Default)]
pub struct Written {
    /// The length of the one-row literal that it ends in.
    row: Option<usize>,
    is_only_a_row: bool,
}

fn last_row(expr: &Expr) -> Option<usize> {
    let Kind::Matrix(rows) = &expr.kind else {
        return expr.children().last().filter(|last| last.span.end == expr.span.end).and_then(last_row);
    };
    let is_entry = |entry: &Expr| !matches!(entry.kind, Kind::Comprehension(_) | Kind::Range(..));
    if let [row] = &rows[..] { row.expressions().iter().all(is_entry).then(|| row.len()) } else { None }
}

impl Written {
    pub fn of(statement: &Statement) -> Written {
        match statement {
            Statement::Value(expr)
            | Statement::Show(expr)
            | Statement::Steps(expr)
            | Statement::Assign { value: expr, .. }
            | Statement::Unpack { value: expr, .. }
            | Statement::SetEntries { value: expr, .. } => Written {
                row: last_row(expr),
                is_only_a_row: matches!((statement, &expr.kind), (Statement::Value(_), Kind::Matrix(_))),
            },
            _ => Written::default(),
        }
    }
}

impl Advice {
    pub fn has_given(&self, reminder: Reminder) -> bool {
        self.given.contains(&reminder)
    }

    /// Those of the reminders that have not been given before.
    pub fn remind(&mut self, reminders: BTreeSet<Reminder>) -> Vec<Prose> {
        reminders
            .into_iter()
            .filter(|&reminder| !self.is_for_others && self.given.insert(reminder))
            .map(Reminder::prose)
            .collect()
    }

    /// Adds to the notes of the statement that has just run.
    pub fn after(&mut self, written: Written, outcome: &Result<Outcome>, notes: &mut Vec<Prose>) {
        match outcome {
            Ok(Outcome::Assigned(name, _)) => self.just_assigned.extend([name.clone()]),
            Ok(_) => self.just_assigned.clear(),
            Err(_) => {}
        }
        let is_taller =
            matches!(outcome, Ok(Outcome::Value(value)) if !matches!(value.plain(), Value::Matrix(a) if a.rows() == 1));
        notes.extend(self.rows_apart(&written, outcome.is_ok() && !is_taller));
    }

    /// Sage and Nemo print a matrix as rows with no brackets around them all.
    fn rows_apart(&mut self, written: &Written, succeeded: bool) -> Option<Prose> {
        let continues = succeeded && written.is_only_a_row && written.row.is_some() && written.row == self.row;
        let is_news = continues && !self.row_noted;
        (self.row, self.row_noted) = (written.row, continues);
        is_news.then(|| {
            "this row and the one before it were read apart, as two statements; for one matrix, put [ before the \
             first row and ] after the last"
                .into()
        })
    }
}
