//! Shards, merging and pivoting.

use std::fs;

use tanner_sim::*;

use crate::fixtures::*;

fn shard(index: u64, count: u64) -> Row {
    only_row(busy(Limits::default().max_frames(2001)).shard(Shard::new(index, count).unwrap()))
}

#[test]
fn shards_merge_into_the_counts_of_one_run_and_never_twice() {
    let (folder, output) = scratch();
    let inputs = [3, 1, 2, 1].map(|index| {
        let path = folder.path().join(format!("{index}.csv"));
        fs::write(&path, csv(&[shard(index, 3)])).unwrap();
        path
    });
    let whole = timeless(&[only_row(busy(Limits::exactly(2001)))]);
    for _ in 0..2 {
        assert!(merge_files(&inputs, &output, str::to_owned).unwrap().notices.is_empty());
        assert_eq!(timeless(&read_rows(&output).unwrap()), whole);
    }
}

#[test]
fn shards_can_be_merged_into_one_file_again_as_they_advance() {
    let (folder, output) = scratch();
    let merge_into_output = |shards: &[Row]| {
        let input = folder.path().join("shards.csv");
        fs::write(&input, csv(shards)).unwrap();
        merge_files(&[input], &output, str::to_owned)
    };
    // The first half of each of two shards, and then both whole.
    merge_into_output(&[shard(1, 4), shard(3, 4)]).unwrap();
    for cause in ["partly overlap", "rows.csv", "shards.csv"] {
        assert_refused(merge_into_output(&[shard(1, 2)]), cause);
    }
    assert!(merge_into_output(&[shard(1, 2), shard(2, 2)]).unwrap().notices.is_empty());
    assert_eq!(timeless(&read_rows(&output).unwrap()), timeless(&[shard(1, 1)]));
}

#[test]
fn missing_frames_are_named_and_an_unsharded_run_fills_them_in() {
    let merged = merge([shard(4, 4), shard(2, 4)], str::to_owned).unwrap();
    assert_eq!(
        merged.notices,
        ["busy on parity at p = 0.02: frames 0..500 1000..1500 are missing"]
    );
    let (_folder, path) = scratch();
    fs::write(&path, csv(&merged.rows)).unwrap();
    let filled = only_row(busy(Limits::exactly(2001)).output(&path));
    assert_eq!(timeless(&[filled]), timeless(&[shard(1, 1)]));
}

#[test]
fn a_last_shard_that_was_cut_short_shows_beside_a_finished_row() {
    let mut rows = vec![shard(1, 2), shard(2, 2), shard(1, 4), shard(2, 4)];
    rows[2..].iter_mut().for_each(|row| row.setup.seed = 2);
    let notices = merge(rows, str::to_owned).unwrap().notices;
    assert!(
        notices.len() == 1 && notices[0].contains("frames 1000..2001 are missing"),
        "{notices:?}"
    );
}

#[test]
fn frames_that_partly_overlap_or_disagree_are_refused() {
    assert_refused(merge([shard(1, 2), shard(2, 2), shard(2, 3)], str::to_owned), "partly overlap");
    let mut other = shard(1, 2);
    other.counts.iterations += 1;
    assert_refused(merge([shard(1, 2), other], str::to_owned), "disagree");
    let mut other = shard(1, 2);
    other.counts.counters[0].sum += 1;
    assert_refused(merge([shard(1, 2), other], str::to_owned), "disagree");
}

#[test]
fn a_shard_says_so_if_another_in_its_file_used_up_the_time() {
    let (_folder, path) = scratch();
    let mut first = shard(1, 2);
    first.seconds = 100.0;
    fs::write(&path, csv(&[first])).unwrap();
    let (limits, mut told) = (Limits::default().max_frames(2001).max_seconds(50.0), false);
    let second = busy(limits).shard(Shard::new(2, 2).unwrap()).output(&path);
    second
        .run_with(|event| {
            told |= matches!(event, Event::Notice(text) if text.contains("1000..2001 were not run"))
        })
        .unwrap();
    assert!(told);
}

#[test]
fn a_counter_whose_column_was_moved_is_summed_or_shown_in_parts() {
    let moved = |index| {
        let text = with_cell(&csv(&[shard(index, 2)]), "capped", "7");
        parse_rows(columns_reversed(&text)).unwrap().remove(0)
    };
    let merged = merge([moved(1), shard(2, 2)], str::to_owned).unwrap().rows;
    assert_eq!(merged[0].counts.mean("patterns"), shard(1, 1).counts.mean("patterns"));
    let merged = merge([moved(1), moved(2), moved(2)], str::to_owned).unwrap().rows;
    assert_eq!(merged[0].notes[0], ("capped".into(), "7 | 7".into()));
    let notices = merge([moved(1), moved(2)], str::to_owned).unwrap().notices;
    assert!(notices[0].contains("the column capped are listed, not added"), "{notices:?}");

    let merger = Merger::default().counters(|_| Some(&["patterns", "capped"]));
    let Merged { rows, notices, .. } = merger.merge([moved(1), moved(2), moved(2)]).unwrap();
    assert_eq!(rows[0].counts.counter("capped").unwrap().sum, 14);
    assert!(rows[0].notes.is_empty() && notices.is_empty());
    let mut rounded = [moved(1), moved(2)];
    rounded.iter_mut().for_each(|row| row.notes[0].1 = "2.5E+11".into());
    assert_refused(merger.merge(rounded), "no exact count of capped");
}

#[test]
fn codes_decoders_seeds_and_sources_are_kept_apart() {
    let mut rows = vec![shard(1, 2); 6];
    rows[1].setup.code_id.push('0');
    rows[2].setup.decoder.push('2');
    rows[3].setup.seed += 1;
    rows[4].setup.source = Source::Zero;
    rows[5].setup.code.push_str(" renamed");
    assert_eq!(merge(rows, str::to_owned).unwrap().rows.len(), 5);
}

#[test]
fn a_pivot_has_a_column_for_each_curve_and_no_rate_of_zero() {
    let run = |name, sweep| {
        let simulation =
            Simulation::new("parity", &parity(12)).decoder(name, Hard).limits(Limits::exactly(10));
        simulation.points(Point::sweep(sweep, Point::bsc).unwrap()).run().unwrap()
    };
    let curves =
        Curves::new([run("a", "1,0"), run("=b", "0.999999,1"), run("a", "1")].concat(), None)
            .unwrap();
    assert_eq!(curves.pivot("fer").unwrap(), "p,a,'=b\n0,,\n0.999999,,1\n1,1,1\n");
    assert_eq!(curves.pivot("frames").unwrap(), "p,a,'=b\n0,10,\n0.999999,,10\n1,10,10\n");
    assert_refused(curves.pivot("fre"), "fer_low");
}

#[test]
fn curves_run_along_what_was_swept() {
    let curves = |points: Vec<Point>| {
        Curves::new(hard(Limits::exactly(1)).points(points).run().unwrap(), None)
    };
    let axis = |point: fn(f64) -> Result<Point, Error>| {
        curves(Point::sweep("0,0.25", point).unwrap()).unwrap().axis
    };
    assert_eq!(
        [axis(Point::ebn0), axis(Point::esn0), axis(Point::bec)],
        [Axis::Ebn0, Axis::Esn0, Axis::Erasure]
    );
    let grid =
        [0.1, 0.2].map(|p| Point::sweep("0.1:0.1:0.3", |erasure| Point::bsec(p, erasure)).unwrap());
    let labels: Vec<_> =
        curves(grid.concat()).unwrap().curves.into_iter().map(|curve| curve.label).collect();
    assert_eq!(labels, ["p=0.1", "p=0.2"]);
    assert_refused(
        curves(vec![Point::bsc(0.1).unwrap(), Point::ebn0(1.0).unwrap()]),
        "share no axis",
    );
}
