//! "For which k?": the values of the parameters at which an elimination gives another answer.
//!
//! An answer holds wherever the last pivot and the denominators are nonzero. Each factor of those is set to zero in
//! turn, and the question is asked again there.

use std::collections::BTreeMap;

use super::factoring::{add_conditions, dictionary_key};
use super::roots::roots;
use super::{General, Notes, inverse, nullspace, rank, rref, solve, with_field};
use crate::base::{Control, Error, Result, unless_refused};
use crate::fast::Elimination;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

const MOST_CASES: usize = 2000;

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    Solve,
    Rank,
    Rref,
    Nullspace,
    Inverse,
}

#[derive(Clone)]
pub enum Answer {
    Rank(usize),
    Matrix(AnyMatrix),
    Solutions(General),
    /// Why there is nothing to give.
    None(&'static str),
}

/// Two sides that are equal, or differ.
pub type Sides = [Scalar; 2];

pub struct Case {
    pub equal: Vec<Sides>,
    /// In each of these lists, some two sides differ.
    pub unequal: Vec<Vec<Sides>>,
    pub answer: Answer,
}

type Point = BTreeMap<Symbol, Scalar>;

impl Answer {
    fn matrices(&self) -> Vec<&AnyMatrix> {
        match self {
            Answer::Rank(_) | Answer::None(_) => Vec::new(),
            Answer::Matrix(a) => vec![a],
            Answer::Solutions(General { particular, kernel }) => vec![particular, kernel],
        }
    }

    /// Whether this answer, at the point, is the other one.
    fn covers(&self, other: &Answer, point: &Point, ctl: &Control) -> Result<bool> {
        for (general, special) in self.matrices().into_iter().zip(other.matrices()) {
            let there = unless_refused(general.map(ctl, |entry| entry.at(point, ctl)))?
                .filter(|_| general.shape() == special.shape());
            if there.map_or(Ok(Some((0, 0))), |there| there.first_difference(special, ctl))?.is_some() {
                return Ok(false);
            }
        }
        Ok(match (self, other) {
            (Answer::Rank(r), Answer::Rank(s)) => r == s,
            (Answer::None(why), Answer::None(because)) => why == because,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        })
    }
}

/// Where the search stands.
#[derive(Clone, Default)]
struct Branch {
    /// The parameters that are fixed, in terms of the others.
    point: Point,
    /// What was divided by on the way here.
    divisors: Vec<Scalar>,
    /// The listed case that would otherwise speak for this branch, and the equations since.
    within: Option<usize>,
    since: Vec<Sides>,
    /// That case does not speak for the zeros of these.
    excluded: Vec<Scalar>,
}

struct Search<'a> {
    question: Question,
    operands: &'a [&'a AnyMatrix],
    cases: Vec<Case>,
    points: Vec<(Point, Vec<Scalar>)>,
    visited: usize,
    ctl: &'a Control,
}

/// The general case, and then each special one that it does not cover. `operands` is A, or A and b.
pub fn cases(question: Question, operands: &[&AnyMatrix], ctl: &Control) -> Result<Vec<Case>> {
    let mut search = Search { question, operands, cases: Vec::new(), points: Vec::new(), visited: 0, ctl };
    search.visit(Branch::default())?;
    search.cases.sort_by_key(|case| case.equal.len());
    Ok(search.cases)
}

impl Search<'_> {
    /// The answer, and what it takes to be nonzero.
    fn ask(&self, operands: &[AnyMatrix]) -> Result<(Answer, Vec<Scalar>)> {
        let (a, notes, ctl) = (&operands[0], &mut Notes::new(), self.ctl);
        let pivot = with_field!(a.beside(operands, ctl)?, "cases", ctl, both => {
            Ok(Elimination::echelon(both, ctl)?.pivots.pop().map(|last| both.ring().scalar(last)))
        })?;
        let answer = match self.question {
            Question::Rank => Answer::Rank(rank(a, "rank", notes, ctl)?),
            Question::Rref => Answer::Matrix(rref(a, "rref", notes, ctl)?.0),
            Question::Nullspace => Answer::Matrix(nullspace(a, notes, ctl)?),
            Question::Inverse => unless_refused(inverse(a, ctl))?.map_or(Answer::None("no inverse"), Answer::Matrix),
            Question::Solve => {
                solve(a, &operands[1], notes, ctl)?.map_or(Answer::None("no solution"), Answer::Solutions)
            }
        };
        let denominators = operands.iter().flat_map(AnyMatrix::scalars).map(|entry| entry.denominator());
        Ok((answer, pivot.into_iter().chain(denominators).collect()))
    }

    fn list(&mut self, branch: &Branch, more: Option<Sides>, answer: Answer) -> Result<()> {
        if let Some(within) = branch.within {
            let since = Vec::from_iter(branch.since.iter().cloned().chain(more.clone()));
            let holds_here = |[left, right]: &Sides| {
                Ok(unless_refused(left.sub(right, self.ctl)?.at(&branch.point, self.ctl))?
                    .is_some_and(|gap| gap.is_zero()))
            };
            let mut is_excluded = self.cases[within].unequal.contains(&since);
            for known in &self.cases[within].unequal {
                is_excluded |= known.iter().map(holds_here).collect::<Result<Vec<bool>>>()?.iter().all(|&holds| holds);
            }
            self.cases[within].unequal.extend((!is_excluded).then_some(since));
        }
        let mut equal = Vec::from_iter(branch.point.iter());
        equal.sort_by(|a, b| a.0.cmp_names(b.0));
        let equal =
            equal.into_iter().map(|(&x, value)| [Scalar::indeterminate(x), value.clone()]).chain(more).collect();
        let unequal = branch.divisors.iter().map(|divisor| vec![[divisor.clone(), Scalar::integer(0)]]).collect();
        self.cases.push(Case { equal, unequal, answer });
        Ok(())
    }

    /// Whether the branch was listed as a case of its own.
    fn visit(&mut self, mut branch: Branch) -> Result<bool> {
        let ctl = self.ctl;
        self.visited += 1;
        if self.visited > MOST_CASES {
            return Err(
                Error::limit("there are too many cases", MOST_CASES).hint("give some parameters values with subs")
            );
        }
        let here = |a: &Scalar| a.at(&branch.point, ctl);
        // An empty matrix has no entry to keep its modulus.
        let moved = |a: &&AnyMatrix| a.beside(&[a.map(ctl, here)?], ctl);
        let (answer, mut nonzero) = match unless_refused(self.operands.iter().map(moved).collect::<Result<Vec<_>>>())? {
            Some(operands) => self.ask(&operands)?,
            None => (Answer::None("a denominator is zero"), Vec::new()),
        };
        let excluded = branch.excluded.iter().map(here).collect::<Result<Vec<_>>>()?;
        let is_covered = match branch.within {
            Some(within) if !excluded.iter().any(Scalar::is_zero) => {
                self.cases[within].answer.covers(&answer, &branch.point, ctl)?
            }
            _ => false,
        };
        if let Some(within) = branch.within.filter(|_| is_covered) {
            let entries = self.cases[within].answer.matrices().into_iter().flat_map(AnyMatrix::scalars);
            nonzero.extend(entries.map(|entry| here(&entry.denominator())).collect::<Result<Vec<_>>>()?);
            nonzero.extend(excluded);
        } else {
            self.list(&branch, None, answer)?;
            // Two roads may lead to one case.
            let place = (branch.point.clone(), branch.divisors.clone());
            if self.points.contains(&place) {
                self.cases.pop();
                return Ok(true);
            }
            self.points.push(place);
            branch = Branch { within: Some(self.cases.len() - 1), since: Vec::new(), excluded: Vec::new(), ..branch };
        }
        self.split(branch, &nonzero).map(|()| !is_covered)
    }

    /// Visits the zeros of each factor of `nonzero`.
    fn split(&mut self, mut branch: Branch, nonzero: &[Scalar]) -> Result<()> {
        let (ctl, mut factors) = (self.ctl, Vec::new());
        add_conditions(&mut factors, nonzero, ctl)?;
        factors.retain(|factor| !branch.divisors.contains(factor));
        // Factors in one parameter go together, so that their roots come in order.
        let mut alone: BTreeMap<_, (Symbol, Scalar)> = BTreeMap::new();
        for factor in Vec::from_iter(factors.extract_if(.., |factor| factor.symbols().len() == 1)) {
            for x in factor.symbols() {
                let product = &mut alone.entry(dictionary_key(x.name())).or_insert((x, Scalar::integer(1))).1;
                *product = product.mul(&factor, ctl)?;
            }
        }
        let (mut next, mut late) = (0, Vec::new());
        // One that is solved by dividing comes first. The zeros of its divisor are a branch too.
        while let Some(factor) = factors.get(next).cloned() {
            next += 1;
            let equation = [factor.clone(), Scalar::integer(0)];
            match solved(&factor, ctl)? {
                Some((x, value, divisor)) if !divisor.ring().has_indeterminates() => late.push((x, value)),
                // A factor of the determinant, or a denominator, needs no following.
                _ if self.question == Question::Inverse => {
                    self.list(&branch, Some(equation), Answer::None("no inverse"))?
                }
                None => self.list(
                    &branch,
                    Some(equation),
                    Answer::None("not followed, since it is linear in no parameter"),
                )?,

                Some((x, value, divisor)) => {
                    let mut further = branch.clone();
                    add_conditions(&mut further.divisors, std::slice::from_ref(&divisor), ctl)?;
                    if self.follow(&further, x, value, equation)? {
                        branch.excluded.push(factor);
                    }
                    add_conditions(&mut factors, &[divisor], ctl)?;
                }
            }
        }
        let mut early = Vec::new();
        for (x, product) in alone.into_values() {
            early.extend(roots(&product, x, &[], "cases", ctl)?.found.into_iter().map(|(root, _)| (x, root)));
        }
        for (x, value) in early.into_iter().chain(late) {
            self.follow(&branch, x, value.clone(), [Scalar::indeterminate(x), value])?;
        }
        Ok(())
    }

    /// Visits x = value, unless something that was divided by vanishes there.
    fn follow(&mut self, branch: &Branch, x: Symbol, value: Scalar, equation: Sides) -> Result<bool> {
        let (ctl, mut further) = (self.ctl, Branch { divisors: Vec::new(), ..branch.clone() });
        let divisors =
            branch.divisors.iter().map(|divisor| divisor.substitute(x, &value, ctl)).collect::<Result<Vec<_>>>()?;
        if divisors.iter().any(Scalar::is_zero) {
            return Ok(false);
        }
        add_conditions(&mut further.divisors, &divisors, ctl)?;
        for known in further.point.values_mut() {
            *known = known.substitute(x, &value, ctl)?;
        }
        further.point.insert(x, value);
        further.since.push(equation);
        self.visit(further)
    }
}

/// A parameter in which the factor is linear, its value where that vanishes, and what was divided by to get it.
fn solved(factor: &Scalar, ctl: &Control) -> Result<Option<(Symbol, Scalar, Scalar)>> {
    let (mut symbols, mut found) = (Vec::from_iter(factor.symbols()), Vec::new());
    symbols.sort_by(Symbol::cmp_names);
    for x in symbols {
        if let Some([rest, lead]) = super::polynomials::dense(factor, x, ctl)?.as_deref() {
            found.push((x, rest.neg().div(lead, ctl)?, lead.clone()));
        }
    }
    Ok(found.into_iter().min_by_key(|(.., lead)| (lead.ring().has_indeterminates(), lead.terms())))
}
