//! What is known of the signs of letters. `assume` hands it down with the `Control`, since any root may need it.

use std::cmp::Ordering;

use crate::base::{Control, Error, Result, prose};
use crate::ring::Fraction;

/// The signs that a real value may have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Signs(u8);

impl Signs {
    pub const NONE: Signs = Signs(0);
    pub const NEGATIVE: Signs = Signs(1);
    pub const ZERO: Signs = Signs(2);
    pub const POSITIVE: Signs = Signs(4);
    pub const NONZERO: Signs = Signs(5);
    pub const NOT_NEGATIVE: Signs = Signs(6);
    pub const ANY: Signs = Signs(7);

    pub fn of(order: Ordering) -> Signs {
        Signs(1 << (order as i8 + 1))
    }

    fn each(self) -> impl Iterator<Item = Ordering> {
        [Ordering::Less, Ordering::Equal, Ordering::Greater]
            .into_iter()
            .filter(move |&order| Signs::of(order).lies_in(self))
    }

    /// The sign, if there is just one.
    pub fn only(self) -> Option<Ordering> {
        self.each().next().filter(|&order| Signs::of(order) == self)
    }

    pub fn or(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }

    pub fn and(self, other: Signs) -> Signs {
        Signs(self.0 & other.0)
    }

    pub fn lies_in(self, other: Signs) -> bool {
        self.and(other) == self
    }

    pub fn may_be_negative(self) -> bool {
        Signs::NEGATIVE.lies_in(self)
    }

    pub fn may_be_zero(self) -> bool {
        Signs::ZERO.lies_in(self)
    }

    pub fn may_be_positive(self) -> bool {
        Signs::POSITIVE.lies_in(self)
    }

    pub fn negated(self) -> Signs {
        self.times(Signs::NEGATIVE)
    }

    fn combined(self, other: Signs, rule: fn(i8, i8) -> Signs) -> Signs {
        self.each().flat_map(|a| other.each().map(move |b| rule(a as i8, b as i8))).fold(Signs::NONE, Signs::or)
    }

    pub fn times(self, other: Signs) -> Signs {
        self.combined(other, |a, b| Signs::of((a * b).cmp(&0)))
    }

    pub fn plus(self, other: Signs) -> Signs {
        self.combined(other, |a, b| if a * b < 0 { Signs::ANY } else { Signs::of((a + b).cmp(&0)) })
    }

    pub fn power(self, exponent: u32) -> Signs {
        if exponent % 2 == 1 { self } else { self.times(self).and(Signs::NOT_NEGATIVE) }
    }
}

pub trait Oracle: Send + Sync {
    /// `None` unless the value is known to be real.
    fn signs(&self, a: &Fraction, ctl: &Control) -> Result<Option<Signs>>;

    /// The principal root, if the signs make it simpler.
    fn root(&self, a: &Fraction, ctl: &Control) -> Result<Option<Fraction>>;
}

pub fn oracle(ctl: &Control) -> Option<&dyn Oracle> {
    ctl.setting::<Box<dyn Oracle>>().map(|own| &**own)
}

pub fn known(a: &Fraction, ctl: &Control) -> Result<Option<Signs>> {
    oracle(ctl).map_or(Ok(None), |own| own.signs(a, ctl))
}

/// The refusal of what depends on the sign of this.
pub fn needed(text: &str) -> Error {
    Error::new(format!("this depends on the sign of {text}, which is not known"))
        .hint(prose!("say which it has, as in ", ["assume {text} > 0"]))
}

/// The cure of a refusal that cannot name the sign.
pub fn cure() -> crate::base::Prose {
    prose!("or say what sign a letter has, as in ", ["assume x > 0"])
}
