//! Rational reconstruction: the one small fraction that has a given residue.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::base::{Control, Result};

/// The denominator of the fraction ≡ `residue` mod `modulus` whose numerator has at most `bits` bits. The caller
/// knows that there is one, and that the modulus is large enough to make it the only one.
///
/// Euclid's algorithm reaches it at the first remainder that is short enough (Wang).
pub fn denominator(residue: &BigInt, modulus: &BigInt, bits: u64, ctl: &Control) -> Result<BigInt> {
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
