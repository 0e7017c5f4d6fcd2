//! `info`, `convert` and `list`.

use serde_json::json;

use crate::harness::*;

#[test]
fn the_golay_code_has_its_known_weights() {
    let info = Folder::new().json("info golay:n=24");
    let facts = ["n", "k", "rank", "rate", "minimum_distance"].map(|key| &info[key]);
    assert_eq!(json!(facts), json!([24, 12, 12, 0.5, 8]));
    assert_eq!([8, 12, 16].map(|weight| &info["weight_distribution"][weight]), [759, 2576, 759]);
}

#[test]
fn a_tree_has_no_girth_and_faults_of_a_matrix_are_pointed_out() {
    let folder = Folder::new();
    folder.write("h.txt", "1 1 1 0 0\n0 0 0 0 0\n0 0 1 1 0\n");
    let info = folder.json("info h.txt");
    assert_eq!(info.get("girth"), Some(&json!(null)));
    assert_eq!(info["column_degrees"], json!({"0": 1, "1": 3, "2": 1}));
    let text = folder.run("info h.txt");
    for warning in ["empty columns", "1 repeats 0", "empty rows: 1"] {
        assert!(text.contains(warning), "{text}");
    }
}

#[test]
fn a_standard_s_puncturing_sets_the_rate_and_flags_add_to_it() {
    let folder = Folder::new();
    let facts = |code: &str| {
        let info = folder.json(&format!("info {code}"));
        json!(["n", "k", "sent"].map(|key| &info[key]))
    };
    assert_eq!(facts("5g:bg=2:z=8"), json!([416, 80, 400]));
    assert_eq!(facts("5g:bg=2:z=8 --puncture 400.. --shorten 70..80"), json!([416, 70, 374]));
    assert_eq!(folder.json("info 5g:k=100:n=250")["rate"], 0.4);
}

#[test]
fn every_format_written_reads_back_as_the_same_code() {
    let folder = Folder::new();
    let id = |code: &str| folder.json(&format!("info {code}"))["code_id"].clone();
    for name in ["h.alist", "h.mtx", "h.txt", "h.csv", "h.edges"] {
        folder.run(&format!("convert ccsds-tc:n=128 {name}"));
        assert_eq!(id(name), id("ccsds-tc:n=128"), "{name}");
    }
    folder.run("convert 5g:bg=2:z=2 nr.qc");
    assert_eq!(id("nr.qc"), id("5g:bg=2:z=2"));
    let (_, warning) = folder.feed("convert 5g:bg=2:z=2 nr.alist", "");
    assert!(warning.starts_with("warning") && warning.contains("punctur"), "{warning}");
}

#[test]
fn a_file_comes_before_a_name_and_a_transposition_is_announced() {
    let folder = Folder::new();
    folder.write("golay", "1 0\n1 1\n0 1\n");
    let (info, notes) = folder.feed("info golay --json", "");
    assert!(info.contains("\"n\": 3") && notes.contains("transpos"), "{info}{notes}");
    assert_eq!(folder.json("info golay --orientation as-written")["n"], 2);
}

#[test]
fn the_rows_of_the_generator_are_the_codewords_of_the_unit_messages() {
    let folder = Folder::new();
    let generator = folder.run("convert hamming:n=7 - --to dense --generator").replace(' ', "");
    assert_eq!(folder.feed("encode --code hamming:n=7", "1000\n0100\n0010\n0001\n").0, generator);
}

#[test]
fn the_list_has_every_name_and_key_and_every_example_of_a_code_builds() {
    let list = Folder::new().run("list");
    for entry in tanner::CodeName::catalogue().chain(tanner::DecoderName::catalogue()) {
        assert!(list.contains(&format!("\n  {} - ", entry.name())), "{}", entry.name());
        assert!(entry.keys().iter().all(|key| list.contains(&key.to_string())));
    }
    for example in tanner::CodeName::catalogue().flat_map(|entry| entry.examples()) {
        example.parse::<tanner::CodeName>().unwrap().build().unwrap();
    }
}

#[test]
fn every_command_warns_of_the_statements_that_it_skipped() {
    let folder = Folder::new();
    folder.write("h.m", "A = [1 1 0 1; 0 1 1 1; 1 0 1 1];\nH = [A eye(3)];\n");
    for command in [
        "info h.m",
        "convert h.m h.alist",
        "encode --code h.m",
        "decode --code h.m --decoder ml",
        "threshold --code h.m --decoder peeling --channel bec",
        "simulate --code h.m --decoder ml --ebn0 0 --max-frames 10",
    ] {
        let (_, said) = folder.feed(command, "");
        assert!(
            said.contains("warning: h.m: ") && said.contains("at line 2;"),
            "{command}: {said}"
        );
    }
}

#[test]
fn saved_failures_remember_the_variable_and_that_it_is_a_generator() {
    let folder = Folder::new();
    folder.write("g.m", "G = [1 0 1 1 0; 0 1 0 1 1];\nH = [1 1 0; 0 1 1];\n");
    let code = "g.m --variable G --from-generator";
    assert_eq!(folder.json(&format!("info {code}"))["k"], 2);
    folder.run(&format!("simulate --code {code} --decoder ml --ebn0 0 --save-failures f.csv"));
    assert!(!folder.run("failures f.csv").is_empty());
}
