//! Polynomials in one indeterminate over a finite field, as lists of coefficients from the constant up.

use super::fields::Finite;
use crate::base::{Control, Result};

pub fn trimmed<E: Default + PartialEq>(mut p: Vec<E>) -> Vec<E> {
    while p.pop_if(|c| *c == E::default()).is_some() {}
    p
}

pub fn evaluate<F: Finite>(field: &F, p: &[F::Elem], at: &F::Elem) -> F::Elem {
    p.iter().rev().fold(F::Elem::default(), |value, c| field.add(&field.mul(&value, at), c))
}

/// p·(z − root).
pub fn times_linear<F: Finite>(field: &F, p: &[F::Elem], root: &F::Elem) -> Vec<F::Elem> {
    let mut product = [&[F::Elem::default()], p].concat();
    product.iter_mut().zip(p).for_each(|(sum, c)| *sum = field.sub(sum, &field.mul(c, root)));
    product
}

/// p/(z − root), for a root of p.
pub fn over_linear<F: Finite>(field: &F, p: &[F::Elem], root: &F::Elem) -> Vec<F::Elem> {
    let mut quotient = p[1..].to_vec();
    for k in (1..quotient.len()).rev() {
        quotient[k - 1] = field.add(&quotient[k - 1], &field.mul(&quotient[k], root));
    }
    quotient
}

/// The monic gcd. `None` if both are zero, or if the field turns out not to be one.
pub fn gcd<F: Finite>(field: &F, a: Vec<F::Elem>, b: Vec<F::Elem>, ctl: &Control) -> Result<Option<Vec<F::Elem>>> {
    let (mut a, mut b) = (trimmed(a), trimmed(b));
    while let Some(lead) = b.last() {
        let Some(inverse) = field.inverse(lead) else { return Ok(None) };
        while a.len() >= b.len() {
            ctl.poll()?;
            let (factor, start) = (field.mul(&a[a.len() - 1], &inverse), a.len() - b.len());
            a[start..].iter_mut().zip(&b).for_each(|(c, d)| *c = field.sub(c, &field.mul(&factor, d)));
            a = trimmed(a);
        }
        (a, b) = (b, a);
    }
    let inverse = a.last().and_then(|lead| field.inverse(lead));
    Ok(inverse.map(|inverse| a.iter().map(|c| field.mul(c, &inverse)).collect()))
}
