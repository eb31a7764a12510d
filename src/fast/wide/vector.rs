//! Growing vectors of residues mod a number past one word, laid out for dot products.

use num_bigint::{BigInt, BigUint};

use crate::base::{Control, Result};
use crate::fast::kernel::Sum;
use crate::ring::{Residues, Ring};

/// With more words than this, a product of two residues is better left to Karatsuba's method.
const MOST_WORDS: usize = 48;

#[derive(Clone)]
pub enum Vector {
    /// Plane s holds word s of each entry.
    Planes(Vec<Vec<u64>>),
    Whole(Vec<BigInt>),
}

impl Vector {
    pub fn new(ring: &Residues) -> Vector {
        match ring.0.value().iter_u64_digits().len() {
            words @ ..=MOST_WORDS => Vector::Planes(vec![Vec::new(); words]),
            _ => Vector::Whole(Vec::new()),
        }
    }

    pub fn of<'a>(ring: &Residues, entries: impl IntoIterator<Item = &'a BigInt>) -> Vector {
        let mut vector = Vector::new(ring);
        entries.into_iter().for_each(|entry| vector.push(entry));
        vector
    }

    pub fn push(&mut self, entry: &BigInt) {
        match self {
            Vector::Planes(planes) => {
                let mut words = entry.iter_u64_digits();
                planes.iter_mut().for_each(|plane| plane.push(words.next().unwrap_or(0)));
            }
            Vector::Whole(entries) => entries.push(entry.clone()),
        }
    }

    /// The dot product as far as both vectors reach, not yet reduced.
    pub fn dot(&self, other: &Vector, ring: &Residues, ctl: &Control) -> Result<BigInt> {
        let (a, b) = match (self, other) {
            (Vector::Planes(a), Vector::Planes(b)) => (a, b),
            (Vector::Whole(a), Vector::Whole(b)) => return ring.dot(a.iter().zip(b), ctl),
            _ => unreachable!("the modulus decides the layout"),
        };
        let (words, mut sum) = (a.len(), Sum::default());
        let mut digits = Vec::with_capacity(4 * words + 2);
        for place in 0..=2 * words {
            for s in (place + 1).saturating_sub(words)..words.min(place + 1) {
                sum.add_products(&a[s], &b[place - s]);
            }
            let word = sum.take_word();
            digits.extend([word as u32, (word >> 32) as u32]);
        }
        ctl.poll().map(|()| BigUint::new(digits).into())
    }

    /// from − self·other, reduced.
    pub fn sub_dot(&self, from: &BigInt, other: &Vector, ring: &Residues, ctl: &Control) -> Result<BigInt> {
        Ok(ring.0.reduce(from - self.dot(other, ring, ctl)?))
    }
}
