//! The working of a differential equation or a recurrence: the general solution, and then its constants.

use super::{forcing, functions, oscillations};
use crate::base::Result;
use crate::closed::functions::exp;
use crate::explain::basic::systems;
use crate::explain::parts;
use crate::explain::spectrum::eigenvalues;
use crate::explain::{Formula, Page, listed, phrases, say};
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
    let stiffness = if is_single { None } else { oscillations::matrix(problem, system, page.ctl)? };
    match &stiffness {
        _ if is_single => characteristic(page, problem, system)?,
        Some(a) => oscillations::normal_modes(page, a, problem.time.letter(), &names.unknowns)?,
        None => by_eigenvectors(page, problem, system, names)?,
    }
    if has_complex_pair(page, stiffness.as_ref().unwrap_or(&system.matrix))? {
        real_parts(page, problem.time);
    }
    let drawn = |column: &AnyMatrix| if is_single { column.entry(0, 0).into() } else { Formula::matrix(column) };
    match (general.particular.is_zero(), is_single) {
        (true, _) => {}
        (false, true) => forcing::of_one_equation(page, problem, &names.unknowns[0], &general.particular.entry(0, 0))?,
        (false, false) => forcing::of_system(page, problem, &general.particular),
    }
    say!(page, "So the general solution is:");
    let modes = general.modes.each_column(page.ctl)?;
    let multiple = |(&c, mode): (&Symbol, &AnyMatrix)| match is_single {
        true => Ok(Scalar::indeterminate(c).mul(&mode.entry(0, 0), page.ctl)?.into()),
        false => Ok(Formula::from(Scalar::indeterminate(c)).times(drawn(mode))),
    };
    let multiples = names.constants.iter().zip(&modes).map(multiple).collect::<Result<Vec<Formula>>>()?;
    let forced = (!general.particular.is_zero()).then(|| match general.particular.entry(0, 0).sign_and_size() {
        (minus, size) if is_single => (minus, size.into()),
        _ => (false, drawn(&general.particular)),
    });
    let terms = multiples.into_iter().map(|term| (false, term)).chain(forced);
    let left = if is_single { names.unknowns[0].clone() } else { Formula::Column(names.unknowns.clone()) };
    page.equation([left, Formula::sum(terms)]);
    if problem.samples.is_empty() { Ok(()) } else { constants(page, problem, system, &general, names) }
}

/// How a complex solution gives two real ones.
fn real_parts(page: &mut Page, time: Time) {
    let (x, name) = (Formula::from(Scalar::indeterminate(time.letter())), Formula::name);
    let im = Formula::from(Scalar::im());
    let sum = |a, b| Formula::sum([(false, a), (false, b)]);
    let turn = |angle: Formula| sum(angle.clone().under("cos"), im.clone().times(angle.under("sin")));
    let raised = |base: Formula| base.raised(x.clone());
    say!(page, "The real and imaginary parts of a complex solution are two real ones. They come from");
    page.equation(match time {
        Time::Continuous(_) => [
            sum(name("a"), im.clone().times(name("b"))).times(x.clone()).under("exp"),
            name("a").times(x.clone()).under("exp").times(turn(name("b").times(x.clone()))),
        ],
        Time::Discrete(_) => {
            [raised(name("r").times(turn(name("b")))), raised(name("r")).times(turn(x.clone().times(name("b"))))]
        }
    });
}

fn has_complex_pair(page: &Page, a: &AnyMatrix) -> Result<bool> {
    let values = linear::spectrum::eigen::eigenvalues(a, "solve", page.ctl)?.repeated();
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
    let roots = linear::spectrum::eigen::eigenvalues(&system.matrix, "solve", ctl)?;
    eigenvalues::of_polynomial(page, &Scalar::polynomial(r, problem.coefficients.scalars(), ctl)?, r, &roots)?;
    let frees_a_term = |root: &Scalar| root.is_zero() && matches!(problem.time, Time::Discrete(_));
    if roots.found.iter().any(|(root, _)| frees_a_term(root)) {
        say!(
            page,
            "The root 0 stands for the first terms, which the recurrence leaves free: one for each time it occurs."
        );
    }
    if roots.found.iter().any(|(root, times)| *times > 1 && !frees_a_term(root)) {
        say!(page, "Each repeat of a root gives one more solution, with one more factor ", x, ".");
    }
    Ok(())
}

fn by_eigenvectors(page: &mut Page, problem: &Problem, system: &FirstOrder, names: &Names) -> Result<()> {
    let others = match (system.matrix.rows() > names.unknowns.len(), problem.time) {
        (false, _) => "",
        (true, Time::Continuous(_)) => ", each followed by its derivatives below the highest,",
        (true, Time::Discrete(_)) => ", each in a run of its terms,",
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
            let (t, v) = (Formula::from(Scalar::indeterminate(t)), Formula::name("v"));
            let value = Formula::from(Scalar::indeterminate(eigenvalues::letter(&system.matrix)));
            let growth = value.clone().times(t.clone()).under("exp");
            let linked = Formula::sum([(false, Formula::name("w")), (false, t.times(v.clone()))]);
            let chained = (!functions::is_diagonalizable(&system.matrix, page.ctl)?).then(|| {
                phrases![" Where a chain goes on to $w, that gives ", growth.clone().times(linked), ", and so on."]
            });
            say!(
                page,
                "Each column of $P gives a solution. An eigenvector $v for the eigenvalue ",
                value,
                " gives ",
                growth.times(v),
                ".",
                chained
            );
        }
        Time::Discrete(_) => say!(
            page,
            "Each column of $P, multiplied by the powers of $A, is a solution. An eigenvector just takes the powers of its eigenvalue."
        ),
    }
    Ok(())
}

/// Those of the general solution that the conditions need.
fn derivatives(
    page: &mut Page,
    problem: &Problem,
    general: &Solutions,
    unknown: &Formula,
    constants: &[Symbol],
) -> Result<()> {
    let (ctl, most) = (page.ctl, problem.samples.iter().map(|sample| sample.order).max().unwrap_or(0));
    let mut y = general.particular.entry(0, 0);
    for (&c, mode) in constants.iter().zip(general.modes.scalars()) {
        y = y.add(&Scalar::indeterminate(c).mul(&mode, ctl)?, ctl)?;
    }
    for order in 1..=most {
        y = problem.time.advanced(&y, ctl)?;
        if order == 1 {
            say!(page, "The derivative of ", unknown.clone(), " is");
        } else {
            say!(page, "The next derivative is");
        }
        page.equation([Formula::from(y.clone())]);
    }
    Ok(())
}

fn constants(
    page: &mut Page,
    problem: &Problem,
    system: &FirstOrder,
    general: &Solutions,
    names: &Names,
) -> Result<()> {
    if let [unknown] = &names.unknowns[..] {
        derivatives(page, problem, general, unknown, &names.constants)?;
    }
    if matches!(problem.time, Time::Discrete(_)) && system.is_singular(page.ctl)? && names.unknowns.len() > 1 {
        say!(page, "What an equation says of the first terms alone is a condition too.");
    }
    say!(page, "Put that into the conditions:");
    let [a, b] = problem.on_weights(general, page.ctl)?;
    systems::write_out(page, &a, &b, &names.constants);
    if a.rows() == a.cols()
        && a.first_difference(&parts::identity(a.cols(), page.ctl)?, page.ctl).is_ok_and(|place| place.is_none())
    {
        return Ok(());
    }
    systems::equations(page, &a, &b, &names.constants)?;
    if let Some(found) =
        linear::solve(&a, &b, &mut Notes::default(), page.ctl)?.filter(|found| found.kernel.cols() == 0)
    {
        let each = names.constants.iter().zip(found.particular.scalars());
        page.equations(each.map(|(&c, value)| vec![Scalar::indeterminate(c).into(), value.into()]));
    }
    Ok(())
}
