//! The file that keeps the prompt's entries between runs.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use encoding_rs::WINDOWS_1252;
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
        let _ = mend(&path);
        let _ = editor.load_history(&path);
        History(Some(path))
    }

    /// Only the first failure to save is an error.
    pub fn add(&mut self, editor: &mut Editor<Helper, FileHistory>, entry: &str) -> rustyline::Result<()> {
        let is_new = entry.len() <= LONGEST_ENTRY && editor.add_history_entry(entry.trim())?;
        let Some(path) = self.0.as_ref().filter(|_| is_new) else { return Ok(()) };
        let saved = editor.append_history(path).or_else(|error| match error {
            ReadlineError::Io(error) if error.kind() == io::ErrorKind::InvalidData => {
                mend(path)?;
                editor.append_history(path)
            }
            error => Err(error),
        });
        saved.inspect_err(|_| self.0 = None)
    }
}

/// rustyline gives up at a byte that is not UTF-8, so each such is rewritten as its character in Windows-1252.
fn mend(path: &Path) -> io::Result<()> {
    let (mut file, mut bytes) = (File::options().read(true).write(true).open(path)?, Vec::new());
    file.lock()?;
    file.read_to_end(&mut bytes)?;
    if str::from_utf8(&bytes).is_ok() {
        return Ok(());
    }
    let parts = bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
    // The text only grows, so it covers the old.
    file.rewind()?;
    file.write_all(String::from_iter(parts).as_bytes())
}
