//! The questions that a course asks of one matrix, each with its answer.
//!
//! With letters, a yes holds for all their real values and a no wherever the assumptions do. What cannot be settled says
//! so, and leaves the other lines standing.

mod isometry;
mod order;
mod positive;

use super::diagonalizable::{is_diagonalizable, is_diagonalizable_in_general};
use super::eigen::{eigenvalues, unused_indeterminate};
use crate::base::{Control, Result, unless_refused};
use crate::linear::conditions::{Conditions, if_feasible};
use crate::linear::dynamics::markov::{excesses, first_negative};
use crate::linear::forms::signature::regions;
use crate::linear::forms::similarity::witness;
use crate::linear::spaces::Vector;
use crate::linear::{Notes, charpoly, det, has_field, polynomials, rank};
use crate::scalar::{AnyMatrix, Scalar};

pub type Phrase = crate::base::Phrase<Vector>;

fn scalar(a: Scalar) -> Phrase {
    Phrase::Math(Vector::Scalar(a))
}

/// One line of a description.
#[derive(Clone, Debug)]
pub struct Fact {
    pub name: &'static str,
    pub value: Vec<Phrase>,
}

type Answer = Result<Vec<Phrase>>;

const UNDECIDED: &str = "not decided";

fn text(words: &str) -> Answer {
    Ok(vec![Phrase::Words(words.into())])
}

fn yes_or_no(truth: bool) -> Answer {
    text(if truth { "yes" } else { "no" })
}

struct Subject<'a> {
    a: &'a AnyMatrix,
    /// One that is not real has been listed, for a matrix of numbers.
    has_complex_eigenvalue: bool,
    /// The conditions that it came with, and none that another line assumes.
    given: Conditions,
    notes: &'a mut Notes,
    ctl: &'a Control,
}

/// What a question needs in order to have a meaning.
#[derive(Clone, Copy, PartialEq)]
enum Needs {
    Ring,
    Field,
    /// No modulus.
    Numbers,
}

/// Its name, what it needs, its answer for a matrix that is not square, and how it is found for one that is.
type Query = (&'static str, Needs, Option<&'static str>, fn(&mut Subject) -> Answer);

const QUERIES: [Query; 15] = [
    ("rank", Needs::Field, None, |s| Ok(vec![scalar(Scalar::integer(rank(s.a, "rank", s.notes, s.ctl)?))])),
    ("determinant", Needs::Ring, Some("none"), |s| Ok(vec![scalar(det(s.a, s.ctl)?)])),
    ("eigenvalues", Needs::Field, Some("none"), |s| s.eigenvalues()),
    ("order", Needs::Ring, Some("none"), |s| s.order()),
    ("symmetric", Needs::Ring, Some("no"), |s| yes_or_no(s.are_equal(s.a, &s.a.transpose())?)),
    ("Hermitian", Needs::Numbers, Some("no"), |s| yes_or_no(s.is_hermitian()?)),
    ("orthogonal", Needs::Ring, Some("no"), |s| yes_or_no(s.is_inverse(&s.a.transpose())?)),
    ("unitary", Needs::Numbers, Some("no"), |s| yes_or_no(s.is_inverse(&s.a.hermitian(s.ctl)?)?)),
    ("projection", Needs::Ring, Some("no"), |s| yes_or_no(s.are_equal(s.a, &s.a.mul(s.a, s.ctl)?)?)),
    ("nilpotent", Needs::Ring, Some("no"), |s| s.nilpotent()),
    ("stochastic", Needs::Numbers, Some("no"), |s| s.stochastic()),
    ("regular", Needs::Numbers, Some("no"), |s| s.regular()),
    ("positive definite", Needs::Numbers, Some("no"), |s| s.positive_definite()),
    ("invertible", Needs::Ring, Some("no"), |s| {
        s.is_invertible()?.map_or(text("only where the determinant is a unit"), yes_or_no)
    }),
    ("diagonalizable", Needs::Field, Some("no"), |s| s.diagonalizable()),
];

impl Subject<'_> {
    fn has_letters(&self) -> bool {
        self.a.ring().has_indeterminates()
    }

    fn are_zero(&mut self, all: impl Iterator<Item = Scalar>) -> Result<bool> {
        let Some(nonzero) = witness(all, self.ctl)? else { return Ok(true) };
        self.notes.assume_where_real(self.a, &[nonzero], self.ctl).map(|()| false)
    }

    fn are_equal(&mut self, a: &AnyMatrix, b: &AnyMatrix) -> Result<bool> {
        self.are_zero(a.sub(b, self.ctl)?.scalars())
    }

    fn is_hermitian(&mut self) -> Result<bool> {
        self.are_equal(self.a, &self.a.hermitian(self.ctl)?)
    }

    fn is_inverse(&mut self, b: &AnyMatrix) -> Result<bool> {
        self.are_equal(&b.mul(self.a, self.ctl)?, &AnyMatrix::scalar(&Scalar::integer(1), self.a.rows(), self.ctl)?)
    }

    /// `None` if that depends on the letters in a way that no assumption can state.
    fn is_invertible(&mut self) -> Result<Option<bool>> {
        let det = det(self.a, self.ctl)?;
        if has_field(&self.a.ring(), self.ctl)? {
            return Ok(Some(!self.are_zero([det].into_iter())?));
        }
        let is_unit = unless_refused(det.inverse(self.ctl))?.is_some();
        Ok((is_unit || det.symbols().is_empty()).then_some(is_unit))
    }

    fn eigenvalues(&mut self) -> Answer {
        let values = eigenvalues(self.a, "describe", self.ctl)?.noted("eigenvalue", self.notes).repeated();
        // The real ones come first.
        let Some(last) = values.last() else { return text("none") };
        self.has_complex_eigenvalue = !self.has_letters() && last.is_number() && !last.is_real(self.ctl)?;
        Ok(values.into_iter().flat_map(|value| [Phrase::Words(", ".into()), scalar(value)]).skip(1).collect())
    }

    /// Among complex numbers, a power is I exactly when A is diagonalizable and each eigenvalue is a root of unity.
    fn order(&mut self) -> Answer {
        let (a, ctl, ring) = (self.a, self.ctl, self.a.ring());
        if self.is_invertible()? == Some(false) {
            return text("none, since it is not invertible");
        }
        let order = match ring.modulus() {
            _ if self.has_letters() => return text(UNDECIDED),
            Some(p) if has_field(&ring, ctl)? => Some(order::in_finite_field(a, p.value(), ctl)?),
            _ if ring.moduli().is_some() => match order::by_trial(a, ctl)? {
                Some(k) => Some(k.into()),
                None => return text(UNDECIDED),
            },
            _ => {
                let t = unused_indeterminate(a);
                let of_eigenvalues = order::of_roots(&charpoly(a, t, ctl)?, t, ctl)?;
                if of_eigenvalues.is_some() && is_diagonalizable_in_general(a, ctl)?.0 { of_eigenvalues } else { None }
            }
        };
        order.map_or(text("infinite"), |k| Ok(vec![scalar(Scalar::Integer(k))]))
    }

    /// A is nilpotent exactly when each coefficient of its characteristic polynomial but the leading one is.
    fn nilpotent(&mut self) -> Answer {
        let mut coefficients = polynomials::characteristic(self.a, self.ctl)?;
        coefficients.pop();
        let ring = self.a.ring();
        if has_field(&ring, self.ctl)? || coefficients.iter().all(Scalar::is_zero) {
            return yes_or_no(self.are_zero(coefficients.into_iter())?);
        }
        let Some(n) = ring.modulus().filter(|_| !self.has_letters() && ring.bound_symbols().is_empty()) else {
            return text(UNDECIDED);
        };
        // No prime divides n more often than n has bits.
        let powers = coefficients.iter().map(|c| c.pow(&n.value().bits().into(), self.ctl));
        yes_or_no(powers.collect::<Result<Vec<_>>>()?.iter().all(Scalar::is_zero))
    }

    fn stochastic(&mut self) -> Answer {
        if first_negative(self.a, self.ctl)?.is_some() {
            return yes_or_no(false);
        }
        let sides = [excesses(self.a, self.ctl)?, excesses(&self.a.transpose(), self.ctl)?];
        if sides.iter().any(|side| side.iter().all(Scalar::is_zero)) {
            return if self.has_letters() { text("only where no entry is negative") } else { yes_or_no(true) };
        }
        for side in sides {
            self.are_zero(side.into_iter())?;
        }
        yes_or_no(false)
    }

    fn regular(&mut self) -> Answer {
        if self.has_letters() { text(UNDECIDED) } else { yes_or_no(positive::has_positive_power(self.a, self.ctl)?) }
    }

    fn positive_definite(&mut self) -> Answer {
        if !self.is_hermitian()? {
            return yes_or_no(false);
        }
        let (_, regions) = regions(self.a, &[], &self.given, self.ctl)?;
        let signatures = Vec::from_iter(regions.iter().filter_map(|region| region.signature));
        match signatures.iter().filter(|signature| signature.positive == self.a.rows()).count() {
            count if count == 0 || count == signatures.len() => yes_or_no(count > 0),
            _ => text("for some values, which cases(signature(A)) gives"),
        }
    }

    fn diagonalizable(&mut self) -> Answer {
        let answer = is_diagonalizable(self.a, self.notes, self.ctl)?;
        if answer && self.has_complex_eigenvalue && self.are_equal(&self.a.transpose(), &self.a.hermitian(self.ctl)?)? {
            self.notes.remark("it is diagonalizable over the complex numbers, and not over the real ones");
        }
        yes_or_no(answer)
    }

    fn answer(&mut self, (_, needs, unless_square, find): Query) -> Answer {
        let ring = self.a.ring();
        if let Some(modulus) = ring.moduli()
            && (needs == Needs::Numbers || needs == Needs::Field && !has_field(&ring, self.ctl)?)
        {
            return text(&format!("has no meaning mod {modulus}"));
        }
        match unless_square.filter(|_| self.a.rows() != self.a.cols()) {
            Some(answer) => text(answer),
            None => if_feasible(find(self))?.map_or(text(UNDECIDED), Ok),
        }
    }
}

pub fn describe(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<Vec<Fact>> {
    let (has_letters, has_modulus) = (a.ring().has_indeterminates(), a.ring().moduli().is_some());
    if has_letters && !has_modulus {
        notes.take_as_real(a);
    }
    let mut subject = Subject { a, has_complex_eigenvalue: false, given: notes.conditions.clone(), notes, ctl };
    let mut facts = Vec::new();
    let task = ctl.task(QUERIES.len());
    for query in QUERIES {
        task.advance(1)?;
        facts.push(Fact { name: query.0, value: subject.answer(query)? });
    }
    let is_yes = |name: &str| {
        facts.iter().any(|fact| fact.name == name && matches!(&fact.value[..], [Phrase::Words(yes)] if yes == "yes"))
    };
    // A matrix that is both orthogonal and unitary is real.
    if !has_letters && is_yes("orthogonal") && is_yes("unitary") {
        facts.extend(if_feasible(isometry::named(a, ctl))?.flatten());
    }
    Ok(facts)
}
