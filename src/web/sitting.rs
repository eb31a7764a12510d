//! The state of the calculator, and the answer to each request of the page.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::archive::Archive;
use super::files::Files;
use super::outputs::Outputs;
use super::spans;
use crate::base::{Memory, Result, limits};
use crate::files::{Lines, Storage};
use crate::session::shelf::{self, Shelf};
use crate::session::{LESSONS, Runner, Script, Settings, Stop, TOPICS, complete, passages};
use crate::syntax::{Passage, Piece, Scanner};

pub struct Sitting {
    runner: Runner,
    outputs: Arc<Outputs>,
    files: Arc<Files>,
    archive: Archive,
    /// What was entered last, with the format of the saved file that each part belongs to.
    entered: Vec<(Passage, Option<u8>)>,
}

fn prompt() -> Script<'static> {
    Script { name: None, folder: PathBuf::new(), after_statement: None }
}

fn listed(shelf: &Shelf) -> Json {
    shelf.iter().map(|(name, script)| json!({"name": name, "title": shelf::title(script)})).collect()
}

impl Sitting {
    pub fn new(memory: Memory) -> Sitting {
        let (outputs, files) = (Arc::<Outputs>::default(), Arc::<Files>::default());
        let runner = Runner::new(outputs.clone(), files.clone(), Settings::default(), memory);
        Sitting { runner, outputs, files, archive: Archive::default(), entered: Vec::new() }
    }

    pub fn answer(&mut self, request: &Json, attachment: Vec<u8>) -> Json {
        let text = |key: &str| request[key].as_str().unwrap_or_default();
        let count = |key: &str| request[key].as_u64().and_then(|count| usize::try_from(count).ok());
        let angle = |key: &str| request[key].as_f64().unwrap_or_default();
        match text("do") {
            "seed" => text("seed").parse().map(|seed| self.runner.environment.seed(seed)).is_ok().into(),
            "put" => {
                self.files.put(Path::new(text("name")), attachment);
                Json::Null
            }
            "enter" => {
                self.outputs.set_columns(count("columns"));
                self.enter(text("text"))
            }
            "run" => count("passage").zip(count("statement")).and_then(|(p, k)| self.run(p, k)).into(),
            "restore" => self.runner.script(&Script::named("<kept>"), text("text").as_bytes()).is_ok().into(),
            "status" => self.status(),
            "catalogue" => json!({"lessons": listed(LESSONS), "topics": listed(TOPICS)}),
            "closer" => Scanner::missing_closer(text("text")).into(),
            "complete" => self.complete(text("text")),
            "read" => self
                .read(text("name"))
                .map_or_else(|error| json!({"error": error.message()}), |text| json!({"text": text})),
            "turn" => {
                let number = request["number"].as_u64().unwrap_or(u64::MAX);
                self.outputs.turned(number, angle("azimuth"), angle("elevation"), &self.runner.ctl).into()
            }
            _ => Json::Null,
        }
    }

    /// Cuts the text into passages, and those into statements, which are then run one by one.
    fn enter(&mut self, text: &str) -> Json {
        self.entered = passages(&prompt(), text.as_bytes()).collect::<Result<_>>().unwrap_or_else(|error| {
            // The fault is reported when its statement is run, like any other.
            let piece = Piece { fault: Some(error), ..Piece::default() };
            vec![(Passage { text: text.into(), line: 1, pieces: vec![piece] }, None)]
        });
        let passage = |(Passage { text, pieces, .. }, _): &(Passage, _)| {
            let statement = |piece: &Piece| {
                format!(
                    "{}{}",
                    text.get(piece.span.start..piece.span.end).unwrap_or_default(),
                    if piece.silent { ";" } else { "" }
                )
            };
            json!({"spans": spans::code(text.trim_end()), "statements": Vec::from_iter(pieces.iter().map(statement))})
        };
        self.entered.iter().map(passage).collect()
    }

    /// How the statement ended.
    fn run(&mut self, passage: usize, statement: usize) -> Option<&'static str> {
        let (passage, saved_format) = self.entered.get(passage)?;
        let piece = passage.pieces.get(statement)?;
        Some(match self.runner.piece(&prompt(), passage, piece, *saved_format) {
            Ok(()) => "finished",
            Err(Stop::Quit) => {
                self.runner.note("to leave, close the tab");
                "finished"
            }
            // A command may have run a part of a script. Any other statement that fails changes nothing.
            Err(_) if passage.text.get(piece.span.start..)?.starts_with(':') => "failed",
            Err(_) => "refused",
        })
    }

    fn status(&mut self) -> Json {
        let environment = &self.runner.environment;
        let question = environment.question.as_ref().filter(|question| !question.is_settled);
        json!({
            "hasBoard": environment.board.is_some(),
            "hasQuestion": question.is_some(),
            "canReduce": question.is_some_and(|question| question.has_matrix()),
            "changes": self.archive.changes(environment, &self.runner.ctl),
        })
    }

    /// `typed` ends at the cursor.
    fn complete(&self, typed: &str) -> Json {
        let environment = &self.runner.environment;
        let (partial, names) = match complete::partial_path(typed) {
            Some(partial) => {
                (partial, self.files.names().into_iter().filter(|name| name.starts_with(partial)).collect())
            }
            None => (complete::partial_name(typed), complete::names(typed, environment)),
        };
        json!({"partial": partial, "names": names, "signature": complete::signature(typed, environment)})
    }

    /// A file as the lines of a script, whatever its encoding and its line ends.
    fn read(&self, name: &str) -> Result<String> {
        let mut lines = Lines::new(self.files.open(Path::new(name))?, name, limits::STATEMENT_BYTES);
        std::iter::from_fn(|| lines.next_line().transpose()).map(|line| Ok(line? + "\n")).collect()
    }
}
