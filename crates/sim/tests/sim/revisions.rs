//! A revision rises only for the rows whose decoder or channel has changed.

use tanner_core::Form;
use tanner_sim::*;

use crate::fixtures::*;

/// The hard decision, which has this revision on symbols and has never changed on samples.
#[derive(Clone)]
struct Revised(u64);

impl Decoder for Revised {
    fn decode(&mut self, received: &Received) -> Result<Decoded, CoreError> {
        Hard.decode(received)
    }

    fn revision(&self, conditions: &Conditions) -> u64 {
        if matches!(conditions.form(), Form::Samples(_)) { 1 } else { self.0 }
    }

    fn warnings(&self, conditions: &Conditions) -> Vec<String> {
        conditions.symbol_llr().map(|_| "symbols are coarse".into()).into_iter().collect()
    }
}

/// A channel of this revision that delivers no evidence.
struct Silent(u64);

impl Channel for Silent {
    fn conditions(&self) -> Conditions {
        Conditions::llrs()
    }

    fn transmit(&self, word: &Word, _: &mut Stream) -> Result<Received, CoreError> {
        Received::from_llrs(vec![0.0; word.len()])
    }

    fn revision(&self) -> u64 {
        self.0
    }
}

fn revised<'a>(revision: u64, frames: u64) -> Simulation<'a> {
    let simulation = Simulation::new("parity", &parity(12)).limits(Limits::exactly(frames));
    simulation.decoder("hard", Box::new(Revised(revision)))
}

#[test]
fn only_the_rows_and_failures_of_a_changed_decoder_start_afresh() {
    let ((_one, path), (_other, failures)) = (scratch(), scratch());
    let run = |revision, frames| {
        let points = [Point::bsc(0.1).unwrap(), Point::ebn0(1.0).unwrap()];
        let simulation = revised(revision, frames).points(points).output(&path);
        let mut notices = Vec::new();
        let observe = |event: Event<'_>| {
            if let Event::Notice(text) = event {
                notices.push(text.to_owned());
            }
        };
        simulation.save_failures(&failures, 3).run_with(observe).unwrap();
        notices
    };
    assert!(run(1, 100).is_empty());
    let [counts, failed] = run(2, 300).try_into().unwrap();
    assert!(counts.contains("p = 0.1: the stored counts are of revision 1"), "{counts}");
    assert!(failed.contains("p = 0.1: the stored failures are of revision 1"), "{failed}");

    let rows = merge(read_rows(&path).unwrap(), str::to_owned).unwrap().rows;
    let summary: Vec<_> = (rows.iter())
        .map(|row| (row.setup.point.channel(), row.setup.revision, row.counts.frames))
        .collect();
    assert_eq!(summary, [("bsc", 1, 100), ("bsc", 2, 300), ("awgn", 1, 300)]);
    let failures = read_failures(&failures).unwrap();
    assert_eq!(failures.len(), 9);
    for Failure { setup, frame, positions, .. } in failures {
        let Frame { sent, received, .. } = setup.frame(&parity(12), frame).unwrap();
        let decided = received.hard_decisions();
        assert!((0..12).filter(|&j| sent.get(j) != decided.get(j)).eq(positions));
    }
}

#[test]
fn a_changed_channel_raises_the_revision_and_its_old_frames_are_not_made_again() {
    let run = |decoder, channel| {
        let point = Point::bec(1.0).unwrap().with_channel("silent", Box::new(Silent(channel)));
        revised(decoder, 1).points([point]).run().map(|mut rows| rows.remove(0).setup)
    };
    let revisions = [(1, 1), (2, 1), (1, 2), (2, 2)].map(|(d, c)| run(d, c).unwrap().revision);
    assert_eq!(revisions, [REVISION, 2, 1001, 1002]);
    let mut setup = run(2, 2).unwrap();
    assert!(setup.decoder_revision() == 2 && setup.frame(&parity(12), 0).is_ok());
    setup.revision = 2;
    assert_refused(setup.frame(&parity(12), 0), "revision 2, whose noise");
    assert_refused(run(1000, 1), "a decoder's revision");
    assert_refused(run(1, 0), "a channel's revision");
}

#[test]
fn a_warning_comes_once_before_the_first_point() {
    let mut events = Vec::new();
    let simulation = revised(1, 1).points(Point::sweep("0.1,0.2", Point::bsc).unwrap());
    let observe = |event: Event<'_>| match event {
        Event::Warning { decoder, text, .. } => events.push(format!("{decoder}: {text}")),
        Event::Finished(_) => events.push("finished".into()),
        _ => {}
    };
    simulation.run_with(observe).unwrap();
    assert_eq!(events, ["hard: symbols are coarse", "finished", "finished"]);
}
