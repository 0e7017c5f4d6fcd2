//! The matrices that the figures use, and the folder `codes/` that holds a copy of each.

use anyhow::Result;
use tanner::codes::files::{Format, write_to};

use crate::markdown::table;
use crate::output::Files;
use crate::papers::PAPERS;

const INTRODUCTION: &str = "\
# Codes

These are the matrices that the figures use. Each is made by one of our own constructions, which gives
the same matrix for a seed in every release. `tanner convert NAME FILE` makes one again, and
`cargo xtask codes` writes this whole folder.

";

pub(crate) fn files() -> Result<Files> {
    let (mut files, mut rows) = (Files::default(), Vec::new());
    for paper in &PAPERS {
        for named in paper.codes {
            let (code, file, mut alist) =
                (named.build()?, format!("{}.alist", named.file), Vec::new());
            write_to(&mut alist, &code, Format::Alist)?;
            let [n, k] = [code.n(), code.k()].map(|size| size.to_string());
            rows.push(vec![
                format!("[{file}]({file})"),
                format!("`{}`", named.name),
                n,
                k,
                paper.name.into(),
            ]);
            files.add(file, alist);
        }
    }
    files.add(
        "README.md",
        INTRODUCTION.to_owned() + &table(&["File", "Name", "n", "k", "Paper"], rows),
    );
    Ok(files)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_stored_matrices_are_those_that_the_figures_use() {
        let stale = super::files().unwrap().stale(&crate::workspace::root().join("codes"));
        assert!(stale.is_empty(), "run `cargo xtask codes` to renew {stale:?}");
    }
}
