//! Hard bits, signs, steps and the formats of `encode` and `decode`.

use crate::harness::*;
use crate::pipes::{llrs, messages, text};

const HAMMING: &str = "decode --code hamming:n=7 --decoder ml";
const NR: &str = "--code 5g:k=200:n=400";

fn negated(frames: &[Vec<i8>]) -> Vec<Vec<i8>> {
    frames.iter().map(|frame| frame.iter().map(|llr| -llr).collect()).collect()
}

#[test]
fn decode_reads_what_encode_writes_in_every_format() {
    let (folder, sent) = (Folder::new(), messages(7, 4));
    for file in ["words.txt", "words.npy", "words.packed", "words.bits"] {
        folder.feed(&format!("encode --code hamming:n=7 - {file}"), &sent);
        assert_eq!(folder.run(&format!("{HAMMING} --p 0.1 --write message {file}")), sent);
        assert!(folder.refused(&format!("{HAMMING} {file}")).contains("--p"), "{file}");

        folder.run(&format!("{HAMMING} --p 0.1 --write message {file} m-{file}"));
        let again = folder.run(&format!("encode --code hamming:n=7 m-{file}"));
        assert_eq!(again, folder.read("words.txt"));
    }
}

#[test]
fn wrong_and_erased_bits_are_corrected_however_they_are_separated() {
    let folder = Folder::new();
    for (channel, input) in [
        ("--p 0.1", "1101111\n0000100\n"),
        ("--p 0.1 --positive-is-one", "1101111\n0000100\n"),
        ("--p 0.1", "1 1 0 1 1 1 1\n0 0 0 0 1 0 0\n"),
        ("--p 0.1", "\u{feff}word\r\n1101 111\r\n0000 100\r\n"),
        ("--p 0.1", "-1 -1 1 -1 -1 -1 -1\n1 1 1 0 1 1 1\n"),
        ("--erasure 0.3", "1??1111\n00000??\n"),
        ("--erasure 0.3", "1,?,?,1,1,1,1\n0,0,0,0,0,0,0\n"),
        ("--erasure 0.3 --input-format bits", "1 1 1 1 1 1 1\n0 0 0 0 0 ? ?\n"),
    ] {
        let found = folder.feed(&format!("{HAMMING} {channel}"), input).0;
        assert_eq!(found, "1111111\n0000000\n", "{input}");
    }
}

#[test]
fn bits_are_never_taken_for_a_column_of_llrs() {
    let folder = Folder::new();
    for (input, cause) in [
        ("10110100\n".repeat(7), "found 8"),
        ("1011\n0110\n".repeat(7), "line 2"),
        ("1 1 1 1 1 1 1\n0 1 1 0 1 0 0\n".into(), "name the format bits"),
        ("1101111\n1121111\n".into(), "0, 1 or ?"),
    ] {
        let message = refuse(&mut folder.command(&format!("{HAMMING} --p 0.1")), input.as_bytes());
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(folder.feed(HAMMING, "100\n10\n-1\n1000\n0\n11\n5\n").0, "0000000\n");
}

#[test]
fn words_are_stored_as_numpy_stores_them() {
    let folder = Folder::new();
    let none = "decode --code hamming:n=15 --decoder none --erasure 0.1";
    folder.feed(&format!("{none} - out.npy"), "1000000011?0001\n");
    let array = std::fs::read(folder.path("out.npy")).unwrap();
    assert!(String::from_utf8_lossy(&array).contains("'|u1'"));
    assert_eq!(array[128..], [1, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 0, 0, 0, 1]);
    assert_eq!(folder.run(&format!("{none} out.npy")), "1000000011?0001\n");

    let (_, notes) = folder.feed(&format!("{none} - out.packed"), "1000000011?0001\n");
    assert_eq!(std::fs::read(folder.path("out.packed")).unwrap(), [0x80, 0xc2]);
    assert!(notes.contains("warning: packed"));
    folder.write("in.packed", [0xff]);
    assert!(folder.refused(&format!("{HAMMING} --p 0.1 in.packed")).contains("padding"));
    assert!(folder.refused("encode --code hamming:n=7 - out.f32").contains("packed"));
}

#[test]
fn steps_and_either_sign_give_the_same_posteriors() {
    let folder = Folder::new();
    folder.write("h.txt", "1 1 0\n0 1 1\n");
    folder.write("in.i16", [1000_i16, -500, -12].map(i16::to_le_bytes).concat());
    let map = "decode --code h.txt --decoder map --write posteriors";
    for sign in ["", "--positive-is-one"] {
        let out = folder.run(&format!("{map} --llr-step 0.01 {sign} in.i16"));
        let found: Vec<f64> = out.split_whitespace().map(|llr| llr.parse().unwrap()).collect();
        assert!(found.len() == 3 && found.iter().all(|llr| (llr - 4.88).abs() < 1e-4), "{out}");
    }
    for step in ["0", "-1", "inf", "nan", "1 --p 0.1"] {
        assert!(folder.refused(&format!("{HAMMING} --llr-step {step}")).contains("--llr-step"));
    }
}

#[test]
fn frames_that_would_decode_with_the_opposite_sign_draw_one_warning() {
    let (folder, decode) = (Folder::new(), format!("decode {NR} --decoder min-sum --quiet"));
    for count in [1, 100] {
        let (words, _) = folder.feed(&format!("encode {NR}"), messages(count, 200));
        let (right, wrong) = (text(&llrs(&words)), text(&negated(&llrs(&words))));
        let flagged = format!("{decode} --positive-is-one");
        assert_eq!(folder.feed(&flagged, &wrong), (words, String::new()));
        assert_eq!(folder.feed(&decode, &wrong).1.matches("give --positive-is-one").count(), 1);
        assert!(folder.feed(&flagged, &right).1.contains("leave out --positive-is-one"));
    }
    assert_eq!(folder.feed(&decode, text(&llrs(&messages(30, 400)))).1, "");
}

#[test]
fn shortened_bits_are_known_in_a_whole_frame() {
    let folder = Folder::new();
    folder.write("h.txt", "1 1 0\n0 1 1\n");
    let decode = "decode --code h.txt --shorten 0 --whole --decoder sum-product";
    assert_eq!(folder.feed(decode, "0 -1 -1\n").0, "000\n");
    assert_eq!(folder.feed(&format!("{decode} --erasure 0.5"), "???\n").0, "000\n");
}

#[test]
fn an_old_output_is_replaced_only_when_the_command_succeeds() {
    let folder = Folder::new();
    for (command, line) in [("encode", "1111\n"), ("decode --decoder ml --p 0.1", "1111111\n")] {
        folder.write("old.txt", "kept, and longer than what replaces it");
        let command = format!("{command} --code hamming:n=7 - old.txt");
        for sound in [0, 1, 20_000] {
            refuse(&mut folder.command(&command), (line.repeat(sound) + "1 0\n").as_bytes());
            assert!(folder.read("old.txt").starts_with("kept"));
        }
        folder.feed(&command, line);
        assert_eq!(folder.read("old.txt"), "1111111\n");
        assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
    }
}
