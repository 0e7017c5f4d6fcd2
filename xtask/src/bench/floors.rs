//! The time that an estimate of an error floor takes, with its default limits.

use anyhow::Result;
use tanner::floors::Floor;
use tanner::sim::Point;
use tanner::{CodeName, DecoderName};

use super::table::{Bench, heading, row};

const DECODER: &str = "min-sum:iterations=20";
/// Each code with its Eb/N0, and the seconds that it may take.
const POINTS: [(&str, f64, u32); 2] =
    [("tanner:n=155", 8.1, 60), ("peg:n=1008:m=504:dv=3:seed=1", 4.75, 600)];

pub(super) fn measure(bench: &Bench) -> Result<()> {
    let columns = [
        "Code",
        "Eb/N0",
        "FER",
        "95% interval",
        "Trusted",
        "Runs",
        "Seconds",
        "Target",
        "Peak MB so far",
    ];
    heading(&format!("Error floors of {DECODER}, once each on two threads"), &columns);
    for (name, ebn0, target) in POINTS.into_iter().filter(|point| bench.wants(point.0)) {
        let code = name.parse::<CodeName>()?.build()?;
        let floor =
            Floor::new(name, &code).decoder(DECODER, DECODER.parse::<DecoderName>()?.build(&code)?);
        for found in
            floor.points([Point::ebn0(ebn0)?]).threads(2).simd(bench.arguments.simd).run()?
        {
            let estimate = found.estimate();
            let (fer, (low, high)) =
                (estimate.fer.unwrap_or_default(), estimate.interval.unwrap_or_default());
            row(&[
                name.into(),
                format!("{ebn0} dB"),
                format!("{fer:.2e}"),
                format!(
                    "{:+.0}% to {:+.0}%",
                    100.0 * (low / fer - 1.0),
                    100.0 * (high / fer - 1.0)
                ),
                estimate.doubt.is_none().to_string(),
                found.runs().to_string(),
                format!("{:.0}", found.seconds()),
                target.to_string(),
                peak_megabytes().map_or("-".into(), |megabytes| format!("{megabytes:.0}")),
            ]);
        }
    }
    Ok(())
}

/// The most memory that this process has held, as Linux reports it.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}
