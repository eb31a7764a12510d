//! Output that must read back, and output that must fit.

mod closed;
mod fuzz;
mod watch;

use fastrand::Rng;

use super::*;
use crate::eval::Environment;
use crate::matrix::testing::random;
use crate::ring::testing::{Sample, ctl, on_every_ring};
use crate::scalar::Stored;
use crate::scalar::spelling::Plain;

fn shown(value: &Value, style: Style) -> String {
    render(Printable::Value(None, value), &style, &View::Exact, ctl()).unwrap()
}

#[test]
fn plain_tables_and_latex_read_back_as_equal_values() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        let session = &mut Environment::default();
        // LaTeX writes the imaginary unit as i.
        session.run_with("i = im", ctl()).1?;
        for (rows, cols) in [(1, 1), (1, 3), (3, 1), (2, 2), (3, 3), (2, 11), (0, 0), (2, 0)].repeat(3) {
            let matrix = Value::matrix(random(r, rng, rows, cols), ctl())?;
            // A quotient shows its denominator once.
            let divided = session.run_with(&format!("({})/(x^2 + 1)", matrix.written(&Plain)), ctl()).1.ok();
            let divided = divided.and_then(|_| session.variable("ans").cloned());
            for value in [r.scalar(r.sample(rng)).into(), matrix].into_iter().chain(divided) {
                for (format, ascii) in [(Format::Plain, false), (Format::Table, false), (Format::Table, true)] {
                    let text = shown(&value, Style { format, ascii, ..Style::default() });
                    assert_eq!(session.value(&text), value, "{text}");
                    assert!(text.is_ascii() || format == Format::Table && !ascii);
                }
                if cols > 0 {
                    let text = shown(&value, Style { format: Format::Latex, ..Style::default() });
                    assert_eq!(session.value(&format!("$${text}$$")), value, "{text}");
                }
            }
        }
        Ok(())
    }
    on_every_ring!(check);
}

#[test]
fn subspaces_read_back_as_the_same_values() {
    let all = [
        "span(x + 1, k*x^2)",
        "span(0)",
        "span([0; 0])",
        "span(([1, 2; 3, 4],))",
        "span((zeros(2),))",
        "span(([t, 1],))",
        "span([t; 1], [t^2; t] as functions of t)",
        "span(k, s as functions of s)",
        "span([1, 1] mod 2, [0, 1])",
        "span([1; k], [k; 4], [1; 0])",
        "span(1/(x - √2), x/2)",
    ];
    let session = &mut Environment::default();
    for (code, value) in all.map(|code| (code, session.value(code))) {
        for format in [Format::Plain, Format::Table, Format::Latex] {
            let text = shown(&value, Style { format, width: Some(30), ..Style::default() });
            let text = if format == Format::Latex { format!("$${text}$$") } else { text };
            // Only the plain spelling of the zero space says which space it lies in.
            let is_bare_zero = format != Format::Plain && value.subspace().is_some_and(|basis| basis.count() == 0);
            let back = session.value(&text);
            assert!(is_bare_zero || back.subspace() == value.subspace(), "{text}");
            assert!(session.value(&format!("ans == {code}")) == Value::Boolean(true), "{text}");
        }
    }
}

const WITH_LEGENDS: [&str; 10] = [
    "diagonalize([0, 0, 1; 1, 0, 1; 0, 1, 0])",
    "svd([1, 1, 0; 0, 1, 1; 0, 0, 1])",
    "(a = r^2 + im, b = 2, c = [x/(r - 1), 1/(x + r)])",
    "(a = root(t^5 - 123456t^4 + 77777t^3 - t - 1, 1), b = root(t^5 - 123456t^4 + 77777t^3 - t - 1, 2))",
    "(a = sqrt(1 + r), b = i*r)",
    "(a = i + im*r, b = t)",
    "(r^2, 2)",
    "(r,)",
    "[r, im; t, sqrt(r)]",
    "eigenvectors([0, 0, 1; 1, 0, 1; 0, 1, 0])",
];

#[test]
fn latex_with_a_legend_reads_back() {
    for code in WITH_LEGENDS {
        let session = &mut Environment::default();
        let value = session.value(&format!("r = root(t^3 - 2, 1); V = {code}; V"));
        let text = shown(&value, Style { format: Format::Latex, ..Style::default() });
        assert!(text.contains("where"), "{text}");
        assert_eq!(session.value(&format!("W = {text}V == W")), Value::Boolean(true), "{text}");
    }
}

#[test]
fn a_table_of_parts_with_a_legend_reads_back() {
    for (code, ascii) in WITH_LEGENDS[..9].iter().flat_map(|code| [(code, false), (code, true)]) {
        let session = &mut Environment::default();
        let value = session.value(&format!("r = root(t^3 - 2, 1); Whole = {code}; Whole"));
        let text = shown(&value, Style { format: Format::Table, ascii, ..Style::default() });
        let labels = match &value {
            Value::Tuple(tuple) => tuple.parts().iter().map(|part| part.label.clone()).collect::<Option<Vec<_>>>(),
            _ => None,
        };
        let pasted = labels.map_or("ans".into(), |labels| format!("({})", labels.join(", ")));
        assert_eq!(session.value(&format!("0\n{text}Whole == {pasted}")), Value::Boolean(true), "{text}");
    }
}

#[test]
fn values_fit_the_terminal_and_say_when_they_are_shortened() {
    for (code, shortened) in [
        ("random(3, 40)", false),
        ("(x + y + 1)^9", false),
        ("[(x + 1)^30, 1; 2, 3] mod 1009", false),
        ("inv(generic(a, 4))", false),
        ("random(300, 300)", true),
        ("10^100*random(60, 60)", true),
        ("(x + y + z + 1)^12", true),
        ("generic(a, 200, 1)", true),
    ] {
        let value = Environment::default().value(code);
        for width in [40, 80] {
            let text = shown(&value, Style { width: Some(width), color: true, ..Style::default() });
            assert!(text.lines().all(|line| wrap::width(line) <= width), "{text}");
            assert!(text.lines().count() <= 200);
            assert!(text.contains("shortened") == shortened || width == 40, "{text}");
            assert!(!shown(&value, Style { width: Some(width), whole: true, ..Style::default() }).contains('…'));
        }
    }
}

#[test]
fn steps_fit_eighty_columns() {
    let session = &mut Environment::default();
    session.seed(1);
    for code in [
        "det(generic(a, 4))",
        "det_leibniz(generic(a, 4) - t*I)",
        "charpoly(random(6))",
        "adjoint(generic(a, 3))",
        "adjoint(generic(a, 4))",
        "inv(random(8))",
        "inv(generic(a, 3))",
        "det(random(12))",
        "expand_row(random(12), 3)",
        "rref(generic(a, 3, 4))",
        "random(12)*random(12)",
    ] {
        let steps = session.run_with(&format!("steps {code}"), ctl()).0.steps;
        let text =
            render(Printable::Steps(&steps), &Style { width: Some(80), ..Style::default() }, &View::Exact, ctl())
                .unwrap();
        let widest = text.lines().max_by_key(|line| wrap::width(line)).unwrap();
        assert!(wrap::width(widest) <= 80, "{code}\n{widest}");
    }
}
