//! Terms as a book writes them: an entry with its subscripts, and the trace of a row times a column as a dot product.

use num_rational::BigRational;
use num_traits::Signed;

use super::term::{Function, Index, Size, Term};
use crate::base::{Control, Error, Result};
use crate::explain::{Binary, Formula, Unary};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

pub fn formula(term: &Term) -> Formula {
    Spelling { keeps_brackets: false }.formula(term)
}

/// With the brackets that the associative laws would let go.
pub fn bracketed(term: &Term) -> Formula {
    Spelling { keeps_brackets: true }.formula(term)
}

pub fn equation([left, right]: &[Term; 2]) -> Formula {
    formula(left).equals(formula(right))
}

fn number(c: &BigRational) -> Scalar {
    if c.is_integer() { Scalar::Integer(c.to_integer()) } else { Scalar::Rational(c.clone()) }
}

fn size(n: Size) -> Formula {
    match n {
        Size::Fixed(n) => Scalar::integer(n).into(),
        Size::Letter(name) => Formula::name(name),
    }
}

fn index(i: Index) -> Formula {
    match i {
        Index::Fixed(i) => Scalar::integer(i).into(),
        Index::Letter(name) => Formula::name(name),
    }
}

fn in_brackets(formula: Formula) -> Formula {
    Formula::Product(vec![formula])
}

/// An entry of a literal.
fn scalar(term: &Term, ctl: &Control) -> Result<Scalar> {
    let letter = |name| Scalar::indeterminate(Symbol::quoted(name));
    let mut parts = term.parts().iter().map(|part| scalar(part, ctl));
    match term {
        Term::Number(c) => Ok(number(c)),
        Term::Letter(name, _) | Term::Count(name) | Term::Size(Size::Letter(name)) => Ok(letter(name)),
        Term::Sum(_) => parts.try_fold(Scalar::integer(0), |sum, part| sum.add(&part?, ctl)),
        Term::Product(_) => parts.try_fold(Scalar::integer(1), |product, part| product.mul(&part?, ctl)),
        Term::Power(x, k) => scalar(x, ctl)?.pow(&(*k).into(), ctl),
        Term::Iterate(x, k) => scalar(x, ctl)?.power(&letter(k), ctl),
        Term::Apply(Function::Inverse, x) => scalar(x, ctl)?.inverse(ctl),
        _ => Err(Error::new("this is no plain scalar")),
    }
}

/// The term that this is the conjugate of, if each of its letters is conjugated.
fn unconjugated(term: &Term) -> Option<Term> {
    let has = |test: fn(&&Term) -> bool| term.nodes().iter().any(test);
    (has(|node| matches!(node, Term::Conjugate(..))) && !has(|node| matches!(node, Term::Letter(..))))
        .then(|| term.conjugated())
}

#[derive(Clone, Copy)]
struct Spelling {
    keeps_brackets: bool,
}

impl Spelling {
    fn signed(self, term: &Term) -> (bool, Formula) {
        let (minus, factors) = match term {
            Term::Product(parts)
                if self.keeps_brackets && !matches!(parts.first(), Some(Term::Number(c)) if c.is_negative()) =>
            {
                (false, parts.clone())
            }
            _ => term.signed_factors(),
        };
        let (inner, picked) = if term.shape().is_some() { term.picked() } else { (&[][..], [None; 2]) };
        let name = match picked {
            [Some(i), None] => Some(("row", i)),
            [None, Some(j)] => Some(("col", j)),
            _ => None,
        };
        match name.filter(|_| !inner.is_empty() && inner.iter().all(|own| own.shape().is_some())) {
            Some((name, i)) => {
                (false, self.formula(&Term::product(inner.to_vec())).with(Binary::Comma, index(i)).under(name))
            }
            None => (minus, Formula::product(factors.iter().map(|factor| self.formula(factor)))),
        }
    }

    /// What has an exponent of its own takes brackets under another.
    fn base(self, term: &Term) -> Formula {
        match self.formula(term) {
            raised @ (Formula::Power(..) | Formula::Raised(..) | Formula::Unary(..)) => in_brackets(raised),
            other => other,
        }
    }

    /// The trace of a product that passes through size 1 is the one entry of a turn of it.
    fn trace(self, x: &Term) -> Formula {
        let factors = if let Term::Product(all) = x { &all[..] } else { std::slice::from_ref(x) };
        let start = factors.iter().position(|factor| factor.shape().is_some_and(|(rows, _)| rows == Size::Fixed(1)));
        let Some(start) = start else { return self.formula(x).under("trace") };
        let turned = Term::product([&factors[start..], &factors[..start]].concat());
        match turned.picked() {
            (inner, [None, None]) => match inner {
                [Term::Apply(Function::Transpose, u), rest @ ..] if !rest.is_empty() && !u.is_single() => {
                    let v = Term::product(rest.to_vec());
                    match unconjugated(u) {
                        Some(u) => self.formula(&u).with(Binary::Inner, self.formula(&v)),
                        None => self.operand(u).with(Binary::Dot, self.operand(&v)),
                    }
                }
                _ => in_brackets(self.formula(&turned)),
            },
            (inner, at) => {
                let name = if let [] | [Term::Identity(_)] = inner {
                    Formula::name("δ")
                } else {
                    self.base(&Term::product(inner.to_vec()))
                };
                let subscripts = at.into_iter().flatten().map(index).reduce(|i, j| i.with(Binary::Comma, j));
                subscripts.into_iter().fold(name, |name, indices| name.with(Binary::Entry, indices))
            }
        }
    }

    /// Of a dot product.
    fn operand(self, term: &Term) -> Formula {
        if matches!(term, Term::Sum(_) | Term::Product(_)) {
            in_brackets(self.formula(term))
        } else {
            self.formula(term)
        }
    }

    fn formula(self, term: &Term) -> Formula {
        match term {
            Term::Number(c) if c.is_negative() => Formula::from(number(&c.abs())).signed(true),
            Term::Number(c) => number(c).into(),
            Term::Letter(name, _) | Term::Count(name) => Formula::name(name),
            Term::Conjugate(name, _) => Formula::name(name).under("conj"),
            Term::Size(n) => size(*n),
            Term::Identity(_) => Formula::name("I"),
            Term::Zero(..) | Term::Hole => Formula::integer(0),
            Term::Basis(i, _) => Formula::name("e").subscripted(index(*i)),
            Term::Over(k, n, body) => Formula::Summation([self.formula(body), Formula::name(k), size(*n)].into()),
            Term::Literal(cols, entries) => {
                let ctl = &Control::default();
                let all = entries.iter().map(|entry| scalar(entry, ctl)).collect::<Result<Vec<_>>>();
                let matrix = all.and_then(|all| AnyMatrix::from_scalars(entries.len() / cols, *cols, &all, ctl));
                matrix.map_or_else(|_| Formula::name(Symbol::quoted(&term.to_string()).name()), |a| Formula::matrix(&a))
            }
            Term::Sum(parts) => Formula::sum(parts.iter().enumerate().map(|(k, part)| match part {
                Term::Sum(_) if k == 0 && self.keeps_brackets => (false, in_brackets(self.formula(part))),
                _ => self.signed(part),
            })),
            Term::Product(_) => Formula::sum([self.signed(term)]),
            Term::Power(x, k) => self.base(x).power((*k).into()),
            Term::Iterate(x, k) => self.base(x).raised(Formula::name(k)),
            Term::Raised(x, exponent) => {
                let n = size(exponent.size);
                self.base(x).raised(if exponent.less_one { n.minus(Formula::integer(1)) } else { n })
            }
            Term::Apply(Function::Transpose, x) => match unconjugated(x) {
                Some(x) => self.base(&x).marked(Unary::ConjugateTranspose),
                None => self.base(x).transposed(),
            },
            Term::Apply(Function::Inverse, x) => self.base(x).power(-1),
            Term::Apply(Function::Adjoint, x) => self.formula(x).under("adj"),
            Term::Apply(Function::Det, x) => self.formula(x).under("det"),
            Term::Apply(Function::Trace, x) => self.trace(x),
        }
    }
}
