//! LaTeX: math-mode text that compiles with amsmath alone.

use num_bigint::BigInt;

pub mod lines;
mod matrix;
mod pages;
pub mod steps;
pub mod text;

use self::text::{name, text, word};
use super::cases::{Signs, condition, contents};
use super::legend::{DECIMALS, Entry, Legend, Survey};
use super::notation::WHOLE;
use super::{Item, abridged, as_span, description, emptiness, is_rounded, put_lines, wrap};
use crate::base::{Result, words};
use crate::eval::shown::Case;
use crate::eval::{Tuple, Value};
use crate::explain::Step;
use crate::linear::describe::Fact;
use crate::linear::vectors::Space;
use crate::ring::Symbol;
use crate::scalar::spelling::{Notation, Shortened, Text};
use crate::scalar::tree::{Base, Factor, Sum};
use crate::scalar::{Pen, Sink};

/// About the characters on a line of a page.
pub const PAGE: usize = 72;

pub struct Latex {
    pub most: Shortened,
}

/// Shortens nothing.
pub const LATEX: Latex = Latex { most: WHOLE };

impl Latex {
    pub fn shortens(pen: Pen) -> bool {
        pen.notation.most_terms() < WHOLE.terms
    }
}

fn has_no_letter(x: Symbol) -> bool {
    let stem = Symbol::split(x.name()).0;
    x.needs_quotes() || stem.len() > 1 && Symbol::greek_name(stem).is_none()
}

impl Notation for Latex {
    fn most_terms(&self) -> usize {
        self.most.terms
    }

    fn number(&self, a: &BigInt) -> String {
        let digits = self.most.number(a);
        digits.split_once('…').map(|(first, rest)| format!("{first}{}", text(&format!("…{rest}")))).unwrap_or(digits)
    }

    fn remark(&self, words: String) -> String {
        text(&words)
    }

    fn power(&self, x: Symbol, exponent: u32) -> String {
        let base = if has_no_letter(x) && x.name().is_ascii() { word("mathit", x.name()) } else { name(x.name()) };
        base + &self.exponent(exponent)
    }

    fn exponent(&self, exponent: u32) -> String {
        if exponent == 1 { String::new() } else { format!("^{{{exponent}}}") }
    }

    fn times(&self, left: &Factor, right: &Factor) -> &'static str {
        let is_word = |x: Symbol| has_no_letter(x) && Symbol::split(x.name()).0.chars().count() > 1;
        match (&left.base, &right.base) {
            (_, Base::Number(_) | Base::Power(..)) => " \\cdot ",
            (&Base::Indeterminate(x), &Base::Indeterminate(y)) if is_word(x) || is_word(y) => " \\cdot ",
            _ => " ",
        }
    }

    fn stacked(&self) -> Option<[&'static str; 3]> {
        Some(["\\frac{", "}{", "}"])
    }

    fn brackets(&self, inner: &Sum) -> [&'static str; 2] {
        if inner.terms.iter().all(|term| term.bottom.is_empty()) { ["(", ")"] } else { ["\\left(", "\\right)"] }
    }

    fn power_of_ten(&self, exponent: i64) -> String {
        format!(" \\times 10^{{{exponent}}}")
    }

    fn imaginary(&self) -> &'static str {
        "i"
    }

    fn radical(&self, _: &Sum) -> [&'static str; 2] {
        ["\\sqrt{", "}"]
    }

    fn function(&self, name: &str) -> String {
        match name {
            "cos" | "sin" | "arg" => format!("\\{name}"),
            "acos" | "asin" | "atan" => format!("\\arc{}", &name[1..]),
            "log" => "\\ln".into(),
            _ => format!("\\operatorname{{{name}}}"),
        }
    }

    fn call(&self, name: &str, arguments: &[Sum], exponent: u32) -> [String; 2] {
        let [open, close] = self.brackets(&arguments[0]);
        match name {
            "exp" => ["\\mathrm{e}^{".into(), "}".into()],
            _ => [self.function(name) + &self.exponent(exponent) + open, close.into()],
        }
    }

    fn raised(&self, _: &Sum) -> [&'static str; 2] {
        ["^{", "}"]
    }

    fn letter_e(&self) -> &'static str {
        "\\mathit{e}"
    }
}

pub fn value(label: Option<&str>, value: &Value, pen: Pen, out: Sink) -> Result<()> {
    with_note(label, value, pen, out, |out| {
        with_legend(value, &[], pen, out, &|pen, out| labelled(label, value, pen, out))
    })?;
    with_meaning(value, out)
}

pub fn worked(steps: &[Step], value: &Value, pen: Pen, out: Sink) -> Result<()> {
    with_note(None, value, pen, out, |out| {
        with_legend(value, steps, pen, out, &|pen, out| labelled(None, value, pen, out))
    })?;
    with_meaning(value, out)
}

/// Empty brackets show neither a shape nor a meaning.
fn with_meaning(value: &Value, out: Sink) -> Result<()> {
    let (Value::Matrix(a), false) = (value.plain(), value.is_subspace()) else { return Ok(()) };
    emptiness(a).map_or(Ok(()), |meaning| out(&format!(" \\quad {}", text(&format!("({}, {meaning})", a.size())))))
}

/// A note follows if `body` has shortened the value.
fn with_note(
    label: Option<&str>,
    value: &Value,
    pen: Pen,
    out: Sink,
    body: impl FnOnce(Sink) -> Result<()>,
) -> Result<()> {
    if !Latex::shortens(pen) {
        return body(out);
    }
    let mut formula = String::new();
    body(&mut |piece| {
        formula += piece;
        pen.ctl.poll()
    })?;
    if !["\\ldots", "\\cdots", "\\vdots"].iter().any(|gap| formula.contains(gap)) {
        return out(&formula);
    }
    out(&format!("\\begin{{aligned}} & {formula} \\\\ & {} \\end{{aligned}}", text(&abridged::note(label, value))))
}

pub fn cases(all: &[Case], pen: Pen, out: Sink) -> Result<()> {
    const SIGNS: Signs = Signs {
        equal: " = ",
        unequal: " \\neq ",
        at_most: " \\leq ",
        at_least: " \\geq ",
        and: " \\text{ and } ",
        or: " \\text{ or } ",
        always: "\\text{always}",
    };
    with_legend(&contents(all)?, &[], pen, out, &|pen, out| {
        for (k, case) in all.iter().enumerate() {
            out(if k == 0 { "\\begin{aligned} " } else { " \\\\[3pt] " })?;
            out(&condition(case, &SIGNS, pen)?.between("", ": \\quad & ").text)?;
            match &case.answer {
                Ok(value) => labelled(None, value, pen, out)?,
                Err(why) => out(&text(why))?,
            }
        }
        out(" \\end{aligned}")
    })
}

pub fn description(facts: &[Fact], pen: Pen, out: Sink) -> Result<()> {
    with_legend(&description::contents(facts)?, &[], pen, out, &|pen, out| {
        for (k, fact) in facts.iter().enumerate() {
            out(if k == 0 { "\\begin{aligned} " } else { " \\\\ " })?;
            let value = description::value(fact, &text, pen)?.text;
            out(&format!("{} \\quad & {value}", text(&format!("{}:", fact.name))))?;
        }
        out(" \\end{aligned}")
    })
}

/// `body` prints the value, or whatever holds the same scalars. A legend follows if it holds roots.
fn with_legend(
    value: &Value,
    working: &[Step],
    pen: Pen,
    out: Sink,
    body: &dyn Fn(Pen, Sink) -> Result<()>,
) -> Result<()> {
    let survey = Survey::of(value, pen.ctl)?;
    let shown = if pen.view.is_exact() { &survey } else { &Survey::default() };
    let earlier = Survey::of_steps(working, pen.ctl)?;
    let imaginary = survey.holds("i").then(|| Symbol::quoted("im"));
    let legend = Legend::new([&earlier, shown], Symbol::t(), imaginary, pen.notation.most_terms());
    let pen = Pen { image: &|base| legend.image(base), ..pen };
    if legend.entries.is_empty() {
        return body(pen, out);
    }
    out("\\begin{aligned} & ").and_then(|()| body(pen, out))?;
    for (k, entry) in legend.entries.iter().enumerate() {
        out(if k == 0 { " \\\\ & \\text{where } " } else { " \\\\ & \\phantom{\\text{where }} " })?;
        out(&definition(entry, pen)?)?;
    }
    if legend.imaginary.is_some() {
        out(" \\\\ & \\phantom{\\text{where }} \\mathit{im} = \\sqrt{-1}")?;
    }
    if shown.needs_decimals() {
        out(" \\\\ & \\text{in decimals,} \\\\ & ").and_then(|()| body(Pen { view: &DECIMALS, ..pen }, out))?;
    }
    out(" \\end{aligned}")
}

/// One line of a legend.
fn definition(entry: &Entry, pen: Pen) -> Result<String> {
    let decimal = entry.number.as_ref().map(|number| Pen { view: &DECIMALS, ..pen }.text(number)).transpose()?;
    let decimal = decimal.map(|decimal| format!(" \\approx {}", decimal.text)).unwrap_or_default();
    Ok(format!("{} = {}{decimal}", name(entry.name.name()), Text::of(&entry.definition, pen.notation).text))
}

fn labelled(label: Option<&str>, value: &Value, pen: Pen, out: Sink) -> Result<()> {
    let is_close = !matches!(value.plain(), Value::Tuple(_)) && is_rounded(value, pen)?;
    out(&label.map(|label| name(label) + if is_close { " " } else { " = " }).unwrap_or_default())?;
    out(if is_close { "\\approx " } else { "" })?;
    bare(value, label.is_some(), pen, out)
}

fn bare(value: &Value, is_named: bool, pen: Pen, out: Sink) -> Result<()> {
    match value.plain() {
        _ if let Some(space) = as_span(value) => return span(&space, pen, out),
        _ if let Some(basis) = value.subspace() => {
            out(&format!("{}\\left(", LATEX.function("span")))?;
            return bare(&Value::Matrix(basis.entries.into()), false, pen, out).and_then(|()| out("\\right)"));
        }
        Value::Scalar(a) => out(&pen.text(a)?.text)?,
        Value::Matrix(a) => matrix::fitted(a, value.bar(), pen, out)?,
        Value::Tuple(tuple) => parts(tuple, is_named, pen, out)?,
        other => out(&text(&other.brief()))?,
    }
    let modulus = value.ring().and_then(|ring| Some(ring.moduli()?.listed(&LATEX)));
    modulus.map_or(Ok(()), |n| out(&format!(" \\pmod{{{n}}}")))
}

fn span(space: &Space, pen: Pen, out: Sink) -> Result<()> {
    if space.family().count() == 0 {
        return out("\\left\\{0\\right\\}");
    }
    out(&format!("{}\\left\\{{", LATEX.function("span")))?;
    for (k, vector) in space.family().vectors(pen.ctl)?.into_iter().enumerate() {
        out(if k > 0 { ",\\ " } else { "" })?;
        bare(&vector.into(), false, pen, out)?;
    }
    if let Some(variables) = space.named_variables() {
        let names = variables.into_iter().map(|x| LATEX.power(x, 1));
        out(&format!(" \\text{{ as functions of }} {}", words::joined(names, ", ")))?;
    }
    out("\\right\\}")
}

/// Labelled parts stand in a row, or on a line each if that would be too wide for a page.
fn parts(tuple: &Tuple, is_named: bool, pen: Pen, out: Sink) -> Result<()> {
    let count = |wanted: fn(&Value) -> bool| tuple.values().filter(|part| wanted(part.plain())).count();
    let is_wide = count(|part| matches!(part, Value::Tuple(_))) > 0
        || count(|part| matches!(part, Value::Matrix(a) if a.cols() > 1)) > 1
        || tuple.parts().len() > 6;
    let [open, between, close] = match tuple.parts().iter().all(|part| part.label.is_none()) {
        _ if is_wide => ["\\begin{aligned} & ", " \\\\ & ", " \\end{aligned}"],
        true if tuple.parts().len() == 1 => ["\\left(", "", ",\\right)"],
        bare if bare || is_named => ["\\left(", ",\\ ", "\\right)"],
        _ => ["", ", \\quad ", ""],
    };
    out(open)?;
    for (k, part) in tuple.parts().iter().enumerate() {
        out(if k > 0 { between } else { "" })?;
        labelled(part.label.as_deref(), &part.value, pen, out)?;
    }
    out(close)
}

pub fn write(item: Item, pen: Pen, out: Sink) -> Result<()> {
    match item {
        Item::Value(label, shown) => value(label, shown, pen, out).and_then(|()| out("\n")),
        Item::Steps(steps) => steps::working(steps, pen.ctl, out),
        Item::Verdict(verdict) => {
            let headline =
                wrap::words(&verdict.headline, PAGE, "").into_iter().map(|line| format!("& {}", text(&line)));
            out(&format!("\\begin{{aligned}} {}", words::joined(headline, " \\\\ ")))?;
            for (label, shown) in &verdict.counterexample {
                out(" \\\\ & \\quad ").and_then(|()| value(Some(label), shown, pen, out))?;
            }
            out(" \\end{aligned}\n")
        }
        Item::Comment(text) => put_lines([format!("%{text}")], out),
        Item::Cases(all) => cases(all, pen, out).and_then(|()| out("\n")),
        Item::Description(facts) => description(facts, pen, out).and_then(|()| out("\n")),
        Item::Picture(picture) => put_lines([super::picture::tikz::source(picture, pen.ctl)?], out),
        Item::Worked(steps, shown) => worked(steps, shown, pen, out).and_then(|()| out("\n")),
        Item::Gap => Ok(()),
        Item::Code(text) | Item::Text(text) | Item::Markup(text) => {
            put_lines(text.lines().map(|line| format!("% {line}")), out)
        }
    }
}
