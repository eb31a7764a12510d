//! An entry as a sum of products of entries, by the definitions of the operations. The deltas are removed, and the
//! indices of the sums renamed to a normal form. The shapes have been checked before.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::form::{Expanded, require};
use crate::base::{Control, Error, Result};
use crate::proof::term::{Function, Index, Name, Size, Term};

/// A sum over no more places is written out.
const MOST_WRITTEN_OUT: usize = 4;
/// With more indices, their orders are not all tried, and equal sums may look different.
const MOST_RENAMED: usize = 6;
const MOST_PRODUCTS: usize = 20_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Fixed(usize),
    Free(Name),
    Bound(usize),
}

const ONLY: [Place; 2] = [Place::Fixed(1); 2];

/// A number times entries and deltas, summed over the bound indices.
#[derive(Clone)]
struct Summed {
    c: BigRational,
    bound: Vec<(Place, Size)>,
    /// A scalar is its only entry.
    entries: Vec<(Expanded, [Place; 2])>,
    deltas: Vec<[Place; 2]>,
}

/// The sizes of the bound indices 0, 1, …, the entries, and the deltas.
type Normal = (Vec<Size>, Vec<(Expanded, [Place; 2])>, Vec<[Place; 2]>);

struct Expander<'a> {
    /// The indices of the sums that it is inside. The last wins.
    open: Vec<(Name, Size, Place)>,
    bound: usize,
    ctl: &'a Control,
}

/// For two terms of one shape.
pub fn are_equal(left: &Term, right: &Term, ctl: &Control) -> Result<bool> {
    let difference = Term::Sum(vec![left.clone(), right.negated()]);
    let (rows, cols) = left.shape().unwrap_or((Size::Fixed(1), Size::Fixed(1)));
    // No index of a term has such a name.
    let places = |size, name| written_out(size).unwrap_or(vec![Place::Free(name)]);
    for (i, j) in
        places(rows, "any row").into_iter().flat_map(|i| places(cols, "any column").into_iter().map(move |j| (i, j)))
    {
        let mut sums = BTreeMap::<Normal, BigRational>::new();
        for product in (Expander { open: Vec::new(), bound: 0, ctl }).entry(&difference, [i, j])? {
            if let Some((normal, c)) = product.normal(ctl)? {
                *sums.entry(normal).or_insert_with(BigRational::zero) += c;
            }
        }
        if !sums.values().all(Zero::is_zero) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn written_out(size: Size) -> Option<Vec<Place>> {
    if let Size::Fixed(n @ ..=MOST_WRITTEN_OUT) = size { Some((1..=n).map(Place::Fixed).collect()) } else { None }
}

fn number(c: BigRational) -> Summed {
    Summed { c, bound: Vec::new(), entries: Vec::new(), deltas: Vec::new() }
}

fn delta(places: [Place; 2]) -> Vec<Summed> {
    vec![Summed { deltas: vec![places], ..number(BigRational::one()) }]
}

impl Expander<'_> {
    /// Each index in `at` lies within its side. A scalar takes no notice of them.
    fn entry(&mut self, term: &Term, at @ [i, j]: [Place; 2]) -> Result<Vec<Summed>> {
        self.ctl.poll()?;
        Ok(match term {
            Term::Number(c) => vec![number(c.clone())],
            Term::Size(Size::Fixed(n)) => vec![number(BigRational::from_integer((*n).into()))],
            Term::Zero(..) => Vec::new(),
            Term::Identity(_) => delta(at),
            Term::Basis(index, size) => delta([i, self.place(*index, *size)?]),
            Term::Sum(parts) => parts.iter().map(|part| self.entry(part, at)).collect::<Result<Vec<_>>>()?.concat(),
            Term::Product(factors) => self.product(factors, at)?,
            Term::Power(base, 0) => self.entry(&Term::one(base.shape()), at)?,
            Term::Power(base, k) => {
                require(*k as usize <= 2 * MOST_RENAMED)?;
                self.product(&vec![Term::clone(base); *k as usize], at)?
            }
            Term::Apply(Function::Transpose, x) => self.entry(x, [j, i])?,
            Term::Apply(Function::Trace, x) => {
                self.summed(x.shape().map_or(Size::Fixed(1), |(n, _)| n), |this, k| this.entry(x, [k, k]))?
            }
            Term::Over(name, size, body) => self.summed(*size, |this, k| {
                this.open.push((name, *size, k));
                let terms = this.entry(body, at);
                this.open.pop();
                terms
            })?,
            Term::Literal(cols, entries) => match at {
                [Place::Fixed(i), Place::Fixed(j)] => self.entry(&entries[(i - 1) * cols + j - 1], ONLY)?,
                _ => return Err(Error::new("this matrix is too large to be written out")),
            },
            _ => {
                let is_bound = |node: &&Term| matches!(node, Term::Basis(Index::Letter(k), _) if self.open.iter().any(|own| own.0 == *k));
                require(!term.nodes().iter().any(is_bound))?;
                let entry = (Expanded::of(term, self.ctl)?, if term.shape().is_some() { at } else { ONLY });
                vec![Summed { entries: vec![entry], ..number(BigRational::one()) }]
            }
        })
    }

    fn place(&self, index: Index, size: Size) -> Result<Place> {
        match index {
            Index::Fixed(k) => Ok(Place::Fixed(k)),
            Index::Letter(name) => match self.open.iter().rev().find(|own| own.0 == name) {
                Some(&(_, own, place)) => require(own == size).map(|()| place),
                None => Ok(Place::Free(name)),
            },
        }
    }

    fn summed(&mut self, size: Size, body: impl Fn(&mut Self, Place) -> Result<Vec<Summed>>) -> Result<Vec<Summed>> {
        if let Some(places) = written_out(size) {
            return Ok(places.into_iter().map(|k| body(self, k)).collect::<Result<Vec<_>>>()?.concat());
        }
        self.bound += 1;
        let k = Place::Bound(self.bound);
        let mut terms = body(self, k)?;
        terms.iter_mut().for_each(|term| term.bound.push((k, size)));
        Ok(terms)
    }

    /// (X·Y)[i, j] is the sum of X[i, k]·Y[k, j].
    fn product(&mut self, factors: &[Term], at @ [i, j]: [Place; 2]) -> Result<Vec<Summed>> {
        let Some((first, rest)) = factors.split_first() else { return Ok(vec![number(BigRational::one())]) };
        let both = |this: &mut Self, left, right| {
            let (left, right) = (this.entry(first, left)?, this.product(rest, right)?);
            require(left.len() * right.len() <= MOST_PRODUCTS)?;
            Ok(left.iter().flat_map(|a| right.iter().map(move |b| a.times(b))).collect())
        };
        match first.shape().filter(|_| rest.iter().any(|factor| factor.shape().is_some())) {
            Some((_, inner)) => self.summed(inner, |this, k| both(this, [i, k], [k, j])),
            None => both(self, at, at),
        }
    }
}

impl Summed {
    fn times(&self, other: &Summed) -> Summed {
        Summed {
            c: &self.c * &other.c,
            bound: [&self.bound[..], &other.bound].concat(),
            entries: [&self.entries[..], &other.entries].concat(),
            deltas: [&self.deltas[..], &other.deltas].concat(),
        }
    }

    fn rename(&mut self, image: impl Fn(Place) -> Place) {
        let places = self.entries.iter_mut().map(|(_, at)| at).chain(&mut self.deltas);
        places.for_each(|at| *at = at.map(&image));
    }

    /// A sum against a delta leaves one term. Beside any other delta, one of its indices may stand for the other.
    /// `None` if it is zero.
    fn without_deltas(mut self) -> Option<Summed> {
        let mut kept: Vec<[Place; 2]> = Vec::new();
        while let Some([a, b]) = self.deltas.pop() {
            let (low, high) = (a.min(b), a.max(b));
            let image = |place| if place == high { low } else { place };
            match high {
                _ if low == high => continue,
                Place::Fixed(_) => return None,
                Place::Bound(_) => self.bound.retain(|(own, _)| *own != high),
                Place::Free(_) => {
                    kept.iter_mut().for_each(|own| own[0] = image(own[0]));
                    kept.push([low, high]);
                }
            }
            self.rename(image);
        }
        kept.sort();
        Some(Summed { deltas: kept, ..self })
    }

    fn normal(self, ctl: &Control) -> Result<Option<(Normal, BigRational)>> {
        let Some(mut own) = self.without_deltas() else { return Ok(None) };
        // A sum of terms that lack its index is a multiple.
        for (k, size) in std::mem::take(&mut own.bound) {
            match size {
                _ if own.entries.iter().any(|(_, at)| at.contains(&k)) => own.bound.push((k, size)),
                Size::Fixed(n) => own.c *= BigRational::from_integer(n.into()),
                Size::Letter(_) => own.entries.push((Expanded::of(&Term::Size(size), ctl)?, ONLY)),
            }
        }
        let mut least: Option<Normal> = None;
        for order in orders(&own.bound) {
            ctl.poll()?;
            let mut renamed = own.clone();
            renamed.rename(|place| order.iter().position(|(k, _)| *k == place).map_or(place, Place::Bound));
            renamed.entries.sort();
            let normal = (order.iter().map(|(_, size)| *size).collect(), renamed.entries, renamed.deltas);
            least = least.into_iter().chain([normal]).min();
        }
        Ok(least.map(|normal| (normal, own.c)))
    }
}

fn orders<T: Clone>(all: &[T]) -> Vec<Vec<T>> {
    let Some((first, rest)) = all.split_first().filter(|_| all.len() <= MOST_RENAMED) else {
        return vec![all.to_vec()];
    };
    let inserted = |order: Vec<T>| {
        (0..=order.len()).map(move |k| [&order[..k], std::slice::from_ref(first), &order[k..]].concat())
    };
    orders(rest).into_iter().flat_map(inserted).collect()
}
