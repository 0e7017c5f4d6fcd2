//! Threads, resuming, shards and ranks give one result, and what cannot be estimated is refused.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use tanner_core::SimdLevel;
use tanner_floors::sim::{self, Cluster, Fading, Modulation, Point, Shard};
use tanner_floors::{Estimate, Event, Floor, Row, merge};

use crate::fixtures::*;

fn six_runs<'a>() -> Floor<'a> {
    floor(&repetitions(2, 3), BySum::sign(3), &gaussian(0.35).0).max_runs(6).precision(0.0)
}

fn timeless(mut estimate: Estimate) -> Estimate {
    estimate.details.retain(|detail| detail.0 != "seconds");
    estimate
}

#[test]
fn a_seed_fixes_the_result_on_any_threads_and_simd_level() {
    let expected = timeless(estimate(six_runs().precision(0.1).threads(1)));
    assert_eq!(
        timeless(estimate(six_runs().precision(0.1).threads(5).simd(SimdLevel::SCALAR))),
        expected
    );
    assert_ne!(estimate(six_runs().precision(0.1).seed(2)).fer, expected.fer);
}

#[test]
fn an_interrupted_estimate_goes_on_to_the_same_result() {
    let (folder, stop) = (tempfile::tempdir().unwrap(), AtomicBool::new(false));
    let path = folder.path().join("floor.csv");
    assert_eq!(six_runs().max_runs(2).output(&path).run().unwrap()[0].runs(), 2);
    let interrupted = six_runs().max_runs(1000).threads(1).output(&path).interrupt(&stop);
    let rows = interrupted
        .run_with(|event| stop.store(matches!(event, Event::Progress { .. }), Ordering::Relaxed));
    assert!(rows.unwrap()[0].runs() < 6);
    assert_eq!(timeless(estimate(six_runs().output(&path))), timeless(estimate(six_runs())));
    assert_eq!(
        Row::from_estimate(&sim::read_estimates(&path).unwrap()[0]).unwrap().unwrap().runs(),
        6
    );
}

#[test]
fn shards_add_up_and_no_run_counts_twice() {
    let shard = |index, count| estimate(six_runs().shard(Shard::new(index, count).unwrap()));
    let (first, second, whole) = (shard(1, 2), shard(2, 2), estimate(six_runs()));
    assert!(first.doubt.as_ref().unwrap().contains("4 runs are needed"));
    let merged = merge([second.clone(), first.clone(), second], str::to_owned).unwrap();
    assert_eq!((merged.len(), &merged[0].doubt, merged[0].detail("runs")), (1, &None, Some("6")));
    assert!((merged[0].fer.unwrap() / whole.fer.unwrap() - 1.0).abs() < 1e-12);
    assert!(
        merge([first, shard(2, 3)], str::to_owned).unwrap_err().to_string().contains("overlap")
    );
}

#[test]
fn a_point_that_runs_out_of_time_says_so() {
    let slow = floor(&repetitions(300, 3), BySum::sign(3), &gaussian(0.2).0);
    let estimate = estimate(slow.max_seconds(0.01));
    assert_eq!((estimate.fer, estimate.doubt.as_deref()), (None, Some("no run has finished")));
}

type Inbox = Mutex<Vec<(usize, Vec<u64>)>>;

/// A rank, and every rank's inbox.
struct Rank<'a>(usize, &'a [Inbox; 3]);

impl Cluster for Rank<'_> {
    fn rank(&self) -> usize {
        self.0
    }

    fn ranks(&self) -> usize {
        self.1.len()
    }

    fn send(&mut self, rank: usize, message: &[u64]) {
        self.1[rank].lock().unwrap().insert(0, (self.0, message.into()));
    }

    fn try_receive(&mut self) -> Option<(usize, Vec<u64>)> {
        self.1[self.0].lock().unwrap().pop()
    }
}

fn on_ranks(floor: impl Fn(usize) -> Floor<'static> + Sync) -> Result<Vec<Row>, sim::Error> {
    let inboxes = Default::default();
    let run = |rank| floor(rank).threads(1).run_on(&mut Rank(rank, &inboxes), |_| {});
    std::thread::scope(|scope| {
        scope.spawn(|| run(1));
        scope.spawn(|| run(2));
        run(0)
    })
}

#[test]
fn ranks_give_the_rows_and_the_failures_of_one_process() {
    let folder = tempfile::tempdir().unwrap();
    let [alone, together] = ["alone.csv", "together.csv"].map(|name| folder.path().join(name));
    let two_points =
        |path| six_runs().points([Point::bsc(0.01).unwrap()]).save_failures(path, 2000);
    let estimates =
        |rows: Vec<Row>| rows.iter().map(Row::estimate).map(timeless).collect::<Vec<_>>();
    assert_eq!(
        estimates(on_ranks(|_| two_points(&together)).unwrap()),
        estimates(two_points(&alone).run().unwrap())
    );
    assert_eq!(sim::read_failures(&together).unwrap().len(), 2 * 6 * 256);
    assert_eq!(std::fs::read(alone).unwrap(), std::fs::read(together).unwrap());

    let error = on_ranks(|rank| six_runs().seed(rank as u64 / 2)).unwrap_err();
    assert!(error.to_string().starts_with("rank 2: its code"), "{error}");
}

#[test]
fn what_the_zero_word_cannot_stand_for_is_refused() {
    let refusal = |is_one, point: Point| {
        floor(&repetitions(1, 4), BySum { length: 4, is_one }, &point)
            .run()
            .unwrap_err()
            .to_string()
    };
    let (point, sign) = (gaussian(0.3).0, BySum::sign(4).is_one);
    assert!(refusal(|sum, _| sum < -0.2, point.clone()).contains("0 and 1 alike"));
    assert!(refusal(sign, Point::bsc(0.001).unwrap()).contains("0 and 1 alike"));
    assert!(
        refusal(|sum, key| sum < key.stream().uniform() as f32, point.clone())
            .contains("0 and 1 alike")
    );
    assert!(refusal(|_, _| false, point.clone()).contains("zero word even from pure noise"));
    assert!(refusal(|_, _| panic!("a fault of the decoder"), point.clone()).contains("panicked"));
    for (modulation, fading) in
        [("16-qam".parse().unwrap(), Fading::None), (Modulation::Bpsk, Fading::Rayleigh)]
    {
        assert!(
            refusal(sign, point.clone().modulated(modulation, fading).unwrap())
                .contains("symmetric channels")
        );
    }
    assert!(refusal(sign, Point::bsec(0.01, 0.01).unwrap()).contains("symmetric channels"));
}
