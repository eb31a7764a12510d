//! Lists of vectors, subspaces, maps and inner products.

pub mod axioms;
pub mod geometry;
pub mod maps;
pub mod membership;
pub mod norms;
pub mod orthogonal;
pub mod products;
pub mod subspaces;
pub mod vectors;
