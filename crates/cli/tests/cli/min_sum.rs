//! The variants of min-sum that take files or write them.

use crate::harness::*;

const HAMMING: &str = "1 1 1 0 1 0 0\n1 1 0 1 0 1 0\n1 0 1 1 0 0 1\n";

#[test]
fn fixed_min_sum_and_its_trace_have_the_totals_of_an_independent_model() {
    let (folder, cases) = (Folder::new(), rows(include_str!("../data/fixed-min-sum.csv")));
    assert!(cases.len() >= 18);
    for case in cases {
        let (code, decoder) = (&case["code"], &case["decoder"]);
        let step: f64 =
            decoder.split(':').find_map(|key| key.strip_prefix("step=")).unwrap().parse().unwrap();
        let arguments = format!(
            "decode --code {code} --decoder {decoder} --whole --write posteriors --trace t.csv"
        );
        let (out, _) = folder.feed(&arguments, &case["llrs"]);
        let totals =
            out.split_whitespace().map(|llr| (llr.parse::<f64>().unwrap() / step).round() as i32);
        let expected: Vec<_> = case["posteriors"].split(' ').collect();
        assert_eq!(
            totals.map(|total| total.to_string()).collect::<Vec<_>>(),
            expected,
            "{decoder}"
        );
        let trace = rows(&folder.read("t.csv"));
        assert!(
            trace[trace.len() - expected.len()..].iter().map(|row| &row["value"]).eq(expected),
            "{decoder}"
        );
    }
}

#[test]
fn a_trace_has_every_message_of_a_check_in_order() {
    let folder = Folder::new();
    folder.write("h.txt", "1 1 0\n0 1 1\n");
    let decoder = "fixed-min-sum:step=1:message-bits=3:scale=1:offset=1";
    folder.feed(&format!("decode --code h.txt --decoder {decoder} --trace t.csv"), "9 -1.5 4\n");
    let expected = "frame,iteration,signal,check,bit,value\n\
        1,0,channel,,0,9\n1,0,channel,,1,-2\n1,0,channel,,2,4\n\
        1,1,variable-to-check,0,0,3\n1,1,variable-to-check,0,1,-2\n\
        1,1,check-to-variable,0,0,-1\n1,1,check-to-variable,0,1,2\n\
        1,1,running-total,0,0,8\n1,1,running-total,0,1,0\n\
        1,1,variable-to-check,1,1,0\n1,1,variable-to-check,1,2,3\n\
        1,1,check-to-variable,1,1,2\n1,1,check-to-variable,1,2,0\n\
        1,1,running-total,1,1,2\n1,1,running-total,1,2,4\n\
        1,1,total,,0,8\n1,1,total,,1,2\n1,1,total,,2,4\n";
    assert_eq!(folder.read("t.csv"), expected);
    assert!(
        folder
            .refused("decode --code h.txt --decoder min-sum --trace t.csv")
            .contains("fixed-min-sum")
    );
    assert_eq!(folder.read("t.csv"), expected);
}

#[test]
fn a_report_has_each_frames_iterations_and_whether_it_is_a_codeword() {
    let folder = Folder::new();
    folder.write("h.txt", HAMMING);
    let frames = "2.5 2 2 2 2 2 2\n0 0 0 0 0 0 0.0\n";
    folder.feed("decode --code h.txt --decoder min-sum:iterations=7 --report r.csv", frames);
    assert_eq!(folder.read("r.csv"), "frame,iterations,is_codeword\n1,1,true\n2,7,false\n");
}

#[test]
fn rows_with_other_weights_in_the_same_file_are_never_added() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("trained")).unwrap();
    let run = |frames| {
        let decoder = "weighted-min-sum:scales=trained/w.txt";
        folder.run(&format!(
            "simulate --code {PEG} --decoder {decoder} --ebn0 2 {} --output r.csv",
            exactly(frames)
        ));
        rows(&folder.read("r.csv"))
    };
    folder.write("trained/w.txt", "0.75\n");
    run(200);
    folder.write("trained/w.txt", "# The same number.\r\n7.5e-1\r\n");
    let same = run(300);
    let plain =
        folder.simulate(&format!("--code {PEG} --decoder min-sum --ebn0 2 {}", exactly(300)));
    assert_eq!((same.len(), &same[0]["bit_errors"]), (1, &plain[0]["bit_errors"]));

    folder.write("trained/w.txt", "0.75\n0.875\n");
    assert!(run(100).iter().map(|row| &row["frames"]).eq(["300", "100"]));
    let stale = folder.refused(&format!("decode --code {PEG} --decoder {}", same[0]["decoder"]));
    assert!(stale.contains("no longer holds"), "{stale}");
    std::fs::remove_file(folder.path("trained/w.txt")).unwrap();
    assert!(folder.run("pivot r.csv").contains("trained/w.txt#"));
}

#[test]
fn a_file_of_weights_that_does_not_fit_is_refused_by_name() {
    let folder = Folder::new();
    folder.write("h.txt", HAMMING);
    for (weights, cause) in
        [("0.5 0.6 0.7\n", "a row of its own"), (&"0.5\n".repeat(12), "one for each edge or")]
    {
        folder.write("w.txt", weights);
        let message =
            folder.refused("decode --code h.txt --decoder weighted-min-sum:offsets=w.txt");
        assert!(message.contains("w.txt") && message.contains(cause), "{message}");
    }
    assert!(
        folder
            .refused("decode --code h.txt --decoder weighted-min-sum:scales=no.txt")
            .contains("no.txt")
    );
}

#[test]
fn an_offset_that_rounds_to_nothing_is_warned_of() {
    let warnings = |keys: &str, channel: &str| {
        let run = format!(
            "simulate --code {PEG} --decoder min-sum:precision=i8:{keys} {channel} {}",
            exactly(1)
        );
        Folder::new().feed(&run, "").1.matches("warning: ").count()
    };
    assert_eq!(warnings("offset=0.05", "--ebn0 2,3"), 1);
    assert_eq!(warnings("offset=0.5:bits=5", "--modulation 64-qam --esn0 14"), 1);
    assert_eq!(warnings("offset=0.5", "--modulation 64-qam --esn0 14"), 0);
}

#[test]
fn eight_bits_warn_of_fading_on_a_code_with_few_parity_bits() {
    for (precision, channel, warns) in
        [("i8", "--fading rayleigh", true), ("i8", "", false), ("i16", "--fading rayleigh", false)]
    {
        let run = format!(
            "simulate --code 5g:k=100:n=120 --decoder min-sum:precision={precision} --ebn0 9 {channel} {}",
            exactly(1)
        );
        assert_eq!(Folder::new().feed(&run, "").1.contains("i16 does not"), warns, "{run}");
    }
}

#[test]
fn only_fixed_point_on_bare_llrs_has_a_new_revision() {
    let revisions = |channel: &str| {
        let run =
            format!("--code {PEG} --decoder min-sum:precision=f32/i16/i8 {channel} {}", exactly(1));
        Folder::new().simulate(&run).iter().map(|row| row["revision"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(revisions("--ebn0 2"), ["1", "1", "1"]);
    assert_eq!(revisions("--p 0.02"), ["1", "1", "1"]);
    assert_eq!(revisions("--ebn0 9 --fading rayleigh"), ["1", "2", "2"]);
}
