//! LaTeX: math-mode text that compiles with amsmath alone.

pub mod lines;
mod matrix;
pub mod size;
pub mod source;
pub mod steps;
pub mod text;

use self::size::{leaf, name_width, prose};
use self::source::{Compositor, Dialect, compose, tree};
use self::steps::apart;
use self::text::{name, text, word};
use super::block::{Arrangement, Block, Content};
use super::cases::{self, ConditionPart};
use super::legend::{DECIMALS, Legend, LegendEntry, SymbolSurvey};
use super::{Printable, abridged, as_span, description, emptiness, is_rounded, put_lines, wrap};
use crate::base::{Result, words};
use crate::eval::shown::Case;
use crate::explain::Step;
use crate::linear::spaces::Space;
use crate::linear::spaces::Vector;
use crate::linear::spectrum::describe::{Fact, Phrase};
use crate::ring::Symbol;
use crate::scalar::spelling::{Notation, Shortened, WHOLE};
use crate::scalar::tree::{Base, Factor, Sum};
use crate::scalar::{Printer, Sink, TextRole, View};
use crate::value::{Tuple, Value};

/// About the characters on a line of a page.
pub const PAGE: usize = 72;

pub struct Latex {
    pub most: Shortened,
}

/// Shortens nothing.
pub const LATEX: Latex = Latex { most: WHOLE };

impl Latex {
    pub fn shortens(printer: Printer) -> bool {
        printer.notation.most().terms < WHOLE.terms
    }
}

fn has_no_letter(x: Symbol) -> bool {
    let stem = Symbol::split(x.name()).0;
    x.needs_quotes() || stem.len() > 1 && Symbol::greek_name(stem).is_none()
}

impl Notation for Latex {
    fn most(&self) -> Shortened {
        self.most
    }

    fn is_bookish(&self) -> bool {
        true
    }

    fn degrees(&self) -> &'static str {
        "^{\\circ}"
    }

    fn remark(&self, words: String) -> String {
        text(&words)
    }

    fn letter(&self, x: Symbol) -> String {
        if has_no_letter(x) && x.name().is_ascii() { word("mathit", x.name()) } else { name(x.name()) }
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
            "cos" | "sin" | "tan" | "arg" => format!("\\{name}"),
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

/// Puts down what is one formula: a value, cases or a description.
pub fn formula(item: Printable, printer: Printer, out: &mut Compositor) -> Result<()> {
    match item {
        Printable::Value(label, shown) => value(label, shown, &[], printer, out),
        Printable::Worked(steps, shown) => value(None, shown, steps, printer, out),
        Printable::Cases(all) => each_case(all, printer, out),
        Printable::Description(facts) => each_fact(facts, printer, out),
        _ => Ok(()),
    }
}

fn value(label: Option<&str>, value: &Value, working: &[Step], printer: Printer, out: &mut Compositor) -> Result<()> {
    let mut body = |out: &mut Compositor| {
        with_legend(value, working, printer, out, &|printer, out| labelled(label, value, printer, out))
    };
    let has_gap = |block: &Block| matches!(&block.content, Content::Text(text) if text.holds(TextRole::Gap));
    match if Latex::shortens(printer) { tree(usize::MAX, &mut body)? } else { None } {
        Some(blocks) if blocks.iter().any(|block| block.holds(&has_gap)) => {
            let mut lines = [blocks, vec![prose(&abridged::note(label, value))]];
            out.lines(2, &mut |out, k| out.put(std::mem::take(&mut lines[k])))?
        }
        Some(blocks) => out.put(blocks)?,
        None => body(out)?,
    }
    // Empty brackets show neither a shape nor a meaning.
    let (Value::Matrix(a), false) = (value.plain(), value.is_subspace()) else { return Ok(()) };
    emptiness(a).map_or(Ok(()), |meaning| out.put([apart(), prose(&format!("({}, {meaning})", a.size()))]))
}

fn each_case(all: &[Case], printer: Printer, out: &mut Compositor) -> Result<()> {
    with_legend(&cases::contents(all)?, &[], printer, out, &|printer, out| {
        out.array(Arrangement::Labelled, (all.len(), 2), 3, &mut |out, k, side| match (side, &all[k].answer) {
            (0, _) => {
                cases::parts(&all[k]).into_iter().try_for_each(|part| match part {
                    ConditionPart::Link(sign) | ConditionPart::Sign(sign) => out.put([size::sign(sign)]),
                    ConditionPart::Scalar(a) => out.scalar(a, Printer { view: &View::Exact, ..printer }, false),
                })?;
                out.put((!all[k].is_bare()).then(|| leaf(": \\quad ", 3)))
            }
            (_, Ok(value)) => labelled(None, value, printer, out),
            (_, Err(why)) => out.put((!why.is_empty()).then(|| prose(why))),
        })
    })
}

fn each_fact(facts: &[Fact], printer: Printer, out: &mut Compositor) -> Result<()> {
    with_legend(&description::contents(facts)?, &[], printer, out, &|printer, out| {
        out.array(Arrangement::Labelled, (facts.len(), 2), 0, &mut |out, k, side| {
            if side == 0 {
                return out.put([prose(&format!("{}:", facts[k].name)), leaf(" \\quad ", 2)]);
            }
            facts[k].value.iter().try_for_each(|word| match word {
                Phrase::Words(words) | Phrase::Code(words) => out.put([prose(words)]),
                Phrase::Math(Vector::Scalar(a)) => out.scalar(a, printer, false),
                Phrase::Math(Vector::Matrix(v)) => {
                    for (k, entry) in v.scalars().enumerate() {
                        out.put([leaf(if k == 0 { "[" } else { "; " }, 1)])
                            .and_then(|()| out.scalar(&entry, printer, false))?;
                    }
                    out.put([leaf("]", 1)])
                }
            })
        })
    })
}

/// `body` prints the value, or whatever holds the same scalars. A legend follows if it holds roots.
fn with_legend(
    value: &Value,
    working: &[Step],
    printer: Printer,
    out: &mut Compositor,
    body: &dyn Fn(Printer, &mut Compositor) -> Result<()>,
) -> Result<()> {
    let survey = SymbolSurvey::of(value, printer)?;
    let shown = if printer.view.is_exact() { &survey } else { &SymbolSurvey::default() };
    let earlier = SymbolSurvey::of_steps(working, true, printer.ctl)?;
    let imaginary = survey.holds("i").then(|| Symbol::quoted("im"));
    let legend = Legend::new([&earlier, shown], Symbol::t(), imaginary, printer.notation.most().terms);
    let printer = Printer { image: &|base| legend.image(base), ..printer };
    if legend.entries.is_empty() {
        return body(printer, out);
    }
    let explained = legend.entries.len() + usize::from(imaginary.is_some());
    out.lines(1 + explained + 2 * usize::from(shown.needs_decimals()), &mut |out, k| match k {
        0 => body(printer, out),
        _ if k <= explained => {
            out.put([leaf(if k == 1 { "\\text{where } " } else { "\\phantom{\\text{where }} " }, 5)])?;
            match legend.entries.get(k - 1) {
                Some(entry) => definition(entry, printer, out),
                None => out.put([leaf("\\mathit{im} = \\sqrt{-1}", 10)]),
            }
        }
        _ if k == explained + 1 => out.put([prose("in decimals,")]),
        _ => body(Printer { view: &DECIMALS, ..printer }, out),
    })
}

/// One line of a legend.
fn definition(entry: &LegendEntry, printer: Printer, out: &mut Compositor) -> Result<()> {
    out.put(label(Some(entry.name.name()), false))?;
    out.sum(&entry.definition, printer, false)?;
    let Some(number) = &entry.number else { return Ok(()) };
    out.put([leaf(" \\approx ", 3).breakable(true)])?;
    out.scalar(number, Printer { view: &DECIMALS, ..printer }, false)
}

fn label(label: Option<&str>, is_close: bool) -> Vec<Block> {
    match label {
        Some(own) => {
            vec![leaf(name(own), name_width(own)), leaf(if is_close { " \\approx " } else { " = " }, 3).breakable(true)]
        }
        None => Vec::from_iter(is_close.then(|| leaf("\\approx ", 3))),
    }
}

fn labelled(name: Option<&str>, value: &Value, printer: Printer, out: &mut Compositor) -> Result<()> {
    out.put(label(name, !matches!(value.plain(), Value::Tuple(_)) && is_rounded(value, printer)?))?;
    bare(value, name.is_some(), printer, out)
}

fn bare(value: &Value, is_named: bool, printer: Printer, out: &mut Compositor) -> Result<()> {
    match value.plain() {
        _ if let Some(space) = as_span(value) => return span(&space, printer, out),
        _ if let Some(basis) = value.subspace() => {
            out.put([leaf(LATEX.function("span"), 4)])?;
            let matrix = Value::Matrix(basis.entries.into());
            return out.fenced(["(", ")"], &mut |out| bare(&matrix, false, printer, out));
        }
        Value::Scalar(a) => out.scalar(a, printer, false)?,
        Value::Matrix(a) => matrix::fitted(a, value.bar(), printer, out)?,
        Value::Tuple(tuple) => parts(tuple, is_named, printer, out)?,
        Value::Set(_) => out.put([leaf(value.written(&LATEX), value.brief().len())])?,
        other => out.put([prose(&other.brief())])?,
    }
    let modulus = value.ring().and_then(|ring| Some(ring.moduli()?.listed(&LATEX).text));
    out.put(modulus.map(|n| leaf(format!(" \\pmod{{{n}}}"), 9 + n.len())))
}

/// After an item of a list. A line may start with the next.
fn comma() -> [Block; 2] {
    [leaf(",\\ ", 3), leaf("", 0).breakable(true)]
}

fn span(space: &Space, printer: Printer, out: &mut Compositor) -> Result<()> {
    let is_zero = space.family().count() == 0;
    out.put((!is_zero).then(|| leaf(LATEX.function("span"), 4)))?;
    out.fenced(["\\{", "\\}"], &mut |out| {
        if is_zero {
            return out.put([leaf("0", 1)]);
        }
        for (k, vector) in space.family().vectors(printer.ctl)?.into_iter().enumerate() {
            out.put(comma().into_iter().filter(|_| k > 0))?;
            bare(&vector.into(), false, printer, out)?;
        }
        let names = space.named_variables().map(|all| words::joined(all.into_iter().map(|x| LATEX.letter(x)), ", "));
        out.put(names.map(|names| leaf(format!(" \\text{{ as functions of }} {names}"), 18)))
    })
}

/// Labelled parts stand in a row, or on a line each if that would be too wide for a page.
fn parts(tuple: &Tuple, is_named: bool, printer: Printer, out: &mut Compositor) -> Result<()> {
    let (all, count) =
        (tuple.parts(), |wanted: fn(&Value) -> bool| tuple.values().filter(|part| wanted(part.plain())).count());
    let mut part = |out: &mut Compositor, k: usize| labelled(all[k].label.as_deref(), &all[k].value, printer, out);
    if count(|part| matches!(part, Value::Tuple(_))) > 0
        || count(|part| matches!(part, Value::Matrix(a) if a.cols() > 1)) > 1
        || all.len() > 6
    {
        return out.lines(all.len(), &mut part);
    }
    let row = |between: [Block; 2], out: &mut Compositor| {
        (0..all.len())
            .try_for_each(|k| out.put(between.clone().into_iter().filter(|_| k > 0)).and_then(|()| part(out, k)))
    };
    match all.iter().all(|part| part.label.is_none()) {
        false if !is_named => row([leaf(",", 1), apart()], out),
        is_bare => out.fenced(["(", ")"], &mut |out| {
            row(comma(), out).and_then(|()| out.put((is_bare && all.len() == 1).then(|| leaf(",", 1))))
        }),
    }
}

pub fn write(item: Printable, printer: Printer, out: Sink) -> Result<()> {
    match item {
        Printable::Value(..) | Printable::Worked(..) | Printable::Cases(_) | Printable::Description(_) => {
            compose(Dialect::Tex, 0, out, &mut |out| formula(item, printer, out)).and_then(|_| out("\n"))
        }
        Printable::Steps(steps) => steps::working(steps, printer.ctl, out),
        Printable::Verdict(verdict) => {
            let headline = wrap::words(&verdict.headline.to_string(), PAGE, "");
            let mut line = |out: &mut Compositor, k: usize| match k.checked_sub(headline.len()) {
                None => out.put([prose(&headline[k])]),
                Some(k) => {
                    let (label, shown) = &verdict.counterexample[k];
                    out.put([leaf("\\quad ", 2)]).and_then(|()| value(Some(label), shown, &[], printer, out))
                }
            };
            let count = headline.len() + verdict.counterexample.len();
            compose(Dialect::Tex, 0, out, &mut |out| out.lines(count, &mut line)).and_then(|_| out("\n"))
        }
        Printable::Comment(comment) => comment.latex(printer, out),
        Printable::NewPage => out("\\newpage\n"),
        Printable::Picture(picture) => put_lines([super::picture::tikz::source(picture, printer.ctl)?], out),
        Printable::Gap => Ok(()),
        Printable::Code(text) | Printable::Text(text) | Printable::Markup(text) => {
            put_lines(text.lines().map(|line| format!("% {line}")), out)
        }
    }
}
