//! Looks for an inverse among the combinations of short words.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::One;

use super::algebra::Work;
use super::polynomial::{Polynomial, Product};
use super::rules::Rules;

const MOST_WORDS: usize = 250;
const MOST_DEGREE: usize = 12;

/// By its leading term: the reduced product of X with some Y, and that Y.
type Multiples = BTreeMap<Product, (Polynomial, Polynomial)>;

/// A Y for which the rules reduce X·Y to I, or Y·X if `on_left`.
pub fn find(rules: &Rules, x: &Polynomial, on_left: bool) -> Work<Option<Polynomial>> {
    let (mut echelon, one) = (Multiples::new(), rules.reduce(Polynomial::constant(x.shape, 1))?.0);
    for y in short_words(rules, x)?.into_iter().filter(|y| y.shape == x.shape) {
        let product = if on_left { rules.algebra.multiply(&y, x)? } else { rules.algebra.multiply(x, &y)? };
        let (product, y) = eliminated(rules, &echelon, rules.reduce(product)?.0, y)?;
        if let Some((lead, _)) = product.lead() {
            echelon.insert(lead.clone(), (product, y));
        }
        let (rest, negative) = eliminated(rules, &echelon, one.clone(), Polynomial::zero(x.shape))?;
        if rest.is_zero() {
            return Ok(Some(negative.scaled(&-BigRational::one())));
        }
    }
    Ok(None)
}

/// Takes rows from p while one has its leading term, and the same multiples of their Ys from y.
fn eliminated(rules: &Rules, rows: &Multiples, mut p: Polynomial, mut y: Polynomial) -> Work<(Polynomial, Polynomial)> {
    while let Some((m, c)) = p.lead()
        && let Some((row, its_y)) = rows.get(m)
    {
        let factor = Polynomial::term(None, Product::default(), c / &row.terms[m]);
        p = p.minus(&rules.algebra.multiply(&factor, row)?);
        y = y.minus(&rules.algebra.multiply(&factor, its_y)?);
    }
    Ok((p, y))
}

/// The products of atoms that no rule changes and that have the rows of X, the shortest first.
fn short_words(rules: &Rules, x: &Polynomial) -> Work<Vec<Polynomial>> {
    let algebra = &rules.algebra;
    let (mut words, mut seen) = (vec![(Polynomial::constant(x.shape, 1), 0)], BTreeSet::new());
    let mut next = 0;
    while let Some((word, degree)) = words.get(next).filter(|_| words.len() < MOST_WORDS).cloned() {
        next += 1;
        let fits = |&id: &usize| algebra.shape(id).is_none_or(|(rows, _)| word.shape.is_some_and(|own| own.1 == rows));
        for id in (0..algebra.count()).filter(fits).filter(|_| degree < MOST_DEGREE) {
            let longer = algebra.multiply(&word, &algebra.lone(id))?;
            if seen.insert(longer.clone()) && rules.reduce(longer.clone())?.1.is_empty() {
                words.push((longer, degree + 1));
            }
        }
    }
    Ok(words.into_iter().map(|(word, _)| word).collect())
}
