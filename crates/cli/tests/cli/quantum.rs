//! Syndromes, and logical errors.

use crate::harness::*;

/// The [[4,2,2]] code, and the [[72,12,6]] bivariate bicycle code.
fn with_codes() -> Folder {
    let folder = Folder::new();
    folder.write("h.csv", "1,1,1,1\n");
    folder.write("l.csv", "1,1,0,0\n1,0,1,0\n");
    folder.write("one.csv", "1,1,0,0\n");
    folder.write("bb.mtx", include_str!("../data/quantum/bb-72-h.mtx"));
    folder.write("bb-l.mtx", include_str!("../data/quantum/bb-72-logicals.mtx"));
    folder
}

#[test]
fn a_residue_that_is_a_stabiliser_is_no_error() {
    let run = format!("--code h.csv --logicals l.csv --decoder none --p 0.5 {}", exactly(20_000));
    let row = &with_codes().simulate(&run)[0];
    // Of the 16 errors, 0000 and 1111 are harmless, and six others have no syndrome.
    assert_rate(number(row, "frame_errors"), 2e4, 14.0 / 16.0);
    assert_rate(number(row, "undetected_errors"), 2e4, 6.0 / 16.0);
    assert_eq!(row["format"], "4");
}

#[test]
fn logical_error_rates_are_those_of_the_package_ldpc() {
    let folder = with_codes();
    // ldpc 2.4.1, in 15,000 frames.
    for (osd, errors) in [("", 4456.0), ("+osd:sweep=7", 3755.0)] {
        let decoder = format!("min-sum:schedule=flooding:scale=0.625{osd}");
        let run = format!("--code bb.mtx --logicals bb-l.mtx --decoder {decoder} --p 0.06");
        let row = &folder.simulate(&format!("{run} {}", exactly(3000)))[0];
        assert_rate(number(row, "frame_errors"), 3000.0, errors / 15_000.0);
    }
}

#[test]
fn rows_of_other_logical_operators_are_kept_apart_and_their_failures_replay() {
    let (folder, run) = (with_codes(), "simulate --code h.csv --decoder ml --p 0.3 -o run.csv");
    for logicals in ["", "--logicals l.csv --save-failures failed.csv", "--logicals one.csv"] {
        folder.run(&format!("{run} {logicals}"));
    }
    assert_eq!(rows(&folder.run("merge run.csv --output -")).len(), 3);

    let replay = "failures failed.csv --decoder ml";
    assert!(folder.refused(replay).contains("--logicals"));
    assert!(folder.refused(&format!("{replay} --logicals one.csv")).contains("same operators"));
    assert!(folder.run(&format!("{replay} --logicals l.csv")).contains("gets 0 of the 100 right"));
}

#[test]
fn a_plot_names_the_logical_error_rate_only_if_every_curve_is_one() {
    let (folder, run) = (with_codes(), "simulate --code h.csv --decoder ml --p 0.3 -o run.csv");
    for (logicals, label) in [("--logicals l.csv", "Logical error rate"), ("", "Frame error rate")]
    {
        folder.run(&format!("{run} {logicals}"));
        assert!(folder.run("plot run.csv --output -").contains(label));
    }
}

#[test]
fn logical_operators_that_cannot_be_meant_are_refused() {
    let folder = with_codes();
    for (flags, cause) in [
        ("--logicals bb-l.mtx", "72 bits, but the code has 4"),
        ("--logicals h.csv", "a sum of rows of H"),
        ("--logicals l.csv --errors-on info", "no message"),
        ("--logicals l.csv --ml-errors", "cannot be used with"),
    ] {
        let refusal =
            folder.refused(&format!("simulate --code h.csv --decoder ml --p 0.1 {flags}"));
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn logical_operators_of_the_other_type_get_a_warning() {
    // The bit-flip code: Z on one qubit is a logical operator of the checks' type, and XXX is not.
    let (folder, run) =
        (Folder::new(), "simulate --code h.csv --logicals l.csv --decoder ml --p 0.3");
    folder.write("h.csv", "1,1,0\n0,1,1\n");
    for (operator, warns) in [("1,0,0\n", false), ("1,1,1\n", true)] {
        folder.write("l.csv", operator);
        let (_, said) = folder.feed(run, "");
        assert_eq!(said.contains("the other type"), warns, "{said}");
    }
}

#[test]
fn decode_gives_the_likeliest_error_of_each_syndrome() {
    let (folder, decode) = (Folder::new(), "decode --code ring.csv --decoder ml --syndromes");
    folder.write("ring.csv", "1,1,0,0\n0,1,1,0\n0,0,1,1\n1,0,0,1\n");
    let syndromes = "0000\n1100\n1000\n0110\n1001\n";
    let (out, said) = folder.feed(&format!("{decode} --p 0.1 --report report.csv"), syndromes);
    assert_eq!(out, "0000\n0100\n????\n0010\n1000\n");
    assert!(said.contains("frame 3 failed: no error has this syndrome"), "{said}");
    assert_eq!(rows(&folder.read("report.csv"))[2]["is_codeword"], "false");

    for priors in ["0.3 0.001 0.3 0.3", ",p\r\n0,0.3\r\n1,1e-3\r\n2,0.3\r\n3,0.3\r\n"] {
        folder.write("priors.csv", priors);
        assert_eq!(folder.feed(&format!("{decode} --priors priors.csv"), "1100\n").0, "1011\n");
    }
    folder.write("table.txt", "0.1 0.1\n0.1 0.1\n");
    for (flags, cause) in [
        ("", "--p or --priors"),
        ("--priors table.txt", "one row or one column"),
        ("--priors priors.csv - priors.csv", "priors.csv"),
        ("--p 0.1 --write message", "word or posteriors"),
        ("--p 0.1 --write posteriors", "no posteriors"),
    ] {
        let refusal = folder.refused(&format!("{decode} {flags}"));
        assert!(refusal.contains(cause), "{refusal}");
    }
}
