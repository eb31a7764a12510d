//! The thread pool. It starts on first use, so that a small calculation never pays for it.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Result, limits};

/// Zero means one thread a core.
static THREADS: AtomicUsize = AtomicUsize::new(0);

/// `None` where the system grants no threads: the work then stays on the caller's.
static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    ThreadPoolBuilder::new().num_threads(THREADS.load(Relaxed)).stack_size(limits::STACK_BYTES / 8).build().ok()
});

/// Takes effect only before the pool's first use.
pub fn set_threads(threads: usize) {
    THREADS.store(threads, Relaxed);
}

fn pool(worthwhile: bool) -> Option<&'static ThreadPool> {
    if worthwhile && THREADS.load(Relaxed) != 1 { POOL.as_ref() } else { None }
}

/// `f(0), …, f(count - 1)`, on all threads if that is `worthwhile`.
pub fn map<T: Send>(count: usize, worthwhile: bool, f: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    match pool(worthwhile && count > 1) {
        Some(pool) => pool.install(|| (0..count).into_par_iter().map(&f).collect()),
        None => (0..count).map(f).collect(),
    }
}

/// `map` for a cheap `f` that cannot fail: each value is written straight to its place.
pub fn fill<T: Send>(count: usize, f: impl Fn(usize) -> T + Sync) -> Vec<T> {
    match pool(count > 1 << 14) {
        Some(pool) => pool.install(|| (0..count).into_par_iter().map(&f).collect()),
        None => (0..count).map(f).collect(),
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
    match pool(worthwhile) {
        Some(pool) => pool.install(|| items.par_chunks_mut(size).enumerate().try_for_each(|(k, run)| f(k, run))),
        None => items.chunks_mut(size).enumerate().try_for_each(|(k, run)| f(k, run)),
    }
}

pub fn join<A: Send, B: Send>(worthwhile: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    match pool(worthwhile) {
        Some(pool) => pool.join(a, b),
        None => (a(), b()),
    }
}

/// Runs `f` inside the pool, where its many small forks are cheap.
pub fn within<T: Send>(worthwhile: bool, f: impl FnOnce() -> T + Send) -> T {
    match pool(worthwhile) {
        Some(pool) => pool.install(f),
        None => f(),
    }
}

pub fn threads() -> usize {
    pool(true).map_or(1, ThreadPool::current_num_threads)
}
