//! A script as a handout: comments as prose, statements as code, results and steps as math.

use super::{Item, latex, latex_steps};
use crate::explain::{Phrase, Step};

/// Each part stands between blank lines, so that it cannot run into the prose around it.
fn paragraph(text: String) -> Vec<String> {
    vec![String::new(), text]
}

fn math(formula: String) -> Vec<String> {
    paragraph(format!("$$\n{formula}\n$$"))
}

fn escaped(words: &str) -> String {
    words.chars().flat_map(|c| "\\*_`$|<[".contains(c).then_some('\\').into_iter().chain([c])).collect()
}

fn step(step: &Step) -> Vec<String> {
    let Step::Text(phrases) = step else { return latex_steps::displays(step).into_iter().flat_map(math).collect() };
    let part = |phrase: &Phrase| match phrase {
        Phrase::Words(words) => escaped(words),
        Phrase::Math(formula) => format!("${}$", latex_steps::formula(formula)),
    };
    paragraph(phrases.iter().map(part).collect())
}

pub fn lines(item: Item) -> Vec<String> {
    match item {
        Item::Value(name, value) => math(latex::value(name, value)),
        Item::Steps(steps) => steps.iter().flat_map(step).collect(),
        Item::Verdict(verdict) => {
            let values = verdict.counterexample.iter().flat_map(|(name, value)| math(latex::value(Some(name), value)));
            paragraph(escaped(&verdict.headline)).into_iter().chain(values).collect()
        }
        Item::Comment(text) => vec![text.strip_prefix(' ').unwrap_or(text).into()],
        Item::Gap => vec![String::new()],
        Item::Code(code) => paragraph(format!("```ringmat\n{code}\n```")),
        Item::Text(text) => paragraph(format!("```text\n{}\n```", text.trim_end())),
    }
}
