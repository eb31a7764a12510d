//! A set of any kind, by what can be asked of it: its small members, a general one, and whether it holds a vector.

use rustc_hash::FxHashSet;

use super::Context;
use super::elements::{Element, is_real, letters};
use super::functions::FunctionSet;
use super::vectors::VectorSet;
use crate::base::{Control, Error, Result};
use crate::eval::call::Scoped;
use crate::eval::spaces::general::general_weights;
use crate::linear::spaces::{Affine, Family, Shape};
use crate::ring::Symbol;
use crate::scalar::spelling::{self, WHOLE};
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::{DescribedSet, Value, sets};

/// So many points of each flat are tried, and so many members kept.
const MOST_POINTS: usize = 600;
const MOST_MEMBERS: usize = 60;
/// The points of a set mod n that are gone through one by one.
const MOST_ENUMERATED: usize = 1 << 14;

pub enum Members<'s> {
    Flat(Affine),
    Vectors(VectorSet<'s>),
    Functions(FunctionSet<'s>),
    /// With the spelling of each, which under a modulus is its only one.
    Listed(Family, FxHashSet<String>),
}

fn spelled(v: &AnyMatrix) -> String {
    v.scalars().map(|a| spelling::spell(&a, &WHOLE) + ",").collect()
}

/// Columns of `count` small weights, the plainest first.
pub fn small_points(count: usize, ctl: &Control) -> impl Iterator<Item = Result<AnyMatrix>> {
    let single = move |value| (0..count).map(move |j| vec![(j, value)]);
    let double = move |[a, b]: [i32; 2]| (0..count).flat_map(move |j| (0..j).map(move |i| vec![(i, a), (j, b)]));
    let mut rng = fastrand::Rng::with_seed(1);
    let drawn = (0..if count > 1 { MOST_POINTS } else { 0 }).map(move |k| {
        let (least, most) = [(0, 1), (-1, 1), (0, 2), (-3, 3)][k % 4];
        Vec::from_iter((0..count).map(|j| (j, rng.i32(least..=most))))
    });
    let plain = single(1).chain(single(-1)).chain(double([1, 1])).chain(single(2)).chain(double([1, -1]));
    let rarer = double([1, 2]).chain(double([2, 1])).chain(single(-2)).chain(single(3));
    let all = std::iter::once(Vec::new()).chain(plain.chain(rarer).take(MOST_POINTS / 2)).chain(drawn);
    all.take(MOST_POINTS).map(move |set: Vec<(usize, i32)>| {
        let weight = &mut |i, _| Ok(Scalar::integer(set.iter().find(|(j, _)| *j == i).map_or(0, |(_, value)| *value)));
        AnyMatrix::collected((count, 1), ctl, weight)
    })
}

impl<'s> Members<'s> {
    /// `None` unless the value is a subspace, a solution set or a described set.
    pub fn of(c: &mut Context, value: &'s Value) -> Result<Option<Members<'s>>> {
        match value {
            Value::Set(set) => c.host.check_current(set).and_then(|()| Members::described(c, set)).map(Some),
            _ => Ok(sets::affine(value, c.ctl)?.map(Members::Flat)),
        }
    }

    pub fn described(c: &mut Context, set: &'s DescribedSet) -> Result<Members<'s>> {
        Ok(match Element::of(c, set)? {
            Some(element) => Members::Vectors(VectorSet::new(c, set, element)?),
            None => Members::Functions(FunctionSet::new(c, set)?),
        })
    }

    pub fn listed(family: Family, ctl: &Control) -> Result<Members<'s>> {
        let spellings = family.entries.each_column(ctl)?.iter().map(spelled).collect();
        Ok(Members::Listed(family, spellings))
    }

    /// A described set mod n as the list of its members, if it has few points to go through.
    pub fn enumerated(self, c: &mut Context) -> Result<Members<'s>> {
        let (Members::Vectors(set), ctl) = (&self, c.ctl) else { return Ok(self) };
        let (vector, count) = (&set.element.vector, set.element.weights.len());
        let ring = vector.entries.ring();
        let n = ring
            .modulus()
            .filter(|_| ring.bound_symbols().is_empty())
            .and_then(|n| n.to_string().parse::<usize>().ok());
        let size = |n: usize| Some((n, n.checked_pow(count as u32).filter(|&size| size <= MOST_ENUMERATED)?));
        let Some((n, size)) = n.and_then(size) else { return Ok(self) };
        let (mut columns, task) = (vec![vector.chosen(&[], ctl)?.entries], ctl.task(size));
        for number in 0..size {
            task.advance(1)?;
            let digits =
                std::iter::successors(Some(number), |rest| Some(rest / n)).map(|rest| Scalar::integer(rest % n));
            let point = set.element.weights.iter().copied().zip(digits).collect();
            if set.holds_at(c, &point)? {
                columns.push(set.member_at(&point, ctl)?.entries);
            }
        }
        Members::listed(vector.with_entries(columns[0].beside(&columns, ctl)?.lowered(ctl)?), ctl)
    }

    /// The zero of the space that it lies in.
    pub fn zero(&self, ctl: &Control) -> Result<Family> {
        match self {
            Members::Flat(Affine { point: like, .. }) | Members::Listed(like, _) => like.zero(ctl),
            Members::Vectors(set) => set.element.vector.zero(ctl),
            Members::Functions(set) => {
                let entries = AnyMatrix::scalar(&Scalar::integer(0), 1, ctl)?;
                Ok(Family { shape: Shape::Scalar, entries, variables: set.variables.clone() })
            }
        }
    }

    /// A value as a vector of that space.
    pub fn vector(&self, value: &Value, ctl: &Control) -> Result<Family> {
        let zero = self.zero(ctl)?;
        let sized = match (value, zero.shape) {
            (Value::Scalar(a), _) if a.is_zero() => return Ok(zero),
            (Value::Identity(c), Shape::Matrix(n, _)) => Value::matrix(AnyMatrix::scalar(c, n, ctl)?, ctl)?,
            _ => value.clone(),
        };
        match sets::as_vector(&sized, &zero.variables, ctl)?.filter(|v| sets::fit(v.shape, zero.shape)) {
            Some(v) => Ok(zero.with_entries(v.entries.add(&zero.entries, ctl)?)),
            None => Err(Error::new(format!(
                "each vector of this set is {}, and this is {}",
                zero.shape.description(),
                value.description()
            ))),
        }
    }

    pub fn contains(&self, c: &mut Context, v: &Family) -> Result<bool> {
        let ctl = c.ctl;
        match self {
            Members::Flat(flat)
                if v.entries.ring().moduli().is_none()
                    && !is_real(&v.entries, ctl)?
                    && is_real(&flat.directions.entries, ctl)?
                    && is_real(&flat.point.entries, ctl)? =>
            {
                Ok(false)
            }
            Members::Flat(flat) => {
                flat.reaches(&v.with_entries(v.entries.sub(&flat.point.entries, ctl)?), c.notes(), ctl)
            }
            Members::Vectors(set) => set.contains(c, v),
            Members::Functions(set) => set.contains(c, &v.entries.entry(0, 0)),
            Members::Listed(all, spellings) if all.entries.ring().moduli().is_some() => {
                Ok(spellings.contains(&spelled(&v.entries)))
            }
            Members::Listed(all, _) => {
                let is_it = |own: &AnyMatrix| own.first_difference(&v.entries, ctl).map(|place| place.is_none());
                all.entries.each_column(ctl)?.iter().try_fold(false, |any, own| Ok(any || is_it(own)?))
            }
        }
    }

    /// Some members with small entries, the plainest first. Of a list, all.
    pub fn samples(&self, c: &mut Context) -> Result<Vec<Family>> {
        let (ctl, mut found) = (c.ctl, Vec::new());
        match self {
            Members::Listed(all, _) => return (0..all.count()).map(|j| all.chosen(&[j], ctl)).collect(),
            Members::Flat(flat @ Affine { point, directions }) => {
                for weights in small_points(directions.count(), ctl).take(MOST_MEMBERS) {
                    found.push(point.with_entries(flat.entries_at(&weights?, ctl)?.lowered(ctl)?));
                }
            }
            Members::Functions(set) => {
                for f in set.candidates(c)? {
                    if surely(c, |c| set.contains(c, &f))? {
                        found.push(self.vector(&f.into(), ctl)?);
                    }
                }
            }
            Members::Vectors(set) => {
                let flats = set.flats(c)?;
                for flat in &flats {
                    let (before, share) = (found.len(), MOST_MEMBERS.div_ceil(flats.len()));
                    for (k, weights) in small_points(flat.kernel.cols(), ctl).enumerate() {
                        // Half the room is kept for points with many entries.
                        if k < MOST_POINTS / 2 && found.len() > before + share / 2 {
                            continue;
                        }
                        let point = set.point(&flat.kernel.mul(&weights?, ctl)?.add(&flat.particular, ctl)?);
                        let moved = crate::base::unless_refused(set.moved_onto_curve(&point, ctl))?.flatten();
                        for point in [Some(point), moved].into_iter().flatten() {
                            if surely(c, |c| set.holds_at(c, &point))? {
                                let member = set.member_at(&point, ctl)?;
                                found.extend((!found.contains(&member)).then_some(member));
                                break;
                            }
                        }
                        if found.len() == before + share {
                            break;
                        }
                    }
                }
            }
        }
        Ok(found)
    }

    /// A general vector of it or of a larger set, with its weights, which are numbered on from `first`.
    pub fn general(&self, c: &mut Context, first: usize) -> Result<(Family, Vec<Symbol>)> {
        let ctl = c.ctl;
        match self {
            Members::Flat(flat @ Affine { point, directions }) => {
                let weights = general_weights(c, first, directions.count(), ctl)?;
                Ok((point.with_entries(flat.entries_at(&weights, ctl)?), letters(&weights)))
            }
            Members::Vectors(set) => set.cover(c, first),
            Members::Functions(_) | Members::Listed(..) => Err(Error::new("this set has no general element")),
        }
    }
}

/// Whether a test comes out true, with nothing assumed.
fn surely(c: &mut Context, test: impl FnOnce(&mut Context) -> Result<bool>) -> Result<bool> {
    let (truth, notes) = c.aside(|c| test(c));
    Ok(crate::base::unless_refused(truth)? == Some(true) && notes.assumed().is_empty())
}
