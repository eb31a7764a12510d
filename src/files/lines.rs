//! The one place where bytes become lines of text, for scripts, pipes and data files alike.

use std::io::{ErrorKind, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::base::{Error, Result, words};

/// Reads UTF-16 if the first bytes show it. Otherwise a line is UTF-8 if it can be, and Windows-1252 if not. A line
/// is returned as soon as its end arrives, whether that is LF, CR or both.
pub struct Lines<R> {
    reader: R,
    name: String,
    most_bytes: usize,
    /// Bytes read so far; in UTF-8 if the input is UTF-16.
    buffer: Vec<u8>,
    /// Where the next line starts, and how far it is known to have no end.
    start: usize,
    searched: usize,
    utf16: Option<Decoder>,
    started: bool,
    ended: bool,
    after_cr: bool,
}

impl<R: Read> Lines<R> {
    /// `most_bytes` limits one line.
    pub fn new(reader: R, name: &str, most_bytes: usize) -> Self {
        let (name, buffer) = (name.into(), Vec::new());
        Lines {
            reader,
            name,
            most_bytes,
            buffer,
            start: 0,
            searched: 0,
            utf16: None,
            started: false,
            ended: false,
            after_cr: false,
        }
    }

    pub fn next_line(&mut self) -> Result<Option<String>> {
        loop {
            let is_end = |byte: &u8| matches!(byte, b'\n' | b'\r' | 0);
            let found = self.buffer[self.searched..].iter().position(is_end).filter(|_| self.started);
            let end = match found {
                Some(found) => self.searched + found,
                None if self.ended && self.start == self.buffer.len() => return Ok(None),
                None if self.ended => self.buffer.len(),
                None => {
                    self.fill()?;
                    continue;
                }
            };
            let (line, mark) = (&self.buffer[self.start..end], self.buffer.get(end).copied());
            if mark == Some(0) {
                return Err(Error::new(format!("{} is not text", self.name))
                    .hint("it must be saved as UTF-8, UTF-16 or Windows-1252; export a spreadsheet as CSV"));
            }
            let second_half = self.after_cr && line.is_empty() && mark == Some(b'\n');
            self.after_cr = mark == Some(b'\r');
            self.start = self.buffer.len().min(end + 1);
            self.searched = self.start;
            if !second_half {
                // Files joined with `cat` have a byte-order mark at the start of a later line too.
                let line = line.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(line);
                let text = UTF_8.decode_without_bom_handling_and_without_replacement(line);
                let text = text.unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(line).0);
                return Ok(Some(without_colours(&text)));
            }
        }
    }

    fn fill(&mut self) -> Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        self.searched = if self.started { self.buffer.len() } else { 0 };
        if self.buffer.len() > self.most_bytes {
            return Err(Error::limit(
                format_args!("a line of {} is too long", self.name),
                words::bytes(self.most_bytes),
            ));
        }
        let mut chunk = [0; 1 << 14];
        let count = loop {
            match self.reader.read(&mut chunk) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::new(format!("cannot read {}: {}", self.name, words::reason(&error)))),
                Ok(count) => break count,
            }
        };
        self.ended = count == 0;
        self.append(&chunk[..count]);
        if !self.started && (self.buffer.len() >= 2 || self.ended) {
            self.started = true;
            self.utf16 = utf16(&self.buffer).map(Encoding::new_decoder_with_bom_removal);
            let first = std::mem::take(&mut self.buffer);
            self.append(&first);
        }
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) {
        let Some(decoder) = &mut self.utf16 else { return self.buffer.extend_from_slice(bytes) };
        let mut text = String::with_capacity(2 * bytes.len() + 16);
        let _ = decoder.decode_to_string(bytes, &mut text, self.ended);
        self.buffer.extend_from_slice(text.as_bytes());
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

/// By its byte-order mark, or by the zero byte of a first character in ASCII.
fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Some(UTF_16BE),
        _ => None,
    }
}
