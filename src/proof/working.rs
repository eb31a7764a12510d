//! A checked argument as worked steps: chains of equalities, with a reason on each line.
//!
//! A claim that is itself one of the checker's laws is not its own reason. It is derived by entries, or cited as the
//! paper's theorem.

use super::checker::{Axiom, Theorem, check};
use super::derivation::{Argument, Chain, Citation, Goal, Link, Problem, Reason};
use super::formulas::{bracketed, equation, formula};
use super::term::{Function, Term};
use super::{named_laws, unfolding};
use crate::base::{Control, Result};
use crate::explain::{Formula, Phrase, Step, phrases};

pub fn steps(problem: &Problem, theorem: &Theorem, ctl: &Control) -> Result<Vec<Step>> {
    if let (Goal::Equal(sides), Argument::Chains(chains)) = (&problem.goal, theorem.argument())
        && let [chain] = &chains[..]
        && let Some(steps) = of_law(sides, chain, ctl)?
    {
        return Ok(steps);
    }
    Ok(of_argument(problem, theorem.argument(), &[]))
}

/// The working for what needs no hypothesis, where there is a better one than the chain.
fn of_law(sides: &[Term; 2], chain: &Chain, ctl: &Control) -> Result<Option<Vec<Step>>> {
    let mut cited = chain
        .links
        .iter()
        .filter_map(|link| if let Reason::Rewriting(own, _) = &link.reason { Some(own) } else { None });
    match (cited.next(), cited.next()) {
        (Some(Citation::Axiom(law)), None)
            if law.sides().is_some_and(|own| own.iter().any(|side| sides.contains(side))) =>
        {
            return Ok(source(law).map(|source| of_paper(sides, source)));
        }
        (Some(_), _) => return Ok(None),
        (None, _) => {}
    }
    if sides.iter().any(Term::has_entries) {
        return by_entries(sides, ctl);
    }
    let pairs = sides.each_ref().map(named_laws::in_pairs);
    let Some(lines) = named_laws::way(&pairs, ctl)? else { return Ok(None) };
    let has_matrices = sides.iter().flat_map(Term::nodes).any(|node| node.shape().is_some());
    Ok(match &lines[..] {
        [] if has_matrices && sides.iter().any(|side| !side.counts().is_empty()) => Some(vec![Step::Text(phrases![
            "Each side is a product of the same factors, by the definition of a power."
        ])]),
        [] => None,
        [(_, named_laws::OF_ADJOINTS)] => Some(of_paper(sides, "is the paper's theorem cofactor-rmat-transpose")),
        [(_, named_laws::OF_INVERSES)] => {
            let why = "Transposing $X·inv($X) = $I shows that the transpose of the inverse inverts the transpose, and an inverse is unique. So ";
            Some(vec![Step::Text(phrases![why, equation(sides), "."])])
        }
        [_] if has_matrices => by_entries(&pairs, ctl)?,
        _ => {
            let terms = lines.iter().map(|(term, _)| term);
            let reasoned = lines.iter().map(|(term, law)| (bracketed(term), phrases![*law])).collect();
            holds(&pairs[0], terms, Reason::Expansion, ctl)?
                .then(|| vec![Step::Reasoned(bracketed(&pairs[0]), reasoned)])
        }
    })
}

/// Whether the checker accepts these lines.
fn holds<'t>(first: &Term, rest: impl Iterator<Item = &'t Term>, reason: Reason, ctl: &Control) -> Result<bool> {
    let chain =
        Chain { first: first.clone(), links: rest.map(|to| Link { to: to.clone(), reason: reason.clone() }).collect() };
    let goal = Goal::Equal([first.clone(), chain.last().clone()]);
    Ok(check(&Problem { hypotheses: Vec::new(), invertible: Vec::new(), goal }, vec![chain], ctl)?.is_some())
}

fn by_entries(sides: &[Term; 2], ctl: &Control) -> Result<Option<Vec<Step>>> {
    let (indices, first, lines) = unfolding::lines(sides);
    if sides.iter().flat_map(Term::nodes).any(|node| matches!(node, Term::Literal(..)))
        || !holds(&first, lines.iter().map(|(term, _)| term), Reason::Entries, ctl)?
    {
        return Ok(None);
    }
    let opening = match indices[..] {
        [] => None,
        [i] => Some(phrases!["Compare the two sides in any entry ", Formula::name(i), "."]),
        _ => Some(phrases![
            "Compare the two sides in any row ",
            Formula::name(indices[0]),
            " and column ",
            Formula::name(indices[1]),
            "."
        ]),
    };
    let reasoned = lines.iter().map(|(term, why)| (bracketed(term), phrases![why.as_str()])).collect();
    Ok(Some(opening.map(Step::Text).into_iter().chain([Step::Reasoned(bracketed(&first), reasoned)]).collect()))
}

/// Where a law of determinants comes from.
fn source(law: &Axiom) -> Option<&'static str> {
    Some(match law {
        Axiom::DetOfProduct(..) => "is the paper's theorem rdet-multiplicative",
        Axiom::DetOfTranspose(_) => "is the paper's theorem rdet-transpose",
        Axiom::DetOfIdentity(_) => "is the paper's theorem rdet-id-rmat",
        Axiom::DetOfZero(_) => "is a case of the paper's theorem rdet-row-0",
        Axiom::DetOfMultiple(..) => "is the paper's theorem rdet-n-linear, applied to each row",
        Axiom::AdjointOnRight(_) | Axiom::AdjointOnLeft(_) => "is the paper's theorem rmat*-adjoint-rmat",
        Axiom::DetOfAdjoint(_)
        | Axiom::AdjointOfProduct(..)
        | Axiom::AdjointOfMultiple(..)
        | Axiom::AdjointOfIdentity(_) => {
            "follows from the paper's theorems rmat*-adjoint-rmat and rdet-multiplicative, by cancelling a determinant of indeterminates"
        }
        _ => return None,
    })
}

fn of_paper(sides: &[Term; 2], source: &str) -> Vec<Step> {
    vec![Step::Text(phrases![
        equation(sides),
        format!(" {source} (Russinoff, A Formalization of Elementary Linear Algebra: Part I).")
    ])]
}

/// `named` are the equations that the argument around this one has added to the hypotheses.
fn of_argument(problem: &Problem, argument: &Argument, named: &[([Term; 2], &str)]) -> Vec<Step> {
    match (argument, &problem.goal) {
        (Argument::Induction(k, parts), Goal::Equal(sides)) if let Some([base, step]) = problem.by_induction(k) => {
            let (k, supposed) = (Formula::name(k), [named, &[(sides.clone(), "the induction hypothesis")]].concat());
            let next = Formula::sum([(false, k.clone()), (false, Formula::integer(1))]);
            [
                vec![Step::Text(phrases![
                    "Use induction on ",
                    k.clone(),
                    ". For ",
                    k.equals(Formula::integer(0)),
                    ":"
                ])],
                of_argument(&base, &parts[0], named),
                vec![Step::Text(phrases!["Suppose that ", equation(sides), ". Then for ", next, ":"])],
                of_argument(&step, &parts[1], &supposed),
            ]
            .concat()
        }
        (Argument::Lemma(sides, parts), _) => {
            let [own, rest] = problem.by_lemma(sides);
            [
                vec![Step::Text(phrases!["First a lemma: ", equation(sides), "."])],
                of_argument(&own, &parts[0], named),
                vec![Step::Text(phrases!["That proves the lemma. With it:"])],
                of_argument(&rest, &parts[1], &[named, &[(sides.clone(), "the lemma")]].concat()),
            ]
            .concat()
        }
        (Argument::Chains(chains), _) => {
            let label = |sides: &[Term; 2]| match named.iter().rev().find(|(own, _)| own == sides) {
                Some((_, name)) => phrases![*name],
                None => phrases!["the hypothesis ", equation(sides)],
            };
            of_chains(problem, chains, &Vec::from_iter(problem.hypotheses.iter().map(label)))
        }
        (Argument::Induction(..), _) => Vec::new(),
    }
}

fn of_chains(problem: &Problem, chains: &[Chain], hypotheses: &[Vec<Phrase>]) -> Vec<Step> {
    // What each lemma is cited as. One that only repeats a hypothesis is not shown.
    let (mut steps, mut labels, mut shown) = (Vec::new(), Vec::new(), 0);
    for (k, chain) in chains.iter().enumerate() {
        let (is_last, ends) = (k + 1 == chains.len(), [chain.first.clone(), chain.last().clone()]);
        if let Some(place) = problem.hypotheses.iter().position(|own| *own == ends).filter(|_| !is_last) {
            labels.push(hypotheses[place].clone());
            continue;
        }
        if !is_last {
            shown += 1;
            labels.push(phrases![format!("({shown})")]);
            steps.push(Step::Text(phrases![format!("({shown}) We show that "), equation(&ends), "."]));
        } else if shown > 0 {
            steps.push(Step::Text(phrases!["Now for the claim."]));
        }
        let befores = [&chain.first].into_iter().chain(chain.links.iter().map(|link| &link.to));
        let line = |(from, link): (&Term, &Link)| {
            let reason = match &link.reason {
                Reason::Expansion => phrases![expansion(from, &link.to)],
                Reason::Entries => phrases!["entry by entry"],
                Reason::Rewriting(citation, context) => {
                    let manner = context.surrounds_hole(Function::Transpose).then_some(", transposed");
                    phrases![cited(citation, hypotheses, &labels), manner]
                }
            };
            (formula(&link.to), reason)
        };
        let mut lines = Vec::from_iter(befores.zip(&chain.links).map(line));
        // Two turns of a dot product read alike.
        lines.dedup_by(|(later, _), (earlier, _)| later == earlier);
        steps.push(Step::Reasoned(formula(&chain.first), lines));
    }
    if let Goal::Invertible(x) = &problem.goal {
        let why = if x.shape().is_some() { " is square and has an inverse on one side" } else { " divides 1" };
        steps.push(Step::Text(phrases!["So ", formula(x), why, ", and is invertible."]));
    }
    steps
}

fn cited(citation: &Citation, hypotheses: &[Vec<Phrase>], lemmas: &[Vec<Phrase>]) -> Vec<Phrase> {
    match citation {
        Citation::Hypothesis(k) => phrases!["by ", hypotheses[*k].clone()],
        Citation::Lemma(k) => phrases!["by ", lemmas[*k].clone()],
        Citation::Reversal(k) => phrases!["by ", lemmas[*k].clone(), ", since a one-sided inverse is two-sided"],
        Citation::Axiom(Axiom::DetOfProduct(..)) => phrases!["since det is multiplicative"],
        Citation::Axiom(Axiom::DetOfTranspose(_)) => phrases!["since transposing keeps det"],
        Citation::Axiom(Axiom::DetOfMultiple(..)) => phrases!["since det is linear in each row"],
        Citation::Axiom(Axiom::AdjointOfProduct(..)) => phrases!["since adj reverses a product"],
        Citation::Axiom(Axiom::AdjointOfMultiple(..)) => phrases!["since a minor has one row less"],
        Citation::Axiom(Axiom::SingleEntry(x)) => phrases!["since ", formula(x), " has just one entry"],
        Citation::Axiom(
            Axiom::PowerOfProduct(..) | Axiom::PowerOfOne(_) | Axiom::NextPower(..) | Axiom::OwnPower(..),
        ) => {
            phrases!["by the laws of powers"]
        }
        Citation::Axiom(Axiom::DetOfAdjoint(_)) => phrases!["by the law for the determinant of an adjoint"],
        Citation::Axiom(law) => phrases!["since ", law.sides().as_ref().map(equation)],
    }
}

/// The laws by which two terms are the same.
fn expansion(from: &Term, to: &Term) -> &'static str {
    let texts_under = |term: &Term, function: Function| {
        let arguments = term.nodes().into_iter().filter_map(|node| match node {
            Term::Apply(own, inner) if *own == function => Some(inner.to_string()),
            _ => None,
        });
        std::collections::BTreeSet::from_iter(arguments)
    };
    let transposes_a_compound = |term: &Term| {
        let is_one = |node: &&Term| matches!(node, Term::Apply(Function::Transpose, x) if !x.is_opaque());
        term.nodes().iter().any(is_one)
    };
    let is_dot = |node: &Term| matches!(node, Term::Apply(Function::Trace, x) if x.is_single());
    if transposes_a_compound(from) != transposes_a_compound(to) {
        "by the laws of transposes"
    } else if [from, to].iter().flat_map(|term| term.nodes()).any(is_dot)
        && texts_under(from, Function::Trace) != texts_under(to, Function::Trace)
    {
        "by the laws of products of vectors"
    } else if texts_under(from, Function::Trace) != texts_under(to, Function::Trace) {
        "by the laws of the trace"
    } else {
        "by the laws of sums and products"
    }
}
