//! The manual's script for job arrays, with the variables that Slurm would give it.

use std::process::Command;

use crate::harness::*;

const RUN: &str = "--code hamming:n=7 --decoder none --ebn0 2,3 --max-frames 1001";

/// The command of each task of an array.
fn tasks(folder: &Folder, array: &[u32], run: &str) -> Vec<Command> {
    let task = |id: &u32| {
        let mut script = folder.program("bash", "");
        script.arg(repository().join("docs/slurm-array.sh")).args(run.split(' '));
        let (min, max) = (array.iter().min().unwrap(), array.iter().max().unwrap());
        for (name, value) in
            [("ID", *id), ("COUNT", array.len() as u32), ("MIN", *min), ("MAX", *max)]
        {
            script.env(format!("SLURM_ARRAY_TASK_{name}"), value.to_string());
        }
        script.env_remove("TANNER");
        script
    };
    array.iter().map(task).collect()
}

fn submit(folder: &Folder, array: &[u32], run: &str) {
    tasks(folder, array, run).iter_mut().for_each(|task| drop(succeed(task, b"")));
}

fn files(folder: &Folder) -> usize {
    std::fs::read_dir(folder.path("shards")).unwrap().count()
}

fn assert_whole(folder: &Folder) {
    succeed(folder.program("sh", "-c").arg("tanner merge shards/*.csv --output all.csv"), b"");
    let whole = folder.simulate(&format!("{RUN} --min-errors 0"));
    assert_eq!(counts(rows(&folder.read("all.csv"))), counts(whole));
}

#[test]
fn an_array_from_0_or_from_1_merges_into_one_run() {
    for array in [[3, 1, 2], [2, 0, 1]] {
        let folder = Folder::new();
        submit(&folder, &array, RUN);
        assert_whole(&folder);
    }
}

#[test]
fn tasks_that_are_run_again_take_their_own_shards() {
    let folder = Folder::new();
    tasks(&folder, &[1, 2, 3, 4], RUN)[2..].iter_mut().for_each(|task| drop(succeed(task, b"")));
    submit(&folder, &[1, 2], RUN);
    submit(&folder, &[4], RUN);
    assert_eq!(files(&folder), 4);
    assert_whole(&folder);
}

#[test]
fn a_part_of_an_unknown_job_is_refused_until_the_shards_are_stated() {
    let folder = Folder::new();
    for array in [&[1, 3][..], &[2, 3]] {
        assert!(refuse(&mut tasks(&folder, array, RUN)[0], b"").contains("SHARDS="));
    }
    submit(&folder, &[1, 2, 3], RUN);
    let mut respelt = tasks(&folder, &[1, 2], &format!("{RUN} --seed 1")).remove(0);
    assert!(refuse(&mut respelt, b"").contains("SHARDS="));
    succeed(respelt.env("SHARDS", "3"), b"");
    assert_whole(&folder);
}

#[test]
fn two_arrays_have_files_of_their_own() {
    let folder = Folder::new();
    submit(&folder, &[1, 2], RUN);
    submit(&folder, &[1, 2], &format!("{RUN} --seed 2"));
    assert_eq!(files(&folder), 4);
}
