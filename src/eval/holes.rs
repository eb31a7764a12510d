//! What fills a hole in a comment: a value, or equations as a book prints them.

use std::collections::BTreeSet;

use super::environment::{Environment, Origin, Outcome};
use crate::base::{Arrange, Control, Error, Result, prose};
use crate::explain::Formula;
use crate::ring::Symbol;
use crate::scalar::{AnyModulus, Scalar, View};
use crate::syntax::{Cue, Expr, Kind, Operator, Statement};
use crate::value::Value;

#[derive(Clone, Debug)]
pub enum Filling {
    /// With the way of printing that it asked for.
    Value(Value, Option<View>),
    /// The sides of each. One side alone is an expression in an unknown function.
    Equations(Vec<Vec<Formula>>, Option<AnyModulus>),
}

/// A derivative or a value of an unknown function, such as `y''`, `y'(0)` or `a(n + 1)`. It is shown, and not evaluated.
struct Unknown {
    /// With its primes.
    name: &'static str,
    argument: Option<Expr>,
}

/// The letter that stands for unknown k while the hole is evaluated.
fn stand_in(k: usize) -> Symbol {
    Symbol::fresh(&format!("unknown {k}"))
}

impl Environment {
    /// Changes nothing, not even the random numbers that are to come.
    pub fn fill(&self, mut hole: Expr, origin: Origin, ctl: &Control) -> Result<Filling> {
        let (mut unknowns, span) = (Vec::new(), hole.span);
        self.set_unknowns_aside(&mut hole, &mut unknowns);
        let evaluated = |expr: Expr| match self.clone().execute(Statement::Value(expr), origin, ctl) {
            (report, Ok(Outcome::Value(value))) => Ok((value, report.view)),
            (_, Ok(_)) => {
                Err(Error::new("a hole takes a value or equations").hint("write this as a statement").at(span))
            }
            (_, Err(error)) => Err(error),
        };
        let parts = if let Kind::Tuple(parts) = &hole.kind { &parts[..] } else { std::slice::from_ref(&hole) };
        let sides = parts.iter().map(|part| part.as_equation().map(|(left, right)| vec![left, right]));
        let equations = match sides.collect::<Option<Vec<_>>>() {
            Some(equations) if !equations.is_empty() && !hole.grouped => equations,
            _ if unknowns.is_empty() => return evaluated(hole).map(|(value, view)| Filling::Value(value, view)),
            _ => vec![vec![&hole]],
        };
        let mut written = Vec::new();
        for (k, Unknown { name, argument }) in unknowns.iter().enumerate() {
            let argument = argument.clone().map(|own| super::working::formula(evaluated(own)?.0)).transpose()?;
            written.push((
                stand_in(k),
                match (name.strip_suffix('_'), argument) {
                    (Some(sequence), Some(index)) => Formula::name(sequence).subscripted(index),
                    (None, Some(argument)) => argument.under(name),
                    (_, None) => Formula::name(name),
                },
            ));
        }
        let (mut rows, mut modulus) = (Vec::new(), None);
        for sides in equations {
            let is_defined = |name: &str| self.variable(name).is_some() || self.functions.contains_key(name);
            let name = sides[0]
                .as_name()
                .or(sides[0].as_call().map(|(name, _)| name))
                .filter(|name| is_defined(name) && sides.len() == 2);
            if let Some(name) = name
                && evaluated(sides[0].clone())?.0 == evaluated(sides[1].clone())?.0
            {
                return Err(Error::new(format!(
                    "{name} has this value, so the equation would show one thing on both its sides"
                ))
                .hint("a name stands before its hole, as in A = {@ A @}")
                .at(span));
            }
            let values = sides.into_iter().map(|side| Ok(evaluated(side.clone())?.0)).collect::<Result<Vec<_>>>()?;
            modulus = modulus.or(values.iter().find_map(|value| value.ring()?.moduli()));
            for row in entry_by_entry(values, ctl).map_err(|error| error.at(span))? {
                let row = row.iter().map(|side| by_unknowns(side, &written, ctl)).collect::<Result<_>>();
                rows.push(row.map_err(|error| error.at(span))?);
            }
        }
        Ok(Filling::Equations(rows, modulus))
    }

    /// `y''` for a letter under two primes. Evaluated, that would be its transpose.
    fn primed(&self, expr: &Expr) -> Option<String> {
        let (Kind::Transpose(inner), Some(Cue::Prime)) = (&expr.kind, expr.cue()) else { return None };
        let letter = inner.as_name().filter(|name| Symbol::is_name(name) && self.variable(name).is_none());
        Some(letter.map(String::from).or_else(|| self.primed(inner))? + "'")
    }

    fn set_unknowns_aside(&self, expr: &mut Expr, found: &mut Vec<Unknown>) {
        let mut replace = |expr: &mut Expr, name: &str, argument: Option<Expr>| {
            *expr = Expr::leaf(Kind::Indeterminate(stand_in(found.len())), expr.span);
            found.push(Unknown { name: Symbol::quoted(name).name(), argument });
        };
        if let Some(name) = self.primed(expr) {
            return replace(expr, &name, None);
        }
        match &mut expr.kind {
            Kind::Call { name, arguments }
                if arguments.len() == 1
                    && Symbol::is_name(name)
                    && self.callee(name).is_none()
                    && self.variable(name).is_none() =>
            {
                let (name, argument) = (name.clone(), arguments.pop());
                return replace(expr, &name, argument);
            }
            Kind::Product(factors) => {
                for k in (1..factors.len()).rev() {
                    let [(_, left), (operator, right)] = [&factors[k - 1], &factors[k]];
                    let is_applied =
                        *operator == Operator::Times && right.grouped && right.span.start <= left.span.end + 1;
                    if let Some(name) = self.primed(left).filter(|_| is_applied) {
                        let argument = factors.remove(k).1;
                        replace(&mut factors[k - 1].1, &name, Some(argument));
                        break;
                    }
                }
            }
            _ => {}
        }
        expr.children_mut().into_iter().for_each(|part| self.set_unknowns_aside(part, found));
    }
}

/// The sides of one equation between scalars for each entry. 0 goes with any shape.
fn entry_by_entry(sides: Vec<Value>, ctl: &Control) -> Result<Vec<Vec<Scalar>>> {
    let entries = |side: Value| match side.into_plain().laid(false, ctl)? {
        Value::Scalar(a) => Ok((None, vec![a])),
        Value::Matrix(a) => Ok((Some(if a.is_vector() { (a.area(), 1) } else { a.shape() }), a.listed(ctl)?)),
        other => Err(Error::new(format!("a side of an equation cannot be {}", other.description()))),
    };
    let sides = sides.into_iter().map(entries).collect::<Result<Vec<_>>>()?;
    let shape = sides.iter().find_map(|(shape, _)| *shape);
    if sides.iter().any(|(own, entries)| *own != shape && !(own.is_none() && entries[0].is_zero())) {
        return Err(Error::new("the sides of this equation have different shapes").hint(prose!(
            "write the unknowns out, as in ",
            "{{@ A*[x; y] = b @}}; a name stands before its hole, as in A = {{@ A @}}"
        )));
    }
    let row = |k: usize| sides.iter().map(|(_, entries)| entries[k.min(entries.len() - 1)].clone()).collect();
    Ok((0..shape.map_or(1, |(rows, cols)| rows * cols)).map(row).collect())
}

/// A multiple of each unknown function as they were written, then of each unknown letter, and then the rest.
fn by_unknowns(side: &Scalar, written: &[(Symbol, Formula)], ctl: &Control) -> Result<Formula> {
    let is_unknown = |x: &Symbol| x.is_latin_unknown() && *x != Symbol::t() || Symbol::split(x.name()).1.contains('_');
    let mut letters = Vec::from_iter(side.symbols().into_iter().filter(is_unknown));
    letters.arrange_by(Symbol::cmp_unknowns);
    let letters = letters.into_iter().map(|x| (x, Scalar::indeterminate(x).into()));
    let all = Vec::from_iter(written.iter().cloned().chain(letters));
    for unknowns in [&all[..], written] {
        let (symbols, mut rest) = (BTreeSet::from_iter(unknowns.iter().map(|(x, _)| *x)), side.clone());
        let mut terms = Vec::new();
        for (x, formula) in unknowns.iter().filter(|(x, _)| side.symbols().contains(x)) {
            let factor = side.derivative(*x, ctl)?;
            if factor.symbols().is_disjoint(&symbols) {
                rest = rest.sub(&factor.mul(&Scalar::indeterminate(*x), ctl)?, ctl)?;
                terms.push(Formula::multiple(factor, formula.clone()));
            }
        }
        if rest.symbols().is_disjoint(&symbols) {
            let rest = (!rest.is_zero()).then(|| rest.sign_and_size()).map(|(minus, size)| (minus, size.into()));
            return Ok(Formula::sum(terms.into_iter().chain(rest)));
        }
    }
    Err(Error::new("a hole can show only what is linear in an unknown function").hint("write this as text"))
}
