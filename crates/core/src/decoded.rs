use crate::Word;

/// What a decoder made of one frame. Failing to decode is an outcome, not an error.
#[derive(Clone, Debug, PartialEq)]
pub struct Decoded {
    word: Word,
    undecided: Word,
    is_codeword: bool,
    iterations: u32,
    counters: Vec<u64>,
    posteriors: Option<Vec<f64>>,
}

impl Decoded {
    /// A word with every bit decided, reached in no iterations.
    pub fn new(word: Word, is_codeword: bool) -> Self {
        let undecided = Word::zeros(word.len());
        Self { word, undecided, is_codeword, iterations: 0, counters: Vec::new(), posteriors: None }
    }

    /// Marks the bits that have no evidence either way. They read as 0 in the word, they count as
    /// errors whatever was sent, and a word that has one is not a codeword.
    ///
    /// # Panics
    /// If a marked bit lies past the end of the word.
    #[must_use]
    pub fn with_undecided(mut self, undecided: &Word) -> Self {
        for position in undecided.ones() {
            self.word.set(position, false);
            self.undecided.set(position, true);
            self.is_codeword = false;
        }
        self
    }

    /// Records the iterations run.
    #[must_use]
    pub fn with_iterations(self, iterations: u32) -> Self {
        Self { iterations, ..self }
    }

    /// Records one count for each name in [`Decoder::counters`](crate::Decoder::counters).
    #[must_use]
    pub fn with_counters(self, counters: impl Into<Vec<u64>>) -> Self {
        Self { counters: counters.into(), ..self }
    }

    /// Records each bit's posterior LLR.
    #[must_use]
    pub fn with_posteriors(self, posteriors: Vec<f64>) -> Self {
        Self { posteriors: Some(posteriors), ..self }
    }

    /// The decided word, with 0 for an undecided bit.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// The bits left undecided.
    pub fn undecided(&self) -> &Word {
        &self.undecided
    }

    /// Whether the word is wholly decided and satisfies every check. It may not be the word sent.
    pub fn is_codeword(&self) -> bool {
        self.is_codeword
    }

    /// The iterations run on this frame.
    pub fn iterations(&self) -> u32 {
        self.iterations
    }

    /// The decoder's own counts, in the order of [`Decoder::counters`](crate::Decoder::counters).
    pub fn counters(&self) -> &[u64] {
        &self.counters
    }

    /// Each bit's posterior LLR, if [asked for](crate::Decoder::decode_with_posteriors).
    pub fn posteriors(&self) -> Option<&[f64]> {
        self.posteriors.as_deref()
    }
}

/// The word as 0s and 1s, with `?` for an undecided bit.
impl std::fmt::Display for Decoded {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let symbol =
            |(bit, undecided)| if undecided { '?' } else { char::from(b'0' + u8::from(bit)) };
        f.write_str(&self.word.iter().zip(self.undecided.iter()).map(symbol).collect::<String>())
    }
}
