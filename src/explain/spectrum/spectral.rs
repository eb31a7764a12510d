//! The working of orthonormal eigenvectors, and of the singular value decomposition.

use super::eigenvalues;
use super::eigenvectors::{Spaces, all_eigenvalues, null_vectors, spaces_of};
use crate::base::Result;
use crate::explain::spaces::orthogonal::{are_orthogonal, normalize, orthogonalize};
use crate::explain::spaces::vectors::{self, Geometry, Letters, Named, Names};
use crate::explain::{Formula, Page, Unary, phrases, say};
use crate::ring::Powers;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// An orthonormal basis of the span of independent vectors. `between` names the orthogonal ones on the way.
fn orthonormal(
    page: &mut Page,
    geometry: Geometry,
    basis: Vec<Named>,
    between: &mut Names,
    names: &mut Names,
) -> Result<Vec<Named>> {
    let basis = if basis.len() == 1 {
        say!(page, "Divide it by its length.");
        basis
    } else if are_orthogonal(&basis, page.ctl)? {
        say!(page, "They are orthogonal already. Divide each by its length.");
        basis
    } else {
        say!(page, "They are not orthogonal, so apply the Gram-Schmidt process.");
        let axes = orthogonalize(page, geometry, &basis, between)?;
        say!(page, "Divide each by its length.");
        axes.into_iter().map(|axis| axis.vector).collect()
    };
    normalize(page, geometry, &basis, names)
}

pub fn spectral(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let geometry = Geometry::of(&[a], page.ctl)?;
    let kind = if geometry.is_real { "symmetric" } else { "Hermitian" };
    say!(page, format!("$A is {kind}, so eigenvectors for different eigenvalues are orthogonal."));
    geometry.explain(page);
    let Some(values) = all_eigenvalues(page, a)? else { return Ok(()) };
    let mut spaces = Spaces::new(Formula::name("A"), a, Letters::V);
    let [mut between, mut names] = [Letters::W, Letters::Q].map(|letters| Names::new(letters, &[a]));
    for space in spaces_of(page, a, values)? {
        let basis = spaces.work(page, &space.value, &space.basis)?;
        between.used = names.used;
        orthonormal(page, geometry, basis, &mut between, &mut names)?;
    }
    let q = Formula::name("Q");
    let product = Formula::Product(vec![q.clone(), Formula::name("D"), geometry.mark(q)]);
    say!(
        page,
        "These unit vectors are the columns of $Q, and their eigenvalues, in the same order, are the diagonal of $D. Then ",
        Formula::name("A").equals(product),
        "."
    );
    Ok(())
}

/// A, or its adjoint if A is wide: the map whose product with its adjoint is the smaller.
struct TallMap {
    geometry: Geometry,
    forth: Named,
    back: Named,
    gram: Named,
    /// The eigenvalues of `gram`, rising.
    squares: Powers<Scalar>,
}

fn sigma(k: usize) -> Formula {
    Formula::indexed("σ", &[k])
}

/// Works out the singular values.
fn map_of(page: &mut Page, a: &AnyMatrix) -> Result<TallMap> {
    let (ctl, geometry, given) = (page.ctl, Geometry::of(&[a], page.ctl)?, Named::new("A", a));
    let adjoint = geometry.adjoint(&given, ctl)?;
    let (forth, back) = if a.rows() < a.cols() { (adjoint, given) } else { (given, adjoint) };
    say!(
        page,
        "The singular values are the square roots of the eigenvalues of ",
        back.name.clone().times(forth.name.clone()),
        "."
    );
    page.define("A", a);
    let mut gram = vectors::multiply(page, &back, &forth)?;
    gram.value = gram.value.lowered(ctl)?;
    let squares = eigenvalues::of(page, &gram.name, &gram.value)?.map(|roots| roots.found).unwrap_or_default();
    let falling = squares.iter().rev().flat_map(|(square, times)| vec![square; *times as usize]);
    let root = |(k, square): (usize, &Scalar)| {
        Ok(vec![sigma(k), Formula::from(square.clone()).marked(Unary::Root), square.sqrt(ctl)?.into()])
    };
    if !squares.is_empty() {
        say!(page, "From the largest down, the singular values are");
    }
    page.equations(falling.enumerate().map(root).collect::<Result<Vec<_>>>()?);
    Ok(TallMap { geometry, forth, back, gram, squares })
}

pub fn singular_values(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    map_of(page, a).map(drop)
}

pub fn svd(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let (ctl, TallMap { geometry, forth, back, gram, squares }) = (page.ctl, map_of(page, a)?);
    let mut sides = [("V", Letters::V), ("U", Letters::U)];
    if a.rows() < a.cols() {
        sides.reverse();
    }
    let [(first, mut starts), (second, mut images)] = sides.map(|(name, letters)| (name, Names::new(letters, &[a])));
    let (mut spaces, mut between) =
        (Spaces::new(gram.name.clone(), &gram.value, Letters::P), Names::new(Letters::W, &[a]));
    say!(
        page,
        format!("The columns of ${first} are orthonormal eigenvectors of "),
        gram.name.clone(),
        ", in that order."
    );
    geometry.explain(page);
    let mut stretched = Vec::new();
    for space in spaces_of(page, &gram.value, squares)?.into_iter().rev() {
        let basis = spaces.work(page, &space.value, &space.basis)?;
        between.used = starts.used;
        let units = orthonormal(page, geometry, basis, &mut between, &mut starts)?;
        let size = space.value.sqrt(ctl)?;
        stretched.extend(units.into_iter().map(|unit| (unit, size.clone())).filter(|_| !size.is_zero()));
    }
    if !stretched.is_empty() {
        say!(page, format!("Each singular value that is not 0 gives a column of ${second}."));
    }
    for (k, (v, size)) in stretched.into_iter().enumerate() {
        let image = forth.value.mul(&v.value, ctl)?;
        let u = images.next(image.scale(&size.inverse(ctl)?, ctl)?);
        let rule = forth.name.clone().times(v.name).over(sigma(k));
        page.equation([
            u.name.clone(),
            rule,
            vectors::reciprocal(&size, ctl)?.times(Formula::matrix(&image)),
            u.drawn(),
        ]);
    }
    if images.used < forth.value.rows() {
        let start =
            phrases![format!("The rest of ${second} must be orthogonal to the columns of "), forth.name, ", so "];
        let basis = null_vectors(page, start, (back.name, &back.value), None, &mut spaces.names)?;
        between.used = spaces.names.used - basis.len();
        orthonormal(page, geometry, basis, &mut between, &mut images)?;
    }
    let product = Formula::Product(vec![Formula::name("U"), Formula::name("S"), geometry.mark(Formula::name("V"))]);
    say!(
        page,
        "$S has the shape of $A, and the singular values on its diagonal. Then ",
        Formula::name("A").equals(product),
        "."
    );
    Ok(())
}

/// The quadratic form in the coordinates along its axes, where D is its diagonal matrix.
pub fn new_form(page: &mut Page, variables: &[Symbol], d: &AnyMatrix) {
    let is_free = |stem: &&str| variables.iter().chain(&d.taken_symbols()).all(|x| Symbol::split(x.name()).0 != *stem);
    let lettered =
        ["u", "v", "w"].into_iter().take(variables.len()).filter(is_free).map(String::from).collect::<Vec<_>>();
    let stem = ["y", "u", "z", "s"].into_iter().find(is_free).unwrap_or("p");
    let names = match lettered.len() == variables.len() {
        true => lettered,
        false => (1..=variables.len()).map(|k| format!("{stem}{k}")).collect(),
    };
    let letter = |x: Symbol| Formula::from(Scalar::indeterminate(x));
    let new = Vec::from_iter(names.iter().map(|name| letter(Symbol::quoted(name))));
    say!(page, "Change the variables by");
    let old = Formula::Column(variables.iter().copied().map(letter).collect());
    page.equation([old, Formula::name("Q").times(Formula::Column(new.clone()))]);
    let squares = new.into_iter().enumerate().filter(|(k, _)| !d.entry(*k, *k).is_zero());
    let form = Formula::sum(squares.map(|(k, x)| Formula::multiple(d.entry(k, k), x.power(2))));
    say!(page, "Then the form becomes ", form, ", with the eigenvalues for its coefficients.");
}
