//! JSON: one object a line. Numbers are strings in `plain` spelling, without the modulus.

use std::collections::BTreeSet;

use serde_json::{Value as Json, json};

use super::formula::Typesetter;
use super::steps::{self, TerminalTypesetter};
use super::style::{Format, Style};
use super::{Printable, cases, description, picture};
use crate::base::{Arrange, Control, Result, words};
use crate::eval::Finding;
use crate::explain::{Step, Term};
use crate::ring::{Modulus, Polynomials, Symbol, big};
use crate::scalar::spelling::{self, Plain};
use crate::scalar::{AnyMatrix, AnyRing, Coefficients, Dynamic, Printer, Scalar, Sink, View};
use crate::value::Value;

/// `Z`, `Q`, `Z/7`, `Z[a,b]`, `Q[x]`, `(Z/7)[x]`, `Q(x)`, `Qbar`, `(Z/2)[x]/(x^2 + x + 1)`.
fn ring_name(ring: &AnyRing, scalars: impl Iterator<Item = Scalar>, ctl: &Control) -> Result<String> {
    let residues = |n: &Modulus| format!("Z/{}", big::digits(n.value()));
    let in_order = |symbols: BTreeSet<Symbol>| {
        let mut symbols = Vec::from_iter(symbols);
        symbols.arrange_by(Symbol::cmp_names);
        words::joined(&symbols, ",")
    };
    let numbers = match ring.coefficients() {
        Coefficients::Integers => "Z".into(),
        Coefficients::Rationals => "Q".into(),
        Coefficients::Algebraic => "Qbar".into(),
        Coefficients::Closed => return Ok("closed".into()),
        Coefficients::Residues(n) => residues(&n),
        Coefficients::Quotient(ideal) => {
            let relations = ideal.relations.iter().map(|r| scalar(&Polynomials::OVER_Z.scalar(r.polynomial.clone())));
            let base = ideal.ring.modulus().map_or("Q".into(), |n| format!("({})", residues(n)));
            format!("{base}[{}]/({})", in_order(ideal.bound.clone()), words::joined(relations, ", "))
        }
    };
    let numbers = if ring.has_indeterminates() && ring.moduli().is_some() { format!("({numbers})") } else { numbers };
    let (mut symbols, mut proper) = (BTreeSet::new(), false);
    for a in scalars.take_while(|_| ring.has_indeterminates()) {
        ctl.poll()?;
        symbols.extend(a.symbols());
        proper |= a.is_proper_fraction();
    }
    Ok(match in_order(symbols) {
        names if names.is_empty() => numbers,
        names if proper => format!("{numbers}({names})"),
        names => format!("{numbers}[{names}]"),
    })
}

fn scalar(a: &Scalar) -> String {
    spelling::spell(a, &Plain)
}

fn rows(a: &AnyMatrix) -> Json {
    (0..a.rows()).map(|i| (0..a.cols()).map(|j| scalar(&a.entry(i, j))).collect::<Json>()).collect()
}

/// An object that is left open for more fields.
fn opened(object: Json, out: Sink) -> Result<()> {
    let text = object.to_string();
    out(&text[..text.len() - 1])
}

/// A field that holds a list, which is written an item at a time.
fn list<T>(key: &str, items: &[T], out: Sink, item: impl Fn(&T, Sink) -> Result<()>) -> Result<()> {
    out(&format!(",\"{key}\":["))?;
    for (k, each) in items.iter().enumerate() {
        out(if k > 0 { "," } else { "" }).and_then(|()| item(each, out))?;
    }
    out("]")
}

fn rows_field(key: &str, a: &AnyMatrix, printer: Printer, out: Sink) -> Result<()> {
    if a.area() == 0 {
        return list(key, &vec![(); a.rows()], out, |(), out| out("[]"));
    }
    out(&format!(",\"{key}\":[["))?;
    printer.entries(a, [",", "],["], |text| Json::from(text).to_string(), out)?;
    out("]]")
}

/// The row, the column and the value of each entry that is not zero.
fn entries_field(key: &str, a: &AnyMatrix, printer: Printer, out: Sink) -> Result<()> {
    out(&format!(",\"{key}\":["))?;
    for (k, ((i, j), entry)) in a.nonzeros().enumerate() {
        out(&format!("{}{}", if k > 0 { "," } else { "" }, json!([i + 1, j + 1, printer.text(&entry)?.text])))?;
    }
    out("]")
}

fn value(name: Option<&str>, value: &Value, printer: Printer, out: Sink) -> Result<()> {
    let exact = Printer { view: &View::Exact, ..printer };
    let viewed = match printer.view {
        View::Exact | View::Angle => None,
        View::Decimal(_) => Some("approx"),
        View::Factored(_) => Some("factored"),
    };
    match value {
        Value::Known(known) => return self::value(name, &known.plain, printer, out),
        Value::Scalar(a) | Value::Identity(a) => {
            let ring = ring_name(&a.ring(), [a.clone()].into_iter(), printer.ctl)?;
            opened(json!({"type": "scalar", "ring": ring, "value": exact.text(a)?.text}), out)?;
            if let Some(key) = viewed {
                out(&format!(",\"{key}\":{}", Json::from(printer.text(a)?.text)))?;
            }
        }
        Value::Matrix(a) => {
            let ring = ring_name(&a.ring(), a.scalars(), printer.ctl)?;
            opened(json!({"type": "matrix", "ring": ring, "shape": [a.rows(), a.cols()]}), out)?;
            let (key, field): (_, fn(_, _, _, Sink) -> _) =
                if a.is_vast() { ("entries", entries_field) } else { ("rows", rows_field) };
            field(key, a, exact, out)?;
            viewed.into_iter().try_for_each(|key| field(key, a, printer, out))?;
        }
        Value::Boolean(truth) => opened(json!({"type": "boolean", "value": truth}), out)?,
        Value::Set(_) => opened(json!({"type": "set", "value": value.written(printer.notation)}), out)?,
        Value::Space(space) => {
            let entries = &space.family().entries;
            opened(
                json!({"type": "subspace", "ring": ring_name(&entries.ring(), entries.scalars(), printer.ctl)?}),
                out,
            )?;
            if let Some(variables) = space.named_variables() {
                out(&format!(",\"functions_of\":{}", Json::from_iter(variables.iter().map(Symbol::to_string))))?;
            }
            let vectors = Vec::from_iter(space.written_vectors(printer.ctl)?.into_iter().map(Value::from));
            list("span", &vectors, out, |vector, out| self::value(None, vector, printer, out))?;
        }
        Value::Tuple(tuple) => {
            opened(json!({"type": "tuple"}), out)?;
            list("items", tuple.parts(), out, |part, out| {
                self::value(part.label.as_deref(), &part.value, printer, out)
            })?;
        }
    }
    out(&name.map_or("}".into(), |name| format!(",\"name\":{}}}", Json::from(name))))
}

/// One object, or for several equations one each, with commas between.
fn step(step: &Step) -> impl std::fmt::Display {
    let style = Style { format: Format::Plain, ..Style::default() };
    let plain = TerminalTypesetter::new(&style);
    let object = match step {
        Step::Text(phrases) => json!({"kind": "text", "text": plain.sentence(phrases).text}),
        Step::Equations(chains) => {
            let sides = |chain| Vec::from_iter(plain.members(chain).iter().map(|side| plain.written(side)));
            return words::joined(chains.iter().map(|chain| json!({"kind": "equation", "sides": sides(chain)})), ",");
        }
        Step::Rows { ops, result, .. } => json!({
            "kind": "rows",
            "operations": Vec::from_iter(ops.iter().map(|op| plain.written(&plain.operation(op)))),
            "rows": rows(&result.matrix),
            "bar": result.bar,
            "pivot": result.marks.first().map(|(i, j)| [i + 1, j + 1]),
        }),
        Step::Reasoned(first, lines) => {
            let members = std::iter::once(first).chain(lines.iter().map(|(member, _)| member));
            json!({
                "kind": "equation",
                "sides": Vec::from_iter(members.map(|member| plain.written(&plain.typeset(member)))),
                "reasons": Vec::from_iter(lines.iter().map(|(_, reason)| plain.sentence(reason).text)),
            })
        }
        Step::Terms(terms) => {
            let term = |term: &Term| {
                let (p, sign) = (Vec::from_iter(term.permutation.iter().map(|k| k + 1)), if term.odd { -1 } else { 1 });
                json!({"permutation": p, "sign": sign, "product": plain.written(&plain.typeset(&term.product)), "term": scalar(&term.value)})
            };
            json!({"kind": "terms", "terms": Vec::from_iter(terms.iter().map(term))})
        }
    };
    object.to_string()
}

pub fn write(item: Printable, printer: Printer, out: Sink) -> Result<()> {
    let text = |kind: &str, text: &str| json!({"type": kind, "text": text}).to_string();
    match item {
        Printable::Value(name, shown) => value(name, shown, printer, out)?,
        Printable::Steps(steps) => {
            opened(json!({"type": "steps"}), out)?;
            list("steps", steps, out, |each, out| {
                steps::reserve(each, printer.ctl).and_then(|()| out(&step(each).to_string()))
            })?;
            out("}")?;
        }
        Printable::Verdict(mark) if !matches!(mark.finding, Finding::Proved | Finding::Disproved) => {
            let right = (mark.finding != Finding::Unclear).then(|| mark.is_upheld());
            out(&json!({"type": "mark", "right": right, "text": mark.headline.to_string()}).to_string())?;
        }
        Printable::Verdict(verdict) => {
            opened(
                json!({"type": "verdict", "proved": verdict.is_upheld(), "text": verdict.headline.to_string()}),
                out,
            )?;
            list("counterexample", &verdict.counterexample, out, |(name, shown), out| {
                value(Some(name), shown, printer, out)
            })?;
            out("}")?;
        }
        Printable::Comment(comment) => out(&text("comment", comment.plain(printer)?.trim()))?,
        Printable::Cases([only]) if only.is_bare() => {
            out(&json!({"type": "condition", "when": cases::condition(only, true, printer)?.text}).to_string())?
        }
        Printable::Cases(all) => {
            opened(json!({"type": "cases"}), out)?;
            list("cases", all, out, |case, out| {
                opened(json!({"when": cases::condition(case, true, printer)?.text}), out)?;
                match &case.answer {
                    Ok(answer) => out(",\"answer\":").and_then(|()| value(None, answer, printer, out))?,
                    Err(why) => out(&format!(",\"text\":{}", Json::from(*why)))?,
                }
                out("}")
            })?;
            out("}")?;
        }
        Printable::Description(facts) => {
            opened(json!({"type": "description"}), out)?;
            list("facts", facts, out, |fact, out| {
                out(&json!({"name": fact.name, "value": description::value(fact, &str::to_owned, printer)?.text})
                    .to_string())
            })?;
            out("}")?;
        }
        Printable::Picture(shown) => {
            out(&json!({"type": "picture", "svg": picture::svg::source(shown, printer.ctl)?}).to_string())?
        }
        Printable::Worked(_, shown) => value(None, shown, printer, out)?,
        Printable::Gap | Printable::NewPage => return Ok(()),
        Printable::Code(code) => out(&text("statement", code))?,
        Printable::Text(words) | Printable::Markup(words) => out(&text("text", words))?,
    }
    out("\n")
}
