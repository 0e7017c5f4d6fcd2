//! Plots of result rows.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::str::FromStr;

use tanner_sim::{Axis as Sweep, Curve, Curves, Rate, Row};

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
/// Refuses a reference that the rows' channel or rate does not have.
pub fn error_rates(
    curves: &Curves,
    metric: Metric,
    references: &[Reference],
) -> Result<Plot, Error> {
    let rows: Vec<&Row> =
        curves.curves.iter().filter_map(|curve| Some(&curve.points.first()?.1)).collect();
    let mut plot =
        Plot::new(x_axis(curves), metric.axis()).subtitle(shared_setup(&rows, curves.axis));
    let (keys, mut footnotes) = (SharedKeys::new(&rows), HashSet::new());
    for Curve { label, points, .. } in &curves.curves {
        let Some((_, row)) = points.first() else { continue };
        let (short, shared) = keys.split(&row.setup.decoder);
        if !shared.is_empty() && footnotes.insert(shared.clone()) {
            plot = plot.footnote(shared);
        }
        let points = points.iter().map(|(x, row)| metric.point(*x, row));
        plot = plot.series(Series::new(label.replacen(&row.setup.decoder, &short, 1), points));
    }
    crate::reference::add(plot, references, &rows, curves.axis, metric)
}

/// Probabilities that span decades get a logarithmic axis, unless one of them is 0.
fn x_axis(curves: &Curves) -> Axis {
    let xs = || curves.curves.iter().flat_map(|curve| &curve.points).map(|point| point.0);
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

fn shared_setup(rows: &[&Row], sweep: Sweep) -> String {
    let shared = |describe: &dyn Fn(&Row) -> Option<String>| {
        let first = describe(rows.first()?)?;
        rows.iter().all(|row| describe(row).as_ref() == Some(&first)).then_some(first)
    };
    let fixed = |axis: Sweep| {
        shared(&|row| Some(format!("{axis} = {}", axis.of(&row.setup.point)?)))
            .filter(|_| axis != sweep)
    };
    let code = shared(&|row| Some(row.setup.code_id.clone())).map(|_| &rows[0].setup);
    let parts = [
        // A reader takes n for the bits sent, which puncturing and shortening make fewer than H's columns.
        code.map(|setup| {
            let sent =
                if setup.k == 0 { setup.n } else { (setup.k as f64 / setup.rate).round() as usize };
            format!("{}, n = {sent}, k = {}", setup.code, setup.k)
        }),
        shared(&|row| {
            Some(match row.setup.point.channel() {
                name @ ("awgn" | "bsc" | "bec" | "bsec") => name.to_uppercase(),
                "rayleigh" => "Rayleigh fading".into(),
                name => name.into(),
            })
        }),
        shared(&|row| Some(row.setup.point.modulation()?.to_string().to_uppercase())),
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
    fn new(rows: &[&'a Row]) -> Self {
        let mut by_name = HashMap::new();
        for row in rows {
            let (name, keys) = name_and_keys(&row.setup.decoder);
            by_name.entry(name).or_insert_with(|| keys.clone()).retain(|key| keys.contains(key));
        }
        let differ = rows.iter().any(|row| row.setup.decoder != rows[0].setup.decoder);
        Self { by_name, legend_names_decoders: rows.len() == 1 || differ }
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
