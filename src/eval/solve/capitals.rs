//! The unassigned capitals in the equations of a `solve`, and their shapes.

use std::collections::BTreeSet;

use crate::base::{Arrange, Control, Error, Result, limits, prose, unless_refused, words};
use crate::eval::call::{Call, Host, Scoped};
use crate::linear::spaces::Shape;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::syntax::{Clause, Expr, Kind};
use crate::value::{Part, Value};

/// So many choices of shapes are tried at most.
const MOST_TRIED: usize = 5000;

/// An unknown that is named by a capital.
#[derive(Clone)]
pub struct Capital {
    pub name: String,
    pub shape: Shape,
}

/// Whether the equations have a meaning, with the unknowns bound.
pub type Attempt<'a> = &'a dyn Fn(&mut dyn Host) -> Result<()>;

impl Capital {
    /// An indeterminate for each entry, in row order, which no other value holds.
    pub fn entries(&self) -> Vec<Symbol> {
        let Shape::Matrix(rows, cols) = self.shape else { return vec![Symbol::fresh(&self.name)] };
        (0..rows * cols).map(|k| Symbol::fresh(&format!("{}[{}, {}]", self.name, k / cols + 1, k % cols + 1))).collect()
    }

    /// What a working calls them: x11, x12, … for X, unless one of those is `taken`.
    pub fn entry_names(&self, taken: &BTreeSet<Symbol>) -> Vec<Symbol> {
        let Shape::Matrix(rows, cols) = self.shape else { return vec![Symbol::quoted(&self.name)] };
        let between = if rows.max(cols) > 9 { "_" } else { "" };
        let index = |k: usize| match self.shape.is_line() {
            true => (k + 1).to_string(),
            false => format!("{}{between}{}", k / cols + 1, k % cols + 1),
        };
        let named =
            |stem: &str| Vec::from_iter((0..rows * cols).map(|k| Symbol::quoted(&format!("{stem}{}", index(k)))));
        let stem = if self.name.len() == 1 { self.name.to_lowercase() } else { self.name.to_lowercase() + "_" };
        let stems = std::iter::successors(Some(stem), |stem| Some(format!("{stem}0_")));
        stems.map(|stem| named(&stem)).find(|names| names.iter().all(|x| !taken.contains(x))).unwrap_or_default()
    }

    pub fn with_entries(&self, entries: &[Scalar], ctl: &Control) -> Result<Value> {
        match self.shape {
            Shape::Scalar => Ok(entries[0].clone().into()),
            Shape::Matrix(rows, cols) => Value::matrix(AnyMatrix::from_scalars(rows, cols, entries, ctl)?, ctl),
        }
    }

    /// Ones down the diagonal, so that an inverse is not refused.
    fn sample(&self, ctl: &Control) -> Result<(String, Value)> {
        let (rows, cols) = if let Shape::Matrix(rows, cols) = self.shape { (rows, cols) } else { (1, 1) };
        let ones = AnyMatrix::build(&AnyRing::INTEGERS, rows, cols, ctl, |i, j| Scalar::integer(u8::from(i == j)))?;
        Ok((self.name.clone(), Value::matrix(ones, ctl)?))
    }
}

/// Each capital in these sides, with its shape: as given, or the only one in which the equations fit. Beside no
/// matrix, a capital is a scalar in equations that hold for all x, as in partial fractions, and otherwise a slip.
pub fn shaped_capitals(c: &mut Call, sides: &[&Expr], attempt: Attempt) -> Result<Vec<Capital>> {
    let mut all = given_shapes(c)?;
    let mut open = BTreeSet::new();
    sides.iter().for_each(|side| unassigned_capitals(c, side, &mut open));
    open.retain(|name| all.iter().all(|given| given.name != *name));
    if open.is_empty() {
        return Ok(all);
    }
    let mut sizes = BTreeSet::new();
    for given in &all {
        if let Shape::Matrix(rows, cols) = given.shape {
            sizes.extend([rows, cols]);
        }
    }
    let names = Vec::from_iter(all.iter().map(|given| &*given.name).chain(open.iter().copied()));
    sides.iter().try_for_each(|side| sizes_in(c, side, &names, &mut sizes))?;
    if !sizes.is_empty() {
        all = fitting_shapes(c, &all, &Vec::from_iter(open), sizes, attempt)?;
    } else if c.closes_with(Clause::ForAll) {
        all.extend(open.into_iter().map(|name| Capital { name: name.into(), shape: Shape::Scalar }));
    }
    all.arrange_by(|a, b| a.name.cmp(&b.name));
    Ok(all)
}

fn given_shapes(c: &mut Call) -> Result<Vec<Capital>> {
    let mut all: Vec<Capital> = Vec::new();
    for parts in c.clauses(Clause::Shape) {
        let [names @ .., rows, cols] = parts else { continue };
        let (rows, cols) = (side(c, rows)?, side(c, cols)?);
        limits::check_shape(rows, cols)?;
        for (name, span) in names.iter().filter_map(|name| Some((name.as_name()?, name.span))) {
            if all.iter().any(|earlier| earlier.name == name) {
                return Err(Error::new(format!("{name} is given two shapes")).at(span));
            }
            all.push(Capital { name: name.into(), shape: Shape::Matrix(rows, cols) });
        }
    }
    Ok(all)
}

fn side(c: &mut Call, size: &Expr) -> Result<usize> {
    let value = c.host.eval(size, None)?;
    let side = if let Value::Scalar(Scalar::Integer(n)) = &value { usize::try_from(n).ok() } else { None };
    let refusal = || Error::new(format!("a size must be 1 or more, and this is {}", value.description()));
    side.filter(|&side| side > 0).ok_or_else(|| refusal().at(size.span))
}

pub fn unassigned_capitals<'e>(c: &Call, expr: &'e Expr, found: &mut BTreeSet<&'e str>) {
    found.extend(expr.as_name().filter(|name| is_free_capital(c, name)));
    match &expr.kind {
        // The H of `A^H` is no matrix.
        Kind::Power(base, _) => unassigned_capitals(c, base, found),
        Kind::Comprehension(_) | Kind::Where(..) => {}
        Kind::Call { .. }
            if expr.children().any(|part| part.as_name().is_some_and(|name| c.host.target(name).is_some())) => {}
        _ => expr.children().for_each(|part| unassigned_capitals(c, part, found)),
    }
}

pub fn is_free_capital(c: &Call, name: &str) -> bool {
    matches!(Symbol::split(name).0.as_bytes(), [b'A'..=b'H' | b'J'..=b'Z']) && !c.host.is_assigned(name)
}

/// The numbers of rows and columns of the largest parts of `expr` that hold none of the `unknowns`.
pub fn sizes_in(c: &mut Call, expr: &Expr, unknowns: &[&str], found: &mut BTreeSet<usize>) -> Result<()> {
    let is_unknown = |part: &Expr| {
        part.as_name().or(part.as_call().map(|(name, _)| name)).is_some_and(|name| unknowns.contains(&name))
    };
    if expr.find(&is_unknown).is_some() {
        return expr.children().try_for_each(|part| sizes_in(c, part, unknowns, found));
    }
    if let Some(Value::Matrix(a)) = unless_refused(c.aside(|c| c.host.eval(expr, None)).0)? {
        found.extend([a.rows(), a.cols()]);
    }
    Ok(())
}

/// A size that occurs nowhere is tried too: where it fits, nothing settles the shape.
fn fitting_shapes(
    c: &mut Call,
    given: &[Capital],
    open: &[&str],
    mut sizes: BTreeSet<usize>,
    attempt: Attempt,
) -> Result<Vec<Capital>> {
    let (ctl, names) = (c.ctl, words::list(open, "and"));
    let unsettled = Error::new(format!("the equations do not settle the shape of the unassigned {names}"))
        .hint(prose!("give the shape of an unknown last, as in ", ["solve(A*X = 0 for X: 2x2)"]));
    sizes.extend([1, sizes.last().map_or(2, |most| most + 1)]);
    let each = Vec::from_iter(sizes.iter().flat_map(|&m| sizes.iter().map(move |&n| Shape::Matrix(m, n))));
    let count = u32::try_from(open.len()).ok().and_then(|unknowns| each.len().checked_pow(unknowns));
    let Some(count) = count.filter(|&count| count <= MOST_TRIED) else { return Err(unsettled) };
    let (mut fitting, mut faults, task) = (Vec::new(), Vec::new(), ctl.task(count));
    for choice in 0..count {
        task.advance(1)?;
        let shape = |k: u32| each[choice / each.len().pow(k) % each.len()];
        let chosen = open.iter().zip(0..).map(|(name, k)| Capital { name: (*name).into(), shape: shape(k) });
        let all = Vec::from_iter(given.iter().cloned().chain(chosen));
        let outer = c.host.bind(all.iter().map(|capital| capital.sample(ctl)).collect::<Result<_>>()?);
        let outcome = c.aside(|c| attempt(c.host)).0;
        c.host.unbind(outer);
        match outcome {
            Ok(()) => fitting.push(all),
            Err(error) if error.is_refusal() => faults.push(error),
            Err(error) => return Err(error),
        }
    }
    // A 1×1 matrix passes for a scalar, and so fits nearly anywhere.
    let has_no_single = |all: &Vec<Capital>| all[given.len()..].iter().all(|capital| capital.shape.entries() > 1);
    if fitting.iter().any(has_no_single) {
        fitting.retain(has_no_single);
    }
    match fitting.len() {
        0 => Err(no_shape(&names, faults)),
        1 => Ok(fitting.remove(0)),
        _ => Err(unsettled),
    }
}

/// If the shapes that got furthest all met one fault, that is the cause.
fn no_shape(names: &str, mut faults: Vec<Error>) -> Error {
    let place = |fault: &Error| fault.span().map(|span| span.start);
    let furthest = faults.iter().filter_map(place).max();
    faults.retain(|fault| place(fault) == furthest);
    faults.dedup_by_key(|fault| fault.message());
    match <[Error; 1]>::try_from(faults) {
        Ok([fault]) => fault,
        Err(_) => Error::new(format!("no shape of {names} fits these equations"))
            .hint(prose!("to see what goes wrong with one, give it last, as in ", ["solve(A*X = B for X: 2x2)"])),
    }
}

/// A tuple with a value for each capital, and then for each other unknown.
pub fn labelled(capitals: &[Capital], unknowns: &[Symbol], values: &[Scalar], ctl: &Control) -> Result<Value> {
    let (mut parts, mut rest) = (Vec::new(), values);
    for capital in capitals {
        let entries;
        (entries, rest) = rest.split_at(capital.shape.entries());
        parts.push(Part { label: Some(capital.name.clone()), value: capital.with_entries(entries, ctl)? });
    }
    let letters = unknowns[values.len() - rest.len()..].iter().zip(rest);
    parts.extend(letters.map(|(x, value)| Part { label: Some(x.to_string()), value: value.clone().into() }));
    Value::tuple(parts)
}
