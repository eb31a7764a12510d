//! Sparse polynomials: the reductions that need no lifting, and the way to and from dense lists.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::{check_degree, mod_word, over_finite_field, over_integers, stages};
use crate::base::{Arrange, Control, Error, Result};
use crate::ring::{
    GcdDomain, ImageField, Modulus, Monomial, Poly, Polynomials, Powers, Residues, Symbol, WordField, squarefree_parts,
};

const Z: Polynomials = Polynomials::OVER_Z;

/// A constant, and the irreducible factors of p in no order. Over Z they are primitive, and the first term printed
/// is positive. Mod a prime they are monic, and p may hold only one indeterminate.
pub fn polynomial(ring: &Polynomials, p: &Poly, ctl: &Control) -> Result<(BigInt, Powers<Poly>)> {
    if let Some(c) = p.as_constant() {
        return Ok((c.clone(), Vec::new()));
    }
    let term = ring.common_term(p);
    let ((monomial, content), rest) = (&term.terms()[0], ring.div_exact(p, &term, ctl)?);
    let mut factors: Powers<_> = monomial.powers().map(|(x, k)| (Poly::indeterminate(x), k)).collect();
    let lead = |p: &Poly| p.terms()[0].1.clone();
    if let Some(modulus) = ring.modulus() {
        factors.append(&mut mod_prime(modulus, &rest, ctl)?);
        return Ok((lead(p), factors));
    }
    let mut sign = lead(p).signum();
    for (factor, k) in split(&rest, ctl)? {
        let factor = ring.normalised(&factor)?;
        sign *= lead(&factor).signum().pow(k % 2);
        factors.push((factor, k));
    }
    Ok((sign * content, factors))
}

fn mod_prime(modulus: &Modulus, p: &Poly, ctl: &Control) -> Result<Powers<Poly>> {
    if !modulus.is_prime() {
        return Err(Error::new(format!("factoring needs a field, and {modulus} is composite")));
    }
    let x = match Vec::from_iter(p.symbols())[..] {
        [] => return Ok(Vec::new()),
        [x] => x,
        _ => return Err(Error::new("mod a prime, only a polynomial in one indeterminate can be factored")),
    };
    let f = to_list(p, x)?;
    let factors = match modulus.value().to_u64() {
        Some(word) => {
            let factors = mod_word(&Vec::from_iter(f.iter().map(|c| WordField(word).image(c))), word, ctl)?;
            factors.into_iter().map(|(g, k)| (g.into_iter().map(BigInt::from).collect(), k)).collect()
        }
        None => over_finite_field(&Residues(modulus.clone()), &f, ctl)?,
    };
    Ok(factors.iter().map(|(g, k)| (Poly::from_list(g, x), *k)).collect())
}

/// For a p that holds no indeterminate but x.
pub fn to_list(p: &Poly, x: Symbol) -> Result<Vec<BigInt>> {
    check_degree(p.degree(x) as usize).map(|()| p.to_list(x))
}

/// The squarefree parts, up to sign, of a p that is primitive in x.
pub fn squarefree(p: &Poly, x: Symbol, ctl: &Control) -> Result<Powers<Poly>> {
    squarefree_parts(&Z, p, |p| Ok(p.derivative(x)), ctl)
}

/// The factors, up to sign, of a p over Z that no single term divides but ±1.
fn split(p: &Poly, ctl: &Control) -> Result<Powers<Poly>> {
    let mut degrees: Vec<_> = p.degrees().into_iter().map(|(x, degree)| (degree, x)).collect();
    degrees.arrange_by(|a, b| a.0.cmp(&b.0).then_with(|| a.1.cmp_names(&b.1)));
    let Some(&(highest, last)) = degrees.last() else { return Ok(Vec::new()) };
    if degrees.len() == 1 {
        let factors = over_integers(&to_list(p, last)?, ctl)?.1;
        return Ok(factors.iter().map(|(g, k)| (Poly::from_list(g, last), *k)).collect());
    }
    if degrees[0].0 > 1 {
        check_degree(highest as usize)?;
    }
    for &(degree, x) in &degrees {
        let (content, primitive) = Z.split_content(p, x, ctl)?;
        if degree == 1 {
            return Ok([split(&content, ctl)?, vec![(primitive, 1)]].concat());
        }
        if !content.is_one() {
            return Ok([split(&content, ctl)?, split(&primitive, ctl)?].concat());
        }
    }
    let total = p.total_degree();
    if p.terms().iter().all(|(monomial, _)| monomial.degree() == total) {
        return split_homogeneous(p, last, ctl);
    }
    // Each factor is lifted with the whole leading coefficient, so that should have few terms.
    let cost = |&(degree, x): &(u32, Symbol)| p.leading_coefficient(x).len() * degree as usize;
    let (x, mut factors) = (degrees.into_iter().min_by_key(cost).map_or(last, |(_, x)| x), Vec::new());
    for (part, k) in squarefree(p, x, ctl)? {
        factors.extend(stages::factors(&part, x, ctl)?.into_iter().map(|factor| (factor, k)));
    }
    Ok(factors)
}

/// The factors of a homogeneous polynomial are homogeneous, so setting y to 1 loses nothing.
fn split_homogeneous(p: &Poly, y: Symbol, ctl: &Control) -> Result<Powers<Poly>> {
    let map = |p: &Poly, f: &dyn Fn(&Monomial) -> Monomial| {
        Z.gather(p.terms().iter().map(|(monomial, c)| (f(monomial), c.clone())).collect())
    };
    let restore = |(g, k): (Poly, u32)| {
        let total = g.total_degree();
        (map(&g, &|monomial| monomial.times(&Monomial::power(y, (total - monomial.degree()) as u32))), k)
    };
    Ok(split(&map(p, &|monomial| monomial.part(|x| x != y)), ctl)?.into_iter().map(restore).collect())
}
