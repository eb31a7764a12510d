//! Lists of vectors, and subspaces.

use super::{maps, membership};
use crate::base::{Arrange, Error, Result, limits, prose, unless_refused, words};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::{Asked, Judge};
use crate::eval::spaces::products::{count_of_vectors, inner_product, integrals, measure};
use crate::eval::{marks, working};
use crate::explain::spaces::{products as measures, questions};
use crate::explain::{Page, say};
use crate::linear::Notes;
use crate::linear::spaces::products::Measured;
use crate::linear::spaces::{Coordinates, Family, Shape, Space};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, spelling};
use crate::value::lists::Role;
use crate::value::sets::{self, Solutions};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "span",
        &[1],
        &["span(u, v, …)"],
        "The subspace of all combinations of some columns, matrices or functions. U + W, U == W and U <= W are as in the books.",
        ["span(x + 1, x - 1, x)", "span(x + 1, x - 1)"],
        |c| {
            let family = c.family(0..c.count(), Role::Generating)?; let space = Space::new(family.clone(), "span", c.ctl)?;
            note_functions(c, &family, space.family().count())?;
            Ok(space.into())
        },
    )
    .spelling()
    .judged(Judge::Set(marks::sets::meant))
    .or_more()
    .of_vectors()
    .worked(work_basis),
    Builtin::new(
        "vectors",
        &[1],
        &["vectors(n)"],
        "The space of all columns of n entries.",
        ["vectors(2)", "span([1; 0], [0; 1])"],
        |c| Ok(Space::of_basis(Family::units(Shape::Matrix(c.size(0)?, 1), c.ctl)?).into()),
    )
    .spelling()
    .judged(Judge::Set(marks::sets::meant)),
    Builtin::new(
        "polynomials",
        &[1, 2],
        &["polynomials(n)", "polynomials(n, t)"],
        "The space of polynomials of degree at most n, in x or in t.",
        ["polynomials(2)", "span(1, x, x^2)"],
        |c| {
            let (n, x) = (c.size(0)?, if c.count() > 1 { c.letter(&c.arguments[1])? } else { Symbol::quoted("x") });
            limits::check_shape(n + 1, n + 1)?;
            let mut space = Space::polynomials(n, x, c.ctl)?;
space.is_in_usual_letter = c.count() == 1;
Ok(space.into())
        },
    )
    .spelling()
    .judged(Judge::Set(marks::sets::meant))
    .naming(&[1]),
    Builtin::new(
        "matrices",
        &[1, 2],
        &["matrices(m, n)"],
        "The space of all m×n matrices, with the unit matrices in row order.",
        ["matrices(1, 2)", "span([1, 0], [0, 1])"],
        |c| {
            let (rows, cols) = c.shape(0)?;
            Ok(Space::of_basis(Family::units(Shape::Matrix(rows, cols), c.ctl)?).into())
        },
    )
    .spelling()
    .judged(Judge::Set(marks::sets::meant)),
    Builtin::new(
        "independent",
        &[1],
        &["independent(u, v, …)"],
        "Whether the vectors are linearly independent. If not, a note gives a relation.",
        ["independent(1 + x, 1 - x, x^2)", "true"],
        independent,
    )
    .in_cases(Asked::Independent)
    .or_more()
    .also(&["is_independent"])
    .of_vectors()
    .worked(work_independent),
    Builtin::new(
        "basis",
        &[1],
        &["basis(u, v, …)"],
        "A tuple of the vectors that are no combination of those before them. So basis(u, vectors(3)) extends u.",
        ["basis([1; 1], vectors(2))", "([1; 1], [1; 0])"],
        |c| {
            let family = spanning(c)?;
            let basis = c.noting(|notes, ctl| family.basis("basis", notes, ctl))?;
            note_functions(c, &family, basis.count())?;
            Value::list(basis.vectors(c.ctl)?)
        },
    )
    .judged(Judge::Set(marks::sets::basis_of_span))
    .or_more()
    .of_vectors()
    .worked(work_basis),
    Builtin::new(
        "dim",
        &[1],
        &["dim(u, v, …)"],
        "The dimension of a subspace, of a solution set, or of the span of some vectors.",
        ["dim(matrices(2, 3))", "6"],
        |c| {
            let family = dimensioned(c)?; let dimension = c.noting(|notes, ctl| family.dimension("dim", notes, ctl))?;
            note_functions(c, &family, dimension)?;
            Ok(Scalar::integer(dimension).into())
        },
    ).sparse()
    .judged(Judge::OfSets)
    .in_cases(Asked::Dimension)
    .or_more()
    .also(&["dimension"])
    .of_vectors()
    .worked(work_dim),
    Builtin::new(
        "in",
        &[2],
        &["in(v, U)"],
        "Written v in U: whether v lies in a subspace, in a solution set or in the span of the columns of a matrix, or is an item of a list.",
        ["x^2 - 1 in span(x - 1, x^2 - x)", "true"],
        |c| membership::is_member(c).map(Value::Boolean),
    )
    .judged(Judge::OfSets)
    .in_cases(Asked::Membership)
    .of_vectors()
    .worked(super::membership::work_membership),
    Builtin::new(
        "intersect",
        &[2],
        &["intersect(U, W, …)"],
        "The subspace or the solution set that lies in each of these, also written U ∩ W.",
        ["intersect(span(1, x), span(x + 1, x^2))", "span(x + 1)"],
        intersect,
    )
    .judged(Judge::Set(marks::sets::meant))
    .or_more()
    .also(&["intersection"])
    .of_vectors()
    .worked(work_intersect),
    Builtin::new(
        "complement",
        &[1, 2, 3],
        &["complement(U)", "complement(U, V)", "complement(U, V, f)"],
        "All that is orthogonal to U, among the columns or within V, under your inner product f if you give one.",
        ["complement(span([1; 2]))", "span([2; -1])"],
        |c| {
            let (measured, count) = complemented(c)?;
            Ok(c.noting(|notes, ctl| measured.complement(count, notes, ctl))?.into())
        },
    )
    .judged(Judge::Set(marks::sets::meant))
    .of_vectors()
    .worked(work_complement),
    Builtin::new(
        "coords",
        &[2],
        &["coords(v, B)"],
        "The column of coordinates of v in the basis B. For a list in place of v, a column for each: the change of basis.",
        ["coords(x, (1, x + 1))", "[-1; 1]"],
        coords,
    )
    .judged(Judge::Unique(marks::unique::entries))
    .or_more()
    .also(&["coordinates"])
    .of_vectors()
    .uniform()
    .worked(work_coords),
    Builtin::new(
        "is_linear",
        &[1, 2],
        &["is_linear(T, V)"],
        "Whether your function T is linear on V. If not, a note gives a witness. A T of several scalars needs no V.",
        ["T(x, y) = [x*y, y]; is_linear(T)", "false"],
        maps::is_linear,
    )
    .of_vectors()
    .worked(super::maps::work_is_linear),
];

pub fn spanning(c: &mut Call) -> Result<Family> {
    c.family(0..c.count(), Role::Spanning)
}

/// The vectors whose rank is the dimension that the call asks for.
pub fn dimensioned(c: &mut Call) -> Result<Family> {
    let only = (c.count() == 1 && !c.has_clause()).then(|| c.meant(0)).transpose()?;
    match only.as_ref().map(|only| Solutions::of(only, c.ctl)).transpose()?.flatten() {
        Some(solutions) => Ok(solutions.set.directions),
        None => spanning(c),
    }
}

/// Columns that are dependent for each value of t may be independent as functions of it. With exp(t) or cos(t) in
/// them, as many people mean the one as the other.
fn note_functions(c: &mut Call, family: &Family, dimension: usize) -> Result<()> {
    let mut main = Vec::from_iter(family.parameters().into_iter().filter(|x| x.is_main() && !x.is_pi()));
    if dimension == family.count() || main.is_empty() || c.has_clause() {
        return Ok(());
    }
    main.arrange_by(Symbol::cmp_names);
    let functions = Family { variables: main.iter().copied().collect(), ..family.clone() };
    let (larger, names) =
        (functions.dimension(c.builtin.name(), &mut Notes::default(), c.ctl)?, words::joined(&main, ", "));
    if larger > dimension && matches!(family.entries, AnyMatrix::Closed(_)) && main.contains(&Symbol::t()) {
        return Err(Error::new(format!(
            "these span {} for each value of {names}, but {larger} as functions",
            words::count(dimension, "dimension")
        ))
        .hint(format!(
            "close the call with \"as functions of {names}\", or for each value ask for the rank of their matrix"
        )));
    }
    c.note(
        (larger > dimension).then(|| {
            format!("that is for each value of {names}; as functions of {names}, they span {larger} dimensions")
        }),
    );
    Ok(())
}

/// A line of polynomials has rank 1, and its entries have a dimension too.
pub fn note_entries_as_functions(c: &mut Call, a: &AnyMatrix) -> Result<()> {
    let [x] = Vec::from_iter(a.symbols().into_iter().filter(|x| x.is_main() && !x.is_pi()))[..] else { return Ok(()) };
    if a.is_vector() && a.scalars().all(|entry| entry.is_polynomial()) {
        let entries = a.reshaped(1, a.area(), c.ctl)?;
        let functions = Family { shape: Shape::Scalar, entries, variables: [x].into() };
        let dimension = unless_refused(functions.dimension("rank", &mut Notes::default(), c.ctl))?
            .filter(|&dimension| dimension > 1);
        c.note(dimension.map(|dimension| format!("as polynomials in {x}, its entries span {dimension} dimensions")));
    }
    Ok(())
}

fn independent(c: &mut Call) -> Result<Value> {
    let family = c.family(0..c.count(), Role::Ordered)?;
    let Some(weights) = c.noting(|notes, ctl| family.relation("independent", notes, ctl))? else {
        return Ok(Value::Boolean(true));
    };
    c.note((!c.is_in_doubt()).then(|| relation(&weights)));
    if !family.parameters().is_empty() {
        let dimension = family.dimension("independent", &mut Notes::default(), c.ctl)?;
        note_functions(c, &family, dimension)?;
    }
    Ok(Value::Boolean(false))
}

/// `2*v1 - v3 = 0`, with a positive first term.
pub fn relation(weights: &AnyMatrix) -> String {
    let terms = weights.scalars().zip(1..).filter(|(c, _)| !c.is_zero()).map(|(c, k)| (c.sign_and_size(), k));
    let terms = Vec::from_iter(terms);
    let is_turned = terms.first().is_some_and(|((minus, _), _)| *minus);
    let mut text = String::new();
    for ((minus, size), k) in terms {
        if !text.is_empty() {
            text += if minus == is_turned { " + " } else { " - " };
        }
        text += &match spelling::spell(&size, &spelling::BRIEF) {
            _ if size.is_one() => format!("v{k}"),
            size if size.contains([' ', '/']) => format!("({size})*v{k}"),
            size => format!("{size}*v{k}"),
        };
    }
    format!("{} = 0, where v1, v2, … are the vectors in their order", words::clipped(&text, 400))
}

pub fn intersected(c: &mut Call) -> Result<Vec<Family>> {
    c.each_family(&Vec::from_iter((0..c.count()).map(|k| (k..k + 1, Role::Spanning))))
}

fn intersect(c: &mut Call) -> Result<Value> {
    let (values, mut notes) = ((0..c.count()).map(|k| c.meant(k)).collect::<Result<Vec<_>>>()?, Notes::default());
    let shared = sets::intersection(&values, &|name| c.host.is_assigned(name), &mut notes, c.ctl);
    c.host.state().notes.append(notes);
    if let Some(shared) = shared? {
        return Ok(shared);
    }
    let mut all = intersected(c)?;
    let mut shared = all.remove(0);
    for next in all {
        let space = c.noting(|notes, ctl| shared.intersection(&next, "intersect", notes, ctl))?;
        shared.entries = space.family().entries.clone();
    }
    Ok(Space::of_basis(shared).into())
}

/// The vectors of U and then those of V, and how many the former are.
pub fn complemented(c: &mut Call) -> Result<(Measured, usize)> {
    let [inner, outer] = match count_of_vectors(c) {
        1 => {
            let inner = c.family(0..1, Role::Spanning)?;
            if inner.shape == Shape::Scalar || inner.has_variables() {
                return Err(Error::new(
                    "a complement of functions needs the space that it lies in, and an inner product",
                )
                .hint(prose!(
                    "after ",
                    ["ip(f, g) = integrate(f*g, x, -1, 1)"],
                    ", write ",
                    ["complement(U, polynomials(2), ip)"]
                )));
            }
            let outer = Family::units(inner.shape, c.ctl)?;
            [inner, outer]
        }
        2 => {
            let is_vector = |given: Value| {
                !given.is_subspace() && matches!(given.plain(), Value::Matrix(v) if v.is_vector())
                    || given.as_entries().is_some()
            };
            if is_vector(c.meant(0)?) && is_vector(c.meant(1)?) && inner_product(c).is_none() {
                return Err(Error::new("this may ask for what is orthogonal to both vectors, or to the first within the span of the second")
.hint(prose!("write ", ["complement(span(u, v))"], ", or ", ["complement(u, span(v))"])));
            }
            c.families([(0..1, Role::Spanning), (1..2, Role::Spanning)])?
        }
        _ => {
            return Err(c.fault(
                2,
                Error::new("complement needs the name of an inner product here")
                    .hint(prose!("for the complement of several vectors, write ", ["complement(span(u, v))"])),
            ));
        }
    };
    let both = Family { shape: outer.shape, ..inner.followed_by(&outer, c.ctl)? };
    Ok((measure(c, both)?, inner.count()))
}

/// The vectors, and the basis.
pub fn coordinated(c: &mut Call) -> Result<[Family; 2]> {
    c.families([(0..1, Role::Ordered), (1..c.count(), Role::Ordered)])
}

fn coords(c: &mut Call) -> Result<Value> {
    let [vectors, basis] = coordinated(c)?;
    let found = c.noting(|notes, ctl| basis.coordinates(&vectors, "coords", notes, ctl));
    match found.map_err(|error| c.fault(1, error))? {
        Coordinates::Found(a) => c.result(a),
        Coordinates::Outside(j) => {
            let vector = vectors.vector(j, c.ctl)?.brief();
            Err(c.fault(
                0,
                Error::new(format!("{vector} lies outside the span of this basis, so it has no coordinates in it")),
            ))
        }
    }
}

fn work_on_list(c: &mut Call, page: &mut Page, role: Role, work: fn(&mut Page, &Family) -> Result<()>) -> Result<()> {
    let family = c.family(0..c.count(), role)?;
    working::vectors(c, page, [&family])?;
    work(page, &family)
}

fn work_independent(c: &mut Call, page: &mut Page) -> Result<()> {
    work_on_list(c, page, Role::Ordered, questions::independent)
}

/// Writes the working of the only argument, if that is a call which finds a set. Its basis then needs no reducing.
fn work_on_source(c: &mut Call, page: &mut Page) -> Result<bool> {
    let mut is_worked = false;
    if c.count() == 1 && !c.has_clause() && (c.meant(0)?.set_letters().is_some() || c.meant(0)?.is_subspace()) {
        c.host.outermost_call(&c.arguments[0], &mut |inner| match (inner.builtin.judge, inner.builtin.steps) {
            (Some(Judge::Set(_)), Some(work)) => work(inner, page).map(|()| is_worked = true),
            _ => Ok(()),
        })?;
    }
    Ok(is_worked)
}

fn work_basis(c: &mut Call, page: &mut Page) -> Result<()> {
    if work_on_source(c, page)? {
        return Ok(());
    }
    work_on_list(c, page, Role::Spanning, questions::basis)
}

fn work_dim(c: &mut Call, page: &mut Page) -> Result<()> {
    let family = dimensioned(c)?;
    if work_on_source(c, page)? {
        let counted = if c.meant(0)?.is_subspace() { "vectors in a basis" } else { "free parameters" };
        say!(page, format!("The dimension is the number of {counted}, which is {}.", c.run()?.brief()));
        return Ok(());
    }
    working::vectors(c, page, [&family])?;
    questions::dimension(page, &family)
}

fn work_coords(c: &mut Call, page: &mut Page) -> Result<()> {
    let [vectors, basis] = coordinated(c)?;
    working::vectors(c, page, [&vectors, &basis])?;
    questions::coordinates(page, &vectors, &basis)
}

fn work_intersect(c: &mut Call, page: &mut Page) -> Result<()> {
    let [left, right] = &intersected(c)?[..] else {
        return Err(Error::new("steps intersects two subspaces at a time"));
    };
    working::vectors(c, page, [left, right])?;
    questions::intersection(page, left, right)
}

fn work_complement(c: &mut Call, page: &mut Page) -> Result<()> {
    let (measured, count) = complemented(c)?;
    working::vectors(c, page, [&Family::of_columns(measured.across(count, c.ctl)?)])?;
    if c.count() == 1 && measured.family.shape.is_line() && count > 0 {
        return measures::complement_of_columns(page, &measured, count);
    }
    page.integrals = integrals(c, &measured)?;
    measures::complement(page, &measured, count)
}
