//! Standard input, which holds either a script or the data of one `load("-")`.

use std::io::{self, IsTerminal, Stdin};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Loaded, read};
use crate::base::{Control, Error, Result};

/// The process has one standard input, whichever session reads it.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// For reading a script. `load_stdin` is refused from then on, since it would swallow the statements that follow.
pub fn take_stdin() -> Stdin {
    IS_TAKEN.store(true, Relaxed);
    io::stdin()
}

pub fn load_stdin(sheet: Option<&str>, ctl: &Control) -> Result<Loaded> {
    let cure = "pipe the data in, give the statements with -e or in a file, and keep the matrix in a variable";
    if io::stdin().is_terminal() {
        return Err(Error::new("standard input is the terminal, and holds no data").hint(cure));
    }
    if IS_TAKEN.swap(true, Relaxed) {
        return Err(Error::new("standard input is taken already, by the script or an earlier load").hint(cure));
    }
    read(io::stdin(), "<stdin>", sheet, ctl)
}
