//! An item as one text of a bounded size, for the front ends that live in a browser.

use super::Manner;
use crate::base::{Control, Error, Result, words};
use crate::render::{self, Printable, Style};

/// Longer text is cut off.
pub const MOST_TEXT: usize = 1 << 20;

pub enum Excerpt {
    Whole(String),
    /// The start of what is too long.
    Cut(String),
}

impl Excerpt {
    pub fn of(item: Printable, style: Style, manner: Manner, most: usize, ctl: &Control) -> Result<Excerpt> {
        let style = Style { whole: manner.whole, names: manner.names, ..style };
        let (mut text, mut is_cut) = (String::new(), false);
        let outcome = render::write(item, &style, manner.view, ctl, &mut |piece| {
            let fitting = piece.floor_char_boundary(most - text.len());
            text += &piece[..fitting];
            is_cut |= fitting < piece.len();
            if is_cut { Err(Error::interrupted()) } else { Ok(()) }
        });
        if is_cut { Ok(Excerpt::Cut(text)) } else { outcome.map(|()| Excerpt::Whole(text)) }
    }

    pub fn whole(self) -> Option<String> {
        if let Excerpt::Whole(text) = self { Some(text) } else { None }
    }
}

/// Whole lines, which say so if they are cut off.
pub fn text(item: Printable, style: Style, manner: Manner, ctl: &Control) -> Result<String> {
    Ok(match Excerpt::of(item, style, manner, MOST_TEXT, ctl)? {
        Excerpt::Whole(text) => text,
        Excerpt::Cut(text) => format!(
            "{text}…\n(cut off after {}; run as a script, this prints whole, and :save keeps a value)\n",
            words::bytes(MOST_TEXT)
        ),
    })
}
