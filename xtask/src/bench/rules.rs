//! What it costs to leave the built-in min-sum for a rule, or for the bit-true model.

#[path = "../../../crates/tanner/examples/new_rule/rising_scale.rs"]
mod rising_scale;

use anyhow::Result;
use tanner::message_passing::rule::Weights;
use tanner::message_passing::{MessagePassing, MessagePassingOptions, WeightedMinSum};
use tanner::sim::{Limits, Point, Simulation, Source};
use tanner::{AnyDecoder, CodeName, DecoderName, Key};

use super::race::{Contender, Turn, race};
use super::table::{Bench, heading, row};
use super::workloads::PEG;

const ITERATIONS: u32 = 20;

pub(super) fn measure(bench: &Bench) -> Result<()> {
    heading(
        "Rules beside min-sum, at 2 dB",
        &["Decoder", "Beside", "Share of its iterations a second"],
    );
    let code = &PEG.parse::<CodeName>()?.build()?;
    let named = |name: &str| -> Result<AnyDecoder> {
        Ok(format!("{name}:iterations={ITERATIONS}").parse::<DecoderName>()?.build(code)?)
    };
    let mut stream = Key::new(1).stream();
    let mut scales =
        || Vec::from_iter((0..code.matrix().ones()).map(|_| 0.7 + 0.2 * stream.uniform() as f32));
    let weighted =
        WeightedMinSum::default().scales(Weights::from_rows((0..ITERATIONS).map(|_| scales()))?);
    let options = MessagePassingOptions::default().iterations(ITERATIONS);
    let example = MessagePassing::new(code, rising_scale::RisingScale, options)?;
    let rows = [
        ("self-corrected-min-sum", named("self-corrected-min-sum")?, "f32"),
        ("the example new_rule", AnyDecoder::new(example), "f32"),
        (
            "weighted-min-sum, by edge",
            AnyDecoder::new(MessagePassing::new(code, weighted, options)?),
            "f32",
        ),
        ("fixed-min-sum", named("fixed-min-sum")?, "i8"),
    ];
    let simulated = |decoder: AnyDecoder| -> Contender<'_> {
        Box::new(move |seed| {
            let limits = Limits::exactly(1 << 50).max_seconds(bench.arguments.seconds.into());
            let simulation = Simulation::new(PEG, code).decoder("rule", decoder.clone());
            let simulation =
                simulation.points([Point::ebn0(2.0)?]).limits(limits).source(Source::Zero);
            let row =
                simulation.threads(1).simd(bench.arguments.simd).seed(seed.into()).run()?.remove(0);
            let frames_per_second = row.counts.frames as f64 / row.seconds;
            Ok(Turn {
                frames_per_second,
                mean_iterations: row.mean_iterations(),
                ..Turn::default()
            })
        })
    };
    for (name, decoder, precision) in rows.into_iter().filter(|(name, ..)| bench.wants(name)) {
        let min_sum = named(&format!("min-sum:precision={precision}"))?;
        let records = race(bench.arguments.rounds, &[simulated(decoder), simulated(min_sum)])?;
        let [ours, theirs] =
            [0, 1].map(|index| records[index].in_edge_updates(code.matrix().ones()));
        row(&[name.into(), format!("min-sum {precision}"), ours.over(&theirs).to_string()]);
    }
    Ok(())
}
