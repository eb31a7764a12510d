//! A shortest way from one term to another that takes one named law at a time, as a book on axioms does.

use std::collections::BTreeMap;

use super::term::Function::{Adjoint, Inverse, Trace, Transpose};
use super::term::Term::{self, Apply, Identity, Number, Product, Sum, Zero};
use crate::base::{Control, Result};

/// The terms that are reached from each side, and the longest of them.
const MOST_REACHED: usize = 1500;
const MOST_NODES: usize = 40;

/// A term, and the law that led to it.
pub type Line = (Term, &'static str);

pub const OF_ADJOINTS: &str = "since adj commutes with transposing";
pub const OF_INVERSES: &str = "since inverting commutes with transposing";

/// With two parts in each sum and product, bracketed from the left.
pub fn in_pairs(term: &Term) -> Term {
    let own = if term.is_opaque() { term.clone() } else { term.map(in_pairs) };
    let paired = |parts: &[Term], join: fn(Vec<Term>) -> Term| parts.iter().cloned().reduce(|a, b| join(vec![a, b]));
    match &own {
        Sum(parts) => paired(parts, Sum),
        Product(parts) => paired(parts, Product),
        _ => None,
    }
    .unwrap_or(own)
}

fn plus(x: &Term, y: &Term) -> Term {
    Sum(vec![x.clone(), y.clone()])
}

fn of_sum(x: &Term, y: &Term) -> Vec<Line> {
    let mut lines = vec![(plus(y, x), "since addition is commutative")];
    if let (Sum(_), [a, b]) = (x, x.parts()) {
        lines.push((plus(a, &plus(b, y)), "since addition is associative"));
    }
    if let (Sum(_), [a, b]) = (y, y.parts()) {
        lines.push((plus(&plus(x, a), b), "since addition is associative"));
    }
    if *y == Term::zero(y.shape()) {
        lines.push((x.clone(), "since 0 is neutral"));
    }
    if *y == x.negated() {
        lines.push((Term::zero(x.shape()), "by the law of negatives"));
    }
    if x == y {
        lines.push((Term::integer(2).times(x), "by the distributive law"));
    }
    lines
}

fn of_product(x: &Term, y: &Term) -> Vec<Line> {
    const ASSOCIATIVE: &str = "since multiplication is associative";
    let mut lines = Vec::new();
    match (x, x.parts()) {
        (Product(_), [a, b]) => lines.push((a.times(&b.times(y)), ASSOCIATIVE)),
        (Sum(_), [a, b]) => lines.push((plus(&a.times(y), &b.times(y)), "by the distributive law")),
        (Number(a), _) if let Number(b) = y => lines.push((Number(a * b), "by arithmetic")),
        _ => {}
    }
    match (y, y.parts()) {
        (Product(_), [a, b]) => lines.push((x.times(a).times(b), ASSOCIATIVE)),
        (Sum(_), [a, b]) => lines.push((plus(&x.times(a), &x.times(b)), "by the distributive law")),
        _ => {}
    }
    if x.shape().is_none() || y.shape().is_none() {
        lines.push((y.times(x), "since a scalar commutes with any factor"));
    }
    for [one, other] in [[x, y], [y, x]] {
        match one {
            Identity(_) if other.shape().is_some() => lines.push((other.clone(), "since I is neutral")),
            _ if *one == Term::integer(1) => lines.push((other.clone(), "since 1 is neutral")),
            _ if *one == Term::zero(one.shape()) => {
                lines.push((Term::zero(x.times(y).shape()), "since a factor is zero"))
            }
            _ => {}
        }
    }
    lines
}

/// By one law, applied to the whole term.
fn at_top(term: &Term) -> Vec<Line> {
    let line = match (term, term.parts()) {
        (Sum(_), [x, y]) => return of_sum(x, y),
        (Product(_), [x, y]) => return of_product(x, y),
        (Term::Power(x, 2), _) => (x.times(x), "by the definition of a square"),
        (Apply(function @ (Transpose | Trace), x), _) => {
            let linear = if *function == Trace { "since the trace is linear" } else { "since transposing is linear" };
            match (function, &**x, x.parts()) {
                (_, Sum(_), [a, b]) => (plus(&a.under(*function), &b.under(*function)), linear),
                (_, Product(_), [c, a]) if c.shape().is_none() => (c.times(&a.under(*function)), linear),
                (_, Product(_), [_, c]) if c.shape().is_none() => return Vec::new(),
                (Transpose, Product(_), [a, b]) => {
                    (b.under(Transpose).times(&a.under(Transpose)), "since transposing reverses a product")
                }
                (Transpose, Apply(Transpose, a), _) => (Term::clone(a), "since transposing twice changes nothing"),
                (Transpose, Apply(Adjoint, a), _) => (a.under(Transpose).under(Adjoint), OF_ADJOINTS),
                (Transpose, Apply(Inverse, a), _) => (a.under(Transpose).under(Inverse), OF_INVERSES),
                (Transpose, Identity(n), _) => (Identity(*n), "since I is symmetric"),
                (Transpose, Zero(rows, cols), _) => (Zero(*cols, *rows), linear),
                (Trace, Product(_), [Apply(Transpose, u), v]) if x.is_single() => {
                    (v.under(Transpose).times(u).under(Trace), "since the dot product is symmetric")
                }
                (Trace, Product(_), [a, b]) => (b.times(a).under(Trace), "since the trace is cyclic"),
                (Trace, Apply(Transpose, a), _) => (a.under(Trace), "since transposing keeps the trace"),
                (Trace, Identity(n), _) => (Term::Size(*n), "since I has ones on its diagonal"),
                _ => return Vec::new(),
            }
        }
        _ => return Vec::new(),
    };
    vec![line]
}

/// By one law, applied anywhere.
fn neighbours(term: &Term) -> Vec<Line> {
    let mut lines = at_top(term);
    for part in term.parts().iter().filter(|_| !term.is_opaque()) {
        let replaced = |new: Term| term.map(|own| if std::ptr::eq(own, part) { new.clone() } else { own.clone() });
        lines.extend(neighbours(part).into_iter().map(|(new, law)| (replaced(new), law)));
    }
    lines
}

/// The terms that one side leads to, each with the one before it.
struct Reach {
    before: BTreeMap<Term, Option<Line>>,
    newest: Vec<Term>,
}

impl Reach {
    fn way_back(&self, from: &Term) -> Vec<Line> {
        std::iter::successors(self.before[from].clone(), |(term, _)| self.before[term].clone()).collect()
    }
}

/// The lines after the first side. Both sides are `in_pairs`.
pub fn way(sides: &[Term; 2], ctl: &Control) -> Result<Option<Vec<Line>>> {
    let mut both = sides.clone().map(|side| Reach { before: [(side.clone(), None)].into(), newest: vec![side] });
    loop {
        if let Some(middle) = both[0]
            .before
            .keys()
            .filter(|term| both[1].before.contains_key(term))
            .min_by_key(|term| both.iter().map(|own| own.way_back(term).len()).sum::<usize>())
        {
            let back = both[0].way_back(middle);
            let terms = std::iter::once(middle).chain(back.iter().map(|(term, _)| term));
            let mut lines = Vec::from_iter(terms.zip(&back).map(|(term, (_, law))| (term.clone(), *law)));
            lines.reverse();
            return Ok(Some([lines, both[1].way_back(middle)].concat()));
        }
        let open = both.iter_mut().filter(|own| !own.newest.is_empty() && own.before.len() < MOST_REACHED);
        let Some(reach) = open.min_by_key(|own| own.before.len()) else { return Ok(None) };
        for term in std::mem::take(&mut reach.newest).into_iter().filter(|term| term.nodes().len() <= MOST_NODES) {
            ctl.poll()?;
            for (next, law) in neighbours(&term) {
                if reach.before.len() < MOST_REACHED && !reach.before.contains_key(&next) {
                    reach.before.insert(next.clone(), Some((term.clone(), law)));
                    reach.newest.push(next);
                }
            }
        }
    }
}
