//! Independence, bases, membership, coordinates and intersections.

use super::vectors::Letters;
use super::{Listed, functions};
use crate::base::Result;
use crate::explain::basic::elimination::{pivot_columns, reduce, state_assumptions};
use crate::explain::basic::reduction::{self, Goal};
use crate::explain::basic::systems::{self, Solved};
use crate::explain::{Formula, Page, listed, say};
use crate::linear::Notes;
use crate::linear::spaces::Family;
use crate::scalar::AnyMatrix;

fn named(page: &mut Page, family: &Family) -> Result<Listed> {
    let vectors = Listed::new(Letters::V, family, &[]);
    vectors.define(page).map(|()| vectors)
}

/// A basis of the weights that combine the columns to zero. Without any, the echelon form is enough.
pub(super) fn relations(page: &mut Page, a: &AnyMatrix) -> Result<Solved> {
    let mut done = reduction::eliminate(a, a.cols(), Goal::Echelon, page.ctl)?;
    if done.pivots.len() == a.cols() {
        reduction::draw(page, &done.tableaux, None)?;
        state_assumptions(page, &done.assumed);
        say!(page, "Every column has a pivot, so all the weights must be zero.");
        return Ok(Solved::none(a.cols()));
    }
    done = reduce(page, a, a.cols(), Goal::Reduced)?;
    Solved::of(page, &done, a.cols())
}

pub fn independent(page: &mut Page, family: &Family) -> Result<()> {
    say!(page, "Vectors are independent if the only combination of them that is zero has all its weights zero.");
    let vectors = named(page, family)?;
    let is_dependent = family.dimension("independent", &mut Notes::default(), page.ctl)? < family.count();
    if !is_dependent && functions::need_a_reason(family) && functions::show_independent(page, family)? {
        say!(page, "The vectors are independent.");
        return Ok(());
    }
    let a = vectors.by_coefficients(page, !is_dependent)?;
    let solved = relations(page, &a)?;
    let Some((&j, weights)) = solved.free.first().zip(solved.kernel.first()) else {
        say!(page, "The vectors are independent.");
        return Ok(());
    };
    say!(
        page,
        format!("Column {} has no pivot. Its entries write ", j + 1),
        vectors.names[j].clone(),
        " in the vectors before it:"
    );
    let before = weights.top_rows(j, page.ctl)?.map(page.ctl, |c| Ok(c.neg()))?;
    page.equation([vectors.names[j].clone(), vectors.combination(&before)]);
    say!(page, "So the vectors are dependent.");
    Ok(())
}

/// Brings the vectors to echelon form, and says which are a basis of `whole`.
pub(super) fn pick_basis(page: &mut Page, vectors: &Listed, whole: &str) -> Result<usize> {
    let a = vectors.translate(page)?;
    say!(page, "Row operations keep the relations among the columns. Bring the matrix to echelon form.");
    let pivots = reduce(page, &a, a.cols(), Goal::Echelon)?.pivots;
    let (columns, kept) = (pivot_columns(&pivots), listed(pivots.iter().map(|&j| vectors.names[j].clone())));
    match pivots.len() {
        0 => say!(page, format!("{columns}, so {whole} is {{0}}, and its basis has no vectors.")),
        1 => say!(page, format!("{columns}, so "), kept, format!(" is a basis of {whole}.")),
        _ => say!(page, format!("{columns}, so "), kept, format!(" are a basis of {whole}.")),
    }
    Ok(pivots.len())
}

pub fn basis(page: &mut Page, family: &Family) -> Result<()> {
    say!(page, "A vector is redundant if it is a combination of those before it.");
    let vectors = named(page, family)?;
    pick_basis(page, &vectors, "the span").map(drop)
}

pub fn dimension(page: &mut Page, family: &Family) -> Result<()> {
    say!(page, "The dimension is the number of vectors in a basis.");
    let vectors = named(page, family)?;
    let count = pick_basis(page, &vectors, "the span")?;
    say!(page, format!("The dimension is {count}."));
    Ok(())
}

/// Writes each of `others` as a combination of the `vectors`. False if one is none, which is said.
pub(super) fn express(page: &mut Page, vectors: &Listed, others: &Listed) -> Result<bool> {
    let (ctl, count) = (page.ctl, vectors.names.len());
    let both = vectors.followed_by(others, ctl)?.translate(page)?;
    let (left, right) = (Vec::from_iter(0..count), Vec::from_iter(count..both.cols()));
    say!(page, "Put ", listed(others.names.clone()), " after the bar, and reduce.");
    let Some(solved) = systems::augmented(page, &both.columns(&left, ctl)?, &both.columns(&right, ctl)?)? else {
        return Ok(false);
    };
    match solved.free.len() {
        0 => say!(page, "The weights stand after the bar."),
        _ => say!(page, "The weights stand after the bar. Take 0 for each vector whose column has no pivot."),
    }
    let each = others.names.iter().zip(&solved.particular);
    page.equations(each.map(|(name, weights)| vec![name.clone(), vectors.combination(weights)]));
    Ok(true)
}

fn both_named(page: &mut Page, given: &Family, spanning: &Family) -> Result<[Listed; 2]> {
    let both = [Listed::new(Letters::V, given, &[spanning]), Listed::new(Letters::U, spanning, &[given])];
    both.iter().try_for_each(|vectors| vectors.define(page)).map(|()| both)
}

pub fn membership(page: &mut Page, v: &Family, space: &Family) -> Result<()> {
    say!(page, "A vector lies in a span if it is a combination of the vectors.");
    let [v, space] = both_named(page, v, space)?;
    let verdict = if express(page, &space, &v)? { " lies in the span." } else { " does not lie in the span." };
    say!(page, "So ", v.names[0].clone(), verdict);
    Ok(())
}

pub fn coordinates(page: &mut Page, vectors: &Family, basis: &Family) -> Result<()> {
    say!(page, "The coordinates of a vector are the weights that combine the basis to it.");
    let [vectors, basis] = both_named(page, vectors, basis)?;
    if express(page, &basis, &vectors)? && vectors.names.len() > 1 {
        say!(page, "The weights of each vector are a column of the result.");
    }
    Ok(())
}

/// Writes the combination of `vectors` for each column of weights, and says that they span `whole`.
pub(super) fn conclude(page: &mut Page, vectors: &Listed, weights: &[AnyMatrix], whole: &str) -> Result<()> {
    let chains = weights.iter().map(|each| vectors.worked_out(each, page.ctl)).collect::<Result<Vec<_>>>()?;
    match chains.len() {
        0 => say!(page, format!("So {whole} is {{0}}.")),
        _ => say!(page, format!("Each column without a pivot gives one choice of weights, and these span {whole}:")),
    }
    page.equations(chains);
    Ok(())
}

fn two_spaces(page: &mut Page, left: &Family, right: &Family) -> Result<[Listed; 2]> {
    let both = [Listed::new(Letters::U, left, &[right]), Listed::new(Letters::W, right, &[left])];
    for (space, name) in both.iter().zip(["The first space", "The second"]) {
        say!(page, name, if space.names.is_empty() { " is {0}." } else { " is spanned by:" });
        space.define(page)?;
    }
    Ok(both)
}

/// Whether the first space lies in the second, and whether the second lies in the first, as far as each is `asked`.
pub fn inclusions(page: &mut Page, [left, right]: [&Family; 2], asked: [bool; 2]) -> Result<()> {
    let [left, right] = two_spaces(page, left, right)?;
    say!(page, "One space lies in another if each of its vectors is a combination of the other's.");
    let both = [(&left, &right, "first", "second"), (&right, &left, "second", "first")];
    for ((inner, outer, one, other), _) in both.into_iter().zip(asked).filter(|(_, is_asked)| *is_asked) {
        let lies = if inner.names.is_empty() || express(page, outer, inner)? { "lies" } else { "does not lie" };
        say!(page, format!("So the {one} {lies} in the {other}."));
    }
    Ok(())
}

pub fn intersection(page: &mut Page, left: &Family, right: &Family) -> Result<()> {
    let (ctl, [left, right]) = (page.ctl, two_spaces(page, left, right)?);
    say!(page, "If a combination of all these vectors is zero, its part in the first space lies in the second too.");
    let a = left.followed_by(&right, ctl)?.translate(page)?;
    let kernel = relations(page, &a)?.kernel;
    let weights = kernel.iter().map(|each| each.top_rows(left.names.len(), ctl)).collect::<Result<Vec<_>>>()?;
    conclude(page, &left, &weights, "the intersection")
}

pub fn integral(page: &mut Page, [e, antiderivative]: [Formula; 2], ends: Option<[Formula; 3]>) {
    say!(page, "Integrate ", e, " term by term.");
    page.equation([Formula::name("F"), antiderivative]);
    if let Some([lower, upper, difference]) = ends {
        say!(page, "Subtract its value at the lower limit from that at the upper.");
        page.equation([upper.minus(lower), difference]);
    }
}
