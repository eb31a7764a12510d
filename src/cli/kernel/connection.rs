//! The connection file, in which Jupyter says where the kernel is to listen, and with which key it signs.

use std::io::Read;
use std::path::Path;

use serde_json::Value as Json;

use crate::base::{Error, Result, words};
use crate::cli::Disk;
use crate::files::Storage;

const MOST_BYTES: u64 = 1 << 20;

/// Each address is as ZeroMQ writes it.
pub struct Connection {
    pub shell: String,
    pub control: String,
    pub stdin: String,
    pub iopub: String,
    pub heartbeat: String,
    /// Empty if messages are not signed.
    pub key: String,
}

impl Connection {
    pub fn read(path: &Path) -> Result<Connection> {
        let mut text = String::new();
        let read = Disk.open(path)?.take(MOST_BYTES).read_to_string(&mut text);
        read.map_err(|error| words::reason(&error)).and_then(|_| Connection::parse(&text)).map_err(|fault| {
            Error::new(format!("cannot use {} as a connection file: {fault}", path.display()))
                .hint("Jupyter writes that file and starts the kernel itself, once --install-kernel has registered it")
        })
    }

    fn parse(text: &str) -> std::result::Result<Connection, String> {
        let file: Json = serde_json::from_str(text).map_err(|error| format!("it is not JSON: {error}"))?;
        let field = |name: &str| file[name].as_str().ok_or(format!("it gives no {name}"));
        let (transport, ip, key) = (field("transport")?, field("ip")?, field("key")?);
        if !key.is_empty() && field("signature_scheme").is_ok_and(|scheme| scheme != "hmac-sha256") {
            return Err("its signature_scheme must be hmac-sha256".into());
        }
        let address = |name: &str| {
            let port = file[name].as_u64().filter(|&port| port > 0).ok_or(format!("it gives no {name}"))?;
            match transport {
                "tcp" if ip.contains(':') && !ip.starts_with('[') => Ok(format!("tcp://[{ip}]:{port}")),
                "tcp" => Ok(format!("tcp://{ip}:{port}")),
                "ipc" => Ok(format!("ipc://{ip}-{port}")),
                _ => Err("its transport must be tcp or ipc".to_owned()),
            }
        };
        Ok(Connection {
            shell: address("shell_port")?,
            control: address("control_port")?,
            stdin: address("stdin_port")?,
            iopub: address("iopub_port")?,
            heartbeat: address("hb_port")?,
            key: key.into(),
        })
    }
}
