//! A checked derivation as worked steps: chains of equalities, with a reason on each line.

use num_rational::BigRational;
use num_traits::Signed;

use super::checker::{Law, Theorem};
use super::derivation::{Chain, Citation, Goal, Problem, Reason};
use super::term::{Function, Size, Term};
use crate::explain::{Formula, Phrase, Step, phrases};
use crate::scalar::Scalar;

pub fn steps(problem: &Problem, theorem: &Theorem) -> Vec<Step> {
    let (chains, mut steps) = (theorem.derivation(), Vec::new());
    for (k, chain) in chains.iter().enumerate() {
        let is_last = k + 1 == chains.len();
        if !is_last {
            let claim = equation(&[chain.first.clone(), chain.last().clone()]);
            steps.push(Step::Text(phrases![format!("({}) We show that ", k + 1), claim, "."]));
        } else if k > 0 {
            steps.push(Step::Text(phrases!["Now for the claim."]));
        }
        let befores = [&chain.first].into_iter().chain(chain.links.iter().map(|link| &link.to));
        let line = |(from, link): (&Term, &super::derivation::Link)| {
            let reason = match &link.reason {
                Reason::Expansion => phrases![expansion(from, &link.to)],
                Reason::Rewriting(citation, context) => phrases![cited(citation, problem, chains), manner(context)],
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
    if transposes_a_compound(from) || transposes_a_compound(to) {
        "by the laws of transposes"
    } else if texts_under(from, Function::Trace) != texts_under(to, Function::Trace) {
        "by the laws of the trace"
    } else {
        "by the laws of sums and products"
    }
}

fn manner(context: &Term) -> Option<&'static str> {
    let around_hole = |function| {
        let is_around =
            |node: &&Term| matches!(node, Term::Apply(own, x) if *own == function && x.nodes().contains(&&Term::Hole));
        context.nodes().iter().any(is_around)
    };
    let traced = around_hole(Function::Trace).then_some(", and the laws of the trace");
    traced.or(around_hole(Function::Transpose).then_some(", transposed"))
}

fn cited(citation: &Citation, problem: &Problem, chains: &[Chain]) -> Vec<Phrase> {
    match citation {
        Citation::Hypothesis(k) => phrases!["by the hypothesis ", equation(&problem.hypotheses[*k])],
        Citation::Lemma(k) => phrases![format!("by ({})", k + 1)],
        Citation::Reversal(k) => {
            let reversed = Term::Product(chains[*k].first.parts().iter().rev().cloned().collect());
            let claim = equation(&[reversed, chains[*k].last().clone()]);
            phrases!["since ", claim, format!(", by ({}) for square matrices", k + 1)]
        }
        Citation::Law(law) => phrases!["since ", Law::sides(law).as_ref().map(equation)],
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
