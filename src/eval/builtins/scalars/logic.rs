//! `and`, `or` and `not`.

use crate::base::Result;
use crate::eval::builtins::{Builtin, Call, InProofs, Value};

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
