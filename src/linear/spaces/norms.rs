//! The norms of a vector and of an operator, and the condition number.

use super::orthogonal;
use crate::base::limits::FIELD_DEGREE;
use crate::base::{Control, Error, Result, prose};
use crate::linear::conditions::if_feasible;
use crate::linear::spectrum::eigen::all_eigenvalues;
use crate::linear::spectrum::spectral::gram;
use crate::linear::{Notes, check_square, inverse, rank};
use crate::scalar::{AnyMatrix, Scalar};

#[derive(Clone, Copy, PartialEq)]
pub enum Norm {
    /// The root of the sum of the squares of all the entries.
    Frobenius,
    /// The p-norm, for p ≥ 1.
    Power(u32),
    Infinity,
}

/// The largest of some numbers that are not negative.
pub fn largest(all: impl IntoIterator<Item = Scalar>, ctl: &Control) -> Result<Scalar> {
    all.into_iter().try_fold(Scalar::integer(0), |most, a| Ok(if a.compare(&most, ctl)?.is_gt() { a } else { most }))
}

/// The absolute value of each entry.
pub fn sizes(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    a.map(ctl, |entry| entry.abs(ctl).or_else(|error| entry.constant("this norm", ctl).and(Err(error))))
}

fn largest_column_sum(a: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    let sums = sizes(a, ctl)?.each_column(ctl)?.iter().map(|column| column.sum(ctl)).collect::<Result<Vec<_>>>()?;
    largest(sums, ctl)
}

/// The distinct squares of the singular values, rising.
fn singular_squares(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<Vec<Scalar>> {
    Ok(all_eigenvalues(&gram(a, what, ctl)?, what, ctl)?.into_iter().map(|(square, _)| square).collect())
}

/// A row is a vector, and no operator.
pub fn norm(a: &AnyMatrix, kind: Norm, ctl: &Control) -> Result<Scalar> {
    if a.rows() == 1 && a.cols() != 1 {
        return norm(&a.transpose(), kind, ctl);
    }
    match (kind, a.is_vector()) {
        (Norm::Frobenius, _) | (Norm::Power(2), true) => orthogonal::norm(a, ctl),
        (Norm::Power(1), _) => largest_column_sum(a, ctl),
        (Norm::Infinity, _) => largest_column_sum(&a.transpose(), ctl),
        (Norm::Power(2), false) => singular_squares(a, "norm", ctl)?.pop().unwrap_or(Scalar::integer(0)).sqrt(ctl),
        (Norm::Power(p), true) => {
            let powers = sizes(a, ctl)?.map(ctl, |size| size.pow(&p.into(), ctl))?;
            powers.sum(ctl)?.power(&Scalar::integer(p).inverse(ctl)?, ctl)
        }
        (Norm::Power(p), false) => {
            Err(Error::new(format!("there is no formula for the {p}-norm of a matrix")).hint(prose!(
                "a matrix has ",
                ["norm(A, 1)"],
                ", ",
                ["norm(A, 2)"],
                " and ",
                ["norm(A, inf)"],
                ", and ",
                ["norm(A)"],
                " is its Frobenius norm"
            )))
        }
    }
}

/// ‖A‖·‖A⁻¹‖. In the 2-norm that is the ratio of the extreme singular values, which any shape has.
pub fn cond(a: &AnyMatrix, kind: Norm, ctl: &Control) -> Result<Scalar> {
    if a.ring().has_indeterminates() && !a.scalars().all(|entry| entry.is_constant()) {
        return Err(Error::new("cond needs a matrix of numbers").hint("give the indeterminates values with subs"));
    }
    if a.rows().min(a.cols()) == 0 {
        return Err(Error::new("an empty matrix has no singular value, and so no condition number"));
    }
    if rank(a, "cond", &mut Notes::default(), ctl)? < a.rows().min(a.cols()) {
        return Err(Error::new("the condition number is infinite: the matrix is singular, with a singular value of 0")
            .hint(prose!(["singular_values(A)"], " lists them all")));
    }
    if kind != Norm::Power(2) {
        check_square(a, "cond in this norm")?;
        return norm(a, kind, ctl)?.mul(&norm(&inverse(a, ctl)?, kind, ctl)?, ctl);
    }
    let squares = singular_squares(a, "cond", ctl)?;
    let (least, most) = (&squares[0], &squares[squares.len() - 1]);
    // Of a quadratic pair, √(most/least) is most/√(most·least), and that product is rational.
    if let Some(product) = (squares.len() == 2).then(|| most.mul(least, ctl)).transpose()? {
        return most.mul(&product.reciprocal_sqrt(ctl)?, ctl);
    }
    // The root of the quotient is harder to read, but lies in a field of half the degree.
    match if_feasible(most.sqrt(ctl)?.mul(&least.reciprocal_sqrt(ctl)?, ctl))? {
        Some(ratio) => Ok(ratio),
        None => if_feasible(most.div(least, ctl).and_then(|quotient| quotient.sqrt(ctl)))?.ok_or_else(|| {
            Error::limit("the exact condition number needs too large a field", format_args!("degree {FIELD_DEGREE}"))
                .hint(prose!("it is the first of ", ["approx(singular_values(A), 10)"], " over the last"))
        }),
    }
}
