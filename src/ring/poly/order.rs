//! The order in which terms print.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Monomial, Poly, Polynomials, Term};
use crate::base::Arrange;
use crate::ring::Symbol;

impl Poly {
    /// The first `most` terms as printed: by falling degree in t..z and the Greek letters, then by falling total
    /// degree, then in dictionary order.
    pub fn printed_terms(&self, most: usize) -> Vec<&Term> {
        if self.len() < 2 {
            return self.terms().iter().collect();
        }
        let mut symbols: Vec<_> = self.degrees().into_keys().collect();
        symbols.arrange_by(Symbol::cmp_names);
        let places: FxHashMap<_, _> = symbols.iter().zip(0u32..).map(|(&x, place)| (x, (place, x.is_main()))).collect();
        let key = |(monomial, _): &Term| {
            let main: u64 = monomial.powers().filter(|(x, _)| places[x].1).map(|(_, k)| u64::from(k)).sum();
            let mut word: SmallVec<[_; 4]> = monomial.powers().map(|(x, k)| (places[&x].0, Reverse(k))).collect();
            word.arrange();
            (Reverse(main), Reverse(monomial.degree()), word)
        };
        let mut keyed: Vec<_> = self.terms().iter().map(|term| (key(term), term)).collect();
        if most < keyed.len() {
            keyed.select_nth_unstable_by(most, |a, b| a.0.cmp(&b.0));
            keyed.truncate(most);
        }
        keyed.arrange_by(|a, b| a.0.cmp(&b.0));
        keyed.into_iter().map(|(_, term)| term).collect()
    }
}

impl Monomial {
    /// The first `most` of some distinct monomials, as a polynomial with them would be printed.
    pub fn as_printed<'a>(monomials: impl IntoIterator<Item = &'a Monomial>, most: usize) -> Vec<Monomial> {
        let sum =
            Polynomials::OVER_Z.gather(monomials.into_iter().map(|monomial| (monomial.clone(), 1.into())).collect());
        sum.printed_terms(most).into_iter().map(|(monomial, _)| monomial.clone()).collect()
    }
}
