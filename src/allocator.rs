//! The system's allocator, with a count of what is in use. The limit is enforced elsewhere, where a statement can still
//! be refused.
//!
//! An allocator cannot be written without `unsafe`. One that updates a shared count at each call, as the crate `cap`
//! does, takes an eighth of the time of work on many small numbers.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

pub struct Counting;

static SHARED: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    /// What this thread has not yet added to the shared count.
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

const MOST_UNREPORTED: isize = 2048;
/// About what the system keeps beside each block.
const HEADER: isize = 16;

#[inline]
fn count(change: isize) {
    let total = UNREPORTED.get() + change;
    if total.abs() > MOST_UNREPORTED {
        SHARED.fetch_add(total, Relaxed);
    }
    UNREPORTED.set(if total.abs() > MOST_UNREPORTED { 0 } else { total });
}

/// With a margin for the program's own pages and the gaps between blocks, which matter under a small limit.
pub fn in_use() -> usize {
    let blocks = SHARED.load(Relaxed).max(0).cast_unsigned();
    blocks + (blocks / 4 * 3).min(32 << 20)
}

// SAFETY: each method passes its arguments to the same one of `System`, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed() + HEADER);
        unsafe { System.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed() + HEADER);
        unsafe { System.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed() - HEADER);
        unsafe { System.dealloc(block, layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size.cast_signed() - layout.size().cast_signed());
        unsafe { System.realloc(block, layout, size) }
    }
}
