//! The arithmetic operators, on every pair of plain kinds. A tuple of scalars is a vector that lies whichever way fits.

use super::{Value, two_meanings_of_i};
use crate::base::{Control, Error, Result, prose};
use crate::linear::dynamics::functions::{self, Function};
use crate::linear::{self, Notes};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// The sum, or the difference if `minus`.
pub fn add(left: &Value, minus: bool, right: &Value, ctl: &Control) -> Result<Value> {
    let sum = add_plain(&left.laid_like(right, ctl)?, minus, &right.laid_like(left, ctl)?, ctl)?;
    if left.as_entries().and(right.as_entries()).is_some() { sum.into_entries() } else { Ok(sum) }
}

fn add_plain(left: &Value, minus: bool, right: &Value, ctl: &Control) -> Result<Value> {
    let scalars = |a: &Scalar, b| if minus { a.sub(b, ctl) } else { a.add(b, ctl) };
    let matrices = |a: &AnyMatrix, b| Value::matrix(if minus { a.sub(b, ctl)? } else { a.add(b, ctl)? }, ctl);
    let refusal = || match minus {
        true => format!("cannot subtract {} from {}", right.description(), left.description()),
        false => format!("cannot add {} and {}", left.description(), right.description()),
    };
    match (left, right) {
        (other @ (Value::Boolean(_) | Value::Tuple(_) | Value::Space(_) | Value::Set(_)), _)
        | (_, other @ (Value::Boolean(_) | Value::Tuple(_) | Value::Space(_) | Value::Set(_))) => {
            Err(other.no_arithmetic())
        }
        (Value::Scalar(a), Value::Scalar(b)) => Ok(scalars(a, b)?.into()),
        (Value::Identity(a), Value::Identity(b)) => Ok(Value::Identity(scalars(a, b)?)),
        (Value::Matrix(a), Value::Matrix(b)) if a.shape() == b.shape() => matrices(a, b),
        (Value::Matrix(a), Value::Identity(c)) if a.rows() == a.cols() => {
            matrices(a, &AnyMatrix::scalar(c, a.rows(), ctl)?)
        }
        (Value::Identity(c), Value::Matrix(b)) if b.rows() == b.cols() => {
            matrices(&AnyMatrix::scalar(c, b.rows(), ctl)?, b)
        }
        (Value::Matrix(_), Value::Matrix(_)) => Err(Error::new(refusal()).hint("their shapes must be the same")),
        (Value::Scalar(_), Value::Identity(_)) | (Value::Identity(_), Value::Scalar(_)) => {
            Err(Error::new(refusal()).hint(two_meanings_of_i()))
        }
        (Value::Scalar(c), Value::Matrix(a)) | (Value::Matrix(a), Value::Scalar(c)) => {
            let sign = if minus { '-' } else { '+' };
            let c = if *c == Scalar::integer(1) { String::new() } else { format!("{}*", bracketed(c)) };
            let with = |matrix: &str| match left {
                Value::Scalar(_) if minus => format!("{c}{matrix} - A"),
                _ => format!("A {sign} {c}{matrix}"),
            };
            let everywhere = with(&format!("ones({}, {})", a.rows(), a.cols()));
            Err(Error::new(refusal()).hint(match a.rows() == a.cols() {
                true => prose!("for the diagonal write ", ["{}", with("I")], "; for every entry, {everywhere}"),
                false => prose!("for every entry, write ", ["{everywhere}"]),
            }))
        }
        _ => Err(Error::new(refusal()).hint("I is square, and fits only a square matrix")),
    }
}

fn bracketed(c: &Scalar) -> String {
    let text = c.brief();
    if text.contains([' ', '-']) { format!("({text})") } else { text }
}

pub fn negate(value: &Value, ctl: &Control) -> Result<Value> {
    match value.plain() {
        Value::Scalar(_) | Value::Identity(_) => value.map(ctl, |a| Ok(a.neg())),
        _ => multiply(&Scalar::integer(-1).into(), value, ctl),
    }
}

fn scale(c: &Scalar, a: &AnyMatrix, ctl: &Control) -> Result<Value> {
    Value::matrix(a.scale(c, ctl)?, ctl)
}

pub fn check_product(a: &AnyMatrix, b: &AnyMatrix) -> Result<()> {
    if a.cols() == b.rows() {
        return Ok(());
    }
    let error = Error::new(format!("cannot multiply a {} matrix by a {} matrix", a.size(), b.size())).hint(format!(
        "the left one needs as many columns as the right one has rows, and these are {} and {}",
        a.cols(),
        b.rows()
    ));
    Err(match a.shape() == b.shape() && a.rows().min(a.cols()) == 1 {
        true => error.hint(prose!(
            ["dot(u, v)"],
            " is the dot product of two vectors, and ",
            ["cross(u, v)"],
            " their cross product"
        )),
        false => error,
    })
}

/// A 1×1 matrix serves as its entry in a product or a quotient that is otherwise undefined.
fn as_scalar(value: &Value) -> Value {
    match value {
        Value::Matrix(a) if a.shape() == (1, 1) => a.entry(0, 0).into(),
        _ => value.clone(),
    }
}

/// `left·right`: the product, or where two vectors have none, their dot product.
pub fn dot(left: &Value, right: &Value, ctl: &Control) -> Result<Value> {
    match (left.laid_like(right, ctl)?, right.laid_like(left, ctl)?) {
        (Value::Matrix(u), Value::Matrix(v)) if u.cols() != v.rows() && u.is_vector() && u.shape() == v.shape() => {
            Ok(u.dot(&v, ctl)?.into())
        }
        _ => multiply(left, right, ctl),
    }
}

/// `left × right`: the cross product of two vectors of three entries, and otherwise the product.
pub fn cross(left: &Value, right: &Value, ctl: &Control) -> Result<Value> {
    let is_spatial = |v: &AnyMatrix| v.is_vector() && v.area() == 3;
    match (left.laid_like(right, ctl)?, right.laid_like(left, ctl)?) {
        (Value::Matrix(u), Value::Matrix(v)) if is_spatial(&u) && is_spatial(&v) => {
            if u.shape() != v.shape() {
                return Err(Error::new("× has two readings between a row and a column of three entries").hint(prose!(
                    "write ",
                    ["cross(u, v)"],
                    " for the cross product, or ",
                    ["u*v"],
                    " for the product of matrices"
                )));
            }
            let product = Value::matrix(u.cross(&v, ctl)?, ctl)?;
            if left.as_entries().and(right.as_entries()).is_some() { product.into_entries() } else { Ok(product) }
        }
        _ => multiply(left, right, ctl),
    }
}

/// The factors of a product, with a tuple as the row or the column that fits.
pub fn laid_for_product(left: &Value, right: &Value, ctl: &Control) -> Result<[Value; 2]> {
    if left.as_entries().and(right.as_entries()).is_some() {
        return Err(Error::new("a product of two vectors has several readings").hint(prose!(
            "write ",
            ["dot(u, v)"],
            " for the dot product, or ",
            ["cross(u, v)"],
            " for the cross product"
        )));
    }
    let has_one =
        |side: &Value, count: fn(&AnyMatrix) -> usize| matches!(side.plain(), Value::Matrix(a) if count(a) == 1);
    // The transpose of a tuple u is a column, though it is a row to whoever takes u for a column.
    let is_column = |side: &Value| has_one(side, AnyMatrix::cols) && !has_one(side, AnyMatrix::rows);
    if left.as_entries().is_some() && is_column(right) || is_column(left) && right.as_entries().is_some() {
        return Err(Error::new("a product of a tuple and a column may be the inner one or the outer one").hint(
            prose!(
                "write ",
                ["dot(u, v)"],
                " for the dot product, or write the vectors as columns, as in ",
                ["[1; 2]*[3; 4]'"]
            ),
        ));
    }
    Ok([left.laid(!has_one(right, AnyMatrix::rows), ctl)?, right.laid(has_one(left, AnyMatrix::cols), ctl)?])
}

pub fn multiply(left: &Value, right: &Value, ctl: &Control) -> Result<Value> {
    match (left.plain(), right.plain()) {
        (Value::Scalar(c) | Value::Identity(c), v) | (v, Value::Scalar(c) | Value::Identity(c))
            if v.as_entries().is_some() =>
        {
            v.map(ctl, |a| a.mul(c, ctl))
        }
        _ => laid_for_product(left, right, ctl).and_then(|[left, right]| multiply_plain(&left, &right, ctl)),
    }
}

fn multiply_plain(left: &Value, right: &Value, ctl: &Control) -> Result<Value> {
    match (left, right) {
        (Value::Matrix(a), Value::Matrix(b)) if a.cols() != b.rows() && [a.shape(), b.shape()].contains(&(1, 1)) => {
            multiply(&as_scalar(left), &as_scalar(right), ctl)
        }
        (Value::Matrix(a), Value::Matrix(b)) => {
            check_product(a, b)?;
            Value::matrix(a.mul(b, ctl)?, ctl)
        }
        (Value::Matrix(a), Value::Scalar(c) | Value::Identity(c))
        | (Value::Scalar(c) | Value::Identity(c), Value::Matrix(a)) => scale(c, a, ctl),
        (Value::Scalar(a), Value::Scalar(b)) => Ok(a.mul(b, ctl)?.into()),
        (Value::Scalar(a) | Value::Identity(a), Value::Scalar(b) | Value::Identity(b)) => {
            Ok(Value::Identity(a.mul(b, ctl)?))
        }
        _ => Err(if left.ring().is_some() { right } else { left }.no_arithmetic()),
    }
}

pub fn divide(left: &Value, right: &Value, ctl: &Control) -> Result<Value> {
    let (left, right) = (left.plain(), right.plain());
    match (left, right) {
        (_, Value::Scalar(c)) if left.as_entries().is_some() => left.map(ctl, |a| a.div(c, ctl)),
        (other @ (Value::Tuple(_) | Value::Space(_) | Value::Set(_)), _)
        | (_, other @ (Value::Boolean(_) | Value::Tuple(_) | Value::Space(_) | Value::Set(_) | Value::Known(_))) => {
            Err(other.no_arithmetic())
        }
        (_, Value::Matrix(b)) if b.shape() == (1, 1) => divide(&as_scalar(left), &as_scalar(right), ctl),
        (Value::Scalar(_), Value::Identity(_)) => {
            Err(Error::new("cannot divide by a matrix").hint(two_meanings_of_i()))
        }
        (_, Value::Matrix(_) | Value::Identity(_)) => Err(Error::new("cannot divide by a matrix").hint(prose!(
            "the order matters: write ",
            ["A*inv(B)"],
            " or ",
            ["inv(B)*A"]
        ))),
        (Value::Matrix(a), Value::Scalar(c)) => {
            let common = a.ring().join(&c.ring())?;
            match c.image(&common, ctl)?.inverse(ctl) {
                Ok(inverse) => scale(&inverse, a, ctl),
                // Mod a composite, a polynomial with no inverse may still divide each entry.
                Err(_) if c.ring().has_indeterminates() => left.map(ctl, |a| a.div(c, ctl)),
                Err(error) => Err(error),
            }
        }
        (_, Value::Scalar(c)) => left.map(ctl, |a| a.div(c, ctl)),
    }
}

pub fn exponent(value: &Value) -> Result<&num_bigint::BigInt> {
    match value {
        Value::Scalar(Scalar::Integer(k)) => Ok(k),
        Value::Identity(_) => {
            Err(Error::new("an exponent must be a scalar, and this is a matrix").hint(two_meanings_of_i()))
        }
        Value::Matrix(_) => Err(Error::new("an exponent must be a scalar, and this is a matrix")
            .hint(prose!("only e takes a matrix; for another base, write ", ["exp(log(2)*A)"]))),
        _ => Err(Error::new(format!("an exponent must be an integer here, and this is {}", value.description()))),
    }
}

/// The power of a matrix as a function of it, if the exponent is a scalar and no integer.
pub fn as_function(base: &Value, exponent: &Value) -> Result<Option<Function>> {
    match (base, exponent) {
        (_, Value::Scalar(Scalar::Integer(_))) => Ok(None),
        (Value::Matrix(_) | Value::Identity(_), Value::Scalar(t)) if *t == Scalar::indeterminate(Symbol::t()) => {
            Err(Error::new("the exponent t has two readings on a matrix: the transpose, and a power").hint(prose!(
                "a transpose is written ",
                ["A^T"],
                " or A', and a power with another letter"
            )))
        }
        (Value::Matrix(_) | Value::Identity(_), Value::Scalar(k)) => Ok(Some(Function::Power(k.clone()))),
        _ => Ok(None),
    }
}

pub fn apply(f: &Function, base: &Value, notes: &mut Notes, ctl: &Control) -> Result<Value> {
    if let (Value::Identity(c), Function::Power(exponent)) = (base, f) {
        notes.conditions.assume_exponent(c, exponent, ctl)?;
    }
    let Value::Matrix(a) = base else { return base.map(ctl, |c| f.taylor(c, 0, ctl)) };
    base.check_walkable(f.name())?;
    linear::check_square(a, f.name())?;
    Value::matrix(functions::of_matrix(f, a, notes, ctl)?, ctl)
}

pub fn power(base: &Value, k: &num_bigint::BigInt, ctl: &Control) -> Result<Value> {
    match base {
        Value::Matrix(a) => Value::matrix(a.pow(k, ctl)?, ctl),
        Value::Scalar(_) | Value::Identity(_) => base.map(ctl, |a| a.pow(k, ctl)),
        Value::Known(known) => power(&known.plain, k, ctl),
        Value::Boolean(_) | Value::Tuple(_) | Value::Space(_) | Value::Set(_) => Err(base.no_arithmetic()),
    }
}

pub fn transpose(value: &Value, ctl: &Control) -> Result<Value> {
    match value {
        Value::Matrix(a) => Value::matrix(a.transpose(), ctl),
        Value::Identity(_) => Ok(value.clone()),
        // A book writes a column as (1, 2)ᵀ.
        Value::Tuple(_) if value.as_entries().is_some() => value.laid(false, ctl),
        _ => Err(Error::new(format!("only a matrix has a transpose, and this is {}", value.description()))
            .hint(prose!("a transpose binds tighter than ^, so that of a power is written ", ["(A^2)'"]))),
    }
}
