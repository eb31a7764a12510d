//! The one place where bytes become lines of text, for scripts, pipes and data files alike.

use std::io::{ErrorKind, Read};

use encoding_rs::{Decoder, UTF_8};

use crate::base::{Error, Result, words};

/// What the decoder puts for a byte that is not UTF-8.
pub const UNREADABLE: char = char::REPLACEMENT_CHARACTER;

/// Reads UTF-8, or UTF-16 after its byte-order mark. A line is returned as soon as its end arrives, whether that is
/// LF, CR or both.
pub struct Lines<R> {
    reader: R,
    name: String,
    most_bytes: usize,
    /// `None` once the input has ended.
    decoder: Option<Decoder>,
    text: String,
    /// Where the next line starts.
    start: usize,
    /// That of the last line.
    number: usize,
    after_cr: bool,
}

impl<R: Read> Lines<R> {
    /// `most_bytes` limits one line.
    pub fn new(reader: R, name: &str, most_bytes: usize) -> Self {
        let decoder = Some(UTF_8.new_decoder());
        Lines {
            reader,
            name: name.into(),
            most_bytes,
            decoder,
            text: String::new(),
            start: 0,
            number: 0,
            after_cr: false,
        }
    }

    pub fn next_line(&mut self) -> Result<Option<String>> {
        match self.next_lossy_line()? {
            Some(line) if line.contains(UNREADABLE) => {
                let cause = format!("{}, line {}: a byte is not UTF-8", self.name, self.number);
                Err(Error::new(cause).hint("save the file as UTF-8"))
            }
            line => Ok(line),
        }
    }

    pub fn next_lossy_line(&mut self) -> Result<Option<String>> {
        let mut length = 0;
        loop {
            let rest = &self.text[self.start..];
            let end = rest.bytes().skip(length).position(|byte| matches!(byte, b'\n' | b'\r' | 0));
            length = end.map_or(rest.len(), |end| length + end);
            let (line, mark) = (&rest[..length], rest.as_bytes().get(length));
            match mark {
                Some(0) => return Err(Error::new(format!("{} is not text", self.name)).hint("save the file as UTF-8")),
                Some(b'\n') if self.after_cr && line.is_empty() => {
                    (self.start, self.after_cr) = (self.start + 1, false)
                }
                None if self.decoder.is_some() => self.fill()?,
                None if line.is_empty() => return Ok(None),
                _ => {
                    (self.start, self.after_cr) = (self.start + length + mark.iter().len(), mark == Some(&b'\r'));
                    self.number += 1;
                    // Files joined with `cat` have a byte-order mark at the start of a later line too.
                    return Ok(Some(without_colours(line.trim_start_matches('\u{feff}'))));
                }
            }
        }
    }

    fn fill(&mut self) -> Result<()> {
        self.text.drain(..std::mem::take(&mut self.start));
        if self.text.len() > self.most_bytes {
            let most = words::bytes(self.most_bytes);
            return Err(Error::limit(format_args!("a line of {} is too long", self.name), most));
        }
        let mut chunk = [0; 1 << 14];
        let count = match self.reader.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            count => count.map_err(|error| super::unreadable(&self.name, &error))?,
        };
        if let Some(mut decoder) = self.decoder.take() {
            let mut text = String::with_capacity(decoder.max_utf8_buffer_length(count).unwrap_or_default());
            let _ = decoder.decode_to_string(&chunk[..count], &mut text, count == 0);
            self.text += &text;
            self.decoder = (count > 0).then_some(decoder);
        }
        Ok(())
    }
}

/// Text saved from a terminal may hold its codes for colour, which change nothing that was shown.
fn without_colours(mut line: &str) -> String {
    let mut plain = String::with_capacity(line.len());
    while let Some((before, code)) = line.split_once("\x1b[")
        && let Some(after) = code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m')
    {
        plain.push_str(before);
        line = after;
    }
    plain + line
}
