//! The rational canonical form, with its change of basis.
//!
//! The space is split into chains v, A·v, A²·v, …, the longest first. The conductor of v is the least monic m for which
//! m(A)·v lies in the span of the chains so far. If no vector has a larger one, m divides each coefficient gᵢ in
//! m(A)·v = Σ gᵢ(A)·vᵢ, and v − Σ (gᵢ/m)(A)·vᵢ starts a chain that closes on itself. Those divisions are checked, so a poor
//! choice of v costs another try and never a wrong answer. The work is products and echelon forms, which are fast in each
//! field.

use fastrand::Rng;

use super::cyclic::{horner_steps, is_cyclic};
use crate::base::{Arrange, Control, Result};
use crate::linear::basic::echelon::{Reduced, reduced};
use crate::linear::{Notes, check_field, det, polynomials};
use crate::ring::{Dense, GcdDomain, Ring, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Scalars};

/// Up to this size every unit vector is tried, which cannot fail, and keeps the entries of P small.
const SMALL: usize = 8;

/// From the constant up.
type Coefficients = Vec<Scalar>;

/// v, A·v, … as columns, and the monic polynomial m with m(A)·v = 0.
#[derive(Clone)]
pub struct Chain {
    pub vectors: AnyMatrix,
    pub polynomial: Coefficients,
}

/// The chains of A, each one's polynomial dividing the next.
pub struct CyclicBasis {
    pub chains: Vec<Chain>,
    /// The chains side by side.
    pub p: AnyMatrix,
}

/// The companion matrices of monic polynomials, down a diagonal.
pub fn companions(polynomials: &[&[Scalar]], ring: &AnyRing, ctl: &Control) -> Result<AnyMatrix> {
    let ring = AnyRing::common(polynomials.iter().copied().flatten().map(Scalar::ring).chain([ring.least()]))?;
    // For each row: its place in its block, and that block's polynomial.
    let rows = Vec::from_iter(polynomials.iter().flat_map(|&f| (0..f.len() - 1).map(move |k| (k, f))));
    AnyMatrix::build(&ring, rows.len(), rows.len(), ctl, |i, j| match rows[i] {
        (k, f) if j + k + 2 == i + f.len() => f[k].neg(),
        (k, _) => Scalar::integer(u8::from(k > 0 && j + 1 == i)),
    })
}

/// A vector with its conductor m, and the coordinates of m(A)·v in the chains so far.
struct Candidate {
    vector: AnyMatrix,
    conductor: Coefficients,
    image: Vec<Scalar>,
}

struct Splitting<'a> {
    a: &'a AnyMatrix,
    polynomials: Dense<Scalars>,
    /// The longest first.
    chains: Vec<Chain>,
    span: AnyMatrix,
    ctl: &'a Control,
}

impl Splitting<'_> {
    /// The first `count` of v, A·v, … as columns.
    fn krylov(&self, v: &AnyMatrix, count: usize) -> Result<AnyMatrix> {
        let mut columns = vec![v.clone()];
        for k in 1..count {
            columns.push(self.a.mul(&columns[k - 1], self.ctl)?);
        }
        self.a.beside(&columns, self.ctl)
    }

    fn combination(&self, columns: &AnyMatrix, weights: &[Scalar]) -> Result<AnyMatrix> {
        columns.mul(&AnyMatrix::column_of(weights, &self.a.ring(), self.ctl)?, self.ctl)
    }

    /// The highest degree that a conductor can have.
    fn room(&self) -> usize {
        let left = self.a.rows() - self.span.cols();
        self.chains.last().map_or(left, |last| left.min(last.vectors.cols()))
    }

    /// `None` if the conductor is too long, which shows that an earlier chain was too short.
    fn candidate(&self, vector: AnyMatrix) -> Result<Option<Candidate>> {
        let (known, room) = (self.span.cols(), self.room());
        if known == 0 && is_cyclic(self.a, &vector, self.ctl)? {
            let conductor = polynomials::characteristic(self.a, self.ctl)?;
            return Ok(Some(Candidate { vector, conductor, image: Vec::new() }));
        }
        let both = self.a.beside(&[self.span.clone(), self.krylov(&vector, room + 1)?], self.ctl)?;
        let Reduced { rref, pivots, .. } = reduced(&both, "frobenius", self.ctl)?;
        let rank = pivots.len();
        if rank > known + room {
            return Ok(None);
        }
        let conductor = (known..rank).map(|i| rref.entry(i, rank).neg()).chain([self.polynomials.0.one()]).collect();
        let image = (0..known).map(|i| rref.entry(i, rank)).collect();
        Ok(Some(Candidate { vector, conductor, image }))
    }

    /// f/g, if g divides f.
    fn quotient(&self, f: &[Scalar], g: &[Scalar]) -> Result<Option<Coefficients>> {
        let (quotient, rest) = self.polynomials.div_rem(&self.polynomials.trimmed(f.to_vec()), g, self.ctl)?;
        Ok(rest.is_empty().then_some(quotient))
    }

    /// A vector whose conductor is the lcm of theirs: the sum of multiples of them that have coprime conductors.
    fn merged(&self, u: Candidate, v: Candidate) -> Result<Option<Candidate>> {
        let (ring, ctl) = (&self.polynomials, self.ctl);
        if self.quotient(&u.conductor, &v.conductor)?.is_some() {
            return Ok(Some(u));
        }
        if self.quotient(&v.conductor, &u.conductor)?.is_some() {
            return Ok(Some(v));
        }
        let mut of_u = u.conductor.clone();
        let mut of_v = ring.div_exact(&v.conductor, &ring.gcd(&u.conductor, &v.conductor, ctl)?, ctl)?;
        while let shared = ring.gcd(&of_u, &of_v, ctl)?
            && shared.len() > 1
        {
            of_u = ring.div_exact(&of_u, &shared, ctl)?;
            of_v = ring.mul(&of_v, &shared, ctl)?;
        }
        let multiple = |whole: &Candidate, part: &Coefficients| {
            let f = ring.div_exact(&whole.conductor, part, ctl)?;
            self.combination(&self.krylov(&whole.vector, f.len())?, &f)?.primitive(ctl)
        };
        self.candidate(multiple(&u, &of_u)?.add(&multiple(&v, &of_v)?, ctl)?)
    }

    /// The vector of largest conductor that these lead to.
    fn best(&self, vectors: impl Iterator<Item = Result<AnyMatrix>>) -> Result<Option<Candidate>> {
        let mut best = None;
        for vector in vectors {
            let Some(next) = self.candidate(vector?)? else { return Ok(None) };
            best = match best {
                Some(earlier) => self.merged(earlier, next)?,
                None => Some(next),
            };
            if best.as_ref().is_none_or(|best| best.conductor.len() > self.room()) {
                break;
            }
        }
        Ok(best.filter(|best| best.conductor.len() > 1))
    }

    /// Adds the chain of a candidate. False if one of the divisions does not come out.
    fn close(&mut self, Candidate { vector, conductor, image }: Candidate) -> Result<bool> {
        if let Some(last) = self.chains.last()
            && self.quotient(&last.polynomial, &conductor)?.is_none()
        {
            return Ok(false);
        }
        let mut weights = Vec::new();
        for chain in &self.chains {
            let (start, end) = (weights.len(), weights.len() + chain.vectors.cols());
            let Some(quotient) = self.quotient(&image[start..end], &conductor)? else { return Ok(false) };
            weights.extend(quotient);
            weights.resize(end, Scalar::integer(0));
        }
        let start = vector.sub(&self.combination(&self.span, &weights)?, self.ctl)?.primitive(self.ctl)?;
        let vectors = self.krylov(&start, conductor.len() - 1)?;
        self.span = self.a.beside(&[self.span.clone(), vectors.clone()], self.ctl)?;
        self.chains.push(Chain { vectors, polynomial: conductor });
        Ok(true)
    }
}

impl CyclicBasis {
    /// For a square matrix over a field. With letters, it is a basis where det(P) is nonzero, so each unit vector gets
    /// its turn to go first, until one leaves nothing to assume.
    pub fn of(a: &AnyMatrix, ctl: &Control) -> Result<CyclicBasis> {
        let mut best = CyclicBasis::starting_at(a, 0, ctl)?;
        if !a.ring().has_indeterminates() || a.rows() > SMALL {
            return Ok(best);
        }
        let cost = |basis: &CyclicBasis| basis.det(a, ctl).map(|d| d.as_quotient().0.total_degree());
        let mut least = cost(&best)?;
        for first in 1..a.rows() {
            if least == 0 {
                break;
            }
            let other = CyclicBasis::starting_at(a, first, ctl)?;
            let own = cost(&other)?;
            if own < least {
                (best, least) = (other, own);
            }
        }
        Ok(best)
    }

    /// A random vector misses each prime power of the largest conductor at most half the time, so doubling their
    /// number soon succeeds.
    fn starting_at(a: &AnyMatrix, first: usize, ctl: &Control) -> Result<CyclicBasis> {
        let rng = &mut Rng::with_seed(19);
        let mut tries = if a.rows() <= SMALL { 0 } else { 2 };
        loop {
            if let Some(basis) = CyclicBasis::attempt(a, first, tries, rng, ctl)? {
                return Ok(basis);
            }
            tries = 2 * tries + 1;
        }
    }

    fn attempt(a: &AnyMatrix, first: usize, tries: usize, rng: &mut Rng, ctl: &Control) -> Result<Option<CyclicBasis>> {
        let (n, ring) = (a.rows(), a.ring().least());
        let polynomials = Dense(Scalars(ring.clone()));
        let mut work = Splitting { a, polynomials, chains: Vec::new(), span: a.beside(&[], ctl)?, ctl };
        let task = ctl.task(n);
        while work.span.cols() < n {
            let known = work.span.cols();
            let places = if n <= SMALL { first..first + n } else { known..known + 1 };
            let unit = |k: usize| AnyMatrix::build(&ring, n, 1, ctl, |i, _| Scalar::integer(u8::from(i == k % n)));
            let random = |_| AnyMatrix::build(&ring, n, 1, ctl, |_, _| Scalar::integer(rng.i8(-1..=2)));
            let Some(best) = work.best(places.map(unit).chain((0..tries).map(random)))? else { return Ok(None) };
            if !work.close(best)? {
                return Ok(None);
            }
            task.advance(work.span.cols() - known)?;
        }
        // Chains of one length keep their order, so that a multiple of I has P = I.
        work.chains.arrange_by_key(|chain| chain.vectors.cols());
        let p = a.beside(&Vec::from_iter(work.chains.iter().map(|chain| chain.vectors.clone())), ctl)?;
        Ok(Some(CyclicBasis { chains: work.chains, p }))
    }

    pub fn form(&self, ctl: &Control) -> Result<AnyMatrix> {
        companions(&Vec::from_iter(self.chains.iter().map(|chain| &chain.polynomial[..])), &self.p.ring(), ctl)
    }

    pub fn invariant_factors(&self, t: Symbol, ctl: &Control) -> Result<Vec<Scalar>> {
        self.chains.iter().map(|chain| Scalar::polynomial(t, chain.polynomial.clone(), ctl)).collect()
    }

    /// That of P, from columns that are far shorter.
    fn det(&self, a: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
        let mut columns = Vec::new();
        for Chain { vectors, polynomial } in &self.chains {
            columns.extend(horner_steps(a, polynomial, &vectors.column(0, ctl)?, ctl)?);
        }
        det(&a.beside(&columns, ctl)?, ctl)
    }

    /// What must be nonzero for P to be a basis.
    pub fn nonzero(&self, a: &AnyMatrix, ctl: &Control) -> Result<Vec<Scalar>> {
        Ok(Vec::from_iter(self.p.ring().has_indeterminates().then(|| self.det(a, ctl)).transpose()?))
    }
}

/// P and F, with A·P = P·F.
pub fn frobenius(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    check_field(&a.ring(), "frobenius", ctl)?;
    let basis = CyclicBasis::of(a, ctl)?;
    notes.assume_for(a, &basis.nonzero(a, ctl)?, ctl)?;
    let form = basis.form(ctl)?;
    Ok([basis.p, form])
}
