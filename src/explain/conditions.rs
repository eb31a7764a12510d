//! The working of "for which k?". It reduces the matrix with its letters, and then again at each value where that fails.

use super::basic::determinant::{self, Minors, in_powers};
use super::basic::elimination::pivot_columns;
use super::basic::reduction::{self, Goal};
use super::basic::systems;
use super::forms::squares;
use super::spaces::vectors::Letters;
use super::spectrum::eigenvalues::{self, irreducible_factors, split_further};
use super::spectrum::eigenvectors;
use super::{Binary, Formula, Page, Phrase, listed, phrases, say};
use crate::base::{Result, unless_refused, words};
use crate::linear::conditions::cases::{Case, Question};
use crate::linear::conditions::real_line::Comparison;
use crate::linear::conditions::{self, Conditions};
use crate::linear::forms::signature::Region;
use crate::linear::{self, polynomials};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, Substitution};

/// Further cases are left to the result.
const MOST_CASES: usize = 12;

fn all_nonzero(factors: &[Scalar]) -> Vec<Phrase> {
    listed(factors.iter().map(|factor| Formula::from(factor.clone()).with(Binary::Unequal, Formula::integer(0))))
}

struct Exploration<'a> {
    question: Question<'a>,
    /// The columns of A, which any right side follows.
    cols: usize,
    /// Where one of these is zero, the question has no meaning.
    poles: Vec<Scalar>,
    count: usize,
}

impl Exploration<'_> {
    /// What follows from the rank of A, and from whether the right side lies in its span.
    fn conclusion(&self, rank: usize, is_consistent: bool) -> String {
        let free = self.cols - rank;
        match self.question {
            Question::Solve(_) | Question::Equations(_) if !is_consistent => "there is no solution".into(),
            Question::Solve(_) | Question::Equations(_) if free == 0 => "there is just one solution".into(),
            Question::Solve(_) | Question::Equations(_) => {
                format!("there are solutions, with {}", words::count(free, "free unknown"))
            }
            Question::Spans(_) if is_consistent => "the vector lies in the span".into(),
            Question::Spans(_) => "the vector does not lie in the span".into(),
            Question::Independent => format!("the vectors are {}dependent", if free == 0 { "in" } else { "" }),
            Question::Inverse => format!("there is {} inverse", if free == 0 { "an" } else { "no" }),
            Question::Nullspace => format!("the null space has dimension {free}"),
            _ => format!("the rank is {rank}"),
        }
    }

    /// Works the general case, and returns what had to be nonzero for it.
    fn general(&self, page: &mut Page, tableau: &AnyMatrix, is_first: bool) -> Result<Vec<Scalar>> {
        let ctl = page.ctl;
        let a = tableau.columns(&Vec::from_iter(0..self.cols), ctl)?;
        if is_first && a.rows() == a.cols() && a.rows() <= 4 && !linear::det(&a, ctl)?.symbols().is_empty() {
            say!(page, "The matrix is square, so start from its determinant.");
            let found = determinant::worked(page, Formula::name("A").under("det"), &a, Minors::ByBestLine)?;
            let letter = found.value.symbols().into_iter().next().unwrap_or_else(Symbol::t);
            let factors = irreducible_factors(page, &found.value, letter)?.unwrap_or_default();
            split_further(page, &found, &factors);
            let nonzero = conditions::factors(&[found.value.numerator()], ctl)?;
            let place = (!nonzero.is_empty()).then(|| phrases!["Where ", all_nonzero(&nonzero), ", every"]);
            let start = place.unwrap_or_else(|| phrases!["Every"]);
            say!(page, start, format!(" row and column has a pivot, so {}.", self.conclusion(self.cols, true)));
            return Ok(nonzero);
        }
        let is_plain = tableau.symbols().is_empty();
        let goal = if is_plain
            && matches!(
                self.question,
                Question::Solve(_) | Question::Equations(_) | Question::Rref | Question::Nullspace
            ) {
            Goal::Reduced
        } else {
            Goal::Echelon
        };
        let done = reduction::eliminate(tableau, self.cols, goal, ctl)?;
        if is_first {
            say!(page, "Bring the matrix to echelon form, and watch for pivots that may be zero.");
        }
        reduction::draw(page, &done.tableaux, Some(self.cols))?;
        let contradiction = done.impossible.and_then(|i| Some((i, done.matrix[(i, done.first_nonzero(i)?)].clone())));
        let assumed = done.assumed.iter().chain(contradiction.iter().map(|(_, side)| side)).map(Scalar::numerator);
        let nonzero = conditions::factors(&Vec::from_iter(assumed.filter(|own| !own.symbols().is_empty())), ctl)?;
        let found = match &contradiction {
            Some((i, side)) => {
                phrases![format!("Row {} says that ", i + 1), Formula::integer(0).equals(side.clone().into())]
            }
            None => phrases![pivot_columns(&done.pivots)],
        };
        let place = (!nonzero.is_empty()).then(|| phrases!["where ", all_nonzero(&nonzero), ", "]);
        say!(page, found, ". So ", place, self.conclusion(done.pivots.len(), contradiction.is_none()), ".");
        Ok(nonzero)
    }

    /// `so_far` are the values that letters have been given on the way to this tableau.
    fn explore(&mut self, page: &mut Page, tableau: &AnyMatrix, so_far: &[(Symbol, Scalar)]) -> Result<()> {
        let ctl = page.ctl;
        for factor in self.general(page, tableau, so_far.is_empty())? {
            let zeros = conditions::zeros(&factor, ctl)?.filter(|zeros| self.count + zeros.values.len() <= MOST_CASES);
            let Some(zeros) = zeros else {
                say!(
                    page,
                    "Where ",
                    Formula::from(factor).equals(Formula::integer(0)),
                    ", the same is done again, with the result below."
                );
                continue;
            };
            for value in zeros.values {
                self.count += 1;
                let here = [so_far, &[(zeros.letter, value)]].concat();
                let at = |a: &Scalar| here.iter().try_fold(a.clone(), |a, (x, value)| a.substitute(*x, value, ctl));
                let is_pole = self.poles.iter().any(|pole| at(pole).is_ok_and(|there| there.is_zero()));
                if let Some(there) = unless_refused(tableau.map(ctl, at))?.filter(|_| !is_pole) {
                    say!(page, "Now put ", listed(here.iter().map(|(x, value)| Formula::has_value(*x, value))), ".");
                    self.explore(page, &there.lowered(ctl)?, &here)?;
                }
            }
        }
        Ok(())
    }
}

/// The values that a case gives its letters, if it gives some nothing but values.
fn point_of(case: &Case) -> Option<Substitution> {
    let value = |[left, right]: &[Scalar; 2]| Some((left.as_indeterminate()?, right.clone()));
    case.equal.iter().map(value).collect::<Option<Substitution>>().filter(|point| !point.is_empty())
}

/// `found` are the cases of the result.
pub fn cases(page: &mut Page, question: Question, a: &AnyMatrix, divisors: &[Scalar], found: &[Case]) -> Result<()> {
    let ctl = page.ctl;
    let poles = conditions::factors(&[divisors, &a.poles()].concat(), ctl)?;
    if !poles.is_empty() {
        say!(page, "The question has a meaning only where ", all_nonzero(&poles), ".");
    }
    let right = match question {
        Question::Eigenvectors | Question::Diagonalize => return spectra(page, question, a, found),
        Question::Solve(b) | Question::Spans(b) => Some(b.clone()),
        Question::Equations(system) => {
            systems::standard_form(page, a, &system.b, &system.unknowns);
            Some(system.b.clone())
        }
        _ => None,
    };
    let tableau = a.beside(&Vec::from_iter([a.clone()].into_iter().chain(right)), ctl)?;
    Exploration { question, cols: a.cols(), poles, count: 0 }.explore(page, &tableau, &[])
}

fn spectra(page: &mut Page, question: Question, a: &AnyMatrix, found: &[Case]) -> Result<()> {
    let ctl = page.ctl;
    let work =
        if let Question::Diagonalize = question { eigenvectors::diagonalize } else { eigenvectors::eigenvectors };
    work(page, a)?;
    let special = Vec::from_iter(found.iter().filter_map(point_of).take(MOST_CASES));
    if !special.is_empty() {
        say!(page, "That can fail only where two eigenvalues meet, or where a pivot is zero.");
    }
    for point in special {
        let Some(there) = unless_refused(a.at(&point, ctl))? else { continue };
        say!(page, "Now put ", listed(point.iter().map(|(x, value)| Formula::has_value(*x, value))), ".");
        let name = Formula::name("B");
        page.equation([name.clone(), Formula::matrix(&there)]);
        let Some(roots) = eigenvalues::of(page, &name, &there)? else { continue };
        let mut spaces = eigenvectors::Spaces::new(name, &there, Letters::V);
        let (all, mut count) = (eigenvectors::spaces_of(page, &there, roots.found)?, 0);
        for space in all {
            count += spaces.work(page, &space.value, &space.basis)?.len();
        }
        let verdict = if count == a.rows() { "enough" } else { "too few" };
        say!(page, format!("That is {}, {verdict} for a basis.", words::count(count, "independent eigenvector")));
    }
    Ok(())
}

pub fn signatures(page: &mut Page, a: &AnyMatrix, letter: Option<Symbol>, regions: &[Region]) -> Result<()> {
    let ctl = page.ctl;
    say!(
        page,
        "The eigenvalues move continuously, so the signature can change only where one of them is zero, or at a pole."
    );
    page.define("A", a);
    let found = determinant::worked(page, Formula::name("A").under("det"), a, Minors::ByBestLine)?;
    let x = letter.unwrap_or_else(Symbol::t);
    split_further(page, &found, &irreducible_factors(page, &found.value, x)?.unwrap_or_default());
    if let Some(lowest) =
        polynomials::characteristic(a, ctl)?.into_iter().find(|c| !c.is_zero()).filter(|_| found.value.is_zero())
    {
        let factors = irreducible_factors(page, &lowest, x)?.unwrap_or(vec![lowest]);
        say!(
            page,
            "So one is always zero. Another is where the last coefficient of the characteristic polynomial vanishes: ",
            in_powers(&factors),
            "."
        );
    }
    for Region { interval, point, .. } in regions.iter().filter(|region| region.signature.is_some()) {
        let bounds = letter.map_or(Vec::new(), |x| interval.bounds(x));
        let values = listed(point.iter().map(|(x, value)| Formula::has_value(*x, value)));
        let bound = |(left, sign, right): (Scalar, Comparison, Scalar)| phrases![left, format!(" {sign} "), right];
        match &bounds[..] {
            [] | [(_, Comparison::Equal, _)] => say!(page, "Put ", values, "."),
            _ => say!(page, "For ", listed(bounds.into_iter().map(bound)), ", any one value tells. Put ", values, "."),
        }
        squares::signature(page, &a.at(point, ctl)?, None, &Conditions::default())?;
    }
    Ok(())
}
