//! Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, and any line ends.

use std::io::{self, BufRead, Read};

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// Without a mark, UTF-16 shows in the zero byte of its first character.
    fn of(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => Self::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => Self::Utf16(u16::from_be_bytes),
            _ => Self::Utf8,
        }
    }

    fn decode(self, bytes: &[u8]) -> String {
        let mut text = match self {
            Self::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
            Self::Utf16(unit) => {
                let (pairs, rest) = bytes.as_chunks();
                char::decode_utf16(pairs.iter().map(|&pair| unit(pair)))
                    .map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER))
                    .chain(rest.iter().map(|_| char::REPLACEMENT_CHARACTER))
                    .collect()
            }
        };
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        text
    }
}

/// The text in `bytes`, without its byte-order mark. What cannot be decoded becomes U+FFFD.
pub fn decode_text(bytes: &[u8]) -> String {
    Encoding::of(bytes).decode(bytes)
}

/// The lines of `text`, counted from 1. A line ends in LF, CRLF or CR.
pub fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')))
}

/// The lines of a stream, decoded as by [`decode_text`]. It never waits for input past a line's end.
#[derive(Debug)]
pub struct Lines<R> {
    source: io::Chain<io::Cursor<Vec<u8>>, R>,
    encoding: Option<Encoding>,
    longest: usize,
    number: usize,
    after_return: bool,
}

impl<R: BufRead> Lines<R> {
    /// A line of more than `longest` bytes will be an error.
    pub fn new(source: R, longest: usize) -> Self {
        let source = io::Cursor::default().chain(source);
        Self { source, encoding: None, longest, number: 0, after_return: false }
    }

    /// The number of the line last read or refused, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The next line without its end, or `None` after the last.
    pub fn read(&mut self) -> io::Result<Option<String>> {
        let encoding = self.encoding()?;
        let mut line = Vec::new();
        loop {
            let end = match encoding {
                Encoding::Utf8 => self.read_bytes(&mut line)?,
                Encoding::Utf16(unit) => self.read_unit(&mut line, unit)?,
            };
            if line.len() > self.longest {
                self.number += 1;
                let cause = format!("the line is longer than the limit of {} bytes", self.longest);
                return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
            }
            match end {
                Step::More => {}
                Step::End if line.is_empty() => return Ok(None),
                Step::Break(b'\n') if self.after_return && line.is_empty() => {
                    self.after_return = false;
                }
                Step::End | Step::Break(_) => {
                    self.after_return = matches!(end, Step::Break(b'\r'));
                    self.number += 1;
                    return Ok(Some(encoding.decode(&line)));
                }
            }
        }
    }

    fn encoding(&mut self) -> io::Result<Encoding> {
        if let Some(encoding) = self.encoding {
            return Ok(encoding);
        }
        let (start, rest) = self.source.get_mut();
        rest.take(2).read_to_end(start.get_mut())?;
        Ok(*self.encoding.insert(Encoding::of(start.get_ref())))
    }

    fn read_bytes(&mut self, line: &mut Vec<u8>) -> io::Result<Step> {
        let ready = match self.source.fill_buf() {
            Ok([]) => return Ok(Step::End),
            Ok(ready) => ready,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(Step::More),
            Err(error) => return Err(error),
        };
        let end = ready.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        line.extend_from_slice(&ready[..end.unwrap_or(ready.len())]);
        let (used, step) =
            end.map_or((ready.len(), Step::More), |end| (end + 1, Step::Break(ready[end])));
        self.source.consume(used);
        Ok(step)
    }

    fn read_unit(&mut self, line: &mut Vec<u8>, unit: fn([u8; 2]) -> u16) -> io::Result<Step> {
        let start = line.len();
        for byte in self.source.by_ref().bytes().take(2) {
            line.push(byte?);
        }
        let [first, second] = line[start..] else { return Ok(Step::End) };
        Ok(match u8::try_from(unit([first, second])) {
            Ok(end @ (b'\n' | b'\r')) => {
                line.truncate(start);
                Step::Break(end)
            }
            _ => Step::More,
        })
    }
}

enum Step {
    More,
    Break(u8),
    End,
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
                let mut lines = Lines::new(io::BufReader::with_capacity(capacity, &file[..]), 20);
                let found: Vec<_> = std::iter::from_fn(|| lines.read().unwrap()).collect();
                assert_eq!(found, ["1 é", "", "2", "3", "4"]);
                assert_eq!(lines.number(), 5);
                assert!(numbered_lines(&decode_text(file)).map(|(_, line)| line).eq(&found));
            }
        }
    }

    #[test]
    fn an_endless_line_is_refused() {
        let error = Lines::new(io::BufReader::new(io::repeat(b'1')), 100).read().unwrap_err();
        assert!(error.to_string().contains("100 bytes"));
    }
}
