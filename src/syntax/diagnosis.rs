//! From the place where the grammar got stuck to a cause in the user's terms.

use pest::error::{ErrorVariant, InputLocation};

use super::Rule;
use super::tokens::{KEYWORDS, Token, tokens};
use crate::base::{Error, Span, limits, words};

/// `source` is the statement, which starts at `offset` in its passage.
pub fn explain(error: &pest::error::Error<Rule>, source: &str, offset: usize) -> Error {
    let (InputLocation::Pos(stuck) | InputLocation::Span((stuck, _))) = error.location;
    let ErrorVariant::ParsingError { positives: wanted, .. } = &error.variant else { return limits::too_deep() };
    let start = source.len() - source[stuck..].trim_start().len();
    // `A\[1; 2]` is MATLAB's solve, though it starts as LaTeX's `\[` does.
    let start = source[..start]
        .find("\\[")
        .filter(|&at| at > 0 && !source.contains("\\]") && !source.contains("\\begin"))
        .unwrap_or(start);
    let (before, rest) = (source[..start].trim_end(), &source[start..]);
    let (token, length) = tokens(rest).next().map_or((Token::Space, 0), |(token, span)| (token, span.end));
    cause(before, rest, (token, &rest[..length]), wanted).at(Span::new(offset + start, offset + start + length))
}

fn cause(before: &str, rest: &str, (token, text): (Token, &str), wanted: &[Rule]) -> Error {
    let shown = words::clipped(text, 30);
    if before.starts_with("prove") && before.contains(" for")
        || before.starts_with("assert prove") && before.contains(" for")
    {
        return Error::new("this is not a list of names and what they range over")
            .hint("write, for example: for A, B: 3x3, v: 1x3, c: scalar, i: 1..3, p: perm(3)");
    }
    if let Some((message, hint)) = foreign(before, rest) {
        return Error::new(message).hint(hint);
    }
    let wants_operator = wanted.contains(&Rule::times);
    if before.contains("\\begin") && (rest.starts_with(['&', '\\']) || before.ends_with(['\\', 'd']) && !wants_operator)
    {
        return Error::new("the LaTeX is not laid out as a matrix here")
            .hint("entries are parted by & and rows by two backslashes; an empty entry must be written as 0");
    }
    match token {
        _ if KEYWORDS.contains(&before) => match rest.starts_with('=') {
            true => Error::new(format!("{before} is a reserved word")).hint("choose another name"),
            false => Error::new(format!("{before} needs an expression after it")).hint(format!("see :help {before}")),
        },
        _ if rest.is_empty() => Error::new("the statement ends where a value should follow")
            .hint("a statement continues on the next line only inside brackets"),
        Token::Word if KEYWORDS.contains(&text) => {
            Error::new(format!("{text} is a reserved word, and cannot stand here")).hint(format!("see :help {text}"))
        }
        Token::Text if !wants_operator => Error::new("this quote is never closed"),
        Token::Number | Token::Word | Token::Open(_) | Token::Text if wants_operator => {
            Error::new(format!("an operator is missing before {shown}")).hint(missing_operator(before, rest))
        }
        Token::Semicolon => Error::new("; cannot stand here").hint("it ends a statement, or a row between [ and ]"),
        Token::Close(_) => Error::new(format!("a value is missing before {shown}")),
        _ if text.starts_with([',', '&', '*', '/', '^']) && !wants_operator => {
            Error::new(format!("a value is missing before {shown}"))
        }
        _ => match text.chars().next().filter(|c| !c.is_ascii_graphic() && !c.is_alphanumeric()) {
            Some(c) => Error::new(format!("the character {shown} (U+{:04X}) has no meaning here", u32::from(c))),
            None => Error::new(format!("{shown} cannot stand here")),
        },
    }
}

/// What two values with only a space between them were most likely meant to be.
fn missing_operator(before: &str, rest: &str) -> String {
    let is_word = before.len() > 2 && before.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
    let only_numbers = |text: &str| text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || "-./".contains(c));
    match words::nearest(before, ["steps", "prove", "assert"]) {
        Some(keyword) => format!("did you mean {keyword}?"),
        None if is_word => format!("a function takes brackets, as in {}(…)", words::clipped(before, 30)),
        None if rest.starts_with("(mod") => "write 5 mod 3, without brackets".into(),
        None if rest.contains(" matrix") || before.starts_with("column") => {
            "to paste a large value back, print it with :format plain".into()
        }
        None if only_numbers(before) && only_numbers(rest) => {
            "a matrix stands between [ and ], and a product has a *".into()
        }
        None => "write * to multiply; 2x and 2(x + 1) multiply only without a space".into(),
    }
}

/// Notation from other languages, and what to write for it.
fn foreign(before: &str, rest: &str) -> Option<(&'static str, &'static str)> {
    let starts = |marks: &[&str]| marks.iter().any(|mark| rest.starts_with(mark));
    Some(match () {
        () if starts(&["%"]) => ("% is not an operator", "for a remainder write 7 mod 3; a comment starts with #"),
        () if starts(&["...", "…", "⋮", "⋯", "⋱"]) => {
            ("some entries were left out here", "paste the whole matrix; :show prints one in full")
        }
        () if starts(&[".*", "./", ".^"]) => {
            ("there are no dotted operators", "hadamard(A, B) multiplies entry by entry")
        }
        () if starts(&[".T"]) => (".T is not a transpose here", "write A' or A^T"),
        () if starts(&["."]) && before.contains("load") => {
            ("a file's name must stand in quotes", "write load(\"m.csv\")")
        }
        () if starts(&[">"]) && before.is_empty() => ("> is the prompt, and no part of a statement", "leave it out"),
        () if starts(&["⎡", "⎢", "⎣"]) => {
            ("SymPy's drawn matrices cannot be read", "paste what print(M) gives: Matrix([[…]])")
        }
        () if starts(&["½", "⅓", "⅔", "¼", "¾"]) => {
            ("a fraction is not read from one character", "write it with /, as 1/2")
        }
        () if starts(&["@"]) => ("@ is not an operator", "write A*B"),
        () if starts(&["<", ">", "≤", "≥"]) => {
            ("a ring has no order, so there is no < or >", "compare with == or !=")
        }
        () if starts(&["!"]) => ("there is no factorial", "write the product out; != compares"),
        () if starts(&["|"]) => ("| is not an operator", "write det(A) for a determinant, and [A, b] to augment"),
        () if starts(&[":="]) => (":= does not assign", "write = alone"),
        () if starts(&["=="]) => ("a value is missing before ==", "write a == b to compare"),
        () if starts(&["="]) => ("= assigns, and cannot stand here", "write == to compare"),
        () if starts(&[":"]) => {
            ("there are no ranges or slices", "use row(A, i), col(A, j) or submatrix(A, rows, cols)")
        }
        () if starts(&["mod"]) && before.ends_with('(') => {
            ("mod stands between two values", "write 3 mod 7, without brackets")
        }
        () if starts(&["\\"]) && !before.contains('\\') => {
            ("\\ is not an operator", "write solve(A, b) to solve a system")
        }
        () if starts(&[","]) && !before.contains(['[', '(', '{']) => {
            ("a comma cannot stand outside brackets", "write decimals with a point, as 0.5, and a vector as [1, 2]")
        }
        () if starts(&[",", ";"])
            && before.rsplit_once(['[', '(', '{']).is_some_and(|(head, _)| {
                before[head.len()..].starts_with('(') && !head.ends_with(char::is_alphanumeric)
            }) =>
        {
            ("round brackets hold one value", "a vector or a matrix stands between [ and ]")
        }
        () => return None,
    })
}
