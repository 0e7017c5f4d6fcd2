//! Sums and products over GF(2), bit-sliced: a value is `W` planes, with a frame to each bit.
//!
//! Everything here is inlined into the kernels that choose the instruction set.

use tanner_core::batch::lanes_of;

/// The planes in a [`Wide`].
pub(super) const WIDTH: usize = 8;
/// The lanes of a [`Wide`].
pub(super) const LANES: usize = 64 * WIDTH;

/// A value in 512 frames, or a row of a dense matrix that has up to 512 columns.
pub(super) type Wide = [u64; WIDTH];

#[inline(always)]
pub(super) fn add<const W: usize>(sum: &mut [u64; W], term: &[u64; W]) {
    // The copy shows the compiler that the two do not overlap.
    let term = *term;
    for plane in 0..W {
        sum[plane] ^= term[plane];
    }
}

#[inline(always)]
pub(super) fn sum_at<const W: usize>(values: &[[u64; W]], positions: &[u32]) -> [u64; W] {
    let mut sum = [0; W];
    for &position in positions {
        add(&mut sum, &values[position as usize]);
    }
    sum
}

pub(super) fn unit(lane: usize) -> Wide {
    let mut planes = [0; WIDTH];
    planes[lane / 64] = 1 << (lane % 64);
    planes
}

pub(super) fn ones(value: Wide) -> impl Iterator<Item = usize> {
    (0..WIDTH).flat_map(move |plane| lanes_of(value[plane]).map(move |lane| plane * 64 + lane))
}

/// The method of the Four Russians takes a matrix this many columns at a time. A large table pays
/// only when many rows use it.
#[inline(always)]
fn group_len(rows: usize) -> usize {
    if rows < 256 { 4 } else { 8 }
}

/// The rows of a matrix are taken this many at a time, so that they stay in the cache.
const ROWS_AT_ONCE: usize = 2048;

#[inline(always)]
fn entries(row: &Wide, start: usize, len: usize) -> usize {
    usize::from((row[start / 64 % WIDTH] >> (start % 64)) as u8) & ((1 << len) - 1)
}

/// Room for a sum for each setting of a group's entries.
#[repr(align(64))]
pub(super) struct Table<const W: usize>([[u64; W]; 256]);

impl<const W: usize> Table<W> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self([[0; W]; 256])
    }

    /// Adds `matrix · input` to `output`. The matrix has a column for each input.
    #[inline(always)]
    pub(super) fn add_product(
        &mut self,
        matrix: &[Wide],
        input: &[[u64; W]],
        output: &mut [[u64; W]],
    ) {
        let (sums, step) = (&mut self.0, group_len(matrix.len()));
        sums[0] = [0; W];
        for (rows, output) in matrix.chunks(ROWS_AT_ONCE).zip(output.chunks_mut(ROWS_AT_ONCE)) {
            for (group, input) in input.chunks(step).enumerate() {
                for (bit, term) in input.iter().enumerate() {
                    for index in 0..1 << bit {
                        let mut sum = sums[index];
                        add(&mut sum, term);
                        sums[index + (1 << bit)] = sum;
                    }
                }
                for (row, sum) in rows.iter().zip(&mut *output) {
                    add(sum, &sums[entries(row, group * step, input.len())]);
                }
            }
        }
    }

    /// Adds `matrixᵀ · input` to `output`. The matrix has a column for each output.
    #[inline(always)]
    pub(super) fn add_transposed_product(
        &mut self,
        matrix: &[Wide],
        input: &[[u64; W]],
        output: &mut [[u64; W]],
    ) {
        let (sums, step) = (&mut self.0, group_len(matrix.len()));
        for (rows, input) in matrix.chunks(ROWS_AT_ONCE).zip(input.chunks(ROWS_AT_ONCE)) {
            for (group, output) in output.chunks_mut(step).enumerate() {
                sums[..1 << output.len()].fill([0; W]);
                for (row, term) in rows.iter().zip(input) {
                    add(&mut sums[entries(row, group * step, output.len())], term);
                }
                for (bit, sum) in output.iter_mut().enumerate().rev() {
                    let mut total = *sum;
                    for index in 0..1 << bit {
                        let term = sums[index + (1 << bit)];
                        add(&mut total, &term);
                        add(&mut sums[index], &term);
                    }
                    *sum = total;
                }
            }
        }
    }
}
