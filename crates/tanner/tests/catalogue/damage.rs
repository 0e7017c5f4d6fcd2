//! A damaged file or name is refused, or gives something sound. It never causes a panic.

use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use tanner::channels::Modem;
use tanner::design::Protograph;
use tanner::floors::Floor;
use tanner::sim::{Point, read_failed_runs, write_estimates};
use tanner::{DecoderName, Priors, results};
use tempfile::NamedTempFile;

use crate::fixtures::code;

const SLIPS: &[&str] = &[
    "",
    " ",
    "\n",
    ",",
    ";",
    ":",
    "+",
    "-",
    "=",
    "\"",
    "[",
    "]",
    ".",
    "0",
    "7",
    "e9",
    "e-400",
    "nan",
    "inf",
    "99999999999999999999",
    "é",
];
const TABLES: [&str; 4] =
    ["0.1 0.2 0.3\n", "scale\n0.5\n0.75\n", ",0,1,2\n0,1,2,1\n1,2,1,1\n", "B = [1 2 1; 2 1 1];\n"];
const NAMES: [&str; 4] = [
    "min-sum:scale=0.7/0.8:iterations=5+osd:order=1:sweep=4",
    "pgdbf+lp+orbgrand:queries=1e3",
    "32-apsk:rings=2.53+4.3:demapper=max-log",
    "fixed-min-sum:step=0.5",
];

/// A file of estimates on three channels, and the failures that were saved with it.
static FLOORS: LazyLock<[String; 2]> = LazyLock::new(|| {
    let (code, folder) = (code("hamming:n=7"), tempfile::tempdir().unwrap());
    let paths = ["floor.csv", "failures.csv"].map(|name| folder.path().join(name));
    let decoder = "min-sum:iterations=5".parse::<DecoderName>().unwrap().build(&code).unwrap();
    let points = [Point::ebn0(7.0), Point::bsc(0.01), Point::bec(0.05)].map(Result::unwrap);
    let floor = Floor::new("hamming", &code).decoder("min-sum", decoder).points(points);
    floor.max_runs(1).output(&paths[0]).save_failures(&paths[1], 2).run().unwrap();
    paths.map(|path| std::fs::read_to_string(path).unwrap())
});

type Slips = Vec<(Index, usize, &'static str)>;

fn slips() -> impl Strategy<Value = Slips> {
    prop::collection::vec((any::<Index>(), 0..4_usize, select(SLIPS)), 1..3)
}

fn damaged(text: &str, slips: &Slips) -> Vec<u8> {
    let mut bytes = Vec::from(text);
    for (at, cut, slip) in slips {
        let at = at.index(bytes.len() + 1);
        bytes.splice(at..bytes.len().min(at + cut), slip.bytes());
    }
    bytes
}

fn saved(bytes: &[u8]) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    file
}

#[test]
fn what_is_to_be_damaged_is_sound() {
    let [estimates, failures] = FLOORS.each_ref().map(|text| saved(text.as_bytes()));
    assert_eq!(results::read_estimates(&[estimates]).unwrap().len(), 3);
    assert!(!read_failed_runs(&[failures]).unwrap().is_empty());
    assert!(TABLES[..2].iter().all(|text| Priors::read(saved(text.as_bytes())).is_ok()));
    assert!(TABLES[2..].iter().all(|text| Protograph::read(saved(text.as_bytes()).path()).is_ok()));
    assert!(
        NAMES.iter().all(|text| DecoderName::expand(text).is_ok() || text.parse::<Modem>().is_ok())
    );
}

proptest! {
    #![proptest_config(Config {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_damaged_table_of_numbers_is_refused_by_name_or_is_sound(text in select(&TABLES), slips in slips()) {
        let file = saved(&damaged(text, &slips));
        let path = file.path().to_str().unwrap();
        if let Err(error) = Priors::read(path) {
            prop_assert!(error.to_string().contains(path), "{}", error);
        }
        if let Ok((base, _)) = Protograph::read(file.path()) {
            prop_assert!(base.m() > 0 && base.n() > 0);
        }
        if let Ok(name) = format!("weighted-min-sum:scales={path}").parse::<DecoderName>() {
            prop_assert_eq!(name.to_string().parse(), Ok(name.clone()));
            drop(name.build(&code("hamming:n=7")));
        }
    }

    #[test]
    fn damaged_estimates_are_refused_or_can_be_written_and_read_again(slips in slips()) {
        if let Ok(estimates) = results::read_estimates(&[saved(&damaged(&FLOORS[0], &slips))]) {
            let mut rates = estimates.iter().filter_map(|estimate| estimate.fer);
            prop_assert!(rates.all(|fer| (0.0..=1.0).contains(&fer)), "{:?}", estimates);
            let mut written = Vec::new();
            write_estimates(&mut written, &estimates).unwrap();
            prop_assert_eq!(results::read_estimates(&[saved(&written)]).unwrap().len(), estimates.len());
        }
    }

    #[test]
    fn damaged_failures_are_refused_or_lie_within_the_code(slips in slips()) {
        for run in read_failed_runs(&[saved(&damaged(&FLOORS[1], &slips))]).unwrap_or_default() {
            let mut positions = run.frames().flat_map(|(_, positions)| positions);
            prop_assert!(positions.all(|&position| (position as usize) < run.setup().n));
        }
    }

    #[test]
    fn a_damaged_cascade_or_modem_is_refused_or_spells_itself_again(text in select(&NAMES), slips in slips()) {
        let text = String::from_utf8_lossy(&damaged(text, &slips)).into_owned();
        for name in DecoderName::expand(&text).unwrap_or_default() {
            prop_assert_eq!(name.to_string().parse(), Ok(name));
        }
        if let Ok(modem) = text.parse::<Modem>() {
            prop_assert_eq!(modem.to_string().parse(), Ok(modem));
        }
    }
}
