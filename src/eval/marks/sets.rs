//! Answers that stand for a set: a basis, a general solution, a list of numbers.

use super::unique::{ROUNDED, is_rounded};
use super::{Mark, require, right, shape, unclear, wrong, wrong_shape};
use crate::base::{Control, Result, unless_refused};
use crate::eval::call::Call;
use crate::eval::verdict::Finding;
use crate::linear::spaces::{Family, Shape, Space};
use crate::linear::{self, Notes};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Relation;
use crate::value::lists::{Item, List, Reader, Role};
use crate::value::sets::Solutions;
use crate::value::{Meaning, Part, Value, compare};

const UNSOLVED: &str = "it does not solve the equations";

pub fn meant(c: &mut Call, answer: &Value) -> Result<Mark> {
    super::by_meaning(&c.run()?, answer, c.ctl)
}

/// The vectors of the answer, and before them those of `like`, in one space. `None` if they lie in none.
pub fn listed(like: &Family, answer: &Value, ctl: &Control) -> Result<Option<[Family; 2]>> {
    let answer = match (answer.plain(), like.shape) {
        (Value::Matrix(a), _) if a.rows() * a.cols() == 0 => return Ok(Some([like.clone(), like.chosen(&[], ctl)?])),
        (Value::Matrix(a), Shape::Matrix(rows, cols)) if like.shape.is_line() && !answer.is_subspace() => {
            let (length, has_rows) = (rows * cols, rows == 1 && cols > 1);
            let is_by_rows = a.cols() == length && (has_rows || a.rows() != length);
            let entries = if is_by_rows { a.transpose() } else { AnyMatrix::clone(a) };
            return Ok((entries.rows() == length).then(|| [like.clone(), like.with_entries(entries)]));
        }
        _ => answer.clone(),
    };
    let list = |value| List { items: vec![Item { value, span: None, is_by_rows: false }], role: Role::Ordered };
    let lists = [list(Space::of_basis(like.clone()).into()), list(answer)];
    let read = unless_refused(Reader::new("check", None, ctl).read(&lists, &mut Notes::default()))?;
    Ok(read.and_then(|both| both.try_into().ok()))
}

/// A list must be a basis. A span, or a vector with parameters, need only give the same set.
pub fn basis(ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    let (notes, what) = (&mut Notes::default(), "check");
    let Some(space) = ours.subspace() else { return unclear("this is no subspace") };
    let is_one_vector = answer.as_entries().is_some() || matches!(answer.plain(), Value::Matrix(v) if v.is_vector());
    let has_parameters = is_one_vector
        && space.shape.is_line()
        && !space.has_variables()
        && answer.symbols().iter().any(|x| !x.is_pi() && !ours.symbols().contains(x));
    if space.entries.is_zero() && !answer.any_scalar(&mut |a| !a.is_zero()) && !matches!(answer, Value::Boolean(_)) {
        return right("the space holds only 0");
    }
    let Some([space, theirs]) = listed(&space, answer, ctl)? else {
        return wrong(format!("each must be {}, and this is {}", space.shape.description(), shape(answer)));
    };
    if has_parameters && compare::holds(ours, Relation::Equal, answer, notes, ctl)? {
        return right("");
    }
    for j in 0..theirs.count() {
        let name = if theirs.count() == 1 { "this vector".into() } else { format!("v{}", j + 1) };
        require!(space.spans(&theirs.chosen(&[j], ctl)?, what, notes, ctl)?, "{name} does not lie in the space");
    }
    if !answer.is_subspace() && !has_parameters && !linear::is_composite(&space.entries.ring()) {
        require!(theirs.count() != 1 || !theirs.entries.is_zero(), "0 is in no basis");
        require!(
            theirs.dimension(what, notes, ctl)? == theirs.count(),
            "they lie in the space, but these are dependent"
        );
    }
    require!(theirs.spans(&space, what, notes, ctl)?, "they lie in the space, but are too few to span it");
    right("")
}

/// Any basis of the span of the arguments.
pub fn basis_of_span(c: &mut Call, answer: &Value) -> Result<Mark> {
    let family = c.family(0..c.count(), Role::Spanning)?;
    basis(&Space::of_basis(family).into(), answer, c.ctl)
}

/// A null space, whose vectors A must take to 0.
pub fn nullspace(c: &mut Call, answer: &Value) -> Result<Mark> {
    let mark = meant(c, answer)?;
    let (None, Some(space), Finding::Wrong) = (c.function(0), c.run()?.subspace(), mark.finding) else {
        return Ok(mark);
    };
    let (Value::Matrix(a), Some([_, theirs])) = (c.value(0)?, listed(&space, answer, c.ctl)?) else { return Ok(mark) };
    let Some(images) = unless_refused(a.mul(&theirs.entries, c.ctl))? else { return Ok(mark) };
    match (0..images.cols()).find(|&j| (0..images.rows()).any(|i| !images.entry(i, j).is_zero())) {
        Some(j) if images.cols() > 1 => wrong(format!("A·v{} is not zero", j + 1)),
        Some(_) => wrong("A·v is not zero"),
        None => Ok(mark),
    }
}

/// `answer`, in which a free unknown that it leaves out stands for itself.
fn completed(ours: &Value, answer: &Value) -> Result<Value> {
    let (Value::Tuple(own), Value::Tuple(theirs)) = (ours.plain(), answer) else { return Ok(answer.clone()) };
    let find = |parts: &[Part], label: &Option<String>| {
        parts.iter().find(|part| label.is_some() && part.label == *label).cloned()
    };
    let part = |own: &Part| {
        find(theirs.parts(), &own.label).or_else(|| {
            let letter = Symbol::named(own.label.as_ref()?)?;
            Some(Part { label: own.label.clone(), value: Scalar::indeterminate(letter).into() })
        })
    };
    let is_ours = theirs.parts().iter().all(|part| find(own.parts(), &part.label).is_some());
    own.parts()
        .iter()
        .map(part)
        .collect::<Option<Vec<_>>>()
        .filter(|_| is_ours)
        .map_or(Ok(answer.clone()), Value::tuple)
}

pub fn solutions(ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    let (answer, notes) = (completed(ours, answer)?, &mut Notes::default());
    let is_set = answer.is_subspace() || answer.set_letters().is_some();
    let is_sizeless = matches!(&answer, Value::Scalar(a) if a.is_zero()) || matches!(answer, Value::Identity(_));
    if !is_set && !is_sizeless && answer.scalars().len() != ours.scalars().len() {
        let lone = if let Value::Tuple(own) = ours.plain() {
            own.values().next().filter(|_| own.parts().len() == 1)
        } else {
            None
        };
        return wrong_shape(&shape(lone.unwrap_or(ours)), &answer);
    }
    if compare::holds(ours, Relation::Equal, &answer, notes, ctl)? {
        return right("");
    }
    let Some(set) = Solutions::of(ours, ctl)? else {
        return unclear("these solutions form no line, plane or the like");
    };
    let are_solutions = if is_set {
        compare::holds(ours, Relation::AtLeast, &answer, notes, ctl)?
    } else {
        set.contains(&answer, notes, ctl)?
    };
    require!(!are_solutions, "it solves the equations, but it is not every solution");
    let [a, b] = [ours, &answer].map(|value| AnyMatrix::from_scalars(value.scalars().len(), 1, &value.scalars(), ctl));
    require!(!is_rounded(&a?, &b?, ctl)?, "{ROUNDED}");
    wrong(UNSOLVED)
}

pub fn least_squares(c: &mut Call, answer: &Value) -> Result<Mark> {
    meant(c, answer).map(|mark| Mark { reason: mark.reason.replace("the equations", "the normal equations"), ..mark })
}

/// The solutions of A·x = b, where each row is one of the person's equations.
pub fn system([a, b]: [&AnyMatrix; 2], ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    let (mark, answer) = (solutions(ours, answer, ctl)?, completed(ours, answer)?);
    let sorted = if let Value::Tuple(own) = ours.plain() {
        super::in_order(own.parts().iter().map(|part| part.label.as_deref()), &answer)
    } else {
        None
    };
    let x = sorted.map_or_else(|| answer.scalars(), |parts| parts.iter().flat_map(Value::scalars).collect());
    if mark.reason != UNSOLVED || b.cols() != 1 || x.len() != a.cols() || a.rows() == 1 || answer.is_subspace() {
        return Ok(mark);
    }
    match a.mul(&AnyMatrix::from_scalars(x.len(), 1, &x, ctl)?, ctl)?.first_difference(b, ctl)? {
        Some((i, _)) => wrong(format!("it does not solve equation {}", i + 1)),
        None => Ok(mark),
    }
}

fn items(value: &Value) -> Option<Vec<Scalar>> {
    match value.plain() {
        Value::Matrix(v) if v.rows().min(v.cols()) <= 1 => Some(v.scalars().collect()),
        Value::Scalar(a) => Some(vec![a.clone()]),
        _ => value.as_entries(),
    }
}

fn times(a: &Scalar, all: &[Scalar], ctl: &Control) -> Result<usize> {
    all.iter().try_fold(0, |count, other| Ok(count + usize::from(a == other || a.equals(other, ctl)?)))
}

/// In any order. A repeated number is listed as often as it occurs, or each just once.
pub fn numbers(ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    let Some((ours, theirs)) = items(ours).zip(items(answer)) else { return wrong_shape("a list of numbers", answer) };
    let (mut is_each_once, mut miscounted) = (true, None);
    for a in &theirs {
        let (listed, occurs) = (times(a, &theirs, ctl)?, times(a, &ours, ctl)?);
        if occurs == 0 {
            let column = |a: &Scalar| AnyMatrix::from_scalars(1, 1, std::slice::from_ref(a), ctl);
            for own in &ours {
                require!(!is_rounded(&column(own)?, &column(a)?, ctl)?, "{ROUNDED}");
            }
            return wrong(format!("{} is not one of them", a.brief()));
        }
        is_each_once &= listed == 1;
        miscounted = miscounted.or((listed != occurs).then_some(a));
    }
    for own in &ours {
        require!(times(own, &theirs, ctl)? > 0, "each of these is one, but some are missing");
    }
    match miscounted {
        None => right(""),
        Some(_) if is_each_once => right("each is listed once, whatever its multiplicity"),
        Some(a) => wrong(format!("{} does not occur as often as it is listed", a.brief())),
    }
}

/// Books differ on how many zeros they list.
pub fn singular_values(c: &mut Call, answer: &Value) -> Result<Mark> {
    let Some((ours, theirs)) = items(&c.run()?).zip(items(answer)) else {
        return wrong_shape("a list of numbers", answer);
    };
    let a = c.matrix(0)?;
    require!(theirs.len() <= a.rows().max(a.cols()), "these are more than the matrix has");
    let [ours, theirs] = [ours, theirs].map(|all| Vec::from_iter(all.into_iter().filter(|a| !a.is_zero())));
    let column = |all: &[Scalar]| c.result(AnyMatrix::from_scalars(all.len(), 1, all, c.ctl)?);
    numbers(&column(&ours)?.known_as(Meaning::Numbers), &column(&theirs)?, c.ctl)
}
