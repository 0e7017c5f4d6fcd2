//! A square of 64 by 64 bits.

/// Makes bit `j` of word `i` bit `i` of word `j`, by swapping ever smaller squares.
#[inline(always)]
pub fn transpose_bits(words: &mut [u64; 64]) {
    for side in [32, 16, 8, 4, 2, 1] {
        let low_halves = u64::MAX / ((1 << side) + 1);
        for band in words.chunks_exact_mut(2 * side) {
            let (upper, lower) = band.split_at_mut(side);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let change = (*upper >> side ^ *lower) & low_halves;
                (*upper, *lower) = (*upper ^ change << side, *lower ^ change);
            }
        }
    }
}
