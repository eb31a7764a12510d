//! The values of unknown functions as they are written: `y''`, `diff(y, t)`, `y'(0)`, `f(n - 1)`, `a[n + 1]`, `a_(n + 1)`.
//! Each is taken out of the tree, and a name is left in its place.

use super::unknowns::check_order;
use super::{is_dsolve, leibniz};
use crate::base::{Error, Result, Span};
use crate::eval::call::{Call, Target};
use crate::eval::solve::capitals::is_free_capital;
use crate::eval::solve::equations::Written;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Cue, Expr, Kind, Operator};
use crate::value::Value;

pub struct Occurrence {
    pub name: Symbol,
    /// How often it is differentiated.
    pub order: usize,
    /// The letter that it is differentiated by, if that is named.
    pub by: Option<Symbol>,
    pub argument: Option<Expr>,
    /// Whether the argument is a subscript.
    pub is_lowered: bool,
    pub span: Span,
}

pub struct Equation {
    pub sides: [Expr; 2],
    /// The kth stands in the sides under the name `Equation::stand_in(k)`.
    pub occurrences: Vec<Occurrence>,
    /// Whether it is written with the operator d/dt.
    pub has_operator: bool,
}

impl Occurrence {
    pub fn bare(name: Symbol, span: Span) -> Occurrence {
        Occurrence { name, order: 0, by: None, argument: None, is_lowered: false, span }
    }

    /// Adds it to those `found`, and gives what stands for it.
    pub fn taken(self, found: &mut Vec<Occurrence>) -> Result<Expr> {
        check_order(self.order).map_err(|error| error.at(self.span))?;
        let stand_in = Expr::leaf(Kind::Name(Equation::stand_in(found.len())), self.span);
        found.push(self);
        Ok(stand_in)
    }
}

impl Equation {
    /// No text can spell this name.
    pub fn stand_in(k: usize) -> String {
        format!("unknown {k}")
    }

    pub fn span(&self) -> Span {
        self.sides[0].span.to(self.sides[1].span)
    }
}

pub fn rewritten(c: &Call, written: &Written) -> Result<Vec<Equation>> {
    let mut capitals = Vec::new();
    for (left, right) in &written.equations {
        [left, right].into_iter().for_each(|side| capital_functions(c, side, &mut capitals));
    }
    let each = |&(left, right): &(&Expr, &Expr)| {
        let mut sides = [left.clone(), right.clone()];
        let mut rewriter = Rewriter { c, capitals: &capitals, found: Vec::new(), has_operator: false };
        sides.iter_mut().try_for_each(|side| rewriter.rewrite(side))?;
        Ok(Equation { sides, occurrences: rewriter.found, has_operator: rewriter.has_operator })
    };
    written.equations.iter().map(each).collect()
}

/// The unassigned capitals that are functions, and no matrices: those that are called or differentiated. One prime
/// alone is a transpose, except in `dsolve`.
fn capital_functions(c: &Call, expr: &Expr, found: &mut Vec<Symbol>) {
    let name = match (expr.as_call(), unprimed(expr)) {
        (Some(("diff", [inner, ..])), _) => inner.as_name(),
        (Some((name, [_])), _) => Some(name),
        (_, Some(inner)) => unprimed(inner).or(is_dsolve(c).then_some(inner)).and_then(Expr::as_name),
        _ => None,
    };
    found.extend(name.filter(|name| is_free_capital(c, name) && c.host.target(name).is_none()).map(Symbol::quoted));
    expr.children().for_each(|part| capital_functions(c, part, found));
}

struct Rewriter<'r, 'c> {
    c: &'r Call<'c>,
    capitals: &'r [Symbol],
    found: Vec<Occurrence>,
    has_operator: bool,
}

impl Rewriter<'_, '_> {
    /// Takes out all that is differentiated, or called and is no function.
    fn rewrite(&mut self, expr: &mut Expr) -> Result<()> {
        if let Some(own) = self.occurrence(expr).filter(|own| own.order > 0 || own.argument.is_some()) {
            *expr = own.taken(&mut self.found)?;
            return Ok(());
        }
        if calls(self.c, expr, &["solve", "dsolve"]) {
            return Ok(());
        }
        let Kind::Product(factors) = &mut expr.kind else {
            return expr.children_mut().into_iter().try_for_each(|part| self.rewrite(part));
        };
        let mut k = 0;
        while k < factors.len() {
            if let Some((derivative, length)) = leibniz::operator(self.c, &factors[k..])? {
                factors.splice(k..k + length, [(Operator::Times, derivative)]);
                self.has_operator = true;
            }
            if let Some((derivative, length)) = leibniz::quotient(self.c, &factors[k..]) {
                factors.drain(k + 1..k + length);
                *leibniz::unsigned_mut(&mut factors[k].1) = derivative.taken(&mut self.found)?;
            } else {
                self.rewrite_factor(factors, k)?;
            }
            k += 1;
        }
        Ok(())
    }

    /// `y'(0)` and `diff(y, t)(0)` are parsed as products, whose second factor is the argument of the first.
    fn rewrite_factor(&mut self, factors: &mut Vec<(Operator, Expr)>, k: usize) -> Result<()> {
        let span = factors[k].1.span;
        self.rewrite(&mut factors[k].1)?;
        let is_last = ends_in(&factors[k].1, &Equation::stand_in(self.found.len().saturating_sub(1)));
        let Some(derivative) = self.found.last_mut().filter(|last| is_last && last.argument.is_none()) else {
            return Ok(());
        };
        match factors.get(k + 1) {
            Some((Operator::Times, next)) if next.span.start == span.end && starts_in_brackets(next) => {
                if !next.grouped {
                    return Err(Error::new("this is not linear in the unknowns").at(span.to(next.span)));
                }
                derivative.argument = Some(factors.remove(k + 1).1);
            }
            _ => {}
        }
        Ok(())
    }

    /// A name, a call of one that is no function, or a derivative of either.
    fn occurrence(&self, node: &Expr) -> Option<Occurrence> {
        let (host, span) = (&self.c.host, node.span);
        let plain = |name: &str, argument: Option<&Expr>| {
            let known = self.capitals.iter().copied().find(|x| x.name() == name);
            let name = Symbol::named(name).or(known).filter(|_| may_be_unknown(self.c, name))?;
            Some(Occurrence { argument: argument.cloned(), ..Occurrence::bare(name, span) })
        };
        match &node.kind {
            Kind::Name(name) => plain(name, None),
            Kind::Index(base, indices) => match (base.as_name()?, &indices[..]) {
                (name, [index]) if !host.is_assigned(name) && is_arithmetic(index) => plain(name, Some(index)),
                _ => None,
            },
            Kind::Transpose(_) => self
                .occurrence(unprimed(node)?)
                .filter(|own| own.argument.is_none())
                .map(|own| Occurrence { span, order: own.order + 1, ..own }),
            Kind::Call { name, arguments } => match (host.target(name), &arguments[..]) {
                (None, [argument]) => {
                    let own = plain(name, Some(argument))?;
                    let stem = name.strip_suffix('_').map(Symbol::quoted);
                    Some(Occurrence { name: stem.unwrap_or(own.name), is_lowered: stem.is_some(), ..own })
                }
                (_, [inner, by, times @ ..]) if calls(self.c, node, &["diff"]) => {
                    let (own, by) = (self.occurrence(inner)?, letter(self.c, by)?);
                    let times = match times {
                        [] => 1,
                        [Expr { kind: Kind::Number(Scalar::Integer(k)), .. }] => usize::try_from(k).ok()?,
                        _ => return None,
                    };
                    let is_derivative = own.name != by
                        && own.by.is_none_or(|inner| inner == by)
                        && (own.order > 0 || own.argument.is_some() || !has_meaning(self.c, own.name.name()));
                    let order = own.order.saturating_add(times);
                    is_derivative.then_some(Occurrence { span, order, by: Some(by), ..own })
                }
                _ => None,
            },
            _ => None,
        }
    }
}

/// An unknown hides a variable of its name, if that holds a scalar.
pub fn may_be_unknown(c: &Call, name: &str) -> bool {
    matches!(c.host.assigned(name), None | Some(Value::Scalar(_)))
}

/// Whether the user has given this name a value, or made it a function.
pub fn has_meaning(c: &Call, name: &str) -> bool {
    c.host.is_assigned(name) || matches!(c.host.target(name), Some(Target::Defined(..))) && !c.host.is_letter(name)
}

/// The indeterminate that a name holds, or else the one that it spells.
pub fn letter(c: &Call, expr: &Expr) -> Option<Symbol> {
    expr.as_name().and_then(|name| c.host.assigned(name)?.as_indeterminate()).or(expr.as_symbol())
}

/// Whether this is a call of one of these built-ins.
pub fn calls(c: &Call, expr: &Expr, builtins: &[&str]) -> bool {
    let target = expr.as_call().and_then(|(name, _)| c.host.target(name));
    matches!(target, Some(Target::Builtin(builtin)) if builtins.contains(&builtin.name()))
}

/// As the index of a sequence is, and a matrix to multiply by is not.
fn is_arithmetic(index: &Expr) -> bool {
    matches!(index.kind, Kind::Number(_) | Kind::Name(_) | Kind::Sum(_) | Kind::Negate(_))
}

/// Whether this is the name, with nothing but a sign before it.
fn ends_in(expr: &Expr, name: &str) -> bool {
    match &expr.kind {
        Kind::Negate(inner) => ends_in(inner, name),
        Kind::Product(factors) => matches!(&factors[..], [(_, only)] if ends_in(only, name)),
        _ => expr.as_name() == Some(name),
    }
}

/// As `(0)^2` does.
fn starts_in_brackets(expr: &Expr) -> bool {
    expr.grouped
        || expr.children().next().is_some_and(|first| first.span.start == expr.span.start && starts_in_brackets(first))
}

/// What a prime stands after.
pub fn unprimed(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Transpose(inner) if expr.cue() == Some(&Cue::Prime) => Some(inner),
        _ => None,
    }
}
