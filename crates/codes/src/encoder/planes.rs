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

/// The columns of a matrix are taken in groups of this many, by the method of the Four Russians.
/// The tables for one plane of columns then fit the first-level cache.
const GROUP: usize = 4;
const SETTINGS: usize = 1 << GROUP;
/// The rows of a matrix are taken this many at a time, so that they stay in the second-level cache.
const ROWS_AT_ONCE: usize = 1024;

/// For each group of a plane's columns, room for a sum for each setting of a row's entries there.
#[repr(align(64))]
pub(super) struct Tables<const W: usize>([[[u64; W]; SETTINGS]; 64 / GROUP]);

impl<const W: usize> Tables<W> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self([[[0; W]; SETTINGS]; 64 / GROUP])
    }

    /// Adds `matrix · input` to `output`. The matrix has a column for each input.
    #[inline(always)]
    pub(super) fn add_product(
        &mut self,
        matrix: &[Wide],
        input: &[[u64; W]],
        output: &mut [[u64; W]],
    ) {
        for (rows, output) in matrix.chunks(ROWS_AT_ONCE).zip(output.chunks_mut(ROWS_AT_ONCE)) {
            for (plane, input) in (0..WIDTH).zip(input.chunks(64)) {
                let tables = &mut self.0[..input.len().div_ceil(GROUP)];
                for (sums, terms) in tables.iter_mut().zip(input.chunks(GROUP)) {
                    sums[0] = [0; W];
                    for setting in 1..1usize << terms.len() {
                        let mut sum = sums[setting & (setting - 1)];
                        add(&mut sum, &terms[setting.trailing_zeros() as usize]);
                        sums[setting] = sum;
                    }
                }
                for (row, output) in rows.iter().zip(&mut *output) {
                    let (mut entries, mut sum) = (row[plane], *output);
                    for sums in &*tables {
                        add(&mut sum, &sums[entries as usize % SETTINGS]);
                        entries >>= GROUP;
                    }
                    *output = sum;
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
        for (rows, input) in matrix.chunks(ROWS_AT_ONCE).zip(input.chunks(ROWS_AT_ONCE)) {
            for (plane, output) in (0..WIDTH).zip(output.chunks_mut(64)) {
                let tables = &mut self.0[..output.len().div_ceil(GROUP)];
                tables.as_flattened_mut().fill([0; W]);
                for (row, &term) in rows.iter().zip(input) {
                    let mut entries = row[plane];
                    for sums in &mut *tables {
                        add(&mut sums[entries as usize % SETTINGS], &term);
                        entries >>= GROUP;
                    }
                }
                // Each setting gives its sum to its lowest column, and to the setting without that.
                for (sums, output) in tables.iter_mut().zip(output.chunks_mut(GROUP)) {
                    for setting in (1..1usize << output.len()).rev() {
                        let sum = sums[setting];
                        add(&mut output[setting.trailing_zeros() as usize], &sum);
                        add(&mut sums[setting & (setting - 1)], &sum);
                    }
                }
            }
        }
    }
}
