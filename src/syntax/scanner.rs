//! Where statements end. Lines arrive one at a time and each is looked at once, so a long literal costs no more
//! than its length.

use super::foreign;
use super::tokens::{KEYWORDS, Token, tokens};
use crate::base::{Error, Span, limits};

/// One line, with the lines that its open brackets drew in.
#[derive(Debug, Default)]
pub struct Passage {
    pub text: String,
    /// The number of its first line, from 1.
    pub line: usize,
    pub pieces: Vec<Piece>,
}

/// One statement of a passage.
#[derive(Debug, Default)]
pub struct Piece {
    pub span: Span,
    /// It ends in `;`.
    pub silent: bool,
    /// Brackets that do not match, or a limit passed.
    pub fault: Option<Error>,
    /// About how many nodes its tree will have, leaving out the plain integers of a literal.
    pub nodes: usize,
}

impl Passage {
    /// What follows the `#` of a line that holds nothing else.
    pub fn comment(&self) -> Option<&str> {
        self.text.trim().strip_prefix('#')
    }
}

/// Stands among the open brackets while a legend waits for a name and its value.
const LEGEND: &str = "legend";

#[derive(Default)]
pub struct Scanner {
    passage: Passage,
    piece: Option<Piece>,
    /// What closes each open bracket, and where it was opened.
    open: Vec<(&'static str, Span)>,
    /// In a command such as `:save (1).rmat`, brackets are plain text.
    in_command: bool,
    in_answer: bool,
    /// Maxima's statements end in `$`, which must not draw the next lines in as LaTeX.
    in_maxima: bool,
    /// Whether the last token ended a value, and where.
    value_end: Option<usize>,
    /// After `where`, a line that ends in that or in a comma goes on.
    in_legend: bool,
    /// Some line has used `where` as a name, so that word alone on a line starts no legend.
    where_is_name: bool,
    lines: usize,
}

impl Scanner {
    /// The passages of a whole text.
    pub fn passages(text: &str) -> impl Iterator<Item = Passage> {
        let (mut scanner, mut lines) = (Scanner::default(), text.lines());
        std::iter::from_fn(move || lines.find_map(|line| scanner.push(line)).or_else(|| scanner.finish()))
    }

    /// What would close the innermost bracket that the text leaves open.
    pub fn missing_closer(text: &str) -> Option<&'static str> {
        let mut scanner = Scanner::default();
        text.lines().for_each(|line| drop(scanner.push(line)));
        scanner.open.last().map(|open| open.0)
    }

    /// Takes the next line, and returns the passage if that completes one.
    pub fn push(&mut self, line: &str) -> Option<Passage> {
        self.lines += 1;
        if self.open.is_empty() {
            self.passage.line = self.lines;
        } else if self.passage.text.len() <= limits::STATEMENT_BYTES {
            self.passage.text.push('\n');
        }
        // Past the limit only the brackets are followed, to find where the statement ends.
        let start = self.passage.text.len();
        let too_long = start + line.len() > limits::STATEMENT_BYTES;
        if start <= limits::STATEMENT_BYTES {
            self.passage.text.push_str(line);
        }
        for (token, span) in tokens(line) {
            let place = if too_long { Span::new(0, 0) } else { Span::new(start + span.start, start + span.end) };
            self.take(token, place, &line[span.start..span.end], &line[span.start..]);
        }
        if too_long {
            self.passage.pieces.clear();
            self.piece = Some(Piece { fault: Some(limits::statement_too_long()), ..Piece::default() });
        }
        self.open.is_empty().then(|| self.end_passage())
    }

    /// At the end of the input: the passage that was left open, if there is one.
    pub fn finish(&mut self) -> Option<Passage> {
        let (closer, span) = self.open.pop()?;
        self.open.clear();
        if self.passage.text.trim() == "where" {
            return Some(self.end_passage());
        }
        let error = match closer {
            LEGEND => Error::new("a name and its value must follow here, as in: where r = root(t^3 - 2, 1)"),
            _ => Error::new("this bracket is never closed").hint(format!("add its {closer}")),
        };
        self.fault(error.at(span));
        Some(self.end_passage())
    }

    fn end_passage(&mut self) -> Passage {
        self.end_piece(false);
        std::mem::take(&mut self.passage)
    }

    fn end_piece(&mut self, silent: bool) {
        self.passage.pieces.extend(self.piece.take().map(|piece| Piece { silent, ..piece }));
    }

    fn fault(&mut self, error: Error) {
        self.piece.get_or_insert_default().fault.get_or_insert(error);
    }

    /// `rest` is the line from this token on.
    fn take(&mut self, token: Token, span: Span, text: &str, rest: &str) {
        if matches!(token, Token::Space | Token::Comment) {
            return;
        }
        self.open.pop_if(|open| open.0 == LEGEND);
        // The parts of an answer may have semicolons between them, and none of them is an assignment.
        let is_in_answer = self.in_answer
            && self.piece.is_some()
            && !matches!(rest[text.len()..].trim_start().chars().next(), None | Some(':' | '#'));
        if token == Token::Semicolon && self.open.is_empty() && !is_in_answer {
            return self.end_piece(true);
        }
        let piece = self.piece.get_or_insert_with(|| {
            self.in_answer = rest.starts_with(":answer");
            self.in_command =
                rest.starts_with([':', '?']) && ![":show", ":answer"].iter().any(|own| rest.starts_with(own));
            (self.in_maxima, self.value_end, self.in_legend) = (foreign::has_colon_after_name(rest), None, false);
            Piece { span, ..Piece::default() }
        });
        piece.span.end = span.end;
        piece.nodes += usize::from(token != Token::Number && (self.open.is_empty() || !rest.starts_with([',', '-'])));
        let ends_value = match token {
            Token::Word => !KEYWORDS.contains(&text) && text != "help",
            Token::Close(_) | Token::Number => true,
            Token::Toggle(_) => !self.open.is_empty(),
            _ => text == "`",
        };
        let before = std::mem::replace(&mut self.value_end, ends_value.then_some(span.end));
        let is_outermost = self.open.is_empty();
        let follows_value = before.is_some_and(|end| end < span.start);
        let stands_alone = span.start == piece.span.start && rest.trim_end() == "where" && !self.where_is_name;
        let opens_legend = text == "where" && (follows_value || stands_alone);
        self.where_is_name |= text == "where" && !opens_legend && !rest[text.len()..].trim_start().starts_with('}');
        match token {
            _ if self.in_command => {}
            Token::Toggle("$") if is_outermost && (self.in_maxima || before.is_some() && rest.trim_end() == "$") => {}
            _ if is_outermost && (opens_legend || text == "," && self.in_legend) => {
                self.in_legend = true;
                self.open.push((LEGEND, span));
            }
            Token::Toggle(mark) if self.open.last().is_some_and(|open| open.0 == mark) => drop(self.open.pop()),
            Token::Open(closer) | Token::Toggle(closer) => {
                self.open.push((closer, span));
                if self.open.len() == limits::NESTING + 1 {
                    self.fault(limits::too_deep().at(span));
                }
            }
            Token::Close(closer) => self.close(closer, span),
            _ => {}
        }
    }

    fn close(&mut self, closer: &'static str, span: Span) {
        match self.open.pop() {
            Some((expected, _)) if expected == closer => {}
            None => self.fault(Error::new(format!("this {closer} closes nothing")).at(span)),
            Some((expected, _)) => {
                self.fault(
                    Error::new(format!("a {expected} must close the open bracket before this {closer}")).at(span),
                );
                // In `det([1, 2)` the `)` still closes its own bracket, so the statement ends here.
                if let Some(back) = self.open.iter().rev().take(3).position(|open| open.0 == closer) {
                    self.open.truncate(self.open.len() - 1 - back);
                }
            }
        }
    }
}
