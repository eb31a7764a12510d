//! The module's one export, and its imports.
//!
//! Rust counts naming a symbol as unsafe. wasm-bindgen would hide that, but it keeps state outside the memory, where a
//! snapshot misses it. No pointer is followed here.
#![allow(unsafe_code)]

use std::alloc::System;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::Duration;

use cap::Cap;
use serde_json::Value as Json;

use super::sitting::Sitting;
use crate::base::{Memory, parallel};

/// Only counts, as in the program.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

static SITTING: LazyLock<Mutex<Sitting>> = LazyLock::new(|| {
    parallel::set_threads(1);
    Mutex::new(Sitting::new(Memory { in_use: || ALLOCATOR.allocated(), ..Memory::default() }))
});

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Writes the request and its attachment, of the lengths that `serve` was given.
    fn read(request: *mut u8, attachment: *mut u8);
    fn output(json: *const u8, length: usize);
    fn reply(json: *const u8, length: usize);
    safe fn milliseconds() -> f64;
}

#[unsafe(no_mangle)]
extern "C" fn serve(request_length: usize, attachment_length: usize) {
    let (mut request, mut attachment) = (vec![0; request_length], vec![0; attachment_length]);
    // SAFETY: each has the length that the host asked for.
    unsafe { read(request.as_mut_ptr(), attachment.as_mut_ptr()) };
    let request = serde_json::from_slice(&request).unwrap_or_default();
    let json = SITTING.lock().unwrap_or_else(PoisonError::into_inner).answer(&request, attachment).to_string();
    // SAFETY: the host only reads.
    unsafe { reply(json.as_ptr(), json.len()) };
}

/// Reaches the page at once, while the statement goes on.
pub fn give(item: &Json) {
    let json = item.to_string();
    // SAFETY: the host only reads.
    unsafe { output(json.as_ptr(), json.len()) };
}

pub fn clock() -> Duration {
    Duration::try_from_secs_f64(milliseconds() / 1000.0).unwrap_or_default()
}
