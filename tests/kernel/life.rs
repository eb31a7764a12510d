//! How the kernel is installed, started, interrupted and ended, and what it survives.

use std::process::Command;

use serde_json::{Value as Json, json};

use crate::client::{BINARY, KEY, Kernel, put, signed};

/// It takes days, and little memory.
const ENDLESS: &str = "sum([sum([sum([1 for k in 1..9999]) for j in 1..9999]) for i in 1..9999])";

/// Returns once the cell shows progress, and so has surely reached the endless work.
fn start_endless(kernel: &mut Kernel, stop_on_error: bool) -> Json {
    let cell = json!({"code": format!("m = 4\nm + 37\n{ENDLESS}"), "stop_on_error": stop_on_error});
    let request = kernel.send("execute_request", cell);
    loop {
        let shown = kernel.published(&request).content;
        if shown["data"]["text/plain"].as_str().is_some_and(|text| text.starts_with("41\nworking")) {
            return request;
        }
    }
}

#[test]
fn long_work_leaves_the_heart_beating_and_an_interrupt_keeps_the_variables() {
    let mut kernel = Kernel::start(&[]);
    kernel.run("n = 3");
    let endless = start_endless(&mut kernel, true);
    let queued = kernel.send("execute_request", json!({"code": "n = 0"}));
    let question = kernel.send("is_complete_request", json!({"code": "n"}));
    kernel.heartbeat();
    assert_eq!(kernel.command("interrupt_request", json!({}))["status"], "ok");
    let outputs = kernel.until_idle(&endless);
    let [.., cleared, value, error] = &outputs[..] else { panic!("{outputs:?}") };
    assert_eq!((&*cleared.kind, &value.content["data"]["text/plain"]), ("clear_output", &json!("41")));
    assert_eq!([&error.content["ename"], &kernel.reply(&endless)["ename"]], ["Interrupted"; 2]);
    assert_eq!(kernel.reply(&queued)["status"], "aborted");
    assert_eq!(kernel.reply(&question)["status"], "complete");
    // With nothing to stop, an interrupt does nothing.
    kernel.command("interrupt_request", json!({}));
    assert_eq!(kernel.run("m*n").result("text/plain"), "12");
}

#[cfg(unix)]
#[test]
fn a_signal_interrupts_too_and_the_queue_may_go_on() {
    let mut kernel = Kernel::start(&[]);
    let endless = start_endless(&mut kernel, false);
    let queued = kernel.send("execute_request", json!({"code": "assert m == 4"}));
    Command::new("sh").args(["-c", &format!("kill -INT {}", kernel.process.0.id())]).status().unwrap();
    assert_eq!(kernel.reply(&endless)["ename"], "Interrupted");
    assert_eq!(kernel.reply(&queued)["status"], "ok");
}

#[test]
fn a_restart_ends_long_work_and_begins_afresh() {
    let mut kernel = Kernel::start(&[]);
    start_endless(&mut kernel, true);
    let reply = kernel.command("shutdown_request", json!({"restart": true}));
    assert_eq!(reply, json!({"status": "ok", "restart": true}));
    assert_eq!(kernel.exit_code(), Some(0));
    let mut kernel = Kernel::start_in(kernel.folder, &[]);
    let answer = kernel.run("m");
    assert!(answer.result("text/plain") == "m" && answer.reply["execution_count"] == 1);
}

#[test]
fn it_serves_over_tcp_and_shuts_down_from_the_shell() {
    let mut kernel = Kernel::start_on_tcp(tempfile::tempdir().unwrap(), &[]);
    let info = kernel.ask("kernel_info_request", json!({})).reply;
    assert_eq!([&info["protocol_version"], &info["language_info"]["name"]], ["5.3", "ringmat"]);
    assert_eq!(kernel.run("quit").reply["payload"][0]["source"], "ask_exit");
    assert_eq!(kernel.ask("shutdown_request", json!({"restart": false})).reply["restart"], false);
    assert_eq!(kernel.exit_code(), Some(0));
}

#[test]
fn wrongly_signed_and_malformed_messages_are_ignored() {
    let mut kernel = Kernel::start(&[]);
    let header = |kind: &str| json!({"msg_id": "bad", "msg_type": kind}).to_string();
    let assignment = r#"{"code": "n = 1"}"#;
    let mut unsigned = signed(KEY, &header("execute_request"), assignment);
    unsigned[1].clear();
    for frames in [
        signed("another key", &header("execute_request"), assignment),
        signed("another key", &header("shutdown_request"), "{}"),
        unsigned,
        signed(KEY, &header("execute_request"), assignment)[..4].to_vec(),
        signed(KEY, "{", assignment),
        signed(KEY, "[]", assignment),
        signed(KEY, &header("unheard_of_request"), "{}"),
        vec![vec![0xff, 0]],
        vec![Vec::new()],
    ] {
        put(&kernel.shell, frames.clone());
        put(&kernel.control, frames);
    }
    for content in [json!({"code": 7}), json!([]), json!(null)] {
        assert_eq!(kernel.ask("execute_request", content).reply["ename"], "BadRequest");
    }
    assert_eq!(kernel.command("kernel_info_request", json!({}))["status"], "ok");
    assert_eq!(kernel.run("n").result("text/plain"), "n");
}

#[test]
fn a_repeated_message_runs_once_on_any_channel() {
    let mut kernel = Kernel::start(&[]);
    kernel.run("n = 0");
    let (request, mut frames) = kernel.request("execute_request", &json!({"code": "n = n + 1"}));
    put(&kernel.shell, frames.clone());
    assert_eq!(kernel.reply(&request)["status"], "ok");
    put(&kernel.shell, frames.clone());
    frames[1].make_ascii_uppercase();
    put(&kernel.shell, frames);
    assert_eq!(kernel.run("n").result("text/plain"), "1");
    let (request, frames) = kernel.request("kernel_info_request", &json!({}));
    put(&kernel.shell, frames.clone());
    kernel.reply(&request);
    put(&kernel.control, frames);
    // The next reply there must be to this.
    kernel.command("kernel_info_request", json!({}));
}

#[cfg(unix)]
#[test]
fn whoever_announces_a_huge_frame_is_cut_off() {
    use std::io::{Read, Write};
    let mut kernel = Kernel::start(&["--max-memory", "64M"]);
    for (port, kind) in [(1, "DEALER"), (2, "DEALER"), (3, "SUB"), (4, "DEALER"), (5, "REQ")] {
        for size in [1u64 << 60, 5 << 30] {
            let path = kernel.folder.path().join(format!("k-{port}"));
            let mut stream = std::os::unix::net::UnixStream::connect(path).unwrap();
            stream.set_read_timeout(Some(std::time::Duration::from_secs(120))).unwrap();
            // ZMTP 3.0: a greeting, the command READY, and the head of a long frame.
            let mut greeting = b"\xFF\0\0\0\0\0\0\0\0\x7F\x03\0NULL".to_vec();
            greeting.resize(64, 0);
            stream.write_all(&greeting).unwrap();
            stream.read_exact(&mut [0; 66]).unwrap();
            let ready = [b"\x05READY\x0BSocket-Type\0\0\0", &[kind.len() as u8][..], kind.as_bytes()].concat();
            stream.write_all(&[&[4, ready.len() as u8], &ready[..], &[2], &size.to_be_bytes()].concat()).unwrap();
            stream.read_to_end(&mut Vec::new()).unwrap();
        }
    }
    kernel.heartbeat();
    assert_eq!(kernel.run("det([1, 2; 3, 4])").result("text/plain"), "-2");
}

#[test]
fn progress_is_taken_away_and_earlier_outputs_stay() {
    let mut kernel = Kernel::start(&[]);
    let request = kernel.send("execute_request", json!({"code": format!("1\n2\n{ENDLESS}")}));
    while !kernel.published(&request).content["data"]["text/plain"]
        .as_str()
        .is_some_and(|text| text.starts_with("2\nworking"))
    {}
    kernel.command("interrupt_request", json!({}));
    let outputs = kernel.until_idle(&request);
    let [.., cleared, one, two, error] = &outputs[..] else { panic!("{outputs:?}") };
    assert_eq!([&cleared.kind, &error.kind], ["clear_output", "error"]);
    assert_eq!([one, two].map(|output| &output.content["data"]["text/plain"]), ["1", "2"]);
}

#[test]
fn a_bad_connection_file_is_refused_with_its_fault() {
    let folder = tempfile::tempdir().unwrap();
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    let file = json!({"transport": "tcp", "ip": "127.0.0.1", "key": "k", "signature_scheme": "hmac-sha256",
        "shell_port": port, "control_port": port, "iopub_port": port, "stdin_port": port, "hb_port": port});
    for (field, value, fault) in [
        ("ip", json!(null), "gives no ip"),
        ("hb_port", json!("x"), "gives no hb_port"),
        ("transport", json!("udp"), "tcp or ipc"),
        ("signature_scheme", json!("hmac-md5"), "hmac-sha256"),
        ("key", json!(""), "cannot listen at tcp://127.0.0.1"),
    ] {
        let mut file = file.clone();
        file[field] = value;
        std::fs::write(folder.path().join("c.json"), file.to_string()).unwrap();
        let ran = Command::new(BINARY).args(["--kernel", "c.json"]).current_dir(&folder).output().unwrap();
        assert!(ran.status.code() == Some(1) && String::from_utf8_lossy(&ran.stderr).contains(fault), "{ran:?}");
    }
}

#[test]
fn installing_tells_jupyter_how_to_start_this_program() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(BINARY);
    let ran = command.args(["--install-kernel", "--max-memory", "1G"]).env("JUPYTER_DATA_DIR", folder.path()).output();
    assert!(ran.unwrap().status.success());
    let spec = std::fs::read(folder.path().join("kernels/ringmat/kernel.json")).unwrap();
    let argv: Vec<String> =
        serde_json::from_value(serde_json::from_slice::<Json>(&spec).unwrap()["argv"].take()).unwrap();
    assert_eq!(std::fs::canonicalize(&argv[0]).unwrap(), std::fs::canonicalize(BINARY).unwrap());
    assert_eq!(argv[1..], ["--kernel", "{connection_file}", "--max-memory=1073741824"]);
}
