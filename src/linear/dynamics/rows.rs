//! Linear equations in the values of unknown functions, sorted into laws and conditions.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use super::{Problem, Sample, Time};
use crate::base::{Control, Error, Result, unless_refused};
use crate::linear::Notes;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// No more terms at the start of the sequences stand outside their formulas.
const MOST_EARLY_TERMS: usize = 100;

/// Which value of an unknown something stands for.
#[derive(Clone, PartialEq)]
pub enum Place {
    /// A derivative, or a shift, at the variable.
    Running(i64),
    /// A derivative at a point.
    Fixed(usize, Scalar),
}

/// Σ coefficient·(an unknown at a place) = right.
#[derive(Clone)]
pub struct Row {
    pub terms: Vec<(usize, Place, Scalar)>,
    pub right: Scalar,
    /// In a recurrence, the least shift that the equation is written with. Its coefficient may be zero in this row.
    pub earliest: i64,
}

impl Place {
    pub fn step(&self) -> Option<i64> {
        if let Place::Running(k) = self { Some(*k) } else { None }
    }
}

impl Row {
    /// Whether it holds as the variable runs, and is no condition.
    pub fn is_law(&self) -> bool {
        self.steps().next().is_some()
    }

    pub fn letters(&self) -> BTreeSet<Symbol> {
        self.terms.iter().map(|(.., c)| c).chain([&self.right]).chain(self.points()).flat_map(Scalar::symbols).collect()
    }

    fn steps(&self) -> impl Iterator<Item = i64> {
        self.terms.iter().filter_map(|(_, place, _)| place.step())
    }

    fn points(&self) -> impl Iterator<Item = &Scalar> {
        self.terms.iter().filter_map(|(_, place, _)| if let Place::Fixed(_, at) = place { Some(at) } else { None })
    }

    /// A law of a recurrence with `value` for n, where `place` says what becomes of each shift.
    fn at(&self, n: Symbol, value: &Scalar, place: impl Fn(i64) -> Result<Place>, ctl: &Control) -> Result<Row> {
        let moved = |(j, own, c): &(usize, Place, Scalar)| Ok((*j, place(own.step().unwrap_or(0))?, c.clone()));
        let terms = self.terms.iter().map(moved).collect::<Result<_>>()?;
        Ok(Row { terms, right: self.right.substitute(n, value, ctl)?, earliest: 0 })
    }
}

impl Problem {
    /// For `count` scalar unknowns. One that no differential equation differentiates gets the order 0.
    pub fn new(rows: Vec<Row>, count: usize, time: Time, ctl: &Control) -> Result<Problem> {
        let (laws, conditions): (Vec<_>, Vec<_>) = rows.into_iter().partition(Row::is_law);
        let points = Vec::from_iter(conditions.iter().flat_map(Row::points));
        let least = points.iter().filter(|at| at.as_integer().is_some()).min_by_key(|at| at.as_integer().cloned());
        let start = least.filter(|_| matches!(time, Time::Discrete(_))).or(points.first());
        let start = start.map_or(Scalar::integer(0), |&at| at.clone());
        match time {
            Time::Continuous(_) => Problem::tabled(&laws, &conditions, orders(&laws, count), time, start, ctl),
            Time::Discrete(n) => Problem::recurrence(&laws, conditions, count, n, start, ctl),
        }
    }

    /// The sequences begin at `start`. A law holds for each n from 0 on, or from a negative start, at which its terms exist.
    fn recurrence(
        written: &[Row],
        mut conditions: Vec<Row>,
        count: usize,
        n: Symbol,
        start: Scalar,
        ctl: &Control,
    ) -> Result<Problem> {
        let (time, plus) = (Time::Discrete(n), |a: &Scalar, k: i64| a.add(&Scalar::integer(k), ctl));
        let least_n = start.as_integer().and_then(ToPrimitive::to_i64).map_or(i64::MIN, |start| -start.max(0));
        // Each law is moved so that its latest term is at n. It then holds from its delay after the start.
        let (mut laws, mut delays) = (Vec::new(), Vec::new());
        for law in written {
            let latest = law.steps().max().unwrap_or(0);
            let whole = Row { right: law.right.at_integers(&[n].into(), ctl)?, ..law.clone() };
            laws.push(whole.at(
                n,
                &plus(&Scalar::indeterminate(n), -latest)?,
                |k| Ok(Place::Running(k - latest)),
                ctl,
            )?);
            delays.push((least_n.max(-law.earliest) + latest) as usize);
        }
        // The laws leave as many terms free as their delays add up to. Sequences that can be run backwards are all the
        // solutions if they have that many constants.
        let orders = Vec::from_iter(orders(&laws, count).into_iter().map(|order| order.max(1)));
        let is_tight = orders.iter().sum::<usize>() == delays.iter().sum::<usize>();
        let problem = Problem::tabled(&laws, &conditions, orders, time, start.clone(), ctl)?;
        match unless_refused(problem.first_order(&mut Notes::default(), ctl))? {
            Some(system) if !is_tight || system.is_singular(ctl)? => {}
            _ => return Ok(problem),
        }
        // Otherwise the state holds every term before the last law sets in, and what the others say of it are conditions.
        let order = delays.iter().copied().max().unwrap_or(0).max(1);
        if order > 1 && order * count > MOST_EARLY_TERMS {
            return Err(Error::limit("too many terms come before this recurrence sets in", MOST_EARLY_TERMS));
        }
        for (law, delay) in laws.iter().zip(delays) {
            for step in delay..order {
                let at = plus(&start, step as i64)?;
                conditions.push(law.at(n, &at, |k| Ok(Place::Fixed(0, plus(&at, k)?)), ctl)?);
            }
        }
        Problem::tabled(&laws, &conditions, vec![order; count], time, start, ctl)
    }

    fn tabled(
        laws: &[Row],
        conditions: &[Row],
        orders: Vec<usize>,
        time: Time,
        start: Scalar,
        ctl: &Control,
    ) -> Result<Problem> {
        let mut columns = Vec::new();
        for (j, &order) in orders.iter().enumerate() {
            let first = if let Time::Discrete(_) = time { -(order as i64) } else { 0 };
            columns.extend((first..=first + order as i64).map(|k| (j, Place::Running(k))));
        }
        let (mut sampled, mut samples) = (Vec::new(), Vec::new());
        for (unknown, place, _) in conditions.iter().flat_map(|row| &row.terms) {
            if let (Place::Fixed(order, point), false) = (place, sampled.contains(&(*unknown, place.clone()))) {
                sampled.push((*unknown, place.clone()));
                samples.push(Sample { unknown: *unknown, order: *order, point: point.clone() });
            }
        }
        let ([coefficients, forcing], [conditions, values]) =
            (table(laws, &columns, ctl)?, table(conditions, &sampled, ctl)?);
        Ok(Problem { time, start, orders, coefficients, forcing, samples, conditions, values })
    }
}

/// For each unknown, its highest derivative or its longest shift.
fn orders(laws: &[Row], count: usize) -> Vec<usize> {
    let mut orders = vec![0; count];
    for (unknown, place, _) in laws.iter().flat_map(|law| &law.terms) {
        orders[*unknown] = orders[*unknown].max(place.step().unwrap_or(0).unsigned_abs() as usize);
    }
    orders
}

/// The coefficients of these columns, and the right sides.
fn table(rows: &[Row], columns: &[(usize, Place)], ctl: &Control) -> Result<[AnyMatrix; 2]> {
    let entry = &mut |i: usize, k: usize| {
        let own = rows[i].terms.iter().find(|(unknown, place, _)| *unknown == columns[k].0 && *place == columns[k].1);
        Ok(own.map_or(Scalar::integer(0), |(.., c)| c.clone()))
    };
    let right = Vec::from_iter(rows.iter().map(|row| row.right.clone()));
    Ok([
        AnyMatrix::collected((rows.len(), columns.len()), ctl, entry)?,
        AnyMatrix::from_scalars(rows.len(), 1, &right, ctl)?,
    ])
}
