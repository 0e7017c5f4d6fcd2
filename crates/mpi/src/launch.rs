//! Tells from the environment whether a launcher started this process as an MPI rank.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) rank: usize,
    pub(crate) ranks: usize,
}

/// The variables for a rank's number and for the number of ranks. Slurm's own `SLURM_PROCID` is not
/// here: every batch script has it, and `srun` sets it for plain copies of a program too.
const LAUNCHERS: [(&str, &str); 4] = [
    ("PMI_RANK", "PMI_SIZE"),
    ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
    ("MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"),
    ("PMIX_RANK", "SLURM_STEP_NUM_TASKS"),
];

/// This process's place, if it is one of several ranks.
pub(crate) fn detect(variable: impl Fn(&str) -> Option<String>) -> Option<Place> {
    let number = |name| variable(name)?.parse().ok();
    let place = |&(rank, ranks)| Some(Place { rank: number(rank)?, ranks: number(ranks)? });
    LAUNCHERS.iter().find_map(place).filter(|place| place.ranks > 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn under(variables: &[(&str, &str)]) -> Option<Place> {
        detect(|name| variables.iter().find(|set| set.0 == name).map(|set| set.1.into()))
    }

    #[test]
    fn a_rank_is_known_by_its_launchers_variables() {
        let place = Some(Place { rank: 2, ranks: 4 });
        assert_eq!(under(&[("PMI_RANK", "2"), ("PMI_SIZE", "4")]), place);
        assert_eq!(under(&[("OMPI_COMM_WORLD_RANK", "2"), ("OMPI_COMM_WORLD_SIZE", "4")]), place);
        assert_eq!(under(&[("PMIX_RANK", "2"), ("SLURM_STEP_NUM_TASKS", "4")]), place);
    }

    #[test]
    fn a_task_of_an_array_and_a_lone_rank_run_by_themselves() {
        let array = [("SLURM_ARRAY_TASK_ID", "3"), ("SLURM_PROCID", "0"), ("SLURM_NTASKS", "8")];
        assert_eq!(under(&array), None);
        assert_eq!(under(&[("PMI_RANK", "0"), ("PMI_SIZE", "1")]), None);
    }
}
