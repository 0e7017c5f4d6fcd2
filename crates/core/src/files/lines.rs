//! Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, and any line ends.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

/// Why a text cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct Fault {
    /// The line, from 1.
    pub line: usize,
    /// What is wrong there.
    pub cause: String,
}

impl Fault {
    pub(super) fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line, cause: cause.into() }
    }
}

/// Without a byte-order mark, UTF-16 shows in the zero byte of its first character.
fn default_encoding(start: &[u8]) -> &'static Encoding {
    match start {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

/// The text in `bytes`, without its byte-order mark. What cannot be decoded becomes U+FFFD.
pub fn decode_text(bytes: &[u8]) -> String {
    default_encoding(bytes).decode(bytes).0.into_owned()
}

/// The lines of `text`, counted from 1. A line ends in LF, CRLF or CR.
pub fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')))
}

type Decoded<R> = DecodeReaderBytes<io::Chain<Cursor<Vec<u8>>, R>, Vec<u8>>;

/// The lines of a stream, decoded as by [`decode_text`]. After the first three bytes, it never waits
/// for input past a line's end.
#[derive(Debug)]
pub struct Lines<R> {
    source: BufReader<Decoded<R>>,
    longest: usize,
    number: usize,
    after_return: bool,
}

impl<R: Read> Lines<R> {
    /// A line of more than `longest` bytes will be an error.
    pub fn new(mut source: R, longest: usize) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(Some(default_encoding(&start)))
            .bom_override(true)
            .build(Cursor::new(start).chain(source));
        Ok(Self { source: BufReader::new(decoded), longest, number: 0, after_return: false })
    }

    /// The number of the line last read or refused, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The next line without its end, or `None` after the last.
    pub fn read(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        while line.len() <= self.longest {
            let ready = match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Ok([]) if line.is_empty() => return Ok(None),
                ready => ready?,
            };
            if std::mem::take(&mut self.after_return) && ready.starts_with(b"\n") {
                self.source.consume(1);
                continue;
            }
            let end = ready.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            line.extend_from_slice(&ready[..end.unwrap_or(ready.len())]);
            self.after_return = end.is_some_and(|end| ready[end] == b'\r');
            let used = end.map_or(ready.len(), |end| end + 1);
            self.source.consume(used);
            if (end.is_some() || used == 0) && line.len() <= self.longest {
                self.number += 1;
                return String::from_utf8(line).map(Some).map_err(io::Error::other);
            }
        }
        self.number += 1;
        let cause = format!("the line is longer than the limit of {} bytes", self.longest);
        Err(io::Error::new(io::ErrorKind::InvalidData, cause))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stream_has_the_same_lines_in_every_encoding_and_at_any_buffer_size() {
        let text = "1 é\r\n\n2\r3\n4";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(bytes).collect()
        };
        for text in [text.to_owned(), format!("\u{feff}{text}")] {
            let files =
                [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()];
            for (file, capacity) in files.iter().flat_map(|file| [(file, 1), (file, 99)]) {
                let source = io::BufReader::with_capacity(capacity, &file[..]);
                let mut lines = Lines::new(source, 20).unwrap();
                let found: Vec<_> = std::iter::from_fn(|| lines.read().unwrap()).collect();
                assert_eq!(found, ["1 é", "", "2", "3", "4"]);
                assert_eq!(lines.number(), 5);
                assert!(numbered_lines(&decode_text(file)).map(|(_, line)| line).eq(&found));
            }
        }
    }

    #[test]
    fn an_endless_line_is_refused() {
        let error = Lines::new(io::repeat(b'1'), 100).unwrap().read().unwrap_err();
        assert!(error.to_string().contains("100 bytes"));
    }
}
