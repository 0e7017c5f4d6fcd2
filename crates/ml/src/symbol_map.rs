//! Symbol MAP by enumeration: equation 5 of Uchikawa, "Decoding based on probabilistic inference
//! and error-correcting codes based on sparse matrices".

use crate::checks::{check_code_length, word_of};
use crate::{Code, Decoded, Decoder, Error, Received, Word};

/// The most bits in all the codewords together.
const MAX_BITS: usize = 1 << 26;
/// Rounding in a sum of millions of likelihoods stays below this.
const TIE: f64 = 1e-9;
/// A sum below this may have lost terms to underflow.
const SMALLEST_SUM: f64 = 1e-280;

/// Gives each bit its most likely value, which makes the bit error rate least.
///
/// A bit's posterior LLR is the logarithm of the summed likelihoods of the codewords that have a 0
/// there, over the sum for those that have a 1. All 2^k codewords are listed, and counted as
/// `patterns`. The result need not be a codeword.
///
/// A posterior within 1e-9 of 0 is a tie, and goes to the received value; the paper gives it to 0.
///
/// ```
/// use tanner_ml::{Code, Decoder, Matrix, Received, SymbolMap};
///
/// let repetition = Code::new(Matrix::from_rows(3, [[0, 1], [1, 2]])?);
/// let received = Received::from_llrs([1.0, -2.0, 4.0])?;
/// let decoded = SymbolMap::new(&repetition)?.decode_with_posteriors(&received)?;
/// assert!(decoded.posteriors().unwrap().iter().all(|llr| (llr - 3.0).abs() < 1e-12));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SymbolMap {
    code: Code,
    /// For each position, the message bits that add up to it.
    generator_columns: Vec<u32>,
    /// For each message, the loss of the codeword that it stands for in this frame.
    losses: Vec<f64>,
    likelihoods: Vec<f64>,
}

/// Which codewords differ from the hard decision at one position.
#[derive(Clone, Copy)]
struct Flips {
    generator_column: u32,
    at_zero: bool,
}

impl Flips {
    /// For each message in turn, whether its codeword does.
    fn by_message(self) -> impl Iterator<Item = bool> {
        (0..u32::MAX).map(move |message| {
            ((message & self.generator_column).count_ones() % 2 == 1) != self.at_zero
        })
    }
}

impl SymbolMap {
    /// Refuses a code for which n 2^k is above 2^26.
    pub fn new(code: &Code) -> Result<Self, Error> {
        check_code_length(code)?;
        let (n, k) = (code.n(), code.k());
        let most = (MAX_BITS / n).ilog2() as usize;
        if k > most {
            return Err(Error::Unsuitable(format!(
                "listing 2^{k} codewords would take too long: at length {n}, k may be at most \
                 {most}; ml and osd take larger codes, and sum-product gives posteriors for any"
            )));
        }
        let mut generator_columns = vec![0; n];
        for bit in 0..k {
            let row = encode(code, &word_of(k, [bit]));
            row.ones().for_each(|position| generator_columns[position] |= 1 << bit);
        }
        let (losses, likelihoods) = (Vec::new(), Vec::new());
        Ok(Self { code: code.clone(), generator_columns, losses, likelihoods })
    }

    /// Each bit's posterior LLR, or `None` if the bits that are certain fit no codeword.
    fn posteriors(&mut self, llrs: &[f32]) -> Option<Vec<f64>> {
        // Messages count from the hard decision's own, so no sum depends on the word sent.
        let messages = self.code.encoder().message_positions();
        let origin = encode(&self.code, &messages.iter().map(|&j| llrs[j] < 0.0).collect());
        let flips = |position: usize| Flips {
            generator_column: self.generator_columns[position],
            at_zero: origin.get(position) != (llrs[position] < 0.0),
        };
        self.losses.clear();
        self.losses.resize(1 << messages.len(), 0.0);
        for (position, llr) in llrs.iter().enumerate() {
            for (loss, flipped) in self.losses.iter_mut().zip(flips(position).by_message()) {
                *loss += if flipped { f64::from(llr.abs()) } else { 0.0 };
            }
        }
        let least = self.losses.iter().copied().reduce(f64::min).filter(|loss| loss.is_finite())?;
        self.likelihoods.clear();
        self.likelihoods.extend(self.losses.iter().map(|loss| libm::exp(least - loss)));
        let posterior = |(position, &llr): (usize, &f32)| {
            let kept_over_flipped = self.log_ratio(flips(position), least);
            if llr < 0.0 { -kept_over_flipped } else { kept_over_flipped }
        };
        Some(llrs.iter().enumerate().map(posterior).collect())
    }

    fn log_ratio(&self, flips: Flips, least: f64) -> f64 {
        let (mut kept, mut changed) = (0.0, 0.0);
        for (&likelihood, flipped) in self.likelihoods.iter().zip(flips.by_message()) {
            kept += if flipped { 0.0 } else { likelihood };
            changed += if flipped { likelihood } else { 0.0 };
        }
        let log = |sum: f64, side: bool| {
            if sum >= SMALLEST_SUM {
                return libm::log(sum);
            }
            let losses = || {
                let all = self.losses.iter().zip(flips.by_message());
                all.filter(|&(loss, flipped)| flipped == side && loss.is_finite()).map(|(&x, _)| x)
            };
            losses().reduce(f64::min).map_or(f64::NEG_INFINITY, |own_least| {
                least - own_least + libm::log(losses().map(|x| libm::exp(own_least - x)).sum())
            })
        };
        log(kept, false) - log(changed, true)
    }

    fn decide(&mut self, received: &Received) -> Result<(Decoded, Vec<f64>), Error> {
        Error::check_length(self.code.n(), received.len())?;
        let llrs = received.llrs();
        let posteriors =
            self.posteriors(&llrs).unwrap_or_else(|| llrs.iter().map(|&llr| llr.into()).collect());
        let evidence = posteriors
            .iter()
            .zip(llrs.iter())
            .map(|(&posterior, &llr)| if posterior.abs() > TIE { posterior } else { llr.into() });
        let word: Word = evidence.clone().map(|llr| llr < 0.0).collect();
        let is_codeword = self.code.matrix().is_codeword(&word);
        let decoded = Decoded::new(word, is_codeword)
            .with_undecided(&evidence.map(|llr| llr == 0.0).collect())
            .with_counters([self.losses.len() as u64]);
        Ok((decoded, posteriors))
    }
}

fn encode(code: &Code, message: &Word) -> Word {
    code.encoder().encode(message).expect("the message has k bits")
}

impl Decoder for SymbolMap {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.decide(received).map(|(decoded, _)| decoded)
    }

    fn decode_with_posteriors(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.decide(received).map(|(decoded, posteriors)| decoded.with_posteriors(posteriors))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["patterns"]
    }
}
