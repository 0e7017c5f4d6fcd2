//! Decoding syndromes, beside the Python package `ldpc`. Both get the same ones, already in memory.

use std::fs::File;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use cpu_time::ThreadTime;
use tanner::{Code, DecoderName, Key, Logicals, Matrix, Priors, Word};
use tempfile::TempDir;

use super::race::{Contender, Turn, race};
use super::table::{Bench, heading, row};

const P: f64 = 0.04;
const SCALE: f64 = 0.625;
const ITERATIONS: u32 = 50;
/// `ldpc` takes about a second for this many.
const FRAMES_A_SECOND: u32 = 20_000;

/// A row's name, what follows min-sum in ours, and the OSD's method and order in `ldpc`.
const DECODERS: [(&str, &str, &[&str]); 3] = [
    ("BP", "", &[]),
    ("BP+OSD-0", "+osd:order=0", &["osd_0", "0"]),
    ("BP+OSD-CS", "+osd:sweep=7", &["osd_cs", "7"]),
];

pub(super) fn measure(bench: &Bench) -> Result<()> {
    heading(
        &format!("Syndromes of the [[144,12,12]] code at p = {P}, in CPU time"),
        &["Decoder", "Syndromes/s", "Our errors", "ldpc's syndromes/s", "Its errors", "Times ldpc"],
    );
    let trial = &Trial::new((FRAMES_A_SECOND * bench.arguments.seconds) as usize)?;
    for (name, osd, their_osd) in DECODERS.into_iter().filter(|(name, ..)| bench.wants(name)) {
        let ours = format!("min-sum:schedule=flooding:scale={SCALE}:iterations={ITERATIONS}{osd}");
        let ours: DecoderName = ours.parse()?;
        let mut contenders: Vec<Contender<'_>> =
            vec![Box::new(|seed| trial.ours(bench, &ours, seed))];
        if let Some(python) = &bench.arguments.ldpc_python {
            contenders.push(Box::new(move |seed| trial.theirs(python, their_osd, seed)));
        }
        let records = race(bench.arguments.rounds, &contenders)?;
        let mut cells = vec![name.to_owned()];
        for record in &records {
            cells.extend([record.rate().to_string(), record.error_rate()]);
        }
        cells.extend(records.get(1).map(|theirs| records[0].over(theirs).to_string()));
        cells.resize(6, String::new());
        row(&cells);
    }
    Ok(())
}

struct Trial {
    code: Code,
    logicals: Logicals,
    frames: usize,
}

impl Trial {
    /// The code is that of Bravyi et al., "High-threshold and low-overhead fault-tolerant quantum
    /// memory": H_X = [A B] and H_Z = [Bᵀ Aᵀ], with A = x³ + y + y², B = y³ + x + x² and x¹² = y⁶ = 1.
    fn new(frames: usize) -> Result<Self> {
        let (a, b) = ([(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]);
        let transposed = |terms: [(usize, usize); 3]| terms.map(|(x, y)| (12 - x, 6 - y));
        let checks = |left: [(usize, usize); 3], right: [(usize, usize); 3]| {
            let rows = (0..72).map(|i| {
                let column = |(x, y): (usize, usize)| (i / 6 + x) % 12 * 6 + (i % 6 + y) % 6;
                left.map(column).into_iter().chain(right.map(|term| 72 + column(term)))
            });
            Matrix::from_rows(144, rows).map(Code::new)
        };
        let code = checks(transposed(b), transposed(a))?;
        // The Z operators that commute with H_X: the logical ones, and sums of Z checks.
        let logicals = Logicals::new(&code, checks(a, b)?.generator()?)?;
        Ok(Self { code, logicals, frames })
    }

    /// The errors of a round, and their syndromes.
    fn draw(&self, seed: u32) -> Result<(Vec<Word>, Vec<Word>)> {
        let mut stream = Key::new(seed.into()).stream();
        let error = |_| (0..self.code.n()).map(|_| stream.uniform() < P).collect();
        let errors: Vec<Word> = (0..self.frames).map(error).collect();
        let syndromes = errors.iter().map(|error| self.code.matrix().syndrome(error));
        let syndromes = syndromes.collect::<Result<_, _>>()?;
        Ok((errors, syndromes))
    }

    /// Decodes the syndromes again and again, until the turn is over.
    fn ours(&self, bench: &Bench, name: &DecoderName, seed: u32) -> Result<Turn> {
        let (errors, syndromes) = self.draw(seed)?;
        let decoder = name.build_for_syndromes(&self.code, &Priors::uniform(P)?)?;
        let mut decoder = decoder.with_simd(bench.arguments.simd);
        let start = ThreadTime::now();
        let (mut guesses, mut passes) = (decoder.decode_all(&syndromes)?, 1.0);
        while start.elapsed().as_secs() < bench.arguments.seconds.into() {
            (guesses, passes) = (decoder.decode_all(&syndromes)?, passes + 1.0);
        }
        let seconds = start.elapsed().as_secs_f64() / passes;
        self.judge(errors, guesses.iter().map(|guess| guess.word().clone()).collect(), seconds)
    }

    fn theirs(&self, python: &Path, osd: &[&str], seed: u32) -> Result<Turn> {
        let ((errors, syndromes), folder) = (self.draw(seed)?, TempDir::new()?);
        let write = |name: &str, words: &[Word]| {
            let path = folder.path().join(name);
            let lines: String = words.iter().map(|word| format!("{word}\n")).collect();
            std::fs::write(&path, lines).map(|()| path)
        };
        let dense = |row: &[u32]| (0..self.code.n() as u32).map(|j| row.contains(&j)).collect();
        let output = Command::new(python)
            .args(["-c", include_str!("ldpc_turn.py")])
            .arg(write("checks", &Vec::from_iter(self.code.matrix().rows().map(dense)))?)
            .args([P.to_string(), SCALE.to_string(), ITERATIONS.to_string()])
            .args(osd)
            .stdin(File::open(write("syndromes", &syndromes)?)?)
            .output()
            .with_context(|| format!("cannot run {}", python.display()))?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "ldpc failed: {complaint}");
        let text = String::from_utf8(output.stdout)?;
        let (seconds, guesses) = text.split_once('\n').context("ldpc printed nothing")?;
        let guesses = guesses.lines().map(str::parse).collect::<Result<_, _>>()?;
        self.judge(errors, guesses, seconds.trim().parse()?)
    }

    /// Counts the logical errors.
    fn judge(&self, errors: Vec<Word>, guesses: Vec<Word>, seconds: f64) -> Result<Turn> {
        ensure!(guesses.len() == self.frames, "{} guesses of {}", guesses.len(), self.frames);
        let frames = self.frames as f64;
        let mut turn = Turn { frames, frames_per_second: frames / seconds, ..Turn::default() };
        for (mut residue, guess) in errors.into_iter().zip(&guesses) {
            residue ^= guess;
            turn.errors += f64::from(self.logicals.is_error(&residue)?);
        }
        Ok(turn)
    }
}
