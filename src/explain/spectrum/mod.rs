//! Eigenvalues, and the forms that they give.

pub mod describe;
pub mod eigenvalues;
pub mod eigenvectors;
pub mod minimal;
pub mod spectral;
