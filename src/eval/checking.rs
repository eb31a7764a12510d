//! `check`: evaluates the question and the answer, and picks the judge.

use super::call::Output;
use super::call::{Asked, Binder, Call, Host, Judge, Scoped};
use super::environment::Environment;
use super::evaluator::{Evaluator, Local};
use super::marks::unique::unless_it_is;
use super::marks::{self, Mark, right, unclear, wrong};
use super::names::Callee;
use super::responses;
use super::solve::inequalities;
use super::verdict::Finding;
use crate::base::{Control, Error, Result, unless_refused};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyModulus, Scalar};
use crate::syntax::{Expr, Kind, Operator, Work};
use crate::value::{Meaning, Value};

/// The most rows of a matrix in a chain. The ways to make a row grow with their square.
const MOST_ROWS: usize = 40;

fn modulus(value: &Value) -> Option<AnyModulus> {
    let mut found = None;
    value.each_ring(&mut |ring| found = found.take().or(ring.moduli()));
    found
}

/// The mark, by `judge`, of an answer to a question with this outcome. `None` is the answer "none".
fn marked(
    ours: Result<Value>,
    asked: Option<Asked>,
    answer: Option<&Value>,
    judge: impl FnOnce(&Value) -> Result<Mark>,
    ctl: &Control,
) -> Result<Mark> {
    ours.iter().chain(answer).try_for_each(|value| value.check_walkable("check"))?;
    let (ours, answer) = match (ours, answer) {
        (Err(error), answer) => {
            return match (asked.filter(|_| error.is_absence()), answer) {
                (Some(Asked::Solve | Asked::Inverse | Asked::Diagonalize), None) => right("there is none"),
                (Some(Asked::Solve), _) => wrong(marks::sets::UNSOLVED),
                (Some(Asked::Inverse), _) => wrong("its product with the matrix is not I"),
                (Some(Asked::Diagonalize), Some(answer)) if modulus(answer).is_none() => judge(answer),
                (Some(Asked::Diagonalize), _) => wrong("these do not diagonalize the matrix"),
                _ => Err(error),
            };
        }
        (Ok(ours), None) => {
            let is_complex = ours.any_scalar(&mut |a| a.is_constant() && a.is_real(ctl).is_ok_and(|is_real| !is_real));
            return match () {
                () if ours.scalars().is_empty() || ours.is_subspace() && !ours.any_scalar(&mut |a| !a.is_zero()) => {
                    right("there is none")
                }
                () if is_complex && modulus(&ours).is_none() => {
                    unclear("that depends on whether complex numbers count, and here they do")
                }
                () if marks::parts::needs_swaps(&ours) => {
                    unclear("that depends on whether rows may be swapped, and here they may")
                }
                () => wrong("there is an answer"),
            };
        }
        (Ok(ours), Some(answer)) => (ours, answer),
    };
    let answer = &if ours.meaning() == Some(&Meaning::Branches) {
        answer.clone()
    } else {
        marks::unknowns::arranged(&ours, answer, ctl)?
    };
    let mark = match (modulus(&ours), modulus(answer)) {
        (own, Some(theirs)) if own.as_ref() != Some(&theirs) => {
            unclear("the answer has a modulus that the question lacks")
        }
        (Some(own), None) => answer.reduced(&own, ctl).and_then(|answer| judge(&answer)),
        _ => judge(answer),
    };
    let mark = mark.and_then(|mark| match marks::unknowns::in_other_letter(&ours, answer, ctl)? {
        Some([own, theirs]) if mark.finding == Finding::Wrong => {
            unclear(format!("the question is in {own}, and this answer is in {theirs}"))
        }
        _ => Ok(mark),
    });
    mark.or_else(|error| if error.is_refusal() { unclear(error.message()) } else { Err(error) })
}

impl Evaluator<'_> {
    /// Adds the mark to the report.
    pub(super) fn check(&mut self, work: &Work) -> Result<()> {
        // A remark on the question could give its answer away.
        let (mark, notes) = self.aside(|this| match work {
            Work::Answer(question, written) | Work::Response(question, written)
                if this.is_solved(question)
                    && question.as_call().is_some_and(|(_, all)| inequalities::are_posed(all)) =>
            {
                let mut mark = unclear("this question has no inequalities");
                this.outermost_call(question, &mut |c| {
                    mark = inequalities::judge(c, written);
                    Ok(())
                })?;
                mark
            }
            Work::Answer(question, written) => {
                let answer = this.answer(written, this.is_solved(question)).map_err(|error| error.at(written.span))?;
                this.check_answer(question, answer.as_ref())
            }
            Work::Response(question, written) => this.check_response(question, written),
            Work::Chain(all) => this.check_chain(all),
        });
        self.state.notes.conditions.append(&notes.conditions);
        self.state.request = None;
        self.report.verdicts.push(mark?.into());
        Ok(())
    }

    fn check_chain(&mut self, all: &[Expr]) -> Result<Mark> {
        let ctl = self.ctl;
        let mut matrix = |expr: &Expr| match self.value(expr)?.into_plain() {
            Value::Matrix(a) if a.rows() > MOST_ROWS => {
                Err(Error::limit("this matrix is too large for a chain", format_args!("{MOST_ROWS} rows"))
                    .at(expr.span))
            }
            Value::Matrix(a) if a.area() > 0 => Ok(AnyMatrix::clone(&a)),
            other => {
                Err(Error::new(format!("a chain holds matrices with entries, and this is {}", other.description()))
                    .at(expr.span))
            }
        };
        let mut matrices: Vec<AnyMatrix> = Vec::new();
        for expr in all {
            matrices.push(match matrices.last().filter(|_| expr.as_name() == Some("I")) {
                Some(last) => AnyMatrix::scalar(&Scalar::integer(1), last.rows(), ctl)?,
                None => matrix(expr)?,
            });
        }
        marks::chain::judge(&matrices, &mut self.state.notes, self.ctl)
    }

    fn is_solved(&self, question: &Expr) -> bool {
        self.environment.outermost(question).is_some_and(|own| own.takes_equations())
    }

    fn check_response(&mut self, question: &Expr, written: &Expr) -> Result<Mark> {
        responses::check(written)?;
        let is_solved = self.is_solved(question);
        let own = std::mem::replace(&mut self.environment, Environment::blank());
        let answer = self.answer(written, is_solved);
        self.environment = own;
        let answer = answer.map_err(|error| responses::explained(error.at(written.span), written, own))?;
        if own.outermost(question).is_some_and(|builtin| matches!(builtin.output, Output::Shown(_))) {
            return unclear("no one value answers this question; :reveal shows what to compare yours with");
        }
        self.check_answer(question, answer.as_ref()).map_err(|error| error.moved_to(written.span))
    }

    /// `None` is the answer "none".
    fn check_answer(&mut self, question: &Expr, answer: Option<&Value>) -> Result<Mark> {
        let (ctl, builtin) = (self.ctl, self.environment.outermost(question));
        let (judge, asked) = (builtin.and_then(|own| own.judge), builtin.and_then(|own| own.asked));
        let is_solved = self.is_solved(question);
        let mut mark = None;
        let mut is_set = matches!(judge, Some(Judge::Set(_) | Judge::OfSets));
        if let Some(Judge::Set(judge) | Judge::Unique(judge) | Judge::Choice(judge)) = judge {
            self.outermost_call(question, &mut |c: &mut Call| {
                // What an argument lacks is not what the question lacks.
                let ours = c.run();
                let is_own = ours.as_ref().err().and_then(Error::span).is_none();
                let asked = asked.or(is_solved.then_some(Asked::Solve)).filter(|_| is_own);
                marked(ours, asked, answer, |answer| judge(c, answer), ctl).map(|own| mark = Some(own))
            })?;
        }
        let mark = match mark {
            Some(mark) => mark,
            None => {
                let ours = self.meant(question, None);
                let is_power = matches!(question.kind, Kind::Power(..));
                let is_own = ours.as_ref().err().and_then(Error::span) == Some(question.span);
                let ours = ours.and_then(|ours| sized_like(ours, answer, ctl));
                is_set |= ours.as_ref().is_ok_and(Value::is_subspace);
                let judge = |answer: &Value| marks::by_meaning(&ours.clone()?, answer, ctl);
                let mark = marked(ours.clone(), (is_power && is_own).then_some(Asked::Inverse), answer, judge, ctl)?;
                self.with_order(mark, question, answer)?
            }
        };
        let inner = if builtin.is_some() { question.children().collect() } else { vec![question] };
        match mark.finding == Finding::Wrong && !is_set && inner.into_iter().any(|part| self.rests_on_choice(part, 0)) {
            true => unclear(
                "it differs from ours, but the question rests on a basis or on parts that you may have chosen otherwise",
            ),
            false => Ok(mark),
        }
    }

    /// `None` for the answer "none". In a general solution, a capital such as C1 is a constant.
    fn answer(&mut self, written: &Expr, is_solved: bool) -> Result<Option<Value>> {
        match written.as_name().filter(|name| !self.is_assigned(name)).map(str::to_ascii_lowercase).as_deref() {
            Some("none") => return Ok(None),
            Some(word @ ("yes" | "no" | "true" | "false")) => {
                return Ok(Some(Value::Boolean(matches!(word, "yes" | "true"))));
            }
            _ => {}
        }
        let outer = self.locals.len();
        let is_constant = |this: &Self, name: &str| {
            let is_capital = name
                .strip_prefix(|c: char| c.is_ascii_uppercase())
                .is_some_and(|rest| !rest.contains(char::is_alphabetic));
            is_solved && is_capital && name != "I" && !this.is_assigned(name)
        };
        while let Some(name) =
            written.find(&|part| part.as_name().is_some_and(|name| is_constant(self, name))).and_then(Expr::as_name)
        {
            self.locals.push(Local::new(name, Scalar::indeterminate(Symbol::quoted(name)).into(), Binder::Parameter));
        }
        let value = self.with_sized_identities(written).and_then(|written| self.meant(&written, None));
        self.locals.truncate(outer);
        let is_empty_set = |value: &Value| is_solved && matches!(value, Value::Matrix(a) if a.shape() == (0, 0));
        value.map(|value| Some(value).filter(|value| !is_empty_set(value)))
    }

    /// `written`, in which an I among the parts of a decomposition has the size that its neighbour asks for.
    fn with_sized_identities(&mut self, written: &Expr) -> Result<Expr> {
        let (mut sized, is_bare) = (written.clone(), |part: &Expr| part.as_name() == Some("I"));
        let Kind::Tuple(parts) = &mut sized.kind else { return Ok(sized) };
        for k in (0..parts.len()).filter(|_| !self.is_assigned("I")).collect::<Vec<_>>() {
            let neighbour = (0..k).next_back().or_else(|| parts.iter().position(|part| !is_bare(part)));
            if let Some(other) = neighbour.filter(|_| is_bare(&parts[k])) {
                let side =
                    Expr::built_in(if other < k { "cols" } else { "rows" }, vec![parts[other].clone()], parts[k].span)?;
                parts[k] = Expr::built_in("identity", vec![side], parts[k].span)?;
            }
        }
        Ok(sized)
    }

    /// Recognises a product that was taken in the other order.
    fn with_order(&mut self, mark: Mark, question: &Expr, answer: Option<&Value>) -> Result<Mark> {
        let (Kind::Product(factors), Some(answer), Finding::Wrong) = (&question.kind, answer, mark.finding) else {
            return Ok(mark);
        };
        let reversed = Vec::from_iter(factors.iter().rev().cloned());
        let is_plain = factors.iter().all(|(operator, _)| *operator != Operator::Over);
        match unless_refused(self.aside(|this| this.product(&reversed, None)).0)?.filter(|_| is_plain) {
            Some(other) => {
                unless_it_is(mark, answer, &other, wrong("these are the factors in the other order"), self.ctl)
            }
            None => Ok(mark),
        }
    }

    /// Whether the value may depend on which basis or which parts a built-in chose.
    fn rests_on_choice(&self, expr: &Expr, depth: usize) -> bool {
        let is_own = match expr.as_call().and_then(|(name, _)| self.environment.callee(name)) {
            Some(Callee::Builtin(builtin)) if matches!(builtin.judge, Some(Judge::OfSets)) => return false,
            Some(Callee::Builtin(builtin)) => matches!(builtin.judge, Some(Judge::Set(_) | Judge::Choice(_))),
            Some(Callee::Defined(function)) => depth < 3 && self.rests_on_choice(&function.body, depth + 1),
            None => false,
        };
        is_own
            || !matches!(expr.kind, Kind::Compare { .. })
                && expr.children().any(|part| self.rests_on_choice(part, depth))
    }
}

/// A question whose value is a multiple of I takes its size from the answer.
fn sized_like(ours: Value, answer: Option<&Value>, ctl: &Control) -> Result<Value> {
    match (&ours, answer.map(Value::plain)) {
        (Value::Identity(c), Some(Value::Matrix(a))) => Value::matrix(AnyMatrix::scalar(c, a.rows(), ctl)?, ctl),
        _ => ours.sized(),
    }
}
