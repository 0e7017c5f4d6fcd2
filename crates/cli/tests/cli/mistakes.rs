//! A mistake gets a message that names its cause, before anything is run or written.

use crate::harness::*;

#[test]
fn a_simulation_with_a_mistake_never_starts() {
    let folder = Folder::new();
    folder.write("plain", "");
    // Each of these would run for years, were the mistake found only when its turn came.
    let endless = format!("simulate --code {PEG} {} --decoder min-sum", exactly(10u64.pow(17)));
    for (rest, cause) in [
        ("--ebn0 9 --decoder sum-prodcut", "sum-product"),
        ("--ebn0 9 --decoder tabu:tenur=3", "tenure"),
        ("--ebn0 9 --decoder tabu:iterations=1e15", "iterations"),
        ("--ebn0 9 --decoder peeling", "peeling"),
        ("--ebn0 9 --decoder ml", "ml"),
        ("--ebn0 9 --decoder bch", "BCH"),
        ("--ebn0 9 --decoder gallager-a --puncture 3", "gallager-a"),
        ("--ebn0 9 --treads 2", "--threads"),
        ("--ebn0 9 --output plain/out.csv", "plain"),
        ("--ebn0 9 --output missing/out.csv", "missing"),
        ("--ebn0 9 --save-failures missing/out.csv", "missing"),
        ("--ebn0 9 --output same.csv --save-failures same.csv", "same.csv"),
        ("--ebn0 9 --output same.csv --save-failures ./same.csv", "two outputs"),
        ("--ebn0 9 --puncture 96", "96"),
        ("--ebn0 9 --puncture 3 --shorten 3", "both"),
        ("--ebn0 9 --lifting 4", "file"),
        ("--ebn0 9 --modulation 16-qam --source zero", "zero"),
        ("--ebn0 9 --shard 0/4", "0/4"),
        ("--ebn0 9 --simd mmx", "scalar"),
        ("--ebn0 9 --p 0.1", "--p"),
        ("--ebn0 1:0:2", "step"),
        ("--ebn0 nan", "--ebn0"),
        ("--p 0.1,1.5", "1.5"),
        ("--p -0.1", "-0.1"),
        ("--p 0.1 --fading rayleigh", "--fading"),
        ("--p 0.6 --erasure 0.6", "1.2"),
        ("--p 0:0.0001:0.5 --erasure 0:0.0001:0.5", "pairs"),
        ("", "--ebn0"),
    ] {
        let message = folder.refused(&format!("{endless} {rest}"));
        assert!(message.contains(cause), "{rest}: {message}");
    }
}

#[test]
fn a_code_that_cannot_be_had_is_explained() {
    let folder = Folder::new();
    folder.write("huge.alist", "4000000000 2000000000\n3 6\n3 3 3\n");
    folder.write("cut.alist", "4 2\n1 2\n1 1 1 1\n2 2\n1\n1\n");
    for (code, cause) in [
        ("absent.alist", "absent.alist"),
        ("absent", "no file or code named 'absent'"),
        ("huge.alist", "huge.alist"),
        ("cut.alist", "line"),
        ("haming:n=7", "did you mean 'hamming'"),
        ("gallager:n=100:dv=3:dc=6", "100"),
        ("gallager:n=96:dv=3", "needs the key dc"),
        ("regular:n=24:dv=3:dc=6:girth=12", "girth"),
        ("regular:n=1e12:dv=3:dc=6", "1000000000000"),
        ("peg:n=96:m=48", "dv or lambda"),
        ("peg:n=96:m=48:lambda=0.5x+0.4x^2", "add up"),
        ("bch:n=31:k=20", "21"),
        ("5g:bg=1:z=17", "384"),
        ("5g:bg=1:n=2000", "bg and z, or k and n"),
        ("dvb-s2:frame=short:rate=9/10", "8/9"),
    ] {
        let message = folder.refused(&format!("info {code}"));
        assert!(message.contains(cause), "{code}: {message}");
    }
}

#[test]
fn an_analysis_that_does_not_exist_is_explained() {
    let folder = Folder::new();
    for (rest, cause) in [
        ("--dv 3 --dc 6 --decoder tabu --channel awgn", "tabu"),
        ("--dv 3 --decoder peeling --channel bec", "--dc"),
        ("--lambda 2:0.5,3:0.4 --dc 6 --decoder peeling --channel bec", "add up"),
        ("--lambda 0.5,0.5 --dc 6 --decoder peeling --channel bec", "degree:fraction"),
        ("--dv 3 --dc 6 --decoder gallager-e --channel bsec", "--erasure"),
        ("--dv 3 --dc 6 --decoder peeling --channel bec --erasure 0.1", "--erasure"),
        ("--dv 3 --dc 6 --decoder peeling --channel bec --puncture 0", "--code"),
    ] {
        let message = folder.refused(&format!("threshold {rest}"));
        assert!(message.contains(cause), "{rest}: {message}");
    }
}

#[test]
fn no_command_overwrites_its_input_or_a_file_of_another_kind() {
    let folder = Folder::new();
    folder.run("convert hamming:n=7 h.alist");
    folder.run("simulate --code h.alist --decoder none --p 0.1 -o a.csv --save-failures f.csv");
    folder.run("simulate --code h.alist --decoder none --p 0.2 -o b.csv");
    folder.write("in.txt", "1 1 1 1 1 1 1\n");
    std::fs::hard_link(folder.path("in.txt"), folder.path("link.txt")).unwrap();
    let contents =
        || ["h.alist", "a.csv", "b.csv", "f.csv", "in.txt"].map(|name| folder.read(name));
    let before = contents();
    for command in [
        "simulate --code h.alist --decoder none --p 0.1 -o h.alist",
        "simulate --code h.alist --decoder none --p 0.1 -o f.csv",
        "simulate --code h.alist --decoder none --p 0.1 --save-failures a.csv",
        "decode --code h.alist --decoder none in.txt ./in.txt",
        "decode --code h.alist --decoder none in.txt link.txt",
        "decode --code h.alist --decoder none in.txt h.alist",
        "decode --code h.alist --decoder none absent.txt in.txt",
        "decode --code h.alist --decoder tabu --write posteriors in.txt a.csv",
        "encode --code h.alist in.txt in.txt",
        "convert h.alist h.alist --generator",
        "merge a.csv -o in.txt",
        "pivot a.csv -o a.csv",
        "pivot a.csv -o b.csv",
        "plot a.csv -o a.csv",
        "failures f.csv --llrs f.csv",
        "failures f.csv --dot h.alist",
    ] {
        folder.refused(command);
        assert_eq!(contents(), before, "{command}");
    }
    let redirected = std::fs::File::open(folder.path("in.txt")).unwrap();
    refuse(folder.command("decode --code h.alist --decoder none - in.txt").stdin(redirected), b"");
    assert_eq!(contents(), before);
}
