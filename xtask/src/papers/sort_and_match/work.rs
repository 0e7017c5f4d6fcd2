//! Error rate against decoding work, for the paper's decoders and their rivals.

use anyhow::{Context, Result};
use tanner::sim::{Counts, Limits, Point, Rate};
use tanner_plot::{Axis, Plot, Series};

use super::setup::{BCH_31, BCH_63, frames};
use super::tables::mean;
use crate::figures::{Claim, Figure, Lab, NamedCode, Record, Verdict, is_below, shown};
use crate::markdown::{count, digits, table};

const EBN0: f64 = 3.0;
/// A decoder is near ML if it has at most this many times its errors on the same frames.
const NEAR: f64 = 1.05;

const TRELLIS: &str = "Trellis";
const FIXED: &str = "Φ(M)";
const ADAPTIVE: &str = "Υ(V)";
const EXACT: &str = "Ψ";
const EXACT_DECODER: &str = "sort-and-match-exact";
const EXACT_EARLY: &str = "Ψ, early exit";

struct Setup {
    figure: &'static str,
    title: &'static str,
    code: NamedCode,
    /// The values of M that are tried. The last is the paper's, and N is the square of each.
    sizes: [u32; 4],
    frames: u64,
    trellis_frames: u64,
    share: f64,
}

const SETUPS: [Setup; 2] = [
    Setup {
        figure: "work-31-21",
        title: "Error rate against work on BCH (31, 21)",
        code: BCH_31,
        sizes: [2, 4, 8, 32],
        frames: 40_000,
        trellis_frames: 40_000,
        share: 0.06,
    },
    Setup {
        figure: "work-63-45",
        title: "Error rate against work on BCH (63, 45)",
        code: BCH_63,
        sizes: [4, 16, 64, 512],
        frames: 8000,
        trellis_frames: 1280,
        share: 0.17,
    },
];

/// Each family of decoders, with its members in order of rising work.
fn families(sizes: [u32; 4]) -> [(&'static str, Vec<String>); 8] {
    let each =
        |start: &str, values: &[u32]| values.iter().map(|x| format!("{start}={x}")).collect();
    [
        ("Φ(N)", each("pattern-list:size", &sizes.map(|size| size * size))),
        (FIXED, each("sort-and-match:size", &sizes)),
        (ADAPTIVE, each("sort-and-match-adaptive:factor=1:size", &sizes)),
        (EXACT, vec![EXACT_DECODER.into()]),
        (EXACT_EARLY, vec!["sort-and-match-exact:early-exit=true".into()]),
        ("Chase", each("chase:bits", &[0, 2, 4, 6, 8])),
        ("Ordered statistics", each("osd:order", &[0, 1, 2, 3])),
        (TRELLIS, vec!["ml".into()]),
    ]
}

struct Entry {
    family: &'static str,
    decoder: String,
    fer: Rate,
    work: Rate,
    capped: u128,
}

/// All the decoders on one code.
pub(super) struct Contest {
    pub(super) figure: Figure,
    code: String,
    entries: Vec<Entry>,
    /// What the trellis and Ψ made of the trellis's frames.
    side_by_side: [Counts; 2],
}

pub(super) fn contests(lab: &mut Lab) -> Result<Vec<Contest>> {
    SETUPS.iter().map(|setup| Contest::run(lab, setup)).collect()
}

impl Contest {
    fn run(lab: &mut Lab, setup: &Setup) -> Result<Self> {
        let (code, families) = (setup.code.build()?, families(setup.sizes));
        let mut contest = Self {
            figure: Figure::new(setup.figure, setup.title, "ebn0_db"),
            code: format!("BCH ({}, {})", code.n(), code.k()),
            entries: Vec::new(),
            side_by_side: Default::default(),
        };
        lab.stage(
            setup.figure,
            setup.share,
            families.iter().map(|(_, members)| members.len()).sum::<usize>() + 1,
        );
        let [most, of_trellis] =
            [setup.frames, setup.trellis_frames].map(|x| frames(lab, x, 10 * x));
        for (family, members) in families {
            let (counter, frames) =
                if family == TRELLIS { ("branches", of_trellis) } else { ("patterns", most) };
            for decoder in members {
                let row =
                    lab.simulate(&code, &decoder, Point::ebn0(EBN0)?, Limits::exactly(frames))?;
                let work = mean(&row.counts, counter)?;
                let capped = row.counts.counter("capped").map_or(0, |counter| counter.sum);
                let record = Record::simulated(&decoder, EBN0, &row).with_rate("work", work);
                contest.figure.records.push(record);
                contest.entries.push(Entry { family, decoder, fer: row.fer(), work, capped });
                if family == TRELLIS {
                    let limits = Limits::exactly(frames);
                    let exact = lab.simulate(&code, EXACT_DECODER, Point::ebn0(EBN0)?, limits)?;
                    contest.side_by_side = [row.counts, exact.counts];
                }
            }
        }
        contest.figure.plots.push(("", contest.plot(setup.title)?));
        contest.figure.text = format!(
            "At {EBN0} dB, on the same {} frames{}. Work is the mean of the patterns listed or \
             scored, or the trellis's branches. These do not take equal times: a pattern of Chase's \
             is an algebraic decoding, and the elimination that starts Ψ and ordered statistics is \
             not counted. Ψ starts from the most reliable information set.\n\n{}",
            count(most),
            if of_trellis < most {
                format!(
                    ", of which the trellis runs only the first {}, so that its rate is rougher",
                    count(of_trellis)
                )
            } else {
                String::new()
            },
            table(
                &["Family", "Decoder", "Work", "Word error rate"],
                contest.entries.iter().map(Entry::cells)
            ),
        );
        Ok(contest)
    }

    fn plot(&self, title: &str) -> Result<Plot> {
        let axes =
            (Axis::log("Mean patterns or branches in a frame"), Axis::log("Word error rate"));
        let subtitle =
            format!("Eb/N0 = {EBN0} dB; each curve varies its list size, test bits or order");
        let mut plot = Plot::new(axes.0, axes.1).title(title).subtitle(subtitle);
        for members in self.entries.chunk_by(|a, b| a.family == b.family) {
            let point = |it: &Entry| {
                tanner_plot::Point::measured(it.work.value, it.fer.value, it.fer.low, it.fer.high)
            };
            plot = plot.series(Series::new(members[0].family, members.iter().map(point)));
        }
        let level = self.strongest(EXACT)?.fer.value;
        let ends = [1.0, self.strongest(TRELLIS)?.work.value];
        Ok(plot.series(Series::reference("Maximum likelihood", ends.map(|work| (work, level)))))
    }

    /// The last member of a family, which for the paper's decoders has the paper's size.
    fn strongest(&self, family: &str) -> Result<&Entry> {
        self.entries
            .iter()
            .rfind(|entry| entry.family == family)
            .with_context(|| format!("no {family}"))
    }

    /// The decoder that comes near ML with the least work.
    fn winner(&self) -> Result<&Entry> {
        let level = self.strongest(EXACT)?.fer.value;
        let near = self.entries.iter().filter(|entry| entry.fer.value <= NEAR * level);
        near.min_by(|a, b| a.work.value.total_cmp(&b.work.value)).context("no decoder is near ML")
    }
}

impl Entry {
    fn work(&self) -> String {
        if self.work.value < 1000.0 {
            digits(self.work.value, 3)
        } else {
            count(self.work.value.round() as u64)
        }
    }

    fn cells(&self) -> Vec<String> {
        vec![self.family.into(), format!("`{}`", self.decoder), self.work(), shown(self.fer)]
    }
}

/// A claim that is judged on each code in turn.
fn on_each(
    contests: &[Contest],
    statement: &str,
    judge: impl Fn(&Contest) -> Result<(Option<bool>, String)>,
) -> Result<Claim> {
    let findings = contests.iter().map(judge).collect::<Result<Vec<_>>>()?;
    let sentences =
        contests.iter().zip(&findings).map(|(it, (_, text))| format!("{}: {text}", it.code));
    let verdict = Verdict::of(findings.iter().map(|&(holds, _)| holds));
    Ok(Claim::new(statement, verdict, sentences.collect::<Vec<_>>().join(". ")))
}

pub(super) fn questions(contests: &[Contest]) -> Result<Vec<Claim>> {
    let proven = |contest: &Contest| {
        let [exact, early, fixed] = [EXACT, EXACT_EARLY, FIXED].map(|it| contest.strongest(it));
        let (exact, early, fixed) = (exact?, early?, fixed?);
        let [of_trellis, of_exact] =
            contest.side_by_side.each_ref().map(|it| (it.frame_errors, it.bit_errors));
        let text = format!(
            "Ψ lists {} patterns, or {} with the early exit, against {}, and reached its limit in {} \
             frames; on the trellis's frames it gets {} words and {} bits wrong, and the trellis {} and {}",
            exact.work(),
            early.work(),
            fixed.work(),
            exact.capped,
            count(of_exact.0),
            count(of_exact.1 as u64),
            count(of_trellis.0),
            count(of_trellis.1 as u64)
        );
        let is_ml = exact.capped == 0 && of_exact == of_trellis;
        Ok((if is_ml { is_below(exact.work, fixed.work) } else { Some(false) }, text))
    };
    let beats_trellis = |contest: &Contest| {
        let (adaptive, trellis) = (contest.strongest(ADAPTIVE)?, contest.strongest(TRELLIS)?);
        let text = format!("{} patterns against {} branches", adaptive.work(), trellis.work());
        Ok((is_below(adaptive.work, trellis.work), text))
    };
    let beats_all = |contest: &Contest| {
        let (winner, adaptive) = (contest.winner()?, contest.strongest(ADAPTIVE)?);
        let text = format!(
            "`{}` does, with {} against {}",
            winner.decoder,
            winner.work(),
            adaptive.work()
        );
        Ok((Some(winner.family == ADAPTIVE), text))
    };
    Ok(vec![
        on_each(
            contests,
            "Lists can be smaller than those of Φ(M) with a proven error rate: Ψ from a reliable \
             start is ML in every frame in which no list reaches its limit",
            proven,
        )?,
        on_each(contests, "Υ(V) does less work than the trellis", beats_trellis)?,
        on_each(
            contests,
            "Of the decoders within 5% of the error rate of ML, Υ(V) does the least work",
            beats_all,
        )?,
    ])
}
