//! The failures of one decoder at one point, as a table or as JSON.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::json;
use tanner::codes::TrappingSet;
use tanner::facts::{columns, few};
use tanner::sim::{FailedRun, Frame, Setup};
use tanner::{Conditions, Decoded, Decoder, DecoderName, Link, Logicals, Word};

use crate::error::Result;
use crate::streams;

pub(super) struct Run<'a> {
    number: usize,
    saved: &'a FailedRun,
    pub(super) setup: &'a Setup,
    pub(super) link: Link,
    /// The file or name that the code was run from.
    pub(super) source: &'a Path,
    /// The failed frames, in order.
    failures: Vec<Failed<'a>>,
    /// The places in that list of each kind of set.
    kinds: Vec<Vec<usize>>,
}

/// A failed frame, with what the listing needs of its trapping set. A whole set takes many times the
/// memory of its line in the file, so only one is held at a time.
struct Failed<'a> {
    frame: u64,
    bits: &'a [u32],
    set_bits: usize,
    unsatisfied_checks: usize,
    is_absorbing: bool,
}

/// The CODE that was run. Its label is that, and then the flags that went with it.
pub(super) fn source_of(saved: &FailedRun) -> &Path {
    let label = &saved.setup().code;
    Path::new(label.strip_suffix(saved.code_origin()).unwrap_or(label).trim_end())
}

/// The set in the first code block that has a wrong bit.
fn trapping_set(link: &Link, bits: &[u32]) -> TrappingSet {
    let (code, n) = (link.code(), link.code().n());
    let first = bits.chunk_by(|&a, &b| a as usize / n == b as usize / n).next().unwrap_or_default();
    let bits: Vec<_> = first.iter().map(|&j| j as usize % n).collect();
    TrappingSet::new(code.matrix(), &bits).expect("a run's positions lie within its code")
}

fn wrong_bits<'a>(decoded: &'a Decoded, sent: &'a Word) -> impl Iterator<Item = u32> + 'a {
    let is_wrong = |&j: &usize| decoded.word().get(j) != sent.get(j) || decoded.undecided().get(j);
    (0..sent.len()).filter(is_wrong).map(|j| j as u32)
}

impl<'a> Run<'a> {
    /// `frames` are those of `saved` that are to be listed. There is one at least.
    pub(super) fn new(
        number: usize,
        link: Link,
        saved: &'a FailedRun,
        frames: Vec<(u64, &'a [u32])>,
    ) -> Result<Self> {
        let setup = saved.setup();
        if let Some(j) = frames.iter().flat_map(|frame| frame.1).find(|&&j| j as usize >= link.n())
        {
            return Err(
                format!("{setup}: position {j} is past the code's {} bits", link.n()).into()
            );
        }
        let mut failures = Vec::with_capacity(frames.len());
        let kinds = TrappingSet::census(frames.into_iter().map(|(frame, bits)| {
            let set = trapping_set(&link, bits);
            failures.push(Failed {
                frame,
                bits,
                set_bits: set.a(),
                unsatisfied_checks: set.b(),
                is_absorbing: set.is_absorbing(),
            });
            set
        }));
        Ok(Self { number, saved, setup, link, source: source_of(saved), failures, kinds })
    }

    /// The first set of the first kind listed.
    pub(super) fn commonest(&self) -> TrappingSet {
        trapping_set(&self.link, self.failures[self.kinds[0][0]].bits)
    }

    /// The kinds that are wrong codewords, or those that are not.
    fn kinds(&self, codewords: bool) -> impl Iterator<Item = &Vec<usize>> + Clone {
        let is_codeword = |kind: &[usize]| self.failures[kind[0]].unsatisfied_checks == 0;
        self.kinds.iter().filter(move |kind| is_codeword(kind) == codewords)
    }

    pub(super) fn remade(&self) -> impl Iterator<Item = Result<Frame>> {
        self.failures.iter().map(|failed| Ok(self.saved.link_frame(&self.link, failed.frame)?))
    }

    pub(super) fn conditions(&self) -> Result<Conditions> {
        Ok(*self.saved.link_frame(&self.link, self.failures[0].frame)?.received.conditions())
    }

    /// Whether the first frame, made again, fails in the bits that were saved. That is not known
    /// unless the catalogue has the very decoder that was run, and every transmission was sent.
    pub(super) fn fails_alike(&self) -> Option<bool> {
        let mut decoder =
            self.setup.decoder.parse::<DecoderName>().ok()?.build(self.link.code()).ok()?;
        let Frame { sent, received, .. } = self.remade().next()?.ok()?;
        let delivered = self.link.decode(&mut decoder, &received).ok()?;
        let revision = decoder.revision(&self.link.conditions(*received.conditions()));
        (revision == self.setup.decoder_revision() && !self.link.stops_early())
            .then(|| wrong_bits(delivered.frame(), &sent).eq(self.failures[0].bits.iter().copied()))
    }

    /// How many of the frames another decoder gets right.
    pub(super) fn replay(&self, name: &DecoderName, logicals: Option<&Logicals>) -> Result<usize> {
        if self.setup.logicals_id().is_some_and(|id| logicals.map(Logicals::id) != Some(id)) {
            let why = "counted logical errors; give the same operators with --logicals";
            return Err(format!("run {} {why}", self.number).into());
        }
        let (mut decoder, mut right) = (name.build(self.link.code())?, 0);
        for frame in self.remade() {
            let Frame { sent, received, .. } = frame?;
            let decoded = self.link.decode(&mut decoder, &received);
            let decoded = decoded.map_err(|error| format!("{}: {error}", name.entry().name()))?;
            let mut residue = sent;
            residue ^= decoded.frame().word();
            let is_error = logicals.map_or(Ok(!residue.is_zero()), |all| all.is_error(&residue))?;
            right += usize::from(!is_error && decoded.frame().undecided().is_zero());
        }
        let (conditions, label) = (self.link.conditions(self.conditions()?), name.label(&[]));
        for warning in decoder.warnings(&conditions) {
            streams::say(format_args!("warning: {label}: {warning}"));
        }
        let (then, now) = (self.setup.decoder_revision(), decoder.revision(&conditions));
        if then != now && DecoderName::normalise(&self.setup.decoder) == name.to_string() {
            streams::note(format_args!(
                "run {} failed in revision {then} of {label}; this is revision {now}, which gives \
                 other results on the same frames",
                self.number
            ));
        }
        Ok(right)
    }

    /// How many different sets of bits there are of a kind, and how many of its frames absorb.
    fn variety(&self, kind: &[usize]) -> (usize, usize) {
        let failures = || kind.iter().map(|&index| &self.failures[index]);
        let distinct: BTreeSet<_> = failures().map(|failed| failed.bits).collect();
        (distinct.len(), failures().filter(|failed| failed.is_absorbing).count())
    }

    pub(super) fn text(&self, top: usize, replays: &[(String, usize)]) -> String {
        let total = self.failures.len();
        let revision = match self.setup.revision {
            1 => String::new(),
            revision => format!(", revision {revision}"),
        };
        let mut text =
            format!("run {}: {}{revision}\nsaved failures: {total}\n", self.number, self.setup);
        for (heading, codewords) in [("trapping set", false), ("wrong codeword", true)] {
            let kinds = self.kinds(codewords);
            let (listed, rest) = (kinds.clone().take(top), kinds.skip(top));
            let headings = [heading, "frames", "share", "distinct", "absorbing", "first frame"];
            let mut lines = vec![headings.map(String::from).to_vec()];
            let share = |count: usize| format!("{:.1}%", 100.0 * count as f64 / total as f64);
            lines.extend(listed.map(|kind| {
                let (first, (distinct, absorbing)) = (&self.failures[kind[0]], self.variety(kind));
                let name = format!("({}, {})", first.set_bits, first.unsatisfied_checks);
                let counts = [distinct as u64, absorbing as u64, first.frame];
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
        if let [only] = &self.failures[..] {
            text += &format!("\nwrong bits: {}\n", few(only.bits, 100));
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
                let (first, (distinct, absorbing)) = (&self.failures[kind[0]], self.variety(kind));
                let frames: Vec<_> = kind.iter().map(|&index| self.failures[index].frame).collect();
                json!({
                    "a": first.set_bits, "b": first.unsatisfied_checks, "count": kind.len(),
                    "distinct": distinct, "absorbing": absorbing, "frames": frames,
                })
            };
            kinds.map(describe).collect::<Vec<_>>()
        };
        let replays = replays.iter().map(|(name, right)| json!({"decoder": name, "right": right}));
        json!({
            "run": self.number, "code": self.setup.code, "decoder": self.setup.decoder,
            "point": self.setup.point.to_string(), "revision": self.setup.revision,
            "failures": self.failures.len(),
            "trapping_sets": kinds(false), "wrong_codewords": kinds(true),
            "replays": replays.collect::<Vec<_>>(),
        })
    }
}
