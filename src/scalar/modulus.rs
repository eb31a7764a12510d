//! What may follow `mod`: an integer, or polynomials and at most one integer.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::spelling::{self, BRIEF, Notation};
use super::{Coefficients, Dynamic, Scalar, Text};
use crate::algebraic::{Ideal, QuotientRing, Relation};
use crate::base::{Arrange, Control, Error, Result, prose};
use crate::ring::{Modulus, Poly, Polynomials, big};

#[derive(Clone, Debug, PartialEq)]
pub enum AnyModulus {
    Integer(Modulus),
    Ideal(Arc<Ideal>),
}

/// p, as the rule for its leading term.
fn relation(ring: &Polynomials, p: &Poly, ctl: &Control) -> Result<Relation> {
    let refuse = |why: &str| {
        Error::new(format!("{} cannot be a modulus: {why}", Polynomials::OVER_Z.scalar(p.clone()).brief()))
            .hint(prose!("its first term must be a unit times a power of one indeterminate, as in ", ["x^2 + 1"]))
    };
    let reduced = ring.reduce(p);
    let leading: Vec<_> = reduced.printed_terms(1).into_iter().flat_map(|(monomial, _)| monomial.powers()).collect();
    let [(x, _)] = leading[..] else {
        return Err(refuse(if leading.is_empty() {
            "it is constant"
        } else {
            "its first term holds several indeterminates"
        }));
    };
    let normal = ring.normalised(&reduced).map_err(|_| refuse("its first coefficient is not a unit"))?;
    let content = normal.content();
    ctl.poll()?;
    Ok(Relation::new(ring, x, ring.map_coefficients(&normal, |c| c / &content)))
}

impl AnyModulus {
    /// From the parts of a tuple, or from one scalar.
    pub fn new(parts: &[Scalar], ctl: &Control) -> Result<AnyModulus> {
        let (mut integers, mut polynomials) = (Vec::new(), Vec::new());
        let mut scale = BigInt::one();
        for part in parts {
            let is_polynomial = part.ring().has_indeterminates() && !part.is_proper_fraction();
            match (part, part.ring().coefficients()) {
                (Scalar::Integer(n), _) => integers.push(Modulus::new(n.clone())?),
                (_, Coefficients::Integers | Coefficients::Rationals | Coefficients::Residues(_)) if is_polynomial => {
                    integers.extend(part.ring().modulus().cloned());
                    let (top, bottom) = part.as_quotient();
                    scale *=
                        if part.ring().modulus().is_some() { BigInt::one() } else { top.content() * bottom.content() };
                    polynomials.push(top);
                }
                _ => {
                    let shown = part.brief();
                    return Err(Error::new(format!(
                        "a modulus must be an integer or a polynomial, and this is {shown}"
                    )));
                }
            }
        }
        integers.dedup();
        if let [m, n, ..] = &integers[..] {
            return Err(Error::new(format!("a modulus holds at most one integer, and this holds {m} and {n}")));
        }
        AnyModulus::of(integers.pop(), &polynomials, scale, ctl)
    }

    /// `scale` is as `Ideal` has it.
    fn of(integer: Option<Modulus>, polynomials: &[Poly], scale: BigInt, ctl: &Control) -> Result<AnyModulus> {
        if polynomials.is_empty() {
            return integer.map(AnyModulus::Integer).ok_or_else(|| Error::new("a modulus cannot be empty"));
        }
        if let Some(n) = integer.as_ref().filter(|n| n.inverse(&scale).is_err()) {
            let shared = big::gcd(&scale, n.value());
            return Err(Error::new(format!(
                "these polynomials cannot be a modulus beside {n}: one has a factor or a denominator that {} divides, \
                 and that is no unit mod {n}",
                big::brief(&shared)
            ))
            .hint(prose!("write each with coprime integer coefficients, as in ", ["mod (2, x^2 + x + 1)"])));
        }
        let ring = Polynomials::new(integer);
        let mut relations = polynomials.iter().map(|p| relation(&ring, p, ctl)).collect::<Result<Vec<_>>>()?;
        relations.arrange_by(|a, b| a.generator.cmp_names(&b.generator));
        relations.dedup();
        if let Some([first, _]) = relations.array_windows().find(|[a, b]| a.generator == b.generator) {
            return Err(Error::new(format!(
                "two polynomials of this modulus start with a power of {}",
                first.generator
            ))
            .hint(prose!("each needs an indeterminate of its own, as in ", ["mod (x^2 + 1, y^2 - x)"])));
        }
        Ok(AnyModulus::Ideal(Ideal::scaled(ring, relations, scale)))
    }

    fn integer(&self) -> Option<&Modulus> {
        match self {
            AnyModulus::Integer(n) => Some(n),
            AnyModulus::Ideal(ideal) => ideal.ring.modulus(),
        }
    }

    fn scale(&self) -> BigInt {
        match self {
            AnyModulus::Integer(_) => BigInt::one(),
            AnyModulus::Ideal(ideal) => ideal.scale.clone(),
        }
    }

    fn relations(&self) -> &[Relation] {
        match self {
            AnyModulus::Integer(_) => &[],
            AnyModulus::Ideal(ideal) => &ideal.relations,
        }
    }

    /// The modulus of a sum. One side may lack the integer, or the polynomials, of the other.
    pub(super) fn join(self, other: AnyModulus) -> Result<AnyModulus> {
        if self == other {
            return Ok(self);
        }
        let integers_agree = self.integer().zip(other.integer()).is_none_or(|(m, n)| m == n);
        let (integer, ctl) = (self.integer().or(other.integer()), &Control::default());
        let complete = |side: &AnyModulus| {
            AnyModulus::of(integer.cloned(), &Vec::from_iter(side.polynomials()), side.scale(), ctl)
        };
        let [a, b] = [complete(&self)?, complete(&other)?];
        match [a.relations(), b.relations()] {
            [[], _] if integers_agree => Ok(b),
            [ours, theirs] if integers_agree && (theirs.is_empty() || ours == theirs) => Ok(a),
            _ => Err(Error::new(format!("the moduli {self} and {other} do not mix")).hint(prose!(
                "reduce both mod a common divisor, or ",
                ["lift(…)"],
                " one of them to the integers"
            ))),
        }
    }

    fn polynomials(&self) -> impl Iterator<Item = Poly> {
        self.relations().iter().map(|relation| relation.polynomial.clone())
    }

    /// This modulus and then `next`. Where both speak of the integers, or of one generator, the later must imply the
    /// earlier.
    pub(super) fn then(&self, next: &AnyModulus, ctl: &Control) -> Result<AnyModulus> {
        if self == next {
            return Ok(next.clone());
        }
        let refusal = || {
            Error::new(format!(
                "a value mod {self} cannot be reduced mod {next}, since the modulus {next} does not divide {self}"
            ))
            .hint(format!("lift(…) mod {next} reduces the integers that stand for it"))
        };
        if self.integer().zip(next.integer()).is_some_and(|(m, n)| !n.divides(m)) {
            return Err(refusal());
        }
        let is_replaced = |own: &&Relation| next.relations().iter().any(|new| new.generator == own.generator);
        let kept = self.relations().iter().filter(|own| !is_replaced(own)).map(|own| own.polynomial.clone());
        let both = AnyModulus::of(
            next.integer().or(self.integer()).cloned(),
            &Vec::from_iter(kept.chain(next.polynomials())),
            self.scale() * next.scale(),
            ctl,
        )?;
        if let AnyModulus::Ideal(ideal) = &both {
            for own in self.polynomials() {
                if !QuotientRing::new(ideal).element(&own, ctl)?.numerator().is_zero() {
                    return Err(refusal());
                }
            }
        }
        Ok(both)
    }

    /// Its parts, with commas between them.
    pub fn listed(&self, notation: &dyn Notation) -> Text {
        let polynomials = self.polynomials().map(|p| spelling::text(&Polynomials::OVER_Z.scalar(p), notation));
        Text::joined(self.integer().map(|n| Text::number(n.value(), notation)).into_iter().chain(polynomials), ", ")
            .unbroken()
    }

    /// As it follows `mod`.
    pub fn written(&self, notation: &dyn Notation) -> Text {
        match self {
            AnyModulus::Integer(_) => self.listed(notation),
            AnyModulus::Ideal(_) => self.listed(notation).between("(", ")"),
        }
    }
}

impl fmt::Display for AnyModulus {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.written(&BRIEF).text)
    }
}
