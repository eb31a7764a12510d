//! The shell channel: cells, and questions about their text, one at a time.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Map, Value as Json, json};
use zmq::Socket;

use super::cell::{self, Ending};
use super::message::{Post, Request, failure};
use super::{control, editing, sockets};
use crate::base::Control;
use crate::base::parallel::WorkerTeam;
use crate::cli::signals;
use crate::session::Runner;

/// Cells that were sent together may still be on their way when the first fails. They have all come once there is a
/// pause this long.
const PAUSE: Duration = Duration::from_millis(100);

pub struct Shell {
    runner: Runner,
    team: WorkerTeam,
    post: Arc<Post>,
    socket: Socket,
    shows_progress: bool,
    /// The number of the last cell that was counted.
    count: u64,
    /// The requests that were waiting when a cell failed. The cells among them are not run.
    backlog: VecDeque<Request>,
}

fn is_cell(request: &Request) -> bool {
    request.kind() == "execute_request"
}

fn no_code() -> Json {
    failure("BadRequest", "the request holds no code", "error: the request holds no code")
}

impl Shell {
    pub fn new(runner: Runner, post: Arc<Post>, socket: Socket, shows_progress: bool) -> Shell {
        Shell { runner, team: WorkerTeam::default(), post, socket, shows_progress, count: 0, backlog: VecDeque::new() }
    }

    pub fn serve(mut self) {
        let post = self.post.clone();
        loop {
            let is_behind_failure = !self.backlog.is_empty();
            let Some(request) = self.backlog.pop_front().or_else(|| post.receive(&self.socket)) else { return };
            // Whoever sees the kernel busy can interrupt it, and an earlier interrupt does not count.
            self.runner.ctl = Control::new(self.runner.memory);
            signals::aim_at(&self.runner.ctl, || ());
            post.busy_with(&request, || {
                // With a count, JupyterLab would show the cell as one that has run.
                let aborted = (is_behind_failure && is_cell(&request)).then(|| json!({"status": "aborted"}));
                if let Some(reply) = aborted.or_else(|| self.answer(&request)) {
                    post.reply(&self.socket, &request, &reply);
                }
            });
            if control::is_last(&request) {
                return;
            }
        }
    }

    fn answer(&mut self, request: &Request) -> Option<Json> {
        let (code, cursor) = (request.content["code"].as_str(), request.content["cursor_pos"].as_u64());
        let runner = &self.runner;
        Some(match request.kind() {
            "execute_request" => {
                let mut reply = code.map_or_else(no_code, |code| self.execute(request, code));
                reply["execution_count"] = self.count.into();
                reply
            }
            "complete_request" => code.map_or_else(no_code, |code| editing::complete(code, cursor, runner)),
            "inspect_request" => code.map_or_else(no_code, |code| editing::inspect(code, cursor, runner)),
            "is_complete_request" => code.map_or_else(no_code, |code| editing::is_complete(code, &runner.ctl)),
            // Clients ask for these two as they start. The kernel keeps no history, and has no widgets.
            "history_request" => json!({"status": "ok", "history": []}),
            "comm_info_request" => json!({"status": "ok", "comms": {}}),
            "comm_open" => {
                self.post.publish(request, "comm_close", &json!({"comm_id": request.content["comm_id"], "data": {}}));
                return None;
            }
            _ => return control::answer(request),
        })
    }

    fn execute(&mut self, request: &Request, code: &str) -> Json {
        let is_silent = request.flag("silent", false);
        self.count += u64::from(!is_silent && request.flag("store_history", true));
        let (post, count) = (self.post.clone(), self.count);
        let publish = |kind: &str, content: &Json| {
            if !is_silent {
                post.publish(request, kind, content);
            }
        };
        publish("execute_input", &json!({"code": code, "execution_count": count}));
        let ending = cell::run(&mut self.runner, &mut self.team, code, count, self.shows_progress, &publish);
        if let Ending::Failed(error) = ending {
            // This comes before anyone hears of the failure, so that no cell sent in answer to it is aborted.
            if !is_silent && request.flag("stop_on_error", true) {
                self.gather_backlog();
            }
            let shown = json!({"ename": error["ename"], "evalue": error["evalue"], "traceback": error["traceback"]});
            publish("error", &shown);
            return error;
        }
        let exit = matches!(ending, Ending::Quit).then(|| json!({"source": "ask_exit", "keepkernel": false}));
        json!({"status": "ok", "payload": Vec::from_iter(exit), "user_expressions": self.user_expressions(request)})
    }

    fn gather_backlog(&mut self) {
        loop {
            std::thread::sleep(PAUSE);
            let arrived = std::iter::from_fn(|| sockets::receive_waiting(&self.socket));
            let arrived = Vec::from_iter(arrived.filter_map(|frames| self.post.open(&frames)));
            let has_paused = !arrived.iter().any(is_cell);
            self.backlog.extend(arrived);
            if has_paused {
                return;
            }
        }
    }

    /// Each runs on a copy of the variables, so that it changes none, not even `ans`.
    fn user_expressions(&mut self, request: &Request) -> Map<String, Json> {
        let mut value =
            |code: &str| match cell::run(&mut self.runner.clone(), &mut self.team, code, 0, false, &|_, _| ()) {
                Ending::Failed(error) => error,
                Ending::Finished(result) => json!({"status": "ok", "data": result, "metadata": {}}),
                Ending::Quit => json!({"status": "ok", "data": {}, "metadata": {}}),
            };
        let asked = request.content["user_expressions"].as_object().into_iter().flatten();
        asked.map(|(name, code)| (name.clone(), code.as_str().map_or_else(no_code, &mut value))).collect()
    }
}
