//! Algebraic numbers that are the cosine, sine or tangent of a whole number of degrees. Floating point guesses which, and
//! exact arithmetic decides.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::tree::{Base, Sum, Summand};
use crate::algebraic::{Generator, Kind, NUMBERS};
use crate::base::{Control, Error, Result};
use crate::closed::enclosure::{Point, estimate};
use crate::closed::functions;
use crate::ring::{Fraction, Poly, Symbol};
use crate::scalar::{Dynamic, Scalar};

/// That of cos(1°).
const MOST_DEGREE: u32 = 48;
const MOST_DENOMINATOR: u32 = 12;
const MOST_NUMERATOR: f64 = 1000.0;

type Exact = fn(&Fraction, &Control) -> Result<Fraction>;
type Float = fn(f64) -> f64;
/// Each name, its function, and the largest angle that it is written with.
const FUNCTIONS: [(&str, Exact, Float, u32); 3] = [
    ("cos", functions::cos, f64::cos, 44),
    ("sin", functions::sin, f64::sin, 44),
    ("tan", functions::tan, f64::tan, 89),
];

fn whole(x: f64) -> Option<i64> {
    ((x - x.round()).abs() < 1e-9 && x.abs() <= MOST_NUMERATOR).then_some(x.round() as i64)
}

fn is_root(generator: &&Generator) -> bool {
    matches!(generator.kind, Kind::Root(..))
}

/// p/d, if it is a rational multiple of one such value.
fn recognised(p: &Poly, d: &BigInt, ctl: &Control) -> Result<Option<Summand>> {
    let value = estimate(&p.clone().into(), Point::Real, ctl)?.re;
    let exact = NUMBERS.scalar(p.clone().into());
    for (name, function, float, most) in FUNCTIONS {
        for degrees in 1..=most {
            let ratio = value / float(f64::from(degrees).to_radians());
            let guess = |below: u32| Some(BigRational::new(whole(ratio * f64::from(below))?.into(), below.into()));
            let Some(q) = (1..=MOST_DENOMINATOR).find_map(guess).filter(|_| ratio.abs() > 1e-3) else { continue };
            let angle = Scalar::indeterminate(Symbol::pi())
                .mul(&Scalar::integer(degrees), ctl)?
                .div(&Scalar::integer(180), ctl)?;
            let multiple = angle.through(function, ctl)?.mul(&Scalar::integer(q.numer().clone()), ctl)?;
            if multiple.equals(&exact.mul(&Scalar::integer(q.denom().clone()), ctl)?, ctl)? {
                let mut term = Summand::ratio(q.numer(), &(q.denom() * d));
                let angle = Summand { top: vec![Base::Degrees(degrees).into()], ..Summand::default() };
                term.top.push(Base::Call(name, vec![angle.into()]).into());
                return Ok(Some(term));
            }
        }
    }
    Ok(None)
}

impl Sum {
    /// The tree of a value whose roots of polynomials can all be written so.
    pub fn in_degrees(a: &Scalar) -> Option<Sum> {
        let (Scalar::Algebraic(number, _), ctl) = (a, &Control::default()) else { return None };
        let is_cosine = |root: &Generator| {
            let degrees = |x: f64| whole(x.acos().to_degrees());
            root.is_real()
                && root.degree() <= MOST_DEGREE
                && estimate(&root.number(), Point::Real, ctl).is_ok_and(|z| degrees(z.re).is_some())
        };
        let roots = Vec::from_iter(Generator::closure(number.symbols()).into_iter().filter(is_root));
        if roots.is_empty() || a.ring().moduli().is_some() || !roots.into_iter().all(is_cosine) {
            return None;
        }
        let coefficient = |p: &Poly, d: &BigInt| match Generator::closure(p.symbols()).iter().any(is_root) {
            true => recognised(p, d, ctl)?.map(Sum::from).ok_or_else(Error::interrupted),
            false => Ok(Sum::of_number(p, d, usize::MAX)),
        };
        Sum::by_coefficients(a, usize::MAX, &coefficient).ok()
    }
}
