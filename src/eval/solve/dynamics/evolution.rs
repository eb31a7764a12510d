//! Linear equations in the values of unknown functions, sorted into laws and conditions.

use std::collections::BTreeSet;

use num_traits::Signed;

use super::Call;
use crate::base::{Error, Result, words};
use crate::linear::dynamics::{Problem, Sample, Time};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

pub struct Evolution {
    pub names: Vec<Symbol>,
    /// The entries of each, if they are columns. Those are the unknowns of the problem, one name after another.
    pub length: Option<usize>,
    pub problem: Problem,
    /// All the letters of the equations.
    pub letters: BTreeSet<Symbol>,
}

/// Which value of an unknown something stands for.
#[derive(Clone, PartialEq)]
pub(super) enum Place {
    /// A derivative, or a shift, at the variable.
    Running(i64),
    /// A derivative at a point.
    Fixed(usize, Scalar),
}

impl Place {
    /// What a message calls an unknown here, or one entry of it. No two places share a label.
    pub fn label(&self, name: Symbol, entry: Option<usize>) -> String {
        let unknown = entry.map_or(name.to_string(), |k| format!("{name}[{}]", k + 1));
        match self {
            Place::Running(0) => unknown,
            Place::Running(order) => format!("{unknown} of order {order}"),
            Place::Fixed(0, point) => format!("{unknown} at {point}"),
            Place::Fixed(order, point) => format!("{unknown} of order {order} at {point}"),
        }
    }
}

/// Σ coefficient·(an unknown at a place) = right.
pub(super) struct Row {
    pub terms: Vec<(usize, Place, Scalar)>,
    pub right: Scalar,
}

impl Row {
    fn points(&self) -> impl Iterator<Item = &Scalar> + Clone {
        self.terms
            .iter()
            .filter_map(|(_, place, _)| if let Place::Fixed(_, point) = place { Some(point) } else { None })
    }
}

/// From n = 0 on, a(n + 2) = a(n + 1) says nothing of a(0). A condition there is taken to mean that n starts earlier.
fn early_start(laws: &[Row], conditions: &[Row], time: Time) -> Option<String> {
    let shift = |(_, place, _): &(usize, Place, Scalar)| if let Place::Running(k) = place { Some(*k) } else { None };
    let earliest = laws.iter().flat_map(|law| &law.terms).filter_map(shift).min().filter(|&k| k > 0)?;
    let start = time.start(conditions.iter().flat_map(Row::points));
    let first = start.as_integer().filter(|_| !conditions.is_empty())? - earliest;
    let n = time.letter();
    first.is_negative().then(|| {
        format!(
            "the recurrence is taken to hold from {n} = {first} on, to reach every condition; if it holds only from 0 \
             on, leave out those before {earliest}"
        )
    })
}

impl Call<'_> {
    /// What the laws without a shift say at the start, which no step of the recurrence reaches.
    fn at_the_start(&self, laws: &[Row], conditions: &[Row], time: Time) -> Result<Vec<Row>> {
        let start = time.start(conditions.iter().flat_map(Row::points));
        let has_no_shift = |law: &&Row| law.terms.iter().all(|(_, place, _)| *place == Place::Running(0));
        let there = |law: &Row| {
            let terms = law.terms.iter().map(|(unknown, _, c)| (*unknown, Place::Fixed(0, start.clone()), c.clone()));
            Ok(Row { terms: terms.collect(), right: law.right.substitute(time.letter(), &start, self.ctl)? })
        };
        laws.iter().filter(has_no_shift).map(there).collect()
    }

    pub(super) fn assembled(
        &mut self,
        rows: Vec<Row>,
        names: Vec<Symbol>,
        length: Option<usize>,
        time: Time,
    ) -> Result<Evolution> {
        let (ctl, x, count) = (self.ctl, time.letter(), names.len() * length.unwrap_or(1));
        let mut letters = BTreeSet::new();
        for row in &rows {
            letters.extend(row.terms.iter().map(|(.., c)| c).chain([&row.right]).flat_map(Scalar::symbols));
        }
        let is_running = |row: &Row| row.terms.iter().any(|(_, place, _)| matches!(place, Place::Running(_)));
        let (mut laws, mut conditions): (Vec<_>, Vec<_>) = rows.into_iter().partition(is_running);
        if let Time::Discrete(n) = time {
            self.note(early_start(&laws, &conditions, time));
            conditions.extend(self.at_the_start(&laws, &conditions, time)?);
            for law in &mut laws {
                law.right = law.right.at_integers(&[n].into(), ctl)?;
            }
        }
        let mut orders = vec![0; count];
        for law in &mut laws {
            let step = |place: &Place| if let Place::Running(k) = place { *k } else { 0 };
            // A recurrence is moved so that its latest value is at n.
            let latest = if let Time::Discrete(_) = time {
                law.terms.iter().map(|(_, place, _)| step(place)).max().unwrap_or(0)
            } else {
                0
            };
            if latest != 0 {
                law.right =
                    law.right.substitute(x, &Scalar::indeterminate(x).sub(&Scalar::integer(latest), ctl)?, ctl)?;
            }
            for (unknown, place, _) in &mut law.terms {
                *place = Place::Running(step(place) - latest);
                orders[*unknown] = orders[*unknown].max(step(place).unsigned_abs() as usize);
            }
        }
        if let Some(j) =
            orders.iter().position(|&order| order == 0).filter(|_| count == 1 || matches!(time, Time::Continuous(_)))
        {
            let name = names[j / length.unwrap_or(1)];
            return Err(Error::new(format!("no equation says how {name} changes with {x}")));
        }
        orders.iter_mut().for_each(|order| *order = (*order).max(1));
        let offset = |j: usize| if let Time::Discrete(_) = time { orders[j] as i64 } else { 0 };
        let columns = Vec::from_iter(
            (0..count)
                .flat_map(|j| (0..=orders[j] as i64).map(move |k| (j, k)))
                .map(|(j, k)| (j, Place::Running(k - offset(j)))),
        );
        let mut sampled = Vec::new();
        for (unknown, place, _) in conditions.iter().flat_map(|row| &row.terms) {
            if !sampled.contains(&(*unknown, place.clone())) {
                sampled.push((*unknown, place.clone()));
            }
        }
        let sample = |(unknown, place): &(usize, Place)| match place {
            Place::Fixed(order, point) => Some(Sample { unknown: *unknown, order: *order, point: point.clone() }),
            Place::Running(_) => None,
        };
        let samples = Vec::from_iter(sampled.iter().filter_map(sample));
        letters.extend(samples.iter().flat_map(|sample| sample.point.symbols()));
        let ([coefficients, forcing], [conditions, values]) =
            (self.tabled(&laws, &columns)?, self.tabled(&conditions, &sampled)?);
        let constants = Vec::from_iter(
            (&coefficients.symbols() | &forcing.symbols())
                .into_iter()
                .filter(|&y| y != x && matches!(y.name(), "x" | "y" | "z" | "t" | "theta" | "θ")),
        );
        self.note((!constants.is_empty()).then(|| format!("taking {} to be constant", words::list(constants, "and"))));
        Ok(Evolution {
            names,
            length,
            letters,
            problem: Problem { time, orders, coefficients, forcing, samples, conditions, values },
        })
    }

    /// The coefficients of these columns, and the right sides.
    fn tabled(&self, rows: &[Row], columns: &[(usize, Place)]) -> Result<[AnyMatrix; 2]> {
        let entry = &mut |i: usize, k: usize| {
            let own =
                rows[i].terms.iter().find(|(unknown, place, _)| *unknown == columns[k].0 && *place == columns[k].1);
            Ok(own.map_or(Scalar::integer(0), |(.., c)| c.clone()))
        };
        let right = Vec::from_iter(rows.iter().map(|row| row.right.clone()));
        Ok([
            AnyMatrix::collected((rows.len(), columns.len()), self.ctl, entry)?,
            AnyMatrix::from_scalars(rows.len(), 1, &right, self.ctl)?,
        ])
    }
}
