//! The README of a results folder. A run renews the sections of its papers, and keeps the others.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, ensure};

use super::paper::{Paper, Report};
use super::verdict::Claim;
use crate::markdown::table;

const GENERATED: &str = "<!-- Written by `cargo xtask reproduce-figures`. -->\n";
const SECTION: &str = "\n<!-- paper: ";
const INTRODUCTION: &str = "\
# Results

Every number and verdict on this page is computed from the run that wrote it. Each figure's numbers are
in the CSV file of its name. Error bars and the columns `_low` and `_high` are 95% intervals. Where no
event was seen, the rate's column holds 0, `_high` is the upper bound, and a plot has an arrow or a
footnote. A row without `frames` is exact, unless it names the `method` that estimated it. One rate counts
as below another only if their intervals do not overlap. A bit error rate that rests on a few failed frames
has a wide interval, so even a large ratio may be too close to call.

";

pub(crate) struct Readme {
    papers: &'static [Paper],
    sections: HashMap<String, String>,
}

impl Readme {
    /// Refuses a folder whose README is someone else's.
    pub(crate) fn open(folder: &Path, papers: &'static [Paper]) -> Result<Self> {
        let path = folder.join("README.md");
        let bytes = std::fs::read(&path).unwrap_or_else(|_| GENERATED.into());
        let text = String::from_utf8_lossy(&bytes);
        let ours = text.starts_with(GENERATED.trim_end());
        ensure!(
            ours,
            "{} was not written by this command: choose another --output",
            path.display()
        );
        let sections =
            text.split(SECTION).skip(1).filter_map(|section| section.split_once(" -->\n"));
        Ok(Self {
            papers,
            sections: sections.map(|(name, body)| (name.into(), body.into())).collect(),
        })
    }

    pub(crate) fn set_section(&mut self, paper: &Paper, report: &Report, run: &str) {
        let mut parts = vec![format!("## {}", paper.title), format!("{} {run}", paper.citation)];
        parts.extend(claims("The paper's claims", "Claim", &report.claims));
        parts.extend(claims("What it leaves open", "Hypothesis", &report.questions));
        for figure in &report.figures {
            let stem = format!("{}/{}", paper.name, figure.name);
            parts.push(format!("### {}", figure.title));
            parts.extend(
                figure
                    .plots
                    .iter()
                    .map(|(suffix, _)| format!("![{}]({stem}{suffix}.svg)", figure.title)),
            );
            parts.push(format!("{}\n\nData: [{stem}.csv]({stem}.csv)", figure.text.trim_end()));
        }
        self.sections.insert(paper.name.into(), parts.join("\n\n") + "\n");
    }

    pub(crate) fn text(&self) -> String {
        let (mut contents, mut sections) = (String::new(), String::new());
        for (paper, body) in
            self.papers.iter().filter_map(|paper| Some((paper, self.sections.get(paper.name)?)))
        {
            contents += &format!(
                "- [{}](#{})\n",
                paper.title,
                paper.title.to_lowercase().replace(' ', "-")
            );
            sections += &format!("{SECTION}{} -->\n{body}", paper.name);
        }
        format!("{GENERATED}{INTRODUCTION}{contents}{sections}")
    }
}

fn claims(title: &str, kind: &str, claims: &[Claim]) -> Option<String> {
    let row = |claim: &Claim| {
        vec![claim.statement.clone(), format!("**{}**", claim.verdict), claim.evidence.clone()]
    };
    let table = table(&[kind, "Verdict", "In this run"], claims.iter().map(row));
    (!claims.is_empty()).then(|| format!("### {title}\n\n{}", table.trim_end()))
}
