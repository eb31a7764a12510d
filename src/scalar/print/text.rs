//! A line of text that knows what its parts are, and where it may break.

use std::ops::Range;

/// What a piece of text is, from which its look in each format follows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextRole {
    Frame,
    Name,
    Function,
    Keyword,
    Number,
    Comment,
    /// A pivot, or a matching bracket.
    Marked,
    Heading,
    Faint,
    Success,
    Failure,
    /// It stands for what was left out.
    Gap,
}

#[derive(Clone, Debug, Default)]
pub struct Text {
    pub text: String,
    /// The operators at which a line may break.
    pub(super) breaks: Vec<Range<usize>>,
    /// In order. What lies between them has no role.
    pub roles: Vec<(Range<usize>, TextRole)>,
}

impl<S: Into<String>> From<S> for Text {
    fn from(text: S) -> Text {
        Text { text: text.into(), ..Text::default() }
    }
}

impl Text {
    pub fn in_role(role: TextRole, text: impl Into<String>) -> Text {
        let text = text.into();
        Text { roles: vec![(0..text.len(), role)], text, breaks: Vec::new() }
    }

    /// Prose, which may break at each space.
    pub fn words(words: &str) -> Text {
        Text { breaks: words.match_indices(' ').map(|(at, _)| at..at + 1).collect(), ..words.into() }
    }

    pub fn joined(items: impl IntoIterator<Item = Text>, operator: &str) -> Text {
        let join = |mut text: Text, item: Text| {
            text.operator(operator);
            text.append(&item);
            text
        };
        items.into_iter().reduce(join).unwrap_or_default()
    }

    pub fn push(&mut self, text: &str) {
        self.text += text;
    }

    pub fn push_as(&mut self, role: TextRole, text: &str) {
        self.roles.push((self.text.len()..self.text.len() + text.len(), role));
        self.push(text);
    }

    /// Adds an operator at which a line may break.
    pub fn operator(&mut self, operator: &str) {
        self.breaks.push(self.text.len()..self.text.len() + operator.len());
        self.push(operator);
    }

    pub fn append(&mut self, other: &Text) {
        let moved = |at: &Range<usize>| self.text.len() + at.start..self.text.len() + at.end;
        self.breaks.extend(other.breaks.iter().map(moved));
        self.roles.extend(other.roles.iter().map(|(at, role)| (moved(at), *role)));
        self.push(&other.text);
    }

    /// The same text between two that cannot be broken.
    pub fn between(&self, before: &str, after: &str) -> Text {
        let mut text = Text::from(before);
        text.append(self);
        text.push(after);
        text
    }

    pub fn unbroken(self) -> Text {
        Text { breaks: Vec::new(), ..self }
    }

    pub fn holds(&self, role: TextRole) -> bool {
        self.roles.iter().any(|(_, own)| *own == role)
    }

    /// These bytes with their roles, and no breaks.
    pub fn part(&self, Range { start, end }: Range<usize>) -> Text {
        let later = &self.roles[self.roles.partition_point(|(at, _)| at.end <= start)..];
        let inside = later.iter().take_while(|(at, _)| at.start < end);
        let roles = inside.map(|(at, role)| (at.start.max(start) - start..at.end.min(end) - start, *role));
        Text { roles: roles.collect(), ..self.text[start..end].into() }
    }

    /// The pieces that a line may end in: each but the last ends in an operator.
    pub fn ending_in_operators(&self) -> impl Iterator<Item = Range<usize>> {
        self.cut(|at| at.end)
    }

    /// The pieces that a line may start with: each but the first starts with an operator.
    pub fn starting_with_operators(&self) -> impl Iterator<Item = Range<usize>> {
        self.cut(|at| at.start)
    }

    fn cut(&self, place: fn(&Range<usize>) -> usize) -> impl Iterator<Item = Range<usize>> {
        let ends = self.breaks.iter().map(place).chain([self.text.len()]);
        ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end)).filter(|piece| !piece.is_empty())
    }
}
