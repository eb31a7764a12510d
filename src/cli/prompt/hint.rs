//! What is shown beside the line as it is typed: a preview of a cheap result.

use std::sync::{Mutex, mpsc};
use std::time::Duration;

use crate::base::parallel::{self, WorkerTeam};
use crate::base::{Control, Memory};
use crate::eval::Environment;
use crate::syntax::{self, Scanner, Statement};

const PREVIEW_TIME: Duration = Duration::from_millis(30);
const PREVIEW_BYTES: usize = 16 << 20;
const PREVIEW_WIDTH: usize = 48;

/// Held by the one preview that computes. A later one waits for it, and has usually been given up by then.
static TURN: Mutex<()> = Mutex::new(());

/// The value of a lone expression, if it comes at once, is short, and says something new.
pub fn preview(line: &str, session: &Environment, memory: Memory) -> Option<String> {
    let mut passages = Scanner::passages(line);
    let passage = passages.next().filter(|passage| passage.pieces.len() == 1 && passages.next().is_none())?;
    let ctl = Control::new(Memory { limit: memory.limit.min((memory.in_use)() + PREVIEW_BYTES), ..memory });
    let (session, worker_ctl, (sender, receiver)) = (session.clone(), ctl.clone(), mpsc::channel());
    let team = WorkerTeam::solo();
    let own = team.clone();
    let work = move || {
        own.join();
        let _turn = TURN.lock();
        worker_ctl.poll().ok()?;
        let (Statement::Value(expr) | Statement::Assign { value: expr, .. }) =
            syntax::parse(&passage.text, &passage.pieces[0], &worker_ctl).ok()?
        else {
            return None;
        };
        let value = session.peek(&expr, &worker_ctl)?.brief();
        let is_echo =
            value.replace([' ', ','], "") == passage.text[expr.span.start..expr.span.end].replace([' ', ','], "");
        (!is_echo && value.chars().count() <= PREVIEW_WIDTH).then(|| sender.send(value))
    };
    parallel::spawn(work).ok()?;
    let value = receiver.recv_timeout(PREVIEW_TIME).ok();
    ctl.stop();
    team.dismiss();
    value
}
