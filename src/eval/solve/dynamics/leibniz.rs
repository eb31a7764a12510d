//! Derivatives as Leibniz wrote them, in the equations of a `solve`: `dy/dt`, `d^2y/dx^2`, `\frac{dy}{dx}`.

use super::Call;
use super::occurrences::Occurrence;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Operator};

/// A name with its exponent.
type Raised<'e> = (&'e str, usize);

impl Call<'_> {
    /// The derivative that these factors of a product start with, if none of its names has a value.
    pub(super) fn leibniz<'e>(&self, factors: &'e [(Operator, Expr)]) -> Option<Occurrence<'e>> {
        let bar = factors.iter().take(3).position(|(operator, _)| *operator != Operator::Times)?;
        let (top, (Operator::Over, bottom)) = (&factors[..bar], &factors[bar]) else { return None };
        let above: Option<Vec<_>> = top.iter().map(|(_, factor)| self.spelled(factor)).collect();
        let ([("d", order), (name, 1)], [("d", 1), (by, times)]) = (&above?.concat()[..], &self.spelled(bottom)?[..])
        else {
            return None;
        };
        let name = Symbol::named(name).or(self.is_free_capital(name).then(|| Symbol::quoted(name)))?;
        let (node, apart) = (&factors[0].1, factors[1..=bar].iter().map(|(_, factor)| factor).collect());
        let by = Some(Symbol::named(by)?);
        (order == times && *order > 0).then_some(Occurrence { node, name, order: *order, by, argument: None, apart })
    }

    /// The names in a product of powers. `dx^2` is d and x², as it is in LaTeX.
    fn spelled<'e>(&self, expr: &'e Expr) -> Option<Vec<Raised<'e>>> {
        match &expr.kind {
            Kind::Name(name) => Some(match name.strip_prefix('d') {
                Some(_) if self.host.is_assigned(name) => return None,
                Some(rest) if !rest.is_empty() => vec![("d", 1), (rest, 1)],
                _ => vec![(name, 1)],
            }),
            Kind::Power(base, exponent) => {
                let (mut names, Kind::Number(Scalar::Integer(k))) = (self.spelled(base)?, &exponent.kind) else {
                    return None;
                };
                names.last_mut().filter(|_| base.as_name().is_some())?.1 = usize::try_from(k).ok()?;
                Some(names)
            }
            Kind::Product(factors) if factors.iter().all(|(operator, _)| *operator == Operator::Times) => {
                let each: Option<Vec<_>> = factors.iter().map(|(_, factor)| self.spelled(factor)).collect();
                Some(each?.concat())
            }
            _ => None,
        }
    }
}
