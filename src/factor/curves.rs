//! The search for one divisor of a composite number: Pollard's rho, then Lenstra's elliptic curves.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::montgomery::{Montgomery, Residue};
use crate::base::{Control, Result, Task};
use crate::ring::big;
use crate::ring::primes::primes_up_to;

/// The longest walk of rho: curves are quicker at the primes beyond its reach.
const LONGEST_WALK: u64 = 1 << 14;
/// The bound of the first stage, and how many curves use it: for primes of about 10, 15, 20 and 25 digits.
const ROUNDS: [(u64, u64); 4] = [(400, 8), (2_000, 30), (11_000, 200), (50_000, 300)];
/// The second stage goes this many times as far.
const REACH: u64 = 60;
/// The giant step of the second stage.
const STRIDE: u64 = 420;

/// An allowance of work. It is counted and not timed, so that a number is split on every machine or on none.
pub struct Effort<'a> {
    left: u64,
    task: Task<'a>,
    pub ctl: &'a Control,
}

impl<'a> Effort<'a> {
    pub fn new(microseconds: u64, ctl: &'a Control) -> Self {
        Effort { left: 1000 * microseconds, task: ctl.task(microseconds as usize), ctl }
    }

    /// Pays for this many products, if it can.
    fn spend(&mut self, ring: &Montgomery, products: u64) -> Result<bool> {
        let cost = products.saturating_mul(ring.cost());
        let Some(left) = self.left.checked_sub(cost) else { return Ok(false) };
        self.left = left;
        self.task.advance((cost / 1000) as usize).map(|()| true)
    }
}

/// A proper divisor of an odd n, unless the effort runs out.
pub fn divisor(n: &BigInt, effort: &mut Effort) -> Result<Option<BigInt>> {
    let ring = Montgomery::new(n);
    if let Some(found) = rho(&ring, effort)? {
        return Ok(Some(found));
    }
    let mut sigmas = 6..;
    for (bound, curves) in ROUNDS {
        let mut plan = None;
        for sigma in sigmas.by_ref().take(curves as usize) {
            if !effort.spend(&ring, 26 * bound)? {
                return Ok(None);
            }
            let found = plan.get_or_insert_with(|| Plan::new(bound)).run(&ring, sigma, effort.ctl)?;
            if !found.is_one() && found != *n {
                return Ok(Some(found));
            }
        }
    }
    Ok(None)
}

/// Brent's form: mod a prime p, the walk y ↦ y² + 1 meets itself after about √p steps.
fn rho(ring: &Montgomery, effort: &mut Effort) -> Result<Option<BigInt>> {
    const BATCH: u64 = 64;
    let one = ring.residue(BigInt::one());
    let step = |y: &Residue| ring.add(&ring.mul(y, y), &one);
    let (mut y, mut mark) = (ring.add(&one, &one), one.clone());
    for batch in 1..=LONGEST_WALK / BATCH {
        if !effort.spend(ring, 3 * BATCH)? {
            break;
        }
        let mut gaps = Vec::new();
        for _ in 0..BATCH {
            y = step(&y);
            gaps.push(ring.sub(&y, &mark));
        }
        if !ring.gcd(&gaps.iter().fold(one.clone(), |product, gap| ring.mul(&product, gap))).is_one() {
            return Ok(gaps.iter().map(|gap| ring.gcd(gap)).find(|found| !found.is_one() && found != ring.n));
        }
        if batch.is_power_of_two() {
            mark = y.clone();
        }
    }
    Ok(None)
}

/// X and Z. A point and its negative are not told apart.
type Point = [Residue; 2];

/// b·y² = x³ + a·x² + x.
struct Curve<'a> {
    ring: &'a Montgomery<'a>,
    /// (a + 2)/4.
    shape: Residue,
}

impl Curve<'_> {
    fn double(&self, [x, z]: &Point) -> Point {
        let ring = self.ring;
        let [plus, minus] = [ring.add(x, z), ring.sub(x, z)].map(|c| ring.mul(&c, &c));
        let gap = ring.sub(&plus, &minus);
        [ring.mul(&plus, &minus), ring.mul(&gap, &ring.add(&minus, &ring.mul(&self.shape, &gap)))]
    }

    /// p + q, given p − q.
    fn add(&self, p: &Point, q: &Point, difference: &Point) -> Point {
        let ring = self.ring;
        let cross = |p: &Point, q: &Point| ring.mul(&ring.sub(&p[0], &p[1]), &ring.add(&q[0], &q[1]));
        let (u, v) = (cross(p, q), cross(q, p));
        let [plus, minus] = [ring.add(&u, &v), ring.sub(&u, &v)].map(|c| ring.mul(&c, &c));
        [ring.mul(&difference[1], &plus), ring.mul(&difference[0], &minus)]
    }

    /// k·p for k ≥ 1, by a ladder of two multiples that differ by p.
    fn times(&self, p: &Point, k: &BigUint, ctl: &Control) -> Result<Point> {
        let (mut low, mut high) = (p.clone(), self.double(p));
        for bit in (0..k.bits() - 1).rev() {
            ctl.poll()?;
            let sum = self.add(&low, &high, p);
            (low, high) = if k.bit(bit) { (sum, self.double(&high)) } else { (self.double(&low), sum) };
        }
        Ok(low)
    }

    /// first, first + step, first + 2·step, …, given the second.
    fn progression(&self, first: Point, second: Point, step: Point) -> impl Iterator<Item = Point> {
        let next = move |(p, q): &(Point, Point)| Some((q.clone(), self.add(q, &step, p)));
        std::iter::successors(Some((first, second)), next).map(|(p, _)| p)
    }
}

/// What all the curves of one bound share. A curve finds p if its order mod p is made of prime powers up to the
/// bound, and at most one prime within reach.
struct Plan {
    smooth: BigUint,
    /// For each multiple of the stride, from the first: the j for which it is 2j + 1 away from a prime.
    offsets: Vec<Vec<usize>>,
}

impl Plan {
    fn new(bound: u64) -> Plan {
        let (mut smooth, mut offsets) = (BigUint::one(), vec![Vec::new(); (REACH * bound / STRIDE + 1) as usize]);
        for p in primes_up_to(REACH * bound) {
            if p <= bound {
                smooth *= p.pow(bound.ilog(p));
                continue;
            }
            let nearest = (p + STRIDE / 2) / STRIDE;
            let (list, j) = (&mut offsets[nearest as usize - 1], p.abs_diff(nearest * STRIDE) as usize / 2);
            if !list.contains(&j) {
                list.push(j);
            }
        }
        Plan { smooth, offsets }
    }

    /// A divisor of n, perhaps 1 or n, from Suyama's curve for σ, whose order is a multiple of 12.
    fn run(&self, ring: &Montgomery, sigma: u64, ctl: &Control) -> Result<BigInt> {
        let (u, v) = (BigInt::from(sigma * sigma - 5), BigInt::from(4 * sigma));
        let below = big::modulo(&(u.pow(3) * &v * 16), ring.n);
        let Some(inverse) = big::inverse_mod(&below, ring.n) else { return Ok(big::gcd(&below, ring.n)) };
        let curve = Curve { ring, shape: ring.residue((&v - &u).pow(3) * (&u * 3 + &v) * inverse) };
        let q = curve.times(&[u, v].map(|c| ring.residue(c.pow(3))), &self.smooth, ctl)?;
        let found = ring.gcd(&q[1]);
        if !found.is_one() {
            return Ok(found);
        }
        // Mod p, (m ± j)·q is zero just when m·q and j·q have the same X/Z.
        let with_product = |[x, z]: Point| (ring.mul(&x, &z), x, z);
        let (twice, leap) = (curve.double(&q), curve.times(&q, &STRIDE.into(), ctl)?);
        let babies = curve.progression(q.clone(), curve.add(&twice, &q, &q), twice);
        let babies: Vec<_> = babies.take(STRIDE as usize / 4).map(with_product).collect();
        let giants = curve.progression(leap.clone(), curve.double(&leap), leap).map(with_product);
        let mut product = q[1].clone();
        for ((xz, x, z), offsets) in giants.zip(&self.offsets) {
            ctl.poll()?;
            for (baby_xz, baby_x, baby_z) in offsets.iter().map(|&j| &babies[j]) {
                let mixed = ring.mul(&ring.sub(&x, baby_x), &ring.add(&z, baby_z));
                product = ring.mul(&product, &ring.add(&ring.sub(&mixed, &xz), baby_xz));
            }
        }
        Ok(ring.gcd(&product))
    }
}
