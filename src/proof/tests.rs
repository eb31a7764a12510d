//! The checker against derivations that have been tampered with, and its axioms against the comparison of entries.

use super::checker::{Axiom, check};
use super::derivation::{Argument, Chain, Citation, Derivation, Link, Reason};
use super::term::Function::{Det, Inverse, Trace, Transpose};
use super::*;
use crate::eval::Environment;
use crate::ring::testing::ctl;

const M: Size = Size::Letter("m");
const N: Size = Size::Letter("n");
const A: Term = Term::Letter("A", Some((N, N)));
const B: Term = Term::Letter("B", Some((N, N)));
const C: Term = Term::Letter("C", Some((N, N)));
const I: Term = Term::Identity(N);

fn problem(hypotheses: &[[Term; 2]], invertible: &[Term], sides: [Term; 2]) -> Problem {
    Problem { hypotheses: hypotheses.into(), invertible: invertible.into(), goal: Goal::Equal(sides) }
}

fn accepts(problem: &Problem, derivation: impl Into<Argument>) -> bool {
    check(problem, derivation, ctl()).unwrap().is_some()
}

/// Each needs every one of its assumptions.
fn derived() -> Vec<(Problem, Derivation)> {
    let (product, sum) = (A.times(&B), Term::Sum(vec![A, B]));
    let reversed = B.under(Inverse).times(&A.under(Inverse));
    let problems = [
        problem(&[[B.times(&A), I], [A.times(&C), I]], &[], [B, C]),
        problem(&[], &[A, B, product.clone()], [product.under(Inverse), reversed]),
        problem(&[[A.times(&A), A]], &[], [A.under(Det).times(&A.under(Det)), A.under(Det)]),
        problem(&[[A.under(Transpose), A.negated()]], &[], [A.under(Trace), Term::integer(0)]),
        problem(&[[product.clone(), sum]], &[], [product, B.times(&A)]),
        problem(&[], &[B], [B.under(Inverse).times(&A).times(&B).under(Det), A.under(Det)]),
    ];
    let with_derivation = |problem: Problem| {
        let derivation = search::find(&problem, Effort::Full, true, ctl()).unwrap().unwrap();
        assert!(accepts(&problem, derivation.clone()), "{problem:?}");
        (problem, derivation)
    };
    problems.map(with_derivation).into()
}

/// Applies `tamper` to each link in turn, and requires a rejection wherever it says that it changed something.
fn rejects_each(tamper: impl Fn(&mut Vec<Link>, usize) -> bool) {
    let mut tried = 0;
    for (problem, derivation) in derived() {
        for (c, k) in derivation.iter().enumerate().flat_map(|(c, chain)| (0..chain.links.len()).map(move |k| (c, k))) {
            let mut forged = derivation.clone();
            if tamper(&mut forged[c].links, k) {
                assert!(!accepts(&problem, forged), "link {k} of chain {c} in {derivation:?}");
                tried += 1;
            }
        }
    }
    assert!(tried >= 10, "{tried}");
}

#[test]
fn an_altered_line_is_rejected() {
    rejects_each(|links, k| {
        links[k].to = Term::Sum(vec![links[k].to.clone(), Term::one(links[k].to.shape())]);
        true
    });
}

#[test]
fn a_dropped_use_of_an_equation_is_rejected() {
    rejects_each(|links, k| matches!(links.remove(k).reason, Reason::Rewriting(..)));
}

#[test]
fn a_wrong_reason_is_rejected() {
    rejects_each(|links, k| {
        matches!(std::mem::replace(&mut links[k].reason, Reason::Expansion), Reason::Rewriting(..))
    });
    let laws = [Axiom::DetOfTranspose(A), Axiom::InverseOnLeft(B), Axiom::DetOfIdentity(N)].map(Citation::Axiom);
    for wrong in [Citation::Hypothesis(0), Citation::Hypothesis(1), Citation::Lemma(1)].into_iter().chain(laws) {
        rejects_each(|links, k| match &mut links[k].reason {
            Reason::Rewriting(citation, _) => std::mem::replace(citation, wrong.clone()) != wrong,
            Reason::Expansion | Reason::Entries => false,
        });
    }
}

#[test]
fn a_derivation_needs_its_assumptions_and_must_reach_its_goal() {
    for (problem, derivation) in derived() {
        let bare = Problem { hypotheses: Vec::new(), invertible: Vec::new(), ..problem.clone() };
        assert!(!accepts(&bare, derivation.clone()));
        assert!(!accepts(&Problem { goal: Goal::Equal([A, C]), ..problem.clone() }, derivation.clone()));
        assert!(!accepts(&Problem { goal: Goal::Invertible(C), ..problem }, derivation));
    }
}

fn in_one_step([first, to]: [Term; 2], citation: Citation) -> Chain {
    Chain { first, links: vec![Link { to, reason: Reason::Rewriting(citation, Term::Hole.into()) }] }
}

#[test]
fn the_laws_of_square_matrices_hold_for_no_others() {
    for (cols, is_square) in [(N, true), (M, false)] {
        let (x, y) = (Term::Letter("X", Some((N, cols))), Term::Letter("Y", Some((cols, N))));
        let (given, reversed) = ([x.times(&y), I], [y.times(&x), Term::Identity(cols)]);
        let chains = vec![
            in_one_step(given.clone(), Citation::Hypothesis(0)),
            in_one_step(reversed.clone(), Citation::Reversal(0)),
        ];
        assert_eq!(accepts(&problem(&[given], &[], reversed), chains), is_square);
        let law = Axiom::DetOfProduct(x, y);
        let sides = law.sides().unwrap();
        assert_eq!(
            accepts(&problem(&[], &[], sides.clone()), vec![in_one_step(sides, Citation::Axiom(law))]),
            is_square
        );
    }
}

#[test]
fn a_chain_cannot_cite_itself() {
    assert!(!accepts(&problem(&[], &[], [A, B]), vec![in_one_step([A, B], Citation::Lemma(0))]));
}

#[test]
fn a_division_is_reported() {
    let (skew, derivation) = derived().swap_remove(3);
    assert_eq!(Vec::from_iter(check(&skew, derivation, ctl()).unwrap().unwrap().divisors()), [&2.into()]);
}

#[test]
fn a_step_by_entries_holds_only_for_equal_entries() {
    let by_entries =
        |sides: [Term; 2]| accepts(&problem(&[], &[], sides.clone()), vec![Chain::single(sides, Reason::Entries)]);
    let (ab, ba) = (A.times(&B), B.times(&A));
    let (at, bt) = (A.under(Transpose), B.under(Transpose));
    assert!(by_entries([ab.under(Trace), ba.under(Trace)]) && by_entries([ab.under(Transpose), bt.times(&at)]));
    for false_sides in [
        [ab.clone(), ba.clone()],
        [ab.under(Transpose), at.times(&bt)],
        [ab.under(Trace), A.times(&bt).under(Trace)],
        [ab.under(Trace), A.under(Trace).times(&B.under(Trace))],
        [ab.times(&C).under(Trace), ba.times(&C).under(Trace)],
        [I.under(Trace), Term::integer(1)],
    ] {
        assert!(!by_entries(false_sides.clone()), "{false_sides:?}");
    }
}

#[test]
fn an_induction_needs_its_base_its_step_and_its_own_count() {
    let power = |base: Term| Term::Iterate(base.into(), "k");
    let part = |own: &Problem| Argument::from(search::find(own, Effort::Full, true, ctl()).unwrap().unwrap());
    let commuting = problem(&[[A.times(&B), B.times(&A)]], &[], [power(A).times(&B), B.times(&power(A))]);
    let [base, step] = commuting.by_induction("k").unwrap().each_ref().map(part);
    let induction = |count, parts: [&Argument; 2]| Argument::Induction(count, parts.map(Clone::clone).into());
    assert!(accepts(&commuting, induction("k", [&base, &step])));
    for forged in
        [induction("k", [&base, &base]), induction("k", [&step, &step]), induction("j", [&base, &step]), step.clone()]
    {
        assert!(!accepts(&commuting, forged));
    }
    assert!(!accepts(&Problem { hypotheses: Vec::new(), ..commuting }, induction("k", [&base, &step])));
    // The step of Aᵏ = 0 is sound, and its base is false.
    let vanishing = problem(&[], &[], [power(A), Term::Zero(N, N)]);
    let step = part(&vanishing.by_induction("k").unwrap()[1]);
    assert!(
        !accepts(&vanishing, induction("k", [&step, &step])) && !accepts(&vanishing, induction("k", [&base, &step]))
    );
}

/// As the calculator reads it, where I has no size of its own.
fn typed(term: &Term) -> Term {
    match term {
        Term::Identity(Size::Fixed(1)) => Term::Letter("I(1)", term.shape()),
        Term::Identity(_) => Term::Letter("I(n)", term.shape()),
        Term::Zero(..) => Term::Letter("zeros(n)", term.shape()),
        _ => term.map(typed),
    }
}

#[test]
fn each_law_holds_entry_by_entry() {
    let (a, b) = (Term::Letter("a", None), Term::Letter("b", None));
    let lower = Exponent { size: N, less_one: true };
    let laws = [
        Axiom::DetOfProduct(A, B),
        Axiom::DetOfTranspose(A),
        Axiom::DetOfMultiple(a.clone(), A),
        Axiom::DetOfIdentity(N),
        Axiom::DetOfZero(N),
        Axiom::DetOfAdjoint(A),
        Axiom::AdjointOnRight(A),
        Axiom::AdjointOnLeft(A),
        Axiom::AdjointOfProduct(A, B),
        Axiom::AdjointOfMultiple(a.clone(), A),
        Axiom::AdjointOfIdentity(N),
        Axiom::SingleEntry(Term::Letter("E", Some((Size::Fixed(1), Size::Fixed(1))))),
        Axiom::PowerOfProduct(a.clone(), b, lower),
        Axiom::PowerOfOne(lower),
        Axiom::NextPower(a, N),
    ];
    for (law, n) in laws.iter().flat_map(|law| (1..=3).map(move |n| (law, n))) {
        let [left, right] = law.sides().unwrap().map(|side| typed(&side));
        let code = format!("n = {n}; assert prove {left} == {right} for A, B: nxn, E: 1x1");
        assert!(Environment::default().run_with(&code, ctl()).1.is_ok(), "{code}");
    }
}
