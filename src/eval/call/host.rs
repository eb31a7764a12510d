//! All that a built-in may ask of the evaluator that calls it.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Builtin, Call, Guard, WholeMatrices};
use crate::base::{Control, Prose, Result, Span};
use crate::eval::letters::Letters;
use crate::eval::solve::dynamics::Differentiation;
use crate::files::Folder;
use crate::linear::Notes;
use crate::linear::conditions::signs::Assumptions;
use crate::ring::Symbol;
use crate::scalar::{AnyModulus, Scalar};
use crate::syntax::{Comprehension, Expr, Pattern};
use crate::value::{DescribedSet, Value};

/// The modulus that a value will be reduced by in the end, if only ring arithmetic lies between. Reduction commutes
/// with that, so a power may reduce its base first and need not expand.
pub type Pending<'m> = Option<&'m AnyModulus>;

/// How two values of a `sum` or a `prod` are put together.
pub type Combine = fn(&Value, &Value, &Control) -> Result<Value>;

/// What gave a name its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binder {
    Assignment,
    /// A call of the user's function, a `where`, or the list of unknowns of a `solve`.
    Parameter,
    Loop,
    Proof,
    /// A set of functions, of which it is the element.
    Set,
}

/// What a call of some name would run.
#[derive(Clone, Copy)]
pub enum Target {
    Builtin(&'static Builtin),
    /// With its number of parameters.
    Defined(usize),
}

/// A way of printing.
#[derive(Clone, Copy)]
pub enum Request {
    Decimal(usize),
    Factored,
}

/// What a statement gathers while it runs.
#[derive(Default)]
pub struct StatementState {
    pub notes: Notes,
    pub rng: Rng,
    pub letters: Letters,
    /// The format of the saved file that the statement stands in.
    pub saved_format: Option<u8>,
    /// The way of printing that was last asked for.
    pub request: Option<Request>,
    /// Present while a proof is evaluated.
    pub guard: Option<Guard>,
    /// Present while a claim is tested on samples.
    pub whole_matrices: Option<WholeMatrices>,
    /// Present while a question is evaluated that has no meaning at a pole: all with a letter that was divided by.
    pub divisors: Option<Vec<Scalar>>,
    /// Present while a function is tried on a general vector.
    pub generality: Option<Generality>,
    /// Present while differential equations or recurrences are evaluated.
    pub differentiation: Option<Differentiation>,
}

pub struct Generality {
    /// The weights of the general vector.
    pub weights: BTreeSet<Symbol>,
    /// The first thing done with them whose outcome may not hold for all their values.
    pub doubt: Option<&'static str>,
}

impl Request {
    pub fn name(self) -> &'static str {
        match self {
            Request::Decimal(_) => "approx",
            Request::Factored => "factor",
        }
    }
}

impl StatementState {
    pub fn note(&mut self, notes: impl IntoIterator<Item = impl Into<Prose>>) {
        self.notes.extend(notes);
    }

    /// Records the poles of a value, which may yet cancel.
    pub fn record_poles(&mut self, value: &Value) {
        if self.divisors.is_none() {
            return;
        }
        match value {
            Value::Scalar(a) | Value::Identity(a) => self.record_divisor(a.denominator()),
            Value::Matrix(a) => a.poles().into_iter().for_each(|pole| self.record_divisor(pole)),
            Value::Known(known) => self.record_poles(&known.plain),
            Value::Tuple(tuple) => tuple.values().for_each(|part| self.record_poles(part)),
            Value::Boolean(_) | Value::Space(_) | Value::Set(_) => {}
        }
    }

    pub fn record_divisor(&mut self, divisor: Scalar) {
        if let Some(divisors) = &mut self.divisors
            && divisor.ring().has_indeterminates()
            && !divisors.contains(&divisor)
        {
            divisors.push(divisor);
        }
    }

    /// Records that `what` was applied to these values, if they depend on a general vector.
    pub fn doubt_general<'v>(&mut self, values: impl IntoIterator<Item = &'v Value>, what: &'static str) {
        if let Some(Generality { weights, doubt: doubt @ None }) = &mut self.generality
            && values.into_iter().any(|value| !value.symbols().is_disjoint(weights))
        {
            *doubt = Some(what);
        }
    }

    /// Only the last request can be the outermost operation.
    pub fn request(&mut self, request: Option<Request>) {
        let idle = std::mem::replace(&mut self.request, request).map(Request::name);
        self.note(idle.map(|name| format!("{name} is a way of printing, and does nothing inside a larger expression")));
    }
}

pub trait Host {
    fn state(&mut self) -> &mut StatementState;

    /// Where files are looked for. `None` in a preview, which must not touch files or draw random numbers.
    fn folder(&self) -> Option<Folder<'_>>;

    /// The value that the user has given this name.
    fn binding(&self, name: &str) -> Option<(&Value, Binder)>;

    fn target(&self, name: &str) -> Option<Target>;

    /// Whether this name alone is a letter, and no variable, function or number.
    fn is_letter(&self, name: &str) -> bool;

    /// The letters that the user's function of this name is written with, itself or through others.
    fn letters_of(&self, function: &str) -> BTreeSet<Symbol>;

    /// The parameters and the body of the user's function of this name.
    fn definition(&self, function: &str) -> Option<(Vec<String>, Expr)>;

    fn assumptions(&self) -> &Assumptions;

    /// Of the user's function of this name.
    fn patterns(&self, function: &str) -> &[Pattern];

    /// What `R^3` or `P2` stands for where a space is wanted.
    fn standard_space(&self, expr: &Expr) -> Option<Expr>;

    /// Refuses a set whose functions are no longer what they were.
    fn check_current(&self, set: &DescribedSet) -> Result<()>;

    /// The plain value.
    fn eval(&mut self, expr: &Expr, pending: Pending) -> Result<Value>;

    /// The value with its meaning.
    fn meant(&mut self, expr: &Expr, pending: Pending) -> Result<Value>;

    /// The exact value of `what`, which counts or points, and so in a proof must be the same in every ring.
    fn fixed(&mut self, expr: &Expr, what: &str) -> Result<Value>;

    /// The value of an expression that sees no variable or function of the user's.
    fn standalone(&mut self, expr: &Expr) -> Result<Value>;

    fn condition(&mut self, expr: &Expr) -> Result<bool>;

    fn modulus(&mut self, expr: &Expr) -> Result<AnyModulus>;

    /// The values of the body, combined in order. `None` if there are none.
    fn folded(&mut self, all: &Comprehension, pending: Pending, combine: Combine) -> Result<Option<Value>>;

    /// Calls the function of this name, as if it stood at `span`.
    fn apply(&mut self, name: &str, arguments: Vec<Value>, span: Span, pending: Pending) -> Result<Value>;

    /// Gives each name its value, until `unbind` is called with the result.
    fn bind_as(&mut self, binder: Binder, names: Vec<(String, Value)>) -> usize;

    fn bind(&mut self, names: Vec<(String, Value)>) -> usize {
        self.bind_as(Binder::Parameter, names)
    }

    fn unbind(&mut self, outer: usize);

    /// Runs `work` on the call of a built-in that `expr` ends in, perhaps inside the user's functions. False if it ends
    /// in no call.
    fn outermost_call(&mut self, expr: &Expr, work: &mut dyn FnMut(&mut Call) -> Result<()>) -> Result<bool>;
}

impl dyn Host + '_ {
    pub fn assigned(&self, name: &str) -> Option<&Value> {
        self.binding(name).map(|(value, _)| value)
    }

    /// What `work` gives with each of these names standing for its indeterminate.
    pub fn hiding<T>(&mut self, names: &[Symbol], work: impl FnOnce(&mut dyn Host) -> Result<T>) -> Result<T> {
        let outer = self.bind(names.iter().map(|&x| (x.name().into(), Scalar::indeterminate(x).into())).collect());
        let result = work(self);
        self.unbind(outer);
        result
    }

    pub fn is_assigned(&self, name: &str) -> bool {
        self.binding(name).is_some()
    }
}
