//! The files of a sitting: those that the user gave the page, and those that were saved, which it offers to download.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde_json::json;

use super::host;
use crate::base::{Control, Error, Result, words};
use crate::files::{Draft, Lines, Storage};

#[derive(Default)]
pub struct Files(Mutex<BTreeMap<PathBuf, Arc<[u8]>>>);

impl Files {
    fn all(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Arc<[u8]>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn put(&self, path: &Path, bytes: Vec<u8>) {
        self.all().insert(self.identity(path), bytes.into());
    }

    pub fn names(&self) -> Vec<String> {
        self.all().keys().map(|path| path.display().to_string()).collect()
    }
}

/// The text of the draft.
pub fn written(draft: &Draft, most_bytes: usize, ctl: &Control) -> Result<String> {
    let mut text = String::new();
    (draft.write)(&mut |line| {
        if text.len() + line.len() >= most_bytes {
            return Err(Error::limit("the file is too large for a browser to save", words::bytes(most_bytes)));
        }
        text.extend([line, "\n"]);
        ctl.reserve(2 * text.len())
    })?;
    Ok(text)
}

impl Storage for Files {
    fn open(&self, path: &Path) -> Result<Box<dyn Read>> {
        if let Some(bytes) = self.all().get(&self.identity(path)) {
            return Ok(Box::new(Cursor::new(bytes.clone())));
        }
        let error = Error::new(format!("cannot open {}: the page has no such file", path.display()))
            .hint("choose it with Open, or drop it on the page");
        let names = self.names();
        Err(if names.is_empty() { error } else { error.hint(format!("it has {}", words::list(names, "and"))) })
    }

    /// What is replaced is only the page's copy: the browser decides where a download goes.
    fn replace(&self, path: &Path, draft: Draft, ctl: &Control) -> Result<()> {
        if let Ok(old) = self.open(path)
            && !Lines::new(old, "", 1 << 10)
                .next_line()
                .is_ok_and(|line| line.is_some_and(|line| (draft.is_ours)(&line)))
        {
            let (path, writer) = (path.display(), draft.writer);
            return Err(Error::new(format!(
                "{path} exists and was not written by {writer}, so it will not be overwritten"
            ))
            .hint("choose another name"));
        }
        let text = written(&draft, 128 << 20, ctl)?;
        host::give(&json!({"kind": "download", "name": self.identity(path).display().to_string(), "text": text}));
        self.put(path, text.into());
        Ok(())
    }

    fn make_folder(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.components().filter(|part| *part != Component::CurDir).collect()
    }

    fn home(&self) -> Option<PathBuf> {
        None
    }

    fn piped(&self, _: &Path) -> Option<Result<Box<dyn Read>>> {
        None
    }
}
