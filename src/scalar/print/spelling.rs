//! How a scalar is written. One walk over its tree serves the plain text, tables, saved files and LaTeX.

use std::fmt;

use num_bigint::BigInt;

use super::tree::{Base, Factor, Sum, Summand};
use crate::base::words;
use crate::ring::{Symbol, big};
use crate::scalar::{AnyRing, Scalar, Text, TextRole};

/// A line does not break inside brackets that hold fewer characters than this.
const LONG_GROUP: usize = 30;

/// The pieces that differ between ways of writing. The defaults are those of `plain`.
pub trait Notation {
    /// What is longer is cut short, with its length stated.
    fn most(&self) -> Shortened {
        WHOLE
    }

    /// Words amid the terms, on what was cut short.
    fn remark(&self, words: String) -> String {
        words
    }

    /// Whether it takes the spellings of `book`, and has a sign for degrees.
    fn is_bookish(&self) -> bool {
        false
    }

    fn degrees(&self) -> &'static str {
        "°"
    }

    /// An exponent with a letter in small characters, if it is written so.
    fn small(&self, _exponent: &str) -> Option<String> {
        None
    }

    fn letter(&self, x: Symbol) -> String {
        x.to_string()
    }

    /// Between two terms.
    fn minus(&self) -> &'static str {
        " - "
    }

    /// What follows a base.
    fn exponent(&self, exponent: u32) -> String {
        if exponent == 1 { String::new() } else { format!("^{exponent}") }
    }

    /// What stands between two factors.
    fn times(&self, _left: &Factor, _right: &Factor) -> &'static str {
        "*"
    }

    /// What stands before, between and after the parts of a quotient, if they are set one above the other.
    fn stacked(&self) -> Option<[&'static str; 3]> {
        None
    }

    fn brackets(&self, _inner: &Sum) -> [&'static str; 2] {
        ["(", ")"]
    }

    /// What follows the digits of a decimal.
    fn power_of_ten(&self, exponent: i64) -> String {
        format!("e{exponent}")
    }

    fn imaginary(&self) -> &'static str {
        "im"
    }

    /// What stands around a radicand.
    fn radical(&self, _inner: &Sum) -> [&'static str; 2] {
        ["sqrt(", ")"]
    }

    /// The name of a built-in function.
    fn function(&self, name: &str) -> String {
        name.into()
    }

    /// What stands around the arguments of a function, whose value is raised to `exponent`.
    fn call(&self, name: &str, _arguments: &[Sum], exponent: u32) -> [String; 2] {
        [self.function(name) + "(", format!("){}", self.exponent(exponent))]
    }

    /// What stands around an exponent with a letter.
    fn raised(&self, exponent: &Sum) -> [&'static str; 2] {
        if exponent.is_single() { ["^", ""] } else { ["^(", ")"] }
    }

    /// The letter e as the base of such a power, where it must not read as exp.
    fn letter_e(&self) -> &'static str {
        "`e`"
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

pub const WHOLE: Shortened = Shortened { digits: usize::MAX, terms: usize::MAX };
/// Short enough for a message.
pub const BRIEF: Shortened = Shortened { digits: 80, terms: 12 };

impl Notation for Shortened {
    fn most(&self) -> Shortened {
        *self
    }
}

impl Text {
    pub fn of(sum: &Sum, notation: &dyn Notation) -> Text {
        let mut text = Text::default();
        text.sum(sum, notation);
        text
    }

    /// Writes |a|.
    pub fn number(a: &BigInt, notation: &dyn Notation) -> Text {
        let most = notation.most().digits;
        let digits = if most == WHOLE.digits { return big::digits(a).into() } else { big::shortened(a, most) };
        let Some(cut) = digits.find('…') else { return digits.into() };
        Text::in_role(TextRole::Gap, notation.remark(digits[cut..].into())).between(&digits[..cut], "")
    }

    pub fn letter(x: Symbol, notation: &dyn Notation) -> Text {
        Text::of(&Summand { top: vec![Base::Indeterminate(x).into()], ..Summand::default() }.into(), notation)
    }

    /// One of the `Sum::summands`, with its sign.
    pub fn summand(sum: &Sum, k: usize, notation: &dyn Notation) -> Text {
        let mut text = Text::default();
        text.add(sum, k, notation);
        text
    }

    fn sum(&mut self, sum: &Sum, notation: &dyn Notation) {
        (0..sum.summands()).for_each(|k| self.add(sum, k, notation));
    }

    fn add(&mut self, sum: &Sum, k: usize, notation: &dyn Notation) {
        let term = sum.terms.get(k);
        match (k, term.is_some_and(|term| term.negative)) {
            (0, negative) => self.push(if negative { notation.minus().trim() } else { "" }),
            (_, negative) => self.operator(if negative { notation.minus() } else { " + " }),
        }
        match term {
            Some(term) => self.term(term, notation),
            None if k == 0 => self.push("0"),
            None => {
                let count = words::count(sum.terms.len() + sum.omitted, "term");
                self.push_as(TextRole::Gap, &notation.remark(format!("… ({count})")));
            }
        }
    }

    fn name(&mut self, name: &str) {
        if Symbol::is_name(name) { self.push_as(TextRole::Name, name) } else { self.push(name) }
    }

    /// Whether there are more than this many characters from `start` on.
    fn exceeds(&self, start: usize, count: usize) -> bool {
        self.text.len() - start > count && self.text[start..].chars().nth(count).is_some()
    }

    fn term(&mut self, Summand { top, bottom, .. }: &Summand, notation: &dyn Notation) {
        match notation.stacked() {
            _ if bottom.is_empty() => self.product(top, notation),
            Some([before, between, after]) => {
                let breaks = self.breaks.len();
                for (mark, part) in [(before, top), (between, bottom)] {
                    self.push(mark);
                    match &part[..] {
                        [Factor { base: Base::Group(inner), exponent: 1 }] => self.sum(inner, notation),
                        _ => self.product(part, notation),
                    }
                }
                self.push(after);
                self.breaks.truncate(breaks);
            }
            None => {
                self.product(top, notation);
                self.push(if bottom.len() > 1 { "/(" } else { "/" });
                self.product(bottom, notation);
                self.push(if bottom.len() > 1 { ")" } else { "" });
            }
        }
    }

    fn product(&mut self, factors: &[Factor], notation: &dyn Notation) {
        if factors.is_empty() {
            self.push("1");
        }
        let mut unbroken = self.text.len();
        for (k, factor) in factors.iter().enumerate() {
            let times = k.checked_sub(1).map_or("", |before| notation.times(&factors[before], factor));
            let is_long = self.exceeds(unbroken, LONG_GROUP) && !times.is_empty();
            if is_long || k > 0 && matches!(factor.base, Base::Group(_)) {
                self.operator(times);
                unbroken = self.text.len();
            } else {
                self.push(times);
            }
            self.factor(factor, notation);
        }
    }

    fn factor(&mut self, Factor { base, exponent }: &Factor, notation: &dyn Notation) {
        match base {
            Base::Indeterminate(x) => self.name(&notation.letter(*x)),
            Base::Number(a) => self.append(&Text::number(a, notation)),
            Base::Ratio(n, d) => self.term(&Summand::ratio(n, d), notation),
            Base::Decimal(decimal) => {
                let (digits, exponent) = decimal.parts();
                self.push(&(digits + &exponent.map(|exponent| notation.power_of_ten(exponent)).unwrap_or_default()));
            }
            Base::Degrees(count) => self.push(&format!("{count}{}", notation.degrees())),
            Base::Imaginary => self.name(notation.imaginary()),
            Base::Sqrt(inner) | Base::Nested(_, inner) => self.enclosed(notation.radical(inner), inner, notation),
            Base::Root(root) => {
                let numbered = Base::numbered(*root, Symbol::t(), notation.most().terms);
                numbered.into_iter().for_each(|numbered| self.factor(&numbered.into(), notation));
            }
            Base::Numbered(polynomial, k) => {
                self.push(&notation.function("root"));
                self.enclosed(["(", &format!(", {k})")], polynomial, notation);
            }
            Base::Call(name, arguments) => {
                let [open, close] = notation.call(name, arguments, *exponent);
                for (k, argument) in arguments.iter().enumerate() {
                    let after = if k + 1 == arguments.len() { &close } else { "" };
                    self.enclosed([if k == 0 { &open } else { ", " }, after], argument, notation);
                }
                return;
            }
            Base::Power(base, count) => {
                match &base.terms[..] {
                    _ if !base.is_single() => self.enclosed(notation.brackets(base), base, notation),
                    [Summand { top, .. }] if top[0].base == Base::Indeterminate(Symbol::quoted("e")) => {
                        self.push(notation.letter_e())
                    }
                    _ => self.sum(base, notation),
                }
                let breaks = self.breaks.len();
                match notation.small(&Text::of(count, notation).text) {
                    Some(small) => self.push(&small),
                    None => self.enclosed(notation.raised(count), count, notation),
                }
                self.breaks.truncate(breaks);
            }
            Base::Group(inner) => self.enclosed(notation.brackets(inner), inner, notation),
        }
        self.push(&notation.exponent(*exponent));
    }

    /// Marks that are commands must pair up on one line.
    fn enclosed(&mut self, [open, close]: [&str; 2], inner: &Sum, notation: &dyn Notation) {
        let (start, breaks) = (self.text.len(), self.breaks.len());
        self.push(open);
        self.sum(inner, notation);
        self.push(close);
        if !self.exceeds(start, LONG_GROUP - 1) || open.starts_with('\\') {
            self.breaks.truncate(breaks);
        }
    }
}

/// The exact scalar without its modulus.
pub fn text(a: &Scalar, notation: &dyn Notation) -> Text {
    Text::of(&Sum::of(a, notation.most().terms), notation)
}

pub fn spell(a: &Scalar, notation: &dyn Notation) -> String {
    text(a, notation).text
}

/// ` mod n`, or nothing.
pub fn modulus(ring: &AnyRing, notation: &dyn Notation) -> Text {
    let Some(modulus) = ring.moduli() else { return Text::default() };
    let mut text = Text::in_role(TextRole::Keyword, "mod").between(" ", " ");
    text.append(&modulus.written(notation));
    text
}

pub fn with_modulus(text: String, ring: &AnyRing, notation: &dyn Notation) -> String {
    text + &modulus(ring, notation).text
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
