//! First guesses at the roots, and fresh ones for a tight cluster. Nothing here needs to be right.

use std::f64::consts::TAU;

use num_bigint::BigInt;

use super::dyadic::{Dyadic, derivative};
use super::wide::Wide;
use crate::base::{Control, Result};
use crate::ring::big;

/// A point for each root of a polynomial whose coefficients have these log₂, the smallest first. An edge of the upper
/// hull of those stands for as many roots as it is long, and its slope gives their modulus (Newton's polygon).
fn circles(sizes: &[f64]) -> Vec<Wide> {
    let fall = |from: usize, to: usize| (sizes[from] - sizes[to]) / (to - from) as f64;
    let mut hull: Vec<usize> = Vec::new();
    for k in (0..sizes.len()).filter(|&k| sizes[k].is_finite()) {
        while matches!(hull[..], [.., a, b] if fall(a, b) + 0.01 >= fall(b, k)) {
            hull.pop();
        }
        hull.push(k);
    }
    let circle = |edge: &[usize]| {
        // Each circle is turned by its own angle, so that the points neither line up nor mirror each other.
        let (count, radius, turn) = (edge[1] - edge[0], fall(edge[0], edge[1]), 0.7 + 2.4 * edge[0] as f64);
        (0..count).map(move |k| Wide::polar(radius, turn + TAU * k as f64 / count as f64))
    };
    hull.windows(2).flat_map(circle).collect()
}

pub fn first(f: &[BigInt]) -> Vec<Wide> {
    circles(&f.iter().map(big::log2).collect::<Vec<_>>())
}

/// Some roots of f that lie far from the others.
pub struct Cluster {
    pub count: usize,
    pub centre: Dyadic,
    /// log₂ of the distance within which they lie.
    pub radius: f64,
    /// log₂ of the rest of f there: f over the factors that these roots give.
    pub rest: f64,
}

impl Cluster {
    /// A better centre, and guesses as offsets from it, if the roots are much closer together than was thought.
    ///
    /// Iteration on all the roots closes in on m of them by a fixed number of bits a round. But they surround a simple
    /// root of the (m − 1)th derivative, which Newton's method finds, and Taylor's coefficients there give their scale.
    pub fn closer(mut self, f: &[BigInt], ctl: &Control) -> Result<Option<(Dyadic, Vec<Wide>)>> {
        let (m, first_radius, mut gain, mut found) = (self.count, self.radius, 32.0, None);
        loop {
            let finest = self.radius - gain;
            let (mut g, mut taylor, mut sizes) = (f.to_vec(), Vec::new(), Vec::new());
            for k in 0..=m {
                let error = self.rest + if k < m { (m - k) as f64 * finest } else { -gain };
                let coefficient = self.centre.substituted_into(&g, error as i64, ctl)?;
                sizes.push(coefficient.rough().log2().max(error));
                taylor.push(coefficient);
                g = derivative(&g, k + 1);
            }
            let offsets = circles(&sizes);
            let radius = offsets[m - 1].log2();
            if taylor[m].rough().log2() < self.rest - 16.0 || found.is_some() && radius > self.radius - 1.0 {
                break;
            }
            found = Some((self.centre.clone(), offsets));
            // The step is far shorter than the radius once the centre lies among the roots.
            if sizes[m - 1] - sizes[m] < radius - 1.0 {
                break;
            }
            let step = taylor[m - 1].over(&taylor[m].times(&Dyadic::integer(&m.into())), finest as i64);
            self.centre = self.centre.minus(&step).rounded(finest as i64);
            (self.radius, gain) = (radius, 32.0 + 2.0 * (self.radius - radius).max(0.0));
        }
        Ok(found.filter(|(_, offsets)| offsets[m - 1].log2() < first_radius - 3.0))
    }
}
