//! The thread pool. It starts on first use, so that a small calculation never pays for it.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, JoinHandle};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Error, Result, limits, words};

/// Zero means one thread a core.
static THREADS: AtomicUsize = AtomicUsize::new(0);

/// The team of every thread that has joined no other.
static COMMON: LazyLock<WorkerTeam> = LazyLock::new(WorkerTeam::default);

thread_local! {
    static TEAM: RefCell<WorkerTeam> = RefCell::new(COMMON.clone());
}

/// The threads of a calculation: those that join it, and a pool of their own. Work that nobody waits for any more is
/// dismissed with its team, so later work never queues behind it. The pool ends with the last thread that joined.
#[derive(Clone, Default)]
pub struct WorkerTeam {
    dismissed: Arc<AtomicBool>,
    /// `None` where the system grants no threads: the work then stays on the caller's.
    pool: Arc<OnceLock<Option<ThreadPool>>>,
}

impl WorkerTeam {
    /// A team without a pool.
    pub fn solo() -> WorkerTeam {
        WorkerTeam { dismissed: Arc::default(), pool: Arc::new(OnceLock::from(None)) }
    }

    /// Makes the calling thread one of this team.
    pub fn join(self) {
        TEAM.set(self);
    }

    pub fn dismiss(&self) {
        self.dismissed.store(true, Relaxed);
    }

    fn pool(&self) -> Option<&ThreadPool> {
        let start = || {
            let dismissed = self.dismissed.clone();
            // A pool's threads must not own it, or it would never end.
            let join = move |_| WorkerTeam { dismissed: dismissed.clone(), ..WorkerTeam::solo() }.join();
            let builder = ThreadPoolBuilder::new().num_threads(THREADS.load(Relaxed));
            builder.stack_size(limits::STACK_BYTES / 16).start_handler(join).build().ok()
        };
        if THREADS.load(Relaxed) == 1 { None } else { self.pool.get_or_init(start).as_ref() }
    }
}

/// Ends the work of a dismissed team by unwinding, in silence. It is for long arithmetic that has no `Control` to poll
/// and no way to fail.
pub fn leave_if_dismissed() {
    if TEAM.with_borrow(|team| team.dismissed.load(Relaxed)) {
        std::panic::resume_unwind(Box::new(()));
    }
}

/// A thread with the stack that the deepest statement needs.
pub fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<JoinHandle<T>> {
    let thread = thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(work);
    thread.map_err(|error| Error::new(format!("cannot start a thread: {}", words::reason(&error))))
}

/// Takes effect only before a pool's first use.
pub fn set_threads(threads: usize) {
    THREADS.store(threads, Relaxed);
}

fn is_shared(worthwhile: bool) -> bool {
    worthwhile && threads() > 1
}

/// The one loop that rayon is compiled for. Each caller's closure and type would otherwise get a copy of all of it.
fn each(count: usize, f: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    within(true, || (0..count).into_par_iter().try_for_each(f))
}

fn unlocked<T>(cell: &Mutex<T>) -> MutexGuard<'_, T> {
    cell.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `f(0), …, f(count - 1)`, on all threads if that is `worthwhile`.
pub fn map<T: Send>(count: usize, worthwhile: bool, f: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    mapped(count, worthwhile, &f)
}

fn mapped<T: Send>(count: usize, worthwhile: bool, f: &(dyn Fn(usize) -> Result<T> + Sync)) -> Result<Vec<T>> {
    /// Items are handed out in at most this many runs.
    const RUNS: usize = 256;
    let shared = is_shared(worthwhile && count > 1);
    let size = if shared { count.div_ceil(RUNS) } else { count };
    let run = |k: usize| -> Result<Vec<T>> { (k * size..count.min((k + 1) * size)).map(f).collect() };
    if !shared {
        return run(0);
    }
    let runs = Vec::from_iter((0..count.div_ceil(size)).map(|_| Mutex::new(Vec::new())));
    each(runs.len(), &|k| run(k).map(|items| *unlocked(&runs[k]) = items))?;
    let mut all = Vec::with_capacity(count);
    runs.iter().for_each(|run| all.extend(std::mem::take(&mut *unlocked(run))));
    Ok(all)
}

/// `map` for a cheap `f` that cannot fail: each value is written straight to its place.
pub fn fill<T: Send>(count: usize, f: impl Fn(usize) -> T + Sync) -> Vec<T> {
    match is_shared(count > 1 << 14) {
        true => within(true, || (0..count).into_par_iter().map(&f).collect()),
        false => (0..count).map(f).collect(),
    }
}

/// Calls `f` with the number and the items of each run of `size` items.
pub fn chunks<T: Send>(
    items: &mut [T],
    size: usize,
    worthwhile: bool,
    f: impl Fn(usize, &mut [T]) -> Result<()> + Sync,
) -> Result<()> {
    let size = size.max(1);
    match is_shared(worthwhile) {
        true => {
            let runs = Vec::from_iter(items.chunks_mut(size).map(Mutex::new));
            each(runs.len(), &|k| f(k, &mut unlocked(&runs[k])))
        }
        false => items.chunks_mut(size).enumerate().try_for_each(|(k, run)| f(k, run)),
    }
}

pub fn join<A: Send, B: Send>(worthwhile: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    fn both(a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
        within(true, || rayon::join(a, b));
    }
    let (mut a, mut b) = (Once::new(a), Once::new(b));
    if is_shared(worthwhile) {
        both(&mut || a.run(), &mut || b.run());
    }
    (a.finish(), b.finish())
}

/// A closure that can be handed over without its type.
struct Once<F, T>(Option<F>, Option<T>);

impl<F: FnOnce() -> T, T> Once<F, T> {
    fn new(f: F) -> Self {
        Once(Some(f), None)
    }

    #[inline(never)]
    fn run(&mut self) {
        if let Some(f) = self.0.take() {
            self.1 = Some(f());
        }
    }

    /// Its result, from running it here if nobody has.
    fn finish(mut self) -> T {
        self.run();
        self.1.expect("it has run")
    }
}

/// Runs `f` inside the pool, where its many small forks are cheap.
pub fn within<T: Send>(worthwhile: bool, f: impl FnOnce() -> T + Send) -> T {
    fn install(f: &mut (dyn FnMut() + Send)) {
        let outside = rayon::current_thread_index().is_none().then(|| TEAM.with_borrow(WorkerTeam::clone));
        if let Some(pool) = outside.as_ref().and_then(WorkerTeam::pool) {
            pool.install(f);
        }
    }
    let mut f = Once::new(f);
    if worthwhile {
        install(&mut || f.run());
    }
    f.finish()
}

pub fn threads() -> usize {
    match rayon::current_thread_index() {
        Some(_) => rayon::current_num_threads(),
        None => TEAM.with_borrow(|team| team.pool().map_or(1, ThreadPool::current_num_threads)),
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn a_team_holds_up_no_other_and_leaves_when_dismissed() {
        let team = WorkerTeam::default();
        let size = team.pool().map_or(1, ThreadPool::current_num_threads);
        let (busy, released) = (Barrier::new(size + 1), Barrier::new(size + 1));
        thread::scope(|scope| {
            let held = scope.spawn(|| {
                team.clone().join();
                map(size, true, |_| {
                    busy.wait();
                    released.wait();
                    leave_if_dismissed();
                    Ok(())
                })
            });
            busy.wait();
            team.dismiss();
            leave_if_dismissed();
            assert_eq!(map(4, true, |k| Ok(k * k)).unwrap(), [0, 1, 4, 9]);
            released.wait();
            assert!(held.join().is_err());
        });
    }
}
