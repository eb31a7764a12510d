//! A scalar as a book would write it, for tables and LaTeX. It still reads back as an equal value.

use std::cmp::Reverse;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::closed_tree::Speller;
use super::tree::{Base, Factor, Sum, Summand};
use crate::base::{Arrange, Control, Result};
use crate::closed::{Atom, Closed};
use crate::ring::{Field, Fraction, Polynomials, Symbol};
use crate::scalar::Scalar;

impl Sum {
    /// `Sum::of`, in the spellings of this file.
    pub fn bookish(a: &Scalar, most: usize) -> Sum {
        Sum::of_book(a, most, &Control::default()).unwrap_or_else(|_| Sum::of(a, most))
    }

    pub(super) fn of_book(a: &Scalar, most: usize, ctl: &Control) -> Result<Sum> {
        let Scalar::Closed(form) = a else { return Ok(Sum::in_degrees(a).unwrap_or_else(|| Sum::of(a, most))) };
        let mut sum = Sum::default();
        for part in apart(form, ctl)? {
            let own = Speller { most, digits: None, ctl }.fraction(&part)?;
            sum.terms.extend(own.terms);
            sum.omitted += own.omitted;
        }
        sum.tidy();
        Ok(sum)
    }

    fn tidy(&mut self) {
        for factor in self.terms.iter_mut().flat_map(|term| term.top.iter_mut().chain(&mut term.bottom)) {
            match &mut factor.base {
                Base::Group(inner) | Base::Sqrt(inner) => inner.tidy(),
                Base::Call(_, arguments) => arguments.iter_mut().flat_map(|own| &mut own.terms).for_each(time_last),
                _ => {}
            }
        }
        self.terms = std::mem::take(&mut self.terms).into_iter().flat_map(in_tangents).collect();
        self.terms.iter_mut().for_each(absorb_into_power);
        // An equilibrium does not stand between the exponentials.
        if [self.terms.first(), self.terms.last()].into_iter().flatten().all(moves) {
            self.terms.arrange_by_key(|term| !moves(term));
        }
    }

    /// A polynomial with the unknown w after z.
    pub fn with_w_last(mut self) -> Sum {
        let powers = |term: &Summand| {
            let power = |factor: &Factor| match factor.base {
                Base::Indeterminate(x) => Some(Some((x, factor.exponent))),
                Base::Number(_) => Some(None),
                _ => None,
            };
            term.top.iter().map(power).collect::<Option<Vec<_>>>().map(|all| Vec::from_iter(all.into_iter().flatten()))
        };
        let Some(all) = self.terms.iter().map(powers).collect::<Option<Vec<_>>>() else { return self };
        let mut letters = Vec::from_iter(all.iter().flatten().map(|(x, _)| *x));
        if !letters.iter().any(|x| x.name() == "w") {
            return self;
        }
        letters.arrange_by(Symbol::cmp_unknowns);
        let place = |x: &Symbol| letters.iter().position(|own| own == x);
        for term in self.terms.iter_mut().filter(|term| term.top.iter().all(|factor| factor.exponent == 1)) {
            term.top.arrange_by_key(|factor| if let Base::Indeterminate(x) = &factor.base { place(x) } else { None });
        }
        self.terms.arrange_by_key(|term| {
            let own = powers(term).unwrap_or_default();
            let degree = |is_counted: fn(Symbol) -> bool| {
                Reverse(own.iter().filter(|(x, _)| is_counted(*x)).map(|(_, k)| u64::from(*k)).sum::<u64>())
            };
            let mut word = Vec::from_iter(own.iter().map(|(x, k)| (place(x), Reverse(*k))));
            word.arrange();
            (degree(Symbol::is_main), degree(|_| true), word)
        });
        self
    }
}

/// The terms with an exponential and the others, each in lowest terms, if they stand over one denominator of letters.
fn apart(a: &Fraction, ctl: &Control) -> Result<Vec<Fraction>> {
    let is_exponential = |x| Atom::of(x).is_some_and(|atom| atom.exponential().is_some() && !atom.letters.is_empty());
    let below = Fraction::from(a.denominator().clone());
    let (moving, still): (Vec<_>, Vec<_>) =
        a.numerator().terms().iter().cloned().partition(|(product, _)| !product.part(is_exponential).is_one());
    if a.is_polynomial() || moving.is_empty() || still.is_empty() || !Atom::within(&below).is_empty() {
        return Ok(vec![a.clone()]);
    }
    [moving, still]
        .into_iter()
        .map(|terms| Closed.div(&Polynomials::OVER_Z.gather(terms).into(), &below, ctl))
        .collect()
}

/// Whether it holds an exponential or a wave.
fn moves(term: &Summand) -> bool {
    let mut found = false;
    Sum::from(term.clone())
        .each_base(&mut |base| found |= matches!(base, Base::Power(..) | Base::Call("exp" | "cos" | "sin", _)));
    found
}

/// cos(w·t), and not cos(t·w).
fn time_last(term: &mut Summand) {
    let is_letter = |factor: &Factor| matches!(factor.base, Base::Indeterminate(_));
    let count = term.top.iter().rposition(is_letter).map_or(0, |last| last + 1);
    term.top[..count].arrange_by_key(|factor| factor.base == Base::Indeterminate(Symbol::t()));
}

/// A term over a power of a cosine, as tangents, if that leaves no cosine below the line.
fn in_tangents(term: Summand) -> Vec<Summand> {
    let is_cosine = |factor: &Factor| matches!(factor.base, Base::Call("cos", _));
    let Some(at) = term.bottom.iter().position(is_cosine) else { return vec![term] };
    let Factor { base: Base::Call(_, angle), exponent } = &term.bottom[at] else { return vec![term] };
    let rest = [&term.bottom[..at], &term.bottom[at + 1..]].concat();
    let divided = |own: &Summand| {
        let (mut top, mut left) = (own.top.clone(), *exponent);
        let mut take = |name: &'static str| {
            let factor = top.iter_mut().find(|factor| factor.base == Base::Call(name, angle.clone()));
            let taken = factor.as_ref().map_or(0, |factor| factor.exponent.min(left));
            factor.into_iter().for_each(|factor| factor.exponent -= taken);
            left -= taken;
            taken
        };
        let (_, sines) = (take("cos"), take("sin"));
        top.push(Factor { base: Base::Call("tan", angle.clone()), exponent: sines });
        top.retain(|factor| factor.exponent > 0);
        (left == 0).then(|| Summand { negative: own.negative != term.negative, top, bottom: rest.clone() })
    };
    let all = match &term.top[..] {
        [Factor { base: Base::Group(inner), exponent: 1 }] if inner.omitted == 0 && rest.is_empty() => {
            inner.terms.iter().map(|own| divided(own).filter(|_| own.bottom.is_empty())).collect()
        }
        _ => divided(&Summand { negative: false, ..term.clone() }).map(|own| vec![own]),
    };
    all.unwrap_or_else(|| vec![term])
}

/// Takes all the factors `base` out of the number that leads a product, and counts them.
fn take_out(factors: &mut Vec<Factor>, base: &BigInt) -> i64 {
    let Some(Factor { base: Base::Number(number), exponent: 1 }) = factors.first_mut() else { return 0 };
    let mut count = 0;
    while !number.is_zero() && number.is_multiple_of(base) {
        (*number, count) = (&*number / base, count + 1);
    }
    if number.is_one() {
        factors.remove(0);
    }
    count
}

/// 2ⁿ⁺¹ for 2·2ⁿ, and 2ⁿ⁻¹ for 2ⁿ/2.
fn absorb_into_power(term: &mut Summand) {
    const MOST_BITS: u64 = 256;
    let is_power = |factor: &&Factor| matches!(factor.base, Base::Power(..));
    let is_long = |factor: &Factor| matches!(&factor.base, Base::Number(a) if a.bits() > MOST_BITS);
    let [Factor { base: Base::Power(base, count), exponent: 1 }] = Vec::from_iter(term.top.iter().filter(is_power))[..]
    else {
        return;
    };
    let (number, sign) = match &base.terms[..] {
        _ if !count.is_single() || term.top.iter().chain(&term.bottom).any(is_long) => return,
        [Summand { negative: false, top, bottom }] => match (&top[..], &bottom[..]) {
            ([Factor { base: Base::Number(a), exponent: 1 }], []) => (a.clone(), 1),
            ([], [Factor { base: Base::Number(a), exponent: 1 }]) => (a.clone(), -1),
            _ => return,
        },
        _ => return,
    };
    let shift = sign * (take_out(&mut term.top, &number) - take_out(&mut term.bottom, &number));
    for factor in term.top.iter_mut().filter(|_| shift != 0) {
        if let Base::Power(_, count) = &mut factor.base {
            let top = vec![Base::Number(shift.abs().into()).into()];
            count.terms.push(Summand { negative: shift < 0, top, bottom: Vec::new() });
        }
    }
}
