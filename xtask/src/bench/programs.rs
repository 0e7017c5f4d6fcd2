//! Runs Tanner and its peers, and reads what they print.
//!
//! Two things can make AFF3CT look slower than it is. It has its inter-frame decoders only if it was
//! compiled with aligned `new`. And for some processors GCC 12 copies its vectors in halves, which
//! stalls the loads that follow and slows its min-sum two- to fourfold, unless `-mmove-max` and
//! `-mstore-max` are the vector's width.

use std::collections::HashMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tanner::codes::files::{Format, write_to};
use tanner::{Code, CodeName, Matrix};
use tempfile::TempDir;

use super::arguments::Arguments;
use super::race::{Contender, Turn};

/// A simulation, in Tanner's words.
#[derive(Clone, Copy)]
pub(super) struct Job {
    pub code: &'static str,
    pub decoder: &'static str,
    /// The flags that give the channel point.
    pub point: &'static str,
}

/// A code as the peers take it.
pub(super) struct CodeFile {
    path: PathBuf,
    k: f64,
}

pub(super) struct Programs {
    tanner: PathBuf,
    older: Option<PathBuf>,
    aff3ct: Option<PathBuf>,
    ldpc_toolbox: Option<PathBuf>,
    seconds: u32,
    simd: String,
    folder: TempDir,
}

impl Programs {
    /// Builds the `tanner` binary as a user would, so that it is never stale.
    pub(super) fn find(arguments: &Arguments) -> Result<Self> {
        let mut build = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        build.current_dir(crate::workspace::root()).args([
            "build",
            "--release",
            "--package",
            "tanner-cli",
        ]);
        ensure!(build.status()?.success(), "the tanner binary did not build");
        Ok(Self {
            tanner: std::env::current_exe()?.with_file_name("tanner"),
            older: arguments.older.clone(),
            aff3ct: arguments.aff3ct.clone(),
            ldpc_toolbox: arguments.ldpc_toolbox.clone(),
            seconds: arguments.seconds,
            simd: arguments.simd.to_string(),
            folder: TempDir::new()?,
        })
    }

    pub(super) fn versions(&self) -> Result<Vec<String>> {
        let programs = [
            Some(&self.tanner),
            self.older.as_ref(),
            self.aff3ct.as_ref(),
            self.ldpc_toolbox.as_ref(),
        ];
        let version =
            |path: &PathBuf| Ok(output(path, &["--version"], "")?.lines().take(1).collect());
        programs.into_iter().flatten().map(version).collect()
    }

    /// A number from `tanner info`.
    pub(super) fn info(&self, code: &str, key: &str) -> Result<usize> {
        let info: serde_json::Value =
            output(&self.tanner, &["info", code, "--json"], "")?.parse()?;
        Ok(info[key].as_u64().with_context(|| format!("tanner info gave no {key}"))? as usize)
    }

    /// Puts the message's columns first, as ldpc-toolbox needs the last ones to be independent.
    pub(super) fn code_file(&self, name: &str) -> Result<CodeFile> {
        let code = name.parse::<CodeName>()?.build()?;
        let message = code.try_encoder()?.message_positions();
        let mut order: Vec<_> = (0..code.n()).collect();
        order.sort_by_key(|j| message.binary_search(j).is_err());
        let columns = order.iter().map(|&j| code.matrix().column(j).iter().map(|&i| i as usize));
        let reordered = Code::new(Matrix::from_columns(code.matrix().m(), columns)?);
        let path = self.folder.path().join("code.alist");
        write_to(&mut File::create(&path)?, &reordered, Format::Alist)?;
        Ok(CodeFile { path, k: code.k() as f64 })
    }

    /// Runs on one thread with the zero word, unless the job or `flags` says otherwise.
    pub(super) fn tanner_turn(&self, job: Job, flags: &str, seed: u32) -> Result<Turn> {
        self.turn_of(&self.tanner, job, flags, seed)
    }

    fn turn_of(&self, tanner: &Path, job: Job, flags: &str, seed: u32) -> Result<Turn> {
        let Job { code, decoder, point } = job;
        let mut line = format!(
            "simulate --code {code} --decoder {decoder} {point} --min-errors 0 --max-frames 1e15 \
             --max-seconds {} --seed {seed} --output - {flags}",
            self.seconds
        );
        for (flag, usual) in [("--threads", "1"), ("--source", "zero"), ("--simd", &self.simd)] {
            if !line.contains(flag) {
                line += &format!(" {flag} {usual}");
            }
        }
        let text = output(tanner, &[], &line)?;
        let row = csv::Reader::from_reader(text.as_bytes()).deserialize().next();
        let row = Cells(row.context("tanner printed no row")??);
        Ok(Turn {
            frames: row.get("frames")?,
            errors: row.get("info_frame_errors")?,
            frames_per_second: row.get("frames")? / row.get("seconds")?,
            mean_iterations: row.get("mean_iterations")?,
        })
    }

    pub(super) fn tanner(&self, job: Job, flags: &'static str) -> Contender<'_> {
        Box::new(move |seed| self.tanner_turn(job, flags, seed))
    }

    pub(super) fn older(&self, job: Job) -> Option<Contender<'_>> {
        let program = self.older.as_ref()?;
        Some(Box::new(move |seed| self.turn_of(program, job, "", seed)))
    }

    pub(super) fn aff3ct<'a>(
        &'a self,
        code: &'a CodeFile,
        flags: &'a str,
    ) -> Option<Contender<'a>> {
        let program = self.aff3ct.as_ref()?;
        Some(Box::new(move |seed| {
            let line = format!(
                "-C LDPC --src-type AZCW --chn-implem FAST -t 1 -e 1000000000 --ter-freq 0 --no-colors \
                 --sim-stop-time {} --sim-seed {seed} {flags}",
                self.seconds
            );
            let text = output(program, &["--dec-h-path", &code.path.to_string_lossy()], &line)?;
            last_row(&text, ["FRA", "FE", "SIM_THR"], code.k)
        }))
    }

    pub(super) fn ldpc_toolbox<'a>(
        &'a self,
        code: &'a CodeFile,
        flags: &'a str,
    ) -> Option<Contender<'a>> {
        let program = self.ldpc_toolbox.as_ref()?;
        Some(Box::new(move |_| {
            let line = format!(
                "--step-ebn0 1 --frame-errors 1000000000 --num-threads 1 --max-time {}s {flags}",
                self.seconds
            );
            let text = output(program, &["ber", &code.path.to_string_lossy()], &line)?;
            last_row(&text, ["Frames", "Frame er", "Throughp"], code.k)
        }))
    }
}

/// What a program prints when given `arguments` and then the words of `line`.
fn output(program: &Path, arguments: &[&str], line: &str) -> Result<String> {
    let output = Command::new(program).args(arguments).args(line.split_whitespace()).output();
    let output = output.with_context(|| format!("cannot run {}", program.display()))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{} {line} failed: {complaint}", program.display());
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

struct Cells(HashMap<String, String>);

impl Cells {
    fn get(&self, column: &str) -> Result<f64> {
        let number = self.0.get(column).and_then(|cell| cell.parse().ok());
        number.with_context(|| format!("no number under {column} in {:?}", self.0))
    }
}

/// Reads a peer's table, given its columns for frames, frame errors and megabits of message a second.
fn last_row(text: &str, [frames, errors, megabits]: [&str; 3], k: f64) -> Result<Turn> {
    let rows: Vec<Vec<_>> =
        text.lines().map(|line| line.split('|').map(str::trim).collect()).collect();
    let found = rows.iter().find(|cells| cells.contains(&frames)).and_then(|head| {
        let last = rows.iter().rfind(|cells| cells.len() == head.len())?;
        Some(Cells(
            head.iter().zip(last).map(|(&name, &cell)| (name.into(), cell.into())).collect(),
        ))
    });
    let row = found.with_context(|| format!("no table of results in:\n{text}"))?;
    let frames_per_second = row.get(megabits)? * 1e6 / k;
    Ok(Turn {
        frames: row.get(frames)?,
        errors: row.get(errors)?,
        frames_per_second,
        mean_iterations: 0.0,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_peers_rate_comes_from_the_last_row_of_its_table() {
        let text = "# EP || FRA | FE || SIM_THR\n# || | || (Mb/s)\n0.02 || 10 | 0 || 1\n0.02 || 8829 | 3 || 4.5\n# End";
        let turn = last_row(text, ["FRA", "FE", "SIM_THR"], 500.0).unwrap();
        assert_eq!((turn.frames, turn.errors, turn.frames_per_second), (8829.0, 3.0, 9000.0));
        assert!(last_row("bad flag", ["FRA", "FE", "SIM_THR"], 500.0).is_err());
    }
}
