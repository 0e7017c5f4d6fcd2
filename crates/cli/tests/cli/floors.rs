//! `--save-failures` and `failures`.

use crate::harness::*;

#[test]
fn every_failure_of_ml_decoding_is_a_wrong_codeword() {
    let folder = Folder::new();
    folder.run(
        "simulate --code hamming:n=7 --decoder ml --p 0.1 --save-failures f.csv --max-failures 60",
    );
    let run = &folder.json("failures f.csv f.csv")[0];
    assert_eq!(run["failures"], 60);
    assert_eq!(run["trapping_sets"].as_array().unwrap().len(), 0);
    assert_eq!([&run["wrong_codewords"][0]["a"], &run["wrong_codewords"][0]["b"]], [3, 0]);
    assert!(folder.run("failures f.csv").contains("(3, 0)"));
}

#[test]
fn a_failed_frame_is_made_again_and_fails_in_the_same_bits() {
    let folder = Folder::new();
    folder.run(&format!("convert {PEG} h.alist"));
    let code = "--code h.alist --puncture 90..96";
    folder.run(&format!(
        "simulate {code} --decoder min-sum --p 0.04 --min-errors 20 --save-failures f.csv"
    ));
    let (_, advice) =
        folder.feed("failures f.csv --llrs llrs.npy --sent sent.txt --dot set.dot", "");
    let channel = &advice[advice.find("--p").unwrap()..];
    let decoded = folder.run(&format!("decode {code} --decoder min-sum {channel} llrs.npy"));
    let saved = rows(&folder.read("f.csv"));
    assert_eq!((decoded.lines().count(), saved.len()), (20, 20));
    for ((decoded, sent), saved) in decoded.lines().zip(folder.read("sent.txt").lines()).zip(saved)
    {
        let wrong = (0..90).filter(|&j| decoded.as_bytes()[j] != sent.as_bytes()[j]);
        let positions = saved["positions"].split(' ').map(|j| j.parse::<usize>().unwrap());
        assert!(wrong.eq(positions.filter(|&j| j < 90)), "{saved:?}");
    }
    assert!(folder.read("set.dot").contains("graph"));
}

#[test]
fn a_replay_has_the_random_decoder_s_own_noise_too() {
    let folder = Folder::new();
    folder.run(&format!(
        "simulate --code {PEG} --decoder ngdbf --ebn0 3,4 --min-errors 20 --save-failures f.csv"
    ));
    let runs = folder.json("failures f.csv --run 2 --decoder ngdbf --decoder sum-product");
    assert_eq!(runs[0]["replays"][0]["right"], 0);
    assert!(runs[0]["replays"][1]["right"].as_u64().unwrap() > 0);

    assert!(folder.refused("failures f.csv --llrs out.txt").contains("--run"));
    assert!(folder.refused("failures f.csv --frame 999999").contains("999999"));
    assert!(
        folder.refused(&format!("failures f.csv --code {PEG}:seed=2")).contains("not the code")
    );
}

#[test]
fn frames_are_not_made_again_from_a_rounded_seed() {
    let folder = Folder::new();
    for (seed, file) in [("1234567890123456789", "long.csv"), ("1234567890123450000", "round.csv")]
    {
        let run = format!("--code {PEG} --decoder sum-product --ebn0 1 --min-errors 3");
        folder.run(&format!("simulate {run} --seed {seed} --save-failures {file}"));
    }
    folder.write("saved.csv", folder.read("long.csv").replace("3456789,", "3450000,"));
    assert!(folder.feed("failures saved.csv", "").1.contains("warning: the seed"));
    assert!(folder.refused("failures saved.csv --llrs -").contains("not those that failed"));
    assert_eq!(folder.run("failures round.csv --llrs -").lines().count(), 3);
}
