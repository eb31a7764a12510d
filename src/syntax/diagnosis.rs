//! From the place where the grammar got stuck to a cause in the user's terms.

use pest::error::{ErrorVariant, InputLocation};

use super::tokens::{KEYWORDS, Token, tokens};
use super::{Rule, Scanner, foreign, latex};
use crate::base::{Error, Prose, Span, limits, prose, words};

/// `source` is the statement, which starts at `offset` in its passage.
pub fn explain(error: &pest::error::Error<Rule>, source: &str, offset: usize) -> Error {
    let (InputLocation::Pos(stuck) | InputLocation::Span((stuck, _))) = error.location;
    let ErrorVariant::ParsingError { positives: wanted, .. } = &error.variant else { return limits::too_deep() };
    at(source, stuck, offset, wanted)
}

/// Why the statement cannot go on at `stuck`, where the grammar `wanted` something else.
pub fn at(source: &str, stuck: usize, offset: usize, wanted: &[Rule]) -> Error {
    let start = source.len() - source[stuck..].trim_start().len();
    let (before, rest) = (source[..start].trim_end(), &source[start..]);
    let (token, length) = tokens(rest).next().map_or((Token::Space, 0), |(token, span)| (token, span.end));
    cause(before, rest, (token, &rest[..length]), wanted).at(Span::new(offset + start, offset + start + length))
}

pub fn no_declaration() -> Error {
    Error::new("this is not a list of names and what they range over")
        .hint("write, for example: for A, B: 3x3, v: 1x3, c: scalar, i: 1..3, p: perm(3)")
}

fn cause(before: &str, rest: &str, (token, text): (Token, &str), wanted: &[Rule]) -> Error {
    let shown = words::clipped(text, 30);
    let declares = || Scanner::missing_closer(before.rsplit_once(" for")?.0).is_none().then_some(());
    let is_proof = ["prove", "assert prove", "steps prove"].iter().any(|start| before.starts_with(start));
    if is_proof && declares().is_some() && !before.split_whitespace().any(|word| word == "if") {
        return no_declaration();
    }
    if let Some(error) = foreign::notation(before, rest) {
        return error;
    }
    if wanted.contains(&Rule::in_word) || wanted.contains(&Rule::binding) {
        return Error::new("after for, each name needs in and a vector")
            .hint(prose!("write, for example: ", ["[i*j for i in 1..2, j in 1..3]"]));
    }
    let wants_operator = wanted.contains(&Rule::times);
    if text == "\\approx" {
        return latex::unknown_command(text);
    }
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
        Token::Word if text == "for" => Error::new("for is a reserved word, and cannot stand here").hint(prose!(
            "it stands in brackets, as in ",
            ["[k^2 for k in 1..4]"],
            " and ",
            ["sum(k for k in 1..4)"],
            ", or in prove"
        )),
        Token::Other if text.len() > 2 && text.starts_with('\\') && !wants_operator => latex::unknown_command(text),
        Token::Word if KEYWORDS.contains(&text) => {
            Error::new(format!("{text} is a reserved word, and cannot stand here")).hint(format!("see :help {text}"))
        }
        Token::Text if !wants_operator => Error::new("this quote is never closed"),
        Token::Number | Token::Word | Token::Open(_) | Token::Text if wants_operator => {
            Error::new(format!("an operator is missing before {shown}")).hint(missing_operator(before, rest))
        }
        Token::Semicolon => Error::new("; cannot stand here").hint("it ends a statement, or a row between [ and ]"),
        Token::Close(_) => Error::new(format!("a value is missing before {shown}")),
        _ if text.starts_with([',', '&', '*', '/', '^', '<', '>', '=']) && !wants_operator => {
            Error::new(format!("a value is missing before {shown}"))
        }
        _ => match text.chars().next().filter(|c| !c.is_ascii_graphic() && !c.is_alphanumeric()) {
            Some(c) => Error::new(format!("the character {shown} (U+{:04X}) has no meaning here", u32::from(c))),
            None => Error::new(format!("{shown} cannot stand here")),
        },
    }
}

/// What two values with only a space between them were most likely meant to be.
fn missing_operator(before: &str, rest: &str) -> Prose {
    let word = &before[before.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '_').len()..];
    let is_word = word.len() > 2 && (word == before || foreign::may_be_function(word) && rest.starts_with(['[', '{']));
    let only_numbers = |text: &str| text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || "-./".contains(c));
    match words::nearest(before, ["steps", "prove", "assert"]) {
        Some(keyword) => prose!("did you mean {keyword}?"),
        None if is_word => {
            let call = foreign::methods::outline(word).unwrap_or_else(|| format!("{}(…)", words::clipped(word, 30)));
            prose!("a function takes brackets, as in ", ["{call}"])
        }
        None if rest.starts_with("(mod") => prose!("write ", ["5 mod 3"], ", without brackets"),
        None if rest.contains(" matrix") || before.starts_with("column") => {
            "to paste a large value back, print it with :format plain".into()
        }
        None if before.ends_with(']') && rest.starts_with('[') => {
            "write * to multiply; if these are the rows of one matrix, put [ and ] around them all".into()
        }
        None if only_numbers(before) && only_numbers(rest) => {
            "a matrix stands between [ and ], and a product has a *".into()
        }
        None => prose!("write * to multiply; 2x and ", ["2(x + 1)"], " multiply only without a space"),
    }
}
