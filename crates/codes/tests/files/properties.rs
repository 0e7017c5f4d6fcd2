use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use tanner_codes::files::{self, Format, Note, ReadOptions};
use tanner_codes::{Code, Matrix, Puncturing, QuasiCyclic};

use crate::writing::written;
use crate::{dialects, pchk, samples};

/// Wide, square or tall, with no rows or empty rows and columns.
fn matrices() -> impl Strategy<Value = Code> {
    (0..7_usize, 1..7_usize, 0.0..1.0).prop_flat_map(|(m, n, density)| {
        prop::collection::vec(prop::bool::weighted(density), m * n).prop_map(move |bits| {
            let rows = bits.chunks(n).map(|row| (0..n).filter(move |&j| row[j]));
            Code::new(Matrix::from_rows(n, rows).unwrap())
        })
    })
}

fn tables() -> impl Strategy<Value = Code> {
    (1..5_usize, 1..6_usize, 1..6_usize).prop_flat_map(|(m, n, z)| {
        prop::collection::vec(prop::option::weighted(0.8, 0..z), m * n).prop_map(move |shifts| {
            let entries = (0..m * n).filter_map(|at| Some((at / n, at % n, shifts[at]?)));
            Code::from(QuasiCyclic::new(z, m, n, entries).unwrap())
        })
    })
}

fn codes() -> impl Strategy<Value = Code> {
    (prop_oneof![matrices(), tables()], 0..4_usize, 0..2_usize).prop_map(
        |(code, punctured, shortened)| {
            let positions: Vec<_> = (0..punctured + shortened).collect();
            let puncturing =
                Puncturing::new(code.n(), &positions[..punctured], &positions[punctured..]);
            puncturing
                .ok()
                .and_then(|puncturing| code.with_puncturing(puncturing).ok())
                .unwrap_or(code)
        },
    )
}

fn files_of_every_kind() -> Vec<Vec<u8>> {
    let paths = samples("saved").into_iter().chain(samples("release-0.1"));
    let typed = dialects::CLEAN.map(|(_, text)| text.into());
    let saved = paths.map(|path| std::fs::read(path).unwrap());
    let scripts = [
        "#define N 3\nint a[2][N] = {{1, 0, 1}, /* é */ {0, 1, 1}}, b[2 * N] = {1, 1, 0, 0, 1, 1};",
        "H(1,:) = [1 0 ...\n 1]; x = 'é'\nH(2,:) = [0 1 1]';",
        "4\n2\n3\n1 2 3\n3 4 0",
    ];
    saved
        .chain(typed)
        .chain(scripts.map(Vec::from))
        .chain([pchk(&[2, 3, -1, 1, 3, -2, 2, 0])])
        .collect()
}

const SLIPS: &[&str] = &[
    "",
    "0",
    "1",
    "2",
    "9",
    "-",
    " ",
    "\n",
    ",",
    ";",
    "[",
    "]",
    "{",
    ")",
    "=",
    ":",
    "\"",
    "é",
    "2147483647",
    "-2147483648",
];

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn what_is_written_reads_back(code in codes()) {
        for format in [Format::Alist, Format::MatrixMarket, Format::Dense, Format::Csv, Format::Qc, Format::EdgeList, Format::Graphviz] {
            let Ok((bytes, notes)) = written(&code, format) else {
                let is_dense = matches!(format, Format::Dense | Format::Csv);
                prop_assert!((format == Format::Qc && code.quasi_cyclic().is_none()) || (is_dense && code.matrix().m() == 0));
                continue;
            };
            let text = String::from_utf8_lossy(&bytes);
            let reading = files::parse(&bytes, &ReadOptions::default());
            let reading = reading.map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
            prop_assert_eq!(reading.code.matrix(), code.matrix(), "{}", text);
            prop_assert_eq!(reading.notes, []);
            let is_lost = matches!(notes[..], [Note::PuncturingLost { .. }]);
            prop_assert_eq!(reading.code.puncturing() != code.puncturing(), is_lost, "{}", text);
        }
    }

    #[test]
    fn a_damaged_file_never_panics(
        mut bytes in select(files_of_every_kind()),
        slips in prop::collection::vec((any::<Index>(), 0..4_usize, select(SLIPS)), 1..4),
        format in prop::option::weighted(0.2, select(Format::ALL)),
        lifting in prop::option::weighted(0.2, select(&[0, 1, 7, usize::MAX][..])),
    ) {
        for (at, cut, slip) in slips {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + cut), slip.bytes());
        }
        if let Ok(reading) = files::parse(&bytes, &ReadOptions::default().format(format).lifting(lifting)) {
            prop_assert!(reading.code.n() > 0);
        }
    }
}
