//! Erasure decoding, as in Luby, Mitzenmacher, Shokrollahi and Spielman, "Efficient Erasure
//! Correcting Codes": a check with exactly one erased bit fills it in.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_codes::{Code, Matrix};
use tanner_core::batch::{Batch, Outcomes, lanes_of};
use tanner_core::{Conditions, Decoded, Decoder, Error, Received, with_simd};

/// The options of [`Peeling`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PeelingOptions {
    iterations: u32,
}

impl Default for PeelingOptions {
    fn default() -> Self {
        Self { iterations: 50 }
    }
}

impl PeelingOptions {
    /// The most iterations: 50 by default.
    #[must_use]
    pub fn iterations(self, iterations: u32) -> Self {
        Self { iterations }
    }
}

/// The peeling decoder, for the binary erasure channel.
///
/// An iteration takes the rows in order, and a bit that is filled in counts at once. Decoding ends
/// when no erasure is left, or after an iteration that fills none. What remains then is a stopping
/// set, whose bits are undecided. A channel that is known to invert bits is refused.
///
/// ```
/// use tanner_message_passing::{Code, Decoder, Matrix, Peeling, PeelingOptions};
///
/// let code = Code::new(Matrix::from_rows(5, [[0, 1, 2], [2, 3, 4]])?);
/// let mut decoder = Peeling::new(&code, PeelingOptions::default())?;
/// let decoded = decoder.decode_llrs(&[-1.0, 1.0, 0.0, 0.0, 1.0])?;
/// assert_eq!(decoded.to_string(), "10110");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Peeling {
    code: Code,
    iterations: u32,
}

impl Peeling {
    /// A decoder for any code.
    pub fn new(code: &Code, options: PeelingOptions) -> Result<Self, Error> {
        Ok(Self { code: code.clone(), iterations: options.iterations })
    }
}

impl Decoder for Peeling {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        Error::check_length(self.code.n(), received.len())?;
        self.prepare(received.conditions())?;
        let (mut word, mut erased) = (received.hard_decisions(), received.erasures());
        let (mut iterations, mut is_moving) = (0, true);
        while iterations < self.iterations && is_moving && !erased.is_zero() {
            (iterations, is_moving) = (iterations + 1, false);
            for row in self.code.matrix().rows() {
                let positions = row.iter().map(|&position| position as usize);
                let mut unknown = positions.clone().filter(|&position| erased.get(position));
                if let (Some(only), None) = (unknown.next(), unknown.next()) {
                    word.set(only, positions.fold(false, |sum, position| sum ^ word.get(position)));
                    erased.set(only, false);
                    is_moving = true;
                }
            }
        }
        let is_codeword = self.code.matrix().is_codeword(&word);
        Ok(Decoded::new(word, is_codeword).with_undecided(&erased).with_iterations(iterations))
    }

    fn prepare(&mut self, conditions: &Conditions) -> Result<(), Error> {
        if conditions.crossover().is_some_and(|flip| flip.get() > 0.0) {
            return Err(Error::Unsuitable(
                "peeling only fills erasures, but this channel inverts bits; give it an erasure \
                 channel, or use sum-product or gallager-e"
                    .into(),
            ));
        }
        Ok(())
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        Error::check_length(self.code.n(), batch.n())?;
        let conditions = batch.conditions();
        self.prepare(&conditions)?;
        if conditions.simd().is_scalar() {
            return batch.decode_singly(outcomes, |received| self.decode(received));
        }
        let (matrix, limit) = (self.code.matrix(), self.iterations);
        with_simd!(conditions.simd(), simd => decode_sliced(simd, matrix, limit, batch, outcomes))
    }
}

/// Decodes a tile in each word of a vector.
#[simd]
fn decode_sliced<S: Simd>(
    simd: S,
    matrix: &Matrix,
    limit: u32,
    batch: &mut Batch<'_>,
    outcomes: &mut Outcomes,
) -> Result<(), Error> {
    let none = S::u64s::splat(simd, 0);
    let (mut ones, mut erased) = (vec![none; matrix.n()], vec![none; matrix.n()]);
    let mut open_rows = Vec::new();
    for first in (0..batch.tiles()).step_by(S::u64s::LEN) {
        let tiles = (first..batch.tiles()).take(S::u64s::LEN).enumerate();
        let mut lanes = none;
        for (word, index) in tiles.clone() {
            let tile = batch.tile(index)?;
            lanes[word] = tile.lanes();
            let hard = tile.hard();
            ones.iter_mut().zip(hard.ones).for_each(|(vector, &plane)| vector[word] = plane);
            erased.iter_mut().zip(hard.erased).for_each(|(vector, &plane)| vector[word] = plane);
        }

        open_rows.clear();
        open_rows.extend(matrix.rows());
        let mut failing = union(simd, &erased);
        let (mut active, mut iteration) = (failing & lanes, 0);
        while iteration < limit && !active.simd_eq(0).all_true() {
            iteration += 1;
            for (word, index) in tiles.clone() {
                let iterations = outcomes.tile_mut(index).iterations_mut();
                lanes_of(active[word]).for_each(|lane| iterations[lane] = iteration);
            }
            let moved = peel(simd, &mut open_rows, active, &mut ones, &mut erased);
            failing = union(simd, &erased);
            active &= moved & failing;
        }

        let undecided = failing & lanes;
        for row in matrix.rows() {
            let mut parity = none;
            for &position in row {
                parity ^= ones[position as usize];
            }
            failing |= parity;
        }
        for (word, index) in tiles {
            let outcome = outcomes.tile_mut(index);
            outcome.mark_codewords(lanes[word] & !failing[word]);
            outcome
                .ones_mut()
                .iter_mut()
                .zip(&ones)
                .for_each(|(plane, vector)| *plane = vector[word]);
            if undecided[word] != 0 {
                let planes = outcome.undecided_mut().iter_mut();
                planes.zip(&erased).for_each(|(plane, vector)| *plane = vector[word]);
            }
        }
    }
    Ok(())
}

/// Runs one iteration, and gives the frames that it changed. Drops the rows that have no more to do.
#[simd]
fn peel<S: Simd>(
    simd: S,
    open_rows: &mut Vec<&[u32]>,
    active: S::u64s,
    ones: &mut [S::u64s],
    erased: &mut [S::u64s],
) -> S::u64s {
    let none = S::u64s::splat(simd, 0);
    let (mut moved, mut kept) = (none, 0);
    for index in 0..open_rows.len() {
        let row = open_rows[index];
        let (mut one, mut two) = (none, none);
        for &position in row {
            two |= one & erased[position as usize];
            one |= erased[position as usize];
        }
        open_rows[kept] = row;
        kept += usize::from(!(two & active).simd_eq(0).all_true());
        let single = one & !two & active;
        if single.simd_eq(0).all_true() {
            continue;
        }
        let mut parity = none;
        for &position in row {
            parity ^= ones[position as usize];
        }
        for &position in row {
            ones[position as usize] |= erased[position as usize] & single & parity;
            erased[position as usize] &= !single;
        }
        moved |= single;
    }
    open_rows.truncate(kept);
    moved
}

#[inline(always)]
fn union<S: Simd>(simd: S, planes: &[S::u64s]) -> S::u64s {
    let mut frames = S::u64s::splat(simd, 0);
    for &plane in planes {
        frames |= plane;
    }
    frames
}
