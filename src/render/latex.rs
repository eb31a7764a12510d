//! LaTeX: math-mode text that compiles with amsmath alone.

use super::{Item, latex_steps, wrap};
use crate::base::words;
use crate::eval::Value;
use crate::explain::Figure;
use crate::ring::Symbol;
use crate::scalar::spelling::{self, Notation};

/// About the characters on a line of a page.
pub const PAGE: usize = 72;

pub struct Latex;

impl Notation for Latex {
    fn power(&self, x: Symbol, exponent: u32) -> String {
        if exponent == 1 { name(x.name()) } else { format!("{}^{{{exponent}}}", name(x.name())) }
    }

    fn times(&self) -> &'static str {
        " "
    }

    fn quotient(&self, top: (String, bool), bottom: (String, bool)) -> String {
        format!("\\frac{{{}}}{{{}}}", top.0, bottom.0)
    }
}

/// A variable or an indeterminate, with its digits as a subscript.
fn name(name: &str) -> String {
    let (letters, tail) = Symbol::split(name);
    let letters = match Symbol::greek_name(letters) {
        Some("omicron") => "o".into(),
        Some(greek) => format!("\\{greek}"),
        None if letters.len() == 1 => letters.into(),
        None => text(letters),
    };
    if tail.is_empty() { letters } else { format!("{letters}_{{{}}}", tail.trim_start_matches('_').replace('_', ",")) }
}

pub fn text(words: &str) -> String {
    let escaped = |c: char| match (c, Symbol::greek_name(c.encode_utf8(&mut [0; 4]))) {
        (_, Some(greek)) => format!("${}$", name(greek)),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{c}"),
        ('^' | '~', _) => format!("\\{c}{{}}"),
        ('|' | '<' | '>', _) => format!("${c}$"),
        ('\\', _) => "$\\backslash$".into(),
        ('×', _) => "$\\times$".into(),
        ('·' | '⋅', _) => "$\\cdot$".into(),
        ('−' | '–', _) => "-".into(),
        ('’' | '′', _) => "'".into(),
        ('ᵀ', _) => "$^T$".into(),
        ('⁻', _) => "$^-$".into(),
        ('…', _) => "\\dots{}".into(),
        (' '..='~' | 'À'..='Ï' | 'à'..='ï' | 'ñ'..='ö' | 'ù'..='ü' | 'Ö' | 'Ü' | 'ß', _) => c.into(),
        _ => match "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == c) {
            Some(digit) => format!("$^{digit}$"),
            None => format!("[U+{:04X}]", u32::from(c)),
        },
    };
    format!("\\text{{{}}}", words.chars().map(escaped).collect::<String>())
}

/// Between bars if `det`. amsmath's matrices stop at ten columns and have no bar; `array` takes over there.
pub fn figure(figure: &Figure, det: bool) -> String {
    let a = &figure.matrix;
    let cell = |i, j| {
        let entry = spelling::spell(&a.entry(i, j), &Latex);
        if figure.marks.contains(&(i, j)) { format!("\\boxed{{{entry}}}") } else { entry }
    };
    let rows: Vec<_> = (0..a.rows()).map(|i| words::joined((0..a.cols()).map(|j| cell(i, j)), " & ")).collect();
    // Fractions on neighbouring rows would touch.
    let body = rows.join(if rows.iter().any(|row| row.contains("\\frac")) { " \\\\[3pt] " } else { " \\\\ " });
    let body = if a.cols() == 0 { "" } else { &body };
    if a.cols() <= 10 && figure.bar.is_none() {
        let kind = if det { "vmatrix" } else { "bmatrix" };
        return format!("\\begin{{{kind}}} {body} \\end{{{kind}}}");
    }
    let columns: String = (0..a.cols()).map(|j| if figure.bar == Some(j) { "|c" } else { "c" }).collect();
    let (left, right) = if det { ('|', '|') } else { ('[', ']') };
    format!("\\left{left}\\begin{{array}}{{{columns}}} {body} \\end{{array}}\\right{right}")
}

pub fn value(label: Option<&str>, value: &Value) -> String {
    let body = match value {
        Value::Scalar(a) => spelling::spell(a, &Latex),
        Value::Matrix(a) => figure(&Figure { matrix: (**a).clone(), bar: None, marks: Vec::new() }, false),
        _ => text(&value.brief()),
    };
    let label = label.map(|label| format!("{} = ", name(label))).unwrap_or_default();
    match value.ring().as_ref().and_then(|ring| ring.modulus()) {
        Some(n) => format!("{label}{body} \\pmod{{{}}}", Latex.number(n.value())),
        None => label + &body,
    }
}

/// Lines that hold `&` where they line up, as one formula.
pub fn aligned(lines: &[String]) -> String {
    format!("\\begin{{aligned}} {} \\end{{aligned}}", lines.join(" \\\\ "))
}

pub fn lines(item: Item) -> Vec<String> {
    let commented = |text: &str| text.lines().map(|line| format!("% {line}")).collect();
    match item {
        Item::Value(label, shown) => vec![value(label, shown)],
        Item::Steps(steps) => vec![latex_steps::working(steps)],
        Item::Verdict(verdict) => {
            let headline = wrap::words(&verdict.headline, PAGE, "").into_iter().map(|line| text(&line));
            let values =
                verdict.counterexample.iter().map(|(label, shown)| format!("\\quad {}", value(Some(label), shown)));
            vec![aligned(&headline.chain(values).map(|line| format!("& {line}")).collect::<Vec<_>>())]
        }
        Item::Comment(text) => vec![format!("%{text}")],
        Item::Gap => Vec::new(),
        Item::Code(text) | Item::Text(text) => commented(text),
    }
}
