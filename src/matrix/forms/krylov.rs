//! The minimal polynomial, from the chains v, v·A, v·A², … of enough vectors to span the space.

use super::Row;
use crate::base::Draw;
use crate::base::{Arrange, Control, Result};
use crate::matrix::Matrix;
use crate::matrix::systems::free_columns;
use crate::ring::{Dense, Field, GcdDomain, Ring};

/// This many rows are taken from a vector in one pass.
const BLOCK: usize = 16;

/// How a chain ends: v·own(A) + Σ vᵢ·pᵢ(A) = 0, where `earlier` lists each i with a nonzero pᵢ. `own` is monic.
struct ChainEnd<F: Field> {
    own: Row<F>,
    earlier: Vec<(usize, Row<F>)>,
}

/// The monic minimal polynomial of a square matrix, from the constant up.
///
/// It is the least m with v·m(A) = 0 for the first vector v of each chain. The relations are triangular, so they carry
/// v·m(A) down from chain to chain, and m gains just the factor that lets each division come out even.
pub fn minpoly<F: Field>(a: &Matrix<F>, ctl: &Control) -> Result<Vec<F::Elem>> {
    let (ring, relations) = (Dense(a.ring.clone()), relations(a, ctl)?);
    let mut least = ring.one();
    for chain in 0..relations.len() {
        let mut parts = vec![ring.zero(); chain];
        parts.push(least.clone());
        while let Some(part) = parts.pop() {
            let ChainEnd { own, earlier } = &relations[parts.len()];
            if part.is_empty() {
                continue;
            }
            let (mut quotient, rest) = ring.div_rem(&part, own, ctl)?;
            if !rest.is_empty() {
                let shared = ring.gcd(own, &rest, ctl)?;
                let missing = ring.div_exact(own, &shared, ctl)?;
                for p in parts.iter_mut().chain([&mut least]).filter(|p| !p.is_empty()) {
                    *p = ring.mul(p, &missing, ctl)?;
                }
                quotient = ring.div_exact(&part, &shared, ctl)?;
            }
            for (i, p) in earlier {
                parts[*i] = ring.sub(&parts[*i], &ring.mul(&quotient, p, ctl)?, ctl)?;
            }
        }
    }
    Ok(least)
}

fn relations<F: Field>(a: &Matrix<F>, ctl: &Control) -> Result<Vec<ChainEnd<F>>> {
    let (field, n, task) = (&a.ring, a.rows, ctl.task(a.rows));
    ctl.reserve(3 * n * n * size_of::<F::Elem>())?;
    let negated: Vec<_> = a.entries.iter().map(|entry| field.neg(entry)).collect();
    let (mut span, mut starts, mut relations) =
        (GrowingSpan { field, n, rows: Vec::new(), pivots: Vec::new() }, vec![0], Vec::new());
    let mut rng = fastrand::Rng::with_seed(11);
    while span.pivots.len() < n {
        let mut vector = span.outsider(&mut rng, ctl)?;
        let combination = loop {
            if let Some(combination) = span.insert(&vector, ctl)? {
                break combination;
            }
            task.advance(1)?;
            let factors = std::mem::replace(&mut vector, vec![field.zero(); n]);
            field.sub_combination(&mut vector, &factors, &negated, n, ctl)?;
        };
        let part = |chain: &[usize]| Dense(field.clone()).trimmed(combination[chain[0]..chain[1]].to_vec());
        let earlier = starts.windows(2).map(part).enumerate().filter(|(_, p)| !p.is_empty()).collect();
        relations.push(ChainEnd { own: combination[starts[relations.len()]..].to_vec(), earlier });
        starts.push(span.pivots.len());
    }
    Ok(relations)
}

/// The span of some vectors of length n.
struct GrowingSpan<'a, F: Field> {
    field: &'a F,
    n: usize,
    /// Rows of 2n entries: a vector that is 1 at its pivot and 0 at the earlier ones, and then how it combines the
    /// vectors that were put in.
    rows: Row<F>,
    pivots: Vec<usize>,
}

impl<F: Field> GrowingSpan<'_, F> {
    /// A vector outside the span. Small random entries make its chain long, where a unit vector's is often not.
    fn outsider(&self, rng: &mut fastrand::Rng, ctl: &Control) -> Result<Row<F>> {
        let (field, mut pivots, mut vector) = (self.field, self.pivots.clone(), vec![self.field.zero(); self.n]);
        pivots.arrange();
        for (k, col) in free_columns(&pivots, self.n).into_iter().enumerate() {
            let ones = if k == 0 { 1 } else { rng.place(0..4) };
            vector[col] = (0..ones).try_fold(field.zero(), |sum, _| field.add(&sum, &field.one(), ctl))?;
        }
        Ok(vector)
    }

    /// Puts the vector in, unless some combination of the earlier ones and 1 times it is zero: then that is returned.
    fn insert(&mut self, vector: &[F::Elem], ctl: &Control) -> Result<Option<Row<F>>> {
        let (field, n, count) = (self.field, self.n, self.pivots.len());
        let mut row = [vector, &vec![field.zero(); count], &[field.one()]].concat();
        for (block, pivots) in self.pivots.chunks(BLOCK).enumerate() {
            ctl.poll()?;
            let (rows, mut factors) = (&self.rows[block * BLOCK * 2 * n..], Vec::with_capacity(BLOCK));
            for &pivot in pivots {
                let mut factor = [row[pivot].clone()];
                field.sub_combination(&mut factor, &factors, &rows[pivot..], 2 * n, ctl)?;
                factors.extend(factor);
            }
            field.sub_combination(&mut row[..n + block * BLOCK + pivots.len()], &factors, rows, 2 * n, ctl)?;
        }
        let Some(pivot) = row[..n].iter().position(|entry| !field.is_zero(entry)) else {
            return Ok(Some(row.split_off(n)));
        };
        self.rows.resize((count + 1) * 2 * n, field.zero());
        let factor = field.neg(&field.inverse(&row[pivot], ctl)?);
        field.sub_combination(&mut self.rows[count * 2 * n..][..row.len()], &[factor], &row, 0, ctl)?;
        self.pivots.push(pivot);
        Ok(None)
    }
}
