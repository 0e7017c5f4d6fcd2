//! Bits eight to a byte, the first in the highest place. Each frame starts a new byte.

use std::io::{BufRead, Read};

use super::Error;
use super::content::Content;

/// Appends the bytes of one frame, padded with zeros.
pub(super) fn pack(bits: impl Iterator<Item = bool>, bytes: &mut Vec<u8>) {
    let start = bytes.len();
    for (position, bit) in bits.enumerate() {
        bytes.resize(start + position / 8 + 1, 0);
        bytes[start + position / 8] |= u8::from(bit) << (7 - position % 8);
    }
}

#[derive(Debug)]
pub(super) struct Packed<R> {
    source: R,
    len: usize,
    content: Content,
    done: u64,
}

impl<R: BufRead> Packed<R> {
    pub(super) fn new(source: R, len: usize, content: Content) -> Self {
        Self { source, len, content, done: 0 }
    }

    pub(super) fn frame(&mut self) -> Result<Option<Vec<f32>>, Error> {
        let frame = self.unpack().map_err(|mut error| {
            error.frame = Some(self.done);
            error
        });
        self.done += 1;
        frame
    }

    fn unpack(&mut self) -> Result<Option<Vec<f32>>, Error> {
        let (len, size, mut bytes) = (self.len, self.len.div_ceil(8), Vec::new());
        match self.source.by_ref().take(size as u64).read_to_end(&mut bytes)? {
            0 => return Ok(None),
            found if found < size => {
                return Err(Error::invalid(format!(
                    "the data is cut short: expected {size} bytes for {len} bits, but found {found}"
                )));
            }
            _ => {}
        }
        let bit = |position: usize| bytes[position / 8] >> (7 - position % 8) & 1;
        if (len..8 * size).any(|position| bit(position) == 1) {
            return Err(Error::invalid(format!(
                "the padding after the {len} bits is not 0: each frame must start a new byte, \
                 with its first bit in the highest place"
            )));
        }
        let value = |position| self.content.check(bit(position).into(), position);
        (0..len).map(value).collect::<Result<_, _>>().map(Some)
    }
}
