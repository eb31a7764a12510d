//! Writing a file whole or not at all, and never over one that ringmat did not write.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::{TempDir, TempPath};

use super::Disk;
use crate::base::{Control, Error, Result, words};
use crate::files::{Draft, Lines, Storage};

/// The folder of the latest draft. The process may end before the thread that writes there can remove it.
static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);

fn latest_draft() -> MutexGuard<'static, Option<PathBuf>> {
    DRAFT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A folder that nobody else can enter. So a draft has the permissions of any new file, and yet is private.
fn new_draft(folder: &Path) -> io::Result<TempDir> {
    #[cfg_attr(not(unix), allow(unused_mut))]
    let (mut latest, mut builder) = (latest_draft(), tempfile::Builder::new());
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    let draft = builder.tempdir_in(folder)?;
    *latest = Some(draft.path().into());
    Ok(draft)
}

/// Removes the file that is being written, and lets no other begin before `then` returns, which may end the process.
pub fn abandon_draft(then: impl FnOnce()) {
    let mut latest = latest_draft();
    // It is gone already if it was finished.
    let _ = latest.take().map(std::fs::remove_dir_all);
    then();
}

pub fn replace(path: &Path, Draft { writer, is_ours, write }: Draft, ctl: &Control) -> Result<()> {
    let failure =
        |error: io::Error| Error::new(format!("cannot save to {}: {}", path.display(), words::reason(&error)));
    let first_line = || Lines::new(Disk.open(path)?, "", 1 << 10).next_line();
    let existing = path.symlink_metadata().is_ok();
    if existing && !(path.is_file() && first_line().is_ok_and(|line| line.is_some_and(|line| is_ours(&line)))) {
        let path = path.display();
        return Err(Error::new(format!(
            "{path} exists and was not written by {writer}, so it will not be overwritten"
        ))
        .hint("choose another name, or remove the file first"));
    }
    // A file is replaced by renaming another, which asks only for the right to write to the folder.
    if existing && is_read_only(path) {
        return Err(Error::new(format!("{} is read-only, so it will not be overwritten", path.display()))
            .hint("choose another name, or make the file writable first"));
    }
    // Through a link, the file that it points to is replaced.
    let target = if existing { path.canonicalize().map_err(failure)? } else { Path::new(".").join(path) };
    let private = new_draft(target.parent().unwrap_or(Path::new("."))).map_err(failure)?;
    let draft = TempPath::try_from_path(private.path().join("draft")).map_err(failure)?;
    let file = {
        // Otherwise this could come between the emptying of an abandoned folder and its removal.
        let _latest = latest_draft();
        File::create_new(&draft).map_err(failure)?
    };
    let mut out = BufWriter::new(&file);
    write(&mut |line| ctl.poll().and_then(|()| writeln!(out, "{line}").map_err(failure)))?;
    out.into_inner().map_err(|error| error.into_error()).and_then(|file| file.sync_all()).map_err(failure)?;
    if existing {
        target.metadata().and_then(|old| file.set_permissions(old.permissions())).map_err(failure)?;
    }
    drop(file);
    ctl.poll()?;
    let placed = if existing { draft.persist(&target) } else { draft.persist_noclobber(&target) };
    placed.map_err(|error| failure(error.error))
}

/// By its mark, which the superuser could ignore, or by whose it is.
fn is_read_only(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| metadata.permissions().readonly())
        || File::options().write(true).open(path).is_err_and(|error| error.kind() == io::ErrorKind::PermissionDenied)
}
