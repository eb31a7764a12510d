//! Hermite and Smith forms and minimal polynomials over Z, by modular methods.
