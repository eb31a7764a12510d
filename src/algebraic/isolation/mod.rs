//! Certified isolation of the complex roots of an irreducible integer polynomial.

mod disc;
mod dyadic;
mod search;
mod starts;
mod wide;
