//! Hermite and Smith forms over a principal ideal ring, and the minimal polynomial over a field.
