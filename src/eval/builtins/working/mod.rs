//! How each built-in shows its working: these functions fetch the arguments and call `explain`.

mod determinants;
pub mod dynamics;
mod eigen;
mod questions;
pub mod spaces;
mod spelling;
mod systems;
mod vectors;

use std::sync::Arc;

pub use self::determinants::*;
pub use self::eigen::*;
pub use self::questions::*;
pub use self::spelling::spell;
pub use self::systems::*;
pub use self::vectors::*;
use super::{Call, Value};
use crate::base::{Error, Result, limits, unless_refused};
use crate::explain::Page;
use crate::linear;
use crate::scalar::{AnyMatrix, AnyRing};

/// Refuses a matrix with a side over `most`.
fn check_size(a: &AnyMatrix, most: usize) -> Result<()> {
    // An augmented matrix has one column more.
    if a.rows() > most || a.cols() > most + 1 {
        return Err(Error::limit(
            format_args!("the working for a {} matrix is too long to read", a.size()),
            format_args!("{most}×{most}"),
        )
        .hint("without steps, the value is found at any size"));
    }
    Ok(())
}

/// Opens the working on `operands`, and moves them to their common ring.
pub fn begin<const N: usize>(page: &mut Page, operands: [&AnyMatrix; N]) -> Result<[AnyMatrix; N]> {
    operands.iter().try_for_each(|a| check_size(a, limits::STEPS_SIZE))?;
    let ring = AnyRing::common(operands.map(AnyMatrix::ring))?;
    page.state_modulus(&ring);
    let mut moved = operands.map(AnyMatrix::clone);
    moved.iter_mut().try_for_each(|a| a.image(&ring, page.ctl).map(|image| *a = image))?;
    Ok(moved)
}

/// Opens the working on A·x = b, or on A·X = B.
fn begin_system(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix) -> Result<[AnyMatrix; 2]> {
    for (letter, operand) in [("A", a), ("b", b), ("B", b)] {
        page.given(letter, operand);
    }
    begin(page, [a, b])
}

/// Opens the working on the first argument, a matrix.
fn matrix(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    let a = c.matrix(0)?;
    page.given("A", &a);
    begin(page, [&a]).map(|_| a)
}

/// Opens the working on the first argument, a square matrix.
fn square(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    c.square(0).and_then(|_| matrix(c, page))
}

/// `matrix`, unless its entries lie in no field.
fn in_a_field(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    let a = matrix(c, page)?;
    linear::check_field(&a.ring(), c.builtin.name(), c.ctl).map(|()| a)
}

fn square_in_a_field(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    c.square(0).and_then(|_| in_a_field(c, page))
}

/// The working of functions of one matrix: for each, how that is fetched, and the function of `explain` that takes it.
macro_rules! workings {
    ($($name:ident: $fetch:ident => $work:path,)*) => {$(
        pub fn $name(c: &mut Call, page: &mut Page) -> Result<()> {
            let a = $fetch(c, page)?;
            $work(page, &a)
        }
    )*};
}
use workings;

/// The matrix that the call gives. `None` if it is refused, for which the working may show the reason.
fn printed(c: &mut Call) -> Result<Option<Arc<AnyMatrix>>> {
    Ok(if let Some(Value::Matrix(a)) = unless_refused(c.run())?.map(Value::into_plain) { Some(a) } else { None })
}
