//! Orthonormal eigenvectors, and singular values.

use super::eigen::{Eigenspace, all_eigenvalues, as_root, assembled, by_families, eigenspace, kernel};
use crate::algebraic::conjugates::{self, Conjugation};
use crate::algebraic::{Generator, NUMBERS};
use crate::base::{Control, Error, Result, parallel};
use crate::linear::forms::quadratic::check_mirrored;
use crate::linear::spaces::orthogonal::{Residual, residuals};
use crate::ring::Powers;
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

/// With more rows, the singular values of a symmetric matrix are not found through AᵀA.
const MOST_SQUARED_ROWS: usize = 6;

/// The orthonormal vectors that belong to one eigenvalue of a Hermitian matrix.
#[derive(Default)]
struct Axes {
    /// Eigenvectors v, a column each.
    right: Vec<AnyMatrix>,
    /// For an eigenvalue σ² > 0 of AᴴA: σ, and each A·v/σ.
    sigma: Option<Scalar>,
    left: Vec<AnyMatrix>,
    /// The square roots that the columns hold, if the same formulas serve the conjugates of the eigenvalue.
    square_roots: Option<Vec<&'static Generator>>,
}

impl Axes {
    /// For the independent columns of `basis`, in the eigenspace of `value`. With an A, that is one of AᴴA.
    fn new(basis: &AnyMatrix, value: &Scalar, a: Option<&AnyMatrix>, ctl: &Control) -> Result<Axes> {
        let a = a.filter(|_| !value.is_zero());
        let sigma = a.map(|_| value.sqrt(ctl)).transpose()?;
        let mut axes = Axes { sigma, square_roots: Some(Vec::new()), ..Axes::default() };
        for Residual { vector, square } in residuals(basis, None, ctl)? {
            let scale = square.reciprocal_sqrt(ctl)?;
            let factors = Vec::from_iter([&scale].into_iter().chain(&axes.sigma));
            let image = a.map(|a| over_value(&a.mul(&vector, ctl)?, value, ctl)).transpose()?;
            let held = Vec::from_iter([&vector].into_iter().chain(&image).flat_map(AnyMatrix::generators));
            let has_letters = vector.ring().has_indeterminates() || a.is_some_and(|a| a.ring().has_indeterminates());
            let square_roots = if has_letters { None } else { independent_roots(value, &factors, &held, ctl)? };
            let times = |v: &AnyMatrix, c: &Scalar| match square_roots {
                Some(_) => v.scale_formally(c, ctl),
                None => v.scale(c, ctl),
            };
            axes.right.push(times(&vector, &scale)?);
            if let Some((image, sigma)) = image.zip(axes.sigma.as_ref()) {
                // 1/σ = σ/σ², and σ² lies in the smaller field.
                axes.left.push(times(&times(&image, &scale)?, sigma)?);
            }
            axes.square_roots = axes.square_roots.zip(square_roots).map(|(earlier, own)| [earlier, own].concat());
        }
        Ok(axes)
    }

    /// The radicands are squares of lengths at every conjugate, and so stay positive.
    fn conjugated(&self, conjugation: Conjugation, ctl: &Control) -> Result<Option<Axes>> {
        let Some(square_roots) = &self.square_roots else { return Ok(None) };
        let conjugation = conjugation.with_square_roots(square_roots);
        let columns =
            |all: &[AnyMatrix]| all.iter().map(|v| v.conjugated(&conjugation, ctl)).collect::<Result<Vec<_>>>();
        let number = |c: &Scalar| Ok(NUMBERS.scalar(conjugation.image(&NUMBERS.embed(c, ctl)?)));
        let sigma = self.sigma.as_ref().map(number).transpose()?;
        let is_long = self.left.first().is_some_and(|u| u.rows() > 2 * MOST_SQUARED_ROWS);
        let (right, left) = parallel::join(is_long, || columns(&self.right), || columns(&self.left));
        Ok(Some(Axes { right: right?, sigma, left: left?, square_roots: None }))
    }
}

fn over_value(v: &AnyMatrix, value: &Scalar, ctl: &Control) -> Result<AnyMatrix> {
    match as_root(value).filter(|&root| v.generators() == [root]) {
        Some(root) => Ok(v.over(&NUMBERS, ctl)?.map(&NUMBERS, ctl, |a| conjugates::over_root(a, root, ctl))?.into()),
        None => v.scale(&value.inverse(ctl)?, ctl),
    }
}

/// The square roots of which these factors are rational multiples, if they are independent over the field of `value`
/// and the `held` generators.
fn independent_roots(
    value: &Scalar,
    factors: &[&Scalar],
    held: &[&'static Generator],
    ctl: &Control,
) -> Result<Option<Vec<&'static Generator>>> {
    let Some(root) = as_root(value).filter(|root| conjugates::lie_beside(root, held)) else { return Ok(None) };
    let square_root = |factor: &&Scalar| match factor {
        Scalar::Algebraic(number, _) => conjugates::square_root_in(number, root),
        _ => None,
    };
    let Some(all) = Option::<Vec<_>>::from_iter(factors.iter().map(square_root)) else { return Ok(None) };
    Ok(conjugates::are_independent(&all, &[held, &[root]].concat(), ctl)?.then_some(all))
}

/// Each eigenvalue of the Hermitian h, with its axes. With an A, h is AᴴA.
fn all_axes(h: &AnyMatrix, a: Option<&AnyMatrix>, what: &str, ctl: &Control) -> Result<Vec<(Scalar, Axes)>> {
    axes_of(h, a, all_eigenvalues(h, what, ctl)?, ctl)
}

/// The same, where the eigenvalues are known.
fn axes_of(h: &AnyMatrix, a: Option<&AnyMatrix>, values: Powers<Scalar>, ctl: &Control) -> Result<Vec<(Scalar, Axes)>> {
    let work = &mut |value: &Scalar, _| Axes::new(&eigenspace(h, value, ctl)?, value, a, ctl);
    let axes = by_families(a.unwrap_or(h), &values, ctl, work, &|axes, conjugation| axes.conjugated(conjugation, ctl))?;
    Ok(values.into_iter().map(|(value, _)| value).zip(axes).collect())
}

/// Q and D, with A = Q·D·Qᴴ.
pub fn spectral(a: &AnyMatrix, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    check_mirrored(a, &a.hermitian(ctl)?, "spectral", "diagonalize(A) and svd(A) take other matrices", ctl)?;
    let mut spaces = Vec::new();
    for (value, Axes { right, .. }) in all_axes(a, None, "spectral", ctl)? {
        spaces.extend(right.into_iter().map(|basis| Eigenspace { value: value.clone(), multiplicity: 1, basis }));
    }
    assembled(a, spaces, ctl)
}

/// The smaller of AᴴA and AAᴴ.
pub fn gram(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<AnyMatrix> {
    if a.ring().has_indeterminates() && !a.scalars().all(|entry| entry.is_constant()) {
        return Err(Error::new(format!(
            "{what} needs a matrix of numbers: it takes square roots, and puts them in order"
        ))
        .hint("give the indeterminates values with subs"));
    }
    let adjoint = a.hermitian(ctl)?;
    if a.rows() < a.cols() { a.mul(&adjoint, ctl) } else { adjoint.mul(a, ctl) }?.lowered(ctl)
}

/// The singular values of a real symmetric matrix are the sizes of its eigenvalues, which spares a search for square
/// roots that lie in their own fields. This gives each size, falling, with the place of its eigenvalue among these
/// rising ones. `None` if two are equal, since AᴴA then has other eigenvectors than A.
fn sizes(values: &[(Scalar, u32)], ctl: &Control) -> Result<Option<Vec<(Scalar, usize)>>> {
    let (mut rest, mut all) = (0..values.len(), Vec::new());
    while !rest.is_empty() {
        let (below, above) = (values[rest.start].0.neg(), &values[rest.end - 1].0);
        let order = below.compare(above, ctl)?;
        if order.is_eq() && rest.len() > 1 {
            return Ok(None);
        }
        let place = if order.is_gt() { rest.next() } else { rest.next_back() };
        all.extend(place.map(|place| (if order.is_gt() { below } else { above.clone() }, place)));
    }
    Ok(Some(all))
}

fn is_large_and_symmetric(a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    Ok(a.rows() > MOST_SQUARED_ROWS
        && a.rows() == a.cols()
        && a.is_rational()
        && a.first_difference(&a.transpose(), ctl)?.is_none())
}

/// `svd` of a real symmetric matrix whose eigenvalues are the roots of one irreducible polynomial. Each u = A·v/σ is v or
/// −v. An eigenvector is a column of an adjoint, whose sign turns with each larger eigenvalue. So v takes the sign that
/// it has as an eigenvector of AᴴA, and both ways give one answer.
fn symmetric_svd(a: &AnyMatrix, ctl: &Control) -> Result<Option<[AnyMatrix; 3]>> {
    let (n, values) = (a.rows(), all_eigenvalues(a, "svd", ctl)?);
    if as_root(&values[0].0).is_none_or(|root| root.degree() as usize != n) {
        return Ok(None);
    }
    let Some(sizes) = sizes(&values, ctl)? else { return Ok(None) };
    let (all, mut left, mut right) = (axes_of(a, None, values, ctl)?, Vec::new(), Vec::new());
    let turned =
        |v: &AnyMatrix, turn: bool| if turn { v.scale_formally(&Scalar::integer(-1), ctl) } else { Ok(v.clone()) };
    for (larger, (size, place)) in sizes.iter().enumerate() {
        let (value, axes) = &all[*place];
        let v = turned(&axes.right[0], larger % 2 != (n - 1 - place) % 2)?;
        left.push(turned(&v, size != value)?);
        right.push(v);
    }
    let sizes = Vec::from_iter(sizes.into_iter().map(|(size, _)| size));
    Ok(Some([
        a.beside(&left, ctl)?,
        AnyMatrix::diagonal_of(&sizes, a.shape(), &a.ring(), ctl)?,
        a.beside(&right, ctl)?,
    ]))
}

/// Falling.
pub fn singular_values(a: &AnyMatrix, ctl: &Control) -> Result<Vec<Scalar>> {
    if is_large_and_symmetric(a, ctl)? {
        let values = all_eigenvalues(a, "singular_values", ctl)?;
        if let Some(sizes) = sizes(&values, ctl)? {
            return Ok(sizes.into_iter().flat_map(|(size, place)| vec![size; values[place].1 as usize]).collect());
        }
    }
    let mut values = Vec::new();
    for (square, times) in all_eigenvalues(&gram(a, "singular_values", ctl)?, "singular_values", ctl)?.iter().rev() {
        values.extend(vec![square.sqrt(ctl)?; *times as usize]);
    }
    Ok(values)
}

/// U, S and V, with A = U·S·Vᴴ. Each eigenvector v of AᴴA, for σ² > 0, gives u = A·v/σ, and the null space of Aᴴ
/// completes U. A wide matrix goes by its conjugate transpose, whose AᴴA is smaller.
pub fn svd(a: &AnyMatrix, ctl: &Control) -> Result<[AnyMatrix; 3]> {
    if a.rows() < a.cols() {
        let [v, s, u] = svd(&a.hermitian(ctl)?, ctl)?;
        return Ok([u, s.transpose(), v]);
    }
    if is_large_and_symmetric(a, ctl)?
        && let Some(factors) = symmetric_svd(a, ctl)?
    {
        return Ok(factors);
    }
    let (gram, mut left, mut right, mut values) = (gram(a, "svd", ctl)?, Vec::new(), Vec::new(), Vec::new());
    for (_, axes) in all_axes(&gram, Some(a), "svd", ctl)?.into_iter().rev() {
        values.extend(axes.sigma.into_iter().flat_map(|sigma| vec![sigma; axes.left.len()]));
        left.extend(axes.left);
        right.extend(axes.right);
    }
    left.extend(Axes::new(&kernel(&a.hermitian(ctl)?, ctl)?, &Scalar::integer(0), None, ctl)?.right);
    Ok([a.beside(&left, ctl)?, AnyMatrix::diagonal_of(&values, a.shape(), &a.ring(), ctl)?, gram.beside(&right, ctl)?])
}
