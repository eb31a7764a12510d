//! How the figures of a picture lie to each other, decided exactly and put in words.

use std::slice::from_ref;

use super::body::{Body, Form, located};
use super::locus::{Exact, Locus, are_orthogonal, is_zero, minus};
use super::{Object, Sketch, tuple};
use crate::base::{Result, words};
use crate::plot::{KeyPart, Tint, check_real};

/// With more sets than this, the key says only what all of them share.
const MOST_PAIRED: usize = 4;

/// A figure's place among them all, and its set.
type Placed<'s> = (usize, &'s Locus);

impl<'s> Sketch<'s> {
    fn sets(&self) -> Vec<Placed<'s>> {
        self.figures.iter().enumerate().filter_map(|(k, figure)| Some((k, figure.object.locus()?))).collect()
    }

    /// Those that are not zero.
    fn vectors(&self) -> Vec<(usize, &'s Exact)> {
        let all = self.figures.iter().enumerate();
        all.filter_map(|(k, figure)| match &figure.object {
            Object::Vector(v) if !is_zero(v) => Some((k, v)),
            _ => None,
        })
        .collect()
    }

    /// Whether figure k is the same set as an earlier one.
    pub(super) fn is_repeat(&self, k: usize) -> Result<bool> {
        let Some(own) = self.figures[k].object.locus() else { return Ok(false) };
        for (_, other) in self.sets().into_iter().filter(|(j, other)| *j < k && other.dimension() == own.dimension()) {
            if Locus::shared(&[own, other], self.ctl)?.dimension() == own.dimension() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The sets that hold v, which is figure k, and the sets and earlier vectors that it is perpendicular to.
    pub(super) fn bearings(&self, k: usize, v: &Exact) -> Result<Vec<KeyPart>> {
        v.iter().try_for_each(|a| check_real(a, self.ctl))?;
        let (mut holding, mut reached, mut square) = (Vec::new(), Vec::new(), Vec::new());
        for (j, u) in self.vectors().into_iter().filter(|(j, _)| *j < k && !is_zero(v)) {
            square.extend(are_orthogonal(from_ref(u), from_ref(v), self.ctl)?.then_some(&self.names[j]));
        }
        for (j, locus) in self.sets().into_iter().filter(|(_, locus)| locus.is_proper()) {
            // Only a subspace holds the whole arrow.
            let names = if locus.contains(&minus(v, v, self.ctl)?, self.ctl)? { &mut holding } else { &mut reached };
            names.extend(locus.contains(v, self.ctl)?.then_some(&self.names[j]));
            if !is_zero(v) && !locus.directions.is_empty() {
                square.extend(are_orthogonal(from_ref(v), &locus.directions, self.ctl)?.then_some(&self.names[j]));
            }
        }
        let said = [("in", holding), ("with its tip on", reached), ("perpendicular to", square)];
        let said = said.into_iter().filter(|(_, names)| !names.is_empty());
        Ok(said.map(|(how, names)| KeyPart::Text(format!(", {how} {}", words::list(names, "and")))).collect())
    }

    /// That the sets of these names meet in `shared`.
    fn meeting(&self, names: &str, shared: &Locus) -> Result<Vec<KeyPart>> {
        Ok(match (&shared.point, shared.directions.is_empty()) {
            (None, _) => vec![KeyPart::Text(format!("{names} have no common point"))],
            (Some(point), true) => [vec![KeyPart::Text(format!("{names} meet at "))], tuple(point)].concat(),
            _ => [vec![KeyPart::Text(format!("{names} meet in "))], self.described(shared)?].concat(),
        })
    }

    /// How two sets lie, given what they share.
    fn pair(&self, [(i, a), (j, b)]: [Placed; 2], shared: &Locus) -> Result<Vec<KeyPart>> {
        let (first, second) = (&self.names[i], &self.names[j]);
        let are_extended = [a, b].iter().all(|locus| !locus.directions.is_empty());
        let words = match (shared.dimension(), [a, b].map(|locus| locus.dimension() == shared.dimension())) {
            (None, _) if !are_extended => format!("{first} and {second} have no common point"),
            (None, _) => {
                let how = if a.is_parallel_to(b, self.ctl)? { "parallel" } else { "skew" };
                format!("{first} and {second} are {how}, with no common point")
            }
            (Some(dimension), [true, true]) => {
                format!("{first} and {second} are the same {}", ["point", "line", "plane", "space"][dimension])
            }
            (_, [true, false]) => format!("{first} lies in {second}"),
            (_, [false, true]) => format!("{second} lies in {first}"),
            (_, [false, false]) => {
                let mut words = self.meeting(&format!("{first} and {second}"), shared)?;
                words.extend(a.is_perpendicular_to(b, self.ctl)?.then(|| ", at right angles".into()));
                return Ok(words);
            }
        };
        Ok(vec![KeyPart::Text(words)])
    }

    /// Draws what some sets share, unless that is nothing or one of them. It gives the tint for the key.
    fn show(&mut self, shared: &Locus, among: &[&Locus], tint: Tint) -> Result<Tint> {
        let is_new = among.iter().all(|locus| locus.dimension() != shared.dimension());
        let Some(form) = Form::of_locus(shared, self.ctl)?.filter(|_| is_new) else { return Ok(Tint::Grey) };
        self.bodies.push(Body::unnamed(form, tint));
        Ok(tint)
    }

    /// What each two sets share, where that is more than all share; and then what all share.
    pub(super) fn add_shared(&mut self) -> Result<()> {
        let sets = self.sets();
        let loci = Vec::from_iter(sets.iter().map(|(_, locus)| *locus));
        if sets.len() < 2 {
            return Ok(());
        }
        let common = Locus::shared(&loci, self.ctl)?;
        let words = if let [a, b] = sets[..] {
            self.pair([a, b], &common)?
        } else if sets.len() <= MOST_PAIRED {
            self.add_pairs(&sets, &common)?;
            self.meeting(&words::list(sets.iter().map(|(k, _)| &self.names[*k]), "and"), &common)?
        } else {
            self.meeting(&format!("the {} sets", sets.len()), &common)?
        };
        let tint = self.show(&common, &loci, Tint::Ink)?;
        self.key.push((tint, words));
        Ok(())
    }

    fn add_pairs(&mut self, sets: &[Placed], common: &Locus) -> Result<()> {
        let proper = Vec::from_iter(sets.iter().filter(|(_, locus)| locus.is_proper()));
        for (k, &&a) in proper.iter().enumerate() {
            for &&b in &proper[k + 1..] {
                let shared = Locus::shared(&[a.1, b.1], self.ctl)?;
                if shared.dimension() != common.dimension() || shared.point.is_none() {
                    let tint = self.show(&shared, &[a.1, b.1], Tint::Grey)?;
                    self.key.push((tint, self.pair([a, b], &shared)?));
                }
            }
        }
        Ok(())
    }

    /// p is the point of a set that is nearest to v if it lies there, and v − p is perpendicular to the set.
    pub(super) fn add_projections(&mut self) -> Result<()> {
        let (vectors, ctl) = (self.vectors(), self.ctl);
        for (k, locus) in self.sets().into_iter().filter(|(_, locus)| !locus.directions.is_empty()) {
            for &(j, p) in &vectors {
                if !locus.contains(p, ctl)? {
                    continue;
                }
                for &(i, v) in &vectors {
                    let gap = minus(v, p, ctl)?;
                    if !is_zero(&gap) && are_orthogonal(&[gap], &locus.directions, ctl)? {
                        let [vector, image, set] = [i, j, k].map(|k| &self.names[k]);
                        let words = format!("{image} is the orthogonal projection of {vector} onto {set}");
                        self.key.push((Tint::Grey, vec![KeyPart::Text(words)]));
                        self.bodies.push(Body::unnamed(Form::Gap([located(v, ctl)?, located(p, ctl)?]), Tint::Grey));
                    }
                }
            }
        }
        Ok(())
    }
}
