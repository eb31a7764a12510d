//! Hensel lifting: from the factors of f mod p to its factors mod p^k, one digit at a time.
//!
//! A p-adic polynomial is a list of digits, each a polynomial with coefficients of size about p/2. Their products are
//! exact in `f64`, so the work is done in vector registers and no long integer is formed until the end.

use num_bigint::BigInt;

use super::modulo::Coprime;
use crate::base::{Control, Error, Result};
use crate::fast::kernel::{Float, Kernel, Lanes};
use crate::ring::{Dense, Field, ImageField, Modulus, Ring, WordField};

/// Primes stay below this, so a product of two digits is hardly above 2^38.
pub const PRIMES_BELOW: u64 = 1 << 20;
/// So many such products have an exact sum in `f64`.
const EXACT: usize = 1 << 14;
/// And so many in `i64`.
const MOST_PRODUCTS: usize = 1 << 24;

pub type Small = Dense<Lanes<Float>>;

/// A monic factor, with its two halves unless it is irreducible mod p.
struct Node<'a> {
    degree: usize,
    /// A row of `width` coefficients for each digit.
    digits: Vec<f64>,
    width: usize,
    halves: Option<Box<Halves<'a>>>,
}

struct Halves<'a> {
    a: Node<'a>,
    b: Node<'a>,
    coprime: Coprime<'a, Lanes<Float>>,
    /// What the digits of a·b so far carry into the next.
    carry: Vec<i64>,
}

impl<'a> Node<'a> {
    fn new(polys: &'a Small, factors: &[Vec<f64>], ctl: &'a Control) -> Result<Self> {
        let (first, halves) = if let [factor] = factors {
            (factor.clone(), None)
        } else {
            let (left, right) = factors.split_at(factors.len() / 2);
            let (a, b) = (Node::new(polys, left, ctl)?, Node::new(polys, right, ctl)?);
            let [a0, b0] = [&a, &b].map(|half| half.digit(0).to_vec());
            let product = polys.mul(&a0, &b0, ctl)?;
            let coprime = Coprime::new(polys, a0, b0, ctl)?.expect("the factors of a squarefree image are coprime");
            let mut halves = Halves { a, b, coprime, carry: vec![0; product.len()] };
            halves.add_products(0, 0, 1, 1, ctl)?;
            halves.pass_carry(&product, polys.0.0.modulus());
            (product, Some(Box::new(halves)))
        };
        let mut node =
            Node { degree: first.len() - 1, digits: Vec::new(), width: first.len().next_multiple_of(8), halves };
        node.store(&first);
        Ok(node)
    }

    fn digit(&self, k: usize) -> &[f64] {
        &self.digits[k * self.width..][..=self.degree]
    }

    fn store(&mut self, digit: &[f64]) {
        let end = self.digits.len() + self.width;
        self.digits.extend_from_slice(digit);
        self.digits.resize(end, 0.0);
    }

    /// Takes digit k. That of a·b is the carry, the products of the middle digits, and aₖ·b₀ + a₀·bₖ.
    fn push(&mut self, polys: &Small, k: usize, digit: &[f64], ctl: &Control) -> Result<()> {
        self.store(digit);
        let Some(halves) = &mut self.halves else { return Ok(()) };
        let (digit, p) = (&self.digits[k * self.width..][..=self.degree], polys.0.0.modulus());
        for first in (1..k).step_by(EXACT) {
            halves.add_products(k, first, 1, EXACT.min(k - first), ctl)?;
        }
        let error = digit.iter().zip(&halves.carry).map(|(&c, sum)| polys.0.0.reduce(c - (sum % p as i64) as f64));
        let [u, v] = halves.coprime.share(polys.trimmed(error.collect()))?;
        halves.a.push(polys, k, &u, ctl)?;
        halves.b.push(polys, k, &v, ctl)?;
        halves.add_products(k, 0, k, 2, ctl)?;
        halves.pass_carry(digit, p);
        Ok(())
    }

    fn leaves(&self) -> Vec<&Self> {
        self.halves.as_ref().map_or_else(|| vec![self], |halves| [halves.a.leaves(), halves.b.leaves()].concat())
    }
}

impl Halves<'_> {
    /// Adds a[k − j]·b[j] to the carry, for `count` digits j that start at `first` and are `step` apart.
    fn add_products(&mut self, k: usize, first: usize, step: usize, count: usize, ctl: &Control) -> Result<()> {
        let (a, b) = if self.a.degree <= self.b.degree { (&self.a, &self.b) } else { (&self.b, &self.a) };
        let (exact, mut factors, mut sums) = (Float::exact(), vec![0.0; count], vec![0.0; a.degree + b.width]);
        for start in (0..=a.degree).step_by(EXACT / count) {
            ctl.poll()?;
            for m in (start..=a.degree).take(EXACT / count) {
                factors.iter_mut().zip(0..).for_each(|(c, i)| *c = a.digits[(k - first - i * step) * a.width + m]);
                exact.sub_combination(
                    &mut sums[m..][..b.width],
                    &factors,
                    &b.digits[first * b.width..],
                    step * b.width,
                );
            }
            self.carry.iter_mut().zip(&mut sums).for_each(|(carry, sum)| *carry -= std::mem::take(sum) as i64);
        }
        Ok(())
    }

    fn pass_carry(&mut self, digit: &[f64], p: u64) {
        self.carry.iter_mut().zip(digit).for_each(|(carry, &c)| *carry = (*carry - c as i64) / p as i64);
    }
}

pub struct Lifting<'a> {
    polys: &'a Small,
    root: Node<'a>,
    /// With F the digits of f/lead so far, (f − lead·F)/p^k.
    rest: Vec<BigInt>,
    lead: BigInt,
    known: usize,
    ctl: &'a Control,
}

/// The monic factors of f mod a power of p.
pub struct Lifted {
    pub modulus: Modulus,
    pub factors: Vec<Vec<BigInt>>,
}

impl<'a> Lifting<'a> {
    /// From the distinct monic factors of f mod p, where f keeps its degree.
    pub fn new(polys: &'a Small, f: &[BigInt], factors: &[Vec<f64>], ctl: &'a Control) -> Result<Self> {
        let (root, lead) = (Node::new(polys, factors, ctl)?, f[f.len() - 1].clone());
        Ok(Lifting { polys, root, rest: f.to_vec(), lead, known: 1, ctl })
    }

    /// The number of factors.
    pub fn count(&self) -> usize {
        self.root.leaves().len()
    }

    /// Lifts until the modulus is above 2^(bits + 1).
    pub fn lift(&mut self, bits: u64) -> Result<Lifted> {
        let (field, p) = (self.polys.0, self.polys.0.0.modulus());
        let wanted = self.known.max(((bits + 1) as f64 / (p as f64).log2()) as usize + 1);
        if (wanted + 1) * self.rest.len() > MOST_PRODUCTS {
            return Err(Error::limit("this polynomial is too large to factor", "100 million digits in its factors"));
        }
        let image = |c: &BigInt| field.0.elem(WordField(p).image(c));
        let (inverse, task) =
            (field.inverse(&image(&self.lead), self.ctl)?, self.ctl.task(wanted.saturating_pow(2) / 2));
        for k in self.known..wanted {
            let next = |(rest, &last): (&mut BigInt, &f64)| {
                *rest -= &self.lead * last as i64;
                *rest /= p;
                field.0.mul(image(rest), inverse)
            };
            let digit: Vec<_> = self.rest.iter_mut().zip(self.root.digit(k - 1)).map(next).collect();
            self.root.push(self.polys, k, &digit, self.ctl)?;
            task.advance(k)?;
        }
        self.known = wanted;
        self.lifted()
    }

    fn lifted(&self) -> Result<Lifted> {
        let (p, leaves) = (self.polys.0.0.modulus() as i64, self.root.leaves());
        let modulus = Modulus::new(BigInt::from(p).pow(self.known as u32))?;
        let coefficient = |leaf: &Node, m: usize| {
            // Three digits fit a word.
            let word = |run: &[f64]| run.chunks(leaf.width).rev().fold(0, |word, digit| word * p + digit[m] as i64);
            let words = leaf.digits.chunks(3 * leaf.width).rev().map(word);
            self.ctl.poll().map(|()| modulus.reduce(words.fold(BigInt::ZERO, |c, word| c * p.pow(3) + word)))
        };
        let factors = leaves.iter().map(|leaf| (0..=leaf.degree).map(|m| coefficient(leaf, m)).collect());
        Ok(Lifted { factors: factors.collect::<Result<_>>()?, modulus })
    }
}
