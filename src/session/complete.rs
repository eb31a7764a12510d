//! What the text being typed could become, and the call that it stands in.

use super::commands::COMMANDS;
use super::help;
use super::lessons::LESSONS;
use super::practice::TOPICS;
use crate::base::{Arrange, words};
use crate::eval::prove::laws;
use crate::eval::{Callee, Environment, builtins};
use crate::render::Format;
use crate::syntax::tokens::{KEYWORDS, Token, tokens};

/// The first word of the last statement, and the rest of it once a space has been typed.
fn last_statement(typed: &str) -> (&str, Option<&str>) {
    let statement = typed.rsplit(['\n', ';']).next().unwrap_or_default().trim_start();
    statement.split_once(' ').map_or((statement, None), |(first, rest)| (first, Some(rest.trim_start())))
}

/// The end of `typed`, if that is the start of a path.
pub fn partial_path(typed: &str) -> Option<&str> {
    if let Some((Token::Text, span)) = tokens(typed).last() {
        let mut quoted = typed[span.start..].chars();
        quoted.next();
        return Some(quoted.as_str());
    }
    let (command, argument) = last_statement(typed);
    argument.filter(|path| [":run", ":save"].contains(&command) || command == ":practice" && path.contains(['.', '/']))
}

pub fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The name at the end of `typed`, perhaps empty. In `2de` the digit is a factor, not part of the name.
pub fn partial_name(typed: &str) -> &str {
    let tail = &typed[typed.trim_end_matches(is_word_part).len()..];
    tail.trim_start_matches(|c: char| c.is_ascii_digit())
}

/// What the `partial_name` could become, in order. A function comes with its opening bracket.
pub fn names(typed: &str, environment: &Environment) -> Vec<String> {
    let word = partial_name(typed);
    let lower = word.to_lowercase();
    let mut all = vocabulary(typed, environment);
    let any_case = !all.iter().any(|name| name.starts_with(word));
    all.retain(|name| name.starts_with(word) || any_case && name.ends_with('(') && name.starts_with(&lower));
    all.arrange();
    all.dedup();
    all
}

/// Every name that may stand where `typed` ends.
fn vocabulary(typed: &str, environment: &Environment) -> Vec<String> {
    let variables = environment.variables().map(|(name, _)| name);
    let functions = environment.functions().map(|(name, _)| name);
    match last_statement(typed) {
        (first, None) if first.starts_with(':') => COMMANDS.iter().map(|command| command.name.into()).collect(),
        (":format", _) => Format::ALL.map(|format| format.name().into()).into(),
        (":help" | "help" | "?", Some(_)) => help::subjects().map(String::from).collect(),
        (":lesson", _) => LESSONS.iter().map(|&(name, _)| name.into()).collect(),
        (":practice", _) => TOPICS.iter().map(|&(name, _)| name.into()).collect(),
        (":clear", _) => variables.chain(functions).map(String::from).collect(),
        _ => {
            let before = &typed[..typed.len() - partial_name(typed).len()];
            let after_prove = before.rsplit('\n').next().unwrap_or_default().trim_end().ends_with("prove");
            let plain = variables
                .chain(KEYWORDS)
                .chain(["ask", "check", "reduce"].into_iter().filter(|_| before.trim().is_empty()))
                .chain(["until"].into_iter().filter(|_| before.contains('=') && before.ends_with(") ")))
                .chain(laws::names().filter(|_| after_prove));
            let calls = builtins::names().chain(functions).map(|name| format!("{name}("));
            let rows = 1..=environment.board.as_ref().map_or(0, |board| board.now.matrix.rows());
            plain.map(String::from).chain(rows.map(|k| format!("R{k}"))).chain(calls).collect()
        }
    }
}

/// The name of the innermost call that is still open at the end of `typed`.
pub fn open_call(typed: &str) -> Option<&str> {
    let (mut open, mut word) = (Vec::new(), None);
    for (token, span) in tokens(typed) {
        match token {
            Token::Open(closer) => open.push(word.filter(|_| closer == ")")),
            Token::Close(_) => drop(open.pop()),
            _ => {}
        }
        word = (token == Token::Word).then(|| &typed[span.start..span.end]);
    }
    open.into_iter().flatten().next_back()
}

/// The forms of the `open_call`.
pub fn signature(typed: &str, environment: &Environment) -> Option<String> {
    let name = open_call(typed)?;
    Some(match environment.callee(name)? {
        Callee::Builtin(builtin) => words::list(builtin.forms, "or"),
        Callee::Defined(function) => function.head(),
    })
}
