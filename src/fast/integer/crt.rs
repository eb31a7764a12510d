//! Chinese remaindering: integers from their images mod enough primes.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

use super::limbs::residue;
use crate::base::{Control, Error, Result, limits, parallel};
use crate::fast::kernel::{Float, Kernel};
use crate::ring::big;
use crate::ring::primes::is_prime;

/// `primes` multiply to over 12 million bits. A bound up to this leaves room to skip those that divide a minor.
pub const MOST_BITS: u64 = 5_000_000;
const LEAF: usize = 128;

/// The primes between 2^23 and 2^24, largest first. Mod these, 127 products add up exactly in `f64`.
pub fn primes() -> impl Iterator<Item = u64> {
    (1 << 22..1 << 23).rev().map(|half| 2 * half + 1).filter(|&p| is_prime(p))
}

/// The `count` integers, each at most 2^bits in size, whose images mod p are `image(p)`. A prime for which `image`
/// gives `None` is passed over.
pub fn from_images(
    bits: f64,
    count: usize,
    ctl: &Control,
    image: impl Fn(Float) -> Result<Option<Vec<f64>>> + Sync,
) -> Result<Vec<BigInt>> {
    Ok(residues(bits, count, ctl, image)?.0)
}

/// The residues nearest to zero that have these images, and their modulus, which is above 2^(bits + 1).
pub fn residues(
    bits: f64,
    count: usize,
    ctl: &Control,
    image: impl Fn(Float) -> Result<Option<Vec<f64>>> + Sync,
) -> Result<(Vec<BigInt>, BigInt)> {
    with_primes(&mut primes(), bits, count, ctl, &image)
}

/// `residues` with a chosen part of the `primes`.
pub fn with_primes(
    supply: &mut dyn Iterator<Item = u64>,
    bits: f64,
    count: usize,
    ctl: &Control,
    image: &(dyn Fn(Float) -> Result<Option<Vec<f64>>> + Sync),
) -> Result<(Vec<BigInt>, BigInt)> {
    limits::check_bits(bits)?;
    // Four bytes for each 24 bits of an image, and then the integers themselves.
    ctl.reserve((count as f64 * (bits * (4.0 / 24.0 + 1.0 / 8.0) + 32.0)) as usize)?;
    let (mut used, mut images) = (Vec::new(), Vec::new());
    let (mut missing, task) = (bits.max(0.0) + 2.0, ctl.task(bits as usize / 24 + 1));
    while missing > 0.0 {
        let (mut batch, mut covered) = (Vec::new(), 0.0);
        while covered < missing {
            let p = supply.next().ok_or_else(|| Error::limit("the numbers are too long", "3 million digits here"))?;
            covered += (p as f64).log2();
            batch.push(Float::new(p));
        }
        let found = parallel::map(batch.len(), batch.len() > 6 || count > 2000, |k| {
            let values = image(batch[k])?.map(|values| values.iter().map(|&a| batch[k].value(a) as u32).collect());
            task.advance(1).map(|()| values)
        })?;
        for (p, values) in batch.into_iter().zip(found) {
            if let Some::<Vec<u32>>(values) = values {
                missing -= (p.modulus() as f64).log2();
                used.push(p);
                images.push(values);
            }
        }
    }
    combine(&used, &images, count, ctl)
}

/// x = Σ yᵢ·M/pᵢ mod M, where M = Π pᵢ and yᵢ = xᵢ/(M/pᵢ) mod pᵢ; then the residue nearest to zero.
fn combine(primes: &[Float], images: &[Vec<u32>], count: usize, ctl: &Control) -> Result<(Vec<BigInt>, BigInt)> {
    let tree = Tree::new(primes, ctl)?;
    let mut weights = Vec::new();
    tree.weights(primes, &BigInt::one(), &mut weights, ctl)?;
    let half = &tree.product >> 1;
    // A few primes need no integers on the heap.
    let short = tree.product.to_i128().filter(|_| primes.len() <= 5);
    let short = short.map(|m| (m, Vec::from_iter(primes.iter().map(|p| m / i128::from(p.modulus())))));
    let mut integers = vec![BigInt::ZERO; count];
    parallel::chunks(&mut integers, 64, count * primes.len() > 4000, |run, integers| {
        let mut ys = Vec::with_capacity(primes.len());
        for (at, integer) in (64 * run..).zip(integers) {
            ctl.poll()?;
            let each = primes.iter().zip(&weights).zip(images);
            ys.clear();
            ys.extend(each.map(|((p, &weight), image)| p.value(p.mul(f64::from(image[at]), weight))));
            if let Some((m, others)) = &short {
                let x = others.iter().zip(&ys).map(|(other, &y)| other * i128::from(y)).sum::<i128>() % m;
                let x = if x > m / 2 { x - m } else { x };
                *integer = i64::try_from(x).map_or_else(|_| x.into(), BigInt::from);
                continue;
            }
            let x = tree.sum(&ys) % &tree.product;
            *integer = if x > half { x - &tree.product } else { x };
        }
        Ok(())
    })?;
    Ok((integers, tree.product))
}

/// Products of the primes, by halves.
struct Tree {
    product: BigInt,
    parts: Parts,
}

enum Parts {
    /// Word w of product/pᵢ, for each w and then each i.
    Words(Vec<u64>),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(primes: &[Float], ctl: &Control) -> Result<Tree> {
        ctl.poll()?;
        if primes.len() > LEAF {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Tree::new(left, ctl)?, Tree::new(right, ctl)?];
            let product = big::mul(&halves[0].product, &halves[1].product);
            return Ok(Tree { product, parts: Parts::Halves(Box::new(halves)) });
        }
        let product: BigInt = primes.iter().map(|p| p.modulus()).product();
        let mut words = vec![0; product.iter_u64_digits().len() * primes.len()];
        for (i, p) in primes.iter().enumerate() {
            (&product / p.modulus())
                .iter_u64_digits()
                .enumerate()
                .for_each(|(w, word)| words[w * primes.len() + i] = word);
        }
        Ok(Tree { product, parts: Parts::Words(words) })
    }

    /// Appends 1/(M/pᵢ) mod pᵢ for each prime here, given the product of all the primes `outside` this tree.
    fn weights(&self, primes: &[Float], outside: &BigInt, weights: &mut Vec<f64>, ctl: &Control) -> Result<()> {
        ctl.poll()?;
        let outside = big::modulo(outside, &self.product);
        let Parts::Halves(halves) = &self.parts else {
            let others = |p: &Float| p.mul(residue(&outside, *p), residue(&(&self.product / p.modulus()), *p));
            weights.extend(primes.iter().filter_map(|p| p.inverse(others(p))));
            return Ok(());
        };
        let (left, right) = primes.split_at(primes.len() / 2);
        halves[0].weights(left, &big::mul(&outside, &halves[1].product), weights, ctl)?;
        halves[1].weights(right, &big::mul(&outside, &halves[0].product), weights, ctl)
    }

    /// Σ yᵢ·product/pᵢ.
    fn sum(&self, ys: &[u64]) -> BigInt {
        match &self.parts {
            Parts::Halves(halves) => {
                let (left, right) = ys.split_at(ys.len() / 2);
                big::mul(&halves[0].sum(left), &halves[1].product) + big::mul(&halves[1].sum(right), &halves[0].product)
            }
            Parts::Words(words) => {
                let (mut digits, mut carry) = (Vec::with_capacity(2 * words.len() / ys.len() + 1), 0u128);
                for column in words.chunks(ys.len()) {
                    carry += column.iter().zip(ys).map(|(&word, &y)| u128::from(word) * u128::from(y)).sum::<u128>();
                    digits.extend([carry as u32, (carry >> 32) as u32]);
                    carry >>= 64;
                }
                digits.push(carry as u32);
                BigUint::new(digits).into()
            }
        }
    }
}
