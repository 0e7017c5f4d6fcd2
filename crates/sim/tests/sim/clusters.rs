//! The hand-out of frames to ranks, with threads for processes.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};

use tanner_sim::*;

use crate::fixtures::*;

type Message = (usize, Vec<u64>);

struct Rank {
    rank: usize,
    inbox: Receiver<Message>,
    outboxes: Vec<Sender<Message>>,
}

impl Cluster for Rank {
    fn rank(&self) -> usize {
        self.rank
    }

    fn ranks(&self) -> usize {
        self.outboxes.len()
    }

    fn send(&mut self, rank: usize, message: &[u64]) {
        self.outboxes[rank].send((self.rank, message.into())).unwrap();
    }

    fn try_receive(&mut self) -> Option<Message> {
        self.inbox.try_recv().ok()
    }
}

/// What rank 0 gets.
fn on_ranks(
    count: usize,
    run: impl Fn(&mut Rank) -> Result<Vec<Row>, Error> + Sync,
) -> Result<Vec<Row>, Error> {
    let (outboxes, inboxes): (Vec<_>, Vec<_>) = (0..count).map(|_| channel()).unzip();
    let mut ranks = inboxes.into_iter().enumerate().map(|(rank, inbox)| Rank {
        rank,
        inbox,
        outboxes: outboxes.clone(),
    });
    let (mut first, run) = (ranks.next().unwrap(), &run);
    std::thread::scope(|scope| {
        for mut rank in ranks {
            scope.spawn(move || assert!(run(&mut rank).unwrap().is_empty()));
        }
        run(&mut first)
    })
}

#[test]
fn ranks_give_the_counts_and_failures_of_one_process() {
    let ((_one, alone), (_other, together)) = (scratch(), scratch());
    let simulation = |path| {
        let simulation = busy(Limits::default().min_errors(5000)).decoder("hard", Hard);
        simulation.points(Point::ebn0(3.0)).save_failures(path, 3000)
    };
    let expected = simulation(&alone).run().unwrap();
    let rows =
        on_ranks(4, |rank| simulation(&together).threads(1 + rank.rank).run_on(rank, |_| {}))
            .unwrap();
    assert_eq!(timeless(&rows), timeless(&expected));
    assert_eq!(rows[0].counts, expected[0].counts);
    assert!(read_failures(&alone).unwrap() == read_failures(&together).unwrap());
}

#[test]
fn a_rank_that_stalls_holds_up_nobody() {
    let (stalled, finished) = (&AtomicBool::new(false), &AtomicBool::new(false));
    let wait_for = |flag: &AtomicBool| {
        while !flag.load(Ordering::Relaxed) {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
    };
    let rows = on_ranks(2, |rank| {
        let stalls = rank.rank == 1;
        let decoder = Rule(move |received: &Received| {
            stalled.fetch_or(stalls, Ordering::Relaxed);
            wait_for(if stalls { finished } else { stalled });
            Hard.decode(received)
        });
        let simulation = Simulation::new("parity", &parity(12))
            .decoder("hard", decoder)
            .points(Point::bsc(0.02));
        simulation.threads(1).run_on(rank, |event| {
            finished.store(matches!(event, Event::Finished(_)), Ordering::Relaxed)
        })
    });
    assert_eq!(
        rows.unwrap()[0].counts,
        only_row(hard(Limits::default()).points(Point::bsc(0.02))).counts
    );
}

#[test]
fn a_mistake_on_any_rank_ends_them_all() {
    let endless = || busy(Limits::exactly(1 << 59));
    let other_seed = |rank: &mut Rank| endless().seed(rank.rank as u64 / 2).run_on(rank, |_| {});
    assert_refused(on_ranks(3, other_seed), "rank 2: its code, decoders, points, seed or release");
    let (folder, _) = scratch();
    assert_refused(
        on_ranks(3, |rank| endless().output(folder.path()).run_on(rank, |_| {})),
        "not a plain file",
    );
}

#[test]
fn ranks_count_the_transmissions_of_a_link_as_one_process_does() {
    use codes::link_parts::{Divider, Framing, Parts};
    // The payload and its CRC are a word of the Hamming code, sent once and then again in reverse.
    let parts = Parts {
        framing: Framing::Crcs { payload: Divider::new(&[3, 1, 0]), block: None },
        transmissions: vec![vec![(0..8).collect()], vec![(0..8).rev().collect()]],
        stops_early: true,
        bits_per_symbol: None,
        parameters: Vec::new(),
    };
    let link = Link::assemble(parity(8), parts);
    let simulation = || {
        let simulation = Simulation::of_link("link", &link).decoder("hard", Hard);
        simulation
            .points(Point::bsc(0.2))
            .limits(Limits::default().min_errors(0).max_frames(100_000))
    };
    let expected = simulation().run().unwrap().remove(0);
    let rows = on_ranks(3, |rank| simulation().run_on(rank, |_| {})).unwrap();
    assert_eq!(rows[0].counts, expected.counts);

    // A frame stops at once just if its errors are a Hamming codeword.
    let stops: f64 = [(0, 1.0), (3, 7.0), (4, 7.0), (7, 1.0)]
        .map(|(weight, words)| words * 0.2f64.powi(weight) * 0.8f64.powi(7 - weight))
        .iter()
        .sum();
    assert!((expected.counts.mean("transmissions").unwrap() - (2.0 - stops)).abs() < 0.006);
    let first = expected.errors_after_each_transmission()[0] as f64 / 1e5;
    assert!((first - (1.0 - 0.8f64.powi(4))).abs() < 0.006);
}

#[test]
fn ranks_give_the_histograms_of_one_process() {
    let simulation = || hard(Limits::exactly(200_000)).points(Point::bsc(0.1)).keep_histograms();
    let rows = on_ranks(3, |rank| simulation().run_on(rank, |_| {})).unwrap();
    assert_eq!(rows[0].counts, only_row(simulation()).counts);
    assert_eq!(rows[0].counts.histogram(PerFrame::BitErrors).unwrap().frames(), 200_000);
}
