//! A described set in a space of finite dimension. As far as its conditions allow, it is read as a union of flats.

use std::collections::BTreeSet;

use super::Context;
use super::conditions::{all_hold, are_zero, coefficients, differences};
use super::elements::{Element, is_real, letters};
use crate::base::{Control, Error, Result, prose, unless_refused, words};
use crate::eval::call::{Binder, Scoped};
use crate::eval::spaces::general::{general_weights, in_general, own_weights};
use crate::linear::basic::equations::System;
use crate::linear::forms::signature::signature;
use crate::linear::spaces::{Affine, Family, Shape, Space, Variables};
use crate::linear::varieties::{PolynomialSystem, is_family};
use crate::linear::{self, Conditions, General, conditions, polynomials};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, Substitution};
use crate::syntax::{Expr, Kind, Relation};
use crate::value::{DescribedSet, Value, sets};

/// A condition that would cut the set into more flats is not used.
const MOST_FLATS: usize = 64;

/// Alternatives, each a list of what is linear in the weights and must be zero.
type Union = Vec<Vec<Scalar>>;

pub struct VectorSet<'s> {
    set: &'s DescribedSet,
    pub element: Element,
    /// The letters for all of whose values a condition must hold.
    variables: Variables,
    /// Weights of the subspaces that a condition says something lies in.
    hidden: Vec<Symbol>,
    /// The weights of each member solve one of these.
    pub union: Union,
    /// And the converse holds.
    pub is_exact: bool,
    /// The other polynomials that they make zero.
    curved: Vec<Scalar>,
}

/// All that lies in both.
fn meet(left: &Union, right: &Union) -> Option<Union> {
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| [&a[..], b].concat()));
    (left.len() * right.len() <= MOST_FLATS).then(|| pairs.collect())
}

impl<'s> VectorSet<'s> {
    pub fn new(c: &mut Context, set: &'s DescribedSet, element: Element) -> Result<VectorSet<'s>> {
        let variables = variables(set, &element)?;
        let (hidden, curved) = Default::default();
        let mut own = VectorSet { set, element, variables, hidden, union: vec![Vec::new()], is_exact: true, curved };
        for condition in set.builder.conditions.iter().flat_map(Expr::conjuncts) {
            match own.flats_of(c, condition, true)?.and_then(|flats| meet(&own.union, &flats)) {
                Some(both) => own.union = both,
                None => own.is_exact = false,
            }
        }
        if !own.is_exact {
            own.check_has_meaning(c)?;
        }
        Ok(own)
    }

    /// A condition that is refused at each point that is tried holds some slip.
    fn check_has_meaning(&self, c: &mut Context) -> Result<()> {
        for condition in &self.set.builder.conditions {
            let mut at = |value: fn(usize) -> usize| {
                let point =
                    self.element.weights.iter().enumerate().map(|(k, &x)| (x, Scalar::integer(value(k)))).collect();
                c.aside(|c| self.at(c, &point, |c| all_hold(c, std::slice::from_ref(condition), &self.variables))).0
            };
            if unless_refused(at(|k| k * k + 1))?.is_none() && !self.has_parameters() {
                at(|_| 0)?;
            }
        }
        Ok(())
    }

    fn has_parameters(&self) -> bool {
        self.set
            .captured
            .iter()
            .flat_map(|(_, value)| value.symbols())
            .any(|x| !x.is_pi() && !self.variables.contains(&x))
    }

    /// What `work` gives with the names of the set at these weights.
    fn at<'c, T>(
        &self,
        c: &mut Context<'c>,
        point: &Substitution,
        work: impl FnOnce(&mut Context<'c>) -> Result<T>,
    ) -> Result<T> {
        let there = |(name, value): &(String, Value)| Ok((name.clone(), value.map(c.ctl, |a| a.at(point, c.ctl))?));
        let names = self.element.names.iter().map(there).collect::<Result<_>>()?;
        c.with(Binder::Assignment, self.set.captured.clone(), |c| c.with(self.element.binder, names, work))
    }

    pub fn unknowns(&self) -> Vec<Symbol> {
        [&self.element.weights[..], &self.hidden].concat()
    }

    /// The flats in which a condition holds, if that is all that it says. One that `must_hold` is kept if it is curved.
    fn flats_of(&mut self, c: &mut Context, condition: &Expr, must_hold: bool) -> Result<Option<Union>> {
        if let Some(operands) = condition.as_operation("or") {
            let each = operands.iter().map(|own| self.flats_of(c, own, false)).collect::<Result<Option<Vec<_>>>>()?;
            return Ok(each.map(|all| all.concat()));
        }
        if let Some(operands) = condition.as_operation("and") {
            let each = operands.iter().map(|own| self.flats_of(c, own, false)).collect::<Result<Option<Vec<_>>>>()?;
            return Ok(each.and_then(|all| all.iter().try_fold(vec![Vec::new()], |both, next| meet(&both, next))));
        }
        let (weights, mut hidden) = (BTreeSet::from_iter(self.unknowns()), Vec::new());
        let general = |c: &mut Context| {
            self.at(c, &Substitution::new(), |c| match (&condition.kind, condition.as_operation("in")) {
                (Kind::Compare { left, right, relation: Relation::Equal }, _) => differences(c, (left, right)),
                (_, Some([vector, space])) => offset(c, vector, space, &mut hidden),
                _ => Ok(None),
            })
        };
        let Some(gaps) = unless_refused(in_general(c, "this", weights, general))?.flatten() else { return Ok(None) };
        self.hidden.extend(hidden);
        let mut union = Some(vec![Vec::new()]);
        for gap in coefficients(c, &gaps, &self.variables)? {
            self.check_is_real(&gap, c.ctl).map_err(|error| error.at(condition.span))?;
            let flats = self.zeros_of(&gap, c.ctl)?;
            self.curved.extend((flats.is_none() && must_hold).then_some(gap));
            union = union.zip(flats).and_then(|(union, flats)| meet(&union, &flats));
        }
        Ok(union)
    }

    fn check_is_real(&self, gap: &Scalar, ctl: &Control) -> Result<()> {
        match (gap.ring().moduli(), self.element.vector.entries.ring().moduli()) {
            (Some(_), None) => Err(Error::new("this may be a set of integers, or of residues")
                .hint(prose!("for residues, put the modulus after the set: ", ["{{[x, y] : x + y = 0}} mod 2"]))),
            (None, None) if !gap.conj(ctl)?.equals(gap, ctl)? => Err(Error::new(
                "this is a set of real vectors, and its condition is not real",
            )
            .hint(prose!("for complex vectors, use ", ["nullspace(A)"], " or ", ["solve(…)"]))),
            _ => Ok(()),
        }
    }

    fn is_linear(&self, p: &Scalar, ctl: &Control) -> Result<bool> {
        let unknowns = self.unknowns();
        Ok(p.collect(&|x| unknowns.contains(&x), ctl)?
            .is_some_and(|terms| terms.iter().all(|(power, _)| power.degree() <= 1)))
    }

    /// The real zeros of a product of linear factors and semidefinite forms. Such a form is zero only where it is level.
    fn zeros_of(&self, p: &Scalar, ctl: &Control) -> Result<Option<Union>> {
        if self.is_linear(p, ctl)? {
            return Ok(Some(vec![vec![p.clone()]]));
        }
        let unknowns = self.unknowns();
        if p.ring().moduli().is_some()
            || matches!(p, Scalar::Closed(_))
            || p.symbols().iter().any(|x| !unknowns.contains(x))
        {
            return Ok(None);
        }
        let mut union = Vec::new();
        for factor in conditions::factors(std::slice::from_ref(p), ctl)? {
            if self.is_linear(&factor, ctl)? {
                union.push(vec![factor]);
                continue;
            }
            if !factor.collect(&|_| true, ctl)?.is_some_and(|terms| terms.iter().all(|(power, _)| power.degree() == 2))
            {
                return Ok(None);
            }
            let slopes = unknowns.iter().map(|&x| factor.derivative(x, ctl)).collect::<Result<Vec<_>>>()?;
            let hessian = System::new(&slopes, &[], unknowns.clone(), ctl)?.a;
            let (signs, _) = signature(&hessian, &Conditions::default(), ctl)?;
            if signs.positive > 0 && signs.negative > 0 {
                return Ok(None);
            }
            union.push(slopes);
        }
        Ok(Some(union))
    }

    /// The weights that make each of these zero.
    fn solved(&self, c: &mut Context, equations: &[Scalar]) -> Result<Option<General>> {
        let (ctl, count) = (c.ctl, self.element.weights.len());
        let zero = Scalar::integer(0).image(&self.element.vector.entries.ring().least(), ctl)?;
        let System { a, b, .. } = System::new(&[equations, &[zero]].concat(), &[], self.unknowns(), ctl)?;
        let Some(General { particular, kernel }) = linear::solve(&a, &b, c.notes(), ctl)? else { return Ok(None) };
        Ok(Some(General { particular: particular.top_rows(count, ctl)?, kernel: kernel.top_rows(count, ctl)? }))
    }

    /// The weights in each of its flats.
    pub fn flats(&self, c: &mut Context) -> Result<Vec<General>> {
        self.union.iter().filter_map(|equations| self.solved(c, equations).transpose()).collect()
    }

    pub fn point(&self, weights: &AnyMatrix) -> Substitution {
        self.element.weights.iter().copied().zip(weights.scalars()).collect()
    }

    pub fn member_at(&self, point: &Substitution, ctl: &Control) -> Result<Family> {
        Ok(self.element.vector.with_entries(self.element.vector.entries.at(point, ctl)?.lowered(ctl)?))
    }

    /// All the values of its element, if that is linear in the weights. It has a direction for each of those, in order.
    pub fn hull(&self, ctl: &Control) -> Result<Option<Affine>> {
        let sorted = BTreeSet::from_iter(self.element.weights.iter().copied());
        let Some(Affine { point, directions }) = Affine::swept_by(&self.element.vector, &sorted, ctl)? else {
            return Ok(None);
        };
        let places = Vec::from_iter(self.element.weights.iter().map(|x| sorted.range(..x).count()));
        Ok(Some(Affine { point, directions: directions.chosen(&places, ctl)? }))
    }

    pub fn as_flat(&self, c: &mut Context) -> Result<Option<Value>> {
        let ctl = c.ctl;
        let Some(hull) = self.hull(ctl)?.filter(|_| self.is_exact) else { return Ok(None) };
        let image = |General { particular, kernel }: General| {
            let point = hull.entries_at(&particular, ctl)?.lowered(ctl)?;
            Ok(Affine { point: hull.point.with_entries(point), directions: hull.directions.combined(&kernel, ctl)? })
        };
        let flats = self.flats(c)?.into_iter().map(image).collect::<Result<Vec<_>>>()?;
        for (k, flat) in flats.iter().enumerate() {
            let mut others = flats.iter().enumerate().filter(|&(other, _)| other != k);
            if !others.try_fold(true, |all, (_, other)| Ok::<_, Error>(all && flat.holds(other, c.notes(), ctl)?))? {
                continue;
            }
            if flat.point.entries.is_zero() || flat.reaches(&flat.point, c.notes(), ctl)? {
                return Ok(Some(Space::new(flat.directions.clone(), "a set", ctl)?.into()));
            }
            let directions = flat.directions.generators("a set", c.notes(), ctl)?;
            return sets::in_parameters(Affine { directions, ..flat.clone() }, &|name| c.host.is_assigned(name), ctl)
                .map(Some);
        }
        Ok(None)
    }

    pub fn holds_at(&self, c: &mut Context, point: &Substitution) -> Result<bool> {
        self.at(c, point, |c| all_hold(c, &self.set.builder.conditions, &self.variables))
    }

    pub fn contains(&self, c: &mut Context, v: &Family) -> Result<bool> {
        let (ctl, own) = (c.ctl, &self.element.vector);
        if own.entries.ring().moduli().is_none() && !is_real(&v.entries, ctl)? {
            return Ok(false);
        }
        let gaps = coefficients(c, &own.entries.sub(&v.entries, ctl)?.listed(ctl)?, &own.variables)?;
        let undecided = || Error::new("cannot decide whether the formula of this set gives this vector");
        let mut linear = Vec::new();
        for gap in &gaps {
            linear.extend(self.is_linear(gap, ctl)?.then(|| gap.clone()));
        }
        match self.solved(c, &linear)? {
            None => Ok(false),
            Some(General { particular, kernel }) if kernel.is_zero() => {
                let point = self.point(&particular);
                let left = gaps.iter().map(|gap| gap.at(&point, ctl)).collect::<Result<Vec<_>>>()?;
                Ok(are_zero(c, &left, &Variables::new())? && self.holds_at(c, &point)?)
            }
            Some(_) if linear.len() < gaps.len() => {
                let weights = &self.element.weights;
                let system = PolynomialSystem::new(&gaps, &[], weights.clone(), ctl)?
                    .filter(|own| own.ring().moduli().is_none())
                    .ok_or_else(undecided)?;
                let all = system.solve(c.notes(), ctl)?;
                for solution in system.real_ones(all, &Conditions::default(), c.notes(), ctl)? {
                    if is_family(&solution, weights) && !self.set.builder.conditions.is_empty() {
                        return Err(undecided());
                    }
                    if self.holds_at(c, &system.point(&solution))? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Some(_) if self.is_exact => self
                .union
                .iter()
                .try_fold(false, |any, own| Ok(any || self.solved(c, &[&gaps[..], own].concat())?.is_some())),
            Some(General { particular, .. }) => {
                self.holds_at(c, &self.point(&particular))?.then_some(true).ok_or_else(undecided)
            }
        }
    }

    /// The same point, with one weight changed so that the first curved equation holds, if that is linear in some weight.
    pub fn moved_onto_curve(&self, point: &Substitution, ctl: &Control) -> Result<Option<Substitution>> {
        let Some(p) = self.curved.first() else { return Ok(None) };
        for &x in self.element.weights.iter().rev() {
            let mut others = point.clone();
            others.remove(&x);
            if let Some([constant, slope]) = polynomials::dense(&p.at(&others, ctl)?, x, ctl)?.as_deref() {
                others.insert(x, constant.neg().div(slope, ctl)?);
                return Ok(Some(others));
            }
        }
        Ok(None)
    }

    /// A general vector of something that holds it, in the weights from `first` on. What must be positive is an
    /// exponential.
    pub fn cover(&self, c: &mut Context, first: usize) -> Result<(Family, Vec<Symbol>)> {
        let (ctl, flats) = (c.ctl, self.flats(c)?);
        let only = <[General; 1]>::try_from(flats).ok().filter(|_| self.union.iter().any(|own| !own.is_empty()));
        let count = only.as_ref().map_or(self.element.weights.len(), |[flat]| flat.kernel.cols());
        let weights = general_weights(c, first, count, ctl)?;
        let mut point = match &only {
            Some([flat]) => self.point(&flat.kernel.mul(&weights, ctl)?.add(&flat.particular, ctl)?),
            None => self.point(&weights),
        };
        for condition in self.set.builder.conditions.iter().flat_map(Expr::conjuncts).filter(|_| only.is_none()) {
            let (large, small) = match &condition.kind {
                Kind::Compare { left, right, relation: Relation::Greater } => (left, right),
                Kind::Compare { left, right, relation: Relation::Less } => (right, left),
                _ => continue,
            };
            let gap = c.aside(|c| self.at(c, &Substitution::new(), |c| differences(c, (large, small)))).0;
            if let Some([gap]) = unless_refused(gap)?.flatten().as_deref()
                && let Some(weight) = gap
                    .as_indeterminate()
                    .and_then(|x| point.get_mut(&x))
                    .filter(|own| own.as_indeterminate().is_some())
            {
                *weight = weight.through(crate::closed::functions::exp, ctl)?;
            }
        }
        Ok((self.member_at(&point, ctl)?, letters(&weights)))
    }
}

/// The way to a vector from a general one of a flat, whose weights are added to `hidden`.
fn offset(c: &mut Context, vector: &Expr, space: &Expr, hidden: &mut Vec<Symbol>) -> Result<Option<Vec<Scalar>>> {
    let ctl = c.ctl;
    let Some(flat) = sets::affine(&c.host.meant(space, None)?, ctl)? else { return Ok(None) };
    let v = sets::as_vector(&c.host.eval(vector, None)?, &flat.point.variables, ctl)?;
    let Some(v) = v.filter(|v| sets::fit(v.shape, flat.point.shape)) else { return Ok(None) };
    let weights = own_weights(c, flat.directions.count(), ctl)?;
    hidden.extend(letters(&weights));
    let gaps = flat.entries_at(&weights, ctl)?.sub(&v.entries, ctl)?;
    coefficients(c, &gaps.listed(ctl)?, &flat.point.variables).map(Some)
}

/// In a set of functions, a condition on x or t holds for all their values. In any other such a letter is a slip.
fn variables(set: &DescribedSet, Element { vector, names, .. }: &Element) -> Result<Variables> {
    let mut all = &vector.variables | &set.builder.variables.iter().map(|name| Symbol::quoted(name)).collect();
    let letters = set.captured.iter().filter_map(|(name, value)| value.as_indeterminate().filter(|x| x.name() == name));
    let is_stray =
        |x: &Symbol| names.iter().all(|(name, _)| name != x.name()) && !set.builder.element.mentions(x.name());
    for x in letters.filter(|x| x.is_latin_unknown() || x.name() == "s").filter(is_stray) {
        if !all.contains(&x) && (vector.shape != Shape::Scalar || vector.variables.is_empty()) {
            return Err(Error::new(format!("{x} may be fixed here, or run through all numbers")).hint(prose!(
                "list it last to let it run, as in ",
                ["{{[x, y] : x = t, y = 2t, t}}"],
                "; for a fixed number take a letter such as a or k"
            )));
        }
        let is_bare = |part: &Expr| {
            !matches!(part.kind, Kind::Transpose(_))
                && part
                    .children()
                    .any(|own| own.as_name().is_some_and(|name| set.builder.element.as_name() == Some(name)))
        };
        if !all.contains(&x)
            && let Some(bare) = set.builder.conditions.iter().find_map(|own| own.find(&is_bare))
        {
            return Err(Error::new(format!(
                "the members of this set are functions of {}, and stand beside {x}",
                words::list(&vector.variables, "and")
            ))
            .hint(prose!("name their letter, as in ", ["{{p in polynomials(2, t) : diff(p, t) = 0}}"]))
            .at(bare.span));
        }
        all.insert(x);
    }
    Ok(all)
}
