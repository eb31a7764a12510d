//! The search for a counterexample among small integer matrices that meet the hypotheses.
//!
//! The letters get their values one at a time, and a hypothesis is tried as soon as all its letters have one. A value is
//! drawn from a family, or solved for, as if the hypotheses were linear in it. No guess is trusted: all is evaluated.

use std::collections::BTreeSet;

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::trial::{ClaimTest, Sample};
use crate::base::Draw;
use crate::base::Result;
use crate::eval::prove::cases::Case;
use crate::proof::families::{FAMILIES, SmallMatrix};
use crate::proof::linear_equations::{self, Affine};

/// The values that are tried for one letter before the others are drawn anew.
const TRIES: usize = 12;
/// A letter with more entries is not solved for.
const MOST_SOLVED: usize = 36;
/// The counterexamples from which the simplest is chosen.
const COMPARED: usize = 5;
const LARGEST_ENTRY: i64 = 99;

pub struct Sampler<'t, 'e, 'a> {
    trial: &'t mut ClaimTest<'e, 'a>,
    /// Of each letter. A scalar is 1×1.
    shapes: Vec<(usize, usize)>,
    /// For each letter, the last value that met the hypotheses, and its family.
    lucky: Vec<Option<(SmallMatrix, usize)>>,
    rng: Rng,
}

/// Small for few entries that are not zero, and those small and positive.
fn bulk(values: &Sample) -> i64 {
    values.iter().flatten().flat_map(|grid| &grid.entries).map(|&a| 2 * a.abs() + i64::from(a < 0)).sum()
}

impl<'t, 'e, 'a> Sampler<'t, 'e, 'a> {
    pub fn new(trial: &'t mut ClaimTest<'e, 'a>, shapes: Vec<(usize, usize)>) -> Self {
        Sampler { trial, lucky: vec![None; shapes.len()], shapes, rng: Rng::with_seed(1) }
    }

    /// Tries the claim on up to `most` samples, each with one of `cases` for the sizes and indices. Of the first few
    /// counterexamples it gives the simplest.
    pub fn refute(&mut self, cases: &[Case], most: usize) -> Result<Option<Case>> {
        let (mut seen, mut found, end) = (BTreeSet::new(), Vec::new(), self.trial.evaluations + 25 * most);
        for _ in 0..4 * most {
            if seen.len() == most || self.trial.evaluations > end || found.len() == COMPARED || self.trial.is_hopeless()
            {
                break;
            }
            let case = self.rng.place(0..cases.len());
            self.trial.fixed = cases[case].clone();
            if let Some(values) = self.sample()?
                && seen.insert((case, values.clone()))
                && self.trial.refutes(&values)?
            {
                found.push((case, self.shrunk(values)?));
            }
        }
        let Some((case, values)) = found.into_iter().min_by_key(|(_, values)| bulk(values)) else { return Ok(None) };
        self.trial.fixed = cases[case].clone();
        self.trial.counterexample(&values)
    }

    /// Shows the claim and its hypotheses one value from each family.
    pub fn rehearse(&mut self, cases: &[Case]) -> Result<()> {
        for (family, case) in FAMILIES.iter().zip(cases.iter().cycle()) {
            self.trial.fixed = case.clone();
            let values = self.shapes.iter().map(|&(rows, cols)| Some(family(&mut self.rng, rows, cols))).collect();
            self.trial.rehearse(&values)?;
        }
        Ok(())
    }

    fn sample(&mut self) -> Result<Option<Sample>> {
        let (mut values, mut order) = (vec![None; self.shapes.len()], Vec::from_iter(0..self.shapes.len()));
        self.rng.mix(&mut order);
        for letter in order {
            if !self.choose(letter, &mut values)? {
                return Ok(None);
            }
        }
        Ok(Some(values))
    }

    /// Gives the letter a value that meets the hypotheses which it completes. False if none was found.
    fn choose(&mut self, letter: usize, values: &mut Sample) -> Result<bool> {
        let due = self.trial.completed_by(letter, values);
        for attempt in 0..TRIES {
            let (mut grid, family) = self.drawn(letter, values);
            if attempt == 1 && self.rng.bool() {
                grid = self.solved(letter, &due, values)?.unwrap_or(grid);
            }
            values[letter] = Some(grid.clone());
            if self.trial.meets(&due, values)? {
                self.lucky[letter] = Some((grid, family)).filter(|_| !due.is_empty());
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn drawn(&mut self, letter: usize, values: &Sample) -> (SmallMatrix, usize) {
        let (rng, (rows, cols)) = (&mut self.rng, self.shapes[letter]);
        let family = match &self.lucky[letter] {
            Some((_, family)) if rng.u8(..3) == 0 => *family,
            _ => rng.place(0..FAMILIES.len()),
        };
        let other = rng.place(0..4 * values.len());
        let model = if other == letter { self.lucky[letter].as_ref().map(|(grid, _)| grid) } else { None };
        let relative = model.or(values.get(other).and_then(Option::as_ref)).map(|model| model.relative(rng));
        let fits =
            |grid: &SmallMatrix| (grid.rows, grid.cols) == (rows, cols) && grid.entries.iter().all(|a| a.abs() <= 9);
        let grid = match relative.filter(fits) {
            Some(grid) => grid,
            None if (rows, cols) == (1, 1) => {
                let range = if rng.u8(..4) == 0 { -9..=9 } else { -2..=3 };
                SmallMatrix::build(1, 1, |_, _| rng.i64(range.clone()))
            }
            None if !self.trial.numbers.is_empty() && rng.u8(..4) == 0 => {
                let c = self.trial.numbers[rng.place(0..self.trial.numbers.len())];
                FAMILIES[family](rng, rows, cols).suited_to(c, rng)
            }
            None => FAMILIES[family](rng, rows, cols),
        };
        (grid, family)
    }

    /// An affine function is known by its values at zero and at each unit matrix.
    fn solved(&mut self, letter: usize, due: &[usize], values: &mut Sample) -> Result<Option<SmallMatrix>> {
        let (rows, cols) = self.shapes[letter];
        if rows * cols > MOST_SOLVED {
            return Ok(None);
        }
        let mut equations: Vec<Affine<usize>> = Vec::new();
        for unit in std::iter::once(None).chain((0..rows * cols).map(Some)) {
            values[letter] = Some(SmallMatrix::build(rows, cols, |i, j| i64::from(unit == Some(i * cols + j))));
            let Some(errors) = self.trial.errors(due, values)?.filter(|errors| !errors.is_empty()) else {
                return Ok(None);
            };
            equations.resize(errors.len(), Affine::new());
            for (row, error) in equations.iter_mut().zip(errors) {
                let c = row.get(&None).map_or(error.clone(), |constant| error - constant);
                row.extend((!c.is_zero()).then_some((unit, c)));
            }
        }
        let Some(solved) = linear_equations::solve(equations, self.trial.ctl())? else { return Ok(None) };
        // Free entries that are multiples of every denominator keep the others whole.
        let scale = solved.values.values().flatten().fold(BigInt::one(), |scale, (_, c)| scale.lcm(c.denom()));
        let free = Vec::from_iter((0..rows * cols).map(|_| BigRational::from(&scale * self.rng.i64(-1..=1))));
        let entry = |k: usize| {
            let at_free =
                |value: &Affine<usize>| value.iter().map(|(x, c)| x.map_or(c.clone(), |x| c * &free[x])).sum();
            let a: BigRational = solved.values.get(&k).map_or(free[k].clone(), at_free);
            a.numer().to_i64().filter(|own| a.is_integer() && (-LARGEST_ENTRY..=LARGEST_ENTRY).contains(own))
        };
        Ok((0..rows * cols).map(entry).collect::<Option<_>>().map(|entries| SmallMatrix { rows, cols, entries }))
    }

    /// Makes entries smaller, a value at a time and then one by one, while it stays a counterexample.
    fn shrunk(&mut self, mut values: Sample) -> Result<Sample> {
        let end = self.trial.evaluations + 2000;
        for letter in (0..values.len()).cycle().take(2 * values.len()) {
            let count = self.shapes[letter].0 * self.shapes[letter].1;
            for place in std::iter::once(None).chain((0..count).map(Some)) {
                for smaller in [|_| 0, |a: i64| a.signum().abs(), i64::signum, |a| a / 2] {
                    let mut other = values.clone();
                    let entries = other[letter].iter_mut().flat_map(|grid| &mut grid.entries).enumerate();
                    for (_, a) in entries.filter(|(k, _)| place.is_none_or(|place| place == *k)) {
                        *a = smaller(*a);
                    }
                    if self.trial.evaluations < end
                        && bulk(&other) < bulk(&values)
                        && self.trial.counterexample(&other)?.is_some()
                    {
                        values = other;
                    }
                }
            }
        }
        Ok(values)
    }
}
