//! The constructors of Sage, Maxima and SymPy, so that what is written for them can be pasted.

use std::sync::Arc;

use crate::base::{Error, Result, prose};
use crate::eval::builtins::basic::shape::reshaped;
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Target;
use crate::ring::Modulus;
use crate::scalar::{AnyMatrix, AnyModulus, AnyRing, Scalar};
use crate::syntax::{Expr, Kind, Row};
use crate::value::blocks::{self, Strip};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "vector",
        &[1, 2],
        &["vector(v)", "vector(QQ, v)"],
        "Sage's vector: the column with these entries.",
        ["vector([1, 2])", "[1; 2]"],
        vector,
    )
    .spelling()
    .uniform(),
    Builtin::new("rational", &[2], &["rational(a, b)"], "SymPy's Rational: a/b.", ["Rational(2, 4)", "1/2"], |c| {
        Ok(c.scalar(0)?.div(&c.scalar(1)?, c.ctl)?.into())
    })
    .spelling(),
];

/// One of Sage's rings.
enum SageRing {
    Integers,
    /// Any that holds the rationals.
    Numbers,
    Residues(Modulus),
}

/// The ring that the first of several arguments names, unless the user has a variable or a function of that name.
fn base(c: &mut Call) -> Result<Option<SageRing>> {
    let first = &c.arguments[0];
    if let Some(name) = first.as_name().filter(|name| !c.host.is_assigned(name)) {
        let holds_rationals = ["QQ", "RR", "RDF", "CC", "CDF", "SR", "AA", "QQbar"].contains(&name);
        return Ok((name == "ZZ").then_some(SageRing::Integers).or(holds_rationals.then_some(SageRing::Numbers)));
    }
    let Some((name, [size, ..])) = first.as_call().filter(|(name, _)| c.host.target(name).is_none()) else {
        return Ok(None);
    };
    let is_field = ["GF", "FiniteField"].contains(&name);
    if !is_field && !["Zmod", "Integers", "IntegerModRing"].contains(&name) {
        return Ok(None);
    }
    let Value::Scalar(Scalar::Integer(n)) = c.host.eval(size, None)? else {
        return Err(Error::new(format!("{name} needs an integer here")).at(size.span));
    };
    let n = Modulus::new(n).map_err(|error| error.at(size.span))?;
    if is_field && !n.is_prime() {
        return Err(c.fault(0, Error::new(format!("{name}({n}) is read only for a prime: Z/{n} is no field"))).hint(
            prose!(
                "write ",
                ["A mod {n}"],
                " for the residues, or give a field its polynomial: ",
                ["A mod (2, x^2 + x + 1)"]
            ),
        ));
    }
    Ok(Some(SageRing::Residues(n)))
}

fn over(c: &Call, base: Option<SageRing>, value: Value) -> Result<Value> {
    match base {
        Some(SageRing::Residues(n)) => value.reduced(&AnyModulus::Integer(n), c.ctl),
        Some(SageRing::Integers) => value.map(c.ctl, |a| a.image(&AnyRing::INTEGERS, c.ctl)),
        Some(SageRing::Numbers) | None => Ok(value),
    }
}

/// Argument k as a matrix. Python may write a list of scalars as a tuple.
fn entries(c: &mut Call, k: usize) -> Result<Arc<AnyMatrix>> {
    let value = match c.exact(k)? {
        Value::Tuple(tuple) => {
            let strip = Strip { cells: tuple.values().cloned().collect(), bar: None, span: c.arguments[k].span };
            blocks::assemble(vec![strip], c.ctl)?
        }
        value => value,
    };
    as_matrix(c, k, value)
}

fn as_matrix(c: &Call, k: usize, value: Value) -> Result<Arc<AnyMatrix>> {
    if let Value::Matrix(a) = value { Ok(a) } else { Err(c.needs(k, "a list of entries", &value)) }
}

/// The list in argument k, whose items are rows if they are all tuples or all vectors. Columns need a ring before them
/// or a call of `vector` around them, to show that they are Sage's.
fn listed(c: &mut Call, k: usize) -> Result<Arc<AnyMatrix>> {
    let Kind::Matrix(rows) = &c.arguments[k].kind else { return entries(c, k) };
    let [Row::Entries(items, span)] = &rows[..] else { return entries(c, k) };
    let cells = items.iter().map(|item| c.host.eval(item, None)).collect::<Result<Vec<_>>>()?;
    let strip = |cells| Strip { cells, bar: None, span: *span };
    let as_row = |cell: &Value| match cell {
        Value::Tuple(tuple) => Some(strip(tuple.values().cloned().collect())),
        Value::Matrix(v) if v.is_vector() => Some(strip(v.scalars().map(Value::from).collect())),
        _ => None,
    };
    let is_foreign = |item: &Expr| {
        let is_vector =
            |(name, _): (&str, _)| matches!(c.host.target(name), Some(Target::Builtin(own)) if own.name() == "vector");
        matches!(item.kind, Kind::Tuple(_)) || item.as_call().is_some_and(is_vector)
    };
    let strips =
        match cells.iter().map(as_row).collect::<Option<Vec<_>>>() {
            Some(rows) if k > 0 || items.iter().any(is_foreign) => rows,
            Some(_) if cells.len() > 1 && cells.iter().all(|cell| matches!(cell, Value::Matrix(v) if v.rows() > 1)) => {
                return Err(c.fault(k, Error::new("these vectors are rows to Sage, and columns to others")).hint(
                    prose!("write ", ["[u, v]"], " for columns, or name the ring for rows: ", ["matrix(QQ, [u, v])"]),
                ));
            }
            _ => vec![strip(cells)],
        };
    as_matrix(c, k, blocks::assemble(strips, c.ctl)?)
}

fn vector(c: &mut Call) -> Result<Value> {
    let base = if c.count() > 1 { base(c)? } else { None };
    if c.count() > 1 && base.is_none() {
        return Err(c.fault(
            0,
            Error::new("vector needs one list").hint(prose!("write ", ["vector([1, 2])"], ", or ", ["[1; 2]"])),
        ));
    }
    let v = entries(c, c.count() - 1)?;
    if !v.is_vector() {
        return Err(c.needs(c.count() - 1, "a vector", &Value::Matrix(v)));
    }
    over(c, base, reshaped(c, &v, (v.area(), 1))?)
}

/// Sage's `matrix(R, m, n, […])`, where R, n and m may each be left out, and Maxima's `matrix([…], […])`.
pub fn matrix(c: &mut Call) -> Result<Value> {
    let base = if c.count() > 1 { base(c)? } else { None };
    let (first, last) = (usize::from(base.is_some()), c.count() - 1);
    let value = match last - first {
        0 => Value::Matrix(listed(c, last)?),
        1 | 2 if matches!(c.exact(first)?, Value::Scalar(_)) => {
            let (a, rows) = (listed(c, last)?, c.size(first)?);
            let cols = if last - first == 2 { c.size(first + 1)? } else { a.area() / rows.max(1) };
            if a.rows() > 1 && a.shape() != (rows, cols) {
                return Err(c.needs(last, &format!("{rows}×{cols} entries"), &Value::Matrix(a)));
            }
            reshaped(c, &a, (rows, cols))?
        }
        _ => {
            let row = |k: usize| match entries(c, k)? {
                a if a.rows() == 1 => {
                    Ok(Strip { cells: a.scalars().map(Value::from).collect(), bar: None, span: c.arguments[k].span })
                }
                a if k == 0 && last > 0 && !a.is_vector() => Err(c.needs(k, "a row", &Value::Matrix(a)).hint(prose!(
                    "for the matrix of A in a basis B, define ",
                    ["T(v) = A*v"],
                    ", and write ",
                    ["matrix(T, B)"]
                ))),
                a => Err(c.needs(k, "a row", &Value::Matrix(a))),
            };
            blocks::assemble((first..=last).map(row).collect::<Result<_>>()?, c.ctl)?
        }
    };
    over(c, base, value)
}
