//! The failures of one decoder at one point, as a table or as JSON.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::json;
use tanner::codes::TrappingSet;
use tanner::sim::{Failure, Frame, Setup};
use tanner::{Code, Decoder, DecoderName};

use crate::Result;
use crate::table::{columns, few};

pub(super) struct Run {
    number: usize,
    pub(super) setup: Setup,
    pub(super) code: Code,
    /// The file or name that the code was run from.
    pub(super) source: PathBuf,
    /// Each failed frame's number, in order.
    pub(super) frames: Vec<u64>,
    /// The wrong bits of each of those frames.
    sets: Vec<TrappingSet>,
    /// The places in those lists of each kind of set.
    kinds: Vec<Vec<usize>>,
}

/// The CODE that was run. Its label is that, and then the flags that went with it.
pub(super) fn source_of(failure: &Failure) -> &Path {
    let label = &failure.setup.code;
    Path::new(label.strip_suffix(&failure.code_origin).unwrap_or(label).trim_end())
}

impl Run {
    /// `failures` is not empty, and in the order of its frames.
    pub(super) fn new(number: usize, code: Code, failures: &[Failure]) -> Result<Self> {
        let set = |failure: &Failure| Ok(TrappingSet::new(code.matrix(), &failure.positions)?);
        let sets = failures.iter().map(set).collect::<Result<Vec<_>>>()?;
        let frames = failures.iter().map(|failure| failure.frame).collect();
        let kinds = TrappingSet::census(sets.iter().cloned());
        let (setup, source) = (failures[0].setup.clone(), source_of(&failures[0]).into());
        Ok(Self { number, setup, code, source, frames, sets, kinds })
    }

    /// The first set of the first kind listed.
    pub(super) fn commonest(&self) -> &TrappingSet {
        &self.sets[self.kinds[0][0]]
    }

    /// The kinds that are wrong codewords, or those that are not.
    fn kinds(&self, codewords: bool) -> impl Iterator<Item = &Vec<usize>> + Clone {
        self.kinds.iter().filter(move |kind| self.sets[kind[0]].is_codeword() == codewords)
    }

    pub(super) fn remade(&self) -> impl Iterator<Item = Result<Frame>> {
        self.frames.iter().map(|&number| Ok(self.setup.frame(&self.code, number)?))
    }

    /// How many of the frames another decoder gets right.
    pub(super) fn replay(&self, name: &DecoderName) -> Result<usize> {
        let (mut decoder, mut right) = (name.build(&self.code)?, 0);
        for frame in self.remade() {
            let Frame { sent, received, .. } = frame?;
            let decoded = decoder.decode(&received);
            let decoded = decoded.map_err(|error| format!("{}: {error}", name.entry().name()))?;
            right += usize::from(*decoded.word() == sent && decoded.undecided().is_zero());
        }
        Ok(right)
    }

    /// How many different sets of bits there are of a kind, and how many of its frames absorb.
    fn variety(&self, kind: &[usize]) -> (usize, usize) {
        let sets = || kind.iter().map(|&index| &self.sets[index]);
        let distinct: BTreeSet<_> = sets().map(TrappingSet::bits).collect();
        (distinct.len(), sets().filter(|set| set.is_absorbing()).count())
    }

    pub(super) fn text(&self, top: usize, replays: &[(String, usize)]) -> String {
        let total = self.frames.len();
        let mut text = format!("run {}: {}\nsaved failures: {total}\n", self.number, self.setup);
        for (heading, codewords) in [("trapping set", false), ("wrong codeword", true)] {
            let kinds = self.kinds(codewords);
            let (listed, rest) = (kinds.clone().take(top), kinds.skip(top));
            let headings = [heading, "frames", "share", "distinct", "absorbing", "first frame"];
            let mut lines = vec![headings.map(String::from).to_vec()];
            let share = |count: usize| format!("{:.1}%", 100.0 * count as f64 / total as f64);
            lines.extend(listed.map(|kind| {
                let (set, (distinct, absorbing)) = (&self.sets[kind[0]], self.variety(kind));
                let name = format!("({}, {})", set.a(), set.b());
                let counts = [distinct as u64, absorbing as u64, self.frames[kind[0]]];
                let start = [name, kind.len().to_string(), share(kind.len())];
                start.into_iter().chain(counts.map(|count| count.to_string())).collect()
            }));
            let others: usize = rest.map(Vec::len).sum();
            lines.extend(
                (others > 0).then(|| vec!["others".into(), others.to_string(), share(others)]),
            );
            if lines.len() > 1 {
                text += &format!("\n{}", columns(&lines, 1));
            }
        }
        if let [only] = &self.sets[..] {
            text += &format!("\nwrong bits: {}\n", few(only.bits(), 100));
        }
        for (name, right) in replays {
            text += &format!("\n{name} gets {right} of the {total} right");
        }
        text + if replays.is_empty() { "" } else { "\n" }
    }

    pub(super) fn json(&self, replays: &[(String, usize)]) -> serde_json::Value {
        let kinds = |codewords: bool| {
            let kinds = self.kinds(codewords);
            let describe = |kind: &Vec<usize>| {
                let (set, (distinct, absorbing)) = (&self.sets[kind[0]], self.variety(kind));
                let frames: Vec<_> = kind.iter().map(|&index| self.frames[index]).collect();
                json!({
                    "a": set.a(), "b": set.b(), "count": kind.len(),
                    "distinct": distinct, "absorbing": absorbing, "frames": frames,
                })
            };
            kinds.map(describe).collect::<Vec<_>>()
        };
        let replays = replays.iter().map(|(name, right)| json!({"decoder": name, "right": right}));
        json!({
            "run": self.number, "code": self.setup.code, "decoder": self.setup.decoder,
            "point": self.setup.point.to_string(), "failures": self.frames.len(),
            "trapping_sets": kinds(false), "wrong_codewords": kinds(true),
            "replays": replays.collect::<Vec<_>>(),
        })
    }
}
