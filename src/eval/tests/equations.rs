//! Polynomial equations, inequalities and assumptions, against what was planted and against evaluation.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::base::words;
use crate::eval::shown::Shown;
use crate::eval::{Environment, Outcome};
use crate::ring::testing::ctl;
use crate::scalar::Scalar;
use crate::value::Value;

/// Each as the text of its values. There are none if the refusal says so.
fn solutions(code: &str) -> Vec<Vec<String>> {
    let spelled = |own: &Value| own.scalars().iter().map(Scalar::to_string).collect();
    match Environment::default().run_with(code, ctl()).1 {
        Ok(Outcome::Value(all)) => match all.plain() {
            Value::Tuple(all) => all.values().map(spelled).collect(),
            other => panic!("{code} gave {other:?}"),
        },
        Err(error) if error.message().starts_with("no solution") => Vec::new(),
        other => panic!("{code} gave {other:?}"),
    }
}

#[test]
fn planted_solutions_are_each_found_once_and_in_order() {
    let rng = &mut Rng::with_seed(321);
    for _ in 0..25 {
        // In the letters u = x + shear·y and v = y, the points are a grid.
        let shear = rng.i32(-2..3);
        let [us, vs] = [(); 2].map(|()| Vec::from_iter((0..rng.usize(2..4)).map(|_| rng.i32(-2..3))));
        let product =
            |letter: &str, roots: &[i32]| words::joined(roots.iter().map(|root| format!("({letter} - ({root}))")), "*");
        let (f, g) = (product(&format!("x + ({shear})*y"), &us), product("y", &vs));
        let code = format!("solve({f} + (x - {})*{g} = 0, {g} = 0)", rng.u8(..4));
        let planted = BTreeSet::from_iter(us.iter().flat_map(|u| vs.iter().map(move |v| [u - shear * v, *v])));
        assert_eq!(
            solutions(&code),
            Vec::from_iter(planted.iter().map(|own| own.map(|k| k.to_string()).to_vec())),
            "{code}"
        );
    }
}

#[test]
fn mod_n_the_solutions_are_those_of_enumeration() {
    let rng = &mut Rng::with_seed(322);
    for n in [2, 3, 5, 7, 6].repeat(8) {
        // The squares keep each equation from being linear.
        let mut quadric = || [1, rng.u32(..n), rng.u32(..n), rng.u32(..n), rng.u32(..n), rng.u32(..n)];
        let both = Vec::from_iter([quadric(), quadric()].into_iter().take(rng.usize(1..3)));
        let holds = |&[x, y]: &[u32; 2]| {
            both.iter().all(|[a, b, c, d, e, f]| (a * x * x + b * x * y + c * y * y + d * x + e * y + f) % n == 0)
        };
        let equations =
            both.iter().map(|[a, b, c, d, e, f]| format!("{a}x^2 + {b}x*y + {c}y^2 + {d}x + {e}y + {f} = 0"));
        let code = format!("solve({} mod {n}, [x, y])", words::joined(equations, ", "));
        let points = (0..n * n).map(|k| [k / n, k % n]).filter(holds);
        assert_eq!(
            solutions(&code),
            Vec::from_iter(points.map(|own| own.map(|k| format!("{k} mod {n}")).to_vec())),
            "{code}"
        );
    }
}

#[test]
fn the_answer_to_an_inequality_agrees_with_its_values_on_a_grid() {
    let (rng, environment) = (&mut Rng::with_seed(323), &mut Environment::default());
    for round in 0..30 {
        let ([a, b, c, d], relation) = ([(); 4].map(|()| rng.i32(-3..4)), ["<", "<=", ">", ">="][rng.usize(..4)]);
        let (clause, step) = if round % 3 == 0 { ("over Z", 2) } else { ("", 1) };
        let code = format!("solve((k^2 + ({a})*k + ({b}))*(k - ({c}))/(k - ({d})) {relation} 0 {clause})");
        let intervals = match environment.run_with(&code, ctl()).1 {
            Ok(Outcome::Shown(Shown::Cases(mut all))) => all.remove(0).bounds,
            Err(error) if error.message().starts_with("no solution") => Vec::new(),
            other => panic!("{code} gave {other:?}"),
        };
        let each = intervals.iter().map(|own| {
            own.iter().fold("true".into(), |all: String, (left, relation, right)| {
                format!("{all} and {left} {relation} {right}")
            })
        });
        let answer = each.fold("false".into(), |any: String, own| format!("{any} or {own}"));
        for twice in (-12..=12).step_by(step) {
            let value = (twice * twice + 2 * a * twice + 4 * b) * (twice - 2 * c) * (twice - 2 * d);
            let holds = twice != 2 * d
                && (relation.contains('=') && value == 0
                    || value.signum() == if relation.contains('<') { -1 } else { 1 });
            assert_eq!(
                environment.value(&format!("{answer} where k = {twice}/2")),
                Value::Boolean(holds),
                "{code} at {twice}/2"
            );
        }
    }
}

#[test]
fn an_answer_under_assumptions_survives_substitution_where_they_hold() {
    let (rng, mut answered) = (&mut Rng::with_seed(324), 0);
    for _ in 0..60 {
        let (low, other) = (rng.i32(-3..3), rng.i32(-1..2));
        let mut factor = || {
            [
                "k".into(),
                "m".into(),
                format!("(k + {})", rng.u8(..5)),
                format!("(m - {})", rng.u8(..3)),
                "(k - m)".into(),
                "(k*m + 1)".into(),
            ][rng.usize(..6)]
            .clone()
        };
        let (f, g): (String, String) = (factor(), factor());
        let formula = [
            format!("abs({f}*{g})"),
            format!("sqrt({f}^2*{g}^2)"),
            format!("norm([3*{f}; 4*{f}])"),
            format!("sqrt({f}^2*{g})"),
            format!("sqrt({f}*{g})"),
        ][rng.usize(..5)]
        .clone();
        let environment = &mut Environment::default();
        if environment
            .run_with(&format!("assume {low} < k < {}, m > {other}; answer = {formula}", low + 2), ctl())
            .1
            .is_err()
        {
            continue;
        }
        answered += 1;
        for _ in 0..4 {
            let point = format!("k = {low} + {}/4, m = {other} + {}/3", rng.u8(1..8), rng.u8(1..12));
            let direct = Environment::default().value(&format!("{formula} where {point}"));
            let claim = format!("subs(answer, ({point})) == {}", direct.scalars()[0]);
            assert_eq!(environment.value(&claim), Value::Boolean(true), "{formula} at {point}");
        }
    }
    assert!(answered > 20, "{answered}");
}
