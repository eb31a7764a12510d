//! What holds of one root of an irreducible polynomial, written in that root, holds of the others.

use rustc_hash::FxHashMap;

use super::tower::tower;
use super::{FORMAL, Generator, Kind};
use crate::base::{Control, Result};
use crate::ring::{Fraction, GcdDomain, Monomial, Poly, Quotients, Ring, Symbol};

/// The map of fields that takes one root to another. It only renames generators, and keeps a number reduced.
pub struct Conjugation(FxHashMap<Symbol, Symbol>);

impl Conjugation {
    pub fn new(from: &Generator, to: &Generator) -> Conjugation {
        Conjugation(FxHashMap::from_iter([(from.symbol, to.symbol)]))
    }

    /// Also takes each of these square roots to that of its radicand's image, which must be positive too.
    pub fn with_square_roots(mut self, all: &[&Generator]) -> Conjugation {
        for generator in all {
            if let Kind::Sqrt { radicand, is_reciprocal, .. } = &generator.kind {
                let image = Generator::sqrt(self.renamed(radicand), true, *is_reciprocal);
                self.0.insert(generator.symbol, image.symbol);
            }
        }
        self
    }

    fn renamed(&self, p: &Poly) -> Poly {
        let name = |x: Symbol| self.0.get(&x).copied().unwrap_or(x);
        let renamed = |monomial: &Monomial| Monomial::from_iter(monomial.powers().map(|(x, k)| (name(x), k)));
        FORMAL.0.gather(p.terms().iter().map(|(monomial, c)| (renamed(monomial), c.clone())).collect())
    }

    /// For an a whose denominator holds no generator.
    pub fn image(&self, a: &Fraction) -> Fraction {
        Fraction::as_given(self.renamed(a.numerator()), a.denominator().clone())
    }
}

/// The degree of a root over the field of some square roots of rationals.
pub fn degree_over(root: &Generator, surds: &[&'static Generator], ctl: &Control) -> Result<usize> {
    let symbols = surds.iter().map(|surd| surd.symbol).chain([root.symbol]);
    Ok(tower(&Generator::closure(symbols), ctl)?.dimension() / tower(surds, ctl)?.dimension())
}

/// Whether these are `root` and square roots of rationals.
pub fn lie_beside(root: &Generator, held: &[&Generator]) -> bool {
    held.iter().all(|&generator| generator == root || generator.is_surd())
}

/// The real square root, of a number that lies beside `root`, of which a is a rational multiple, if there is one.
pub fn square_root_in(a: &Fraction, root: &Generator) -> Option<&'static Generator> {
    let [(monomial, _)] = a.numerator().terms() else { return None };
    let generator = Generator::bare(&Poly::term(monomial.clone(), 1.into()).into())?;
    let Kind::Sqrt { radicand, is_real: true, .. } = &generator.kind else { return None };
    lie_beside(root, &Generator::within(radicand)).then_some(generator)
}

/// Whether each of these square roots doubles the field of the `others` and of the radicands. Then their product with
/// a number of that field is reduced as it stands, and a conjugation may give each of them either sign.
pub fn are_independent(square_roots: &[&'static Generator], others: &[&Generator], ctl: &Control) -> Result<bool> {
    let upright = square_roots.iter().map(|generator| generator.upright());
    let all = Generator::closure(upright.map(|root| root.symbol).chain(others.iter().map(|other| other.symbol)));
    let below = Vec::from_iter(all.iter().copied().filter(|generator| !matches!(generator.kind, Kind::Sqrt { .. })));
    Ok(tower(&all, ctl)?.dimension() == tower(&below, ctl)?.dimension() << square_roots.len())
}

/// a over a root of f, for an a in its field. With a = p/d, the polynomial f(0)·p − p(0)·f has no constant term.
pub fn over_root(a: &Fraction, root: &Generator, ctl: &Control) -> Result<Fraction> {
    let (ring, f) = (&FORMAL.0, &root.relation(ctl)?.polynomial);
    let [at_zero, f_at_zero] = [a.numerator(), f].map(|p| p.to_list(root.symbol).swap_remove(0));
    let multiple = ring.sub(&ring.scale(a.numerator(), &f_at_zero), &ring.scale(f, &at_zero), ctl)?;
    let top = ring.div_exact(&multiple, &Poly::indeterminate(root.symbol), ctl)?;
    FORMAL.ratio(&top, &ring.scale(a.denominator(), &f_at_zero), ctl)
}
