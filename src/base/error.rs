//! A refusal: its cause, its cure and its place in the statement.

use std::fmt;

use super::Prose;

pub type Result<T> = std::result::Result<T, Error>;

/// What the mathematics gives, or `None` if it refuses.
pub fn unless_refused<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.is_refusal() => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// A range of bytes in a statement, as the user wrote it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Span { start, end }
    }

    pub fn to(self, last: Span) -> Span {
        Span::new(self.start, last.end)
    }
}

/// Boxed, so that a `Result` in an inner loop is hardly larger than its value.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    cause: String,
    hints: Vec<Prose>,
    span: Option<Span>,
    /// The kinds of surroundings that a hint has named already.
    located: Vec<Surroundings>,
}

#[derive(Clone, Debug, PartialEq)]
enum ErrorKind {
    Refused,
    /// A refusal that is an answer: there is no such thing.
    Absent,
    /// With the limit in words.
    Limit(String),
    Interrupted,
}

/// What an error passes through on its way out. Only the innermost of each kind is worth a hint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Surroundings {
    Function,
    Loop,
}

impl Error {
    fn of_kind(kind: ErrorKind, cause: String) -> Self {
        Error(Box::new(Details { kind, cause, hints: Vec::new(), span: None, located: Vec::new() }))
    }

    pub fn new(cause: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Refused, cause.into())
    }

    /// There is no solution, inverse or diagonalization.
    pub fn absent(cause: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Absent, cause.into())
    }

    /// `what` passes the limit that `limit` names.
    pub fn limit(what: impl fmt::Display, limit: impl fmt::Display) -> Self {
        Self::of_kind(ErrorKind::Limit(limit.to_string()), what.to_string())
    }

    pub fn interrupted() -> Self {
        Self::of_kind(ErrorKind::Interrupted, "interrupted".into())
    }

    pub fn division_by_zero() -> Self {
        Self::new("division by zero")
    }

    /// Adds a line under the message: a detail, or what to write instead.
    pub fn hint(mut self, hint: impl Into<Prose>) -> Self {
        self.0.hints.push(hint.into());
        self
    }

    /// Adds the hint that names these surroundings, unless inner ones of their kind are named.
    pub fn inside(mut self, surroundings: Surroundings, hint: impl FnOnce() -> String) -> Self {
        if self.is_interruption() || self.0.located.contains(&surroundings) {
            return self;
        }
        self.0.located.push(surroundings);
        self.hint(hint())
    }

    /// The same error about some other text, such as a data file: `place` leads its cause, and it has no span.
    pub fn in_text(mut self, place: impl fmt::Display) -> Self {
        if !self.is_interruption() {
            self.0.cause = format!("{place}: {}", self.0.cause);
        }
        self.0.span = None;
        self
    }

    /// Places the error, unless something nearer to the fault already has.
    pub fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// Moves the error to `span`: its old place lay in some other text.
    pub fn moved_to(mut self, span: Span) -> Self {
        self.0.span = Some(span);
        self
    }

    /// The cause, and the limit if one was passed.
    pub fn message(&self) -> String {
        match &self.0.kind {
            ErrorKind::Limit(limit) => format!("{}: the limit is {limit}", self.0.cause),
            ErrorKind::Refused | ErrorKind::Absent | ErrorKind::Interrupted => self.0.cause.clone(),
        }
    }

    pub fn hints(&self) -> &[Prose] {
        &self.0.hints
    }

    pub fn span(&self) -> Option<Span> {
        self.0.span
    }

    pub fn is_interruption(&self) -> bool {
        self.0.kind == ErrorKind::Interrupted
    }

    /// The mathematics said no, as opposed to a limit or the user.
    pub fn is_refusal(&self) -> bool {
        matches!(self.0.kind, ErrorKind::Refused | ErrorKind::Absent)
    }

    pub fn is_absence(&self) -> bool {
        self.0.kind == ErrorKind::Absent
    }
}
