//! Random matrices, for property tests.

use fastrand::Rng;

use super::Matrix;
use crate::ring::testing::{Sample, ctl};

pub fn random<R: Sample>(ring: &R, rng: &mut Rng, rows: usize, cols: usize) -> Matrix<R> {
    Matrix::from_fn(ring, rows, cols, |_, _| ring.sample(rng))
}

/// Of rank at most `rank`.
pub fn deficient<R: Sample>(ring: &R, rng: &mut Rng, rows: usize, cols: usize, rank: usize) -> Matrix<R> {
    random(ring, rng, rows, rank).mul(&random(ring, rng, rank, cols), ctl()).unwrap()
}
