//! Notation from other languages, and what to write for it.

pub mod methods;
pub(super) mod pasted;

use super::LineName;
use super::tokens::{KEYWORDS, Token, tokens};
use crate::base::{Error, prose, words};

const PROMPTS: [&str; 10] = ["sage:", "....:", "julia> ", "gap> ", "octave:", ">>>", ">>", "In [", "(%i", "(%o"];

/// Whether a name before a matrix is more likely a function than a variable, as in Macaulay2's `matrix{{1}, {2}}`.
pub(super) fn may_be_function(name: &str) -> bool {
    let is_word = name.len() > 2 && name != "ans" && name.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
    is_word && !crate::ring::Symbol::is_name(name) && name.contains(char::is_lowercase)
        || ["lu", "qr", "tr"].contains(&name)
}

pub(super) fn left_out() -> Error {
    Error::new("some entries were left out here").hint("paste the whole matrix; :show prints one in full")
}

/// The name that `text` starts with, and what follows it.
pub(super) fn first_word(text: &str) -> Option<(&str, &str)> {
    tokens(text).next().filter(|(token, _)| *token == Token::Word).map(|(_, span)| text.split_at(span.end))
}

/// Whether a statement starts as Maxima's `m: …` does. Its `$` then ends it, and opens no LaTeX.
pub(super) fn has_colon_after_name(text: &str) -> bool {
    let is_name = |word: &str| word != "help" && !KEYWORDS.contains(&word);
    first_word(text).is_some_and(|(word, rest)| is_name(word) && rest.trim_start().starts_with(':'))
}

/// The refusal of a statement that starts as only another program's can.
pub(super) fn statement(source: &str) -> Option<Error> {
    let tidy = |rest: &str| words::clipped(rest.trim().trim_end_matches('$'), 60);
    // Maxima's `(%i1)` is a prompt, and its `(%i + 1)` a number.
    let is_prompt = |prompt: &&str| {
        source.strip_prefix(prompt).is_some_and(|rest| !prompt.contains('%') || rest.starts_with(char::is_numeric))
    };
    if let Some(prompt) = PROMPTS.into_iter().find(is_prompt) {
        let numbered = ["octave:", "In [", "(%i", "(%o"].contains(&prompt);
        let end =
            if numbered { prompt.len() + source[prompt.len()..].find(['>', ':', ')'])? + 1 } else { prompt.len() };
        let error =
            Error::new(format!("{} is another program's prompt, and no part of a statement", tidy(&source[..end])));
        return Some(error.hint(prose!("leave it out: ", ["{}", tidy(&source[end..])])));
    }
    let (name, rest) = first_word(source)?;
    if LineName::of(name).is_some() && !rest.trim_start().starts_with(": ") {
        return None;
    }
    let operator = ["<-", ":=", ":"].into_iter().find(|operator| rest.trim_start().starts_with(operator))?;
    let (name, value) = (tidy(name), tidy(&rest.trim_start()[operator.len()..]));
    let error = Error::new(format!("the sign {operator} does not assign"));
    if operator == "<-" && (value.starts_with("c(") || value.contains("(c(")) {
        return Some(error.hint(prose!("write a matrix row by row, as in ", ["A = [1, 2; 3, 4]"])));
    }
    let error = error.hint(prose!("write ", ["{name} = {value}"]));
    match operator {
        "<-" if value.contains(['[', '(']) => Some(error),
        "<-" => Some(error.hint(prose!("to compare, write ", ["{name} < -{value}"]))),
        _ => has_colon_after_name(source).then_some(error),
    }
}

/// Why the statement cannot go on with `rest`, if that is the notation of another language.
pub(super) fn notation(before: &str, rest: &str) -> Option<Error> {
    let starts = |marks: &[&str]| marks.iter().any(|mark| rest.starts_with(mark));
    let (message, hint) = match () {
        () if starts(&["%*%", "@"]) => ("this is not ringmat's product", prose!("write ", ["A*B"])),
        () if starts(&["%"]) => {
            ("% is not an operator", prose!("for a remainder write ", ["7 mod 3"], "; a comment starts with #"))
        }
        () if rest == "..." && !before.contains('[') => {
            ("... continues a line only inside a matrix", "any open bracket continues on the next line".into())
        }
        () if starts(&["...", "…", "⋮", "⋯", "⋱"]) => return Some(left_out()),
        () if starts(&[".*", "./", ".^"]) => {
            ("there are no dotted operators", prose!(["hadamard(A, B)"], " multiplies entry by entry"))
        }
        () if starts(&["."]) && before.contains("load") => {
            ("a file's name must stand in quotes", "write load(\"m.csv\")".into())
        }
        () if starts(&[".."]) || before.ends_with("..") => {
            ("a range needs both its ends", prose!("write ", ["1..5"], ", or ", ["v[2..end]"]))
        }
        () if starts(&["."]) => return methods::refusal(before, rest),
        () if starts(&[">"]) && before.is_empty() => {
            ("> is the prompt, and no part of a statement", "leave it out".into())
        }
        () if starts(&["⎡", "⎢", "⎣"]) => {
            ("SymPy's drawn matrices cannot be read", "paste what print(M) gives: Matrix([[…]])".into())
        }
        () if starts(&["½", "⅓", "⅔", "¼", "¾"]) => {
            ("a fraction is not read from one character", prose!("write it with /, as ", ["1/2"]))
        }
        () if rest.is_empty() && before.ends_with('$') && before.matches('$').count() == 1 => {
            ("$ does not end a statement", "leave it out, or write ; to print nothing".into())
        }
        () if starts(&["||"]) && !before.is_empty() && !rest[2..].contains("||") => {
            ("there is no ||", "join two conditions with the word or".into())
        }
        () if starts(&["|"]) => (
            "| stands only between the entries of a matrix",
            prose!("write ", ["det(A)"], " or ", ["abs(x)"], ", and ", ["[A | b]"], " to augment"),
        ),
        () if starts(&["{"]) && before.ends_with('_') => (
            "a subscript in braces is read only after one letter",
            prose!("write a recurrence as ", ["solve(a_{{n+1}} = 2a_n, a_0 = 1)"]),
        ),
        () if starts(&["&&"]) => ("there is no &&", "join two conditions with the word and".into()),
        () if starts(&[":="]) || before.ends_with(':') && starts(&["="]) => {
            (":= does not assign", "write = alone".into())
        }
        () if starts(&[":"]) && super::Scanner::missing_closer(before) == Some(")") => (
            ": stands only in an index",
            prose!("write ", ["A[1, :]"], " in square brackets, and a range as ", ["1..5"]),
        ),
        () if starts(&[":"]) || before.ends_with(':') && starts(&[",", "]"]) => (
            "a range needs both its ends, and has : only in an index",
            prose!("write ", ["1..5"], ", ", ["A[2..end, :]"], " or ", ["A[1:2, 1]"]),
        ),
        () if starts(&["mod"]) && before.ends_with('(') => {
            ("mod stands between two values", prose!("write ", ["3 mod 7"], ", without brackets"))
        }
        () if starts(&[","]) && !before.contains(['[', '(', '{']) => (
            "a comma cannot stand outside brackets",
            prose!("write decimals with a point, as 0.5, a vector as ", ["[1, 2]"], ", and a tuple as (1, 2)"),
        ),
        () if starts(&[";"]) && super::Scanner::missing_closer(before) == Some(")") => {
            ("round brackets have no rows", "a vector or a matrix stands between [ and ]".into())
        }
        () => return None,
    };
    Some(Error::new(message).hint(hint))
}
