//! Random choices that are the same on every machine. fastrand's own `usize` and `shuffle` depend on the width of a pointer.

use std::ops::Range;

use fastrand::Rng;

pub trait Draw {
    fn place(&mut self, among: Range<usize>) -> usize;

    fn mix<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|i| items.swap(i, self.place(0..i + 1)));
    }
}

impl Draw for Rng {
    fn place(&mut self, among: Range<usize>) -> usize {
        self.u64(among.start as u64..among.end as u64) as usize
    }
}
