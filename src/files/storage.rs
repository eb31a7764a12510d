//! Where files are kept. Only a front end knows whether that is a disk.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::base::{Control, Result};
use crate::scalar::Sink;

/// A file that is to be written.
pub struct Draft<'a> {
    /// The name of the command.
    pub writer: &'a str,
    /// Knows the first line of that command's files.
    pub is_ours: fn(&str) -> bool,
    /// Hands over the lines.
    pub write: &'a dyn Fn(Sink) -> Result<()>,
}

pub trait Storage: Send + Sync {
    fn open(&self, path: &Path) -> Result<Box<dyn Read>>;

    /// Writes the file whole or not at all, and never over one that its writer did not write.
    fn replace(&self, path: &Path, draft: Draft, ctl: &Control) -> Result<()>;

    fn make_folder(&self, path: &Path) -> io::Result<()>;

    /// The same for all the paths of one file.
    fn identity(&self, path: &Path) -> PathBuf;

    fn home(&self) -> Option<PathBuf>;

    /// The data that is piped in, unless there is a file at `path`, which comes first.
    fn piped(&self, path: &Path) -> Option<Result<Box<dyn Read>>>;
}

/// What the paths of a script are relative to.
#[derive(Clone, Copy)]
pub struct Folder<'a> {
    pub storage: &'a dyn Storage,
    pub path: &'a Path,
}

impl Folder<'_> {
    /// `~/` is the home folder.
    pub fn resolve(&self, name: &str) -> PathBuf {
        let in_home = name.strip_prefix("~/").and_then(|rest| Some(self.storage.home()?.join(rest)));
        in_home.unwrap_or_else(|| self.path.join(name))
    }
}
