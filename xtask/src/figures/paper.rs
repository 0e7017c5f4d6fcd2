//! What a paper's module gives.

use anyhow::Result;
use tanner::{Code, CodeName};

use super::figure::Figure;
use super::lab::Lab;
use super::verdict::Claim;

/// A paper, and how to reproduce it.
pub(crate) struct Paper {
    /// Its name on the command line, and its folder.
    pub name: &'static str,
    pub title: &'static str,
    pub citation: &'static str,
    pub codes: &'static [NamedCode],
    /// Roughly the seconds that a default run takes on one core. It only paces the progress bar.
    pub cost: f64,
    pub reproduce: fn(&mut Lab) -> Result<Report>,
}

/// All that one run found out about a paper.
#[derive(Default)]
pub(crate) struct Report {
    pub figures: Vec<Figure>,
    /// What the paper says, its printed numbers included.
    pub claims: Vec<Claim>,
    /// What it leaves open.
    pub questions: Vec<Claim>,
}

/// A code of the catalogue that a figure uses.
pub(crate) struct NamedCode {
    /// Its file under `codes/`, without `.alist`.
    pub file: &'static str,
    pub name: &'static str,
}

impl NamedCode {
    pub(crate) fn build(&self) -> Result<Code> {
        Ok(self.name.parse::<CodeName>()?.build()?)
    }
}
