//! exp, log, the circular functions and their inverses, rotations and angles.

use crate::base::{Control, Result};
use crate::closed::{functions, logarithms};
use crate::eval::builtins::dynamics::functions::{of_matrix, work_function};
use crate::eval::builtins::spaces::products;
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::{Judge, Output};
use crate::eval::marks;
use crate::linear::dynamics::functions::Function;
use crate::linear::spaces::{orthogonal, rotations};
use crate::ring::Fraction;

type OfScalar = fn(&Fraction, &Control) -> Result<Fraction>;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "exp",
        &[1],
        &["exp(a)"],
        "The exponential, also written e^a. Its argument is a square matrix, or a number, a polynomial or a fraction, with square roots in it or not.",
        ["exp(t)*exp(2t)", "exp(3*t)"],
        |c| of_scalar(c, functions::exp),
    )
    .spelling()
    .of_matrices(|_| Ok(Function::Exp)).worked(work_function),
    Builtin::new("cos", &[1], &["cos(a)"], "The cosine, of a scalar or a square matrix. 45° is pi/4.", ["cos(pi/3)", "1/2"], |c| {
        of_scalar(c, functions::cos)
    })
    .spelling()
    .of_matrices(|_| Ok(Function::Cos)).worked(work_function),
    Builtin::new("sin", &[1], &["sin(a)"], "The sine, of a scalar or a square matrix.", ["2*sin(t)*cos(t)", "sin(2*t)"], |c| {
        of_scalar(c, functions::sin)
    })
    .spelling()
    .of_matrices(|_| Ok(Function::Sin)).worked(work_function),
    Builtin::new("tan", &[1], &["tan(a)"], "The sine over the cosine.", ["tan(60°)", "sqrt(3)"], |c| {
        if let Value::Scalar(a) = c.value(0)? {
            let cosine = a.through(functions::cos, c.ctl)?;
            c.host.state().record_divisor(cosine);
        }
        of_scalar(c, functions::tan)
    })
    .spelling(),
    Builtin::new("cosh", &[1], &["cosh(a)"], "The mean of exp(a) and exp(-a).", ["cosh(log(2))", "5/4"], |c| {
        of_scalar(c, functions::cosh)
    })
    .spelling()
    .of_matrices(|_| Ok(Function::Cosh)).worked(work_function),
    Builtin::new("sinh", &[1], &["sinh(a)"], "Half of exp(a) - exp(-a).", ["cosh(x)^2 - sinh(x)^2", "1"], |c| {
        of_scalar(c, functions::sinh)
    })
    .spelling()
    .of_matrices(|_| Ok(Function::Sinh)).worked(work_function),
    Builtin::new("tanh", &[1], &["tanh(a)"], "sinh(a) over cosh(a).", ["tanh(log(2))", "3/5"], |c| {
        of_scalar(c, functions::tanh)
    })
    .spelling(),
    Builtin::new(
        "log",
        &[1],
        &["log(c)"],
        "The principal natural logarithm of a number or a square matrix.",
        ["log(8) - log(4)", "log(2)"],
        |c| of_constant(c, logarithms::log),
    )
    .spelling()
    .of_matrices(|_| Ok(Function::Log))
    .also(&["ln"]).worked(work_function),
    Builtin::new("acos", &[1], &["acos(c)"], "The principal inverse cosine of a number.", ["acos(1/2)", "pi/3"], |c| {
        of_constant(c, logarithms::acos)
    })
    .spelling()
    .also(&["arccos"]),
    Builtin::new("asin", &[1], &["asin(c)"], "The principal inverse sine of a number.", ["asin(-1)", "-pi/2"], |c| {
        of_constant(c, logarithms::asin)
    })
    .spelling()
    .also(&["arcsin"]),
    Builtin::new(
        "atan",
        &[1],
        &["atan(c)"],
        "The principal inverse tangent of a number.",
        ["atan(1/2) + atan(1/3)", "pi/4"],
        |c| of_constant(c, logarithms::atan),
    )
    .spelling()
    .also(&["arctan"]),
    Builtin::new(
        "arg",
        &[1],
        &["arg(c)"],
        "The angle of a complex number, above -pi and up to pi.",
        ["arg(1 - im)", "-pi/4"],
        |c| of_constant(c, logarithms::arg),
    ),
    Builtin::new(
        "rotation",
        &[1, 2],
        &["rotation(a)", "rotation(a, axis)"],
        "The matrix of a counterclockwise turn by the angle a, in the plane or about an axis.",
        ["rotation(90°)", "[0, -1; 1, 0]"],
        |c| {
            let angle = c.scalar(0)?;
            if c.count() == 1 {
                return c.result(rotations::in_the_plane(&angle, c.ctl)?);
            }
            let axis = c.vector(1, Some(3))?;
            c.noting(|notes, _| orthogonal::check_inner_product(&[&axis], "rotation", notes))?;
            c.noted(|notes, ctl| rotations::about(&axis, &angle, notes, ctl))
        },
    ),
    Builtin::new(
        "angle",
        &[2, 3],
        &["angle(u, v)", "angle(u, v, f)"],
        "The angle between two vectors, under your inner product f if you give one. A table gives the degrees too.",
        ["angle([1, 0], [1, 1])", "pi/4"],
        |c| {
            let cosine = products::pair(c)?.cosine(c.ctl)?;
            cosine.constant("an angle", c.ctl).map_err(|error| error.hint("that is its cosine"))?;
            Ok(cosine.through(logarithms::acos, c.ctl)?.into())
        },
    )
    .judged(Judge::Unique(marks::unique::angle))
    .giving(Output::Angle)
    .of_vectors()
    .worked(products::work_angle),
];

fn of_scalar(c: &mut Call, f: OfScalar) -> Result<Value> {
    match c.value(0)? {
        Value::Scalar(a) => Ok(a.through(f, c.ctl)?.into()),
        _ => of_matrix(c),
    }
}

fn of_constant(c: &mut Call, f: OfScalar) -> Result<Value> {
    if let Value::Scalar(a) = c.value(0)? {
        a.constant(c.builtin.name(), c.ctl)?;
    }
    of_scalar(c, f)
}
