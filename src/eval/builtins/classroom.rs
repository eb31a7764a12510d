//! `cases`, `describe` and `plot`.

use super::cases::cases;
use super::{Builtin, Call, Value};
use crate::base::{Error, Result};
use crate::eval::shown::Shown;
use crate::explain::picture;
use crate::linear::describe::describe;
use crate::scalar::AnyMatrix;
use crate::syntax::Kind;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "cases",
        &[1],
        &["cases(e)"],
        "Answers \"for which k?\" for a call of solve, rank, rref, nullspace, inv, eigenvectors, diagonalize, signature, independent or dim, or for v in U: the general case, then each special one.",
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
