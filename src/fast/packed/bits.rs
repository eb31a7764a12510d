//! Products and elimination mod 2, on 512 entries at a time, by the method of the Four Russians.

use pulp::{Arch, Simd, WithSimd};

use super::Packed;
use crate::base::{Control, Result, parallel};

const WORDS: usize = 8;

/// 512 neighbours in a row: one line of the cache.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct CacheLine([u64; WORDS]);

impl CacheLine {
    #[inline(always)]
    fn add<S: Simd>(mut self, other: &CacheLine, simd: S) -> CacheLine {
        for (a, &b) in S::as_mut_simd_u64s(&mut self.0).0.iter_mut().zip(S::as_simd_u64s(&other.0).0) {
            *a = simd.xor_u64s(*a, b);
        }
        self
    }
}

/// lines[i] += the sum of `sources[b]` over the bits b of `factors[i]`. There are at most 64 sources.
struct AddCombinations<'a> {
    lines: &'a mut [CacheLine],
    factors: &'a [u64],
    sources: &'a [CacheLine],
}

impl WithSimd for AddCombinations<'_> {
    type Output = ();

    /// Each four sources have a table of their sixteen sums. Tables of this size stay in the first cache together.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let mut tables = [[CacheLine::default(); 16]; 16];
        for (table, sources) in tables.iter_mut().zip(self.sources.chunks(4)) {
            for k in 1..1 << sources.len() {
                table[k] = table[k & (k - 1)].add(&sources[k.trailing_zeros() as usize], simd);
            }
        }
        for (line, &factor) in self.lines.iter_mut().zip(self.factors) {
            if factor != 0 {
                let mut sum = *line;
                for (k, table) in tables.iter().enumerate() {
                    sum = sum.add(&table[(factor >> (4 * k)) as usize % 16], simd);
                }
                *line = sum;
            }
        }
    }
}

fn add_combinations(lines: &mut [CacheLine], factors: &[u64], sources: &[CacheLine]) {
    Arch::new().dispatch(AddCombinations { lines, factors, sources });
}

/// A matrix cut into strips one line wide. Each strip is a run of memory, and a task for one thread.
struct Strips {
    rows: usize,
    lines: Vec<CacheLine>,
}

impl Strips {
    fn zeros(rows: usize, words: usize, ctl: &Control) -> Result<Strips> {
        let count = rows * words.div_ceil(WORDS);
        ctl.reserve(count * size_of::<CacheLine>())?;
        Ok(Strips { rows, lines: vec![CacheLine::default(); count] })
    }

    /// A, with zeros on its right to make up `words` words a row.
    fn new(a: &Packed, words: usize, ctl: &Control) -> Result<Strips> {
        assert_eq!(a.width, 1, "residues mod 2 are 0 and 1");
        let mut strips = Strips::zeros(a.rows, words, ctl)?;
        for i in 0..a.rows {
            a.row_words(i).iter().enumerate().for_each(|(k, &word)| *strips.word(i, k) = word);
        }
        Ok(strips)
    }

    fn word(&mut self, i: usize, k: usize) -> &mut u64 {
        &mut self.lines[k / WORDS * self.rows + i].0[k % WORDS]
    }

    /// Word k of each row.
    fn column(&self, k: usize) -> Vec<u64> {
        self.lines[k / WORDS * self.rows..][..self.rows].iter().map(|line| line.0[k % WORDS]).collect()
    }

    /// The last `cols` columns, which start at word `first`.
    fn packed(mut self, first: usize, cols: usize, ctl: &Control) -> Result<Packed> {
        let mut a = Packed::zeros(self.rows, cols, ctl)?;
        for (i, row) in a.words.chunks_mut(a.stride.max(1)).enumerate() {
            row.iter_mut().enumerate().for_each(|(k, word)| *word = *self.word(i, first + k));
        }
        Ok(a)
    }

    fn is_large(&self) -> bool {
        self.lines.len() > 2000
    }

    /// Finds the pivots in the first `cols` columns, a word of them at a time. The rows above a pivot are cleared
    /// only for the `reduced` form.
    fn eliminate(&mut self, cols: usize, reduced: bool, ctl: &Control) -> Result<Vec<usize>> {
        let (rows, large, task) = (self.rows, self.is_large(), ctl.task(cols.div_ceil(64)));
        let mut pivots = Vec::new();
        parallel::within(large, || {
            for k in 0..cols.div_ceil(64) {
                task.advance(1)?;
                let (top, mut factors) = (pivots.len(), self.column(k));
                let panel = Panel::new(&factors[top..], (cols - 64 * k).min(64));
                if panel.chosen.is_empty() {
                    continue;
                }
                panel.raise(&mut factors[top..]);
                let first = if reduced { 0 } else { top };
                parallel::chunks(&mut self.lines[k / WORDS * rows..], rows, large, |_, strip| {
                    panel.raise(&mut strip[top..]);
                    let mut basis = [CacheLine::default(); 64];
                    add_combinations(&mut basis, &panel.sums, &strip[top..][..panel.chosen.len()]);
                    add_combinations(&mut strip[first..], &factors[first..], &basis);
                    strip[top..].iter_mut().zip(ones(panel.pivots)).for_each(|(line, b)| *line = basis[b]);
                    Ok(())
                })?;
                pivots.extend(ones(panel.pivots).map(|b| 64 * k + b));
                if pivots.len() == rows {
                    break;
                }
            }
            Ok(pivots)
        })
    }
}

/// The places of the bits that are set, rising.
fn ones(word: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// The reduced echelon form of one word of each row.
struct Panel {
    /// Rows that are a basis of all, rising.
    chosen: Vec<usize>,
    pivots: u64,
    /// For each pivot, which of the chosen rows add up to its row of the form.
    sums: [u64; 64],
}

impl Panel {
    fn new(words: &[u64], cols: usize) -> Panel {
        let (mut panel, mut form) = (Panel { chosen: Vec::new(), pivots: 0, sums: [0; 64] }, [0; 64]);
        for (i, &word) in words.iter().enumerate() {
            let cleared = |start, rows: &[u64; 64]| ones(word & panel.pivots).fold(start, |sum, b| sum ^ rows[b]);
            let rest = cleared(word, &form);
            if rest == 0 {
                continue;
            }
            let (sum, pivot) = (cleared(1 << panel.chosen.len(), &panel.sums), rest.trailing_zeros() as usize);
            for (row, sums) in form.iter_mut().zip(&mut panel.sums).filter(|(row, _)| **row >> pivot & 1 == 1) {
                (*row, *sums) = (*row ^ rest, *sums ^ sum);
            }
            (form[pivot], panel.sums[pivot]) = (rest, sum);
            panel.pivots |= 1 << pivot;
            panel.chosen.push(i);
            if panel.chosen.len() == cols {
                break;
            }
        }
        panel
    }

    /// Swaps the chosen rows to the top.
    fn raise<T>(&self, rows: &mut [T]) {
        self.chosen.iter().enumerate().for_each(|(place, &i)| rows.swap(place, i));
    }
}

pub fn product(a: &Packed, b: &Packed, ctl: &Control) -> Result<Packed> {
    let (left, right) = (Strips::new(a, a.stride, ctl)?, Strips::new(b, b.stride, ctl)?);
    let factors = Vec::from_iter((0..a.stride).map(|k| left.column(k)));
    let mut c = Strips::zeros(a.rows, b.stride, ctl)?;
    let (large, task) = (c.is_large(), ctl.task(a.stride * b.stride.div_ceil(WORDS)));
    parallel::chunks(&mut c.lines, a.rows, large, |s, strip| {
        for (factors, sources) in factors.iter().zip(right.lines[s * b.rows..][..b.rows].chunks(64)) {
            task.advance(1)?;
            add_combinations(strip, factors, sources);
        }
        Ok(())
    })?;
    c.packed(0, b.cols, ctl)
}

pub fn rank(a: &Packed, ctl: &Control) -> Result<usize> {
    Ok(Strips::new(a, a.stride, ctl)?.eliminate(a.cols, false, ctl)?.len())
}

/// The reduced echelon form, and the columns of its pivots.
pub fn echelon(a: &Packed, ctl: &Control) -> Result<(Packed, Vec<usize>)> {
    let mut strips = Strips::new(a, a.stride, ctl)?;
    let pivots = strips.eliminate(a.cols, true, ctl)?;
    Ok((strips.packed(0, a.cols, ctl)?, pivots))
}

pub fn inverse(a: &Packed, ctl: &Control) -> Result<Option<Packed>> {
    let mut both = Strips::new(a, 2 * a.stride, ctl)?;
    (0..a.rows).for_each(|i| *both.word(i, a.stride + i / 64) = 1 << (i % 64));
    let rank = both.eliminate(a.cols, true, ctl)?.len();
    (rank == a.rows).then(|| both.packed(a.stride, a.cols, ctl)).transpose()
}
