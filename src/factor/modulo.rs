//! Arithmetic mod one monic polynomial: products, powers, composition, and the equation of a Hensel step.

use num_bigint::BigUint;

use crate::base::{Control, Result};
use crate::ring::{Dense, Field, Ring};

type List<F> = Vec<<F as Ring>::Elem>;

/// Barrett's division by a monic f of degree n ≥ 1: two half products take the place of a long division.
pub struct Modulo<'a, F: Field> {
    pub polys: &'a Dense<F>,
    pub f: List<F>,
    /// −⌊x^(n + m − 1)/f⌋, which serves quotients of up to m coefficients.
    reciprocal: List<F>,
    pub ctl: &'a Control,
}

impl<'a, F: Field> Modulo<'a, F> {
    pub fn new(polys: &'a Dense<F>, f: List<F>, ctl: &'a Control) -> Result<Self> {
        let room = f.len() - 1;
        Self::with_room(polys, f, room, ctl)
    }

    fn with_room(polys: &'a Dense<F>, f: List<F>, room: usize, ctl: &'a Control) -> Result<Self> {
        let mut power = vec![polys.0.zero(); f.len() + room - 2];
        power.push(polys.0.neg(&polys.0.one()));
        Ok(Modulo { polys, reciprocal: polys.div_rem(&power, &f, ctl)?.0, f, ctl })
    }

    pub fn degree(&self) -> usize {
        self.f.len() - 1
    }

    fn quotient(&self, a: &[F::Elem]) -> Result<List<F>> {
        let upper = a.get(self.degree()..).unwrap_or_default();
        let Some(unused) = self.reciprocal.len().checked_sub(upper.len()) else {
            return Ok(self.polys.div_rem(a, &self.f, self.ctl)?.0);
        };
        let mut quotient = vec![self.polys.0.zero(); upper.len()];
        let from = upper.len().saturating_sub(1);
        self.polys.sub_product(&mut quotient, upper, &self.reciprocal[unused..], from, self.ctl)?;
        Ok(quotient)
    }

    pub fn reduce(&self, mut a: List<F>) -> Result<List<F>> {
        if a.len() > self.degree() {
            let quotient = self.quotient(&a)?;
            a.truncate(self.degree());
            self.polys.sub_product(&mut a, &quotient, &self.f, 0, self.ctl)?;
        }
        Ok(self.polys.trimmed(a))
    }

    pub fn mul(&self, a: &List<F>, b: &List<F>) -> Result<List<F>> {
        self.reduce(self.polys.mul(a, b, self.ctl)?)
    }

    /// For an exponent of at least 1.
    pub fn pow(&self, a: &List<F>, exponent: &BigUint) -> Result<List<F>> {
        (0..exponent.bits() - 1).rev().try_fold(self.reduce(a.clone())?, |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent.bit(bit) { self.mul(&square, a) } else { Ok(square) }
        })
    }
}

/// Brent and Kung's composition g ↦ g(h): a run of t coefficients of g combines the powers of h below h^t, and
/// Horner's rule in h^t joins the runs.
pub struct Composition<F: Field> {
    /// A row of n coefficients for each power.
    table: List<F>,
    width: usize,
    leap: List<F>,
}

impl<F: Field> Composition<F> {
    /// The table stays within about this many coefficients.
    const MOST: usize = 1 << 22;

    /// The table costs t products and a use n/t, so t = √(n·uses) is best.
    pub fn new(modulo: &Modulo<F>, h: &List<F>, uses: usize) -> Result<Self> {
        let width = modulo.degree();
        let rows = width.div_ceil(width.div_ceil((width * uses).isqrt().min(Self::MOST / width).max(1)));
        modulo.ctl.reserve(rows * width * size_of::<F::Elem>())?;
        let mut composition = Composition { table: Vec::with_capacity(rows * width), width, leap: modulo.polys.one() };
        for _ in 0..rows {
            let next = modulo.mul(&composition.leap, h)?;
            let power = std::mem::replace(&mut composition.leap, next);
            composition.push(modulo, power);
        }
        Ok(composition)
    }

    fn push(&mut self, modulo: &Modulo<F>, mut row: List<F>) {
        row.resize(self.width, modulo.polys.0.zero());
        self.table.append(&mut row);
    }

    /// The same map mod a divisor of the first modulus.
    pub fn reduced(self, modulo: &Modulo<F>) -> Result<Self> {
        let mut smaller = Composition { table: Vec::new(), width: modulo.degree(), leap: modulo.reduce(self.leap)? };
        for row in self.table.chunks(self.width) {
            smaller.push(modulo, modulo.reduce(row.to_vec())?);
        }
        Ok(smaller)
    }

    pub fn apply(&self, modulo: &Modulo<F>, g: &List<F>) -> Result<List<F>> {
        let (polys, mut value) = (modulo.polys, Vec::new());
        for run in polys.neg(g).chunks(self.table.len() / self.width).rev() {
            value = modulo.mul(&value, &self.leap)?;
            value.resize(self.width, polys.0.zero());
            polys.0.sub_combination(&mut value, run, &self.table, self.width, modulo.ctl)?;
        }
        Ok(polys.trimmed(value))
    }
}

/// Coprime a and b, with a monic, ready to share out the error of a Hensel step.
pub struct Coprime<'a, F: Field> {
    a: Modulo<'a, F>,
    b: List<F>,
    /// 1/b mod a.
    inverse: List<F>,
}

impl<'a, F: Field> Coprime<'a, F> {
    /// `None` if they have a common factor.
    pub fn new(polys: &'a Dense<F>, a: List<F>, b: List<F>, ctl: &'a Control) -> Result<Option<Self>> {
        let (gcd, inverse) = polys.half_xgcd(&b, &a, ctl)?;
        let room = a.len().max(b.len());
        let a = Modulo::with_room(polys, a, room, ctl)?;
        Ok((gcd.len() == 1).then_some(Coprime { a, b, inverse }))
    }

    /// The u and v with u·b + a·v = error and u of lower degree than a.
    pub fn share(&self, mut error: List<F>) -> Result<[List<F>; 2]> {
        let Modulo { polys, ctl, .. } = self.a;
        let (u, n) = (self.a.mul(&self.a.reduce(error.clone())?, &self.inverse)?, self.a.degree());
        error.resize(error.len().max(n + self.b.len() - 1), polys.0.zero());
        polys.sub_product(&mut error[n..], &u, &self.b, n, ctl)?;
        Ok([u, self.a.quotient(&polys.trimmed(error))?])
    }
}
