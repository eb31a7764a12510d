//! Results and workings as sentences and formulas, for a front end that sets LaTeX and breaks sentences itself.

use super::formula::Typesetter;
use super::latex::source::{Dialect::Tex, tree};
use super::latex::{self, LATEX, Latex, lines};
use super::{ON_A_SCREEN, Printable, Style, legend, steps, with_printer};
use crate::base::{Control, Phrase, Result};
use crate::explain::{Step, hints};
use crate::scalar::spelling::WHOLE;
use crate::scalar::{Printer, View};

/// A browser takes seconds over a longer formula.
const MOST_BYTES: usize = 48 << 10;

/// Its mathematics is LaTeX.
pub enum Part {
    Sentence(Vec<Phrase<String>>),
    Display(String),
}

/// On a phone, smaller type reads better than still shorter lines.
fn room(style: &Style) -> usize {
    style.width.unwrap_or(lines::ROOM).clamp(46, lines::ROOM)
}

/// A value, cases or a description, in lines of the style's width. `None` if it is too long to set.
pub fn formula(item: Printable, style: &Style, view: &View, ctl: &Control) -> Result<Option<String>> {
    with_printer(item, style, view, ctl, &mut |style, printer| {
        let printer = Printer { notation: &Latex { most: if style.whole { WHOLE } else { ON_A_SCREEN } }, ..printer };
        let blocks = tree(MOST_BYTES, &mut |out| latex::formula(item, printer, out))?;
        Ok(blocks.map(|blocks| Tex.source(&lines::within(&blocks, room(style)))))
    })
}

/// The parts of a working, in runs that each end with one piece of work. `None` if it is too long to set.
pub fn working(all: &[Step], style: &Style, ctl: &Control) -> Result<Option<Vec<Vec<Part>>>> {
    let (mut runs, mut is_full, mut bytes) = (Vec::<Vec<Part>>::new(), true, 0);
    for step in legend::named(all, true, ctl)?.iter() {
        steps::reserve(step, ctl)?;
        let parts = parts(step, room(style));
        let longest = parts.iter().map(|part| if let Part::Display(source) = part { source.len() } else { 0 }).max();
        bytes += longest.unwrap_or(0);
        if longest > Some(MOST_BYTES) || bytes > 16 * MOST_BYTES {
            return Ok(None);
        }
        match runs.last_mut() {
            Some(run) if !is_full => run.extend(parts),
            _ => runs.push(parts),
        }
        is_full = hints::is_work(step);
    }
    Ok(Some(runs))
}

fn parts(step: &Step, room: usize) -> Vec<Part> {
    let Step::Text(phrases) = step else {
        let displays = latex::steps::displays(step, room.min(latex::PAGE));
        return displays.iter().map(|blocks| Part::Display(Tex.source(&lines::within(blocks, lines::ROOM)))).collect();
    };
    let phrase = |phrase: &Phrase<_>| match phrase {
        Phrase::Words(words) => Phrase::Words(words.clone()),
        Phrase::Code(code) => Phrase::Code(code.clone()),
        Phrase::Math(formula) => Phrase::Math(Tex.source(&LATEX.typeset(formula))),
    };
    vec![Part::Sentence(phrases.iter().map(phrase).collect())]
}
