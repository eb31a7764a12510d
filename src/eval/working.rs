//! What the workings of the built-ins share: the opening of a page on their operands.

use std::sync::Arc;

use super::call::Call;
use crate::base::{Error, Result, limits, unless_refused};
use crate::explain::spaces::questions;
use crate::explain::{Formula, Page};
use crate::linear::spaces::Family;
use crate::linear::{self, Notes};
use crate::scalar::{AnyMatrix, AnyRing};
use crate::syntax::Relation;
use crate::value::{Value, lists};

/// Refuses a matrix with a side over `most`.
pub fn check_size(a: &AnyMatrix, most: usize) -> Result<()> {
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
pub fn begin_system(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix) -> Result<[AnyMatrix; 2]> {
    for (letter, operand) in [("A", a), ("b", b), ("B", b)] {
        page.given(letter, operand);
    }
    begin(page, [a, b])
}

/// Opens the working on the first argument, a matrix.
pub fn matrix(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    let a = c.matrix(0)?;
    page.given("A", &a);
    begin(page, [&a]).map(|_| a)
}

/// Opens the working on the first argument, a square matrix.
pub fn square(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    c.square(0).and_then(|_| matrix(c, page))
}

/// `matrix`, unless its entries lie in no field.
pub fn in_a_field(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    let a = matrix(c, page)?;
    linear::check_field(&a.ring(), c.builtin.name(), c.ctl).map(|()| a)
}

pub fn square_in_a_field(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    c.square(0).and_then(|_| in_a_field(c, page))
}

/// The matrix that the call gives. `None` if it is refused, for which the working may show the reason.
pub fn printed(c: &mut Call) -> Result<Option<Arc<AnyMatrix>>> {
    Ok(if let Some(Value::Matrix(a)) = unless_refused(c.run())?.map(Value::into_plain) { Some(a) } else { None })
}

pub fn only_for(what: &str) -> Error {
    Error::new("steps has no working to show for this").hint(format!("it covers {what}"))
}

/// Opens the working on some vectors, which must be few and lie over a field.
pub fn vectors<const N: usize>(c: &Call, page: &mut Page, families: [&Family; N]) -> Result<()> {
    let flat =
        families.map(|family| family.flat(c.ctl).map(|flat| flat.matrix)).into_iter().collect::<Result<Vec<_>>>()?;
    let moved = begin::<N>(page, std::array::from_fn(|k| &flat[k]))?;
    moved.iter().try_for_each(|a| linear::check_field(&a.ring(), c.builtin.name(), c.ctl))
}

pub fn comparison(page: &mut Page, [left, right]: &[Value; 2], relation: Relation) -> Result<()> {
    let [left, right] = lists::both([left, right], "a comparison of subspaces", &mut Notes::default(), page.ctl)?;
    begin(page, [&left.flat(page.ctl)?.matrix, &right.flat(page.ctl)?.matrix])?;
    questions::inclusions(page, [&left, &right], [relation != Relation::AtLeast, relation != Relation::AtMost])
}

pub fn formula(value: Value) -> Result<Formula> {
    match value.laid(true, &Default::default())? {
        Value::Scalar(a) => Ok(a.into()),
        Value::Matrix(a) => Ok(Formula::matrix(&a)),
        other => Err(Error::new(format!("steps has no working to show for {}", other.description()))),
    }
}

/// The first argument, unless the call is refused: for a modulus, a length that is no number, or a matrix that is not
/// symmetric. No working leads to those.
pub fn accepted(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    let a = matrix(c, page)?;
    c.run().map(|_| a)
}
