//! The values of the parameters at which some polynomials vanish.

use crate::base::{Arrange, Control, Result};
use crate::linear::conditions::{self, Zeros};
use crate::linear::polynomials::ideals;
use crate::ring::Symbol;
use crate::scalar::{Scalar, Substitution};

/// Two sides that are equal, or differ.
pub type Sides = [Scalar; 2];

/// By default, every value.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Locus {
    /// The parameters that are solved for, as polynomials in the others.
    pub solved: Substitution,
    /// What else vanishes, as a Gröbner basis in those others.
    unsolved: Vec<Scalar>,
}

impl Locus {
    /// Whether the parameters that are not solved for take every value.
    pub fn is_solved(&self) -> bool {
        self.unsolved.is_empty()
    }

    pub fn equations(&self) -> Vec<Sides> {
        let mut solved = Vec::from_iter(&self.solved);
        solved.arrange_by(|a, b| a.0.cmp_names(b.0));
        let solved = solved.into_iter().map(|(&x, value)| [Scalar::indeterminate(x), value.clone()]);
        solved.chain(self.unsolved.iter().rev().map(|p| [p.clone(), Scalar::integer(0)])).collect()
    }

    /// Whether the numerator of `a` follows from the equations, and so is zero throughout.
    pub fn annuls(&self, a: &Scalar, ctl: &Control) -> Result<bool> {
        ideals::follows(&a.numerator().at(&self.solved, ctl)?, &self.unsolved, ctl)
    }

    /// `a` in the parameters that are left, and plainly zero if it is zero. `None` if its denominator is.
    pub fn restricted(&self, a: &Scalar, ctl: &Control) -> Result<Option<Scalar>> {
        if a.is_proper_fraction() && self.annuls(&a.denominator(), ctl)? {
            return Ok(None);
        }
        let there = a.at(&self.solved, ctl)?;
        Ok(Some(if ideals::follows(&there, &self.unsolved, ctl)? { there.sub(&there, ctl)? } else { there }))
    }

    /// Whether an equation gives a parameter another number than it has here. Their difference might need a large field.
    fn contradicts(&self, [left, right]: &Sides, ctl: &Control) -> Result<bool> {
        match left.as_indeterminate().and_then(|x| self.solved.get(&x)) {
            Some(own) if own.is_number() && right.is_number() => Ok(!own.equals(right, ctl)?),
            Some(_) | None => Ok(false),
        }
    }

    pub fn lies_in(&self, other: &Locus, ctl: &Control) -> Result<bool> {
        for sides @ [left, right] in &other.equations() {
            if self.contradicts(sides, ctl)? || !self.annuls(&left.sub(right, ctl)?, ctl)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn lies_in_any(&self, others: &[Locus], ctl: &Control) -> Result<bool> {
        for other in others {
            if self.lies_in(other, ctl)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The pieces of this on which the equations hold too.
    pub fn meet(&self, equations: &[Sides], ctl: &Control) -> Result<Vec<Locus>> {
        let mut all = self.unsolved.clone();
        for sides @ [left, right] in equations {
            if self.contradicts(sides, ctl)? {
                return Ok(Vec::new());
            }
            all.push(left.sub(right, ctl)?.at(&self.solved, ctl)?);
        }
        let mut found = Vec::new();
        pieces(&self.solved, &all, &mut found, ctl)?;
        widest(found, ctl)
    }

    /// As few of its equations as single it out within a wider locus.
    pub fn equations_within(&self, wider: &Locus, ctl: &Control) -> Result<Vec<Sides>> {
        let mut needed = self.equations();
        for k in (0..needed.len()).rev() {
            let dropped = needed.remove(k);
            if !all_lie_in(&wider.meet(&needed, ctl)?, std::slice::from_ref(self), ctl)? {
                needed.insert(k, dropped);
            }
        }
        Ok(needed)
    }
}

/// Whether each of `loci` lies in one of `others`.
pub fn all_lie_in(loci: &[Locus], others: &[Locus], ctl: &Control) -> Result<bool> {
    for locus in loci {
        if !locus.lies_in_any(others, ctl)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Those that lie in no other, each once, in their order.
pub fn widest(mut loci: Vec<Locus>, ctl: &Control) -> Result<Vec<Locus>> {
    for k in (0..loci.len()).rev() {
        let locus = loci.remove(k);
        if !locus.lies_in_any(&loci, ctl)? {
            loci.insert(k, locus);
        }
    }
    Ok(loci)
}

/// Adds the zeros of `vanishing`, solved for as many parameters as they can be, and split wherever an equation factors.
fn pieces(solved: &Substitution, vanishing: &[Scalar], found: &mut Vec<Locus>, ctl: &Control) -> Result<()> {
    let basis = ideals::basis(vanishing, ctl)?;
    if basis.iter().any(|p| !p.ring().has_indeterminates() || p.is_constant()) {
        return Ok(());
    }
    for p in &basis {
        let Some(Zeros { letter, values, .. }) = conditions::zeros(p, ctl)? else { continue };
        for value in values {
            let rest = basis.iter().map(|p| p.substitute(letter, &value, ctl)).collect::<Result<Vec<_>>>()?;
            pieces(&extended(solved, letter, value, ctl)?, &rest, found, ctl)?;
        }
        return Ok(());
    }
    let mut unsolved = Vec::new();
    for p in &basis {
        match &conditions::factors(std::slice::from_ref(p), ctl)?[..] {
            [only] if !p.div(only, ctl)?.ring().has_indeterminates() => unsolved.push(only.clone()),
            factors => {
                for factor in factors {
                    pieces(solved, &[&basis[..], std::slice::from_ref(factor)].concat(), found, ctl)?;
                }
                return Ok(());
            }
        }
    }
    found.push(Locus { solved: solved.clone(), unsolved });
    Ok(())
}

fn extended(solved: &Substitution, letter: Symbol, value: Scalar, ctl: &Control) -> Result<Substitution> {
    let mut all = Substitution::new();
    for (&x, known) in solved {
        all.insert(x, known.substitute(letter, &value, ctl)?);
    }
    all.insert(letter, value);
    Ok(all)
}
