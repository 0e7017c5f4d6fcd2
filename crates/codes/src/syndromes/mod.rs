//! Decoding a syndrome with a decoder of words.

mod priors;
mod solver;

use tanner_core::batch::{Batch, LANES, Outcomes, Tile};
use tanner_core::{Channel, Conditions, Decoded, Decoder, Key, Received};

use self::priors::PriorChannel;
pub use self::priors::Priors;
use self::solver::Solver;
use crate::{Code, CoreError, Error, Puncturing, SimdLevel, Word};

/// A batch holds about this many bits, or one tile.
const BATCH_BITS: usize = 1 << 22;

/// Finds a likely error e with H e = s, by any [`Decoder`] that treats 0 and 1 alike.
///
/// It takes some x with H x = s for the received word, decodes that to a codeword c, and gives
/// e = x + c. The choice of x then plays no part: message passing runs just as if a syndrome bit of 1
/// negated its check's messages. A shortened bit is never in error, and a punctured one is erased.
///
/// In a result the [word](Decoded::word) is the error, and [`is_codeword`](Decoded::is_codeword) says
/// whether it has the syndrome. If no error [can have it](Self::is_possible), every bit is undecided.
///
/// ```
/// use tanner_codes::{Code, Matrix, Priors, SyndromeDecoder};
/// # use tanner_core::{Decoded, Decoder, Error, Received};
/// # struct Vote;
/// # impl Decoder for Vote {
/// #     fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
/// #         let bit = received.llrs().iter().sum::<f32>() < 0.0;
/// #         Ok(Decoded::new([bit; 3].into_iter().collect(), true))
/// #     }
/// # }
///
/// let repetition = Code::new(Matrix::from_rows(3, [[0, 1], [1, 2]])?);
/// let mut decoder = SyndromeDecoder::new(&repetition, Vote, &Priors::uniform(0.1)?)?;
/// assert_eq!(decoder.decode(&"10".parse()?)?.to_string(), "100");
///
/// let priors = Priors::per_bit(&[0.001, 0.2, 0.2])?;
/// let mut decoder = SyndromeDecoder::new(&repetition, Vote, &priors)?;
/// assert_eq!(decoder.decode(&"10".parse()?)?.to_string(), "011");
/// # Ok::<(), tanner_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SyndromeDecoder<D> {
    decoder: D,
    solver: Solver,
    channel: PriorChannel,
    puncturing: Puncturing,
    seed: u64,
    simd: SimdLevel,
}

impl<D: Decoder> SyndromeDecoder<D> {
    /// `decoder` must be one of `code`. Refuses priors of another length, and a decoder that does not
    /// suit them.
    pub fn new(code: &Code, mut decoder: D, priors: &Priors) -> Result<Self, Error> {
        let puncturing = code.puncturing().clone();
        let channel = PriorChannel::new(priors, &puncturing)?;
        decoder.prepare(&channel.conditions())?;
        let (solver, simd) = (Solver::new(code)?, SimdLevel::detect());
        Ok(Self { decoder, solver, channel, puncturing, seed: 1, simd })
    }

    /// Sets the seed of a decoder that draws random numbers. The seed and the syndrome fix its draws.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Holds the decoder to a SIMD level. Its results do not change.
    #[must_use]
    pub fn with_simd(self, simd: SimdLevel) -> Self {
        Self { simd, ..self }
    }

    /// The decoder of words, which names the [counters](Decoder::counters).
    pub fn decoder(&self) -> &D {
        &self.decoder
    }

    /// What the decoder is told: symbols if all bits have one probability, and otherwise LLRs.
    pub fn conditions(&self) -> Conditions {
        self.channel.conditions().with_simd(self.simd)
    }

    /// Whether any error has this syndrome. Some have none if the rows of H are dependent.
    pub fn is_possible(&self, syndrome: &Word) -> Result<bool, CoreError> {
        Ok(self.solver.solve(std::slice::from_ref(syndrome))?.impossible == 0)
    }

    /// Decodes a syndrome, which has a bit for each row of H.
    pub fn decode(&mut self, syndrome: &Word) -> Result<Decoded, CoreError> {
        self.decode_by(syndrome, D::decode)
    }

    /// As [`Self::decode`], with ln P(no error)/P(error) for each bit. Refuses a decoder that has no
    /// [posteriors](Decoder::decode_with_posteriors).
    pub fn decode_with_posteriors(&mut self, syndrome: &Word) -> Result<Decoded, CoreError> {
        self.decode_by(syndrome, D::decode_with_posteriors)
    }

    /// Decodes many syndromes at the decoder's batch speed, with the results of [`Self::decode`].
    pub fn decode_all(&mut self, syndromes: &[Word]) -> Result<Vec<Decoded>, CoreError> {
        let (n, conditions) = (self.puncturing.n(), self.conditions());
        let (mut buffer, mut outcomes) = (Tile::default(), Outcomes::default());
        let mut errors = Vec::with_capacity(syndromes.len());
        for batch in syndromes.chunks((BATCH_BITS / LANES / n.max(1)).max(1) * LANES) {
            let tiles: Vec<_> = batch.chunks(LANES).collect();
            let solutions = tiles.iter().map(|syndromes| self.solver.solve(syndromes));
            let solutions = solutions.collect::<Result<Vec<_>, _>>()?;
            let unused_noise = &mut Key::default().stream().with_simd(self.simd);
            let mut source = |index: usize, tile: &mut Tile| {
                let words = &solutions[index].words;
                tile.receive(&self.channel, &self.puncturing, words, unused_noise)?;
                tile.label_each(tiles[index].iter().map(|syndrome| key(self.seed, syndrome)));
                Ok(())
            };
            outcomes.reset(n, tiles.len(), self.decoder.counters().len());
            let mut batch = Batch::new(conditions, n, tiles.len(), &mut buffer, &mut source);
            self.decoder.decode_batch(&mut batch, &mut outcomes)?;
            for (index, solved) in solutions.iter().enumerate() {
                let outcome = outcomes.tile_mut(index);
                outcome.ones_mut().iter_mut().zip(&solved.words).for_each(|(c, x)| *c ^= x);
                errors.extend((0..tiles[index].len()).map(|lane| {
                    let possible = solved.impossible >> lane & 1 == 0;
                    if possible { outcome.frame(lane) } else { self.no_error() }
                }));
            }
        }
        Ok(errors)
    }

    fn decode_by(
        &mut self,
        syndrome: &Word,
        decode: fn(&mut D, &Received) -> Result<Decoded, CoreError>,
    ) -> Result<Decoded, CoreError> {
        let solved = self.solver.solve(std::slice::from_ref(syndrome))?;
        let mut error = Word::from_planes(&solved.words, 0);
        let sent = self.puncturing.sent().map(|position| error.get(position)).collect();
        let received = self.channel.transmit(&sent, &mut Key::default().stream())?;
        let received = received.depuncture(&self.puncturing)?.with_simd(self.simd);
        let decoded = decode(&mut self.decoder, &received.with_key(key(self.seed, syndrome)))?;
        CoreError::check_length(error.len(), decoded.word().len())?;

        let possible = solved.impossible == 0;
        let posteriors = decoded.posteriors().map(|llrs| {
            let turn = |(&llr, x): (&f64, bool)| if x { 0.0 - llr } else { llr };
            let turned = llrs.iter().zip(error.iter()).map(turn);
            if possible { turned.collect() } else { vec![0.0; llrs.len()] }
        });
        error ^= decoded.word();
        let result = match possible {
            true => Decoded::new(error, decoded.is_codeword())
                .with_undecided(decoded.undecided())
                .with_iterations(decoded.iterations())
                .with_counters(decoded.counters()),
            false => self.no_error(),
        };
        Ok(posteriors.into_iter().fold(result, Decoded::with_posteriors))
    }

    /// The result for a syndrome that no error has.
    fn no_error(&self) -> Decoded {
        let n = self.puncturing.n();
        Decoded::new(Word::zeros(n), false)
            .with_undecided(&std::iter::repeat_n(true, n).collect())
            .with_counters(vec![0; self.decoder.counters().len()])
    }
}

fn key(seed: u64, syndrome: &Word) -> Key {
    syndrome.blocks().iter().fold(Key::new(seed), |key, &block| key.with(block))
}
