//! Is it a subspace, a basis, a vector space, an inner product?

use crate::base::{Error, Result, prose, words};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::{Scoped, Target};
use crate::eval::sets::axioms::Structure;
use crate::eval::sets::members::Members;
use crate::eval::sets::{closure, structures};
use crate::eval::spaces::maps::fitting;
use crate::eval::spaces::products::measured_by;
use crate::eval::working;
use crate::explain::spaces::axioms::{self, Tested};
use crate::explain::spaces::closure::{self as closures, Escape};
use crate::explain::spaces::questions;
use crate::explain::{Formula, Page, say};
use crate::linear::spaces::{Affine, Family, Shape};
use crate::linear::{Notes, Property};
use crate::syntax::tokens::tokens;
use crate::syntax::{Cue, Expr, Kind};
use crate::value::DescribedSet;
use crate::value::lists::Role;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "is_subspace",
        &[1, 2],
        &["is_subspace(S)", "is_subspace(S, V)"],
        "Whether a set or a finite list is a subspace, of V if you give one. If not, a note gives a witness.",
        ["is_subspace({[x, y] : x*y = 0})", "false"],
        is_subspace,
    )
    .of_vectors()
    .worked(work_subspace),
    Builtin::new(
        "is_basis",
        &[1],
        &["is_basis(u, v, …, V)"],
        "Whether the vectors are a basis of V. Columns need no V. If not, a note says why.",
        ["is_basis(1, x + 1, x^2, P2)", "true"],
        |c| {
            let fault = basis_fault(c)?;
            c.note(fault.clone());
            Ok(Value::Boolean(fault.is_none()))
        },
    )
    .or_more()
    .of_vectors()
    .worked(work_basis),
    Builtin::new(
        "is_vector_space",
        &[3],
        &["is_vector_space(V, add, scale)"],
        "Whether V is a real vector space under your functions add(u, v) and scale(c, u). If not, notes name each axiom that fails.",
        ["f(u, v) = u + v; g(c, (a, b)) = (a, c*b); is_vector_space(R^2, f, g)", "false"],
        |c| vector_space(c).and_then(|(_, all)| verdict(c, &all, "a vector space")),
    )
    .of_vectors()
    .worked(|c, page| vector_space(c).map(|(general, all)| axioms::each(page, general, all, "a vector space"))),
    Builtin::new(
        "is_inner_product",
        &[1, 2],
        &["is_inner_product(f, V)"],
        "Whether your function f(u, v) is an inner product on V. If not, notes name each axiom that fails.",
        ["f(p, q) = p(0)*q(0) + p(1)*q(1); is_inner_product(f, P1)", "true"],
        |c| inner_product(c).and_then(|(_, all)| verdict(c, &all, "an inner product")),
    )
    .of_vectors()
    .worked(|c, page| inner_product(c).map(|(general, all)| axioms::each(page, general, all, "an inner product"))),
];

/// The first argument as a set. The spans of a stored one lie in other text.
fn members<'s>(c: &mut Call, value: &'s Value) -> Result<Members<'s>> {
    let (ctl, span) = (c.ctl, c.arguments[0].span);
    if let Some(members) = Members::of(&mut c.context(), value).map_err(|error| error.moved_to(span))? {
        return members.enumerated(&mut c.context()).map_err(|error| error.moved_to(span));
    }
    let is_braced = c.arguments[0].find(&|part| part.cue() == Some(&Cue::Braces)).is_some();
    let listed = match value.plain() {
        Value::Matrix(row) if row.rows() == 1 && is_braced => {
            let all = Family::new(Shape::Scalar, (**row).clone());
            Family { variables: all.usual_variables(), ..all }
        }
        Value::Tuple(_) if value.as_entries().is_none() => c.family(0..1, Role::Ordered)?,
        _ => {
            return Err(c.needs(0, "a set", value).hint(prose!(
                "write one as ",
                ["{{[x, y] : x + y = 0}}"],
                ", or list its vectors in braces"
            )));
        }
    };
    if let Some(x) = listed.parameters().first() {
        return Err(c.fault(
            0,
            Error::new(format!("{x} may be fixed in this list, or run through all numbers"))
                .hint(prose!("for all its values, write ", ["{{[a, 2a] : a}}"])),
        ));
    }
    Members::listed(listed, ctl)
}

fn escape(c: &mut Call) -> Result<Option<Escape>> {
    let (value, conditions) = c.with_conditions(|c| c.meant(0))?;
    let free = value.set_letters().map(|letters| letters.free.clone()).unwrap_or_default();
    if conditions.with(Property::Nonzero).any(|pole| !pole.symbols().is_disjoint(&free)) {
        return Err(c.fault(0, Error::new("cannot decide whether this is a subspace: its equations leave out the points at which they divide by zero")));
    }
    c.host.state().notes.conditions.append(&conditions);
    let (set, span) = (members(c, &value)?, c.arguments[0].span);
    closure::escape(&mut c.context(), &set).map_err(|error| error.moved_to(span))
}

fn is_subspace(c: &mut Call) -> Result<Value> {
    if c.count() == 2 && !c.meant(1)?.is_subspace() {
        let given = c.meant(1)?;
        return Err(c
            .needs(1, "a space", &given)
            .hint(prose!("put the vectors of a finite set in braces: ", ["{{u, v}}"])));
    }
    let mut fault = escape(c)?.map(|escape| escape.in_words());
    if fault.is_none() && c.count() == 2 && !matches!(c.meant(0)?, Value::Set(_)) {
        let [own, outer] = c.families([(0..1, Role::Spanning), (1..2, Role::Spanning)])?;
        fault = stray(c, &own, &outer)?;
    } else if fault.is_none() && c.count() == 2 {
        return Err(c.fault(
            1,
            Error::new("cannot decide whether this set lies in this space")
                .hint(prose!("name the space in the set, as in ", ["{{p in P2 : p(1) = 0}}"])),
        ));
    }
    c.note(fault.clone());
    Ok(Value::Boolean(fault.is_none()))
}

/// That one of the vectors lies outside the space, if one does.
fn stray(c: &mut Call, vectors: &Family, space: &Family) -> Result<Option<String>> {
    for j in 0..vectors.count() {
        let one = vectors.chosen(&[j], c.ctl)?;
        if !c.noting(|notes, ctl| space.spans(&one, "in", notes, ctl))? {
            return Ok(Some(format!("{} lies outside the space", one.vector(0, c.ctl)?.brief())));
        }
    }
    Ok(None)
}

fn work_subspace(c: &mut Call, page: &mut Page) -> Result<()> {
    if let Some(escape) = escape(c)? {
        escape.show(page);
        return Ok(());
    }
    if c.run()? == Value::Boolean(false) {
        return Err(working::only_for("the closure of a set, and not where it lies"));
    }
    let (ctl, value) = (c.ctl, c.meant(0)?);
    // A set that is written here is shown by its own conditions.
    let written = match &c.arguments[0].kind {
        Kind::Set(builder) => {
            Some(DescribedSet { builder: builder.clone(), captured: Vec::new(), relies_on: Vec::new(), modulus: None })
        }
        _ => None,
    };
    if let Some(written) = written.filter(|_| value.is_subspace())
        && let Some(Members::Vectors(set)) =
            crate::base::unless_refused(c.aside(|c| Members::described(&mut c.context(), &written)).0)?
        && let [equations] = &set.union[..]
        && set.unknowns() == set.element.weights
        && set.hull(ctl)?.is_some_and(|hull| hull.point.entries.is_zero())
        && equations.iter().all(|own| own.symbols().iter().all(|x| x.is_fresh()))
        && (!equations.is_empty() || !written.builder.listed.is_empty())
    {
        let mut distinct = Vec::new();
        for own in equations.iter().filter(|own| !own.is_zero()) {
            distinct.extend((!distinct.contains(own) && !distinct.contains(&own.neg())).then(|| own.clone()));
        }
        if distinct.iter().all(|own| own.as_quotient().0.terms().iter().all(|(power, _)| !power.is_one())) {
            return closures::of_flat(page, &set.element.vector, &set.element.weights, &distinct);
        }
    }
    match members(c, &value)? {
        Members::Listed(all, _) => {
            page.state_modulus(&all.entries.ring());
            closures::of_list(page, &all)
        }
        Members::Functions(set) => {
            let builder = &set.set.builder;
            let of = |f: &str, side: &Expr| {
                let text = builder.text_of(side);
                let word = |own: &str| match own.strip_prefix(set.name) {
                    Some(rest) if rest.is_empty() || rest.starts_with('_') => format!("{f}{rest}"),
                    _ => own.into(),
                };
                String::from_iter(tokens(text).map(|(_, span)| word(&text[span.start..span.end])))
            };
            let equations = || builder.conditions.iter().flat_map(Expr::conjuncts).filter_map(Expr::as_equation);
            closures::of_functions(page, set.name, &|f| {
                equations().map(|(left, right)| [of(f, left), of(f, right)]).collect()
            });
            Ok(())
        }
        Members::Flat(Affine { directions, .. }) => {
            working::vectors(c, page, [&directions])?;
            let (general, weights) =
                Members::Flat(Affine::of_subspace(directions, ctl)?).general(&mut c.context(), 0)?;
            closures::of_flat(page, &general, &weights, &[])
        }
        Members::Vectors(_) => Ok(()),
    }
}

/// The vectors, and the space.
fn basis_and_space(c: &mut Call) -> Result<[Family; 2]> {
    let (last, given) = (c.count() - 1, c.meant(c.count() - 1)?);
    let is_space = given.is_subspace()
        || matches!(given, Value::Set(_))
        || given.set_letters().is_some_and(|own| !own.free.is_empty());
    if last > 0 && is_space {
        return c.families([(0..last, Role::Ordered), (last..last + 1, Role::Spanning)]);
    }
    let vectors = c.family(0..c.count(), Role::Ordered)?;
    if vectors.shape == Shape::Scalar || vectors.has_variables() {
        return Err(Error::new("is_basis needs the space of these functions")
            .hint(prose!("give it last, as in ", ["is_basis(1, x, P1)"])));
    }
    let all = Family::units(vectors.shape, c.ctl)?;
    Ok([vectors, all])
}

fn basis_fault(c: &mut Call) -> Result<Option<String>> {
    let [vectors, space] = basis_and_space(c)?;
    if let Some(fault) = stray(c, &vectors, &space)? {
        return Ok(Some(fault));
    }
    let dimension = c.noting(|notes, ctl| space.dimension("is_basis", notes, ctl))?;
    if vectors.count() != dimension {
        return Ok(Some(format!(
            "the space has dimension {dimension}, and this list has {}",
            words::count(vectors.count(), "vector")
        )));
    }
    let relation = c.noting(|notes, ctl| vectors.relation("is_basis", notes, ctl))?;
    Ok(relation.map(|weights| super::vectors::relation(&weights)))
}

fn work_basis(c: &mut Call, page: &mut Page) -> Result<()> {
    let [vectors, space] = basis_and_space(c)?;
    working::vectors(c, page, [&vectors, &space])?;
    let dimension = space.dimension("is_basis", &mut Notes::default(), c.ctl)?;
    say!(
        page,
        format!(
            "The space has dimension {dimension}, so a basis is {} in it.",
            words::count(dimension, "independent vector")
        )
    );
    match stray(c, &vectors, &space)? {
        Some(fault) => say!(page, format!("But {fault}.")),
        None if vectors.count() != dimension => say!(page, format!("But this list has {}.", vectors.count())),
        None => questions::independent(page, &vectors)?,
    }
    Ok(())
}

/// The name of the user's function of two arguments at place k.
fn operation<'c>(c: &mut Call<'c>, k: usize, example: &str) -> Result<&'c str> {
    let is_binary = |name: &&str| matches!(c.host.target(name), Some(Target::Defined(2) | Target::Builtin(_)));
    c.function(k).filter(is_binary).ok_or_else(|| {
        c.fault(
            k,
            Error::new(format!("{} needs the name of a function of two arguments here", c.builtin.name()))
                .hint(format!("define one first, as in {example}")),
        )
    })
}

/// The general vectors, and what was found of each axiom.
type Findings = (Vec<Vec<Formula>>, Vec<Tested>);

fn vector_space(c: &mut Call) -> Result<Findings> {
    let functions = [operation(c, 1, "add(u, v) = u + v")?, operation(c, 2, "scale(c, (a, b)) = (c*a, c*b)")?, ""];
    let (value, span) = (c.meant(0)?, c.arguments[0].span.to(c.arguments[2].span));
    let Some(set) = Members::of(&mut c.context(), &value).map_err(|error| error.moved_to(span))? else {
        return Err(c.needs(0, "a set", &value).hint(prose!("write, for example, R^2 or ", ["{{x : x > 0}}"])));
    };
    if set.zero(c.ctl)?.entries.ring().moduli().is_some() {
        return Err(c.fault(0, Error::new("is_vector_space is for real vectors, and these have a modulus")));
    }
    let c = &mut c.context();
    let structure = Structure::new(c, set, functions, span, &[structures::SUM, structures::MULTIPLE]);
    let found = structure.and_then(|own| Ok((own.general_vectors(c.ctl)?, own.as_vector_space(c)?)));
    found.map_err(|error| error.moved_to(span))
}

fn inner_product(c: &mut Call) -> Result<Findings> {
    let (ctl, name) = (c.ctl, operation(c, 0, "f(u, v) = u[1]*v[1] + 2u[2]*v[2]")?);
    let space = match c.host.patterns(name).first() {
        _ if c.count() == 2 => c.family(1..2, Role::Spanning)?,
        Some(pattern) if let Some(all) = fitting(pattern, ctl)? => all,
        _ => {
            return Err(Error::new(format!("the space that {name} is defined on is missing"))
                .hint("give it after the function: R^2, P2 or matrices(2, 2)"));
        }
    };
    let basis = c.noting(|notes, ctl| space.basis("is_inner_product", notes, ctl))?;
    crate::linear::spaces::orthogonal::check_inner_product(
        &[&basis.entries],
        "is_inner_product",
        &mut Notes::default(),
    )?;
    let (set, span) = (Members::Flat(Affine::of_subspace(basis.clone(), ctl)?), c.arguments[0].span);
    let structure = Structure::new(&mut c.context(), set, ["", "", name], span, &[structures::PRODUCT])?;
    let general = structure.general_vectors(ctl)?;
    if !structure.is_real(&mut c.context())? {
        measured_by(c, name, basis)?;
        let law = crate::explain::phrases!["its matrix on a basis is Hermitian and positive definite"];
        return Ok((general, vec![Tested { holds: Some(true), ..Tested::undecided("over the complex numbers", law) }]));
    }
    Ok((general, structure.as_inner_product(&mut c.context(), &basis)?))
}

fn verdict(c: &mut Call, all: &[Tested], noun: &str) -> Result<Value> {
    let undecided = words::list(all.iter().filter(|axiom| axiom.holds.is_none()).map(|axiom| axiom.name), "and");
    let failures = Vec::from_iter(
        all.iter().filter_map(|axiom| Some(format!("the axiom of {} fails: {}", axiom.name, axiom.witness.as_ref()?))),
    );
    if failures.is_empty() && !undecided.is_empty() {
        return Err(Error::new(format!("cannot decide whether this is {noun}"))
            .hint(format!("no identity was found for {undecided}, and no small vectors on which that fails")));
    }
    let holds = failures.is_empty();
    c.note(failures.into_iter().chain((!undecided.is_empty()).then(|| format!("{undecided} could not be decided"))));
    Ok(Value::Boolean(holds))
}

/// `v in S`, for a described set.
pub fn is_member(c: &mut Call, value: &Value) -> Result<bool> {
    let (v, span) = (c.value(0)?, c.arguments[1].span);
    let Some(set) = Members::of(&mut c.context(), value).map_err(|error| error.moved_to(span))? else {
        return Ok(false);
    };
    let v = set.vector(&v, c.ctl).map_err(|error| c.fault(0, error))?;
    set.contains(&mut c.context(), &v).map_err(|error| error.moved_to(span))
}
