//! A function applied to each entry, and the two that other systems need to put a value in its normal form.

use crate::base::{Error, Result, prose};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::scalar::Scalar;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "map",
        &[2],
        &["map(f, A)"],
        "The function f, yours or built in, applied to each entry.",
        ["map(abs, [1, -2; -3, 4])", "[1, 2; 3, 4]"],
        map,
    )
    .uniform(),
    Builtin::new(
        "expand",
        &[1],
        &["expand(e)"],
        "e itself, since every value is expanded and in lowest terms already.",
        ["expand((x + 1)^2)", "x^2 + 2*x + 1"],
        |c| c.meant(0),
    )
    .also(&["simplify"])
    .ring(&[0]),
];

fn map(c: &mut Call) -> Result<Value> {
    let function = &c.arguments[0];
    let Some(name) = c.function(0) else {
        return Err(Error::new("map needs the name of a function here")
            .hint(prose!("define one first, as in ", ["f(x) = x^2"], ", and write ", ["map(f, A)"]))
            .at(function.span));
    };
    let (a, ctl) = (c.matrix(1)?, c.ctl);
    let image = |entry: &Scalar| match c.host.apply(name, vec![entry.clone().into()], function.span, None) {
        Ok(Value::Scalar(image)) => Ok(image),
        Ok(other) => {
            let cause = format!("an entry must be a scalar, and {name}({}) is {}", entry.brief(), other.description());
            Err(Error::new(cause).at(function.span))
        }
        Err(error) if error.is_interruption() => Err(error),
        Err(error) => Err(error.hint(format!("this was {name}({})", entry.brief()))),
    };
    Value::matrix(a.map(ctl, image)?, ctl)
}
