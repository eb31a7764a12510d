//! Dense products by Kronecker substitution: each polynomial becomes one long integer, a slot for each monomial.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Signed, Zero};

use super::packing::{Keys, Packed};
use super::product::Pairs;
use super::{Poly, Term};
use crate::base::{Control, Result};
use crate::ring::big;

/// The terms of Σ a·b in order, or `None` if the polynomials are too sparse for this method to pay. `products`
/// counts the products of two terms, and `bits` bounds each.
pub fn sum_of_products(
    packed: &Packed,
    pairs: &Pairs,
    products: usize,
    bits: u64,
    ctl: &Control,
) -> Result<Option<Vec<Term>>> {
    let top = |p: &Poly| packed.key(&p.terms()[0].0);
    let slots = pairs.iter().map(|(a, b)| top(a) + top(b)).max().unwrap_or(0).saturating_add(1);
    if slots.saturating_mul(6 * pairs.len() as u128) > products as u128 {
        return Ok(None);
    }
    // A slot holds any sum of the products, and a sign.
    let words = (bits + u64::from(products.ilog2()) + 2).div_ceil(32) as usize;
    ctl.reserve((slots as usize).saturating_mul(words * 4 * 16))?;
    let mut sum = BigInt::ZERO;
    for (a, b) in pairs {
        ctl.poll()?;
        sum += big::mul(&to_integer(packed, a, words), &to_integer(packed, b, words));
    }
    Ok(Some(to_terms(packed, &sum, words)))
}

fn to_integer(packed: &Packed, p: &Poly, words: usize) -> BigInt {
    let keys = packed.keys(p);
    let mut halves = [(); 2].map(|()| vec![0; (keys[0] as usize + 1) * words]);
    for (key, (_, c)) in keys.into_iter().zip(p.terms()) {
        let slot = &mut halves[usize::from(c.is_negative())][key as usize * words..];
        slot.iter_mut().zip(c.iter_u32_digits()).for_each(|(word, digit)| *word = digit);
    }
    let [positive, negative] = halves.map(|digits| BigInt::new(Sign::Plus, digits));
    positive - negative
}

/// A slot at or above half its range is a negative coefficient that borrowed from the next one.
fn to_terms(packed: &Packed, integer: &BigInt, words: usize) -> Vec<Term> {
    let range = BigInt::one() << (32 * words);
    let (mut terms, mut borrowed) = (Vec::new(), false);
    let digits: Vec<u32> = integer.iter_u32_digits().chain(std::iter::repeat_n(0, words)).collect();
    for (key, slot) in digits.chunks(words).enumerate() {
        let mut c = BigInt::from(BigUint::from_slice(slot)) + u32::from(borrowed);
        borrowed = c.bits() >= 32 * words as u64;
        if borrowed {
            c -= &range;
        }
        if !c.is_zero() {
            terms.push((packed.monomial(key as u128), if integer.is_negative() { -c } else { c }));
        }
    }
    terms.reverse();
    terms
}
