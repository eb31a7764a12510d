//! Names that are terms of a sequence in a recurrence: `a_n`, `a_0`, and the `a0` that `a_{0}` and `a₀` are read as.

use num_bigint::BigInt;

use super::occurrences::{Equation, Occurrence};
use crate::base::{Error, Result, prose};
use crate::eval::call::Call;
use crate::eval::solve::capitals::is_free_capital;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind};

/// Takes out each name whose subscript is n. It is a term of a sequence, whether or not that is written elsewhere.
pub fn take_running(c: &Call, equations: &mut [Equation], n: Symbol) -> Result<()> {
    let term = |name: &str, _: &Expr| {
        let stem = name.strip_suffix(n.name()).and_then(|rest| rest.strip_suffix('_'));
        let stem = stem.filter(|stem| Symbol::is_name(stem) || is_free_capital(c, name));
        Ok(stem.map(|stem| (Symbol::quoted(stem), Kind::Indeterminate(n))))
    };
    equations.iter_mut().try_for_each(|equation| take(equation, &term))
}

/// Takes out the terms of these sequences at fixed places. Beside a plainer spelling of a term, such a name is a
/// letter: so is the right side of `a(0) = a_0`, and of `a_0 = a0`.
pub fn take_fixed(equations: &mut [Equation], sequences: &[Symbol]) -> Result<()> {
    for equation in equations {
        for &sequence in sequences {
            let index = |name: &str| name.strip_prefix(sequence.name()).map(String::from);
            let number = |text: &str| text.parse::<BigInt>().ok().map(|k| Kind::Number(Scalar::integer(k)));
            let mut own = equation.occurrences.iter().filter(|found| found.name == sequence);
            if own.all(|found| found.is_lowered) {
                take(equation, &|name, place| {
                    let Some(text) = index(name).and_then(|rest| rest.strip_prefix('_').map(String::from)) else {
                        return Ok(None);
                    };
                    match number(&text).or(Symbol::is_name(&text).then_some(Kind::Name(text))) {
                        Some(index) => Ok(Some((sequence, index))),
                        None => Err(Error::new("this subscript is no integer and no letter")
                            .hint(prose!("put any other in brackets, as in ", ["solve(a_(n + 1) = 2a_n)"]))
                            .at(place.span)),
                    }
                })?;
            }
            if equation.occurrences.iter().all(|found| found.name != sequence) {
                let digits = |name: &str| index(name).filter(|rest| rest.bytes().all(|c| c.is_ascii_digit()));
                take(equation, &|name, _| Ok(digits(name).and_then(|k| Some((sequence, number(&k)?)))))?;
            }
        }
    }
    Ok(())
}

/// The sequence and the index of a name at its place, if it is a term.
type Term<'t> = &'t dyn Fn(&str, &Expr) -> Result<Option<(Symbol, Kind)>>;

fn take(Equation { sides, occurrences, .. }: &mut Equation, term: Term) -> Result<()> {
    sides.iter_mut().try_for_each(|side| take_from(side, term, occurrences))
}

fn take_from(expr: &mut Expr, term: Term, found: &mut Vec<Occurrence>) -> Result<()> {
    let Some(name) = expr.as_name() else {
        return expr.children_mut().into_iter().try_for_each(|part| take_from(part, term, found));
    };
    if let Some((sequence, index)) = term(name, expr)? {
        let argument = Some(Expr::leaf(index, expr.span));
        *expr = Occurrence { argument, is_lowered: true, ..Occurrence::bare(sequence, expr.span) }.taken(found)?;
    }
    Ok(())
}
