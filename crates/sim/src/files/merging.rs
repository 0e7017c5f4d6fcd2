//! Merging result files.

use std::collections::HashMap;
use std::path::Path;

use super::results::{self, read_rows, write_rows};
use super::shared::SharedFile;
use crate::sum::Part;
use crate::{Error, Merged, Merger};

/// [Merges](crate::merge) result files into `output`, whose own rows take part if it exists.
/// It is replaced atomically, and left alone if anything is refused.
pub fn merge_files(
    inputs: &[impl AsRef<Path>],
    output: impl AsRef<Path>,
    normalise: impl Fn(&str) -> String,
) -> Result<Merged, Error> {
    Merger::default().normalise_names(normalise).merge_into(inputs, output)
}

impl Merger<'_> {
    /// Reads result files and adds up their rows. A refusal names the files at fault.
    pub fn read(&self, inputs: &[impl AsRef<Path>]) -> Result<Merged, Error> {
        self.merge_parts(read_parts(inputs)?)
    }

    /// Merges result files into `output`, as [`merge_files`] does.
    pub fn merge_into(
        &self,
        inputs: &[impl AsRef<Path>],
        output: impl AsRef<Path>,
    ) -> Result<Merged, Error> {
        let (parts, output) = (read_parts(inputs)?, output.as_ref());
        // A refusal must come before the output is created.
        let sums = self.merge_parts(parts.iter().cloned())?.rows;
        let mut sums: HashMap<_, _> =
            sums.into_iter().map(|sum| (sum.setup.identity(), sum)).collect();
        SharedFile::new(output, results::KIND)?.update(|table, out| {
            let (mut stored, mut covering) = (Vec::new(), Vec::new());
            for mut row in results::parse(table)? {
                row.setup.decoder = (self.normalise)(&row.setup.decoder);
                // An earlier merge of unfinished shards lies within their sum, though within none
                // of them, so the sum must take part too.
                let identity = row.setup.identity();
                if sums
                    .get(&identity)
                    .is_some_and(|sum| sum.frame_ranges.contains(&row.frame_ranges))
                {
                    let file = Some(Path::new("the inputs together"));
                    covering.extend(sums.remove(&identity).map(|row| Part { row, file }));
                }
                stored.push(Part { row, file: Some(output) });
            }
            let merged = self.merge_parts(stored.into_iter().chain(covering).chain(parts))?;
            write_rows(out, &merged.rows).map_err(|cause| Error::io(output, cause))?;
            Ok(merged)
        })
    }
}

fn read_parts(inputs: &[impl AsRef<Path>]) -> Result<Vec<Part<'_>>, Error> {
    let mut parts = Vec::new();
    for input in inputs {
        let file = Some(input.as_ref());
        parts.extend(read_rows(input)?.into_iter().map(|row| Part { row, file }));
    }
    Ok(parts)
}
