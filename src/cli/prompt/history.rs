//! The file that keeps the prompt's entries between runs.

use std::io::ErrorKind;
use std::path::PathBuf;

use rustyline::Editor;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;

use super::helper::Helper;

const LONGEST_ENTRY: usize = 1 << 20;

/// `None` once the history is kept in memory alone.
pub struct History(Option<PathBuf>);

impl History {
    pub fn open(editor: &mut Editor<Helper, FileHistory>) -> History {
        let Some(folder) = dirs::data_dir().map(|data| data.join("ringmat")) else { return History(None) };
        let path = folder.join("history");
        // A first run has no history yet. Any other failure is one of the first save too, which says so.
        let _ = std::fs::create_dir_all(&folder);
        let _ = editor.load_history(&path);
        History(Some(path))
    }

    /// Only the first failure to save is an error. A file that cannot be read is left as it is.
    pub fn add(&mut self, editor: &mut Editor<Helper, FileHistory>, entry: &str) -> Result<(), String> {
        let is_new = entry.len() <= LONGEST_ENTRY && editor.add_history_entry(entry.trim()).is_ok_and(|is_new| is_new);
        let Some(path) = self.0.as_ref().filter(|_| is_new) else { return Ok(()) };
        let saved = editor.append_history(path).map_err(|error| match error {
            ReadlineError::Io(error) if error.kind() == ErrorKind::InvalidData => {
                format!("{} has a byte that is not UTF-8; save it as UTF-8, or remove it", path.display())
            }
            error => error.to_string(),
        });
        saved.inspect_err(|_| self.0 = None)
    }
}
