//! All the complex roots of a polynomial whose coefficients are numbers.

use num_bigint::BigInt;

use super::enclosure::{self, Precision};
use super::generator::isolated;
use super::{Generator, NUMBERS, Relations, Towers, as_rational, cleared, complex, integer, norm, radicals, surds};
use crate::base::{Control, Result, limits};
use crate::factor;
use crate::ring::{Dense, Field, Fraction, ImageField, Ring, Symbol};

/// Distinct roots, each with its multiplicity.
type Roots = Vec<(Fraction, u32)>;

/// In the order of the language: the real ones rising, then the others by real and then imaginary part. The
/// coefficients rise from the constant, and the last is not zero.
pub fn roots(f: &[Fraction], ctl: &Control) -> Result<Roots> {
    if f.iter().all(|c| as_rational(c).is_some()) {
        let mut families = rational_families(f, ctl)?;
        return if families.len() == 1 { Ok(families.remove(0)) } else { complex::sorted(families.concat(), ctl) };
    }
    let parts =
        if is_seen_squarefree(f, ctl)? { vec![(f.to_vec(), 1)] } else { Dense(NUMBERS.clone()).squarefree(f, ctl)? };
    let mut all = Vec::new();
    for (part, times) in parts {
        all.extend(of_squarefree(&part, ctl)?.into_iter().map(|root| (root, times)));
    }
    complex::sorted(all, ctl)
}

/// The distinct roots of a polynomial with rational coefficients. It may cost far more to order them.
pub fn in_any_order(f: &[Fraction], ctl: &Control) -> Result<Vec<Fraction>> {
    Ok(rational_families(f, ctl)?.into_iter().flatten().map(|(root, _)| root).collect())
}

fn rational_families(f: &[Fraction], ctl: &Control) -> Result<Vec<Roots>> {
    unsorted(&cleared(Symbol::t(), f, ctl)?.to_list(Symbol::t()), ctl)
}

/// Whether f keeps its degree and has no repeated root at a place of its field. Euclid's algorithm there is spared the
/// long coefficients that it has over the field.
fn is_seen_squarefree(f: &[Fraction], ctl: &Control) -> Result<bool> {
    if f.len() <= 5 {
        return Ok(false);
    }
    let whole = cleared(Symbol::t(), f, ctl)?;
    let Some(field) = Towers.among(whole.symbols(), 1 << 6, ctl)? else { return Ok(false) };
    let Some(place) = field.some_place(ctl)? else { return Ok(false) };
    let (polys, image) = (Dense(place.field), place.image(&whole, ctl)?.to_list(Symbol::t()));
    let image = Vec::from_iter(image.iter().map(|c| place.field.image(c)));
    Ok(image.len() == f.len() && polys.gcd(&image, &polys.derivative(&image, ctl)?, ctl)?.len() == 1)
}

/// For each irreducible factor over Q, its roots in order.
pub(super) fn unsorted(f: &[BigInt], ctl: &Control) -> Result<Vec<Roots>> {
    let family = |(factor, times): (Vec<BigInt>, u32)| {
        Ok(of_irreducible(&factor, ctl)?.into_iter().map(|root| (root, times)).collect())
    };
    factor::over_integers(f, ctl)?.1.into_iter().map(family).collect()
}

fn of_irreducible(f: &[BigInt], ctl: &Control) -> Result<Vec<Fraction>> {
    if let Some(roots) = surds::roots(f, ctl)? {
        return Ok(roots);
    }
    let roots = isolated(f, ctl)?;
    Ok((0..roots.degree()).map(|k| Generator::root(roots, k).number()).collect())
}

/// For a degree of 1 or 2. With rational coefficients and a positive lead, the roots are in order.
pub(super) fn by_formula(f: &[Fraction], ctl: &Control) -> Result<Vec<Fraction>> {
    let ring = &NUMBERS;
    let [c, b, a] = f else { return Ok(vec![ring.neg(&ring.div(&f[0], &f[1], ctl)?)]) };
    let four_ac = ring.mul(&integer(4), &ring.mul(a, c, ctl)?, ctl)?;
    let root = radicals::sqrt(&ring.sub(&ring.mul(b, b, ctl)?, &four_ac, ctl)?, ctl)?;
    let twice_a = ring.add(a, a, ctl)?;
    [ring.neg(&root), root].iter().map(|root| ring.div(&ring.sub(root, b, ctl)?, &twice_a, ctl)).collect()
}

/// The roots of f are among those of its norm, which has rational coefficients. As many vanish as f has degree.
fn of_squarefree(f: &[Fraction], ctl: &Control) -> Result<Vec<Fraction>> {
    if f.len() <= 3 {
        return by_formula(f, ctl);
    }
    let t = Symbol::t();
    let whole = NUMBERS.element(&cleared(t, f, ctl)?, ctl)?;
    let norm = norm(whole.numerator(), ctl)?.to_list(t);
    limits::check_field(norm.len() - 1)?;
    let all = unsorted(&norm, ctl)?.concat();
    let value = |k: usize, precision: &mut Precision| precision.polynomial(f, &all[k].0);
    Ok(enclosure::vanishing(all.len(), f.len() - 1, &value, ctl)?.into_iter().map(|k| all[k].0.clone()).collect())
}
