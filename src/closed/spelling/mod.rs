//! The ways to write a sum of exponentials: as they are, in cosines and sines of whole angles, or in products of those.

mod products;

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use super::atom::is_exponential;
use super::enclosure::{Point, estimate};
use super::{
    Atom, Closed, Exponential, FORMAL, Form, OVER_NUMBERS, POLYNOMIALS, calculus, functions, im, is_algebraic,
    logarithms, monomial, symbol, varies,
};
use crate::algebraic::{self, Generator, Kind, integer, rational};
use crate::base::{Arrange, Control, Result};
use crate::ring::{Field, Fraction, Monomial, Poly, Quotients, Ring, Symbol};

#[derive(Clone, PartialEq)]
pub enum Function {
    Exp(Fraction),
    /// A base and an exponent.
    Power(Fraction, Fraction),
    /// An angle, and an exponent.
    Cos(Fraction, u32),
    Sin(Fraction, u32),
}

/// A product of functions, times a polynomial over an integer that holds no exponential.
#[derive(Clone)]
pub struct Term {
    pub coefficient: Fraction,
    pub functions: Vec<Function>,
}

pub type Spelling = Vec<Term>;

/// A term before the functions are ordered: size·(cosine·cos(angle) + sine·sin(angle)).
struct Wave {
    size: Vec<Function>,
    angle: Fraction,
    cosine: Fraction,
    sine: Fraction,
}

/// The spellings of p/d, with the one in exponentials last.
pub fn spellings(p: &Poly, d: &BigInt, ctl: &Control) -> Result<Vec<Spelling>> {
    let over = |(product, c): (Monomial, Poly)| Ok((product, FORMAL.ratio(&c, &Poly::constant(d.clone()), ctl)?));
    let terms: BTreeMap<_, _> = p.collect(is_exponential).into_iter().map(over).collect::<Result<_>>()?;
    let plain = |(product, coefficient): (&Monomial, &Fraction)| {
        Ok(Term { coefficient: coefficient.clone(), functions: written(&joined(product, ctl)?, ctl)? })
    };
    let exponentials = in_order(terms.iter().map(plain).collect::<Result<_>>()?, ctl)?;
    let waves = waves(terms, ctl)?;
    if waves.iter().all(|wave| Closed.is_zero(&wave.angle)) {
        return Ok(vec![exponentials]);
    }
    let all = [vec![whole_angles(&waves)], products::spellings(&waves, ctl)?].concat();
    all.into_iter().map(|spelling| in_order(spelling, ctl)).chain([Ok(exponentials)]).collect()
}

/// A term's two exponentials as one.
fn joined(product: &Monomial, ctl: &Control) -> Result<Exponential> {
    Exponential::combination(product.powers().filter_map(|(x, k)| Some((Atom::of(x)?.exponential()?, k.into()))), ctl)
}

/// The multiples of x·log c in the exponent are written as a power.
fn written(Exponential { exponent, powers }: &Exponential, ctl: &Control) -> Result<Vec<Function>> {
    let (mut kept, mut logarithms) = (Vec::new(), BTreeMap::<Symbol, Vec<_>>::new());
    for term @ (product, c) in exponent.numerator().terms() {
        let [varying, constant] =
            [true, false].map(|wanted| Vec::from_iter(product.part(|x| varies(x) == wanted).powers()));
        let form = if let [(x, 1)] = constant[..] { Atom::of(x).map(|atom| &atom.form) } else { None };
        match (&varying[..], form, exponent.denominator().as_constant()) {
            (&[(x, 1)], Some(Form::Log(a)), Some(d)) if Atom::of(x).is_none() => {
                logarithms.entry(x).or_default().push((a, BigRational::new(c.clone(), d.clone())));
            }
            _ => kept.push(term.clone()),
        }
    }
    let rest = FORMAL.ratio(&POLYNOMIALS.gather(kept), exponent.denominator(), ctl)?;
    let mut all = Vec::from_iter(powers.iter().map(|power| Function::Power(power.base.clone(), symbol(power.letter))));
    for (x, factors) in logarithms {
        let below = factors.iter().fold(BigInt::from(1), |below, (_, q)| below.lcm(q.denom()));
        let mut above = factors.iter().fold(BigInt::ZERO, |above, (_, q)| above.gcd(&(q * &below).to_integer()));
        // 8ⁿ, but 2^(100n).
        if above <= BigInt::from(8) && below == BigInt::from(1) {
            above = 1.into();
        }
        let step = BigRational::new(above, below);
        let each = factors.iter().map(|(a, q)| Closed.integer_power(a, &(q / &step).to_integer(), ctl));
        all.push(Function::Power(Closed.product(each, ctl)?, super::scaled(&symbol(x), &step, ctl)?));
    }
    all.arrange_by_key(
        |function| if let Function::Power(_, x) = function { x.symbols().first().map(|x| x.name()) } else { None },
    );
    all.extend((!Closed.is_zero(&rest)).then_some(Function::Exp(rest)));
    Ok(all)
}

/// Whether its only generator that is not real is i.
pub fn is_cartesian(p: &Poly) -> bool {
    p.symbols()
        .into_iter()
        .filter_map(Generator::of)
        .all(|generator| generator.is_real() || generator == Generator::im())
}

/// u and v with a = u + i·v, where each letter and atom passes for real. That keeps any spelling true.
fn parts(a: &Fraction, ctl: &Control) -> Result<[Fraction; 2]> {
    if !a.denominator().symbols().into_iter().filter_map(Generator::of).all(Generator::is_real) {
        return Ok([a.clone(), integer(0)]);
    }
    let (mut real, mut imaginary) = (Vec::new(), Vec::new());
    for (product, number) in a.numerator().collect(|x| Generator::of(x).is_none()) {
        let over = FORMAL.ratio(monomial(&product).numerator(), a.denominator(), ctl)?;
        let [u, v] = parts_of_number(&number, ctl)?;
        real.push(FORMAL.mul(&u, &over, ctl));
        imaginary.push(FORMAL.mul(&v, &over, ctl));
    }
    Ok([super::formal_sum(real, ctl)?, super::formal_sum(imaginary, ctl)?])
}

/// The parts of a complex root of a polynomial lie in a far larger field, and are written as `real(…)` and `imag(…)`.
fn parts_of_number(number: &Poly, ctl: &Control) -> Result<[Fraction; 2]> {
    if is_cartesian(number) {
        let mut by_power = number.coefficients(Generator::im().symbol);
        return Ok([0, 1].map(|k| by_power.remove(&k).unwrap_or_default().into()));
    }
    let content = number.content() * number.printed_terms(1)[0].1.signum();
    let primitive = Fraction::from(POLYNOMIALS.map_coefficients(number, |c| c / &content));
    let mut both = ["real", "imag"].map(|name| Atom::interned(Form::Part(name, primitive.clone())).value());
    if let Some(Kind::Root(roots, k)) = Generator::bare(&primitive).map(|root| &root.kind)
        && let Some(part) = roots.rational_real_part(*k, ctl)?
    {
        both[0] = rational(&part)?;
    }
    let [u, v] = both.map(|part| FORMAL.mul(&part, &integer(content.clone()), ctl));
    Ok([u?, v?])
}

/// The exponential as a size times exp(i·angle).
fn polar(exponential: &Exponential, ctl: &Control) -> Result<(Vec<Function>, Fraction)> {
    let [growth, mut angle] = parts(&exponential.exponent, ctl)?;
    let mut size = Exponential::of(growth);
    for power in &exponential.powers {
        let mut power = power.clone();
        if is_algebraic(&power.base) && !algebraic::complex::is_real(&power.base, ctl)? {
            let [length, turn] = match is_cartesian(power.base.numerator()) {
                true => [functions::abs(&power.base, ctl)?, logarithms::arg(&power.base, ctl)?],
                false => ["abs", "arg"].map(|name| Atom::interned(Form::Part(name, power.base.clone())).value()),
            };
            angle = FORMAL.add(&angle, &FORMAL.mul(&turn, &symbol(power.letter), ctl)?, ctl)?;
            power.base = length;
        }
        size.powers.extend((power.base != integer(1)).then_some(power));
    }
    Ok((written(&size, ctl)?, angle))
}

/// Each exponential together with its conjugate.
fn waves(mut terms: BTreeMap<Monomial, Fraction>, ctl: &Control) -> Result<Vec<Wave>> {
    let conjugate = |p: &Poly| {
        calculus::formally(
            p,
            &|x| {
                if Atom::of(x).is_none_or(|atom| atom.exponential().is_some()) {
                    functions::conjugate(x, ctl)
                } else {
                    Ok(None)
                }
            },
            ctl,
        )
    };
    let mut all = Vec::new();
    while let Some((product, mut ours)) = terms.pop_first() {
        ctl.poll()?;
        let (mut size, mut angle) = polar(&joined(&product, ctl)?, ctl)?;
        if Closed.is_zero(&angle) {
            all.push(Wave { size, angle, cosine: ours, sine: integer(0) });
            continue;
        }
        let mut theirs = integer(0);
        let image = conjugate(monomial(&product).numerator())?;
        let other = image.numerator().terms()[0].0.clone();
        let (other_size, other_angle) = polar(&joined(&other, ctl)?, ctl)?;
        let is_opaque = Atom::within(&angle).iter().any(|atom| matches!(atom.form, Form::Part(..)));
        let are_mirrored =
            is_opaque && is_plainly_paired(&size) || other_size == size && other_angle == FORMAL.neg(&angle);
        if image == monomial(&other)
            && are_mirrored
            && let Some(coefficient) = terms.remove(&other)
        {
            theirs = coefficient;
            if is_opaque && estimate(&angle, Point::Real, ctl)?.re < 0.0 {
                (size, angle) = (other_size, other_angle);
                std::mem::swap(&mut ours, &mut theirs);
            }
        }
        let mirrored = FORMAL.div(&conjugate(ours.numerator())?, &ours.denominator().clone().into(), ctl)?;
        let (cosine, sine) = match mirrored == theirs {
            true => {
                let [u, v] = parts(&ours, ctl)?;
                (FORMAL.mul(&u, &integer(2), ctl)?, FORMAL.mul(&v, &integer(-2), ctl)?)
            }
            false => (
                OVER_NUMBERS.add(&ours, &theirs, ctl)?,
                OVER_NUMBERS.mul(&OVER_NUMBERS.sub(&ours, &theirs, ctl)?, &im(), ctl)?,
            ),
        };
        let is_backwards = starts_with_minus(&angle);
        all.push(Wave {
            size,
            angle: FORMAL.signed(is_backwards, angle),
            cosine,
            sine: FORMAL.signed(is_backwards, sine),
        });
    }
    Ok(all)
}

/// Whether the conjugate exponential has the same size: no base with letters holds a number that is not real.
fn is_plainly_paired(size: &[Function]) -> bool {
    let is_complex = |a: &Fraction| !a.symbols().into_iter().filter_map(Generator::of).all(Generator::is_real);
    !size.iter().any(|function| matches!(function, Function::Power(base, _) if is_complex(base)))
}

/// By the term that has the first letter.
fn starts_with_minus(angle: &Fraction) -> bool {
    let by_letters = angle.numerator().collect(|x| varies(x) && Atom::of(x).is_none());
    let first = Monomial::as_printed(by_letters.keys(), 1).pop().unwrap_or_default();
    by_letters.get(&first).and_then(|c| c.terms().last()).is_some_and(|(_, c)| c.is_negative())
}

fn whole_angles(waves: &[Wave]) -> Spelling {
    let mut terms = Vec::new();
    for Wave { size, angle, cosine, sine } in waves {
        let turning = [Function::Cos(angle.clone(), 1), Function::Sin(angle.clone(), 1)];
        for (coefficient, function) in [cosine, sine].into_iter().zip(turning) {
            let function = (!Closed.is_zero(angle)).then_some(function);
            terms.push(Term {
                coefficient: coefficient.clone(),
                functions: size.iter().cloned().chain(function).collect(),
            });
        }
    }
    terms
}

/// The terms that grow fastest first, and among those the slowest waves, each cosine before its sine.
fn in_order(mut terms: Spelling, ctl: &Control) -> Result<Spelling> {
    terms.retain(|term| !Closed.is_zero(&term.coefficient));
    let value = |a: &Fraction| estimate(a, Point::Real, ctl);
    let mut keyed = Vec::new();
    for term in terms {
        let (mut growth, mut pace, mut sines) = (0.0, 0.0, 0.0);
        for function in &term.functions {
            match function {
                Function::Exp(a) => (growth, pace) = (growth + value(a)?.re, pace - value(a)?.im),
                Function::Power(base, x) => growth += value(base)?.norm().ln() * value(x)?.re,
                Function::Cos(a, k) => pace += value(a)?.re.abs() * f64::from(*k),
                Function::Sin(a, k) => (pace, sines) = (pace + value(a)?.re.abs() * f64::from(*k), sines + 1.0),
            }
        }
        keyed.push(([(-growth * 1e6).round(), (pace * 1e6).round(), sines], term));
    }
    keyed.arrange_by(|(a, _), (b, _)| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    Ok(keyed.into_iter().map(|(_, term)| term).collect())
}
