//! A point, a line, a plane, all of space or nothing: an affine set, known exactly by its equations and by its points.

use crate::base::{Control, Result};
use crate::linear::{self, General, Notes};
use crate::plot::check_real;
use crate::scalar::{AnyMatrix, Scalar};

/// The entries of a vector.
pub type Exact = Vec<Scalar>;

#[derive(Clone)]
pub struct Locus {
    /// Each is a normal n and a level c, for n·x = c. There is at least one, if only 0 = 0.
    equations: Vec<(Exact, Scalar)>,
    /// `None` if the set is empty.
    pub point: Option<Exact>,
    /// Independent.
    pub directions: Vec<Exact>,
}

pub fn dot(u: &[Scalar], v: &[Scalar], ctl: &Control) -> Result<Scalar> {
    u.iter().zip(v).try_fold(Scalar::integer(0), |sum, (a, b)| sum.add(&a.mul(b, ctl)?, ctl))
}

pub fn times(t: &Scalar, v: &[Scalar], ctl: &Control) -> Result<Exact> {
    v.iter().map(|a| a.mul(t, ctl)).collect()
}

pub fn minus(u: &[Scalar], v: &[Scalar], ctl: &Control) -> Result<Exact> {
    u.iter().zip(v).map(|(a, b)| a.sub(b, ctl)).collect()
}

pub fn is_zero(v: &[Scalar]) -> bool {
    v.iter().all(Scalar::is_zero)
}

/// Whether each of these vectors is perpendicular to each of those.
pub fn are_orthogonal(these: &[Exact], those: &[Exact], ctl: &Control) -> Result<bool> {
    for (u, v) in these.iter().flat_map(|u| those.iter().map(move |v| (u, v))) {
        if dot(u, v, ctl)?.sign(ctl)?.is_ne() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn columns(a: &AnyMatrix) -> Vec<Exact> {
    (0..a.cols()).map(|j| (0..a.rows()).map(|i| a.entry(i, j)).collect()).collect()
}

/// The multiple of a vector that a book would write: it starts with a positive entry, and has no fractions.
fn tidied(vector: &[Scalar], ctl: &Control) -> Result<Exact> {
    let Some(first) = vector.iter().find(|a| !a.is_zero()) else { return Ok(vector.to_vec()) };
    let monic = times(&first.inverse(ctl)?, vector, ctl)?;
    (0..vector.len()).try_fold(monic, |v, i| {
        let denominator = v[i].denominator();
        if denominator.as_integer().is_some() { times(&denominator, &v, ctl) } else { Ok(v) }
    })
}

impl Locus {
    /// The solutions of one or more equations, from the point that `solve` gives.
    pub fn solving(equations: Vec<(Exact, Scalar)>, ctl: &Control) -> Result<Locus> {
        let (normals, levels): (Vec<Exact>, Exact) = equations.iter().cloned().unzip();
        let entries = normals.concat();
        entries.iter().chain(&levels).try_for_each(|a| check_real(a, ctl))?;
        let a = AnyMatrix::from_scalars(normals.len(), normals[0].len(), &entries, ctl)?;
        let b = AnyMatrix::from_scalars(levels.len(), 1, &levels, ctl)?;
        Ok(match linear::solve(&a, &b, &mut Notes::default(), ctl)? {
            Some(General { particular, kernel }) => {
                let directions = columns(&kernel).iter().map(|v| tidied(v, ctl)).collect::<Result<_>>()?;
                Locus { equations, point: Some(particular.scalars().collect()), directions }
            }
            None => Locus { equations, point: None, directions: Vec::new() },
        })
    }

    /// A point plus the span of the columns of a matrix. Its normals are the nullspace of their transpose.
    pub fn through(point: Exact, spanning: &AnyMatrix, ctl: &Control) -> Result<Locus> {
        point.iter().cloned().chain(spanning.scalars()).try_for_each(|a| check_real(&a, ctl))?;
        let (zero, notes) = (vec![Scalar::integer(0); point.len()], &mut Notes::default());
        let mut equations = vec![(zero, Scalar::integer(0))];
        for normal in columns(&linear::nullspace(&spanning.transpose(), notes, ctl)?) {
            let normal = tidied(&normal, ctl)?;
            let level = dot(&normal, &point, ctl)?;
            equations.push((normal, level));
        }
        let directions = columns(&linear::basic::subspaces::colspace(spanning, notes, ctl)?);
        Ok(Locus { equations, point: Some(point), directions })
    }

    /// What one or more sets share.
    pub fn shared(all: &[&Locus], ctl: &Control) -> Result<Locus> {
        Locus::solving(all.iter().flat_map(|locus| locus.equations.clone()).collect(), ctl)
    }

    /// The dimension of the space that it lies in.
    pub fn ambient(&self) -> usize {
        self.equations[0].0.len()
    }

    /// `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.point.as_ref().map(|_| self.directions.len())
    }

    /// Whether it is neither empty nor everything.
    pub fn is_proper(&self) -> bool {
        self.dimension().is_some_and(|dimension| dimension < self.ambient())
    }

    /// They span all that is perpendicular to it.
    pub fn normals(&self) -> Vec<Exact> {
        self.equations.iter().map(|(normal, _)| normal.clone()).collect()
    }

    /// The first equation that names an unknown. It alone defines a line in the plane, or a plane in space.
    pub fn equation(&self) -> &(Exact, Scalar) {
        self.equations.iter().find(|(normal, _)| !is_zero(normal)).unwrap_or(&self.equations[0])
    }

    pub fn contains(&self, v: &[Scalar], ctl: &Control) -> Result<bool> {
        for (normal, level) in &self.equations {
            if dot(normal, v, ctl)?.compare(level, ctl)?.is_ne() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the directions of one of the two are all directions of the other.
    pub fn is_parallel_to(&self, other: &Locus, ctl: &Control) -> Result<bool> {
        Ok(are_orthogonal(&self.directions, &other.normals(), ctl)?
            || are_orthogonal(&other.directions, &self.normals(), ctl)?)
    }

    /// Two planes are perpendicular if their normals are, and a line is so to all that its direction is.
    pub fn is_perpendicular_to(&self, other: &Locus, ctl: &Control) -> Result<bool> {
        Ok(are_orthogonal(&self.directions, &other.directions, ctl)?
            || are_orthogonal(&self.normals(), &other.normals(), ctl)?)
    }
}
