//! The working of a linear system over a field, from its equations to its solution in vector form.

use super::elimination::{numbered, reduce, state_assumptions};
use super::reduction::{self, Elimination, Goal};
use crate::base::{Error, Result};
use crate::explain::{Binary, Formula, Page, Phrase, listed, phrases, say};
use crate::matrix::Matrix;
use crate::matrix::systems::{self, free_columns};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, Scalars};

pub const ONE_SOLUTION: &str = "Every column before the bar has a pivot, so there is just one solution.";

/// The unknowns of a system.
pub struct Unknowns {
    /// What their column is called, if it has a name.
    pub name: Option<Formula>,
    pub each: Vec<Formula>,
}

impl Unknowns {
    /// x1, x2, …
    pub fn lettered(letter: &'static str, count: usize) -> Unknowns {
        Unknowns {
            name: Some(Formula::name(letter)),
            each: (0..count).map(|j| Formula::indexed(letter, &[j])).collect(),
        }
    }

    fn named(unknowns: &[Symbol]) -> Unknowns {
        // A capital needs no backquotes in a working.
        let written = |&x: &Symbol| {
            if x.name().len() == 1 && x.needs_quotes() {
                Formula::name(x.name())
            } else {
                Scalar::indeterminate(x).into()
            }
        };
        Unknowns { name: None, each: unknowns.iter().map(written).collect() }
    }

    fn at(&self, places: &[usize]) -> Vec<Formula> {
        places.iter().map(|&j| self.each[j].clone()).collect()
    }

    /// `x3 is free`, `x2 and x4 are free`.
    pub fn are_free(&self, free: &[usize]) -> Vec<Phrase> {
        phrases![listed(self.at(free)), if free.len() == 1 { " is free" } else { " are free" }]
    }
}

/// A system in reduced echelon form that has a solution.
pub struct Solved {
    pivots: Vec<usize>,
    pub free: Vec<usize>,
    /// A column for each right-hand side.
    pub particular: Vec<AnyMatrix>,
    /// A column for each free unknown.
    pub kernel: Vec<AnyMatrix>,
}

impl Solved {
    pub fn of(page: &Page, done: &Elimination, unknowns: usize) -> Result<Solved> {
        let found = systems::solutions(&done.matrix, &done.pivots, unknowns, page.ctl)?;
        let columns = |x: Matrix<Scalars>| x.stored(page.ctl)?.each_column(page.ctl);
        let particular = found.particular.map_or(Ok(Vec::new()), columns)?;
        let (kernel, pivots) = (columns(found.kernel)?, done.pivots.clone());
        Ok(Solved { free: free_columns(&pivots, unknowns), pivots, particular, kernel })
    }

    /// Of A·x = 0, where each of so many columns has a pivot.
    pub fn none(unknowns: usize) -> Solved {
        Solved { pivots: (0..unknowns).collect(), free: Vec::new(), particular: Vec::new(), kernel: Vec::new() }
    }

    /// The solution for right-hand side k at which the free unknowns are 0, unless it is zero.
    fn constant(&self, k: usize) -> Option<AnyMatrix> {
        self.particular.get(k).filter(|p| !p.is_zero()).cloned()
    }

    /// Writes the unknown of each pivot in terms of the free ones.
    pub fn each_unknown(&self, page: &mut Page, unknowns: &Unknowns) {
        let chain = |&x: &usize| {
            let constant = self.constant(0).map(|p| p.entry(x, 0)).filter(|p| !p.is_zero());
            let multiples = self.free.iter().enumerate().filter(|&(k, _)| !self.kernel[k].entry(x, 0).is_zero());
            let multiples =
                multiples.map(|(k, &j)| Formula::multiple(self.kernel[k].entry(x, 0), unknowns.each[j].clone()));
            let terms = constant.map(|p| (false, p.into())).into_iter().chain(multiples);
            vec![unknowns.each[x].clone(), Formula::sum(terms)]
        };
        page.equations(self.pivots.iter().map(chain));
    }

    /// p + x3·v, for right-hand side k.
    pub fn vector_form(&self, unknowns: &Unknowns, k: usize) -> Formula {
        let multiple = |(v, x): (usize, Formula)| x.times(Formula::matrix(&self.kernel[v]));
        let multiples = unknowns.at(&self.free).into_iter().enumerate().map(multiple);
        Formula::sum(self.constant(k).iter().map(Formula::matrix).chain(multiples).map(|term| (false, term)))
    }

    /// Writes which unknowns are free, what the others are, and all that as one equation of vectors.
    fn conclude(&self, page: &mut Page, unknowns: &Unknowns) {
        if self.free.is_empty() {
            say!(page, ONE_SOLUTION);
            return self.each_unknown(page, unknowns);
        }
        self.name_the_free(page, unknowns);
        self.each_unknown(page, unknowns);
        say!(page, "In vector form:");
        let column = Formula::Column(unknowns.each.clone());
        page.equation(unknowns.name.clone().into_iter().chain([column, self.vector_form(unknowns, 0)]));
    }

    fn name_the_free(&self, page: &mut Page, unknowns: &Unknowns) {
        let (columns, have) = if self.free.len() == 1 { ("Column", "has") } else { ("Columns", "have") };
        say!(
            page,
            format!("{columns} {} {have} no pivot, so ", numbered(&self.free)),
            unknowns.are_free(&self.free),
            "."
        );
    }

    /// Says what the parameters in column k of the printed solution stand for.
    fn name_the_parameters(&self, page: &mut Page, unknowns: &Unknowns, value: Option<&AnyMatrix>, k: usize) {
        let Some(value) = value else { return };
        let pairs =
            listed(self.free.iter().map(|&j| Formula::from(value.entry(j, k)).equals(unknowns.each[j].clone())));
        match self.free.len() {
            0 => {}
            1 => say!(page, "The parameter of the result is ", pairs, "."),
            _ => say!(page, "The parameters of the result are ", pairs, "."),
        }
    }
}

/// Reduces [A | B]. `None` if a row then contradicts itself, which is said.
pub fn augmented(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix) -> Result<Option<Solved>> {
    let done = reduce(page, &a.beside(&[a.clone(), b.clone()], page.ctl)?, a.cols(), Goal::Reduced)?;
    let Some((i, j)) = done.impossible.and_then(|i| Some((i, done.first_nonzero(i)?))) else {
        return Solved::of(page, &done, a.cols()).map(Some);
    };
    let side = &done.matrix[(i, j)];
    let verdict = if side.ring().has_indeterminates() { ", which is false in general." } else { ", which is false." };
    say!(page, format!("Row {} says that ", i + 1), Formula::integer(0).equals(side.clone().into()), verdict);
    Ok(None)
}

/// The working of A·X = B from its augmented matrix on, with `letter` for the unknowns.
pub fn solve_for(
    page: &mut Page,
    letter: &'static str,
    [a, b]: [&AnyMatrix; 2],
    value: Option<&AnyMatrix>,
) -> Result<()> {
    let unknowns = Unknowns::lettered(letter, a.cols());
    let Some(solved) = augmented(page, a, b)? else { return Ok(()) };
    if b.cols() == 1 {
        solved.conclude(page, &unknowns);
        solved.name_the_parameters(page, &unknowns, value, 0);
    } else if solved.free.is_empty() {
        say!(page, ONE_SOLUTION, " It stands after the bar, beside the pivots.");
    } else {
        solved.name_the_free(page, &unknowns);
        for k in 0..b.cols() {
            say!(page, format!("Column {0} after the bar gives column {0} of the solution:", k + 1));
            page.equation([Formula::name(letter), solved.vector_form(&unknowns, k)]);
            solved.name_the_parameters(page, &unknowns, value, k);
        }
    }
    Ok(())
}

/// `value` is the solution that will be printed, if there is one.
pub fn solve(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix, value: Option<&AnyMatrix>) -> Result<()> {
    let both = Formula::name("A").with(Binary::Augmented, Formula::name(if b.cols() == 1 { "b" } else { "B" }));
    say!(page, "Bring the augmented matrix ", both, " to reduced echelon form.");
    solve_for(page, Formula::unknown_letter(&[a, b]), [a, b], value)
}

/// Writes A·x = b as equations in these unknowns.
pub fn standard_form(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix, unknowns: &[Symbol]) {
    let each = Unknowns::named(unknowns).each;
    let (those, order) = if each.len() == 1 { ("unknown", "") } else { ("unknowns", ", in that order") };
    say!(
        page,
        format!("Put the {those} "),
        listed(each.clone()),
        format!(" on the left{order}, and the rest on the right.")
    );
    write_out(page, a, b, unknowns);
}

pub fn write_out(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix, unknowns: &[Symbol]) {
    let each = Unknowns::named(unknowns).each;
    let equation = |i: usize| {
        let terms = each.iter().enumerate().filter(|&(j, _)| !a.entry(i, j).is_zero());
        vec![Formula::sum(terms.map(|(j, x)| Formula::multiple(a.entry(i, j), x.clone()))), b.entry(i, 0).into()]
    };
    page.equations((0..a.rows()).map(equation));
}

/// The working of equations from their standard form on. A free unknown stands for itself.
pub fn equations(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix, unknowns: &[Symbol]) -> Result<()> {
    let has_one =
        |a: &AnyMatrix| (0..a.rows()).all(|i| (0..a.cols()).filter(|&j| !a.entry(i, j).is_zero()).count() == 1);
    if a.rows() > 0 && has_one(a) && has_one(&a.transpose()) {
        say!(page, "Each equation holds one unknown. Divide by its coefficient.");
        state_assumptions(
            page,
            &Vec::from_iter(a.scalars().filter(|c| !c.is_zero() && !c.is_constant() && !c.symbols().is_empty())),
        );
        return Ok(());
    }
    say!(page, "Each equation is a row of the augmented matrix. Bring that to reduced echelon form.");
    match augmented(page, a, b)? {
        None => {}
        // The value that follows names each unknown.
        Some(solved) if solved.free.is_empty() => say!(page, ONE_SOLUTION, " Each pivot's row gives its unknown."),
        Some(solved) => solved.conclude(page, &Unknowns::named(unknowns)),
    }
    Ok(())
}

/// The whole working of equations, with their unknowns in another `order` than that of the result.
pub fn equations_in_order(
    page: &mut Page,
    [a, b]: [&AnyMatrix; 2],
    unknowns: &[Symbol],
    order: &[usize],
) -> Result<()> {
    let ctl = page.ctl;
    let (sorted, names) = (a.columns(order, ctl)?, Vec::from_iter(order.iter().map(|&j| unknowns[j])));
    standard_form(page, &sorted, b, &names);
    equations(page, &sorted, b, &names)?;
    if !order.is_sorted() {
        let free = |a: &AnyMatrix| {
            let done = reduction::eliminate(&a.beside(&[a.clone(), b.clone()], ctl)?, a.cols(), Goal::Echelon, ctl)?;
            Ok::<_, Error>(if done.impossible.is_some() { Vec::new() } else { free_columns(&done.pivots, a.cols()) })
        };
        let (ours, theirs) = (free(&sorted)?, free(a)?);
        if ours.iter().any(|&j| !theirs.contains(&order[j])) {
            say!(
                page,
                "The result gives the same solutions in another way, in which ",
                Unknowns::named(unknowns).are_free(&theirs),
                "."
            );
        }
    }
    Ok(())
}

/// Solves A·x = 0 as equations in the entries of x, and says that the vectors found span `whole`.
pub fn homogeneous(page: &mut Page, a: &AnyMatrix, whole: &str) -> Result<()> {
    let ctl = page.ctl;
    let stem = Formula::unknown_letter(&[a]);
    let is_lettered = a.cols() <= 4 && a.taken_symbols().iter().all(|x| !x.is_latin_unknown());
    let name = |j: usize| if is_lettered { ["x", "y", "z", "w"][j].into() } else { format!("{stem}{}", j + 1) };
    let names = Vec::from_iter((0..a.cols()).map(|j| Symbol::quoted(&name(j))));
    let unknowns = Unknowns::named(&names);
    say!(page, "So its entries ", listed(unknowns.each.clone()), " must satisfy");
    write_out(page, a, &AnyMatrix::build(&a.ring(), a.rows(), 1, ctl, |_, _| Scalar::integer(0))?, &names);
    let done = reduction::eliminate(a, a.cols(), Goal::Reduced, ctl)?;
    let solved = Solved::of(page, &done, a.cols())?;
    if a.rows() > 1 {
        say!(page, "Reduce the matrix of these equations.");
        reduction::draw(page, &done.tableaux, None)?;
    }
    state_assumptions(page, &done.assumed);
    if solved.free.is_empty() {
        say!(page, format!("Every column has a pivot, so {whole} is {{0}}."));
        return Ok(());
    }
    say!(page, "Here ", unknowns.are_free(&solved.free), (solved.free.len() < a.cols()).then_some(", and"));
    solved.each_unknown(page, &unknowns);
    page.equation([Formula::Column(unknowns.each.clone()), solved.vector_form(&unknowns, 0)]);
    say!(page, format!("{} {whole}.", if solved.free.len() == 1 { "That vector spans" } else { "Those vectors span" }));
    Ok(())
}

pub fn nullspace(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let letter = Formula::unknown_letter(&[a]);
    let (x, zero) = (Formula::name(letter), Formula::integer(0));
    let system = Formula::name("A").times(x.clone()).equals(zero.clone());
    say!(page, "The null space holds the solutions of ", system, ". Reduce $A.");
    // With no free unknown there is no need to go on from the echelon form.
    let echelon = reduction::eliminate(a, a.cols(), Goal::Echelon, page.ctl)?;
    if echelon.pivots.len() == a.cols() {
        reduction::draw(page, &echelon.tableaux, None)?;
        state_assumptions(page, &echelon.assumed);
        say!(
            page,
            "Every column has a pivot, so ",
            x.equals(zero),
            " is the only solution. The null space is {0}, and its basis has no vectors."
        );
        return Ok(());
    }
    let done = reduce(page, a, a.cols(), Goal::Reduced)?;
    let solved = Solved::of(page, &done, a.cols())?;
    solved.conclude(page, &Unknowns::lettered(letter, a.cols()));
    match solved.free.len() {
        1 => say!(page, "That vector is a basis of the null space."),
        _ => say!(page, "Those vectors are a basis of the null space."),
    }
    Ok(())
}
