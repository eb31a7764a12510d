//! The lines of a description, which every format spells in its own way.

use crate::base::Result;
use crate::linear::spaces::Vector;
use crate::linear::spectrum::describe::{Fact, Phrase};
use crate::scalar::{Printer, Sink, Text};
use crate::value::{Part, Value};

/// The value of a fact. A line may end between its words. The modulus is that of the matrix, and is not repeated.
pub fn value(fact: &Fact, words: &dyn Fn(&str) -> String, printer: Printer) -> Result<Text> {
    let mut text = Text::default();
    for word in &fact.value {
        match word {
            Phrase::Words(own) | Phrase::Code(own) => text.append(&Text::words(&words(own))),
            Phrase::Math(Vector::Scalar(a)) => text.append(&printer.text(a)?),
            Phrase::Math(Vector::Matrix(v)) => {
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
        Phrase::Words(_) | Phrase::Code(_) => None,
        Phrase::Math(vector) => Some(vector.clone().into()),
    });
    Value::tuple(values.map(|value| Part { label: None, value }).collect())
}

pub fn plain(facts: &[Fact], printer: Printer, out: Sink) -> Result<()> {
    facts.iter().try_for_each(|fact| out(&format!("{}: {}\n", fact.name, value(fact, &str::to_owned, printer)?.text)))
}
