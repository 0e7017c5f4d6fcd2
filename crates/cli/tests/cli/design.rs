//! From an ensemble to a code, and the bounds that it is held against.

use crate::harness::*;

const PEELING: &str = "--decoder peeling --channel bec";

#[test]
fn the_threshold_of_a_structured_code_says_that_it_used_only_the_degrees() {
    let folder = Folder::new();
    folder.run("convert ccsds-tc:n=128 plain.alist");
    for code in ["ccsds-tc:n=128", "plain.alist"] {
        let command = format!("threshold --code {code} {PEELING}");
        assert!(folder.run(&command).contains("only the degrees"));
        assert!(folder.json(&command)["warnings"].to_string().contains("only the degrees"));
    }
    assert!(!folder.run(&format!("threshold --dv 3 --dc 6 {PEELING}")).contains("warning"));
}

const AR4JA: &str = "0 0 1 0 2\n1 1 0 1 3\n1 2 0 2 1\n";

#[track_caller]
fn assert_threshold(found: &serde_json::Value, known: f64, tolerance: f64) {
    assert!((found["threshold"].as_f64().unwrap() - known).abs() <= tolerance, "{found}");
}

#[test]
fn a_protograph_has_one_threshold_however_it_is_given() {
    let folder = Folder::new();
    folder.write("base.txt", AR4JA);
    folder.write("base.csv", ",0,1,2,3,4\n0,0,0,1,0,2\n1,1,1,0,1,3\n2,1,2,0,2,1\n");
    folder.run("lift base.txt lifted.qc --lifting 64 --girth 6 --puncture 4");
    folder.run("convert ccsds-ar4ja:k=1024:rate=1/2 plain.alist");
    for source in [
        "--protograph base.txt --puncture 4",
        "--protograph base.csv --puncture 4",
        "--protograph lifted.qc",
        "--protograph plain.alist --puncture 16..20",
        "--code ccsds-ar4ja:k=1024:rate=1/2",
    ] {
        let found = folder.json(&format!("threshold {source} {PEELING}"));
        assert_threshold(&found, 0.43874, 2e-5);
        assert!(found["method"].as_str().unwrap().contains("protograph") && found["rate"] == 0.5);
    }
}

#[test]
fn five_g_has_thresholds_whole_and_rate_matched() {
    let folder = Folder::new();
    let pexit = |code| {
        folder.json(&format!("threshold --code {code} --decoder sum-product --channel awgn"))
    };
    assert_threshold(&pexit("5g:bg=2:z=52"), 1.7155, 2e-4);
    let matched = pexit("5g:k=1000:n=2000");
    assert!(matched["rate"] == 0.5 && matched["method"].as_str().unwrap().contains("PEXIT"));
    assert!((0.1..0.5).contains(&matched["gap_db"].as_f64().unwrap()), "{matched}");
}

#[test]
fn a_chain_keeps_its_threshold_as_a_plain_matrix() {
    let folder = Folder::new();
    folder.write("base.txt", "3 3\n");
    let made = folder.json("lift base.txt chain.alist --lifting 31 --couple 10 --girth 8");
    assert!(made["n"] == 620 && made["girth"].as_u64() >= Some(8));
    assert_threshold(
        &folder.json(&format!("threshold --protograph chain.alist {PEELING}")),
        0.50461,
        2e-5,
    );
}

#[test]
fn optimised_degrees_go_straight_into_a_threshold_and_a_code() {
    let folder = Folder::new();
    let best = folder.json("optimize --rate 1/2 --max-dv 8 --channel bec");
    let [lambda, rho] = ["lambda", "rho"].map(|key| best[key].as_str().unwrap());
    assert_threshold(
        &folder.json(&format!("threshold --lambda {lambda} --rho {rho} {PEELING}")),
        0.48449,
        2e-5,
    );
    assert!(
        folder.json(&format!("info peg:n=200:m=100:lambda={lambda}"))["column_degrees"]["8"]
            .is_u64()
    );
}

#[test]
fn info_counts_cycles_and_proves_a_distance() {
    let folder = Folder::new();
    assert_eq!(folder.json("info tanner:n=155 --cycles")["cycles"]["12"], 22630);
    let found = folder.json("info bch:n=128:k=64 --distance");
    assert!(
        found["minimum_distance"] == 22
            && found["lightest_codeword"].as_array().unwrap().len() == 22
    );
}

#[test]
fn a_mistake_in_a_design_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.write("base.txt", AR4JA);
    folder.write("ragged.txt", "1 2 3\n1 2\n");
    folder.write("half.txt", "3 2.5\n");
    for (command, cause) in [
        ("lift ragged.txt out.qc --lifting 8", "row 1 has 2"),
        ("lift half.txt out.qc --lifting 8", "2.5 is not a number of edges"),
        ("lift base.txt out.qc --lifting 8 --girth 12", "girth 12"),
        ("lift base.txt out.qc --lifting 8 --puncture 5", "--puncture"),
        ("lift base.txt base.txt --lifting 8", "overwrite"),
        ("lift 5g:k=1000:n=2000 out.qc --lifting 8", "only a part"),
        ("threshold --protograph base.txt --decoder sum-product --channel bsc", "no analysis"),
        ("threshold --dv 3 --dc 6 --couple 5 --decoder peeling --channel bec", "--couple"),
    ] {
        let message = folder.refused(command);
        assert!(message.contains(cause), "{command}: {message}");
    }
    assert!(!folder.path("out.qc").exists());
}

#[test]
fn bounds_gather_in_one_file_and_are_drawn_beside_counts() {
    let folder = Folder::new();
    for kind in ["converse", "rcu", "converse"] {
        folder.run(&format!("bound {kind} --n 128 --k 64 --ebn0 1,3.5 --output bounds.csv"));
    }
    folder.run("bound union --code hamming:n=7 --ebn0 1,3.5 --output bounds.csv");
    assert_eq!(rows(&folder.read("bounds.csv")).len(), 6);
    folder.run("simulate --code hamming:n=7 --decoder ml --ebn0 1,3.5 --output run.csv");
    folder.run("plot run.csv bounds.csv --output all.svg");
    assert!(folder.read("all.svg").contains("meta-converse"));
    let counts = folder.read("run.csv");
    folder.refused("bound normal --n 128 --k 64 --ebn0 1 --output run.csv");
    assert_eq!(folder.read("run.csv"), counts);
}

#[test]
fn a_bound_takes_the_channels_that_it_has_a_value_for() {
    let folder = Folder::new();
    for (points, known) in [
        ("--n 128 --k 64 --ebn0 1", 7.8e-2),
        ("--code ccsds-tc:n=128 --ebn0 1 --modulation qpsk", 7.8e-2),
        ("--n 128 --k 64 --p 0.04", 5.5203e-5),
        ("--n 128 --k 64 --erasure 0.3", 4.4126e-7),
    ] {
        let fer = folder.json(&format!("bound converse {points}"))[0]["fer"].as_f64().unwrap();
        assert!((fer / known - 1.0).abs() < 1e-3, "{points}: {fer}");
    }
    for points in
        ["--ebn0 1 --fading rayleigh", "--ebn0 1 --modulation 16-qam", "--p 0.1 --erasure 0.1"]
    {
        assert!(
            folder.refused(&format!("bound rcu --n 128 --k 64 {points}")).contains("bounds only")
        );
    }
}
