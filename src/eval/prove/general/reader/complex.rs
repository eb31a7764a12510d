//! Conjugates and inner products. Conjugating keeps every operation, so it goes down to the letters, and each hypothesis
//! holds for the conjugates too.

use num_rational::BigRational;

use super::TermReader;
use super::operators::{self, Operand};
use crate::base::Result;
use crate::proof::{Function, Size, Term};
use crate::syntax::{Expr, Kind};

pub const UNIT: Term = Term::Letter("im", None);

impl TermReader<'_> {
    fn conjugate(&self, x: &Operand) -> Operand {
        match x {
            Operand::Term(x) if self.reading.is_complex => Operand::Term(x.conjugated()),
            Operand::Identity(c) if self.reading.is_complex => Operand::Identity(c.conjugated()),
            _ => x.clone(),
        }
    }

    /// What the hypotheses say of the conjugates, and what is known of the imaginary unit.
    pub fn conjugates_of(&self, hypotheses: &[[Term; 2]]) -> Vec<[Term; 2]> {
        let conjugates = hypotheses.iter().map(|sides| sides.each_ref().map(Term::conjugated));
        let of_unit = [[UNIT.times(&UNIT), Term::integer(-1)], [UNIT.conjugated(), UNIT.negated()]];
        conjugates.filter(|_| self.reading.is_complex).chain(of_unit.into_iter().filter(|_| self.has_unit)).collect()
    }

    fn inner(&self, u: &Operand, v: &Operand) -> Option<Operand> {
        operators::dot(&self.conjugate(u), v)
    }

    /// `A^H`, and the even powers of a norm.
    pub(super) fn complex_power(&mut self, base: &Expr, exponent: &Expr) -> Result<Option<Operand>> {
        let is_free = |name| {
            !self.ranges.declares(name)
                && self.environment.variable(name).is_none()
                && self.locals.iter().all(|(own, _)| own != name)
        };
        if exponent.as_name() == Some("H") && is_free("H") {
            let x = self.read(base)?;
            return operators::apply(Function::Transpose, self.conjugate(&x), "a transpose").map(Some);
        }
        let is_norm = |name: &str| self.environment.builtin(name).is_some_and(|own| own.name() == "norm");
        let (Some((_, [v])), Kind::Number(k)) = (base.as_call().filter(|(name, _)| is_norm(name)), &exponent.kind)
        else {
            return Ok(None);
        };
        let Some(half) =
            k.as_rational().map(|k| k / BigRational::from_integer(2.into())).filter(BigRational::is_integer)
        else {
            return Ok(None);
        };
        let v = self.read(v)?;
        self.inner(&v, &v).map(|square| self.power(square, &Operand::Term(Term::Number(half)))).transpose()
    }

    pub(super) fn of_complex(&mut self, builtin: &str, arguments: &[Operand]) -> Result<Option<Operand>> {
        Ok(match (builtin, arguments) {
            ("conj", [x]) => Some(self.conjugate(x)),
            ("inner", [u, v]) => self.inner(u, v),
            ("real", [x]) => {
                let half = self.inverse(Operand::Term(Term::integer(2)))?;
                Some(operators::multiply(half, operators::add(x.clone(), self.conjugate(x))?)?)
            }
            ("proj", [v @ Operand::Term(a), u @ Operand::Term(b)])
                if a.shape() == b.shape() && a.shape().is_some_and(|(_, cols)| cols == Size::Fixed(1)) =>
            {
                let Some((along, square)) = self.inner(u, v).zip(self.inner(u, u)) else { return Ok(None) };
                Some(operators::multiply(operators::multiply(self.inverse(square)?, along)?, u.clone())?)
            }
            _ => None,
        })
    }
}
