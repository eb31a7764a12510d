//! The characteristic polynomial mod a prime past one word.

use num_bigint::BigInt;

use super::Mods;
use super::vector::{Entry, Wide, entry, integer, is_zero};
use crate::base::{Control, Result, parallel};

/// The coefficients of det(tI − A), from tⁿ down: the recurrence of `modular::charpoly`, with every sum a dot product.
pub fn charpoly(a: &Mods, ctl: &Control) -> Result<Vec<BigInt>> {
    let (ring, wide, n, task) = (a.ring(), Wide::new(a.ring()), a.rows(), ctl.task(a.rows()));
    let (columns, long) = (Vec::from_iter((0..n).map(|j| wide.vector(a.col(j).map(entry)))), wide.is_long(n, n));
    let one = || Entry::from_slice(&[1]);
    // Entry j of each basis vector, and the coefficient of tʲ in each polynomial.
    let (mut basis, mut coefficients) = (vec![wide.empty(); n], vec![wide.empty(); n]);
    let (mut pivots, mut is_pivot) = (Vec::new(), vec![false; n]);
    let (mut rest, mut links, mut polynomial) = (vec![Entry::new(); n], Vec::<Entry>::new(), vec![one()]);
    for k in 0..n {
        task.advance(1)?;
        let pivot = (0..n).filter(|&j| !is_pivot[j]).min_by_key(|&j| is_zero(&rest[j])).unwrap_or(k);
        links = links.iter().map(|link| wide.mul(link, &rest[pivot], ctl)).collect::<Result<_>>()?;
        links.push(one());
        let inverse =
            if is_zero(&rest[pivot]) { Entry::new() } else { entry(&ring.0.inverse(&integer(&rest[pivot]))?) };
        rest = rest.iter().map(|entry| wide.mul(entry, &inverse, ctl)).collect::<Result<_>>()?;
        (rest[pivot], is_pivot[pivot]) = (one(), true);
        pivots.push(pivot);
        (0..n).filter(|&j| !is_pivot[j]).for_each(|j| basis[j].push(&rest[j]));

        let vector = wide.vector(&rest);
        let image = parallel::map(n, long, |j| wide.dot(&vector, &columns[j], ctl))?;
        let (mut multiples, mut factors) = (wide.empty(), wide.empty());
        for (&j, link) in pivots.iter().zip(&links) {
            let multiple = wide.sub_dot(image[j].clone(), &multiples, &basis[j], ctl)?;
            multiples.push(&multiple);
            factors.push(&wide.mul(&multiple, link, ctl)?);
        }
        rest = parallel::map(n, long, |j| match is_pivot[j] {
            true => Ok(Entry::new()),
            false => wide.sub_dot(image[j].clone(), &multiples, &basis[j], ctl),
        })?;

        let zero = Entry::new();
        coefficients.iter_mut().enumerate().for_each(|(j, each)| each.push(polynomial.get(j).unwrap_or(&zero)));
        polynomial.insert(0, zero);
        polynomial =
            parallel::map(k + 1, long, |j| wide.sub_dot(polynomial[j].clone(), &factors, &coefficients[j], ctl))?;
        polynomial.push(one());
    }
    Ok(polynomial.iter().rev().map(|c| integer(c)).collect())
}
