//! The values of a function along a range, with its poles and the ends of its domain sought out.

use super::{PlanePoint, TOO_LARGE};
use crate::base::{Arrange, Control, Result};
use crate::closed::floating::Floating;

const STEPS: usize = 600;
/// How often a step is halved in search of a pole, a jump or the end of the domain.
const HALVINGS: usize = 36;

pub struct Samples<'f> {
    function: &'f Floating,
    /// From left to right. The height is NaN where there is no real value.
    pub points: Vec<PlanePoint>,
}

fn sample(function: &Floating, x: f64, ctl: &Control) -> Result<PlanePoint> {
    Ok([x, function.at(x, ctl)?.unwrap_or(f64::NAN)])
}

impl<'f> Samples<'f> {
    pub fn new(function: &'f Floating, [left, right]: [f64; 2], ctl: &Control) -> Result<Samples<'f>> {
        let places: Vec<f64> = if function.is_sequence() {
            // An odd stride shows both signs of (−1)^n.
            let stride = 2.0 * ((right - left) / STEPS as f64).round() + 1.0;
            (0..=STEPS).map(|k| left.ceil() + stride * k as f64).take_while(|&n| n <= right).collect()
        } else {
            // Even steps would show a fast oscillation as a slow one, so every other place is moved a little.
            let mut rng = fastrand::Rng::with_seed(0);
            let steps = (0..=STEPS).map(|k| k as f64 + if k % 2 == 1 { rng.f64() - 0.5 } else { 0.0 });
            steps.map(|k| left + (right - left) * (k / STEPS as f64)).collect()
        };
        let points = places.into_iter().map(|x| sample(function, x, ctl)).collect::<Result<_>>()?;
        Ok(Samples { function, points })
    }

    /// Whether the largest value is on the flank of a pole: near it, the function is far larger than at its neighbours.
    fn peaks_at_pole(&self, ctl: &Control) -> Result<bool> {
        let drawn = self.points.iter().enumerate().filter(|(_, point)| point[1].abs() < TOO_LARGE);
        let Some((k, &(mut peak))) = drawn.max_by(|(_, a), (_, b)| a[1].abs().total_cmp(&b[1].abs())) else {
            return Ok(false);
        };
        let neighbours = [k.checked_sub(1), Some(k + 1)].map(|k| k.and_then(|k| self.points.get(k)));
        let [left, right] = neighbours.map(|point| point.unwrap_or(&peak)[0]);
        let beside = neighbours.into_iter().flatten().map(|point| point[1].abs()).fold(0.0, f64::max);
        let mut step = right - left;
        for _ in 0..HALVINGS {
            step /= 2.0;
            for x in [(peak[0] - step).max(left), (peak[0] + step).min(right)] {
                let point = sample(self.function, x, ctl)?;
                if point[1].abs() > peak[1].abs() {
                    peak = point;
                }
            }
        }
        Ok(peak[1].abs() > 1e3 * beside)
    }

    /// The least and the greatest height worth showing, if there is any. With a pole, the middle of the values decides.
    pub fn heights(&self, ctl: &Control) -> Result<Option<[f64; 2]>> {
        let has_stretch = self.points.array_windows().any(|[a, b]| !a[1].is_nan() && !b[1].is_nan());
        if !has_stretch && !self.function.is_sequence() {
            return Ok(None);
        }
        let mut heights = Vec::from_iter(self.points.iter().map(|point| point[1]).filter(|y| y.abs() < TOO_LARGE));
        heights.arrange_by(f64::total_cmp);
        let (Some(&least), Some(&greatest)) = (heights.first(), heights.last()) else { return Ok(None) };
        if self.function.is_sequence() || !self.peaks_at_pole(ctl)? {
            return Ok(Some([least, greatest]));
        }
        let tail = heights.len() / 10;
        let (low, high) = (heights[tail], heights[heights.len() - 1 - tail]);
        Ok(Some([least.max(low - (high - low)), greatest.min(high + (high - low))]))
    }

    /// The graph in a window of this height. A point with no height breaks it at each pole, jump and gap.
    pub fn path(&self, height: f64, ctl: &Control) -> Result<Vec<PlanePoint>> {
        let mut path = Vec::from_iter(self.points.first().copied());
        for &[a, b] in self.points.array_windows() {
            if a[1].is_nan() != b[1].is_nan() || (a[1] - b[1]).abs() > height / 20.0 {
                path.extend(self.around_break(a, b, height, ctl)?);
            }
            path.push(b);
        }
        Ok(path)
    }

    /// Follows the half with the greater change. A continuous function's change dies away, and then nothing is added.
    fn around_break(
        &self,
        mut a: PlanePoint,
        mut b: PlanePoint,
        height: f64,
        ctl: &Control,
    ) -> Result<Vec<PlanePoint>> {
        let change = |a: PlanePoint, b: PlanePoint| match (a[1].is_nan(), b[1].is_nan()) {
            (false, false) => (a[1] - b[1]).abs(),
            (true, true) => 0.0,
            _ => f64::INFINITY,
        };
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for _ in 0..HALVINGS {
            if change(a, b) < (height / 100.0).max(1e-3 * a[1].abs().min(b[1].abs()) - height) {
                return Ok(Vec::new());
            }
            let middle = sample(self.function, a[0].midpoint(b[0]), ctl)?;
            if change(a, middle) > change(middle, b) {
                after.push(middle);
                b = middle;
            } else {
                before.push(middle);
                a = middle;
            }
        }
        Ok(before.into_iter().chain([[a[0], f64::NAN]]).chain(after.into_iter().rev()).collect())
    }
}
