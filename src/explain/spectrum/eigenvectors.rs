//! The working of eigenvectors, and of the diagonal and Jordan forms that they give.

use super::eigenvalues::{self, shifted};
use crate::base::{Result, words};
use crate::explain::basic::elimination::reduce;
use crate::explain::basic::reduction::Goal;
use crate::explain::basic::systems::{Solved, Unknowns};
use crate::explain::spaces::vectors::{Letters, Named, Names};
use crate::explain::{Binary, Formula, Page, Phrase, listed, phrases, say};
use crate::linear::spectrum::eigen::{self, Eigenspace};
use crate::linear::spectrum::jordan::{self, Chains};
use crate::ring::{Powers, Symbol};
use crate::scalar::{AnyMatrix, Scalar};

/// Reduces `a`, and says what a·x = 0 asks of the unknowns.
fn conditions(page: &mut Page, a: &AnyMatrix, unknowns: &Unknowns) -> Result<Solved> {
    let done = reduce(page, a, a.cols(), Goal::Reduced)?;
    let solved = Solved::of(page, &done, a.cols())?;
    match solved.free.len() {
        0 => {}
        free if free == a.cols() => say!(page, "Every unknown is free."),
        _ => {
            say!(page, "Here ", unknowns.are_free(&solved.free), ", and");
            solved.each_unknown(page, unknowns);
        }
    }
    Ok(solved)
}

/// Solves `name`·x = 0, where `a` goes by `name`, after the start of a sentence. `wanted` are the eigenvectors to
/// arrive at, each a multiple of the usual solution. Without them, the denominators of those are cleared.
pub fn null_vectors(
    page: &mut Page,
    start: Vec<Phrase>,
    (name, a): (Formula, &AnyMatrix),
    wanted: Option<&AnyMatrix>,
    names: &mut Names,
) -> Result<Vec<Named>> {
    let letter = Formula::unknown_letter(&[a]);
    let (unknowns, zero) = (Unknowns::lettered(letter, a.cols()), Formula::integer(0));
    say!(page, start, "solve ", name.times(Formula::name(letter)).equals(zero), ".");
    let solved = conditions(page, a, &unknowns)?;
    let vector =
        |k: usize| wanted.map_or_else(|| solved.kernel[k].primitive(page.ctl), |basis| basis.column(k, page.ctl));
    let vectors = (0..solved.free.len()).map(vector).collect::<Result<Vec<_>>>()?;
    let choice = |(&j, v): (&usize, &AnyMatrix)| unknowns.each[j].clone().equals(v.entry(j, 0).into());
    let choices = listed(solved.free.iter().zip(&vectors).map(choice));
    match vectors.len() {
        0 => say!(page, "Every column has a pivot, so 0 is the only solution."),
        1 => say!(page, "Taking ", choices, " gives", wanted.map(|_| " the eigenvector")),
        _ => say!(
            page,
            "Taking ",
            choices,
            " in turn, with every other free unknown 0, gives",
            wanted.map(|_| " the eigenvectors")
        ),
    }
    let named = Vec::from_iter(vectors.into_iter().map(|v| names.next(v)));
    page.equations(named.iter().map(Named::definition));
    Ok(named)
}

/// The eigenspaces of one matrix, worked out one after another.
pub struct Spaces<'a> {
    name: Formula,
    a: &'a AnyMatrix,
    pub names: Names,
    /// The irrational eigenvalues of a rational matrix that were worked in full, with their minimal polynomials.
    worked: Vec<(Scalar, Scalar)>,
}

impl<'a> Spaces<'a> {
    pub fn new(name: Formula, a: &'a AnyMatrix, letters: Letters) -> Self {
        Spaces { name, a, names: Names::new(letters, &[a]), worked: Vec::new() }
    }

    /// An eigenvalue worked before that has the same minimal polynomial. Putting one for the other is an isomorphism
    /// of their fields that leaves a rational matrix as it is, so it carries the whole working over.
    fn conjugate(&mut self, page: &Page, value: &Scalar) -> Result<Option<Scalar>> {
        if value.as_rational().is_some() || self.a.scalars().any(|entry| entry.as_rational().is_none()) {
            return Ok(None);
        }
        let minimal = value.minpoly(Symbol::t(), page.ctl)?;
        let earlier = self.worked.iter().find(|(_, other)| *other == minimal).map(|(earlier, _)| earlier.clone());
        self.worked.push((value.clone(), minimal));
        Ok(earlier)
    }

    pub fn work(&mut self, page: &mut Page, value: &Scalar, basis: &AnyMatrix) -> Result<Vec<Named>> {
        let start = phrases!["For the eigenvalue ", value.clone(), ", "];
        let Some(earlier) = self.conjugate(page, value)? else {
            let system = (shifted(&self.name, value), &eigen::shifted(self.a, value, page.ctl)?);
            return null_vectors(page, start, system, Some(basis), &mut self.names);
        };
        say!(
            page,
            start,
            "put it in place of its conjugate ",
            earlier,
            " in the working above. The matrix is rational, so each step still holds, and that gives"
        );
        let named = self.names.columns(basis, page.ctl)?;
        page.equations(named.iter().map(Named::definition));
        Ok(named)
    }
}

pub fn spaces_of(page: &Page, a: &AnyMatrix, values: Powers<Scalar>) -> Result<Vec<Eigenspace>> {
    eigen::eigenspaces(a, values, page.ctl)
}

pub fn eigenspace(page: &mut Page, a: &AnyMatrix, value: &Scalar) -> Result<()> {
    let (ctl, name) = (page.ctl, Formula::name("A"));
    let (basis, matrix) = (eigen::eigenspace(a, value, ctl)?, eigen::shifted(a, value, ctl)?);
    page.define("A", a);
    let start = phrases!["For the eigenspace of ", value.clone(), ", "];
    let names = &mut Names::new(Letters::V, &[&matrix]);
    match null_vectors(page, start, (shifted(&name, value), &matrix), Some(&basis), names)?.len() {
        0 => say!(page, "So ", value.clone(), " is not an eigenvalue, and its eigenspace is {0}."),
        1 => say!(page, "That vector is a basis of the eigenspace."),
        _ => say!(page, "Those vectors are a basis of the eigenspace."),
    }
    Ok(())
}

pub fn eigenvectors(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let Some(roots) = eigenvalues::of_a(page, a)? else { return Ok(()) };
    let mut spaces = Spaces::new(Formula::name("A"), a, Letters::V);
    for Eigenspace { value, basis, .. } in spaces_of(page, a, roots.found)? {
        spaces.work(page, &value, &basis)?;
    }
    Ok(())
}

/// The eigenvalues, if the field holds them all.
pub fn all_eigenvalues(page: &mut Page, a: &AnyMatrix) -> Result<Option<Powers<Scalar>>> {
    Ok(eigenvalues::of_a(page, a)?.filter(|roots| roots.rest.is_none()).map(|roots| roots.found))
}

/// A = P·form·P⁻¹.
fn similarity(form: &'static str) -> Formula {
    let p = Formula::name("P");
    Formula::name("A").equals(Formula::Product(vec![p.clone(), Formula::name(form), p.power(-1)]))
}

pub fn diagonalize(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let Some(values) = all_eigenvalues(page, a)? else { return Ok(()) };
    let (mut spaces, all) = (Spaces::new(Formula::name("A"), a, Letters::V), spaces_of(page, a, values)?);
    if let Some(Eigenspace { value, multiplicity, basis }) =
        all.iter().find(|space| space.basis.cols() < space.multiplicity)
    {
        spaces.work(page, value, basis)?;
        let vectors = words::count(basis.cols(), "independent eigenvector");
        let lack = format!(" has multiplicity {multiplicity}, but only {vectors}.");
        say!(
            page,
            "The eigenvalue ",
            value.clone(),
            lack,
            " So no basis is made of eigenvectors, and $A is not diagonalizable."
        );
        return Ok(());
    }
    all.iter().try_for_each(|space| spaces.work(page, &space.value, &space.basis).map(drop))?;
    say!(
        page,
        "The eigenvectors are the columns of $P, and their eigenvalues, in the same order, are the diagonal of $D. Then ",
        similarity("D"),
        "."
    );
    Ok(())
}

/// Finds the lengths of the chains of an eigenvalue that lacks eigenvectors, and then the chains.
fn chains(
    page: &mut Page,
    a: &AnyMatrix,
    Chains { value, vectors, lengths }: &Chains,
    names: &mut Names,
) -> Result<()> {
    let (ctl, n, zero) = (page.ctl, Formula::name("N"), || Formula::integer(0));
    let (step, letter) = (eigen::shifted(a, value, ctl)?, Formula::unknown_letter(&[a]));
    let (longest, multiplicity) = (lengths.first().copied().unwrap_or(0), vectors.cols());
    say!(page, "For the eigenvalue ", value.clone(), ", put");
    page.equation([n.clone(), shifted(&Formula::name("A"), value), Formula::matrix(&step)]);
    let (mut power, mut dimensions) = (step.clone(), Vec::new());
    for k in 1..=longest {
        let raised = n.clone().power(k as i64);
        let short = dimensions
            .last()
            .map(|found| format!("That null space has dimension {found}, short of the multiplicity {multiplicity}. "));
        if power.is_zero() {
            say!(page, short, "Next, ", raised.equals(zero()), ", so its null space is everything.");
            dimensions.push(a.cols());
        } else {
            say!(page, short, "Solve ", raised.times(Formula::name(letter)).equals(zero()), ".");
            dimensions.push(conditions(page, &power, &Unknowns::lettered(letter, a.cols()))?.free.len());
        }
        power = power.mul(&step, ctl)?;
    }
    let (powers, sizes) = (listed((1..=longest).map(|k| n.clone().power(k as i64))), words::list(lengths, "and"));
    let count = if lengths.len() == 1 { "is one chain, of length" } else { "are chains of lengths" };
    say!(
        page,
        "The null spaces of ",
        powers,
        format!(" have dimensions {}. ", words::list(&dimensions, "and")),
        format!("What each power adds is the number of chains that are at least that long, so there {count} {sizes}.")
    );
    let (all, mut start) = (names.columns(vectors, page.ctl)?, 0);
    for &length in lengths {
        let chain = &all[start..start + length];
        let end = &chain[length - 1];
        let image =
            |k: usize| if k == 0 { end.name.clone() } else { n.clone().power(k as i64).times(end.name.clone()) };
        let condition = match start {
            0 => phrases![" but ", image(length - 1).with(Binary::Unequal, zero())],
            _ => phrases![" and ", image(length - 1), " is independent of the vectors so far"],
        };
        let then = if length > 1 { ", and multiply by $N:" } else { ":" };
        say!(page, "Choose ", end.name.clone(), " so that ", image(length).equals(zero()), condition, then);
        let earlier =
            |pair: &[Named]| vec![pair[0].name.clone(), n.clone().times(pair[1].name.clone()), pair[0].drawn()];
        page.equations([end.definition()].into_iter().chain(chain.windows(2).rev().map(earlier)));
        start += length;
    }
    Ok(())
}

pub fn jordan(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    if all_eigenvalues(page, a)?.is_none() {
        return Ok(());
    }
    let (mut spaces, all) = (Spaces::new(Formula::name("A"), a, Letters::V), jordan::chains(a, "jordan", page.ctl)?);
    let is_plain = |found: &Chains| found.lengths.iter().all(|&length| length == 1);
    for found in &all {
        match is_plain(found) {
            true => spaces.work(page, &found.value, &found.vectors).map(drop)?,
            false => chains(page, a, found, &mut spaces.names)?,
        }
    }
    let form = match all.iter().all(is_plain) {
        true => "They are all eigenvectors, so $J is diagonal.",
        false => "Each chain gives $J a block of its length, with the eigenvalue on the diagonal and ones above it.",
    };
    say!(
        page,
        format!("These vectors, in the order of their numbers, are the columns of $P. {form} Then "),
        similarity("J"),
        "."
    );
    Ok(())
}

pub fn rotation_scaling(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let ctl = page.ctl;
    if all_eigenvalues(page, a)?.is_none() {
        return Ok(());
    }
    let mut spaces = Spaces::new(Formula::name("A"), a, Letters::V);
    let all = jordan::chains(a, "rotation_scaling", ctl)?;
    for found @ Chains { value, vectors, lengths } in &all {
        let (re, minus_b) = (value.real(ctl)?, value.imag(ctl)?);
        if !minus_b.is_zero() && minus_b.sign(ctl)?.is_gt() {
            continue;
        }
        match lengths.iter().all(|&length| length == 1) {
            true => spaces.work(page, value, vectors).map(drop)?,
            false => chains(page, a, found, &mut spaces.names)?,
        }
        if minus_b.is_zero() {
            continue;
        }
        say!(page, "The real and the imaginary part of each such vector are two columns of $P:");
        for v in vectors.each_column(ctl)? {
            let parts = [v.map(ctl, |z| z.real(ctl))?, v.map(ctl, |z| z.imag(ctl))?];
            page.equation([Formula::matrix(&v.beside(&parts, ctl)?)]);
        }
        let [name_a, name_b] =
            [("a", &re), ("b", &minus_b.neg())].map(|(name, part)| Formula::name(name).equals(part.clone().into()));
        let written = Formula::name("a").minus(Formula::name("b").times(Scalar::im().into()));
        say!(
            page,
            "The eigenvalue is ",
            written,
            " with ",
            name_a,
            " and ",
            name_b,
            ", so on those columns $A acts as the block"
        );
        let block = [re.clone(), minus_b.clone(), minus_b.neg(), re];
        page.equation([Formula::matrix(&AnyMatrix::from_scalars(2, 2, &block, ctl)?)]);
    }
    let has_real = all.iter().any(|found| found.value.is_real(ctl).is_ok_and(|is_real| is_real));
    let real = has_real.then_some("The vectors of a real eigenvalue are columns as they are. ");
    say!(page, real, "Then ", similarity("C"), ".");
    Ok(())
}
