//! Ctrl-C: it ends a script, but at the prompt it stops only the computation.

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

use super::progress;
use crate::base::Control;

pub const INTERRUPTED: u8 = 130;

struct Plan {
    /// What Ctrl-C stops, and what it does next. While this is `None`, it ends the process.
    target: Option<(Control, fn())>,
    /// The latest temporary file. The process may end before the thread that writes it can remove it.
    draft: Option<PathBuf>,
}

static PLAN: Mutex<Plan> = Mutex::new(Plan { target: None, draft: None });

fn plan() -> MutexGuard<'static, Plan> {
    PLAN.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn install() {
    // Without the handler Ctrl-C still ends the process, so a failure here is no reason to stop.
    let _ = ctrlc::set_handler(|| {
        let mut plan = plan();
        plan.target.iter().for_each(|(ctl, _)| ctl.stop());
        progress::clear();
        // It is gone already if it was finished.
        let _ = plan.draft.take().map(std::fs::remove_file);
        match &plan.target {
            Some((_, then)) => then(),
            None => std::process::exit(INTERRUPTED.into()),
        }
    });
}

/// From now on, Ctrl-C stops `ctl`, calls `then` and leaves the process running.
pub fn aim_at(ctl: &Control, then: fn()) {
    plan().target = Some((ctl.clone(), then));
}

/// Makes a temporary file that Ctrl-C removes.
pub fn draft(make: impl FnOnce() -> io::Result<NamedTempFile>) -> io::Result<NamedTempFile> {
    let mut plan = plan();
    make().inspect(|draft| plan.draft = Some(draft.path().into()))
}
