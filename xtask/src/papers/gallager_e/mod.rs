use crate::figures::{Paper, Report};

pub(super) const PAPER: Paper = Paper {
    name: "gallager-e",
    title: "gallager-e",
    citation: "",
    codes: &[],
    cost: 1.0,
    reproduce: |_| Ok(Report::default()),
};
