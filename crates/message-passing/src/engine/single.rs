//! One frame in plain numbers: the twin of the tuned paths.

use tanner_core::{Decoded, Error, Received, Word};

use super::{Engine, on_tie, write_lane};
use crate::Stop;
use crate::arithmetic::{Arithmetic, Scale};
use crate::lanes::{Element, Gain, Lanes, Signs};
use crate::schedule::{Decisions, Passing, Value};

impl Engine {
    pub(crate) fn decode<P: Passing<Arithmetic: Arithmetic<Value: Lanes<Plane = u64>>>>(
        &mut self,
        mut arithmetic: P::Arithmetic,
        received: &Received,
        with_posteriors: bool,
    ) -> Result<Decoded, Error> {
        let (graph, rules, n) = (&*self.graph, self.rules, self.graph.n());
        Error::check_length(n, received.len())?;
        let (passing, decisions) =
            self.single.get(|| (P::new(graph, &arithmetic), Decisions::new(n)));
        passing.keep_evidence(with_posteriors);

        let scale = rules.scaling.of_frame(received.conditions(), received.values());
        let gain = [Gain::<Value<P>>::from_f64(scale.gain)];
        arithmetic.enter(0, scale);
        for (input, &value) in passing.inputs().iter_mut().zip(received.values()) {
            *input = arithmetic.channel(&[value], &gain);
        }
        let channel = with_posteriors.then(|| passing.inputs().to_vec());
        let hard = || (received.hard_decisions(), received.erasures());
        let (ones, undecided) = on_tie(rules.tie, n, received.key(), hard);
        write_lane(&ones, &mut decisions.on_tie.ones, 0);
        write_lane(&undecided, &mut decisions.on_tie.undecided, 0);

        let mut iterations = 0;
        while iterations < rules.iterations {
            passing.iterate(graph, &arithmetic, u64::from(iterations == 0), decisions);
            decisions.settle();
            iterations += 1;
            if rules.stop == Stop::Codeword && decisions.codewords(graph, 1) == 1 {
                break;
            }
        }
        if iterations == 0 {
            decide_as_received(received, decisions);
        }

        let word = Word::from_planes(decisions.ones(), 0);
        let decoded = Decoded::new(word, decisions.codewords(graph, 1) == 1)
            .with_undecided(&Word::from_planes(decisions.undecided(), 0))
            .with_iterations(iterations);
        let Some(channel) = channel else { return Ok(decoded) };
        let evidence = if iterations == 0 { vec![0.0; n] } else { passing.evidence(graph) };
        let posterior = |(bit, evidence)| {
            let held = P::Arithmetic::steps(Lanes::elements(&channel[bit])[0]);
            let llr = posterior(received.values()[bit], held, evidence, scale);
            // Only a tie, to within rounding, can leave a bit at odds with its posterior.
            if iterations == 0 || decoded.word().get(bit) == (llr < 0.0) { llr } else { 0.0 }
        };
        let posteriors = evidence.into_iter().enumerate().map(posterior).collect();
        Ok(decoded.with_posteriors(posteriors))
    }
}

fn decide_as_received(received: &Received, decisions: &mut Decisions<u64>) {
    let (ones, erasures) = (received.hard_decisions(), received.erasures());
    for (slot, (one, erased)) in
        decisions.slots(0..ones.len()).zip(ones.iter().zip(erasures.iter()))
    {
        slot.record(Signs { negative: one.into(), tied: erased.into() });
    }
    decisions.settle();
}

/// A bit's posterior LLR, from its received value and, in steps, the channel message that the decoder
/// `held` for it and the `evidence` of its checks.
///
/// The channel's share is exact, unless rounding or saturating it is what decided the bit.
fn posterior(value: f32, held: f64, evidence: f64, scale: Scale) -> f64 {
    let (exact, decisive) = (f64::from(value) * scale.gain + evidence, held + evidence);
    let steps = if exact * decisive > 0.0 { exact } else { decisive };
    if steps == 0.0 { 0.0 } else { steps / scale.per_llr }
}
