//! Rational inequalities in one real letter. The line is cut at every zero and pole, and each piece is tried at one point.

use super::equations::difference_of;
use crate::base::{Control, Error, Result, prose, unless_refused, words};
use crate::closed::signs::Signs;
use crate::eval::call::{Call, Scoped};
use crate::eval::marks::{Mark, right, wrong};
use crate::eval::shown::{Case, Shown};
use crate::explain::{Formula, Page, say};
use crate::linear::Property;
use crate::linear::conditions::domain::is_rational;
use crate::linear::conditions::real_line::Interval;
use crate::linear::conditions::signs::Assumptions;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Clause, Expr, Kind, Relation};
use crate::value::Value;
use crate::value::compare::{allowed, comparable};

/// What is asked of a point.
pub enum Test {
    /// It has one of these signs.
    Sign(Scalar, Signs),
    All(Vec<Test>),
    Any(Vec<Test>),
}

pub fn is_inequality(expr: &Expr) -> bool {
    match expr.as_operation("and").or(expr.as_operation("or")) {
        Some(operands) => operands.iter().any(is_inequality),
        None => matches!(expr.kind, Kind::Compare { relation, .. } if relation != Relation::Equal),
    }
}

/// Beside an equation, an inequality only picks among its solutions.
pub fn are_posed(arguments: &[Expr]) -> bool {
    arguments.iter().any(is_inequality)
        && !arguments.iter().flat_map(Expr::conjuncts).any(|own| own.as_equation().is_some())
}

impl Test {
    pub fn of(c: &mut Call, expr: &Expr) -> Result<Test> {
        let mut each = |all: &[Expr]| all.iter().map(|own| Test::of(c, own)).collect::<Result<Vec<_>>>();
        let (left, right, relation) = match (&expr.kind, expr.as_operation("and"), expr.as_operation("or")) {
            (_, Some(all), _) => return each(all).map(Test::All),
            (_, _, Some(any)) => return each(any).map(Test::Any),
            (Kind::Compare { left, right, relation }, ..) => (left, right, *relation),
            (Kind::Equation(left, right), ..) => (left, right, Relation::Equal),
            _ => return Err(Error::new("this is no inequality").at(expr.span)),
        };
        let sides = comparable([c.host.eval(left, None)?, c.host.eval(right, None)?]);
        match difference_of(&sides, c.ctl).map_err(|error| error.at(expr.span))? {
            Value::Scalar(gap)
                if gap.ring().moduli().is_none()
                    && (relation == Relation::Unequal || gap.conj(c.ctl)?.equals(&gap, c.ctl)?) =>
            {
                Ok(Test::Sign(gap, allowed(relation)))
            }
            other => Err(Error::new(format!(
                "only real numbers have an order, and these sides differ by {}",
                other.description()
            ))
            .at(expr.span)),
        }
    }

    /// One for each, and one for each divisor that was met, which must not be zero.
    pub fn with_poles(c: &mut Call, conditions: &[&Expr]) -> Result<Vec<Test>> {
        let (mut tests, divisors) =
            c.with_divisors(|c| conditions.iter().map(|own| Test::of(c, own)).collect::<Result<Vec<_>>>())?;
        tests.extend(divisors.into_iter().map(|divisor| Test::Sign(divisor, Signs::NONZERO)));
        Ok(tests)
    }

    fn is_of_an_order(&self) -> bool {
        match self {
            Test::Sign(_, signs) => *signs != Signs::NONZERO,
            Test::All(all) | Test::Any(all) => all.iter().any(Test::is_of_an_order),
        }
    }

    fn gaps(&self) -> Vec<Scalar> {
        match self {
            Test::Sign(gap, _) => vec![gap.clone()],
            Test::All(all) | Test::Any(all) => all.iter().flat_map(Test::gaps).collect(),
        }
    }

    /// `signs` gives those that a gap may have. `None` if they do not settle it.
    pub fn holds(&self, signs: &mut dyn FnMut(&Scalar) -> Result<Signs>) -> Result<Option<bool>> {
        let (parts, settling) = match self {
            Test::Sign(gap, wanted) => {
                let found = signs(gap)?;
                return Ok((found.lies_in(*wanted) || found.and(*wanted) == Signs::NONE)
                    .then_some(found.and(*wanted) != Signs::NONE));
            }
            Test::All(all) => (all, false),
            Test::Any(any) => (any, true),
        };
        let truths = parts.iter().map(|part| part.holds(signs)).collect::<Result<Vec<_>>>()?;
        Ok(if truths.contains(&Some(settling)) {
            Some(settling)
        } else {
            truths.iter().all(Option::is_some).then_some(!settling)
        })
    }

    /// It fails at a pole.
    fn holds_at(&self, x: Symbol, value: &Scalar, ctl: &Control) -> Result<bool> {
        let sign = &mut |gap: &Scalar| {
            Ok(unless_refused(gap.substitute(x, value, ctl))?
                .map(|there| there.sign(ctl))
                .transpose()?
                .map_or(Signs::NONE, Signs::of))
        };
        Ok(self.holds(sign)? == Some(true))
    }
}

struct Posed {
    letter: Symbol,
    is_integer: bool,
    test: Test,
    known: Assumptions,
}

fn posed(c: &mut Call) -> Result<Posed> {
    let (conditions, named): (Vec<_>, Vec<_>) = c.arguments.iter().partition(|own| is_inequality(own));
    let named = named
        .iter()
        .flat_map(|own| own.as_list().unwrap_or(vec![own]))
        .map(|own| c.letter(own))
        .collect::<Result<Vec<_>>>()?;
    let outer = c.host.bind(named.iter().map(|&x| (x.name().into(), Scalar::indeterminate(x).into())).collect());
    let tests = Test::with_poles(c, &conditions);
    c.host.unbind(outer);
    let test = Test::All(tests?);
    let written = conditions
        .iter()
        .flat_map(|own| own.names())
        .filter_map(Expr::as_name)
        .filter(|name| c.host.is_letter(name))
        .filter_map(Symbol::named);
    let mut letters = std::collections::BTreeSet::from_iter(test.gaps().iter().flat_map(Scalar::symbols).chain(named));
    letters.extend(Vec::from_iter(written.filter(|_| letters.is_empty())));
    if let Some(odd) = test.gaps().into_iter().find(|gap| !is_rational(gap)) {
        return Err(Error::new(format!(
            "solve takes inequalities of polynomials and their quotients, and this has {}",
            odd.brief()
        )));
    }
    match Vec::from_iter(letters)[..] {
        [letter] => {
            let is_integer = c.closes_with(Clause::OverIntegers) || c.are_assumed_integers(&[letter]);
            let kind =
                if is_integer { Some(Property::Integer) } else { (!test.is_of_an_order()).then_some(Property::Real) };
            kind.into_iter().for_each(|kind| c.host.state().notes.conditions.insert_letters(kind, [letter]));
            Ok(Posed { letter, is_integer, test, known: c.in_force() })
        }
        [] => Err(Error::new("these inequalities have no unknown").hint("write them outside solve to compare values")),
        ref all => Err(Error::new(format!(
            "solve takes inequalities in one letter, and these hold {}",
            words::list(all, "and")
        ))
        .hint("give the others values with subs")),
    }
}

impl Posed {
    /// The pieces of the line that the assumptions allow, cut for `more` too, each with a point in it.
    fn pieces(&self, c: &Call, more: &[Scalar]) -> Result<Vec<(Interval, Scalar)>> {
        let cuts =
            Vec::from_iter(self.test.gaps().iter().chain(more).flat_map(|gap| [gap.numerator(), gap.denominator()]));
        let pieces = self.known.pieces(self.letter, &cuts, c.ctl)?;
        if !self.is_integer {
            return Ok(pieces);
        }
        let mut whole = Vec::new();
        for (interval, _) in pieces {
            whole.extend(interval.integers(c.ctl)?.map(|own| {
                let point = own.low.iter().chain(&own.high).next().map_or(Scalar::integer(0), |end| end.value.clone());
                (own, point)
            }));
        }
        Ok(whole)
    }
}

pub fn shown(c: &mut Call) -> Result<Shown> {
    let (posed, mut found) = (posed(c)?, Vec::<Interval>::new());
    for (interval, value) in posed.pieces(c, &[])? {
        if posed.test.holds_at(posed.letter, &value, c.ctl)? {
            let touches = |last: &&mut Interval| {
                last.high.as_ref().zip(interval.low.as_ref()).is_some_and(|(a, b)| match posed.is_integer {
                    true => b.value.sub(&a.value, c.ctl).is_ok_and(|step| step.is_one()),
                    false => a.value == b.value && (a.is_included || b.is_included),
                })
            };
            match found.last_mut().filter(touches) {
                Some(last) => last.high = interval.high,
                None => found.push(interval),
            }
        }
    }
    if found.is_empty() {
        let kind = if posed.is_integer { "integer" } else { "real" };
        return Err(Error::absent(format!("no solution: no {kind} {} meets these inequalities", posed.letter)));
    }
    Ok(Shown::Cases(vec![Case::bare(found.iter().map(|own| own.bounds(posed.letter)).collect())]))
}

pub fn no_value() -> Error {
    Error::new("the solutions of inequalities are no value, and solve for them is a statement of its own")
        .hint(prose!("for a set, write ", ["{{k in R : k^2 > 1}}"]))
}

pub fn work(c: &mut Call, page: &mut Page) -> Result<()> {
    let posed = posed(c)?;
    let (pieces, letter) = (posed.pieces(c, &[])?, Scalar::indeterminate(posed.letter));
    let mut gaps = posed.test.gaps();
    // A divisor that has not cancelled shows in its quotient.
    let poles = Vec::from_iter(gaps.iter().map(Scalar::denominator));
    gaps.retain(|gap| !poles.contains(gap));
    gaps.dedup();
    say!(
        page,
        "Bring everything to one side. A sign can change only at a zero or a pole, so try each of those, and one value between each two."
    );
    for (_, value) in pieces {
        let there = gaps
            .iter()
            .map(|gap| unless_refused(gap.substitute(posed.letter, &value, c.ctl)))
            .collect::<Result<Option<Vec<_>>>>()?;
        let values = there
            .iter()
            .flatten()
            .zip(&gaps)
            .map(|(there, gap)| Formula::from(gap.clone()).equals(there.clone().into()));
        let verdict = match (&there, posed.test.holds_at(posed.letter, &value, c.ctl)?) {
            (None, _) => "there is no value.",
            (_, true) => ", so it holds.",
            (_, false) => ", so it fails.",
        };
        say!(
            page,
            "At ",
            Formula::from(letter.clone()).equals(value.into()),
            ", ",
            crate::explain::listed(values),
            verdict
        );
    }
    Ok(())
}

/// Marks an answer that is inequalities too, `always`, or `none`.
pub fn judge(c: &mut Call, answer: &Expr) -> Result<Mark> {
    let (posed, ctl) = (posed(c)?, c.ctl);
    let theirs = match (answer.as_name(), &answer.kind) {
        (Some("none"), _) => Test::Any(Vec::new()),
        (Some("always" | "R"), _) => Test::All(Vec::new()),
        (_, Kind::Tuple(parts)) if parts.len() == 1 => Test::of(c, &parts[0])?,
        _ => {
            let outer = c.host.bind(vec![(posed.letter.name().into(), Scalar::indeterminate(posed.letter).into())]);
            let test = Test::of(c, answer);
            c.host.unbind(outer);
            test.map_err(|error| {
                error.hint(prose!(
                    "join the parts of an answer with and or or, as in ",
                    ["check solve(k^2 > 1) = k < -1 or k > 1"]
                ))
            })?
        }
    };
    if theirs.gaps().iter().any(|gap| !is_rational(gap) || gap.symbols().iter().any(|x| *x != posed.letter)) {
        return wrong(format!("an answer in {} alone is wanted", posed.letter));
    }
    for (_, value) in posed.pieces(c, &theirs.gaps())? {
        let place = format!("{} = {}", posed.letter, value.brief());
        match (posed.test.holds_at(posed.letter, &value, ctl)?, theirs.holds_at(posed.letter, &value, ctl)?) {
            (true, false) => return wrong(format!("it leaves out {place}")),
            (false, true) => return wrong(format!("it takes in {place}, which is no solution")),
            _ => {}
        }
    }
    right("it holds for just the same values")
}
