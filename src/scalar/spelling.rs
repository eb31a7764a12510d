//! How a scalar is written. One walk over its terms serves the plain text, saved files and LaTeX.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::Scalar;
use crate::base::words;
use crate::ring::{Monomial, Poly, Symbol, big};

/// The pieces that differ between ways of writing. The defaults are those of `plain`.
pub trait Notation {
    /// More terms than this are cut short, with their number stated.
    fn most_terms(&self) -> usize {
        usize::MAX
    }

    /// Writes |a|.
    fn number(&self, a: &BigInt) -> String {
        big::digits(a)
    }

    fn power(&self, x: Symbol, exponent: u32) -> String {
        if exponent == 1 { x.to_string() } else { format!("{x}^{exponent}") }
    }

    fn times(&self) -> &'static str {
        "*"
    }

    /// Each part comes with whether it needs brackets when written on one line.
    fn quotient(&self, top: (String, bool), bottom: (String, bool)) -> String {
        let grouped = |(text, compound): (String, bool)| if compound { format!("({text})") } else { text };
        format!("{}/{}", grouped(top), grouped(bottom))
    }
}

/// One line that reads back as an equal value.
pub struct Plain;

impl Notation for Plain {}

/// `Plain`, with long numbers and polynomials shortened.
#[derive(Clone, Copy)]
pub struct Shortened {
    pub digits: usize,
    pub terms: usize,
}

/// Short enough for a message.
pub const BRIEF: Shortened = Shortened { digits: 80, terms: 12 };

impl Notation for Shortened {
    fn most_terms(&self) -> usize {
        self.terms
    }

    fn number(&self, a: &BigInt) -> String {
        big::shortened(a, self.digits)
    }
}

/// The scalar without its modulus.
pub fn spell(a: &Scalar, notation: &dyn Notation) -> String {
    let number = |n: &BigInt, d: &BigInt| {
        let sign = if n.is_negative() { "-" } else { "" };
        format!("{sign}{}", term(n, d, &Monomial::default(), notation))
    };
    match a {
        Scalar::Integer(a) | Scalar::Residue(a, _) => number(a, &BigInt::one()),
        Scalar::Rational(a) => number(a.numer(), a.denom()),
        Scalar::Polynomial(p, _) => polynomial(p, &BigInt::one(), notation),
        Scalar::Fraction(f, _) => match f.denominator().as_constant() {
            Some(d) => polynomial(f.numerator(), d, notation),
            None => fraction(f.numerator(), f.denominator(), notation),
        },
    }
}

/// The terms of p/d, each coefficient in lowest terms.
fn polynomial(p: &Poly, d: &BigInt, notation: &dyn Notation) -> String {
    let mut text = String::new();
    for (monomial, c) in p.printed_terms(notation.most_terms()) {
        text += match (text.is_empty(), c.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let shared = big::gcd(c, d);
        text += &term(&(c / &shared), &(d / &shared), monomial, notation);
    }
    if p.len() > notation.most_terms() {
        text += &format!(" + … ({})", words::count(p.len(), "term"));
    }
    text
}

/// |n|·monomial/d.
fn term(n: &BigInt, d: &BigInt, monomial: &Monomial, notation: &dyn Notation) -> String {
    let mut powers: Vec<_> = monomial.powers().collect();
    powers.sort_by(|a, b| a.0.cmp_names(&b.0));
    let coefficient = (powers.is_empty() || !n.magnitude().is_one()).then(|| notation.number(n));
    let factors: Vec<_> = coefficient.into_iter().chain(powers.iter().map(|&(x, k)| notation.power(x, k))).collect();
    let top = factors.join(notation.times());
    if d.is_one() { top } else { notation.quotient((top, false), (notation.number(d), false)) }
}

fn fraction(n: &Poly, d: &Poly, notation: &dyn Notation) -> String {
    let one = BigInt::one();
    let lone_power = matches!(d.terms(), [(monomial, c)] if c.is_one() && monomial.powers().count() == 1);
    let bottom = (polynomial(d, &one, notation), !lone_power);
    match n.terms() {
        [(monomial, c)] => {
            let sign = if c.is_negative() { "-" } else { "" };
            format!("{sign}{}", notation.quotient((term(c, &one, monomial, notation), false), bottom))
        }
        _ => notation.quotient((polynomial(n, &one, notation), true), bottom),
    }
}

/// `text`, followed by ` mod n` if there is a modulus.
pub fn with_modulus(text: String, ring: &super::AnyRing, notation: &dyn Notation) -> String {
    match ring.modulus() {
        Some(n) => format!("{text} mod {}", notation.number(n.value())),
        None => text,
    }
}

impl Scalar {
    /// One line, with the modulus.
    pub fn written(&self, notation: &dyn Notation) -> String {
        with_modulus(spell(self, notation), &self.ring(), notation)
    }

    pub fn brief(&self) -> String {
        self.written(&BRIEF)
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.written(&Plain))
    }
}
