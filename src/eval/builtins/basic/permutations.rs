//! Permutations, written as vectors that hold 1..n.

use crate::base::limits::{self, STEPS_SIZE};
use crate::base::{Error, Result};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Judge;
use crate::explain::{self, Page};
use crate::matrix::{Matrix, Permutation};
use crate::ring::Integers;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::value::Meaning;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "permutations",
        &[1],
        &["permutations(n)"],
        "All permutations of 1..n, one a row, in dictionary order.",
        ["permutations(2)", "[1, 2; 2, 1]"],
        list,
    )
    .judged(Judge::Equal)
    .ring(&[]),
    Builtin::new(
        "sign",
        &[1],
        &["sign(p)"],
        "1 for an even permutation, -1 for an odd one.",
        ["sign([2, 1, 3])", "-1"],
        |c| Ok(Scalar::integer(if c.permutation(0, None)?.is_odd() { -1 } else { 1 }).into()),
    )
    .ring(&[])
    .worked(work_sign),
    Builtin::new(
        "compose",
        &[2],
        &["compose(p, q)"],
        "The permutation that takes k to p[q[k]].",
        ["compose([2, 3, 1], [2, 1, 3])", "[3, 2, 1]"],
        |c| {
            let p = c.permutation(0, None)?;
            Ok(Value::indices(&p.compose(&c.permutation(1, Some(p.len()))?)))
        },
    )
    .ring(&[]),
    Builtin::new(
        "inverse_perm",
        &[1],
        &["inverse_perm(p)"],
        "The permutation that undoes p.",
        ["inverse_perm([2, 3, 1])", "[3, 1, 2]"],
        |c| Ok(Value::indices(&c.permutation(0, None)?.inverse())),
    )
    .ring(&[]),
    Builtin::new(
        "transposition",
        &[3],
        &["transposition(i, j, n)"],
        "The permutation of 1..n that swaps i and j.",
        ["transposition(1, 3, 4)", "[3, 2, 1, 4]"],
        |c| {
            let n = c.size(2)?;
            Matrix::<Integers>::reserve(1, n, c.ctl)?;
            Ok(Value::indices(&Permutation::transposition(c.index(0, n, "position")?, c.index(1, n, "position")?, n)))
        },
    )
    .ring(&[]),
    Builtin::new(
        "permute",
        &[2],
        &["permute(A, p)"],
        "The matrix whose row k is row p[k] of A. On a 1×n vector, entry k is entry p[k].",
        ["permute([a, b, c], [2, 3, 1])", "[b, c, a]"],
        permute,
    )
    .ring(&[0]),
    Builtin::new(
        "subsets",
        &[2],
        &["subsets(n, k)"],
        "All sets of k numbers from 1..n, one a row, in dictionary order. A for runs through the rows.",
        ["subsets(3, 2)", "[1, 2; 1, 3; 2, 3]"],
        subsets,
    )
    .judged(Judge::Equal)
    .ring(&[]),
];

fn list(c: &mut Call) -> Result<Value> {
    let n = c.size(0)?;
    limits::check_factorial(n, limits::LISTED_PERMUTATIONS)?;
    let mut images = Permutation::all(n).flat_map(|p| p.to_vec());
    let all =
        Matrix::build(&Integers, (1..=n).product(), n, c.ctl, |_, _| Ok((images.next().unwrap_or(0) + 1).into()))?;
    Ok(c.result(all)?.known_as(Meaning::Listed))
}

fn subsets(c: &mut Call) -> Result<Value> {
    let (n, k) = (c.size(0)?, c.size(1)?);
    let next_count =
        |count: usize, j: usize| Some(count.checked_mul(n - j)? / (j + 1)).filter(|&own| own <= limits::ENTRIES);
    let count = if k > n { Some(0) } else { (0..k.min(n - k)).try_fold(1, next_count) };
    let (count, mut set) = (count.ok_or_else(|| limits::too_many_entries("subsets"))?, Vec::from_iter(1..=k.min(n)));
    let entry = |i: usize, j: usize| {
        if j == 0
            && i > 0
            && let Some(place) = (0..k).rfind(|&place| set[place] + k - place <= n)
        {
            let first = set[place] + 1;
            set[place..].iter_mut().zip(first..).for_each(|(member, next)| *member = next);
        }
        Scalar::integer(set[j])
    };
    Ok(c.result(AnyMatrix::build(&AnyRing::INTEGERS, count, k, c.ctl, entry)?)?.known_as(Meaning::Listed))
}

fn permute(c: &mut Call) -> Result<Value> {
    let a = c.matrix(0)?;
    let by_entries = a.rows() == 1 && c.permutation(1, None)?.len() != 1;
    let p = c.permutation(1, Some(if by_entries { a.cols() } else { a.rows() }))?;
    c.result(if by_entries { a.columns(&p, c.ctl)? } else { a.in_rows(&p, c.ctl)? })
}

fn work_sign(c: &mut Call, page: &mut Page) -> Result<()> {
    let p = c.permutation(0, None)?;
    if p.len() > STEPS_SIZE {
        return Err(Error::limit("the working is too long to read", format_args!("a permutation of {STEPS_SIZE}")));
    }
    page.given("p", &*c.matrix(0)?);
    explain::basic::permutation::sign(page, &p);
    Ok(())
}
