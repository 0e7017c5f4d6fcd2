//! `floor` and `trapping-sets`, and estimates in the commands that read results.

use crate::harness::*;

const HAMMING: &str = "--code hamming:n=7 --decoder bch";

#[test]
fn gallager_a_fails_on_155_patterns_of_three_errors() {
    let (folder, command) =
        (Folder::new(), "floor --code tanner:n=155 --decoder gallager-a --p 2e-6");
    let found = &folder.json(&format!("{command} --output floor.csv"))[0];
    assert_eq!(found["failing_patterns"], serde_json::json!([0, 0, 0, 155]));
    let row = &rows(&folder.read("floor.csv"))[0];
    assert_eq!(
        [&row["method"], &row["trusted"], &row["least_failing_patterns"]],
        ["stratified", "true", "155"]
    );
    assert!(number(row, "fer_low") <= 1.23996e-15 && 1.23996e-15 <= number(row, "fer_high"));
    assert!(number(row, "fer_high") < 1.01 * number(row, "fer_low"));
    assert!(
        folder.run(command).contains("the least failing weight is 3, at which 155 patterns fail")
    );
}

#[test]
fn the_saved_frames_of_a_random_decoder_fail_again() {
    let folder = Folder::new();
    let ngdbf = "ngdbf:iterations=5";
    folder.run(&format!("floor --code hamming:n=7 --shorten 0..1 --decoder {ngdbf} --ebn0 5 --max-runs 1 --save-failures f.csv --max-failures 50"));
    let run = &folder.json(&format!("failures f.csv --decoder {ngdbf} --decoder ml"))[0];
    assert_eq!([&run["failures"], &run["replays"][0]["right"]], [50, 0]);
    assert!(run["replays"][1]["right"].as_u64() > Some(0));
    let counting = folder.refused(&format!("simulate {HAMMING} --p 0.1 --save-failures f.csv"));
    assert!(counting.contains("files of their own"), "{counting}");
}

#[test]
fn estimates_are_drawn_beside_counts_and_never_added_to_them() {
    let folder = Folder::new();
    folder.run(&format!("simulate {HAMMING} --p 0.1,0.03 --output counted.csv"));
    for shard in 1..=2 {
        folder.run(&format!(
            "floor {HAMMING} --p 0.03,1e-6 --max-runs 2 --shard {shard}/2 -o {shard}.csv"
        ));
    }
    folder.run("merge 1.csv 2.csv 1.csv --output floor.csv");
    assert_eq!(rows(&folder.read("floor.csv"))[1]["runs"], "2");

    let svg = folder.run("plot counted.csv floor.csv --output -");
    assert!(svg.contains(">bch</text>") && svg.contains(">bch, estimated</text>"), "{svg}");
    let table = rows(&folder.run("pivot floor.csv counted.csv"));
    assert_eq!([&table[0]["bch"], &table[0]["bch, estimated"]], ["", "2.09999e-11"]);

    let before = [folder.read("counted.csv"), folder.read("floor.csv")];
    assert!(folder.refused("merge counted.csv floor.csv -o all.csv").contains("never added"));
    folder.refused("merge floor.csv -o counted.csv");
    folder.refused("merge counted.csv -o floor.csv");
    folder.refused("pivot counted.csv -o floor.csv");
    folder.refused(&format!("floor {HAMMING} --p 0.01 -o counted.csv"));
    folder.refused(&format!("simulate {HAMMING} --p 0.01 -o floor.csv"));
    assert!(folder.refused("plot floor.csv --metric ber -o -").contains("only fer"));
    assert_eq!([folder.read("counted.csv"), folder.read("floor.csv")], before);
}

#[test]
fn an_estimate_that_is_not_trusted_is_marked_everywhere() {
    let folder = Folder::new();
    let (_, warning) =
        folder.feed(&format!("floor {HAMMING} --ebn0 6 --max-runs 1 -o floor.csv"), "");
    assert!(warning.contains("not trusted: 4 runs are needed"), "{warning}");
    let row = &rows(&folder.read("floor.csv"))[0];
    assert!(row["trusted"] == "false" && row["reason"].contains("4 runs"));
    assert!(folder.run("plot floor.csv -o -").contains("estimated, not trusted"));
}

#[test]
fn a_decoder_that_breaks_ties_towards_zero_is_refused() {
    let message = Folder::new()
        .refused("floor --code hamming:n=7 --decoder sum-product:tie=zero --erasure 1e-3");
    assert!(message.contains("zero word"), "{message}");
}

#[test]
fn trapping_sets_are_counted_or_refused_at_once() {
    let folder = Folder::new();
    let sets = &folder.json("trapping-sets tanner:n=155 --max-a 5 --max-b 3")["sets"];
    assert_eq!(["a", "b", "connected", "absorbing"].map(|key| &sets[1][key]), [5, 3, 155, 155]);
    assert!(
        folder
            .run("trapping-sets tanner:n=155 --max-a 4 --max-b 4")
            .contains("(4, 4)        465        465")
    );
    assert!(folder.refused("trapping-sets bch:n=255:k=131 --max-a 12 --max-b 40").contains("days"));
}
