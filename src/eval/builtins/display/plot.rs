//! `plot`: which picture its arguments ask for.

use std::collections::BTreeSet;

use super::plot_figures::{figures, holds_set};
use super::plot_systems::portrait;
use crate::base::{Arrange, Error, Result, prose};
use crate::eval::builtins::{Call, Value};
use crate::eval::shown::Shown;
use crate::plot::{self, Conic, Graphs, Picture};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Expr, Kind};

pub fn plot(c: &mut Call) -> Result<Shown> {
    let name = c.arguments.last().and_then(|last| if let Kind::Text(name) = &last.kind { Some(name) } else { None });
    let count = c.count() - usize::from(name.is_some());
    let file = name.zip(c.host.folder()).map(|(name, folder)| folder.resolve(name));
    let arguments = c.arguments;
    let picture = if let Some(picture) = portrait(c, &arguments[..count])? {
        picture
    } else if (are_in_x_and_y(c, count) || holds_set(c, count)?)
        && let Some(picture) = figures(c, count)?
    {
        picture
    } else {
        // u = 2t is a function and an equation. It is a figure only in company that no graph can keep.
        match of_one_kind(c, count) {
            Err(error) if error.is_refusal() => figures(c, count)?.ok_or(error)?,
            picture => picture?,
        }
    };
    Ok(Shown::Picture(picture, file))
}

/// Whether there are several equations in those two letters, as lines are written.
fn are_in_x_and_y(c: &Call, count: usize) -> bool {
    let all = &c.arguments[..count];
    let letters = all.iter().flat_map(Expr::names).filter_map(Expr::as_name).filter(|name| c.host.is_letter(name));
    count > 1 && all.iter().all(|own| own.as_equation().is_some()) && BTreeSet::from_iter(letters) == ["x", "y"].into()
}

/// A conic, graphs, a map or plane vectors.
fn of_one_kind(c: &mut Call, count: usize) -> Result<Picture> {
    let arguments = c.arguments;
    if let [only] = &arguments[..count]
        && let Some(sides) = only.as_equation()
    {
        equation(c, sides)
    } else if arguments.iter().any(|argument| argument.as_equation().is_some() || as_range(argument).is_some()) {
        graphs(c, count)
    } else {
        values(c, count)
    }
}

fn as_range(expr: &Expr) -> Option<[&Expr; 2]> {
    if let Kind::Range(first, last) = &expr.kind { Some([first, last]) } else { None }
}

fn is_table(a: &AnyMatrix) -> bool {
    a.cols() == 2 && a.rows() > 2
}

/// The first argument decides.
fn values(c: &mut Call, count: usize) -> Result<Picture> {
    let arguments = c.arguments;
    let own_name = |k: usize| arguments[k].as_name().filter(|name| name.len() <= 2);
    match (count, c.value(0)?) {
        (1, Value::Matrix(a)) if a.shape() == (2, 2) => plot::map(own_name(0).unwrap_or("A"), &a, c.ctl),
        (1, Value::Identity(k)) => plot::map("A", &AnyMatrix::scalar(&k, 2, c.ctl)?, c.ctl),
        (1, Value::Scalar(p))
            if p.is_polynomial()
                && let [x] = Vec::from_iter(p.symbols())[..] =>
        {
            plot::polynomial(&p, x, c.ctl)
        }
        (_, Value::Scalar(f)) if count > 1 || !f.is_constant() => graphs(c, count),
        (_, Value::Matrix(a)) if is_table(&a) => graphs(c, count),
        (_, Value::Tuple(_)) => graphs(c, count),
        _ => {
            let vector = |k| match c.value(k)? {
                Value::Matrix(v) if v.area() == 2 => {
                    Ok((own_name(k).map_or(format!("v{}", k + 1), String::from), v.scalars().collect()))
                }
                _ if count > 1 => Err(Error::new("plot cannot draw these in one picture")
                    .hint("vectors go with linear equations and subspaces, and functions with three or more points")),
                other => {
                    Err(c.needs(k, "a 2×2 matrix, vectors, subspaces, functions, or points in two columns", &other))
                }
            };
            let vectors = (0..count).map(vector).collect::<Result<Vec<_>>>()?;
            plot::vectors(&vectors, c.ctl)
        }
    }
}

/// A 1×1 matrix counts as its entry, so that `x'*A*x` is a side of an equation.
fn scalar(c: &mut Call, expr: &Expr) -> Result<Scalar> {
    match c.host.eval(expr, None)? {
        Value::Scalar(a) => Ok(a),
        Value::Matrix(a) if a.shape() == (1, 1) => Ok(a.entry(0, 0)),
        other => {
            Err(Error::new(format!("plot needs a scalar here, and this is {}", other.description())).at(expr.span))
        }
    }
}

/// The name and the function of `y = f`, where f does not hold y.
fn named_function(left: &Scalar, right: &Scalar) -> Option<(Option<String>, Scalar)> {
    let y = left.as_indeterminate().filter(|y| !right.symbols().contains(y))?;
    // x is drawn across, so x = 2 is no graph.
    (y.name() != "x" || right.symbols().contains(&Symbol::t())).then(|| (Some(y.to_string()), right.clone()))
}

fn equation(c: &mut Call, (left, right): (&Expr, &Expr)) -> Result<Picture> {
    let (left, right) = (scalar(c, left)?, scalar(c, right)?);
    let mut letters = Vec::from_iter((&left.symbols() | &right.symbols()).into_iter().filter(|x| !x.is_pi()));
    letters.arrange_by(Symbol::cmp_names);
    let [x, y] = ["x", "y"].map(Symbol::quoted);
    let plane = match letters[..] {
        [only] if only == y => [x, y],
        [only] => [only, y],
        [across, up] => [across, up],
        _ => {
            return Err(c
                .fault(0, Error::new("plot needs an equation in two letters, or a linear one in three"))
                .hint(prose!("give any others values, as in ", ["plot(x^2/4 + y^2/9 = 1)"])));
        }
    };
    if let Some(conic) = Conic::of(&left.sub(&right, c.ctl)?, plane, c.ctl)? {
        let mut picture = conic.picture(c.ctl)?;
        if plane != [x, y] {
            picture.name_axes(plane);
        }
        return Ok(picture);
    }
    let Some(function) = named_function(&left, &right) else {
        return Err(c
            .fault(0, Error::new("plot draws an equation of degree 1 or 2, and this is none"))
            .hint(prose!("for another curve, solve for one letter, as in ", ["plot(y = x^3 - x)"])));
    };
    Graphs { functions: vec![function], ..Graphs::default() }.picture(c.ctl)
}

fn graphs(c: &mut Call, count: usize) -> Result<Picture> {
    let (arguments, mut graphs) = (c.arguments, Graphs::default());
    for (k, argument) in arguments[..count].iter().enumerate() {
        if let Some([first, last]) = as_range(argument) {
            if k == 0 || k + 1 < count {
                return Err(c.fault(k, misplaced_range()));
            }
            graphs.range = Some([scalar(c, first)?, scalar(c, last)?]);
        } else if let Some((left, right)) = argument.as_equation() {
            if as_range(right).is_some() {
                return Err(c.fault(k, misplaced_range()));
            }
            let function = named_function(&scalar(c, left)?, &scalar(c, right)?);
            let alone = || {
                c.fault(k, Error::new("plot draws a conic alone, and chooses its range")).hint(prose!(
                    "linear equations with numbers for coefficients go together, with no range, as in ",
                    ["plot(x + y = 3, x - y = 1)"]
                ))
            };
            graphs.functions.push(function.ok_or_else(alone)?);
        } else {
            add_value(c, k, &mut graphs)?;
        }
    }
    graphs.picture(c.ctl)
}

fn misplaced_range() -> Error {
    Error::new("plot takes one range, bare and after the functions")
        .hint(prose!("write it as in ", ["plot(sin(t), cos(t), 0..pi)"]))
}

/// A tuple, such as `solve` gives, is a function for each of its parts.
fn add_value(c: &mut Call, k: usize, graphs: &mut Graphs) -> Result<()> {
    let value = c.value(k)?;
    let refusal = || c.needs(k, "a function, or three or more points in two columns", &value);
    match &value {
        Value::Scalar(f) => graphs.functions.push((None, f.clone())),
        Value::Matrix(a) if is_table(a) => graphs.tables.push(AnyMatrix::clone(a)),
        Value::Matrix(a) if a.shape() == (1, 1) => graphs.functions.push((None, a.entry(0, 0))),
        // plot((1, 2)) looks like a point, and would be two level lines.
        Value::Tuple(tuple) if value.symbols().iter().any(|x| !x.is_pi()) => {
            for part in tuple.parts() {
                match (&part.value, &part.label) {
                    (Value::Scalar(f), label) => graphs.functions.push((label.clone(), f.clone())),
                    (Value::Matrix(v), Some(label)) if v.cols() == 1 => {
                        graphs.functions.extend(v.scalars().zip(1..).map(|(f, i)| (Some(format!("{label}{i}")), f)));
                    }
                    _ => return Err(refusal()),
                }
            }
        }
        _ => return Err(refusal()),
    }
    Ok(())
}
