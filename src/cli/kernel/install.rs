//! Registering the kernel with Jupyter, for this user.

use std::path::PathBuf;

use serde_json::json;

use crate::base::{Error, Result, words};

/// Where Jupyter itself looks for the user's data.
fn data_folder() -> Option<PathBuf> {
    match std::env::var_os("JUPYTER_DATA_DIR").filter(|folder| !folder.is_empty()) {
        Some(folder) => Some(folder.into()),
        None if cfg!(target_os = "macos") => Some(dirs::home_dir()?.join("Library/Jupyter")),
        None => Some(dirs::data_dir()?.join("jupyter")),
    }
}

/// Jupyter is to start this very program, with these flags. Returns the folder that says so.
pub fn install(flags: Vec<String>) -> Result<PathBuf> {
    let cure = "set JUPYTER_DATA_DIR to a folder that you may write to";
    let folder = data_folder().ok_or_else(|| Error::new("there is no home folder for the kernel").hint(cure))?;
    let folder = folder.join("kernels").join("ringmat");
    let program = std::env::current_exe().ok().and_then(|path| path.into_os_string().into_string().ok());
    let program = program.ok_or_else(|| Error::new("the path of this program is unknown, or not UTF-8"))?;
    let argv = [vec![program, "--kernel".into(), "{connection_file}".into()], flags].concat();
    // A message interrupts on every system, and a signal does not on Windows.
    let spec = json!({"argv": argv, "display_name": "ringmat", "language": "ringmat", "interrupt_mode": "message"});
    std::fs::create_dir_all(&folder)
        .and_then(|()| std::fs::write(folder.join("kernel.json"), format!("{spec:#}\n")))
        .map_err(|error| {
        Error::new(format!("cannot install the kernel in {}: {}", folder.display(), words::reason(&error))).hint(cure)
    })?;
    Ok(folder)
}
