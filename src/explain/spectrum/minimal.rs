//! The working of the minimal polynomial.

use super::eigenvalues::{expand, irreducible_factors, split_further};
use crate::base::Result;
use crate::explain::basic::determinant::in_powers;
use crate::explain::{Formula, Page, say};
use crate::linear::polynomials;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// A polynomial in t at the matrix, in names.
fn at_a(page: &Page, f: &Scalar, t: Symbol) -> Result<Formula> {
    let power = |k: u32| if k == 0 { Formula::name("I") } else { Formula::name("A").power(k.into()) };
    let terms = polynomials::terms(f, t, page.ctl)?.unwrap_or_default();
    Ok(Formula::sum(terms.into_iter().map(|(k, c)| Formula::multiple(c, power(k)))))
}

/// Writes the product of the factors at the matrix.
fn try_out(page: &mut Page, a: &AnyMatrix, factors: &[Scalar], t: Symbol) -> Result<()> {
    let ctl = page.ctl;
    let named = |run: &[Scalar]| Ok(at_a(page, &run[0], t)?.power(run.len() as i64));
    let named = factors.chunk_by(|f, g| f == g).map(named).collect::<Result<Vec<_>>>()?;
    let p = factors.iter().try_fold(Scalar::integer(1), |p, f| p.mul(f, ctl))?;
    let value = polynomials::at_matrix(&polynomials::terms(&p, t, ctl)?.unwrap_or_default(), &a.ring(), a, ctl)?;
    page.equation([Formula::product(named), Formula::matrix(&value)]);
    Ok(())
}

pub fn minpoly(page: &mut Page, a: &AnyMatrix, minimal: &Scalar, t: Symbol) -> Result<()> {
    say!(page, "The minimal polynomial divides the characteristic one, and holds each irreducible factor of it.");
    page.define("A", a);
    let found = expand(page, &Formula::name("A"), a, t)?;
    let (Some(all), Some(kept)) = (irreducible_factors(page, &found.value, t)?, irreducible_factors(page, minimal, t)?)
    else {
        say!(page, "The first power of $A that is a combination of the lower ones gives");
        page.equation([at_a(page, minimal, t)?, Formula::integer(0)]);
        return Ok(());
    };
    split_further(page, &found, &all);
    if all.windows(2).all(|pair| pair[0] != pair[1]) {
        say!(page, "No factor is repeated, so the two polynomials are the same.");
        return Ok(());
    }
    let repeats =
        Vec::from_iter((1..kept.len()).filter(|&k| kept[k - 1] == kept[k] && kept.get(k + 1) != Some(&kept[k])));
    if !repeats.is_empty() {
        say!(page, "Put $A into the divisors. With a lower power of a repeated factor, the result is not zero:");
        repeats.into_iter().try_for_each(|k| try_out(page, a, &[&kept[..k], &kept[k + 1..]].concat(), t))?;
        say!(page, "But:");
    } else {
        say!(page, "Try each factor once:");
    }
    try_out(page, a, &kept, t)?;
    say!(page, "So the minimal polynomial is ", in_powers(&kept), ".");
    Ok(())
}
