//! The working of a linear map, from the images of a basis.

use super::Listed;
use super::questions::{conclude, express, pick_basis, relations};
use super::vectors::Letters;
use crate::base::{Error, Result};
use crate::explain::{Formula, Page, say};
use crate::linear::spaces::Family;
use crate::ring::Symbol;
use crate::scalar::Scalar;

/// A map, by the images of some vectors.
pub struct Mapped<'a> {
    pub name: &'a str,
    pub domain: &'a Family,
    pub images: &'a Family,
}

impl Mapped<'_> {
    fn letter(&self) -> &'static str {
        Symbol::quoted(self.name).name()
    }

    /// Names the vectors, and writes their images.
    fn apply(&self, page: &mut Page) -> Result<[Listed; 2]> {
        let domain = Listed::new(Letters::V, self.domain, &[self.images]);
        domain.define(page)?;
        say!(page, "Apply ", Formula::name(self.letter()), " to each.");
        let names = domain.names.iter().map(|name| name.clone().under(self.letter())).collect();
        let images = Listed { family: self.images.clone(), names };
        images.define(page).map(|()| [domain, images])
    }

    pub fn matrix(&self, page: &mut Page, target: &Family) -> Result<()> {
        say!(page, "The columns of the matrix are the coordinates of the images of the basis.");
        let [domain, images] = self.apply(page)?;
        let mut basis = Listed { family: target.clone(), ..domain };
        if target.entries != self.domain.entries {
            say!(page, "The basis of the target is:");
            basis = Listed::new(Letters::W, target, &[self.domain, self.images]);
            basis.define(page)?;
        }
        if express(page, &basis, &images)? {
            say!(page, "The weights of each image are a column of the result.");
        }
        Ok(())
    }

    pub fn kernel(&self, page: &mut Page) -> Result<()> {
        say!(page, "The kernel is found from the images of these vectors:");
        let [domain, images] = self.apply(page)?;
        say!(page, "A combination of the vectors lies in the kernel if the same combination of their images is zero.");
        let a = images.translate(page)?;
        let weights = relations(page, &a)?.kernel;
        conclude(page, &domain, &weights, "the kernel")
    }

    pub fn image(&self, page: &mut Page) -> Result<()> {
        say!(page, "The image is spanned by the images of these vectors:");
        let [_, images] = self.apply(page)?;
        pick_basis(page, &images, "the image").map(drop)
    }

    /// For a map that is linear. Its vectors are general ones u and v, then u + v and `factor`·u.
    pub fn linearity(&self, page: &mut Page, factor: Scalar) -> Result<()> {
        let (ctl, letter) = (page.ctl, self.letter());
        let drawn = |family: &Family| family.vectors(ctl).map(|all| Vec::from_iter(all.into_iter().map(Formula::from)));
        let (vectors, images) = (drawn(self.domain)?, drawn(self.images)?);
        let both = [&self.domain.entries, &self.images.entries];
        let [u, v] =
            [["u", "f", "U"], ["v", "g", "V"]].map(|letters| Formula::name(Formula::free_letter(&letters, &both)));
        let (c, sum) = (Formula::from(factor), |a: &Formula, b: &Formula| a.clone().plus(b.clone()));
        let applied = |v: &Formula| v.clone().under(letter);
        say!(page, "A map is linear if it keeps sums and multiples. Take any vectors");
        page.equations([vec![u.clone(), vectors[0].clone()], vec![v.clone(), vectors[1].clone()]]);
        say!(page, "Their sum is kept:");
        page.equation([applied(&sum(&u, &v)), applied(&vectors[2]), images[2].clone()]);
        page.equation([sum(&applied(&u), &applied(&v)), sum(&images[0], &images[1]), images[2].clone()]);
        say!(page, "So is the multiple by any scalar ", c.clone(), ":");
        page.equation([applied(&c.clone().times(u.clone())), applied(&vectors[3]), images[3].clone()]);
        page.equation([c.clone().times(applied(&u)), c.times(images[0].clone()), images[3].clone()]);
        say!(page, "So ", Formula::name(letter), " is linear.");
        Ok(())
    }

    /// The domain is a combination and then its vectors, and the last of the images is the combination of the others.
    pub fn witness(&self, page: &mut Page, factor: Option<&Scalar>) -> Result<()> {
        let (ctl, letter) = (page.ctl, self.letter());
        let applied = |j: usize| Ok::<_, Error>(Formula::from(self.domain.vector(j, ctl)?).under(letter));
        let image = |j: usize| self.images.vector(j, ctl).map(Formula::from);
        let (rule, combination) = match factor {
            Some(c) if c.is_zero() => ("takes zero to zero", None),
            Some(c) => ("keeps multiples", Some(Formula::from(c.clone()).times(applied(1)?))),
            None => ("keeps sums", Some(Formula::sum([(false, applied(1)?), (false, applied(2)?)]))),
        };
        say!(page, format!("A linear map {rule}. But:"));
        let expected = image(self.domain.count())?;
        page.equations([vec![applied(0)?, image(0)?]].into_iter().chain(combination.map(|sum| vec![sum, expected])));
        say!(page, "So ", Formula::name(letter), " is not linear.");
        Ok(())
    }
}
