//! Tab completion: functions, variables, commands, laws and paths.

use clap::ValueEnum;
use rustyline::completion::{FilenameCompleter, Pair};

use crate::cli::commands::{COMMANDS, format_name};
use crate::cli::help;
use crate::cli::lessons::LESSONS;
use crate::eval::prove::laws;
use crate::eval::{Session, builtins};
use crate::render::Format;
use crate::ring::Symbol;
use crate::syntax::Scanner;
use crate::syntax::tokens::{KEYWORDS, Token, tokens};

/// Where the word at the end of `typed` starts, and what it could become.
pub fn candidates(typed: &str, session: &Session) -> (usize, Vec<Pair>) {
    let line = typed.rsplit(['\n', ';']).next().unwrap_or_default().trim_start();
    let (command, argument) =
        line.split_once(' ').map_or((line, None), |(command, rest)| (command, Some(rest.trim_start())));
    let quoted = tokens(typed).last().filter(|(token, _)| *token == Token::Text).map(|(_, span)| &typed[span.start..]);
    let unquoted = |text: &'_ str| text.chars().next().map_or(0, char::len_utf8);
    if let Some(partial) =
        quoted.map(|text| &text[unquoted(text)..]).or(argument.filter(|_| [":run", ":save"].contains(&command)))
    {
        // Behind a quote, the completer leaves spaces in names as they are.
        let paths = FilenameCompleter::new().complete_path(&format!("\"{partial}"), partial.len() + 1);
        return (typed.len() - partial.len(), paths.map(|(_, paths)| paths).unwrap_or_default());
    }
    let tail = &typed[typed.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..];
    // In `2de` the digit is a factor, not part of the name.
    let word = tail.trim_start_matches(|c: char| c.is_ascii_digit());
    // Cells pasted from a spreadsheet are parted by tabs, and must not run together.
    let is_whole = word.is_empty() || Symbol::is_name(word) || session.variable(word).is_some();
    let in_comment = tokens(typed).last().is_some_and(|(token, _)| token == Token::Comment);
    if in_comment || is_whole && Scanner::missing_closer(typed) == Some("]") || word.is_empty() && !tail.is_empty() {
        return (typed.len(), vec![Pair { display: " ".into(), replacement: " ".into() }]);
    }
    let variables = || session.variables().map(|(name, _)| name);
    let functions = || session.functions().map(|(name, _)| name);
    let names = |names: &mut dyn Iterator<Item = &str>| names.map(String::from).collect::<Vec<_>>();
    let mut all = match (command, argument) {
        (_, None) if command.starts_with(':') => names(&mut COMMANDS.iter().map(|command| command.name)),
        (":format", _) => Format::value_variants().iter().map(format_name).collect(),
        (":help" | "help" | "?", Some(_)) => names(&mut help::subjects()),
        (":lesson", _) => names(&mut LESSONS.iter().map(|(name, _)| *name)),
        (":clear", _) => names(&mut variables().chain(functions())),
        _ => {
            let after_prove = line[..line.len() - word.len()].trim_end().ends_with("prove");
            let mut plain = variables().chain(KEYWORDS).chain(laws::names().filter(|_| after_prove));
            names(&mut plain)
                .into_iter()
                .chain(builtins::names().chain(functions()).map(|name| format!("{name}(")))
                .collect()
        }
    };
    let lower = word.to_lowercase();
    let any_case = !all.iter().any(|name| name.starts_with(word));
    all.retain(|name| name.starts_with(word) || any_case && name.ends_with('(') && name.starts_with(&lower));
    all.sort();
    all.dedup();
    (typed.len() - word.len(), all.into_iter().map(|name| Pair { display: name.clone(), replacement: name }).collect())
}
