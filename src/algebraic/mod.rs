//! Root isolation and algebraic numbers.
