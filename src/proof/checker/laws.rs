//! The axioms that a link may cite. Each holds over every commutative ring and for every size from 1 up, whenever both
//! its sides are well formed.

use crate::proof::term::Function::{Adjoint, Det, Inverse, Trace, Transpose};
use crate::proof::term::{Exponent, Index, Name, Size, Term};

#[derive(Clone, Debug, PartialEq)]
pub enum Axiom {
    /// Only for what is assumed to be invertible, as is the next.
    InverseOnRight(Term),
    InverseOnLeft(Term),
    DetOfProduct(Term, Term),
    DetOfTranspose(Term),
    DetOfMultiple(Term, Term),
    DetOfIdentity(Size),
    DetOfZero(Size),
    DetOfAdjoint(Term),
    AdjointOnRight(Term),
    AdjointOnLeft(Term),
    AdjointOfProduct(Term, Term),
    AdjointOfMultiple(Term, Term),
    AdjointOfIdentity(Size),
    /// A 1×1 matrix is its entry times I.
    SingleEntry(Term),
    PowerOfProduct(Term, Term, Exponent),
    PowerOfOne(Exponent),
    NextPower(Term, Size),
    /// A matrix commutes with its own powers.
    OwnPower(Term, Name),
    LengthOfBasis(Index, Size),
}

impl Axiom {
    /// `None` if a scalar stands where a matrix must.
    pub fn sides(&self) -> Option<[Term; 2]> {
        let rows = |x: &Term| x.shape().map(|(rows, _)| rows);
        let full = |size| Exponent { size, less_one: false };
        let lower = |size| Exponent { size, less_one: true };
        let det_times_one = |x: &Term| x.under(Det).times(&Term::one(x.shape()));
        Some(match self {
            Axiom::InverseOnRight(x) => [x.times(&x.under(Inverse)), Term::one(x.shape())],
            Axiom::InverseOnLeft(x) => [x.under(Inverse).times(x), Term::one(x.shape())],
            Axiom::DetOfProduct(x, y) => [x.times(y).under(Det), x.under(Det).times(&y.under(Det))],
            Axiom::DetOfTranspose(x) => [x.under(Transpose).under(Det), x.under(Det)],
            Axiom::DetOfMultiple(c, x) => [c.times(x).under(Det), c.raised(full(rows(x)?)).times(&x.under(Det))],
            Axiom::DetOfIdentity(n) => [Term::Identity(*n).under(Det), Term::integer(1)],
            Axiom::DetOfZero(n) => [Term::Zero(*n, *n).under(Det), Term::integer(0)],
            Axiom::DetOfAdjoint(x) => [x.under(Adjoint).under(Det), x.under(Det).raised(lower(rows(x)?))],
            Axiom::AdjointOnRight(x) => [x.times(&x.under(Adjoint)), det_times_one(x)],
            Axiom::AdjointOnLeft(x) => [x.under(Adjoint).times(x), det_times_one(x)],
            Axiom::AdjointOfProduct(x, y) => [x.times(y).under(Adjoint), y.under(Adjoint).times(&x.under(Adjoint))],
            Axiom::AdjointOfMultiple(c, x) => {
                [c.times(x).under(Adjoint), c.raised(lower(rows(x)?)).times(&x.under(Adjoint))]
            }
            Axiom::AdjointOfIdentity(n) => [Term::Identity(*n).under(Adjoint), Term::Identity(*n)],
            Axiom::SingleEntry(x) => [x.clone(), x.under(Trace).times(&Term::Identity(Size::Fixed(1)))],
            Axiom::PowerOfProduct(a, b, e) => [a.times(b).raised(*e), a.raised(*e).times(&b.raised(*e))],
            Axiom::PowerOfOne(e) => [Term::integer(1).raised(*e), Term::integer(1)],
            Axiom::OwnPower(x, k) => {
                let power = Term::Iterate(x.clone().into(), k);
                [power.times(x), x.times(&power)]
            }
            &Axiom::LengthOfBasis(i, n) => {
                [Term::Basis(i, n).under(Transpose).times(&Term::Basis(i, n)), Term::Identity(Size::Fixed(1))]
            }
            Axiom::NextPower(a, n) => [a.raised(full(*n)), a.times(&a.raised(lower(*n)))],
        })
    }
}
