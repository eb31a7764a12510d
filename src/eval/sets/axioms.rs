//! Laws about the user's operations, tested on general elements and on small ones.

use std::collections::BTreeSet;

use super::Context;
use super::conditions::are_zero;
use super::elements::letters;
use super::members::Members;
use crate::base::{Control, Error, Result, Span, unless_refused, words};
use crate::eval::call::Scoped;
use crate::eval::spaces::general::{general_weights, in_general};
use crate::explain::spaces::axioms::Tested;
use crate::explain::{Binary, Formula, phrases};
use crate::linear::spaces::{Family, Shape};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, Substitution};
use crate::value::Value;

/// So many choices of small vectors and scalars are tried for each axiom.
const MOST_TRIALS: usize = 400;
const VECTORS: [&str; 3] = ["u", "v", "w"];
const SCALARS: [&str; 2] = ["c", "d"];

#[derive(Clone, Copy)]
pub enum Term {
    Vector(usize),
    Scalar(usize),
    One,
    /// By the user's functions.
    Add(&'static Term, &'static Term),
    Scale(&'static Term, &'static Term),
    Inner(&'static Term, &'static Term),
    /// The usual operations.
    Plus(&'static Term, &'static Term),
    Times(&'static Term, &'static Term),
}

pub enum Law {
    Equal(Term, Term),
    /// It lies in the set.
    Inside(Term),
}

/// Values for the letters of the laws.
#[derive(Clone)]
pub struct Instance {
    pub vectors: Vec<Family>,
    pub scalars: Vec<Scalar>,
}

/// A set with the user's operations on it.
pub struct Structure<'s> {
    pub set: Members<'s>,
    /// The names of the sum, the multiple and the inner product.
    pub functions: [&'s str; 3],
    pub span: Span,
    /// The shape in which they take a vector.
    pub shape: Shape,
    pub general: Instance,
    pub weights: BTreeSet<Symbol>,
    /// The letter that a working has for each weight.
    names: Substitution,
    pub samples: Vec<Family>,
}

impl Term {
    fn parts(self) -> Vec<Term> {
        match self {
            Term::Add(a, b) | Term::Scale(a, b) | Term::Inner(a, b) | Term::Plus(a, b) | Term::Times(a, b) => {
                vec![*a, *b]
            }
            Term::Vector(_) | Term::Scalar(_) | Term::One => Vec::new(),
        }
    }

    /// How many vectors and scalars it needs.
    fn counts(self) -> [usize; 2] {
        match self {
            Term::Vector(k) => [k + 1, 0],
            Term::Scalar(k) => [0, k + 1],
            _ => self.parts().into_iter().map(Term::counts).fold([0, 0], |[a, b], [c, d]| [a.max(c), b.max(d)]),
        }
    }

    pub fn formula(self) -> Formula {
        match self {
            Term::Vector(k) => Formula::name(VECTORS[k]),
            Term::Scalar(k) => Formula::name(SCALARS[k]),
            Term::One => Formula::integer(1),
            Term::Add(a, b) => a.formula().with(Binary::OwnSum, b.formula()),
            Term::Scale(a, b) => a.formula().with(Binary::OwnMultiple, b.formula()),
            Term::Inner(a, b) => a.formula().with(Binary::Inner, b.formula()),
            Term::Plus(a, b) => a.formula().plus(b.formula()),
            Term::Times(a, b) => a.formula().times(b.formula()),
        }
    }

    /// As it is typed, with these names of functions.
    fn typed(self, functions: [&str; 3]) -> String {
        let call =
            |k: usize, a: &Term, b: &Term| format!("{}({}, {})", functions[k], a.typed(functions), b.typed(functions));
        match self {
            Term::Vector(k) => VECTORS[k].into(),
            Term::Scalar(k) => SCALARS[k].into(),
            Term::One => "1".into(),
            Term::Add(a, b) => call(0, a, b),
            Term::Scale(a, b) => call(1, a, b),
            Term::Inner(a, b) => call(2, a, b),
            Term::Plus(a, b) => format!("{} + {}", a.typed(functions), b.typed(functions)),
            Term::Times(a, b) => format!("{}*{}", a.typed(functions), b.typed(functions)),
        }
    }
}

pub fn number(a: &Scalar, ctl: &Control) -> Result<Family> {
    Ok(Family::new(Shape::Scalar, AnyMatrix::scalar(a, 1, ctl)?))
}

impl<'s> Structure<'s> {
    /// A row is the same as a column, so the functions get the one for which each of the `probes` has a value.
    pub fn new(
        c: &mut Context,
        set: Members<'s>,
        functions: [&'s str; 3],
        span: Span,
        probes: &[Term],
    ) -> Result<Self> {
        let (ctl, scalars) = (c.ctl, general_weights(c, 0, SCALARS.len(), c.ctl)?);
        let (mut weights, mut vectors) = (letters(&scalars), Vec::new());
        let held = functions
            .iter()
            .flat_map(|name| c.host.letters_of(name))
            .map(|x| Symbol::split(x.name()).0)
            .collect::<BTreeSet<_>>();
        let free = |letters: [&'static str; 2]| if held.contains(letters[0]) { letters[1] } else { letters[0] };
        let mut names = Vec::from([["c", "alpha"], ["d", "beta"]].map(|own| free(own).to_owned()));
        for letters in [["u", "a"], ["v", "b"], ["w", "g"]] {
            let (vector, own) = set.general(c, weights.len())?;
            names.extend(
                (1..=own.len())
                    .map(|k| format!("{}{k}", if vector.has_variables() { letters[1] } else { free(letters) })),
            );
            weights.extend(own);
            vectors.push(vector);
        }
        let names =
            weights.iter().copied().zip(names.iter().map(|name| Scalar::indeterminate(Symbol::quoted(name)))).collect();
        let (shape, samples) = (vectors[0].shape, set.samples(c)?);
        let general = Instance { vectors, scalars: scalars.listed(ctl)? };
        let mut own =
            Structure { set, functions, span, shape, general, weights: weights.into_iter().collect(), names, samples };
        let Some(sample) =
            own.samples.iter().find(|v| v.entries.scalars().all(|a| !a.is_zero())).or(own.samples.last())
        else {
            return Err(Error::new("no member of this set was found"));
        };
        let plain = Instance { vectors: vec![sample.clone(); 2], scalars: vec![Scalar::integer(2)] };
        let mut probe =
            |own: &Structure| c.aside(|c| probes.iter().try_for_each(|&term| own.value(c, term, &plain).map(drop))).0;
        if let Err(error) = probe(&own) {
            own.shape = shape.transposed();
            (shape.is_line() && probe(&own).is_ok()).then_some(()).ok_or(error)?;
        }
        Ok(own)
    }

    pub fn value(&self, c: &mut Context, term: Term, at: &Instance) -> Result<Family> {
        let ctl = c.ctl;
        let parts = term.parts().into_iter().map(|part| self.value(c, part, at)).collect::<Result<Vec<_>>>()?;
        let mut call = |k: usize| {
            let argument = |v: &Family| {
                let shape = if v.shape == Shape::Scalar { v.shape } else { self.shape };
                Family { shape, ..v.clone() }.vector(0, ctl).map(Value::from)
            };
            c.host.apply(self.functions[k], parts.iter().map(argument).collect::<Result<_>>()?, self.span, None)
        };
        match term {
            Term::Vector(k) => Ok(at.vectors[k].clone()),
            Term::Scalar(k) => number(&at.scalars[k], ctl),
            Term::One => number(&Scalar::integer(1), ctl),
            Term::Add(..) => self.set.vector(&call(0)?, ctl),
            Term::Scale(..) => self.set.vector(&call(1)?, ctl),
            Term::Inner(..) => match call(2)? {
                Value::Scalar(a) => number(&a, ctl),
                Value::Matrix(a) if a.shape() == (1, 1) => number(&a.entry(0, 0), ctl),
                other => Err(Error::new(format!(
                    "an inner product gives a number, and {} gives {}",
                    self.functions[2],
                    other.description()
                ))),
            },
            Term::Plus(..) => Ok(parts[0].with_entries(parts[0].entries.add(&parts[1].entries, ctl)?)),
            Term::Times(..) => Ok(parts[1].with_entries(parts[1].entries.scale(&parts[0].entries.entry(0, 0), ctl)?)),
        }
    }

    pub fn are_equal(&self, c: &mut Context, a: &Family, b: &Family) -> Result<bool> {
        are_zero(c, &a.entries.sub(&b.entries, c.ctl)?.listed(c.ctl)?, &self.general.vectors[0].variables)
    }

    /// What `work` gives on general elements, if that holds for all their values and all those of any parameter.
    pub fn generally<'c, T>(
        &self,
        c: &mut Context<'c>,
        work: impl FnOnce(&mut Context<'c>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mut assumed = Vec::new();
        let noted = |c: &mut Context<'c>| work(c).inspect(|_| assumed = c.notes().assumed());
        let found = unless_refused(in_general(c, "this", self.weights.clone(), noted))?.flatten();
        if found.is_some() {
            c.notes().assume_factors(assumed);
        }
        Ok(found)
    }

    /// A vector in the letters of a working.
    pub fn drawn(&self, v: &Family, ctl: &Control) -> Result<Formula> {
        v.with_entries(v.entries.at(&self.names, ctl)?).vector(0, ctl).map(Formula::from)
    }

    pub fn general_vectors(&self, ctl: &Control) -> Result<Vec<Vec<Formula>>> {
        VECTORS
            .iter()
            .zip(&self.general.vectors)
            .map(|(&name, v)| Ok(vec![Formula::name(name), self.drawn(v, ctl)?]))
            .collect()
    }

    /// The plainest first, and then some drawn ones.
    fn instances(&self, [vectors, scalars]: [usize; 2], ctl: &Control) -> Result<Vec<Instance>> {
        let mut numbers = Vec::from([1, 2, -1, 0, 3].map(Scalar::integer));
        numbers.extend(unless_refused(
            Scalar::integer(2).image(&self.samples[0].entries.ring().least(), ctl)?.inverse(ctl),
        )?);
        let mut rng = fastrand::Rng::with_seed(1);
        let instance = |k: usize| {
            let mut below = |count: usize| rng.u32(..count.min(2 + k / 8) as u32) as usize;
            let vectors = (0..vectors).map(|_| self.samples[below(self.samples.len())].clone()).collect();
            Instance { vectors, scalars: (0..scalars).map(|_| numbers[below(numbers.len())].clone()).collect() }
        };
        Ok((0..MOST_TRIALS).map(instance).collect())
    }

    pub fn test(&self, c: &mut Context, name: &'static str, law: &Law) -> Result<Tested> {
        let ctl = c.ctl;
        let (terms, stated) = match *law {
            Law::Equal(left, right) => (vec![left, right], phrases![left.formula().equals(right.formula())]),
            Law::Inside(term) => (vec![term], phrases![term.formula(), " lies in the set"]),
        };
        let evaluated = |c: &mut Context, at: &Instance| {
            let values = terms.iter().map(|&term| self.value(c, term, at)).collect::<Result<Vec<_>>>()?;
            let holds =
                if let [a, b] = &values[..] { self.are_equal(c, a, b)? } else { self.set.contains(c, &values[0])? };
            Ok((holds, values))
        };
        let chains = |values: &[Family]| {
            terms
                .iter()
                .zip(values)
                .map(|(term, v)| Ok(vec![term.formula(), self.drawn(v, ctl)?]))
                .collect::<Result<Vec<_>>>()
        };
        let undecided = Tested::undecided(name, stated);
        if let Some(values) =
            self.generally(c, |c| evaluated(c, &self.general).map(|(holds, values)| holds.then_some(values)))?
        {
            return Ok(Tested { holds: Some(true), values: chains(&values)?, ..undecided });
        }
        let counts = terms.iter().map(|term| term.counts()).fold([0, 0], |[a, b], [c, d]| [a.max(c), b.max(d)]);
        for at in self.instances(counts, ctl)? {
            let failing = |c: &mut Context| match evaluated(c, &at)? {
                (false, values) => Ok(values),
                (true, _) => Err(Error::new("it holds here")),
            };
            let Some(values) = c.tried(failing)? else { continue };
            let vectors = VECTORS.iter().zip(&at.vectors).map(|(&name, v)| Ok((name, v.vector(0, ctl)?)));
            let scalars = SCALARS.iter().zip(&at.scalars).map(|(&name, a)| Ok((name, number(a, ctl)?.vector(0, ctl)?)));
            let given = vectors.chain(scalars).collect::<Result<Vec<_>>>()?;
            let said = |(term, v): (&Term, &Family)| {
                Ok(format!("{} is {}", term.typed(self.functions), v.vector(0, ctl)?.brief()))
            };
            let mut found = terms.iter().zip(&values).map(said).collect::<Result<Vec<_>>>()?;
            found.extend((found.len() == 1).then(|| "that is not in the set".into()));
            let point = words::list(given.iter().map(|(name, v)| format!("{name} = {}", v.brief())), "and");
            return Ok(Tested {
                holds: Some(false),
                given: given.into_iter().map(|(name, v)| vec![Formula::name(name), v.into()]).collect(),
                values: chains(&values)?,
                witness: Some(format!("for {point}, {}", found.join(", but "))),
                ..undecided
            });
        }
        Ok(undecided)
    }
}
