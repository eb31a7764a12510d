//! Answers that are costly to find and may be forgotten at any time. All memos share one allowance of memory.
//!
//! What gives a value its identity (names, generators and atoms) is no memo, and is never freed.

use std::any::Any;
use std::hash::Hash;
use std::sync::{PoisonError, RwLock, RwLockWriteGuard};

use rustc_hash::FxHashMap;

use super::Result;

const MOST_BYTES: usize = 32 << 20;
/// For a small entry, and its place in its table.
const LEAST_BYTES: usize = 250;

/// A table for each type of question, and the bytes in it.
type Tables = Vec<(Box<dyn Any + Send + Sync>, usize)>;

static TABLES: RwLock<Tables> = RwLock::new(Vec::new());

fn tables() -> RwLockWriteGuard<'static, Tables> {
    TABLES.write().unwrap_or_else(PoisonError::into_inner)
}

pub fn clear() {
    tables().clear();
}

/// A question whose answer never changes.
pub trait Memoized: Hash + Eq + Send + Sync + Sized + 'static {
    type Answer: Clone + Send + Sync;

    /// About the memory that the two take, if that can be much.
    fn bytes(&self, _answer: &Self::Answer) -> usize {
        0
    }

    fn recall(&self) -> Option<Self::Answer> {
        let tables = TABLES.read().unwrap_or_else(PoisonError::into_inner);
        tables.iter().find_map(|(table, _)| table.downcast_ref::<FxHashMap<Self, Self::Answer>>())?.get(self).cloned()
    }

    /// Where there is no room, the largest table is emptied, so many cheap answers do not drive out a few dear ones.
    fn remember(self, answer: Self::Answer) {
        let mut tables = tables();
        if tables.iter().map(|(_, bytes)| bytes).sum::<usize>() > MOST_BYTES {
            let largest = (0..tables.len()).max_by_key(|&k| tables[k].1).unwrap_or(0);
            tables.swap_remove(largest);
        }
        let added = LEAST_BYTES + self.bytes(&answer);
        match tables.iter_mut().find_map(|(table, bytes)| Some((table.downcast_mut::<FxHashMap<_, _>>()?, bytes))) {
            Some((table, bytes)) => *bytes += if table.insert(self, answer).is_none() { added } else { 0 },
            None => tables.push((Box::new(FxHashMap::from_iter([(self, answer)])), added)),
        }
    }

    fn answer(self, find: impl FnOnce() -> Result<Self::Answer>) -> Result<Self::Answer> {
        self.recall().map_or_else(|| find().inspect(|answer| self.remember(answer.clone())), Ok)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(PartialEq, Eq, Hash)]
    struct Heavy(usize);

    impl Memoized for Heavy {
        type Answer = usize;

        fn bytes(&self, _: &usize) -> usize {
            MOST_BYTES / 4
        }
    }

    #[test]
    fn answers_are_forgotten_when_there_is_no_room_and_on_request() {
        (0..10).for_each(|k| assert_eq!(Heavy(k).answer(|| Ok(k * k)).unwrap(), k * k));
        assert!((0..10).filter(|&k| Heavy(k).recall().is_some()).count() <= 4);
        clear();
        assert_eq!(Heavy(9).recall(), None);
    }
}
