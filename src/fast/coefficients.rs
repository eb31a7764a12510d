//! A matrix of numbers times one of polynomials, as one product of integer matrices: each monomial is a column.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::Methods;
use crate::base::{Control, Result};
use crate::matrix::Matrix;
use crate::ring::{Integers, Poly, Polynomials};

type Polys = Matrix<Polynomials>;

/// With fewer numbers, the table of coefficients is not repaid.
const LEAST_NUMBERS: usize = 64;
/// Nor is it with more places than this for each term.
const MOST_PLACES: usize = 4;

/// A·B, if A holds only numbers and the entries of each column of B have mostly the same monomials.
pub fn product(a: &Polys, b: &Polys, ctl: &Control) -> Result<Option<Polys>> {
    if a.entries().len() < LEAST_NUMBERS || a.entries().iter().any(|entry| entry.as_constant().is_none()) {
        return Ok(None);
    }
    let of_column = |j: usize| BTreeSet::from_iter(b.col(j).flat_map(Poly::terms).map(|(monomial, _)| (j, monomial)));
    let places = Vec::from_iter((0..b.cols()).flat_map(of_column));
    let terms: usize = b.entries().iter().map(Poly::len).sum();
    let is_dense = places.len() * b.rows() <= MOST_PLACES * terms;
    if !is_dense || places.len() * a.rows().max(b.rows()) > crate::base::limits::ENTRIES {
        return Ok(None);
    }
    let numbers = a.map(&Integers, ctl, |entry| Ok(entry.as_constant().cloned().unwrap_or_default()))?;
    let coefficients = Matrix::build(&Integers, b.rows(), places.len(), ctl, |i, k| {
        let (terms, monomial) = (b[(i, places[k].0)].terms(), places[k].1);
        Ok(terms.binary_search_by(|(own, _)| monomial.cmp(own)).map_or(BigInt::ZERO, |at| terms[at].1.clone()))
    })?;
    let whole = Integers::matrix_product(&numbers, &coefficients, ctl)?;
    let entry = |i: usize, j: usize| {
        let own = places.partition_point(|place| place.0 < j)..places.partition_point(|place| place.0 <= j);
        Ok(a.ring().gather(own.rev().map(|k| (places[k].1.clone(), whole[(i, k)].clone())).collect()))
    };
    Matrix::build(a.ring(), a.rows(), b.cols(), ctl, entry).map(Some)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::ring::Symbol;
    use crate::ring::testing::{ctl, integer, modulus};

    #[test]
    fn the_product_is_that_of_the_definition() -> Result<()> {
        let rng = &mut Rng::with_seed(23);
        for ring in [Polynomials::OVER_Z, Polynomials::new(Some(modulus(26)))] {
            for (rows, is_taken) in [(7, false), (8, true), (12, true)] {
                let a = Matrix::from_fn(&ring, rows, 8, |_, _| ring.reduce(&Poly::constant(integer(rng, 70))));
                let list = |rng: &mut Rng| [(); 4].map(|()| integer(rng, 20));
                let b = Matrix::from_fn(&ring, 8, 3, |_, _| ring.reduce(&Poly::from_list(&list(rng), Symbol::t())));
                assert_eq!(product(&a, &b, ctl())?, is_taken.then(|| a.mul(&b, ctl())).transpose()?);
            }
        }
        Ok(())
    }
}
