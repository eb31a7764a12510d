//! Minors of polynomial matrices in few indeterminates: evaluate on a grid mod many primes, then interpolate.

use std::collections::BTreeMap;

use ndarray::Array2;
use num_bigint::BigInt;

use super::integer::limbs::{Limbs, residue};
use super::integer::{bounds, crt};
use super::kernel::{Float, Kernel, flat, shaped};
use super::modular;
use crate::base::{Control, Result, parallel};
use crate::matrix::Matrix;
use crate::ring::{Integers, Monomial, Poly, Polynomials, Symbol};

/// Interpolation along an axis is quadratic in its points.
const MOST_AXIS_POINTS: usize = 40_000;
const MOST_VALUES: usize = 1 << 25;

/// A square matrix, with enough points on each axis for any of its minors.
pub struct Grid<'a> {
    matrix: &'a Matrix<Polynomials>,
    axes: Vec<(Symbol, usize)>,
    points: usize,
    /// The monomials that occur, each with its place among them.
    monomials: BTreeMap<&'a Monomial, usize>,
    bits: f64,
}

impl<'a> Grid<'a> {
    /// `None` if `outputs` polynomials would need too many points: expansion by minors, which takes about 2ⁿ
    /// products for each term of an entry, is then the better method.
    pub fn new(a: &'a Matrix<Polynomials>, outputs: usize, ctl: &Control) -> Result<Option<Grid<'a>>> {
        let n = a.rows();
        let terms = a.entries().iter().map(Poly::len).sum::<usize>() / (n * n).max(1);
        let products = terms.max(1).saturating_mul(4 << n.min(MOST_VALUES.ilog2() as usize));
        let most = products.min(MOST_VALUES / outputs.max(1));
        let symbols: std::collections::BTreeSet<Symbol> = a.entries().iter().flat_map(Poly::symbols).collect();
        let (mut axes, mut points) = (Vec::new(), 1usize);
        for x in symbols {
            let by_rows = (0..n).map(|i| a.row(i).iter().map(|p| p.degree(x) as usize).max().unwrap_or(0));
            let by_cols = (0..n).map(|j| a.col(j).map(|p| p.degree(x) as usize).max().unwrap_or(0));
            let length = by_rows.sum::<usize>().min(by_cols.sum()) + 1;
            points = points.saturating_mul(length);
            if length > MOST_AXIS_POINTS || points > most {
                return Ok(None);
            }
            axes.push((x, length));
        }
        let mut monomials: BTreeMap<_, _> = a.entries().iter().flat_map(Poly::terms).map(|(m, _)| (m, 0)).collect();
        monomials.values_mut().enumerate().for_each(|(k, place)| *place = k);
        // On the unit torus an entry is at most its norm, and a coefficient is at most a polynomial's largest value.
        let bits = bounds::minors(&a.map(&Integers, ctl, |p| Ok(p.norm()))?, n);
        let fits = monomials.len().saturating_mul(n * n) <= MOST_VALUES / 2 && bits <= crt::MOST_BITS as f64;
        Ok(fits.then_some(Grid { matrix: a, axes, points, monomials, bits }))
    }

    pub fn det(&self, ctl: &Control) -> Result<Poly> {
        Ok(self.minors(1, ctl, |p, image| Ok(vec![modular::det(p, image, ctl)?]))?.swap_remove(0))
    }

    pub fn adjoint(&self, ctl: &Control) -> Result<Matrix<Polynomials>> {
        let n = self.matrix.rows();
        let entries =
            self.minors(n * n, ctl, |p, image| Ok(flat(&modular::det_adjoint(p, image.view(), ctl)?.1).to_vec()))?;
        Ok(Matrix::new(self.matrix.ring(), n, n, entries))
    }

    /// The point with this number. The last axis runs fastest.
    fn point(&self, mut number: usize) -> impl Iterator<Item = (Symbol, u32)> {
        self.axes.iter().rev().map(move |&(x, length)| {
            let coordinate = number % length;
            number /= length;
            (x, coordinate as u32)
        })
    }

    /// The `outputs` polynomials whose values `f` finds from the value of the matrix. Residues are taken as
    /// integers, and reduced at the end.
    fn minors(
        &self,
        outputs: usize,
        ctl: &Control,
        f: impl Fn(Float, Array2<f64>) -> Result<Vec<f64>> + Sync,
    ) -> Result<Vec<Poly>> {
        let n = self.matrix.rows();
        let mut planes = Matrix::build(&Integers, self.monomials.len(), n * n, ctl, |_, _| Ok(BigInt::ZERO))?;
        for (at, entry) in self.matrix.entries().iter().enumerate() {
            entry.terms().iter().for_each(|(monomial, c)| planes[(self.monomials[monomial], at)] = c.clone());
        }
        let planes = Limbs::new(&planes, ctl)?;
        let coefficients = crt::from_images(self.bits, self.points * outputs, ctl, |p| {
            let planes = planes.image(p);
            let at_points = parallel::map(self.points, self.points * n > 500, |number| {
                let factors: Vec<_> = self.monomials.keys().map(|monomial| -self.value(p, monomial, number)).collect();
                let mut image = vec![0.0; n * n];
                p.sub_combination(&mut image, &factors, flat(&planes), n * n);
                f(p, shaped(n, n, image))
            })?;
            let values = (0..outputs).flat_map(|k| at_points.iter().map(move |values| values[k])).collect();
            self.axes
                .iter()
                .rev()
                .try_fold(values, |values, &(_, length)| interpolate(p, values, length, ctl))
                .map(Some)
        })?;
        let polynomial = |k: usize| {
            let terms = coefficients.iter().skip(k).step_by(outputs).enumerate().filter(|(_, c)| c.bits() > 0);
            let terms = terms.map(|(number, c)| (self.point(number).collect(), c.clone()));
            ctl.poll().map(|()| self.matrix.ring().gather(terms.collect()))
        };
        parallel::map(outputs, outputs > 64, polynomial)
    }

    fn value(&self, p: Float, monomial: &Monomial, number: usize) -> f64 {
        let factor = |(x, coordinate): (Symbol, u32)| power(p, f64::from(coordinate), monomial.exponent(x));
        self.point(number).map(factor).fold(1.0, |value, factor| p.mul(value, factor))
    }
}

fn power(p: Float, mut square: f64, mut exponent: u32) -> f64 {
    let mut value = 1.0;
    while exponent > 0 {
        if exponent % 2 == 1 {
            value = p.mul(value, square);
        }
        (exponent, square) = (exponent / 2, p.mul(square, square));
    }
    value
}

/// The value mod p of a matrix over Z[x].
pub fn image(a: &Matrix<Polynomials>, p: Float, x: f64, ctl: &Control) -> Result<Array2<f64>> {
    let value = |entry: &Poly| {
        let terms = entry.terms().iter().map(|(m, c)| p.mul(residue(c, p), power(p, x, m.degree() as u32)));
        ctl.poll().map(|()| terms.fold(0.0, |sum, term| p.reduce(sum + term)))
    };
    Ok(shaped(a.rows(), a.cols(), a.entries().iter().map(value).collect::<Result<_>>()?))
}

/// Each run of `length` values, at 0, 1, 2, …, becomes the coefficients of their polynomial. The result lists
/// coefficient 0 of every run, then coefficient 1, and so on: the axis moves from last to first.
///
/// Lagrange: with M = Π(z − i), the polynomial is Σ value(i)/M′(i) · M/(z − i).
fn interpolate(p: Float, mut values: Vec<f64>, length: usize, ctl: &Control) -> Result<Vec<f64>> {
    let (mut vanishing, mut factorials) = (vec![1.0], vec![1.0]);
    for i in 0..length {
        ctl.poll()?;
        let lower = vanishing.clone();
        vanishing.insert(0, 0.0);
        p.sub_combination(&mut vanishing[..=i], &[i as f64], &lower, 0);
        factorials.push(p.mul(factorials[i], (i + 1) as f64));
    }
    let weight = |i: usize| {
        let size = p.inverse(p.mul(factorials[i], factorials[length - 1 - i])).unwrap_or(0.0);
        if (length - 1 - i) % 2 == 1 { -size } else { size }
    };
    let weights: Vec<_> = (0..length).map(weight).collect();
    values.iter_mut().zip(weights.iter().cycle()).for_each(|(value, &weight)| *value = p.mul(*value, weight));
    let (mut quotients, mut coefficients) = (vec![0.0; length], vec![0.0; values.len()]);
    for (k, row) in coefficients.chunks_mut(values.len() / length).enumerate().rev() {
        ctl.poll()?;
        // Coefficient k of each M/(z − i), by synthetic division.
        quotients.iter_mut().zip(0..).for_each(|(q, i)| *q = p.reduce(vanishing[k + 1] + f64::from(i) * *q));
        row.iter_mut().zip(values.chunks(length)).for_each(|(c, run)| *c = p.dot(&quotients, run));
    }
    Ok(coefficients)
}
