//! Scalars of 16 bytes, for the entries of a sparse matrix.

use num_bigint::BigInt;
use num_modular::ModularUnaryOps;
use num_traits::{Signed, ToPrimitive};

use super::{AnyRing, Scalar, Scalars};
use crate::base::{Control, Result};
use crate::ring::{Field, Modulus, Residues, Ring};

#[derive(Clone, Debug, PartialEq)]
pub enum CompactScalar {
    /// An integer or a residue, wherever the ring and its size allow. Zero is always this.
    Word(i64),
    Boxed(Box<Scalar>),
}

use CompactScalar::{Boxed, Word};

/// The elements of a ring. As among `Scalars`, `inverse` refuses whatever is no unit.
#[derive(Clone, Debug, PartialEq)]
pub struct CompactScalars {
    ring: AnyRing,
    words: WordArithmetic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum WordArithmetic {
    Exact,
    /// Mod an n below 2^63, with ⌊(2^64 − 1)/n⌋ for Barrett's reduction.
    Modular(i64, u64),
    None,
}

impl CompactScalars {
    pub fn new(ring: &AnyRing) -> CompactScalars {
        let words = match ring {
            AnyRing::Integers(_) | AnyRing::Rationals(_) => WordArithmetic::Exact,
            AnyRing::Residues(Residues(n)) if let Some(n) = n.value().to_i64() => {
                WordArithmetic::Modular(n, u64::MAX / n.cast_unsigned())
            }
            _ => WordArithmetic::None,
        };
        CompactScalars { ring: ring.clone(), words }
    }

    pub fn modulo(n: u64) -> Result<CompactScalars> {
        Ok(CompactScalars::new(&AnyRing::Residues(Residues(Modulus::new(n.into())?))))
    }

    pub fn any(&self) -> &AnyRing {
        &self.ring
    }

    pub fn word_modulus(&self) -> Option<u64> {
        if let WordArithmetic::Modular(n, _) = self.words { Some(n.cast_unsigned()) } else { None }
    }

    pub fn of_integer(&self, a: &BigInt) -> Option<CompactScalar> {
        match (self.words, a.to_i64()) {
            (WordArithmetic::Exact, word) => {
                Some(word.map_or_else(|| Boxed(Box::new(Scalar::Integer(a.clone()))), Word))
            }
            (WordArithmetic::Modular(n, _), Some(word)) => Some(Word(word.rem_euclid(n))),
            (WordArithmetic::Modular(n, _), None) => {
                let size = a.iter_u64_digits().rev().fold(0, |rest, word| (rest << 64 | u128::from(word)) % n as u128);
                Some(self.signed(a.is_negative(), Word(size as i64)))
            }
            (WordArithmetic::None, _) => None,
        }
    }

    /// The image of a scalar.
    pub fn of(&self, a: &Scalar, ctl: &Control) -> Result<CompactScalar> {
        match a.as_integer().and_then(|a| self.of_integer(a)) {
            Some(image) => Ok(image),
            None => Ok(self.packed(if a.ring() == self.ring { a.clone() } else { a.image(&self.ring, ctl)? })),
        }
    }

    /// The image of an element of another such ring.
    pub fn image(&self, from: &CompactScalars, a: &CompactScalar, ctl: &Control) -> Result<CompactScalar> {
        match (a, from.words, self.words) {
            (Word(a), WordArithmetic::Exact, WordArithmetic::Exact) => Ok(Word(*a)),
            (Word(a), WordArithmetic::Exact, WordArithmetic::Modular(n, _)) => Ok(Word(a.rem_euclid(n))),
            (Word(_), ..) => self.of(&from.scalar(a), ctl),
            (Boxed(a), ..) => self.of(a, ctl),
        }
    }

    fn packed(&self, a: Scalar) -> CompactScalar {
        match (&a, self.words) {
            (Scalar::Integer(own), WordArithmetic::Exact) | (Scalar::Residue(own, _), WordArithmetic::Modular(..))
                if let Some(word) = own.to_i64() =>
            {
                Word(word)
            }
            _ if a.is_zero() => Word(0),
            _ => Boxed(Box::new(a)),
        }
    }

    pub fn scalar(&self, a: &CompactScalar) -> Scalar {
        match (a, &self.ring) {
            (Boxed(a), _) => Scalar::clone(a),
            (Word(a), AnyRing::Residues(ring)) => Scalar::Residue((*a).into(), ring.clone()),
            (Word(a), AnyRing::Integers(_) | AnyRing::Rationals(_)) => Scalar::integer(*a),
            (Word(_), ring) => Scalars(ring.clone()).zero(),
        }
    }

    #[cold]
    fn as_scalars(
        &self,
        operation: fn(&Scalar, &Scalar, &Control) -> Result<Scalar>,
        [a, b]: [&CompactScalar; 2],
        ctl: &Control,
    ) -> Result<CompactScalar> {
        operation(&self.scalar(a), &self.scalar(b), ctl).map(|result| self.packed(result))
    }
}

impl CompactScalar {
    /// The integer that it is, or for a residue of one word the least that stands for it.
    pub fn integer(&self) -> Option<BigInt> {
        match self {
            Word(a) => Some((*a).into()),
            Boxed(a) => a.as_integer().cloned(),
        }
    }
}

impl Ring for CompactScalars {
    type Elem = CompactScalar;

    fn zero(&self) -> CompactScalar {
        Word(0)
    }

    fn one(&self) -> CompactScalar {
        if self.words == WordArithmetic::None { self.packed(Scalars(self.ring.clone()).one()) } else { Word(1) }
    }

    #[inline]
    fn is_zero(&self, a: &CompactScalar) -> bool {
        matches!(a, Word(0))
    }

    #[inline]
    fn neg(&self, a: &CompactScalar) -> CompactScalar {
        match (a, self.words) {
            (Word(0), _) => Word(0),
            (Word(a), WordArithmetic::Modular(n, _)) => Word(n - a),
            (Word(a), WordArithmetic::Exact) if *a != i64::MIN => Word(-a),
            _ => self.packed(self.scalar(a).neg()),
        }
    }

    #[inline(always)]
    fn add(&self, a: &CompactScalar, b: &CompactScalar, ctl: &Control) -> Result<CompactScalar> {
        match (a, b, self.words) {
            (Word(a), Word(b), WordArithmetic::Modular(n, _)) => {
                let over = a - n + b;
                Ok(Word(over + (over >> 63 & n)))
            }
            (Word(a), Word(b), WordArithmetic::Exact) if let Some(sum) = a.checked_add(*b) => Ok(Word(sum)),
            _ => self.as_scalars(Scalar::add, [a, b], ctl),
        }
    }

    #[inline(always)]
    fn mul(&self, a: &CompactScalar, b: &CompactScalar, ctl: &Control) -> Result<CompactScalar> {
        match (a, b, self.words) {
            (Word(a), Word(b), WordArithmetic::Modular(n, reciprocal)) if n >> 31 == 0 => {
                let quotient = ((a * b) as u128 * u128::from(reciprocal)) >> 64;
                let over = a * b - quotient as i64 * n - n;
                Ok(Word(over + (over >> 63 & n)))
            }
            (Word(a), Word(b), WordArithmetic::Modular(n, _)) => Ok(Word((*a as u128 * *b as u128 % n as u128) as i64)),
            (Word(a), Word(b), WordArithmetic::Exact) if let Some(product) = a.checked_mul(*b) => Ok(Word(product)),
            _ => self.as_scalars(Scalar::mul, [a, b], ctl),
        }
    }
}

impl Field for CompactScalars {
    fn inverse(&self, a: &CompactScalar, ctl: &Control) -> Result<CompactScalar> {
        match (a, self.word_modulus()) {
            (Word(1), _) | (Word(-1), None) => Ok(a.clone()),
            (Word(a), Some(n)) if let Some(inverse) = a.cast_unsigned().invm(&n) => Ok(Word(inverse.cast_signed())),
            _ => self.scalar(a).inverse(ctl).map(|inverse| self.packed(inverse)),
        }
    }
}
