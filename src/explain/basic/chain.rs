//! Which row operations lead from one matrix to the next.
//!
//! A step is sound if each new row is an old one that was moved, scaled, combined with one other, or given multiples of
//! others, and the matrix of all those factors is invertible. Any invertible matrix leads to any other of its size, so a
//! looser rule would pass every slip there.

use super::operation::combination;
use crate::base::{Control, Result, unless_refused, words};
use crate::linear::{self, Notes};
use crate::scalar::{AnyMatrix, Scalar};

/// How many choices are tried, where dependent rows allow a row to be made in several ways.
const MOST_TRIES: usize = 300;

pub enum Link {
    /// The operations, in words.
    Sound(String),
    Faulty {
        keeps_row_space: bool,
        why: String,
    },
}

/// A way to make a row: `base` once, and any multiples of `others`.
struct Recipe {
    base: Option<usize>,
    others: Vec<usize>,
}

/// The factor of each old row in a new one.
type Factors = Vec<Scalar>;

/// The two matrices, transposed: their rows are columns here.
struct Step<'a> {
    old: AnyMatrix,
    new: AnyMatrix,
    ctl: &'a Control,
}

/// The matrices have one shape and one ring. What the operations assume goes into `notes`.
pub fn link(old: &AnyMatrix, new: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<Link> {
    let step = Step { old: old.transpose(), new: new.transpose(), ctl };
    let first = (0..old.rows()).map(|i| Ok(step.ways(i, 1)?.pop())).collect::<Result<Vec<_>>>()?;
    let Some(mut rows) = first.iter().cloned().collect::<Option<Vec<_>>>() else {
        let (lost, keeps_row_space) =
            (Vec::from_iter((0..old.rows()).filter(|&i| first[i].is_none())), step.keeps_row_space()?);
        let why = match keeps_row_space && lost.len() > 1 {
            true => {
                format!("no one operation gives any of the rows {}", words::list(lost.iter().map(|i| i + 1), "and"))
            }
            false => lost.iter().take(2).map(|&i| step.slip(i)).collect::<Result<Vec<_>>>()?.join(", and "),
        };
        return Ok(Link::Faulty { keeps_row_space, why });
    };
    if !step.are_independent(&rows)? {
        let named = step.operations(&rows)?;
        if !step.keeps_row_space()? {
            // A slip may make a row a combination of the others by chance.
            let is_by_chance =
                |&i: &usize| rows[i][i].is_zero() && rows[i].iter().filter(|factor| !factor.is_zero()).count() > 1;
            let why = (0..rows.len())
                .find(is_by_chance)
                .map_or(Ok(format!("{named} cannot be undone, and loses a row")), |i| step.slip(i))?;
            return Ok(Link::Faulty { keeps_row_space: false, why });
        }
        let ways = (0..old.rows()).map(|i| step.ways(i, usize::MAX)).collect::<Result<Vec<_>>>()?;
        rows.clear();
        if !step.choose(&ways, &mut rows, &mut { MOST_TRIES })? {
            return Ok(Link::Faulty { keeps_row_space: true, why: format!("{named} cannot be undone") });
        }
    }
    if old.ring().has_indeterminates() {
        let factors = step.matrix(&rows)?;
        notes.assume(&[factors.poles(), vec![linear::det(&factors, ctl)?.numerator()]].concat(), ctl)?;
    }
    step.operations(&rows).map(Link::Sound)
}

impl Step<'_> {
    fn count(&self) -> usize {
        self.old.cols()
    }

    fn keeps_row_space(&self) -> Result<bool> {
        let spans = |a, b| linear::solve(a, b, &mut Notes::default(), self.ctl).map(|found| found.is_some());
        Ok(spans(&self.old, &self.new)? && spans(&self.new, &self.old)?)
    }

    /// The ways to make row i, the plainest first.
    fn recipes(&self, i: usize) -> Vec<Recipe> {
        let others = |j: usize| (0..self.count()).filter(move |&k| k != j);
        let each = || std::iter::once(i).chain(others(i));
        let recipe = |base, others: &[usize]| Recipe { base, others: others.into() };
        let added = |j: usize| others(j).map(move |k| recipe(Some(j), &[k]));
        let is_swapped =
            |&j: &usize| (0..self.old.rows()).all(|place| self.new.entry(place, j) == self.old.entry(place, i));
        let mut all = vec![recipe(Some(i), &[])];
        all.extend(others(i).filter(is_swapped).map(|j| recipe(Some(j), &[])));
        all.extend([recipe(None, &[i])].into_iter().chain(added(i)));
        all.extend(others(i).flat_map(|j| [recipe(Some(j), &[]), recipe(None, &[j])]));
        all.extend(others(i).map(|k| recipe(None, &[i, k])).chain(others(i).flat_map(added)));
        all.extend(each().map(|j| recipe(Some(j), &Vec::from_iter(others(j)))));
        all.extend(others(i).flat_map(|j| others(i).filter(move |&k| k > j).map(move |k| recipe(None, &[j, k]))));
        all
    }

    /// The factors with which the recipe gives row i in these places.
    fn factors(&self, recipe: &Recipe, i: usize, places: &[usize]) -> Result<Option<Factors>> {
        let ctl = self.ctl;
        let mut factors = vec![Scalar::integer(0); self.count()];
        let mut wanted = self.new.submatrix(places, &[i], ctl)?;
        if let Some(j) = recipe.base {
            (factors[j], wanted) = (Scalar::integer(1), wanted.sub(&self.old.submatrix(places, &[j], ctl)?, ctl)?);
        }
        if recipe.others.is_empty() {
            return Ok(wanted.is_zero().then_some(factors));
        }
        let sources = self.old.submatrix(places, &recipe.others, ctl)?;
        let Some(found) = linear::solve(&sources, &wanted, &mut Notes::default(), ctl)? else { return Ok(None) };
        recipe.others.iter().zip(found.particular.scalars()).for_each(|(&k, factor)| factors[k] = factor);
        Ok(factors.iter().any(|factor| !factor.is_zero()).then_some(factors))
    }

    fn ways(&self, i: usize, most: usize) -> Result<Vec<Factors>> {
        let (everywhere, mut ways) = (Vec::from_iter(0..self.old.rows()), Vec::new());
        for recipe in self.recipes(i) {
            self.ctl.poll()?;
            ways.extend(self.factors(&recipe, i, &everywhere)?.filter(|way| !ways.contains(way)));
            if ways.len() == most {
                break;
            }
        }
        Ok(ways)
    }

    fn matrix(&self, rows: &[Factors]) -> Result<AnyMatrix> {
        let a = AnyMatrix::from_scalars(rows.len(), self.count(), &rows.concat(), self.ctl)?;
        a.image(&a.ring().join(&self.old.ring().least())?, self.ctl)
    }

    fn are_independent(&self, rows: &[Factors]) -> Result<bool> {
        Ok(linear::nullspace(&self.matrix(rows)?.transpose(), &mut Notes::default(), self.ctl)?.cols() == 0)
    }

    /// Extends `chosen` by one of the ways of each further row, so that all are independent.
    fn choose(&self, ways: &[Vec<Factors>], chosen: &mut Vec<Factors>, tries: &mut usize) -> Result<bool> {
        let Some(own) = ways.get(chosen.len()) else { return Ok(true) };
        for way in own {
            let Some(left) = tries.checked_sub(1) else { break };
            *tries = left;
            chosen.push(way.clone());
            if self.are_independent(chosen)? && self.choose(ways, chosen, tries)? {
                return Ok(true);
            }
            chosen.pop();
        }
        Ok(false)
    }

    fn operation(&self, i: usize, factors: &Factors) -> Result<String> {
        let order = std::iter::once(i).chain((0..self.count()).filter(|&k| k != i));
        let terms = Vec::from_iter(order.map(|k| (factors[k].clone(), k)).filter(|(factor, _)| !factor.is_zero()));
        Ok(format!("R{} <- {}", i + 1, combination(&terms, &|k| format!("R{}", k + 1), self.ctl)?))
    }

    /// In an order in which they can be typed, if there is one: no row is read after it has changed.
    fn operations(&self, rows: &[Factors]) -> Result<String> {
        let read = |i: usize| Vec::from_iter((0..self.count()).filter(|&k| !rows[i][k].is_zero()));
        let copied = |i: usize| if let [k] = read(i)[..] { rows[i][k].is_one().then_some(k) } else { None };
        let mut waiting = Vec::new();
        for (i, factors) in rows.iter().enumerate() {
            match copied(i) {
                Some(k) if copied(k) == Some(i) => {
                    waiting.extend((i < k).then(|| (vec![i, k], format!("R{} <-> R{}", i + 1, k + 1))))
                }
                _ => waiting.push((vec![i], self.operation(i, factors)?)),
            }
        }
        let mut all = Vec::new();
        loop {
            let is_read =
                |k: &usize| waiting.iter().any(|(others, _)| !others.contains(k) && read(others[0]).contains(k));
            let Some(next) = waiting.iter().position(|(changed, _)| !changed.iter().any(is_read)) else { break };
            all.push(waiting.remove(next).1);
        }
        all.extend(
            (!waiting.is_empty()).then(|| words::list(waiting.iter().map(|(_, text)| text), "and") + " at once"),
        );
        Ok(if all.is_empty() { "no change".into() } else { all.join(", ") })
    }

    /// The operation that was most likely meant for row i, and where the row departs from it.
    fn slip(&self, i: usize) -> Result<String> {
        let (ctl, places) = (self.ctl, Vec::from_iter(0..self.old.rows()));
        let is_cleared = |&j: &usize| self.new.entry(j, i).is_zero() && !self.old.entry(j, i).is_zero();
        let mut best: Option<((usize, usize), Factors, Vec<usize>)> = None;
        for (rank, recipe) in self.recipes(i).iter().enumerate().filter(|(_, recipe)| recipe.others.len() <= 2) {
            // A zero that has been made shows the factor. So do all the entries but one.
            let made =
                places.iter().copied().find(is_cleared).filter(|_| recipe.base == Some(i) && recipe.others.len() == 1);
            let but_one = places.iter().rev().map(|j| Vec::from_iter(places.iter().copied().filter(|k| k != j)));
            for trusted in made.map(|j| vec![j]).into_iter().chain(but_one) {
                let Some(factors) = unless_refused(self.factors(recipe, i, &trusted))?.flatten() else { continue };
                let row = self.old.mul(&AnyMatrix::from_scalars(self.count(), 1, &factors, ctl)?, ctl)?;
                let gap = row.sub(&self.new.column(i, ctl)?, ctl)?;
                let off = Vec::from_iter(places.iter().copied().filter(|&j| !gap.entry(j, 0).is_zero()));
                // Each factor that is free to choose explains an entry away, and a zero is seldom made by a slip.
                let doubt = off.len()
                    + recipe.others.len()
                    + 2 * usize::from(recipe.base != Some(i))
                    + off.iter().filter(|j| is_cleared(j)).count();
                if !off.is_empty() && best.as_ref().is_none_or(|(least, ..)| (doubt, rank) < *least) {
                    best = Some(((doubt, rank), factors, off));
                }
            }
        }
        let Some((_, factors, off)) = best else { return Ok(format!("no row operation gives row {}", i + 1)) };
        let columns = words::list(off.iter().map(|j| j + 1), "and");
        let entries = match off.len() {
            1 => format!("the entry in row {}, column {columns} is off", i + 1),
            _ => format!("the entries in row {}, columns {columns} are off", i + 1),
        };
        let is_copy =
            factors.iter().enumerate().all(|(k, factor)| if k == i { factor.is_one() } else { factor.is_zero() });
        Ok(match is_copy {
            true => format!("row {} looks copied, but {entries}", i + 1),
            false => format!("it looks like {}, but {entries}", self.operation(i, &factors)?),
        })
    }
}
