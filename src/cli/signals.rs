//! Ctrl-C: it ends a script, but at the prompt and in a notebook it stops only the computation.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::progress;
use crate::base::Control;
use crate::session;

pub const INTERRUPTED: u8 = 130;

/// What Ctrl-C stops, and what it does next.
struct Interruptible {
    ctl: Control,
    then: fn(),
}

/// While this is `None`, Ctrl-C ends the process.
static TARGET: Mutex<Option<Interruptible>> = Mutex::new(None);

fn target() -> MutexGuard<'static, Option<Interruptible>> {
    TARGET.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn install() {
    // Without the handler Ctrl-C still ends the process, so a failure here is no reason to stop.
    let _ = ctrlc::set_handler(interrupt);
}

/// Does all that Ctrl-C does.
pub fn interrupt() {
    let target = target();
    if let Some(target) = &*target {
        target.ctl.stop();
    }
    progress::clear();
    session::abandon_draft(|| match &*target {
        Some(target) => (target.then)(),
        None => std::process::exit(INTERRUPTED.into()),
    });
}

/// From now on, Ctrl-C stops `ctl`, calls `then` and leaves the process running.
pub fn aim_at(ctl: &Control, then: fn()) {
    *target() = Some(Interruptible { ctl: ctl.clone(), then });
}
