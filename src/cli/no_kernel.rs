//! What stands for the Jupyter kernel in a build without it.

use std::path::{Path, PathBuf};

use crate::base::{Error, Result};
use crate::session::Runner;

fn missing() -> Error {
    Error::new("this ringmat was built without the Jupyter kernel")
        .hint("in the folder of its source, run cargo install --locked --path . --features jupyter")
}

pub fn install(_flags: Vec<String>) -> Result<PathBuf> {
    Err(missing())
}

pub fn serve(_: Runner, _connection_file: &Path, _shows_progress: bool) -> Result<()> {
    Err(missing())
}
