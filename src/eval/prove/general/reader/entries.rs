//! Entries, rows, columns, sums over an index, and matrices that are written out.

use num_traits::ToPrimitive;

use super::operators::Operand;
use super::{TermReader, number};
use crate::base::Result;
use crate::eval::prove::general::ranges::interned;
use crate::proof::{Function, Goal, Index, Name, Size, Term};
use crate::syntax::{Comprehension, Expr, Kind, Relation, Row};
use crate::value::Value;

const ONE: Size = Size::Fixed(1);
/// The longest side of a matrix that is read entry by entry.
const MOST_SIDE: usize = 4;

pub fn small_matrix(value: &Value) -> Option<Term> {
    let Value::Matrix(a) = value else { return None };
    let is_small = [a.rows(), a.cols()].iter().all(|side| (1..=MOST_SIDE).contains(side));
    Some(Term::Literal(
        a.cols(),
        is_small.then(|| a.scalars().map(|entry| number(&entry.into())).collect::<Option<_>>())??,
    ))
}

/// The index that this is, if it lies within a side of this size, whatever the letters are.
fn within(index: &Operand, size: Size) -> Option<Index> {
    match (index, size) {
        (&Operand::Index(name, own), _) => (own == size).then_some(Index::Letter(name)),
        (Operand::Term(Term::Number(k)), _) if k.is_integer() => {
            let most = if let Size::Fixed(n) = size { n } else { 1 };
            k.numer().to_usize().filter(|k| (1..=most).contains(k)).map(Index::Fixed)
        }
        _ => None,
    }
}

fn row(x: &Term, i: &Operand) -> Option<Term> {
    let (rows, _) = x.shape()?;
    Some(Term::Basis(within(i, rows)?, rows).under(Function::Transpose).times(x))
}

fn col(x: &Term, j: &Operand) -> Option<Term> {
    let (_, cols) = x.shape()?;
    Some(x.times(&Term::Basis(within(j, cols)?, cols)))
}

fn entry(x: &Term, i: &Operand, j: &Operand) -> Option<Term> {
    let (rows, cols) = x.shape()?;
    Some(x.entry([within(i, rows)?, within(j, cols)?]))
}

fn delta(i: &Operand, j: &Operand) -> Option<Term> {
    let (&Operand::Index(_, size), _) = (i, j) else {
        return if let Operand::Index(..) = j { delta(j, i) } else { None };
    };
    entry(&Term::Identity(size), i, j)
}

impl TermReader<'_> {
    pub(super) fn indexed(&mut self, base: &Expr, indices: &[Expr]) -> Result<Option<Term>> {
        let (base, mut places) = (self.read(base)?, Vec::new());
        for index in indices {
            places.push(if let Kind::Whole = index.kind { None } else { Some(self.read_any(index)?) });
        }
        let (Operand::Term(x), first) = (base, Operand::Term(Term::integer(1))) else { return Ok(None) };
        Ok(match (&places[..], x.shape()) {
            ([Some(i), Some(j)], _) => entry(&x, i, j),
            ([Some(i), None], _) => row(&x, i),
            ([None, Some(j)], _) => col(&x, j),
            ([Some(i)], Some((_, ONE))) => entry(&x, i, &first),
            ([Some(j)], Some((ONE, _))) => entry(&x, &first, j),
            _ => None,
        })
    }

    pub(super) fn of_entries(&mut self, builtin: &str, arguments: &[Operand]) -> Option<Term> {
        match (builtin, arguments) {
            ("row", [Operand::Term(x), i]) => row(x, i),
            ("col", [Operand::Term(x), j]) => col(x, j),
            ("entry", [Operand::Term(x), i, j]) => entry(x, i, j),
            ("delta", [i, j]) => delta(i, j),
            ("sum", [Operand::Term(x)]) => {
                let (rows, cols) = x.shape()?;
                let i = self.unused_index(x, None);
                let j = self.unused_index(x, Some(i));
                let summed = |body: Term, (k, size)| if size == ONE { body } else { Term::Over(k, size, body.into()) };
                Some([(j, cols), (i, rows)].into_iter().fold(x.entry([i, j].map(Index::Letter)), summed))
            }
            _ => None,
        }
    }

    /// A name for the index of a sum over `x`, which captures nothing.
    fn unused_index(&self, x: &Term, other: Option<Name>) -> Name {
        let is_used = |name: Name| {
            let holds = |node: &&Term| matches!(node, Term::Basis(Index::Letter(own), _) | Term::Over(own, ..) | Term::Letter(own, _) if *own == name);
            other == Some(name)
                || self.summed.contains(&name)
                || self.ranges.declares(name)
                || x.nodes().iter().any(holds)
        };
        let numbered = (1..).map(|k| interned(&format!("k{k}")));
        ["i", "j", "k", "l", "r", "s"].into_iter().chain(numbered).find(|&name| !is_used(name)).unwrap_or_default()
    }

    /// A sum from 1 to a size letter.
    pub(super) fn sum_to_size(&mut self, all: &Comprehension) -> Result<Option<Operand>> {
        let mut sums = Vec::new();
        for (name, source) in &all.loops {
            let Kind::Range(first, last) = &source.kind else { return Ok(None) };
            match (self.read_any(first)?, self.read_any(last)?) {
                (Operand::Term(first), Operand::Term(Term::Size(size)))
                    if first == Term::integer(1) && all.condition.is_none() =>
                {
                    sums.push((name, size))
                }
                _ => return Ok(None),
            }
        }
        let (outer, mut indices) = (self.locals.len(), Vec::new());
        for (name, size) in sums {
            // The argument of a function may hold any index of its caller, so no name serves twice.
            let is_new = !self.ranges.declares(name) && !self.summed.contains(&interned(name));
            let index = if is_new { interned(name) } else { interned(&format!("{name}{}", self.summed.len() + 100)) };
            self.summed.push(index);
            self.locals.push((name.clone(), Operand::Index(index, size)));
            indices.push((index, size));
        }
        let body = self.read(&all.body);
        self.locals.truncate(outer);
        self.summed.truncate(self.summed.len() - indices.len());
        Ok(Some(match body? {
            Operand::Term(body) => {
                Operand::Term(indices.into_iter().rev().fold(body, |body, (k, size)| Term::Over(k, size, body.into())))
            }
            _ => self.passed_over("this sum"),
        }))
    }

    pub(super) fn literal(&mut self, rows: &[Row]) -> Result<Operand> {
        let (mut entries, cols) = (Vec::new(), rows.first().map_or(0, Row::len));
        let is_small =
            (1..=MOST_SIDE).contains(&cols) && rows.len() <= MOST_SIDE && rows.iter().all(|row| row.len() == cols);
        for row in rows {
            let own = if is_small { row.clone().into_expressions() } else { row.expressions().to_vec() };
            for entry in &own {
                entries.push(if let Operand::Term(x) = self.read(entry)? {
                    Some(x).filter(|x| x.shape().is_none())
                } else {
                    None
                });
            }
        }
        Ok(match entries.into_iter().collect::<Option<_>>().filter(|_| is_small) {
            Some(entries) => Operand::Term(Term::Literal(cols, entries)),
            None => self.lacking("blocks, or a matrix so large"),
        })
    }

    /// `i != j` and `i == j`, as what they say of the delta and of the columns of I.
    pub fn on_indices(&mut self, hypothesis: &Expr) -> Option<Goal> {
        let Kind::Compare { left, right, relation } = &hypothesis.kind else { return None };
        let place = |side: &Expr| self.ranges.places.iter().find(|(own, _)| side.as_name() == Some(own)).copied();
        let ((i, m), (j, n)) = (place(left)?, place(right)?);
        let [first, second] = [i, j].map(|name| Term::Basis(Index::Letter(name), n));
        match relation {
            _ if m != n || i == j => None,
            Relation::Equal => Some(Goal::Equal([first, second])),
            Relation::Unequal | Relation::Less | Relation::Greater => {
                Some(Goal::Equal([first.under(Function::Transpose).times(&second), Term::Zero(ONE, ONE)]))
            }
            Relation::AtMost | Relation::AtLeast => None,
        }
    }
}
