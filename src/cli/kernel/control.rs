//! Requests about the kernel itself, which the control channel answers even while a cell runs.

use serde_json::{Value as Json, json};
use zmq::Socket;

use super::message::{PROTOCOL, Post, Request};
use crate::cli::signals;

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn serve(post: &Post, socket: &Socket) {
    while let Some(request) = post.receive(socket) {
        post.busy_with(&request, || {
            if let Some(reply) = answer(&request) {
                post.reply(socket, &request, &reply);
            }
        });
        if is_last(&request) {
            return;
        }
    }
}

/// A restart is a shutdown too, after which Jupyter starts another process.
pub fn is_last(request: &Request) -> bool {
    request.kind() == "shutdown_request"
}

/// `None` for a kind that is not known, which the protocol says to pass over.
pub fn answer(request: &Request) -> Option<Json> {
    match request.kind() {
        "kernel_info_request" => Some(kernel_info()),
        "interrupt_request" => {
            signals::interrupt();
            Some(json!({"status": "ok"}))
        }
        "shutdown_request" => Some(json!({"status": "ok", "restart": request.flag("restart", false)})),
        _ => None,
    }
}

fn kernel_info() -> Json {
    json!({
        "status": "ok",
        "protocol_version": PROTOCOL,
        "implementation": "ringmat",
        "implementation_version": VERSION,
        "language_info": {
            "name": "ringmat",
            "version": VERSION,
            "mimetype": "text/x-ringmat",
            "file_extension": ".rmat",
            // Of the languages that editors can colour, Octave is the nearest: `#` comments and `'` transposes.
            "codemirror_mode": "octave",
            "pygments_lexer": "octave",
        },
        "banner": format!("ringmat {VERSION}: exact matrices over any commutative ring. Try :help, or :lesson."),
        "help_links": [],
    })
}
