//! What the values of a stream stand for, and how hard bits are told from numbers.

use tanner_core::internal::parse_boolean;

use super::Error;

/// How an array of bits marks an erased or undecided one, where text has `?`.
pub(super) const ERASED: u8 = 2;

/// A number of this many digits, all 0 or 1, is no LLR.
const LONGEST_LLR: usize = 8;

/// What the values of a frame stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Content {
    /// LLRs or samples.
    Soft,
    /// The bits of a word, given as 0 and 1.
    Bits,
    /// Received bits and erasures, given as signs: 1 for a 0, -1 for a 1, and 0 for an erasure.
    Symbols,
    /// As `Soft`, unless the stream starts with what can only be `Symbols`.
    SoftOrSymbols,
}

impl Content {
    pub(super) fn is_hard(self) -> bool {
        matches!(self, Self::Bits | Self::Symbols)
    }

    /// What a value may be, for a message.
    pub(super) fn allowed(self) -> &'static str {
        match self {
            Self::Soft | Self::SoftOrSymbols => "a number",
            Self::Bits => "0 or 1",
            Self::Symbols => "0, 1 or ?",
        }
    }

    /// The value that a number of the stream is given as.
    pub(super) fn check(self, value: f32, position: usize) -> Result<f32, Error> {
        let is_bit = value == 0.0 || value == 1.0;
        if value.is_nan() || (self.is_hard() && !is_bit) {
            let allowed = self.allowed();
            let cause = format!("expected {allowed} at position {position}, but found {value}");
            return Err(Error::invalid(cause));
        }
        Ok(if self == Self::Symbols { 1.0 - 2.0 * value } else { value })
    }

    /// As [`Self::check`], for an item of an array.
    pub(super) fn check_item(self, value: f32, position: usize) -> Result<f32, Error> {
        let is_erased = self == Self::Symbols && value == f32::from(ERASED);
        if is_erased { Ok(0.0) } else { self.check(value, position) }
    }

    /// The content of a text stream of frames of `len` values, given its first line of data.
    pub(super) fn of_text(self, cells: &[&str], len: usize) -> Self {
        let is_symbol = |cell: &&str| *cell == "?" || parse_boolean(cell).is_some();
        let is_hard = || has_adjacent_bits(cells, len) || cells.iter().any(is_symbol);
        if self == Self::SoftOrSymbols && is_hard() { Self::Symbols } else { self }
    }

    /// Refuses a line of bits in a stream that began as a column of numbers.
    pub(super) fn check_line(self, cells: &[&str], len: usize) -> Result<(), Error> {
        let starts_with_zero = matches!(cells, [only] if only.starts_with('0'));
        if self == Self::SoftOrSymbols && starts_with_zero && has_adjacent_bits(cells, len) {
            return Err(Error::invalid(format!(
                "this looks like a line of bits, but the stream did not start with one of {len}; \
                 if it is a number, name the format text"
            )));
        }
        Ok(())
    }

    /// The content of an array. An LLR needs a sign, so one without signs can only hold bits.
    pub(super) fn of_array(self, is_signed: bool) -> Result<Self, Error> {
        match self {
            Self::SoftOrSymbols if is_signed => Ok(Self::Soft),
            Self::SoftOrSymbols => Ok(Self::Symbols),
            Self::Soft if !is_signed => {
                Err(Error::invalid("the array is unsigned or bool, but an LLR needs a sign"))
            }
            _ => Ok(self),
        }
    }
}

/// Whether a line has bits with no separator between them, as `0110?01` or `0110 100` has.
fn has_adjacent_bits(cells: &[&str], len: usize) -> bool {
    let is_bits = |cell: &str| cell.bytes().all(|letter| b"01?".contains(&letter));
    let is_no_number = |cell: &str| {
        [len, LONGEST_LLR].iter().any(|&most| cell.len() >= most)
            || cell.starts_with('0')
            || cell.contains('?')
    };
    let fill_a_frame = || cells.iter().map(|cell| cell.len()).sum::<usize>() == len;
    cells.len() < len
        && (cells.iter().any(|cell| cell.len() > 1 && is_bits(cell) && is_no_number(cell))
            || (cells.iter().all(|cell| is_bits(cell)) && fill_a_frame()))
}
