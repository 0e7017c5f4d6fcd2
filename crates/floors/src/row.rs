//! The runs of one decoder at one point, and the line of a file that holds them.

use tanner_core::Error as CoreError;
use tanner_sim::{Error, Estimate, FrameRanges, Setup};

use crate::evidence::{Evidence, LARGER, Sums};
use crate::verdict::{Verdict, standard_error, student};

/// The columns after those that every [`Estimate`] has. Only the last three are read again.
const COLUMNS: [&str; 8] = [
    "runs",
    "decoded_frames",
    "least_failing_weight",
    "least_failing_patterns",
    "trapping_sets",
    "seconds",
    "run_ranges",
    "evidence",
];

/// The result of one decoder at one point.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub(crate) setup: Setup,
    pub(crate) runs: FrameRanges,
    pub(crate) evidence: Evidence,
    pub(crate) seconds: f64,
    /// The columns that someone has added to the file.
    notes: Vec<(String, String)>,
}

/// A kind of trapping set, and its part in the error rate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TrappingSetShare {
    /// The wrong bits when the decoder stopped.
    pub a: usize,
    /// The checks that they leave unsatisfied. A wrong codeword has none.
    pub b: usize,
    /// The share of the failures that end so.
    pub share: f64,
}

impl Row {
    pub(crate) fn empty(setup: Setup) -> Self {
        let (runs, evidence, notes) = Default::default();
        Self { setup, runs, evidence, seconds: 0.0, notes }
    }

    /// What was run.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The number of independent runs.
    pub fn runs(&self) -> u64 {
        self.runs.count()
    }

    /// The wall time spent, over all the commands that added to this row.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// On the BSC or BEC, the failing patterns of each weight from 0, as far as all were decoded.
    pub fn failing_patterns(&self) -> &[u64] {
        &self.evidence.facts.failing_patterns
    }

    /// The least weight at which a pattern fails and how many do, if enumeration reached it.
    pub fn least_failing_weight(&self) -> Option<(usize, u64)> {
        self.failing_patterns().iter().copied().enumerate().find(|&(_, count)| count > 0)
    }

    /// The kinds of set on which failures end, with the greatest share first. Failures of more than
    /// 24 wrong bits make up the rest.
    pub fn trapping_sets(&self) -> Vec<TrappingSetShare> {
        let total: f64 = self.evidence.sets.values().sum();
        let kinds = self.evidence.sets.iter().filter(|&(&kind, _)| kind != LARGER);
        let mut shares: Vec<_> =
            kinds.map(|(&(a, b), rate)| TrappingSetShare { a, b, share: rate / total }).collect();
        shares.sort_by(|one, other| other.share.total_cmp(&one.share));
        shares
    }

    /// The mean wrong bits of a failed frame, and the half width of its 95% interval over the runs. It
    /// takes two runs that found failures.
    pub fn mean_wrong_bits(&self) -> Option<(f64, f64)> {
        let Sums { wrong_bits, wrong_bits_squared, failing_runs: runs, .. } = self.evidence.sums;
        let error = standard_error(wrong_bits, wrong_bits_squared, runs);
        (runs >= 2.0).then(|| (wrong_bits / runs, student(runs as u64) * error))
    }

    pub(crate) fn verdict(&self) -> Verdict {
        Verdict::new(&self.evidence, self.runs())
    }

    /// The rate, its 95% interval, the method and any doubt, as a file holds them.
    pub fn estimate(&self) -> Estimate {
        let (Verdict { fer, low, high, doubt }, Evidence { facts, sums, .. }) =
            (self.verdict(), &self.evidence);
        let method = match (self.runs(), facts.is_stratified) {
            (0, _) => "none",
            (_, true) if facts.heavier == 0.0 => "exhaustive",
            (_, true) => "stratified",
            (_, false) => "annealing+importance",
        };
        let sets = self.trapping_sets().into_iter().take_while(|kind| kind.share >= 0.001);
        let least = self.least_failing_weight();
        let cells = [
            self.runs().to_string(),
            sums.decoded.to_string(),
            least.map(|least| least.0.to_string()).unwrap_or_default(),
            least.map(|least| least.1.to_string()).unwrap_or_default(),
            sets.map(|TrappingSetShare { a, b, share }| format!("({a},{b})={share:.3}"))
                .collect::<Vec<_>>()
                .join(" "),
            format!("{:.3}", self.seconds),
            self.runs.to_string(),
            self.evidence.to_string(),
        ];
        let mut estimate = Estimate::new(self.setup.clone(), method, fer);
        (estimate.interval, estimate.doubt) = (Some((low, high)), doubt);
        estimate.details =
            COLUMNS.map(String::from).into_iter().zip(cells).chain(self.notes.clone()).collect();
        estimate
    }

    /// The row that gave an [estimate](Self::estimate), or `None` for an estimate of another kind,
    /// such as a bound. Refuses one whose evidence is damaged.
    pub fn from_estimate(estimate: &Estimate) -> Result<Option<Self>, Error> {
        let Some(evidence) = estimate.detail("evidence").filter(|text| !text.is_empty()) else {
            return Ok(None);
        };
        let damaged = |column: &str| {
            CoreError::Unsuitable(format!("{}: the stored {column} cannot be read", estimate.setup))
        };
        let runs = estimate.detail("run_ranges").and_then(|text| text.parse().ok());
        let seconds = estimate.detail("seconds").and_then(tanner_core::internal::parse_number);
        let is_note =
            |note: &&(String, String)| !COLUMNS.iter().any(|own| own.eq_ignore_ascii_case(&note.0));
        Ok(Some(Self {
            setup: estimate.setup.clone(),
            runs: runs.ok_or_else(|| damaged("run_ranges"))?,
            evidence: Evidence::parse(evidence).ok_or_else(|| damaged("evidence"))?,
            seconds: seconds.ok_or_else(|| damaged("seconds"))?,
            notes: estimate.details.iter().filter(is_note).cloned().collect(),
        }))
    }

    /// Adds a row of the same setup and of other runs.
    pub(crate) fn add(&mut self, other: &Self) {
        if other.runs() > 0 {
            self.evidence.add(&other.evidence);
        }
        other.runs.ranges().iter().for_each(|range| self.runs.insert(range.clone()));
        self.seconds += other.seconds;
        self.adopt_notes(other);
    }

    pub(crate) fn adopt_notes(&mut self, other: &Self) {
        self.notes.retain(|ours| {
            !ours.1.is_empty() || other.notes.iter().all(|theirs| theirs.0 != ours.0)
        });
        let lacking: Vec<_> = other
            .notes
            .iter()
            .filter(|theirs| self.notes.iter().all(|ours| ours.0 != theirs.0))
            .cloned()
            .collect();
        self.notes.extend(lacking);
    }
}
