//! Euclid's algorithm by halves, in the time of log n products (Schönhage's method, with Möller's stopping rule).
//!
//! The leading 2k bits of a pair decide the steps that take k bits off it. Every step is unimodular, so the gcd is
//! kept whichever steps are taken.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::{div_rem, mul};

type Pair = [BigInt; 2];

/// The columns of a matrix of determinant 1, which takes a pair to a smaller one.
type Steps = [Pair; 2];

/// A pair with the gcd of the nonnegative `pair`, whose second has at most `bits` bits, and what the same steps make of
/// `cofactors`.
pub fn shrunk(mut pair: Pair, mut cofactors: Pair, bits: u64) -> (Pair, Pair) {
    while pair[1].bits() > bits {
        cofactors = applied(&halve(&mut pair), &cofactors);
        let (quotient, rest) = div_rem(&pair[0], &pair[1]);
        pair[0] = rest;
        cofactors[0] -= mul(&quotient, &cofactors[1]);
        pair.reverse();
        cofactors.reverse();
    }
    (pair, cofactors)
}

fn applied([left, right]: &Steps, [a, b]: &Pair) -> Pair {
    [0, 1].map(|i| mul(&left[i], a) + mul(&right[i], b))
}

fn bits(pair: &Pair) -> u64 {
    pair[0].bits().max(pair[1].bits())
}

/// Subtracts one of the pair from the other for as long as both stay at least 2^s, where s is just over half their
/// length. The entries of the steps then stay below 2^(s − 1), so the same steps leave positive any pair with these
/// leading bits.
fn halve(pair: &mut Pair) -> Steps {
    if let [Some(a), Some(b)] = pair.each_ref().map(ToPrimitive::to_i128) {
        return halve_words(pair, [a, b]);
    }
    let (length, mut steps) = (bits(pair), [[1, 0], [0, 1]].map(|column| column.map(BigInt::from)));
    let s = length / 2 + 1;
    let floor = BigInt::one() << s;
    while pair.iter().all(|a| *a >= floor) {
        let leading = (2 * (bits(pair) - s)).min((length / 2).max(127));
        if leading > 16 {
            let shift = bits(pair) - leading;
            let mut top = pair.each_ref().map(|a| a >> shift);
            let low = [0, 1].map(|i| &pair[i] - (&top[i] << shift));
            let part = halve(&mut top);
            let low = applied(&part, &low);
            *pair = [0, 1].map(|i| (&top[i] << shift) + &low[i]);
            steps = steps.map(|column| applied(&part, &column));
        }
        let (i, j) = if pair[0] > pair[1] { (0, 1) } else { (1, 0) };
        let spare = &pair[i] - &floor;
        if spare < pair[j] {
            break;
        }
        let (quotient, rest) = div_rem(&spare, &pair[j]);
        pair[i] = rest + &floor;
        for column in &mut steps {
            let multiple = mul(&quotient, &column[j]);
            column[i] -= multiple;
        }
    }
    steps
}

/// `halve`, for a pair that is short enough for the machine's arithmetic.
fn halve_words(pair: &mut Pair, mut words: [i128; 2]) -> Steps {
    let (floor, mut steps) = (1 << (bits(pair) / 2 + 1), [[1, 0], [0, 1]]);
    loop {
        let (i, j) = if words[0] > words[1] { (0, 1) } else { (1, 0) };
        if words[j] < floor || words[i] - floor < words[j] {
            *pair = words.map(BigInt::from);
            return steps.map(|column: [i128; 2]| column.map(BigInt::from));
        }
        let quotient = (words[i] - floor) / words[j];
        words[i] -= quotient * words[j];
        steps.iter_mut().for_each(|column| column[i] -= quotient * column[j]);
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use num_bigint::Sign;
    use num_integer::Integer;
    use num_traits::{Signed, Zero};

    use super::*;
    use crate::ring::big;

    fn random(rng: &mut Rng, bytes: usize) -> BigInt {
        BigInt::from_bytes_le(Sign::Plus, &Vec::from_iter((0..bytes).map(|_| rng.u8(..)))) + 1
    }

    #[test]
    fn the_gcd_is_kept_and_the_cofactors_follow() {
        for rng in &mut Vec::from_iter((0..300).map(Rng::with_seed)) {
            let [shared, a, b] = [60, 400, 400].map(|most| rng.usize(..most)).map(|bytes| random(rng, bytes));
            let b = [b.clone(), &a + 1, a.clone(), &a * &b, (BigInt::one() << a.bits()) - 1][rng.usize(..5)].clone();
            let (a, b, most) = (&shared * a, &shared * b, rng.u64(..200));
            let (pair, cofactors) = shrunk([a.clone(), b.clone()], [1, 0].map(BigInt::from), most);
            assert!(pair[1].bits() <= most && !pair.iter().any(Signed::is_negative));
            assert_eq!(pair[0].gcd(&pair[1]), a.gcd(&b));
            assert!((0..2).all(|i| ((&cofactors[i] * &a - &pair[i]) % &b).is_zero()));
        }
    }

    /// gcd(3^j − 1, 3^k − 1) = 3^gcd(j, k) − 1, and a power of 7 is a unit mod a power of 3.
    #[test]
    fn numbers_past_the_cut_off_get_their_gcd_and_inverse() {
        let power = |base: u32, k: u32| BigInt::from(base).pow(k);
        let (n, a) = (power(3, 700_000), power(7, 390_000));
        assert!(a.bits() > big::HALVING_BITS && a < n);
        assert_eq!(big::gcd(&(&n - 1), &(1 - power(3, 690_000))), power(3, 10_000) - 1);
        assert!(big::modulo(&mul(&a, &big::inverse_mod(&a, &n).unwrap()), &n).is_one());
    }
}
