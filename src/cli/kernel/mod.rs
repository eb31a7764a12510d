//! The Jupyter kernel: a front end that speaks version 5.3 of Jupyter's messaging protocol.
//!
//! One thread moves frames to and from the sockets, one answers the shell channel, where cells run, and one the control
//! channel. So long work holds up neither the heartbeat nor an interrupt.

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

pub use self::install::install;

use self::connection::Connection;
use self::message::Post;
use self::shell::Shell;
use self::sockets::Sockets;
use super::signals;
use crate::base::{Control, Result, parallel};
use crate::files;
use crate::session::Runner;

/// Serves notebooks where the connection file says, until one asks it to shut down.
pub fn serve(runner: Runner, connection_file: &Path) -> Result<()> {
    let connection = Connection::read(connection_file)?;
    // Between cells, an interrupt has nothing to stop.
    signals::aim_at(&Control::default(), || ());
    // Standard input is Jupyter's, and `load("-")` must not wait on it.
    let _ = files::take_stdin();
    let (sockets, channels) = Sockets::bind(&connection)?;
    let post = Arc::new(Post::new(&connection.key, channels.iopub)?);
    post.announce_start();
    let shell = Shell::new(runner, post.clone(), channels.shell);
    parallel::spawn(move || shell.serve())?;
    parallel::spawn(move || control::serve(&post, channels.control))?;
    sockets.pump();
    // The process is about to end, and a cell may be half way through writing a file.
    signals::interrupt();
    Ok(())
}
