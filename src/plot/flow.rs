//! The trajectories of p' = Ap in floating point, at the scale of the unit disc.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::PlanePoint;
use super::window::{length, moved};

/// The longest step, within the unit disc.
const STEP: f64 = 0.05;
const MOST_TRIES: usize = 900;
/// A spiral is followed for so many turns each way.
const MOST_TURNS: f64 = 5.0;

pub struct Trajectories {
    /// By rows, with the largest entry ±1. That changes the speeds and not the paths.
    a: [PlanePoint; 2],
    /// The eigenvalues are mean ± gap.
    mean: f64,
    gap: Complex64,
}

impl Trajectories {
    pub fn new(rows: [PlanePoint; 2]) -> Trajectories {
        let largest = rows.as_flattened().iter().fold(f64::MIN_POSITIVE, |largest, x| x.abs().max(largest));
        let a = rows.map(|row| row.map(|x| x / largest));
        let square = ((a[0][0] - a[1][1]) / 2.0).powi(2) + a[0][1] * a[1][0];
        Trajectories { a, mean: a[0][0].midpoint(a[1][1]), gap: Complex64::from(square).sqrt() }
    }

    pub fn velocity(&self, p: PlanePoint) -> PlanePoint {
        self.a.map(|row| row[0] * p[0] + row[1] * p[1])
    }

    /// The logarithm of the factor by which a spiral widens in one turn.
    pub fn growth(&self) -> f64 {
        TAU * (self.mean / self.gap.im).abs()
    }

    /// exp(tA) = exp(t·mean)·(cosh(t·gap)·I + sinh(t·gap)/gap·(A − mean·I)).
    fn after(&self, t: f64, p: PlanePoint) -> PlanePoint {
        let [up, down] = [self.gap, -self.gap].map(|gap| ((self.mean + gap) * t).exp());
        let even = (up + down).re / 2.0;
        let odd = if (self.gap * t).norm() < 1e-6 { t * even } else { ((up - down) / self.gap).re / 2.0 };
        moved(p.map(|x| x * even), odd, moved(self.velocity(p), -self.mean, p))
    }

    /// Forwards or backwards in time, until it comes to rest, is far away, or has made these turns.
    fn onwards(&self, start: PlanePoint, sign: f64, turns: f64) -> Vec<PlanePoint> {
        let period = TAU / self.gap.im.abs();
        let (mut path, mut here) = (vec![start], start);
        let (mut time, mut step) = (0.0, STEP);
        for _ in 0..MOST_TRIES {
            if !(0.01..6.0).contains(&length(here)) || time > turns * period || step > 1e12 {
                break;
            }
            let next = self.after(sign * step, here);
            let stride = length(moved(next, -1.0, here)) / (STEP * length(here).max(1.0));
            if stride > 1.0 || stride.is_nan() {
                step /= 2.0;
                continue;
            }
            path.push(next);
            (here, time) = (next, time + step);
            if stride < 0.4 {
                step = (2.0 * step).min(period / 48.0);
            }
        }
        path
    }

    /// The trajectory through a point, in the order of time.
    pub fn through(&self, p: PlanePoint) -> Vec<PlanePoint> {
        let turns = if self.mean == 0.0 { 0.5 } else { MOST_TURNS };
        let past = self.onwards(p, -1.0, turns).into_iter().skip(1).rev();
        past.chain(self.onwards(p, 1.0, turns)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trajectory_keeps_what_its_system_conserves() {
        type Conserved = fn(PlanePoint) -> f64;
        let systems: [([PlanePoint; 2], Conserved); 4] = [
            ([[0.0, 1.0], [-4.0, 0.0]], |[x, y]| 4.0 * x * x + y * y),
            ([[1.0, 2.0], [2.0, 1.0]], |[x, y]| (x + y) * (x - y).powi(3)),
            ([[-1.0, 1.0], [0.0, -1.0]], |[x, y]| x / y + y.ln()),
            ([[-1.0, 0.0], [0.0, -2.0]], |[x, y]| y / (x * x)),
        ];
        for (rows, conserved) in systems {
            let path = Trajectories::new(rows).through([0.6, 0.2]);
            assert!(path.len() > 40, "{rows:?}");
            assert!(path.iter().all(|&p| (conserved(p) - conserved([0.6, 0.2])).abs() < 1e-8), "{rows:?}");
        }
    }

    #[test]
    fn a_stable_node_is_drawn_towards_its_equilibrium() {
        let path = Trajectories::new([[-1.0, 0.0], [0.0, -1e6]]).through([0.5, 0.5]);
        assert!(length(path[0]) > 2.0 && length(path[path.len() - 1]) < 0.02);
    }
}
