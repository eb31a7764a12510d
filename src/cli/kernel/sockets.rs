//! The five sockets, as queues of frames. Nothing here reads a message, so nothing here takes long.

use std::time::Duration;

use tokio::runtime::{Builder, Runtime};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use zeromq::{PubSocket, RouterSocket, Socket, SocketRecv, SocketSend, ZmqMessage};

use super::connection::Connection;
use crate::base::{Error, Result, words};

/// How long the last replies get to leave. The sockets cannot tell when they have.
const LINGER: Duration = Duration::from_millis(100);

pub type Outbox = UnboundedSender<ZmqMessage>;

/// The requests that reach one socket, and the way back.
pub struct Channel {
    pub requests: UnboundedReceiver<ZmqMessage>,
    pub replies: Outbox,
}

pub struct Channels {
    pub shell: Channel,
    pub control: Channel,
    pub iopub: Outbox,
}

pub struct Sockets {
    runtime: Runtime,
    /// Into the shell and the control channel.
    inboxes: [Outbox; 2],
}

impl Sockets {
    pub fn bind(connection: &Connection) -> Result<(Sockets, Channels)> {
        let runtime = Builder::new_current_thread().enable_all().build();
        let runtime = runtime.map_err(|error| Error::new(format!("cannot open sockets: {}", words::reason(&error))))?;
        let (inboxes, channels) = runtime.block_on(async {
            let (to_shell, shell) = channel(bound(&connection.shell).await?);
            let (to_control, control) = channel(bound(&connection.control).await?);
            let iopub = broadcast(bound(&connection.iopub).await?);
            // The kernel never asks for input, so what comes there is dropped.
            channel(bound(&connection.stdin).await?);
            // Each heartbeat goes back as it came.
            let (echo, beats) = unbounded_channel();
            tokio::spawn(relay(bound(&connection.heartbeat).await?, echo, beats));
            Ok::<_, Error>(([to_shell, to_control], Channels { shell, control, iopub }))
        })?;
        Ok((Sockets { runtime, inboxes }, channels))
    }

    /// Moves frames until either channel is given up, or Jupyter has gone.
    pub fn pump(self) {
        self.runtime.block_on(async {
            tokio::select! {
                () = self.inboxes[0].closed() => {}
                () = self.inboxes[1].closed() => {}
                () = orphaned() => {}
            }
            tokio::time::sleep(LINGER).await;
        });
    }
}

async fn bound<S: Socket>(address: &str) -> Result<S> {
    #[cfg(unix)]
    remove_stale_socket(address);
    let mut socket = S::new();
    match socket.bind(address).await {
        Ok(_) => Ok(socket),
        Err(error) => Err(Error::new(format!("cannot listen at {address}: {error}"))),
    }
}

/// A kernel that is restarted finds the files of its last life, on which nobody listens.
#[cfg(unix)]
fn remove_stale_socket(address: &str) {
    use std::os::unix::{fs::FileTypeExt, net::UnixStream};
    if let Some(path) = address.strip_prefix("ipc://")
        && std::fs::symlink_metadata(path).is_ok_and(|metadata| metadata.file_type().is_socket())
        && UnixStream::connect(path).is_err()
    {
        // If this fails, so does binding, with the reason.
        let _ = std::fs::remove_file(path);
    }
}

fn channel(socket: RouterSocket) -> (Outbox, Channel) {
    let (inbox, requests) = unbounded_channel();
    let (replies, outgoing) = unbounded_channel();
    tokio::spawn(relay(socket, inbox.clone(), outgoing));
    (inbox, Channel { requests, replies })
}

/// What cannot be delivered is dropped, since whoever it was for has left.
async fn relay(mut socket: RouterSocket, inbox: Outbox, mut outgoing: UnboundedReceiver<ZmqMessage>) {
    loop {
        tokio::select! {
            Ok(frames) = socket.recv() => drop(inbox.send(frames)),
            Some(frames) = outgoing.recv() => drop(socket.send(frames).await),
            else => return,
        }
    }
}

fn broadcast(mut socket: PubSocket) -> Outbox {
    let (outbox, mut outgoing) = unbounded_channel();
    tokio::spawn(async move {
        while let Some(frames) = outgoing.recv().await {
            drop(socket.send(frames).await);
        }
    });
    outbox
}

/// Jupyter sets `JPY_PARENT_PID` for a kernel that is not to outlive it, even if it is killed.
async fn orphaned() {
    #[cfg(unix)]
    if std::env::var_os("JPY_PARENT_PID").is_some() {
        let parent = std::os::unix::process::parent_id();
        while std::os::unix::process::parent_id() == parent {
            tokio::time::sleep(Duration::from_secs(1)).await;
        }
        return;
    }
    std::future::pending().await
}
