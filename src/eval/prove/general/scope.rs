//! What a proof covers and what it assumes, in words.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Conjecture;
use crate::base::words;
use crate::eval::environment::Environment;
use crate::eval::prove::on_one_line;

#[derive(Clone, Default)]
pub struct Scope {
    /// The numbers of those that were available to the proof.
    pub hypotheses: BTreeSet<usize>,
    /// What the statement inverts, and no hypothesis says that it may.
    pub inverted: Vec<String>,
    /// It may invert more than that.
    pub inverts_unnamed: bool,
    pub divisors: BTreeSet<BigInt>,
}

impl Scope {
    pub fn include(&mut self, other: Scope) {
        self.hypotheses.extend(other.hypotheses);
        self.divisors.extend(other.divisors);
        self.inverts_unnamed |= other.inverts_unnamed;
        for x in other.inverted {
            if !self.inverted.contains(&x) {
                self.inverted.push(x);
            }
        }
    }

    /// The small primes of the divisors, and what is left of them.
    fn units(&self) -> BTreeSet<BigInt> {
        let mut units = BTreeSet::new();
        for mut rest in self.divisors.iter().filter(|d| !d.is_zero()).cloned() {
            for p in (2..100).map(BigInt::from) {
                while (&rest % &p).is_zero() {
                    rest /= &p;
                    units.insert(p.clone());
                }
            }
            units.extend((!rest.is_one()).then_some(rest));
        }
        units
    }

    /// ` where 2 is a unit`, or nothing.
    pub fn proviso(&self) -> String {
        let units = Vec::from_iter(self.units().iter().map(|p| words::clipped(&p.to_string(), 40)));
        match units.len() {
            0 => String::new(),
            1 => format!(" where {} is a unit", units[0]),
            _ => format!(" where {} are units", words::list(units, "and")),
        }
    }

    pub fn words(&self, question: &Conjecture, environment: &Environment) -> String {
        let Conjecture { proof, ranges, survey } = question;

        let mut text = match () {
            () if proof.is_over_reals => "over the real numbers".into(),
            () if survey.conjugates => "over the complex numbers".into(),
            () => format!("in every commutative ring{}", self.proviso()),
        };
        if !ranges.sizes.is_empty() {
            text += ", for every size";
        }
        if !ranges.descriptions.is_empty() {
            text += &format!(", for {}", words::list(&ranges.descriptions, "and"));
        }
        if !self.hypotheses.is_empty() {
            text += &format!(
                ", if {}",
                words::list(self.hypotheses.iter().map(|&k| on_one_line(&proof.hypotheses[k].1)), "and")
            );
        }
        let unnamed = self.inverts_unnamed && (survey.inverts || survey.divides);
        let mut inverted = Vec::from_iter(self.inverted.iter().map(|x| on_one_line(x)));
        let other = if inverted.is_empty() { "" } else { " else" };
        inverted.extend(unnamed.then(|| format!("whatever{other} it inverts or divides by")));
        if !inverted.is_empty() {
            let are = if inverted.len() == 1 { "is" } else { "are" };
            text += &format!(", assuming that {} {are} invertible", words::list(inverted, "and"));
        }
        let is_read = |name: &&String| !ranges.declares(name) && environment.variable(name).is_some();
        let assigned = Vec::from_iter(survey.names.iter().filter(is_read));
        if !assigned.is_empty() {
            text += &format!(", with {} as assigned", words::list(assigned, "and"));
        }
        text
    }
}
