//! Parameters that take their argument apart: `T([a, b; c, d])`, `scale(c, (a, b))`, `T(a + b*x)`.

use num_traits::ToPrimitive;

use super::tree::{Expr, Kind, Operator};
use crate::ring::Symbol;

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Name,
    /// A name for each entry of so many rows and columns. A tuple is a column.
    Entries(usize, usize),
    /// A name for the coefficient of each of these powers of the letter.
    Coefficients(Symbol, Vec<u32>),
}

impl Pattern {
    /// The pattern that a parameter is, and the places of its names.
    pub fn of(parameter: &Expr) -> Option<(Pattern, Vec<&Expr>)> {
        let parts = Vec::from_iter(parameter.children());
        let are_names = !parts.is_empty() && parts.iter().all(|part| part.as_name().is_some());
        match &parameter.kind {
            Kind::Name(_) => Some((Pattern::Name, vec![parameter])),
            Kind::Tuple(_) if are_names => Some((Pattern::Entries(parts.len(), 1), parts)),
            Kind::Matrix(rows) if are_names && rows.iter().all(|row| row.expressions().len() == rows[0].len()) => {
                Some((Pattern::Entries(rows.len(), rows[0].len()), parts))
            }
            Kind::Sum(terms) if terms.iter().all(|(minus, _)| !minus) => polynomial(&parts),
            _ => None,
        }
    }
}

fn polynomial<'e>(terms: &[&'e Expr]) -> Option<(Pattern, Vec<&'e Expr>)> {
    let (mut letter, mut degrees, mut names) = (None, Vec::new(), Vec::new());
    for &term in terms {
        let (name, degree) = match &term.kind {
            Kind::Product(factors) if let [(_, name), (Operator::Times | Operator::Dot, power)] = &factors[..] => {
                let (x, degree) = as_power(power)?;
                (*letter.get_or_insert(x) == x).then_some((name, degree))?
            }
            _ => (term, 0),
        };
        name.as_name().filter(|_| !degrees.contains(&degree))?;
        degrees.push(degree);
        names.push(name);
    }
    let x = letter.filter(|x| x.is_latin_unknown() && names.iter().all(|name| name.as_name() != Some(x.name())))?;
    Some((Pattern::Coefficients(x, degrees), names))
}

/// The x and k of `x^k`.
fn as_power(expr: &Expr) -> Option<(Symbol, u32)> {
    let Kind::Power(base, exponent) = &expr.kind else { return Some((Symbol::named(expr.as_name()?)?, 1)) };
    let Kind::Number(k) = &exponent.kind else { return None };
    Some((Symbol::named(base.as_name()?)?, k.as_integer()?.to_u32().filter(|k| (1..=1000).contains(k))?))
}
