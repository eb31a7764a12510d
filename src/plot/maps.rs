//! Plane vectors, and a 2×2 matrix as the map that it is.

use std::cmp::Ordering;

use super::{KeyPart, Mark, Outline, Picture, PlanePoint, Tint, position};
use crate::base::{Control, Result};
use crate::linear;
use crate::linear::spectrum::eigen;
use crate::scalar::{AnyMatrix, Scalar};

pub(super) fn pair(v: &[Scalar]) -> Vec<KeyPart> {
    vec!["(".into(), (&v[0]).into(), ", ".into(), (&v[1]).into(), ")".into()]
}

pub(super) fn place(v: &[Scalar], ctl: &Control) -> Result<PlanePoint> {
    Ok([position(&v[0], ctl)?, position(&v[1], ctl)?])
}

impl Picture {
    /// About the origin and these points.
    fn plane(points: &[PlanePoint]) -> Picture {
        Picture::about(&[points, &[[0.0; 2]]].concat())
    }

    fn arrow(&mut self, tip: PlanePoint, name: String, tint: Tint, v: &[Scalar]) {
        let step = 0.05 * self.size()[0].max(self.size()[1]);
        let length = tip[0].hypot(tip[1]);
        // Turned off the line of the arrow, along which an axis or a longer arrow may run.
        let angle = tip[1].atan2(tip[0]) + 0.9;
        let beyond = [tip[0] + step * angle.cos(), tip[1] + step * angle.sin()];
        self.key.push((tint, [vec![KeyPart::Text(format!("{name} = "))], pair(v)].concat()));
        let shape = if length > 0.0 { Outline::Arrow(tip) } else { Outline::Dot(tip) };
        self.marks.push(Mark { shape, tint, label: Some((name, beyond)) });
    }

    /// From edge to edge, through the origin.
    fn line(&mut self, direction: PlanePoint, tint: Tint) {
        let end = |sign: f64| {
            let direction = direction.map(|x| x * sign);
            let reach = |axis: usize| (self.window[usize::from(direction[axis] > 0.0)][axis] / direction[axis]).abs();
            direction.map(|x| x * reach(0).min(reach(1)))
        };
        self.marks.push(Mark { shape: Outline::Line([end(-1.0), end(1.0)]), tint, label: None });
    }
}

/// Each has a name and two entries.
pub fn vectors(vectors: &[(String, Vec<Scalar>)], ctl: &Control) -> Result<Picture> {
    let tips = vectors.iter().map(|(_, v)| place(v, ctl)).collect::<Result<Vec<_>>>()?;
    let mut picture = Picture::plane(&tips);
    for (k, ((name, v), tip)) in vectors.iter().zip(tips).enumerate() {
        picture.arrow(tip, name.clone(), Tint::Colour(k), v);
    }
    Ok(picture)
}

/// The unit square and its image, the columns as arrows, and the lines of real eigenvectors.
pub fn map(name: &str, a: &AnyMatrix, ctl: &Control) -> Result<Picture> {
    let columns = [0, 1].map(|j| [a.entry(0, j), a.entry(1, j)]);
    let (u, v) = (place(&columns[0], ctl)?, place(&columns[1], ctl)?);
    let square = vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    let image = vec![[0.0, 0.0], u, [u[0] + v[0], u[1] + v[1]], v];
    let mut picture = Picture::plane(&[&square[..], &image].concat());
    for (corners, tint) in [(image, Tint::Colour(2)), (square, Tint::Grey)] {
        picture.marks.push(Mark { shape: Outline::Polygon(corners), tint, label: None });
    }
    let det = linear::det(a, ctl)?;
    let meaning: Vec<KeyPart> = match det.sign(ctl)? {
        Ordering::Greater => vec![": the image of the unit square has area ".into(), (&det).into()],
        Ordering::Less => {
            vec![": the image of the unit square is turned over, and has area ".into(), (&det.neg()).into()]
        }
        Ordering::Equal => vec![": the unit square is flattened, and its image has no area".into()],
    };
    picture.key.push((Tint::Colour(2), [vec!["det = ".into(), (&det).into()], meaning].concat()));

    let (mut said, values) = (Vec::new(), eigen::eigenvalues(a, "plot", ctl)?.found);
    if values[0].0.is_real(ctl)? {
        for (k, space) in eigen::eigenspaces(a, values, ctl)?.iter().enumerate() {
            let (tint, basis) = (Tint::Colour(3 + k), Vec::from_iter(space.basis.scalars()));
            let along = if basis.len() == 2 {
                [vec![", along the line through ".into()], pair(&basis)].concat()
            } else {
                vec![", for every vector".into()]
            };
            if basis.len() == 2 {
                picture.line(place(&basis, ctl)?, tint);
            }
            said.push((tint, [vec!["eigenvalue ".into(), (&space.value).into()], along].concat()));
        }
    } else {
        said.push((Tint::Grey, vec!["no real eigenvector: every line through the origin is turned".into()]));
    }
    for (j, tip) in [u, v].into_iter().enumerate() {
        picture.arrow(tip, format!("{name}e{}", j + 1), Tint::Colour(j), &columns[j]);
    }
    picture.key.rotate_left(1);
    picture.key.extend(said);
    Ok(picture)
}
