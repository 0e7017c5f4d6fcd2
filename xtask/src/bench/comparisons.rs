//! Tanner beside itself.

use anyhow::Result;

use super::programs::Job;
use super::race::{Contender, Turn, race};
use super::table::{Bench, heading, row};
use super::workloads::{
    BIT_FLIPPING, GALLAGER_A, GDBF, LONG_CODE, MIN_SUM_F32, MIN_SUM_I8, PEG, SUM_PRODUCT, TABU,
    Workload,
};

type Named = (&'static str, Job);

const NOISE: Named =
    ("Gaussian noise alone", Job { code: PEG, decoder: "none", point: "--ebn0 3" });
const GALLAGER_E: Named = (
    "Gallager E",
    Job {
        code: "regular:n=1000:dv=4:dc=8:girth=6:seed=1",
        decoder: "gallager-e",
        point: "--p 0.01 --erasure 0.1",
    },
);
const NGDBF: Named = ("NGDBF", Job { decoder: "ngdbf", ..BIT_FLIPPING.job });
const TRELLIS: Named =
    ("ML trellis", Job { code: "bch:n=31:k=21", decoder: "ml", point: "--ebn0 4" });

const fn named(workload: Workload) -> Named {
    (workload.name, workload.job)
}

pub(super) fn twins(bench: &Bench) -> Result<()> {
    heading(
        "Tuned kernels beside their plain twins",
        &["Decoder", "Tuned, frames/s", "Plain, frames/s", "Ratio"],
    );
    let workloads =
        [SUM_PRODUCT, MIN_SUM_F32, MIN_SUM_I8, GALLAGER_A, BIT_FLIPPING, GDBF, TABU].map(named);
    pairs(
        bench,
        &[&workloads[..], &[NGDBF, GALLAGER_E, TRELLIS, NOISE]].concat(),
        ["", "--simd scalar"],
    )
}

pub(super) fn sources(bench: &Bench) -> Result<()> {
    heading(
        "Random codewords beside the zero word",
        &["Decoder", "Random, frames/s", "Zero, frames/s", "Ratio"],
    );
    let workloads = [SUM_PRODUCT, MIN_SUM_F32, MIN_SUM_I8, LONG_CODE, GALLAGER_A].map(named);
    pairs(bench, &[&workloads[..], &[GALLAGER_E]].concat(), ["--source random", ""])
}

fn pairs(bench: &Bench, jobs: &[Named], flags: [&'static str; 2]) -> Result<()> {
    for &(name, job) in jobs.iter().filter(|(name, _)| bench.wants(name)) {
        let records =
            race(bench.arguments.rounds, &flags.map(|flags| bench.programs.tanner(job, flags)))?;
        let [first, second, ratio] =
            [records[0].rate(), records[1].rate(), records[0].over(&records[1])];
        row(&[name.into(), first.to_string(), second.to_string(), ratio.to_string()]);
    }
    Ok(())
}

pub(super) fn threads(bench: &Bench) -> Result<()> {
    heading("Two cores, as a multiple of one", &["Decoder", "Two threads", "Two processes"]);
    let programs = &bench.programs;
    for (name, job) in [SUM_PRODUCT, MIN_SUM_I8, LONG_CODE, GALLAGER_A].map(named) {
        let two_processes: Contender<'_> = Box::new(move |seed| {
            std::thread::scope(|scope| {
                let other = scope.spawn(|| programs.tanner_turn(job, "", seed));
                let (one, other) =
                    (programs.tanner_turn(job, "", seed)?, other.join().expect("no panic")?);
                Ok(Turn {
                    frames_per_second: one.frames_per_second + other.frames_per_second,
                    ..one
                })
            })
        });
        if bench.wants(name) {
            let contenders =
                [programs.tanner(job, ""), programs.tanner(job, "--threads 2"), two_processes];
            let records = race(bench.arguments.rounds, &contenders)?;
            row(&[
                name.into(),
                records[1].over(&records[0]).to_string(),
                records[2].over(&records[0]).to_string(),
            ]);
        }
    }
    Ok(())
}

/// Codes of three shapes, each at a point in its waterfall.
const SHAPES: [(&str, &str); 3] = [
    (PEG, "--ebn0 2"),
    ("regular:n=2048:dv=6:dc=32:girth=6:seed=1", "--ebn0 3.5"),
    ("5g:bg=1:z=384", "--ebn0 1.2"),
];

pub(super) fn shapes(bench: &Bench) -> Result<()> {
    let columns =
        ["Decoder", "PEG, million edge updates/s", "(6,32), relative", "5G at Z = 384, relative"];
    heading("Codes of other shapes", &columns);
    let edges = SHAPES
        .iter()
        .map(|(code, _)| bench.programs.info(code, "ones"))
        .collect::<Result<Vec<_>>>()?;
    for (name, job) in [SUM_PRODUCT, MIN_SUM_F32, MIN_SUM_I8].map(named) {
        if bench.wants(name) {
            let contenders =
                SHAPES.map(|(code, point)| bench.programs.tanner(Job { code, point, ..job }, ""));
            let records = race(bench.arguments.rounds, &contenders)?;
            let [peg, wide, long] =
                [0, 1, 2].map(|shape| records[shape].in_edge_updates(edges[shape]));
            row(&[
                name.into(),
                peg.rate().to_string(),
                wide.over(&peg).to_string(),
                long.over(&peg).to_string(),
            ]);
        }
    }
    Ok(())
}
