//! How the kernel is installed, started, interrupted and ended, and what it survives.

use std::process::Command;

use serde_json::{Value as Json, json};

use crate::client::{BINARY, KEY, Kernel, put, signed};

/// It takes days, and little memory.
const ENDLESS: &str = "sum([sum([sum([1 for k in 1..9999]) for j in 1..9999]) for i in 1..9999])";

/// Returns once the cell shows progress, and so has surely reached the endless work.
async fn start_endless(kernel: &mut Kernel, stop_on_error: bool) -> Json {
    let cell = json!({"code": format!("m = 4\nm + 37\n{ENDLESS}"), "stop_on_error": stop_on_error});
    let request = kernel.send("execute_request", cell).await;
    loop {
        let shown = kernel.published(&request).await.content;
        if shown["data"]["text/plain"].as_str().is_some_and(|text| text.starts_with("41\nworking")) {
            return request;
        }
    }
}

#[tokio::test]
async fn long_work_leaves_the_heart_beating_and_an_interrupt_keeps_the_variables() {
    let mut kernel = Kernel::start(&[]).await;
    kernel.run("n = 3").await;
    let endless = start_endless(&mut kernel, true).await;
    let queued = kernel.send("execute_request", json!({"code": "n = 0"})).await;
    let question = kernel.send("is_complete_request", json!({"code": "n"})).await;
    kernel.heartbeat().await;
    assert_eq!(kernel.command("interrupt_request", json!({})).await["status"], "ok");
    let outputs = kernel.until_idle(&endless).await;
    let [.., emptied, value, error] = &outputs[..] else { panic!("{outputs:?}") };
    assert_eq!([&emptied.content["data"]["text/plain"], &value.content["data"]["text/plain"]], ["", "41"]);
    assert_eq!([&error.content["ename"], &kernel.reply(&endless).await["ename"]], ["Interrupted"; 2]);
    assert_eq!(kernel.reply(&queued).await["status"], "aborted");
    assert_eq!(kernel.reply(&question).await["status"], "complete");
    // With nothing to stop, an interrupt does nothing.
    kernel.command("interrupt_request", json!({})).await;
    assert_eq!(kernel.run("m*n").await.result("text/plain"), "12");
}

#[cfg(unix)]
#[tokio::test]
async fn a_signal_interrupts_too_and_the_queue_may_go_on() {
    let mut kernel = Kernel::start(&[]).await;
    let endless = start_endless(&mut kernel, false).await;
    let queued = kernel.send("execute_request", json!({"code": "assert m == 4"})).await;
    Command::new("sh").args(["-c", &format!("kill -INT {}", kernel.process.0.id())]).status().unwrap();
    assert_eq!(kernel.reply(&endless).await["ename"], "Interrupted");
    assert_eq!(kernel.reply(&queued).await["status"], "ok");
}

#[tokio::test]
async fn a_restart_ends_long_work_and_begins_afresh() {
    let mut kernel = Kernel::start(&[]).await;
    start_endless(&mut kernel, true).await;
    let reply = kernel.command("shutdown_request", json!({"restart": true})).await;
    assert_eq!(reply, json!({"status": "ok", "restart": true}));
    assert_eq!(kernel.exit_code().await, Some(0));
    let mut kernel = Kernel::start_in(kernel.folder, &[]).await;
    let answer = kernel.run("m").await;
    assert!(answer.result("text/plain") == "m" && answer.reply["execution_count"] == 1);
}

#[tokio::test]
async fn it_serves_over_tcp_and_shuts_down_from_the_shell() {
    let mut kernel = Kernel::start_on_tcp(tempfile::tempdir().unwrap(), &[]).await;
    let info = kernel.ask("kernel_info_request", json!({})).await.reply;
    assert_eq!([&info["protocol_version"], &info["language_info"]["name"]], ["5.3", "ringmat"]);
    assert_eq!(kernel.run("quit").await.reply["payload"][0]["source"], "ask_exit");
    assert_eq!(kernel.ask("shutdown_request", json!({"restart": false})).await.reply["restart"], false);
    assert_eq!(kernel.exit_code().await, Some(0));
}

#[tokio::test]
async fn wrongly_signed_and_malformed_messages_are_ignored() {
    let mut kernel = Kernel::start(&[]).await;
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
        put(&mut kernel.shell, frames.clone()).await;
        put(&mut kernel.control, frames).await;
    }
    for content in [json!({"code": 7}), json!([]), json!(null)] {
        assert_eq!(kernel.ask("execute_request", content).await.reply["ename"], "BadRequest");
    }
    assert_eq!(kernel.command("kernel_info_request", json!({})).await["status"], "ok");
    assert_eq!(kernel.run("n").await.result("text/plain"), "n");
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
