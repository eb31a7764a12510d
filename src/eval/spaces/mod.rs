//! The user's functions as linear maps and as inner products.

pub mod general;
pub mod maps;
pub mod products;
