//! `subs`, which puts values into an answer and into the conditions under which that holds.

use std::collections::BTreeSet;

use crate::base::{Error, Result, prose};
use crate::eval::builtins::polynomials::arithmetic::{indeterminate, terms};
use crate::eval::builtins::{Call, Value};
use crate::eval::call::Scoped;
use crate::linear::{self, Conditions};
use crate::ring::Symbol;
use crate::scalar::Substitution;
use crate::syntax::{Expr, Kind};
use crate::value::{Part, sizeless_identity};

pub fn subs(c: &mut Call) -> Result<Value> {
    if c.count() != 3 || c.arguments[1].as_labelled().is_some() {
        let (e, conditions) = c.with_conditions(|c| c.meant(0))?;
        let point = labelled_point(c, &(&e.symbols() | &conditions.letters()))?;
        pass_on(c, &conditions, &point)?;
        return e.at(&point, &|a| a.at(&point, c.ctl), c.ctl);
    }
    let ((x, e), conditions) = c.with_conditions(|c| indeterminate(c).and_then(|x| Ok((x, c.substituted_into(x)?))))?;
    match c.value(2)? {
        Value::Scalar(v) => {
            let point = [(x, v.clone())].into();
            pass_on(c, &conditions, &point)?;
            e.at(&point, &|a| a.substitute(x, &v, c.ctl), c.ctl)
        }
        Value::Identity(_) => Err(c.fault(2, sizeless_identity())),
        _ if conditions.restricted_letters().contains(&x) => Err(c.fault(
            2,
            Error::new(format!("this value was found under a condition on {x}, which a matrix cannot meet")),
        )),
        _ => {
            let (a, terms) = (c.square(2)?, terms(c, x)?);
            let ring = c.scalar(0)?.ring();
            c.host.state().notes.conditions.append(&conditions);
            c.result(linear::polynomials::at_matrix(&terms, &ring, &a, c.ctl)?)
        }
    }
}

/// The statement takes on what is left of the conditions at the point.
fn pass_on(c: &mut Call, conditions: &Conditions, point: &Substitution) -> Result<()> {
    c.noting(|notes, ctl| conditions.at(point, ctl).map(|left| notes.conditions.append(&left)))
}

/// That of `subs(e, (x = 1, y = 2))`, where the inner brackets may be left out, and e has the letters in `held`.
fn labelled_point(c: &mut Call, held: &BTreeSet<Symbol>) -> Result<Substitution> {
    let span = c.arguments[1].span.to(c.arguments[c.count() - 1].span);
    let values = match c.arguments {
        [_, only] if only.as_labelled().is_none() => c.value(1)?,
        all => c.host.eval(&Expr::new(Kind::Tuple(all[1..].to_vec()), span)?, None)?,
    };
    let refuse = |why: String| {
        Error::new(why).hint(prose!("write ", ["subs(e, (x = 1, y = 2))"], ", or subs(e, x, v)")).at(span)
    };
    let Value::Tuple(values) = values else {
        return Err(refuse(format!("subs needs a tuple here, and this is {}", values.description())));
    };
    let mut point = Substitution::new();
    for Part { label, value } in values.parts() {
        let label = label.as_deref().ok_or_else(|| refuse("each part of this tuple needs a label".into()))?;
        let x = label.strip_prefix('`').map(|name| Symbol::quoted(name.trim_end_matches('`'))).or(Symbol::named(label));
        let is_written_here = c.arguments[1].as_labelled().is_some() || matches!(c.arguments[1].kind, Kind::Tuple(_));
        let x = is_written_here.then(|| c.passed(label, held)).flatten().or(x);
        let x = x.ok_or_else(|| refuse(format!("the label {label} is no indeterminate")))?;
        let Value::Scalar(value) = value else {
            return Err(refuse(format!("{x} must be given a scalar here, and this is {}", value.description())));
        };
        if point.insert(x, value.clone()).is_some() {
            return Err(refuse(format!("{x} is given two values")));
        }
    }
    Ok(point)
}
