//! The working of the LU decomposition, and of the Hermite and Smith forms.

use crate::base::{Control, Result};
use crate::explain::basic::elimination::{draw_up_to_value, state_assumptions};
use crate::explain::basic::reduction::{self, Place, Tableau};
use crate::explain::{Formula, Operation, Page, listed, say};
use crate::linear::forms::normal_forms::Principal;
use crate::matrix::forms::{self, Line, SmithStep};
use crate::matrix::{self, Matrix, RowOp};
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

/// Each multiple that was subtracted, as the entry that it cleared over the pivot where that is easy to read.
fn multipliers(tableaux: &[Tableau]) -> Vec<Vec<Formula>> {
    let mut chains = Vec::new();
    for [before, Tableau { ops, pivot, .. }] in tableaux.array_windows() {
        for (Operation { op, .. }, &pivot) in ops.iter().zip(pivot.iter().cycle()) {
            if let RowOp::Add { row, source, factor } = op {
                let [top, bottom] = [(*row, pivot.1), pivot].map(|place| before.matrix[place].clone());
                let is_plain = !top.has_denominator() && !bottom.has_denominator() && !bottom.is_one();
                let quotient = is_plain.then(|| Formula::from(top).over(bottom.into()));
                let name = Formula::indexed("L", &[*row, *source]);
                chains.push([name].into_iter().chain(quotient).chain([factor.neg().into()]).collect());
            }
        }
    }
    chains
}

pub fn lu(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let ctl = page.ctl;
    let recorded = |a: &AnyMatrix, is_swap: bool| {
        let ops = matrix::lu::lu(&a.dynamic(ctl)?, ctl)?
            .reduction
            .ops
            .into_iter()
            .map(|(pivot, op)| (pivot, Operation::from(op)));
        reduction::recorded(a, ops.filter(|(_, op)| op.is_swap() == is_swap).collect(), ctl)
    };
    // With the swaps made first, the elimination needs no more, and no multiple has to be moved afterwards.
    let mut swaps = recorded(a, true)?;
    swaps.iter_mut().for_each(|tableau| tableau.pivot = None);
    let tableaux = recorded(&swaps.last().map_or(Ok(a.clone()), |last| last.matrix.stored(ctl))?, false)?;
    let (p, rule) =
        (Formula::name("P"), "Clear below each pivot by subtracting multiples of its row, and scale nothing.");
    if swaps.len() > 1 {
        say!(page, "Elimination would meet a zero where a pivot should be, so swap rows first.");
        reduction::draw(page, &swaps, None)?;
        let more = if tableaux.len() > 1 { format!(" {rule}") } else { String::new() };
        say!(page, "That is ", p.times(Formula::name("A")), ", where $P is $I with its rows swapped alike.", more);
        reduction::draw(page, &tableaux[1..], None)?;
    } else {
        say!(page, rule, " No rows need swapping, so ", p.equals(Formula::name("I")), ".");
        reduction::draw(page, &tableaux, None)?;
    }
    let divisors = tableaux.iter().filter_map(|tableau| Some(tableau.matrix[tableau.pivot?].clone()));
    state_assumptions(page, &Vec::from_iter(divisors.filter(|pivot| pivot.ring().has_indeterminates())));
    match multipliers(&tableaux) {
        none if none.is_empty() => {
            say!(page, "That is in echelon form, so it is $U, and ", Formula::name("L").equals(Formula::name("I")), ".")
        }
        chains => {
            say!(
                page,
                "That echelon form is $U. $L is $I but for the multiples: entry ($i, $j) is how many times row $j was subtracted from row $i."
            );
            page.equations(chains);
        }
    }
    Ok(())
}

/// The tableaux on the way to the Smith form, or if the columns must stay, the Hermite form.
fn euclid(page: &Page, a: &AnyMatrix, with_columns: bool) -> Result<Vec<Tableau>> {
    /// Only this much depends on the ring, of which there are three kinds.
    fn record<R: forms::Principal>(
        a: &Matrix<R>,
        with_columns: bool,
        scalar: &dyn Fn(&R::Elem) -> Result<Scalar>,
        ctl: &Control,
    ) -> Result<Vec<(Place, Operation)>> {
        let operation = |place, on_columns, op: RowOp<R::Elem>| {
            let factor = op.factor().map_or(Ok(Scalar::integer(1)), scalar)?;
            Ok((place, Operation { on_columns, ..op.map(|_| factor).into() }))
        };
        if with_columns {
            let step = |SmithStep { pivot, line, op }| operation((pivot, pivot), line == Line::Column, op);
            return forms::smith_steps(a, ctl)?.1.into_iter().map(step).collect();
        }
        forms::hermite_steps(a, ctl)?.ops.into_iter().map(|(place, op)| operation(place, false, op)).collect()
    }
    let ctl = page.ctl;
    let ops = match Principal::new(a, if with_columns { "smith" } else { "hermite" }, ctl)? {
        Principal::Integers(a) => record(&a, with_columns, &|c| Ok(Scalar::integer(c.clone())), ctl),
        Principal::Residues(a) => record(&a, with_columns, &|c| Ok(a.ring().scalar(c.clone())), ctl),
        Principal::Polynomials(a, x) => {
            record(&a, with_columns, &|f| Scalar::polynomial(x, f.iter().cloned(), ctl), ctl)
        }
    };
    reduction::recorded(a, ops?, ctl)
}

/// What the smallest entry is, and what a pivot is made.
fn measures(a: &AnyMatrix) -> [&'static str; 2] {
    match (a.ring().has_indeterminates(), a.ring().moduli()) {
        (true, _) => ["entry of least degree", "monic"],
        (false, Some(_)) => ["entry that shares least with the modulus", "a divisor of the modulus"],
        (false, None) => ["smallest nonzero entry", "positive"],
    }
}

pub fn hermite(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let (tableaux, [smallest, normal]) = (euclid(page, a, false)?, measures(a));
    if tableaux.len() > 1 {
        say!(
            page,
            format!(
                "In each column, take the {smallest} as the pivot, and subtract multiples of its row to leave remainders. "
            ),
            format!("Repeat until only zeros are below it. Make the pivot {normal}, and reduce the entries above it.")
        );
    }
    let start = draw_up_to_value(page, &tableaux, None)?;
    say!(page, format!("{start} Hermite form."));
    Ok(())
}

pub fn smith(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let (tableaux, [smallest, normal]) = (euclid(page, a, true)?, measures(a));
    if tableaux.len() > 1 {
        say!(
            page,
            format!("Move the {smallest} to the corner, and use it to leave remainders in its column and its row. "),
            "Repeat until it stands alone. If it does not divide some other entry, add that entry's row to its own, and go on. ",
            format!(
                "Make it {normal}, and treat the rest of the matrix alike. R stands for a row, and C for a column."
            )
        );
    }
    let start = draw_up_to_value(page, &tableaux, None)?;
    let diagonal = tableaux.last().into_iter().flat_map(|last| last.matrix.diagonal().cloned());
    let factors: Vec<Scalar> = diagonal.filter(|entry| !entry.is_zero()).collect();
    match factors.len() {
        0 | 1 => say!(page, format!("{start} Smith form.")),
        _ => say!(
            page,
            format!("{start} Smith form. Its invariant factors are "),
            listed(factors),
            ", each dividing the next."
        ),
    }
    Ok(())
}
