//! "For which k?": the values of the parameters at which a question has another answer.
//!
//! An answer holds on a locus wherever its pivots and denominators are nonzero. Each factor of those is set to zero in
//! turn, and the question is asked again there. A smaller locus with another answer is a case, and the wider case leaves it
//! out. So each case is true, and each point lies in one.

mod elimination;

mod locus;
mod question;
mod singular;

use std::collections::BTreeMap;

pub use self::locus::Sides;
use self::locus::{Locus, all_lie_in, widest};
pub use self::question::{Answer, POLE, Question};
use self::question::{Finding, UNDEFINED};
use self::singular::Singular;
use crate::base::{Arrange, Control, Error, Result};
use crate::linear::conditions;
use crate::linear::polynomials::factoring::dictionary_key;
use crate::scalar::{AnyMatrix, Scalar};

const MOST_CASES: usize = 2000;

pub struct Case {
    pub equal: Vec<Sides>,
    /// In each of these lists, some two sides differ.
    pub unequal: Vec<Vec<Sides>>,
    pub answer: Answer,
}

/// An answer for all of a locus but some smaller ones.
struct Stratum {
    locus: Locus,
    left_out: Vec<Locus>,
    /// Smaller loci that have been looked at, and have this answer in general.
    kept: Vec<Locus>,
    answer: Answer,
    /// What must be nonzero for the answer to stand as it is written.
    needs: Vec<Scalar>,
}

struct CaseSearch<'a> {
    question: Question<'a>,
    tableau: AnyMatrix,
    cols: usize,
    /// Where one of these is zero, the question has no meaning.
    poles: Vec<Scalar>,
    singular: Option<Singular>,
    /// Several roads may lead to one locus.
    asked: Vec<(Locus, Finding)>,
    listed: Vec<Stratum>,
    visited: usize,
    ctl: &'a Control,
}

/// The general case for the matrix A, and then each special one that it does not cover. `divisors` are what was divided
/// by on the way to the question, whether or not that cancelled.
pub fn cases(question: Question, a: &AnyMatrix, divisors: &[Scalar], ctl: &Control) -> Result<Vec<Case>> {
    let tableau = question.tableau(a, ctl)?;
    if matches!(tableau, AnyMatrix::Closed(_)) || divisors.iter().any(|a| matches!(a, Scalar::Closed(_))) {
        return Err(Error::new("cases needs polynomials or fractions, and cannot see inside exp, cos, log or a root")
            .hint("put a letter for each, or ask without cases and read what the note assumes"));
    }
    let poles = conditions::factors(&[divisors, &tableau.poles()].concat(), ctl)?;
    let singular = Singular::of(question, a, &tableau, ctl)?;
    let mut search = CaseSearch {
        question,
        tableau,
        cols: a.cols(),
        poles,
        singular,
        asked: Vec::new(),
        listed: Vec::new(),
        visited: 0,
        ctl,
    };
    search.visit(Locus::default(), None)?;
    let mut cases = Vec::new();
    for Stratum { locus, left_out, answer, .. } in without_repeats(search.listed, ctl)? {
        let left_out = widest(left_out, ctl)?;
        let unequal = left_out.iter().map(|special| special.equations_within(&locus, ctl)).collect::<Result<_>>()?;
        cases.push(Case { equal: locus.equations(), unequal, answer });
    }
    cases.arrange_by_key(|case| case.equal.len());
    Ok(cases)
}

impl CaseSearch<'_> {
    fn ask(&mut self, locus: &Locus) -> Result<Finding> {
        if let Some((_, finding)) = self.asked.iter().find(|(earlier, _)| earlier == locus) {
            return Ok(finding.clone());
        }
        for pole in &self.poles {
            if locus.annuls(pole, self.ctl)? {
                return Ok((UNDEFINED, Vec::new()));
            }
        }
        let plain = self.singular.as_ref().map(|singular| singular.on(locus, self.ctl)).transpose()?.flatten();
        let (answer, nonzero) =
            plain.map_or_else(|| self.question.ask(&self.tableau, self.cols, locus, self.ctl), Ok)?;
        let finding = (answer, [nonzero, self.poles.clone()].concat());
        self.asked.push((locus.clone(), finding.clone()));
        Ok(finding)
    }

    /// Sees to it that each point of the locus lies in a true case. `within` is the listed case that would speak for it.
    fn visit(&mut self, locus: Locus, within: Option<usize>) -> Result<()> {
        let ctl = self.ctl;
        if let Some(wider) = within.map(|k| &self.listed[k])
            && (wider.kept.contains(&locus) || locus.lies_in_any(&wider.left_out, ctl)?)
        {
            return Ok(());
        }
        self.visited += 1;
        if self.visited > MOST_CASES {
            return Err(
                Error::limit("there are too many cases", MOST_CASES).hint("give some parameters values with subs")
            );
        }
        let (answer, mut nonzero) = self.ask(&locus)?;
        if let Some(wider) = within.map(|k| &mut self.listed[k]) {
            if wider.answer.covers(&wider.needs, &answer, &locus, ctl)? {
                nonzero.extend(wider.needs.iter().cloned());
                wider.kept.push(locus.clone());
                return self.split(&locus, &nonzero, within);
            }
            wider.left_out.push(locus.clone());
        }
        if self.listed.iter().any(|case| case.locus == locus) {
            return Ok(());
        }
        // A point has no smaller locus that its answer might be asked to cover.
        let is_point = self.tableau.symbols().iter().all(|x| locus.solved.get(x).is_some_and(Scalar::is_number));
        let needs = if is_point { Vec::new() } else { answer.nonzero(ctl)? };
        if let Answer::Diagonalization(_) = answer {
            nonzero.extend(needs.iter().cloned());
        }
        self.listed.push(Stratum { locus: locus.clone(), left_out: Vec::new(), kept: Vec::new(), answer, needs });
        self.split(&locus, &nonzero, Some(self.listed.len() - 1))
    }

    /// Visits the zeros of each factor of `nonzero` on the locus.
    fn split(&mut self, locus: &Locus, nonzero: &[Scalar], within: Option<usize>) -> Result<()> {
        let ctl = self.ctl;
        let there = nonzero.iter().map(|a| a.numerator().at(&locus.solved, ctl)).collect::<Result<Vec<_>>>()?;
        // Factors in one parameter go first, and together, so that their roots come in order.
        let mut alone = BTreeMap::new();
        let mut others = Vec::new();
        for factor in conditions::factors(&there, ctl)? {
            match Vec::from_iter(factor.symbols())[..] {
                [x] => {
                    let product = alone.entry(dictionary_key(x.name())).or_insert(Scalar::integer(1));
                    *product = factor.mul(product, ctl)?;
                }
                _ => others.push(factor),
            }
        }
        for factor in alone.into_values().chain(others) {
            for piece in locus.meet(&[[factor, Scalar::integer(0)]], ctl)? {
                self.visit(piece, within)?;
            }
        }
        Ok(())
    }
}

/// Drops each case whose points all lie in another, as happens where two roads lead to one place.
fn without_repeats(mut listed: Vec<Stratum>, ctl: &Control) -> Result<Vec<Stratum>> {
    'cases: for k in (0..listed.len()).rev() {
        let case = listed.remove(k);
        for other in &listed {
            if other.includes(&case, ctl)? {
                continue 'cases;
            }
        }
        listed.insert(k, case);
    }
    Ok(listed)
}

impl Stratum {
    fn includes(&self, other: &Stratum, ctl: &Control) -> Result<bool> {
        if !other.locus.lies_in(&self.locus, ctl)? {
            return Ok(false);
        }
        for gap in &self.left_out {
            if !all_lie_in(&other.locus.meet(&gap.equations(), ctl)?, &other.left_out, ctl)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
