//! Messages on the wire: a route, a delimiter, a signature, and four objects of JSON.

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value as Json, json};
use sha2::Sha256;
use uuid::Uuid;
use zeromq::ZmqMessage;

use super::sockets::Outbox;
use crate::base::{Error, Result};

pub const PROTOCOL: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

pub struct Request {
    /// The frames that lead back to the sender.
    route: Vec<Vec<u8>>,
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
    iopub: Outbox,
}

impl Post {
    pub fn new(key: &str, iopub: Outbox) -> Result<Post> {
        let signer = (!key.is_empty()).then(|| Hmac::new_from_slice(key.as_bytes())).transpose();
        let signer = signer.map_err(|error| Error::new(format!("cannot sign with the connection's key: {error}")))?;
        Ok(Post { signer, session: Uuid::new_v4().to_string(), iopub })
    }

    fn digest(&self, parts: [&[u8]; 4]) -> Option<Hmac<Sha256>> {
        self.signer.clone().map(|signer| parts.into_iter().fold(signer, Mac::chain_update))
    }

    /// `None` if it is malformed, or its signature is wrong.
    pub fn open(&self, frames: &ZmqMessage) -> Option<Request> {
        let frames = Vec::from_iter(frames.iter().map(|frame| &frame[..]));
        let (route, rest) = frames.split_at(frames.iter().position(|frame| *frame == DELIMITER)?);
        let &[_, signature, header, parent, metadata, content] = rest.first_chunk()?;
        if let Some(digest) = self.digest([header, parent, metadata, content]) {
            digest.verify_slice(&hex::decode(signature).ok()?).ok()?;
        }
        let header = serde_json::from_slice::<Json>(header).ok().filter(|header| header["msg_type"].is_string())?;
        // A request that is signed gets an answer, if only that its content was no good.
        let content = serde_json::from_slice(content).unwrap_or_default();
        Some(Request { route: route.iter().map(|frame| frame.to_vec()).collect(), header, content })
    }

    fn send(&self, outbox: &Outbox, route: &[Vec<u8>], kind: &str, parent: &Json, content: &Json) {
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
        let mut frames = ZmqMessage::from(DELIMITER.to_vec());
        for frame in route.iter().rev() {
            frames.push_front(frame.clone().into());
        }
        for frame in [signature.into_bytes()].into_iter().chain(parts) {
            frames.push_back(frame.into());
        }
        // This fails only once the kernel is shutting down.
        let _ = outbox.send(frames);
    }

    pub fn reply(&self, outbox: &Outbox, request: &Request, content: &Json) {
        self.send(outbox, &request.route, &request.kind().replace("_request", "_reply"), &request.header, content);
    }

    /// To every client, as an effect of `request`.
    pub fn publish(&self, request: &Request, kind: &str, content: &Json) {
        self.send(&self.iopub, &[kind.into()], kind, &request.header, content);
    }

    pub fn announce_start(&self) {
        self.send(&self.iopub, &["status".into()], "status", &json!({}), &json!({"execution_state": "starting"}));
    }

    /// Clients know that they have all the effects of a request when the kernel is idle again.
    pub fn busy_with(&self, request: &Request, answer: impl FnOnce()) {
        self.publish(request, "status", &json!({"execution_state": "busy"}));
        answer();
        self.publish(request, "status", &json!({"execution_state": "idle"}));
    }
}
