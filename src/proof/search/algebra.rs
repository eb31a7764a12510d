//! The atoms of one search, its allowance of work, and the way between terms and polynomials.

use std::cell::Cell;
use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::One;

use super::polynomial::{AtomId, Polynomial, Product};
use super::writing::transposes_inside;
use crate::base::{Control, Error};
use crate::proof::term::{Exponent, Function, Name, Shape, Size, Term};

/// Why a search ended early.
pub enum Halt {
    Spent,
    Failed(Error),
}

pub type Work<T> = Result<T, Halt>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    /// A letter, or what is left whole as one is.
    Opaque(Term),
    Size(Size),
    /// Only a letter is transposed, and only a word has its trace taken.
    Apply(Function, Polynomial),
    Raised(Polynomial, Exponent),
}

pub struct Algebra<'a> {
    /// Each atom with its shape and weight. A rule replaces what is heavier by what is lighter.
    atoms: Vec<(Atom, Shape, u64)>,
    ids: BTreeMap<Atom, AtomId>,
    /// The sums inside functions, in the order in which the problem has them.
    pub spellings: BTreeMap<Polynomial, Term>,
    /// The letters that weigh more than 1.
    pub heavy: BTreeMap<Name, u64>,
    /// Whether an inverse outweighs what it inverts.
    pub heavy_inverses: bool,
    /// Whether the problem has a transpose. If not, none is brought in.
    pub transposes: bool,
    pub allowance: Cell<usize>,
    ctl: &'a Control,
}

impl<'a> Algebra<'a> {
    const MOST_WEIGHT: u64 = 1 << 20;

    pub fn new(allowance: usize, ctl: &'a Control) -> Self {
        let (atoms, ids, spellings, heavy) = Default::default();
        Algebra {
            atoms,
            ids,
            spellings,
            heavy,
            heavy_inverses: false,
            transposes: false,
            allowance: allowance.into(),
            ctl,
        }
    }

    /// A unit is about one operation on a short term.
    pub fn spend(&self, units: usize) -> Work<()> {
        self.ctl.poll().map_err(Halt::Failed)?;
        self.allowance.set(self.allowance.get().checked_sub(units).ok_or(Halt::Spent)?);
        Ok(())
    }

    pub fn spend_on(&self, product: &Product, c: &BigRational) -> Work<()> {
        let words = (c.numer().bits() + c.denom().bits()) as usize / 32;
        self.spend(1 + product.degree() / 16 + words * words)
    }

    pub fn count(&self) -> usize {
        self.atoms.len()
    }

    pub fn atom(&self, id: AtomId) -> &Atom {
        &self.atoms[id].0
    }

    pub fn shape(&self, id: AtomId) -> Shape {
        self.atoms[id].1
    }

    pub fn product(&self, scalars: &[AtomId], word: &[AtomId]) -> Product {
        let weight = |ids: &[AtomId]| ids.iter().map(|&id| self.atoms[id].2).sum();
        let mut scalars = scalars.to_vec();
        scalars.sort_unstable_by(|a, b| b.cmp(a));
        Product { weight: weight(word), word: word.into(), scalar_weight: weight(&scalars), scalars }
    }

    pub fn word(&self, word: &[AtomId], shape: Shape) -> Polynomial {
        Polynomial::term(shape, self.product(&[], word), BigRational::one())
    }

    pub fn lone(&self, id: AtomId) -> Polynomial {
        match self.shape(id) {
            None => Polynomial::term(None, self.product(&[id], &[]), BigRational::one()),
            shape => self.word(&[id], shape),
        }
    }

    /// A function weighs the square of its argument's bulk, so that det(X·Y) outweighs det(X)·det(Y).
    fn weight(&self, atom: &Atom) -> u64 {
        let bulk = |p: &Polynomial| {
            let of_term = |(m, c): (&Product, &BigRational)| 1 + m.weight + m.scalar_weight + u64::from(!c.is_one());
            p.terms.iter().map(of_term).sum::<u64>().clamp(1, Self::MOST_WEIGHT)
        };
        let weight = match atom {
            Atom::Opaque(Term::Letter(name, _)) => self.heavy.get(name).copied().unwrap_or(1),
            Atom::Opaque(term) => term.nodes().len() as u64,
            Atom::Size(_) => 1,
            Atom::Apply(Function::Transpose, p) => bulk(p) - 1,
            Atom::Apply(Function::Inverse, p) if !self.heavy_inverses => {
                p.terms.keys().flat_map(|m| &m.word).map(|&id| self.atoms[id].2).max().unwrap_or(1)
            }
            Atom::Apply(Function::Inverse, p) | Atom::Raised(p, _) => bulk(p),
            Atom::Apply(_, p) => bulk(p).pow(2),
        };
        weight.clamp(1, Self::MOST_WEIGHT)
    }

    fn intern(&mut self, atom: Atom, shape: Shape) -> Polynomial {
        let id = self.ids.get(&atom).copied().unwrap_or(self.atoms.len());
        if id == self.atoms.len() {
            self.atoms.push((atom.clone(), shape, self.weight(&atom)));
            self.ids.insert(atom, id);
        }
        self.lone(id)
    }

    pub fn multiply(&self, p: &Polynomial, q: &Polynomial) -> Work<Polynomial> {
        let shape = p.shape.zip(q.shape).map(|((rows, _), (_, cols))| (rows, cols));
        let mut product = Polynomial::zero(shape.or(p.shape).or(q.shape));
        for (m, c) in &p.terms {
            for (n, d) in &q.terms {
                let (both, c) = (m.times(n), c * d);
                self.spend_on(&both, &c)?;
                product.add_term(both, c);
            }
        }
        Ok(product)
    }

    fn power(&self, p: &Polynomial, k: u32) -> Work<Polynomial> {
        (0..k).try_fold(Polynomial::constant(p.shape, 1), |power, _| self.multiply(&power, p))
    }

    pub fn read(&mut self, term: &Term) -> Work<Polynomial> {
        self.spend(1)?;
        Ok(match term {
            Term::Number(c) => Polynomial::term(None, Product::default(), c.clone()),
            Term::Letter(..)
            | Term::Conjugate(..)
            | Term::Count(_)
            | Term::Basis(..)
            | Term::Over(..)
            | Term::Literal(..)
            | Term::Iterate(..) => self.intern(Atom::Opaque(term.clone()), term.shape()),
            Term::Size(Size::Fixed(n)) => self.read(&Term::integer(*n))?,
            Term::Size(n) => self.intern(Atom::Size(*n), None),
            Term::Identity(_) => Polynomial::constant(term.shape(), 1),
            Term::Zero(..) | Term::Hole => Polynomial::zero(term.shape()),
            Term::Sum(parts) => {
                parts.iter().try_fold(Polynomial::zero(term.shape()), |sum, part| Ok(sum.plus(&self.read(part)?)))?
            }
            Term::Product(parts) => parts.iter().try_fold(Polynomial::constant(None, 1), |product, part| {
                let factor = self.read(part)?;
                self.multiply(&product, &factor)
            })?,
            Term::Power(base, k) => self.read(base).and_then(|base| self.power(&base, *k))?,
            Term::Raised(base, exponent) => match (self.read(base)?, exponent.fixed()) {
                (base, Some(k)) => self.power(&base, k)?,
                (base, None) => self.intern(Atom::Raised(base, *exponent), None),
            },
            Term::Apply(function, inner) => {
                let p = self.read(inner)?;
                let is_plain = |part: &Term| !part.parts().iter().any(|factor| matches!(factor, Term::Sum(_)));
                if let Term::Sum(parts) = &**inner
                    && parts.len() == p.terms.len()
                    && parts.iter().all(is_plain)
                {
                    self.spellings.entry(p.clone()).or_insert_with(|| transposes_inside(inner, false));
                }
                self.apply(*function, &p)?
            }
        })
    }

    pub fn apply(&mut self, function: Function, p: &Polynomial) -> Work<Polynomial> {
        self.spend(1 + p.terms.len())?;
        match function {
            Function::Transpose => {
                let mut transposed = Polynomial::zero(p.shape.map(|(rows, cols)| (cols, rows)));
                for (m, c) in &p.terms {
                    let word = self.transposed_word(&m.word)?;
                    transposed.add_term(self.product(&m.scalars, &word), c.clone());
                }
                Ok(transposed)
            }
            Function::Trace => p.terms.iter().try_fold(Polynomial::zero(None), |sum, (m, c)| {
                let trace = self.trace_of_word(&m.word, p.shape)?;
                let coefficient = Polynomial::term(None, self.product(&m.scalars, &[]), c.clone());
                Ok(sum.plus(&self.multiply(&coefficient, &trace)?))
            }),
            Function::Det => Ok(self.intern(Atom::Apply(function, p.clone()), None)),
            Function::Inverse | Function::Adjoint => Ok(self.intern(Atom::Apply(function, p.clone()), p.shape)),
        }
    }

    fn transposed_word(&mut self, word: &[AtomId]) -> Work<Vec<AtomId>> {
        let mut reversed = Vec::new();
        for &id in word.iter().rev() {
            let transposed = match self.atom(id).clone() {
                Atom::Apply(Function::Transpose, letter) => letter,
                Atom::Apply(function, p) => {
                    let transposed = self.apply(Function::Transpose, &p)?;
                    if let Some(spelling) = self.spellings.get(&p).map(|own| transposes_inside(own, true)) {
                        self.spellings.entry(transposed.clone()).or_insert(spelling);
                    }
                    self.apply(function, &transposed)?
                }
                _ => {
                    let shape = self.shape(id).map(|(rows, cols)| (cols, rows));
                    self.intern(Atom::Apply(Function::Transpose, self.lone(id)), shape)
                }
            };
            reversed.extend(transposed.terms.keys().flat_map(|m| &m.word));
        }
        Ok(reversed)
    }

    /// The words that have the same trace as this one.
    pub fn turns(&mut self, word: &[AtomId]) -> Work<Vec<Vec<AtomId>>> {
        self.spend(word.len() * (1 + word.len() / 16))?;
        let mut ways = vec![word.to_vec()];
        if self.transposes {
            ways.push(self.transposed_word(word)?);
        }
        Ok(ways.iter().flat_map(|word| (0..word.len()).map(move |k| [&word[k..], &word[..k]].concat())).collect())
    }

    fn trace_of_word(&mut self, word: &[AtomId], shape: Shape) -> Work<Polynomial> {
        let Some(least) = self.turns(word)?.into_iter().min() else {
            return self.read(&Term::Size(shape.map_or(Size::Fixed(1), |(rows, _)| rows)));
        };
        let shape = self.shape(least[0]).map(|(rows, _)| (rows, rows));
        Ok(self.intern(Atom::Apply(Function::Trace, self.word(&least, shape)), None))
    }
}
