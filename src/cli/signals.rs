//! Ctrl-C: it ends a script, but at the prompt and in a notebook it stops only the computation.
//! SIGTERM always ends the process.

use std::sync::{Mutex, MutexGuard, PoisonError};

#[cfg(unix)]
use signal_hook::consts::{SIGINT, SIGTERM};

use super::{progress, replace};
use crate::base::Control;

#[cfg(not(unix))]
const SIGINT: i32 = 2;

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

/// Without a handler a signal still ends the process, so a failure here is no reason to stop.
#[cfg(unix)]
pub fn install() {
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        signals.forever().for_each(|signal| if signal == SIGINT { interrupt() } else { end_by(signal) });
    });
}

#[cfg(not(unix))]
pub fn install() {
    let _ = ctrlc::set_handler(interrupt);
}

/// Does all that Ctrl-C does.
pub fn interrupt() {
    let Some(target) = &*target() else { return end_as_interrupted() };
    target.ctl.stop();
    progress::clear();
    replace::abandon_draft(target.then);
}

pub fn end_as_interrupted() {
    end_by(SIGINT);
}

/// A shell leaves a loop only if its command died of the signal, and did not merely exit.
fn end_by(signal: i32) {
    progress::clear();
    replace::abandon_draft(|| {
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        std::process::exit(128 + signal)
    });
}

/// From now on, Ctrl-C stops `ctl`, calls `then` and leaves the process running.
pub fn aim_at(ctl: &Control, then: fn()) {
    *target() = Some(Interruptible { ctl: ctl.clone(), then });
}
