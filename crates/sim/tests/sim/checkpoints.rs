//! A result file is the checkpoint of a run.

use std::fs;
use std::sync::atomic::{AtomicBool, Ordering};

use tanner_sim::*;

use crate::fixtures::*;

#[test]
fn a_longer_run_goes_on_from_a_shorter_one_with_its_seconds_and_failures() {
    let ((folder, path), (_other, whole_failures)) = (scratch(), scratch());
    let failures = folder.path().join("failures.csv");
    let run = |limits| only_row(busy(limits).output(&path).save_failures(&failures, 300));
    run(Limits::exactly(777));
    fs::write(&path, with_cell(&fs::read_to_string(&path).unwrap(), "seconds", "1000")).unwrap();
    run(Limits::default().min_errors(250));
    let resumed = run(Limits::default().min_errors(500));
    let whole =
        only_row(busy(Limits::default().min_errors(500)).save_failures(&whole_failures, 300));

    let stored = read_rows(&path).unwrap();
    assert!(resumed.seconds > 1000.0 && stored[0].seconds > 1000.0);
    assert_eq!(
        [timeless(&stored), timeless(&[resumed])],
        [0; 2].map(|_| timeless(std::slice::from_ref(&whole)))
    );
    assert_eq!(fs::read(&failures).unwrap(), fs::read(&whole_failures).unwrap());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_row_past_the_limits_is_left_as_it_is() {
    let (_folder, path) = scratch();
    only_row(busy(Limits::exactly(2000)).output(&path));
    let saved = fs::read_to_string(&path).unwrap().replace('\n', "\r\n");
    fs::write(&path, &saved).unwrap();
    for limits in
        [Limits::exactly(1000), Limits::default(), Limits::exactly(9000).max_seconds(1e-9)]
    {
        assert_eq!(only_row(busy(limits).output(&path)).counts.frames, 2000);
        assert_eq!(fs::read_to_string(&path).unwrap(), saved);
    }
}

#[test]
fn an_interrupted_run_saves_and_ends_with_the_counts_of_an_unbroken_one() {
    let ((_folder, path), flag) = (scratch(), AtomicBool::new(false));
    let on =
        |frames| hard(Limits::exactly(frames)).points(Point::sweep("0.1,0.2", Point::bsc).unwrap());
    let rows = on(1 << 59).output(&path).interrupt(&flag).run_with(|event| {
        if let Event::Progress(progress) = event {
            flag.store(progress.row.counts.frames > 0, Ordering::Relaxed);
        }
    });
    let saved = read_rows(&path).unwrap();
    assert_eq!((saved.len(), timeless(&saved)), (1, timeless(&rows.unwrap())));
    let frames = saved[0].counts.frames + 1000;
    assert_eq!(
        timeless(&on(frames).output(&path).run().unwrap()),
        timeless(&on(frames).run().unwrap())
    );
}

#[test]
fn a_running_point_reaches_the_file_unasked() {
    let ((_folder, path), flag) = (scratch(), AtomicBool::new(false));
    let slow = Rule(|received: &Received| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        Hard.decode(received)
    });
    let simulation =
        Simulation::new("parity", &parity(12)).decoder("slow", slow).points(Point::bsc(0.1));
    let simulation =
        simulation.limits(Limits::exactly(2000)).threads(1).output(&path).interrupt(&flag);
    let rows = simulation
        .run_with(|_| flag.store(!read_rows(&path).unwrap().is_empty(), Ordering::Relaxed));
    assert!(rows.unwrap()[0].counts.frames < 2000);
}

#[test]
fn counts_do_not_overflow_past_1e13_frames() {
    let (_folder, path) = scratch();
    let simulation = |frames| {
        let simulation =
            Simulation::new("parity", &parity(2000)).decoder("hard", Hard).points(Point::bsc(1.0));
        simulation.limits(Limits::exactly(frames)).output(&path)
    };
    let (mut row, frames) = (only_row(simulation(1)), 10u64.pow(13));
    let all = u128::from(frames);
    let counts = &mut row.counts;
    (counts.frames, counts.frame_errors, counts.info_frame_errors) = (frames, frames, frames);
    (counts.bit_errors, counts.info_bit_errors, counts.bit_errors_squared) =
        (2000 * all, 1999 * all, 4_000_000 * all);
    row.frame_ranges = (0..frames).into();
    fs::write(&path, csv(&[row])).unwrap();
    simulation(frames + 100).run().unwrap();
    let row = &read_rows(&path).unwrap()[0];
    assert_eq!(row.counts.bit_errors_squared, 4_000_000 * (all + 100));
    assert!(row.ber().low > 0.999_999 && row.ber().high == 1.0);
}

#[test]
fn other_rows_and_columns_are_kept_and_names_are_matched_by_meaning() {
    let (_folder, path) = scratch();
    busy(Limits::exactly(100)).decoder("hard", Hard).output(&path).run().unwrap();
    let text =
        fs::read_to_string(&path).unwrap().replace("busy", "BUSY").replace("parity", "renamed");
    let noted = text
        .lines()
        .zip(["who", "\"me, today\"", "you"])
        .map(|(line, note)| format!("{line},{note}\n"));
    fs::write(&path, noted.collect::<String>()).unwrap();
    only_row(busy(Limits::exactly(300)).normalise_names(str::to_lowercase).output(&path));
    only_row(busy(Limits::exactly(50)).seed(2).output(&path));
    let rows = read_rows(&path).unwrap();
    let summary: Vec<_> = rows.iter().map(|row| (row.counts.frames, &*row.notes[0].1)).collect();
    assert_eq!(summary, [(300, "me, today"), (100, "you"), (50, "")]);
}

#[test]
fn counters_are_continued_when_the_columns_have_been_reordered() {
    let (_folder, path) = scratch();
    let text = csv(&[only_row(busy(Limits::exactly(100)))]);
    fs::write(&path, columns_reversed(&text)).unwrap();
    only_row(busy(Limits::exactly(300)).output(&path));
    assert_eq!(
        timeless(&read_rows(&path).unwrap()),
        timeless(&[only_row(busy(Limits::exactly(300)))])
    );
    fs::write(&path, with_cell(&text, "capped", "")).unwrap();
    assert_refused(busy(Limits::exactly(300)).output(&path).run(), "no exact count of capped");
}

#[test]
fn a_row_of_another_revision_is_kept_apart_with_a_notice() {
    let (_folder, path) = scratch();
    fs::write(&path, with_cell(&csv(&[only_row(busy(Limits::exactly(100)))]), "revision", "99"))
        .unwrap();
    let mut told = false;
    let simulation = busy(Limits::exactly(50)).output(&path);
    simulation
        .run_with(|event| {
            told |= matches!(event, Event::Notice(text) if text.contains("revision 99"))
        })
        .unwrap();
    let merged = merge(read_rows(&path).unwrap(), str::to_owned).unwrap();
    assert_eq!(merged.rows.iter().map(|row| row.counts.frames).collect::<Vec<_>>(), [100, 50]);
    assert!(told && merged.notices[0].contains("kept apart"));
}

#[test]
fn a_row_whose_noise_level_was_rounded_never_passes_for_the_original() {
    let ((_folder, path), code) = (scratch(), parity(12));
    let simulation =
        Simulation::new("parity", &code).decoder("hard", Hard).limits(Limits::exactly(50));
    let simulation = simulation.points(Point::ebn0(4.5)).output(&path);
    let original = simulation.run().unwrap();
    assert!(original[0].setup.frame(&code, 0).is_ok());
    fs::write(&path, with_cell(&csv(&original), "esn0_db", "4.122")).unwrap();
    assert_refused(read_rows(&path).unwrap()[0].setup.frame(&code, 0), "rounded");
    let mut told = false;
    simulation
        .run_with(|event| told |= matches!(event, Event::Notice(text) if text.contains("rounded")))
        .unwrap();
    assert!(told);
    let curves = Curves::new(read_rows(&path).unwrap(), Some(Axis::Ebn0)).unwrap();
    assert_refused(curves.pivot("fer"), "rounded");
}

#[test]
fn a_file_that_is_not_ours_is_never_overwritten() {
    let (_folder, path) = scratch();
    let ours = csv(&[only_row(busy(Limits::exactly(100)))]);
    let cases = [
        ("7 3\n3 4\n".to_owned(), "not a result file"),
        ("ebn0_db,fer\n1,0.5\n".to_owned(), "not a result file"),
        (" ".repeat(100_000) + "text", "not a result file"),
        (format!("My results\n{ours}"), "would be lost"),
        (with_cell(&ours, "format", "99"), "format 99 is newer"),
    ];
    for (content, cause) in cases {
        fs::write(&path, &content).unwrap();
        assert_refused(busy(Limits::exactly(200)).output(&path).run(), cause);
        assert_refused(merge_files(&[] as &[&str], &path, str::to_owned), cause);
        assert_eq!(fs::read_to_string(&path).unwrap(), content);
    }
}

#[test]
fn runs_that_share_a_file_lose_no_row_and_count_no_frame_twice() {
    let (_folder, path) = scratch();
    let sweep =
        || hard(Limits::exactly(30_000)).points(Point::sweep("0.01:0.01:0.1", Point::bsc).unwrap());
    std::thread::scope(|scope| {
        for run in 0..7 {
            let path = &path;
            scope.spawn(move || match run {
                0..3 => sweep().shard(Shard::new(run + 1, 3).unwrap()).output(path).run().unwrap(),
                _ => sweep().seed(run / 2 + 1).output(path).run().unwrap(),
            });
        }
    });
    let mut rows = read_rows(&path).unwrap();
    rows.sort_by_key(|row| row.setup.seed);
    let expected: Vec<_> = (1..=4).flat_map(|seed| sweep().seed(seed).run().unwrap()).collect();
    assert_eq!(timeless(&rows), timeless(&expected));
}

#[test]
fn rows_stand_in_the_file_as_their_points_were_given() {
    let (_folder, path) = scratch();
    let simulation = hard(Limits::default()).decoder("again", Hard).output(&path);
    let rows =
        simulation.points(Point::sweep("0.1,0.3,0.2,0.1", Point::bsc).unwrap()).run().unwrap();
    assert_eq!(
        rows.iter().filter_map(|row| row.setup.point.p()).collect::<Vec<_>>(),
        [0.1, 0.3, 0.2].repeat(2)
    );
    assert_eq!(timeless(&read_rows(&path).unwrap()), timeless(&rows));
}

#[cfg(unix)]
#[test]
fn a_link_to_a_result_file_stays_a_link() {
    let (folder, path) = scratch();
    let link = folder.path().join("link.csv");
    std::os::unix::fs::symlink(&path, &link).unwrap();
    only_row(busy(Limits::exactly(10)).output(&link));
    assert!(link.is_symlink() && read_rows(&path).unwrap().len() == 1);
}

#[test]
fn a_seed_that_a_spreadsheet_has_rounded_is_never_believed_in_silence() {
    let (_folder, path) = scratch();
    let simulation = || busy(Limits::exactly(50)).seed(1_234_567_890_123_456_789);
    let text = csv(&[only_row(simulation())]);
    let notices = |text: &str| merge(parse_rows(text).unwrap(), str::to_owned).unwrap().notices;
    assert!(notices(&text).is_empty());
    assert!(notices(&with_cell(&text, "seed", "100000000000000")).is_empty());
    assert!(notices(&with_cell(&text, "seed", "1234567890123450000"))[0].contains("rounded"));
    // Cut short, rounded up, and held as a float.
    for seed in ["1234567890123450000", "1234567890123460000", "1234567890123456768"] {
        fs::write(&path, with_cell(&text, "seed", seed)).unwrap();
        let mut told = false;
        let observe =
            |event: Event<'_>| told |= matches!(event, Event::Notice(text) if text.contains(seed));
        simulation().output(&path).run_with(observe).unwrap();
        assert!(told && read_rows(&path).unwrap().len() == 2, "{seed}");
    }
}

#[test]
fn new_points_of_a_long_sweep_take_their_places_among_the_stored_ones() {
    let (_folder, path) = scratch();
    let run = |sweep| {
        let simulation = hard(Limits::default().min_errors(1)).threads(1).output(&path);
        simulation.points(Point::sweep(sweep, Point::bsc).unwrap()).run().unwrap()
    };
    run("0.1:0.01:0.3");
    let rows = run("0.05:0.0005:0.35");
    assert_eq!((rows.len(), timeless(&read_rows(&path).unwrap())), (601, timeless(&rows)));
}
