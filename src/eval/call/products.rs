//! A function of the user's as an inner product.

use super::{Call, Target};
use crate::base::{Error, Result, limits, unless_refused};
use crate::linear::spaces::orthogonal::check_inner_product;
use crate::linear::spaces::products::Measured;
use crate::linear::spaces::{Family, Shape};
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::Value;

impl<'c> Call<'c> {
    /// The function that the last of several arguments names.
    pub fn inner_product(&self) -> Option<&'c str> {
        let takes_two = |name: &&str| !matches!(self.host.target(name), Some(Target::Defined(1)));
        self.function(self.count() - 1).filter(|_| self.count() > 1).filter(takes_two)
    }

    /// How many arguments stand before the inner product.
    pub fn count_of_vectors(&self) -> usize {
        self.count() - usize::from(self.inner_product().is_some())
    }

    /// The vectors under the inner product of the call, or else under the standard one.
    pub fn measured(&mut self, family: Family) -> Result<Measured> {
        let what = self.builtin.name();
        if let Some(name) = self.inner_product() {
            let span = self.arguments[self.count() - 1].span;
            return self.measured_by(name, family).map_err(|error| error.at(span));
        }
        if family.shape == Shape::Scalar || family.has_variables() {
            return Err(Error::new(format!("{what} needs an inner product for functions"))
                .hint("define one, as in ip(f, g) = integrate(f*g, x, -1, 1), and give its name last"));
        }
        // A complement needs no lengths, and mod p it is the dual code.
        if what != "complement" || family.entries.ring().moduli().is_none() {
            self.noting(|notes, _| check_inner_product(&[&family.entries], what, notes))?;
        }
        Measured::standard(family, self.ctl)
    }

    /// A row is the same as a column, so the function gets the one that it can take.
    fn measured_by(&mut self, name: &str, family: Family) -> Result<Measured> {
        let turned = Family { shape: family.shape.transposed(), ..family.clone() };
        if family.shape.is_line()
            && family.count() > 0
            && !self.can_multiply(name, &family)?
            && self.can_multiply(name, &turned)?
        {
            return Ok(Measured { family, ..self.measured_as_given(name, turned)? });
        }
        self.measured_as_given(name, family)
    }

    fn can_multiply(&mut self, name: &str, family: &Family) -> Result<bool> {
        let first = family.chosen(&[0], self.ctl)?;
        Ok(unless_refused(self.aside(|c| c.products(name, &first, &first)).0)?.is_some())
    }

    fn measured_as_given(&mut self, name: &str, family: Family) -> Result<Measured> {
        let (ctl, what) = (self.ctl, self.builtin.name());
        let given = self.products(name, &family, &family)?;
        self.noting(|notes, _| check_inner_product(&[&given], what, notes))?;
        if let Some(x) = given.symbols().intersection(&family.variables).next() {
            return Err(Error::new(format!("{name} is no inner product: its values still hold {x}")));
        }
        let gram = match family.entries.is_real(ctl)? && given.is_real(ctl)? {
            true => given.clone(),
            false => self.conjugating_the_first(name, &family, &given)?,
        };
        let measured = Measured { family, gram };
        self.noting(|notes, ctl| measured.check(name, notes, ctl))?;
        self.check_bilinear(name, &measured.family, &given)?;
        Ok(measured)
    }

    /// The value of the function on each vector of `left`, a row for each, and each of `right`.
    fn products(&mut self, name: &str, left: &Family, right: &Family) -> Result<AnyMatrix> {
        let (ctl, span) = (self.ctl, self.arguments[self.count() - 1].span);
        let (left, right) = (left.vectors(ctl)?, right.vectors(ctl)?);
        limits::check_shape(left.len(), right.len())?;
        let task = ctl.task(left.len() * right.len());
        AnyMatrix::collected((left.len(), right.len()), ctl, &mut |i, j| {
            task.advance(1)?;
            match self.host.apply(name, vec![left[i].clone().into(), right[j].clone().into()], span, None)? {
                Value::Scalar(a) => Ok(a),
                Value::Matrix(a) if a.shape() == (1, 1) => Ok(a.entry(0, 0)),
                other => Err(Error::new(format!("{name} is no inner product: it gives {}", other.description()))),
            }
        })
    }

    /// Books differ on which vector a complex inner product conjugates, and either will do.
    fn conjugating_the_first(&mut self, name: &str, family: &Family, gram: &AnyMatrix) -> Result<AnyMatrix> {
        let (ctl, im) = (self.ctl, Scalar::im());
        let turned = family.with_entries(family.entries.scale(&im, ctl)?);
        let (first, second) = (self.products(name, &turned, family)?, self.products(name, family, &turned)?);
        let is = |a: &AnyMatrix, c: &Scalar| Ok::<_, Error>(a.first_difference(&gram.scale(c, ctl)?, ctl)?.is_none());
        if is(&first, &im.neg())? && is(&second, &im)? {
            return Ok(gram.clone());
        }
        if is(&first, &im)? && is(&second, &im.neg())? {
            return Ok(gram.transpose());
        }
        Err(Error::new(format!("{name} is no inner product on complex vectors: it must conjugate just one of them"))
            .hint("conj(v) is the conjugate, and inner(u, v) the standard inner product"))
    }

    /// The Gram matrix stands for the function only if that is linear in each argument.
    fn check_bilinear(&mut self, name: &str, family: &Family, gram: &AnyMatrix) -> Result<()> {
        let (ctl, count) = (self.ctl, family.count());
        let (left, right) = (self.general_weights(0, count)?, self.general_weights(count, count)?);
        let (u, v) = (family.combined(&left, ctl)?, family.combined(&right, ctl)?);
        let found = self.in_general(name, &left.symbols() | &right.symbols(), |c| c.products(name, &u, &v))?;
        let expected = left.transpose().mul(&gram.mul(&right, ctl)?, ctl)?;
        match found.first_difference(&expected, ctl)? {
            None => Ok(()),
            Some(_) => {
                Err(Error::new(format!("{name} is no inner product: it is not linear in each of its arguments")))
            }
        }
    }
}
