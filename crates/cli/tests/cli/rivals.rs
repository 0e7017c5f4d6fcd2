//! PGDBF, ORBGRAND, LP and BP with OSD against independent implementations, and beside maximum
//! likelihood.

use crate::harness::*;

#[test]
fn error_rates_are_those_of_independent_implementations() {
    for (code, decoder, point, rate) in [
        ("tanner:n=155", "pgdbf", "--p 0.05", 8056.0 / 229e3),
        ("bch:n=64:k=51", "orbgrand:queries=100", "--ebn0 4.5", 8049.0 / 139e3),
        ("ccsds-tc:n=128", "sum-product:iterations=20+osd:order=0", "--ebn0 2", 8113.0 / 42e3),
        ("ccsds-tc:n=128", "sum-product:iterations=20+osd:order=2", "--ebn0 2", 6032.0 / 167e3),
        ("peg:n=96:m=48:dv=3:seed=1", "lp", "--ebn0 3", 2448.0 / 61e3),
    ] {
        let run = format!("--code {code} --decoder {decoder} {point} {}", exactly(6000));
        assert_rate(number(&Folder::new().simulate(&run)[0], "frame_errors"), 6000.0, rate);
    }
}

#[test]
fn the_errors_that_ml_would_make_are_all_of_its_own_and_no_more_of_another_decoders() {
    let folder = Folder::new();
    let run =
        format!("--code bch:n=15:k=7 --decoder map --decoder bch --decoder ml {}", exactly(3000));
    for (point, has_ties) in [("--ebn0 1", false), ("--p 0.1", true)] {
        let found = folder.simulate(&format!("{run} {point} --ml-errors"));
        let [errors, ties] = ["ml_errors", "ml_ties"].map(|column| number(&found[2], column));
        assert_eq!((errors + ties, ties > 0.0), (number(&found[2], "frame_errors"), has_ties));
        for other in &found[..2] {
            assert!((1.0..=errors).contains(&number(other, "ml_errors")), "{other:?}");
        }

        let mut found = counts(found);
        found.iter_mut().for_each(|row| row.retain(|column, _| !column.starts_with("ml_")));
        assert_eq!(found, counts(folder.simulate(&format!("{run} {point}"))));
    }
}

#[test]
fn ml_errors_resume_and_merge_and_never_cover_only_some_frames() {
    let (folder, run) = (Folder::new(), "--code bch:n=15:k=7 --decoder min-sum+osd --ebn0 1");
    let to = |frames, flags| format!("simulate {run} {} {flags}", exactly(frames));
    let whole = counts(folder.simulate(&format!("{run} {} --ml-errors", exactly(1000))));
    folder.run(&to(300, "--ml-errors -o run.csv --threads 1"));
    assert!(folder.refused(&to(1000, "-o run.csv")).contains("--ml-errors"));
    folder.run(&to(1000, "--ml-errors -o run.csv --threads 3"));
    assert_eq!(counts(rows(&folder.read("run.csv"))), whole);

    folder.run(&to(1000, "--ml-errors --shard 1/2 -o 1.csv"));
    folder.run(&to(1000, "--ml-errors --shard 2/2 -o 2.csv"));
    folder.run(&to(1000, "--shard 2/2 -o plain.csv"));
    assert_eq!(counts(rows(&folder.run("merge 1.csv 2.csv --output -"))), whole);
    assert!(folder.refused("merge 1.csv plain.csv --output -").contains("ml_errors"));
}
