//! Runs real ranks: this program starts copies of itself under `mpiexec`.

use std::path::Path;
use std::process::{Command, ExitCode, Output};
use std::sync::atomic::{AtomicU64, Ordering};

use tanner_core::{Decoded, Received};
use tanner_mpi::{Cluster, World};
use tanner_sim::{Code, CoreError, Decoder, Limits, Point, Simulation, read_failures, read_rows};

static DECODED: AtomicU64 = AtomicU64::new(0);

/// Takes hard decisions, slowly enough that every rank gets some.
#[derive(Clone)]
struct Hard {
    code: Code,
    broken: bool,
}

impl Decoder for Hard {
    fn decode(&mut self, received: &Received) -> Result<Decoded, CoreError> {
        assert!(!self.broken, "broken on purpose");
        if DECODED.fetch_add(1, Ordering::Relaxed).is_multiple_of(64) {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        let word = received.hard_decisions();
        let (is_codeword, weight) = (self.code.matrix().is_codeword(&word), word.weight() as u64);
        Ok(Decoded::new(word, is_codeword).with_counters([weight]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["weight"]
    }
}

fn simulation(folder: &Path, errors: u64, broken: bool) -> Simulation<'static> {
    let code = tanner_codes::construct::hamming(15).unwrap();
    Simulation::new("hamming", &code)
        .decoder("hard", Hard { code, broken })
        .points(Point::sweep("5,6", Point::ebn0).unwrap())
        .limits(Limits::default().min_errors(errors))
        .threads(2)
        .output(folder.join("rows.csv"))
        .save_failures(folder.join("failures.csv"), 1500)
}

fn be_a_rank(mut world: World) -> Result<(), Box<dyn std::error::Error>> {
    let [_, folder, errors, fault] = &std::env::args().collect::<Vec<_>>()[..] else {
        panic!("arguments")
    };
    let faulty = |kind: &str| fault == kind && world.rank() == 1;
    let simulation = simulation(Path::new(folder), errors.parse()?, faulty("panic"));
    let ready = if faulty("unready") { Err("no matrix here") } else { Ok(simulation) };
    world.agree(ready)?.run_on(&mut world, |_| {})?;
    println!("decoded {}", DECODED.load(Ordering::Relaxed));
    Ok(())
}

fn launch(ranks: usize, folder: &Path, errors: u64, fault: &str) -> Output {
    let mut command = Command::new("mpiexec");
    command.args(["-n", &ranks.to_string()]).arg(std::env::current_exe().unwrap());
    command.arg(folder).args([&errors.to_string(), fault]).output().expect("mpiexec is installed")
}

fn any_number_of_ranks_goes_on_to_the_counts_and_failures_of_one_process() {
    let (alone, together) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    simulation(alone.path(), 8000, false).run().unwrap();
    for (ranks, errors) in [(2, 1000), (3, 8000)] {
        let output = launch(ranks, together.path(), errors, "none");
        let text = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success(), "{output:?}");
        assert!(text.matches("decoded").count() == ranks && !text.contains("decoded 0"), "{text}");
    }
    let [alone, together] = [alone, together].map(|folder| {
        let rows = read_rows(folder.path().join("rows.csv")).unwrap();
        let counts: Vec<_> = rows.into_iter().map(|row| (row.counts, row.frame_ranges)).collect();
        (counts, read_failures(folder.path().join("failures.csv")).unwrap())
    });
    assert_eq!((alone.0[1].0.frame_errors, alone.1.len()), (8000, 3000));
    assert!(alone == together);
}

fn a_fault_on_one_rank_ends_the_job_with_its_cause() {
    for (fault, cause) in
        [("unready", "rank 1: no matrix here"), ("panic", "rank 1: hard at Eb/N0 = 5 dB")]
    {
        let output = launch(3, tempfile::tempdir().unwrap().path(), u64::MAX, fault);
        assert!(
            !output.status.success() && String::from_utf8_lossy(&output.stderr).contains(cause),
            "{output:?}"
        );
    }
}

fn main() -> ExitCode {
    if let Some(world) = World::join().unwrap() {
        return be_a_rank(world)
            .inspect_err(|error| eprintln!("{error}"))
            .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS);
    }
    any_number_of_ranks_goes_on_to_the_counts_and_failures_of_one_process();
    a_fault_on_one_rank_ends_the_job_with_its_cause();
    println!("real ranks: ok");
    ExitCode::SUCCESS
}
