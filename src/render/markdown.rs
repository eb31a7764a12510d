//! A script as a handout: comments as prose, statements as code, results and steps as math.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::{Item, latex, latex_steps, put_lines};
use crate::base::{Control, Result};
use crate::explain::{Phrase, Step};
use crate::scalar::{Pen, Sink};

/// Each part stands between blank lines, so that it cannot run into the prose around it.
fn paragraph(text: &str, out: Sink) -> Result<()> {
    put_lines(["", text], out)
}

fn math(out: Sink, formula: impl FnOnce(Sink) -> Result<()>) -> Result<()> {
    out("\n$$\n").and_then(|()| formula(out)).and_then(|()| out("\n$$\n"))
}

fn escaped(words: &str) -> String {
    words
        .replace('−', "-")
        .chars()
        .flat_map(|c| "\\*_`$|<[".contains(c).then_some('\\').into_iter().chain([c]))
        .collect()
}

fn step(step: &Step, ctl: &Control, out: Sink) -> Result<()> {
    super::steps::reserve(step, ctl)?;
    let Step::Text(phrases) = step else {
        return latex_steps::displays(step).iter().try_for_each(|display| math(out, |out| out(display)));
    };
    let part = |phrase: &Phrase| match phrase {
        Phrase::Words(words) => escaped(words),
        Phrase::Math(formula) => format!("${}$", latex_steps::formula(formula)),
    };
    paragraph(&phrases.iter().map(part).collect::<String>(), out)
}

pub fn write(item: Item, pen: Pen, out: Sink) -> Result<()> {
    match item {
        Item::Value(name, value) => math(out, |out| latex::value(name, value, pen, out)),
        Item::Steps(steps) => steps.iter().try_for_each(|each| step(each, pen.ctl, out)),
        Item::Verdict(verdict) => {
            paragraph(&escaped(&verdict.headline), out)?;
            verdict.counterexample.iter().try_for_each(|(name, value)| write(Item::Value(Some(name), value), pen, out))
        }
        Item::Comment(text) => put_lines([text.strip_prefix(' ').unwrap_or(text)], out),
        Item::Cases(all) => math(out, |out| latex::cases(all, pen, out)),
        Item::Description(facts) => math(out, |out| latex::description(facts, pen, out)),
        Item::Picture(picture) => {
            let image = BASE64_STANDARD.encode(super::picture::svg::source(picture, pen.ctl)?);
            paragraph(&format!("![](data:image/svg+xml;base64,{image})"), out)
        }
        Item::Worked(steps, value) => math(out, |out| latex::worked(steps, value, pen, out)),
        Item::Gap => out("\n"),
        Item::Code(code) => paragraph(&format!("```ringmat\n{code}\n```"), out),
        Item::Text(text) => paragraph(&format!("```text\n{}\n```", text.trim_end()), out),
    }
}
