//! The ways of printing a value.

use crate::base::{Phrase, Result};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::{Judge, Output, Request};
use crate::eval::marks;
use crate::eval::shown::Shown;
use crate::eval::{Filling, builtins};
use crate::scalar::decimal::Digits;
use crate::syntax::Kind;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "approx",
        &[1, 2],
        &["approx(e)", "approx(e, d)"],
        "Prints e to 6 significant digits, or to d, each correctly rounded. The value, and ans, stay exact.",
        ["approx([1/3, sqrt(2), 1/4], 4)", "[0.3333, 1.414, 0.25]"],
        |c| {
            let count = if c.count() > 1 { Digits::checked(&c.integer(1)?).map_err(|error| c.fault(1, error))? } else { Digits::USUAL };
            requesting(c, Request::Decimal(count))
        },
    ).sparse()
    .judged(Judge::Unique(marks::unique::digits))
    .giving(Output::Digits),
    Builtin::new(
        "factor",
        &[1],
        &["factor(e)"],
        "Prints e in irreducible factors: a rational, a polynomial over Q or a finite field, a fraction of them, or each entry of a matrix.",
        ["factor(2x^3 - 2x^2 + 2x - 2)", "2*(x - 1)*(x^2 + 1)"],
        |c| requesting(c, Request::Factored),
    )
    .judged(Judge::Unique(marks::unique::factors))
    .giving(Output::Factors),
    Builtin::new(
        "print",
        &[1],
        &["print(e, …)"],
        "Prints values and text in quotes on one line, with spaces between.",
        ["print(\"rank\", rank(I(2)))", "rank 2"],
        super::classroom::has_no_value,
    ).sparse()
    .or_more()
    .giving(Output::Shown(line)),
];

fn requesting(c: &mut Call, request: Request) -> Result<Value> {
    let value = c.meant(0)?;
    c.host.state().request(Some(request));
    Ok(value)
}

fn line(c: &mut Call) -> Result<Shown> {
    let mut parts = Vec::new();
    for (k, argument) in c.arguments.iter().enumerate() {
        parts.extend((k > 0).then(|| Phrase::Words(" ".into())));
        parts.push(if let Kind::Text(text) = &argument.kind {
            Phrase::Code(text.clone())
        } else {
            let (value, request) = (c.meant(k)?, c.host.state().request.take());
            let name = argument.as_call().and_then(|(name, _)| builtins::find(name)).map(Builtin::name);
            let view = request.filter(|own| Some(own.name()) == name).map(|own| own.view(&value, c.ctl)).transpose()?;
            Phrase::Math(Filling::Value(value, view))
        });
    }
    Ok(Shown::Line(parts))
}
