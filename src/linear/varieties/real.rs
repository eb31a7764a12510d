//! The real ones among the solutions. Parameters and free unknowns are real.

use super::{PolynomialSystem, Solution, is_family};
use crate::base::{Control, Error, Result};
use crate::closed::signs::{self, Signs};
use crate::closed::{Atom, Closed};
use crate::linear::conditions::signs::Assumptions;
use crate::linear::{Conditions, Notes, Property};
use crate::scalar::{Dynamic, Scalar};

impl PolynomialSystem {
    /// `assumed` is what is known of the parameters.
    pub fn real_ones(
        &self,
        all: Vec<Solution>,
        assumed: &Conditions,
        notes: &mut Notes,
        ctl: &Control,
    ) -> Result<Vec<Solution>> {
        let (mut kept, mut is_in_order) = (Vec::new(), true);
        for solution in all {
            if solution.iter().all(Scalar::is_constant) {
                let is_real = solution.iter().try_fold(true, |all, a| Ok::<_, Error>(all && a.is_real(ctl)?))?;
                kept.extend(is_real.then_some(solution));
            } else {
                kept.extend(self.real_part_of(solution, assumed, notes, ctl)?);
                is_in_order = false;
            }
        }
        if is_in_order { Ok(kept) } else { self.tidied(kept, ctl).and_then(|kept| self.off_poles(kept, notes, ctl)) }
    }

    fn real_part_of(
        &self,
        solution: Solution,
        assumed: &Conditions,
        notes: &mut Notes,
        ctl: &Control,
    ) -> Result<Vec<Solution>> {
        let mut known = assumed.clone();
        known.insert_letters(Property::Real, solution.iter().flat_map(Scalar::symbols));
        let known = Assumptions(known);
        let (mut imaginary, mut bounds) = (Vec::new(), Vec::new());
        for value in &solution {
            let atoms = if let Scalar::Closed(form) = value { Atom::all_symbols(form) } else { Default::default() };
            let radicands = Vec::from_iter(
                atoms.into_iter().filter_map(|x| Atom::of(x)?.radicand()).map(|own| Closed.scalar(own.clone())),
            );
            let mut doubtful = Vec::new();
            for radicand in radicands.iter().filter(|own| !own.is_constant()) {
                let signs = known.signs(radicand, ctl)?;
                doubtful.extend(signs.may_be_negative().then_some((radicand, signs)));
            }
            let (radicand, signs) = match doubtful[..] {
                [] => {
                    imaginary.push(value.imag(ctl)?);
                    continue;
                }
                [only] if radicands.len() == 1 => only,
                _ => return Err(signs::needed(&doubtful[0].0.brief())),
            };
            // The value is u + v·√r. It is real where r ≥ 0 if u and v are real, and where r ≤ 0 if v is imaginary.
            let (u, v) = split(value, radicand, ctl)?;
            let is_plain = u.imag(ctl)?.is_zero() && v.is_constant();
            let (bound, signs) = match () {
                () if is_plain && v.is_real(ctl)? => (radicand.clone(), signs),
                () if is_plain && v.real(ctl)?.is_zero() => (radicand.neg(), signs.negated()),
                () => return Err(signs::needed(&radicand.brief())),
            };
            let is_free = is_family(std::slice::from_ref(&bound), &self.unknowns);
            match signs {
                Signs::NEGATIVE => return Ok(Vec::new()),
                _ if !signs.may_be_negative() => {}
                _ if is_free && bound.symbols().len() == 1 && signs.may_be_positive() => bounds.push(bound),
                _ if is_free => {
                    return Err(Error::new(format!(
                        "cannot write the real solutions, which need {} ≥ 0",
                        bound.brief()
                    )));
                }
                _ => return Err(signs::needed(&bound.brief())),
            }
        }
        imaginary.retain(|part| !part.is_zero());
        if let Some(part) = imaginary.iter().find(|part| !is_family(std::slice::from_ref(part), &self.unknowns)) {
            return if known.signs(part, ctl)?.may_be_zero() {
                notes.assume(std::slice::from_ref(part), ctl).map(|()| Vec::new())
            } else {
                Ok(Vec::new())
            };
        }
        if imaginary.is_empty() {
            bounds.into_iter().for_each(|bound| notes.conditions.insert(Property::NotNegative, bound));
            return Ok(vec![solution]);
        }
        // The imaginary parts are further equations for the free unknowns.
        let gaps =
            self.unknowns.iter().zip(&solution).map(|(&x, value)| Scalar::indeterminate(x).sub(&value.real(ctl)?, ctl));
        let equations = gaps.chain(imaginary.into_iter().map(Ok)).collect::<Result<Vec<_>>>()?;
        let Some(smaller) = PolynomialSystem::new(&equations, &[], self.unknowns.clone(), ctl)? else {
            return Err(Error::new("cannot write the real solutions of these equations"));
        };
        let all = smaller.solve(notes, ctl)?;
        smaller.real_ones(all, assumed, notes, ctl)
    }
}

/// u and v in u + v·√r.
fn split(value: &Scalar, radicand: &Scalar, ctl: &Control) -> Result<(Scalar, Scalar)> {
    let form = Closed.embed(value, ctl)?;
    let is_root = |x| Atom::of(x).and_then(Atom::radicand).is_some_and(|own| Closed.scalar(own.clone()) == *radicand);
    let parts = form.numerator().collect(is_root);
    let part = |has_root: bool| {
        let top =
            parts.iter().find(|(power, _)| power.is_one() != has_root).map(|(_, own)| own.clone()).unwrap_or_default();
        Closed.scalar(top.into()).div(&Closed.scalar(form.denominator().clone().into()), ctl)
    };
    Ok((part(false)?, part(true)?))
}
