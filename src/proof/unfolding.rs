//! The lines of a proof by entries: each side is unfolded by the definitions, one layer at a time.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::named_laws::Line;
use super::term::Function::{Trace, Transpose};
use super::term::{Index, Name, Size, Term};

const INDICES: [Name; 14] = ["i", "j", "k", "l", "r", "s", "t", "p", "q", "h", "g", "f", "d", "b"];
const FIRST: Index = Index::Fixed(1);
const MOST_LINES: usize = 10;

struct Unfolder {
    taken: RefCell<BTreeSet<Name>>,
    /// The definition that the line under way uses.
    used: RefCell<Option<&'static str>>,
}

fn names(term: &Term) -> Vec<Name> {
    let sizes = |node: &Term| node.shape().map_or(Vec::new(), |(rows, cols)| vec![rows, cols]);
    let name = |node: &Term| match *node {
        Term::Letter(name, _) | Term::Conjugate(name, _) | Term::Count(name) | Term::Iterate(_, name) => Some(name),
        Term::Over(name, ..) | Term::Basis(Index::Letter(name), _) | Term::Size(Size::Letter(name)) => Some(name),
        _ => None,
    };
    let letter = |size| if let Size::Letter(name) = size { Some(name) } else { None };
    term.nodes().into_iter().flat_map(|node| sizes(node).into_iter().filter_map(letter).chain(name(node))).collect()
}

impl Unfolder {
    fn fresh(&self) -> Name {
        let free = INDICES.into_iter().find(|name| !self.taken.borrow().contains(name)).unwrap_or("z");
        self.taken.borrow_mut().insert(free);
        free
    }

    fn summed(&self, size: Size, body: impl Fn(Index) -> Term) -> Term {
        if size == Size::Fixed(1) {
            return body(FIRST);
        }
        let k = self.fresh();
        Term::Over(k, size, body(Index::Letter(k)).into())
    }

    /// `unfolded`, if this line may use that definition.
    fn by(&self, definition: &'static str, unfolded: impl FnOnce() -> Term) -> Option<Term> {
        let is_allowed = *self.used.borrow_mut().get_or_insert(definition) == definition;
        is_allowed.then(unfolded)
    }

    fn entry(&self, x: &Term, at @ [i, j]: [Index; 2]) -> Option<Term> {
        let (inner, picked) = x.picked();
        match x {
            Term::Product(_) if picked != [None; 2] && !inner.is_empty() => self.by("rows and columns", || {
                Term::product(inner.to_vec()).entry([picked[0].unwrap_or(i), picked[1].unwrap_or(j)])
            }),
            Term::Sum(parts) => self.by("a sum", || Term::Sum(parts.iter().map(|part| part.entry(at)).collect())),
            Term::Over(k, n, body) => self.by("a sum", || Term::Over(k, *n, body.entry(at).into())),
            Term::Zero(..) => self.by("the zero matrix", || Term::integer(0)),
            Term::Apply(Transpose, x) => self.by("the transpose", || x.entry([j, i])),
            Term::Power(x, k @ 2..) => self.entry(&Term::Product(vec![Term::clone(x); *k as usize]), at),
            Term::Product(factors) => {
                let (scalars, matrices): (Vec<_>, Vec<_>) =
                    factors.iter().cloned().partition(|own| own.shape().is_none());
                let (last, others) = matrices.split_last()?;
                if !scalars.is_empty() || others.is_empty() {
                    return self.by("a multiple", || {
                        Term::product([scalars, vec![Term::product(matrices.clone()).entry(at)]].concat())
                    });
                }
                let (left, inner) = (Term::product(others.to_vec()), last.shape()?.0);
                self.by("a product", || self.summed(inner, |k| left.entry([i, k]).times(&last.entry([k, j]))))
            }
            _ => None,
        }
    }

    /// With its outermost entries and traces unfolded, as far as one definition does that.
    fn layer(&self, term: &Term) -> Term {
        let Term::Apply(Trace, x) = term else {
            let is_arithmetic = matches!(term, Term::Sum(_) | Term::Product(_) | Term::Power(..) | Term::Over(..));
            return if is_arithmetic { term.map(|part| self.layer(part)) } else { term.clone() };
        };
        let unfolded = match (x.shape(), x.picked()) {
            (Some((n, _)), _) if !x.is_single() => self.by("the trace", || self.summed(n, |k| x.entry([k, k]))),
            (_, ([], _)) => None,
            (_, (inner, [i, j])) => {
                self.entry(&Term::product(inner.to_vec()), [i.unwrap_or(FIRST), j.unwrap_or(FIRST)])
            }
        };
        unfolded.unwrap_or_else(|| term.clone())
    }

    /// Each line, with the definition that leads to the next.
    fn lines(&self, mut term: Term) -> (Vec<Line>, Term) {
        let mut lines = Vec::new();
        loop {
            let next = self.layer(&term);
            match self.used.take().filter(|_| lines.len() < MOST_LINES) {
                Some(definition) => lines.push((std::mem::replace(&mut term, next), definition)),
                None => return (lines, term),
            }
        }
    }
}

/// Why two sums of products of entries are equal.
fn arithmetic(both: [&Term; 2]) -> &'static str {
    let nodes = Vec::from_iter(both.into_iter().flat_map(Term::nodes));
    let is_delta =
        |node: &&Term| matches!(node, Term::Apply(Trace, x) if matches!(x.picked().0, [] | [Term::Identity(_)]));
    let has_sum = |node: &Term| node.nodes().iter().any(|own| matches!(own, Term::Over(..)));
    let is_double = |node: &&Term| matches!(node, Term::Over(_, _, body) if has_sum(body));
    match (nodes.iter().any(is_delta), nodes.iter().any(is_double)) {
        (true, _) => "since δ is 1 for equal indices, and otherwise 0",
        (_, true) => "by the ring axioms, summing in the other order",
        _ => "by the ring axioms",
    }
}

/// The entry that is compared, if the sides are matrices; its first line; and each other with its reason.
pub fn lines(sides: &[Term; 2]) -> (Vec<Name>, Term, Vec<(Term, String)>) {
    let unfolder = Unfolder { taken: RefCell::new(sides.iter().flat_map(names).collect()), used: RefCell::new(None) };
    let sizes = sides[0].shape().map_or([Size::Fixed(1); 2], <[_; 2]>::from);
    let letters = sizes.map(|size| (size != Size::Fixed(1)).then(|| unfolder.fresh()));
    let at = letters.map(|letter| letter.map_or(FIRST, Index::Letter));
    let taken = unfolder.taken.borrow().clone();
    let [(down, left), (up, right)] = sides.clone().map(|side| {
        unfolder.taken.replace(taken.clone());
        unfolder.lines(if side.shape().is_some() { side.entry(at) } else { side })
    });
    let defined = |definition: &str| format!("by the definition of {definition}");
    let terms = Vec::from_iter(down.iter().map(|(term, _)| term.clone()).chain([left.clone()]));
    let mut lines =
        Vec::from_iter(terms[1..].iter().cloned().zip(down.iter().map(|(_, definition)| defined(definition))));
    if left != right || lines.is_empty() && up.is_empty() {
        lines.push((right.clone(), arithmetic([&left, &right]).into()));
    }
    lines.extend(up.into_iter().rev().map(|(term, definition)| (term, defined(definition))));
    (letters.into_iter().flatten().collect(), terms[0].clone(), lines)
}
