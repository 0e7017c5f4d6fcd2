//! Matrix files: what is read, what is refused, and that what is written reads back.

#[cfg(feature = "mat-npz")]
mod archives;
mod dialects;
mod lists;
mod properties;
mod refusals;
mod scripts;
mod writing;

use std::path::PathBuf;

use tanner_codes::Matrix;
use tanner_codes::files::{self, Error, ReadOptions, Reading};

fn hamming() -> Matrix {
    Matrix::from_rows(7, [[0, 1, 3, 4], [0, 2, 3, 5], [1, 2, 3, 6]]).unwrap()
}

const ALIST: &str = "7 3\n3 4\n2 2 2 3 1 1 1\n4 4 4\n\
                     1 2 0\n1 3 0\n2 3 0\n1 2 3\n1 0 0\n2 0 0\n3 0 0\n1 2 4 5\n1 3 4 6\n2 3 4 7\n";

fn parse(text: &str) -> Result<Reading, Error> {
    files::parse(text.as_bytes(), &ReadOptions::default())
}

fn pchk(words: &[i32]) -> Vec<u8> {
    [0x5080].iter().chain(words).flat_map(|word| word.to_le_bytes()).collect()
}

/// The files in a folder of `data`, without the script that made them.
fn samples(folder: &str) -> Vec<PathBuf> {
    let folder = format!("{}/tests/files/data/{folder}", env!("CARGO_MANIFEST_DIR"));
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|path| !path.ends_with("make.py")).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}
