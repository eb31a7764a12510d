use std::alloc::System;
use std::process::ExitCode;

use cap::Cap;

/// Only counts. The limit is enforced where a statement can still be refused, not where an allocation would abort.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

fn main() -> ExitCode {
    ringmat::run(|| ALLOCATOR.allocated())
}
