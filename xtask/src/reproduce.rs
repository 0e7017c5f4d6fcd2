//! `cargo xtask reproduce-figures`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;
use tanner::codes::files::{ReadOptions, read};

use crate::figures::{Effort, Lab, Paper, Readme};
use crate::output::Files;
use crate::papers::PAPERS;
use crate::workspace::root;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The papers to reproduce [default: all]
    #[arg(value_name = "PAPER", value_parser = PossibleValuesParser::new(PAPERS.map(|paper| paper.name)))]
    papers: Vec<String>,
    /// Use few frames, for a first look
    #[arg(long, conflicts_with = "full")]
    quick: bool,
    /// Use the paper's own frame count, or else 1,000 frame errors or 1e8 frames. It takes hours
    #[arg(long)]
    full: bool,
    /// Where to write [default: results, or a folder under target/ for any other kind of run]
    #[arg(long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Write nothing, and fail if the files there differ from this run's
    #[arg(long)]
    check: bool,
    /// The seed of the noise; the codes stay the same [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The number of threads, which changes no result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
    /// Run tabu-search on your copy of the paper's own matrix, MacKay's PEGReg504x1008
    #[arg(long, value_name = "FILE")]
    tabu_matrix: Option<PathBuf>,
}

impl Arguments {
    fn effort(&self) -> Effort {
        match (self.quick, self.full) {
            (true, _) => Effort::Quick,
            (_, true) => Effort::Full,
            _ => Effort::Default,
        }
    }

    /// Only the default run goes to `results` unasked, since that folder is committed.
    fn folder(&self) -> PathBuf {
        let kinds = [
            self.quick.then(|| "-quick".into()),
            self.full.then(|| "-full".into()),
            self.seed.map(|seed| format!("-seed-{seed}")),
            self.tabu_matrix.as_ref().map(|_| "-own-matrix".into()),
        ];
        let kind: String = kinds.into_iter().flatten().collect();
        let usual =
            if kind.is_empty() { "results".into() } else { format!("target/results{kind}") };
        self.output.clone().unwrap_or_else(|| root().join(usual))
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let folder = arguments.folder();
    let wanted = |paper: &&Paper| {
        arguments.papers.is_empty() || arguments.papers.iter().any(|name| name == paper.name)
    };
    let papers: Vec<_> = PAPERS.iter().filter(wanted).collect();
    let (threads, cost) =
        (arguments.threads.map_or(0, usize::from), papers.iter().map(|it| it.cost));
    let mut lab = Lab::new(arguments.effort(), arguments.seed.unwrap_or(1), threads, cost.sum());
    if let Some(path) = &arguments.tabu_matrix {
        lab.tabu_matrix = Some(read(path, &ReadOptions::default())?.code);
    }
    let mut readme = Readme::open(&folder, &PAPERS)?;
    if arguments.check {
        ensure!(folder.is_dir(), "there is no {} to check", folder.display());
    } else {
        let writable =
            std::fs::create_dir_all(&folder).and_then(|()| tempfile::tempfile_in(&folder));
        writable.with_context(|| format!("cannot write to {}", folder.display()))?;
    }

    let mut stale = Vec::new();
    for paper in papers {
        lab.progress.begin_paper(paper.name, paper.cost);
        let report = (paper.reproduce)(&mut lab).with_context(|| paper.name)?;
        let mut files = Files::default();
        for figure in &report.figures {
            figure.add_files(paper.name, &mut files)?;
        }
        readme.set_section(paper, &report, &lab.description());
        files.add("README.md", readme.text());
        if arguments.check {
            stale.extend(files.stale(&folder));
        } else {
            files.write(&folder)?;
        }
    }
    lab.progress.finish();
    stale.sort();
    stale.dedup();
    ensure!(stale.is_empty(), "this run differs from {} in {}", folder.display(), stale.join(", "));
    eprintln!("{} {}", if arguments.check { "This run equals" } else { "Wrote" }, folder.display());
    Ok(())
}
