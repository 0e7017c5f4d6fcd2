//! The paper's question whether its saving holds for q-ary codes, on two Reed-Solomon codes.

use anyhow::{Context, Result};
use tanner::Code;
use tanner::sim::{Limits, Point};
use tanner_plot::{Axis, Plot, Series};

use super::audit::against_trellis;
use super::setup::{
    ADAPTIVE, Contender, FIXED, GRID, PAPERS_FRAMES, RS_7, RS_15, contender, frames,
};
use super::tables::{capped_fraction, mean};
use crate::figures::{Claim, Figure, Lab, NamedCode, Record, Verdict, is_below, shown};
use crate::markdown::{count, digits, list, table};

const EXACT: Contender = contender("psi", "Ψ", "sort-and-match-exact");
const ON_BITS: Contender = contender(
    "upsilon-v10-bits",
    "Υ(V), v = 10, on bits",
    "sort-and-match-adaptive:factor=10:symbol-bits=1",
);
const CONTENDERS: [Contender; 6] = [EXACT, FIXED, ADAPTIVE[0], ADAPTIVE[1], ADAPTIVE[2], ON_BITS];

struct Setup {
    code: NamedCode,
    label: &'static str,
    /// What its series start with, and what its plot adds to the figure's name.
    prefix: &'static str,
    suffix: &'static str,
    /// The frames of a default run: for errors at each point, for work, and against the trellis.
    error_frames: [u64; 6],
    work_frames: u64,
    trellis_frames: u64,
}

const SETUPS: [Setup; 2] = [
    Setup {
        code: RS_15,
        label: "RS (15, 11)",
        prefix: "rs-15-11",
        suffix: "",
        error_frames: [8000, 8000, 8000, 16_000, 160_000, 40_000],
        work_frames: 2000,
        trellis_frames: 640,
    },
    Setup {
        code: RS_7,
        label: "RS (7, 5)",
        prefix: "rs-7-5",
        suffix: "-7-5",
        error_frames: [10_000, 10_000, 10_000, 20_000, 50_000, 200_000],
        work_frames: 10_000,
        trellis_frames: 20_000,
    },
];

impl Setup {
    fn series(&self, contender: Contender) -> String {
        format!("{}-{}", self.prefix, contender.series)
    }

    fn measure(&self, lab: &mut Lab, code: &Code, figure: &mut Figure) -> Result<()> {
        let windows = (code.n() / code.symbol_bits()).next_multiple_of(2) as u64;
        for contender in CONTENDERS {
            for (ebn0, default) in GRID.into_iter().zip(self.error_frames) {
                let (point, limits) =
                    (Point::ebn0(ebn0)?, Limits::exactly(frames(lab, default, PAPERS_FRAMES)));
                let errors =
                    lab.simulate(code, &contender.with_early_exit(), point.clone(), limits)?;
                // Fixed lists have the same length in every frame.
                let default = if contender == FIXED { 64 } else { self.work_frames };
                let limits = Limits::exactly(frames(lab, default, 50 * default));
                let work = lab.simulate(code, contender.decoder, point, limits)?.counts;
                let mut record = Record::simulated(self.series(contender), ebn0, &errors)
                    .with_rate("patterns", mean(&work, "patterns")?)
                    .with_text("work_frames", work.frames);
                if ADAPTIVE.contains(&contender) {
                    let capped =
                        capped_fraction(&work, windows).context("no count of capped searches")?;
                    record = record.with_rate("capped_fraction", capped);
                }
                figure.records.push(record);
            }
        }
        Ok(())
    }

    fn plot(&self, figure: &Figure, code: &Code) -> Result<Plot> {
        let (q, size) = (1 << code.symbol_bits(), 1 << ((code.n() - code.k()) / 2));
        let mut plot = Plot::new(Axis::linear("Eb/N0 (dB)"), Axis::log("Mean patterns in a frame"))
            .title("The work of sort-and-match on a q-ary code")
            .subtitle(format!("{}, q = {q}, M = {size}", self.label));
        for contender in CONTENDERS.into_iter().filter(|&it| it != ADAPTIVE[2]) {
            let points = figure.points(&self.series(contender), "patterns")?;
            plot = plot.series(Series::new(contender.label, points));
        }
        Ok(plot)
    }

    /// As the paper's tables 1 to 3.
    fn tables(&self, figure: &Figure) -> Result<String> {
        let of = |quantity: &str, contenders: &[Contender], cell: fn(&Record) -> Result<String>| {
            let row = |ebn0: f64| {
                let cells = contenders.iter().map(|&it| cell(figure.at(&self.series(it), ebn0)?));
                [Ok(format!("{ebn0} dB"))].into_iter().chain(cells).collect::<Result<Vec<_>>>()
            };
            let corner = format!("{}: {quantity}", self.label);
            let head =
                Vec::from_iter([&*corner].into_iter().chain(contenders.iter().map(|it| it.label)));
            anyhow::Ok(table(&head, GRID.into_iter().map(row).collect::<Result<Vec<_>>>()?))
        };
        let tables = [
            of("word error rate", &CONTENDERS, |record| record.rate("fer").map(shown))?,
            of("patterns", &CONTENDERS, |record| Ok(digits(record.value("patterns")?, 5)))?,
            of("searches cut short", &ADAPTIVE, |record| {
                record.rate("capped_fraction").map(shown)
            })?,
        ];
        Ok(tables.join("\n"))
    }

    /// At each point, a column of one decoder over that of another, where the second is not 0.
    fn ratios(
        &self,
        figure: &Figure,
        column: &str,
        [over, under]: [Contender; 2],
    ) -> Result<Vec<f64>> {
        let value = |contender, ebn0| figure.at(&self.series(contender), ebn0)?.value(column);
        let pairs = GRID.into_iter().map(|ebn0| Ok((value(over, ebn0)?, value(under, ebn0)?)));
        let pairs = pairs.collect::<Result<Vec<_>>>()?;
        Ok(pairs
            .into_iter()
            .filter(|pair| pair.1 > 0.0)
            .map(|(over, under)| over / under)
            .collect())
    }
}

pub(super) fn study(lab: &mut Lab, table2: &Figure) -> Result<(Figure, Vec<Claim>)> {
    let mut figure = Figure::new("q-ary", "Reed-Solomon codes", "ebn0_db");
    figure.text = format!(
        "{} are sent as their binary images with BPSK. A pattern changes whole symbols, a window is cut \
         only between symbols, and the pivot takes all q values, so a left list counts q times. M is the \
         square root of q^(n-k). Ψ starts from the most reliable information set, and is the ML decoder here. The \
         last decoder ignores the symbols, and has a window for each bit. At each Eb/N0 all get the same \
         frames. Errors are counted with the early exit. Work is counted without it, on as many frames as \
         the CSV file's `work_frames` says. Searches are cut short in bursts, so where none was, the upper \
         bound can be above a rate that was measured.\n",
        list(SETUPS.map(|setup| format!("`{}`", setup.code.name)))
    );
    lab.stage("q-ary", 0.2, 2 * SETUPS.len() * CONTENDERS.len() * GRID.len());
    let (mut is_exact, mut audits) = (Vec::new(), Vec::new());
    for setup in &SETUPS {
        let code = setup.code.build()?;
        setup.measure(lab, &code, &mut figure)?;
        figure.plots.push((setup.suffix, setup.plot(&figure, &code)?));
        figure.text += &format!("\n{}", setup.tables(&figure)?);
        let frames = frames(lab, setup.trellis_frames, 20 * setup.trellis_frames);
        let differences = against_trellis(&code, EXACT.decoder, frames, lab.seed)?;
        is_exact.push(differences.frames == 0);
        audits.push(format!("{}: {}", setup.label, differences.evidence()));
    }
    let statement = "With windows on whole symbols, Ψ still finds the word of the trellis";
    let exact = Claim::new(statement, Verdict::of(is_exact), audits.join(". "));
    let claims =
        vec![exact, saving(&figure, table2)?, loss(&figure)?, symbols_against_bits(&figure)?];
    Ok((figure, claims))
}

fn saving(figure: &Figure, table2: &Figure) -> Result<Claim> {
    let (mut is_large, mut evidence) = (Vec::new(), Vec::new());
    let mut describe = |code: &str, factors: &[f64]| {
        let [first, last] =
            [factors[0], factors[factors.len() - 1]].map(|factor| digits(factor, 3));
        evidence.push(format!("{first} and {last} on {code}"));
    };
    for setup in &SETUPS {
        let factors = setup.ratios(figure, "patterns", [FIXED, ADAPTIVE[1]])?;
        is_large.extend(factors.iter().map(|&factor| factor >= 3.0));
        describe(setup.label, &factors);
    }
    let patterns =
        |contender: Contender, ebn0| table2.at(contender.series, ebn0)?.value("patterns");
    let binary =
        GRID.into_iter().map(|ebn0| Ok(patterns(FIXED, ebn0)? / patterns(ADAPTIVE[1], ebn0)?));
    describe("the paper's BCH code", &binary.collect::<Result<Vec<_>>>()?);
    Ok(Claim::new(
        "On q-ary codes too, Υ(V) lists far fewer patterns than Φ(M) (we ask for a factor of 3)",
        Verdict::of(is_large),
        format!(
            "with v = 10, the factors at {} and {} dB are {}",
            GRID[0],
            GRID[5],
            evidence.join("; ")
        ),
    ))
}

fn loss(figure: &Figure) -> Result<Claim> {
    let (mut is_small, mut evidence) = (Vec::new(), Vec::new());
    for setup in &SETUPS {
        let errors =
            |contender, ebn0| figure.at(&setup.series(contender), ebn0)?.value("frame_errors");
        let mut most_extra = 0.0_f64;
        for (adaptive, ebn0) in ADAPTIVE.into_iter().flat_map(|it| GRID.map(|ebn0| (it, ebn0))) {
            let (ours, theirs) = (errors(adaptive, ebn0)?, errors(FIXED, ebn0)?);
            is_small.push(ours <= 1.02 * theirs);
            most_extra = most_extra.max(ours - theirs);
        }
        let extra = match most_extra as u64 {
            0 => "never more errors".into(),
            extra => format!("at most {} more errors", count(extra)),
        };
        evidence.push(format!(
            "{}: {extra} than Φ(M) on the same frames; Φ(M) makes {} at {} dB and {} at {} dB",
            setup.label,
            count(errors(FIXED, GRID[0])? as u64),
            GRID[0],
            count(errors(FIXED, GRID[5])? as u64),
            GRID[5]
        ));
    }
    let statement =
        "There too it has next to the error rate of Φ(M), whatever v is (we ask for 2%)";
    Ok(Claim::new(statement, Verdict::of(is_small), evidence.join(". ")))
}

fn symbols_against_bits(figure: &Figure) -> Result<Claim> {
    let (mut fewer, mut evidence) = (Vec::new(), Vec::new());
    for setup in &SETUPS {
        for ebn0 in GRID {
            let work = |contender| figure.at(&setup.series(contender), ebn0)?.rate("patterns");
            fewer.push(is_below(work(ADAPTIVE[1])?, work(ON_BITS)?));
        }
        let ratios = setup.ratios(figure, "patterns", [ADAPTIVE[1], ON_BITS])?;
        let [least, most] =
            [f64::min, f64::max].map(|pick| ratios.iter().copied().fold(ratios[0], pick));
        evidence.push(format!(
            "{} to {} times as many on {}",
            digits(least, 2),
            digits(most, 2),
            setup.label
        ));
    }
    let statement =
        "Windows on symbols take fewer patterns than windows on the bits of the binary image";
    Ok(Claim::new(statement, Verdict::of(fewer), list(evidence)))
}
