//! Decompositions: any parts will do that have the right forms, and satisfy the equation.

use super::{Mark, are_equal, in_order, require, right, unclear, wrong, wrong_shape};
use crate::base::{Control, Result, unless_refused};
use crate::eval::call::Call;
use crate::linear;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::value::Value;

/// The matrices of an answer with these labels.
fn matrices<const N: usize>(labels: [&str; N], answer: &Value) -> Option<[AnyMatrix; N]> {
    let matrix = |part: &Value| if let Value::Matrix(a) = part.plain() { Some(AnyMatrix::clone(a)) } else { None };
    in_order(labels.into_iter().map(Some), answer)?.iter().map(matrix).collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// Binds the parts of the answer, or returns the mark for a wrong shape.
macro_rules! parts {
    ($($name:ident: $label:literal),+ = $answer:expr) => {
        let Some([$($name),+]) = matrices([$($label),+], $answer) else {
            return wrong_shape(&format!("a tuple of the matrices ({})", [$($label),+].join(", ")), $answer);
        };
    };
}

/// Why the products of the two lists are not equal, if they are not.
fn mismatch(equation: [&str; 2], sides: [&[&AnyMatrix]; 2], ctl: &Control) -> Result<Option<String>> {
    let product = |all: &[&AnyMatrix]| match all.windows(2).all(|pair| pair[0].cols() == pair[1].rows()) {
        true => all[1..].iter().try_fold(all[0].clone(), |product, a| product.mul(a, ctl)).map(Some),
        false => Ok(None),
    };
    let [left, right] = equation;
    Ok(match product(sides[0])?.zip(product(sides[1])?).filter(|(a, b)| a.shape() == b.shape()) {
        None => Some(format!("the sizes do not fit {left} = {right}")),
        Some((a, b)) => a
            .first_difference(&b, ctl)?
            .map(|(i, j)| format!("{left} and {right} differ in row {}, column {}", i + 1, j + 1)),
    })
}

fn holds(equation: [&str; 2], sides: [&[&AnyMatrix]; 2], ctl: &Control) -> Result<Mark> {
    mismatch(equation, sides, ctl)?.map_or_else(|| right(""), wrong)
}

fn is_zero_where(a: &AnyMatrix, test: impl Fn(usize, usize) -> bool) -> bool {
    (0..a.rows()).all(|i| (0..a.cols()).all(|j| !test(i, j) || a.entry(i, j).is_zero()))
}

fn is_diagonal(a: &AnyMatrix) -> bool {
    is_zero_where(a, |i, j| i != j)
}

fn diagonal(a: &AnyMatrix) -> Vec<Scalar> {
    (0..a.rows().min(a.cols())).map(|k| a.entry(k, k)).collect()
}

fn is_orthonormal(q: &AnyMatrix, ctl: &Control) -> Result<bool> {
    are_equal(&q.hermitian(ctl)?.mul(q, ctl)?, &AnyMatrix::scalar(&Scalar::integer(1), q.cols(), ctl)?, ctl)
}

fn is_not_negative(a: &Scalar, ctl: &Control) -> Result<bool> {
    Ok(a.is_real(ctl)? && a.sign(ctl)?.is_ge())
}

/// Whether P takes A to B, whose form has been tested.
fn conjugates(a: &AnyMatrix, [p, b]: [&AnyMatrix; 2], [first, second]: [&str; 2], ctl: &Control) -> Result<Mark> {
    require!(p.shape() == a.shape() && b.shape() == a.shape(), "{first} and {second} must be {} matrices", a.size());
    let (left, right_side) = (a.mul(p, ctl)?, p.mul(b, ctl)?);
    for j in 0..a.cols() {
        let is_kept = are_equal(&left.column(j, ctl)?, &right_side.column(j, ctl)?, ctl)?;
        require!(is_kept, "A·{first} and {first}·{second} differ in column {}", j + 1);
    }
    require!(!linear::det(p, ctl)?.is_zero(), "the columns of {first} are dependent");
    right("")
}

pub fn diagonalize(c: &mut Call, answer: &Value) -> Result<Mark> {
    let a = c.square(0)?;
    let mut answer = answer.clone();
    if let Some([p, d, inverse]) = matrices(["P", "D", ""], &answer) {
        let identity = AnyMatrix::scalar(&Scalar::integer(1), a.rows(), c.ctl)?;
        require!(
            mismatch(["", ""], [&[&p, &inverse], &[&identity]], c.ctl)?.is_none(),
            "the third part is not the inverse of P"
        );
        answer = Value::list([c.result(p)?, c.result(d)?])?;
    }
    parts!(p: "P", d: "D" = &answer);
    require!(is_diagonal(&d), "D is not diagonal");
    conjugates(&a, [&p, &d], ["P", "D"], c.ctl)
}

pub fn spectral(a: &AnyMatrix, answer: &Value, ctl: &Control) -> Result<Mark> {
    parts!(q: "Q", d: "D" = answer);
    require!(is_diagonal(&d), "D is not diagonal");
    require!(is_orthonormal(&q, ctl)?, "the columns of Q are not orthonormal");
    conjugates(a, [&q, &d], ["Q", "D"], ctl)
}

/// The eigenvalue and the size of each block, if it is in Jordan form. The ones may stand below the diagonal.
fn blocks(j: &AnyMatrix, ctl: &Control) -> Result<Option<Vec<(Scalar, usize)>>> {
    let upper = if is_zero_where(j, |i, k| i > k) { j.clone() } else { j.transpose() };
    if j.rows() != j.cols() || !is_zero_where(&upper, |i, k| k != i && k != i + 1) {
        return Ok(None);
    }
    let mut all: Vec<(Scalar, usize)> = Vec::new();
    for (k, value) in diagonal(j).into_iter().enumerate() {
        match all.last_mut().filter(|_| !upper.entry(k.saturating_sub(1), k).is_zero()) {
            None => all.push((value, 1)),
            Some((own, size)) if upper.entry(k - 1, k).is_one() && own.equals(&value, ctl)? => *size += 1,
            Some(_) => return Ok(None),
        }
    }
    Ok(Some(all))
}

/// (P, J), or J alone. The blocks may stand in any order.
pub fn jordan(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, a) = (c.ctl, c.square(0)?);
    let Value::Matrix(j) = answer.plain() else {
        parts!(p: "P", j: "J" = answer);
        require!(blocks(&j, ctl)?.is_some(), "J is not in Jordan form");
        return conjugates(&a, [&p, &j], ["P", "J"], ctl);
    };
    require!(j.shape() == a.shape(), "J must be a {} matrix", a.size());
    parts!(_p: "P", ours: "J" = &c.run()?);
    let Some((theirs, mut ours)) = blocks(j, ctl)?.zip(blocks(&ours, ctl)?) else {
        return wrong("this is not in Jordan form");
    };
    for (value, size) in theirs {
        let alike = ours
            .iter()
            .map(|(own, length)| Ok(*length == size && own.equals(&value, ctl)?))
            .collect::<Result<Vec<_>>>()?;
        let Some(k) = alike.iter().position(|&is_alike| is_alike) else {
            return wrong(format!("a block of size {size} for {} does not belong in it", value.brief()));
        };
        ours.remove(k);
    }
    right("")
}

/// A form that books lay out in several ways. Ours and its transpose are known to be right.
pub fn canonical(c: &mut Call, answer: &Value, label: &'static str) -> Result<Mark> {
    let (ctl, a) = (c.ctl, c.square(0)?);
    let Some([p, form]) = matrices(["P", label], answer) else {
        return wrong_shape(&format!("a tuple of the matrices (P, {label})"), answer);
    };
    let mark = conjugates(&a, [&p, &form], ["P", label], ctl)?;
    let Some([_, ours]) = matrices(["P", label], &c.run()?) else { return Ok(mark) };
    match mark.reason.is_empty() && !are_equal(&ours, &form, ctl)? && !are_equal(&ours.transpose(), &form, ctl)? {
        true => unclear(format!("A·P = P·{label} holds, but {label} is not laid out as here")),
        false => Ok(mark),
    }
}

/// Thin or full.
pub fn qr(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, a) = (c.ctl, c.matrix(0)?);
    parts!(q: "Q", r: "R" = answer);
    require!(is_orthonormal(&q, ctl)?, "the columns of Q are not orthonormal");
    require!(is_zero_where(&r, |i, j| i > j), "R is not upper triangular");
    holds(["A", "Q·R"], [&[&a], &[&q, &r]], ctl)
}

/// Thin or full.
pub fn svd(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, a) = (c.ctl, c.matrix(0)?);
    parts!(u: "U", s: "S", v: "V" = answer);
    require!(is_diagonal(&s), "S is not diagonal");
    for value in diagonal(&s) {
        require!(is_not_negative(&value, ctl)?, "a singular value is real, and not negative");
    }
    require!(is_orthonormal(&u, ctl)?, "the columns of U are not orthonormal");
    if let Some(why) = mismatch(["A", "U·S·V^H"], [&[&a], &[&u, &s, &v.hermitian(ctl)?]], ctl)? {
        require!(mismatch(["", ""], [&[&a], &[&u, &s, &v]], ctl)?.is_some(), "the third part is the transpose of V");
        return wrong(why);
    }
    require!(is_orthonormal(&v, ctl)?, "the columns of V are not orthonormal");
    for pair in diagonal(&s).windows(2) {
        if pair[0].compare(&pair[1], ctl)?.is_lt() {
            return right("most books would put the singular values in falling order");
        }
    }
    right("")
}

/// Whether it is an LU decomposition whose P is not I.
pub fn needs_swaps(ours: &Value) -> bool {
    let has_l = matches!(ours, Value::Tuple(own) if own.parts().iter().any(|part| part.label.as_deref() == Some("L")));
    has_l && matrices(["P", "L", "U"], ours).is_some_and(|[p, ..]| !is_diagonal(&p))
}

/// With or without P, and with either factor scaled.
pub fn lu(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, a) = (c.ctl, c.matrix(0)?);
    let identity = AnyMatrix::scalar(&Scalar::integer(1), a.rows(), ctl)?;
    let without_swaps = matrices(["L", "U"], answer).map(|[l, u]| [identity.clone(), l, u]);
    let left = if without_swaps.is_some() { "A" } else { "P·A" };
    let Some([p, l, u]) = without_swaps.or(matrices(["P", "L", "U"], answer)) else {
        return wrong_shape("a tuple of the matrices (L, U) or (P, L, U)", answer);
    };
    let is_permutation = p.scalars().all(|entry| entry.is_zero() || entry.is_one())
        && p.scalars().filter(Scalar::is_one).count() == a.rows()
        && are_equal(&p.mul(&p.transpose(), ctl)?, &identity, ctl)?;
    require!(is_permutation, "P is no permutation matrix of {} rows", a.rows());
    require!(is_zero_where(&l, |i, j| i < j), "L is not lower triangular");
    require!(is_zero_where(&u, |i, j| i > j), "U is not upper triangular");
    match mismatch([left, "L·U"], [&[&p, &a], &[&l, &u]], ctl)? {
        Some(_) if mismatch(["", ""], [&[&a], &[&p, &l, &u]], ctl)?.is_none() => right("as A = P·L·U"),
        why => why.map_or_else(|| right(""), wrong),
    }
}

pub fn ldl(a: &AnyMatrix, answer: &Value, ctl: &Control) -> Result<Mark> {
    parts!(l: "L", d: "D" = answer);
    require!(
        is_zero_where(&l, |i, j| i < j) && diagonal(&l).iter().all(Scalar::is_one),
        "L is not lower triangular with ones on its diagonal"
    );
    require!(is_diagonal(&d), "D is not diagonal");
    let adjoint = if a.ring().moduli().is_some() { l.transpose() } else { l.hermitian(ctl)? };
    holds(["A", "L·D·L^H"], [&[a], &[&l, &d, &adjoint]], ctl)
}

/// The lower factor, or the upper one that many books take.
pub fn cholesky(a: &AnyMatrix, answer: &Value, ctl: &Control) -> Result<Mark> {
    let Value::Matrix(given) = answer.plain() else { return wrong_shape(&format!("a {} matrix", a.size()), answer) };
    let l = if is_zero_where(given, |i, j| i < j) { AnyMatrix::clone(given) } else { given.hermitian(ctl)? };
    require!(is_zero_where(&l, |i, j| i < j), "this is not triangular");
    for entry in diagonal(&l).iter().filter(|entry| entry.is_constant()) {
        require!(is_not_negative(entry, ctl)?, "its diagonal must be real, and not negative");
    }
    holds(["A", "L·L^H"], [&[a], &[&l, &l.hermitian(ctl)?]], ctl)
}

/// Whether it and its inverse lie in the ring of A.
fn is_unimodular(u: &AnyMatrix, a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    let lies_in_ring = |entry: Scalar| match a.ring() {
        AnyRing::Integers(_) => entry.as_integer().is_some(),
        _ => entry.denominator().is_constant(),
    };
    let inverse = if u.rows() == u.cols() { unless_refused(linear::inverse(u, ctl))? } else { None };
    Ok(inverse.is_some_and(|inverse| u.scalars().chain(inverse.scalars()).all(lies_in_ring)))
}

pub fn hermite(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, a) = (c.ctl, c.matrix(0)?);
    parts!(u: "U", h: "H" = answer);
    parts!(_u: "U", ours: "H" = &c.run()?);
    require!(is_unimodular(&u, &a, ctl)?, "U is not invertible in the ring");
    require!(are_equal(&h, &ours, ctl)?, "H is not the Hermite form");
    holds(["U·A", "H"], [&[&u, &a], &[&h]], ctl)
}

fn reduced_basis(b: &AnyMatrix, ours: &AnyMatrix, ctl: &Control) -> Result<Mark> {
    require!(
        b.shape() == ours.shape() && b.is_rational(),
        "a basis of this lattice is a {} matrix of rationals",
        ours.size()
    );
    require!(linear::forms::lattices::is_reduced(b, ctl)?, "these rows are not LLL-reduced");
    for (from, to) in [(b, ours), (ours, b)] {
        let weights = linear::solve(&from.transpose(), &to.transpose(), &mut linear::Notes::default(), ctl)?;
        let is_whole = weights.is_some_and(|own| own.particular.scalars().all(|weight| weight.as_integer().is_some()));
        require!(is_whole, "these rows span another lattice");
    }
    right("")
}

pub fn lll(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (Value::Matrix(b), Value::Matrix(ours)) = (answer.plain(), c.run()?) else {
        return wrong_shape("a matrix", answer);
    };
    reduced_basis(b, &ours, c.ctl)
}

pub fn lll_transform(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, a) = (c.ctl, c.matrix(0)?);
    parts!(u: "U", b: "B" = answer);
    parts!(_u: "U", ours: "B" = &c.run()?);
    require!(u.scalars().all(|entry| entry.as_integer().is_some()), "U must hold integers");
    mismatch(["U·A", "B"], [&[&u, &a], &[&b]], ctl)?.map_or_else(|| reduced_basis(&b, &ours, ctl), wrong)
}

pub fn smith(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, a) = (c.ctl, c.matrix(0)?);
    parts!(u: "U", s: "S", v: "V" = answer);
    parts!(_u: "U", ours: "S", _v: "V" = &c.run()?);
    require!(is_unimodular(&u, &a, ctl)? && is_unimodular(&v, &a, ctl)?, "U and V must be invertible in the ring");
    require!(are_equal(&s, &ours, ctl)?, "S is not the Smith form");
    holds(["U·A·V", "S"], [&[&u, &a, &v], &[&s]], ctl)
}
