//! A stable sort that is compiled once. The standard one is compiled afresh for each type and comparison, at some
//! 10 KB apiece, so it is kept for the inner loops.

use std::cmp::Ordering;

/// Each of these is the slice's `sort…` of the like name.
pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);
    /// Each key is computed once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        for (j, k) in swaps(self.len(), &mut |j, k| compare(&self[j], &self[k])) {
            self.swap(j, k);
        }
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys = Vec::from_iter(self.iter().map(key));
        for (j, k) in swaps(keys.len(), &mut |j, k| keys[j].cmp(&keys[k])) {
            self.swap(j, k);
        }
    }
}

/// The swaps that sort `count` items, which are compared by their places before any swap.
#[inline(never)]
fn swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let (mut sources, mut swaps) = (Vec::from_iter(0..count), Vec::new());
    sources.sort_by(|&j, &k| compare(j, k));
    for start in 0..count {
        // Each cycle of the permutation is walked once, and its places are marked as done.
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            if source == place {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(3);
        for count in 0..60 {
            let items = Vec::from_iter((0..count).map(|place| (rng.u8(0..9), place)));
            let (mut expected, mut by_key, mut by_comparison) = (items.clone(), items.clone(), items);
            expected.sort_by_key(|item| item.0);
            by_key.arrange_by_key(|item| item.0);
            by_comparison.arrange_by(|a, b| a.0.cmp(&b.0));
            assert_eq!((&by_key, &by_comparison), (&expected, &expected));
        }
    }
}
