//! A checked derivation as worked steps: chains of equalities, with a reason on each line.

use num_rational::BigRational;
use num_traits::Signed;

use super::checker::{Axiom, Theorem};
use super::derivation::{Citation, Goal, Link, Problem, Reason};
use super::term::{Function, Size, Term};
use crate::explain::{Formula, Phrase, Step, phrases};
use crate::scalar::Scalar;

pub fn steps(problem: &Problem, theorem: &Theorem) -> Vec<Step> {
    let (chains, mut steps) = (theorem.derivation(), Vec::new());
    // What each lemma is cited as. One that only repeats a hypothesis is not shown.
    let (mut labels, mut shown) = (Vec::new(), 0);
    for (k, chain) in chains.iter().enumerate() {
        let (is_last, ends) = (k + 1 == chains.len(), [chain.first.clone(), chain.last().clone()]);
        if !is_last && problem.hypotheses.contains(&ends) {
            labels.push(phrases!["the hypothesis ", equation(&ends)]);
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
                Reason::Rewriting(citation, context) => {
                    let manner = context.surrounds_hole(Function::Transpose).then_some(", transposed");
                    phrases![cited(citation, problem, &labels), manner]
                }
            };
            (formula(&link.to), reason)
        };
        steps.push(Step::Reasoned(formula(&chain.first), befores.zip(&chain.links).map(line).collect()));
    }
    if let Goal::Invertible(x) = &problem.goal {
        let why = if x.shape().is_some() { " is square and has an inverse on one side" } else { " divides 1" };
        steps.push(Step::Text(phrases!["So ", formula(x), why, ", and is invertible."]));
    }
    steps
}

fn cited(citation: &Citation, problem: &Problem, lemmas: &[Vec<Phrase>]) -> Vec<Phrase> {
    match citation {
        Citation::Hypothesis(k) => phrases!["by the hypothesis ", equation(&problem.hypotheses[*k])],
        Citation::Lemma(k) => phrases!["by ", lemmas[*k].clone()],
        Citation::Reversal(k) => phrases!["by ", lemmas[*k].clone(), ", since a one-sided inverse is two-sided"],
        Citation::Axiom(Axiom::DetOfProduct(..)) => phrases!["since det is multiplicative"],
        Citation::Axiom(Axiom::DetOfTranspose(_)) => phrases!["since transposing keeps det"],
        Citation::Axiom(Axiom::DetOfMultiple(..)) => phrases!["since det is linear in each row"],
        Citation::Axiom(Axiom::AdjointOfProduct(..)) => phrases!["since adj reverses a product"],
        Citation::Axiom(Axiom::AdjointOfMultiple(..)) => phrases!["since a minor has one row less"],
        Citation::Axiom(Axiom::SingleEntry(x)) => phrases!["since ", formula(x), " has just one entry"],
        Citation::Axiom(Axiom::PowerOfProduct(..) | Axiom::PowerOfOne(_) | Axiom::NextPower(..)) => {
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
        let is_one =
            |node: &&Term| matches!(node, Term::Apply(Function::Transpose, x) if !matches!(**x, Term::Letter(..)));
        term.nodes().iter().any(is_one)
    };
    if transposes_a_compound(from) != transposes_a_compound(to) {
        "by the laws of transposes"
    } else if texts_under(from, Function::Trace) != texts_under(to, Function::Trace) {
        "by the laws of the trace"
    } else {
        "by the laws of sums and products"
    }
}

fn equation([left, right]: &[Term; 2]) -> Formula {
    formula(left).equals(formula(right))
}

fn number(c: &BigRational) -> Formula {
    if c.is_integer() { Scalar::Integer(c.to_integer()).into() } else { Scalar::Rational(c.clone()).into() }
}

fn size(n: Size) -> Formula {
    match n {
        Size::Fixed(n) => Scalar::integer(n).into(),
        Size::Letter(name) => Formula::name(name),
    }
}

fn signed(term: &Term) -> (bool, Formula) {
    let (minus, factors) = term.signed_factors();
    (minus, Formula::product(factors.iter().map(formula)))
}

/// What has an exponent of its own takes brackets under another, as a product of one factor does.
fn base(term: &Term) -> Formula {
    match formula(term) {
        raised @ (Formula::Power(..) | Formula::Raised(..) | Formula::Unary(..)) => Formula::Product(vec![raised]),
        other => other,
    }
}

fn formula(term: &Term) -> Formula {
    match term {
        Term::Number(c) if c.is_negative() => number(&c.abs()).signed(true),
        Term::Number(c) => number(c),
        Term::Letter(name, _) => Formula::name(name),
        Term::Size(n) => size(*n),
        Term::Identity(_) => Formula::name("I"),
        Term::Zero(..) | Term::Hole => Formula::integer(0),
        Term::Sum(parts) => Formula::sum(parts.iter().map(signed)),
        Term::Product(_) => Formula::sum([signed(term)]),
        Term::Power(x, k) => base(x).power((*k).into()),
        Term::Raised(x, exponent) => {
            let n = size(exponent.size);
            Formula::Raised([base(x), if exponent.less_one { n.minus(Formula::integer(1)) } else { n }].into())
        }
        Term::Apply(Function::Transpose, x) => base(x).transposed(),
        Term::Apply(Function::Inverse, x) => base(x).power(-1),
        Term::Apply(Function::Adjoint, x) => formula(x).under("adj"),
        Term::Apply(Function::Det, x) => formula(x).under("det"),
        Term::Apply(Function::Trace, x) => formula(x).under("trace"),
    }
}
