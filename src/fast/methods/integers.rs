//! Z: many primes, unless the matrix is tiny or its entries are vast.

use num_bigint::BigInt;

use super::Domain;
use crate::base::{Control, Result};
use crate::fast::integer::{self, bounds};
use crate::fast::{Methods, Numeric};
use crate::matrix::bareiss::{self, FractionFree};
use crate::matrix::gauss::Goal;
use crate::matrix::{Matrix, berkowitz};
use crate::ring::Integers;

type Ints = Matrix<Integers>;

impl Methods for Integers {
    /// Primes pay for each digit of the result, so they need enough products for each entry, of like sizes.
    fn matrix_product(a: &Ints, b: &Ints, ctl: &Control) -> Result<Ints> {
        let side = a.rows().min(a.cols()).min(b.cols()) as u64;
        let bits = bounds::widest(a.entries()) + bounds::widest(b.entries());
        let even = || bits < 256 || bounds::is_even(a.entries()) && bounds::is_even(b.entries());
        if side >= 8 && bits <= 60 * side && even() { integer::product(a, b, bits, ctl) } else { a.mul(b, ctl) }
    }

    fn det(a: &Ints, ctl: &Control) -> Result<BigInt> {
        if integer::suits(a) { integer::det(a, ctl) } else { bareiss::det(a, ctl) }
    }

    fn adjoint(a: &Ints, ctl: &Control) -> Result<Ints> {
        if integer::suits(a) { Ok(integer::det_adjoint(a, ctl)?.1) } else { berkowitz::adjoint(a, ctl) }
    }
}

impl Domain for Integers {
    fn scaled_inverse(a: &Ints, ctl: &Control) -> Result<(BigInt, Ints)> {
        if integer::suits(a) {
            integer::scaled_inverse(a, ctl)
        } else {
            Ok((Self::det(a, ctl)?, Self::adjoint(a, ctl)?))
        }
    }

    fn is_short(d: &BigInt) -> bool {
        d.bits() <= 64
    }

    fn fraction_free(a: &Ints, ctl: &Control) -> Result<FractionFree<Integers>> {
        if integer::suits(a) { integer::echelon(a, ctl) } else { bareiss::eliminate(a, Goal::Reduced, ctl) }
    }

    fn rank_minors(a: &Ints, ctl: &Control) -> Result<(usize, Vec<BigInt>)> {
        let rank = if integer::suits(a) { integer::rank(a, ctl)? } else { bareiss::rank_minors(a, ctl)?.len() };
        Ok((rank, Vec::new()))
    }
}

impl Numeric for Integers {
    fn charpoly(a: &Ints, ctl: &Control) -> Result<Vec<BigInt>> {
        if integer::suits(a) { integer::charpoly(a, ctl) } else { berkowitz::charpoly(a, ctl) }
    }
}
