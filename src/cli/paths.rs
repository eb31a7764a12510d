//! The files and folders that a partly typed path could become.

use rustyline::completion::{FilenameCompleter, Pair};

pub fn starting_with(partial: &str) -> Vec<Pair> {
    // Behind a quote, the completer leaves spaces in names as they are.
    let found = FilenameCompleter::new().complete_path(&format!("\"{partial}"), partial.len() + 1);
    found.map(|(_, paths)| paths).unwrap_or_default()
}
