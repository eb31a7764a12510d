//! A small field of p^d elements, each held as its logarithm to a generator of the units.
//!
//! A product is a sum of logarithms. A table gives each power with its d coordinates side by side in one word, so
//! a sum of many products is a sum of words, reduced once.

use ndarray::{ArrayView2, ArrayViewMut2};

use super::{Kernel, row, row_mut};
use crate::base::{Control, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Log(u32);

/// Zero has a logarithm so large that no sum brings it back among the others.
impl Default for Log {
    fn default() -> Log {
        Log(1 << 30)
    }
}

/// An element's number has its coordinates as digits in base p, lowest first.
pub struct Logs {
    p: u32,
    degree: usize,
    /// The bits for each coordinate in a word.
    lane: usize,
    /// How many words may be added to one before a coordinate could overflow.
    capacity: usize,
    /// The powers of the generator as words, twice round, and then zero.
    powers: Vec<u64>,
    /// By number.
    logs: Vec<Log>,
}

impl Logs {
    pub const MOST: u64 = 1 << 16;

    /// For an order p^degree up to `MOST`. `table[(k·degree + l)·degree + m]` is coordinate m of the product of basis
    /// elements k and l, and basis element 0 is 1. `None` if that ring is no field.
    pub fn new(p: u32, degree: usize, table: &[u32], ctl: &Control) -> Result<Option<Logs>> {
        let (order, lane) = (p.pow(degree as u32), (64 / degree).min(32));
        let capacity = if p == 2 { usize::MAX } else { ((1u64 << lane) - 1) as usize / (p as usize - 1) - 1 };
        let mut field = Logs { p, degree, lane, capacity, powers: Vec::new(), logs: Vec::new() };
        for candidate in 1..order {
            ctl.poll()?;
            let Some(powers) = field.powers_of(field.word(candidate), table) else { break };
            if powers.len() + 1 == order as usize {
                field.logs = vec![Log::default(); order as usize];
                for (k, &power) in (0..).zip(&powers) {
                    let number = field.number(power);
                    field.logs[number] = Log(k);
                }
                field.powers = [&powers[..], &powers, &[0]].concat();
                return Ok(Some(field));
            }
        }
        Ok(None)
    }

    /// All the powers of a unit, from 1 on. `None` for any other element, whose powers never return to 1.
    fn powers_of(&self, x: u64, table: &[u32]) -> Option<Vec<u64>> {
        let (d, p) = (self.degree, u64::from(self.p));
        let entry = |k: usize, m: usize| {
            (0..d).map(|l| self.lane_of(x, l) * u64::from(table[(k * d + l) * d + m])).sum::<u64>() % p
        };
        let times_basis = Vec::from_iter((0..d).map(|k| (0..d).map(|m| entry(k, m) << (m * self.lane)).sum::<u64>()));
        let (mut powers, mut power) = (Vec::new(), 1);
        for _ in 1..self.p.pow(d as u32) {
            powers.push(power);
            // A coordinate here is at most d·(p − 1)², which fits its lane for every order up to `MOST`.
            let terms = times_basis.iter().enumerate().map(|(k, word)| self.lane_of(power, k) * word);
            power = self.reduced(self.add_up(0, terms));
            if power == 1 {
                return Some(powers);
            }
        }
        None
    }

    fn lane_of(&self, word: u64, k: usize) -> u64 {
        word >> (k * self.lane) & ((1 << self.lane) - 1)
    }

    /// Each coordinate mod p, from the highest down, as the digits of a number in this base.
    #[inline]
    fn digits(&self, word: u64, base: u64) -> u64 {
        let digit =
            |k| if self.p == 2 { self.lane_of(word, k) } else { (self.lane_of(word, k) as u32 % self.p).into() };
        (0..self.degree).rev().fold(0, |number, k| number * base + digit(k))
    }

    fn reduced(&self, word: u64) -> u64 {
        self.digits(word, 1 << self.lane)
    }

    fn number(&self, word: u64) -> usize {
        self.digits(word, self.p.into()) as usize
    }

    fn word(&self, number: u32) -> u64 {
        (0..self.degree).map(|k| u64::from(number / self.p.pow(k as u32) % self.p) << (k * self.lane)).sum()
    }

    #[inline(always)]
    fn add_up(&self, start: u64, words: impl Iterator<Item = u64>) -> u64 {
        if self.p == 2 { words.fold(start, |sum, word| sum ^ word) } else { start + words.sum::<u64>() }
    }

    #[inline(always)]
    fn power(&self, k: u32) -> u64 {
        self.powers[(k as usize).min(self.powers.len() - 1)]
    }

    fn units(&self) -> u32 {
        self.logs.len() as u32 - 1
    }

    /// start + Σ a[k]·b[k].
    fn add_dot(&self, start: Log, a: &[Log], b: &[Log]) -> Log {
        let mut sum = self.power(start.0);
        for (k, (a, b)) in a.chunks(self.capacity).zip(b.chunks(self.capacity)).enumerate() {
            let products = a.iter().zip(b).map(|(a, b)| self.power(a.0 + b.0));
            sum = self.add_up(if k == 0 { sum } else { self.reduced(sum) }, products);
        }
        self.logs[self.number(sum)]
    }
}

impl Kernel for &Logs {
    type Elem = Log;

    const PANEL: usize = 16;
    const SHARED: usize = 1 << 15;

    fn modulus(self) -> u64 {
        self.logs.len() as u64
    }

    fn elem(self, a: u64) -> Log {
        self.logs[a as usize]
    }

    fn value(self, a: Log) -> u64 {
        self.number(self.power(a.0)) as u64
    }

    fn neg(self, a: Log) -> Log {
        self.mul(a, self.logs[self.p as usize - 1])
    }

    fn mul(self, a: Log, b: Log) -> Log {
        match a.0 + b.0 {
            sum if sum >= Log::default().0 => Log::default(),
            sum => Log(sum.min(sum.wrapping_sub(self.units()))),
        }
    }

    fn inverse(self, a: Log) -> Option<Log> {
        (!Self::is_zero(a)).then(|| Log((self.units() - a.0) % self.units()))
    }

    fn scale(self, row: &mut [Log], factor: Log) {
        row.iter_mut().for_each(|a| *a = self.mul(*a, factor));
    }

    fn dot(self, a: &[Log], b: &[Log]) -> Log {
        self.add_dot(Log::default(), a, b)
    }

    fn sub_combination(self, out: &mut [Log], factors: &[Log], rows: &[Log], stride: usize) {
        let (negated, mut column) = (Vec::from_iter(factors.iter().map(|&a| self.neg(a))), factors.to_vec());
        for (j, out) in out.iter_mut().enumerate() {
            column.iter_mut().enumerate().for_each(|(i, entry)| *entry = rows[i * stride + j]);
            *out = self.add_dot(*out, &negated, &column);
        }
    }

    fn sub_block_product(self, mut c: ArrayViewMut2<Log>, a: ArrayView2<Log>, b: ArrayView2<Log>) {
        let columns = Vec::from_iter(b.t().iter().map(|&entry| self.neg(entry)));
        for i in 0..c.nrows() {
            for (out, column) in row_mut(&mut c, i).iter_mut().zip(columns.chunks(b.nrows())) {
                *out = self.add_dot(*out, row(&a, i), column);
            }
        }
    }
}
