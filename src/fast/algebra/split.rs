//! Determinants over a ring of algebraic integers, by the primes mod which it splits into copies of Z/p.
//!
//! Mod such a prime a matrix is just d matrices of residues. Each function gives `None` if there are too few such
//! primes: the ring has nilpotents, or a large Galois group.

use fastrand::Rng;
use ndarray::Array2;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Algebra;
use crate::base::{Control, Result};
use crate::fast::integer::limbs::Limbs;
use crate::fast::integer::{bounds, crt};
use crate::fast::kernel::{Float, Kernel, flat, shaped};
use crate::fast::{Methods, modular};
use crate::matrix::Matrix;
use crate::ring::Integers;

type Ints = Matrix<Integers>;
type Order = Algebra<Integers>;
/// A prime that splits the ring, and the idempotents mod it.
type Splitting = (u64, Array2<f64>);

/// The ring mod p.
struct Image {
    p: Float,
    table: Array2<f64>,
}

impl Image {
    fn mul(&self, a: &[f64], b: &[f64]) -> Vec<f64> {
        let (mut times_a, mut product) = (vec![0.0; self.table.ncols()], vec![0.0; a.len()]);
        self.p.sub_combination(&mut times_a, a, flat(&self.table), self.table.ncols());
        self.p.sub_combination(&mut product, b, &times_a, a.len());
        product
    }

    /// If the ring splits, the 1 of each copy of Z/p, as rows. They prove it: a ring of dimension d with d nonzero
    /// orthogonal idempotents is nothing else.
    ///
    /// There, the (p − 1)/2th power of a unit is ±1 in each copy, which parts the copies at random.
    fn idempotents(&self, rng: &mut Rng) -> Option<Array2<f64>> {
        let (p, d, exponent) = (self.p, self.table.nrows(), self.p.modulus() / 2);
        let one = Vec::from_iter((0..d).map(|k| f64::from(k == 0)));
        let same = |a: &[f64], b: &[f64]| a.iter().zip(b).all(|(a, b)| p.reduce(a - b) == 0.0);
        let mut parts = vec![one.clone()];
        for _ in 0..40 {
            let x = Vec::from_iter((0..d).map(|_| p.elem(rng.u64(..p.modulus()))));
            let signs = (0..exponent.ilog2()).rev().fold(x.clone(), |power, bit| {
                let square = self.mul(&power, &power);
                if exponent >> bit & 1 == 1 { self.mul(&square, &x) } else { square }
            });
            if !same(&self.mul(&signs, &signs), &one) {
                return None;
            }
            let halves = |part: &Vec<f64>| {
                let (signed, half) = (self.mul(part, &signs), p.elem(exponent + 1));
                let mean = |sign: f64| part.iter().zip(&signed).map(|(a, b)| p.mul(a + sign * b, half)).collect();
                [1.0, -1.0].map(mean)
            };
            parts = parts.iter().flat_map(halves).filter(|part: &Vec<f64>| part.iter().any(|&a| a != 0.0)).collect();
            if parts.len() == d {
                return Some(shaped(d, d, parts.concat()));
            }
        }
        None
    }
}

/// By falling primes, which multiply to more than 2^bits. The search ends if it takes over `patience` primes for each
/// one found.
fn splittings(ring: &Order, bits: f64, patience: usize, ctl: &Control) -> Result<Option<Vec<Splitting>>> {
    let (table, rng, mut found) = (Limbs::new(&ring.0, ctl)?, &mut Rng::with_seed(7), Vec::new());
    for (tried, prime) in crt::primes().enumerate() {
        ctl.poll()?;
        if tried > patience * (found.len() + 4) {
            break;
        }
        let p = Float::new(prime);
        found.extend(Image { p, table: table.image(p) }.idempotents(rng).map(|parts| (prime, parts)));
        if 23.0 * found.len() as f64 > bits {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// Bounds that hold in every embedding of the ring in the complex numbers.
struct Sizes {
    /// For each basis element, in units of 2^−`SCALE`.
    basis: Vec<BigInt>,
    /// The bits by which a coordinate of an element can pass the element's size.
    slack: f64,
}

const SCALE: u32 = 8;

impl Sizes {
    /// `None` if the ring has nilpotents, which no embedding sees.
    fn new(ring: &Order, ctl: &Control) -> Result<Option<Sizes>> {
        const POWER: u32 = 8;
        let d = ring.degree();
        let times = Vec::from_iter((0..d).map(|k| Matrix::new(&Integers, d, d, ring.0.row(k).to_vec())));
        // The images of b are the eigenvalues of multiplication by b, and no eigenvalue passes a sum along a row.
        let radius = |m: &Ints| {
            let power = m.pow(&POWER.into(), Integers::matrix_product, ctl)?;
            let sums = (0..d).map(|i| power.row(i).iter().map(Signed::abs).sum::<BigInt>());
            let most = sums.max().unwrap_or_default() << (SCALE * POWER);
            let root = most.nth_root(POWER);
            Ok(&root + u8::from(root.pow(POWER) < most))
        };
        let basis: Vec<_> = times.iter().map(radius).collect::<Result<_>>()?;
        // The coordinates of x solve an integer system: the traces of the bₖ·bₗ on the left, of the x·bₖ on the right.
        let traces = Matrix::build(&Integers, d, 1, ctl, |k, _| times[k].trace(ctl))?;
        let form = Matrix::new(&Integers, d, d, ring.by_entries(&ring.0).mul(&traces, ctl)?.entries().to_vec());
        let widest = bounds::widest(&basis) - u64::from(SCALE);
        let slack = bounds::minors(&form, d - 1) + 2.0 * (d as f64).log2() + widest as f64;
        Ok((!Integers::det(&form, ctl)?.is_zero()).then_some(Sizes { basis, slack }))
    }

    fn of(&self, a: &Ints, ctl: &Control) -> Result<Ints> {
        let d = self.basis.len();
        Matrix::build(&Integers, a.rows(), a.cols() / d, ctl, |i, j| {
            let sum: BigInt = a.row(i)[j * d..].iter().zip(&self.basis).map(|(c, size)| c.abs() * size).sum();
            Ok((sum + ((1 << SCALE) - 1)) >> SCALE)
        })
    }
}

/// The coordinates of `count` polynomials in the entries of a square A. `values` finds them for a matrix of residues,
/// and `bound` gives their bits from the sizes of complex entries.
fn rebuilt(
    ring: &Order,
    a: &Ints,
    count: usize,
    bound: &dyn Fn(&Ints) -> f64,
    values: &(dyn Fn(Float, Array2<f64>) -> Result<Vec<f64>> + Sync),
    ctl: &Control,
) -> Result<Option<Vec<BigInt>>> {
    let (n, d) = (a.rows(), ring.degree());
    let Some(sizes) = Sizes::new(ring, ctl)? else { return Ok(None) };
    let (bits, patience) = (bound(&sizes.of(a, ctl)?) + sizes.slack, (2 * d + n.saturating_pow(3) / 16).min(1000));
    let found = if bits < crt::MOST_BITS as f64 { splittings(ring, bits + 3.0, patience, ctl)? } else { None };
    let Some(found) = found else { return Ok(None) };
    let planes = ring.by_entries(a).transpose();
    let limbs = Limbs::new(&planes, ctl)?;
    let image = |p: Float| {
        let idempotents = &found[found.partition_point(|&(prime, _)| prime > p.modulus())].1;
        // Column h of the inverse holds the image of each basis element in copy h.
        let Some(images) = modular::with_identity(p, idempotents.view(), ctl)?.solution(ctl)? else { return Ok(None) };
        let (planes, mut results) = (limbs.image(p), Vec::new());
        for copy in images.columns() {
            let mut entries = vec![0.0; n * n];
            p.sub_combination(&mut entries, &Vec::from_iter(copy.iter().map(|a| -a)), flat(&planes), n * n);
            results.extend(values(p, shaped(n, n, entries))?);
        }
        let by_copies = Array2::from_shape_fn((count, d), |(k, h)| results[h * count + k]);
        Ok(Some(flat(&modular::product(p, by_copies, idempotents.view(), ctl)?).to_vec()))
    };
    Ok(Some(crt::with_primes(&mut found.iter().map(|&(prime, _)| prime), bits, count * d, ctl, &image)?.0))
}

/// The coordinates of the determinant.
pub fn det(ring: &Order, a: &Ints, ctl: &Control) -> Result<Option<Vec<BigInt>>> {
    rebuilt(ring, a, 1, &|sizes| bounds::minors(sizes, a.rows()), &|p, a| Ok(vec![modular::det(p, a, ctl)?]), ctl)
}

pub fn adjoint(ring: &Order, a: &Ints, ctl: &Control) -> Result<Option<Ints>> {
    let (n, values) = (a.rows(), |p, a: Array2<f64>| Ok(flat(&modular::det_adjoint(p, a.view(), ctl)?.1).to_vec()));
    let entries = rebuilt(ring, a, n * n, &|sizes| bounds::minors(sizes, n), &values, ctl)?;
    Ok(entries.map(|entries| Matrix::new(&Integers, n, a.cols(), entries)))
}

/// The coordinates of each coefficient of det(tI − A), from tⁿ down.
pub fn charpoly(ring: &Order, a: &Ints, ctl: &Control) -> Result<Option<Vec<BigInt>>> {
    rebuilt(ring, a, a.rows() + 1, &bounds::charpoly, &|p, a| modular::charpoly(p, &a, ctl), ctl)
}
