//! The lines of a description, which every format spells in its own way.

use crate::base::Result;
use crate::linear::spectrum::describe::{Fact, Word};
use crate::scalar::{Printer, Sink, Text};
use crate::value::{Part, Value};

/// The value of a fact. A line may end between its words. The modulus is that of the matrix, and is not repeated.
pub fn value(fact: &Fact, words: &dyn Fn(&str) -> String, printer: Printer) -> Result<Text> {
    let mut text = Text::default();
    for word in &fact.value {
        match word {
            Word::Text(own) => text.append(&Text::words(&words(own))),
            Word::Scalar(a) => text.append(&printer.text(a)?),
            Word::Vector(v) => {
                for (k, entry) in v.scalars().enumerate() {
                    text.append(&printer.text(&entry)?.between(if k == 0 { "[" } else { "; " }, ""));
                }
                text.push("]");
            }
        }
    }
    Ok(text)
}

/// All the scalars of the facts, as one value for a legend to explain.
pub fn contents(facts: &[Fact]) -> Result<Value> {
    let values = facts.iter().flat_map(|fact| &fact.value).filter_map(|word| match word {
        Word::Text(_) => None,
        Word::Scalar(a) => Some(a.clone().into()),
        Word::Vector(v) => Some(Value::Matrix(v.clone().into())),
    });
    Value::tuple(values.map(|value| Part { label: None, value }).collect())
}

pub fn plain(facts: &[Fact], printer: Printer, out: Sink) -> Result<()> {
    facts.iter().try_for_each(|fact| out(&format!("{}: {}\n", fact.name, value(fact, &str::to_owned, printer)?.text)))
}
