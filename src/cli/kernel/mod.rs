//! The Jupyter kernel: a front end that speaks version 5.3 of Jupyter's messaging protocol.
//!
//! One thread answers the heartbeat, one the shell channel, where cells run, and one the control channel. So long work
//! holds up neither the heartbeat nor an interrupt.

mod bundle;
mod cell;
mod connection;
mod control;
mod editing;
mod install;
mod message;
mod shell;
mod sockets;

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

pub use self::install::install;

use self::connection::Connection;
use self::message::Post;
use self::shell::Shell;
use self::sockets::Sockets;
use super::{disk, signals};
use crate::base::{Control, Result, parallel};
use crate::session::Runner;

/// How long the last replies get to leave.
const LINGER: Duration = Duration::from_millis(100);

/// Serves notebooks where the connection file says, until one asks it to shut down.
pub fn serve(runner: Runner, connection_file: &Path, shows_progress: bool) -> Result<()> {
    let connection = Connection::read(connection_file)?;
    // Between cells, an interrupt has nothing to stop.
    signals::aim_at(&Control::default(), || ());
    // Standard input is Jupyter's, and `load("-")` must not wait on it.
    let _ = disk::take_stdin();
    let Sockets { shell, control, iopub, stdin: _stdin, heartbeat } = Sockets::bind(&connection)?;
    let post = Arc::new(Post::new(&connection.key, iopub)?);
    post.announce_start();
    let shell = Shell::new(runner, post.clone(), shell, shows_progress);
    let (shell_ends, end) = mpsc::channel();
    let control_ends = shell_ends.clone();
    parallel::spawn(move || sockets::echo(&heartbeat))?;
    parallel::spawn(move || {
        shell.serve();
        shell_ends.send(())
    })?;
    parallel::spawn(move || {
        control::serve(&post, &control);
        control_ends.send(())
    })?;
    wait_for(&end);
    std::thread::sleep(LINGER);
    // The process is about to end, and a cell may be half way through writing a file.
    signals::interrupt();
    Ok(())
}

/// Or until Jupyter has gone. It sets `JPY_PARENT_PID` for a kernel that is not to outlive it, even if it is killed.
fn wait_for(end: &Receiver<()>) {
    #[cfg(unix)]
    let parent = || std::env::var_os("JPY_PARENT_PID").map(|_| std::os::unix::process::parent_id());
    #[cfg(not(unix))]
    let parent = || None::<u32>;
    let first = parent();
    while end.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) && parent() == first {}
}
