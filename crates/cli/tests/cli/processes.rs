//! Signals, shared files and MPI ranks.

use std::process::Child;
use std::time::Duration;

use crate::harness::*;

fn point() -> String {
    format!("--code {PEG} --decoder sum-product --ebn0 2 --threads 1")
}

/// A run that would never end, and that does not outlive a test that fails.
struct Endless(Child);

impl Endless {
    /// Starts it, and waits until it has saved more frames.
    fn start(folder: &Folder, program: &str, launch: &str) -> Self {
        let run = format!("{launch} simulate {} {} -o run.csv", point(), exactly(10u64.pow(15)));
        let before = saved_frames(folder);
        let mut endless = Self(folder.program(program, &run).spawn().unwrap());
        while saved_frames(folder) == before {
            assert_eq!(endless.0.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(20));
        }
        endless
    }

    fn signal(&self, folder: &Folder, signal: &str) {
        let kill = format!("kill -s {signal} {}", self.0.id());
        succeed(folder.program("sh", "-c").arg(kill), b"");
    }
}

impl Drop for Endless {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

fn saved_frames(folder: &Folder) -> u64 {
    let rows = rows(&std::fs::read_to_string(folder.path("run.csv")).unwrap_or_default());
    rows.first().map_or(0, |row| row["frames"].parse().unwrap())
}

/// The same command, with a limit just past what was saved, must end with the counts of one run.
fn assert_resumes(folder: &Folder) {
    let run = format!("{} {}", point(), exactly(saved_frames(folder) + 500));
    folder.run(&format!("simulate {run} -o run.csv"));
    assert_eq!(counts(rows(&folder.read("run.csv"))), counts(folder.simulate(&run)));
}

#[test]
fn a_run_goes_on_after_ctrl_c_sigterm_and_a_kill() {
    let folder = Folder::new();
    for (signal, status) in [("KILL", None), ("INT", Some(130)), ("TERM", Some(143))] {
        let mut run = Endless::start(&folder, TANNER, "");
        run.signal(&folder, signal);
        assert_eq!(run.0.wait().unwrap().code(), status);
    }
    assert_resumes(&folder);
}

#[test]
fn a_result_file_that_cannot_grow_stays_as_it_was() {
    let folder = Folder::new();
    folder.run(&format!("simulate {} -o run.csv", point()));
    let before = folder.read("run.csv");
    let script = "trap '' XFSZ; ulimit -f 2
        tanner simulate --code hamming:n=7 --decoder none --p 0.01:0.01:0.5 -o run.csv";
    assert!(refuse(folder.program("sh", "-c").arg(script), b"").contains("run.csv"));
    assert_eq!(rows(&folder.read("run.csv"))[0], rows(&before)[0]);
}

#[test]
fn two_runs_on_one_file_keep_each_other_s_rows() {
    let folder = Folder::new();
    let start = |seed| {
        let run = format!(
            "simulate --code {PEG} --decoder none --p 0.1:0.1:0.5 --seed {seed} -o run.csv"
        );
        folder.command(&run).spawn().unwrap()
    };
    for mut child in [1, 2, 3, 4].map(start) {
        assert!(child.wait().unwrap().success());
    }
    assert_eq!(rows(&folder.read("run.csv")).len(), 20);
}

#[cfg(not(feature = "mpi"))]
#[test]
fn without_the_feature_a_rank_refuses_to_repeat_the_others_work() {
    let folder = Folder::new();
    let rank = |rest: &str| {
        let mut command = folder.command(&format!("simulate {} {rest}", point()));
        command.env("PMI_SIZE", "4").env("PMI_RANK", "0");
        command
    };
    assert!(refuse(&mut rank(""), b"").contains("--features mpi"));
    succeed(&mut rank("--no-mpi"), b"");
}

#[cfg(feature = "mpi")]
mod mpi {
    use super::*;

    #[test]
    fn ranks_give_the_counts_of_one_process_and_only_the_first_speaks() {
        let folder = Folder::new();
        folder.write("h.txt", "1 0\n1 1\n0 1\n");
        let (link, two) = (
            "5g-tb:a=96:rate=0.8:g=132:qm=2:rv=0+2:harq=stop",
            "golay:n=24 --code hamming:n=7 --histograms",
        );
        for code in [PEG, "h.txt", link, two] {
            let run = format!(
                "--code {code} --decoder sum-product --ebn0 1,3 --min-errors 400 --max-frames 1e5"
            );
            let mut job = folder.program("mpiexec", &format!("-n 3 tanner simulate {run} -o -"));
            let (out, notes) = succeed(&mut job, b"");
            assert_eq!(counts(rows(&out)), counts(folder.simulate(&run)));
            assert_eq!(notes.matches("transpos").count(), usize::from(code == "h.txt"), "{notes}");
        }
    }

    #[test]
    fn a_mistake_ends_every_rank_with_one_message() {
        let folder = Folder::new();
        for (rest, cause) in
            [("--decoder sum-prodcut", "did you mean"), ("-o absent/run.csv", "absent")]
        {
            let job = format!("-n 3 tanner simulate {} {rest}", point());
            let message = refuse(&mut folder.program("mpiexec", &job), b"");
            assert_eq!(message.matches(cause).count(), 1, "{message}");
        }
    }

    #[test]
    fn a_rank_that_hangs_is_named_and_the_job_ends_with_its_results() {
        let folder = Folder::new();
        // The second rank stops itself once the first has created the result file.
        let hang = "(until [ -s run.csv ]; do sleep 0.05; done; kill -s STOP $$) &";
        let run =
            format!("exec tanner simulate {} --min-errors 0 --max-seconds 2 -o run.csv", point());
        folder.write("rank.sh", format!("if [ $PMI_RANK = 1 ]; then {hang} fi\n{run}"));
        let (_, notes) = succeed(&mut folder.program("mpiexec", "-n 3 sh rank.sh"), b"");
        assert!(
            notes.contains("rank 1 has stopped answering") && !notes.contains("rank 2"),
            "{notes}"
        );
        assert_resumes(&folder);
    }

    #[test]
    fn a_job_that_is_ended_goes_on_with_another_number_of_ranks() {
        let folder = Folder::new();
        let mut job = Endless::start(&folder, "mpiexec", "-n 2 tanner");
        job.signal(&folder, "TERM");
        job.0.wait().unwrap();
        let more = exactly(saved_frames(&folder) + 500);
        let again = format!("-n 3 tanner simulate {} {more} -o run.csv", point());
        succeed(&mut folder.program("mpiexec", &again), b"");
        assert_resumes(&folder);
    }
}
