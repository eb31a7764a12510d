//! The line on standard error that shows long work is going on. It appears only on a terminal, and is
//! redrawn with carriage returns and spaces, which even a dumb one understands.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use console::Term;

use super::streams::to_stderr;
use crate::base::Control;

pub const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
/// The width of the `^C` that a terminal shows after the line.
const ECHO: usize = 2;

struct Work {
    started: Instant,
    ctl: Control,
    /// The columns that have been drawn on.
    drawn: usize,
}

static WORK: Mutex<Option<Work>> = Mutex::new(None);

/// Whether a thread is there to draw. It starts on first use.
static TICKING: LazyLock<bool> = LazyLock::new(|| {
    let tick = || {
        loop {
            std::thread::sleep(TICK);
            current().iter_mut().filter(|work| work.started.elapsed() > PATIENCE).for_each(draw);
        }
    };
    Term::stderr().is_term() && std::thread::Builder::new().spawn(tick).is_ok()
});

fn current() -> MutexGuard<'static, Option<Work>> {
    WORK.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The time since this was first asked for.
pub fn clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

pub fn line(ctl: &Control, elapsed: Duration) -> String {
    let done = ctl.progress().map(|part| format!(" {:.0}%", 100.0 * part)).unwrap_or_default();
    format!("working{done}, {:.1} s", elapsed.as_secs_f64())
}

fn draw(work: &mut Work) {
    let line = line(&work.ctl, work.started.elapsed()) + " (Ctrl-C stops)";
    let room = usize::from(Term::stderr().size().1).saturating_sub(ECHO + 1);
    work.drawn = work.drawn.max(line.len()).min(room);
    to_stderr(&format!("\r{line:0$.0$}", work.drawn));
}

/// Takes the line away.
pub fn clear() {
    if let Some(work) = current().take().filter(|work| work.drawn > 0) {
        to_stderr(&format!("\r{}\r", " ".repeat(work.drawn + ECHO)));
    }
}

/// The line appears if `clear` is long in coming.
pub fn start(ctl: &Control) {
    if *TICKING {
        *current() = Some(Work { started: Instant::now(), ctl: ctl.clone(), drawn: 0 });
    }
}
