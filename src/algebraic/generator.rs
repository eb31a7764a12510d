//! The numbers in which all others are polynomials. Each is a symbol that no user can name.

use std::cmp::Ordering;
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError, RwLock};

use num_bigint::{BigInt, Sign};
use rustc_hash::{FxHashMap, FxHashSet};

use super::isolation::Roots;
use super::{FORMAL, NUMBERS, Relation, gathered};
use crate::base::{Arrange, Control, Result};
use crate::ring::{Field, Fraction, Monomial, Poly, Ring, Symbol};

#[derive(Debug)]
pub enum Kind {
    /// The square root of −1, or of a positive integer that is no square. That is a prime unless it was too hard to
    /// factor, and nothing rests on its being one.
    Surd(BigInt),
    /// By its number among the roots of an irreducible polynomial of degree 3 or more.
    Root(&'static Roots, usize),
    /// The principal root of an irrational number that is not negative, or one over that. The latter keeps a unit
    /// vector as short as v/√n, where 1/n would have long coefficients.
    Sqrt { radicand: Poly, is_real: bool, is_reciprocal: bool, depth: usize },
}

/// Like names, generators are never freed.
#[derive(Debug)]
pub struct Generator {
    pub symbol: Symbol,
    pub kind: Kind,
    /// Found on first use, since that of 1/√n takes the inverse of n.
    relation: OnceLock<Relation>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Surd(BigInt),
    /// The address of the shared roots, and a number.
    Root(usize, usize),
    Sqrt(Vec<(Monomial, BigInt)>, bool),
}

#[derive(Default)]
struct KnownGenerators {
    by_key: FxHashMap<Key, &'static Generator>,
    by_symbol: FxHashMap<Symbol, &'static Generator>,
}

static KNOWN: LazyLock<RwLock<KnownGenerators>> = LazyLock::new(RwLock::default);

/// The roots of a primitive irreducible polynomial, isolated once.
pub fn isolated(coefficients: &[BigInt], ctl: &Control) -> Result<&'static Roots> {
    static ISOLATED: LazyLock<Mutex<FxHashMap<&[BigInt], &Roots>>> = LazyLock::new(Mutex::default);
    let known = || ISOLATED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(roots) = known().get(coefficients) {
        return Ok(roots);
    }
    let roots: &Roots = Box::leak(Box::new(Roots::new(coefficients.to_vec(), ctl)?));
    Ok(known().entry(roots.coefficients()).or_insert(roots))
}

impl Generator {
    pub fn of(symbol: Symbol) -> Option<&'static Generator> {
        KNOWN.read().unwrap_or_else(PoisonError::into_inner).by_symbol.get(&symbol).copied()
    }

    fn interned(key: Key, kind: Kind) -> &'static Generator {
        let mut known = KNOWN.write().unwrap_or_else(PoisonError::into_inner);
        if let Some(generator) = known.by_key.get(&key) {
            return generator;
        }
        let symbol = Symbol::fresh(&format!("number {}", known.by_key.len()));
        let generator: &Generator = Box::leak(Box::new(Generator { symbol, kind, relation: OnceLock::new() }));
        known.by_key.insert(key, generator);
        known.by_symbol.insert(symbol, generator);
        generator
    }

    pub(super) fn surd(n: BigInt) -> &'static Generator {
        Generator::interned(Key::Surd(n.clone()), Kind::Surd(n))
    }

    pub fn im() -> &'static Generator {
        Generator::surd((-1).into())
    }

    pub(super) fn root(roots: &'static Roots, k: usize) -> &'static Generator {
        Generator::interned(Key::Root(std::ptr::from_ref(roots).addr(), k), Kind::Root(roots, k))
    }

    pub(super) fn sqrt(radicand: Poly, is_real: bool, is_reciprocal: bool) -> &'static Generator {
        let depth = 1 + Generator::within(&radicand).last().map_or(0, |last| last.depth());
        let key = Key::Sqrt(radicand.terms().to_vec(), is_reciprocal);
        Generator::interned(key, Kind::Sqrt { radicand, is_real, is_reciprocal, depth })
    }

    /// For 1/√n, the generator √n. For any other, itself.
    pub fn upright(&'static self) -> &'static Generator {
        match &self.kind {
            Kind::Sqrt { radicand, is_real, is_reciprocal: true, .. } => {
                Generator::sqrt(radicand.clone(), *is_real, false)
            }
            Kind::Surd(_) | Kind::Root(..) | Kind::Sqrt { .. } => self,
        }
    }

    /// That of its relation.
    pub fn degree(&self) -> u32 {
        if let Kind::Root(roots, _) = self.kind { roots.degree() as u32 } else { 2 }
    }

    /// What defines it. Beside other generators it may satisfy one of lower degree.
    pub(super) fn relation(&self, ctl: &Control) -> Result<&Relation> {
        if let Some(known) = self.relation.get() {
            return Ok(known);
        }
        let parts = match &self.kind {
            Kind::Surd(n) => vec![Poly::constant(-n), Poly::default(), Poly::one()],
            Kind::Root(roots, _) => roots.coefficients().iter().cloned().map(Poly::constant).collect(),
            Kind::Sqrt { radicand, is_reciprocal, .. } => {
                let radicand = Fraction::from(radicand.clone());
                let square = if *is_reciprocal { NUMBERS.inverse(&radicand, ctl)? } else { radicand };
                vec![FORMAL.0.neg(square.numerator()), Poly::default(), square.denominator().clone()]
            }
        };
        let polynomial = gathered(&FORMAL.0, self.symbol, (0..).zip(&parts));
        Ok(self.relation.get_or_init(|| Relation::new(&FORMAL.0, self.symbol, polynomial)))
    }

    pub fn number(&self) -> Fraction {
        Poly::indeterminate(self.symbol).into()
    }

    /// The generator that a is, if it is one.
    pub fn bare(a: &Fraction) -> Option<&'static Generator> {
        let (x, _) = a.numerator().terms().first()?.0.powers().next()?;
        Generator::of(x).filter(|generator| generator.number() == *a)
    }

    pub fn is_surd(&self) -> bool {
        matches!(self.kind, Kind::Surd(_))
    }

    pub fn is_reciprocal(&self) -> bool {
        matches!(self.kind, Kind::Sqrt { is_reciprocal: true, .. })
    }

    /// Whether both are roots of one polynomial.
    pub fn is_sibling_of(&self, other: &Generator) -> bool {
        matches!((&self.kind, &other.kind), (Kind::Root(f, _), Kind::Root(g, _)) if std::ptr::eq(*f, *g))
    }

    pub fn is_real(&self) -> bool {
        match &self.kind {
            Kind::Surd(n) => n.sign() != Sign::Minus,
            Kind::Root(roots, k) => *k < roots.real_count(),
            Kind::Sqrt { is_real, .. } => *is_real,
        }
    }

    fn depth(&self) -> usize {
        if let Kind::Sqrt { depth, .. } = self.kind { depth } else { 0 }
    }

    /// The order of a tower. A later generator is rewritten in the earlier ones, so the simplest come first.
    pub fn order(&self, other: &Generator) -> Ordering {
        match (&self.kind, &other.kind) {
            (Kind::Surd(m), Kind::Surd(n)) => m.cmp(n),
            (Kind::Root(a, j), Kind::Root(b, k)) if std::ptr::eq(*a, *b) => j.cmp(k),
            (Kind::Root(a, _), Kind::Root(b, _)) => (a.degree(), a.coefficients()).cmp(&(b.degree(), b.coefficients())),
            _ => (!self.is_surd(), self.depth(), self.symbol).cmp(&(!other.is_surd(), other.depth(), other.symbol)),
        }
    }

    /// Those that p holds, and those under their roots, in order.
    pub fn within(p: &Poly) -> Vec<&'static Generator> {
        Generator::closure(p.degrees().into_keys())
    }

    pub fn closure(symbols: impl IntoIterator<Item = Symbol>) -> Vec<&'static Generator> {
        let (mut waiting, mut seen, mut found) = (Vec::from_iter(symbols), FxHashSet::default(), Vec::new());
        while let Some(x) = waiting.pop() {
            let Some(generator) = seen.insert(x).then(|| Generator::of(x)).flatten() else { continue };
            if let Kind::Sqrt { radicand, .. } = &generator.kind {
                waiting.extend(radicand.degrees().into_keys());
            }
            found.push(generator);
        }
        found.arrange_by(|a, b| a.order(b));
        found
    }

    /// a, with the generators for which `image` gives a number replaced all at once.
    pub fn replace(
        a: &Fraction,
        image: &dyn Fn(&Generator) -> Result<Option<Fraction>>,
        ctl: &Control,
    ) -> Result<Fraction> {
        let mut images = FxHashMap::default();
        for generator in a.symbols().into_iter().filter_map(Generator::of) {
            images.extend(image(generator)?.map(|image| (generator.symbol, image)));
        }
        if images.is_empty() {
            return Ok(a.clone());
        }
        let term = |(monomial, part): (Monomial, Poly)| {
            let powers = monomial.powers().map(|(x, k)| FORMAL.pow(&images[&x], &k.into(), ctl));
            FORMAL.product(powers.chain([Ok(part.into())]), ctl)
        };
        let replaced = |p: &Poly| FORMAL.sum(p.collect(|x| images.contains_key(&x)).into_iter().map(term), ctl);
        let (top, bottom) = (replaced(a.numerator())?, replaced(a.denominator())?);
        let below = FORMAL.0.mul(top.denominator(), bottom.numerator(), ctl)?;
        NUMBERS.settled(FORMAL.0.mul(top.numerator(), bottom.denominator(), ctl)?, &below, ctl)
    }
}

impl PartialEq for Generator {
    fn eq(&self, other: &Generator) -> bool {
        self.symbol == other.symbol
    }
}
