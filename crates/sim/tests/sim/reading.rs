//! Files as this release writes them, and as other programs save them again.

use std::path::Path;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tanner_sim::*;

use crate::fixtures::*;

const ROWS: &str = include_str!("../data/rows-format-1.csv");

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// What wrote the files in `tests/data`.
fn sample<'a>() -> Simulation<'a> {
    let faded = Point::esn0(20.0).unwrap().modulated(Modulation::Qam16, Fading::Rayleigh);
    let others = [Point::ebn0(4.5), Point::bsec(0.01, 0.02), faded].map(Result::unwrap);
    busy(Limits::default().max_frames(5000))
        .decoder("hard", Hard)
        .points(others)
        .code_origin("--puncture 1,2")
}

#[test]
fn files_of_format_1_open_and_a_seed_still_gives_their_counts() {
    let (_folder, failures) = scratch();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/failures-format-1.csv");
    let rows = parse_rows(ROWS).unwrap();
    assert_eq!(csv(&rows), ROWS);
    // If this fails, either restore the counts or raise the revision.
    // QAM's revision has risen for a rounding that changes none of these signs.
    let (mut rows, mut stored) = (rows, read_failures(stored).unwrap());
    let setups =
        rows.iter_mut().map(|row| &mut row.setup).chain(stored.iter_mut().map(|it| &mut it.setup));
    setups
        .filter(|setup| setup.point.channel() == "rayleigh")
        .for_each(|setup| setup.revision = 1001);
    assert_eq!(timeless(&sample().save_failures(&failures, 2).run().unwrap()), timeless(&rows));
    assert_eq!(read_failures(&failures).unwrap(), stored);
}

#[test]
fn a_file_saved_again_by_another_program_reads_the_same() {
    let cells = |change: &dyn Fn(&str) -> String, delimiter: &str| {
        ROWS.lines()
            .map(|line| line.split(',').map(change).collect::<Vec<_>>().join(delimiter) + "\r\n")
            .collect::<String>()
    };
    let as_float =
        |cell: &str| if cell.parse::<u64>().is_ok() { format!("{cell}.0") } else { cell.into() };
    let decimal_comma =
        |cell: &str| if cell.contains("..") { cell.into() } else { cell.replace('.', ",") };
    let indexed = ROWS
        .lines()
        .enumerate()
        .map(|(i, line)| if i == 0 { format!(",{line}\n") } else { format!("{i},{line}\n") });
    let texts = [
        format!("\u{feff}{ROWS}\n,,,\n"),
        format!("sep=;\n{}", cells(&decimal_comma, ";")),
        cells(&as_float, ","),
        cells(&|cell| format!("\"{cell}\""), ","),
        cells(&|cell| if cell.is_empty() { "NA".into() } else { cell.into() }, ", "),
        indexed.collect(),
        ROWS.replace('\n', ",,\r").replace(",4.5,", ",4.5000000000000001,"),
    ];
    let utf16 = format!("\u{feff}{}", cells(&str::to_owned, "\t"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for content in texts.into_iter().map(String::into_bytes).chain([utf16]) {
        assert_eq!(csv(&parse_rows(content).unwrap()), ROWS);
    }
    assert_eq!(parse_rows(ROWS.repeat(2)).unwrap().len(), 16);
}

#[test]
fn rounded_and_corrupt_counts_are_refused_with_their_line() {
    let cases = [
        ("iterations", "1.23457E+11", "rounded"),
        ("iterations", "1E+11", "rounded"),
        ("iterations", "9007199254740994.0", "rounded"),
        ("patterns", "2.5E+11", "rounded"),
        ("iterations", "12.5", "not a whole number"),
        ("seed", "1.23457E+17", "rounded"),
        ("frames", "7", "frame_ranges"),
        ("frames", "1e30", "rounded"),
        ("frame_errors", "-1", "not a whole number"),
        ("frame_errors", "", "not a whole number"),
        ("frame_errors", "99999", "exceeds frames"),
        ("bit_errors", "3", "bit_errors"),
        ("bit_errors_squared", "100", "bit_errors_squared"),
        ("frame_ranges", "5..1", "rising ranges"),
        ("p", "1.5", "between 0 and 1"),
        ("seconds", "inf", "not a number"),
        ("k", "13", "no code"),
    ];
    for (column, cell, cause) in cases {
        let text = with_cell(ROWS, column, cell).replacen('\n', "\n\n", 1);
        assert_refused(parse_rows(&text), cause);
        assert_refused(parse_rows(&text), "line 3");
    }
    assert_refused(parse_rows(&ROWS[..ROWS.len() - 30]), "line 9");
    assert_refused(parse_rows(ROWS.replace("seed", "k")), "appears twice");
    assert_refused(parse_rows(ROWS.replace("seed", "sead")), "no column seed");
}

#[test]
fn ratios_that_contradict_each_other_are_refused_and_rounded_ones_are_read() {
    // 16-QAM at rate 11/12 and Es/N0 = 20 dB has Eb/N0 = 14.3573 dB.
    let lines: Vec<_> = ROWS.lines().collect();
    let row =
        format!("{}\n{}\n", lines[0], lines.iter().find(|line| line.contains("qam")).unwrap());
    assert!(parse_rows(with_cell(&row, "ebn0_db", "14.36")).is_ok());
    let edits = [
        ("ebn0_db", "14.4"),
        ("esn0_db", "21"),
        ("rate", "0.5"),
        ("rate", "0"),
        ("modulation", "bpsk"),
    ];
    for (column, cell) in edits {
        assert_refused(parse_rows(with_cell(&row, column, cell)), "line 2: ebn0_db = 14.");
    }
}

#[test]
fn large_counts_that_lost_no_digit_are_read() {
    let text = with_cell(&with_cell(ROWS, "frames", "1E+12"), "frame_ranges", "0..1000000000000");
    for (cell, count) in [("1e+05", 100_000), ("\"1,234,567\"", 1_234_567), ("1.2345e4", 12_345)] {
        let counts = &parse_rows(with_cell(&text, "iterations", cell)).unwrap()[0].counts;
        assert_eq!((counts.frames, counts.iterations), (10u64.pow(12), count));
    }
}

#[test]
fn a_name_is_never_a_formula_or_a_number_in_a_spreadsheet() {
    let mut rows = parse_rows(ROWS).unwrap();
    for name in ["=1+1", "+x", "-x", "@x", "#1", "007", "1e5", "1/2", "NA"] {
        rows[0].setup.code = name.into();
        assert!(csv(&rows).contains(&format!("\n'{name},")));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_name_comes_back_as_it_was(name in "[=+'\"#,;1eé a\n-]{0,6}[a1'\"]") {
        let mut rows = parse_rows(ROWS).unwrap()[..1].to_vec();
        (rows[0].setup.code, rows[0].setup.decoder) = (name.trim().into(), name.trim().into());
        prop_assert_eq!(parse_rows(csv(&rows)).unwrap(), rows);
    }

    #[test]
    fn a_damaged_file_is_refused_or_can_be_written_and_read_again(
        edits in prop::collection::vec((0..ROWS.len() - 20, 0..4usize, "[0-9,.e\"\n;' -]{0,3}"), 1..3),
    ) {
        let mut text = ROWS.to_owned();
        edits.iter().for_each(|(at, len, new)| text.replace_range(at..&(at + len), new));
        if let Ok(rows) = parse_rows(&text) {
            let written = csv(&rows);
            prop_assert_eq!(parse_rows(&written).unwrap().len(), rows.len());
        }
    }
}
