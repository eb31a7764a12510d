//! Certified isolation of the complex roots of an irreducible integer polynomial.

mod dyadic;
mod wide;
