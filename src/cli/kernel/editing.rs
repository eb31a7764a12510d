//! What a notebook asks while a cell is typed. The protocol counts places in code points.

use serde_json::{Value as Json, json};

use super::bundle::{self, PLAIN};
use crate::base::Control;
use crate::cli::paths;
use crate::eval::Callee;
use crate::render::Format;
use crate::session::{Runner, complete, help};
use crate::syntax::{self, Passage, Scanner};
use crate::value::Value;

/// What stands before the cursor, and after it.
fn split(code: &str, cursor: Option<u64>) -> (&str, &str) {
    let place = cursor.and_then(|cursor| code.char_indices().nth(usize::try_from(cursor).ok()?));
    code.split_at(place.map_or(code.len(), |(at, _)| at))
}

pub fn complete(code: &str, cursor: Option<u64>, runner: &Runner) -> Json {
    let (typed, _) = split(code, cursor);
    let (partial, mut matches): (_, Vec<String>) = match complete::partial_path(typed) {
        Some(partial) => (partial, paths::starting_with(partial).into_iter().map(|path| path.replacement).collect()),
        // A notebook's editor closes only the brackets that the user types.
        None => {
            let names = complete::names(typed, &runner.environment);
            (complete::partial_name(typed), names.iter().map(|name| name.trim_end_matches('(').into()).collect())
        }
    };
    matches.dedup();
    let end = typed.chars().count();
    let start = end - partial.chars().count();
    json!({"status": "ok", "matches": matches, "cursor_start": start, "cursor_end": end, "metadata": {}})
}

/// Explains the name under the cursor, or else the call that the cursor stands in.
pub fn inspect(code: &str, cursor: Option<u64>, runner: &Runner) -> Json {
    let (typed, rest) = split(code, cursor);
    let after = rest.trim_start_matches(complete::is_word_part);
    let word = complete::partial_name(&code[..code.len() - after.len()]);
    let text = explanation(word, after.starts_with('('), runner)
        .or_else(|| explanation(complete::open_call(typed)?, true, runner));
    let data = text.as_ref().map_or(json!({}), |text| json!({PLAIN: text}));
    json!({"status": "ok", "found": text.is_some(), "data": data, "metadata": {}})
}

/// A name may be both a variable and a function.
fn explanation(name: &str, is_called: bool, runner: &Runner) -> Option<String> {
    let variable = runner.environment.variable(name).map(|value| match value {
        Value::Matrix(_) | Value::Known(_) => format!("{name} = {}\n{}", value.brief(), value.description()),
        _ => format!("{name} = {}", value.brief()),
    });
    let function = match runner.environment.callee(name) {
        _ if name.is_empty() => None,
        Some(Callee::Defined(function)) => Some(function.source.to_string()),
        _ => help::text(name, &bundle::style(Format::Table)).ok(),
    };
    if is_called { function.or(variable) } else { variable.or(function) }
}

pub fn is_complete(code: &str, ctl: &Control) -> Json {
    if Scanner::missing_closer(code).is_some() {
        return json!({"status": "incomplete", "indent": "  "});
    }
    let parses = |passage: Passage| passage.pieces.iter().all(|piece| syntax::parse(&passage.text, piece, ctl).is_ok());
    json!({"status": if Scanner::passages(code).all(parses) { "complete" } else { "invalid" }})
}
