//! A proof that two real parts are equal.
//!
//! Twice a real part is a sum of two roots. Scaled by the leading coefficients, all N such sums are the roots of a
//! monic integer polynomial R, which is never formed. Where m of the sums seem to coincide, we guess a monic integer g
//! with a root σ at that place, and its other roots at other places where m seem to. Taylor's first m coefficients of
//! R at σ are algebraic integers. If they are below 1 at every root of g, so are their norms, and they vanish: σ is an
//! m-fold root of R. That takes a precision in proportion to N, where a bound on the gap between sums would take N².

use num_bigint::BigInt;
use num_traits::One;

use super::Roots;
use super::dyadic::{Dyadic, Point};
use super::wide::Wide;
use crate::base::{Arrange, Control, Result, parallel};
use crate::ring::{GcdDomain, Integers};

/// A root on or above the real line: which polynomial, and its place in `Roots::isolated`.
pub type Label = (usize, usize);

/// Each sum is within 2^ERROR units of the truth.
const ERROR: i64 = 2;

struct SumOfRoots {
    point: Point,
    /// The root of which this is twice the real part.
    label: Option<Label>,
}

pub enum Attempt {
    /// Sets of roots that share their real part. One of them holds the two that were asked about.
    Proved(Vec<Vec<Label>>),
    /// The bits with which to try again.
    Needs(i64),
}

/// Tries, with this many bits after the point, to prove the real parts of a pair of roots equal.
pub fn attempt(polynomials: &[&Roots], pair: [Label; 2], bits: i64, ctl: &Control) -> Result<Attempt> {
    let mut sums = sums(polynomials, pair, bits, ctl)?;
    let groups = coinciding(&mut sums);
    let labels = |group: &[SumOfRoots]| group.iter().filter_map(|sum| sum.label).collect::<Vec<_>>();
    let Some(ours) = groups.iter().find(|group| pair.iter().all(|label| labels(group).contains(label))) else {
        return Ok(Attempt::Needs(2 * bits));
    };
    // The conjugates of an m-fold root are m-fold. Often they are all real as well, and g can be much shorter.
    let alike: Vec<_> = groups.iter().copied().filter(|group| group.len() == ours.len()).collect();
    let seems_real = |sum: &SumOfRoots| sum.point.exact.im.bits() as i64 <= ERROR + 1;
    let real = alike.iter().copied().filter(|group| group.iter().any(seems_real)).collect();
    for chosen in [real, alike] {
        let places = parallel::map(chosen.len(), true, |k| ctl.poll().map(|()| Cluster::new(chosen[k], &groups)))?;
        let length = places.iter().map(|place| place.point.rough.log2().max(0.0) + 1.0).sum::<f64>();
        let needed = places.iter().map(|place| place.height).fold(length, f64::max) as i64 + 64;
        if bits < needed {
            return Ok(Attempt::Needs(needed + 16));
        }
        if are_multiple_roots(&places, &guess(&places, length as i64 + 40, ctl)?, bits, ctl)? {
            return Ok(Attempt::Proved(chosen.into_iter().map(labels).collect()));
        }
    }
    Ok(Attempt::Needs(2 * bits))
}

/// For a real root of the pair, each root of its polynomial doubled; for any other, the sums of two different roots.
fn sums(polynomials: &[&Roots], pair: [Label; 2], bits: i64, ctl: &Control) -> Result<Vec<SumOfRoots>> {
    let lead = |roots: &Roots| roots.coefficients[roots.degree()].clone();
    let scale = polynomials.iter().try_fold(BigInt::one(), |scale, roots| Integers.lcm(&scale, &lead(roots), ctl))?;
    let mut kinds = pair.map(|(which, k)| (which, k < polynomials[which].real_count)).to_vec();
    kinds.dedup();
    let mut sums = Vec::new();
    for (which, doubled) in kinds {
        let roots = polynomials[which];
        ctl.reserve(
            roots
                .degree()
                .saturating_pow(if doubled { 1 } else { 2 })
                .saturating_mul(bits as usize / 8 + size_of::<SumOfRoots>()),
        )?;
        let (count, task) = (roots.isolated.len(), ctl.task(roots.isolated.len()));
        let mut values = parallel::map(count, true, |k| {
            let disc = roots.disc(k, -bits - scale.bits() as i64 - 1, ctl)?;
            task.advance(1).map(|()| (k, disc.centre.times(&Dyadic::integer(&scale)).rounded(-bits)))
        })?;
        values.extend_from_within(roots.real_count..);
        values[count..].iter_mut().for_each(|(_, value)| *value = value.conjugate());
        for (i, (k, a)) in values.iter().enumerate() {
            ctl.poll()?;
            for (other, b) in &values[if doubled { i..i + 1 } else { 0..i }] {
                let is_real_part = k == other && doubled == (*k < roots.real_count);
                sums.push(SumOfRoots { point: Point::new(a.plus(b)), label: is_real_part.then_some((which, *k)) });
            }
        }
    }
    Ok(sums)
}

/// The sums, in groups that may be equal for all that is known.
fn coinciding(sums: &mut [SumOfRoots]) -> Vec<&[SumOfRoots]> {
    fn runs(sums: &mut [SumOfRoots], part: fn(&Dyadic) -> &BigInt) -> impl Iterator<Item = &mut [SumOfRoots]> {
        sums.arrange_by(|a, b| part(&a.point.exact).cmp(part(&b.point.exact)));
        sums.chunk_by_mut(move |a, b| (part(&b.point.exact) - part(&a.point.exact)).bits() as i64 <= ERROR + 2)
    }
    runs(sums, |z| &z.re).flat_map(|run| runs(run, |z| &z.im)).map(|group| &*group).collect()
}

/// Where a group of m sums lies. Sizes are log₂.
struct Cluster<'a> {
    point: &'a Point,
    /// The distance to the farthest of them.
    spread: f64,
    /// The distance to the nearest other sum.
    gap: f64,
    /// Each of Taylor's first m coefficients of R near here is a sum of at most Nᵐ products of distances to sums, one
    /// of which is in the group. This bounds it, but for that one small factor.
    height: f64,
}

impl<'a> Cluster<'a> {
    fn new(group: &'a [SumOfRoots], groups: &[&[SumOfRoots]]) -> Cluster<'a> {
        let point = &group[0].point;
        let distance = |sum: &SumOfRoots| point.minus(&sum.point).log2();
        let others = groups.iter().filter(|other| !std::ptr::eq(**other, group)).flat_map(|other| other.iter());
        let others: Vec<_> = others.map(distance).collect();
        let choices = group.len() as f64 * ((others.len() + group.len()) as f64).log2();
        Cluster {
            point,
            spread: group.iter().map(distance).fold(f64::NEG_INFINITY, f64::max),
            gap: others.iter().copied().fold(f64::INFINITY, f64::min),
            height: choices + others.iter().map(|distance| distance.max(0.0) + 0.01).sum::<f64>(),
        }
    }
}

/// The monic integer polynomial nearest to the one with a root at each place.
fn guess(places: &[Cluster], bits: i64, ctl: &Control) -> Result<Vec<BigInt>> {
    let mut g = vec![Dyadic::integer(&BigInt::one())];
    for place in places {
        let root = place.point.exact.rounded(-bits);
        g.insert(0, Dyadic::default());
        for k in 1..g.len() {
            ctl.poll()?;
            g[k - 1] = g[k - 1].minus(&g[k].times(&root)).rounded(-bits);
        }
    }
    Ok(g.iter().map(|coefficient| (coefficient.rounded(-1).re + 1) >> 1).collect())
}

/// Whether g has a root so near to each place that all the sums there must equal it. Its roots lie in the discs that
/// the corrections of Weierstrass give, as in `search`, and those are disjoint since each stops far short of its gap.
fn are_multiple_roots(places: &[Cluster], g: &[BigInt], bits: i64, ctl: &Control) -> Result<bool> {
    for (k, place) in places.iter().enumerate() {
        let others = places[..k].iter().chain(&places[k + 1..]);
        let product = others.fold(Wide::ONE, |product, other| product * place.point.minus(other.point)).log2();
        let error = product as i64 - bits;
        let value = place.point.exact.substituted_into(g, error, ctl)?.rough().log2().max(error as f64);
        let radius = value + 2.0 - product + (places.len() as f64).log2();
        // From the root of g to the place, from there to a sum as computed, and from that to the true sum.
        let distance = radius.max(place.spread).max((ERROR - bits) as f64) + 2.0;
        if distance > (place.gap - 2.0).min(-place.height - 10.0) {
            return Ok(false);
        }
    }
    Ok(true)
}
