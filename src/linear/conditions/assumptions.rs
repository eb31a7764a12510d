//! What an answer with letters must assume.
//!
//! A method divides by more than its answer needs. So each factor is tried at its zeros, where those can be written, and
//! is assumed only if the answer fails at one.

use super::{Zeros, if_feasible};
use crate::base::{Control, Result, unless_refused};
use crate::linear::basic::echelon;
use crate::linear::{Notes, conditions};
use crate::scalar::{AnyMatrix, Coefficients, Scalar, Substitution};

/// The zeros of a factor with more terms are not tried.
const MOST_TERMS: usize = 13;

/// Whether an answer is right at every point of a substitution. A refusal counts as no.
pub type Test<'a> = &'a dyn Fn(&Substitution) -> Result<bool>;

impl Notes {
    /// Assumes that `nonzero` is, except where `input` has a pole anyway.
    pub fn assume_for(&mut self, input: &AnyMatrix, nonzero: &[Scalar], ctl: &Control) -> Result<()> {
        self.assume_factors(without_poles(input, nonzero, ctl)?);
        Ok(())
    }

    /// Assumes each factor of `nonzero` at whose zeros an answer for `input` does not stay right.
    pub fn assume_unless(
        &mut self,
        input: &AnyMatrix,
        nonzero: &[Scalar],
        stays_right: Test,
        ctl: &Control,
    ) -> Result<()> {
        for factor in without_poles(input, nonzero, ctl)? {
            let zeros = (factor.terms() <= MOST_TERMS).then(|| conditions::zeros(&factor, ctl)).transpose()?.flatten();
            let Some(Zeros { letter, values, has_more: false }) = zeros else {
                self.assume_factors([factor]);
                continue;
            };
            // Over Q, conjugate zeros fare alike.
            let are_alike = matches!(input.ring().coefficients(), Coefficients::Integers | Coefficients::Rationals);
            let tried = if are_alike { &values[..1] } else { &values[..] };
            let mut failing = Vec::new();
            for value in tried {
                let point = Substitution::from([(letter, value.clone())]);
                let is_defined = unless_refused(input.at(&point, ctl))?.is_some();
                if is_defined && if_feasible(stays_right(&point))? != Some(true) {
                    failing.push(Scalar::indeterminate(letter).sub(value, ctl)?);
                }
            }
            match failing.len() == tried.len() {
                true => self.assume_factors([factor]),
                false => self.assume(&failing, ctl)?,
            }
        }
        Ok(())
    }

    /// Assumes what it takes for A to keep its rank, which a nonzero `minor` of that order shows.
    pub fn assume_rank(&mut self, a: &AnyMatrix, rank: usize, minor: &Scalar, ctl: &Control) -> Result<()> {
        if !minor.ring().has_indeterminates() {
            return Ok(());
        }
        if a.shape() == (rank, rank) {
            return self.assume_for(a, std::slice::from_ref(minor), ctl);
        }
        let mut minor = minor.numerator();
        // For polynomials in one letter, two minors vanish together only where their gcd does, and that is most often nowhere.
        if a.symbols().len() == 1 && !matches!(a, AnyMatrix::Closed(_)) {
            let [rows, cols] = [a.rows(), a.cols()].map(|count| Vec::from_iter((0..count).rev()));
            let (_, other) = echelon::rank_and_minor(&a.submatrix(&rows, &cols, ctl)?, "rank", ctl)?;
            minor = conditions::gcd(&other.numerator(), &minor, ctl)?;
        }
        let keeps_rank = |point: &Substitution| {
            let mut further = Notes::default();
            Ok(echelon::rank(&a.at(point, ctl)?, "rank", &mut further, ctl)? == rank && further.is_empty())
        };
        self.assume_unless(a, &[minor], &keeps_rank, ctl)
    }

    /// Assumes what it takes for these columns of A to stay independent, as they are where `minor` is nonzero.
    pub fn assume_pivots(&mut self, a: &AnyMatrix, pivots: &[usize], minor: &Scalar, ctl: &Control) -> Result<()> {
        if !minor.ring().has_indeterminates() {
            return Ok(());
        }
        let mut inner = Notes::default();
        inner.assume_rank(&a.columns(pivots, ctl)?, pivots.len(), minor, ctl)?;
        self.assume_for(a, &inner.assumed(), ctl)
    }

    /// Runs `work` for real values of the letters, so that a factor with no real zero is not assumed.
    pub fn over_the_reals<T>(&mut self, work: impl FnOnce(&mut Notes) -> Result<T>, ctl: &Control) -> Result<T> {
        let mut inner = Notes::default();
        let result = work(&mut inner)?;
        for factor in inner.assumed() {
            if may_have_real_zero(&factor, ctl)? {
                self.assume_factors([factor]);
            }
        }
        Ok(result)
    }

    /// `assume_for`, where the letters are real unless there is a modulus.
    pub fn assume_where_real(&mut self, input: &AnyMatrix, nonzero: &[Scalar], ctl: &Control) -> Result<()> {
        match input.ring().moduli() {
            Some(_) => self.assume_for(input, nonzero, ctl),
            None => self.over_the_reals(|notes| notes.assume_for(input, nonzero, ctl), ctl),
        }
    }
}

fn may_have_real_zero(factor: &Scalar, ctl: &Control) -> Result<bool> {
    let zeros = (factor.symbols().len() == 1).then(|| conditions::zeros(factor, ctl)).transpose()?.flatten();
    let Some(Zeros { values, .. }) = zeros else { return Ok(true) };
    for value in values {
        if value.is_real(ctl)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The factors of `nonzero` that divide no denominator of `input`.
fn without_poles(input: &AnyMatrix, nonzero: &[Scalar], ctl: &Control) -> Result<Vec<Scalar>> {
    let mut factors = conditions::factors(nonzero, ctl)?;
    if factors.is_empty() {
        return Ok(factors);
    }
    for below in input.poles() {
        let quotients = factors.iter().map(|factor| below.div(factor, ctl)).collect::<Result<Vec<_>>>()?;
        let mut quotients = quotients.iter();
        factors.retain(|_| quotients.next().is_some_and(Scalar::is_proper_fraction));
    }
    Ok(factors)
}
