//! Exponentials as monomials in a few indeterminates, one for each element of a Z-basis of their exponents.
//!
//! The way back is a map of rings whatever relations the basis has, so a determinant or a common factor that is found
//! here is right. A relation that the basis misses only leaves a factor unfound.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::ring::Integers;
use super::{Atom, Closed, Exponential, FORMAL, POLYNOMIALS, Power, half, monomial, scaled};
use crate::algebraic::{Generator, integer};
use crate::base::{Control, Result};
use crate::ring::{Fraction, Monomial, Poly, Quotients, Ring, Symbol};

/// With a higher power of a basis element, the polynomials would be too large to be worth it.
const MOST_DEGREE: i64 = 1000;
/// A base is tried as a power of an earlier one with these exponents.
const SMALL_POWERS: [i32; 6] = [1, -1, 2, -2, 3, 4];

pub(super) struct Lattice {
    basis: Vec<Exponential>,
    pub symbols: Vec<Symbol>,
    coordinates: FxHashMap<Symbol, Vec<i64>>,
}

/// A polynomial in the basis, times a monomial whose exponents may be negative.
pub(super) struct Laurent {
    pub polynomial: Poly,
    pub shift: Vec<i64>,
}

impl Lattice {
    /// For the exponentials among these atoms. `None` if some are too far apart.
    pub fn of(atoms: impl IntoIterator<Item = &'static Atom>, ctl: &Control) -> Result<Option<Lattice>> {
        Lattice::of_each(&mut atoms.into_iter(), ctl)
    }

    fn of_each(atoms: &mut dyn Iterator<Item = &'static Atom>, ctl: &Control) -> Result<Option<Lattice>> {
        let (mut directions, mut rows) = (Vec::new(), FxHashMap::default());
        for atom in atoms {
            if let Some(exponential) = atom.exponential().filter(|_| !rows.contains_key(&atom.symbol)) {
                ctl.poll()?;
                rows.insert(atom.symbol, along(exponential, &mut directions, ctl)?);
            }
        }
        let mut steps = vec![BigRational::zero(); directions.len()];
        for (k, q) in rows.values().flatten() {
            steps[*k] = BigRational::new(steps[*k].numer().gcd(q.numer()), steps[*k].denom().lcm(q.denom()));
        }
        let mut coordinates = FxHashMap::default();
        for (atom, row) in rows {
            let mut whole = vec![0; directions.len()];
            for (k, q) in row {
                let Some(count) = (q / &steps[k]).to_integer().to_i64().filter(|count| count.abs() <= MOST_DEGREE)
                else {
                    return Ok(None);
                };
                whole[k] += count;
            }
            coordinates.insert(atom, whole);
        }
        let element = |(direction, step): (&Exponential, &BigRational)| match direction.powers.is_empty() {
            true => scaled(&direction.exponent, step, ctl).map(Exponential::of),
            false => Exponential::combination([(direction, step.to_integer())].into_iter(), ctl),
        };
        let basis = directions.iter().zip(&steps).map(element).collect::<Result<Vec<_>>>()?;
        let symbols = (0..basis.len()).map(|k| Symbol::fresh(&format!("basis {k}"))).collect();
        Ok(Some(Lattice { basis, symbols, coordinates }))
    }

    /// No element of the basis divides the polynomial.
    pub fn lift(&self, p: &Poly) -> Laurent {
        let place = |product: &Monomial| {
            let mut sum = vec![0; self.basis.len()];
            for (row, times) in product.powers().filter_map(|(x, k)| Some((self.coordinates.get(&x)?, i64::from(k)))) {
                sum.iter_mut().zip(row).for_each(|(sum, count)| *sum += count * times);
            }
            sum
        };
        let places = Vec::from_iter(p.terms().iter().map(|(product, _)| place(product)));
        let shift =
            Vec::from_iter((0..self.basis.len()).map(|k| places.iter().map(|place| place[k]).min().unwrap_or(0)));
        let term = |((product, c), place): (&(Monomial, BigInt), &Vec<i64>)| {
            let own = (0..self.basis.len()).map(|k| (self.symbols[k], (place[k] - shift[k]) as u32)).collect();
            (product.part(|x| !self.coordinates.contains_key(&x)).times(&own), c.clone())
        };
        Laurent { polynomial: POLYNOMIALS.gather(p.terms().iter().zip(&places).map(term).collect()), shift }
    }

    /// A formal quotient.
    pub fn lift_fraction(&self, a: &Fraction, ctl: &Control) -> Result<Fraction> {
        let (top, bottom) = (self.lift(a.numerator()), self.lift(a.denominator()));
        let excess = |over: &Laurent, under: &Laurent| {
            let own = (0..self.basis.len()).map(|k| (self.symbols[k], (over.shift[k] - under.shift[k]).max(0) as u32));
            POLYNOMIALS.mul(&over.polynomial, &Poly::term(own.collect(), BigInt::one()), ctl)
        };
        FORMAL.ratio(&excess(&top, &bottom)?, &excess(&bottom, &top)?, ctl)
    }

    /// Whether element k is exp(iθ) for a θ that looks real.
    pub fn turns(&self, k: usize) -> bool {
        let im = Generator::im().symbol;
        self.basis[k].exponent.numerator().terms().iter().any(|(product, _)| product.exponent(im) == 1)
    }

    /// The formal value of p times the basis to half these exponents. Those of a power with a base are even.
    pub fn lower(&self, p: &Poly, halves: &[i64], ctl: &Control) -> Result<Fraction> {
        let halve = |element: &Exponential| scaled(&element.exponent, &half(), ctl).map(Exponential::of);
        let halved = self.basis.iter().map(halve).collect::<Result<Vec<_>>>()?;
        let term = |(product, coefficient): (Monomial, Poly)| {
            let factor = |k: usize| match 2 * i64::from(product.exponent(self.symbols[k])) + halves[k] {
                twice if twice % 2 == 0 => (&self.basis[k], BigInt::from(twice / 2)),
                twice => (&halved[k], BigInt::from(twice)),
            };
            let factors = (0..self.basis.len()).map(factor).filter(|(_, k)| !k.is_zero());
            FORMAL.mul(&Exponential::combination(factors, ctl)?.value(&Integers::new(), ctl)?, &coefficient.into(), ctl)
        };
        super::formal_sum(p.collect(|x| self.symbols.contains(&x)).into_iter().map(term), ctl)
    }

    /// The element that a formal quotient stands for.
    pub fn lower_fraction(&self, a: &Fraction, ctl: &Control) -> Result<Fraction> {
        let shared = a.denominator().monomial_content().part(|x| self.symbols.contains(&x));
        let halves = Vec::from_iter(self.symbols.iter().map(|&x| -2 * i64::from(shared.exponent(x))));
        let (top, bottom) = (self.lower(a.numerator(), &halves, ctl)?, self.lower(a.denominator(), &halves, ctl)?);
        let crossed = |a: &Fraction, b: &Fraction| POLYNOMIALS.mul(a.numerator(), b.denominator(), ctl);
        Closed.settled(&crossed(&top, &bottom)?, &crossed(&bottom, &top)?, &Integers::new(), ctl)
    }
}

/// The exponential as a product of rational powers of directions, to which it may add. A direction is one term of an
/// exponent, or one base.
fn along(
    exponential: &Exponential,
    directions: &mut Vec<Exponential>,
    ctl: &Control,
) -> Result<Vec<(usize, BigRational)>> {
    let mut place = |direction: Exponential| {
        let known = directions.iter().position(|other| *other == direction);
        known.unwrap_or_else(|| {
            directions.push(direction);
            directions.len() - 1
        })
    };
    let (top, bottom) = (exponential.exponent.numerator(), exponential.exponent.denominator());
    let content = bottom.content();
    let below = POLYNOMIALS.map_coefficients(bottom, |c| c / &content);
    let mut row = Vec::new();
    for (product, c) in top.terms() {
        let direction = Fraction::as_given(monomial(product).numerator().clone(), below.clone());
        row.push((place(Exponential::of(direction)), BigRational::new(c.clone(), content.clone())));
    }
    for power in &exponential.powers {
        row.push(match as_power_of_known(power, directions, ctl)? {
            Some((k, exponent)) => (k, BigRational::from(BigInt::from(exponent))),
            None => {
                directions.push(Exponential { exponent: integer(0), powers: vec![power.clone()] });
                (directions.len() - 1, BigRational::one())
            }
        });
    }
    Ok(row)
}

fn as_power_of_known(power: &Power, directions: &[Exponential], ctl: &Control) -> Result<Option<(usize, i32)>> {
    for (k, direction) in directions.iter().enumerate() {
        for known in direction.powers.iter().filter(|known| known.letter == power.letter) {
            for exponent in SMALL_POWERS {
                if Closed.integer_power(&known.base, &exponent.into(), ctl)? == power.base {
                    return Ok(Some((k, exponent)));
                }
            }
        }
    }
    Ok(None)
}
