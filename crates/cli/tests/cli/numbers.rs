//! Rates that theory fixes, and the rules that end a point.

use crate::harness::*;

#[test]
fn uncoded_rates_use_the_true_k_and_the_bits_really_sent() {
    let folder = Folder::new();
    // The (7,4) Hamming code, with a fourth row that is the sum of two others.
    folder.write("h.txt", "1 1 1 0 1 0 0\n1 1 0 1 0 1 0\n1 0 1 1 0 0 1\n0 0 1 1 1 1 0\n");
    let run = |rest: &str| {
        folder
            .simulate(&format!("--code h.txt --decoder none {} {rest}", exactly(50_000)))
            .remove(0)
    };
    let row = run("--p 0.1");
    assert_eq!(row["k"], "4");
    assert_rate(number(&row, "bit_errors"), 350_000.0, 0.1);

    // Q(sqrt(2 R)) at 0 dB, for R = 4/7, 4/6 and 3/6. A punctured bit is always wrong.
    assert_rate(number(&run("--ebn0 0"), "bit_errors"), 350_000.0, 0.142_525);
    let punctured = number(&run("--ebn0 0 --puncture 6"), "bit_errors");
    assert_rate(punctured - 50_000.0, 300_000.0, 0.124_107);
    assert_rate(number(&run("--ebn0 0 --shorten 0"), "bit_errors"), 300_000.0, 0.158_655);
}

#[test]
fn a_perfect_code_fails_undetected_exactly_when_two_bits_flip() {
    let arguments = format!("--code hamming:n=7 --decoder ml --p 0.1 {}", exactly(20_000));
    let row = Folder::new().simulate(&arguments).remove(0);
    assert_rate(
        number(&row, "frame_errors"),
        20_000.0,
        1.0 - 0.9f64.powi(7) - 0.7 * 0.9f64.powi(6),
    );
    assert_eq!(row["undetected_errors"], row["frame_errors"]);
}

#[test]
fn modulation_and_fading_reach_the_channel() {
    let folder = Folder::new();
    let run = |rest: &str| {
        let arguments = format!("--code {PEG} --decoder none --esn0 0 {} {rest}", exactly(2000));
        folder.simulate(&arguments).remove(0)
    };
    assert_rate(number(&run("--modulation qpsk"), "bit_errors"), 192_000.0, 0.158_655);
    let faded = (1.0 - 0.5f64.sqrt()) / 2.0;
    assert_rate(number(&run("--fading rayleigh"), "bit_errors"), 192_000.0, faded);
}

#[test]
fn a_sweep_has_the_points_that_were_typed() {
    let folder = Folder::new();
    let points = |flag: &str, column: &str| {
        let rows = folder.simulate(&format!("--code {PEG} --decoder none {} {flag}", exactly(1)));
        rows.iter().map(|row| row[column].clone()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(points("--p 0.1:0.1:0.7", "p"), "0.1 0.2 0.3 0.4 0.5 0.6 0.7");
    assert_eq!(points("--ebn0 -1,-0.5,3", "ebn0_db"), "-1 -0.5 3");
    assert_eq!(points("--p 0.1,0.2 --erasure 0.3,0.4", "erasure"), "0.3 0.3 0.4 0.4");
}

#[test]
fn a_seed_fixes_the_counts_on_any_threads_and_at_any_simd_level() {
    let folder = Folder::new();
    let run = |rest: &str| {
        let decoders = "--decoder min-sum:precision=i8 --decoder ngdbf --decoder gallager-a";
        let mut rows = folder.simulate(&format!("--code {PEG} {decoders} --ebn0 2 {rest}"));
        rows.iter_mut().for_each(|row| drop(row.remove("seed")));
        counts(rows)
    };
    let first = run("--threads 1");
    assert!(first.iter().all(|row| row["frame_errors"] == "100"));
    for other in ["--threads 5", "--simd scalar", "--simd baseline"] {
        assert_eq!(run(other), first, "{other}");
    }
    assert_ne!(run("--seed 2"), first);
}

#[test]
fn decoders_in_one_run_meet_the_same_noise() {
    let decoders = "--decoder none --decoder sum-product:iterations=0";
    let rows = Folder::new().simulate(&format!("--code {PEG} {decoders} --ebn0 3"));
    assert_eq!(rows[0]["bit_errors_squared"], rows[1]["bit_errors_squared"]);
}

#[test]
fn the_zero_word_is_no_easier_with_punctured_bits_in_fixed_point() {
    let folder = Folder::new();
    let [zero, random] = ["zero", "random"].map(|source| {
        let run = "--puncture 0..8 --decoder min-sum:precision=i8 --p 0.04";
        let rows =
            folder.simulate(&format!("--code {PEG} {run} --source {source} {}", exactly(3000)));
        number(&rows[0], "frame_errors")
    });
    assert!(zero > 100.0 && (zero - random).abs() <= 4.0 * (zero + random).sqrt());
}

#[test]
fn a_point_with_no_errors_ends_as_an_upper_bound_and_better_points_are_skipped() {
    let arguments =
        format!("simulate --code {PEG} --decoder min-sum --ebn0 20,30 --max-frames 1e3");
    let (table, notes) = Folder::new().feed(&arguments, "");
    assert!(table.contains("<3.68e-3") && table.lines().last().unwrap().trim().starts_with("20 "));
    assert!(notes.contains("skips Eb/N0 = 30 dB") && notes.lines().count() == 1, "{notes}");
}

#[test]
fn each_limit_can_end_a_point_or_a_curve() {
    let folder = Folder::new();
    let run = |rest: &str| folder.simulate(&format!("--code {PEG} --decoder none {rest}"));
    assert_eq!(run("--p 0.001 --errors-on info --min-errors 30")[0]["info_frame_errors"], "30");
    assert_eq!(run("--p 0.4 --min-frames 777")[0]["frames"], "777");
    assert_eq!(run("--p 0.01,0.001,0.0001 --min-fer 0.3").len(), 2);
    assert!(number(&run("--p 0 --max-frames 1e18 --max-seconds 0.05")[0], "frames") > 0.0);
}

#[test]
fn thresholds_are_those_of_the_textbook_however_the_degrees_are_given() {
    let folder = Folder::new();
    for degrees in ["--dv 3 --dc 6", "--lambda 3:1 --rho x^5", "--code regular:n=96:dv=3:dc=6"] {
        let found = folder.json(&format!("threshold {degrees} --decoder peeling --channel bec"));
        assert!((found["threshold"].as_f64().unwrap() - 0.4294).abs() < 1e-4, "{found}");
        assert!((found["gap"].as_f64().unwrap() - 0.0706).abs() < 1e-4, "{found}");
    }
}

#[test]
fn the_intervals_cover_rates_that_are_known_exactly() {
    // Each point has its own noise, so these are 400 independent trials.
    let sweep = format!("--code golay:n=24 --decoder none --p 1e-4:1e-4:0.04 {}", exactly(200));
    let rows = Folder::new().simulate(&sweep);
    assert_eq!(rows.len(), 400);
    for (rate, bits) in [("fer", 24), ("ber", 1)] {
        let misses = rows.iter().filter(|row| {
            let [low, high] = ["low", "high"].map(|end| number(row, &format!("{rate}_{end}")));
            !(low..=high).contains(&(1.0 - (1.0 - number(row, "p")).powi(bits)))
        });
        // 5% would be 20 misses, with a deviation of 4.4.
        assert!(misses.count() <= 33, "{rate}");
    }
}
