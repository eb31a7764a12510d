//! The fixed limits, each with the check that names it.

use super::{Error, Result, prose};

pub const NESTING: usize = 200;
pub const STATEMENT_BYTES: usize = 32 << 20;
pub const DATA_FILE_BYTES: usize = 256 << 20;
pub const ENTRIES: usize = 4096 * 4096;
/// A matrix of numbers may have more entries than that, with so many rows or columns, and so many that are not zero.
pub const SPARSE_SIDE: usize = 10_000_000;
pub const NONZERO_ENTRIES: usize = 50_000_000;
/// Just under log₂ of the first number with more than 10 million digits.
const BITS: f64 = 33_219_280.948_87;
pub const TERMS: usize = 5_000_000;
pub const DEGREE: u64 = 1 << 31;
/// The largest n for a method that takes n! steps.
pub const FACTORIAL_SIZE: usize = 10;
pub const LISTED_PERMUTATIONS: usize = 9;
/// Combinations of indices and permutations in one proof; above 10!.
pub const PROOF_CASES: usize = 4_000_000;
pub const STEPS_SIZE: usize = 12;
pub const FACTORIAL_STEPS_SIZE: usize = 5;
/// With 32-bit addresses a process has as little as 2 GiB, stacks included.
pub const MEMORY_BYTES: usize = if usize::BITS > 32 { 4 << 30 } else { 1 << 30 };
pub const MORE_MEMORY: &str = match cfg!(target_family = "wasm") {
    true => "free some with :clear, or use the installed program",
    false => "free some with :clear, or start with a larger --max-memory",
};
/// Enough stack for the deepest statement that the nesting limit lets through.
pub const STACK_BYTES: usize = size_of::<usize>() * (64 << 20);

pub fn too_deep() -> Error {
    Error::limit("nested too deeply", format_args!("{NESTING} levels of brackets, operators or calls"))
}

pub fn statement_too_long() -> Error {
    Error::limit("the statement is too long", "32 MiB").hint("put the numbers in a data file and use load(\"m.csv\")")
}

pub fn too_many_entries(what: &str) -> Error {
    Error::limit(format_args!("{what} makes too many entries"), "4096×4096 entries")
}

pub fn check_shape(rows: usize, cols: usize) -> Result<()> {
    if rows.max(1).saturating_mul(cols.max(1)) > ENTRIES {
        let error = too_many_entries(&format!("the shape {rows}×{cols}"));
        return Err(
            error.hint("only a matrix of integers, rationals or residues that stays mostly zeros may be larger")
        );
    }
    Ok(())
}

#[inline]
pub fn check_sparse((rows, cols): (usize, usize), nonzero: usize) -> Result<()> {
    if rows.max(cols) > SPARSE_SIDE && check_shape(rows, cols).is_err() {
        return Err(Error::limit(format_args!("the shape {rows}×{cols} is too large"), "10^7 rows or columns"));
    }
    if nonzero > NONZERO_ENTRIES {
        return Err(Error::limit("a matrix would have too many entries that are not zero", "5·10^7 of them"));
    }
    Ok(())
}

pub fn check_bits(bits: f64) -> Result<()> {
    if bits > BITS {
        return Err(Error::limit("a number would have too many digits", "10 million digits"));
    }
    Ok(())
}

pub fn check_digits(digits: usize) -> Result<()> {
    check_bits(digits.saturating_sub(1) as f64 * std::f64::consts::LOG2_10)
}

pub fn check_terms(terms: usize) -> Result<()> {
    if terms > TERMS {
        return Err(Error::limit("a polynomial would have too many terms", "5 million terms"));
    }
    Ok(())
}

pub fn check_degree(degree: u64) -> Result<()> {
    if degree > DEGREE {
        return Err(Error::limit("the degree of a polynomial would be too high", "degree 2^31"));
    }
    Ok(())
}

/// Guards work that grows as n!.
pub fn check_factorial(n: usize, most: usize) -> Result<()> {
    if n > most {
        return Err(Error::limit(format_args!("{n}! permutations are too many"), format_args!("n = {most}"))
            .hint(prose!(["det(A)"], " finds a determinant of any size")));
    }
    Ok(())
}

/// The degree over Q of a field that joins several numbers. Square roots of rationals are not counted.
pub const FIELD_DEGREE: usize = 1000;
/// The terms that a determinant of square roots of rationals can be expected to have.
pub const SURD_TERMS: usize = 1 << 16;
/// The degree of a polynomial that is held as a list of all its coefficients.
pub const DENSE_DEGREE: usize = 100_000;
pub const DECIMAL_DIGITS: usize = 100_000;

pub fn check_dense(degree: usize) -> Result<()> {
    if degree > DENSE_DEGREE {
        return Err(Error::limit("the degree of this polynomial is too high", format_args!("degree {DENSE_DEGREE}")));
    }
    Ok(())
}

pub fn too_large_a_field() -> Error {
    Error::limit("this arithmetic needs too large a field", format_args!("degree {FIELD_DEGREE}"))
        .hint(prose!("each number still works by itself; to combine many, round them first, as in ", ["round(r, 20)"]))
}

pub fn check_field(degree: usize) -> Result<()> {
    if degree > FIELD_DEGREE { Err(too_large_a_field()) } else { Ok(()) }
}
