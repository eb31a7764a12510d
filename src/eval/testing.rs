//! Running source text in tests.

use std::path::Path;

use super::{Environment, Origin, Outcome, Report};
use crate::base::{Control, Result};
use crate::cli::Disk;
use crate::files::Folder;
use crate::ring::testing::ctl;
use crate::syntax::{self, Scanner};
use crate::value::Value;

impl Environment {
    /// What the last statement gave, or the first that failed.
    pub fn run_with(&mut self, code: &str, ctl: &Control) -> (Report, Result<Outcome>) {
        let folder = Folder { storage: &Disk, path: Path::new("") };
        let mut last = (Report::default(), Ok(Outcome::Nothing));
        for passage in Scanner::passages(code) {
            for piece in &passage.pieces {
                last = match syntax::parse(&passage.text, piece, ctl) {
                    Ok(statement) => self.execute(statement, Origin { folder, saved_format: None }, ctl),
                    Err(error) => (Report::default(), Err(error)),
                };
                if last.1.is_err() {
                    return last;
                }
            }
        }
        last
    }

    pub fn value(&mut self, code: &str) -> Value {
        match self.run_with(code, ctl()).1 {
            Ok(Outcome::Value(value)) => value,
            other => panic!("{code} gave {other:?}"),
        }
    }
}
