//! What an expression names and calls, inside the user's functions too.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::eval::builtins::{Builtin, InProofs};
use crate::eval::environment::Environment;
use crate::eval::names::Callee;
use crate::ring::Symbol;
use crate::syntax::{Expr, Kind, Operator};

/// The functions that take a letter by name, each with the fewest arguments with which it does.
const BY_NAME: &[(&str, usize)] = &[
    ("subs", 1),
    ("degree", 1),
    ("coeff", 1),
    ("diff", 1),
    ("integrate", 1),
    ("jacobian", 1),
    ("limit", 1),
    ("generic", 1),
    ("polynomials", 1),
    ("companion", 1),
    ("roots", 2),
    ("charpoly", 2),
    ("minpoly", 2),
    ("divide", 3),
];

/// Beside these, e is the base of the logarithm and no scalar to give values to.
const BESIDE_E: [&str; 5] = ["exp", "log", "cosh", "sinh", "tanh"];

#[derive(Default)]
pub struct Survey {
    /// The names that no parameter or loop binds.
    pub names: BTreeSet<String>,
    /// The letters that stand for themselves, as that of a characteristic polynomial does.
    pub formal: BTreeSet<&'static str>,
    /// The integers from 2 to 99 that it holds, other than as exponents.
    pub numbers: BTreeSet<i64>,
    /// A function for which giving the letters values is no test: it takes one by name, or draws random numbers.
    pub untestable: Option<&'static str>,
    /// It has `inv`, `invertible` or a negative power.
    pub inverts: bool,
    pub divides: bool,
    /// It calls what may take far longer than a product of matrices.
    pub is_costly: bool,
    /// It calls exp or one of its kin. Of a matrix, that needs all the eigenvalues in one field, of degree up to n!.
    pub has_exponentials: bool,
    /// It calls what reads a row as one vector, and any other matrix in another way.
    pub reads_lines: bool,
    /// It conjugates, and so speaks of complex numbers.
    pub conjugates: bool,
    /// Roughly its degree in the entries.
    pub degree: usize,
    entered: BTreeSet<String>,
    depth: usize,
}

fn integer(expr: &Expr) -> Option<&BigInt> {
    if let Kind::Number(k) = &expr.kind { k.as_integer() } else { None }
}

impl Survey {
    /// A degree for what has none that is plain to see.
    pub const HIGH: usize = 100;
    const MOST_DEPTH: usize = 1000;

    pub fn of<'e>(exprs: impl IntoIterator<Item = &'e Expr>, environment: &Environment) -> Survey {
        let mut survey = Survey::default();
        for expr in exprs {
            survey.degree = survey.walk(expr, &[], environment).max(survey.degree);
        }
        survey
    }

    /// Returns the degree.
    fn walk(&mut self, expr: &Expr, bound: &[&str], environment: &Environment) -> usize {
        self.depth += 1;
        let mut inner = bound.to_vec();
        match &expr.kind {
            Kind::Comprehension(all) => inner.extend(all.loops.iter().map(|(name, _)| name.as_str())),
            Kind::Where(_, legend) => inner.extend(legend.iter().map(|(name, _)| name.as_str())),
            _ => {}
        }
        let degrees = Vec::from_iter(expr.children().map(|child| self.walk(child, &inner, environment)));
        let operands = expr.children().take(if let Kind::Power(..) = expr.kind { 1 } else { usize::MAX });
        let numbers = operands.filter_map(|operand| integer(operand)?.to_i64());
        self.numbers.extend(numbers.filter(|c| (2..100).contains(c)));
        let highest = degrees.iter().copied().max().unwrap_or(0);
        let degree = match &expr.kind {
            Kind::Name(name) if bound.contains(&name.as_str()) => 1,
            Kind::Name(name) => {
                self.names.insert(name.clone());
                self.formal
                    .extend(environment.variable(name).iter().flat_map(|value| value.symbols()).map(Symbol::name));
                self.function(name, environment)
            }
            Kind::Indeterminate(x) => {
                self.formal.insert(x.name());
                1
            }
            Kind::Call { name, arguments } => match environment.builtin(name) {
                Some(builtin) => self.builtin(builtin, arguments) * highest,
                None => self.function(name, environment) * highest.max(1),
            },
            Kind::Product(factors) => {
                self.divides |= factors.iter().any(|(operator, _)| *operator == Operator::Over);
                degrees.iter().sum()
            }
            Kind::Power(_, exponent) if exponent.as_name() == Some("H") && environment.variable("H").is_none() => {
                self.conjugates = true;
                highest
            }
            Kind::Power(base, exponent) => self.power(base, exponent) * highest,
            Kind::Comprehension(_) => 3 * highest,
            Kind::Clause(..) => {
                self.untestable = Some("a clause");
                0
            }
            _ => highest,
        };
        self.depth -= 1;
        degree.min(Self::HIGH)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> usize {
        let k = integer(exponent);
        self.inverts |= matches!(exponent.kind, Kind::Negate(_)) || k.is_some_and(Signed::is_negative);
        if k.is_none() && base.as_name() == Some("e") {
            self.formal.insert("e");
            self.has_exponentials = true;
        }
        k.map_or(3, |k| k.magnitude().to_usize().unwrap_or(Self::HIGH).min(Self::HIGH))
    }

    /// The body of each function is walked once.
    fn function(&mut self, name: &str, environment: &Environment) -> usize {
        let Some(Callee::Defined(function)) = environment.callee(name) else { return 1 };
        if self.depth > Self::MOST_DEPTH {
            self.untestable = Some("calls nested so deeply");
            return Self::HIGH;
        }
        if !self.entered.insert(name.into()) {
            return 4;
        }
        self.walk(&function.body, &Vec::from_iter(function.parameters.iter().map(String::as_str)), environment)
    }

    fn builtin(&mut self, builtin: &Builtin, arguments: &[Expr]) -> usize {
        let name = builtin.name();
        let is_by_name = BY_NAME.iter().any(|&(own, count)| own == name && arguments.len() >= count);
        let has_equations = arguments.iter().any(|argument| argument.as_equation().is_some());
        if is_by_name || builtin.is_outside || builtin.takes_equations() && (has_equations || arguments.len() != 2) {
            self.untestable = Some(name);
        }
        self.formal.extend(["charpoly", "minpoly"].contains(&name).then_some("t"));
        self.formal.extend(BESIDE_E.contains(&name).then_some("e"));
        self.has_exponentials |= BESIDE_E.contains(&name) || ["cos", "sin"].contains(&name);
        self.conjugates |= ["conj", "inner", "norm", "proj", "real", "imag"].contains(&name);
        self.reads_lines |= builtin.reads_lines_as_vectors();
        self.inverts |= ["inv", "invertible"].contains(&name);
        self.divides |= name == "proj";
        self.is_costly |= builtin.in_proofs == InProofs::Refused && !["inv", "invertible", "rank"].contains(&name);
        if ["det", "adjoint", "charpoly", "cofactors", "prod"].contains(&name) { 2 } else { 1 }
    }
}
