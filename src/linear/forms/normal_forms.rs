//! Hermite and Smith forms, and the minimal polynomial.

use num_bigint::BigInt;

use super::cyclic::{has_cyclic_vector, horner_steps};
use super::polynomial_forms;
use crate::base::{Control, Error, Result};
use crate::fast;
use crate::linear::polynomials::{self, in_terms_of};
use crate::linear::spectrum::eigen::assume_independent;
use crate::linear::{Notes, Property, check_field, has_field, is_composite};
use crate::matrix::{Matrix, forms};
use crate::ring::{Dense, Integers, Quotients, Residues, Ring, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Dynamic, Scalar, Scalars};

/// With more rows, the minors of the powers of a matrix of closed forms are too long to find.
const MOST_CLOSED_ROWS: usize = 4;
/// With more rows, the fractions in the chains of a matrix of algebraic numbers cost more than its `charpoly`.
const MOST_CHAINED_ROWS: usize = 8;

/// A matrix over a ring in which every ideal has one generator.
pub enum Principal {
    Integers(Matrix<Integers>),
    Residues(Matrix<Residues>),
    Polynomials(Matrix<Dense<Scalars>>, Symbol),
}

impl Principal {
    pub fn new(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<Principal> {
        let refusal = |why: String, cure: &str| {
            Error::new(format!("{what} works over Z, Z/n and polynomials in one indeterminate over a field, and {why}"))
                .hint(cure)
        };
        let x = match (a.ring(), &Vec::from_iter(a.symbols())[..]) {
            (AnyRing::Integers(ring), _) => return Ok(Principal::Integers(a.over(&ring, ctl)?.into_owned())),
            (AnyRing::Residues(ring), _) => return Ok(Principal::Residues(a.over(&ring, ctl)?.into_owned())),
            (AnyRing::Closed(_), _) => {
                return Err(refusal("this matrix holds a closed form".into(), "over a field the form is rref(A)"));
            }
            (ring, _) if !has_field(&ring, ctl)? => {
                return Err(refusal("these coefficients lie in no field".into(), "reduce mod a prime"));
            }
            (ring, []) if ring.modulus().is_some() => Symbol::fresh("t"),
            (_, []) => {
                return Err(refusal(
                    "these numbers are not all integers".into(),
                    "scale them to integers; over a field the form is rref(A)",
                ));
            }
            (_, &[x]) => x,
            (_, [x, y, ..]) => {
                return Err(refusal(
                    format!("this matrix holds both {x} and {y}"),
                    "give all but one values with subs",
                ));
            }
        };
        let entry = |i, j| {
            let has_fraction =
                || refusal(format!("this matrix has {x} in a denominator"), "multiply it by that denominator");
            polynomials::dense(&a.entry(i, j), x, ctl)?.ok_or_else(has_fraction)
        };
        Ok(Principal::Polynomials(Matrix::build(&Dense(Scalars(a.ring().least())), a.rows(), a.cols(), ctl, entry)?, x))
    }
}

/// A Howell form would be unique, but may need more rows than A has.
fn note_if_not_unique(a: &AnyMatrix, notes: &mut Notes) {
    if let AnyRing::Residues(Residues(n)) = a.ring()
        && is_composite(&a.ring())
    {
        notes.remark(format!(
            "mod {n} the Hermite form is not unique: a matrix with the same row space may have another"
        ));
    }
}

pub fn hermite(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    note_if_not_unique(a, notes);
    match Principal::new(a, "hermite", ctl)? {
        Principal::Integers(a) => Ok(fast::forms::hermite(&a, ctl)?.into()),
        Principal::Residues(a) => Ok(forms::hermite(&a, ctl)?.into()),
        Principal::Polynomials(a, x) => in_terms_of(&polynomial_forms::hermite(&a, ctl)?, x, ctl),
    }
}

pub fn smith(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    if let Some(form) = crate::linear::sparse::smith(a, ctl)? {
        return Ok(form);
    }
    match Principal::new(a, "smith", ctl)? {
        Principal::Integers(a) => Ok(fast::forms::smith(&a, ctl)?.into()),
        Principal::Residues(a) => Ok(forms::smith(&a, ctl)?.into()),
        Principal::Polynomials(a, x) => in_terms_of(&polynomial_forms::smith(&a, ctl)?, x, ctl),
    }
}

/// U and H, with U·A = H.
pub fn hermite_transform(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    note_if_not_unique(a, notes);
    match Principal::new(a, "hermite_transform", ctl)? {
        Principal::Integers(a) => fast::forms::hermite_transform(&a, ctl).map(|(u, h)| [u.into(), h.into()]),
        Principal::Residues(a) => forms::hermite_transform(&a, ctl).map(|(u, h)| [u.into(), h.into()]),
        Principal::Polynomials(a, x) => {
            let (u, h) = forms::hermite_transform_by(polynomial_forms::hermite, &a, ctl)?;
            Ok([in_terms_of(&u, x, ctl)?, in_terms_of(&h, x, ctl)?])
        }
    }
}

/// U, S and V, with U·A·V = S.
pub fn smith_transform(a: &AnyMatrix, ctl: &Control) -> Result<[AnyMatrix; 3]> {
    match Principal::new(a, "smith_transform", ctl)? {
        Principal::Integers(a) => fast::forms::smith_transform(&a, ctl).map(|(u, s, v)| [u.into(), s.into(), v.into()]),
        Principal::Residues(a) => forms::smith_transform(&a, ctl).map(|(u, s, v)| [u.into(), s.into(), v.into()]),
        Principal::Polynomials(a, x) => {
            let (u, s, v) = forms::smith_transform_by(polynomial_forms::hermite, &a, ctl)?;
            Ok([in_terms_of(&u, x, ctl)?, in_terms_of(&s, x, ctl)?, in_terms_of(&v, x, ctl)?])
        }
    }
}

/// For a square A that does not hold t.
pub fn minpoly(a: &AnyMatrix, t: Symbol, notes: &mut Notes, ctl: &Control) -> Result<Scalar> {
    check_field(&a.ring(), "minpoly", ctl)?;
    match a.ring() {
        AnyRing::Integers(ring) => Scalar::polynomial(
            t,
            fast::forms::minpoly(&*a.over(&ring, ctl)?, ctl)?.into_iter().map(Scalar::Integer),
            ctl,
        ),
        AnyRing::Residues(ring) => {
            let f = fast::forms::minpoly_mod(&*a.over(&ring, ctl)?, ctl)?;
            Scalar::polynomial(t, f.into_iter().map(|c| ring.scalar(c)), ctl)
        }
        // If m is that of d·A, this is m(d·t), made monic.
        AnyRing::Rationals(ring) => {
            let (entries, d) = ring.over_common_denominator(a.over(&ring, ctl)?.entries().iter(), ctl)?;
            let f = fast::forms::minpoly(&Matrix::new(&Integers, a.rows(), a.cols(), entries), ctl)?;
            let scaled = |(k, c): (usize, &BigInt)| {
                Ok(ring.scalar(ring.ratio(c, &Integers.pow(&d, &(f.len() - 1 - k).into(), ctl)?, ctl)?))
            };
            Scalar::polynomial(t, f.iter().enumerate().map(scaled).collect::<Result<Vec<_>>>()?, ctl)
        }
        AnyRing::Polynomials(_)
        | AnyRing::Fractions(_)
        | AnyRing::Algebraic(_)
        | AnyRing::Quotient(_)
        | AnyRing::Closed(_) => {
            let would_swell = a.ring().has_indeterminates()
                || matches!(a.ring(), AnyRing::Algebraic(_)) && a.rows() > MOST_CHAINED_ROWS;
            let f = match would_swell && has_cyclic_vector(a, ctl)? {
                true => polynomials::characteristic(a, ctl)?,
                false => forms::minpoly(&a.dynamic(ctl)?, ctl)?,
            };
            assume_degree(a, &f, notes, ctl)?;
            Scalar::polynomial(t, f, ctl)
        }
    }
}

/// The minimal polynomial keeps its degree d where I, A, …, A^(d − 1) stay independent.
fn assume_degree(a: &AnyMatrix, minimal: &[Scalar], notes: &mut Notes, ctl: &Control) -> Result<()> {
    let letters = a.symbols();
    match letters.len() {
        _ if letters.iter().all(|x| x.is_pi()) => {}
        1 if a.rows() <= MOST_CLOSED_ROWS || !matches!(a, AnyMatrix::Closed(_)) => {
            let steps = horner_steps(a, minimal, &AnyMatrix::scalar(&Scalar::integer(1), a.rows(), ctl)?, ctl)?;
            let columns = steps.iter().map(|step| step.reshaped(a.area(), 1, ctl));
            let columns = columns.collect::<Result<Vec<_>>>()?;
            assume_independent(a, &columns[0].beside(&columns, ctl)?, notes, ctl)?;
        }
        // One minor would be long, and would leave out far more than it must.
        _ => {
            notes.remark("at special values of the indeterminates, the minimal polynomial may be a factor of this");
            notes.conditions.insert_letters(Property::General, letters);
        }
    }
    Ok(())
}
