//! A disc about one root, and Newton's method to shrink it, with a bound that is known in advance.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::BigInt;

use super::dyadic::{Dyadic, derivative};
use crate::base::{Control, Result};

/// The root lies within 2^radius of the centre.
#[derive(Debug)]
pub struct Disc {
    pub centre: Dyadic,
    pub radius: i64,
}

/// A root α of f. The two bounds hold at every z that is as near to α as the first radius.
#[derive(Debug)]
pub struct Root {
    /// Locked only to be read or replaced, so no thread waits for another's arithmetic, and a stop loses nothing.
    best: Mutex<Arc<Disc>>,
    /// Σ 1/|z − β| over the other roots is at most 2^crowding.
    pub crowding: i64,
    /// |f′(z)| is at least 2^slope.
    slope: i64,
}

/// With radius + crowding at most this, each step of Newton's method gains two bits or more.
pub const ISOLATED: i64 = -4;

impl Root {
    pub fn new(disc: Disc, crowding: i64, slope: i64) -> Root {
        Root { best: Mutex::new(Arc::new(disc)), crowding, slope }
    }

    fn lock(&self) -> MutexGuard<'_, Arc<Disc>> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn disc(&self) -> Arc<Disc> {
        self.lock().clone()
    }

    /// A disc of at most this radius. A real centre stays real.
    ///
    /// With e = z − α and S = Σ 1/(z − β), the step f/f′ is e/(1 + e·S), so it leaves an error below 2·|S|·|e|².
    /// That gets half of the radius. The errors in f and f′ get an eighth, and rounding a fifth.
    pub fn within(&self, radius: i64, f: &[BigInt], ctl: &Control) -> Result<Arc<Disc>> {
        let known = self.disc();
        if known.radius <= radius {
            return Ok(known);
        }
        let start = self.within((radius - self.crowding - 2).div_euclid(2), f, ctl)?;
        if start.radius <= radius {
            return Ok(start);
        }
        let value = start.centre.substituted_into(f, self.slope + radius - 4, ctl)?;
        let slope = start.centre.substituted_into(&derivative(f, 1), self.slope + radius - start.radius - 5, ctl)?;
        let centre = start.centre.minus(&value.over(&slope, radius - 5)).rounded(radius - 4);
        let mut best = self.lock();
        if radius < best.radius {
            *best = Arc::new(Disc { centre, radius });
        }
        Ok(best.clone())
    }
}
