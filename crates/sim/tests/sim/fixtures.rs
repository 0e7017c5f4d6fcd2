//! Codes and decoders whose error rates are known exactly.

use std::path::PathBuf;

use tanner_codes::Matrix;
use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Decoded, Received};
use tanner_sim::{Code, CoreError, Decoder, Error, Limits, Point, Row, Simulation, write_rows};

/// The single-parity-check code of length n.
pub(crate) fn parity(n: usize) -> Code {
    Code::new(Matrix::from_rows(n, std::iter::once(0..n)).unwrap())
}

/// The hard decision, a tile at a time.
#[derive(Clone)]
pub(crate) struct Hard;

impl Decoder for Hard {
    fn decode(&mut self, received: &Received) -> Result<Decoded, CoreError> {
        Ok(Decoded::new(received.hard_decisions(), false).with_undecided(&received.erasures()))
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), CoreError> {
        for index in 0..batch.tiles() {
            let (hard, outcome) = (batch.tile(index)?.hard(), outcomes.tile_mut(index));
            outcome.ones_mut().copy_from_slice(hard.ones);
            outcome.undecided_mut().copy_from_slice(hard.erased);
        }
        Ok(())
    }
}

/// The hard decision, a frame at a time, with iterations and counters drawn from the frame's key.
#[derive(Clone)]
pub(crate) struct Busy(pub(crate) Code);

impl Decoder for Busy {
    fn decode(&mut self, received: &Received) -> Result<Decoded, CoreError> {
        let (word, mut random) = (received.hard_decisions(), received.key().stream());
        let is_codeword = self.0.matrix().is_codeword(&word);
        Ok(Decoded::new(word, is_codeword)
            .with_undecided(&received.erasures())
            .with_iterations(random.bits() as u32)
            .with_counters([random.below(1000) as u64, u64::from(random.below(10) == 0)]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["patterns", "capped"]
    }
}

/// A decoder that is a closure.
#[derive(Clone)]
pub(crate) struct Rule<F>(pub(crate) F);

impl<F: FnMut(&Received) -> Result<Decoded, CoreError> + Send> Decoder for Rule<F> {
    fn decode(&mut self, received: &Received) -> Result<Decoded, CoreError> {
        self.0(received)
    }
}

/// `Busy` on 12 bits at p = 0.02.
pub(crate) fn busy<'a>(limits: Limits) -> Simulation<'a> {
    let code = parity(12);
    Simulation::new("parity", &code)
        .decoder("busy", Busy(code))
        .points(Point::bsc(0.02))
        .limits(limits)
        .threads(2)
}

/// `Hard` on 12 bits, with no points yet.
pub(crate) fn hard<'a>(limits: Limits) -> Simulation<'a> {
    Simulation::new("parity", &parity(12)).decoder("hard", Hard).limits(limits).threads(2)
}

pub(crate) fn only_row(simulation: Simulation<'_>) -> Row {
    let [row] = simulation.run().unwrap().try_into().unwrap();
    row
}

pub(crate) fn csv(rows: &[Row]) -> String {
    let mut text = Vec::new();
    write_rows(&mut text, rows).unwrap();
    String::from_utf8(text).unwrap()
}

/// All that a file says of these rows, but for the time.
pub(crate) fn timeless(rows: &[Row]) -> String {
    let mut rows = rows.to_vec();
    rows.iter_mut().for_each(|row| row.seconds = 0.0);
    csv(&rows)
}

/// `text` with another cell in the first row under `column`. No cell may be quoted.
pub(crate) fn with_cell(text: &str, column: &str, cell: &str) -> String {
    let mut lines: Vec<Vec<_>> = text.lines().map(|line| line.split(',').collect()).collect();
    let place = lines[0].iter().position(|name| *name == column).unwrap();
    lines[1][place] = cell;
    lines.iter().map(|line| line.join(",") + "\n").collect()
}

pub(crate) fn columns_reversed(text: &str) -> String {
    text.lines().map(|line| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n").collect()
}

/// A path in a new folder, which lasts as long as the first value does.
pub(crate) fn scratch() -> (tempfile::TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rows.csv");
    (folder, path)
}

#[track_caller]
pub(crate) fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message:?} does not say {cause:?}");
}
