//! Thresholds from density evolution, which the paper does not give.

use anyhow::Result;
use tanner::channels::capacity::flip_limit;
use tanner::codes::Ensemble;
use tanner::threshold::{self, Family};
use tanner::{Code, Probability};
use tanner_plot::{Axis, Plot, Series};

use super::setup::ERASURE;
use crate::figures::{Claim, Figure, Record};
use crate::markdown::{digits, table};

/// Each decoder's name and label, and whether it takes erasures.
const DECODERS: [(&str, &str, bool); 3] = [
    ("gallager-e", "Gallager E", true),
    ("algorithm-e", "Algorithm E", true),
    ("gallager-a", "Gallager A", false),
];

fn erasures() -> impl Iterator<Item = f64> {
    (0..=50).map(|percent| f64::from(percent) / 100.0)
}

pub(super) fn figure(irregular: &Code) -> Result<Figure> {
    let mut figure = Figure::new("thresholds", "Thresholds from density evolution", "erasure");
    let ensembles = [
        ("3-6", "(3, 6)", Ensemble::regular(3, 6)?),
        ("4-8", "(4, 8)", Ensemble::regular(4, 8)?),
        ("irregular", "irregular", threshold::ensemble_of(irregular)?),
    ];
    let mut plot =
        Plot::new(Axis::linear("Erasure probability"), Axis::linear("Largest flip probability"))
            .title("Thresholds at rate 1/2");
    let mut rows = Vec::new();
    for (decoder, decoder_label, takes_erasures) in DECODERS {
        for (name, label, ensemble) in &ensembles {
            let (series, label) =
                (format!("{decoder}-{name}"), format!("{decoder_label}, {label}"));
            for erasure in erasures().filter(|&erasure| takes_erasures || erasure == 0.0) {
                let family = Family::Bsec(Probability::new(erasure)?);
                let found = threshold::find(&decoder.parse()?, ensemble, family)?.threshold();
                figure.records.push(Record::exact(&series, erasure).with_value("threshold", found));
                if found == 0.0 {
                    break;
                }
            }
            let cell = |erasure| figure.at(&series, erasure).and_then(|at| at.value("threshold"));
            let cells =
                [0.0, ERASURE].map(|x| cell(x).map_or(String::new(), |p| format!("{p:.5}")));
            rows.push([vec![label.clone()], cells.into()].concat());
            let points = figure.points(&series, "threshold")?;
            plot = plot.series(if takes_erasures {
                Series::exact(label, points)
            } else {
                Series::scatter(label, points)
            });
        }
    }
    let limit = |erasure| Ok((erasure, flip_limit(0.5, Probability::new(erasure)?)?.get()));
    let limits = erasures().map(limit).collect::<Result<Vec<_>>>()?;
    figure.plots.push(("", plot.series(Series::reference("Shannon limit", limits))));
    figure.text = format!(
        "The largest flip probability at which errors vanish on an infinite code. With no erasures Gallager E \
         is Gallager B. Algorithm E is Richardson and Urbanke's decoder, with its weights fixed at 2 and then 1. \
         With the best weight in each iteration they report 0.059 for (4, 8), which is above Gallager E.\n\n{}",
        table(
            &["Decoder and degrees", "No erasures", &format!("Erasure probability {ERASURE}")],
            rows
        )
    );
    Ok(figure)
}

pub(super) fn b_beats_a(figure: &Figure) -> Result<Claim> {
    let at = |series| figure.at(series, 0.0)?.value("threshold");
    let (a, b) = (at("gallager-a-4-8")?, at("gallager-e-4-8")?);
    Ok(Claim::new(
        "Gallager B improves on Gallager A (we compare thresholds at the paper's degrees)",
        b > a,
        format!(
            "{b:.5} against {a:.5} for (4, 8); for (3, 6), {:.5} against {:.5}",
            at("gallager-e-3-6")?,
            at("gallager-a-3-6")?
        ),
    ))
}

pub(super) fn irregular_is_higher(regular: f64, irregular: f64) -> Claim {
    Claim::new(
        "Irregular degrees raise the threshold of Gallager E",
        irregular > regular,
        format!(
            "{} against {} for (4, 8), beside erasures of {ERASURE}",
            digits(irregular, 4),
            digits(regular, 4)
        ),
    )
}
