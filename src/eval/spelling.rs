//! How a statement writes the operands of its working.

use num_traits::ToPrimitive;

use crate::eval::call::{Binder, Host, Target};
use crate::explain::{Formula, Page, Spelling};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Operator};
use crate::value::Value;

/// A longer expression is not written out again.
const MOST_FACTORS: usize = 12;

fn is_variable(expr: &Expr, host: &dyn Host) -> bool {
    matches!(expr.as_name().and_then(|name| host.binding(name)), Some((_, Binder::Assignment)))
}

/// `None` if it holds what a working has no notation for, or a parameter of a function, which the reader does not see.
fn formula(expr: &Expr, host: &dyn Host) -> Option<Formula> {
    let part = |expr| formula(expr, host);
    Some(match &expr.kind {
        Kind::Number(a) => a.clone().into(),
        Kind::Name(name) if is_variable(expr, host) => Formula::name(Symbol::quoted(name).name()),
        Kind::Name(name) if host.is_assigned(name) => return None,
        Kind::Name(name) if name == "I" => Formula::name("I"),
        Kind::Name(name) => Scalar::indeterminate(Symbol::named(name)?).into(),
        Kind::Negate(inner) => part(inner)?.signed(true),
        Kind::Transpose(inner) => part(inner)?.transposed(),
        Kind::Sum(terms) if terms.len() <= MOST_FACTORS => {
            Formula::sum(terms.iter().map(|(minus, term)| Some((*minus, part(term)?))).collect::<Option<Vec<_>>>()?)
        }
        Kind::Product(factors) if factors.len() <= MOST_FACTORS => {
            let mut done = Vec::new();
            for (operator, factor) in factors {
                match operator {
                    Operator::Times => done.push(part(factor)?),
                    Operator::Over => done = vec![Formula::product(done).over(part(factor)?)],
                    Operator::Dot | Operator::Cross => return None,
                }
            }
            Formula::product(done)
        }
        Kind::Power(base, exponent) => match part(exponent)? {
            Formula::Scalar(Scalar::Integer(k)) => part(base)?.power(k.to_i64()?),
            exponent => Formula::Raised(Box::new([part(base)?, exponent])),
        },
        Kind::Call { name, arguments }
            if let ([argument], Some(Target::Builtin(builtin))) = (&arguments[..], host.target(name)) =>
        {
            part(argument)?.under(builtin.name())
        }
        _ => return None,
    })
}

/// Tells the page that `expr` has this value, if it is written with a variable.
pub fn spell(page: &mut Page, mut expr: &Expr, value: &Value, host: &dyn Host) {
    // The working states its modulus.
    while let Kind::Mod(inner, _) = &expr.kind {
        expr = inner;
    }
    let value = match value.plain() {
        Value::Scalar(a) => a.clone().into(),
        Value::Matrix(a) => Formula::matrix(a),
        _ => return,
    };
    let written = expr.find(&|part| is_variable(part, host)).and_then(|_| formula(expr, host));
    page.spellings.extend(written.map(|written| Spelling { value, written }));
}
