//! The files of this machine, and standard input, which holds either a script or the data of one `load("-")`.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Stdin};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::replace::replace;
use crate::base::{Control, Error, Result, words};
use crate::files::{Draft, Storage};

/// The process has one standard input, whichever session reads it.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// For reading a script. `load("-")` is refused from then on, since it would swallow the statements that follow.
pub fn take_stdin() -> Stdin {
    IS_TAKEN.store(true, Relaxed);
    io::stdin()
}

fn stdin_as_data() -> Result<Box<dyn Read>> {
    let cure = "pipe the data in, give the statements with -e or in a file, and keep the matrix in a variable";
    if io::stdin().is_terminal() {
        return Err(Error::new("standard input is the terminal, and holds no data").hint(cure));
    }
    if IS_TAKEN.swap(true, Relaxed) {
        return Err(Error::new("standard input is taken already, by the script or an earlier load").hint(cure));
    }
    Ok(Box::new(io::stdin()))
}

pub struct Disk;

impl Storage for Disk {
    fn open(&self, path: &Path) -> Result<Box<dyn Read>> {
        match File::open(path) {
            Ok(file) => Ok(Box::new(file)),
            Err(error) => Err(Error::new(format!("cannot open {}: {}", path.display(), words::reason(&error)))),
        }
    }

    fn replace(&self, path: &Path, draft: Draft, ctl: &Control) -> Result<()> {
        replace(path, draft, ctl)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        std::fs::create_dir_all(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.into())
    }

    fn home(&self) -> Option<PathBuf> {
        dirs::home_dir()
    }

    fn piped(&self, path: &Path) -> Option<Result<Box<dyn Read>>> {
        (!path.exists()).then(stdin_as_data)
    }
}
