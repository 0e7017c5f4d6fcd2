//! Runs the binary in a folder of its own.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub(crate) const TANNER: &str = env!("CARGO_BIN_EXE_tanner");
pub(crate) const PEG: &str = "peg:n=96:m=48:dv=3";

/// A result row, by column name.
pub(crate) type Row = HashMap<String, String>;

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) struct Folder(tempfile::TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// A program to run here, with piped streams and with `tanner` on its path.
    pub(crate) fn program(&self, program: &str, arguments: &str) -> Command {
        let others = std::env::var_os("PATH").unwrap_or_default();
        let ours = Path::new(TANNER).parent().unwrap().to_owned();
        let path = std::env::join_paths([ours].into_iter().chain(std::env::split_paths(&others)));
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env("PATH", path.unwrap());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn command(&self, arguments: &str) -> Command {
        self.program(TANNER, arguments)
    }

    /// The standard output and error of a command that must succeed on this input.
    pub(crate) fn feed(&self, arguments: &str, input: impl AsRef<[u8]>) -> (String, String) {
        succeed(&mut self.command(arguments), input.as_ref())
    }

    pub(crate) fn run(&self, arguments: &str) -> String {
        self.feed(arguments, "").0
    }

    /// The message of a command that must be refused.
    pub(crate) fn refused(&self, arguments: &str) -> String {
        refuse(&mut self.command(arguments), b"")
    }

    pub(crate) fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.run(&format!("{arguments} --json"))).unwrap()
    }

    pub(crate) fn simulate(&self, arguments: &str) -> Vec<Row> {
        rows(&self.run(&format!("simulate {arguments} --output -")))
    }
}

fn finish(command: &mut Command, input: &[u8]) -> (Option<i32>, String, String) {
    let mut child = command.spawn().unwrap();
    let stdin = child.stdin.take();
    let Output { status, stdout, stderr } = std::thread::scope(|scope| {
        // A command that is refused may never read its input.
        scope.spawn(move || stdin.map(|mut stdin| stdin.write_all(input)));
        child.wait_with_output().unwrap()
    });
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

pub(crate) fn succeed(command: &mut Command, input: &[u8]) -> (String, String) {
    let (status, out, errors) = finish(command, input);
    assert_eq!(status, Some(0), "{command:?}: {errors}");
    (out, errors)
}

pub(crate) fn refuse(command: &mut Command, input: &[u8]) -> String {
    let (status, _, errors) = finish(command, input);
    assert!(matches!(status, Some(1 | 2)), "{command:?} ended with {status:?}: {errors}");
    assert!(!errors.contains("panicked"), "{command:?}: {errors}");
    errors
}

pub(crate) fn rows(csv: &str) -> Vec<Row> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let header = reader.headers().unwrap().clone();
    let row = |record: csv::StringRecord| {
        header.iter().map(String::from).zip(record.iter().map(String::from)).collect()
    };
    reader.records().map(|record| row(record.unwrap())).collect()
}

pub(crate) fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

/// The rows without their times, which is all that may differ between runs.
pub(crate) fn counts(mut rows: Vec<Row>) -> Vec<Row> {
    assert!(!rows.is_empty());
    rows.iter_mut().for_each(|row| drop(row.remove("seconds")));
    rows
}

/// Holds a count of independent events to four standard deviations from its mean.
#[track_caller]
pub(crate) fn assert_rate(events: f64, trials: f64, rate: f64) {
    let spread = (trials * rate * (1.0 - rate)).sqrt();
    assert!((events - trials * rate).abs() <= 4.0 * spread, "{events} of {trials}, at {rate}");
}

pub(crate) fn exactly(frames: u64) -> String {
    format!("--min-errors 0 --max-frames {frames}")
}
