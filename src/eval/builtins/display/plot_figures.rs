//! The linear things that `plot` draws together: equations, vectors, subspaces and solution sets.

use std::collections::BTreeSet;
use std::slice::from_ref;

use crate::base::{Arrange, Control, Error, Result, prose, unless_refused, words};
use crate::eval::builtins::{Call, Value};
use crate::eval::solve::equations::{Stated, Written, stated};
use crate::linear::basic::equations::System;
use crate::linear::spaces::{Affine, Family};
use crate::plot::{self, Figure, Locus, Object, Picture};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Expr, Kind};
use crate::value::sets;

/// The longest name that is written into a drawing.
const NAME_LENGTH: usize = 8;

/// A figure as it was given, before the axes are known.
enum Given {
    /// What is to be zero.
    Equation(Scalar),
    /// A row of an augmented matrix.
    Row(Vec<Scalar>),
    Vector(Vec<Scalar>),
    /// With its unknowns, if it names them.
    Set(Box<Affine>, Option<Vec<Symbol>>),
}

impl Given {
    fn coordinates(&self) -> Option<usize> {
        match self {
            Given::Equation(_) => None,
            Given::Row(row) => Some(row.len() - 1),
            Given::Vector(v) => Some(v.len()),
            Given::Set(set, _) => Some(set.point.entries.rows()),
        }
    }

    fn object(self, axes: &[Symbol], ctl: &Control) -> Result<Object> {
        let equation = |normal, level| Locus::solving(vec![(normal, level)], ctl).map(Object::Equation);
        match self {
            Given::Equation(difference) => {
                let System { a, b, .. } = System::new(&[difference], &[], axes.to_vec(), ctl)?;
                equation(a.scalars().collect(), b.entry(0, 0))
            }
            Given::Row(row) => equation(row[..axes.len()].to_vec(), row[axes.len()].clone()),
            Given::Vector(v) => Ok(Object::Vector(v)),
            Given::Set(set, unknowns) => {
                let Affine { point, directions } = *set;
                let place = |i: usize| unknowns.iter().flatten().position(|&x| x == axes[i]).unwrap_or(i);
                let order = Vec::from_iter((0..axes.len()).map(place));
                let spanning = directions.entries.transpose().columns(&order, ctl)?.transpose();
                Locus::through(order.iter().map(|&i| point.entries.entry(i, 0)).collect(), &spanning, ctl)
                    .map(Object::Set)
            }
        }
    }
}

/// The letters that label the parts of a tuple, as in `(x = 2, y = 1)`.
fn unknowns(value: &Value) -> Option<Vec<Symbol>> {
    let Value::Tuple(tuple) = value.plain() else { return None };
    tuple.parts().iter().map(|part| Symbol::named(part.label.as_deref()?)).collect()
}

/// The entries of a row, a column or a tuple of scalars.
fn entries(value: &Value) -> Option<Vec<Scalar>> {
    match value.plain() {
        Value::Matrix(v) if v.is_vector() => Some(v.scalars().collect()),
        _ => value.as_entries(),
    }
}

/// A subspace of columns or rows, or the solutions of a linear system that has many.
fn as_set(value: &Value, ctl: &Control) -> Result<Option<Affine>> {
    if value.set_letters().is_some_and(|letters| letters.free.is_empty()) {
        return Ok(None);
    }
    Ok(sets::affine(value, ctl)?.filter(|set| set.point.shape.is_line() && set.point.variables.is_empty()))
}

/// The figures that a value stands for, or `None` if it is of another kind.
fn given(value: &Value, ctl: &Control) -> Result<Option<Vec<Given>>> {
    if let Some(set) = as_set(value, ctl)? {
        return Ok(Some(vec![Given::Set(Box::new(set), unknowns(value))]));
    }
    if value.is_subspace() || value.set_letters().is_some_and(|letters| !letters.variables.is_empty()) {
        return Ok(None);
    }
    match (value.plain(), entries(value)) {
        (Value::Matrix(a), _) if value.bar().is_some() => {
            plot::check_count(a.rows())?;
            let row = |i| Given::Row((0..a.cols()).map(|j| a.entry(i, j)).collect());
            Ok((value.bar() == Some(a.cols() - 1)).then(|| (0..a.rows()).map(row).collect()))
        }
        (_, Some(v)) => {
            // p + t·v is a line. Any other letter may be meant as a number that is not known.
            let is_parameter =
                |x: &Symbol| matches!(x.name().trim_end_matches(|c: char| c.is_ascii_digit()), "s" | "t");
            let (free, unknowns) =
                (BTreeSet::from_iter(value.symbols().into_iter().filter(is_parameter)), unknowns(value));
            if free.is_empty() && unknowns.is_none() {
                return Ok(Some(vec![Given::Vector(v)]));
            }
            let column = Family::of_columns(AnyMatrix::from_scalars(v.len(), 1, &v, ctl)?);
            Ok(Affine::swept_by(&column, &free, ctl)?.map(|set| vec![Given::Set(Box::new(set), unknowns)]))
        }
        (Value::Tuple(tuple), None) => {
            let mut all = Vec::new();
            for part in tuple.values() {
                let Some(own) = given(part, ctl)? else { return Ok(None) };
                all.extend(own);
                plot::check_count(all.len())?;
            }
            Ok(Some(all))
        }
        _ => Ok(None),
    }
}

/// The equations of one argument, entry by entry.
fn equations(c: &mut Call, written: &Written) -> Result<Stated> {
    if let Some(stated) = unless_refused(stated(c.host, written, c.ctl))? {
        return Ok(stated);
    }
    // The fault is in a side, or else in how the two fit.
    for &(left, right) in &written.equations {
        let (a, b) = (c.host.eval(left, None)?, c.host.eval(right, None)?);
        if matches!(a, Value::Matrix(_)) && a.description() != b.description() {
            let (a, b) = (a.description(), b.description());
            return Err(Error::new(format!("the sides of an equation need one shape, and these are {a} and {b}"))
                .hint(prose!("write out the unknowns, as in ", ["plot([1, 1; 1, -1]*[x; y] = [3; 1])"]))
                .at(left.span.to(right.span)));
        }
    }
    stated(c.host, written, c.ctl)
}

/// The letter along each axis, for equations in these letters beside figures of so many coordinates.
fn axes(letters: &BTreeSet<Symbol>, coordinates: Option<usize>) -> Result<Vec<Symbol>> {
    let mut own = Vec::from_iter(letters.iter().copied());
    own.arrange_by(Symbol::cmp_names);
    for usual in [["x", "y", "z"], ["x1", "x2", "x3"], ["x_1", "x_2", "x_3"]].map(|names| names.map(Symbol::quoted)) {
        let usual = &usual[..coordinates.unwrap_or(if letters.contains(&usual[2]) { 3 } else { 2 })];
        if own.iter().all(|x| usual.contains(x)) {
            return Ok(usual.to_vec());
        }
    }
    let listed = words::list(own.iter().take(8), "and");
    let (unknown, others): (Vec<Symbol>, Vec<Symbol>) = own.iter().partition(|x| x.is_latin_unknown());
    if !unknown.is_empty() && !others.is_empty() {
        let others = words::list(others.iter().take(8), "and");
        return Err(Error::new(format!("plot cannot tell whether to give {others} an axis"))
            .hint("give each parameter a value, or write the equations in x, y and z"));
    }
    match coordinates {
        Some(n) if n != own.len() => {
            Err(Error::new(format!("plot needs a letter for each of {n} coordinates, and has {listed}"))
                .hint(if n == 2 { "write the equations in x and y" } else { "write the equations in x, y and z" }))
        }
        None if !matches!(own.len(), 2 | 3) => {
            Err(Error::new(format!("plot needs equations in two or three letters, and these are in {listed}"))
                .hint(prose!("write them as in ", ["plot(x + y + z = 1, x - y = 0)"])))
        }
        _ => Ok(own),
    }
}

/// A call on names alone, as it is written.
fn source(argument: &Expr) -> Option<String> {
    let (function, arguments) = argument.as_call()?;
    let names = arguments.iter().map(Expr::as_name).collect::<Option<Vec<_>>>()?;
    Some(format!("{function}({})", names.join(", "))).filter(|text| text.len() <= 4 * NAME_LENGTH)
}

fn has_range(arguments: &[Expr]) -> bool {
    let is_range = |expr: &Expr| matches!(expr.kind, Kind::Range(..));
    arguments.iter().any(|argument| is_range(argument.as_equation().map_or(argument, |(_, right)| right)))
}

/// Whether one of the first `count` arguments is a set in the plane or in space, though it may look like a matrix.
pub fn holds_set(c: &mut Call, count: usize) -> Result<bool> {
    let arguments = &c.arguments[..count];
    for k in (0..count).filter(|_| !has_range(arguments)) {
        if matches!(Written::of(from_ref(&arguments[k])), Ok(None))
            && as_set(&c.meant(k)?, c.ctl)?.is_some_and(|set| matches!(set.point.entries.rows(), 2 | 3))
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The picture of the first `count` arguments, or `None` unless all are linear.
pub fn figures(c: &mut Call, count: usize) -> Result<Option<Picture>> {
    let (arguments, ctl) = (&c.arguments[..count], c.ctl);
    if has_range(arguments) {
        return Ok(None);
    }
    // Each figure with its argument, and whether it is all of that.
    let (mut all, mut letters) = (Vec::new(), BTreeSet::new());
    for (k, argument) in arguments.iter().enumerate() {
        let own = if let Some(written) = Written::of(from_ref(argument))? {
            let Stated { differences, letters: mut held } = equations(c, &written)?;
            held.retain(|x| !x.is_pi());
            if unless_refused(System::new(&differences, &[], Vec::from_iter(held.clone()), ctl))?.is_none() {
                return Ok(None);
            }
            letters.extend(held);
            differences.into_iter().map(Given::Equation).collect()
        } else {
            let Some(own) = given(&c.meant(k)?, ctl)? else { return Ok(None) };
            own
        };
        let is_whole = own.len() == 1;
        all.extend(own.into_iter().map(|given| (given, k, is_whole)));
        plot::check_count(all.len())?;
    }
    let coordinates = coordinates(c, all.iter().filter_map(|(given, k, _)| Some((given.coordinates()?, *k))))?;
    if coordinates.is_none() && letters.is_empty() {
        return Ok(None);
    }
    // A set that names its unknowns lies in their space, so that no other letter has an axis.
    let named = all.iter().filter_map(|(given, ..)| if let Given::Set(_, own) = given { own.as_ref() } else { None });
    letters.extend(named.flatten());
    let axes = axes(&letters, coordinates)?;
    let figure = |(given, k, is_whole): (Given, usize, bool)| {
        let argument = Some(&arguments[k]).filter(|_| is_whole);
        let name = argument.and_then(Expr::as_name).filter(|name| name.len() <= NAME_LENGTH).map(String::from);
        let object = given.object(&axes, ctl).map_err(|error| c.fault(k, error))?;
        Ok(Figure { object, name, source: argument.and_then(source) })
    };
    plot::figures(&all.into_iter().map(figure).collect::<Result<Vec<_>>>()?, &axes, ctl).map(Some)
}

/// The one number of coordinates, given that of each figure that has any, with its argument.
fn coordinates(c: &Call, counts: impl Iterator<Item = (usize, usize)>) -> Result<Option<usize>> {
    let mut first = None;
    for (n, k) in counts {
        let refusal = match *first.get_or_insert(n) {
            _ if !matches!(n, 2 | 3) => {
                format!("plot draws in the plane and in space, and this has {}", words::count(n, "coordinate"))
            }
            before if before != n => format!("this has {n} coordinates, and what stands before it has {before}"),
            _ => continue,
        };
        return Err(c.fault(k, Error::new(refusal)));
    }
    Ok(first)
}
