//! A term multiplied out, by the laws of sums, products, transposes and the trace. A term whose shapes do not fit is
//! refused.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::base::{Control, Error, Result};
use crate::proof::term::{Exponent, Function, Index, Name, Shape, Size, Term};

/// What these laws cannot take apart. An inverse that does not exist may be read as zero: no law here says more of it
/// than that it commutes with transposing.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Irreducible {
    Opaque { term: Term, transposed: bool },
    Size(Name),
    Inverse(Expanded),
    Adjoint(Expanded),
    Det(Expanded),
    Trace(Vec<Irreducible>),
    Raised(Expanded, Exponent),
}

/// Scalars, sorted, and then matrices in their order.
type Factors = (Vec<Irreducible>, Vec<Irreducible>);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Expanded {
    pub shape: Shape,
    terms: BTreeMap<Factors, BigRational>,
}

pub fn require(condition: bool) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::new("the derivation does not hold")) }
}

/// (X·Y)ᵀ = Yᵀ·Xᵀ, Xᵀᵀ = X, and transposing commutes with the inverse and the adjoint.
fn transposed_word(word: &[Irreducible]) -> Vec<Irreducible> {
    let transposed = |factor: &Irreducible| match factor {
        Irreducible::Opaque { term, transposed } => Irreducible::Opaque { term: term.clone(), transposed: !transposed },
        Irreducible::Inverse(x) => Irreducible::Inverse(x.transposed()),
        Irreducible::Adjoint(x) => Irreducible::Adjoint(x.transposed()),
        scalar => scalar.clone(),
    };
    word.iter().rev().map(transposed).collect()
}

impl Expanded {
    pub fn of(term: &Term, ctl: &Control) -> Result<Expanded> {
        let form = match term {
            Term::Number(c) => Expanded::collected(None, [(Factors::default(), c.clone())]),
            Term::Letter(..)
            | Term::Conjugate(..)
            | Term::Count(_)
            | Term::Basis(..)
            | Term::Over(..)
            | Term::Literal(..)
            | Term::Iterate(..) => {
                let parts = term.parts().iter().map(|part| Expanded::of(part, ctl)).collect::<Result<Vec<_>>>()?;
                require(match *term {
                    Term::Basis(Index::Fixed(k), size) => k == 1 || k > 0 && matches!(size, Size::Fixed(n) if k <= n),
                    Term::Literal(cols, _) => {
                        cols > 0 && parts.len() % cols == 0 && parts.iter().all(|part| part.shape.is_none())
                    }
                    Term::Iterate(..) => parts.iter().all(Expanded::is_square),
                    _ => true,
                })?;
                Expanded::factor(term.shape(), Irreducible::Opaque { term: term.clone(), transposed: false })
            }
            Term::Size(n) => Expanded::size(*n),
            Term::Identity(n) => Expanded::one(Some((*n, *n))),
            Term::Zero(rows, cols) => Expanded::collected(Some((*rows, *cols)), []),
            Term::Sum(parts) => {
                let parts = parts.iter().map(|part| Expanded::of(part, ctl)).collect::<Result<Vec<_>>>()?;
                let shape = parts.first().and_then(|first| first.shape);
                require(parts.iter().all(|part| part.shape == shape))?;
                Expanded::collected(shape, parts.into_iter().flat_map(|part| part.terms))
            }
            Term::Product(parts) => parts
                .iter()
                .try_fold(Expanded::one(None), |product, part| product.times(&Expanded::of(part, ctl)?, ctl))?,
            Term::Power(base, k) => Expanded::of(base, ctl)?.power(*k, ctl)?,
            Term::Raised(base, exponent) => {
                let base = Expanded::of(base, ctl)?;
                require(base.shape.is_none() && exponent.size != Size::Fixed(0))?;
                match exponent.fixed() {
                    Some(k) => base.power(k, ctl)?,
                    None => Expanded::factor(None, Irreducible::Raised(base, *exponent)),
                }
            }
            Term::Apply(function, inner) => Expanded::of(inner, ctl)?.under(*function, ctl)?,
            Term::Hole => return Err(Error::new("a hole has no value")),
        };
        require(form.shape.is_none_or(|(rows, cols)| ![rows, cols].contains(&Size::Fixed(0))))?;
        Ok(form)
    }

    /// A scalar counts as square.
    pub fn is_square(&self) -> bool {
        self.shape.is_none_or(|(rows, cols)| rows == cols)
    }

    pub fn transposed(&self) -> Expanded {
        let terms = self.terms.iter().map(|((scalars, word), c)| ((scalars.clone(), transposed_word(word)), c.clone()));
        Expanded::collected(self.shape.map(|(rows, cols)| (cols, rows)), terms)
    }

    fn collected(shape: Shape, all: impl IntoIterator<Item = (Factors, BigRational)>) -> Expanded {
        let mut terms = BTreeMap::<Factors, BigRational>::new();
        for ((mut scalars, word), c) in all {
            scalars.sort();
            *terms.entry((scalars, word)).or_insert_with(BigRational::zero) += c;
        }
        terms.retain(|_, c| !c.is_zero());
        Expanded { shape, terms }
    }

    fn one(shape: Shape) -> Expanded {
        Expanded::collected(shape, [(Factors::default(), BigRational::one())])
    }

    fn factor(shape: Shape, factor: Irreducible) -> Expanded {
        let factors = if shape.is_some() { (Vec::new(), vec![factor]) } else { (vec![factor], Vec::new()) };
        Expanded::collected(shape, [(factors, BigRational::one())])
    }

    fn size(n: Size) -> Expanded {
        match n {
            Size::Fixed(n) => Expanded::collected(None, [(Factors::default(), BigRational::from_integer(n.into()))]),
            Size::Letter(name) => Expanded::factor(None, Irreducible::Size(name)),
        }
    }

    fn times(&self, other: &Expanded, ctl: &Control) -> Result<Expanded> {
        let shape = match (self.shape, other.shape) {
            (Some((rows, left)), Some((right, cols))) => require(left == right).map(|()| Some((rows, cols)))?,
            (left, right) => left.or(right),
        };
        let mut terms = Vec::new();
        for ((scalars, word), c) in &self.terms {
            ctl.poll()?;
            for ((more, next), d) in &other.terms {
                terms.push((([&scalars[..], more].concat(), [&word[..], next].concat()), c * d));
            }
        }
        Ok(Expanded::collected(shape, terms))
    }

    fn power(&self, k: u32, ctl: &Control) -> Result<Expanded> {
        require(self.is_square())?;
        (0..k).try_fold(Expanded::one(self.shape), |power, _| power.times(self, ctl))
    }

    fn under(self, function: Function, ctl: &Control) -> Result<Expanded> {
        require(self.shape.is_some() || function == Function::Inverse)?;
        require(self.is_square() || function == Function::Transpose)?;
        Ok(match function {
            Function::Transpose => self.transposed(),
            Function::Inverse => Expanded::factor(self.shape, Irreducible::Inverse(self)),
            Function::Adjoint => Expanded::factor(self.shape, Irreducible::Adjoint(self)),
            Function::Det => Expanded::factor(None, Irreducible::Det(self)),
            Function::Trace => self.trace(ctl)?,
        })
    }

    /// The trace is linear, tr(X·Y) = tr(Y·X), tr(Xᵀ) = tr(X), and tr(I) is the size.
    fn trace(self, ctl: &Control) -> Result<Expanded> {
        let size = self.shape.map_or(Size::Fixed(1), |(rows, _)| rows);
        let mut terms = Vec::new();
        for ((scalars, word), c) in self.terms {
            let both = [transposed_word(&word), word];
            let turns = both.iter().flat_map(|word| (0..word.len()).map(move |k| [&word[k..], &word[..k]].concat()));
            let trace =
                turns.min().map_or(Expanded::size(size), |least| Expanded::factor(None, Irreducible::Trace(least)));
            terms.extend(Expanded::collected(None, [((scalars, Vec::new()), c)]).times(&trace, ctl)?.terms);
        }
        Ok(Expanded::collected(None, terms))
    }
}
