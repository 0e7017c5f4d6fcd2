use tanner_core::{Probability, Sigma};

/// A channel on which there are bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Noise {
    /// BPSK in Gaussian noise.
    Gaussian(Sigma),
    /// The binary symmetric channel.
    Flips(Probability),
    /// The binary erasure channel.
    Erasures(Probability),
}
