//! Transport blocks and DVB-S2 frames through every command.

use crate::harness::*;
use crate::pipes::{llrs, messages, text};

/// Two code blocks of different lengths.
const SEGMENTED: &str = "5g-tb:a=3848:rate=0.25:g=9002:qm=2";
const SMALL: &str = "5g-tb:a=320:rate=0.3:g=1056:qm=2";
const HARQ: &str = "5g-tb:a=704:rate=0.663:g=1056:qm=2";

#[test]
fn info_gives_the_payload_and_one_transmission() {
    let info = Folder::new().json("info 5g-tb:mcs=13:prb=52:symbols=12:dmrs=12:rv=0+2");
    let found =
        ["k", "sent", "code_blocks", "transmissions", "base_graph"].map(|key| info[key].clone());
    assert_eq!(found, [13064, 27456, 2, 2, 1]);
    assert_eq!(info["modulation"], "16-qam");
}

#[test]
fn payloads_come_back_and_a_ruined_code_block_is_named() {
    let (folder, sent) = (Folder::new(), messages(3, 3848));
    let (words, _) = folder.feed(&format!("encode --code {SEGMENTED}"), &sent);
    let decode = format!("decode --code {SEGMENTED} --decoder min-sum");
    let mut frames = llrs(&words);
    assert_eq!(
        folder.feed(&decode, text(&frames)),
        (words.clone(), "3 of 3 frames passed their CRC\n".into())
    );
    assert_eq!(folder.feed(&format!("{decode} --p 0.01 --write message"), &words).0, sent);

    frames[1][4500..].fill(0);
    let (_, notes) = folder.feed(&decode, text(&frames));
    assert_eq!(
        notes,
        "frame 2 failed: the CRC of code blocks 2 of 2\n2 of 3 frames passed their CRC\n"
    );
}

#[test]
fn the_outer_code_of_dvb_s2_cleans_up_after_the_decoder() {
    let (folder, code) = (Folder::new(), "--code dvb-s2:frame=short:rate=3/4:outer=bch");
    let sent = messages(2, 11712);
    let (words, _) = folder.feed(&format!("encode {code}:modulation=16-apsk"), &sent);
    let decode = format!("decode {code}:modulation=16-apsk --decoder none --write message");
    assert_eq!(folder.feed(&decode, text(&llrs(&words))), (sent, String::new()));

    // With no inner decoder, a payload is wrong if more than 12 of the BCH word's 11,880 bits are.
    let row = &folder.simulate(&format!("{code} --decoder none --p 0.001 {}", exactly(500)))[0];
    let chances = (0..13).scan(0.999f64.powi(11880), |chance, errors| {
        Some(std::mem::replace(
            chance,
            *chance * f64::from(11880 - errors) / f64::from(errors + 1) / 999.0,
        ))
    });
    assert_rate(number(row, "info_frame_errors"), 500.0, 1.0 - chances.sum::<f64>());
}

#[test]
fn block_error_rates_are_those_of_a_separate_implementation() {
    for (code, esn0, rate) in [
        (SMALL, -1.1, 0.17977),
        ("5g-tb:a=96:rate=0.0488:g=2112:qm=2", -9.1, 0.1686),
        ("5g-tb:a=1256:rate=0.4785:g=2640:qm=4", 5.9, 0.2496),
        (&format!("{HARQ}:rv=0+2"), -1.0, 0.2206),
    ] {
        let run = format!(
            "--code {code} --decoder min-sum:iterations=20 --esn0={esn0} {}",
            exactly(1000)
        );
        let row = &Folder::new().simulate(&run)[0];
        assert_rate(number(row, "info_frame_errors"), 1000.0, rate);
        assert_eq!((&*row["format"], &*row["undetected_errors"]), ("3", "0"));
    }
}

#[test]
fn harq_that_stops_counts_each_transmission_and_the_throughput() {
    let folder = Folder::new();
    let run = |keys: &str| {
        let points = format!("--esn0 2 --fading rayleigh --fading-block 200 {}", exactly(1000));
        folder
            .simulate(&format!("--code {HARQ}:{keys} --decoder min-sum:iterations=20 {points}"))
            .remove(0)
    };
    let row = run("rv=0+2+3:harq=stop");
    let after = [1, 2, 3].map(|count| number(&row, &format!("errors_after_{count}")));
    // Each transmission meets the same noise as in the links that always send it.
    for (errors, versions) in after.into_iter().zip(["0", "0+2", "0+2+3"]) {
        let always = number(&run(&format!("rv={versions}")), "info_frame_errors");
        assert!((errors - always).abs() <= 2.0 && errors > 10.0, "{errors} and {always}");
    }
    assert_eq!(after[2], number(&row, "info_frame_errors"));
    assert!((number(&row, "transmissions") - (1000.0 + after[0] + after[1])).abs() <= 2.0);
    let throughput = 704.0 * (1000.0 - after[2]) / (528.0 * number(&row, "transmissions"));
    assert!((number(&row, "harq_throughput") / throughput - 1.0).abs() < 1e-5);
}

#[test]
fn the_throughput_is_drawn_only_for_harq_that_stops() {
    let (folder, plot) = (Folder::new(), "plot run.csv --metric harq_throughput --output -");
    let run = format!("--decoder min-sum --esn0 0,9 {} --output run.csv", exactly(64));
    folder.run(&format!("simulate --code {HARQ}:rv=0+2:harq=stop {run}"));
    assert!(folder.run(plot).contains(">Throughput (bits a symbol)<"));
    folder.run(&format!("simulate --code {HARQ} {run}"));
    assert!(folder.refused(plot).contains("needs harq=stop"));
}

#[test]
fn counts_are_the_same_on_any_threads_and_simd_level_and_after_resuming_or_merging() {
    let folder = Folder::new();
    let link = format!("--code {SEGMENTED}:rv=0+1:harq=stop --decoder min-sum:iterations=8");
    let run = format!("{link} --esn0 0.5 --fading rayleigh --fading-block 1000 --min-errors 0");
    let whole = counts(folder.simulate(&format!("{run} --max-frames 70 --threads 1")));
    assert!((71.0..140.0).contains(&number(&whole[0], "transmissions")));
    assert_eq!(
        counts(folder.simulate(&format!("{run} --max-frames 70 --threads 3 --simd scalar"))),
        whole
    );
    for rest in [
        "30 -o resumed.csv",
        "70 -o resumed.csv",
        "70 --shard 1/2 -o 1.csv",
        "70 --shard 2/2 -o 2.csv",
    ] {
        folder.run(&format!("simulate {run} --max-frames {rest}"));
    }
    assert_eq!(counts(rows(&folder.read("resumed.csv"))), whole);
    let reversed = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
    for file in ["1.csv", "2.csv"] {
        folder.write(file, folder.read(file).lines().map(reversed).collect::<String>());
    }
    assert_eq!(counts(rows(&folder.run("merge 1.csv 2.csv -o -"))), whole);
    assert!(
        folder
            .run("pivot resumed.csv --metric harq_throughput")
            .contains(&whole[0]["harq_throughput"])
    );
}

#[test]
fn saved_failures_are_made_again_for_decode() {
    for (code, point) in [
        (format!("{SEGMENTED}:rv=0+2"), "--esn0=-1 --fading rayleigh --fading-block 700"),
        (
            "dvb-s2:frame=short:rate=3/4".into(),
            "--esn0 9.5 --modulation 16-apsk --demapper max-log",
        ),
        (SMALL.into(), "--p 0.17"),
    ] {
        let (folder, decoder) = (Folder::new(), "--decoder min-sum:iterations=10");
        let run = format!("--code {code} {decoder} {point} --min-errors 4 --errors-on codeword");
        let row = &folder.simulate(&format!("{run} --save-failures f.csv"))[0];
        let listing =
            folder.run(&format!("failures f.csv {decoder} --llrs llrs.npy --sent sent.txt"));
        assert!(listing.contains("gets 0 of the 4 right"), "{listing}");

        let again = |command: &str, file: &str| {
            folder.run(&format!("{command} --code {} {file}", row["code"]))
        };
        let channel = if point.starts_with("--p") { point } else { "" };
        let decoded = again(&format!("decode {decoder} {channel} --write codeword"), "llrs.npy");
        let noiseless = again("decode --decoder min-sum --p 0.01 --write codeword", "sent.txt");
        let wrong = decoded.bytes().zip(noiseless.bytes()).filter(|(a, b)| a != b).count();
        assert_eq!(wrong.to_string(), row["bit_errors"], "{code}");
    }
}

#[test]
fn a_row_says_its_rings_demapper_and_fading_and_a_plain_one_keeps_format_1() {
    let folder = Folder::new();
    let run = "--code dvb-s2:frame=short:rate=2/3 --decoder none --esn0 9 --max-frames 1";
    for (flags, expected) in [
        ("--modulation 16-qam --fading rayleigh --fading-block 1", ["rayleigh", "16-qam", "1"]),
        ("--modulation 16-qam --demapper max-log", ["awgn", "16-qam:demapper=max-log", "3"]),
        ("--modulation 16-apsk", ["awgn", "16-apsk:rings=3.15", "3"]),
        ("--modulation 16-apsk --rings 3", ["awgn", "16-apsk:rings=3", "3"]),
        ("--fading rayleigh --fading-block 90", ["rayleigh:block=90", "bpsk", "3"]),
    ] {
        let row = &folder.simulate(&format!("{run} {flags}"))[0];
        assert_eq!(["channel", "modulation", "format"].map(|column| &*row[column]), expected);
    }
    folder.run(&format!("simulate {run} --modulation 8psk -o run.csv"));
    assert!(folder.run("plot run.csv --shannon --uncoded -o -").contains("8PSK"));
}

#[test]
fn what_contradicts_a_link_is_refused() {
    for (arguments, cause) in [
        (format!("{SMALL} --modulation 16-qam"), "is sent with qpsk"),
        (format!("{SMALL} --puncture 300"), "is a link"),
        (format!("{SMALL}:mcs=3"), "or else mcs"),
        (format!("{SMALL}:rv=0,2"), "joined by +"),
        (format!("{SMALL} --fading none --fading-block 5"), "needs fading"),
        ("dvb-s2:rate=1/2 --modulation 8psk".into(), "3/5, 2/3"),
    ] {
        let message =
            Folder::new().refused(&format!("simulate --decoder none --esn0 1 --code {arguments}"));
        assert!(message.contains(cause), "{message}");
    }
}
