//! What the Tab key does: it completes a path or a name, or is a space between the cells of a matrix.

use rustyline::completion::Pair;

use crate::cli::paths;
use crate::eval::Environment;
use crate::ring::Symbol;
use crate::session::complete;
use crate::syntax::Scanner;
use crate::syntax::tokens::{Token, tokens};

/// Where the word at the end of `typed` starts, and what it could become.
pub fn candidates(typed: &str, session: &Environment) -> (usize, Vec<Pair>) {
    if let Some(partial) = complete::partial_path(typed) {
        return (typed.len() - partial.len(), paths::starting_with(partial));
    }
    let pair = |text: String| Pair { display: text.clone(), replacement: text };
    if is_space(typed, session) {
        return (typed.len(), vec![pair(" ".into())]);
    }
    let start = typed.len() - complete::partial_name(typed).len();
    (start, complete::names(typed, session).into_iter().map(pair).collect())
}

/// Cells pasted from a spreadsheet are parted by tabs, and must not run together.
fn is_space(typed: &str, session: &Environment) -> bool {
    let word = complete::partial_name(typed);
    let is_whole = word.is_empty() || Symbol::is_name(word) || session.variable(word).is_some();
    let after_cell = is_whole && Scanner::missing_closer(typed) == Some("]");
    let after_number = word.is_empty() && typed.ends_with(complete::is_word_part);
    let in_comment = tokens(typed).last().is_some_and(|(token, _)| token == Token::Comment);
    after_cell || after_number || in_comment
}
