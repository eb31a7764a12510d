//! Eigenvalues, and the forms that they give.

pub mod describe;
pub mod diagonalizable;
pub mod eigen;
pub mod jordan;
pub mod projections;
pub mod spectral;
