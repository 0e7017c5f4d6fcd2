//! Sweeps, limits, and the skipping of points.

use proptest::prelude::*;
use tanner_core::{Conditions, Decoded};
use tanner_sim::*;

use crate::fixtures::*;
use crate::reading::seeded;

#[test]
fn a_sweep_has_the_points_that_were_typed() {
    assert_eq!(parse_sweep("0.1:0.1:0.7").unwrap(), [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]);
    assert_eq!(parse_sweep("-0.3:0.1:0.05").unwrap(), [-0.3, -0.2, -0.1, 0.0]);
    assert_eq!(parse_sweep("3:-1:1, 7").unwrap(), [3.0, 2.0, 1.0, 7.0]);
    assert_eq!(parse_sweep("1e-9:1e-9:3e-9").unwrap(), [1e-9, 2e-9, 3e-9]);
    for text in ["", "1,,2", "1:2", "1:2:3:4", "nan", "inf", "1 dB"] {
        assert_refused(parse_sweep(text), "start:step:stop");
    }
    for text in ["1:0:2", "2:1:1", "1:-1:2", "0:10:1"] {
        assert_refused(parse_sweep(text), "never reaches");
    }
    for text in ["0:1e-300:1", "-1e308:1:1e308", "0:1:6000,0:1:6000"] {
        assert_refused(parse_sweep(text), "at most 10000");
    }
}

#[test]
fn counts_are_read_exactly() {
    let texts = ["1e6", "2.5E3", "1_000", "9007199254740993", "120e-1", "0"];
    assert_eq!(
        texts.map(|text| parse_count(text).unwrap()),
        [1_000_000, 2500, 1000, (1 << 53) + 1, 12, 0]
    );
    for text in ["", "-1", "1.5", "1e20", "1e-3", "1e99999", "e", ".", "ten", ".+5e2"] {
        assert_refused(parse_count(text), "a whole number");
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_decimal_sweep_hits_every_decimal(start in -5000..5000, step in 1..300, steps in 0..40, places in 0..6) {
        let decimal = |whole: i32| format!("{whole}e-{places}");
        let text = [start, step, start + step * steps].map(decimal).join(":");
        let typed: Vec<f64> = (0..=steps).map(|i| decimal(start + step * i).parse().unwrap()).collect();
        prop_assert_eq!(parse_sweep(&text).unwrap(), typed);
    }

    #[test]
    fn no_text_makes_a_sweep_count_shard_or_range_panic(text in "[-+0-9.:,e/_ é]{0,16}") {
        prop_assert!(parse_sweep(&text).unwrap_or_default().iter().all(|x| x.is_finite()));
        if let Ok(count) = parse_count(&text) {
            prop_assert_eq!(text.trim().replace('_', "").parse(), Ok(count as f64));
        }
        if let Ok(shard) = text.parse::<Shard>() {
            prop_assert_eq!(shard.to_string().parse::<Shard>().unwrap(), shard);
        }
        if let Ok(ranges) = text.parse::<FrameRanges>() {
            prop_assert_eq!(ranges.to_string().parse::<FrameRanges>().unwrap(), ranges);
        }
    }
}

/// The points that have rows, and those that were said to be skipped.
fn outcome(simulation: Simulation<'_>) -> (Vec<String>, Vec<String>) {
    let mut skipped = Vec::new();
    let rows = simulation.run_with(|event| {
        if let Event::Skipped { setup, .. } = event {
            skipped.push(setup.point.to_string());
        }
    });
    (rows.unwrap().iter().map(|row| row.setup.point.to_string()).collect(), skipped)
}

#[test]
fn points_better_than_one_without_errors_are_skipped_in_any_order() {
    let limits = Limits::default().max_frames(1000);
    let on =
        |limits| outcome(hard(limits).points(Point::sweep("40,0,30,20", Point::ebn0).unwrap()));
    let (rows, skipped) = on(limits);
    assert_eq!(rows, ["Eb/N0 = 0 dB", "Eb/N0 = 20 dB"]);
    assert_eq!(skipped, ["Eb/N0 = 30 dB", "Eb/N0 = 40 dB"]);
    assert_eq!(on(limits.min_errors(0)).0.len(), 4);
    assert_eq!(on(limits.skip_better(false)).0.len(), 4);
}

#[test]
fn a_low_rate_skips_only_the_points_that_are_surely_better() {
    let points = [(0.001, 0.001), (0.001, 0.0), (0.0, 0.0015), (0.1, 0.0)];
    let simulation = hard(Limits::default().min_fer(0.1))
        .points(points.map(|(p, e)| Point::bsec(p, e).unwrap()));
    assert_eq!(outcome(simulation).1, ["p = 0.001, erasure = 0"]);

    let soft = Rule(|received: &Received| {
        Ok(Decoded::new(received.llrs().iter().map(|&llr| llr < 0.0).collect(), false))
    });
    let simulation = Simulation::new("parity", &parity(12))
        .decoder("soft", soft)
        .limits(Limits::default().max_frames(100));
    assert_eq!(
        outcome(simulation.points(Point::sweep("1,0.4", Point::bsc).unwrap())).0,
        ["p = 1", "p = 0.4"]
    );
}

#[test]
fn a_time_limit_ends_a_point_that_has_no_errors() {
    let row = only_row(hard(Limits::exactly(1 << 59).max_seconds(1e-9)).points(Point::bsc(0.0)));
    assert!(row.counts.frames > 0 && row.frame_ranges == (0..row.counts.frames).into());
}

#[derive(Clone)]
struct Choosy(&'static [&'static str]);

impl Decoder for Choosy {
    fn decode(&mut self, _: &Received) -> Result<Decoded, CoreError> {
        unreachable!("the run must not start")
    }

    fn prepare(&mut self, conditions: &Conditions) -> Result<(), CoreError> {
        conditions.symbol_llr().map(drop).ok_or(CoreError::Unsuitable("needs symbols".into()))
    }

    fn counters(&self) -> &'static [&'static str] {
        self.0
    }
}

#[test]
fn mistakes_are_reported_before_anything_is_decoded() {
    let with = |decoder| {
        Simulation::new("parity", &parity(12)).decoder("choosy", decoder).points(Point::bsc(0.1))
    };
    let (choosy, limits) = (|| with(Choosy(&[])), Limits::default());
    let (folder, path) = scratch();
    let cases = [
        (choosy().points(Point::ebn0(1.0)).output(&path), "choosy at Eb/N0 = 1 dB: needs symbols"),
        (choosy().decoder("choosy", Hard), "a name of its own"),
        (choosy().output(path.join("nowhere.csv")), "nowhere.csv"),
        (choosy().output(folder.path()), "not a plain file"),
        (choosy().limits(limits.max_frames(0)), "max-frames"),
        (choosy().limits(limits.max_seconds(f64::NAN)), "max-seconds"),
        (choosy().limits(limits.max_frames(2)).shard(Shard::new(1, 3).unwrap()), "too few"),
        (choosy().threads(1 << 20), "threads"),
        (with(Choosy(&["frames"])), "no other column's"),
        (hard(limits), "a point"),
        (
            Simulation::new("k = 0", &parity(1)).decoder("hard", Hard).points(Point::ebn0(1.0)),
            "the rate",
        ),
    ];
    cases.into_iter().for_each(|(simulation, cause)| assert_refused(simulation.run(), cause));
    assert!(!path.exists());
    assert_refused(choosy().output(&path).save_failures(&path, 1).run(), "not a file of failures");
    assert_refused(Point::bsec(0.7, 0.7), "at most 1");
    assert_refused(Point::bsc(0.1).unwrap().modulated(Modulation::Qpsk, Fading::None), "Gaussian");
}
