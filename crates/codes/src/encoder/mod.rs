mod dense;
mod planes;
mod setup;
mod sums;
mod triangle;

use std::fmt;

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::with_simd;

use crate::{CoreError, Error, SimdLevel, Word};
use dense::Core;
use planes::{WIDTH, Wide};
use sums::Sums;

/// A systematic encoder for any parity-check matrix, from [`Code::encoder`](crate::Code::encoder).
///
/// A position carries the message unless the positions before it fix its value. So the message takes
/// the first k positions wherever H allows, and the codeword of a message depends only on the code,
/// not on which H describes it. Shortened positions are always 0.
///
/// ```
/// use tanner_codes::{Code, Matrix};
///
/// // The first two bits are equal, so the second cannot carry the message.
/// let code = Code::new(Matrix::from_rows(4, [vec![0, 1], vec![1, 2, 3]])?);
/// assert_eq!(code.encoder().message_positions(), [0, 2]);
/// assert_eq!(code.encoder().encode(&"10".parse()?)?.to_string(), "1101");
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Encoder {
    n: usize,
    message_positions: Vec<usize>,
    /// The positions that start at 0: those that are shortened, and the core's.
    zeros: Vec<u32>,
    before_core: Sums,
    core: Core,
    after_core: Sums,
}

impl Encoder {
    /// The length of a codeword, with its punctured and shortened positions.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The length of a message.
    pub fn k(&self) -> usize {
        self.message_positions.len()
    }

    /// Where the message stands in its codeword, in increasing order.
    pub fn message_positions(&self) -> &[usize] {
        &self.message_positions
    }

    /// The codeword of a message of k bits.
    pub fn encode(&self, message: &Word) -> Result<Word, Error> {
        CoreError::check_length(self.k(), message.len())?;
        let planes: Vec<_> = message.iter().map(u64::from).collect();
        Ok(Word::from_planes(&self.encoded_tile(&planes), 0))
    }

    /// The message in a word of n bits.
    pub fn message(&self, codeword: &Word) -> Result<Word, Error> {
        CoreError::check_length(self.n, codeword.len())?;
        Ok(self.message_positions.iter().map(|&j| codeword.get(j)).collect())
    }

    /// Encodes 64 × `width` messages at once, each in one bit lane.
    ///
    /// `messages` holds `width` planes for each of the k message bits in turn, and `codewords` gets
    /// `width` planes for each of the n positions. A width of 1 is the layout of a tile. A width of
    /// 8 fills the vector registers of `simd`, and is the fastest.
    pub fn encode_planes(
        &self,
        messages: &[u64],
        codewords: &mut [u64],
        width: usize,
        simd: SimdLevel,
    ) -> Result<(), Error> {
        CoreError::check_length(self.k().saturating_mul(width), messages.len())?;
        CoreError::check_length(self.n.saturating_mul(width), codewords.len())?;
        if width == 1 {
            self.encode_tile(messages, codewords);
        } else if width == WIDTH && !simd.is_scalar() {
            let (messages, codewords) = (messages.as_chunks().0, codewords.as_chunks_mut().0);
            with_simd!(simd, simd => encode_wide(simd, self, messages, codewords));
        } else if self.n > 0 {
            for tile in 0..width {
                let planes: Vec<_> = messages.iter().skip(tile).step_by(width).copied().collect();
                let places = codewords.iter_mut().skip(tile).step_by(width);
                places.zip(self.encoded_tile(&planes)).for_each(|(place, plane)| *place = plane);
            }
        }
        Ok(())
    }

    /// The codeword of each message of weight 1.
    pub(crate) fn generator_rows(&self) -> impl Iterator<Item = Word> + '_ {
        (0..self.k()).step_by(64).flat_map(|start| {
            let (lanes, mut messages) = ((self.k() - start).min(64), vec![0; self.k()]);
            (0..lanes).for_each(|lane| messages[start + lane] = 1 << lane);
            let planes = self.encoded_tile(&messages);
            (0..lanes).map(move |lane| Word::from_planes(&planes, lane))
        })
    }

    fn encoded_tile(&self, messages: &[u64]) -> Vec<u64> {
        let mut codewords = vec![0; self.n];
        self.encode_tile(messages, &mut codewords);
        codewords
    }

    fn encode_tile(&self, messages: &[u64], codewords: &mut [u64]) {
        self.run::<1>(messages.as_chunks().0, codewords.as_chunks_mut().0);
    }

    #[inline(always)]
    fn run<const W: usize>(&self, messages: &[[u64; W]], codewords: &mut [[u64; W]]) {
        for (&position, planes) in self.message_positions.iter().zip(messages) {
            codewords[position] = *planes;
        }
        for &position in &self.zeros {
            codewords[position as usize] = [0; W];
        }
        if !self.core.columns.is_empty() {
            self.before_core.substitute(codewords);
            for (&position, planes) in self.core.columns.iter().zip(self.core.solve(codewords)) {
                codewords[position as usize] = planes;
            }
        }
        self.after_core.substitute(codewords);
    }
}

#[simd]
fn encode_wide<S: Simd>(_simd: S, encoder: &Encoder, messages: &[Wide], codewords: &mut [Wide]) {
    encoder.run(messages, codewords);
}

impl fmt::Debug for Encoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, k, core) = (self.n, self.k(), self.core.columns.len());
        write!(f, "Encoder(n = {n}, k = {k}, dense core of {core})")
    }
}
