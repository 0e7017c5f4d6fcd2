//! The codes, the grid and the decoders that the tables share.

use crate::figures::{Lab, NamedCode};

pub(super) const BCH_31: NamedCode = NamedCode { file: "bch-31-21", name: "bch:n=31:k=21" };
pub(super) const BCH_63: NamedCode = NamedCode { file: "bch-63-45", name: "bch:n=63:k=45" };
pub(super) const RS_7: NamedCode =
    NamedCode { file: "reed-solomon-7-5", name: "reed-solomon:n=7:k=5" };
pub(super) const RS_15: NamedCode =
    NamedCode { file: "reed-solomon-15-11", name: "reed-solomon:n=15:k=11" };

pub(super) const GRID: [f64; 6] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
/// The paper's frames at each point.
pub(super) const PAPERS_FRAMES: u64 = 1_000_000;
/// The windows in a frame of the paper's code.
pub(super) const WINDOWS: u64 = 32;

/// A decoder of the tables.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Contender {
    pub series: &'static str,
    pub label: &'static str,
    pub decoder: &'static str,
}

pub(super) const fn contender(
    series: &'static str,
    label: &'static str,
    decoder: &'static str,
) -> Contender {
    Contender { series, label, decoder }
}

pub(super) const TRELLIS: Contender = contender("ml", "ML", "ml");
pub(super) const WHOLE: Contender = contender("phi-n", "Φ(N)", "pattern-list");
pub(super) const FIXED: Contender = contender("phi-m", "Φ(M)", "sort-and-match");
pub(super) const EXACT: Contender = contender("psi", "Ψ", "sort-and-match-exact:start=fixed");
pub(super) const ADAPTIVE: [Contender; 3] = [
    contender("upsilon-v1", "Υ(V), v = 1", "sort-and-match-adaptive:factor=1"),
    contender("upsilon-v10", "Υ(V), v = 10", "sort-and-match-adaptive:factor=10"),
    contender("upsilon-v100", "Υ(V), v = 100", "sort-and-match-adaptive:factor=100"),
];
pub(super) const SKIPPING: Contender =
    contender("upsilon-v1-skip", "Υ(V), v = 1, skip", "sort-and-match-adaptive:factor=1:skip=true");
pub(super) const CONTENDERS: [Contender; 8] =
    [TRELLIS, WHOLE, FIXED, EXACT, ADAPTIVE[0], ADAPTIVE[1], ADAPTIVE[2], SKIPPING];

impl Contender {
    /// The same words in less time. A list of whole patterns always ends at its first codeword.
    pub(super) fn with_early_exit(&self) -> String {
        format!("{}{}", self.decoder, if *self == WHOLE { "" } else { ":early-exit=true" })
    }
}

/// The frames at a point for this effort, given those of a default and of a full run.
pub(super) fn frames(lab: &Lab, default: u64, full: u64) -> u64 {
    lab.pick(default / 20, default, full)
}
