//! What to suggest for a name that means nothing.

use crate::base::{Error, Prose, prose, words};
use crate::eval::evaluator::Evaluator;
use crate::eval::{Environment, builtins};
use crate::ring::Symbol;
use crate::syntax::foreign::methods;
use crate::syntax::{BUILT_IN, LineName};
use crate::value::Value;

impl Evaluator<'_> {
    pub fn unknown_name(&self, name: &str) -> Error {
        let shown = words::clipped(name, 40);
        if name == Environment::ANSWER {
            return Error::new("ans has no value yet: nothing has been computed");
        }
        if self.environment.callee(name).is_some() {
            return Error::new(format!("{shown} is a function, and is not defined as a variable"))
                .hint(prose!("write ", ["{shown}(…)"]));
        }
        let error = Error::new(format!("unknown name {shown}"));
        if name.starts_with(BUILT_IN) {
            return error.hint("the built-in values are im and I");
        }
        if self.environment.board.is_some() && LineName::of(name).is_some() {
            return error
                .hint(format!("an operation names the row that changes, and then what it becomes: {shown} <- …"));
        }
        if let Some(hint) = from_elsewhere(name) {
            return error.hint(hint);
        }
        if let Some(size) = name.strip_prefix("I_") {
            return error.hint(match self.is_assigned(size) {
                true => prose!("write ", ["I({})", words::clipped(size, 20)]),
                false => prose!("I alone takes its size from its neighbour, and ", ["I(3)"], " is the 3×3 identity"),
            });
        }
        let known = self.locals.iter().chain(&self.quantified).map(|local| local.name.as_str());
        let nearest = words::nearest(name, known.chain(self.environment.variables().map(|(name, _)| name)));
        match (nearest, self.as_product(name)) {
            (Some(nearest), Some(product)) => error.hint(format!("did you mean {nearest} or {product}?")),
            (Some(nearest), None) => error.hint(format!("did you mean {nearest}?")),
            (None, Some(product)) => error.hint(prose!("did you mean ", ["{product}"], "?")),
            (None, None) if self.state.guard.is_some() => {
                error.hint(format!("say what it ranges over, as in: for {shown}: 3x3"))
            }
            (None, None) => error.hint(prose!(
                "assign it first, as in ",
                ["{shown} = [1, 2; 3, 4]"],
                "; for an indeterminate, write `{shown}`"
            )),
        }
    }

    /// `a*b` for `ab`, and `a11*a22` for `a11a22`, if each part means something.
    fn as_product(&self, name: &str) -> Option<String> {
        let mut parts: Vec<String> = Vec::new();
        for c in name.chars().take(40) {
            match parts.last_mut() {
                Some(part) if !c.is_alphabetic() => part.push(c),
                _ => parts.push(c.into()),
            }
        }
        let meaningful = |part: &String| self.is_assigned(part) || part == "I" || Symbol::is_name(part);
        ((2..=4).contains(&parts.len()) && !name.ends_with('_') && parts.iter().all(meaningful))
            .then(|| parts.join("*"))
    }

    pub fn unknown_function(&self, name: &str, count: usize) -> Error {
        let shown = words::clipped(name, 40);
        if let Some(Value::Matrix(_)) = self.assigned(name) {
            return Error::new(format!("{shown} is a matrix, not a function")).hint(prose!(
                "write ",
                ["{shown}[i, j]"],
                " for an entry, or ",
                ["{shown}*(…)"],
                " to multiply"
            ));
        }
        if matches!(self.assigned(name), Some(Value::Scalar(_))) && self.local(name).is_some() {
            return Error::new(format!("{shown} is a scalar here, not a function")).hint(prose!(
                "the value of a polynomial p at ",
                ["x + 1"],
                " is ",
                ["subs(p, x, x + 1)"],
                ", and a product is written with *"
            ));
        }
        if name.ends_with('_') {
            return Error::new("a subscript that is a formula stands only in a recurrence").hint(prose!(
                "write one as ",
                ["solve(a_(n + 1) = 2a_n, a_0 = 1)"],
                ", and an entry as ",
                ["v[n]"]
            ));
        }
        if matches!(self.assigned(name), Some(Value::Scalar(a)) if !a.is_constant()) {
            return Error::new(format!("{shown} is a variable, which is taken for a function only at a number")).hint(
                prose!("to substitute, write ", ["subs({shown}, x, …)"], "; to multiply, write ", ["{shown}*(…)"]),
            );
        }
        if self.is_assigned(name) || Symbol::is_name(name) {
            return Error::new(format!("{shown} is not defined as a function")).hint(prose!(
                "to multiply, write ",
                ["{shown}*(…)"],
                "; to define it, write ",
                ["{shown}(…) = …"]
            ));
        }
        let error = Error::new(format!("unknown function {shown}"));
        if let Some(hint) = from_elsewhere(name) {
            return error.hint(hint);
        }
        if ABSENT.contains(&name.to_ascii_lowercase().as_str()) {
            return error.hint("ringmat has no such function; :help lists those that it has");
        }
        // A function that cannot take these arguments was not the one meant.
        let built_in =
            builtins::names().filter(|name| builtins::find(name).is_some_and(|builtin| builtin.takes(count)));
        let defined = self.environment.functions().filter(|(_, function)| function.patterns.len() == count);
        match words::nearest(name, built_in.chain(defined.map(|(name, _)| name))) {
            Some(nearest) => error.hint(format!("did you mean {nearest}?")),
            None => error.hint(":help lists the functions"),
        }
    }
}

/// Functions of other programs. Each is no slip, though it may be one letter away from a function that does other work.
const ABSENT: &[&str] = &[
    "conv", "cov", "cot", "funm", "hess", "schur", "tril", "triu", "mean", "mode", "rot", "rem", "div", "curl", "int",
    "mod", "cat", "find", "fft", "std", "var", "perm", "poly", "cumsum", "cumprod", "gsvd", "svds", "eigs", "lsqr",
    "randn", "fsolve", "nsolve", "outer",
];

/// What to write for a name that means something in other systems.
fn from_elsewhere(name: &str) -> Option<Prose> {
    Some(match name.to_ascii_lowercase().as_str() {
        "end" => prose!("end is the last place of an index, as in ", ["v[end]"], " and ", ["A[2..end, :]"]),
        "cbrt" | "nthroot" => prose!("write a cube root as ", ["2^(1/3)"]),
        "ceil" | "ceiling" => prose!("write ", ["-floor(-e)"]),
        "range" | "arange" | "seq" => prose!("write a range as ", ["1..5"], "; it holds both its ends"),
        "nan" | "inf" => "every value is exact and finite".into(),
        "is_diagonalizable" | "isdiagonalizable" | "diagonalizable" => {
            prose!(["describe(A)"], " says so, and ", ["diagonalize(A)"], " does it or says why not")
        }
        "sec" => prose!("write the secant as ", ["1/cos(x)"]),
        "csc" => prose!("write the cosecant as ", ["1/sin(x)"]),
        "cot" => prose!("write the cotangent as ", ["cos(x)/sin(x)"]),
        "vars" | "ls" | "who" | "clear" | "laws" | "lesson" => {
            "a command starts with a colon, as :vars, :clear and :lesson do".into()
        }
        command @ ("hint" | "undo" | "reveal" | "practice") => {
            format!("a command starts with a colon, as :{command} does").into()
        }
        _ => return methods::outline(name).map(|code| prose!("write ", ["{code}"])),
    })
}
