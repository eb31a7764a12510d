//! Polynomials in numbered atoms, of which the scalars commute and the matrices do not.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_rational::BigRational;
use num_traits::Zero;

use crate::proof::term::Shape;

pub type AtomId = usize;

/// The order of the fields is the order of the search: by the weight of the word, then as in a dictionary, and then
/// likewise by the scalars. Multiplying keeps it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Product {
    pub weight: u64,
    pub word: Vec<AtomId>,
    pub scalar_weight: u64,
    /// Falling, and with repeats.
    pub scalars: Vec<AtomId>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial {
    pub shape: Shape,
    pub terms: BTreeMap<Product, BigRational>,
}

impl Product {
    pub fn times(&self, other: &Product) -> Product {
        let mut scalars = [&self.scalars[..], &other.scalars].concat();
        scalars.sort_unstable_by(|a, b| b.cmp(a));
        Product {
            weight: self.weight + other.weight,
            word: [&self.word[..], &other.word].concat(),
            scalar_weight: self.scalar_weight + other.scalar_weight,
            scalars,
        }
    }

    pub fn degree(&self) -> usize {
        self.word.len() + self.scalars.len()
    }
}

/// The scalars that remain when each of `taken` that is there has been taken once.
pub fn without(scalars: &[AtomId], taken: &[AtomId]) -> Vec<AtomId> {
    let mut rest = scalars.to_vec();
    for id in taken {
        if let Some(place) = rest.iter().position(|own| own == id) {
            rest.remove(place);
        }
    }
    rest
}

impl Polynomial {
    pub fn zero(shape: Shape) -> Polynomial {
        Polynomial { shape, terms: BTreeMap::new() }
    }

    pub fn term(shape: Shape, product: Product, c: BigRational) -> Polynomial {
        let mut p = Polynomial::zero(shape);
        p.add_term(product, c);
        p
    }

    pub fn constant(shape: Shape, c: i64) -> Polynomial {
        Polynomial::term(shape, Product::default(), BigRational::from_integer(c.into()))
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_square_matrix(&self) -> bool {
        self.shape.is_some_and(|(rows, cols)| rows == cols)
    }

    pub fn lead(&self) -> Option<(&Product, &BigRational)> {
        self.terms.last_key_value()
    }

    /// Its term, if it has just one.
    pub fn single(&self) -> Option<(&Product, &BigRational)> {
        self.lead().filter(|_| self.terms.len() == 1)
    }

    pub fn add_term(&mut self, product: Product, c: BigRational) {
        match self.terms.entry(product) {
            Entry::Vacant(_) if c.is_zero() => {}
            Entry::Vacant(place) => drop(place.insert(c)),
            Entry::Occupied(mut place) => {
                *place.get_mut() += c;
                if place.get().is_zero() {
                    place.remove();
                }
            }
        }
    }

    pub fn plus(mut self, other: &Polynomial) -> Polynomial {
        for (product, c) in &other.terms {
            self.add_term(product.clone(), c.clone());
        }
        self
    }

    pub fn minus(mut self, other: &Polynomial) -> Polynomial {
        for (product, c) in &other.terms {
            self.add_term(product.clone(), -c);
        }
        self
    }

    /// For a factor that is not zero.
    pub fn scaled(mut self, factor: &BigRational) -> Polynomial {
        for c in self.terms.values_mut() {
            *c *= factor;
        }
        self
    }
}
