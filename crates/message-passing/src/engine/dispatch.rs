//! From a decoder's options, known at run time, to the engine compiled for them.

/// Calls a method of a decoder's engine for its schedule, with the arithmetic of that schedule.
macro_rules! scheduled {
    ($decoder:ident, [$floods:expr, $layers:expr], $method:ident($($rest:expr),*)) => {
        match $decoder.options.schedule {
            $crate::Schedule::Flooding => {
                $decoder.engine.$method::<$crate::schedule::Flooding<_>>($floods, $($rest),*)
            }
            $crate::Schedule::Layered => {
                $decoder.engine.$method::<$crate::schedule::Layered<_>>($layers, $($rest),*)
            }
        }
    };
}

/// Implements `Decoder` for a type that has an `engine`, a method `decode_plainly` and, in scope, a
/// macro `run_on_vectors`.
macro_rules! decoder {
    ($decoder:ident) => {
        impl Decoder for $decoder {
            fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
                if self.engine.has_circulants_for(received.conditions()) {
                    run_on_vectors!(
                        self,
                        received.conditions().simd(),
                        decode_by_circulants(received)
                    )
                } else {
                    self.decode_plainly(received, false)
                }
            }

            fn decode_with_posteriors(&mut self, received: &Received) -> Result<Decoded, Error> {
                self.decode_plainly(received, true)
            }

            fn decode_batch(
                &mut self,
                batch: &mut Batch<'_>,
                outcomes: &mut Outcomes,
            ) -> Result<(), Error> {
                if self.engine.is_tuned_for(&batch.conditions()) {
                    run_on_vectors!(self, batch.conditions().simd(), decode_batch(batch, outcomes))
                } else {
                    batch.decode_singly(outcomes, |received| self.decode(received))
                }
            }
        }
    };
}

pub(crate) use {decoder, scheduled};
