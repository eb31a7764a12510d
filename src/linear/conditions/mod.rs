//! Where an answer with letters holds. A stored value keeps its conditions, and `subs`, `==` and signs consult them.

pub mod assumptions;
pub mod cases;
pub mod domain;
mod factors;
pub mod notes;
pub mod real_line;
pub mod signs;
mod wording;

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Signed;

pub use self::factors::{Zeros, factors, gcd, if_feasible, zeros};
use crate::base::{Control, Error, Result, unless_refused};
use crate::closed::signs::Signs;
use crate::closed::{Atom, Closed, Form, calculus, functions, roots};
use crate::ring::{Monomial, Ring, Symbol};
use crate::scalar::{Dynamic, Scalar, Substitution};

/// Past so many failed comparisons, only their letters are kept.
const MOST_DIFFERENCES: usize = 64;

/// What is taken to be true of a scalar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Property {
    Nonzero,
    Positive,
    NotNegative,
    Integer,
    Real,
    /// It is not zero, since it is the difference of two sides that compared unequal. No note says so.
    Difference,
    /// It has none of its special values, which were not worked out.
    General,
    /// It is a letter that a derivative took for a constant, and so no unknown function. No note says so.
    Constant,
    /// It is a parameter of a solution set, which any value may be put for.
    Free,
}

impl Property {
    pub const ALL: [Property; 9] = {
        use Property::*;
        [Nonzero, Positive, NotNegative, Integer, Real, Difference, General, Constant, Free]
    };

    /// What a saved file calls it.
    pub fn word(self) -> &'static str {
        match self {
            Property::Nonzero => "nonzero",
            Property::Positive => "positive",
            Property::NotNegative => "not negative",
            Property::Integer => "integer",
            Property::Real => "real",
            Property::Difference => "difference",
            Property::General => "general",
            Property::Constant => "constant",
            Property::Free => "free",
        }
    }

    /// The signs that it allows, if it speaks of them.
    pub fn signs(self) -> Option<Signs> {
        match self {
            Property::Nonzero => Some(Signs::NONZERO),
            Property::Positive => Some(Signs::POSITIVE),
            Property::NotNegative => Some(Signs::NOT_NEGATIVE),
            _ => None,
        }
    }

    /// Whether a constant has it.
    fn holds_of(self, a: &Scalar, ctl: &Control) -> Result<bool> {
        let is_real = || Ok::<_, Error>(a.ring().moduli().is_none() && a.is_real(ctl)?);
        Ok(match self {
            Property::Nonzero | Property::Difference => !a.is_zero(),
            Property::Positive => is_real()? && a.sign(ctl)?.is_gt(),
            Property::NotNegative => is_real()? && a.sign(ctl)?.is_ge(),
            Property::Integer => a.as_integer().is_some() && a.ring().moduli().is_none(),
            Property::Real => is_real()?,
            Property::General => false,
            Property::Constant | Property::Free => true,
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub property: Property,
    pub of: Scalar,
}

/// Each is kept once, in the order in which they were met.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Conditions {
    all: Vec<Condition>,
    /// The factors of what is positive, which need no mention as nonzero.
    implied: Vec<Scalar>,
}

/// It holds a letter other than π.
fn varies(a: &Scalar) -> bool {
    a.symbols().iter().any(|x| !x.is_pi())
}

fn is_sum_of_squares(a: &Scalar) -> bool {
    let is_square = |(monomial, c): &(Monomial, BigInt)| c.is_positive() && monomial.powers().all(|(_, k)| k % 2 == 0);
    let (top, bottom) = a.as_quotient();
    matches!(a, Scalar::Polynomial(..) | Scalar::Fraction(..))
        && top.terms().iter().chain(bottom.terms()).all(is_square)
}

impl Conditions {
    pub fn iter(&self) -> impl Iterator<Item = &Condition> {
        self.all.iter()
    }

    /// All that is taken to have this property.
    pub fn with(&self, property: Property) -> impl Iterator<Item = &Scalar> {
        self.iter().filter(move |condition| condition.property == property).map(|condition| &condition.of)
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn letters(&self) -> BTreeSet<Symbol> {
        self.iter().flat_map(|condition| condition.of.symbols()).collect()
    }

    /// Those that some values break.
    pub fn restricted_letters(&self) -> BTreeSet<Symbol> {
        let restricts = |condition: &&Condition| !matches!(condition.property, Property::Constant | Property::Free);
        self.iter().filter(restricts).flat_map(|condition| condition.of.symbols()).collect()
    }

    /// The letters that stand for integers.
    pub fn integers(&self) -> BTreeSet<Symbol> {
        self.with(Property::Integer).filter_map(Scalar::as_indeterminate).collect()
    }

    /// Adds a condition as it stands. A constant needs none.
    pub fn insert(&mut self, property: Property, of: Scalar) {
        if property == Property::Difference && self.with(property).count() >= MOST_DIFFERENCES {
            return self.insert_letters(Property::General, of.symbols());
        }
        let condition = Condition { property, of };
        if varies(&condition.of) && !self.all.contains(&condition) {
            self.all.push(condition);
        }
    }

    pub fn insert_letters(&mut self, property: Property, letters: impl IntoIterator<Item = Symbol>) {
        letters.into_iter().for_each(|x| self.insert(property, Scalar::indeterminate(x)));
    }

    pub fn append(&mut self, other: &Conditions) {
        other.iter().for_each(|Condition { property, of }| self.insert(*property, of.clone()));
        self.implied.extend(Vec::from_iter(other.implied.iter().filter(|a| !self.implied.contains(a)).cloned()));
    }

    pub fn retain(&mut self, is_kept: impl FnMut(&Condition) -> bool) {
        self.all.retain(is_kept);
    }

    /// Those that bear on these letters, themselves or through others.
    pub fn about(&self, mut letters: BTreeSet<Symbol>) -> Conditions {
        let mut found = Conditions::default();
        while let Some(next) =
            self.iter().find(|own| !found.all.contains(own) && !own.of.symbols().is_disjoint(&letters))
        {
            letters.extend(next.of.symbols());
            found.all.push(next.clone());
        }
        found
    }

    /// Drops those that hold x, as when x is bound by a limit.
    pub fn forget(&mut self, x: Symbol) {
        self.all.retain(|condition| !condition.of.symbols().contains(&x));
    }

    /// Drops those on the indeterminates that a method made for itself.
    pub fn forget_internal(&mut self) {
        self.all.retain(|condition| !condition.of.symbols().iter().any(|x| x.is_fresh()));
    }

    /// What the conjugate of `a` takes for granted.
    pub fn assume_real(&mut self, a: &Scalar) {
        self.insert_letters(Property::Real, a.symbols());
        let Scalar::Closed(form) = a else { return };
        for radicand in Atom::all_symbols(form).into_iter().filter_map(|x| Atom::of(x)?.radicand()) {
            let scalar = Closed.scalar(radicand.clone());
            if !roots::is_never_positive(radicand) && !is_sum_of_squares(&scalar) {
                self.insert(Property::NotNegative, scalar);
            }
        }
    }

    /// Takes this to be positive for the real values of its letters that are meant. A sum of squares needs no assuming.
    /// False if, with what is taken to be positive already, it plainly cannot be.
    pub fn assume_positive(&mut self, a: &Scalar, ctl: &Control) -> Result<bool> {
        let mut a = a.clone();
        for known in self.with(Property::Positive) {
            let simpler = [a.mul(known, ctl)?, a.div(known, ctl)?].into_iter().find(|other| other.terms() < a.terms());
            a = simpler.unwrap_or(a);
        }
        if roots::is_never_positive(&Closed.embed(&a, ctl)?) {
            return Ok(false);
        }
        if !a.is_constant() && !is_sum_of_squares(&a) {
            self.implied.extend(factors(std::slice::from_ref(&a), ctl)?);
            self.insert(Property::Positive, a);
        }
        Ok(true)
    }

    /// What a power needs of its exponent, though its value may not show that, as (−1)^(2n) does not. The letters are
    /// integers unless the base is a positive number, and 0 has no negative power.
    pub fn assume_exponent(&mut self, base: &Scalar, exponent: &Scalar, ctl: &Control) -> Result<()> {
        if !varies(exponent) || base.is_constant() && functions::is_positive(&Closed.embed(base, ctl)?, ctl)? {
            return Ok(());
        }
        self.insert_letters(Property::Integer, exponent.symbols());
        if base.is_zero() {
            self.insert(Property::NotNegative, exponent.clone());
        }
        Ok(())
    }

    /// What is left of them at a point. One that the point breaks is a refusal.
    pub fn at(&self, point: &Substitution, ctl: &Control) -> Result<Conditions> {
        let mut left = Conditions { all: Vec::new(), implied: self.implied.clone() };
        for condition @ Condition { property, of } in self.iter() {
            if !of.symbols().iter().any(|x| point.contains_key(x)) {
                left.insert(*property, of.clone());
            } else if !unless_refused(of.at(point, ctl))?.map_or(Ok(false), |a| left.require(*property, a, ctl))? {
                return Err(condition.broken());
            }
        }
        Ok(left)
    }

    /// Adds what it takes for `a` to have the property. False if it plainly has not.
    fn require(&mut self, property: Property, a: Scalar, ctl: &Control) -> Result<bool> {
        match property {
            _ if !varies(&a) => return property.holds_of(&a, ctl),
            Property::Nonzero => factors(&[a], ctl)?.into_iter().for_each(|factor| self.insert(property, factor)),
            Property::Positive => return self.assume_positive(&a, ctl),
            Property::Real if a.ring().moduli().is_some() || !a.conj(ctl)?.equals(&a, ctl)? => return Ok(false),
            Property::Real => self.assume_real(&a),
            Property::Integer if matches!(a, Scalar::Polynomial(..)) => self.insert_letters(property, a.symbols()),
            Property::General if a.as_indeterminate().is_none() => return Ok(false),
            Property::Constant | Property::Free => {}
            Property::NotNegative | Property::Integer | Property::Difference | Property::General => {
                self.insert(property, a)
            }
        }
        Ok(true)
    }

    /// Whether a point that gives each of their letters a value breaks none of them.
    pub fn allow(&self, point: &Substitution, ctl: &Control) -> Result<bool> {
        Ok(unless_refused(self.at(point, ctl))?.is_some())
    }

    /// `a` without its terms at integers that lie outside the bounds: delta(n, −1) is 0 from n = 0 on.
    pub fn within_bounds(&self, a: &Scalar, ctl: &Control) -> Result<Scalar> {
        let is_bound =
            |condition: &&Condition| matches!(condition.property, Property::NotNegative | Property::Positive);
        let bounds = Conditions { all: self.iter().filter(is_bound).cloned().collect(), implied: Vec::new() };
        let has_delta = |form| Atom::within(form).iter().any(|atom| matches!(atom.form, Form::Delta(..)));
        let form = match a {
            Scalar::Closed(form) if !bounds.is_empty() && has_delta(form) => form,
            _ => return Ok(a.clone()),
        };
        let image = |x| match Atom::of(x).map(|atom| &atom.form) {
            Some(Form::Delta(n, k)) => {
                Ok((!bounds.allow(&[(*n, Scalar::integer(k.clone()))].into(), ctl)?).then(|| Closed.zero()))
            }
            _ => Ok(None),
        };
        Ok(Closed.scalar(calculus::mapped(form, &image, ctl)?))
    }
}
