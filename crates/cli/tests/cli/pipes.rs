//! `encode` and `decode`, and what any command does when its output goes away.

use std::io::{BufRead, BufReader, Write};

use crate::harness::*;

pub(crate) fn messages(count: usize, k: usize) -> String {
    let mut stream = tanner::Key::new(1).stream();
    let mut line = || (0..k).map(|_| ["0", "1"][stream.below(2)]).collect::<String>() + "\n";
    (0..count).map(|_| line()).collect()
}

/// LLRs of size 4, but for one weak and wrong one in each frame.
pub(crate) fn llrs(words: &str) -> Vec<Vec<i8>> {
    let frame = |(number, word): (usize, &str)| {
        let mut llrs: Vec<i8> = word.bytes().map(|bit| if bit == b'0' { 4 } else { -4 }).collect();
        llrs[number % word.len()] /= -4;
        llrs
    };
    words.lines().enumerate().map(frame).collect()
}

pub(crate) fn text(frames: &[Vec<i8>]) -> String {
    let line = |frame: &Vec<i8>| frame.iter().map(|llr| format!("{llr} ")).collect::<String>();
    frames.iter().map(|frame| line(frame) + "\n").collect()
}

#[test]
fn messages_come_back_through_a_punctured_and_shortened_code() {
    let (folder, code, sent) = (Folder::new(), "--code 5g:k=44:n=120", messages(300, 44));
    let (words, _) = folder.feed(&format!("encode {code}"), &sent);
    assert!(words.lines().all(|word| word.len() == 120));
    let decode = |rest: &str, input: &str| {
        let (out, notes) = folder.feed(&format!("decode {code} --decoder min-sum {rest}"), input);
        assert_eq!(notes, "");
        out
    };
    let noisy = text(&llrs(&words));
    assert_eq!(decode("", &noisy), words);
    assert_eq!(decode("--write message", &noisy), sent);

    let (whole, _) = folder.feed(&format!("encode {code} --whole"), &sent);
    assert_eq!(decode("--write codeword", &noisy), whole);
    assert_eq!(decode("--whole", &text(&llrs(&whole))), whole);
}

#[test]
fn every_way_of_storing_llrs_gives_the_same_words() {
    let folder = Folder::new();
    let (words, _) = folder.feed("encode --code golay:n=24", messages(9, 12));
    let frames = llrs(&words);
    let values = || frames.iter().flatten().copied();
    folder.write("in.i8", values().map(|llr| llr as u8).collect::<Vec<_>>());
    let floats: Vec<_> = values().flat_map(|llr| f32::from(llr).to_le_bytes()).collect();
    folder.write(
        "excel.csv",
        "\u{feff}".to_owned() + &text(&frames).replace(' ', ";").replace('\n', "\r\n"),
    );
    folder.run("decode --code golay:n=24 --decoder none --write posteriors in.i8 in.npy");
    for rest in ["in.i8", "in.npy", "excel.csv", "--input-format f32"] {
        let command = format!("decode --code golay:n=24 --decoder ml {rest}");
        assert_eq!(folder.feed(&command, &floats).0, words, "{rest}");
    }
}

#[test]
fn posteriors_of_a_repetition_code_are_the_sum_of_the_llrs() {
    let folder = Folder::new();
    folder.write("h.txt", "1 1 0\n0 1 1\n");
    let ln_9 = 9f64.ln();
    for (channel, sum) in
        [("", 2.5), ("--sigma 0.5", 2.5), ("--sigma 0.5 --samples", 20.0), ("--p 0.1", ln_9)]
    {
        let command = format!("decode --code h.txt --decoder map --write posteriors {channel}");
        let (out, _) = folder.feed(&command, "1 -0.5 2\n");
        let found: Vec<f64> = out.split_whitespace().map(|llr| llr.parse().unwrap()).collect();
        assert!(found.len() == 3 && found.iter().all(|llr| (llr - sum).abs() < 1e-4), "{out}");
    }
}

#[test]
fn failed_frames_are_named_and_undecided_bits_marked() {
    let input = "1 1 1 1 1 1 1\n1 0 1 1 1 1 1\n-1 1 1 1 1 1 1\n";
    let (out, notes) = Folder::new().feed("decode --code hamming:n=7 --decoder none", input);
    assert_eq!(out, "0000000\n0?00000\n1000000\n");
    assert!(notes.starts_with("frame 2 failed") && notes.contains("frame 3 failed"), "{notes}");
    assert!(notes.ends_with("2 of 3 frames failed\n"));
}

#[test]
fn a_bad_frame_is_refused_by_its_line_and_those_before_it_are_kept() {
    let folder = Folder::new();
    for (bad, cause) in [("1 2 3", "7"), ("1 1 nan 1 1 1 1", "position 2"), ("1 1 x 1 1 1 1", "x")]
    {
        let input = format!("1 1 1 1 1 1 1\n{bad}\n");
        let mut command = folder.command("decode --code hamming:n=7 --decoder ml - out.txt");
        let message = refuse(&mut command, input.as_bytes());
        assert!(message.contains("line 2") && message.contains(cause), "{message}");
        assert_eq!(folder.read("out.txt"), "0000000\n");
    }
    assert!(folder.refused("decode --code hamming:n=7 --decoder gallager-b").contains("--p"));
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let folder = Folder::new();
    for (command, line) in [
        ("encode --code hamming:n=7", "1111"),
        ("decode --code hamming:n=7 --decoder ml", "-2 -2 1 -2 -2 -2 -2"),
    ] {
        let mut child = folder.command(command).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for _ in 0..3 {
            writeln!(stdin, "{line}").unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), "1111111");
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

/// Commands that write to standard output, of which the first would never end by itself.
fn writers(folder: &Folder) -> Vec<String> {
    folder
        .run("simulate --code hamming:n=7 --decoder none --p 0.1 -o run.csv --save-failures f.csv");
    folder.write("llrs.txt", "1 1 1 1 1 1 1\n");
    folder.write("bits.txt", "1011\n");
    let endless = format!("simulate --code {PEG} --decoder none --p 0 --max-frames 1e18");
    let others = [
        "simulate --code hamming:n=7 --decoder none --p 0.1 -o -",
        "info hamming:n=7",
        "convert hamming:n=7 -",
        "encode --code hamming:n=7 bits.txt",
        "decode --code hamming:n=7 --decoder ml llrs.txt",
        "decode --code hamming:n=7 --decoder map --write posteriors llrs.txt",
        "merge run.csv -o -",
        "pivot run.csv",
        "plot run.csv -o -",
        "failures f.csv",
        "failures f.csv --llrs -",
        "list",
        "completions bash",
    ];
    [endless].into_iter().chain(others.map(String::from)).collect()
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = Folder::new();
    for command in writers(&folder) {
        let (_, writer) = std::io::pipe().unwrap();
        let (_, errors) = succeed(folder.command(&command).stdout(writer), b"");
        assert_eq!(errors, "", "{command}");
    }
}

#[test]
fn a_run_outlives_whoever_read_its_notes() {
    let (folder, (_, writer)) = (Folder::new(), std::io::pipe().unwrap());
    let command =
        format!("simulate --code {PEG} --decoder none --p 0.1,1e-9,0 --max-frames 9 -o run.csv");
    succeed(folder.command(&command).stderr(writer), b"");
    assert_eq!(rows(&folder.read("run.csv")).len(), 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    for command in writers(&folder) {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let message = refuse(folder.command(&command).stdout(full), b"");
        assert!(message.contains("No space"), "{command}: {message}");
    }
}

#[test]
fn bits_that_are_given_in_place_of_llrs_draw_a_note() {
    let notes = |frame| Folder::new().feed("decode --code hamming:n=7 --decoder bch", frame).1;
    assert!(notes("1 1 0 1 1 1 1").contains("only 0s and 1s"));
    assert_eq!(notes("-1 -1 1 -1 -1 -1 -1"), "");
}
