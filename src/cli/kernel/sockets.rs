//! The five sockets. Anyone who can reach one can send to it, so each has a limit on what it takes in.

use zmq::{Context, Socket, SocketType};

use super::connection::Connection;
use crate::base::{Error, Result, limits};

pub type Frames = Vec<Vec<u8>>;

/// Whoever announces a longer frame is cut off. JSON's escapes may double the longest statement.
const REQUEST_BYTES: usize = 2 * limits::STATEMENT_BYTES;
const OTHER_BYTES: usize = 64 << 10;
/// How many messages of one client are held. It keeps any further ones until there is room.
const INCOMING: i32 = 8;
/// How many outputs wait for a slow client. Further ones are lost to it.
const OUTPUTS: i32 = 100_000;

pub struct Sockets {
    pub shell: Socket,
    pub control: Socket,
    pub iopub: Socket,
    /// The kernel never asks for input, so this is never read.
    pub stdin: Socket,
    pub heartbeat: Socket,
}

impl Sockets {
    pub fn bind(connection: &Connection) -> Result<Sockets> {
        let context = Context::new();
        let bound = |kind, address: &str, most_bytes| {
            listening(&context, kind, address, most_bytes)
                .map_err(|error| Error::new(format!("cannot listen at {address}: {error}")))
        };
        Ok(Sockets {
            shell: bound(zmq::ROUTER, &connection.shell, REQUEST_BYTES)?,
            control: bound(zmq::ROUTER, &connection.control, OTHER_BYTES)?,
            iopub: bound(zmq::PUB, &connection.iopub, OTHER_BYTES)?,
            stdin: bound(zmq::ROUTER, &connection.stdin, OTHER_BYTES)?,
            heartbeat: bound(zmq::ROUTER, &connection.heartbeat, OTHER_BYTES)?,
        })
    }
}

fn listening(context: &Context, kind: SocketType, address: &str, most_bytes: usize) -> zmq::Result<Socket> {
    let socket = context.socket(kind)?;
    socket.set_maxmsgsize(most_bytes as i64)?;
    socket.set_rcvhwm(INCOMING)?;
    if kind == zmq::PUB {
        socket.set_sndhwm(OUTPUTS)?;
    }
    socket.set_ipv6(address.starts_with("tcp://["))?;
    socket.bind(address).map(|()| socket)
}

/// A signal breaks off a call, which is then made again.
fn despite_signals<T>(mut call: impl FnMut() -> zmq::Result<T>) -> Option<T> {
    std::iter::repeat_with(&mut call).find(|outcome| !matches!(outcome, Err(zmq::Error::EINTR)))?.ok()
}

/// Waits for the next message.
pub fn receive(socket: &Socket) -> Option<Frames> {
    despite_signals(|| socket.recv_multipart(0))
}

/// The next message, if it has arrived.
pub fn receive_waiting(socket: &Socket) -> Option<Frames> {
    despite_signals(|| socket.recv_multipart(zmq::DONTWAIT))
}

/// What cannot be delivered is dropped, since whoever it was for has left.
pub fn send(socket: &Socket, frames: &Frames) {
    for (k, frame) in frames.iter().enumerate() {
        despite_signals(|| socket.send(frame, if k + 1 < frames.len() { zmq::SNDMORE } else { 0 }));
    }
}

/// Each heartbeat goes back as it came.
pub fn echo(socket: &Socket) {
    while let Some(frames) = receive(socket) {
        send(socket, &frames);
    }
}
