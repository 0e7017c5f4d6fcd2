//! Fossorier and Lin, "Soft-decision decoding of linear block codes based on ordered statistics";
//! Fossorier, "Iterative reliability-based decoding of low-density parity check codes"; and the
//! combination sweep of Roffe, White, Burton and Campbell, "Decoding across the quantum low-density
//! parity-check code landscape".

mod basis;
mod dense;
mod elimination;
mod reprocessing;
mod sparse;

use self::dense::Dense;
use self::reprocessing::Patterns;
use self::sparse::Sparse;
use crate::checks::MAX_LENGTH;
use crate::{Code, Conditions, Decoded, Decoder, Error, Received};

/// The most patterns that a frame may need, should none be skipped.
const MAX_PATTERNS: u64 = 1 << 28;
/// The most rows times columns of H. The elimination may need as many bits.
const MAX_ENTRIES: u64 = 1 << 32;
/// Scoring this many parity bits takes about a second.
const SLOW_BITS: u64 = 1 << 35;

/// The options of [`OrderedStatistics`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OrderedStatisticsOptions {
    order: usize,
    sweep: Option<usize>,
}

impl Default for OrderedStatisticsOptions {
    fn default() -> Self {
        Self { order: 2, sweep: None }
    }
}

impl OrderedStatisticsOptions {
    /// The most flips in the information set. The default is 2, and a quarter of the minimum
    /// distance comes near maximum likelihood.
    #[must_use]
    pub fn order(self, order: usize) -> Self {
        Self { order, ..self }
    }

    /// Tries every single flip, and the pairs among this many of the least reliable information bits
    /// (OSD-CS). An order above 2 adds the larger sets of those bits. By default there is no sweep.
    #[must_use]
    pub fn sweep(self, sweep: impl Into<Option<usize>>) -> Self {
        Self { sweep: sweep.into(), ..self }
    }
}

/// Takes the k most reliable independent bits as a message, tries every way of flipping up to
/// `order` of them, and returns the most likely of the codewords that these give.
///
/// As the second decoder of a [`Cascade`](crate::Cascade), it takes the bits' reliabilities and values
/// from the first one's posteriors. It always scores a codeword by the channel's LLRs.
///
/// A pattern is skipped if it cannot beat the best so far, which never changes the result.
/// `patterns` counts the candidates that are scored.
#[derive(Clone, Debug)]
pub struct OrderedStatistics {
    /// For a short code without a sweep, when there are no posteriors.
    dense: Option<Dense>,
    sparse: Sparse,
    warning: Option<String>,
}

impl OrderedStatistics {
    /// Refuses a matrix of more than 2^32 rows times columns, and options that make more than 2^28
    /// patterns.
    pub fn new(code: &Code, options: OrderedStatisticsOptions) -> Result<Self, Error> {
        let (m, n) = (code.matrix().m(), code.n());
        if n == 0 {
            return Err(Error::Unsuitable("the code has no positions".into()));
        }
        if m as u64 * n as u64 > MAX_ENTRIES {
            return Err(Error::Unsuitable(format!(
                "H has {m} rows and {n} columns, and this decoder takes at most 2^32 entries; \
                 sum-product and min-sum decode long codes"
            )));
        }
        let k = code.try_encoder()?.k();
        let (order, width) = match options.sweep {
            Some(sweep) => (options.order.min(sweep).max(2).min(k), sweep.min(k)),
            None => (options.order.min(k), k),
        };
        let counts: Vec<_> = pattern_counts(width).collect();
        let highest = counts.len() - 1;
        if order.min(width) > highest {
            let bits = if width == k { format!("k = {k}") } else { format!("sweep = {width}") };
            let allowed = format!("at most {highest} for {bits}");
            return Err(Error::out_of_range("order", options.order.max(order), allowed));
        }
        let (patterns, is_short) = (counts[order.min(width)], n <= MAX_LENGTH);
        let warning = (!is_short && patterns * (n - k) as u64 > SLOW_BITS).then(|| {
            format!(
                "osd has {patterns} patterns for each frame that it gets, which may take seconds; \
                 order=0, order=1 and a short sweep suit a long code"
            )
        });
        let dense = (is_short && options.sweep.is_none()).then(|| Dense::new(code, order));
        let sparse = Sparse::new(code, Patterns { order, width });
        Ok(Self { dense: dense.transpose()?, sparse, warning })
    }
}

impl Decoder for OrderedStatistics {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        match &mut self.dense {
            Some(dense) => dense.decode(received),
            None => self.sparse.decode(received, None),
        }
    }

    fn takes_posteriors(&self) -> bool {
        true
    }

    fn decode_from_posteriors(
        &mut self,
        received: &Received,
        posteriors: &[f64],
    ) -> Result<Decoded, Error> {
        self.sparse.decode(received, Some(posteriors))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["patterns"]
    }

    fn warnings(&self, _: &Conditions) -> Vec<String> {
        self.warning.iter().cloned().collect()
    }
}

/// The patterns on this many bits with up to 0 flips, up to 1, and so on, while they are in reach.
fn pattern_counts(bits: usize) -> impl Iterator<Item = u64> {
    let (mut of_weight, mut total) = (1, 1);
    let totals = (1..=bits as u64).map(move |weight| {
        of_weight = of_weight * (bits as u64 + 1 - weight) / weight;
        total += of_weight;
        total
    });
    std::iter::once(1).chain(totals).take_while(|&total| total <= MAX_PATTERNS)
}
