use std::any::Any;

use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Conditions, Decoded, Decoder, Error, Received};

/// A decoder whose type is chosen at run time, and that can still be cloned.
pub struct AnyDecoder(Box<dyn Cloneable>);

trait Cloneable: Any + Decoder + Sync {
    fn duplicate(&self) -> AnyDecoder;
}

impl<D: Decoder + Clone + Sync + 'static> Cloneable for D {
    fn duplicate(&self) -> AnyDecoder {
        AnyDecoder::new(self.clone())
    }
}

impl AnyDecoder {
    /// Hides a decoder's type.
    pub fn new(decoder: impl Decoder + Clone + Sync + 'static) -> Self {
        Self(Box::new(decoder))
    }

    /// The decoder, if it is of this type.
    pub fn downcast_ref<D: Any>(&self) -> Option<&D> {
        (&*self.0 as &dyn Any).downcast_ref()
    }
}

impl Clone for AnyDecoder {
    fn clone(&self) -> Self {
        (*self.0).duplicate()
    }
}

impl std::fmt::Debug for AnyDecoder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("AnyDecoder").finish_non_exhaustive()
    }
}

impl Decoder for AnyDecoder {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.0.decode(received)
    }

    fn prepare(&mut self, conditions: &Conditions) -> Result<(), Error> {
        self.0.prepare(conditions)
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        self.0.decode_batch(batch, outcomes)
    }

    fn decode_llrs(&mut self, llrs: &[f32]) -> Result<Decoded, Error> {
        self.0.decode_llrs(llrs)
    }

    fn decode_with_posteriors(&mut self, received: &Received) -> Result<Decoded, Error> {
        self.0.decode_with_posteriors(received)
    }

    fn takes_posteriors(&self) -> bool {
        self.0.takes_posteriors()
    }

    fn decode_from_posteriors(
        &mut self,
        received: &Received,
        posteriors: &[f64],
    ) -> Result<Decoded, Error> {
        self.0.decode_from_posteriors(received, posteriors)
    }

    fn counters(&self) -> &'static [&'static str] {
        self.0.counters()
    }

    fn revision(&self, conditions: &Conditions) -> u64 {
        self.0.revision(conditions)
    }

    fn warnings(&self, conditions: &Conditions) -> Vec<String> {
        self.0.warnings(conditions)
    }
}
