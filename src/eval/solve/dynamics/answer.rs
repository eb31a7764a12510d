//! The solutions of a differential equation or a recurrence, as a value.

use super::Evolution;
use crate::base::Result;
use crate::eval::call::Call;
use crate::linear::General;
use crate::ring::Symbol;
use crate::value::{Part, Value};

/// c1, c2, …, but for those that the equations hold and those that name a variable.
pub fn constants(c: &Call, evolution: &Evolution, count: usize) -> Vec<Symbol> {
    let unassigned = (1u64..).map(|k| format!("c{k}")).filter(|name| !c.host.is_assigned(name));
    let is_new = |x: &Symbol| !evolution.letters.contains(x) && !evolution.names.contains(x);
    unassigned.map(|name| Symbol::quoted(&name)).filter(is_new).take(count).collect()
}

/// The solution set: a tuple with each unknown function.
pub fn solutions(c: &mut Call, evolution: &Evolution) -> Result<Value> {
    let (ctl, found) = (c.ctl, c.noting(|notes, ctl| evolution.problem.solve(notes, ctl))?);
    let free = constants(c, evolution, found.modes.cols());
    let all =
        General { particular: found.particular, kernel: found.modes }.with_parameters(free.iter().copied(), ctl)?;
    let part = |(j, name): (usize, &Symbol)| {
        let value = match evolution.length {
            Some(length) => Value::matrix(all.in_rows(&Vec::from_iter(j * length..(j + 1) * length), ctl)?, ctl)?,
            None => all.entry(j, 0).into(),
        };
        Ok(Part { label: Some(name.name().into()), value })
    };
    let plain = Value::tuple(evolution.names.iter().enumerate().map(part).collect::<Result<_>>()?)?;
    Ok(Value::solutions(plain, free, evolution.letters.iter().copied(), [evolution.problem.time.letter()]))
}
