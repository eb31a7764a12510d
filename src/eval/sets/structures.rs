//! The axioms of a vector space and of an inner product.

use super::Context;
use super::axioms::Term::{Add, Inner, One, Plus, Scale, Times};
use super::axioms::{Instance, Law, Structure, Term};
use super::conditions::coefficients;
use super::elements::letters;
use super::members::Members;
use crate::base::{Error, Result, unless_refused};
use crate::eval::call::Scoped;
use crate::eval::spaces::general::{general_weights, in_general};
use crate::explain::spaces::axioms::Tested;
use crate::explain::{Binary, Formula, phrases};
use crate::linear::basic::equations::System;
use crate::linear::spaces::orthogonal::Residual;
use crate::linear::spaces::products::Measured;
use crate::linear::spaces::{Affine, Family, Variables};
use crate::linear::{self, General};
use crate::scalar::{AnyMatrix, Scalar};

const U: &Term = &Term::Vector(0);
const V: &Term = &Term::Vector(1);
const W: &Term = &Term::Vector(2);
const C: &Term = &Term::Scalar(0);
const D: &Term = &Term::Scalar(1);
pub const SUM: Term = Add(U, V);
pub const MULTIPLE: Term = Scale(C, U);
pub const PRODUCT: Term = Inner(U, V);

const OF_SUMS: [(&str, Law); 3] = [
    ("closure under sums", Law::Inside(SUM)),
    ("commutativity", Law::Equal(SUM, Add(V, U))),
    ("associativity of sums", Law::Equal(Add(&SUM, W), Add(U, &Add(V, W)))),
];
const OF_MULTIPLES: [(&str, Law); 5] = [
    ("closure under multiples", Law::Inside(MULTIPLE)),
    ("distributivity over vectors", Law::Equal(Scale(C, &SUM), Add(&MULTIPLE, &Scale(C, V)))),
    ("distributivity over scalars", Law::Equal(Scale(&Plus(C, D), U), Add(&MULTIPLE, &Scale(D, U)))),
    ("associativity of multiples", Law::Equal(Scale(C, &Scale(D, U)), Scale(&Times(C, D), U))),
    ("the multiple by 1", Law::Equal(Scale(&One, U), *U)),
];
const OF_PRODUCTS: [(&str, Law); 3] = [
    ("symmetry", Law::Equal(PRODUCT, Inner(V, U))),
    ("additivity", Law::Equal(Inner(&Plus(U, V), W), Plus(&Inner(U, W), &Inner(V, W)))),
    ("homogeneity", Law::Equal(Inner(&Times(C, U), V), Times(C, &PRODUCT))),
];

/// What solving for a vector gives.
enum Solved {
    None,
    One(Family),
    Unknown,
}

impl Structure<'_> {
    fn each(&self, c: &mut Context, laws: &[(&'static str, Law)]) -> Result<Vec<Tested>> {
        laws.iter().map(|(name, law)| self.test(c, name, law)).collect()
    }

    pub fn as_vector_space(&self, c: &mut Context) -> Result<Vec<Tested>> {
        let mut all = self.each(c, &OF_SUMS)?;
        let (tested, zero) = self.zero(c)?;
        all.push(tested);
        if let Some(zero) = zero {
            all.push(self.negatives(c, &zero)?);
        }
        all.extend(self.each(c, &OF_MULTIPLES)?);
        Ok(all)
    }

    fn sum(&self, c: &mut Context, u: &Family, v: &Family) -> Result<Family> {
        self.value(c, SUM, &Instance { vectors: vec![u.clone(), v.clone()], scalars: Vec::new() })
    }

    fn multiple(&self, c: &mut Context, factor: i32, u: &Family) -> Result<Family> {
        self.value(c, MULTIPLE, &Instance { vectors: vec![u.clone()], scalars: vec![Scalar::integer(factor)] })
    }

    /// The member x with u ⊕ x = target for each pair, whatever values the `variables` have, if that is linear in x.
    fn solve(&self, c: &mut Context, pairs: &[[&Family; 2]], variables: &Variables) -> Result<Solved> {
        let ctl = c.ctl;
        let hull = match &self.set {
            Members::Flat(flat) => Some(flat.clone()),
            Members::Vectors(set) => set.hull(ctl)?,
            Members::Functions(_) | Members::Listed(..) => None,
        };
        let Some(flat @ Affine { point, directions }) = &hull else { return Ok(Solved::Unknown) };
        let at = |weights: &AnyMatrix| Ok::<_, Error>(point.with_entries(flat.entries_at(weights, ctl)?.lowered(ctl)?));
        let unknowns = general_weights(c, self.weights.len(), directions.count(), ctl)?;
        let (x, variables) = (at(&unknowns)?, variables | &point.variables);
        let system = |c: &mut Context| {
            let mut gaps = Vec::new();
            for [u, target] in pairs {
                gaps.extend(self.sum(c, u, &x)?.entries.sub(&target.entries, ctl)?.scalars());
            }
            System::new(&coefficients(c, &gaps, &variables)?, &[], letters(&unknowns), ctl)
        };
        let Some(System { a, b, .. }) =
            unless_refused(in_general(c, "this", &self.weights | &unknowns.symbols(), system))?
        else {
            return Ok(Solved::Unknown);
        };
        Ok(match linear::solve(&a, &b, c.notes(), ctl)? {
            None => Solved::None,
            Some(General { particular, kernel }) if kernel.cols() == 0 || matches!(self.set, Members::Flat(_)) => {
                Solved::One(at(&particular)?)
            }
            Some(_) => Solved::Unknown,
        })
    }

    /// The same in general, or else the multiple of the general vector that would serve in a vector space.
    fn candidate(&self, c: &mut Context, solved: Solved, factor: i32, of: &Family) -> Result<Option<Family>> {
        if let Solved::One(x) = solved {
            Ok(Some(x))
        } else {
            unless_refused(c.aside(|c| self.multiple(c, factor, of)).0)
        }
    }

    fn zero(&self, c: &mut Context) -> Result<(Tested, Option<Family>)> {
        let (ctl, u, name) = (c.ctl, &self.general.vectors[0], Formula::name("z"));
        let sum = U.formula().with(Binary::OwnSum, name.clone());
        let tested = Tested::undecided(
            "a zero",
            phrases!["some member ", name.clone(), " has ", sum.clone().equals(U.formula()), " for each $u"],
        );
        let solved = c.aside(|c| self.solve(c, &[[u, u]], &self.weights)).0?;
        if let Some(zero) = self.candidate(c, solved, 0, &self.samples[0])? {
            let serves = |c: &mut Context| {
                let total = self.sum(c, u, &zero)?;
                Ok((self.are_equal(c, &total, u)? && self.set.contains(c, &zero)?).then_some(total))
            };
            if let Some(total) = self.generally(c, serves)? {
                let values = vec![vec![name, self.drawn(&zero, ctl)?], vec![sum, self.drawn(&total, ctl)?]];
                return Ok((Tested { holds: Some(true), values, ..tested }, Some(zero)));
            }
        }
        // A zero would serve for any few members.
        for count in 1..=self.samples.len().min(8) {
            let pairs = Vec::from_iter(self.samples[..count].iter().map(|u| [u, u]));
            if self.is_unsolvable(c, &pairs)? {
                let listed =
                    self.samples[..count].iter().map(|u| Ok(u.vector(0, ctl)?.brief())).collect::<Result<Vec<_>>>()?;
                let witness = format!(
                    "no member z has {}(u, z) = u for u = {}",
                    self.functions[0],
                    crate::base::words::list(listed, "and")
                );
                let given = self.samples[..count]
                    .iter()
                    .map(|u| Ok(vec![U.formula(), self.drawn(u, ctl)?]))
                    .collect::<Result<_>>()?;
                let conclusion = "The equations for $z then have no solution in the set. ";
                return Ok((Tested { holds: Some(false), given, conclusion, witness: Some(witness), ..tested }, None));
            }
        }
        Ok((tested, None))
    }

    fn is_unsolvable(&self, c: &mut Context, pairs: &[[&Family; 2]]) -> Result<bool> {
        let unsolvable = |c: &mut Context| match self.solve(c, pairs, &Variables::new())? {
            Solved::None => Ok(()),
            Solved::One(x) if !self.set.contains(c, &x)? => Ok(()),
            _ => Err(Error::new("there may be a solution")),
        };
        Ok(c.tried(unsolvable)?.is_some())
    }

    fn negatives(&self, c: &mut Context, zero: &Family) -> Result<Tested> {
        let (ctl, u, name) = (c.ctl, &self.general.vectors[0], Formula::name("n"));
        let sum = U.formula().with(Binary::OwnSum, name.clone());
        let tested = Tested::undecided(
            "negatives",
            phrases!["each $u has a member ", name.clone(), " with ", sum.clone().equals(Formula::name("z"))],
        );
        let solved = c.aside(|c| self.solve(c, &[[u, zero]], &Variables::new())).0?;
        if let Some(negative) = self.candidate(c, solved, -1, u)?.filter(|n| has_no_pole(n, self)) {
            let serves = |c: &mut Context| {
                let total = self.sum(c, u, &negative)?;
                Ok((self.are_equal(c, &total, zero)? && self.set.contains(c, &negative)?).then_some(total))
            };
            if let Some(total) = self.generally(c, serves)? {
                let values = vec![vec![name, self.drawn(&negative, ctl)?], vec![sum, self.drawn(&total, ctl)?]];
                return Ok(Tested { holds: Some(true), values, ..tested });
            }
        }
        for u in &self.samples {
            if self.is_unsolvable(c, &[[u, zero]])? {
                let [member, zero] = [u.vector(0, ctl)?, zero.vector(0, ctl)?];
                let witness = format!(
                    "the zero is {}, and no member n has {}({}, n) equal to it",
                    zero.brief(),
                    self.functions[0],
                    member.brief()
                );
                let (given, conclusion) =
                    (vec![vec![U.formula(), member.into()]], "The equations for $n then have no solution in the set. ");
                return Ok(Tested { holds: Some(false), given, conclusion, witness: Some(witness), ..tested });
            }
        }
        Ok(tested)
    }

    /// Whether its vectors and their products are real.
    pub fn is_real(&self, c: &mut Context) -> Result<bool> {
        let [u, v] = [0, 1].map(|k| &self.general.vectors[k]);
        let product = unless_refused(c.aside(|c| self.product(c, u, v)).0)?;
        u.entries.scalars().chain(product).try_fold(true, |all, a| Ok(all && a.conj(c.ctl)?.equals(&a, c.ctl)?))
    }

    /// On the real span of a basis.
    pub fn as_inner_product(&self, c: &mut Context, basis: &Family) -> Result<Vec<Tested>> {
        let mut all = self.each(c, &OF_PRODUCTS)?;
        let is_bilinear = all.iter().all(|axiom| axiom.holds == Some(true));
        all.push(self.positivity(c, basis, is_bilinear)?);
        Ok(all)
    }

    fn product(&self, c: &mut Context, u: &Family, v: &Family) -> Result<Scalar> {
        Ok(self
            .value(c, PRODUCT, &Instance { vectors: vec![u.clone(), v.clone()], scalars: Vec::new() })?
            .entries
            .entry(0, 0))
    }

    /// A symmetric bilinear form is a sum of squares, whose weights are its values on orthogonal vectors.
    fn positivity(&self, c: &mut Context, basis: &Family, is_bilinear: bool) -> Result<Tested> {
        let (ctl, square) = (c.ctl, Inner(U, U).formula());
        let tested = Tested::undecided("positivity", phrases![square.clone(), " is above 0 unless $u is zero"]);
        let mut suspects = self.samples.clone();
        if is_bilinear {
            let units = (0..basis.count()).map(|j| basis.chosen(&[j], ctl)).collect::<Result<Vec<_>>>()?;
            let gram = AnyMatrix::collected((units.len(), units.len()), ctl, &mut |i, j| {
                self.product(c, &units[i], &units[j])
            })?;
            let (u, mut squares) = (&self.general.vectors[0], Vec::new());
            for Residual { vector, square } in (Measured { family: basis.clone(), gram }).residuals(ctl)? {
                let axis = basis.combined(&vector, ctl)?;
                let is_positive = if square.is_constant() {
                    square.is_positive(ctl)?
                } else {
                    // A sum of squares needs no sign, but may still be zero.
                    let may_be_positive = c.notes().conditions.assume_positive(&square, ctl)?;
                    if may_be_positive && !linear::conditions::real_line::never_vanishes(&square.numerator(), ctl)? {
                        c.notes().assume(std::slice::from_ref(&square), ctl)?;
                    }
                    may_be_positive
                };
                if !is_positive {
                    suspects.push(axis.tidied(ctl)?);
                    break;
                }
                let coordinate = super::axioms::number(&self.product(c, u, &axis)?.div(&square, ctl)?, ctl)?;
                squares.push(Formula::multiple(square, self.drawn(&coordinate, ctl)?.power(2)));
            }
            if squares.len() == basis.count() {
                let whole = super::axioms::number(&self.product(c, u, u)?, ctl)?;
                let values = vec![vec![square, self.drawn(&whole, ctl)?, Formula::sum(squares)]];
                let conclusion = "These squares have positive weights, and are all zero only if $u is. ";
                return Ok(Tested { holds: Some(true), values, conclusion, ..tested });
            }
        }
        for u in suspects.iter().filter(|u| !u.entries.is_zero()) {
            let Some(value) = unless_refused(c.aside(|c| self.product(c, u, u)).0)? else { continue };
            if value.is_constant() && !value.is_positive(ctl)? {
                let u = u.vector(0, ctl)?;
                let witness = Some(format!("for u = {}, {}(u, u) is {}", u.brief(), self.functions[2], value.brief()));
                let (given, values) = (vec![vec![U.formula(), u.into()]], vec![vec![square, value.into()]]);
                return Ok(Tested { holds: Some(false), given, values, witness, ..tested });
            }
        }
        Ok(tested)
    }
}

/// An exponential below the line is no pole.
fn has_no_pole(v: &Family, structure: &Structure) -> bool {
    let ctl = &Default::default();
    v.entries.poles().iter().all(|pole| {
        pole.symbols().is_disjoint(&structure.weights) || pole.real_logarithm(ctl).is_ok_and(|log| log.is_some())
    })
}
