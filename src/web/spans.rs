//! Text with typed parts, as JSON. The page puts each part in an element of its own, and never reads it as markup.

use serde_json::{Value as Json, json};

use crate::base::Phrase;
use crate::render::Style;

/// The pieces of a text in the terminal's colours, each after the code of its colour.
pub fn coloured(text: &str) -> Json {
    let mut pieces = text.split("\x1b[");
    let first = pieces.next().map(|plain| ("0", plain));
    let is_code = |code: &str| code.chars().all(|c| c.is_ascii_digit() || c == ';');
    let rest = pieces.map(|piece| piece.split_once('m').filter(|(code, _)| is_code(code)).unwrap_or(("0", piece)));
    first.into_iter().chain(rest).filter(|(_, text)| !text.is_empty()).map(|(code, text)| json!([code, text])).collect()
}

pub fn code(source: &str) -> Json {
    /// Colouring a longer text would take the page longer than running it.
    const MOST_COLOURED: usize = 10_000;
    coloured(&Style { color: source.len() <= MOST_COLOURED, ..Style::default() }.code(source, None))
}

pub fn phrases<M: ToString>(all: &[Phrase<M>]) -> Json {
    let phrase = |phrase: &Phrase<M>| match phrase {
        Phrase::Words(words) => json!(["words", words]),
        Phrase::Code(code) => json!(["code", code]),
        Phrase::Math(latex) => json!(["math", latex.to_string()]),
    };
    all.iter().map(phrase).collect()
}
