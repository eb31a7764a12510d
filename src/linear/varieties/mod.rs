//! The solutions of polynomial equations.
//!
//! Finitely many are found from the quotient by a Gröbner basis. Otherwise the equations are split into factors and
//! solved for one unknown at a time, which gives families in which a free unknown stands for itself.

mod points;
pub mod real;
mod splitting;

use std::cmp::Ordering;

use num_traits::ToPrimitive;

pub use self::splitting::Move;
use self::splitting::Splitter;
use crate::base::{Arrange, Control, Error, Result, unless_refused};
use crate::linear::polynomials::factoring::dictionary_key;
use crate::linear::polynomials::roots;
use crate::linear::{Notes, check_field, conditions, is_composite};
use crate::ring::Symbol;
use crate::scalar::spelling::{self, Plain};
use crate::scalar::{AnyRing, Scalar, Substitution};

/// The solutions that are listed, and the residues that are gone through.
const MOST_SOLUTIONS: usize = 1000;
const MOST_RESIDUES: usize = 100_000;

/// A value for each unknown, in their order.
pub type Solution = Vec<Scalar>;

pub struct PolynomialSystem {
    pub unknowns: Vec<Symbol>,
    /// Each must be zero.
    pub equations: Vec<Scalar>,
    /// What was divided by. A zero of one is no solution.
    pub poles: Vec<Scalar>,
    ring: AnyRing,
}

fn too_many() -> Error {
    Error::limit(
        "these equations have too many solutions",
        format_args!("{MOST_SOLUTIONS}, each counted as often as it occurs"),
    )
}

/// Whether each point of `inner` is one of `outer`.
pub fn covers(outer: &[Scalar], inner: &[Scalar], unknowns: &[Symbol], ctl: &Control) -> Result<bool> {
    let point: Substitution = unknowns.iter().copied().zip(inner.iter().cloned()).collect();
    for (own, value) in outer.iter().zip(inner) {
        let agrees = own.at(&point, ctl).and_then(|there| there.equals(value, ctl));
        if unless_refused(agrees)? != Some(true) {
            return Ok(false);
        }
    }
    Ok(true)
}

pub fn is_family(solution: &[Scalar], unknowns: &[Symbol]) -> bool {
    solution.iter().flat_map(Scalar::symbols).any(|x| unknowns.contains(&x))
}

impl PolynomialSystem {
    /// `None` unless each difference is a quotient of polynomials in the unknowns.
    pub fn new(
        differences: &[Scalar],
        divisors: &[Scalar],
        unknowns: Vec<Symbol>,
        ctl: &Control,
    ) -> Result<Option<Self>> {
        let ring = AnyRing::common(differences.iter().map(Scalar::ring))?;
        let (mut equations, mut poles) = (Vec::new(), divisors.to_vec());
        for difference in differences {
            let difference = difference.image(&ring, ctl)?;
            for part in [difference.numerator(), difference.denominator()] {
                if part.collect(&|x| unknowns.contains(&x), ctl)?.is_none() {
                    return Ok(None);
                }
            }
            equations.push(difference.numerator());
            poles.push(difference.denominator());
        }
        poles = conditions::factors(&poles, ctl)?;
        poles.retain(|pole| is_family(std::slice::from_ref(pole), &unknowns));
        Ok(Some(PolynomialSystem { unknowns, equations, poles, ring }))
    }

    pub fn ring(&self) -> &AnyRing {
        &self.ring
    }

    pub fn point(&self, solution: &[Scalar]) -> Substitution {
        self.unknowns.iter().copied().zip(solution.iter().cloned()).collect()
    }

    /// Each once, ordered by each unknown in turn as `roots` orders.
    pub fn solve(&self, notes: &mut Notes, ctl: &Control) -> Result<Vec<Solution>> {
        let found = match is_composite(&self.ring) {
            true => return self.by_trial(ctl),
            false => check_field(&self.ring, "solve", ctl)
                .and_then(|()| points::over_rationals(&self.equations, &self.unknowns, ctl))?,
        };
        let all = match found {
            Some(sorted) => sorted,
            None => self.tidied(Splitter::new(self, false, ctl).solve(notes)?.0, ctl)?,
        };
        self.off_poles(all, notes, ctl)
    }

    /// The moves that a person would make.
    pub fn by_hand(&self, ctl: &Control) -> Result<Vec<Move>> {
        check_field(&self.ring, "steps", ctl)?;
        Splitter::new(self, true, ctl).solve(&mut Notes::default()).map(|(_, moves)| moves)
    }

    fn off_poles(&self, all: Vec<Solution>, notes: &mut Notes, ctl: &Control) -> Result<Vec<Solution>> {
        let mut kept = Vec::new();
        for solution in all {
            let point = self.point(&solution);
            let there = self.poles.iter().map(|pole| pole.at(&point, ctl)).collect::<Result<Vec<_>>>()?;
            if !there.iter().any(Scalar::is_zero) {
                notes.assume(&there, ctl)?;
                kept.push(solution);
            }
        }
        Ok(kept)
    }

    /// Without those that lie in others, and in order.
    fn tidied(&self, mut all: Vec<Solution>, ctl: &Control) -> Result<Vec<Solution>> {
        let has_families = all.iter().any(|own| is_family(own, &self.unknowns));
        for k in (0..all.len()).rev().filter(|_| has_families || self.ring.moduli().is_none()) {
            let own = all.remove(k);
            if !all
                .iter()
                .try_fold(false, |any, other| Ok::<_, Error>(any || covers(other, &own, &self.unknowns, ctl)?))?
            {
                all.insert(k, own);
            }
        }
        let mut keyed = Vec::from_iter(all.into_iter().map(|own| (Vec::new(), own)));
        for k in 0..self.unknowns.len() {
            let numbers = Vec::from_iter(keyed.iter().map(|(_, own)| own[k].clone()).filter(Scalar::is_number));
            let rising = roots::among(&numbers, ctl)?.found;
            for (key, own) in &mut keyed {
                let mut place = 0;
                while place < rising.len() && !(own[k].is_number() && rising[place].0.equals(&own[k], ctl)?) {
                    place += 1;
                }
                key.push((place, dictionary_key(&spelling::spell(&own[k], &Plain))));
            }
        }
        keyed.arrange_by(|a, b| a.0.cmp(&b.0));
        keyed.dedup_by(|a, b| a.0.cmp(&b.0) == Ordering::Equal);
        Ok(keyed.into_iter().map(|(_, own)| own).collect())
    }

    /// Mod a composite there is no field, and each point is tried.
    fn by_trial(&self, ctl: &Control) -> Result<Vec<Solution>> {
        let is_plain = self.ring.bound_symbols().is_empty()
            && self.equations.iter().flat_map(Scalar::symbols).all(|x| self.unknowns.contains(&x));
        let Some(n) = self.ring.modulus().filter(|_| is_plain).map(|n| n.value().to_usize().unwrap_or(usize::MAX))
        else {
            return Err(crate::linear::no_field(&self.ring, "solve"));
        };
        let count = n.checked_pow(self.unknowns.len() as u32).filter(|&count| count <= MOST_RESIDUES);
        let count = count.ok_or_else(|| {
            Error::limit("mod a composite each point is tried, and these are too many", MOST_RESIDUES)
        })?;
        let (mut all, task) = (Vec::new(), ctl.task(count));
        for number in 0..count {
            task.advance(1)?;
            let digit = |k: usize| Scalar::integer(number / n.pow(k as u32) % n).image(&self.ring.least(), ctl);
            let solution = (0..self.unknowns.len()).rev().map(digit).collect::<Result<Vec<_>>>()?;
            let point = self.point(&solution);
            if self.equations.iter().try_fold(true, |all, p| Ok::<_, Error>(all && p.at(&point, ctl)?.is_zero()))? {
                all.push(solution);
            }
        }
        Ok(all)
    }
}
