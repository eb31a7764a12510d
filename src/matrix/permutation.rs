//! The symmetric group.

use std::ops::Deref;

/// The images of 0, …, n−1.
#[derive(Clone, Debug, PartialEq)]
pub struct Permutation(Vec<usize>);

impl Permutation {
    /// Fails with the first image that is out of range or repeated.
    pub fn new(images: Vec<usize>) -> Result<Permutation, usize> {
        let mut seen = vec![false; images.len()];
        match images.iter().find(|&&k| seen.get_mut(k).is_none_or(|seen| std::mem::replace(seen, true))) {
            Some(&fault) => Err(fault),
            None => Ok(Permutation(images)),
        }
    }

    pub fn identity(n: usize) -> Permutation {
        Permutation((0..n).collect())
    }

    pub fn transposition(i: usize, j: usize, n: usize) -> Permutation {
        let mut p = Permutation::identity(n);
        p.0.swap(i, j);
        p
    }

    /// All n! of them, in dictionary order.
    pub fn all(n: usize) -> impl Iterator<Item = Permutation> {
        std::iter::successors(Some(Permutation::identity(n)), Permutation::next)
    }

    /// The one at place `number` in dictionary order.
    pub fn numbered(n: usize, number: usize) -> Permutation {
        let mut unused: Vec<_> = (0..n).collect();
        Permutation(
            (0..n).rev().map(|left| unused.remove(number / (1..=left).product::<usize>() % (left + 1))).collect(),
        )
    }

    /// The next in dictionary order.
    fn next(&self) -> Option<Permutation> {
        let rise = self.windows(2).rposition(|pair| pair[0] < pair[1])?;
        let larger = self.iter().rposition(|&k| k > self[rise])?;
        let mut next = self.clone();
        next.0.swap(rise, larger);
        next.0[rise + 1..].reverse();
        Some(next)
    }

    /// k ↦ self[other[k]].
    pub fn compose(&self, other: &Permutation) -> Permutation {
        Permutation(other.iter().map(|&k| self[k]).collect())
    }

    pub fn inverse(&self) -> Permutation {
        let mut inverse = vec![0; self.len()];
        self.iter().enumerate().for_each(|(k, &image)| inverse[image] = k);
        Permutation(inverse)
    }

    /// Whether it is a product of an odd number of transpositions: here, those that sort it.
    pub fn is_odd(&self) -> bool {
        let (mut images, mut odd) = (self.0.clone(), false);
        for k in 0..images.len() {
            while images[k] != k {
                let image = images[k];
                images.swap(k, image);
                odd = !odd;
            }
        }
        odd
    }

    /// The pairs of images that stand in the wrong order.
    pub fn inversions(&self) -> impl Iterator<Item = (usize, usize)> {
        let after = |(k, &a): (usize, &usize)| self[k + 1..].iter().map(move |&b| (a, b));
        self.iter().enumerate().flat_map(after).filter(|(a, b)| a > b)
    }
}

impl Deref for Permutation {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.0
    }
}
