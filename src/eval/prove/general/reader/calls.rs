//! The user's functions, unfolded, and the built-ins that the algebra has terms for.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::operators::{self, Operand};
use super::{TermReader, number};
use crate::base::{Result, Surroundings, words};
use crate::eval::names::Callee;
use crate::proof::{Function, Size, Term};

use crate::scalar::Scalar;
use crate::syntax::{Comprehension, Expr, Kind, Layout, Relation};

/// The letter of a characteristic polynomial.
const T: Term = Term::Letter("t", None);

impl TermReader<'_> {
    pub(super) fn call(&mut self, expr: &Expr, name: &str, arguments: &[Expr]) -> Result<Operand> {
        let builtin = match self.environment.callee(name) {
            Some(Callee::Builtin(builtin)) => builtin.name(),
            Some(Callee::Defined(function))
                if !function.has_patterns() && function.parameters.len() == arguments.len() =>
            {
                let values = arguments.iter().map(|argument| self.read_any(argument)).collect::<Result<Vec<_>>>()?;
                let outer =
                    std::mem::replace(&mut self.locals, function.parameters.iter().cloned().zip(values).collect());
                let reading = self.read(&function.body);
                self.locals = outer;
                let named = || format!("this happened inside {}", words::clipped(&function.source, 70));
                return reading.map_err(|error| error.inside(Surroundings::Function, named).moved_to(expr.span));
            }
            _ => return self.opaque(expr, &words::clipped(name, 40)),
        };
        let reading = match (builtin, arguments) {
            ("if", [condition, yes, no]) => match self.condition(condition)? {
                Some(truth) => Some(self.read(if truth { yes } else { no })?),
                None => Some(self.passed_over("this condition")),
            },
            ("sum", [Expr { kind: Kind::Comprehension(all), .. }]) if all.layout == Layout::Row => {
                let sum = self.sum_to_size(all)?.map_or_else(|| self.sum(all), |own| Ok(Some(own)))?;
                Some(sum.unwrap_or_else(|| self.passed_over("this sum")))
            }
            _ => {
                let values = arguments.iter().map(|argument| self.read_any(argument)).collect::<Result<Vec<_>>>()?;
                match self.of_entries(builtin, &values) {
                    Some(term) => Some(Operand::Term(term)),
                    None if values.iter().any(|value| matches!(value, Operand::Index(..))) => None,
                    None => self
                        .of_complex(builtin, &values)?
                        .map_or_else(|| self.builtin(builtin, &values), |own| Ok(Some(own)))?,
                }
            }
        };
        Ok(reading.unwrap_or_else(|| self.lacking(builtin)))
    }

    fn builtin(&mut self, name: &str, arguments: &[Operand]) -> Result<Option<Operand>> {
        let size = |k: usize| match arguments.get(k).or(arguments.first())? {
            Operand::Term(Term::Size(n)) => Some(*n),
            Operand::Term(Term::Number(n)) if n.is_integer() && n.is_positive() => {
                n.numer().to_usize().map(Size::Fixed)
            }
            _ => None,
        };
        let shape = if let Some(Operand::Term(x)) = arguments.first() { x.shape() } else { None };
        let of = |function, x: &Operand| operators::apply(function, x.clone(), name);
        let term = match (name, arguments) {
            ("transpose", [x]) => return of(Function::Transpose, x).map(Some),
            ("det" | "det_leibniz" | "det_recursive", [x]) => return of(Function::Det, x).map(Some),
            ("trace", [x]) => return of(Function::Trace, x).map(Some),
            ("adjoint", [x]) => return of(Function::Adjoint, x).map(Some),
            ("cofactors" | "cofactor", [x]) => return of(Function::Transpose, &of(Function::Adjoint, x)?).map(Some),
            ("inv", [x]) if shape.is_some() || matches!(x, Operand::Opaque) => {
                return self.inverse(x.clone()).map(Some);
            }
            ("binomial", [Operand::Term(Term::Number(n)), Operand::Term(Term::Number(k))])
                if n.is_integer() && k.is_integer() =>
            {
                number(&Scalar::Integer(n.to_integer()).binomial(k.numer(), self.ctl)?.into())
            }
            ("expand", [x]) => return Ok(Some(x.clone())),
            ("dot", [u, v]) => return Ok(operators::dot(u, v)),
            ("charpoly", [x @ Operand::Term(a)])
                if shape.is_some() && !self.ranges.declares("t") && !a.nodes().contains(&&T) =>
            {
                return of(Function::Det, &operators::add(Operand::Identity(T), operators::negate(x.clone()))?)
                    .map(Some);
            }
            ("identity", [_]) => size(0).map(Term::Identity),
            ("zeros", [_] | [_, _]) => size(0).zip(size(1)).map(|(rows, cols)| Term::Zero(rows, cols)),
            ("rows" | "cols", [_]) => shape.map(|(rows, cols)| match if name == "rows" { rows } else { cols } {
                Size::Fixed(n) => Term::integer(n),
                letter => Term::Size(letter),
            }),
            _ => None,
        };
        Ok(term.map(Operand::Term))
    }

    fn integer(&mut self, expr: &Expr) -> Result<Option<BigInt>> {
        let Operand::Term(Term::Number(c)) = self.read(expr)? else { return Ok(None) };
        Ok(c.is_integer().then(|| c.to_integer()))
    }

    /// A comparison of integers, such as ends a recursion.
    fn condition(&mut self, condition: &Expr) -> Result<Option<bool>> {
        let Kind::Compare { left, right, relation } = &condition.kind else { return Ok(None) };
        Ok(self.integer(left)?.zip(self.integer(right)?).map(|(a, b)| match relation {
            Relation::Equal => a == b,
            Relation::Unequal => a != b,
            Relation::Less => a < b,
            Relation::AtMost => a <= b,
            Relation::Greater => a > b,
            Relation::AtLeast => a >= b,
        }))
    }

    /// A sum over one short range of integers.
    fn sum(&mut self, all: &Comprehension) -> Result<Option<Operand>> {
        let ([(name, Expr { kind: Kind::Range(first, last), .. })], None) = (&all.loops[..], &all.condition) else {
            return Ok(None);
        };
        let mut end = |expr| self.integer(expr).map(|k| k.and_then(|k| k.to_i8()));
        let Some((first, last)) = end(first)?.zip(end(last)?) else { return Ok(None) };
        let mut sum = None;
        for k in first..=last {
            self.locals.push((name.clone(), Operand::Term(Term::integer(k))));
            let term = self.read(&all.body)?;
            self.locals.pop();
            sum = Some(match sum {
                Some(sum) => operators::add(sum, term)?,
                None => term,
            });
        }
        Ok(sum)
    }
}
