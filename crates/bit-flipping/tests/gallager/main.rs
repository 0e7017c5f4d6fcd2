//! The Gallager decoders and their density evolution.

mod golden;
mod refusals;
mod rules;
mod thresholds;
mod twins;

use std::path::PathBuf;

use tanner_bit_flipping::{Gallager, GallagerOptions, GallagerRule};
use tanner_channels::Bsec;
use tanner_codes::files::{self, ReadOptions};
use tanner_codes::{Code, Matrix};
use tanner_core::{Channel, Key, Probability, Received, Word};

const RULES: [GallagerRule; 6] = [
    GallagerRule::A,
    GallagerRule::B,
    GallagerRule::E,
    GallagerRule::StableBits,
    GallagerRule::StableChecks,
    GallagerRule::AlgorithmE,
];

fn data(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/data/gallager", name].iter().collect()
}

/// A (4, 8) code of 128 bits.
fn small_code() -> Code {
    files::read(data("code-128.alist"), &ReadOptions::default()).unwrap().code
}

/// A code whose columns have these weights, and whose `m` rows have nearly equal weights.
fn random_code(m: usize, weights: impl IntoIterator<Item = usize>) -> Code {
    let (mut stream, mut deck) = (Key::new(7).stream(), Vec::new());
    let columns = weights.into_iter().map(|weight| {
        let mut column = Vec::new();
        while column.len() < weight {
            if deck.is_empty() {
                deck.extend(0..m);
                stream.shuffle(&mut deck);
            }
            column.extend(deck.pop().filter(|row| !column.contains(row)));
        }
        column
    });
    Code::new(Matrix::from_columns(m, columns).unwrap())
}

fn chance(value: f64) -> Probability {
    Probability::new(value).unwrap()
}

fn bsec(flip: f64, erasure: f64) -> Bsec {
    Bsec::new(chance(flip), chance(erasure)).unwrap()
}

fn decoder(code: &Code, rule: GallagerRule) -> Gallager {
    Gallager::new(code, GallagerOptions::default().rule(rule)).unwrap()
}

/// What arrives of the zero word.
fn frames(code: &Code, channel: &dyn Channel, count: usize) -> Vec<Received> {
    let (puncturing, mut noise) = (code.puncturing(), Key::new(1).stream());
    let sent = Word::zeros(puncturing.sent_len());
    let frame = |_| channel.transmit(&sent, &mut noise).unwrap().depuncture(puncturing).unwrap();
    (0..count).map(frame).collect()
}
