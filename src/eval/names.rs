//! What a name means, and what to suggest when it means nothing.

use super::builtins::{self, Builtin};
use super::call::{Call, Pending};
use super::evaluator::Evaluator;
use super::session::{Function, Session, Variable};
use super::value::Value;
use crate::base::{Error, Result, Span, words};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::foreign::methods;
use crate::syntax::{BUILT_IN, Expr};

/// What a call runs.
#[derive(Clone, Copy)]
pub enum Callee<'s> {
    Builtin(&'static Builtin),
    Defined(&'s Function),
}

impl Session {
    /// The one place that looks a function up. The user's own hides a built-in.
    pub fn callee(&self, name: &str) -> Option<Callee<'_>> {
        match name.strip_prefix(BUILT_IN) {
            Some(name) => builtins::find(name).map(Callee::Builtin),
            None => self.function(name).map(Callee::Defined).or_else(|| builtins::find(name).map(Callee::Builtin)),
        }
    }

    /// The built-in that a call of this name runs, if it runs one.
    pub fn builtin(&self, name: &str) -> Option<&'static Builtin> {
        if let Some(Callee::Builtin(builtin)) = self.callee(name) { Some(builtin) } else { None }
    }

    /// By its exact name, or else by the only name that differs from it in letter case alone. No i(t) stands for I(n).
    pub(super) fn function(&self, name: &str) -> Option<&Function> {
        let only_alike = || {
            let mut alike = self.functions().filter(|(other, _)| other.eq_ignore_ascii_case(name));
            alike.next().filter(|_| alike.next().is_none() && self.variable(name).is_none() && name != "I")
        };
        self.functions.get(name).map(|function| &**function).or_else(|| Some(only_alike()?.1))
    }
}

impl Evaluator<'_> {
    /// The value that the user has given this name, here or in the session.
    pub fn assigned(&self, name: &str) -> Option<&Value> {
        self.local(name).map(|local| &local.value).or_else(|| self.session.variable(name)).map(Value::plain)
    }

    pub fn is_assigned(&self, name: &str) -> bool {
        self.assigned(name).is_some()
    }

    /// The one place that looks a value up. A name has a meaning of its own only where no variable has it.
    pub fn name(&mut self, name: &str, span: Span) -> Result<Value> {
        if let Some((value, varies, conditions)) =
            self.local(name).map(|local| (local.value.clone(), local.varies, local.conditions.clone()))
        {
            self.ledger.notes.conditions.append(&conditions);
            if let Some(guard) = self.ledger.guard.as_mut().filter(|_| varies) {
                guard.set_varies(true);
            }
            return Ok(value);
        }
        if let Some(Variable { value, conditions }) = self.session.variables.get(name) {
            self.ledger.notes.conditions.append(conditions);
            if let Some(guard) = &mut self.ledger.guard {
                guard.assigned.insert(name.into());
            }
            return Ok(value.clone());
        }
        if let Some(function) = self.namesake(name) {
            return self.at_its_letters(function, span);
        }
        if let Some(number) = self.number_named(name)? {
            return Ok(number.into());
        }
        if let Some(x) = Symbol::named(name) {
            self.note_look_alike(x);
            return Ok(self.indeterminate(x));
        }
        match (name.strip_prefix(BUILT_IN).unwrap_or(name), self.end, identity_size(name)) {
            ("I", ..) => Ok(Value::Identity(Scalar::integer(1))),
            ("im", ..) => Ok(Scalar::im().into()),
            ("end", Some(last), _) => Ok(Scalar::integer(last).into()),
            (.., Some(n)) => Value::matrix(AnyMatrix::scalar(&Scalar::integer(1), n, self.ctl)?, self.ctl),
            _ => Err(self.unknown_name(name)),
        }
    }

    pub fn indeterminate(&mut self, x: Symbol) -> Value {
        self.ledger.guard.iter_mut().for_each(|guard| guard.record_use(x));
        Scalar::indeterminate(x).into()
    }

    /// `λ` and `lambda` are two names, though pasted LaTeX and most readers make them one.
    fn note_look_alike(&mut self, x: Symbol) {
        if self.indeterminates.insert(x.name()) && x.name().len() > 1 && !x.is_pi() {
            let in_use = |other: &String| self.is_assigned(other) || self.indeterminates.contains(other.as_str());
            let other = Symbol::look_alikes(x.name()).into_iter().find(in_use);
            self.note(other.map(|other| format!("{x} and {other} are different names")));
        }
    }

    pub fn call(&mut self, name: &str, arguments: &[Expr], span: Span, pending: Pending) -> Result<Value> {
        match self.session.callee(name) {
            Some(Callee::Builtin(builtin)) => {
                let ctl = self.ctl;
                Call::new(self, builtin, arguments, pending, ctl)?.run()
            }
            Some(Callee::Defined(function)) => {
                self.inside((name, function), arguments, span, pending, |this, body| this.recalled(body, pending))
            }
            None => Err(self.unknown_function(name, arguments.len())),
        }
    }

    fn unknown_name(&self, name: &str) -> Error {
        let shown = words::clipped(name, 40);
        if name == Session::ANSWER {
            return Error::new("ans has no value yet: nothing has been computed");
        }
        if self.session.callee(name).is_some() {
            return Error::new(format!("{shown} is a function, and is not defined as a variable"))
                .hint(format!("write {shown}(…)"));
        }
        let error = Error::new(format!("unknown name {shown}"));
        if name.starts_with(BUILT_IN) {
            return error.hint("the built-in values are im and I");
        }
        if let Some(hint) = from_elsewhere(name) {
            return error.hint(hint);
        }
        if let Some(size) = name.strip_prefix("I_") {
            return error.hint(match self.is_assigned(size) {
                true => format!("write I({})", words::clipped(size, 20)),
                false => "I alone takes its size from its neighbour, and I(3) is the 3×3 identity".into(),
            });
        }
        let known = self.locals.iter().chain(&self.quantified).map(|local| local.name.as_str());
        let nearest = words::nearest(name, known.chain(self.session.variables().map(|(name, _)| name)));
        let guesses: Vec<_> = nearest.map(String::from).into_iter().chain(self.as_product(name)).collect();
        match self.ledger.guard {
            _ if !guesses.is_empty() => error.hint(format!("did you mean {}?", words::list(guesses, "or"))),
            Some(_) => error.hint(format!("say what it ranges over, as in: for {shown}: 3x3")),
            None => error
                .hint(format!("assign it first, as in {shown} = [1, 2; 3, 4]; for an indeterminate, write `{shown}`")),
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
            return Error::new(format!("{shown} is a matrix, not a function"))
                .hint(format!("write {shown}[i, j] for an entry, or {shown}*(…) to multiply"));
        }
        if matches!(self.assigned(name), Some(Value::Scalar(_))) && self.local(name).is_some() {
            return Error::new(format!("{shown} is a scalar here, not a function"))
                .hint("the value of a polynomial p at x + 1 is subs(p, x, x + 1), and a product is written with *");
        }
        if name.ends_with('_') {
            return Error::new("a subscript that is a formula stands only in a recurrence")
                .hint("write one as solve(a_(n + 1) = 2a_n, a_0 = 1), and an entry as v[n]");
        }
        if self.is_assigned(name) || Symbol::is_name(name) {
            return Error::new(format!("{shown} is not defined as a function"))
                .hint(format!("to multiply, write {shown}*(…); to define it, write {shown}(…) = …"));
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
        let defined = self.session.functions().filter(|(_, function)| function.parameters.len() == count);
        match words::nearest(name, built_in.chain(defined.map(|(name, _)| name))) {
            Some(nearest) => error.hint(format!("did you mean {nearest}?")),
            None => error.hint(":help lists the functions"),
        }
    }
}

/// Functions of other programs. Each is no slip, though it may be one letter away from a function that does other work.
const ABSENT: &[&str] = &[
    "conv", "cov", "cot", "funm", "hess", "schur", "tril", "triu", "sort", "mean", "mode", "rot", "rem", "div", "curl",
    "int", "mod", "all", "any", "cat", "find", "fft", "std", "var", "perm", "poly", "cumsum", "cumprod", "gsvd",
    "svds", "eigs", "lsqr", "randn", "fsolve", "nsolve", "outer", "print",
];

/// 3 for `I_3`, and for the `I3` that `I₃` and LaTeX's `I_3` are read as.
fn identity_size(name: &str) -> Option<usize> {
    let digits = name.strip_prefix("I_").or(name.strip_prefix('I'))?;
    digits.parse().ok()
}

/// What to write for a name that means something in other systems.
fn from_elsewhere(name: &str) -> Option<String> {
    let hint = match name.to_ascii_lowercase().as_str() {
        "end" => "end is the last place of an index, as in v[end] and A[2..end, :]",
        "cbrt" | "nthroot" => "write a cube root as 2^(1/3)",
        "ceil" | "ceiling" => "write -floor(-e)",
        "range" | "arange" | "seq" => "write a range as 1..5; it holds both its ends",
        "nan" | "inf" => "every value is exact and finite",
        "is_diagonalizable" | "isdiagonalizable" | "diagonalizable" => {
            "describe(A) says so, and diagonalize(A) does it or says why not"
        }
        "sec" => "write the secant as 1/cos(x)",
        "csc" => "write the cosecant as 1/sin(x)",
        "cot" => "write the cotangent as cos(x)/sin(x)",
        "vars" | "ls" | "who" | "clear" | "laws" | "lesson" => {
            "a command starts with a colon, as :vars, :clear and :lesson do"
        }
        _ => return methods::outline(name).map(|code| format!("write {code}")),
    };
    Some(hint.into())
}
