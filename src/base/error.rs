//! A refusal: its cause, its cure and its place in the statement.

use std::fmt;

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
    kind: Kind,
    message: String,
    hints: Vec<String>,
    span: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Refused,
    Limit,
    Interrupted,
}

impl Error {
    fn of_kind(kind: Kind, message: String) -> Self {
        Error(Box::new(Details { kind, message, hints: Vec::new(), span: None }))
    }

    pub fn new(message: impl Into<String>) -> Self {
        Self::of_kind(Kind::Refused, message.into())
    }

    /// `what` passes the limit that `limit` names.
    pub fn limit(what: impl fmt::Display, limit: impl fmt::Display) -> Self {
        Self::of_kind(Kind::Limit, format!("{what}: the limit is {limit}"))
    }

    pub fn interrupted() -> Self {
        Self::of_kind(Kind::Interrupted, "interrupted".into())
    }

    pub fn division_by_zero() -> Self {
        Self::new("division by zero")
    }

    /// Adds a line under the message: a detail, or what to write instead.
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hints.push(hint.into());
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

    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub fn hints(&self) -> &[String] {
        &self.0.hints
    }

    pub fn span(&self) -> Option<Span> {
        self.0.span
    }

    pub fn is_interruption(&self) -> bool {
        self.0.kind == Kind::Interrupted
    }

    /// The mathematics said no, as opposed to a limit or the user.
    pub fn is_refusal(&self) -> bool {
        self.0.kind == Kind::Refused
    }
}
