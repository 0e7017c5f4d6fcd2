//! The files that outlast a command: the estimates, and the saved failures.

use tanner_sim::{ChosenNoise, Error, Failure, Setup, add_chosen_failures, update_estimates};

use crate::method::{Finding, SAVED};
use crate::{Floor, Row, merge};

/// The rows that the output holds. It also shows that both files can be written.
pub(super) fn open(floor: &Floor<'_>) -> Result<Vec<Row>, Error> {
    let mut rows = Vec::new();
    if let Some(path) = &floor.output {
        update_estimates(path, |stored| {
            for estimate in merge(stored, &floor.normalise)? {
                rows.extend(Row::from_estimate(&estimate)?);
            }
            Ok(None)
        })?;
    }
    floor
        .failures
        .iter()
        .try_for_each(|(path, cap)| add_chosen_failures(path, Vec::new(), *cap))?;
    Ok(rows)
}

/// Saves a row, and the failures of the runs that have just been added to it.
pub(super) fn save(floor: &Floor<'_>, row: &Row, added: Vec<Finding>) -> Result<(), Error> {
    if let Some((path, cap)) = &floor.failures {
        let failures = added
            .into_iter()
            .flat_map(|finding| failures_of(finding, &row.setup, &floor.code_origin));
        add_chosen_failures(path, failures.collect(), *cap)?;
    }
    let Some(path) = &floor.output else { return Ok(()) };
    update_estimates(path, |stored| {
        // This row's time includes that of a stored row with no runs, which must not be added again.
        let is_superseded = |estimate: &tanner_sim::Estimate| {
            estimate.setup.matches(&row.setup) && estimate.fer.is_none()
        };
        let others = stored.into_iter().filter(|estimate| !is_superseded(estimate));
        merge(others.chain([row.estimate()]), &floor.normalise).map(Some)
    })
}

fn failures_of(
    finding: Finding,
    setup: &Setup,
    code_origin: &str,
) -> impl Iterator<Item = Failure> {
    finding.failures.into_iter().zip(finding.run * SAVED as u64..).map(|(example, frame)| {
        let noise = ChosenNoise { values: example.values, key: example.key };
        Failure::chosen(setup, code_origin, frame, example.is_codeword, example.positions, noise)
    })
}
