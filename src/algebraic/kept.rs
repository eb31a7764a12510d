//! Recent enclosures of products of generators. The entries of a column of eigenvectors are sums of the same few.

use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::enclosure::Enclosure;
use crate::ring::{Monomial, Poly};

/// All are forgotten when they take this much memory.
const MOST_BYTES: u64 = 16 << 20;
const BYTES_BESIDE_DIGITS: u64 = 250;

#[derive(Default)]
struct Kept {
    by_precision: FxHashMap<u64, FxHashMap<Monomial, Arc<Enclosure>>>,
    bytes: u64,
}

fn kept() -> MutexGuard<'static, Kept> {
    static KEPT: LazyLock<Mutex<Kept>> = LazyLock::new(Mutex::default);
    KEPT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For each term of p.
pub fn find(p: &Poly, bits: u64) -> Vec<Option<Arc<Enclosure>>> {
    let kept = kept();
    let known = kept.by_precision.get(&bits);
    p.terms().iter().map(|(monomial, _)| known?.get(monomial).cloned()).collect()
}

pub fn keep(monomial: &Monomial, bits: u64, value: &Arc<Enclosure>) {
    let digits: u64 = [&value.re, &value.im].iter().map(|part| part.mid.bits() + part.radius.bits()).sum();
    let mut kept = kept();
    kept.by_precision.entry(bits).or_default().insert(monomial.clone(), value.clone());
    kept.bytes += digits / 8 + BYTES_BESIDE_DIGITS;
    if kept.bytes > MOST_BYTES {
        *kept = Kept::default();
    }
}
