//! Runs a test under a deadline and a ceiling on memory. It gets a process of its own, so that the allocator
//! counts it alone, and work that will not stop can be ended.

use std::alloc::System;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use cap::Cap;

use crate::base::{Control, Memory, limits};

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);
static PEAK: AtomicUsize = AtomicUsize::new(0);

const ALONE: &str = "RINGMAT_TEST_ALONE";
/// What `--max-memory` would be.
const LIMIT: usize = 20 << 20;
/// The limit is checked between allocations, so it may be passed for a moment, but not by this much.
const CEILING: usize = 3 * LIMIT;

pub struct Watch {
    /// Work that runs longer is stopped, as by Ctrl-C.
    pub patience: Duration,
    /// It must then end within this.
    pub grace: Duration,
}

/// Runs the calling test again in a new process, where it does `work`. The error is the end of what that printed.
pub fn alone(work: impl FnOnce()) -> Result<(), String> {
    if std::env::var_os(ALONE).is_some() {
        work();
        println!("at most {} KiB were in use", PEAK.load(Relaxed) >> 10);
        std::process::exit(0);
    }
    let test = std::thread::current().name().unwrap().to_owned();
    let mut child = Command::new(std::env::current_exe().unwrap());
    let output = child.args([&test, "--exact", "--nocapture"]).env(ALONE, "1").output().unwrap();
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    let last = stdout.lines().last().unwrap_or_default();
    println!("{last}");
    if output.status.success() && last.ends_with("in use") { Ok(()) } else { Err(format!("{last}\n{stderr}")) }
}

impl Watch {
    /// Ends the process if `work` panics, will not stop, or takes far more memory than its limit.
    pub fn run(&self, title: &str, work: impl FnOnce(&Control) + Send) {
        println!("{}", title.escape_debug());
        let in_use = || {
            PEAK.fetch_max(ALLOCATOR.allocated(), Relaxed);
            ALLOCATOR.allocated()
        };
        let (before, (sender, finished)) = (ALLOCATOR.allocated(), mpsc::channel::<()>());
        let ctl = Control::new(Memory { limit: before + LIMIT, in_use });
        ALLOCATOR.set_limit(before + CEILING).unwrap();
        std::thread::scope(|scope| {
            let builder = std::thread::Builder::new().stack_size(limits::STACK_BYTES / 32);
            let worker = builder.spawn_scoped(scope, || (work(&ctl), drop(sender))).unwrap();
            let outlasts = |time| finished.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if outlasts(self.patience) {
                ctl.stop();
                if outlasts(self.grace) {
                    eprintln!("the work did not stop");
                    std::process::exit(1);
                }
            }
            assert!(worker.join().is_ok());
        });
    }
}

const BRIEFLY: Watch = Watch { patience: Duration::from_millis(10), grace: Duration::from_millis(10) };

#[test]
fn work_that_ignores_ctrl_c_fails() {
    let failure = alone(|| BRIEFLY.run("deaf", |_| std::thread::sleep(Duration::MAX))).unwrap_err();
    assert!(failure.contains("deaf") && failure.contains("did not stop"), "{failure}");
}

#[test]
fn work_that_ignores_the_memory_limit_fails() {
    let watch = Watch { grace: Duration::from_secs(60), ..BRIEFLY };
    let failure = alone(|| watch.run("greedy", |_| drop(std::hint::black_box(vec![1u8; CEILING + 1])))).unwrap_err();
    assert!(failure.contains("greedy") && failure.contains("allocation"), "{failure}");
}
