//! Subspaces and solution sets as sets: their sums, their members, and which of them lie in which.

use std::collections::BTreeSet;

use super::{Meaning, SetLetters, Value, lists, operators};
use crate::base::{Control, Error, Result, prose};
use crate::linear::spaces::{Affine, Coordinates, Family, Shape, Space, Variables};
use crate::linear::{Conditions, Notes, Property};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Relation;

/// A value as one vector. The parts of a tuple stand one below another. `None` if it is not made of scalars.
pub fn as_vector(value: &Value, variables: &Variables, ctl: &Control) -> Result<Option<Family>> {
    let mut shapes = Vec::new();
    value.each_part(&mut |part| {
        shapes.push(match part {
            Value::Scalar(_) => Some(Shape::Scalar),
            Value::Matrix(a) => Some(Shape::Matrix(a.rows(), a.cols())),
            _ => None,
        })
    });
    let Some(shapes) = shapes.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
    let count = shapes.iter().map(|shape| shape.entries()).sum();
    let entries = match value.plain() {
        Value::Matrix(a) => a.reshaped(count, 1, ctl)?,
        _ => AnyMatrix::from_scalars(count, 1, &value.scalars(), ctl)?,
    };
    let shape = if let [only] = shapes[..] { only } else { Shape::Matrix(count, 1) };
    Ok(Some(Family { shape, entries, variables: variables.clone() }))
}

/// A solution set or a subspace as a point and its directions.
pub fn affine(value: &Value, ctl: &Control) -> Result<Option<Affine>> {
    match (value.set_letters(), value.subspace()) {
        (Some(SetLetters { free, variables, .. }), _) => {
            as_vector(value, variables, ctl)?.map_or(Ok(None), |vector| Affine::swept_by(&vector, free, ctl))
        }
        (None, basis) => basis.map(|basis| Affine::of_subspace(basis, ctl)).transpose(),
    }
}

/// A single entry is the same as a vector of one.
pub fn fit(a: Shape, b: Shape) -> bool {
    a.fits(b) || a.entries() == 1 && b.entries() == 1
}

/// The unknowns of a solution set that has several.
fn unknowns(value: &Value) -> Option<Vec<&str>> {
    let (Value::Tuple(tuple), Some(_)) = (value.plain(), value.set_letters()) else { return None };
    tuple.parts().iter().map(|part| part.label.as_deref()).collect::<Option<Vec<_>>>().filter(|all| all.len() > 1)
}

/// Solution sets lie in one space only if they have the same unknowns, in one order.
pub fn check_unknowns<'v>(values: impl IntoIterator<Item = &'v Value>) -> Result<()> {
    let mut all = values.into_iter().filter_map(unknowns);
    let Some(first) = all.next() else { return Ok(()) };
    let Some(other) = all.find(|other| *other != first) else { return Ok(()) };
    Err(Error::new(format!(
        "one of these is solved for ({}), and another for ({})",
        first.join(", "),
        other.join(", ")
    ))
    .hint(prose!("list the same unknowns last in each, as in ", ["solve(x + y = 0, [x, y, z])"])))
}

/// A solution set, asked about some other value.
pub struct Solutions<'v> {
    value: &'v Value,
    letters: &'v SetLetters,
    pub set: Affine,
}

impl<'v> Solutions<'v> {
    pub fn of(value: &'v Value, ctl: &Control) -> Result<Option<Solutions<'v>>> {
        let Some(letters) = value.set_letters() else { return Ok(None) };
        Ok(affine(value, ctl)?.map(|set| Solutions { value, letters, set }))
    }

    /// `other`, with its parts in the order of the unknowns if its labels name them all.
    fn aligned(&self, other: &Value) -> Result<Value> {
        let (Value::Tuple(own), Value::Tuple(theirs)) = (self.value.plain(), other.plain()) else {
            return Ok(other.clone());
        };
        let labelled =
            |label: &Option<String>| theirs.parts().iter().find(|part| label.is_some() && part.label == *label);
        match own.parts().iter().map(|part| labelled(&part.label).cloned()).collect::<Option<Vec<_>>>() {
            Some(parts) if parts.len() == theirs.parts().len() => {
                Value::tuple(parts).map(|plain| other.meaning().cloned().into_iter().fold(plain, Value::known_as))
            }
            _ => Ok(other.clone()),
        }
    }

    /// A plain value as a vector beside the members, where 0 and I take their shape.
    fn vector(&self, other: &Value, ctl: &Control) -> Result<Family> {
        let SetLetters { free, given, variables } = self.letters;
        let held = other.symbols();
        let may_be_variable = |x: &Symbol| x.is_main() && !x.is_pi() || matches!(x.name(), "k" | "m" | "n" | "s");
        let is_stray = |x: &&Symbol| may_be_variable(x) && !given.contains(x) && !free.contains(x);
        if let Some((own, theirs)) =
            variables.first().zip(held.iter().find(is_stray)).filter(|_| held.is_disjoint(variables))
        {
            return Err(Error::new(format!("these solutions are functions of {own}, and this is one of {theirs}"))
                .hint(prose!(
                    "write it with {own}, or name the variable in the equation, as in ",
                    ["dsolve(diff(y, x) = y)"]
                )));
        }
        let sized = match (other, self.set.point.shape) {
            (Value::Scalar(zero), _) if zero.is_zero() => return self.set.point.zero(ctl),
            (Value::Identity(c), Shape::Matrix(n, _)) => Value::matrix(AnyMatrix::scalar(c, n, ctl)?, ctl)?,
            _ => self.aligned(other)?,
        };
        let refusal = || Error::new(format!("a solution set holds vectors, and this is {}", other.description()));
        as_vector(&sized, variables, ctl)?.ok_or_else(refusal)
    }

    /// The way from the point of the set to v, which is a member if that lies in the span of the directions.
    pub fn offset(&self, v: &Value, ctl: &Control) -> Result<Family> {
        let (v, shape) = (self.vector(v, ctl)?, self.set.point.shape);
        if !fit(v.shape, shape) {
            let (each, this) = (shape.description(), v.shape.description());
            return Err(Error::new(format!("each of these solutions is {each}, and this is {this}")));
        }
        self.set.offset(&Affine { directions: v.chosen(&[], ctl)?, point: v }, ctl)
    }

    pub fn contains(&self, v: &Value, notes: &mut Notes, ctl: &Control) -> Result<bool> {
        self.set.reaches(&self.offset(v, ctl)?, notes, ctl)
    }

    /// The same, where the `conditions` of the set leave some points out, as those of x·y/y = 1 do y = 0.
    pub fn contains_under(&self, conditions: &Conditions, v: &Value, notes: &mut Notes, ctl: &Control) -> Result<bool> {
        let (free, mut others) = (&self.letters.free, conditions.clone());
        free.iter().for_each(|&x| others.forget(x));
        notes.conditions.append(&others);
        let poles = Vec::from_iter(conditions.with(Property::Nonzero).filter(|pole| !pole.symbols().is_disjoint(free)));
        if poles.is_empty() {
            return self.contains(v, notes, ctl);
        }
        let Coordinates::Found(weights) = self.set.directions.coordinates(&self.offset(v, ctl)?, "in", notes, ctl)?
        else {
            return Ok(false);
        };
        let point = free.iter().copied().zip(weights.scalars()).collect();
        let there = poles.iter().map(|pole| pole.at(&point, ctl)).collect::<Result<Vec<_>>>()?;
        notes.assume(&there, ctl).map(|()| !there.iter().any(Scalar::is_zero))
    }

    /// The set that `other` gives. If it is a plain value, its letters that the question lacks are its parameters. `None`
    /// if it is not linear in those, and strays from this set.
    fn beside(&self, other: &Value, ctl: &Control) -> Result<Option<Affine>> {
        let aligned = self.aligned(other)?;
        check_unknowns([self.value, &aligned])?;
        if let Some(set) = affine(&aligned, ctl)? {
            return Ok(Some(set));
        }
        let (vector, SetLetters { given, variables, .. }) = (self.vector(other, ctl)?, self.letters);
        let free = other.symbols().into_iter().filter(|x| !given.contains(x) && !variables.contains(x) && !x.is_pi());
        match Affine::swept_by(&vector, &free.collect(), ctl)? {
            None if fit(vector.shape, self.set.point.shape) && self.contains(other, &mut Notes::default(), ctl)? => {
                Err(Error::new(
                    "these are solutions, but they are not linear in their parameters, so they may not be all",
                )
                .hint(prose!("give each direction a parameter of its own, as in ", ["[1 + s; 1 - s]"])))
            }
            set => Ok(set),
        }
    }
}

/// Which of the inclusions "left in right" and "right in left" the relation asks about, and what each must be.
fn inclusions(relation: Relation) -> [Option<bool>; 2] {
    match relation {
        Relation::Equal | Relation::Unequal => [Some(true), Some(true)],
        Relation::AtMost => [Some(true), None],
        Relation::AtLeast => [None, Some(true)],
        Relation::Less => [Some(true), Some(false)],
        Relation::Greater => [Some(false), Some(true)],
    }
}

/// Sets are ordered by inclusion.
fn ordered([left, right]: [&Affine; 2], relation: Relation, notes: &mut Notes, ctl: &Control) -> Result<bool> {
    let (mut all, mut failures) = (Notes::default(), Vec::new());
    for (wanted, [inner, outer]) in inclusions(relation).into_iter().zip([[left, right], [right, left]]) {
        let mut own = Notes::default();
        match wanted {
            Some(wanted) if outer.holds(inner, &mut own, ctl)? != wanted => failures.push(own),
            _ => all.append(own),
        }
    }
    let holds = failures.is_empty();
    // One failure is enough, so the one that assumes least is given.
    notes.append(failures.into_iter().min_by_key(|own| own.assumed().len()).unwrap_or(all));
    Ok(holds != (relation == Relation::Unequal))
}

/// Whether the relation holds of the sets that the two stand for. `None` if they are not compared as sets.
pub fn related(sides: [&Value; 2], relation: Relation, notes: &mut Notes, ctl: &Control) -> Result<Option<bool>> {
    if let Some(set) = sides.iter().find(|side| matches!(side, Value::Set(_))) {
        return Err(set.no_arithmetic());
    }
    let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
    let Some(k) = sides.iter().position(|side| side.set_letters().is_some()) else {
        return sides.iter().any(|side| side.is_subspace()).then(|| subspaces(sides, relation, notes, ctl)).transpose();
    };
    let other = sides[1 - k];
    let is_set = other.is_subspace() || other.set_letters().is_some();
    let Some(own) = Solutions::of(sides[k], ctl)?.filter(|_| is_equality || is_set) else { return Ok(None) };
    let Some(mut theirs) = own.beside(other, ctl)?.filter(|set| fit(set.point.shape, own.set.point.shape)) else {
        return Ok(Some(relation == Relation::Unequal));
    };
    if is_equality && own.set.directions.count() + theirs.directions.count() == 0 {
        return Ok(Some(own.set.offset(&theirs, ctl)?.entries.is_zero() == (relation == Relation::Equal)));
    }
    let mut set = own.set;
    if let Some([a, b]) = set.point.variables.first().zip(theirs.point.variables.first()).map(<[_; 2]>::from)
        && set.point.variables.is_disjoint(&theirs.point.variables)
    {
        return Err(Error::new(format!("one of these holds functions of {a}, and the other functions of {b}")));
    }
    let variables = &set.point.variables | &theirs.point.variables;
    for family in [&mut set.point, &mut set.directions, &mut theirs.point, &mut theirs.directions] {
        family.variables.clone_from(&variables);
    }
    ordered(if k == 0 { [&set, &theirs] } else { [&theirs, &set] }, relation, notes, ctl).map(Some)
}

/// `{0}`, as a book writes it.
fn is_zero_space(value: &Value) -> bool {
    matches!(value, Value::Matrix(zero) if zero.shape() == (1, 1) && zero.is_zero())
}

/// The directions of a row or a column such as [−s − t; s; t], which is a combination with letters that `space` lacks.
fn parametric(space: &Value, v: &Value, ctl: &Control) -> Result<Option<Family>> {
    let free = BTreeSet::from_iter((&v.symbols() - &space.symbols()).into_iter().filter(|x| !x.is_pi()));
    let is_of_lines = space.subspace().is_some_and(|basis| basis.shape.is_line() && !basis.has_variables());
    let is_line = matches!(v, Value::Matrix(v) if v.is_vector()) || v.as_entries().is_some();
    if !is_of_lines || !is_line || free.is_empty() {
        return Ok(None);
    }
    let Some(vector) = as_vector(v, &Variables::new(), ctl)? else { return Ok(None) };
    Ok(Affine::swept_by(&vector, &free, ctl)?.filter(|set| set.point.entries.is_zero()).map(|set| set.directions))
}

/// A subspace that has a matrix is equal to a plain matrix, or unequal, only if its entries and its span say the same.
fn subspaces(sides: [&Value; 2], relation: Relation, notes: &mut Notes, ctl: &Control) -> Result<bool> {
    let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
    let k = usize::from(!sides[0].is_subspace());
    let (own, mut other) = (sides[k], sides[1 - k].clone());
    if let (Value::Matrix(a), Value::Identity(c)) = (own.plain(), &other) {
        other = Value::matrix(AnyMatrix::scalar(c, a.rows().max(a.cols()), ctl)?, ctl)?;
    }
    let mut same_entries = None;
    match (own.plain(), other.plain()) {
        _ if is_zero_space(&other) => other = Scalar::integer(0).into(),
        _ if let Some(directions) = parametric(own, &other, ctl)? => other = Space::of_basis(directions).into(),

        (Value::Matrix(a), Value::Matrix(b)) if !other.is_subspace() => {
            same_entries = Some(a.shape() == b.shape() && a.first_difference(b, ctl)?.is_none());
            let is_by_rows = if b.is_vector() && a.shape() != b.shape() {
                b.rows() == 1
            } else {
                own.meaning() == Some(&Meaning::Rows)
            };
            other = other.known_as(if is_by_rows { Meaning::Rows } else { Meaning::Columns });
        }
        _ => {}
    }
    if let (Some(a), Some(b), Value::Known(_), true) = (own.subspace(), other.subspace(), own, is_equality)
        && !a.shape.fits(b.shape)
    {
        return Ok(relation == Relation::Unequal);
    }
    let both = if k == 0 { [own, &other] } else { [&other, own] };
    let [left, right] =
        lists::both(both, "a comparison of subspaces", notes, ctl)?.map(|family| Affine::of_subspace(family, ctl));
    let holds = ordered([&left?, &right?], relation, notes, ctl)?;
    if is_equality && same_entries.is_some_and(|same| (same == (relation == Relation::Equal)) != holds) {
        return Err(Error::new("a subspace is compared with a matrix here, which spans it but is not its basis").hint(
            prose!(
                "write ",
                ["span(…)"],
                " around the matrix to compare the spaces, or ",
                ["N[:, :]"],
                " for the basis of N as a matrix"
            ),
        ));
    }
    Ok(holds)
}

/// The sum, or the difference if `minus`, where a side may be a set. A new parameter gets no name that `is_taken`.
pub fn add([left, right]: [&Value; 2], minus: bool, is_taken: &dyn Fn(&str) -> bool, ctl: &Control) -> Result<Value> {
    // A difference of subspaces means nothing, so there each is its matrix.
    let is_space = |side: &Value| matches!(side, Value::Space(_)) || side.is_subspace() && !minus;
    for [space, other] in [[left, right], [right, left]] {
        if is_space(space) && is_zero_space(other) {
            return lists::sum(space, space, ctl);
        }
    }
    let has_free = |side: &Value| side.set_letters().is_some_and(|letters| !letters.free.is_empty());
    match [left, right].map(is_space) {
        [true, true] if !minus => return lists::sum(left, right, ctl),
        [true, false] | [false, true] => {}
        _ if has_free(left) && has_free(right) && !(minus && left == right) => check_unknowns([left, right])?,
        _ => return Ok(moved([left, right], operators::add(left, minus, right, ctl)?)),
    }
    let (k, mut sets) = (usize::from(!is_space(left) && is_space(right)), Vec::new());
    let variables = affine([left, right][k], ctl)?.map(|set| set.point.variables).unwrap_or_default();
    for side in [left, right] {
        let point =
            || as_vector(side, &variables, ctl)?.map_or(Ok(None), |v| Affine::swept_by(&v, &BTreeSet::new(), ctl));
        sets.extend(if is_space(side) || has_free(side) { affine(side, ctl)? } else { point()? });
    }
    let (a, b) = match &sets[..] {
        [a, b] if fit(a.point.shape, b.point.shape) => (a, b),
        [_, _] => {
            return Err(Error::new(format!("cannot add {} and {}", left.description(), right.description())).hint(
                prose!(
                    "add a vector of its space; ",
                    ["span(…)"],
                    " makes a subspace of a matrix, and ",
                    ["N[:, :]"],
                    " a matrix of a basis"
                ),
            ));
        }
        _ => return operators::add(left, minus, right, ctl),
    };
    let point =
        if minus { a.point.entries.sub(&b.point.entries, ctl) } else { a.point.entries.add(&b.point.entries, ctl) }?;
    let directions = a.directions.followed_by(&b.directions, ctl)?.generators("a sum", &mut Notes::default(), ctl)?;
    in_parameters(
        Affine { point: Family { variables, ..sets[1 - k].point.with_entries(point) }, directions },
        is_taken,
        ctl,
    )
}

/// The set as `solve` writes one, with parameters whose names are not taken.
pub fn in_parameters(
    Affine { point, directions }: Affine,
    is_taken: &dyn Fn(&str) -> bool,
    ctl: &Control,
) -> Result<Value> {
    let given = &point.entries.taken_symbols() | &directions.entries.taken_symbols();
    let unused = (1u64..).map(|k| format!("t{k}")).filter(|name| !is_taken(name)).map(|name| Symbol::quoted(&name));
    let free = Vec::from_iter(unused.filter(|t| !given.contains(t)).take(directions.count()));
    let weights = Vec::from_iter(free.iter().copied().map(Scalar::indeterminate));
    let all = directions
        .entries
        .mul(&AnyMatrix::from_scalars(free.len(), 1, &weights, ctl)?, ctl)?
        .add(&point.entries, ctl)?;
    Ok(Value::solutions(point.with_entries(all).vector(0, ctl)?.into(), free, given, point.variables))
}

/// What some sets share, if there is a solution set among them and each of the others is one or a subspace.
pub fn intersection(
    values: &[Value],
    is_taken: &dyn Fn(&str) -> bool,
    notes: &mut Notes,
    ctl: &Control,
) -> Result<Option<Value>> {
    check_unknowns(values)?;
    let sets = values.iter().map(|value| affine(value, ctl)).collect::<Result<Option<Vec<_>>>>()?;
    let Some([first, others @ ..]) =
        sets.as_deref().filter(|_| values.iter().any(|value| value.set_letters().is_some()))
    else {
        return Ok(None);
    };
    let mut shared = first.clone();
    for other in others {
        if !fit(shared.point.shape, other.point.shape) || shared.point.variables != other.point.variables {
            return Err(Error::new("these sets do not lie in one space"));
        }
        shared = shared
            .intersection(other, notes, ctl)?
            .ok_or_else(|| Error::new("no solution: these sets have nothing in common"))?;
    }
    in_parameters(shared, is_taken, ctl).map(Some)
}

/// A solution set stays one when a vector without its free letters is added to it.
fn moved(sides: [&Value; 2], sum: Value) -> Value {
    for [own, other] in [sides, [sides[1], sides[0]]] {
        if let Some(SetLetters { free, given, variables }) = own.set_letters()
            && other.symbols().is_disjoint(free)
        {
            return Value::solutions(sum, free.clone(), given | &other.symbols(), variables.clone());
        }
    }
    sum
}
