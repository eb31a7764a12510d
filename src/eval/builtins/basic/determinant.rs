//! The determinant, by the fastest method or a named one.

use crate::base::Result;
use crate::base::limits::FACTORIAL_STEPS_SIZE;
use crate::eval::builtins::{Builtin, Call, InProofs, Value};
use crate::eval::working;
use crate::explain;
use crate::explain::Page;
use crate::explain::basic::board::Exercise;
use crate::linear;
use crate::linear::basic::definitions;
use crate::matrix::cofactor::Line;
use crate::scalar::AnyMatrix;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "det",
        &[1],
        &["det(A)"],
        "The determinant, by the fastest sure method. det([]) is 1.",
        ["det([a, b; c, d])", "a*d - b*c"],
        |c| Ok(linear::det(&*c.square(0)?, c.ctl)?.into()),
    )
    .sparse()
    .on_board(Exercise::Determinant)
    .ring(&[0])
    .also(&["determinant"])
    .worked(work_det),
    Builtin::new(
        "det_leibniz",
        &[1],
        &["det_leibniz(A)"],
        "The determinant by its definition: the sum of one signed product for each permutation.",
        ["det_leibniz([1, 2; 3, 4])", "-2"],
        |c| Ok(definitions::det_leibniz(&*c.square(0)?, c.ctl)?.into()),
    )
    .ring(&[0])
    .worked(work_det_leibniz),
    Builtin::new(
        "det_term",
        &[2],
        &["det_term(A, p)"],
        "The term of the permutation p: sign(p) times the entries A[i, p[i]].",
        ["det_term([a, b; c, d], [2, 1])", "-b*c"],
        |c| {
            let a = c.square(0)?;
            Ok(definitions::det_term(&a, &c.permutation(1, Some(a.rows()))?, c.ctl)?.into())
        },
    )
    .ring(&[0])
    .worked(work_det_term),
    Builtin::new(
        "expand_row",
        &[2],
        &["expand_row(A, i)"],
        "The determinant by cofactor expansion along row i.",
        ["expand_row([1, 2; 3, 4], 2)", "-2"],
        |c| expand(c, row),
    )
    .ring(&[0])
    .worked(work_expand_row),
    Builtin::new(
        "expand_col",
        &[2],
        &["expand_col(A, j)"],
        "The determinant by cofactor expansion along column j.",
        ["expand_col([1, 2; 3, 4], 1)", "-2"],
        |c| expand(c, col),
    )
    .ring(&[0])
    .worked(work_expand_col),
    Builtin::new(
        "det_recursive",
        &[1],
        &["det_recursive(A)"],
        "The determinant by expansion along the first row, and so for each minor, all the way down.",
        ["det_recursive([1, 2; 3, 4])", "-2"],
        |c| Ok(definitions::det_recursive(&*c.square(0)?, c.ctl)?.into()),
    )
    .ring(&[0])
    .worked(work_det_recursive),
    Builtin::new(
        "permanent",
        &[1],
        &["permanent(A)"],
        "The sum that gives the determinant, with every sign taken as plus.",
        ["permanent([1, 2; 3, 4])", "10"],
        |c| Ok(linear::basic::determinant::permanent(&*c.square(0)?, c.ctl)?.into()),
    )
    .ring(&[0]),
    Builtin::new(
        "pfaffian",
        &[1],
        &["pfaffian(A)"],
        "The Pfaffian of a skew-symmetric matrix. Its square is the determinant.",
        ["pfaffian([0, a; -a, 0])", "a"],
        |c| Ok(linear::basic::determinant::pfaffian(&*c.square(0)?, c.ctl)?.into()),
    )
    .in_proofs(InProofs::Sound),
];

type ChooseLine = fn(&mut Call, &AnyMatrix) -> Result<Line>;

fn row(c: &mut Call, a: &AnyMatrix) -> Result<Line> {
    c.row(1, a).map(Line::Row)
}

fn col(c: &mut Call, a: &AnyMatrix) -> Result<Line> {
    c.col(1, a).map(Line::Col)
}

fn expand(c: &mut Call, line: ChooseLine) -> Result<Value> {
    let a = c.square(0)?;
    let line = line(c, &a)?;
    Ok(definitions::expand(&a, line, c.ctl)?.into())
}

fn work_det(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = working::square(c, page)?;
    explain::basic::determinant::by_hand(page, &a)
}

fn work_det_leibniz(c: &mut Call, page: &mut Page) -> Result<()> {
    working::check_size(&*c.square(0)?, FACTORIAL_STEPS_SIZE)?;
    let a = working::square(c, page)?;
    explain::basic::permutation::leibniz(page, &a)
}

fn work_det_recursive(c: &mut Call, page: &mut Page) -> Result<()> {
    working::check_size(&*c.square(0)?, FACTORIAL_STEPS_SIZE)?;
    let a = working::square(c, page)?;
    explain::basic::determinant::recursive(page, &a)
}

fn work_det_term(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = working::square(c, page)?;
    let p = c.permutation(1, Some(a.rows()))?;
    page.given("p", &*c.matrix(1)?);
    explain::basic::permutation::term(page, &a, &p)
}

fn work_expand_row(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = working::square(c, page)?;
    explain::basic::determinant::along(page, &a, Line::Row(c.row(1, &a)?))
}

fn work_expand_col(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = working::square(c, page)?;
    explain::basic::determinant::along(page, &a, Line::Col(c.col(1, &a)?))
}
