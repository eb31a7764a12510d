//! Ctrl-C: it ends a script, but at the prompt it stops only the computation.

use std::sync::{Mutex, PoisonError};

use super::progress;
use crate::base::Control;

pub const INTERRUPTED: u8 = 130;

/// What Ctrl-C stops. While this is `None`, it ends the process.
static TARGET: Mutex<Option<Control>> = Mutex::new(None);

pub fn install() {
    // Without the handler Ctrl-C still ends the process, so a failure here is no reason to stop.
    let _ = ctrlc::set_handler(|| {
        let target = TARGET.lock().unwrap_or_else(PoisonError::into_inner);
        target.iter().for_each(Control::stop);
        progress::clear();
        if target.is_none() {
            std::process::exit(INTERRUPTED.into());
        }
    });
}

/// From now on, Ctrl-C stops `ctl` and leaves the process running.
pub fn aim_at(ctl: &Control) {
    *TARGET.lock().unwrap_or_else(PoisonError::into_inner) = Some(ctl.clone());
}
