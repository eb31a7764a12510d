//! Messages on the wire: a route, a delimiter, a signature, and four objects of JSON.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value as Json, json};
use sha2::Sha256;
use uuid::Uuid;
use zmq::Socket;

use super::sockets::{self, Frames};
use crate::base::{Error, Result};

pub const PROTOCOL: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

pub struct Request {
    /// The frames that lead back to the sender.
    route: Frames,
    header: Json,
    pub content: Json,
}

impl Request {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }

    pub fn flag(&self, name: &str, default: bool) -> bool {
        self.content[name].as_bool().unwrap_or(default)
    }
}

/// The content of a reply that says what went wrong.
pub fn failure(name: &str, message: &str, traceback: &str) -> Json {
    json!({"status": "error", "ename": name, "evalue": message, "traceback": Vec::from_iter(traceback.lines())})
}

/// Checks what comes, and signs what goes.
pub struct Post {
    /// `None` if the connection has no key.
    signer: Option<Hmac<Sha256>>,
    /// Tells this process from the one before a restart.
    session: String,
    iopub: Mutex<Socket>,
    /// The signatures that have come. Whoever overhears a message could send it again.
    seen: Mutex<HashSet<Vec<u8>>>,
}

impl Post {
    pub fn new(key: &str, iopub: Socket) -> Result<Post> {
        let signer = (!key.is_empty()).then(|| Hmac::new_from_slice(key.as_bytes())).transpose();
        let signer = signer.map_err(|error| Error::new(format!("cannot sign with the connection's key: {error}")))?;
        Ok(Post { signer, session: Uuid::new_v4().to_string(), iopub: Mutex::new(iopub), seen: Mutex::default() })
    }

    fn digest(&self, parts: [&[u8]; 4]) -> Option<Hmac<Sha256>> {
        self.signer.clone().map(|signer| parts.into_iter().fold(signer, Mac::chain_update))
    }

    /// Waits for the next sound request.
    pub fn receive(&self, socket: &Socket) -> Option<Request> {
        std::iter::from_fn(|| sockets::receive(socket)).find_map(|frames| self.open(&frames))
    }

    /// `None` if it is malformed, or its signature is wrong or has come before.
    pub fn open(&self, frames: &Frames) -> Option<Request> {
        let (route, rest) = frames.split_at(frames.iter().position(|frame| *frame == DELIMITER)?);
        let [_, signature, header, parent, metadata, content] = rest.first_chunk()?;
        if let Some(digest) = self.digest([header, parent, metadata, content]) {
            let signature = hex::decode(signature).ok()?;
            digest.verify_slice(&signature).ok()?;
            self.seen.lock().unwrap_or_else(PoisonError::into_inner).insert(signature).then_some(())?;
        }
        let header = serde_json::from_slice::<Json>(header).ok().filter(|header| header["msg_type"].is_string())?;
        // A request that is signed gets an answer, if only that its content was no good.
        let content = serde_json::from_slice(content).unwrap_or_default();
        Some(Request { route: route.into(), header, content })
    }

    fn signed(&self, route: &[Vec<u8>], kind: &str, parent: &Json, content: &Json) -> Frames {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "session": self.session,
            "username": "ringmat",
            "date": format!("{:.6}", jiff::Timestamp::now()),
            "msg_type": kind,
            "version": PROTOCOL,
        });
        let parts = [&header, parent, &json!({}), content].map(|part| part.to_string().into_bytes());
        let digest = self.digest(parts.each_ref().map(Vec::as_slice));
        let signature = digest.map(|digest| hex::encode(digest.finalize().into_bytes())).unwrap_or_default();
        route.iter().cloned().chain([DELIMITER.into(), signature.into()]).chain(parts).collect()
    }

    pub fn reply(&self, socket: &Socket, request: &Request, content: &Json) {
        let kind = request.kind().replace("_request", "_reply");
        sockets::send(socket, &self.signed(&request.route, &kind, &request.header, content));
    }

    fn broadcast(&self, kind: &str, parent: &Json, content: &Json) {
        let frames = self.signed(&[kind.into()], kind, parent, content);
        sockets::send(&self.iopub.lock().unwrap_or_else(PoisonError::into_inner), &frames);
    }

    /// To every client, as an effect of `request`.
    pub fn publish(&self, request: &Request, kind: &str, content: &Json) {
        self.broadcast(kind, &request.header, content);
    }

    pub fn announce_start(&self) {
        self.broadcast("status", &json!({}), &json!({"execution_state": "starting"}));
    }

    /// Clients know that they have all the effects of a request when the kernel is idle again.
    pub fn busy_with(&self, request: &Request, answer: impl FnOnce()) {
        self.publish(request, "status", &json!({"execution_state": "busy"}));
        answer();
        self.publish(request, "status", &json!({"execution_state": "idle"}));
    }
}
