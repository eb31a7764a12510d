//! An answer that names its unknowns, as in `(y = 1, x = 3 - y - z)`.

use crate::base::{Arrange, Control, Result, unless_refused};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::value::{Meaning, Part, Value, compare};

fn letter(part: &Part) -> Option<Symbol> {
    Symbol::named(part.label.as_ref()?)
}

/// The unknowns of our value, in its order. Those of a bare vector are x1, x2, …, or the answer's letters with w last.
fn unknowns(ours: &Value, named: &[(Symbol, Scalar)]) -> Option<Vec<Symbol>> {
    let count = match ours.plain() {
        Value::Tuple(own) => return own.parts().iter().map(letter).collect(),
        Value::Matrix(v) if v.is_vector() && ours.meaning() != Some(&Meaning::Numbers) => v.area(),
        _ => return None,
    };
    let mut letters = Vec::from_iter(named.iter().map(|&(x, _)| x));
    let (stem, index) = Symbol::split(letters.first()?.name());
    let mark = if index.starts_with('_') { "_" } else { "" };
    let numbered = (1..=count).map(|k| Symbol::named(&format!("{stem}{mark}{k}"))).collect::<Option<Vec<_>>>();
    letters.arrange_by(Symbol::cmp_unknowns);
    numbered.filter(|all| letters.iter().all(|x| all.contains(x))).or(Some(letters))
}

/// The answer in the order of our unknowns. One that it leaves out is free, and one that it gives is put into the others.
pub fn arranged(ours: &Value, answer: &Value, ctl: &Control) -> Result<Value> {
    let Value::Tuple(theirs) = answer else { return Ok(answer.clone()) };
    // In `X = [1, 2; 3, 4]` and `det = 2` the name says nothing.
    if let [Part { label: Some(_), value }] = theirs.parts()
        && !matches!(ours.plain(), Value::Tuple(_))
        && (!matches!(value, Value::Scalar(_))
            || !matches!(ours.plain(), Value::Matrix(_))
            || ours.meaning() == Some(&Meaning::Numbers))
    {
        return Ok(value.clone());
    }
    let named = |part: &Part| if let Value::Scalar(a) = &part.value { Some((letter(part)?, a.clone())) } else { None };
    let Some(mut named) = theirs.parts().iter().map(named).collect::<Option<Vec<_>>>() else {
        return Ok(answer.clone());
    };
    let Some(unknowns) = unknowns(ours, &named) else { return Ok(answer.clone()) };
    // x_1 is x1.
    for &x in &unknowns {
        let (stem, index) = Symbol::split(x.name());
        let other = Symbol::quoted(
            &index.strip_prefix('_').map_or(format!("{stem}_{index}"), |index| format!("{stem}{index}")),
        );
        for (own, value) in named.iter_mut().filter(|_| !index.is_empty() && !unknowns.contains(&other)) {
            *value = value.substitute(other, &Scalar::indeterminate(x), ctl)?;
            *own = if *own == other { x } else { *own };
        }
    }
    if named.iter().any(|(x, _)| !unknowns.contains(x)) {
        return Ok(answer.clone());
    }
    for k in 0..named.len() {
        let (x, value) = named[k].clone();
        for (_, other) in named.iter_mut().filter(|_| !value.symbols().contains(&x)) {
            *other = other.substitute(x, &value, ctl)?;
        }
    }
    let value =
        |x: Symbol| named.iter().find(|(own, _)| *own == x).map_or(Scalar::indeterminate(x), |(_, a)| a.clone());
    Value::tuple(unknowns.into_iter().map(|x| Part { label: Some(x.to_string()), value: value(x).into() }).collect())
}

/// Our only letter and that of the answer, if they differ and the answer is ours but for that.
pub fn in_other_letter(ours: &Value, answer: &Value, ctl: &Control) -> Result<Option<[Symbol; 2]>> {
    let only = |value: &Value| {
        <[Symbol; 1]>::try_from(Vec::from_iter(value.symbols().into_iter().filter(|x| !x.is_pi()))).ok()
    };
    let Some(([own], [theirs])) = only(ours).zip(only(answer)).filter(|(a, b)| a != b && ours.meaning().is_none())
    else {
        return Ok(None);
    };
    let renamed = answer.map(ctl, |a| a.substitute(theirs, &Scalar::indeterminate(own), ctl));
    let difference = unless_refused(renamed.and_then(|renamed| compare::difference(ours, &renamed, ctl)))?;
    Ok(matches!(difference, Some(None)).then_some([own, theirs]))
}
