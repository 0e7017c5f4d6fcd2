//! Error rates: the paper's figure, and the same decoders without erasures and on an irregular code.

use anyhow::Result;
use tanner::Code;
use tanner::sim::{Limits, Point, Rate};
use tanner_plot::{Axis, Plot, Series};

use super::setup::{
    ERASURE, GRID, IRREGULAR, P_AXIS, PLAIN, PROPOSALS, QUOTED, REGULAR, VARIANTS, Variant,
    at_each_p,
};
use crate::figures::{Claim, Figure, Lab, Record, Verdict, is_below, shown};
use crate::markdown::digits;

/// What a variant's series, label and decoder gain.
type Suffixes = [&'static str; 3];
const AS_PUBLISHED: Suffixes = [""; 3];
const LEAST_MARGIN: Suffixes = ["-min-margin-2", ", margin at least 2", ":min-margin=2"];

const WHY_IT_FALLS: &str = "Past the threshold every frame fails, yet fewer bits are wrong. Below it the margin \
    falls to 1, which ruins a frame that lags; above it the margin stays high, and a frame keeps about the errors that it came with.";

const BSC_GRID: [f64; 4] = [0.025, 0.03, 0.035, 0.04];

/// Every variant on one code.
struct Sweep<'a> {
    code: &'a Code,
    grid: &'a [f64],
    erasure: f64,
    forms: &'a [Suffixes],
    limits: Limits,
    /// Its share of the paper's time.
    share: f64,
    title: &'static str,
    threshold: Option<f64>,
}

impl Sweep<'_> {
    fn run(&self, lab: &mut Lab, mut figure: Figure) -> Result<Figure> {
        let decoders =
            self.forms.iter().flat_map(|form| VARIANTS.iter().map(move |variant| (variant, form)));
        lab.stage(figure.name, self.share, decoders.clone().count() * self.grid.len());
        for (variant, [series, _, keys]) in decoders.clone() {
            let decoder = format!("{}{keys}", variant.decoder);
            for &p in self.grid {
                let row =
                    lab.simulate(self.code, &decoder, Point::bsec(p, self.erasure)?, self.limits)?;
                figure.records.push(Record::simulated(
                    format!("{}{series}", variant.series),
                    p,
                    &row,
                ));
            }
        }
        for (file, metric, axis) in
            [("", "ber", "Bit error rate"), ("-fer", "fer", "Frame error rate")]
        {
            let subtitle = format!("Erasure probability {}, at most 50 iterations", self.erasure);
            let mut plot = Plot::new(Axis::linear(P_AXIS), Axis::log(axis))
                .title(self.title)
                .subtitle(subtitle);
            for (variant, [series, label, _]) in decoders.clone() {
                let is_drawn = |record: &Record| metric == "fer" || record.is_resolved();
                let points = figure.points_where(
                    &format!("{}{series}", variant.series),
                    metric,
                    is_drawn,
                )?;
                plot = plot.series(Series::new(format!("{}{label}", variant.label), points));
            }
            if let Some(threshold) = self.threshold {
                plot = plot.series(Series::vertical("Threshold of Gallager E", threshold));
            }
            if metric == "ber" {
                let notes = self
                    .threshold
                    .map(|_| WHY_IT_FALLS.into())
                    .into_iter()
                    .chain(figure.left_out());
                plot = notes.fold(plot, Plot::footnote);
            }
            figure.plots.push((file, plot));
        }
        Ok(figure)
    }
}

pub(super) fn fig1(lab: &mut Lab, code: &Code, threshold: f64) -> Result<Figure> {
    let mut figure = Figure::new("fig1", "Figure 1: Gallager E and the two proposals", "p");
    figure.text = format!(
        "`{}` with random codewords. The paper prints no numbers, and gives no limit on iterations; a bit \
         left erased counts as an error. The series with a least margin of 2 are our addition. The curves \
         are not monotone: above the threshold the margin stays high, so every frame fails but none blows up.",
        REGULAR.name
    );
    let sweep = Sweep {
        code,
        grid: &GRID,
        erasure: ERASURE,
        forms: &[AS_PUBLISHED, LEAST_MARGIN],
        limits: lab.limits(500, 4_000_000),
        share: 0.32,
        title: "Gallager E on a (1000, 4, 8) code",
        threshold: Some(threshold),
    };
    sweep.run(lab, figure)
}

pub(super) fn no_erasures(lab: &mut Lab, code: &Code) -> Result<Figure> {
    let mut figure = Figure::new("no-erasures", "The proposals with nothing erased", "p");
    figure.text = "The code and decoders of figure 1 on a plain binary symmetric channel, where Gallager E is \
                   Gallager B and no message comes from a recovered erasure."
        .into();
    let sweep = Sweep {
        code,
        grid: &BSC_GRID,
        erasure: 0.0,
        forms: &[AS_PUBLISHED],
        limits: lab.limits(300, 400_000),
        share: 0.02,
        title: "The (1000, 4, 8) code without erasures",
        threshold: None,
    };
    sweep.run(lab, figure)
}

pub(super) fn irregular(lab: &mut Lab, code: &Code, threshold: f64) -> Result<Figure> {
    let mut figure = Figure::new("irregular", "The three decoders on an irregular code", "p");
    figure.text = format!(
        "`{}`, whose bits have degrees 3, 4 and 16. The margins come from density evolution on the matrix's \
         own degrees.",
        IRREGULAR.name
    );
    let sweep = Sweep {
        code,
        grid: &GRID,
        erasure: ERASURE,
        forms: &[AS_PUBLISHED],
        limits: lab.limits(300, 600_000),
        share: 0.07,
        title: "Gallager E on an irregular code of 1,000 bits",
        threshold: Some(threshold),
    };
    sweep.run(lab, figure)
}

fn ber(figure: &Figure, series: &str, p: f64) -> Result<Rate> {
    figure.at(series, p)?.rate("ber")
}

pub(super) fn beats_gallager_e(figure: &Figure, proposal: &Variant, place: &str) -> Result<Claim> {
    let pair = |p| anyhow::Ok([ber(figure, proposal.series, p)?, ber(figure, PLAIN.series, p)?]);
    let (verdict, places) =
        at_each_p(GRID, |p| pair(p).map(|[ours, plain]| is_below(ours, plain)))?;
    let [ours, plain] = pair(QUOTED)?.map(shown);
    Ok(Claim::new(
        format!("{} has a lower bit error rate than Gallager E{place}", proposal.label),
        verdict,
        format!("{ours} against {plain} at p = {QUOTED}; {places}"),
    ))
}

pub(super) fn erasures_are_the_cause(no_erasures: &Figure) -> Result<Claim> {
    const LEAST_GAIN: f64 = 0.8;
    let mut gain_is_gone = Vec::new();
    for (proposal, p) in PROPOSALS.iter().flat_map(|proposal| BSC_GRID.map(|p| (proposal, p))) {
        let (ours, plain) =
            (ber(no_erasures, proposal.series, p)?, ber(no_erasures, PLAIN.series, p)?);
        let is_small = ours.low > LEAST_GAIN * plain.high;
        gain_is_gone.push(if is_small {
            Some(true)
        } else {
            is_below(ours, plain).map(|gains| !gains)
        });
    }
    let p = BSC_GRID[2];
    let [plain, first, second] =
        VARIANTS.map(|variant| ber(no_erasures, variant.series, p).map(shown));
    Ok(Claim::new(
        "The gain is due to unreliable messages from recovered erasures (we ask that it be under 20% when nothing is erased)",
        Verdict::of(gain_is_gone),
        format!(
            "with no erasures and p = {p}, the bit error rates are {} for Gallager E, {} for proposal 1 and {} for proposal 2",
            plain?, first?, second?
        ),
    ))
}

pub(super) fn proposals_pass_the_threshold(fig1: &Figure, threshold: f64) -> Result<Claim> {
    let mut rates = Vec::new();
    for proposal in PROPOSALS {
        for record in fig1.series(proposal.series).filter(|record| record.x > threshold) {
            rates.push(record.rate("fer")?.value);
        }
    }
    Ok(Claim::new(
        "The proposals work beyond Gallager E's threshold on the (4, 8) code (we ask that half of the frames decode)",
        Verdict::of(rates.iter().map(|&fer| fer <= 0.5)),
        format!(
            "above p = {} their lowest frame error rate is {}. They use Gallager E's margins, and have no \
             density evolution of their own, as a message depends on all earlier iterations",
            digits(threshold, 4),
            digits(rates.iter().copied().fold(1.0, f64::min), 3)
        ),
    ))
}

/// Our own explanation of Gallager E's losses, and the price of its cure.
pub(super) fn least_margin(fig1: &Figure) -> Result<[Claim; 2]> {
    let pair = |variant: &Variant, metric, p| {
        let held = format!("{}{}", variant.series, LEAST_MARGIN[0]);
        anyhow::Ok([fig1.at(&held, p)?.rate(metric)?, fig1.at(variant.series, p)?.rate(metric)?])
    };
    let (verdict, places) =
        at_each_p(GRID, |p| pair(PLAIN, "ber", p).map(|[held, free]| is_below(held, free)))?;
    let [held, free] = pair(PLAIN, "ber", QUOTED)?.map(shown);
    let helps = Claim::new(
        "Gallager E loses by letting its margin fall to 1: a least margin of 2 lowers its bit error rate",
        verdict,
        format!("{held} against {free} at p = {QUOTED}; {places}"),
    );
    let [held, free] = pair(PROPOSALS[0], "fer", GRID[1])?;
    let costs = Claim::new(
        "That least margin has a price: it raises the floor of proposal 1's frame error rate",
        is_below(free, held),
        format!("from {} to {} at p = {}", shown(free), shown(held), GRID[1]),
    );
    Ok([helps, costs])
}
