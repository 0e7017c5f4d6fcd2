//! ORBGRAND, PGDBF, LP and cascades, each beside what it is to outrun or keep up with.

use anyhow::{Context, Result};
use cpu_time::ProcessTime;
use tanner::sim::{Limits, Point, Row, Simulation};
use tanner::{CodeName, DecoderName, SimdLevel};

use super::race::{Contender, Turn, race};
use super::table::{Bench, heading, row};
use super::workloads::PEG;

const TANNER: &str = "tanner:n=155";

pub(super) fn measure(bench: &Bench) -> Result<()> {
    queries(bench)?;
    frames(bench)
}

fn queries(bench: &Bench) -> Result<()> {
    let columns = ["Code", "ORBGRAND, queries/s", "Times SGRAND's", "FER", "SGRAND's FER"];
    heading("Guessing the noise at 4 dB, in CPU time", &columns);
    for code in ["bch:n=128:k=106", "bch:n=64:k=51"].into_iter().filter(|code| bench.wants(code)) {
        let guessing = |decoder: &'static str, counter: &'static str| -> Contender<'_> {
            Box::new(move |seed| {
                let (point, simd) = (Point::ebn0(4.0)?, bench.arguments.simd);
                let (found, turn) = simulate(bench, code, decoder, point, simd, seed)?;
                let queries = found.counts.mean(counter).context("no queries were counted")?;
                Ok(Turn { frames_per_second: turn.frames_per_second * queries, ..turn })
            })
        };
        let contenders = [
            guessing("orbgrand:queries=100000", "queries"),
            guessing("pattern-list:size=100000", "patterns"),
        ];
        let records = race(bench.arguments.rounds, &contenders)?;
        let [rate, ratio] = [records[0].rate(), records[0].over(&records[1])];
        let [ours, theirs] = [0, 1].map(|index| records[index].error_rate());
        row(&[code.into(), rate.to_string(), ratio.to_string(), ours, theirs]);
    }
    Ok(())
}

fn frames(bench: &Bench) -> Result<()> {
    heading("PGDBF, LP and a cascade, in CPU time", &["Decoder", "Frames/s", "Beside", "Ratio"]);
    let simd = bench.arguments.simd;
    let rows = [
        (TANNER, Point::bsc(0.03)?, "pgdbf", "its plain twin", ("pgdbf", SimdLevel::SCALAR)),
        (TANNER, Point::ebn0(3.0)?, "lp", "its plain twin", ("lp", SimdLevel::SCALAR)),
        (PEG, Point::ebn0(3.0)?, "min-sum+osd:order=0", "min-sum alone", ("min-sum", simd)),
    ];
    for (code, point, name, beside, other) in rows.into_iter().filter(|row| bench.wants(row.2)) {
        let point = &point;
        let contenders = [(name, simd), other].map(|(decoder, simd)| -> Contender<'_> {
            Box::new(move |seed| Ok(simulate(bench, code, decoder, point.clone(), simd, seed)?.1))
        });
        let records = race(bench.arguments.rounds, &contenders)?;
        let [rate, ratio] = [records[0].rate(), records[0].over(&records[1])];
        row(&[name.into(), rate.to_string(), beside.into(), ratio.to_string()]);
    }
    Ok(())
}

/// The whole chain on one thread, with random codewords.
fn simulate(
    bench: &Bench,
    name: &str,
    decoder: &str,
    point: Point,
    simd: SimdLevel,
    seed: u32,
) -> Result<(Row, Turn)> {
    let code = name.parse::<CodeName>()?.build()?;
    code.try_encoder()?;
    let simulation = Simulation::new(name, &code)
        .decoder(decoder, decoder.parse::<DecoderName>()?.build(&code)?)
        .points([point])
        .limits(Limits::exactly(1 << 50).max_seconds(bench.arguments.seconds.into()));
    let start = ProcessTime::now();
    let found = simulation.threads(1).simd(simd).seed(seed.into()).run()?.remove(0);
    let (frames, errors) = (found.counts.frames as f64, found.counts.frame_errors as f64);
    let frames_per_second = frames / start.elapsed().as_secs_f64();
    Ok((found, Turn { frames, errors, frames_per_second, ..Turn::default() }))
}
