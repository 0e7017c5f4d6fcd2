//! The search from any reliabilities, such as another decoder's posteriors, on H as it is.

use fearless_simd::Simd;
use fearless_simd_macros::simd;
use tanner_core::with_simd;

use super::basis::Basis;
use super::reprocessing::{Patterns, Reprocessing};
use crate::{Code, Decoded, Error, Received, Word};

#[derive(Clone, Debug)]
pub(super) struct Sparse {
    code: Code,
    patterns: Patterns,
    keys: Vec<u64>,
    /// The positions that are not certain, least reliable first.
    ranked: Vec<usize>,
    /// The word in hand, in lane 0.
    word: Vec<u64>,
    /// Rows of the generator matrix, a row to a lane.
    rows: Vec<u64>,
    basis: Basis,
    reprocessing: Reprocessing,
}

impl Sparse {
    pub(super) fn new(code: &Code, patterns: Patterns) -> Self {
        let (keys, ranked, basis, reprocessing) = Default::default();
        let (word, rows) = (vec![0; code.n()], vec![0; code.n()]);
        Self { code: code.clone(), patterns, keys, ranked, word, rows, basis, reprocessing }
    }

    pub(super) fn decode(
        &mut self,
        received: &Received,
        posteriors: Option<&[f64]>,
    ) -> Result<Decoded, Error> {
        let (values, n) = (received.values(), self.code.n());
        Error::check_length(n, values.len())?;
        if let Some(posteriors) = posteriors {
            Error::check_length(n, posteriors.len())?;
            if let Some(position) = posteriors.iter().position(|llr| llr.is_nan()) {
                return Err(Error::NotANumber { position });
            }
        }
        let hard: Word = values.iter().map(|&value| value < 0.0).collect();
        if !values.contains(&0.0) && self.code.matrix().is_codeword(&hard) {
            return Ok(Decoded::new(hard, true).with_counters([1]));
        }
        let belief = |position: usize| posteriors.map_or(values[position], |p| p[position] as f32);
        self.rank(values, belief);
        let is_blank = |position: usize| values[position] == 0.0 && belief(position) == 0.0;
        let found = with_simd!(received.conditions().simd(), simd => {
            search(simd, self, values, &is_blank)
        });
        Ok(found.unwrap_or_else(|| {
            let erased = values.iter().map(|&value| value == 0.0).collect();
            Decoded::new(hard, false).with_undecided(&erased).with_counters([0])
        }))
    }

    /// Orders the bits by their beliefs, and decides each by its sign. A tie goes to the value received.
    fn rank(&mut self, values: &[f32], belief: impl Fn(usize) -> f32) {
        self.keys.clear();
        for (position, &value) in values.iter().enumerate() {
            let belief = belief(position);
            let sign = if belief == 0.0 || value.is_infinite() { value } else { belief };
            self.word[position] = u64::from(sign < 0.0);
            if value.is_finite() {
                // The bits of a positive float order as it does. No evidence at all comes first.
                let reliability = belief.abs().to_bits() + u32::from(sign != 0.0);
                self.keys.push(u64::from(reliability) << 32 | position as u64);
            }
        }
        self.keys.sort_unstable();
        self.ranked.clear();
        self.ranked.extend(self.keys.iter().map(|&key| key as u32 as usize));
    }

    /// Moves to the best codeword that flips some of these information bits, and counts those scored.
    #[inline(always)]
    fn reprocess(&mut self, values: &[f32], information: &[usize]) -> u64 {
        let Self { code, word, rows, basis, reprocessing, .. } = self;
        let loss = |position: usize| f64::from(values[position].abs());
        let differs = |position: usize| (word[position] == 1) != (values[position] < 0.0);
        let parities: Vec<_> = basis.parities().collect();
        reprocessing.load(parities.iter().map(|&position| (loss(position), differs(position))));
        for positions in information.chunks(64) {
            basis.generate(code.matrix(), positions, rows);
            let changes = positions.iter().map(|&j| if differs(j) { -loss(j) } else { loss(j) });
            reprocessing.add_bits(changes, parities.iter().map(|&position| rows[position]));
        }
        let best = reprocessing.search(self.patterns);
        if !best.is_empty() {
            best.iter().for_each(|&bit| word[information[bit]] ^= 1);
            basis.complete(code.matrix(), word);
        }
        reprocessing.scored
    }
}

/// The best codeword, unless the certain bits allow none.
#[simd]
fn search<S: Simd>(
    _: S,
    osd: &mut Sparse,
    values: &[f32],
    is_blank: &dyn Fn(usize) -> bool,
) -> Option<Decoded> {
    let matrix = osd.code.matrix();
    osd.basis.find(matrix, &osd.ranked);
    if !osd.basis.complete(matrix, &mut osd.word) {
        return None;
    }
    // An information bit without evidence leaves open every bit that flips with it.
    let information = osd.basis.information.clone();
    let (blank, known) = information.split_at(information.partition_point(|&j| is_blank(j)));
    let mut undecided = Word::zeros(values.len());
    for positions in blank.chunks(64) {
        osd.basis.generate(matrix, positions, &mut osd.rows);
        (0..values.len()).filter(|&j| osd.rows[j] != 0).for_each(|j| undecided.set(j, true));
    }
    let scored = if osd.patterns.order == 0 { 1 } else { osd.reprocess(values, known) };
    let decoded = Decoded::new(Word::from_planes(&osd.word, 0), true);
    Some(decoded.with_undecided(&undecided).with_counters([scored]))
}
