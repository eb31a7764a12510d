//! A notebook's side of the protocol, with a kernel process of its own.

use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value as Json, json};
use sha2::Sha256;
use tempfile::TempDir;
use zmq::{Context, Socket, SocketType};

pub const BINARY: &str = env!("CARGO_BIN_EXE_ringmat");
pub const KEY: &str = "a key for the tests";
const DELIMITER: &[u8] = b"<IDS|MSG>";
const PORTS: [&str; 5] = ["shell_port", "control_port", "iopub_port", "stdin_port", "hb_port"];
const POLL: Duration = Duration::from_millis(20);

/// It only keeps a failure from hanging the tests.
const PATIENCE: Duration = Duration::from_secs(120);

/// Waits for what is sure to happen.
fn surely<T>(mut attempt: impl FnMut() -> Option<T>) -> T {
    let attempts = 0..PATIENCE.as_millis() / POLL.as_millis();
    attempts
        .into_iter()
        .find_map(|_| {
            attempt().or_else(|| {
                std::thread::sleep(POLL);
                None
            })
        })
        .expect("it never happens")
}

fn signature(key: &str, parts: &[Vec<u8>]) -> Vec<u8> {
    let signer = Hmac::<Sha256>::new_from_slice(key.as_bytes()).unwrap();
    hex::encode(parts.iter().fold(signer, Mac::chain_update).finalize().into_bytes()).into()
}

pub fn signed(key: &str, header: &str, content: &str) -> Vec<Vec<u8>> {
    let parts = [header, "{}", "{}", content].map(Vec::from);
    [DELIMITER.to_vec(), signature(key, &parts)].into_iter().chain(parts).collect()
}

#[derive(Debug)]
pub struct Message {
    pub kind: String,
    /// The name of the request that caused it.
    pub parent: Json,
    pub content: Json,
}

impl Message {
    /// Every message must be signed, and have a whole header.
    fn read(socket: &Socket) -> Message {
        let frames =
            Vec::from_iter(socket.recv_multipart(0).unwrap().into_iter().skip_while(|frame| frame != DELIMITER));
        assert_eq!(frames[1], signature(KEY, &frames[2..]));
        let [header, parent, content] = [2, 3, 5].map(|k| serde_json::from_slice::<Json>(&frames[k]).unwrap());
        assert!(["msg_id", "session", "username", "date", "version"].iter().all(|field| header[field].is_string()));
        Message { kind: header["msg_type"].as_str().unwrap().into(), parent: parent["msg_id"].clone(), content }
    }
}

/// A reply, and what was published between busy and idle, but for progress.
#[derive(Debug)]
pub struct Answer {
    pub reply: Json,
    pub outputs: Vec<Message>,
}

impl Answer {
    pub fn kinds(&self) -> Vec<&str> {
        self.outputs.iter().map(|output| &*output.kind).collect()
    }

    /// One form of the cell's result.
    pub fn result(&self, form: &str) -> &str {
        let result = self.outputs.iter().find(|output| output.kind == "execute_result");
        result.and_then(|result| result.content["data"][form].as_str()).unwrap_or_else(|| panic!("{self:?}"))
    }
}

/// Ends with the test, however that ends.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

pub struct Kernel {
    pub process: Process,
    pub folder: TempDir,
    pub shell: Socket,
    pub control: Socket,
    iopub: Socket,
    heart: Socket,
    sent: usize,
}

/// `None` if the kernel could not listen there.
fn launch(folder: &Path, flags: &[&str], [transport, ip]: [&str; 2], ports: [u16; 5]) -> Option<Process> {
    let mut file = json!({"transport": transport, "ip": ip, "key": KEY, "signature_scheme": "hmac-sha256"});
    for (name, port) in PORTS.into_iter().zip(ports) {
        file[name] = port.into();
    }
    std::fs::write(folder.join("connection.json"), file.to_string()).unwrap();
    let mut command = Command::new(BINARY);
    command.args(["--kernel", "connection.json"]).args(flags).current_dir(folder).stdin(Stdio::piped());
    let mut process = Process(command.spawn().unwrap());
    // The heartbeat is the last to be bound.
    let is_listening = || match transport {
        #[cfg(unix)]
        "ipc" => std::os::unix::net::UnixStream::connect(format!("{ip}-{}", ports[4])).is_ok(),
        _ => std::net::TcpStream::connect((ip, ports[4])).is_ok(),
    };
    surely(|| if is_listening() { Some(true) } else { process.0.try_wait().unwrap().map(|_| false) }).then_some(process)
}

fn connected(kind: SocketType, address: &str) -> Socket {
    let socket = Context::new().socket(kind).unwrap();
    socket.set_linger(0).unwrap();
    socket.set_rcvtimeo(PATIENCE.as_millis() as i32).unwrap();
    socket.connect(address).unwrap();
    socket
}

impl Kernel {
    /// Where there are sockets in files, those serve, since no other test can take them first.
    pub fn start(flags: &[&str]) -> Kernel {
        Kernel::start_in(tempfile::tempdir().unwrap(), flags)
    }

    pub fn start_in(folder: TempDir, flags: &[&str]) -> Kernel {
        if !cfg!(unix) {
            return Kernel::start_on_tcp(folder, flags);
        }
        let (stem, ports) = (folder.path().join("k").display().to_string(), [1, 2, 3, 4, 5]);
        let process = launch(folder.path(), flags, ["ipc", &stem], ports).unwrap();
        Kernel::join(process, folder, ports.map(|port| format!("ipc://{stem}-{port}")))
    }

    /// A port that was free may be taken before the kernel binds it, and then others are tried.
    pub fn start_on_tcp(folder: TempDir, flags: &[&str]) -> Kernel {
        for _ in 0..10 {
            let free = PORTS.map(|_| std::net::TcpListener::bind("127.0.0.1:0").unwrap());
            let ports = free.map(|listener| listener.local_addr().unwrap().port());
            if let Some(process) = launch(folder.path(), flags, ["tcp", "127.0.0.1"], ports) {
                return Kernel::join(process, folder, ports.map(|port| format!("tcp://127.0.0.1:{port}")));
            }
        }
        panic!("the kernel does not start");
    }

    fn join(process: Process, folder: TempDir, [shell, control, iopub, _, heart]: [String; 5]) -> Kernel {
        let mut kernel = Kernel {
            process,
            folder,
            shell: connected(zmq::DEALER, &shell),
            control: connected(zmq::DEALER, &control),
            iopub: connected(zmq::SUB, &iopub),
            heart: connected(zmq::REQ, &heart),
            sent: 0,
        };
        kernel.iopub.set_subscribe(b"").unwrap();
        // What is published before the subscription has arrived is lost, so ask until something is heard.
        surely(|| {
            kernel.command("kernel_info_request", json!({}));
            kernel.iopub.recv_multipart(zmq::DONTWAIT).ok()
        });
        kernel
    }

    pub fn request(&mut self, kind: &str, content: &Json) -> (Json, Vec<Vec<u8>>) {
        self.sent += 1;
        let header = json!({"msg_id": self.sent.to_string(), "msg_type": kind, "session": "tests", "version": "5.3"});
        (header["msg_id"].clone(), signed(KEY, &header.to_string(), &content.to_string()))
    }

    /// On the shell channel. Returns the name of the request.
    pub fn send(&mut self, kind: &str, content: Json) -> Json {
        let (name, frames) = self.request(kind, &content);
        put(&self.shell, frames);
        name
    }

    /// The reply on the control channel.
    pub fn command(&mut self, kind: &str, content: Json) -> Json {
        let (name, frames) = self.request(kind, &content);
        put(&self.control, frames);
        let reply = Message::read(&self.control);
        assert_eq!((reply.parent, reply.kind), (name, kind.replace("request", "reply")));
        reply.content
    }

    /// The next message that this request has caused to be published.
    pub fn published(&mut self, request: &Json) -> Message {
        loop {
            let message = Message::read(&self.iopub);
            if message.parent == *request {
                return message;
            }
        }
    }

    /// The next reply must be to this request.
    pub fn reply(&mut self, request: &Json) -> Json {
        let reply = Message::read(&self.shell);
        assert_eq!(reply.parent, *request, "{reply:?}");
        reply.content
    }

    pub fn until_idle(&mut self, request: &Json) -> Vec<Message> {
        let mut all = Vec::new();
        loop {
            match self.published(request) {
                message if message.content["execution_state"] == "idle" => return all,
                message => all.push(message),
            }
        }
    }

    pub fn ask(&mut self, kind: &str, content: Json) -> Answer {
        let request = self.send(kind, content);
        assert_eq!(self.published(&request).content["execution_state"], "busy");
        let mut outputs = self.until_idle(&request);
        // On a loaded machine, any cell may be slow enough to show progress, and then to clear its outputs.
        if let Some(last) = outputs.iter().rposition(|output| output.kind == "clear_output") {
            outputs.drain(usize::from(outputs[0].kind == "execute_input")..=last);
        }
        Answer { reply: self.reply(&request), outputs }
    }

    /// Runs a cell. Its `execute_input` is checked, and left out.
    pub fn run(&mut self, code: &str) -> Answer {
        let mut answer = self.ask("execute_request", json!({"code": code}));
        let input = answer.outputs.remove(0);
        assert_eq!(input.content, json!({"code": code, "execution_count": answer.reply["execution_count"]}));
        answer
    }

    pub fn heartbeat(&mut self) {
        self.heart.send("ping", 0).unwrap();
        assert_eq!(self.heart.recv_bytes(0).unwrap(), b"ping");
    }

    pub fn exit_code(&mut self) -> Option<i32> {
        surely(|| self.process.0.try_wait().unwrap()).code()
    }
}

pub fn put(socket: &Socket, frames: Vec<Vec<u8>>) {
    socket.send_multipart(frames, 0).unwrap();
}
