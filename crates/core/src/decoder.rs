use crate::batch::{Batch, Outcomes};
use crate::{Conditions, Decoded, Error, Received};

/// A rule that turns received frames into words. Only [`decode`](Self::decode) is required.
///
/// A frame's result must depend on that frame alone, and a decoder that needs randomness draws it
/// from [`Received::key`]. The simulator's counts are then the same on any number of threads.
pub trait Decoder: Send {
    /// Decodes one frame. Refuses one of the wrong length, or from a channel that does not suit.
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error>;

    /// Gets ready for a channel point, or refuses it.
    ///
    /// The simulator calls this before a run, so that a mistake is reported early. Other callers
    /// need not: a decoder that works something out here does so again when the conditions change.
    fn prepare(&mut self, conditions: &Conditions) -> Result<(), Error> {
        let _ = conditions;
        Ok(())
    }

    /// Decodes many frames, with exactly the results of [`decode`](Self::decode) on each.
    ///
    /// A tuned decoder overrides this. `outcomes` arrives cleared and sized for the batch.
    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let decode =
            if outcomes.wants_posteriors() { Self::decode_with_posteriors } else { Self::decode };
        batch.decode_singly(outcomes, |received| decode(self, received))
    }

    /// Decodes one frame of LLRs, ln P(0)/P(1). Refuses a NaN.
    fn decode_llrs(&mut self, llrs: &[f32]) -> Result<Decoded, Error> {
        self.decode(&Received::from_llrs(llrs)?)
    }

    /// Decodes one frame and gives [posteriors](Decoded::posteriors) too, if this decoder has any.
    fn decode_with_posteriors(&mut self, received: &Received) -> Result<Decoded, Error> {
        let _ = received;
        Err(Error::Unsuitable(
            "this decoder gives no posteriors; sum-product, min-sum and map do".into(),
        ))
    }

    /// Whether [`decode_from_posteriors`](Self::decode_from_posteriors) makes use of them. A
    /// [`Cascade`](crate::Cascade) works out posteriors only for a decoder that says so.
    fn takes_posteriors(&self) -> bool {
        false
    }

    /// Decodes a frame on which another decoder has failed, given that decoder's posterior LLRs.
    fn decode_from_posteriors(
        &mut self,
        received: &Received,
        posteriors: &[f64],
    ) -> Result<Decoded, Error> {
        let _ = posteriors;
        self.decode(received)
    }

    /// The names of the counts that this decoder keeps for each frame. Each becomes a result column.
    fn counters(&self) -> &'static [&'static str] {
        &[]
    }

    /// The generation of this decoder's results under these conditions, from 1 to 999.
    ///
    /// Raise it when a change gives some frame another result, and only for the conditions and
    /// options where it does. The simulator never adds counts to those of another revision.
    fn revision(&self, conditions: &Conditions) -> u64 {
        let _ = conditions;
        1
    }

    /// Sentences that say why results under these conditions may mislead, as when an option cannot
    /// take effect. The simulator reports each once before a run, however many points it holds for.
    fn warnings(&self, conditions: &Conditions) -> Vec<String> {
        let _ = conditions;
        Vec::new()
    }
}

impl<D: Decoder + ?Sized> Decoder for Box<D> {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        (**self).decode(received)
    }

    fn prepare(&mut self, conditions: &Conditions) -> Result<(), Error> {
        (**self).prepare(conditions)
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        (**self).decode_batch(batch, outcomes)
    }

    fn decode_llrs(&mut self, llrs: &[f32]) -> Result<Decoded, Error> {
        (**self).decode_llrs(llrs)
    }

    fn decode_with_posteriors(&mut self, received: &Received) -> Result<Decoded, Error> {
        (**self).decode_with_posteriors(received)
    }

    fn takes_posteriors(&self) -> bool {
        (**self).takes_posteriors()
    }

    fn decode_from_posteriors(
        &mut self,
        received: &Received,
        posteriors: &[f64],
    ) -> Result<Decoded, Error> {
        (**self).decode_from_posteriors(received, posteriors)
    }

    fn counters(&self) -> &'static [&'static str] {
        (**self).counters()
    }

    fn revision(&self, conditions: &Conditions) -> u64 {
        (**self).revision(conditions)
    }

    fn warnings(&self, conditions: &Conditions) -> Vec<String> {
        (**self).warnings(conditions)
    }
}
