//! JSON: one object a line. Numbers are strings in `plain` spelling, without the modulus.

use serde_json::{Value as Json, json};

use super::Item;
use super::block::Block;
use super::formula::Typesetter;
use super::steps::Terminal;
use super::style::{Format, Style};
use crate::base::words;
use crate::eval::Value;
use crate::explain::{Step, Term};
use crate::scalar::spelling::{self, Notation, Plain};
use crate::scalar::{AnyMatrix, Scalar};

/// `Z`, `Q`, `Z/7`, `Z[a,b]`, `Q[x]`, `(Z/7)[x]`, `Q(x)`.
fn ring_name(value: &Value) -> String {
    let Some(ring) = value.ring() else { return String::new() };
    let numbers = match ring.modulus() {
        Some(n) if ring.has_indeterminates() => format!("(Z/{})", Plain.number(n.value())),
        Some(n) => format!("Z/{}", Plain.number(n.value())),
        None => if ring == ring.with_quotients() { "Q" } else { "Z" }.into(),
    };
    let mut symbols = Vec::from_iter(value.symbols());
    symbols.sort_by(|a, b| a.cmp_names(b));
    let proper = match value {
        Value::Matrix(a) => !symbols.is_empty() && a.scalars().any(|entry| entry.is_proper_fraction()),
        _ => matches!(value, Value::Scalar(a) if a.is_proper_fraction()),
    };
    match words::joined(&symbols, ",") {
        names if names.is_empty() => numbers,
        names if proper => format!("{numbers}({names})"),
        names => format!("{numbers}[{names}]"),
    }
}

fn scalar(a: &Scalar) -> String {
    spelling::spell(a, &Plain)
}

fn rows(a: &AnyMatrix) -> Json {
    (0..a.rows()).map(|i| (0..a.cols()).map(|j| scalar(&a.entry(i, j))).collect::<Json>()).collect()
}

fn value(name: Option<&str>, value: &Value) -> Json {
    let mut object = match value {
        Value::Scalar(a) | Value::Identity(a) => {
            json!({"type": "scalar", "ring": ring_name(value), "value": scalar(a)})
        }
        Value::Matrix(a) => json!({"type": "matrix", "ring": ring_name(value), "shape": [a.rows(), a.cols()]}),
        Value::Boolean(truth) => json!({"type": "boolean", "value": truth}),
        Value::Tuple(tuple) => {
            let items = tuple.parts().iter().map(|part| self::value(part.label.as_deref(), &part.value));
            json!({"type": "tuple", "items": Vec::from_iter(items)})
        }
    };
    if let Value::Matrix(a) = value {
        object["rows"] = rows(a);
    }
    if let Some(name) = name {
        object["name"] = name.into();
    }
    object
}

fn step(step: &Step) -> Json {
    let style = Style { format: Format::Plain, ..Style::default() };
    let plain = Terminal(&style);
    match step {
        Step::Text(phrases) => json!({"kind": "text", "text": plain.sentence(phrases)}),
        Step::Equation(chain) => {
            json!({"kind": "equation", "sides": Vec::from_iter(plain.members(chain).iter().flat_map(|side| Block::beside(side)))})
        }
        Step::Rows { ops, result } => json!({
            "kind": "rows",
            "operations": Vec::from_iter(ops.iter().map(|op| plain.operation(op))),
            "rows": rows(&result.matrix),
            "bar": result.bar,
            "pivot": result.marks.first().map(|(i, j)| [i + 1, j + 1]),
        }),
        Step::Terms(terms) => {
            let term = |term: &Term| {
                let (p, sign) = (Vec::from_iter(term.permutation.iter().map(|k| k + 1)), if term.odd { -1 } else { 1 });
                json!({"permutation": p, "sign": sign, "product": plain.line(&term.product), "term": scalar(&term.value)})
            };
            json!({"kind": "terms", "terms": Vec::from_iter(terms.iter().map(term))})
        }
    }
}

pub fn lines(item: Item) -> Vec<String> {
    let object = match item {
        Item::Value(name, shown) => value(name, shown),
        Item::Steps(steps) => json!({"type": "steps", "steps": Vec::from_iter(steps.iter().map(step))}),
        Item::Verdict(verdict) => json!({
            "type": "verdict",
            "proved": verdict.is_proved(),
            "text": verdict.headline,
            "counterexample": Vec::from_iter(verdict.counterexample.iter().map(|(name, shown)| value(Some(name), shown))),
        }),
        Item::Comment(text) => json!({"type": "comment", "text": text.trim()}),
        Item::Gap => return Vec::new(),
        Item::Code(text) => json!({"type": "statement", "text": text}),
        Item::Text(text) => json!({"type": "text", "text": text}),
    };
    vec![object.to_string()]
}
