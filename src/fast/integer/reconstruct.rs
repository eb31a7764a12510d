//! Rational reconstruction: the one small fraction that has a given residue.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::base::{Control, Result, parallel};
use crate::ring::big;

/// A common denominator d and the numerators, of at most `bits` bits, of fractions that have these `residues`.
/// `None` if d would pass modulus/2^(bits + 1). Fractions within those two bounds are unique, so if the caller knows
/// that there are such, these are they.
pub fn fractions(
    residues: &[BigInt],
    modulus: &BigInt,
    bits: u64,
    ctl: &Control,
) -> Result<Option<(BigInt, Vec<BigInt>)>> {
    let nearest = |x: &BigInt, d: &BigInt| {
        if x.bits() <= bits && d.is_one() {
            return x.clone();
        }
        let residue = big::modulo(&big::mul(x, d), modulus);
        if residue.bits() > bits { residue - modulus } else { residue }
    };
    // d divides the true denominator throughout, so d·x is again such a fraction.
    let (mut d, most) = (BigInt::one(), modulus >> (bits + 1));
    for x in residues {
        ctl.poll()?;
        let scaled = nearest(x, &d);
        if scaled.bits() > bits {
            d *= denominator(&(scaled + modulus), modulus, bits, ctl)?;
        }
        if d > most {
            return Ok(None);
        }
    }
    let numerator = |k: usize| ctl.poll().map(|()| nearest(&residues[k], &d));
    let numerators = parallel::map(residues.len(), residues.len() > 64, numerator)?;
    Ok(Some((d, numerators)))
}

/// The denominator of a fraction ≡ `residue` mod `modulus` whose numerator has at most `bits` bits.
///
/// Euclid's algorithm reaches it at the first remainder that is short enough (Wang).
fn denominator(residue: &BigInt, modulus: &BigInt, bits: u64, ctl: &Control) -> Result<BigInt> {
    let (mut r, mut s) = (modulus.clone(), residue.clone());
    let (mut u, mut v) = (BigInt::zero(), BigInt::one());
    while s.bits() > bits {
        ctl.poll()?;
        // A batch shortens the remainders by less than a word, so it cannot pass the goal from this far off.
        match (s.bits() > bits + 128).then(|| lehmer(&r, &s)).flatten() {
            Some([a, b, c, d]) => {
                (r, s) = (&r * a + &s * b, &r * c + &s * d);
                (u, v) = (&u * a + &v * b, &u * c + &v * d);
            }
            None => {
                let quotient = &r / &s;
                (r, u) = (r - &quotient * &s, u - &quotient * &v);
                (r, s, u, v) = (s, r, v, u);
            }
        }
    }
    Ok(v.abs())
}

/// The matrix of as many steps of Euclid's algorithm as the leading words of r > s decide, if any (Lehmer).
fn lehmer(r: &BigInt, s: &BigInt) -> Option<[i64; 4]> {
    let shift = r.bits() - 61;
    let (mut x, mut y) = ((r >> shift).to_i64()?, (s >> shift).to_i64()?);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 && (x + a) / (y + c) == (x + b) / (y + d) {
        let quotient = (x + a) / (y + c);
        (a, b, x, c, d, y) = (c, d, y, a - quotient * c, b - quotient * d, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}
