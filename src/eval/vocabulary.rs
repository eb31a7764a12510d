//! The names that a statement or the body of a function is written with, found before anything is evaluated.

use std::collections::BTreeSet;

use super::builtins::Builtin;
use super::call::Output;
use super::environment::{Environment, Function};
use crate::base::{Error, prose};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Cue, Expr, Kind, Operator, Statement};

#[derive(Default)]
pub struct Vocabulary<'e> {
    /// The names that it does not bind, whether variables or letters.
    pub free: BTreeSet<&'e str>,
    /// The names that it calls.
    called: BTreeSet<&'e str>,
    /// The element of the set that is being read, whose calls are its values.
    element: Option<&'e str>,
    /// The free names that a call takes for its letters or unknowns.
    pub named: BTreeSet<&'e str>,
    /// It has an i in a modulus, or among the entries g, h, i.
    pub has_formal_i: bool,
    /// It raises e to something that is not written as an integer.
    pub raises_e: bool,
    pub has_log_of_e: bool,
    pub has_digits_of_e: bool,
    /// It has the likes of Python's `2j`.
    pub has_number_then_j: bool,
    /// A name that `for` or `where` binds over an expression that has it only as a letter inside this variable.
    pub unreached: Option<[&'e str; 2]>,
}

/// The letters that an argument names: `x`, `[x, y]`, `x = 1` or `(x = 1, y = 2)`.
fn letters_in(argument: &Expr) -> impl Iterator<Item = &str> {
    let items = argument.as_list().unwrap_or(vec![argument]).into_iter();
    items.filter_map(|item| if let Kind::Equation(label, _) = &item.kind { label.as_name() } else { item.as_name() })
}

impl<'e> Vocabulary<'e> {
    pub fn of_statement(statement: &'e Statement, environment: &Environment) -> Self {
        let mut bound = Vec::from_iter(statement.bound_names());
        let mut found = Vocabulary::default();
        statement.expressions().into_iter().for_each(|expr| found.read(expr, &mut bound, environment));
        found
    }

    pub fn of_expression(expr: &'e Expr, bound: &'e [String], environment: &Environment) -> Self {
        let mut found = Vocabulary::default();
        found.read(expr, &mut bound.iter().map(String::as_str).collect(), environment);
        found
    }

    fn read(&mut self, expr: &'e Expr, bound: &mut Vec<&'e str>, environment: &Environment) {
        let outer = bound.len();
        let is_free = |name: &str| !bound.contains(&name);
        let holds = |expr: &Expr, name: &str| is_free(name) && expr.mentions(name);
        match &expr.kind {
            Kind::Name(name) => self.free.extend(is_free(name).then_some(name.as_str())),
            Kind::Call { name, arguments } => {
                self.called.extend(self.element.is_none_or(|element| element != name).then_some(name.as_str()));
                match environment.builtin(name) {
                    Some(builtin) => {
                        self.named.extend(named_by(builtin, arguments).into_iter().filter(|name| is_free(name)));
                        let has_e = || arguments.iter().any(|argument| holds(argument, "e"));
                        self.has_log_of_e |= builtin.name() == "log" && has_e();
                        self.has_digits_of_e |= matches!(builtin.output, Output::Digits) && has_e();
                    }
                    None => self
                        .named
                        .extend((environment.callee(name).is_none() && is_free(name)).then_some(name.as_str())),
                }
            }
            Kind::Clause(_, letters) => self.named.extend(letters.iter().filter_map(Expr::as_name)),
            Kind::Transpose(inner) if expr.cue() == Some(&Cue::Prime) => {
                self.named.extend(inner.as_name().filter(|name| is_free(name)))
            }
            Kind::Index(base, _) => self.named.extend(base.as_name().filter(|name| is_free(name))),
            Kind::Mod(_, modulus) => self.has_formal_i |= holds(modulus, "i"),
            Kind::Matrix(_) => {
                let has = |name: &&str| is_free(name) && expr.children().any(|entry| entry.as_name() == Some(name));
                self.has_formal_i |= ["i", "h", "g"].iter().all(has);
            }
            Kind::Power(base, exponent) => {
                self.raises_e |= base.as_name() == Some("e") && is_free("e") && !exponent.is_written_integer()
            }
            Kind::Product(factors) => {
                self.has_number_then_j |= is_free("j") && factors.windows(2).any(is_number_then_j)
            }
            Kind::Comprehension(all) => {
                bound.extend(all.loops.iter().map(|(name, _)| name.as_str()));
                self.unreached = self.unreached.or_else(|| {
                    all.condition
                        .iter()
                        .chain([&all.body])
                        .find_map(|part| unreached(part, &bound[outer..], bound, environment))
                });
            }
            Kind::Set(set) => bound.extend(set.bound_names()),
            Kind::Where(body, legend) => {
                bound.extend(legend.iter().map(|(name, _)| name.as_str()));
                self.unreached = self.unreached.or_else(|| unreached(body, &bound[outer..], bound, environment));
            }
            _ => {}
        }
        let element = self.element;
        if let Kind::Set(set) = &expr.kind {
            self.element = set.element.as_name();
        }
        expr.children().for_each(|part| self.read(part, bound, environment));
        self.element = element;
        bound.truncate(outer);
    }

    /// Whether it has this name, with no variable or function to give it a value.
    pub fn has_letter(&self, name: &str, environment: &Environment) -> bool {
        self.free.contains(name) && environment.variable(name).is_none() && !environment.functions.contains_key(name)
    }

    /// The letters of the variables that it reads.
    pub fn letters_read(&self, environment: &Environment) -> BTreeSet<Symbol> {
        let mut letters = BTreeSet::new();
        for variable in self.free.iter().filter_map(|&name| environment.variables.get(name)) {
            letters.extend(variable.value.symbols().into_iter().chain(variable.conditions.letters()));
            variable.value.each_ring(&mut |ring| letters.extend(ring.bound_symbols()));
        }
        letters
    }

    /// Those, and the letters that it is written with.
    pub fn letters(&self, environment: &Environment) -> BTreeSet<Symbol> {
        let written =
            self.free.iter().filter(|name| self.has_letter(name, environment)).filter_map(|name| Symbol::named(name));
        written.chain(self.letters_read(environment)).collect()
    }

    /// The user's functions that it calls or names.
    pub fn functions<'s>(&self, environment: &'s Environment) -> impl Iterator<Item = &'s Function> {
        let named = self.free.iter().filter(|name| environment.variable(name).is_none());
        self.called.iter().chain(named).filter_map(|name| environment.function(name))
    }
}

/// Each of the user's functions that `first` leads to, once.
pub fn reached<'s>(first: &Vocabulary, environment: &'s Environment) -> Vec<(&'s Function, Vocabulary<'s>)> {
    let (mut all, mut seen, mut waiting) = (Vec::new(), BTreeSet::new(), Vec::from_iter(first.functions(environment)));
    while let Some(function) = waiting.pop() {
        if seen.insert(&function.name) {
            let own = Vocabulary::of_expression(&function.body, &function.parameters, environment);
            waiting.extend(own.functions(environment));
            all.push((function, own));
        }
    }
    all
}

/// The first of the `names` that `expr` lacks, though it reads a variable with that letter; and that variable.
pub fn unreached<'e>(
    expr: &'e Expr,
    names: &[&'e str],
    bound: &[&str],
    environment: &Environment,
) -> Option<[&'e str; 2]> {
    names.iter().filter(|name| Symbol::is_name(name) && !expr.mentions(name)).find_map(|&name| {
        let has_letter = |variable: &str| {
            !bound.contains(&variable)
                && environment.variable(variable).is_some_and(|value| value.symbols().contains(&Symbol::quoted(name)))
        };
        Some([name, expr.find(&|part| part.as_name().is_some_and(has_letter))?.as_name()?])
    })
}

pub fn is_not_reached([name, variable]: [&str; 2]) -> Error {
    Error::new(format!("{variable} holds the letter {name}, which a value for the name {name} does not reach"))
        .hint(prose!("write ", ["subs({variable}, {name}, {name})"], " in place of {variable}"))
}

fn named_by<'e>(builtin: &Builtin, arguments: &'e [Expr]) -> Vec<&'e str> {
    let has_equation = || arguments.iter().any(|all| all.find(&|part| part.as_equation().is_some()).is_some());
    let is_naming = |&(k, argument): &(usize, &Expr)| match builtin.takes_equations() {
        true => argument.find(&|part| part.as_equation().is_some()).is_none() && has_equation(),
        false => {
            builtin.letters.contains(&k) || matches!(argument.kind, Kind::Equation(..)) && !builtin.letters.is_empty()
        }
    };
    let mut named =
        Vec::from_iter(arguments.iter().enumerate().filter(is_naming).flat_map(|(_, argument)| letters_in(argument)));
    // In an equation, di/dt and diff(i, t) make i an unknown.
    let is_differentiated = |part: &Expr| match (part.as_call(), &part.kind) {
        (Some((name, [inner, ..])), _) => name.ends_with("diff") && inner.as_name() == Some("i"),
        (_, Kind::Product(factors)) if factors.iter().any(|(operator, _)| *operator == Operator::Over) => {
            part.mentions("di") || part.mentions("d") && part.mentions("i")
        }
        _ => false,
    };
    if builtin.takes_equations() && arguments.iter().any(|all| all.find(&is_differentiated).is_some()) {
        named.push("i");
    }
    named
}

fn is_number_then_j(two: &[(Operator, Expr)]) -> bool {
    let [(_, number), (_, j)] = two else { return false };
    let is_number = matches!(number.kind, Kind::Number(_) | Kind::Negate(_)) && !number.grouped;
    is_number && j.as_name() == Some("j") && number.span.end == j.span.start
}

impl Expr {
    pub(super) fn is_written_integer(&self) -> bool {
        match &self.kind {
            Kind::Negate(inner) => inner.is_written_integer(),
            kind => matches!(kind, Kind::Number(Scalar::Integer(_))),
        }
    }
}
