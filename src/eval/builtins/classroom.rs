//! `cases`, `describe` and `plot`.

use super::quadratic::{counts, hermitian};
use super::systems::{in_parameters, matrix_system, named_values};
use super::{Builtin, Call, Value};
use crate::base::{Error, Result, words};
use crate::eval::shown::{Case, Shown};
use crate::explain::picture;
use crate::linear::cases::{self, Answer, Question};
use crate::linear::describe::describe;
use crate::linear::signature::{self, Region, Signature};
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Kind;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "cases",
        &[1],
        &["cases(e)"],
        "Answers \"for which k?\" for a call of solve, rank, rref, nullspace, inv, eigenvectors, diagonalize or signature: the general case, then each special one.",
        ["cases(rank([1, 1; 1, k]))", "k != 1: 2\nk == 1: 1"],
        has_no_value,
    )
    .showing(cases),
    Builtin::new(
        "describe",
        &[1],
        &["describe(A)"],
        "Lists the rank, determinant, eigenvalues and order of A, and whether it is symmetric, orthogonal, diagonalizable and so on. It names a 2×2 or 3×3 rotation or reflection.",
        ["describe([0, -1; 1, 0])", "rank: 2\ndeterminant: 1\neigenvalues: -im, im\norder: 4\n…"],
        has_no_value,
    )
    .showing(|c| {
        let a = c.matrix(0)?;
        c.noting(|notes, ctl| describe(&a, notes, ctl)).map(Shown::Description)
    }),
    Builtin::new(
        "plot",
        &[1],
        &["plot(A)", "plot(u, …)", "plot(p)", "plot(A, \"map.svg\")"],
        "Draws a real 2×2 matrix as a map, or plane vectors, or a polynomial with its real roots. A last argument that ends in .svg or .tex names a file to write.",
        ["plot([2, 1; 1, 3], \"map.svg\")", ""],
        has_no_value,
    )
    .or_more()
    .showing(plot),
];

fn has_no_value(c: &mut Call) -> Result<Value> {
    let name = c.builtin.name();
    Err(Error::new(format!("{name} shows something, and has no value"))
        .hint(format!("write {name}(…) as a statement of its own")))
}

fn no_question() -> Error {
    Error::new("cases needs a call of solve, rank, rref, nullspace, inv, eigenvectors, diagonalize or signature")
        .hint("write, for example, cases(rank([1, k; k, 1]))")
}

fn cases(c: &mut Call) -> Result<Shown> {
    let mut all = Vec::new();
    match c.host.outermost_call(&c.arguments[0], &mut |question| split(question).map(|cases| all = cases))? {
        true => Ok(Shown::Cases(all)),
        false => Err(c.fault(0, no_question())),
    }
}

/// The pieces of the real line. Notes name those on which the form is definite or semidefinite.
fn signatures(c: &mut Call) -> Result<Vec<Case>> {
    let (a, divisors) = c.with_divisors(hermitian)?;
    let (letter, regions) = signature::regions(&a, &divisors, c.ctl)?;
    let mut all = Vec::new();
    for Region { interval, signature, .. } in regions {
        let bounds = letter.map_or(Vec::new(), |x| interval.bounds(x));
        let typed = bounds.iter().map(|(left, sign, right)| format!("{} {sign} {}", left.brief(), right.brief()));
        let place = if bounds.is_empty() { String::new() } else { format!(" where {}", words::list(typed, "and")) };
        let is_one_sided = |found: &Signature| (found.positive == 0) != (found.negative == 0);
        c.note(signature.filter(is_one_sided).map(|found| format!("{}{place}", found.name())));
        let answer = signature.map(counts).transpose()?.ok_or(cases::POLE);
        all.push(Case { equal: Vec::new(), unequal: Vec::new(), bounds, answer });
    }
    Ok(all)
}

fn split(c: &mut Call) -> Result<Vec<Case>> {
    let name = c.builtin.name();
    if name == "signature" {
        return signatures(c);
    }
    let (operands, divisors) = c.with_divisors(|c| match name {
        "solve" => Ok(Vec::from(matrix_system(c)?)),
        "rank" | "rref" | "nullspace" => Ok(vec![c.matrix(0)?]),
        "inv" | "eigenvectors" | "diagonalize" => Ok(vec![c.square(0)?]),
        _ => Err(no_question()),
    })?;
    let system = if name == "solve" { c.system()? } else { None };
    let question = match (name, &system) {
        (_, Some(system)) => Question::Equations(system),
        ("solve", None) => Question::Solve(&operands[1]),
        ("rank", None) => Question::Rank,
        ("rref", None) => Question::Rref,
        ("nullspace", None) => Question::Nullspace,
        ("eigenvectors", None) => Question::Eigenvectors,
        ("diagonalize", None) => Question::Diagonalize,
        (_, None) => Question::Inverse,
    };
    let mut all = Vec::new();
    for cases::Case { equal, unequal, answer } in cases::cases(question, &operands[0], &divisors, c.ctl)? {
        let answer = match (answer, &system) {
            (Answer::Rank(rank), _) => Ok(Scalar::integer(rank).into()),
            (Answer::Matrix(a), _) => Ok(c.result(a)?),
            (Answer::Solutions(general), Some(system)) => {
                c.note_parameters(system, &general);
                c.noting(|notes, ctl| system.assume_free_off_poles(&general, notes, ctl))?;
                Ok(named_values(c, system, general)?)
            }
            (Answer::Solutions(general), None) => Ok(in_parameters(c, general, [&operands[0], &operands[1]])?),
            (Answer::Eigenspaces(spaces), _) => Ok(super::eigen::described(c, spaces)?),
            (Answer::Diagonalization(both), _) => Ok(c.matrices(["P", "D"], |_, _| Ok(both))?),
            (Answer::None(why), _) => Err(why),
        };
        all.push(Case { equal, unequal, bounds: Vec::new(), answer });
    }
    Ok(all)
}

fn plot(c: &mut Call) -> Result<Shown> {
    let name = c.arguments.last().and_then(|last| if let Kind::Text(name) = &last.kind { Some(name) } else { None });
    let count = c.count() - usize::from(name.is_some());
    let file = name.zip(c.host.folder()).map(|(name, folder)| crate::files::resolve(folder, name));
    let arguments = c.arguments;
    let own_name = |k: usize| arguments[k].as_name().filter(|name| name.len() <= 2);
    let picture = match (count, c.value(0)?) {
        (1, Value::Matrix(a)) if a.shape() == (2, 2) => picture::map(own_name(0).unwrap_or("A"), &a, c.ctl)?,
        (1, Value::Identity(k)) => picture::map("A", &AnyMatrix::scalar(&k, 2, c.ctl)?, c.ctl)?,
        (1, Value::Scalar(p))
            if !p.is_proper_fraction()
                && let [x] = Vec::from_iter(p.symbols())[..] =>
        {
            picture::polynomial(&p, x, c.ctl)?
        }
        _ => {
            let vector = |k| match c.value(k)? {
                Value::Matrix(v) if v.rows() * v.cols() == 2 => {
                    Ok((own_name(k).map_or(format!("v{}", k + 1), String::from), v.scalars().collect()))
                }
                other if count > 1 => {
                    Err(c.needs(k, "a vector of 2 entries", &other).hint("only vectors are drawn together"))
                }
                other => Err(c.needs(k, "a 2×2 matrix, plane vectors, or a polynomial in one indeterminate", &other)),
            };
            let vectors = (0..count).map(vector).collect::<Result<Vec<_>>>()?;
            picture::vectors(&vectors, c.ctl)?
        }
    };
    Ok(Shown::Picture(picture, file))
}
