//! Conditions that are joined, or run through values.

use crate::base::{Error, Result, prose};
use crate::eval::builtins::{Builtin, Call, InProofs, Value};
use crate::syntax::Kind;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "and",
        &[1],
        &["and(p, q, …)"],
        "Written p and q: true if both are. If p is false, q is not evaluated.",
        ["1 < 2 and 2 < 1", "false"],
        |c| settled_by(c, false),
    )
    .or_more()
    .in_proofs(InProofs::Limited),
    Builtin::new(
        "or",
        &[1],
        &["or(p, q, …)"],
        "Written p or q: true if either is. If p is true, q is not evaluated.",
        ["1 < 2 or 2 < 1", "true"],
        |c| settled_by(c, true),
    )
    .or_more()
    .in_proofs(InProofs::Limited),
    Builtin::new("not", &[1], &["not(p)"], "Written not p: true if p is false.", ["not 1 == 2", "true"], |c| {
        Ok(Value::Boolean(!c.host.condition(&c.arguments[0])?))
    })
    .in_proofs(InProofs::Limited),
    Builtin::new(
        "all",
        &[1],
        &["all(c for k in v)"],
        "True if the condition holds for each value. It stops at the first for which it fails.",
        ["all(k > 0 for k in 1..3)", "true"],
        |c| for_some(c, false),
    )
    .in_proofs(InProofs::Limited),
    Builtin::new(
        "any",
        &[1],
        &["any(c for k in v)"],
        "True if the condition holds for some value. It stops at the first for which it does.",
        ["any(k^2 == 5 for k in 1..3)", "false"],
        |c| for_some(c, true),
    )
    .in_proofs(InProofs::Limited),
];

/// `truth` if any operand is that.
fn settled_by(c: &mut Call, truth: bool) -> Result<Value> {
    for operand in c.arguments {
        if c.host.condition(operand)? == truth {
            return Ok(Value::Boolean(truth));
        }
    }
    Ok(Value::Boolean(!truth))
}

/// `truth` if the condition is that for some value.
fn for_some(c: &mut Call, truth: bool) -> Result<Value> {
    let name = c.builtin.name();
    let is_met = match &c.arguments[0].kind {
        Kind::Comprehension(all) => c.host.is_ever(all, truth)?,
        _ => match c.value(0)? {
            Value::Tuple(all) if all.values().all(|own| matches!(own, Value::Boolean(_))) => {
                all.values().any(|own| *own == Value::Boolean(truth))
            }
            _ => {
                let cure = prose!("write, for example, ", ["all(k > 0 for k in 1..3)"]);
                return Err(c.fault(0, Error::new(format!("{name} needs a condition with a for")).hint(cure)));
            }
        },
    };
    Ok(Value::Boolean(is_met == truth))
}
