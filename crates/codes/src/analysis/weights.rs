use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use tanner_core::with_simd;

use crate::progress::Stage;
use crate::{BigUint, Code, Error, SimdLevel, Word};

/// At most 2 to this power blocks of 64 bits are enumerated.
const MAX_WORK: usize = 32;
/// The longest code whose whole distribution is worked out from its dual. Its counts have 1,200
/// digits.
const MAX_LENGTH_BY_DUAL: usize = 4096;
/// The words of the span of this many rows are tabled, and each step of the rest is added to them
/// all.
const TABLED_ROWS: usize = 6;

impl Code {
    /// The number of codewords of each weight from 0 to n. Punctured positions count.
    ///
    /// It enumerates the code or its dual, whichever is smaller. That may have 2³² words if n is at
    /// most 64, and half as many each time that n doubles. A code whose dual is the smaller may have
    /// at most 4,096 bits. Anything larger gets [`Error::TooLarge`] at once.
    pub fn weight_distribution(&self) -> Result<Vec<BigUint>, Error> {
        let (k, redundancy) = self.enumerable_dimensions()?;
        if redundancy < k && self.n() > MAX_LENGTH_BY_DUAL {
            return Err(Error::TooLarge(format!(
                "the weight distribution of a code with n = {} and k = {k} is too large: n may be \
                 at most {MAX_LENGTH_BY_DUAL} when the dual is enumerated",
                self.n()
            )));
        }
        let mut counts: Vec<_> = self.weight_counts()?.collect();
        counts.resize(self.n() + 1, BigUint::ZERO);
        Ok(counts)
    }

    /// The least weight of a codeword other than zero, if there is one. Punctured positions count.
    ///
    /// The code or its dual must be as small as for [`Self::weight_distribution`], but n may be
    /// larger.
    pub fn minimum_distance(&self) -> Result<Option<usize>, Error> {
        Ok(self.weight_counts()?.skip(1).position(|count| !count.is_zero()).map(|index| index + 1))
    }

    /// The dimensions of the code and of its dual, without the shortened positions.
    fn enumerable_dimensions(&self) -> Result<(usize, usize), Error> {
        let (n, k) = (self.n(), self.try_encoder()?.k());
        let redundancy = n - self.puncturing().shortened().len() - k;
        let most = MAX_WORK - n.div_ceil(64).next_power_of_two().ilog2() as usize;
        if k.min(redundancy) > most {
            return Err(Error::TooLarge(format!(
                "the code has 2^{k} words and its dual 2^{redundancy}, too many to enumerate: at \
                 n = {n}, one of them may have at most 2^{most}"
            )));
        }
        Ok((k, redundancy))
    }

    fn weight_counts(&self) -> Result<Box<dyn Iterator<Item = BigUint>>, Error> {
        let (k, redundancy) = self.enumerable_dimensions()?;
        if k <= redundancy {
            let basis: Vec<_> = self.encoder().generator_rows().collect();
            return Ok(Box::new(span_weights(&basis, self.n()).into_iter().map(BigUint::from)));
        }
        let dual = span_weights(&self.dual_basis(redundancy), self.n());
        Ok(Box::new(macwilliams(&dual, k + redundancy, redundancy)))
    }

    /// Independent sums of the rows of H, cleared at the shortened positions.
    fn dual_basis(&self, dimension: usize) -> Vec<Word> {
        let mut basis = Vec::<(usize, Word)>::new();
        for row in self.matrix().rows().filter(|row| !row.is_empty()) {
            if basis.len() == dimension {
                break;
            }
            let mut word = Word::zeros(self.n());
            row.iter().for_each(|&j| word.set(j as usize, true));
            self.puncturing().shortened().iter().for_each(|&j| word.set(j, false));
            for (lead, other) in &basis {
                if word.get(*lead) {
                    word ^= other;
                }
            }
            let lead = word.ones().next();
            basis.extend(lead.map(|lead| (lead, word)));
        }
        basis.into_iter().map(|(_, word)| word).collect()
    }
}

/// The number of words of each weight from 0 to `n` among the sums of independent words.
fn span_weights(basis: &[Word], n: usize) -> Vec<u64> {
    let (tabled, stepped) = basis.split_at(basis.len().min(TABLED_ROWS));
    // The table holds block b of every one of its words together.
    let mut table = vec![[0; 1 << TABLED_ROWS]; n.div_ceil(64)];
    for (block, sums) in table.iter_mut().enumerate() {
        for index in 1..1usize << tabled.len() {
            let row = &tabled[index.trailing_zeros() as usize];
            sums[index] = sums[index & (index - 1)] ^ row.blocks()[block];
        }
    }
    let (mut word, mut counts) = (Word::zeros(n), vec![0; n + 1]);
    with_simd!(SimdLevel::detect(), simd => {
        count_weights(simd, &table, 1 << tabled.len(), stepped, &mut word, &mut counts);
    });
    counts
}

/// Steps through the sums of `stepped` in Gray-code order. The dispatch is for the `popcnt`
/// instruction.
#[simd]
fn count_weights<S: Simd>(
    _simd: S,
    table: &[[u64; 1 << TABLED_ROWS]],
    table_len: usize,
    stepped: &[Word],
    word: &mut Word,
    counts: &mut [u64],
) {
    let mut stage = Stage::begin("counting codewords", 1 << stepped.len());
    for step in 1..=1u64 << stepped.len() {
        stage.reach(step as usize);
        let mut weights = [0u64; 1 << TABLED_ROWS];
        for (sums, block) in table.iter().zip(word.blocks()) {
            for (weight, sum) in weights.iter_mut().zip(sums) {
                *weight += u64::from((sum ^ block).count_ones());
            }
        }
        for &weight in &weights[..table_len] {
            counts[weight as usize] += 1;
        }
        if let Some(row) = stepped.get(step.trailing_zeros() as usize) {
            *word ^= row;
        }
    }
}

/// MacWilliams's identity, a weight at a time: A_j = 2^-r Σ B_w K_j(w), for a dual of 2^r words.
fn macwilliams(dual: &[u64], n: usize, r: usize) -> impl Iterator<Item = BigUint> + use<> {
    let present = dual.iter().enumerate().filter(|(_, count)| **count > 0);
    // For each weight w of the dual: w, B_w, and the Krawtchouk values K_(j-1)(w) and K_j(w).
    let mut terms: Vec<_> =
        present.map(|(w, &count)| (w as i64, count, BigInt::ZERO, BigInt::one())).collect();
    let mut stage = Stage::begin("finding the weights from the dual's", n + 1);
    let n = n as i64;
    (0..=n).map(move |j| {
        stage.reach(j as usize);
        let mut sum = BigInt::ZERO;
        for (w, count, previous, current) in &mut terms {
            sum += &*current * *count;
            let next = (&*current * (n - 2 * *w) - &*previous * (n - j + 1)) / (j + 1);
            *previous = std::mem::replace(current, next);
        }
        sum.into_parts().1 >> r
    })
}
