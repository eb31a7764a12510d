//! Answers that stand for a set of integer vectors.

use super::{Mark, require, right, wrong, wrong_shape};
use crate::base::{Control, Result};
use crate::linear::spaces::{Affine, Family};
use crate::value::Value;
use crate::value::solutions::{as_lattice, lattice_holds};

fn same(ours: &Affine, theirs: &Affine, ctl: &Control) -> Result<Mark> {
    require!(lattice_holds(ours, theirs, ctl)?, "it gives what is no integer solution");
    require!(lattice_holds(theirs, ours, ctl)?, "these are solutions, but some integer ones are missing");
    right("it gives just the integer solutions")
}

pub fn solutions(ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    match as_lattice(ours, ctl)?.zip(as_lattice(answer, ctl)?) {
        Some((ours, theirs)) => same(&ours, &theirs, ctl),
        None => wrong("a vector that is linear in its parameters is wanted"),
    }
}

/// Of the lattice of our columns.
pub fn basis(ours: &Value, answer: &Value, ctl: &Control) -> Result<Mark> {
    let Value::Matrix(own) = ours.plain() else { return wrong_shape("a matrix", answer) };
    let Some([own, theirs]) = super::sets::listed(&Family::of_columns((**own).clone()), answer, ctl)? else {
        return wrong_shape("a list of integer vectors", answer);
    };
    require!(theirs.count() <= own.count(), "a basis has fewer vectors");
    same(&Affine::of_subspace(own, ctl)?, &Affine::of_subspace(theirs, ctl)?, ctl)
}
