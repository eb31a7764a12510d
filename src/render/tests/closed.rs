//! Random closed forms, against true identities and against floating point.

use fastrand::Rng;

use super::shown;
use crate::eval::Environment;
use crate::render::{Format, Style};
use crate::value::Value;

/// Where the letters x, y and n are put for floating point.
const POINT: &str = "(x = 3/7, y = -5/4, n = 3)";
const X: f64 = 3.0 / 7.0;
const Y: f64 = -1.25;

/// An expression, the same rewritten by identities, and its value at `POINT`.
struct Twins(String, String, f64);

fn argument(rng: &mut Rng) -> (String, f64) {
    let (a, b, c) = (rng.i8(-2..=2), rng.i8(-1..=1), rng.i8(-1..=1));
    match rng.u8(..4) {
        0 => (format!("({a}*x + {c}*pi/3)"), f64::from(a) * X + f64::from(c) * std::f64::consts::FRAC_PI_3),
        _ => (format!("({a}*x + {b}*y)"), f64::from(a) * X + f64::from(b) * Y),
    }
}

fn leaf(rng: &mut Rng) -> Twins {
    let ((a, u), (b, v), k) = (argument(rng), argument(rng), rng.i8(2..=4));
    let (plain, rewritten, value) = match rng.u8(..9) {
        0 => (format!("cos({a} + {b})"), format!("cos{a}*cos{b} - sin{a}*sin{b}"), (u + v).cos()),
        1 => (format!("sin(2*{a})"), format!("2*sin{a}*cos{a}"), (2.0 * u).sin()),
        2 => (format!("cos{a}^2"), format!("1 - sin{a}^2"), u.cos().powi(2)),
        3 => (format!("exp({a} - {b})"), format!("exp{a}/exp{b}"), (u - v).exp()),
        4 => (format!("cosh{a}"), format!("exp{a} - sinh{a}"), u.cosh()),
        5 => (format!("(-{k})^n"), format!("cos(pi*n)*exp(n*log({k}))"), f64::from(-k).powi(3)),
        6 => (format!("log({k}*6)"), format!("log({k}*2) - log(1/3)"), f64::from(k * 6).ln()),
        7 => (format!("acos(1/{k})"), format!("pi/2 - asin(1/{k})"), f64::from(k).recip().acos()),
        _ => (format!("sqrt(x + {k})"), format!("(2x + 2*{k})/sqrt(4x + 4*{k})"), (X + f64::from(k)).sqrt()),
    };
    Twins(format!("({plain})"), format!("({rewritten})"), value)
}

fn twins(rng: &mut Rng, depth: usize) -> Twins {
    let Some(depth) = depth.checked_sub(1) else { return leaf(rng) };
    let (Twins(a, a2, u), Twins(b, b2, v)) = (twins(rng, depth), leaf(rng));
    match rng.u8(..4) {
        0 => Twins(format!("({a} + {b})"), format!("({b2} + {a2})"), u + v),
        1 => Twins(format!("({a} - x*{b})"), format!("(-{b2}*x + {a2})"), u - X * v),
        2 => Twins(format!("({a}*{b})"), format!("({b2}*{a2})"), u * v),
        _ => Twins(format!("({a}/(2 + cos(y)))"), format!("({a2}/(1 + 2*cos(y/2)^2))"), u / (2.0 + Y.cos())),
    }
}

#[test]
fn identities_hold_and_what_is_printed_has_the_same_value() {
    let (rng, session) = (&mut Rng::with_seed(19), &mut Environment::default());
    for round in 0..60 {
        let Twins(plain, rewritten, number) = twins(rng, round % 3);
        let value = session.value(&plain);
        let mut claims = vec![format!("{plain} == {rewritten}"), format!("{plain} != {rewritten} + sin(x)/10^30")];
        for format in [Format::Plain, Format::Table, Format::Latex] {
            let text = shown(&value, Style { format, ..Style::default() });
            let text = if format == Format::Latex { format!("$${text}$$") } else { text };
            claims.push(format!("back = {text}\nback == {plain}"));
        }
        claims.push(format!("abs(subs(back, {POINT}) - ({number:.12})) < 10^-6"));
        for claim in claims {
            assert_eq!(session.value(&claim), Value::Boolean(true), "{claim}");
        }
    }
}
