//! Answers that stand for a set: a basis, a general solution, a list of numbers.

use std::collections::BTreeSet;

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
use crate::value::{Meaning, Value, compare};

pub const UNSOLVED: &str = "it does not solve the equations";

pub fn meant(c: &mut Call, answer: &Value) -> Result<Mark> {
    super::by_meaning(&c.run()?, answer, c.ctl)
}

/// The vectors of the answer, and before them those of `like`, in one space. `None` if they lie in none.
pub fn listed(like: &Family, answer: &Value, ctl: &Control) -> Result<Option<[Family; 2]>> {
    let answer = match (answer.plain(), like.shape) {
        (Value::Matrix(a), _) if a.area() == 0 => return Ok(Some([like.clone(), like.chosen(&[], ctl)?])),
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

/// A vector that is linear in letters that `like` lacks, as its value where they are 0 and a list of its directions.
pub fn general_element(like: &Family, answer: &Value, ctl: &Control) -> Result<Option<[Value; 2]>> {
    let is_one_vector = match answer {
        Value::Scalar(_) => like.shape == Shape::Scalar,
        Value::Matrix(v) => like.shape.fits(Shape::Matrix(v.rows(), v.cols())) || like.shape.is_line() && v.is_vector(),
        _ => like.shape.is_line() && answer.as_entries().is_some(),
    };
    let known = &like.entries.symbols() | &like.variables;
    // Beside constants alone, x may be the variable.
    let may_be_variable = |x: &Symbol| like.shape == Shape::Scalar && known.is_empty() && x.is_main();
    let free =
        BTreeSet::from_iter((&answer.symbols() - &known).into_iter().filter(|x| !x.is_pi() && !may_be_variable(x)));
    if !is_one_vector || free.is_empty() {
        return Ok(None);
    }
    let directions =
        free.iter().map(|&x| answer.carried(ctl, &|a| a.derivative(x, ctl))).collect::<Result<Vec<_>>>()?;
    if directions.iter().any(|direction| !direction.symbols().is_disjoint(&free)) {
        return Ok(None);
    }
    let origin = free.into_iter().map(|x| (x, Scalar::integer(0))).collect();
    Ok(Some([answer.carried(ctl, &|a| a.at(&origin, ctl))?, Value::list(directions)?]))
}

/// A list must be a basis. A span, or a vector with parameters, need only give the same set.
pub fn basis(ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    let (notes, what) = (&mut Notes::default(), "check");
    let Some(like) = ours.subspace() else { return unclear("this is no subspace") };
    if like.entries.is_zero() && !answer.any_scalar(&mut |a| !a.is_zero()) && !matches!(answer, Value::Boolean(_)) {
        return right("the space holds only 0");
    }
    let general = general_element(&like, answer, ctl)?;
    let Some([space, theirs]) = listed(&like, general.as_ref().map_or(answer, |[_, directions]| directions), ctl)?
    else {
        return wrong(format!("each must be {}, and this is {}", like.shape.description(), shape(answer)));
    };
    if let Some([point, _]) = general {
        let point = listed(&like, &Value::list([point])?, ctl)?.map_or(theirs.clone(), |[_, point]| point);
        require!(
            space.spans(&theirs.followed_by(&point, ctl)?, what, notes, ctl)?,
            "it does not always lie in the space"
        );
        require!(
            theirs.spans(&space, what, notes, ctl)?,
            "it lies in the space, but has too few parameters to fill it"
        );
        return right("");
    }
    for j in 0..theirs.count() {
        let name = if theirs.count() == 1 { "this vector".into() } else { format!("v{}", j + 1) };
        require!(space.spans(&theirs.chosen(&[j], ctl)?, what, notes, ctl)?, "{name} does not lie in the space");
    }
    if !answer.is_subspace() && !linear::is_composite(&space.entries.ring()) {
        require!(theirs.count() != 1 || !theirs.entries.is_zero(), "0 is in no basis");
        require!(
            theirs.dimension(what, notes, ctl)? == theirs.count(),
            "they lie in the space, but these are dependent"
        );
    }
    require!(theirs.spans(&space, what, notes, ctl)?, "they lie in the space, but are too few to span it");
    right("")
}

/// Any basis of the span of the arguments. Before a last subspace, they are vectors that it must extend.
pub fn basis_of_span(c: &mut Call, answer: &Value) -> Result<Mark> {
    let (ctl, last, notes) = (c.ctl, c.count() - 1, &mut Notes::default());
    let family = c.family(0..c.count(), Role::Spanning)?;
    let mark = basis(&Space::of_basis(family).into(), answer, ctl)?;
    if mark.finding != Finding::Right || c.meant(0)?.is_subspace() || !c.meant(last)?.is_subspace() {
        return Ok(mark);
    }
    let [given, _] = c.families([(0..last, Role::Ordered), (last..last + 1, Role::Spanning)])?;
    let Some([given, theirs]) = listed(&given.basis("check", notes, ctl)?, answer, ctl)? else { return Ok(mark) };
    for j in 0..given.count() {
        let mut is_held = false;
        for k in 0..theirs.count() {
            is_held |= theirs.chosen(&[k], ctl)?.spans(&given.chosen(&[j], ctl)?, "check", notes, ctl)?;
        }
        require!(is_held, "this is a basis, but it lacks a vector that was to be extended");
    }
    Ok(mark)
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

pub fn solutions(ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    let notes = &mut Notes::default();
    let is_set = answer.is_subspace() || answer.set_letters().is_some();
    let is_sizeless = matches!(answer, Value::Scalar(a) if a.is_zero()) || matches!(answer, Value::Identity(_));
    if !is_set && !is_sizeless && answer.scalars().len() != ours.scalars().len() {
        if ours.any_scalar(&mut |a| a.ring().moduli().is_some()) && answer.scalars().len() > ours.scalars().len() {
            return unclear("a list of solutions is not judged; write them with a parameter");
        }
        let lone = if let Value::Tuple(own) = ours.plain() {
            own.values().next().filter(|_| own.parts().len() == 1)
        } else {
            None
        };
        return wrong_shape(&shape(lone.unwrap_or(ours)), answer);
    }
    if compare::holds(ours, Relation::Equal, answer, notes, ctl)? {
        return right("");
    }
    let Some(set) = Solutions::of(ours, ctl)? else {
        return unclear("these solutions form no line, plane or the like");
    };
    let are_solutions = if is_set {
        compare::holds(ours, Relation::AtLeast, answer, notes, ctl)?
    } else {
        set.contains(answer, notes, ctl)?
    };
    require!(!are_solutions, "it solves the equations, but it is not every solution");
    let [a, b] = [ours, answer].map(|value| AnyMatrix::from_scalars(value.scalars().len(), 1, &value.scalars(), ctl));
    require!(!is_rounded(&a?, &b?, ctl)?, "{ROUNDED}");
    wrong(UNSOLVED)
}

/// Where the question names no variable, the answer may have x for our t.
fn in_our_variable(c: &mut Call, answer: &Value) -> Result<Value> {
    let (ours, held) = (c.run()?, answer.symbols());
    let is_written = |x: &Symbol| c.arguments.iter().any(|argument| argument.mentions(x.name()));
    let own = ours
        .set_letters()
        .and_then(|letters| letters.variables.first())
        .filter(|own| !held.contains(own) && !is_written(own));
    let is_stray = |x: &&Symbol| ["x", "t"].contains(&x.name()) && !is_written(x) && !ours.symbols().contains(x);
    match own.zip(held.iter().find(is_stray)) {
        Some((&own, &theirs)) => {
            let point = [(theirs, Scalar::indeterminate(own))].into_iter().collect();
            answer.carried(c.ctl, &|a| a.at(&point, c.ctl))
        }
        None => Ok(answer.clone()),
    }
}

/// A differential equation or a recurrence, with any initial values.
pub fn evolution(c: &mut Call, answer: &Value) -> Result<Mark> {
    let answer = &in_our_variable(c, answer)?;
    let mark = meant(c, answer)?;
    if mark.reason == UNSOLVED { wrong("an equation or a condition fails for it") } else { Ok(mark) }
}

pub fn least_squares(c: &mut Call, answer: &Value) -> Result<Mark> {
    meant(c, answer).map(|mark| Mark { reason: mark.reason.replace("the equations", "the normal equations"), ..mark })
}

/// The solutions of A·x = b, where each row is one of the person's equations.
pub fn system([a, b]: [&AnyMatrix; 2], ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    let mark = solutions(ours, answer, ctl)?;
    let x = answer.scalars();
    if mark.reason != UNSOLVED || b.cols() != 1 || x.len() != a.cols() || a.rows() == 1 || answer.is_subspace() {
        return Ok(mark);
    }
    match a.mul(&AnyMatrix::from_scalars(x.len(), 1, &x, ctl)?, ctl)?.first_difference(b, ctl)? {
        Some((i, _)) => wrong(format!("it does not solve equation {}", i + 1)),
        None => Ok(mark),
    }
}

/// The numbers of a list, which may hold pairs of a number and its multiplicity.
fn items(value: &Value) -> Option<Vec<Scalar>> {
    match value.plain() {
        Value::Matrix(v) if v.rows().min(v.cols()) <= 1 => Some(v.scalars().collect()),
        Value::Scalar(a) => Some(vec![a.clone()]),
        Value::Tuple(pairs) if value.as_entries().is_none() => {
            let repeated = |pair: &Value| match &pair.as_entries()?[..] {
                [a, times] => Some(vec![a.clone(); usize::from(u8::try_from(times.as_integer()?).ok()?)]),
                _ => None,
            };
            pairs.values().map(repeated).collect::<Option<Vec<_>>>().map(|all| all.concat())
        }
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
        Some(_) if is_each_once && !matches!(answer, Value::Tuple(_) if answer.as_entries().is_none()) => {
            right("each is listed once, whatever its multiplicity")
        }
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
