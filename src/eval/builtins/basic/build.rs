//! Functions that make a matrix from its description.

use rustc_hash::FxHashSet;

use crate::base::{Error, Result, limits, prose};
use crate::closed;
use crate::eval::builtins::forms::quadratic;
use crate::eval::builtins::outside::pasted;
use crate::eval::builtins::spaces::maps;
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Target;
use crate::matrix::Matrix;
use crate::ring::{Integers, Poly, Polynomials, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::value::places::place;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "identity",
        &[1],
        &["identity(n)"],
        "The n×n identity matrix.",
        ["identity(2)", "[1, 0; 0, 1]"],
        |c| {
            let n = c.size(0)?;
            c.result(AnyMatrix::scalar(&Scalar::integer(1), n, c.ctl)?)
        },
    ).sparse()
    .spelling()
    .ring(&[])
    .also(&["eye", "I"]),
    Builtin::new(
        "zeros",
        &[1, 2],
        &["zeros(m, n)", "zeros(n)"],
        "A matrix of zeros.",
        ["zeros(2, 3)", "[0, 0, 0; 0, 0, 0]"],
        |c| {
let shape = c.shape(0)?;
c.result(AnyMatrix::diagonal_of(&[], shape, &AnyRing::INTEGERS, c.ctl)?)
},
    ).sparse()
    .spelling()
    .ring(&[]),
    Builtin::new(
        "ones",
        &[1, 2],
        &["ones(m, n)", "ones(n)"],
        "A matrix of ones.",
        ["ones(2)", "[1, 1; 1, 1]"],
        |c| {
let (rows, cols) = c.shape(0)?;
c.result(AnyMatrix::build(&AnyRing::INTEGERS, rows, cols, c.ctl, |_, _| Scalar::integer(1))?)
},
    )
    .spelling()
    .ring(&[]),
    Builtin::new(
        "diag",
        &[1],
        &["diag(a, b, …)", "diag(A, B, …)", "diag(v)", "diag(A)"],
        "The matrix with these entries or blocks on its diagonal; or the diagonal of a matrix, as a column.",
        ["diag(2, x)", "[2, 0; 0, x]"],
        diag,
    ).sparse()
    .spelling()
    .of_diagonal()
    .or_more()
    .ring(&[0]),
    Builtin::new(
        "sparse",
        &[3],
        &["sparse(m, n, T)"],
        "The m×n matrix with an entry for each row [i, j, value] of T, and zeros elsewhere.",
        ["sparse(2, 2, [1, 2, 5])", "[0, 5; 0, 0]"],
        sparse,
    )
    .spelling()
    .sparse(),
    Builtin::new(
        "unit",
        &[2],
        &["unit(i, n)"],
        "The row of n entries with 1 in place i and 0 elsewhere.",
        ["unit(2, 3)", "[0, 1, 0]"],
        |c| {
            let n = c.size(1)?;
            let i = c.index(0, n, "position")?;
            c.result(Matrix::build(&Integers, 1, n, c.ctl, |_, j| Ok(u8::from(i == j).into()))?)
        },
    )
    .ring(&[]),
    Builtin::new(
        "delta",
        &[2],
        &["delta(i, j)"],
        "Kronecker's delta: 1 if the integers i and j are equal, else 0. One may hold a letter.",
        ["delta(2, 2)", "1"],
        |c| {
            let gap = if c.is_in_proof() { None } else { Some(c.scalar(0)?.sub(&c.scalar(1)?, c.ctl)?) };
            match gap.filter(|gap| gap.ring().has_indeterminates()) {
                Some(gap) => Ok(gap.through(|gap, _| closed::functions::delta(gap), c.ctl)?.into()),
                None => Ok(Scalar::integer(u8::from(c.integer(0)? == c.integer(1)?)).into()),
            }
        },
    )
    .spelling()
    .ring(&[]),
    Builtin::new(
        "matrix",
        &[1, 2, 3],
        &["matrix(m, n, f)", "matrix(m, n, v)", "matrix(T, B, D)", "matrix(q)", "matrix(QQ, A)"],
        "The m×n matrix with entries f(i, j), for a function f. The matrix of your linear function T, from the basis B to D, which may be left out if it is B. The symmetric matrix of a quadratic form. The forms of Sage and Maxima are read too.",
        ["f(i, j) = 1/(i + j); matrix(2, 2, f)", "[1/2, 1/3; 1/3, 1/4]"],
        matrix,
    )
    .or_more()
    .of_vectors()
    .ring(&[2])
    .worked(quadratic::work_matrix),
    Builtin::new(
        "generic",
        &[2, 3],
        &["generic(a, n)", "generic(a, m, n)"],
        "A matrix of indeterminates a11, a12, …; they are a1_1, a1_2, … once a side passes 9.",
        ["generic(a, 2)", "[a11, a12; a21, a22]"],
        generic,
    )
    .naming(&[0])
    .ring(&[]),
];

fn sparse(c: &mut Call) -> Result<Value> {
    let ((rows, cols), table, ctl) = ((c.size(0)?, c.size(1)?), c.matrix(2)?, c.ctl);
    if table.cols() != 3 && table.area() > 0 || table.is_vast() {
        return Err(c.needs(2, "a row [i, j, value] for each entry", &Value::Matrix(table)));
    }
    if let Some(modulus) = table.ring().moduli() {
        let cause =
            format!("a modulus holds for a whole table, so its rows and columns are residues mod {modulus} too");
        return Err(
            c.fault(2, Error::new(cause).hint(prose!("put it last, as in ", ["sparse(2, 2, [1, 2, 5]) mod 7"])))
        );
    }
    let (mut places, mut taken) = (Vec::new(), FxHashSet::default());
    let mut ring = table.ring().least();
    for k in 0..table.area() / 3 {
        let index = |j, count, noun| place(&table.entry(k, j).into(), count, noun).map_err(|error| c.fault(2, error));
        let (i, j) = ctl.poll().and_then(|()| Ok((index(0, rows, "row")?, index(1, cols, "column")?)))?;
        // Some programs add up repeated entries and others keep the last.
        if !taken.insert((i, j)) {
            let twice = Error::new(format!("the entry at ({}, {}) is given twice", i + 1, j + 1));
            return Err(c.fault(2, twice.hint("to add them, make a sparse matrix of each part and take the sum")));
        }
        places.push((i, j));
        ring = ring.join(&table.entry(k, 2).ring())?;
    }
    let mut entries = places.into_iter().enumerate().map(|(k, place)| (place, table.entry(k, 2)));
    c.result(AnyMatrix::from_entries(&ring, (rows, cols), &mut entries, ctl)?)
}

fn diag(c: &mut Call) -> Result<Value> {
    let entries: Vec<Scalar> = match c.value(0)? {
        Value::Matrix(v) if c.count() == 1 && v.is_vector() => v.scalars().collect(),
        Value::Matrix(a) if c.count() == 1 => {
            return c.result(AnyMatrix::build(&a.ring(), a.rows().min(a.cols()), 1, c.ctl, |k, _| a.entry(k, k))?);
        }
        _ => return blocks_on_diagonal(c),
    };
    c.result(AnyMatrix::diagonal_of(&entries, (entries.len(), entries.len()), &AnyRing::INTEGERS, c.ctl)?)
}

fn blocks_on_diagonal(c: &mut Call) -> Result<Value> {
    let (mut blocks, mut corner) = (Vec::new(), (0, 0));
    for k in 0..c.count() {
        let block = match c.value(k)? {
            Value::Scalar(a) => AnyMatrix::scalar(&a, 1, c.ctl)?.into(),
            Value::Matrix(a) => a,
            other => return Err(c.needs(k, "a scalar or a matrix", &other)),
        };
        let (top, left) = corner;
        corner = (top + block.rows(), left + block.cols());
        limits::check_sparse(corner, 0)?;
        blocks.push(((top, left), block));
    }
    let ring = AnyRing::common(blocks.iter().map(|(_, block)| block.ring()))?;
    let blocks = Vec::from_iter(blocks.iter().map(|(place, block)| (*place, &**block)));
    c.result(AnyMatrix::from_blocks(&ring, corner, &blocks, c.ctl)?)
}

fn matrix(c: &mut Call) -> Result<Value> {
    if c.function(0).is_some() {
        return maps::matrix(c);
    }
    if let Some(form) = quadratic::form(c)? {
        return c.result(form.matrix);
    }
    let [_, _, last] = c.arguments else { return pasted::matrix(c) };
    let Some(name) = last.as_name() else { return pasted::matrix(c) };
    let holds_entries = matches!(c.host.assigned(name), Some(Value::Matrix(_) | Value::Tuple(_)));
    match c.host.target(name) {
        Some(Target::Defined(_)) => from_function(c, name),
        Some(Target::Builtin(_)) if !holds_entries => from_function(c, name),
        _ if holds_entries => pasted::matrix(c),
        _ => Err(Error::new("matrix needs the name of a function here")
            .hint(prose!(
                "define one first, as in ",
                ["f(i, j) = i + j"],
                ", or write ",
                ["[i + j for i in 1..m, j in 1..n]"]
            ))
            .at(last.span)),
    }
}

fn from_function(c: &mut Call, name: &str) -> Result<Value> {
    let ((rows, cols), span) = (c.shape(0)?, c.arguments[2].span);
    let (ctl, task) = (c.ctl, c.ctl.task(rows * cols));
    let pending = c.pending(2);
    let mut entry = |i: usize, j: usize| {
        task.advance(1)?;
        match c.host.apply(name, vec![Scalar::integer(i).into(), Scalar::integer(j).into()], span, pending) {
            Ok(Value::Scalar(entry)) => Ok(entry),
            Ok(other) => {
                let cause = format!("an entry must be a scalar, and {name}({i}, {j}) is {}", other.description());
                Err(Error::new(cause).at(span))
            }
            Err(error) if error.is_interruption() => Err(error),
            Err(error) => Err(error.hint(format!("this was the entry {name}({i}, {j})")).at(span)),
        }
    };
    Value::matrix(AnyMatrix::collected((rows, cols), ctl, &mut |i, j| entry(i + 1, j + 1))?, ctl)
}

fn generic(c: &mut Call) -> Result<Value> {
    let (stem, (rows, cols)) = (c.symbol(0)?, c.shape(1)?);
    c.ctl.reserve((rows * cols).saturating_mul(Symbol::BYTES))?;
    let between = if rows.max(cols) > 9 { "_" } else { "" };
    let entry = |i: usize, j: usize| Symbol::quoted(&format!("{}{}{between}{}", stem.name(), i + 1, j + 1));
    c.result(Matrix::build(&Polynomials::OVER_Z, rows, cols, c.ctl, |i, j| Ok(Poly::indeterminate(entry(i, j))))?)
}
