//! Files that release 0.1 wrote still open, resume and merge.
//!
//! They came from `tanner simulate RUN --max-frames 400 --shard I/2 --output rows-I.csv
//! --save-failures failures-I.csv --max-failures 2`, for each RUN of `runs`, and for `QAM`.

use crate::harness::*;

/// A run whose channel has a later revision today.
const QAM: &str =
    "--code 5g:k=40:n=120 --decoder sum-product --modulation 16-qam --fading rayleigh --esn0 5";

fn runs() -> [String; 3] {
    [
        "--code peg:n=96:m=48:dv=3 --decoder sum-product --decoder gdbf --ebn0 1,2",
        "--code peg:n=96:m=48:dv=3 --decoder gallager-e --p 0.04 --erasure 0.1 --source zero",
        "--code hamming:n=15 --puncture 14 --decoder ml --ebn0 2 --seed 18446744073709551615",
    ]
    .map(|run| format!("{run} --min-errors 0"))
}

/// The released files, with only the lines of `QAM` or with only the others.
fn released(is_qam: bool) -> Folder {
    let (folder, data) = (Folder::new(), repository().join("crates/cli/tests/data/release-0.1"));
    for name in ["rows-1.csv", "rows-2.csv", "failures-1.csv", "failures-2.csv"] {
        let text = std::fs::read_to_string(data.join(name)).unwrap();
        let is_kept = |line: &&str| line.starts_with("code,") || line.contains("16-qam") == is_qam;
        folder.write(name, text.split_inclusive('\n').filter(is_kept).collect::<String>());
    }
    folder
}

/// The rows and the failures of unbroken runs of this build.
fn afresh(folder: &Folder, failures: usize) -> (Vec<Row>, String) {
    let files = format!("-o new.csv --save-failures failed.csv --max-failures {failures}");
    for run in runs() {
        folder.run(&format!("simulate {run} --max-frames 400 {files}"));
    }
    (counts(rows(&folder.read("new.csv"))), folder.read("failed.csv"))
}

#[test]
fn released_shards_merge_into_the_counts_of_this_build() {
    let folder = released(false);
    let (merged, notes) = folder.feed("merge rows-2.csv rows-1.csv -o -", "");
    assert_eq!((counts(rows(&merged)), &*notes), (afresh(&folder, 1).0, ""));
    assert!(rows(&merged).iter().all(|row| row["format"] == "1" && row["revision"] == "1"));
}

#[test]
fn released_rows_and_failures_are_resumed() {
    let folder = released(false);
    for run in runs() {
        let files = "-o rows-1.csv --save-failures failures-1.csv --max-failures 2";
        assert_eq!(folder.feed(&format!("simulate {run} --max-frames 400 {files}"), "").1, "");
    }
    let resumed = (counts(rows(&folder.read("rows-1.csv"))), folder.read("failures-1.csv"));
    assert_eq!(resumed, afresh(&folder, 2));
}

#[test]
fn released_failures_are_pooled_and_fail_again() {
    let folder = released(false);
    let listed = folder.json("failures failures-1.csv failures-2.csv");
    assert_eq!(listed.as_array().unwrap().len(), 6);
    for run in listed.as_array().unwrap() {
        let (number, decoder) = (&run["run"], run["decoder"].as_str().unwrap());
        let files = "failures-1.csv failures-2.csv";
        let again =
            &folder.json(&format!("failures {files} --run {number} --decoder {decoder}"))[0];
        assert_eq!((&again["failures"], &again["replays"][0]["right"]), (&4.into(), &0.into()));
    }
}

#[test]
fn released_qam_rows_are_kept_apart_from_new_ones_that_meet_the_same_noise() {
    let folder = released(true);
    folder.run("merge rows-1.csv rows-2.csv -o all.csv");
    let (_, notes) = folder.feed(&format!("simulate {QAM} {} -o all.csv", exactly(400)), "");
    assert!(notes.contains("revision"), "{notes}");
    let both = rows(&folder.read("all.csv"));
    assert_eq!([&both[0]["revision"], &both[1]["revision"]], ["1", "1001"]);
    assert_eq!(both[0]["frame_errors"], both[1]["frame_errors"]);
    assert_eq!(folder.json("failures failures-1.csv failures-2.csv")[0]["failures"], 4);
}
