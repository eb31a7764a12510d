//! Runs one entry of a sitting so that it can be stopped at once, whatever it computes.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use super::{Flow, Runner, Script, Stop};
use crate::base::Error;
use crate::base::parallel::{self, Crew};

/// How long stopped work gets to wind down before it is left behind.
const GRACE: Duration = Duration::from_millis(150);

/// The runner as a statement left it.
pub struct Checkpoint {
    pub runner: Runner,
    /// How the entry ended, if it has.
    pub end: Option<Flow>,
}

impl Runner {
    /// Runs `text` on a copy of this runner, in a thread of its own, until it ends or `self.ctl` is stopped. Arithmetic
    /// on huge integers does not poll, so such a thread is left behind and its crew dismissed: it shows nothing more,
    /// and ends within one product. What its earlier statements did is kept.
    pub fn entry(&mut self, script: Script, text: String, crew: &mut Crew) -> Flow {
        let mut worker = self.clone();
        let own_crew = crew.clone();
        let (sender, receiver) = mpsc::sync_channel(0);
        let work = move || {
            own_crew.join();
            let script = Script { checkpoints: Some(sender.clone()), ..script };
            let flow = worker.script(&script, text.as_bytes());
            // Nobody is listening if this thread was left behind.
            let _ = sender.send(Checkpoint { runner: worker, end: Some(flow) });
        };
        if let Err(error) = parallel::spawn(work) {
            return self.fail(&error, None);
        }
        loop {
            let stopped = self.ctl.is_stopped();
            match receiver.recv_timeout(if stopped { GRACE } else { GRACE / 5 }) {
                Ok(Checkpoint { runner, end }) => {
                    *self = runner;
                    if let Some(flow) = end {
                        return flow;
                    }
                }
                Err(RecvTimeoutError::Timeout) if stopped => {
                    std::mem::take(crew).dismiss();
                    return Err(Stop::Interrupted);
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    let error = Error::new("an internal fault ended this statement; the variables are as before it");
                    return self.fail(&error, None);
                }
            }
        }
    }
}
