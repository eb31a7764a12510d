//! Cancelling over a number field, by its images mod primes.
//!
//! A place maps the field to Z/p. Where it keeps the leading term of b, it keeps that of each factor of b, so the gcd of
//! the images is at least as large as the true one. One place so shows that most polynomials are coprime. For the others,
//! all the places over one prime give the coordinates of the cofactors mod that prime. They are guessed from several
//! primes, and checked by multiplying.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebraic::places::{self, Place};
use crate::algebraic::{Adjoined, Ideal, Relations};
use crate::base::{Arrange, Control, Result};
use crate::fast::integer::reconstruct;
use crate::fast::{Elimination, Methods};
use crate::matrix::Matrix;
use crate::ring::sparse::Remainders;
use crate::ring::{GcdDomain, Modulus, Monomial, Poly, Polynomials, Residues, Ring, big};

/// In a larger field, places take too long to find.
const MOST_DIMENSION: usize = 1 << 12;

/// a and b divided by their gcd, up to a common number. `None` where primes do not serve.
pub fn cofactors<G: Relations>(ring: &Adjoined<G>, a: &Poly, b: &Poly, ctl: &Control) -> Result<Option<(Poly, Poly)>> {
    if ring.relations.polynomials().modulus().is_some() {
        return Ok(None);
    }
    let Some(field) = ring.relations.among(&a.symbols() | &b.symbols(), MOST_DIMENSION, ctl)? else { return Ok(None) };
    let lead = ring.by_letters(b).pop().unwrap_or_default().0;
    let problem = Cancellation { field: &field, a, b, lead: &lead };
    if let Some(place) = field.some_place(ctl)?
        && problem.at(place, ctl)?.is_some_and(|[_, below]| leading(&below) == lead)
    {
        return Ok(Some((a.clone(), b.clone())));
    }
    let mut known: [Remainders; 2] = Default::default();
    let mut known_lead = None;
    let mut primes = places::splittings(&field, ctl);
    while let Some(places) = primes.next().transpose()? {
        let Some((image_lead, images)) = problem.mod_prime(&places, ctl)? else { continue };
        // An unlucky prime cancels too much.
        if Some(&image_lead) < known_lead.as_ref() {
            continue;
        }
        if Some(&image_lead) > known_lead.as_ref() {
            (known, known_lead) = (Default::default(), Some(image_lead));
        }
        let p = Modulus::new(places[0].field.0.into())?;
        for (known, image) in known.iter_mut().zip(&images) {
            known.add(image, &p, ctl)?;
        }
        let Some([above, below]) = guess(&known, ctl)? else { continue };
        let over_z = Polynomials::OVER_Z;
        let gap = over_z.dot([(a, &below), (&over_z.neg(b), &above)], ctl)?;
        if ring.is_zero(&ring.element(&gap, ctl)?) {
            return ring.cross_multiplied(&ring.element(&above, ctl)?, &ring.element(&below, ctl)?, ctl).map(Some);
        }
    }
    Ok(None)
}

fn leading(p: &Poly) -> Monomial {
    p.terms().first().map(|(monomial, _)| monomial.clone()).unwrap_or_default()
}

struct Cancellation<'a> {
    field: &'a Arc<Ideal>,
    a: &'a Poly,
    b: &'a Poly,
    /// The leading monomial of b, in its letters.
    lead: &'a Monomial,
}

impl Cancellation<'_> {
    /// The cofactors of the images, of which b's is monic. `None` if b loses its leading term.
    fn at(&self, place: &Place, ctl: &Control) -> Result<Option<[Poly; 2]>> {
        let p = Modulus::new(place.field.0.into())?;
        let ring = Polynomials::new(Some(p.clone()));
        let (a, b) = (place.image(self.a, ctl)?, place.image(self.b, ctl)?);
        if b.is_zero() || leading(&b) != *self.lead {
            return Ok(None);
        }
        let gcd = ring.gcd(&a, &b, ctl)?;
        let (above, below) = (ring.div_exact(&a, &gcd, ctl)?, ring.div_exact(&b, &gcd, ctl)?);
        let unit = p.inverse(&below.terms()[0].1)?;
        Ok(Some([ring.scale(&above, &unit), ring.scale(&below, &unit)]))
    }

    /// The leading monomial of b's cofactor, and both cofactors in the letters and the generators, from all the places
    /// over one prime. `None` if those disagree.
    fn mod_prime(&self, places: &[Place], ctl: &Control) -> Result<Option<(Monomial, [Poly; 2])>> {
        let images = places.iter().map(|place| self.at(place, ctl)).collect::<Result<Option<Vec<_>>>>()?;
        let Some(images) = images else { return Ok(None) };
        let lead = leading(&images[0][1]);
        if images.iter().any(|[_, below]| leading(below) != lead) {
            return Ok(None);
        }
        let residues = Residues(Modulus::new(places[0].field.0.into())?);
        let basis = self.field.basis();
        let value = |j: usize, k: usize| places[j].value(&basis[k], ctl).map(BigInt::from);
        let values = Matrix::build(&residues, places.len(), basis.len(), ctl, value)?;
        let Some(to_coordinates) = Residues::matrix_inverse(&values, ctl)? else { return Ok(None) };
        let rebuilt = |side: usize| {
            let images = Vec::from_iter(images.iter().map(|cofactors| &cofactors[side]));
            from_images(&images, &to_coordinates, &basis, ctl)
        };
        Ok(Some((lead, [rebuilt(0)?, rebuilt(1)?])))
    }
}

/// The polynomial mod p that has these images, one at each place.
fn from_images(images: &[&Poly], to_coordinates: &Matrix<Residues>, basis: &[Monomial], ctl: &Control) -> Result<Poly> {
    let mut monomials = Vec::from_iter(images.iter().flat_map(|image| image.terms()).map(|(monomial, _)| monomial));
    monomials.arrange();
    monomials.dedup();
    let coefficient = |j: usize, k: usize| {
        let terms = images[j].terms();
        let at = terms.binary_search_by(|(monomial, _)| monomials[k].cmp(monomial));
        Ok(at.map_or(BigInt::ZERO, |at| terms[at].1.clone()))
    };
    let values = Matrix::build(to_coordinates.ring(), images.len(), monomials.len(), ctl, coefficient)?;
    let coordinates = Residues::matrix_product(to_coordinates, &values, ctl)?;
    let mut terms = Vec::new();
    for (i, element) in basis.iter().enumerate() {
        terms
            .extend(monomials.iter().zip(coordinates.row(i)).map(|(monomial, c)| (monomial.times(element), c.clone())));
    }
    Ok(Polynomials::OVER_Z.gather(terms))
}

/// The polynomials with small rational coefficients that have these remainders, times their common denominator.
fn guess(known: &[Remainders; 2], ctl: &Control) -> Result<Option<[Poly; 2]>> {
    let product = known[0].product();
    let terms = known.iter().flat_map(|side| side.poly.terms());
    let residues = Vec::from_iter(terms.map(|(_, c)| big::modulo(c, product)));
    let Some((_, numerators)) = reconstruct::fractions(&residues, product, product.bits() / 2 - 1, ctl)? else {
        return Ok(None);
    };
    let mut numerators = numerators.into_iter();
    Ok(Some(known.each_ref().map(|side| {
        let monomials = side.poly.terms().iter().map(|(monomial, _)| monomial.clone());
        Polynomials::OVER_Z.gather(monomials.zip(&mut numerators).collect())
    })))
}
