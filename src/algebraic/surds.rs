//! Recognising a sum of square roots of rationals, so that it has one spelling however it was reached.
//!
//! A search that fails loses only that spelling. One that succeeds has proved its result.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::enclosure::{self, Enclosure, Precision, refine};
use super::generator::isolated;
use super::tower::tower;
use super::{FORMAL, Generator, Ideal, NUMBERS, Relation, integer, minpoly, norm, places, radicals, roots::by_formula};
use crate::base::{Control, Result};
use crate::factor;
use crate::ring::{
    Dense, Field, Fraction, ImageField, Modulus, Poly, Polynomials, Quotients, Rationals, Ring, Symbol, WordField, big,
};

const MOST_DEGREE: usize = 128;
const ALLOWANCE: usize = 20_000_000;

/// Whether a holds no generator but square roots of rationals.
fn is_plain(a: &Fraction) -> bool {
    !a.holds(&|x| Generator::of(x).is_some_and(|generator| !generator.is_surd()))
}

/// What it takes to look at a number in a field of this degree.
fn work(degree: usize) -> usize {
    let size = degree.min(1 << 10);
    size * size * (size + 200)
}

/// Looks at numbers until an allowance of work, a few tenths of a second, is spent.
pub struct Search {
    allowance: usize,
}

impl Default for Search {
    fn default() -> Search {
        Search { allowance: ALLOWANCE }
    }
}

impl Search {
    /// Whether `count` numbers in these generators need a search, and one could look at a fair part of them.
    pub fn is_worthwhile(held: &[&Generator], count: usize) -> bool {
        let degrees = held.iter().filter(|generator| !generator.is_surd()).map(|generator| generator.degree());
        degrees.max().is_some_and(|degree| work(degree as usize).saturating_mul(count) <= 4 * ALLOWANCE)
    }

    /// The same value, with each coefficient that is a sum of square roots of rationals written as one.
    pub fn simplest(&mut self, a: &Fraction, ctl: &Control) -> Result<Fraction> {
        if is_plain(a) {
            return Ok(a.clone());
        }
        match [self.rewritten(a.numerator(), ctl)?, self.rewritten(a.denominator(), ctl)?] {
            [None, None] => Ok(a.clone()),
            [top, bottom] => {
                let top = top.unwrap_or(a.numerator().clone().into());
                NUMBERS.div(&top, &bottom.unwrap_or(a.denominator().clone().into()), ctl)
            }
        }
    }

    /// `simplest` for a new square root of a. It can be a sum of square roots of rationals only if a is, whose field is
    /// half as large.
    pub(super) fn square_root(&mut self, root: Fraction, a: &Fraction, ctl: &Control) -> Result<Fraction> {
        if is_plain(&root) || !is_plain(&self.simplest(a, ctl)?) {
            return Ok(root);
        }
        match self.recognised(root.numerator(), ctl)? {
            Some(top) => NUMBERS.div(&top, &root.denominator().clone().into(), ctl),
            None => Ok(root),
        }
    }

    /// `None` if no coefficient changes.
    fn rewritten(&mut self, p: &Poly, ctl: &Control) -> Result<Option<Fraction>> {
        let (mut terms, mut changed) = (Vec::new(), false);
        for (monomial, number) in p.collect(|x| NUMBERS.is_letter(x)) {
            // A lone generator was looked at when it was made.
            let is_lone = number.total_degree() == 1 && number.degrees().len() == 1;
            let found = if is_lone { None } else { self.recognised(&number, ctl)? };
            changed |= found.is_some();
            terms.push(FORMAL.mul(&found.unwrap_or(number.into()), &Poly::term(monomial, BigInt::one()).into(), ctl));
        }
        changed.then(|| NUMBERS.sum(terms, ctl)).transpose()
    }

    fn recognised(&mut self, p: &Poly, ctl: &Control) -> Result<Option<Fraction>> {
        let held = Generator::within(p);
        let field = tower(&held, ctl)?;
        // An extension of odd degree holds no new square root.
        let has_room = held.iter().zip(&field.relations).any(|(g, relation)| !g.is_surd() && relation.degree % 2 == 0);
        let Some(left) = self.allowance.checked_sub(work(field.dimension())).filter(|_| has_room) else {
            return Ok(None);
        };
        self.allowance = left;
        if !splits_mod_primes(p, &field, ctl)? {
            return Ok(None);
        }
        let number = p.clone().into();
        let Some(mut all) = roots(&minpoly(&number, ctl)?, ctl)? else { return Ok(None) };
        let gap = |k: usize, precision: &mut Precision| Ok(precision.of(&all[k])?.sub(&precision.of(&number)?));
        let k = enclosure::vanishing(all.len(), 1, &gap, ctl)?[0];
        Ok(Some(all.swap_remove(k)))
    }
}

/// A test that the size of the coefficients does not slow: mod any prime, a sum of square roots has a characteristic
/// polynomial whose factors have degree 1 or 2.
fn splits_mod_primes(number: &Poly, field: &Ideal, ctl: &Control) -> Result<bool> {
    for p in places::primes().take(6) {
        let ring = Polynomials::new(Some(Modulus::new(p.into())?));
        let images =
            Vec::from_iter(field.relations.iter().map(|relation| (relation, ring.reduce(&relation.polynomial))));
        if images.iter().any(|(relation, image)| image.degree(relation.generator) < relation.degree) {
            continue;
        }
        let monic = |(relation, image): &(&Relation, Poly)| {
            let lead = image.leading_coefficient(relation.generator).norm();
            let inverse = WordField(p).inverse(&WordField(p).image(&lead), ctl)?;
            Ok(Relation::new(&ring, relation.generator, ring.scale(image, &inverse.into())))
        };
        let image = Ideal::new(ring.clone(), images.iter().map(monic).collect::<Result<_>>()?);
        let charpoly =
            Vec::from_iter(image.charpoly(&ring.reduce(number).into(), ctl)?.iter().map(|c| WordField(p).image(c)));
        if factor::mod_word(&charpoly, p, ctl)?.iter().any(|(factor, _)| factor.len() > 3) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The roots of a primitive irreducible polynomial, in order, if they are sums of square roots.
///
/// With √d₁, …, √d_k in the field of a root α, and ω_S the product of a set S of them, α = Σ Tr(α·ω_S)·ω_S/(n·ω_S²).
/// Times the leading coefficient each trace is an integer, so an enclosure finds it.
pub(super) fn roots(f: &[BigInt], ctl: &Control) -> Result<Option<Vec<Fraction>>> {
    let (n, numbers) = (f.len() - 1, Vec::from_iter(f.iter().cloned().map(integer)));
    if n <= 2 {
        return by_formula(&numbers, ctl).map(Some);
    }
    let Some(radicands) = radicands(f, ctl)? else { return Ok(None) };
    let family = isolated(f, ctl)?;
    let alphas = Vec::from_iter((0..n).map(|k| Generator::root(family, k).number()));
    // For each root, the square roots that its embedding negates.
    let (mut negated, mut products) = (vec![0usize; n], vec![integer(1)]);
    for (j, d) in radicands.into_iter().enumerate() {
        let surd = radicals::sqrt(&integer(d), ctl)?;
        let Some(half) = half(&numbers, &alphas, &surd, ctl)? else { return Ok(None) };
        half.into_iter().for_each(|k| negated[k] |= 1 << j);
        products.extend(products.iter().map(|lower| NUMBERS.mul(lower, &surd, ctl)).collect::<Result<Vec<_>>>()?);
    }
    let is_odd = |k: usize, set: usize| (negated[k] & set).count_ones() % 2 == 1;
    let term = |(set, product): (usize, &Fraction)| {
        let trace = refine(64, ctl, |precision| {
            let mut sum = Enclosure::default();
            for (k, alpha) in alphas.iter().enumerate() {
                sum = if is_odd(k, set) { sum.sub(&precision.of(alpha)?) } else { sum.add(&precision.of(alpha)?) };
            }
            let product = precision.of(product)?;
            let [low, high] = precision.mul(&sum, &product).times(&f[n]).re.ends();
            let [below, above] = [low - 1u8, high].map(|end| end >> precision.bits);
            Ok((below + 1u8 == above).then_some(above))
        })?;
        NUMBERS.div(&integer(trace), &NUMBERS.mul(product, &integer(&f[n] * n), ctl)?, ctl)
    };
    let terms = products.iter().enumerate().map(term).collect::<Result<Vec<_>>>()?;
    let root = |k| {
        NUMBERS.sum(terms.iter().enumerate().map(|(set, term)| Ok(NUMBERS.signed(is_odd(k, set), term.clone()))), ctl)
    };
    (0..n).map(root).collect::<Result<_>>().map(Some)
}

/// If a square root lies in the field of f, the roots whose embeddings give it one of its two signs. That is when
/// f(t − c·√d)·f(t + c·√d), for a c that makes it squarefree, has two factors.
fn half(f: &[Fraction], alphas: &[Fraction], surd: &Fraction, ctl: &Control) -> Result<Option<Vec<usize>>> {
    let (t, mut shift) = (Symbol::t(), surd.clone());
    loop {
        let moved =
            Dense(NUMBERS.clone()).evaluate(f, &FORMAL.sub(&Poly::indeterminate(t).into(), &shift, ctl)?, ctl)?;
        let norm = norm(moved.numerator(), ctl)?.to_list(t);
        let (_, factors) = factor::over_integers(&norm, ctl)?;
        if factors.iter().all(|(_, exponent)| *exponent == 1) {
            let [(h, _), _] = &factors[..] else { return Ok(None) };
            let h = Vec::from_iter(h.iter().cloned().map(integer));
            let value =
                |k: usize, precision: &mut Precision| precision.polynomial(&h, &FORMAL.add(&alphas[k], &shift, ctl)?);
            return enclosure::vanishing(alphas.len(), alphas.len() / 2, &value, ctl).map(Some);
        }
        shift = FORMAL.add(&shift, surd, ctl)?;
    }
}

/// The only k independent integers whose square roots could generate the field of f, of degree 2^k.
///
/// In such a field a prime splits into factors of degree 1, and then each radicand is a square mod that prime, or
/// into factors of degree 2.
fn radicands(f: &[BigInt], ctl: &Control) -> Result<Option<Vec<BigInt>>> {
    let (n, mut basis) = (f.len() - 1, None);
    if !n.is_power_of_two() || n > MOST_DEGREE {
        return Ok(None);
    }
    for field in places::primes().map(WordField).filter(|field| field.image(&f[n]) != 0).take(200 * n) {
        let factors = factor::mod_word(&Vec::from_iter(f.iter().map(|c| field.image(c))), field.0, ctl)?;
        match factors.len() {
            _ if factors.iter().any(|(_, exponent)| *exponent > 1) => continue,
            _ if factors.iter().all(|(factor, _)| factor.len() == 3) => continue,
            count if count < n => return Ok(None),
            _ => {}
        }
        let basis: &mut Vec<BigInt> = match &mut basis {
            Some(basis) => basis,
            none => none.insert(ramified(f, ctl)?),
        };
        let symbols =
            basis.iter().map(|d| field.power(&field.image(d), field.0 / 2, ctl)).collect::<Result<Vec<_>>>()?;
        if let Some(first) = symbols.iter().position(|&symbol| symbol > 1).filter(|_| !symbols.contains(&0)) {
            let other = basis.remove(first);
            let later = basis[first..].iter_mut().zip(&symbols[first + 1..]).filter(|(_, symbol)| **symbol > 1);
            later.for_each(|(d, _)| *d = &*d * &other / big::gcd(d, &other).pow(2));
        }
        if 1 << basis.len().min(16) <= n {
            return Ok(Some(basis.clone()).filter(|basis| 1 << basis.len() == n));
        }
    }
    Ok(None)
}

/// −1, and coprime numbers that hold each prime of any radicand. Mod an odd one of those f is a square, so the prime
/// divides f's lead, or all that is left of f by the square of its root as a series.
fn ramified(f: &[BigInt], ctl: &Control) -> Result<Vec<BigInt>> {
    let (n, two) = (f.len() - 1, BigRational::from(BigInt::from(2)));
    let (mut root, mut shared) = (vec![BigRational::one()], BigInt::ZERO);
    for k in 1..=n {
        let inner = (1..k).filter_map(|j| root.get(j).zip(root.get(k - j)));
        let left = Rationals.sub(&Rationals.ratio(&f[n - k], &f[n], ctl)?, &Rationals.dot(inner, ctl)?, ctl)?;
        if k <= n / 2 { root.push(Rationals.div(&left, &two, ctl)?) } else { shared = big::gcd(&shared, left.numer()) }
    }
    let bases = factor::partly((shared * &f[n] * 2u8).magnitude(), ctl)?;
    Ok([BigInt::from(-1)].into_iter().chain(bases.into_iter().map(|(base, _)| base.into())).collect())
}
