//! The codes, the grid and the decoders that the figures share.

use anyhow::Result;
use tanner::bit_flipping::GallagerRule;

use crate::figures::{NamedCode, Verdict};
use crate::markdown::list;

pub(super) const REGULAR: NamedCode =
    NamedCode { file: "regular-1000-4-8", name: "regular:n=1000:dv=4:dc=8:girth=6:seed=1" };
/// Degrees that Luby, Mitzenmacher, Shokrollahi and Spielman designed for Gallager B at rate 1/2.
pub(super) const IRREGULAR: NamedCode = NamedCode {
    file: "irregular-1000",
    name: "peg:n=1000:m=500:lambda=0.123397x^2+0.555093x^3+0.32151x^15:seed=1",
};

pub(super) const ERASURE: f64 = 0.1;
pub(super) const GRID: [f64; 8] = [0.005, 0.01, 0.015, 0.02, 0.025, 0.03, 0.035, 0.04];
/// The point whose numbers are quoted.
pub(super) const QUOTED: f64 = 0.02;
pub(super) const P_AXIS: &str = "Flip probability p";

pub(super) struct Variant {
    pub series: &'static str,
    pub label: &'static str,
    pub decoder: &'static str,
    pub rule: GallagerRule,
}

pub(super) const VARIANTS: [Variant; 3] = [
    Variant {
        series: "gallager-e",
        label: "Gallager E",
        decoder: "gallager-e",
        rule: GallagerRule::E,
    },
    Variant {
        series: "proposal-1",
        label: "Proposal 1",
        decoder: "gallager-e:stable=bits",
        rule: GallagerRule::StableBits,
    },
    Variant {
        series: "proposal-2",
        label: "Proposal 2",
        decoder: "gallager-e:stable=checks",
        rule: GallagerRule::StableChecks,
    },
];
pub(super) const PLAIN: &Variant = &VARIANTS[0];
pub(super) const PROPOSALS: [&Variant; 2] = [&VARIANTS[1], &VARIANTS[2]];

/// Tests a statement at each p. Gives the verdict, and says where it is true and where false.
pub(super) fn at_each_p(
    grid: impl IntoIterator<Item = f64>,
    test: impl Fn(f64) -> Result<Option<bool>>,
) -> Result<(Verdict, String)> {
    let cases = grid.into_iter().map(|p| Ok((p, test(p)?))).collect::<Result<Vec<_>>>()?;
    let kinds = [(Some(true), "true"), (Some(false), "false"), (None, "too close to call")];
    let places = kinds.into_iter().filter_map(|(kind, word)| {
        let points: Vec<_> =
            cases.iter().filter(|case| case.1 == kind).map(|case| case.0).collect();
        (!points.is_empty()).then(|| format!("{word} at p = {}", list(points)))
    });
    Ok((Verdict::of(cases.iter().map(|case| case.1)), places.collect::<Vec<_>>().join("; ")))
}
