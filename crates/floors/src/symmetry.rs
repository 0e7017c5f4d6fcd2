//! Whether the zero word may stand for every codeword, and whether the decoder has randomness of its own.

use tanner_core::{Error, Stream};

use crate::frames::{BATCH, Frames};
use crate::probe::{Halt, Probe};

/// Refuses a decoder that fails more often on some codewords than on others, and otherwise says
/// whether it is random. It is tried where about a third of its frames fail.
pub(crate) fn check(probe: &mut Probe<'_>, random: &mut Stream) -> Result<bool, Halt> {
    let sigma = probe.noise_for_rate(probe.target.noise.sigma().min(0.2), 0.3, random)?;
    let mut frames = Frames::new(probe.target.bits());
    let (mut is_random, mut failed, mut only_zero, mut only_others) = (false, 0, 0, 0);
    for _ in 0..8 {
        frames.draw(BATCH, sigma, random);
        let (zero, others) =
            (probe.failures(&frames)?, probe.failures_of_random_words(&frames, random)?);
        failed += zero.count();
        only_zero += zero.count_outside(&others);
        only_others += others.count_outside(&zero);
        random.fill_bits(&mut frames.keys);
        is_random |= probe.failures(&frames)? != zero;
    }
    // A random decoder need only fail as often on both, which is McNemar's test.
    let differing = only_zero + only_others;
    let is_biased = only_zero.abs_diff(only_others).pow(2) > 25 * differing;
    if is_biased || (!is_random && 100 * differing > failed) {
        return Err(Error::Unsuitable(format!(
            "the decoder does not treat 0 and 1 alike: with the same noise, {only_zero} frames \
             failed only as the zero word and {only_others} only as random codewords. An estimate \
             sends the zero word, so it would be wrong; `simulate` sends random codewords"
        ))
        .into());
    }
    Ok(is_random)
}
