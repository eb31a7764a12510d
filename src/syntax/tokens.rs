//! A rough split into tokens that never fails, for text that may be unfinished: enough to match brackets, to
//! skip comments and to colour a line.

use crate::base::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// A bracket of any kind, with the text that closes it.
    Open(&'static str),
    Close(&'static str),
    /// Opens and closes alike, as `$$` does.
    Toggle(&'static str),
    Number,
    Word,
    Text,
    Comment,
    Semicolon,
    Space,
    Other,
}

pub const KEYWORDS: [&str; 7] = ["mod", "for", "assert", "steps", "prove", "true", "false"];

pub fn tokens(text: &str) -> impl Iterator<Item = (Token, Span)> {
    let (mut at, mut after_parenthesis) = (0, false);
    std::iter::from_fn(move || {
        let (token, length) = first_token(&text[at..], after_parenthesis)?;
        after_parenthesis = token == Token::Open(")") || (after_parenthesis && token == Token::Space);
        at += length;
        Some((token, Span::new(at - length, at)))
    })
}

/// The length of the start of `text` whose characters pass `test`.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// A single quote starts a file name only where a transpose cannot stand: after `(`.
fn first_token(text: &str, after_parenthesis: bool) -> Option<(Token, usize)> {
    let first = text.chars().next()?;
    let (one, rest) = (first.len_utf8(), &text[first.len_utf8()..]);
    let quoted = |closers: &[char]| {
        let inside = run(rest, |c| c != '\n' && !closers.contains(&c));
        let closer = rest[inside..].chars().next().filter(|&c| c != '\n');
        (Token::Text, one + inside + closer.map_or(0, char::len_utf8))
    };
    Some(match first {
        '0'..='9' => (Token::Number, run(text, |c| c.is_ascii_digit())),
        '(' => (Token::Open(")"), one),
        '[' => (Token::Open("]"), one),
        '{' => (Token::Open("}"), one),
        '┌' => (Token::Open("┘"), one),
        ')' => (Token::Close(")"), one),
        ']' => (Token::Close("]"), one),
        '}' => (Token::Close("}"), one),
        '┘' => (Token::Close("┘"), one),
        ';' => (Token::Semicolon, one),
        '#' => (Token::Comment, run(text, |c| c != '\n')),
        '"' | '“' | '”' | '„' => quoted(&['"', '“', '”']),
        '\'' | '‘' | '’' if after_parenthesis => quoted(&['\'', '’']),
        '$' if rest.starts_with('$') => (Token::Toggle("$$"), 2),
        '$' => (Token::Toggle("$"), one),
        '+' if rest.starts_with("- ") && rest[1..].trim_start_matches(' ').starts_with("-+") => {
            (Token::Toggle("+- -+"), 4 + run(&rest[1..], |c| c == ' '))
        }
        '\\' => latex_command(text),
        _ if first.is_whitespace() => (Token::Space, run(text, char::is_whitespace)),
        _ if first.is_alphabetic() => (Token::Word, run(text, |c| c.is_alphanumeric() || c == '_')),
        _ => (Token::Other, one),
    })
}

fn latex_command(text: &str) -> (Token, usize) {
    let word = 1 + run(&text[1..], |c| c.is_ascii_alphabetic());
    let next = |at: usize| text[at..].chars().next().map_or(0, char::len_utf8);
    // `\left(` takes its bracket with it.
    let fence = word + run(&text[word..], |c| c == ' ');
    let fenced = if text[fence..].starts_with(['(', ')', '[', ']']) { fence + 1 } else { word };
    match &text[..word] {
        "\\begin" => (Token::Open("\\end"), word),
        "\\end" => (Token::Close("\\end"), word),
        "\\left" => (Token::Open("\\right"), fenced),
        "\\right" => (Token::Close("\\right"), fenced),
        "\\" if !text[1..].starts_with(['(', ')', '[', ']']) => (Token::Other, 1 + next(1)),
        _ => (Token::Other, word),
    }
}
