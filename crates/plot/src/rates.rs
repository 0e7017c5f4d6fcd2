//! Plots of result rows.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::str::FromStr;

use tanner_sim::{Axis as Sweep, Curve, Curves, EstimatedCurve, Rate, Row, Setup};

use crate::reference::Reference;
use crate::{Axis, Error, Plot, Point, Series};

/// What a plot of result rows shows. As text it is the name of its column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The frame error rate, over the whole codeword.
    #[default]
    Fer,
    /// The bit error rate, over the whole codeword.
    Ber,
    /// The rate of frames with an error in the message.
    InfoFer,
    /// The error rate of the message bits.
    InfoBer,
    /// The mean iterations of a frame, on a linear axis.
    MeanIterations,
}

impl Metric {
    /// Every metric.
    pub const ALL: &[Self] =
        &[Self::Fer, Self::Ber, Self::InfoFer, Self::InfoBer, Self::MeanIterations];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fer => "fer",
            Self::Ber => "ber",
            Self::InfoFer => "info_fer",
            Self::InfoBer => "info_ber",
            Self::MeanIterations => "mean_iterations",
        }
    }

    fn axis(self) -> Axis {
        match self {
            Self::Fer => Axis::log("Frame error rate"),
            Self::Ber => Axis::log("Bit error rate"),
            Self::InfoFer => Axis::log("Frame error rate of the message"),
            Self::InfoBer => Axis::log("Bit error rate of the message"),
            Self::MeanIterations => Axis::linear("Mean iterations"),
        }
    }

    fn point(self, x: f64, row: &Row) -> Point {
        let Rate { value, low, high, .. } = match self {
            Self::Fer => row.fer(),
            Self::Ber => row.ber(),
            Self::InfoFer => row.info_fer(),
            Self::InfoBer => row.info_ber(),
            Self::MeanIterations => return Point::new(x, row.mean_iterations()),
        };
        Point::measured(x, value, low, high)
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Metric {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.replace('-', "_").to_lowercase();
        Self::ALL.iter().copied().find(|metric| metric.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|metric| metric.name()).collect();
            Error::out_of_range("the metric", text, format!("one of {}", names.join(", ")))
        })
    }
}

/// A plot of result rows, with 95% intervals, and an upper bound wherever no error was seen.
///
/// The legend has what tells the curves apart; what they share goes above and below the frame.
/// Estimates have the colour of the curve that they continue, and bounds are grey lines. Refuses a
/// reference that the rows' channel or rate does not have, and estimates with a metric other than FER.
pub fn error_rates(
    curves: &Curves,
    metric: Metric,
    references: &[Reference],
) -> Result<Plot, Error> {
    if !curves.estimates.is_empty() && metric != Metric::Fer {
        return Err(Error::Unsuitable(format!("estimates and bounds have only fer, not {metric}")));
    }
    // The setup of each curve. One of estimates has its own only if it continues no counted curve.
    let mut setups: Vec<_> =
        curves.curves.iter().filter_map(|curve| Some(&curve.points.first()?.1.setup)).collect();
    let estimates =
        || curves.estimates.iter().filter_map(|curve| Some((curve, &curve.points.first()?.1)));
    for (curve, first) in estimates().filter(|(_, first)| !first.setup.is_bound()) {
        setups.extend((curve.number == setups.len()).then_some(&first.setup));
    }
    let (keys, only_bounds) = (SharedKeys::new(&setups), setups.is_empty());
    let mut footnotes = Vec::new();
    let mut name = |label: &str, setup: &Setup| {
        let (short, shared) = keys.split(&setup.decoder);
        footnotes.push(shared);
        label.replacen(&setup.decoder, &short, 1)
    };
    let mut plot = Plot::new(x_axis(curves), metric.axis());
    for Curve { label, points, .. } in &curves.curves {
        let Some((_, row)) = points.first() else { continue };
        let points = points.iter().map(|(x, row)| metric.point(*x, row));
        plot = plot.series(Series::new(name(label, &row.setup), points));
    }
    for (EstimatedCurve { label, number, points, .. }, first) in estimates() {
        let points = points.iter().filter_map(|(x, estimate)| {
            let (fer, interval) = (estimate.fer?, estimate.interval);
            Some(
                interval
                    .map_or(Point::new(*x, fer), |(low, high)| Point::measured(*x, fer, low, high)),
            )
        });
        plot = plot.series(match (first.setup.is_bound(), only_bounds) {
            (true, true) => Series::exact(label, points),
            (true, false) => Series::reference(label, points),
            _ => Series::estimated(name(label, &first.setup), points, first.doubt.is_none())
                .style(*number),
        });
    }
    let mut seen = HashSet::new();
    footnotes.retain(|footnote| !footnote.is_empty() && seen.insert(footnote.clone()));
    setups.extend(estimates().filter(|_| only_bounds).map(|(_, first)| &first.setup));
    let plot = footnotes
        .into_iter()
        .fold(plot, Plot::footnote)
        .subtitle(shared_setup(&setups, curves.axis));
    crate::reference::add(plot, references, &setups, curves.axis, metric)
}

/// Probabilities that span decades get a logarithmic axis, unless one of them is 0.
fn x_axis(curves: &Curves) -> Axis {
    let counted = || curves.curves.iter().flat_map(|curve| &curve.points).map(|point| point.0);
    let xs = || {
        counted()
            .chain(curves.estimates.iter().flat_map(|curve| &curve.points).map(|point| point.0))
    };
    let (least, most) = (xs().fold(f64::INFINITY, f64::min), xs().fold(0.0, f64::max));
    let chance = |label| {
        if least > 0.0 && most >= 50.0 * least { Axis::log(label) } else { Axis::linear(label) }
    };
    match curves.axis {
        Sweep::Ebn0 => Axis::linear("Eb/N0 (dB)"),
        Sweep::Esn0 => Axis::linear("Es/N0 (dB)"),
        Sweep::P => chance("Crossover probability p"),
        Sweep::Erasure => chance("Erasure probability"),
        other => Axis::linear(other.to_string()),
    }
}

fn shared_setup(setups: &[&Setup], sweep: Sweep) -> String {
    let shared = |describe: &dyn Fn(&Setup) -> Option<String>| {
        let first = describe(setups.first()?)?;
        setups.iter().all(|setup| describe(setup).as_ref() == Some(&first)).then_some(first)
    };
    let fixed = |axis: Sweep| {
        shared(&|setup| Some(format!("{axis} = {}", axis.of(&setup.point)?)))
            .filter(|_| axis != sweep)
    };
    let code = shared(&|setup| Some(setup.code_id.clone()).filter(|_| !setup.is_bound()))
        .map(|_| setups[0]);
    let parts = [
        // A reader takes n for the bits sent, which puncturing and shortening make fewer than H's columns.
        code.map(|setup| {
            let sent =
                if setup.k == 0 { setup.n } else { (setup.k as f64 / setup.rate).round() as usize };
            format!("{}, n = {sent}, k = {}", setup.code, setup.k)
        }),
        shared(&|setup| {
            Some(match setup.point.channel() {
                name @ ("awgn" | "bsc" | "bec" | "bsec") => name.to_uppercase(),
                "rayleigh" => "Rayleigh fading".into(),
                name => match setup.point.fading() {
                    Some((_, block)) => format!("Rayleigh fading in blocks of {block} symbols"),
                    None => name.into(),
                },
            })
        }),
        shared(&|setup| Some(setup.point.modulation()?.to_string().to_uppercase())),
        shared(&|setup| {
            Some(setup.point.modem()?.to_string().split_once(':')?.1.replace(':', ", "))
        }),
        fixed(Sweep::P),
        fixed(Sweep::Erasure),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// What the curves' decoders, each written `name:key=value:…`, have in common.
struct SharedKeys<'a> {
    /// The keys that every decoder of a name has.
    by_name: HashMap<&'a str, Vec<&'a str>>,
    legend_names_decoders: bool,
}

impl<'a> SharedKeys<'a> {
    fn new(setups: &[&'a Setup]) -> Self {
        let mut by_name = HashMap::new();
        for setup in setups {
            let (name, keys) = name_and_keys(&setup.decoder);
            by_name.entry(name).or_insert_with(|| keys.clone()).retain(|key| keys.contains(key));
        }
        let differ = setups.iter().any(|setup| setup.decoder != setups[0].decoder);
        Self { by_name, legend_names_decoders: setups.len() == 1 || differ }
    }

    /// The name with the keys that differ among the decoders of that name, and a remark with the rest.
    fn split(&self, decoder: &str) -> (String, String) {
        let (name, keys) = name_and_keys(decoder);
        let (shared, own): (Vec<_>, Vec<_>) =
            keys.into_iter().partition(|key| self.by_name[name].contains(key));
        let remark = match shared[..] {
            [] if self.legend_names_decoders => String::new(),
            [] => name.into(),
            _ => format!("{name}: {}", shared.join(", ")),
        };
        ([&[name], &own[..]].concat().join(":"), remark)
    }
}

fn name_and_keys(decoder: &str) -> (&str, Vec<&str>) {
    let mut parts = decoder.split(':');
    (parts.next().unwrap_or(decoder), parts.collect())
}
