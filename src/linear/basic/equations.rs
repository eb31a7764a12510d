//! Linear equations in named unknowns: their matrix, and their solution in those names.

use rustc_hash::FxHashMap;

use crate::base::{Control, Error, Result, limits, prose, words};
use crate::linear::{General, Notes, conditions};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};

/// a·unknowns = b.
pub struct System {
    pub unknowns: Vec<Symbol>,
    pub a: AnyMatrix,
    pub b: AnyMatrix,
    /// The factors that the equations divide by and that hold an unknown. A zero of one is no solution.
    poles: Vec<Scalar>,
}

impl System {
    /// The system that makes each of the `differences` zero, in the ring that holds them all. `divisors` are what was
    /// divided by on the way to them, whether or not that cancelled.
    pub fn new(differences: &[Scalar], divisors: &[Scalar], unknowns: Vec<Symbol>, ctl: &Control) -> Result<System> {
        let (rows, cols) = (differences.len(), unknowns.len());
        let columns: FxHashMap<_, _> = unknowns.iter().copied().zip(0..).collect();
        if let Some((twice, _)) = unknowns.iter().zip(0..).find(|&(x, j)| columns[x] != j) {
            return Err(Error::new(format!("the unknown {twice} is named twice")));
        }
        limits::check_shape(rows, cols + 1)?;
        ctl.reserve(rows * cols * size_of::<Scalar>())?;
        let ring = AnyRing::common(differences.iter().map(Scalar::ring))?;
        let zero = Scalar::integer(0).image(&ring, ctl)?;
        let (mut a, mut b) = (vec![zero.clone(); rows * cols], vec![zero; rows]);
        for (i, difference) in differences.iter().enumerate() {
            let difference = difference.image(&ring, ctl)?;
            let refuse = || not_linear(&difference, &unknowns);
            for (monomial, c) in difference.collect(&|x| columns.contains_key(&x), ctl)?.ok_or_else(refuse)? {
                match monomial.powers().next() {
                    None => b[i] = c.neg(),
                    Some((x, _)) if monomial.degree() == 1 => a[i * cols + columns[&x]] = c,
                    Some(_) => return Err(refuse()),
                }
            }
        }
        let (a, b) = (AnyMatrix::from_scalars(rows, cols, &a, ctl)?, AnyMatrix::from_scalars(rows, 1, &b, ctl)?);
        let mut poles = conditions::factors(divisors, ctl)?;
        poles.retain(|pole| pole.symbols().iter().any(|x| columns.contains_key(x)));
        Ok(System { unknowns, a, b, poles })
    }

    pub fn has_poles(&self) -> bool {
        !self.poles.is_empty()
    }

    /// Gives some unknowns other names, which the system does not hold.
    pub fn rename(&mut self, names: &FxHashMap<Symbol, Symbol>, ctl: &Control) -> Result<()> {
        let point = names.iter().map(|(&old, &new)| (old, Scalar::indeterminate(new))).collect();
        self.poles = self.poles.iter().map(|pole| pole.at(&point, ctl)).collect::<Result<_>>()?;
        for x in &mut self.unknowns {
            *x = names.get(x).copied().unwrap_or(*x);
        }
        Ok(())
    }

    /// The solutions. Where they depend on letters, they are assumed to be no poles.
    pub fn solve(&self, notes: &mut Notes, ctl: &Control) -> Result<General> {
        let general = crate::linear::solve(&self.a, &self.b, notes, ctl)?;
        let Some(general) = general else {
            return Err(crate::linear::no_solution(&self.a.ring().join(&self.b.ring())?));
        };
        let there = self.poles_at(&general, ctl)?;
        if let Some((pole, _)) = self.poles.iter().zip(&there).find(|(_, there)| there.is_zero()) {
            return Err(Error::absent(format!(
                "no solution: the equations divide by {}, which they would make zero",
                pole.brief()
            )));
        }
        notes.assume(&there, ctl)?;
        Ok(general)
    }

    /// Assumes that the free unknowns keep off the poles, for a solution whose parameters are known to.
    pub fn assume_free_off_poles(&self, general: &General, notes: &mut Notes, ctl: &Control) -> Result<()> {
        let there = self.poles_at(general, ctl)?;
        let may_be_met = |there: &Scalar| there.symbols().iter().any(|x| self.unknowns.contains(x));
        let met = self.poles.iter().zip(there).filter(|(_, there)| may_be_met(there));
        notes.assume_factors(met.map(|(pole, _)| pole.clone()));
        Ok(())
    }

    /// The value of each pole at the general solution.
    pub fn poles_at(&self, general: &General, ctl: &Control) -> Result<Vec<Scalar>> {
        if self.poles.is_empty() {
            return Ok(Vec::new());
        }
        let mut fresh = (0..).map(|k| Symbol::fresh(&format!("parameter {k}")));
        let point = self.unknowns.iter().copied().zip(self.values(general.clone(), &mut fresh, ctl)?).collect();
        self.poles.iter().map(|pole| pole.at(&point, ctl)).collect()
    }

    /// The value of each unknown, in which a free one stands for itself. Mod a composite a solution may vary with no
    /// unknown free, as x does in 2x = 0 mod 4: that takes a `fresh` name.
    pub fn values(
        &self,
        general: General,
        fresh: &mut dyn Iterator<Item = Symbol>,
        ctl: &Control,
    ) -> Result<Vec<Scalar>> {
        let free = (0..general.kernel.cols()).map(|j| free_unknown(&general, j).map(|i| self.unknowns[i]));
        let parameters: Vec<_> = free.filter_map(|unknown| unknown.or_else(|| fresh.next())).collect();
        Ok(general.with_parameters(parameters.into_iter(), ctl)?.scalars().collect())
    }
}

/// The last unknown whose value is parameter j and nothing else.
fn free_unknown(General { particular, kernel }: &General, j: usize) -> Option<usize> {
    let is_alone = |i: usize| (0..kernel.cols()).all(|k| k == j || kernel.entry(i, k).is_zero());
    (0..kernel.rows()).rfind(|&i| kernel.entry(i, j).is_one() && particular.entry(i, 0).is_zero() && is_alone(i))
}

fn not_linear(difference: &Scalar, unknowns: &[Symbol]) -> Error {
    let (held, shown) = (difference.symbols(), difference.brief());
    let own: Vec<_> = unknowns.iter().filter(|x| held.contains(x)).take(8).collect();
    let error = Error::new(format!("{shown} = 0 is not linear in {}", words::list(&own, "and")));
    match held.len() {
        _ if unknowns.len() == 1 || matches!(difference, Scalar::Closed(_)) => error,
        _ => error.hint(prose!(
            "name the unknowns last, as in ",
            ["solve(k*x = 1, [x])"],
            "; any other letter is then a parameter"
        )),
    }
}
