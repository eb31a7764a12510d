//! Eigenvalues, eigenspaces and diagonalization.

use crate::algebraic::conjugates::{self, Conjugation};
use crate::algebraic::{Generator, Kind};
use crate::base::{Control, Error, Result, prose, words};
use crate::closed::Atom;
use crate::linear::polynomials;
use crate::linear::polynomials::roots::{self, Roots};
use crate::linear::{Notes, charpoly, check_field, conditions, nullspace, rank};
use crate::ring::{Dense, Powers, Residues, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Scalars};

/// An eigenvalue with a basis of its eigenvectors, as columns.
#[derive(Clone)]
pub struct Eigenspace {
    pub value: Scalar,
    pub multiplicity: usize,
    pub basis: AnyMatrix,
}

/// An indeterminate that A does not hold, for its characteristic polynomial.
pub fn unused_indeterminate(a: &AnyMatrix) -> Symbol {
    let held = a.taken_symbols();
    let names = ["t", "x", "s", "z", "lambda"].map(String::from).into_iter().chain((0u64..).map(|k| format!("t_{k}")));
    names.filter_map(|name| Symbol::named(&name)).find(|x| !held.contains(x)).unwrap_or_else(Symbol::t)
}

pub fn eigenvalues(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<Roots> {
    check_field(&a.ring(), what, ctl)?;
    let t = unused_indeterminate(a);
    let diagonal = Vec::from_iter((0..a.rows()).map(|i| a.entry(i, i)));
    if diagonal.iter().any(|entry| entry.ring().has_indeterminates()) && a.is_triangular() {
        return roots::among(&diagonal, ctl);
    }
    roots::roots(&charpoly(a, t, ctl)?, t, &diagonal, what, ctl)
}

/// The same, where all of them are needed.
pub fn all_eigenvalues(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<Powers<Scalar>> {
    let Roots { found, rest } = eigenvalues(a, what, ctl)?;
    let Some(rest) = rest else { return check_readable(&found, what).map(|()| found) };
    let error = Error::new(roots::outside("eigenvalue", &rest));
    let (AnyRing::Residues(Residues(p)), Some(t)) = (a.ring(), rest.symbols().pop_first()) else { return Err(error) };
    let factor = crate::linear::polynomials::factoring::factored(&rest, ctl)?.top.remove(0).0.lift(ctl)?;
    let z = factor.substitute(t, &Scalar::indeterminate(Symbol::quoted("z")), ctl)?.brief();
    Err(error.hint(prose!("{what} needs them all; a larger field has more of them, as in ", ["A mod ({p}, {z})"])))
}

/// Refuses eigenvalues with a long square root of cosines or exponentials. Each entry that is built on one fills pages.
pub fn check_readable(values: &[(Scalar, u32)], what: &str) -> Result<()> {
    const MOST_TERMS: usize = 40;
    for (value, _) in values {
        let Scalar::Closed(form) = value else { continue };
        let radicands =
            Atom::within(form).into_iter().filter(|atom| !atom.letters.is_empty()).filter_map(Atom::radicand);
        let waves = radicands.filter(|own| Atom::within(own).iter().any(|atom| atom.exponential().is_some()));
        if waves.map(|own| value.terms() + own.numerator().len()).any(|terms| terms > MOST_TERMS) {
            let cause = format!("the answer of {what} would be too long to read");
            return Err(Error::limit(
                cause,
                format_args!("{MOST_TERMS} exponentials in an eigenvalue with a square root"),
            )
            .hint(prose!(
                "give some letters values with subs; ",
                ["eigenvalues(A)"],
                " and ",
                ["eigenspace(A, 1)"],
                " work as it is"
            )));
        }
    }
    Ok(())
}

/// A − c·I.
pub fn shifted(a: &AnyMatrix, c: &Scalar, ctl: &Control) -> Result<AnyMatrix> {
    a.sub(&AnyMatrix::scalar(c, a.rows(), ctl)?, ctl)
}

/// The root that `value` is, if it needs `root` to be written.
pub fn as_root(value: &Scalar) -> Option<&'static Generator> {
    let Scalar::Algebraic(number, _) = value else { return None };
    Generator::bare(number).filter(|generator| matches!(generator.kind, Kind::Root(..)))
}

/// A nonzero column of adj(c·I − A), for an eigenvalue c. There is one exactly when the eigenspace is a line, and
/// it needs no division: with χ(t) = Σ χ_k·t^k, the column is Σ w_k·c^k, where w_(k−1) = A·w_k + χ_k·e.
fn adjoint_column(a: &AnyMatrix, c: &Scalar, ctl: &Control) -> Result<Option<AnyMatrix>> {
    let n = a.rows();
    let t = Symbol::t();
    let ring = Scalars(a.ring());
    let chi = polynomials::dense(&charpoly(a, t, ctl)?, t, ctl)?.unwrap_or_default();
    if !Dense(ring.clone()).evaluate(&chi, c, ctl)?.is_zero() {
        return Ok(None);
    }
    let mut powers = vec![Scalar::integer(1)];
    for k in 1..n {
        powers.push(powers[k - 1].mul(c, ctl)?);
    }
    powers.reverse();
    let powers = AnyMatrix::column_of(&powers, &ring.0, ctl)?;
    for j in (0..n).rev() {
        let mut w = vec![AnyMatrix::build(&AnyRing::INTEGERS, n, 1, ctl, |i, _| Scalar::integer(u8::from(i == j)))?];
        for coefficient in chi[1..n].iter().rev() {
            w.push(a.mul(&w[w.len() - 1], ctl)?.add(&w[0].scale(coefficient, ctl)?, ctl)?);
        }
        let column = a.beside(&w, ctl)?.mul(&powers, ctl)?;
        if !column.is_zero() {
            return Ok(Some(column));
        }
    }
    Ok(None)
}

/// A basis of the null space, with each vector's denominators cleared.
pub fn kernel(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    let columns = nullspace(a, &mut Notes::default(), ctl)?.each_column(ctl)?;
    a.transpose().beside(&columns.iter().map(|column| column.primitive(ctl)).collect::<Result<Vec<_>>>()?, ctl)
}

/// A basis for general values of any letters. It has no columns unless c is an eigenvalue.
pub fn eigenspace(a: &AnyMatrix, c: &Scalar, ctl: &Control) -> Result<AnyMatrix> {
    check_field(&a.ring().join(&c.ring())?, "eigenspace", ctl)?;
    let is_root = as_root(c).is_some() && !a.ring().has_indeterminates();
    match is_root.then(|| adjoint_column(a, c, ctl)).transpose()?.flatten() {
        Some(column) => column.primitive(ctl),
        None => kernel(&shifted(a, c, ctl)?, ctl),
    }
}

/// Whether a map that leaves A as it is takes this eigenvalue to each other one that is a root of its polynomial. So it
/// is if that polynomial stays irreducible over A's field, or if its factor there has all the eigenvalues.
fn moves_freely(a: &AnyMatrix, root: &Generator, ctl: &Control) -> Result<bool> {
    if a.is_rational() {
        return Ok(true);
    }
    if !matches!(a, AnyMatrix::Algebraic(_)) || a.ring().has_indeterminates() || a.has_roots() {
        return Ok(false);
    }
    let degree = conjugates::degree_over(root, &a.generators(), ctl)?;
    Ok(degree == root.degree() as usize || degree == a.cols())
}

/// `work` for each eigenvalue of A or of AᴴA. It is done once for each family of conjugates, wherever `carry` can take
/// its result to another root.
pub fn by_families<T>(
    a: &AnyMatrix,
    values: &[(Scalar, u32)],
    ctl: &Control,
    work: &mut dyn FnMut(&Scalar, usize) -> Result<T>,
    carry: &dyn Fn(&T, Conjugation) -> Result<Option<T>>,
) -> Result<Vec<T>> {
    let roots = Vec::from_iter(values.iter().map(|(value, _)| as_root(value)));
    let (mut done, task) = (Vec::<T>::new(), ctl.task(values.len()));
    for ((value, multiplicity), root) in values.iter().zip(&roots) {
        task.advance(1)?;
        let sibling = roots.iter().zip(&done).find_map(|(other, result)| {
            let (from, to) = other.zip(*root).filter(|(from, to)| from.is_sibling_of(to))?;
            Some((from, to, result))
        });
        let carried = match sibling {
            Some((from, to, result)) if moves_freely(a, from, ctl)? => carry(result, Conjugation::new(from, to))?,
            Some(_) | None => None,
        };
        done.push(match carried {
            Some(result) => result,
            None => work(value, *multiplicity as usize)?,
        });
    }
    Ok(done)
}

/// `by_families` for a matrix that is written in the eigenvalue alone, and something that all its conjugates share.
pub fn for_each_root<T: Clone>(
    a: &AnyMatrix,
    values: &[(Scalar, u32)],
    ctl: &Control,
    mut work: impl FnMut(&Scalar, usize) -> Result<(AnyMatrix, T)>,
) -> Result<Vec<(AnyMatrix, T)>> {
    let carry = |(matrix, shared): &(AnyMatrix, T), conjugation: Conjugation| {
        Ok(Some((matrix.conjugated(&conjugation, ctl)?, shared.clone())))
    };
    by_families(a, values, ctl, &mut work, &carry)
}

/// For general values of any letters.
pub fn eigenspaces(a: &AnyMatrix, values: Powers<Scalar>, ctl: &Control) -> Result<Vec<Eigenspace>> {
    let bases = for_each_root(a, &values, ctl, |value, _| Ok((eigenspace(a, value, ctl)?, ())))?;
    let mut spaces = Vec::new();
    for ((value, times), (basis, ())) in values.into_iter().zip(bases) {
        spaces.push(Eigenspace { value, multiplicity: times as usize, basis });
    }
    Ok(spaces)
}

/// Assumes what it takes for `basis` to stay one of the eigenspace of c: no further eigenvector, and no dependence.
pub fn assume_eigenspace(a: &AnyMatrix, c: &Scalar, basis: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<()> {
    let shifted = shifted(a, c, ctl)?;
    if shifted.ring().has_indeterminates() {
        rank(&shifted, "eigenspace", notes, ctl)?;
        assume_independent(&shifted, basis, notes, ctl)?;
    }
    Ok(())
}

/// Assumes what it takes for these to stay the eigenspaces of A, each with its multiplicity.
pub fn assume_eigenspaces(a: &AnyMatrix, spaces: &[Eigenspace], notes: &mut Notes, ctl: &Control) -> Result<()> {
    if !a.ring().has_indeterminates() {
        return Ok(());
    }
    for (k, space) in spaces.iter().enumerate() {
        let gaps = spaces[..k].iter().map(|other| space.value.sub(&other.value, ctl));
        notes.assume_for(a, &gaps.collect::<Result<Vec<_>>>()?, ctl)?;
    }
    for Eigenspace { value, multiplicity, basis } in spaces {
        // An eigenspace cannot outgrow its multiplicity.
        match basis.cols() == *multiplicity {
            true => assume_independent(a, basis, notes, ctl)?,
            false => assume_eigenspace(a, value, basis, notes, ctl)?,
        }
    }
    Ok(())
}

/// Assumes what it takes for the columns found for A to stay independent.
pub fn assume_independent(a: &AnyMatrix, columns: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<()> {
    if !columns.ring().has_indeterminates() {
        return Ok(());
    }
    if columns.cols() == 1 {
        // One entry that cannot vanish is enough.
        for entry in columns.scalars().filter(|entry| !entry.is_zero()) {
            if conditions::factors(&[entry], ctl)?.iter().all(|factor| notes.assumed().contains(factor)) {
                return Ok(());
            }
        }
    }
    let mut inner = Notes::default();
    rank(columns, "rank", &mut inner, ctl)?;
    notes.assume_for(a, &inner.assumed(), ctl)
}

/// The bases side by side, and the diagonal matrix of their eigenvalues.
pub fn assembled(a: &AnyMatrix, spaces: Vec<Eigenspace>, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    let values = Vec::from_iter(spaces.iter().flat_map(|space| vec![space.value.clone(); space.multiplicity]));
    let bases = Vec::from_iter(spaces.into_iter().map(|space| space.basis));
    Ok([a.beside(&bases, ctl)?, AnyMatrix::diagonal_of(&values, a.shape(), &a.ring(), ctl)?])
}

/// P and D, with A·P = P·D.
pub fn diagonalize(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    let spaces = eigenspaces(a, all_eigenvalues(a, "diagonalize", ctl)?, ctl)?;
    if let Some(Eigenspace { value, multiplicity, basis }) =
        spaces.iter().find(|space| space.basis.cols() < space.multiplicity)
    {
        assume_eigenspace(a, value, basis, notes, ctl)?;
        let vectors = words::count(basis.cols(), "independent eigenvector");
        return Err(Error::absent(format!(
            "the matrix is not diagonalizable: the eigenvalue {} has multiplicity {multiplicity}, but only {vectors}",
            value.brief()
        ))
        .hint(prose!(["jordan(A)"], " gives the form that is nearest to diagonal")));
    }
    let [p, d] = assembled(a, spaces, ctl)?;
    assume_independent(a, &p, notes, ctl)?;
    Ok([p, d])
}
