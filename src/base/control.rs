//! The one handle that travels down with a computation: interruption, progress and the memory limit.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::{Error, Result, limits, words};

/// The memory limit, and how to read what is in use.
#[derive(Clone, Copy, Debug)]
pub struct Memory {
    pub limit: usize,
    pub in_use: fn() -> usize,
}

impl Default for Memory {
    fn default() -> Self {
        Memory { limit: limits::MEMORY_BYTES, in_use: || 0 }
    }
}

/// Clones share their state, so one thread can watch or stop what another computes.
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<State>, Option<Arc<dyn Any + Send + Sync>>);

#[derive(Debug, Default)]
struct State {
    memory: Memory,
    stopped: AtomicBool,
    done: AtomicUsize,
    total: AtomicUsize,
}

impl Control {
    pub fn new(memory: Memory) -> Self {
        Control(Arc::new(State { memory, ..State::default() }), None)
    }

    /// The same control, which also carries one setting to all the work that is done under it.
    pub fn with_setting(&self, setting: Option<Arc<dyn Any + Send + Sync>>) -> Control {
        Control(self.0.clone(), setting)
    }

    pub fn setting<T: Any>(&self) -> Option<&T> {
        self.1.as_ref()?.downcast_ref()
    }

    pub fn memory(&self) -> Memory {
        self.0.memory
    }

    pub fn stop(&self) {
        self.0.stopped.store(true, Relaxed);
    }

    pub fn is_stopped(&self) -> bool {
        self.0.stopped.load(Relaxed)
    }

    /// Fails once the user has interrupted or the memory limit is passed. Every long loop calls it.
    pub fn poll(&self) -> Result<()> {
        self.reserve(0)
    }

    /// Like `poll`, but fails before `bytes` more would pass the memory limit.
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        if self.is_stopped() {
            return Err(Error::interrupted());
        }
        let Memory { limit, in_use } = self.0.memory;
        if in_use().saturating_add(bytes) > limit {
            return Err(Error::limit("this needs too much memory", words::bytes(limit)).hint(limits::MORE_MEMORY));
        }
        Ok(())
    }

    /// Starts to report progress through `total` units of work. Only the outermost task is heard.
    pub fn task(&self, total: usize) -> Task<'_> {
        let outermost = self.0.total.compare_exchange(0, total, Relaxed, Relaxed).is_ok();
        Task { control: self, outermost }
    }

    /// The finished part of the running task, from 0 to 1.
    pub fn progress(&self) -> Option<f64> {
        let total = self.0.total.load(Relaxed);
        (total > 0).then(|| (self.0.done.load(Relaxed) as f64 / total as f64).min(1.0))
    }
}

pub struct Task<'a> {
    control: &'a Control,
    outermost: bool,
}

impl Task<'_> {
    /// Counts `units` as done, and polls.
    pub fn advance(&self, units: usize) -> Result<()> {
        if self.outermost {
            self.control.0.done.fetch_add(units, Relaxed);
        }
        self.control.poll()
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        if self.outermost {
            self.control.0.done.store(0, Relaxed);
            self.control.0.total.store(0, Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_outermost_task_reports() {
        let ctl = Control::default();
        let outer = ctl.task(4);
        outer.advance(1).unwrap();
        ctl.task(10).advance(10).unwrap();
        assert_eq!(ctl.progress(), Some(0.25));
        drop(outer);
        assert_eq!(ctl.progress(), None);
    }

    #[test]
    fn a_reservation_counts_what_is_in_use() {
        let ctl = Control::new(Memory { limit: 1000, in_use: || 600 });
        assert!(ctl.reserve(400).is_ok());
        assert!(ctl.reserve(401).unwrap_err().message().contains("limit"));
    }
}
