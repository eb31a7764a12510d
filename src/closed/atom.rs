//! The symbols in which closed forms are polynomials.

use std::collections::BTreeSet;
use std::sync::{LazyLock, PoisonError, RwLock};

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::{Exponential, letters, symbol};
use crate::ring::{Fraction, Monomial, Poly, Symbol};

#[derive(Clone, Debug)]
pub enum Form {
    /// Two atoms of this form never differ by a constant factor, unless both are constants.
    Exp(Exponential),
    /// Of a positive constant.
    Log(Fraction),
    /// `acos`, `asin` or `atan` of a real constant, between 0 and π. `unit` is exp(i·angle).
    Angle { function: &'static str, argument: Fraction, unit: Fraction },
    /// The principal square root of what is not known to be a square. A real constant under it is positive.
    Root(Fraction),
    /// The principal nth root of an algebraic number that is not negative or 0, kept out of the fields of the others.
    Radical(Fraction, u32),
    /// 1 where the letter is this integer, and 0 at any other.
    Delta(Symbol, BigInt),
    /// `real`, `imag`, `abs` or `arg` of an algebraic number. It serves in printing, and no value holds it.
    Part(&'static str, Fraction),
}

/// Like names, atoms are never freed.
#[derive(Debug)]
pub struct Atom {
    pub symbol: Symbol,
    pub form: Form,
    /// Those that it depends on.
    pub letters: BTreeSet<Symbol>,
    /// One more than that of any atom inside it.
    pub depth: usize,
}

/// A form as it is written: its kind, and the polynomials in it.
pub(super) type Key = (&'static str, Vec<Vec<(Monomial, BigInt)>>);

#[derive(Default)]
struct KnownAtoms {
    by_key: FxHashMap<Key, &'static Atom>,
    by_symbol: FxHashMap<Symbol, &'static Atom>,
}

static KNOWN: LazyLock<RwLock<KnownAtoms>> = LazyLock::new(RwLock::default);

impl Form {
    /// What it is made of.
    pub fn parts(&self) -> Vec<Fraction> {
        match self {
            Form::Exp(Exponential { exponent, powers }) => {
                let powers = powers.iter().flat_map(|power| [symbol(power.letter), power.base.clone()]);
                std::iter::once(exponent.clone()).chain(powers).collect()
            }
            Form::Log(a) | Form::Angle { argument: a, .. } | Form::Root(a) | Form::Part(_, a) => vec![a.clone()],
            Form::Radical(a, n) => vec![a.clone(), Poly::constant((*n).into()).into()],
            Form::Delta(n, k) => vec![symbol(*n), Poly::constant(k.clone()).into()],
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Form::Exp(_) => "exp",
            Form::Log(_) => "log",
            Form::Root(_) => "sqrt",
            Form::Radical(..) => "radical",
            Form::Delta(..) => "delta",
            Form::Angle { function, .. } | Form::Part(function, _) => function,
        }
    }

    pub(super) fn key(&self) -> Key {
        let terms = |a: &Fraction| [a.numerator(), a.denominator()].map(|p| p.terms().to_vec());
        (self.name(), self.parts().iter().flat_map(terms).collect())
    }
}

impl Atom {
    pub fn of(symbol: Symbol) -> Option<&'static Atom> {
        KNOWN.read().unwrap_or_else(PoisonError::into_inner).by_symbol.get(&symbol).copied()
    }

    pub(super) fn interned(form: Form) -> &'static Atom {
        let (key, parts) = (form.key(), form.parts());
        let letters = parts.iter().flat_map(letters).collect();
        let depth = 1 + parts.iter().flat_map(Atom::within).map(|atom| atom.depth).max().unwrap_or(0);
        let mut known = KNOWN.write().unwrap_or_else(PoisonError::into_inner);
        if let Some(atom) = known.by_key.get(&key) {
            return atom;
        }
        let symbol = Symbol::fresh(&format!("form {}", known.by_key.len()));
        let atom: &Atom = Box::leak(Box::new(Atom { symbol, form, letters, depth }));
        known.by_key.insert(key, atom);
        known.by_symbol.insert(symbol, atom);
        atom
    }

    pub fn value(&self) -> Fraction {
        symbol(self.symbol)
    }

    /// Those that a holds, and not those inside them.
    pub fn within(a: &Fraction) -> Vec<&'static Atom> {
        a.symbols().into_iter().filter_map(Atom::of).collect()
    }

    pub(super) fn among(p: &Poly) -> Vec<&'static Atom> {
        p.symbols().into_iter().filter_map(Atom::of).collect()
    }

    /// Every symbol of a, at any depth.
    pub fn all_symbols(a: &Fraction) -> BTreeSet<Symbol> {
        let (mut found, mut waiting) = (BTreeSet::new(), Vec::from_iter(a.symbols()));
        while let Some(x) = waiting.pop() {
            if let Some(atom) = found.insert(x).then(|| Atom::of(x)).flatten() {
                waiting.extend(atom.form.parts().iter().flat_map(Fraction::symbols));
            }
        }
        found
    }

    /// The atom that a is, if it is one.
    pub fn bare(a: &Fraction) -> Option<&'static Atom> {
        Atom::within(a).pop().filter(|atom| atom.value() == *a)
    }

    pub fn exponential(&self) -> Option<&Exponential> {
        if let Form::Exp(exponential) = &self.form { Some(exponential) } else { None }
    }

    pub fn radicand(&self) -> Option<&Fraction> {
        if let Form::Root(radicand) = &self.form { Some(radicand) } else { None }
    }

    /// Its power that is no atom of its own, and the exponent.
    pub(super) fn as_root(&self) -> Option<(&Fraction, u32)> {
        if let Form::Radical(a, n) = &self.form { Some((a, *n)) } else { Some((self.radicand()?, 2)) }
    }

    /// The letters that it takes to be integers.
    pub fn integers(&self) -> Vec<Symbol> {
        match &self.form {
            Form::Exp(exponential) => exponential.integers().collect(),
            Form::Delta(n, _) => vec![*n],
            Form::Log(_) | Form::Angle { .. } | Form::Root(_) | Form::Radical(..) | Form::Part(..) => Vec::new(),
        }
    }
}

pub(super) fn is_exponential(x: Symbol) -> bool {
    Atom::of(x).is_some_and(|atom| atom.exponential().is_some())
}
