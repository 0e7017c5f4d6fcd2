//! Histograms of the iterations and of the wrong bits in a frame.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tanner_sim::*;

use crate::fixtures::*;

/// Takes an iteration for each 1 that arrives, so with the zero word for each wrong bit.
fn counting<'a>(limits: Limits) -> Simulation<'a> {
    let rule = Rule(|received: &Received| {
        let word = received.hard_decisions();
        let iterations = 1 + word.weight() as u32;
        Ok(Decoded::new(word, false).with_iterations(iterations))
    });
    let simulation = Simulation::new("parity", &parity(12)).decoder("counting", rule);
    simulation.points(Point::bsc(0.05)).source(Source::Zero).limits(limits).threads(2)
}

#[test]
fn the_wrong_bits_of_hard_decisions_are_binomial_up_to_the_very_last_frame() {
    let counts = only_row(counting(Limits::default().min_errors(20_001)).keep_histograms()).counts;
    let [iterations, bits] = [0, 1].map(|index| counts.histogram(PerFrame::ALL[index]).unwrap());
    assert_eq!((bits.frames(), bits.frames_at(0)), (counts.frames, counts.frames - 20_001));
    assert!(iterations.iter().eq(bits.iter().map(|(wrong, frames)| (wrong + 1, frames))));
    for (wrong, ways) in [(1, 12.0), (2, 66.0), (3, 220.0)] {
        let expected = counts.frames as f64 * ways * 0.05f64.powi(wrong) * 0.95f64.powi(12 - wrong);
        assert!((bits.frames_at(wrong as u64) as f64 - expected).abs() < 4.0 * expected.sqrt());
    }
}

#[test]
fn resumed_and_merged_histograms_are_those_of_one_run() {
    let kept = |frames| counting(Limits::exactly(frames)).keep_histograms();
    let ((_folder, path), whole) = (scratch(), only_row(kept(5000)));
    only_row(kept(777).output(&path));
    assert_refused(counting(Limits::exactly(5000)).output(&path).run(), "keep them again");
    only_row(kept(5000).output(&path));
    assert_eq!(read_rows(&path).unwrap()[0].counts, whole.counts);

    let shard = |text: &str| kept(5000).shard(text.parse().unwrap());
    let shards = ["1/2", "2/2"].map(|text| only_row(shard(text)));
    assert_eq!(merge(shards.clone(), str::to_owned).unwrap().rows[0].counts, whole.counts);
    let bare = only_row(counting(Limits::exactly(5000)).shard("2/2".parse().unwrap()));
    assert_refused(merge([shards[0].clone(), bare], str::to_owned), "only one has histograms");
}

#[test]
fn a_row_that_was_begun_without_histograms_cannot_gain_them() {
    let (_folder, path) = scratch();
    only_row(counting(Limits::exactly(100)).output(&path));
    let resumed = counting(Limits::exactly(200)).keep_histograms().output(&path);
    assert_refused(resumed.run(), "has no histograms");
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_histogram_that_does_not_add_up_is_left_out(cell in "([0-9]{1,20}=?[0-9]{0,20} ?){0,4}") {
        let text = csv(&[only_row(counting(Limits::exactly(64)).keep_histograms())]);
        let rows = parse_rows(with_cell(&text, "bit_errors_histogram", &cell)).unwrap();
        prop_assert_eq!(rows[0].counts.histogram(PerFrame::BitErrors), None);
    }
}
