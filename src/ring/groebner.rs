//! Gröbner bases over any field, by Buchberger's method with Gebauer and Möller's criteria.

use std::cmp::Ordering;

use super::Field;
use crate::base::{Arrange, Control, Error, Result};

/// The elements that a basis may have on its way.
const MOST_ELEMENTS: usize = 2000;

/// An exponent for each unknown.
pub type Exponents = Vec<u32>;

/// The nonzero terms of a polynomial. The last leads.
pub type Terms<F> = Vec<(Exponents, <F as super::Ring>::Elem)>;

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    /// A basis then solves for early unknowns in terms of late ones.
    Lexicographic,
    /// By degree and then in reverse, which is far the cheapest.
    Degree,
}

impl Order {
    pub fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Order::Lexicographic => a.cmp(b),
            Order::Degree => {
                a.iter().sum::<u32>().cmp(&b.iter().sum()).then_with(|| b.iter().rev().cmp(a.iter().rev()))
            }
        }
    }
}

pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn lcm(a: &[u32], b: &[u32]) -> Exponents {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

fn are_coprime(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| *a == 0 || *b == 0)
}

fn lead<T>(p: &[(Exponents, T)]) -> &[u32] {
    p.last().map_or(&[], |(exponents, _)| exponents)
}

/// Monic polynomials, by which every polynomial has one remainder.
pub struct Basis<F: Field> {
    field: F,
    order: Order,
    pub elements: Vec<Terms<F>>,
    /// All that was divided by. Where they hold parameters, the basis stays one as long as none of them is zero.
    pub pivots: Vec<F::Elem>,
}

/// Two elements by their numbers, and the least multiple of their leads.
struct Pair(usize, usize, Exponents);

impl<F: Field> Basis<F> {
    /// For polynomials that are a Gröbner basis already.
    pub fn given(field: F, order: Order, polynomials: Vec<Terms<F>>, ctl: &Control) -> Result<Self> {
        let mut basis = Basis { field, order, elements: Vec::new(), pivots: Vec::new() };
        for p in polynomials {
            let monic = basis.monic(basis.sorted(p), ctl)?;
            basis.elements.push(monic);
        }
        Ok(basis)
    }

    /// The reduced basis of the ideal, rising. It is 1 alone if the polynomials have no common zero.
    pub fn of(field: F, order: Order, polynomials: Vec<Terms<F>>, ctl: &Control) -> Result<Self> {
        let mut basis = Basis { field, order, elements: Vec::new(), pivots: Vec::new() };
        let mut waiting = Vec::from_iter(polynomials.into_iter().map(|p| basis.sorted(p)));
        waiting.arrange_by(|p, q| order.compare(lead(q), lead(p)));
        let (mut all, mut pairs) = (Vec::<Terms<F>>::new(), Vec::<Pair>::new());
        // The numbers, in `all`, of the elements whose leads no later one divides.
        let mut current = Vec::new();
        loop {
            let next = match waiting.pop() {
                Some(p) => p,
                None => {
                    let Some(k) = (0..pairs.len()).min_by(|&a, &b| order.compare(&pairs[a].2, &pairs[b].2)) else {
                        break;
                    };
                    let Pair(i, j, multiple) = pairs.swap_remove(k);
                    let first = basis.less_multiple(
                        Vec::new(),
                        &basis.field.neg(&basis.field.one()),
                        &multiple,
                        &all[i],
                        ctl,
                    )?;
                    basis.less_multiple(first, &basis.field.one(), &multiple, &all[j], ctl)?
                }
            };
            let rest = basis.remainder(next, ctl)?;
            if rest.is_empty() {
                continue;
            }
            if all.len() == MOST_ELEMENTS {
                return Err(Error::limit(
                    "these equations need too large a Gröbner basis",
                    format_args!("{MOST_ELEMENTS} polynomials"),
                ));
            }
            let new = basis.monic(rest, ctl)?;
            update(&mut pairs, &current, &all, lead(&new));
            current.retain(|&k| !divides(lead(&new), lead(&all[k])));
            basis.elements.retain(|old| !divides(lead(&new), lead(old)));
            current.push(all.len());
            basis.elements.push(new.clone());
            all.push(new);
        }
        let mut rising = std::mem::take(&mut basis.elements);
        rising.arrange_by(|p, q| order.compare(lead(p), lead(q)));
        for p in rising {
            let reduced = basis.remainder(p, ctl)?;
            basis.elements.push(reduced);
        }
        Ok(basis)
    }

    pub fn sorted(&self, mut p: Terms<F>) -> Terms<F> {
        p.arrange_by(|(a, _), (b, _)| self.order.compare(a, b));
        p
    }

    fn monic(&mut self, p: Terms<F>, ctl: &Control) -> Result<Terms<F>> {
        let Some((_, c)) = p.last() else { return Ok(p) };
        let inverse = self.field.inverse(c, ctl)?;
        self.pivots.push(c.clone());
        p.into_iter().map(|(exponents, c)| Ok((exponents, self.field.mul(&c, &inverse, ctl)?))).collect()
    }

    /// p less c times the multiple of q whose lead is `top`, leaving out that lead.
    fn less_multiple(&self, p: Terms<F>, c: &F::Elem, top: &[u32], q: &Terms<F>, ctl: &Control) -> Result<Terms<F>> {
        ctl.poll()?;
        let (field, mut own, mut result) = (&self.field, p.into_iter().peekable(), Vec::new());
        for (exponents, d) in &q[..q.len() - 1] {
            let place = Vec::from_iter(exponents.iter().zip(top).zip(lead(q)).map(|((a, top), lead)| a + top - lead));
            while let Some(term) = own.next_if(|(other, _)| self.order.compare(other, &place).is_lt()) {
                result.push(term);
            }
            let product = field.mul(c, d, ctl)?;
            let sum = match own.next_if(|(other, _)| *other == place) {
                Some((_, old)) => field.sub(&old, &product, ctl)?,
                None => field.neg(&product),
            };
            result.extend((!field.is_zero(&sum)).then_some((place, sum)));
        }
        result.extend(own);
        Ok(result)
    }

    /// Of a sorted polynomial.
    pub fn remainder(&self, mut p: Terms<F>, ctl: &Control) -> Result<Terms<F>> {
        let mut rest = Vec::new();
        while let Some((top, c)) = p.pop() {
            match self.elements.iter().filter(|q| divides(lead(q), &top)).min_by_key(|q| q.len()) {
                Some(q) => p = self.less_multiple(p, &c, &top, q, ctl)?,
                None => rest.push((top, c)),
            }
        }
        rest.reverse();
        Ok(rest)
    }

    pub fn leads(&self) -> impl Iterator<Item = &[u32]> {
        self.elements.iter().map(|p| lead(p))
    }

    /// Of the common zeros in so many unknowns: the most unknowns of which no lead is made.
    pub fn dimension(&self, unknowns: usize) -> usize {
        fn most(leads: &[&[u32]], chosen: &mut Vec<bool>, unknowns: usize) -> usize {
            if chosen.len() == unknowns {
                return 0;
            }
            let mut best = 0;
            for is_chosen in [true, false] {
                chosen.push(is_chosen);
                let is_within =
                    |lead: &&[u32]| lead.iter().enumerate().all(|(k, &e)| e == 0 || chosen.get(k) == Some(&true));
                if !leads.iter().any(is_within) && best <= unknowns - chosen.len() {
                    best = best.max(usize::from(is_chosen) + most(leads, chosen, unknowns));
                }
                chosen.pop();
            }
            best
        }
        most(&Vec::from_iter(self.leads()), &mut Vec::new(), unknowns)
    }

    /// The monomials that no lead divides, from 1 on. They are a basis of the quotient. `None` if they are more than `most`.
    pub fn staircase(&self, unknowns: usize, most: usize) -> Option<Vec<Exponents>> {
        let (mut all, mut next) = (vec![vec![0; unknowns]], 0);
        while let Some(monomial) = all.get(next).cloned() {
            // Each is reached once, by raising its last unknown.
            for k in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..unknowns {
                let mut raised = monomial.clone();
                raised[k] += 1;
                all.extend((!self.leads().any(|lead| divides(lead, &raised))).then_some(raised));
            }
            next += 1;
            if all.len() > most {
                return None;
            }
        }
        Some(all)
    }
}

/// Adds the pairs of a new element, which will be the next in `all`, and drops each pair that others make needless.
fn update<T>(pairs: &mut Vec<Pair>, current: &[usize], all: &[Vec<(Exponents, T)>], new: &[u32]) {
    let with_new = |k: usize| lcm(lead(&all[k]), new);
    pairs.retain(|Pair(i, j, multiple)| {
        !divides(new, multiple) || with_new(*i) == *multiple || with_new(*j) == *multiple
    });
    let mut fresh = Vec::from_iter(current.iter().map(|&k| Pair(k, all.len(), with_new(k))));
    let is_coprime = |pair: &Pair| are_coprime(lead(&all[pair.0]), new);
    let mut kept = Vec::<Pair>::new();
    while let Some(pair) = fresh.pop() {
        if is_coprime(&pair) || !fresh.iter().chain(&kept).any(|other| divides(&other.2, &pair.2)) {
            kept.push(pair);
        }
    }
    pairs.extend(kept.into_iter().filter(|pair| !is_coprime(pair)));
}
