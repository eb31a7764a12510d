//! Questions with one answer, and the usual slips in them.

use num_bigint::BigInt;

use super::sets::meant;
use super::{Mark, are_equal, by_meaning, in_order, require, right, shape, unclear, wrong, wrong_shape};
use crate::base::{Control, Result, unless_refused};
use crate::eval::call::Call;
use crate::eval::verdict::Finding;
use crate::linear::{self, Notes};
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::{Value, compare};

const MOST_PLACES: u32 = 30;

/// `answer` as a matrix beside `ours`. A tuple is a row or a column, and 0 and I take their size.
fn laid(ours: &Value, answer: &Value, ctl: &Control) -> Result<Option<AnyMatrix>> {
    let (rows, cols) = if let Value::Matrix(a) = ours.plain() { a.shape() } else { (1, 1) };
    Ok(match (answer.plain(), answer.as_entries()) {
        (Value::Matrix(a), _) if a.area() + rows * cols > 0 => Some(AnyMatrix::clone(a)),
        (Value::Matrix(_), _) => Some(AnyMatrix::from_scalars(rows, cols, &[], ctl)?),
        (Value::Identity(c), _) if rows == cols && !matches!(ours, Value::Scalar(_)) => {
            Some(AnyMatrix::scalar(c, rows, ctl)?)
        }
        (Value::Scalar(a), _) if a.is_zero() || rows * cols == 1 => {
            Some(AnyMatrix::from_scalars(rows, cols, &vec![a.clone(); rows * cols], ctl)?)
        }
        (_, Some(entries)) if rows.min(cols) == 1 && entries.len() == rows * cols => {
            Some(AnyMatrix::from_scalars(rows, cols, &entries, ctl)?)
        }
        _ => None,
    })
}

/// Our value and the answer as matrices, if both are scalars or matrices.
fn both(ours: &Value, answer: &Value, ctl: &Control) -> Result<Option<(AnyMatrix, AnyMatrix)>> {
    let is_numeric = matches!(ours.plain(), Value::Scalar(_) | Value::Matrix(_));
    Ok(laid(ours, ours, ctl)?.zip(laid(ours, answer, ctl)?).filter(|_| is_numeric))
}

/// The decimal places of `theirs`, if it is `ours` rounded or cut off there.
fn rounded_at(ours: &AnyMatrix, theirs: &AnyMatrix, ctl: &Control) -> Result<Option<u32>> {
    let power = |places: u32| Scalar::integer(BigInt::from(10).pow(places));
    let is_whole =
        |places| theirs.scalars().all(|a| a.mul(&power(places), ctl).is_ok_and(|a| a.as_integer().is_some()));
    let Some(places) = (0..=MOST_PLACES).find(|&places| is_whole(places)) else { return Ok(None) };
    for gap in ours.sub(theirs, ctl)?.scalars() {
        let size = gap.mul(&power(places), ctl).and_then(|gap| gap.abs(ctl)?.compare(&Scalar::integer(1), ctl));
        if !unless_refused(size)?.is_some_and(|size| size.is_lt()) {
            return Ok(None);
        }
    }
    Ok(Some(places))
}

/// Whether a list of numbers would be right, had it not been rounded.
pub fn is_rounded(ours: &AnyMatrix, theirs: &AnyMatrix, ctl: &Control) -> Result<bool> {
    Ok(ours.shape() == theirs.shape() && rounded_at(ours, theirs, ctl)?.is_some_and(|places| places > 0))
}

pub const ROUNDED: &str = "this is a rounded decimal, and the exact value is wanted";

/// The factor c with theirs = c·ours, if there is one and it is not 0.
pub fn ratio(ours: &AnyMatrix, theirs: &AnyMatrix, ctl: &Control) -> Result<Option<Scalar>> {
    let Some((a, b)) = ours.scalars().zip(theirs.scalars()).find(|(a, _)| !a.is_zero()) else { return Ok(None) };
    let Some(c) = unless_refused(b.div(&a, ctl))?.filter(|c| !c.is_zero()) else { return Ok(None) };
    Ok(are_equal(&ours.scale(&c, ctl)?, theirs, ctl)?.then_some(c))
}

pub fn equal(ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    if let Value::Tuple(own) = ours.plain() {
        let labels = own.parts().iter().map(|part| part.label.as_deref());
        let theirs = match answer.plain() {
            Value::Matrix(v) if v.is_vector() && ours.as_entries().is_some() => {
                Some(v.scalars().map(Value::from).collect())
            }
            _ => in_order(labels, answer).or_else(|| Some(vec![answer.clone()])),
        };
        let Some(theirs) = theirs.filter(|all| all.len() == own.parts().len()) else {
            return wrong_shape(&shape(ours), answer);
        };
        for (k, (part, given)) in own.parts().iter().zip(&theirs).enumerate() {
            let mark = by_meaning(&part.value, given, ctl)?;
            if mark.finding != Finding::Right {
                let name = part.label.clone().unwrap_or_else(|| format!("part {}", k + 1));
                return Ok(Mark { reason: format!("in {name}, {}", mark.reason), ..mark });
            }
        }
        return right("");
    }
    if let (Value::Boolean(a), Value::Boolean(b)) = (ours, answer) {
        return if a == b { right("") } else { wrong(format!("it is not {b}")) };
    }
    let Some((a, b)) = both(ours, answer, ctl)? else { return wrong_shape(&shape(ours), answer) };
    if are_equal(&a, &b, ctl)? {
        return right("");
    }
    let is_transposed = are_equal(&a.transpose(), &b, ctl)?;
    if a.shape() != b.shape() {
        let mark = wrong_shape(&shape(ours), answer)?;
        return wrong(mark.reason + if is_transposed { ", the transpose of the answer" } else { "" });
    }
    let gap = a.sub(&b, ctl)?;
    let off = Vec::from_iter(
        (0..a.area()).map(|k| (k / a.cols(), k % a.cols())).filter(|&(i, j)| !gap.entry(i, j).is_zero()),
    );
    require!(!is_transposed, "this is the transpose of the answer");
    require!(!a.add(&b, ctl)?.is_zero(), "the sign is wrong");
    require!(!is_rounded(&a, &b, ctl)?, "{ROUNDED}");
    require!(off.len() < 2 || ratio(&a, &b, ctl)?.is_none(), "every entry is off by the same factor");
    let Some(&(i, j)) = off.first().filter(|_| a.shape() != (1, 1)) else { return wrong("this is not the value") };
    let fault = if a.entry(i, j).add(&b.entry(i, j), ctl)?.is_zero() { "has the wrong sign" } else { "is off" };
    let others = match off.len() - 1 {
        0 => String::new(),
        1 => ", and one other is off too".into(),
        more => format!(", and {more} others are off too"),
    };
    wrong(format!("the entry in row {}, column {} {fault}{others}", i + 1, j + 1))
}

/// `mark`, unless it is wrong and the answer is this other value, which has a mark of its own.
pub fn unless_it_is(mark: Mark, answer: &Value, other: &Value, instead: Result<Mark>, ctl: &Control) -> Result<Mark> {
    let is_other = mark.finding == Finding::Wrong && equal(other, answer, ctl)?.finding == Finding::Right;
    if is_other { instead } else { Ok(mark) }
}

/// A vector that books write as a row or as a column.
pub fn entries(c: &mut Call, answer: &Value) -> Result<Mark> {
    match (c.run()?.plain(), answer.plain()) {
        (Value::Matrix(a), Value::Matrix(v)) if a.is_vector() && v.shape() == (a.cols(), a.rows()) => {
            meant(c, &c.result(v.transpose())?)
        }
        _ => meant(c, answer),
    }
}

/// A matrix of cofactors, or a multiple of one.
pub fn cofactors(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, mark) = (c.ctl, meant(c, answer)?);
    let unsigned = match c.run()? {
        Value::Matrix(a) => {
            let entry =
                |(k, a_k): (usize, Scalar)| if (k / a.cols() + k % a.cols()) % 2 == 1 { a_k.neg() } else { a_k };
            AnyMatrix::from_scalars(a.rows(), a.cols(), &Vec::from_iter(a.scalars().enumerate().map(entry)), ctl)?
        }
        _ => return Ok(mark),
    };
    unless_it_is(mark, answer, &c.result(unsigned)?, wrong("the cofactors lack their signs"), ctl)
}

pub fn inverse(c: &mut Call, answer: &Value) -> Result<Mark> {
    let mark = cofactors(c, answer)?;
    let (Value::Matrix(a), Finding::Wrong) = (c.value(0)?, mark.finding) else { return Ok(mark) };
    unless_it_is(mark, answer, &c.result(linear::adjoint(&a, c.ctl)?)?, wrong("the factor 1/det is missing"), c.ctl)
}

/// Many books mean the determinant.
pub fn minor(c: &mut Call, answer: &Value) -> Result<Mark> {
    match (c.run()?, answer) {
        (Value::Matrix(a), Value::Scalar(_)) if a.rows() == a.cols() => {
            equal(&linear::det(&a, c.ctl)?.into(), answer, c.ctl)
        }
        _ => meant(c, answer),
    }
}

/// A polynomial in a letter of the person's choice.
fn in_our_letter(c: &mut Call, answer: &Value) -> Result<Value> {
    let (given, ours) = (c.value(0)?.symbols(), c.run()?.symbols());
    match (&Vec::from_iter(&ours - &given)[..], &Vec::from_iter(&answer.symbols() - &given)[..], answer) {
        (&[own], &[theirs], Value::Scalar(p)) => Ok(p.substitute(theirs, &Scalar::indeterminate(own), c.ctl)?.into()),
        _ => Ok(answer.clone()),
    }
}

pub fn minpoly(c: &mut Call, answer: &Value) -> Result<Mark> {
    in_our_letter(c, answer).and_then(|answer| meant(c, &answer))
}

pub fn charpoly(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (answer, ours) = (in_our_letter(c, answer)?, c.run()?);
    let mark = equal(&ours, &answer, c.ctl)?;
    match ours {
        Value::Scalar(p) if c.square(0)?.rows() % 2 == 1 => {
            unless_it_is(mark, &answer, &p.neg().into(), right("as det(A - t*I)"), c.ctl)
        }
        _ => Ok(mark),
    }
}

/// An antiderivative may have any constant.
pub fn integral(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, e) = (c.ctl, c.value(0)?);
    if c.count() > 2 || both(&e, answer, ctl)?.is_none() {
        return meant(c, answer);
    }
    let x = c.variable(1, &e.symbols())?;
    let mark = equal(&e, &answer.map(ctl, |a| a.derivative(x, ctl))?, ctl)?;
    if mark.finding == Finding::Right { Ok(mark) } else { wrong("its derivative is not the integrand") }
}

/// A gcd or an lcm of polynomials, which any constant may multiply.
pub fn associate(c: &mut Call, answer: &Value) -> Result<Mark> {
    match both(&c.run()?, answer, c.ctl)? {
        Some((a, b))
            if a.ring().has_indeterminates() && ratio(&a, &b, c.ctl)?.is_some_and(|factor| factor.is_constant()) =>
        {
            right("")
        }
        _ => meant(c, answer),
    }
}

pub fn square_root(c: &mut Call, answer: &Value) -> Result<Mark> {
    let mark = meant(c, answer)?;
    match (c.value(0)?, answer.plain(), mark.finding) {
        (Value::Matrix(a), Value::Matrix(b), Finding::Wrong)
            if a.shape() == b.shape() && are_equal(&b.mul(b, c.ctl)?, &a, c.ctl)? =>
        {
            unclear("it is a square root, but not the principal one")
        }
        _ => Ok(mark),
    }
}

pub fn inner(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (mark, ctl) = (meant(c, answer)?, c.ctl);
    let other = right("with the conjugate on the second vector, as many books have it");
    unless_it_is(mark, answer, &c.run()?.map(ctl, |a| a.conj(ctl))?, other, ctl)
}

pub fn angle(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (mark, ctl) = (meant(c, answer)?, c.ctl);
    let half_turn = Scalar::integer(-1).through(crate::closed::logarithms::acos, ctl)?;
    let degrees = c.run()?.map(ctl, |a| a.mul(&Scalar::integer(180), ctl)?.div(&half_turn, ctl))?;
    unless_it_is(mark, answer, &degrees, right("in degrees"), ctl)
}

/// Books lay a companion matrix out in four ways.
pub fn companion(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (mut mark, ctl) = (meant(c, answer)?, c.ctl);
    let Value::Matrix(a) = c.run()? else { return Ok(mark) };
    let backwards = Vec::from_iter((0..a.rows()).rev());
    let turned = a.submatrix(&backwards, &backwards, ctl)?;
    for other in [a.transpose(), turned.transpose(), turned] {
        mark = unless_it_is(mark, answer, &c.result(other)?, right("in another of the usual layouts"), ctl)?;
    }
    Ok(mark)
}

/// Each entry is exact, or agrees to the digits that were asked for.
pub fn digits(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, ours) = (c.ctl, c.run()?.into_plain());
    let (mark, count) = (entries(c, answer)?, if c.count() > 1 { c.integer(1)? } else { 6.into() });
    let (Finding::Wrong, Some((a, b))) =
        (mark.finding, both(&ours, answer, ctl)?.filter(|(a, b)| a.shape() == b.shape()))
    else {
        return if mark.finding == Finding::Wrong
            && both(&ours, answer, ctl)?.is_none()
            && ours.scalars().len() == answer.scalars().len()
        {
            unclear("decimals are judged only in a scalar or a matrix")
        } else {
            Ok(mark)
        };
    };
    // Half a unit in the last place is at most this share of the number.
    let share = Scalar::integer(10).pow(&-count, ctl)?.mul(&Scalar::integer(5), ctl)?;
    let mut is_close = true;
    for (exact, gap) in a.scalars().zip(a.sub(&b, ctl)?.scalars()) {
        is_close &= gap.abs(ctl)?.compare(&exact.abs(ctl)?.mul(&share, ctl)?, ctl)?.is_le();
    }
    match rounded_at(&a, &b, ctl)? {
        _ if is_close => right("as near as those digits ask"),
        Some(_) => wrong("it is near, but not to the digits that were asked for"),
        None if c.run()?.meaning().is_some() => {
            unclear("these decimals differ from ours, perhaps only in their order or scale")
        }
        None => Ok(mark),
    }
}

pub fn factors(c: &mut Call, answer: &Value) -> Result<Mark> {
    match compare::difference(&c.run()?, answer, c.ctl)? {
        None => unclear("it multiplies out rightly, but whether each factor is irreducible is not judged"),
        Some(_) => wrong("it does not multiply out to what was given"),
    }
}

pub fn drawn(_: &mut Call, _: &Value) -> Result<Mark> {
    unclear("the question is drawn at random; give its value a name first")
}

/// Any echelon form, or with `is_reduced` the reduced one.
fn echelon_form(c: &mut Call, answer: &Value, is_reduced: bool) -> Result<Mark> {
    let (ctl, ours) = (c.ctl, c.run()?);
    let Some((a, b)) = both(&ours, answer, ctl)?.filter(|(a, b)| a.shape() == b.shape()) else {
        return wrong_shape(&shape(&ours), answer);
    };
    require!(b.is_echelon(), "this is not in echelon form, from row {} on", b.settled_pivots().len() + 1);
    if is_reduced {
        require!(
            b.is_reduced_echelon(),
            "this is an echelon form, but not reduced: each pivot must be 1, alone in its column"
        );
        return equal(&ours, answer, ctl);
    }
    let reduced = |a| linear::rref(a, "ref", &mut Notes::default(), ctl).map(|(form, _)| form);
    require!(are_equal(&reduced(&a)?, &reduced(&b)?, ctl)?, "it is in echelon form, but no row operations lead to it");
    right("")
}

pub fn echelon(c: &mut Call, answer: &Value) -> Result<Mark> {
    echelon_form(c, answer, false)
}

pub fn reduced_echelon(c: &mut Call, answer: &Value) -> Result<Mark> {
    echelon_form(c, answer, true)
}
