//! A disc about each root, from guesses that improve round by round.
//!
//! For distinct guesses bᵢ, let Wᵢ = f(bᵢ)/(lead·Πⱼ≠ᵢ (bᵢ − bⱼ)), the corrections of Weierstrass. By Lagrange's
//! formula the roots of f are those of 1 + Σ Wᵢ/(x − bᵢ), which are the eigenvalues of diag(b) − W·(1 … 1). This serves
//! twice. By Gerschgorin's theorem, if the discs of radius n·|Wᵢ| about the bᵢ are disjoint, each holds one root. And
//! the nearer the guesses, the better that equation is conditioned, whatever f is, so doubles can solve it for the next
//! guesses (Bini and Robol). Only f(bᵢ) takes long arithmetic.

use num_bigint::BigInt;
use num_traits::Zero;

use super::disc::{Disc, ISOLATED, Root};
use super::dyadic::{Dyadic, Point};
use super::starts::{self, Cluster};
use super::wide::Wide;
use crate::base::{Arrange, Control, Result, parallel};

/// A guess is kept, and its correction found, to this many bits below its distance from the next guess.
const GUARD_BITS: f64 = 64.0;
const MOST_SWEEPS: usize = 50;
/// From this degree on, threads share a round.
const SHARED: usize = 48;

/// f at a guess, to within 2^error.
#[derive(Clone, Copy)]
struct Evaluation {
    rough: Wide,
    error: f64,
}

struct Guess {
    point: Point,
    value: Option<Evaluation>,
}

impl Guess {
    /// Guess `k` of `n`, at a place that matters on this scale. Its last bits spell 2k + 1, so no two guesses are equal.
    fn new(place: &Dyadic, scale: f64, k: usize, n: usize) -> Guess {
        let unit = (scale - GUARD_BITS) as i64;
        let mut exact = place.rounded(unit).rounded(unit - i64::from(n.ilog2()) - 2);
        exact.re += 2 * k + 1;
        Guess { point: Point::new(exact), value: None }
    }
}

/// How one guess stands among the others. Sizes are log₂.
struct Standing {
    /// bᵢ − bⱼ for each j.
    differences: Vec<Wide>,
    nearest: f64,
    /// Of lead·Πⱼ≠ᵢ (bᵢ − bⱼ).
    product: f64,
    value: Evaluation,
    correction: Wide,
    /// Above n·|Wᵢ|.
    radius: f64,
    crowding: i64,
}

impl Standing {
    fn new(f: &[BigInt], guesses: &[Guess], i: usize, ctl: &Control) -> Result<Standing> {
        ctl.poll()?;
        let (n, guess) = (guesses.len(), &guesses[i]);
        let differences: Vec<_> = guesses.iter().map(|other| guess.point.minus(&other.point)).collect();
        let others = || differences[..i].iter().chain(&differences[i + 1..]).copied();
        let nearest = others().map(Wide::log2).fold(f64::INFINITY, f64::min);
        let product = others().fold(Dyadic::integer(&f[n]).rough(), |product, difference| product * difference);
        let error = (product.log2() + nearest - GUARD_BITS).floor();
        let value = match guess.value {
            Some(value) if value.error <= error + 8.0 => value,
            _ => Evaluation { rough: guess.point.exact.substituted_into(f, error as i64, ctl)?.rough(), error },
        };
        // One bit covers the sum of the value and its error, and one is far more than all the rounding.
        let radius = value.rough.log2().max(value.error) + 2.0 - product.log2() + (n as f64).log2();
        let crowding = ((n as f64).log2() - nearest).ceil() as i64 + 1;
        let correction = value.rough * product.inverse();
        Ok(Standing { differences, nearest, product: product.log2(), value, correction, radius, crowding })
    }

    /// The disc then reaches at most 1/32n of the way to the next guess. If all do, then from near one root the
    /// distance to each other is that between their guesses to within 3/32n of it, which gives the bounds of `Root`.
    fn is_isolated(&self) -> bool {
        self.radius.ceil() as i64 + self.crowding <= ISOLATED
    }
}

/// The real roots of a squarefree f with f(0) ≠ 0, and the roots above the real line, each in no order.
pub fn isolate(f: &[BigInt], ctl: &Control) -> Result<(Vec<Root>, Vec<Root>)> {
    let n = f.len() - 1;
    ctl.reserve(n.saturating_mul(n).saturating_mul(size_of::<Wide>()))?;
    let around = |centre: &Dyadic, offset: Wide, k| Guess::new(&centre.plus(&offset.into()), offset.log2(), k, n);
    let mut guesses: Vec<_> =
        starts::first(f).into_iter().zip(0..).map(|(b, k)| around(&Dyadic::default(), b, k)).collect();
    let (task, mut most_isolated) = (ctl.task(n), 0);
    loop {
        let standings = parallel::map(n, n >= SHARED, |i| Standing::new(f, &guesses, i, ctl))?;
        guesses.iter_mut().zip(&standings).for_each(|(guess, standing)| guess.value = Some(standing.value));
        let open: Vec<_> = (0..n).filter(|&i| !standings[i].is_isolated()).collect();
        if open.is_empty() {
            return Ok(roots(guesses, &standings));
        }
        task.advance((n - open.len()).saturating_sub(most_isolated))?;
        most_isolated = most_isolated.max(n - open.len());

        let mut restarted = false;
        for members in overlapping(&standings, open.clone()) {
            let Some(cluster) = cluster(&members, &guesses, &standings) else { continue };
            if let Some((centre, offsets)) = cluster.closer(f, ctl)? {
                members.into_iter().zip(offsets).for_each(|(i, offset)| guesses[i] = around(&centre, offset, i));
                restarted = true;
            }
        }
        if !restarted {
            let moves = moves(&standings, open.clone(), ctl)?;
            for i in open {
                guesses[i] = Guess::new(&guesses[i].point.exact.plus(&moves[i].into()), standings[i].nearest, i, n);
            }
        }
    }
}

/// If a disc meets the real line, the conjugate of its root is too near to be another root.
fn roots(guesses: Vec<Guess>, standings: &[Standing]) -> (Vec<Root>, Vec<Root>) {
    let (mut real, mut upper) = (Vec::new(), Vec::new());
    for (guess, standing) in guesses.into_iter().zip(standings) {
        let (mut centre, radius) = (guess.point.exact, standing.radius.ceil() as i64);
        let root = |centre| Root::new(Disc { centre, radius }, standing.crowding, standing.product.floor() as i64 - 1);
        if centre.im.is_zero() || centre.im.bits() as i64 + centre.unit <= radius + 1 {
            centre.im = BigInt::ZERO;
            real.push(root(centre));
        } else if centre.im > BigInt::ZERO {
            upper.push(root(centre));
        }
    }
    (real, upper)
}

/// The groups of `open` guesses whose discs hang together.
fn overlapping(standings: &[Standing], mut open: Vec<usize>) -> Vec<Vec<usize>> {
    let mut groups = Vec::new();
    while let Some(first) = open.pop() {
        let (mut group, mut done) = (vec![first], 0);
        while let Some(standing) = group.get(done).map(|&i| &standings[i]) {
            let meets = |j: &mut usize| standing.differences[*j].log2() <= standing.radius.max(standings[*j].radius);
            group.extend(open.extract_if(.., meets));
            done += 1;
        }
        group.arrange();
        groups.push(group);
    }
    groups
}

/// The cluster that these guesses stand for, if they lie far from the others. The first guesses were made about 0, so
/// all the roots together count as one only if they lie far from that.
fn cluster(members: &[usize], guesses: &[Guess], standings: &[Standing]) -> Option<Cluster> {
    let (point, standing) = (&guesses[members[0]].point, &standings[members[0]]);
    let distance = |j: usize| standing.differences[j].log2();
    let inner = || members[1..].iter().map(|&j| distance(j));
    let radius = inner().reduce(f64::max)?;
    let outer = (0..guesses.len()).filter(|j| members.binary_search(j).is_err()).map(distance).reduce(f64::min);
    (radius + 3.0 < outer.unwrap_or(point.rough.log2() + 3.0)).then(|| Cluster {
        count: members.len(),
        centre: point.exact.clone(),
        radius,
        rest: standing.product - inner().sum::<f64>(),
    })
}

/// How far to move each guess: Aberth's iteration on the `open` ones, each until rounding hides what is left.
fn moves(standings: &[Standing], mut open: Vec<usize>, ctl: &Control) -> Result<Vec<Wide>> {
    let corrections: Vec<_> = standings.iter().map(|standing| standing.correction).collect();
    let mut moves = vec![Wide::ZERO; standings.len()];
    for _ in 0..MOST_SWEEPS {
        for i in std::mem::take(&mut open) {
            ctl.poll()?;
            if let Some(step) = aberth_step(i, &standings[i].differences, &corrections, &moves) {
                moves[i] = moves[i] - step;
                open.push(i);
            }
        }
    }
    Ok(moves)
}

/// At x = bᵢ + δ, f is a multiple of g·Πⱼ≠ᵢ (x − bⱼ), where g = Wᵢ + δ·T and T = 1 + Σⱼ≠ᵢ Wⱼ/(x − bⱼ). The step is
/// Newton's for f over the factors x − bⱼ − δⱼ of the other guesses.
fn aberth_step(i: usize, differences: &[Wide], corrections: &[Wide], moves: &[Wide]) -> Option<Wide> {
    let (mut sum, mut sizes, mut fall, mut pull) = (Wide::ONE, Wide::ONE, Wide::ZERO, Wide::ZERO);
    for j in (0..moves.len()).filter(|&j| j != i) {
        let difference = differences[j] + moves[i];
        let inverse = difference.inverse();
        let term = corrections[j] * inverse;
        (sum, sizes, fall) = (sum + term, sizes + term.size(), fall + term * inverse);
        pull = pull + (inverse - (difference - moves[j]).inverse());
    }
    let g = corrections[i] + moves[i] * sum;
    let step = g * (sum - moves[i] * fall + g * pull).inverse();
    let noise = moves[i].log2() - 46.0;
    (g.log2() > noise + sizes.log2() && step.log2() > noise).then_some(step)
}
