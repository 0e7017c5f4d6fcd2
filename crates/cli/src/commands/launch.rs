//! What the commands that run on many threads and ranks have in common.

use std::path::Path;
use std::process::ExitCode;

use clap::Args;
use tanner::SimdLevel;
use tanner::mpi::{Cluster, World};

use super::signals::Signals;
use crate::error::Result;
use crate::{progress, streams};

#[derive(Args)]
#[command(next_help_heading = "Machines")]
pub(super) struct Machine {
    /// The number of threads; 0 is one for each core
    #[arg(long, value_name = "N", default_value = "0")]
    pub(super) threads: usize,

    /// The vector instructions to use: auto, scalar, baseline, avx2 or avx512
    #[arg(long, value_name = "LEVEL", default_value = "auto")]
    pub(super) simd: SimdLevel,

    /// Runs on its own even under mpiexec or srun, as when each rank is given its own shard
    #[arg(long)]
    no_mpi: bool,
}

impl Machine {
    /// Joins the MPI job if there is one, and calls `run` on every rank.
    pub(super) fn launch(
        &self,
        quiet: bool,
        run: impl FnOnce(Option<&mut World>) -> Result<ExitCode>,
    ) -> Result<ExitCode> {
        let mut world = if self.no_mpi { None } else { World::join()? };
        let leads = world.as_ref().is_none_or(|world| world.rank() == 0);
        if quiet || !leads {
            progress::hide();
        }
        if leads {
            let outcome = run(world.as_mut());
            if let Some(world) = world.filter(World::is_hung) {
                let outcome =
                    outcome.inspect_err(|error| streams::say(format_args!("error: {error}")));
                world.abort(u8::from(!outcome.is_ok_and(|status| status == ExitCode::SUCCESS)));
            }
            return outcome;
        }
        // Rank 0 reports for all. Were another rank to fail, the launcher might end the job first.
        streams::fall_silent();
        let _ = run(world.as_mut());
        Ok(ExitCode::SUCCESS)
    }
}

/// The status to exit with. If a signal came, it also tells the user how to go on.
pub(super) fn interrupted(signals: &Signals, output: Option<&Path>) -> ExitCode {
    let Some(status) = signals.exit_status() else { return ExitCode::SUCCESS };
    streams::note(match output {
        Some(path) => format!("interrupted; the same command goes on from {}", path.display()),
        None => "interrupted; with --output FILE a run can go on later".into(),
    });
    status
}

pub(super) fn check_failures_file(path: &Path, output: Option<&Path>) -> Result {
    if streams::is_standard(path) {
        return Err("--save-failures needs a file, not standard output".into());
    }
    streams::check_distinct(output.into_iter().chain([path]))
}
