//! Matrices from outside the calculation: random ones for exercises, and those in files.

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use crate::base::Draw;
use crate::base::{Error, Result, prose};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Judge;
use crate::eval::marks;
use crate::eval::working;
use crate::explain::Page;
use crate::explain::basic::reduction::{self, Goal};
use crate::fast::packed::Packed;
use crate::files::{self, Contents};
use crate::linear::basic::exercises;
use crate::matrix::Matrix;
use crate::ring::Integers;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::syntax::Kind;

pub const EXERCISES: &[Builtin] = &[
    Builtin::new(
        "random",
        &[1, 2, 4],
        &["random(m, n)", "random(m, n, lo, hi)", "random(n)"],
        "A matrix of random integers in -9..9, or in lo..hi. --seed makes it repeatable.",
        ["random(1, 3, 5, 5)", "[5, 5, 5]"],
        random,
    )
    .judged(Judge::Choice(marks::unique::drawn))
    .outside(),
    Builtin::new(
        "random_rank",
        &[3],
        &["random_rank(m, n, r)"],
        "A random matrix with small entries, rank r, and integers in its rref.",
        ["rank(random_rank(3, 4, 2))", "2"],
        |c| {
            let (shape, rank) = (c.shape(0)?, c.size(2)?);
            Value::matrix(exercises::of_rank(shape, rank, &mut c.host.state().rng, c.ctl)?, c.ctl)
        },
    )
    .judged(Judge::Choice(marks::unique::drawn))
    .outside(),
    Builtin::new(
        "random_similar",
        &[1],
        &["random_similar(D)"],
        "A random matrix of small integers that is similar to D, and so has the eigenvalues that you pick.",
        ["eigenvalues(random_similar(diag(2, 1 + im, 1 - im)))", "[2; 1 - im; 1 + im]"],
        |c| {
            let d = c
                .square(0)
                .map_err(|error| error.hint(prose!("put the eigenvalues on a diagonal, as in ", ["diag(1, 2, 3)"])))?;
            Value::matrix(exercises::similar(&d, &mut c.host.state().rng, c.ctl)?, c.ctl)
        },
    )
    .judged(Judge::Choice(marks::unique::drawn))
    .outside(),
    Builtin::new(
        "random_unimodular",
        &[1],
        &["random_unimodular(n)"],
        "A random matrix with small entries and determinant 1 or -1, so that its inverse has integer entries.",
        ["det(random_unimodular(4))^2", "1"],
        unimodular,
    )
    .judged(Judge::Choice(marks::unique::drawn))
    .outside(),
    Builtin::new(
        "pick",
        &[1],
        &["pick(v)", "pick(a, b, …)"],
        "A random entry of a vector, a random part of a tuple, or one of the arguments.",
        ["pick([7])", "7"],
        pick,
    )
    .or_more()
    .judged(Judge::Choice(marks::unique::drawn))
    .outside(),
    Builtin::new(
        "row_operations",
        &[1],
        &["row_operations(A)"],
        "How many operations steps rref(A) takes: a measure of the work, for until.",
        ["row_operations([1, 2; 3, 7])", "2"],
        |c| {
            let a = working::in_a_field(c, &mut Page::new(c.ctl))?;
            let done = reduction::eliminate(&a, a.cols(), Goal::Reduced, c.ctl)?;
            Ok(Scalar::integer(done.tableaux.iter().map(|tableau| tableau.ops.len()).sum::<usize>()).into())
        },
    ),
];

pub const FILES: &[Builtin] = &[Builtin::new(
    "load",
    &[1, 2],
    &["load(\"m.csv\")", "load(\"m.xlsx\", \"sheet\")"],
    "The numbers in a CSV, TSV, space-separated, Excel or Matrix Market file. The path is relative to the script.",
    ["load(\"m.csv\")", "[1, 2; 3, 4]"],
    |c| {
        let (Kind::Text(name), Some(folder)) = (&c.arguments[0].kind, c.host.folder()) else {
            return Err(c.fault(0, Error::new("load needs the name of a file in quotes").hint("write load(\"m.csv\")")));
        };
        let sheet = match c.arguments.get(1).map(|sheet| &sheet.kind) {
            Some(Kind::Text(sheet)) => Some(sheet.as_str()),
            Some(_) => return Err(c.fault(1, Error::new("load needs the name of a sheet in quotes"))),
            None => None,
        };
        let loaded = files::load(folder, name, sheet, c.ctl).map_err(|error| c.fault(0, error))?;
        c.note(loaded.notes);
        from_file(c, loaded.contents)
    },
)
.outside()];

fn from_file(c: &mut Call, contents: Contents) -> Result<Value> {
    match contents {
        Contents::Numbers { real, imaginary: None } => c.result(real),
        Contents::Numbers { real, imaginary: Some(imaginary) } => {
            c.result(imaginary.scale(&Scalar::im(), c.ctl)?.add(&real, c.ctl)?)
        }
        // In an environment of its own, a file means the same whatever variables and functions there are.
        Contents::Literal(literal) => {
            c.host.standalone(&literal.expr).map_err(|error| c.fault(0, literal.placed(error)))
        }
    }
}

fn pick(c: &mut Call) -> Result<Value> {
    let draw = |c: &mut Call, count: usize| match count {
        0 => Err(c.fault(0, Error::new("there is nothing here to pick from"))),
        _ => Ok(c.host.state().rng.place(0..count)),
    };
    if c.count() > 1 {
        return draw(c, c.count()).and_then(|k| c.meant(k));
    }
    match c.meant(0)? {
        Value::Tuple(tuple) => Ok(tuple.parts()[draw(c, tuple.parts().len())?].value.clone()),
        set if set.is_subspace() || set.set_letters().is_some() => Err(c.needs(0, "a vector or a tuple", &set)),
        _ => {
            let v = c.vector(0, None)?;
            let k = draw(c, v.area())?;
            Ok(v.entry(k / v.cols(), k % v.cols()).into())
        }
    }
}

/// Uniform in 0..=most.
fn up_to(most: &BigUint, rng: &mut Rng) -> BigUint {
    if let Some(most) = most.to_u64() {
        return rng.u64(..=most).into();
    }
    let words = most.bits().div_ceil(32);
    loop {
        let draw = BigUint::new((0..words).map(|_| rng.u32(..)).collect()) >> (32 * words - most.bits());
        if draw <= *most {
            return draw;
        }
    }
}

fn random(c: &mut Call) -> Result<Value> {
    let (rows, cols) = c.shape(0)?;
    let (low, high) = if c.count() == 4 { (c.integer(2)?, c.integer(3)?) } else { ((-9).into(), 9.into()) };
    let Some(width) = (&high - &low).to_biguint() else {
        return Err(c.fault(3, Error::new("the range is empty: hi is below lo")));
    };
    let rng = &mut c.host.state().rng;
    if let (Some(low), Some(high)) = (low.to_i64(), high.to_i64()) {
        let draw = |_, _| low.wrapping_add_unsigned(rng.u64(..=high.abs_diff(low)));
        let drawn = Packed::from_fn((rows, cols), c.ctl, draw)?;
        return c.result(AnyMatrix::from_words(&AnyRing::INTEGERS, drawn));
    }
    let drawn = Matrix::build(&Integers, rows, cols, c.ctl, |_, _| Ok(BigInt::from(up_to(&width, rng)) + &low))?;
    c.result(drawn)
}

/// Adds rows of a permutation matrix to one another, wherever the entries stay small.
fn unimodular(c: &mut Call) -> Result<Value> {
    const LARGEST: i8 = 5;
    let (n, _) = c.shape(0)?;
    Matrix::<Integers>::reserve(n, n, c.ctl)?;
    let rng = &mut c.host.state().rng;
    let sign = |rng: &mut Rng| if rng.bool() { 1 } else { -1 };
    let mut rows: Vec<Vec<i8>> = (0..n).map(|i| (0..n).map(|j| if i == j { sign(rng) } else { 0 }).collect()).collect();
    rng.mix(&mut rows);
    for _ in 0..if n > 1 { 8 * n } else { 0 } {
        c.ctl.poll()?;
        let (i, factor) = (rng.place(0..n), sign(rng));
        let sum: Vec<_> = rows[i].iter().zip(&rows[(i + rng.place(1..n)) % n]).map(|(a, b)| a + factor * b).collect();
        if sum.iter().all(|entry| entry.abs() <= LARGEST) {
            rows[i] = sum;
        }
    }
    c.result(Matrix::from_fn(&Integers, n, n, |i, j| rows[i][j].into()))
}
