//! How much of a large value is shown where there is no room for all of it, in a table and in LaTeX alike.

use crate::scalar::AnyMatrix;
use crate::scalar::spelling::Shortened;
use crate::value::Value;

pub const ON_A_SCREEN: Shortened = Shortened { digits: 2000, terms: 200 };
pub const IN_A_CORNER: Shortened = Shortened { digits: 24, terms: 2 };
/// A matrix that needs more is shown by its corners.
pub const MOST_LINES: usize = 100;
pub const MOST_ENTRIES: usize = 2500;

/// The rows and the columns that are shown, with `None` for a gap.
pub fn corners(a: &AnyMatrix) -> [Vec<Option<usize>>; 2] {
    [ends(a.rows(), 6, 2), ends(a.cols(), 10, 1)]
}

fn ends(count: usize, first: usize, last: usize) -> Vec<Option<usize>> {
    match count > first + last + 1 {
        true => (0..first).map(Some).chain([None]).chain((count - last..count).map(Some)).collect(),
        false => (0..count).map(Some).collect(),
    }
}

/// What follows a value that was shortened.
pub fn note(name: Option<&str>, value: &Value) -> String {
    let size = if let Value::Matrix(a) = value.plain() { format!("a {} matrix, ", a.size()) } else { String::new() };
    format!("({size}shortened; :show {} prints it whole)", name.unwrap_or("ans"))
}
