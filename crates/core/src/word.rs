use std::fmt::{self, Write};
use std::ops::BitXorAssign;
use std::str::FromStr;

use bitvec::prelude::{BitVec, Lsb0};

use crate::Error;

/// A string of bits: a message, a codeword or an error pattern. As text, bit 0 comes first.
///
/// ```
/// use tanner_core::Word;
///
/// let mut word: Word = "0110".parse()?;
/// word.flip(0);
/// assert_eq!(word.ones().collect::<Vec<_>>(), [0, 1, 2]);
/// assert_eq!(word.to_string(), "1110");
/// # Ok::<(), tanner_core::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Word {
    // The unused bits of the last block are always zero.
    bits: BitVec<u64, Lsb0>,
}

impl Word {
    /// The word of `len` zeros.
    pub fn zeros(len: usize) -> Self {
        Self { bits: BitVec::repeat(false, len) }
    }

    /// The word of `len` bits whose bit `j` is bit `j % 64` of `blocks[j / 64]`. Missing blocks are zero.
    pub fn from_blocks(mut blocks: Vec<u64>, len: usize) -> Self {
        blocks.resize(len.div_ceil(64), 0);
        let mut bits = BitVec::from_vec(blocks);
        bits.truncate(len);
        bits.set_uninitialized(false);
        Self { bits }
    }

    /// The word whose bit `j` is bit `lane` of `planes[j]`.
    ///
    /// # Panics
    /// If `lane` is 64 or more.
    pub fn from_planes(planes: &[u64], lane: usize) -> Self {
        assert!(lane < 64, "a plane has 64 lanes");
        let pack = |chunk: &[u64]| {
            chunk.iter().rev().fold(0, |block, plane| block << 1 | plane >> lane & 1)
        };
        Self::from_blocks(planes.chunks(64).map(pack).collect(), planes.len())
    }

    /// Makes this word lane `lane` of `planes`, and leaves the other lanes alone.
    pub(crate) fn write_planes(&self, planes: &mut [u64], lane: usize) {
        for (chunk, block) in planes.chunks_mut(64).zip(self.blocks()) {
            for (index, plane) in chunk.iter_mut().enumerate() {
                *plane = *plane & !(1 << lane) | (block >> index & 1) << lane;
            }
        }
    }

    /// The bits, 64 to a block from the least significant up. Bits past the end are zero.
    #[inline]
    pub fn blocks(&self) -> &[u64] {
        self.bits.as_raw_slice()
    }

    /// The number of bits.
    #[inline]
    pub fn len(&self) -> usize {
        self.bits.len()
    }

    /// Whether there are no bits at all.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.bits.is_empty()
    }

    /// Whether the bit at `position` is 1. Panics past the end, as indexing does.
    #[inline]
    pub fn get(&self, position: usize) -> bool {
        self.bits[position]
    }

    /// Sets the bit at `position`. Panics past the end, as indexing does.
    #[inline]
    pub fn set(&mut self, position: usize, bit: bool) {
        self.bits.set(position, bit);
    }

    /// Inverts the bit at `position`. Panics past the end, as indexing does.
    #[inline]
    pub fn flip(&mut self, position: usize) {
        self.set(position, !self.get(position));
    }

    /// The number of ones.
    #[inline]
    pub fn weight(&self) -> usize {
        self.blocks().iter().map(|block| block.count_ones() as usize).sum()
    }

    /// Whether every bit is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.blocks().iter().all(|&block| block == 0)
    }

    /// The bits in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = bool> + '_ {
        self.bits.iter().by_vals()
    }

    /// The positions of the ones, in order.
    #[inline]
    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        let blocks = self.blocks().iter().enumerate();
        blocks.flat_map(|(index, &block)| lanes_of(block).map(move |bit| index * 64 + bit))
    }
}

/// The positions of the set bits of `mask`, lowest first.
#[inline]
pub fn lanes_of(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lane
    })
}

/// Adds another word over GF(2). Panics if the lengths differ.
impl BitXorAssign<&Word> for Word {
    #[inline]
    fn bitxor_assign(&mut self, other: &Word) {
        assert_eq!(self.len(), other.len(), "words of different lengths");
        for (block, other) in self.bits.as_raw_mut_slice().iter_mut().zip(other.blocks()) {
            *block ^= other;
        }
    }
}

impl FromIterator<bool> for Word {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let (mut blocks, mut block, mut len) = (Vec::new(), 0, 0);
        for bit in bits {
            block |= u64::from(bit) << (len % 64);
            len += 1;
            if len % 64 == 0 {
                blocks.push(std::mem::take(&mut block));
            }
        }
        blocks.push(block);
        Self::from_blocks(blocks, len)
    }
}

impl FromStr for Word {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bit = |(position, found)| match found {
            '0' => Ok(false),
            '1' => Ok(true),
            _ => Err(Error::NotABit { position, found }),
        };
        text.chars().enumerate().map(bit).collect()
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|bit| f.write_char(if bit { '1' } else { '0' }))
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Word({self})")
    }
}
