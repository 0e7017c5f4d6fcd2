use std::collections::HashMap;

use tanner_core::{Key, Stream};

use super::limits::regular_rows;
use crate::progress::Stage;
use crate::{Code, Error, Matrix};

/// The entries of columns that may be read in telling equal columns apart, besides a few passes.
const EFFORT: usize = 1 << 22;

/// Gallager's construction: `dv` bands of `n / dc` rows.
///
/// Row `i` of the first band has ones in columns `i dc` to `i dc + dc - 1`, and each other band is
/// the first with its columns shuffled. The rows of every band add up to all ones, so at least
/// `dv - 1` rows are redundant.
///
/// Two equal columns would be a codeword of weight 2, so they are shuffled apart, unless the size is
/// too small for `n` different columns. Other 4-cycles stay.
pub fn gallager(n: usize, dv: usize, dc: usize, seed: u64) -> Result<Code, Error> {
    if dc > 0 && !n.is_multiple_of(dc) {
        return Err(Error::Impossible(format!(
            "Gallager's construction needs dc to divide n, but {dc} does not divide {n}"
        )));
    }
    let (m, band_rows) = (regular_rows(n, dv, dc)?, n / dc);
    let mut stream = Key::new(seed).with_text("gallager").stream();
    // Column j has its one in band b at rows[j * dv + b].
    let mut rows = vec![0; n * dv];
    for band in 0..dv {
        let mut shuffled: Vec<_> = (0..n).collect();
        if band > 0 {
            stream.shuffle(&mut shuffled);
        }
        for (j, source) in shuffled.into_iter().enumerate() {
            rows[j * dv + band] = band * band_rows + source / dc;
        }
    }
    let matrix = Matrix::from_columns(m, rows.chunks(dv))?;
    let repeats: Vec<_> = matrix.repeated_columns().into_iter().map(|pair| pair.1).collect();
    if repeats.is_empty() || band_rows.saturating_pow(dv as u32) < n {
        return Ok(matrix.into());
    }
    if !separate(&mut rows, dv, repeats, &mut stream) {
        return Err(Error::NotFound(format!(
            "found no Gallager matrix with n = {n}, dv = {dv} and dc = {dc} whose columns all differ: \
             raise n or dv"
        )));
    }
    Ok(Matrix::from_columns(m, rows.chunks(dv))?.into())
}

/// Swaps entries within bands until no two columns are equal. `suspects` holds the repeats. A swap
/// removes one of them and makes at most one.
fn separate(rows: &mut [usize], dv: usize, mut suspects: Vec<usize>, stream: &mut Stream) -> bool {
    let n = rows.len() / dv;
    let mut counts = HashMap::<_, usize>::new();
    rows.chunks(dv).for_each(|column| *counts.entry(column.to_vec()).or_default() += 1);
    let swaps = EFFORT / dv + 4 * n;
    let mut stage = Stage::begin("separating equal columns", swaps);
    for swap in 0..swaps {
        stage.reach(swap);
        let Some(&j) = suspects.last() else { return true };
        let column = |j: usize| rows[j * dv..][..dv].to_vec();
        if counts[&column(j)] == 1 {
            suspects.pop();
            continue;
        }
        let (band, other) = (1 + stream.below(dv - 1), stream.below(n));
        let old = [column(j), column(other)];
        let mut new = old.clone();
        (new[0][band], new[1][band]) = (old[1][band], old[0][band]);
        if new.iter().all(|column| counts.get(column).is_some_and(|&count| count > 0)) {
            continue;
        }
        rows.swap(j * dv + band, other * dv + band);
        old.into_iter().for_each(|column| *counts.entry(column).or_default() -= 1);
        new.into_iter().for_each(|column| *counts.entry(column).or_default() += 1);
        suspects.push(other);
    }
    false
}
