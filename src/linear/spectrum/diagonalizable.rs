//! Whether a matrix is diagonalizable, with no eigenvector found, and among complex numbers no eigenvalue either.

use super::eigen::{eigenvalues, shifted, unused_indeterminate};
use crate::base::{Control, Error, Result};
use crate::linear::forms::similarity::witness;
use crate::linear::{Notes, charpoly, conditions, det, polynomials};
use crate::matrix::Matrix;
use crate::ring::{Dense, Ring};
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Scalars, Substitution};

/// In several letters, a discriminant of a higher degree is too long to find or to read.
const MOST_DEGREE: usize = 6;

/// What the characteristic polynomial shows, for general values of any letters.
enum Verdict {
    /// With the monic r that has each eigenvalue as a simple root, from the constant up.
    Yes(Vec<Scalar>),
    /// With an entry of r(A) that is not zero.
    No(Scalar),
}

impl Verdict {
    /// The answer, and what it takes to be nonzero. At special values, r still has all the eigenvalues, and they stay
    /// simple roots unless its discriminant vanishes.
    fn with_condition(self, ctl: &Control) -> Result<(bool, Vec<Scalar>)> {
        Ok(match self {
            Verdict::No(entry) => (false, vec![entry]),
            Verdict::Yes(r) if r.iter().all(|c| c.symbols().is_empty()) => (true, Vec::new()),
            Verdict::Yes(r) => (true, vec![discriminant(&r, ctl)?]),
        })
    }
}

/// Of a monic f, up to its sign: the determinant of the coefficients of (f(x)·g(y) − f(y)·g(x))/(x − y), where g = f′.
/// Each of those is quadratic in the coefficients of f.
fn discriminant(f: &[Scalar], ctl: &Control) -> Result<Scalar> {
    let (ring, n) = (Scalars(AnyRing::INTEGERS), f.len() - 1);
    let mut g = Dense(ring.clone()).derivative(f, ctl)?;
    g.resize(n + 1, ring.zero());
    let mut bezout = Matrix::scalar(&ring, n, &ring.zero(), ctl)?;
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
        ctl.poll()?;
        let crossed = f[j + 1].mul(&g[i], ctl)?.sub(&f[i].mul(&g[j + 1], ctl)?, ctl)?;
        bezout[(i, j)] = if i > 0 && j + 1 < n { crossed.add(&bezout[(i - 1, j + 1)], ctl)? } else { crossed };
    }
    det(&bezout.stored(ctl)?, ctl)
}

/// Over the complex numbers, for general values of any letters: the answer, and what it takes to be nonzero.
pub fn is_diagonalizable_in_general(a: &AnyMatrix, ctl: &Control) -> Result<(bool, Vec<Scalar>)> {
    verdict(a, ctl)?.with_condition(ctl)
}

/// A is diagonalizable exactly when r(A) = 0.
fn verdict(a: &AnyMatrix, ctl: &Control) -> Result<Verdict> {
    let t = unused_indeterminate(a);
    let chi = charpoly(a, t, ctl)?.numerator();
    let r = chi.div(&conditions::gcd(&chi.derivative(t, ctl)?, &chi, ctl)?, ctl)?;
    let r = Dense(Scalars(AnyRing::INTEGERS)).monic(&polynomials::dense(&r, t, ctl)?.unwrap_or_default(), ctl)?;
    if r.len() <= a.rows() {
        let p = Scalar::polynomial(t, r.clone(), ctl)?;
        let value = polynomials::at_matrix(&polynomials::terms(&p, t, ctl)?.unwrap_or_default(), &p.ring(), a, ctl)?;
        if let Some(entry) = witness(value.scalars(), ctl)? {
            return Ok(Verdict::No(entry));
        }
    }
    Ok(Verdict::Yes(r))
}

/// As `diagonalize` would find it: over the complex numbers, or within a finite field. Letters count as real.
pub fn is_diagonalizable(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<bool> {
    if a.ring().moduli().is_some() {
        if a.ring().has_indeterminates() {
            return Err(Error::new("under a modulus, this is decided only for a matrix of numbers"));
        }
        let mut product = AnyMatrix::scalar(&Scalar::integer(1), a.rows(), ctl)?;
        for (value, _) in eigenvalues(a, "diagonalize", ctl)?.found {
            product = product.mul(&shifted(a, &value, ctl)?, ctl)?;
        }
        return Ok(product.is_zero());
    }
    let verdict = verdict(a, ctl)?;
    let is_long = a.symbols().len() > 1 || matches!(a, AnyMatrix::Closed(_)) && !a.symbols().is_empty();
    if is_long && matches!(&verdict, Verdict::Yes(r) if r.len() > MOST_DEGREE + 1) {
        notes.remark("at values of the indeterminates where eigenvalues meet, it may not be diagonalizable");
        return Ok(true);
    }
    let (answer, nonzero) = verdict.with_condition(ctl)?;
    let stays_right = |point: &Substitution| {
        let mut further = Notes::default();
        Ok(is_diagonalizable(&a.at(point, ctl)?, &mut further, ctl)? == answer && further.is_empty())
    };
    notes.over_the_reals(|notes| notes.assume_unless(a, &nonzero, &stays_right, ctl), ctl)?;
    Ok(answer)
}
