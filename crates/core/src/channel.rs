use crate::batch::{Delivery, LANES};
use crate::{Conditions, Error, Key, Received, Stream, Word};

/// A noisy path from a sender to a decoder.
///
/// All randomness comes from the stream that is passed in, so that a seed fixes the noise.
pub trait Channel: Send + Sync {
    /// What a decoder may know of this channel. Every frame must be delivered in this form.
    fn conditions(&self) -> Conditions;

    /// Sends one word, and gives one value for each of its bits.
    fn transmit(&self, word: &Word, noise: &mut Stream) -> Result<Received, Error>;

    /// Sends 64 words: bit `lane` of `planes[j]` is bit `j` of word number `lane`.
    ///
    /// A tuned channel overrides this, and may then use the stream in another order.
    fn transmit_tile(
        &self,
        planes: &[u64],
        noise: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), Error> {
        (0..LANES).try_for_each(|lane| {
            out.set_frame(lane, &self.transmit(&Word::from_planes(planes, lane), noise)?)
        })
    }

    /// Whether 0 and 1 fare alike, so that the zero word may stand for every codeword.
    fn is_symmetric(&self) -> bool {
        false
    }

    /// The generation of this channel's noise, from 1 to 999.
    ///
    /// Raise it when a change delivers other values for the same stream. The simulator never adds
    /// counts to those of another revision, nor makes the frames of one again.
    fn revision(&self) -> u64 {
        1
    }

    /// The channel for the bits from `first` on of the transmission that has this key, where a link
    /// sends it in pieces. It is `None` if the pieces are independent, and meet this very channel.
    #[doc(hidden)]
    fn piece(&self, first: usize, transmission: Key) -> Option<Box<dyn Channel>> {
        let _ = (first, transmission);
        None
    }
}

impl<C: Channel + ?Sized> Channel for Box<C> {
    fn conditions(&self) -> Conditions {
        (**self).conditions()
    }

    fn transmit(&self, word: &Word, noise: &mut Stream) -> Result<Received, Error> {
        (**self).transmit(word, noise)
    }

    fn transmit_tile(
        &self,
        planes: &[u64],
        noise: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), Error> {
        (**self).transmit_tile(planes, noise, out)
    }

    fn is_symmetric(&self) -> bool {
        (**self).is_symmetric()
    }

    fn revision(&self) -> u64 {
        (**self).revision()
    }

    fn piece(&self, first: usize, transmission: Key) -> Option<Box<dyn Channel>> {
        (**self).piece(first, transmission)
    }
}
