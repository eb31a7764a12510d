//! Matrices over a small finite field, with each element as one number: its coordinates are the digits in base p.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::Elements;
use super::coordinates::Span;
use crate::algebraic::Relations;
use crate::base::{Control, Result};
use crate::fast::kernel::Logs;
use crate::fast::packed::{Finite, Packed};
use crate::matrix::Matrix;
use crate::ring::{Fraction, Monomial};

pub struct Numbered<'a, G> {
    span: &'a Span<'a, G>,
    logs: Logs,
    p: u32,
}

impl<'a, G: Relations> Numbered<'a, G> {
    /// `None` for any other ring, or if A is too small to repay the field's tables.
    pub fn new(span: &'a Span<'a, G>, a: &Elements<G>, ctl: &Control) -> Result<Option<Self>> {
        let products = a.entries().len() * a.rows().min(a.cols());
        Ok(span.logs(8 * products, ctl)?.map(|(logs, p)| Numbered { span, logs, p }))
    }

    pub fn field(&self) -> Finite<'_> {
        Finite::Field(&self.logs)
    }

    pub fn numbers(&self, a: &Elements<G>, ctl: &Control) -> Result<Packed> {
        let digit =
            |(monomial, c): &(Monomial, BigInt)| Some(c.to_u32()? * self.p.pow(self.span.place(monomial)? as u32));
        let number = |entry: &Fraction| entry.numerator().terms().iter().map(digit).sum::<Option<u32>>();
        Packed::from_fn((a.rows(), a.cols()), ctl, |i, j| number(&a[(i, j)]).expect("it is reduced").into())
    }

    pub fn element(&self, number: u64, ctl: &Control) -> Result<Fraction> {
        let digit = |k| (number as u32 / self.p.pow(k as u32) % self.p).into();
        let coordinates = Vec::from_iter((0..self.span.monomials.len()).map(digit));
        self.span.element(&coordinates, &BigInt::one(), &BigInt::one(), ctl)
    }

    /// Equal entries share their terms.
    pub fn elements(&self, a: &Packed, ctl: &Control) -> Result<Elements<G>> {
        let mut known = vec![None; self.p.pow(self.span.monomials.len() as u32) as usize];
        Matrix::build(self.span.ring, a.shape().0, a.shape().1, ctl, |i, j| match &mut known[a.get(i, j) as usize] {
            Some(element) => Ok(Fraction::clone(element)),
            unknown => Ok(unknown.insert(self.element(a.get(i, j).cast_unsigned(), ctl)?).clone()),
        })
    }
}
