//! The working of a function of a matrix, through its diagonal or Jordan form.

use crate::base::{Control, Result};
use crate::closed::{Closed, limit};
use crate::explain::spectrum::eigenvectors;
use crate::explain::{Formula, Page, Unary, say};
use crate::linear::dynamics::functions::{Function, limit_of_powers, of_multiple};
use crate::linear::spectrum::jordan;
use crate::linear::{self, Notes};
use crate::ring::Ring;
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

/// A = P·form·P⁻¹.
pub struct Similar {
    p: AnyMatrix,
    form: AnyMatrix,
    /// D or J.
    letter: &'static str,
}

pub fn is_diagonalizable(a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    Ok(jordan::chains(a, "jordan", ctl)?.iter().flat_map(|found| &found.lengths).all(|&length| length == 1))
}

/// Works out the eigenvalues and eigenvectors of A, with chains if it needs them.
pub fn decomposed(page: &mut Page, a: &AnyMatrix) -> Result<Similar> {
    let [p, form] = jordan::jordan(a, &mut Notes::default(), page.ctl)?;
    let is_diagonal = (1..a.rows()).all(|i| form.entry(i - 1, i).is_zero());
    if is_diagonal {
        eigenvectors::diagonalize(page, a)?
    } else {
        eigenvectors::jordan(page, a)?
    }
    let letter = if is_diagonal { "D" } else { "J" };
    page.equations([("P", &p), (letter, &form)].map(|(name, value)| vec![Formula::name(name), Formula::matrix(value)]));
    Ok(Similar { p, form, letter })
}

impl Similar {
    /// Writes `left = P·middle·P⁻¹`, in names and then in entries.
    fn undo(&self, page: &mut Page, left: Formula, name: Formula, middle: &AnyMatrix) -> Result<()> {
        let named = Formula::Product(vec![Formula::name("P"), name, Formula::name("P").power(-1)]);
        let drawn = [&self.p, middle, &linear::inverse(&self.p, page.ctl)?].map(Formula::matrix);
        page.equation([left, named, Formula::product(drawn)]);
        Ok(())
    }
}

fn applied(f: &Function, factor: &Scalar, letter: &'static str, ctl: &Control) -> Result<Formula> {
    let argument = Formula::sum([Formula::multiple(factor.clone(), Formula::name(letter))]);
    Ok(match f {
        Function::Power(exponent) if exponent.add(exponent, ctl)?.is_one() => argument.marked(Unary::Root),
        Function::Power(exponent) => argument.raised(exponent.clone().into()),
        _ => argument.under(f.name()),
    })
}

pub fn of_matrix(page: &mut Page, f: &Function, a: &AnyMatrix) -> Result<()> {
    let (ctl, (factor, rest)) = (page.ctl, f.apart(a, page.ctl)?);
    let whole = applied(f, &factor, "A", ctl)?;
    let aim = if is_diagonalizable(&rest, ctl)? { "diagonalize $A." } else { "bring $A to its Jordan form." };
    say!(page, "To find ", whole.clone(), ", ", aim);
    let similar = decomposed(page, &rest)?;
    match similar.letter {
        "D" if matches!(f, Function::Power(_)) => {
            say!(page, "A power of a diagonal matrix is that of each entry on its diagonal.")
        }
        "D" => say!(page, "A function of a diagonal matrix is that of each entry on its diagonal."),
        _ => say!(
            page,
            "On a Jordan block, a function has its value at the eigenvalue on the diagonal, and above that its further Taylor coefficients there."
        ),
    }
    let (name, middle) = (applied(f, &factor, similar.letter, ctl)?, of_multiple(f, &factor, &similar.form, ctl)?);
    page.equation([name.clone(), Formula::matrix(&middle)]);
    similar.undo(page, whole, name, &middle)
}

pub fn limit(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let ctl = page.ctl;
    say!(page, "The powers of $A follow those of its eigenvalues.");
    let similar = decomposed(page, a)?;
    for i in 0..a.rows() {
        let value = similar.form.entry(i, i);
        let is_chained = i > 0 && !similar.form.entry(i - 1, i).is_zero();
        let fate = match limit::compare_sizes(&Closed.embed(&value, ctl)?, &Closed.one(), ctl)? {
            size if size.is_gt() => " is larger than 1 in size, so its powers grow.",
            size if size.is_eq() && is_chained => " has size 1 and a chain, so the powers of its block grow.",
            size if size.is_eq() && !value.is_one() => " has size 1 and is not 1, so its powers never settle.",
            _ => continue,
        };
        say!(page, "The eigenvalue ", value, fate);
        return Ok(());
    }
    say!(
        page,
        "The powers of an eigenvalue smaller than 1 in size tend to 0, and those of 1 stay. Call what is left $L, and the limit $S."
    );
    similar.undo(page, Formula::name("S"), Formula::name("L"), &limit_of_powers(&similar.form, ctl)?)
}
