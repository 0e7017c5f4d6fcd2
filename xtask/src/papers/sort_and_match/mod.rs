use crate::figures::{Paper, Report};

pub(super) const PAPER: Paper = Paper {
    name: "sort-and-match",
    title: "sort-and-match",
    citation: "",
    codes: &[],
    cost: 1.0,
    reproduce: |_| Ok(Report::default()),
};
