//! Hypotheses on sizes and indices, which rule some of their values out.
//!
//! `i == 2` and `sign(p) == 1` compare integers. `(-I)^i == -I` and `(-1)^i == -1` are equations in the ring: they fail
//! over Z for i = 2 and hold mod 2, so they rule nothing out, and go to the algebra like any other.

use super::Conjecture;
use super::ranges::Ranges;
use super::survey::Survey;
use crate::base::{Result, unless_refused};
use crate::eval::call::Guard;
use crate::eval::environment::Environment;
use crate::eval::evaluator::Evaluator;
use crate::eval::names::Callee;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Relation};
use crate::value::Value;

/// The built-ins whose values are integers or permutations, whatever ring their arguments lie in.
const COUNTING: [&str; 10] =
    ["rows", "cols", "size", "delta", "factorial", "sign", "compose", "inverse_perm", "transposition", "permutations"];
/// Those that make integers of integers, and truth values of truth values.
const COMBINING: [&str; 5] = ["and", "or", "not", "if", "binomial"];

/// Tells the expressions that speak of integers from those that speak of the ring.
struct Sorter<'a> {
    ranges: &'a Ranges<'a>,
    environment: &'a Environment,
    /// The user's functions whose bodies have been looked at.
    entered: Vec<&'a str>,
}

impl<'a> Sorter<'a> {
    fn are_integers(&mut self, parts: impl IntoIterator<Item = &'a Expr>, parameters: &[String]) -> bool {
        parts.into_iter().all(|part| self.is_integer(part, parameters))
    }

    fn is_integer(&mut self, expr: &'a Expr, parameters: &[String]) -> bool {
        match &expr.kind {
            Kind::Number(_) | Kind::Boolean(_) => true,
            Kind::Name(name) if parameters.contains(name) => true,
            Kind::Name(name) if self.ranges.declares(name) => self.ranges.counts(name),
            Kind::Name(name) => matches!(self.environment.variable(name), Some(Value::Scalar(Scalar::Integer(_)))),
            Kind::Negate(_) | Kind::Sum(_) | Kind::Product(_) | Kind::Index(..) | Kind::Range(..) => {
                self.are_integers(expr.children(), parameters)
            }
            Kind::Power(base, exponent) => {
                matches!(exponent.kind, Kind::Number(_)) && self.is_integer(base, parameters)
            }
            // Only integers have an order.
            Kind::Compare { relation, .. } if !matches!(relation, Relation::Equal | Relation::Unequal) => true,
            // A permutation is written as a row.
            Kind::Compare { .. } => expr.children().all(|side| match side.kind {
                Kind::Matrix(_) => self.are_integers(side.children(), parameters),
                _ => self.is_integer(side, parameters),
            }),
            Kind::Call { name, arguments } => match self.environment.callee(name) {
                Some(Callee::Builtin(builtin)) if COUNTING.contains(&builtin.name()) => true,
                Some(Callee::Builtin(builtin)) => {
                    COMBINING.contains(&builtin.name()) && self.are_integers(arguments, parameters)
                }
                Some(Callee::Defined(function)) => {
                    let is_new = !self.entered.contains(&name.as_str());
                    self.entered.extend(is_new.then_some(name.as_str()));
                    self.entered.len() <= Survey::HIGH
                        && self.are_integers(arguments, parameters)
                        && (!is_new || self.is_integer(&function.body, &function.parameters))
                }
                None => false,
            },
            _ => false,
        }
    }
}

impl Evaluator<'_> {
    /// The number of a hypothesis that fails in every ring, for the values that the sizes and indices have now.
    pub(super) fn ruled_out_by(&mut self, question: &Conjecture) -> Result<Option<usize>> {
        let (environment, ranges) = (self.environment, &question.ranges);
        for (k, (hypothesis, _)) in question.proof.hypotheses.iter().enumerate() {
            let names = Survey::of([hypothesis], environment).names;
            let is_ready = names.iter().any(|name| ranges.counts(name))
                && names.iter().all(|name| !ranges.declares(name) || self.local(name).is_some());
            // What is equal over Z is equal in every ring.
            let is_inequation = matches!(hypothesis.kind, Kind::Compare { relation: Relation::Unequal, .. });
            if is_ready
                && (is_inequation || Sorter { ranges, environment, entered: Vec::new() }.is_integer(hypothesis, &[]))
            {
                let (truth, _) =
                    self.guarded_by(Guard::default(), |this| this.quietly(|this| this.condition(hypothesis)));
                if unless_refused(truth)? == Some(false) {
                    return Ok(Some(k));
                }
            }
        }
        Ok(None)
    }
}
