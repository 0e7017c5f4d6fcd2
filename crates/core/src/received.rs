use std::borrow::Cow;

use crate::{Conditions, Error, Form, Key, Puncturing, Sigma, SimdLevel, Word};

/// One frame as a channel delivered it.
///
/// Whatever its [`Form`], a frame gives both [LLRs](Self::llrs) and [hard decisions](Self::hard_decisions).
/// It never holds a NaN. A value of 0 is an erasure, and an infinite one a bit known for certain.
///
/// ```
/// use tanner_core::{Received, Sigma};
///
/// let received = Received::from_samples(vec![0.5, -1.0, 0.0], Sigma::new(0.5)?)?;
/// assert_eq!(*received.llrs(), [4.0, -8.0, 0.0]);
/// assert_eq!(received.hard_decisions().to_string(), "010");
/// assert_eq!(received.erasures().to_string(), "001");
/// # Ok::<(), tanner_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Received {
    pub(crate) conditions: Conditions,
    pub(crate) values: Vec<f32>,
    /// The ones and erasures of symbols, which their LLRs do not show from p = 1/2 up.
    pub(crate) symbols: Option<(Word, Word)>,
    pub(crate) key: Key,
}

impl Received {
    /// A frame of LLRs, ln P(0)/P(1). Refuses a NaN.
    pub fn from_llrs(llrs: impl Into<Vec<f32>>) -> Result<Self, Error> {
        Self::from_values(llrs, Conditions::llrs())
    }

    /// A frame of BPSK samples, +1 for a 0, in Gaussian noise. Refuses a NaN.
    pub fn from_samples(samples: impl Into<Vec<f32>>, sigma: Sigma) -> Result<Self, Error> {
        Self::from_values(samples, Conditions::samples(sigma))
    }

    /// A frame in the form that `conditions` names. Refuses a NaN.
    ///
    /// For symbols only the sign counts: above 0 is a 0, below 0 is a 1, and 0 is an erasure.
    pub fn from_values(values: impl Into<Vec<f32>>, conditions: Conditions) -> Result<Self, Error> {
        let mut values = values.into();
        if values.iter().fold(false, |any, value| any | value.is_nan()) {
            return Err(Error::NotANumber {
                position: values.iter().take_while(|value| !value.is_nan()).count(),
            });
        }
        // Adding zero turns -0 into 0, so that a sign bit always means a 1.
        values.iter_mut().for_each(|value| *value += 0.0);
        let frame = Self { conditions, values, symbols: None, key: Key::default() };
        match conditions.form() {
            Form::Symbols { .. } => {
                Self::from_symbols(frame.hard_decisions(), frame.erasures(), conditions)
            }
            _ => Ok(frame),
        }
    }

    /// A frame of bits, of which those set in `erasures` are unknown.
    ///
    /// Refuses words of different lengths, and `conditions` that are not [`Conditions::symbols`].
    pub fn from_symbols(bits: Word, erasures: Word, conditions: Conditions) -> Result<Self, Error> {
        Error::check_length(bits.len(), erasures.len())?;
        if conditions.symbol_llr().is_none() {
            return Err(Error::Unsuitable(
                "a frame of symbols needs flip and erasure probabilities".into(),
            ));
        }
        let known =
            bits.blocks().iter().zip(erasures.blocks()).map(|(bits, erased)| bits & !erased);
        let ones = Word::from_blocks(known.collect(), bits.len());
        let [zero, one] = conditions.symbol_values();
        let mut values = vec![zero; ones.len()];
        ones.ones().for_each(|position| values[position] = one);
        erasures.ones().for_each(|position| values[position] = 0.0);
        Ok(Self { conditions, values, symbols: Some((ones, erasures)), key: Key::default() })
    }

    /// Turns a frame of the bits sent into one of every position: a punctured bit is erased, and a
    /// shortened one is certainly 0.
    pub fn depuncture(mut self, puncturing: &Puncturing) -> Result<Self, Error> {
        Error::check_length(puncturing.sent_len(), self.len())?;
        self.values = puncturing.spread(&self.values, 0.0, f32::INFINITY);
        let spread = |word: Word, punctured| {
            puncturing
                .spread(&word.iter().collect::<Vec<_>>(), punctured, false)
                .into_iter()
                .collect()
        };
        self.symbols =
            self.symbols.map(|(ones, erasures)| (spread(ones, false), spread(erasures, true)));
        Ok(self)
    }

    /// Makes the shortened bits certainly 0 in a frame of every position, whatever it had for them.
    pub fn with_shortened(mut self, puncturing: &Puncturing) -> Result<Self, Error> {
        Error::check_length(puncturing.n(), self.len())?;
        for &position in puncturing.shortened() {
            self.values[position] = f32::INFINITY;
            if let Some((ones, erasures)) = &mut self.symbols {
                ones.set(position, false);
                erasures.set(position, false);
            }
        }
        Ok(self)
    }

    /// Sets the key that a random decoder draws on for this frame.
    #[must_use]
    pub fn with_key(self, key: Key) -> Self {
        Self { key, ..self }
    }

    /// Holds the decoder to a SIMD level. Its result does not change.
    #[must_use]
    pub fn with_simd(self, simd: SimdLevel) -> Self {
        Self { conditions: self.conditions.with_simd(simd), ..self }
    }

    /// What is known of the channel.
    pub fn conditions(&self) -> &Conditions {
        &self.conditions
    }

    /// The key that a random decoder draws on. The simulator gives every frame its own.
    pub fn key(&self) -> Key {
        self.key
    }

    /// The number of positions.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no positions.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The samples if there are any, and otherwise the LLRs. See [`Conditions::llr_scale`].
    pub fn values(&self) -> &[f32] {
        &self.values
    }

    /// The LLRs, ln P(0)/P(1).
    pub fn llrs(&self) -> Cow<'_, [f32]> {
        match self.conditions.llr_scale() {
            1.0 => Cow::Borrowed(&self.values),
            scale => self.values.iter().map(|value| value * scale).collect(),
        }
    }

    /// The bits as they were received, with 0 for an erasure.
    pub fn hard_decisions(&self) -> Word {
        self.symbols
            .as_ref()
            .map_or_else(|| self.positions(|value| value < 0.0), |(ones, _)| ones.clone())
    }

    /// The positions of which nothing was received: erased, punctured, or exactly 0.
    pub fn erasures(&self) -> Word {
        self.symbols
            .as_ref()
            .map_or_else(|| self.positions(|value| value == 0.0), |(_, erased)| erased.clone())
    }

    fn positions(&self, test: impl Fn(f32) -> bool) -> Word {
        let pack = |chunk: &[f32]| {
            chunk.iter().rev().fold(0, |block, &value| block << 1 | u64::from(test(value)))
        };
        Word::from_blocks(self.values.chunks(64).map(pack).collect(), self.len())
    }
}
