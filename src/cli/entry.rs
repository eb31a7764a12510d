//! Runs one entry of a sitting so that it can be stopped at once, whatever it computes.

use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use crate::base::Error;
use crate::base::parallel::{self, WorkerTeam};
use crate::session::{Flow, Runner, Script, Stop};

/// How long stopped work gets to wind down before it is left behind.
const GRACE: Duration = Duration::from_millis(150);

/// The runner as a statement left it.
struct Checkpoint {
    runner: Runner,
    /// How the entry ended, if it has.
    end: Option<Flow>,
}

impl Runner {
    /// Runs `text` on a copy of this runner, in a thread of its own, until it ends or `self.ctl` is stopped. Arithmetic
    /// on huge integers does not poll, so such a thread is left behind and its team dismissed: it shows nothing more,
    /// and ends within one product. What its earlier statements did is kept. What is typed at the prompt has no `name`.
    pub fn entry(&mut self, name: Option<&str>, text: String, team: &mut WorkerTeam) -> Flow {
        let mut worker = self.clone();
        let (own_team, name) = (team.clone(), name.map(String::from));
        let (sender, receiver) = mpsc::sync_channel(0);
        let work = move || {
            own_team.join();
            // Nobody is listening if this thread was left behind.
            let send = move |runner: Runner, end| drop(sender.send(Checkpoint { runner, end }));
            let keep = |runner: &Runner| send(runner.clone(), None);
            let flow =
                worker.script(&Script { name, folder: PathBuf::new(), after_statement: Some(&keep) }, text.as_bytes());
            send(worker, Some(flow));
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
                    std::mem::take(team).dismiss();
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
