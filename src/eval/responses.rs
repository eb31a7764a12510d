//! What a person may give as the answer to a question: a value that is spelled out, and not computed.

use super::environment::Environment;
use crate::base::{Error, Result};
use crate::ring::Symbol;
use crate::syntax::{BUILT_IN, Expr, Kind};

/// With no variables, only a literal or a call that builds one gives a matrix.
fn holds_matrix(expr: &Expr) -> bool {
    const BUILDERS: [&str; 4] = ["diag", "identity", "zeros", "ones"];
    let builds = |name: &str| Environment::blank().builtin(name).is_some_and(|own| BUILDERS.contains(&own.name()));
    let is_matrix = |part: &Expr| match &part.kind {
        Kind::Call { name, .. } => builds(name),
        kind => matches!(kind, Kind::Matrix(_) | Kind::Tuple(_) | Kind::Comprehension(_)),
    };
    expr.find(&is_matrix).is_some()
}

/// Refuses an answer that would have ringmat do the work.
pub fn check(answer: &Expr) -> Result<()> {
    let refusal = |what: String| {
        Err(Error::new(format!("an answer cannot {what}")).hint("work it out, and give the result").at(answer.span))
    };
    match &answer.kind {
        Kind::Call { name, arguments } if let Some(builtin) = Environment::blank().builtin(name) => {
            let name = name.strip_prefix(BUILT_IN).unwrap_or(name);
            if !builtin.spells_values {
                return refusal(format!("call {name}"));
            }
            if builtin.of_matrices.is_some() && arguments.iter().any(holds_matrix) {
                return refusal(format!("take {name} of a matrix"));
            }
        }
        Kind::Power(base, exponent) if holds_matrix(base) || holds_matrix(exponent) => {
            return refusal("hold a power of a matrix".into());
        }
        Kind::Product(factors) if factors.iter().filter(|(_, factor)| holds_matrix(factor)).count() > 1 => {
            return refusal("multiply matrices".into());
        }
        _ => {}
    }
    answer.children().try_for_each(check)
}

/// Says why a name of the question's is unknown in its answer.
pub fn explained(error: Error, answer: &Expr, question: &Environment) -> Error {
    let is_variable = |name: &str| question.variable(name).is_some() && !Symbol::is_name(name);
    let is_at_fault = |part: &&Expr| error.span() == Some(part.span) && part.as_name().is_some_and(is_variable);
    match answer.names().into_iter().find(is_at_fault) {
        Some(name) => Error::new("an answer sees no variable").hint("write the value out").at(name.span),
        None => error,
    }
}
