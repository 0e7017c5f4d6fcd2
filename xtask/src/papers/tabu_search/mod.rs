use crate::figures::{Paper, Report};

pub(super) const PAPER: Paper = Paper {
    name: "tabu-search",
    title: "tabu-search",
    citation: "",
    codes: &[],
    cost: 1.0,
    reproduce: |_| Ok(Report::default()),
};
