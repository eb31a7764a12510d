//! The front end: all that a statement gives out, as the outputs of the page's transcript.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::{host, spans};
use crate::base::{Control, Error, Result, Span, words};
use crate::plot::Picture;
use crate::render::diagnostic::{self, StatementPlace};
use crate::render::typeset::{self, Part};
use crate::render::{Format, Printable, Style, picture};
use crate::session::excerpt::{self, Excerpt};
use crate::session::{Flow, FrontEnd, Manner};
use crate::value::Value;

/// A longer result has no text to copy, since every entry of the transcript is stored.
const MOST_COPIED: usize = 256 << 10;
/// Earlier pictures in space no longer turn.
const MOST_TURNING: usize = 200;

#[derive(Default)]
pub struct Outputs(Mutex<State>);

#[derive(Default)]
struct State {
    /// The digits that fit on a line. `None` breaks no line, as in a pipe.
    columns: Option<usize>,
    in_space: VecDeque<(u64, Picture)>,
}

impl Outputs {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn set_columns(&self, columns: Option<usize>) {
        self.state().columns = columns;
    }

    /// The picture of this number, seen from further round and further up.
    pub fn turned(&self, number: u64, azimuth: f64, elevation: f64, ctl: &Control) -> Option<Json> {
        let state = self.state();
        let (_, picture) = state.in_space.iter().find(|(own, _)| *own == number)?;
        drawn(&picture.turned(azimuth, elevation)?, ctl).ok()
    }

    fn picture(&self, picture: &Picture, ctl: &Control) -> Result<Json> {
        let (drawing, key) = (drawn(picture, ctl)?, picture::key_in_words(picture, ctl)?);
        let number = picture.sight.is_some().then(|| {
            let kept = &mut self.state().in_space;
            let number = kept.back().map_or(0, |(last, _)| last + 1);
            kept.push_back((number, picture.clone()));
            kept.drain(..kept.len().saturating_sub(MOST_TURNING));
            number
        });
        Ok(json!({"kind": "picture", "drawing": drawing, "key": key, "number": number}))
    }

    fn text(&self, item: Printable, manner: Manner, ctl: &Control) -> Result<Json> {
        let text = excerpt::text(item, self.page_style(manner.format), manner, ctl)?;
        Ok(json!({"kind": "text", "spans": spans::coloured(&text)}))
    }

    fn formula(&self, item: Printable, manner: Manner, ctl: &Control) -> Result<Json> {
        let style = Style { whole: manner.whole, names: manner.names, ..self.page_style(Format::Latex) };
        match typeset::formula(item, &style, manner.view, ctl)? {
            Some(latex) => Ok(json!({"kind": "display", "latex": latex})),
            None => self.text(item, manner, ctl),
        }
    }

    /// The outputs that show the item.
    fn typeset(&self, item: Printable, manner: Manner, ctl: &Control) -> Result<Vec<Json>> {
        let part = |part: &Part| match part {
            Part::Sentence(phrases) => json!({"kind": "sentence", "phrases": spans::phrases(phrases)}),
            Part::Display(latex) => json!({"kind": "display", "latex": latex}),
        };
        Ok(match item {
            // LaTeX has only its corners.
            Printable::Value(_, Value::Matrix(a)) if manner.whole && a.is_vast() => vec![self.text(item, manner, ctl)?],
            Printable::Value(..) | Printable::Worked(..) | Printable::Cases(_) | Printable::Description(_) => {
                vec![self.formula(item, manner, ctl)?]
            }
            Printable::Steps(steps) => match typeset::working(steps, &self.page_style(Format::Latex), ctl)? {
                Some(runs) => {
                    Vec::from_iter(runs.iter().map(|run| Vec::from_iter(run.iter().map(part)))).join(&pause())
                }
                None => vec![self.text(item, manner, ctl)?],
            },
            Printable::Verdict(verdict) => {
                let (finding, phrases) = (verdict.finding.word(), spans::phrases(&verdict.headline.0));
                let values = verdict.counterexample.iter().map(|(name, value)| Printable::Value(Some(name), value));
                let headline = json!({"kind": "verdict", "finding": finding, "phrases": phrases});
                [Ok(headline)]
                    .into_iter()
                    .chain(values.map(|value| self.formula(value, manner, ctl)))
                    .collect::<Result<_>>()?
            }
            Printable::Picture(picture) => vec![self.picture(picture, ctl)?],
            Printable::Comment(_) | Printable::Gap | Printable::Markup(_) => {
                let markdown = excerpt::text(item, self.page_style(Format::Markdown), manner, ctl)?;
                vec![json!({"kind": "prose", "markdown": markdown})]
            }
            Printable::NewPage => Vec::new(),
            Printable::Code(code) => vec![json!({"kind": "code", "spans": spans::code(code)})],
            Printable::Text(_) => vec![self.text(item, manner, ctl)?],
        })
    }
}

/// As SVG: without its key, which the page sets in type that can be read on a phone, and as `plot` would save it.
fn drawn(picture: &Picture, ctl: &Control) -> Result<Json> {
    let bare = picture::svg::source(&Picture { key: Vec::new(), ..picture.clone() }, ctl)?;
    Ok(json!({"bare": bare, "file": picture::svg::source(picture, ctl)?}))
}

fn pause() -> Json {
    json!({"kind": "pause"})
}

/// The whole of a result in each of the formats for copying, or nothing of it.
fn copies(item: Printable, manner: Manner, ctl: &Control) -> Option<Json> {
    let copy = |format| {
        let excerpt = Excerpt::of(item, Style { format, ..Style::default() }, manner, MOST_COPIED, ctl);
        excerpt.ok()?.whole().map(|text| text.trim_end().to_owned())
    };
    let plain = match item {
        Printable::Comment(_) | Printable::Gap | Printable::NewPage | Printable::Markup(_) => return None,
        Printable::Code(_) | Printable::Text(_) => return None,
        Printable::Picture(_) => None,
        _ => Some(copy(Format::Plain)?),
    };
    Some(json!({"kind": "copies", "plain": plain, "latex": copy(Format::Latex)}))
}

/// The line of a fault in three parts, of which the fault is the second.
fn marked(StatementPlace { file, passage }: StatementPlace, span: Span) -> Option<Json> {
    const AROUND: usize = 60;
    let (before, rest) = passage.text.split_at_checked(span.start)?;
    let place = file.map(|file| format!("{file}, line {}", passage.line + before.matches('\n').count()));
    let (before, rest) = (before.rsplit('\n').next()?, rest.split('\n').next()?);
    let (fault, after) = rest.split_at(rest.floor_char_boundary(span.end.saturating_sub(span.start)));
    let start = before.floor_char_boundary(before.len().saturating_sub(AROUND));
    let before = format!("{}{}", if start > 0 { "…" } else { "" }, &before[start..]);
    let [fault, after] = [fault, after].map(|part| words::clipped(part, AROUND));
    Some(json!({"place": place, "before": before, "fault": fault, "after": after}))
}

impl FrontEnd for Outputs {
    fn show(&self, item: Printable, manner: Manner, ctl: &Control) -> Result<Flow> {
        // Any other format was chosen for its text.
        if manner.format == Format::Table {
            self.typeset(item, manner, ctl)?.iter().chain(&copies(item, manner, ctl)).for_each(host::give);
        } else {
            host::give(&self.text(item, manner, ctl)?);
        }
        Ok(Ok(()))
    }

    fn note(&self, text: &str) {
        host::give(&json!({"kind": "note", "text": text}));
    }

    fn error(&self, error: &Error, origin: Option<StatementPlace>) {
        host::give(&json!({
            "kind": "error",
            "message": error.message(),
            "line": origin.zip(error.span()).and_then(|(origin, span)| marked(origin, span)),
            "hints": Json::from_iter(error.hints().iter().map(|hint| spans::phrases(&hint.0))),
            "text": diagnostic::error(error, origin, &Style::default()),
        }));
    }

    fn clock(&self) -> Duration {
        host::clock()
    }

    fn time(&self, elapsed: Duration) {
        host::give(&json!({"kind": "text", "spans": spans::coloured(&diagnostic::time(elapsed))}));
    }

    fn page_style(&self, format: Format) -> Style {
        Style { format, width: self.state().columns, color: format == Format::Table, ..Style::default() }
    }

    /// A worker cannot wait. The lesson runs on to its next question, and the page holds back what follows.
    fn pause(&self) -> Flow {
        host::give(&pause());
        Ok(())
    }

    fn advice_on_pauses(&self) -> Option<&str> {
        None
    }

    fn opened_question(&self) {
        host::give(&json!({"kind": "question"}));
    }

    // The page knows how long it has been waiting.
    fn begin_work(&self, _: &Control) {}

    fn end_work(&self, _: &Control) {}
}
