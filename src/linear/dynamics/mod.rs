//! Linear differential equations and recurrences with constant coefficients.
//!
//! Each is brought to first order, z′ = B·z + g or z(n + 1) = B·z(n) + g. A solution is a particular one, plus a
//! combination of those for g = 0, whose weights the conditions fix as far as they can.

mod forcing;
pub mod functions;
pub mod markov;
mod modes;
mod rows;

use self::functions::Function;
pub use self::rows::{Place, Row};
use super::{General, Notes, Property, rank, solve};
use crate::base::{Control, Error, Result};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// What the equations do to an unknown: differentiate it, or shift it.
#[derive(Clone, Copy, PartialEq)]
pub enum Time {
    Continuous(Symbol),
    Discrete(Symbol),
}

impl Time {
    pub fn letter(self) -> Symbol {
        let (Time::Continuous(x) | Time::Discrete(x)) = self;
        x
    }

    /// The derivative, or the value one step on.
    pub fn advanced(self, a: &Scalar, ctl: &Control) -> Result<Scalar> {
        match self {
            Time::Continuous(t) => a.derivative(t, ctl),
            Time::Discrete(n) => a.substitute(n, &Scalar::indeterminate(n).add(&Scalar::integer(1), ctl)?, ctl),
        }
    }
}

/// The value of an unknown, or of one of its derivatives, at a point.
#[derive(Clone, PartialEq)]
pub struct Sample {
    pub unknown: usize,
    pub order: usize,
    pub point: Scalar,
}

/// Σ coefficients[k]·y⁽ᵏ⁾ = forcing. In a recurrence, y⁽ᵏ⁾ is y(n + k − d) for the order d of that unknown.
pub struct Problem {
    pub time: Time,
    /// The point of the first condition, or in a recurrence of the earliest. Without any, it is 0.
    pub start: Scalar,
    /// For each unknown. Solving needs each to be at least 1.
    pub orders: Vec<usize>,
    /// A row for each equation. The columns are y, y′, … up to its order, for each unknown in turn.
    pub coefficients: AnyMatrix,
    pub forcing: AnyMatrix,
    /// The conditions are `conditions`·`samples` = `values`.
    pub samples: Vec<Sample>,
    pub conditions: AnyMatrix,
    pub values: AnyMatrix,
}

/// z′ = B·z + g, or z(n + 1) = B·z(n) + g.
pub struct FirstOrder {
    pub matrix: AnyMatrix,
    pub forcing: AnyMatrix,
    /// The place in z of each unknown.
    pub places: Vec<usize>,
}

impl FirstOrder {
    /// A recurrence then cannot be run backwards.
    pub fn is_singular(&self, ctl: &Control) -> Result<bool> {
        Ok(rank(&self.matrix, "solve", &mut Notes::default(), ctl)? < self.matrix.rows())
    }
}

/// A row for each unknown.
pub struct Solutions {
    pub particular: AnyMatrix,
    /// A column for each free constant.
    pub modes: AnyMatrix,
}

impl Problem {
    /// z holds each unknown with its derivatives below the highest, or a run of its terms.
    pub fn first_order(&self, notes: &mut Notes, ctl: &Control) -> Result<FirstOrder> {
        let (count, size) = (self.orders.len(), self.orders.iter().sum());
        let ends = Vec::from_iter(self.orders.iter().scan(0, |end, order| {
            *end += order;
            Some(*end)
        }));
        let highest = Vec::from_iter((0..count).map(|j| ends[j] + j));
        let lower = Vec::from_iter((0..size + count).filter(|column| !highest.contains(column)));
        let leading = self.coefficients.columns(&highest, ctl)?;
        if leading.rows() != count || rank(&leading, "solve", notes, ctl)? < count {
            let latest = if let Time::Continuous(_) = self.time { "highest derivative" } else { "latest value" };
            return Err(Error::new(format!("these equations cannot be solved for the {latest} of each unknown"))
                .hint("there must be one equation for each unknown, and none that follows from the others or contradicts them"));
        }
        let inverse = super::inverse(&leading, ctl)?;
        let (last_rows, mut forcing) =
            (inverse.mul(&self.coefficients.columns(&lower, ctl)?, ctl)?, inverse.mul(&self.forcing, ctl)?);
        let mut places = Vec::from_iter((0..count).map(|j| ends[j] - self.orders[j]));
        if let Time::Discrete(_) = self.time {
            // z(n) ends as far after n as it can while it holds every term at n. With equal orders it begins at n, so
            // that its powers give the first terms even if they forget them.
            let least = self.orders.iter().copied().min().unwrap_or(1);
            let (n, ahead) = (self.time.letter(), Scalar::integer(least));
            forcing = forcing.map(ctl, |a| a.substitute(n, &Scalar::indeterminate(n).add(&ahead, ctl)?, ctl))?;
            places = ends.iter().map(|end| end - least).collect();
        }
        let unknown_ending = |i: usize| ends.iter().position(|&end| end == i + 1);
        let entry = &mut |i, k| {
            Ok(unknown_ending(i).map_or(Scalar::integer(u8::from(k == i + 1)), |j| last_rows.entry(j, k).neg()))
        };
        let matrix = AnyMatrix::collected((size, size), ctl, entry)?;
        let entry = &mut |i, _| Ok(unknown_ending(i).map_or(Scalar::integer(0), |j| forcing.entry(j, 0)));
        Ok(FirstOrder { matrix, forcing: AnyMatrix::collected((size, 1), ctl, entry)?, places })
    }

    /// Before any condition, with the constants as a book has them.
    pub fn general(&self, system: &FirstOrder, notes: &mut Notes, ctl: &Control) -> Result<Solutions> {
        let particular = self.particular(system, notes, ctl)?;
        Ok(Solutions { particular, modes: modes::of(system, self.time, &self.start, notes, ctl)? })
    }

    fn particular(&self, system: &FirstOrder, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
        forcing::particular(system, self.time, notes, ctl)?.in_rows(&system.places, ctl)
    }

    /// The conditions as a linear system in the weights of the modes.
    pub fn on_weights(&self, solutions: &Solutions, ctl: &Control) -> Result<[AnyMatrix; 2]> {
        let sampled = |functions: &AnyMatrix| {
            let entry = &mut |i: usize, k: usize| {
                let Sample { unknown, order, point } = &self.samples[i];
                let derivative =
                    (0..*order).try_fold(functions.entry(*unknown, k), |a, _| self.time.advanced(&a, ctl))?;
                derivative.substitute(self.time.letter(), point, ctl)
            };
            self.conditions
                .mul(&AnyMatrix::collected((self.samples.len(), functions.cols()), ctl, entry)?, ctl)?
                .lowered(ctl)
        };
        Ok([sampled(&solutions.modes)?, self.values.sub(&sampled(&solutions.particular)?, ctl)?.lowered(ctl)?])
    }

    fn meeting_conditions(&self, solutions: Solutions, notes: &mut Notes, ctl: &Control) -> Result<Solutions> {
        let [a, b] = self.on_weights(&solutions, ctl)?;
        let Some(General { particular, kernel }) = solve(&a, &b, notes, ctl)? else {
            return Err(Error::absent("no solution: the conditions contradict the equations or each other"));
        };
        let particular = solutions.particular.add(&solutions.modes.mul(&particular, ctl)?, ctl)?;
        Ok(Solutions { particular: particular.lowered(ctl)?, modes: solutions.modes.mul(&kernel, ctl)?.lowered(ctl)? })
    }

    pub fn solve(&self, notes: &mut Notes, ctl: &Control) -> Result<Solutions> {
        let system = self.first_order(notes, ctl)?;
        let size = system.matrix.rows();
        if let Time::Discrete(n) = self.time {
            let points = self.samples.iter().map(|sample| sample.point.clone());
            for index in std::iter::once(Scalar::indeterminate(n)).chain(points) {
                notes.conditions.insert(Property::Integer, index);
            }
            if system.is_singular(ctl)? {
                if self.start.as_integer().is_none() {
                    return Err(Error::new("this recurrence cannot be run backwards, so it must start at a number")
                        .hint("give the condition at 0, and put the shifted letter into the answer with subs"));
                }
                notes.conditions.insert(Property::NotNegative, Scalar::indeterminate(n).sub(&self.start, ctl)?);
            }
        }
        // From the state at the start, an answer needs no eigenvector, and its weights no field beyond that of B.
        if self.conditions.rows() >= size {
            let (mut own, elapsed) =
                (Notes::default(), Scalar::indeterminate(self.time.letter()).sub(&self.start, ctl)?);
            let flow = match self.time {
                Time::Continuous(_) => functions::of_multiple(&Function::Exp, &elapsed, &system.matrix, ctl)?,
                Time::Discrete(_) => {
                    functions::of_multiple(&Function::Power(elapsed), &Scalar::integer(1), &system.matrix, ctl)?
                }
            };
            let all = Solutions {
                particular: self.particular(&system, &mut own, ctl)?,
                modes: flow.in_rows(&system.places, ctl)?,
            };
            let met = self.meeting_conditions(all, &mut own, ctl);
            if !met.as_ref().is_ok_and(|met| met.modes.cols() > 0) {
                notes.append(own);
                let met = met?;
                return notes.assume_for(&self.forcing, &met.particular.poles(), ctl).map(|()| met);
            }
        }
        let general = self.general(&system, notes, ctl)?;
        self.meeting_conditions(general, notes, ctl)
    }
}
