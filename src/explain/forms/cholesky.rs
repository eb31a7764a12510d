//! The working of A = L·D·Lᴴ and A = L·Lᴴ, by comparing entries a column at a time.

use crate::base::{Control, Result};
use crate::explain::spaces::vectors::Geometry;
use crate::explain::{Formula, Page, Unary, say};
use crate::linear::forms::cholesky::mirrored;
use crate::matrix::Matrix;
use crate::scalar::{AnyMatrix, Scalar, Scalars};

/// An expression in letters, the same in numbers, and its value.
type Worked = (Formula, Formula, Scalar);

struct Factors<'a> {
    a: &'a AnyMatrix,
    l: Matrix<Scalars>,
    /// The diagonal of D so far, if there is a D.
    d: Option<Vec<Scalar>>,
    geometry: Geometry,
    ctl: &'a Control,
}

fn name(letter: &'static str, i: usize, j: usize) -> Formula {
    Formula::indexed(letter, &[i, j])
}

impl Factors<'_> {
    /// Entry (i, k) of A, less what the columns before k contribute to it.
    fn remainder(&self, i: usize, k: usize) -> Result<Worked> {
        let (ctl, mut value) = (self.ctl, self.a.entry(i, k));
        let mut letters = vec![(false, name("A", i, k))];
        let mut numbers = vec![(false, Formula::from(value.clone()))];
        for j in 0..k {
            let (left, right) = (self.l[(i, j)].clone(), mirrored(&self.l[(k, j)], ctl)?);
            let weight = self.d.as_ref().map(|d| d[j].clone());
            let term = left.mul(&right, ctl)?.mul(weight.as_ref().unwrap_or(&Scalar::integer(1)), ctl)?;
            value = value.sub(&term, ctl)?;
            let (named, written) = match (self.geometry.is_real, i == k) {
                (true, true) => (vec![name("L", i, j).power(2)], vec![Formula::from(left).power(2)]),
                (true, false) => (vec![name("L", i, j), name("L", k, j)], vec![left.into(), right.into()]),
                (false, _) => (vec![name("L", i, j), name("L", k, j).under("conj")], vec![left.into(), right.into()]),
            };
            letters.push((true, Formula::product(named.into_iter().chain(weight.is_some().then(|| name("D", j, j))))));
            numbers.push((true, Formula::product(written.into_iter().chain(weight.map(Formula::from)))));
        }
        Ok((Formula::sum(letters), Formula::sum(numbers), value))
    }

    /// Works out the diagonal entry of column k, and returns its name and value. `None` if its root cannot be taken.
    fn pivot(&mut self, page: &mut Page, k: usize) -> Result<Option<(Formula, Scalar)>> {
        let (letters, numbers, value) = self.remainder(k, k)?;
        if let Some(d) = &mut self.d {
            d.push(value.clone());
            page.equation([name("D", k, k), letters, numbers, value.clone().into()]);
            return Ok(Some((name("D", k, k), value)));
        }
        if value.is_constant() && value.sign(self.ctl)?.is_lt() {
            page.equation([name("L", k, k).power(2), letters, numbers, value.clone().into()]);
            say!(page, "That is negative, and the square of no real number.");
            return Ok(None);
        }
        let root = value.length(self.ctl)?;
        let roots = [letters, numbers, value.into()].map(|square| square.marked(Unary::Root));
        page.equation([name("L", k, k)].into_iter().chain(roots).chain([root.clone().into()]));
        Ok(Some((name("L", k, k), root)))
    }

    /// Works out column k. False if there is none.
    fn column(&mut self, page: &mut Page, k: usize) -> Result<bool> {
        say!(page, format!("Column {}:", k + 1));
        let Some((divisor, pivot)) = self.pivot(page, k)? else { return Ok(false) };
        let (mut chains, mut is_clear) = (Vec::new(), true);
        for i in k + 1..self.a.rows() {
            let (letters, numbers, value) = self.remainder(i, k)?;
            if pivot.is_zero() {
                is_clear &= value.is_zero();
                chains.push(vec![letters, numbers, value.into()]);
            } else {
                self.l[(i, k)] = value.div(&pivot, self.ctl)?;
                let quotients = [letters.over(divisor.clone()), numbers.over(pivot.clone().into())];
                chains.push([&[name("L", i, k)], &quotients[..], &[self.l[(i, k)].clone().into()]].concat());
            }
        }
        if !is_clear {
            say!(page, "The pivot is 0, so all that is left below it would have to be 0 too. But");
            page.equations(chains);
        } else if !pivot.is_zero() {
            page.equations(chains);
        } else if !chains.is_empty() {
            say!(
                page,
                "The pivot is 0, and so is all that is left below it. Take 0 for the rest of this column of $L."
            );
        }
        Ok(is_clear)
    }
}

fn factor(page: &mut Page, a: &AnyMatrix, has_d: bool) -> Result<()> {
    let ctl = page.ctl;
    let geometry = if a.ring().moduli().is_some() { Geometry { is_real: true } } else { Geometry::of(&[a], ctl)? };
    let middle = has_d.then(|| Formula::name("D"));
    let product = [Formula::name("L")].into_iter().chain(middle).chain([geometry.mark(Formula::name("L"))]);
    let shapes = if has_d { " with 1s on its diagonal, and $D is diagonal." } else { "." };
    let claim = Formula::name("A").equals(Formula::product(product));
    say!(page, "Compare the entries of ", claim, ", a column at a time. $L is lower triangular", shapes);
    page.define("A", a);
    let l = Matrix::identity(&Scalars(a.ring()), a.rows(), ctl)?;
    let mut factors = Factors { a, l, d: has_d.then(Vec::new), geometry, ctl };
    for k in 0..a.rows() {
        if !factors.column(page, k)? {
            break;
        }
    }
    Ok(())
}

pub fn cholesky(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    factor(page, a, false)
}

pub fn ldl(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    factor(page, a, true)
}
