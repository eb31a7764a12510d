//! The working of a differential equation or a recurrence: the general solution, and then its constants.

use super::{Formula, Page, eigenvalues, functions, listed, say, systems};
use crate::base::Result;
use crate::closed::functions::exp;
use crate::linear::dynamics::{FirstOrder, Problem, Solutions, Time};
use crate::linear::{self, Notes};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

pub struct Names {
    pub unknowns: Vec<Formula>,
    pub constants: Vec<Symbol>,
}

pub fn solve(page: &mut Page, problem: &Problem, system: &FirstOrder, names: &Names) -> Result<()> {
    let general = problem.general(system, &mut Notes::default(), page.ctl)?;
    let is_single = names.unknowns.len() == 1;
    if is_single {
        characteristic(page, problem, system)?
    } else {
        by_eigenvectors(page, problem, system, names)?
    }
    if has_complex_pair(page, &system.matrix)? {
        say!(page, "The real and imaginary parts of a complex solution are two real ones.");
    }
    let drawn = |column: &AnyMatrix| if is_single { column.entry(0, 0).into() } else { Formula::matrix(column) };
    if !general.particular.is_zero() {
        say!(
            page,
            "For the forcing, try a solution of its own form, times a power of ",
            Scalar::indeterminate(problem.time.letter()),
            " where that solves the equation without it. Comparing coefficients gives:"
        );
        page.equation([Formula::name("p"), drawn(&general.particular)]);
    }
    say!(page, "So the general solution is:");
    let modes = general.modes.each_column(page.ctl)?;
    let multiples =
        names.constants.iter().zip(&modes).map(|(&c, mode)| Formula::from(Scalar::indeterminate(c)).times(drawn(mode)));
    let terms = multiples.chain((!general.particular.is_zero()).then(|| drawn(&general.particular)));
    let left = if is_single { names.unknowns[0].clone() } else { Formula::Column(names.unknowns.clone()) };
    page.equation([left, Formula::sum(terms.map(|term| (false, term)))]);
    if problem.samples.is_empty() { Ok(()) } else { constants(page, problem, &general, names) }
}

fn has_complex_pair(page: &Page, a: &AnyMatrix) -> Result<bool> {
    let values = linear::eigen::eigenvalues(a, "solve", page.ctl)?.repeated();
    Ok(a.is_real(page.ctl)? && !AnyMatrix::from_scalars(values.len(), 1, &values, page.ctl)?.is_real(page.ctl)?)
}

fn characteristic(page: &mut Page, problem: &Problem, system: &FirstOrder) -> Result<()> {
    let (ctl, x) = (page.ctl, Scalar::indeterminate(problem.time.letter()));
    let r = Symbol::quoted(Formula::free_letter(&["r", "s", "λ"], &[&system.matrix]));
    let trial = match problem.time {
        Time::Continuous(_) => Scalar::indeterminate(r).mul(&x, ctl)?.through(exp, ctl)?,
        Time::Discrete(_) => Scalar::indeterminate(r).power(&x, ctl)?,
    };
    say!(
        page,
        "Without forcing, ",
        trial,
        " is a solution if ",
        Scalar::indeterminate(r),
        " solves the characteristic equation:"
    );
    let roots = linear::eigen::eigenvalues(&system.matrix, "solve", ctl)?;
    eigenvalues::of_polynomial(page, &Scalar::polynomial(r, problem.coefficients.scalars(), ctl)?, r, &roots)?;
    if roots.found.iter().any(|(_, times)| *times > 1) {
        say!(page, "Each repeat of a root gives one more solution, with one more factor ", x, ".");
    }
    Ok(())
}

fn by_eigenvectors(page: &mut Page, problem: &Problem, system: &FirstOrder, names: &Names) -> Result<()> {
    let others = match (system.matrix.rows() > names.unknowns.len(), problem.time) {
        (false, _) => "",
        (true, Time::Continuous(_)) => ", each followed by its derivatives below the highest,",
        (true, Time::Discrete(_)) => ", each after its earlier values,",
    };
    let change = if let Time::Continuous(_) = problem.time { "Its derivative" } else { "Its next value" };
    let forced = if system.forcing.is_zero() { "" } else { ", plus the forcing" };
    say!(
        page,
        "Put ",
        listed(names.unknowns.clone()),
        format!("{others} in a column. {change} is $A times it{forced}.")
    );
    functions::decomposed(page, &system.matrix)?;
    match problem.time {
        Time::Continuous(t) => {
            let flow = Formula::from(Scalar::indeterminate(t)).times(Formula::name("A")).under("exp");
            say!(
                page,
                "Each column of $P, multiplied by ",
                flow,
                ", is a solution. An eigenvector just grows at the rate of its eigenvalue."
            );
        }
        Time::Discrete(_) => say!(
            page,
            "Each column of $P, multiplied by the powers of $A, is a solution. An eigenvector just takes the powers of its eigenvalue."
        ),
    }
    Ok(())
}

fn constants(page: &mut Page, problem: &Problem, general: &Solutions, names: &Names) -> Result<()> {
    say!(page, "Put that into the conditions.");
    let [a, b] = problem.on_weights(general, page.ctl)?;
    systems::standard_form(page, &a, &b, &names.constants);
    systems::equations(page, &a, &b, &names.constants)?;
    if let Some(found) =
        linear::solve(&a, &b, &mut Notes::default(), page.ctl)?.filter(|found| found.kernel.cols() == 0)
    {
        let each = names.constants.iter().zip(found.particular.scalars());
        page.equations(each.map(|(&c, value)| vec![Scalar::indeterminate(c).into(), value.into()]));
    }
    Ok(())
}
