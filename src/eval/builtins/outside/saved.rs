//! What a saved file says of a value besides its entries: its meaning, and its conditions.

use std::collections::BTreeSet;

use crate::base::{Error, Result};
use crate::eval::builtins::{Builtin, Call, Meaning, Value};
use crate::linear::Property;
use crate::ring::Symbol;
use crate::syntax::Kind;
use crate::value::{SetLetters, sets};

pub const FUNCTIONS: &[Builtin] = &[Builtin::new(
    "saved",
    &[2, 3, 5],
    &["saved(e, \"rows\")", "saved(e, \"nonzero\", p)"],
    "e with a meaning or under a condition, as :save writes it.",
    ["solve(saved([2, 6], \"bar\", 1))", "[3]"],
    saved,
)
.sparse()];

fn saved(c: &mut Call) -> Result<Value> {
    let unknown = Error::new("this is nothing that :save writes of such a value").at(c.arguments[1].span);
    let Kind::Text(word) = &c.arguments[1].kind else { return Err(unknown) };
    let value = c.meant(0)?;
    if let Some(property) = Property::ALL.into_iter().find(|property| property.word() == word && c.count() == 3) {
        let of = c.scalar(2)?;
        c.noting(|notes, ctl| match property {
            Property::Positive => notes.conditions.assume_positive(&of, ctl).map(drop),
            _ => {
                notes.conditions.insert(property, of);
                Ok(())
            }
        })?;
        return Ok(value);
    }
    let candidates = match (c.count(), value.plain()) {
        (2, Value::Matrix(_)) => {
            vec![Meaning::Columns, Meaning::Rows, Meaning::Numbers, Meaning::Lattice, Meaning::Listed]
        }
        (2, Value::Tuple(_)) => vec![Meaning::Branches, Meaning::Lattice],
        (3, Value::Matrix(a)) => {
            Vec::from_iter(Some(c.size(2)?).filter(|bar| (1..a.cols()).contains(bar)).map(Meaning::Bar))
        }
        (5, _) => vec![Meaning::Solutions(SetLetters {
            free: letters(c, 2)?,
            given: letters(c, 3)?,
            variables: letters(c, 4)?,
        })],
        _ => Vec::new(),
    };
    match candidates.into_iter().find(|meaning| meaning.word() == word).map(|meaning| value.known_as(meaning)) {
        Some(known) if known.set_letters().is_none() || sets::affine(&known, c.ctl)?.is_some() => Ok(known),
        _ => Err(unknown),
    }
}

fn letters(c: &mut Call, k: usize) -> Result<BTreeSet<Symbol>> {
    Ok(c.value(k)?.symbols())
}
