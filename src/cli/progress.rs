//! The line on standard error that shows long work is going on. It appears only on a terminal.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use console::Term;

use super::streams::to_stderr;
use crate::base::Control;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

struct Work {
    started: Instant,
    ctl: Control,
    drawn: bool,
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

fn draw(work: &mut Work) {
    let done = work.ctl.progress().map(|part| format!(" {:.0}%", 100.0 * part)).unwrap_or_default();
    let line = format!("working{done}, {:.1} s (Ctrl-C stops)", work.started.elapsed().as_secs_f64());
    let room = usize::from(Term::stderr().size().1).saturating_sub(1);
    to_stderr(&format!("\r{}\x1b[K", &line[..line.len().min(room)]));
    work.drawn = true;
}

/// Takes the line away.
pub fn clear() {
    if current().take().is_some_and(|work| work.drawn) {
        to_stderr("\r\x1b[K");
    }
}

/// Runs `work`, which prints nothing, with its progress shown if it takes long.
pub fn during<T>(ctl: &Control, work: impl FnOnce() -> T) -> T {
    // Stopped work has had its line taken away, and may linger while the next has begun.
    if *TICKING && !ctl.is_stopped() {
        *current() = Some(Work { started: Instant::now(), ctl: ctl.clone(), drawn: false });
    }
    let result = work();
    if !ctl.is_stopped() {
        clear();
    }
    result
}
