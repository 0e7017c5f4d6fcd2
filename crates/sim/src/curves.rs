//! Rows grouped into curves, for a table or a plot.

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

use crate::error::choose;
use crate::files::{protect, write_table};
use crate::grouping::group_by;
use crate::metric::Metric;
use crate::numbers::show;
use crate::{Error, EstimatedCurve, Point, Row, Setup, merge};

/// The value of a point that varies along a curve. As text it is the column's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axis {
    /// Eb/N0 in decibels.
    Ebn0,
    /// Es/N0 in decibels.
    Esn0,
    /// The chance that a bit is inverted.
    P,
    /// The chance that a bit is erased.
    Erasure,
}

impl Axis {
    const ALL: [Self; 4] = [Self::Ebn0, Self::Esn0, Self::P, Self::Erasure];

    /// Where a point lies on this axis.
    pub fn of(self, point: &Point) -> Option<f64> {
        point.level.cells()[self as usize]
    }

    pub(crate) fn place(self, setup: &Setup) -> Result<f64, Error> {
        self.of(&setup.point).ok_or_else(|| Error::unsuitable(format!("{setup} has no {self}")))
    }

    pub(crate) fn for_setups(setups: &[&Setup], asked: Option<Self>) -> Result<Self, Error> {
        if setups.is_empty() {
            return Err(Error::unsuitable("there are no result rows"));
        }
        asked.map_or_else(|| Self::suiting(setups), Ok)
    }

    /// Of the axes that every row has, the ratio that was typed, which has the fewer digits, or the
    /// probability that takes the more values.
    fn suiting(setups: &[&Setup]) -> Result<Self, Error> {
        let values = |axis: Self| {
            setups.iter().map(|setup| axis.of(&setup.point)).collect::<Option<Vec<_>>>()
        };
        let digits =
            |values: Vec<f64>| values.into_iter().map(|x| show(x.abs()).len()).sum::<usize>();
        let distinct = |mut values: Vec<f64>| {
            values.sort_by(f64::total_cmp);
            values.dedup();
            values.len()
        };
        match Self::ALL.map(values) {
            [Some(ebn0), Some(esn0), ..] => {
                Ok(if digits(esn0) < digits(ebn0) { Self::Esn0 } else { Self::Ebn0 })
            }
            [Some(_), ..] => Ok(Self::Ebn0),
            [_, Some(_), ..] => Ok(Self::Esn0),
            [.., Some(p), Some(erasure)] => {
                Ok(if distinct(erasure) > distinct(p) { Self::Erasure } else { Self::P })
            }
            [.., Some(_), _] => Ok(Self::P),
            [.., Some(_)] => Ok(Self::Erasure),
            _ => Err(Error::unsuitable("the rows are of different channels, and share no axis")),
        }
    }
}

impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(crate::point::NoiseLevel::COLUMNS[*self as usize])
    }
}

impl FromStr for Axis {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choose("the axis", text, &Self::ALL)
    }
}

/// The rows that differ only in their place on an axis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// What tells this curve from the others: its decoder, code, channel, seed and so on.
    pub label: String,
    /// Each row with its place on the axis, in rising order.
    pub points: Vec<(f64, Row)>,
}

/// Rows grouped into curves along one axis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curves {
    /// What varies along each curve.
    pub axis: Axis,
    /// The curves, in the order that they first appear.
    pub curves: Vec<Curve>,
    /// The curves of [estimates and bounds](Self::with_estimates).
    pub estimates: Vec<EstimatedCurve>,
}

impl Curves {
    /// [Merges](merge) rows and groups them. With no `axis`, it takes the one that was swept.
    pub fn new(rows: impl IntoIterator<Item = Row>, axis: Option<Axis>) -> Result<Self, Error> {
        let rows = merge(rows, str::to_owned)?.rows;
        let axis = Axis::for_setups(&rows.iter().map(|row| &row.setup).collect::<Vec<_>>(), axis)?;
        Self::along(rows, axis)
    }

    pub(crate) fn along(rows: Vec<Row>, axis: Axis) -> Result<Self, Error> {
        let place = |row: Row| axis.place(&row.setup).map(|x| (x, row));
        let points = rows.into_iter().map(place).collect::<Result<Vec<_>, _>>()?;
        // The code's name, which comes first, is only a label.
        let groups = group_by(points, |point| traits_of(&point.1.setup, axis)[1..].to_vec());
        let traits: Vec<_> =
            groups.iter().map(|group| traits_of(&group[0].1.setup, axis)).collect();
        let curve = |(mut points, label): (Vec<(f64, Row)>, _)| {
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            Curve { label, points }
        };
        let curves = groups.into_iter().zip(labels(&traits)).map(curve).collect();
        Ok(Self { axis, curves, estimates: Vec::new() })
    }

    /// CSV with a line for each place on the axis, and a column for each curve.
    ///
    /// `metric` names a numeric column of a result file, such as `fer`, `ber_high` or `frames`. A
    /// counter's mean is `mean_` and its name. A cell is empty where a curve has no row, and where an
    /// error rate saw no errors. Estimates have only `fer`, `fer_low` and `fer_high`.
    pub fn pivot(&self, metric: &str) -> Result<String, Error> {
        let metric = Metric(metric);
        let points = || self.curves.iter().flat_map(|curve| &curve.points);
        let is_estimated = !self.estimates.is_empty() && Metric::DERIVED[..3].contains(&metric.0);
        if !is_estimated && points().all(|(_, row)| metric.cell(row).is_none()) {
            let allowed = format!("a count, a counter, or one of {}", Metric::DERIVED.join(", "));
            return Err(Error::out_of_range("the metric", metric.0, allowed));
        }
        let mut pairs = self.curves.iter().flat_map(|curve| curve.points.windows(2));
        if let Some(pair) = pairs.find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::unsuitable(format!(
                "{}: two rows have this {}, but not the same noise; one may have been rounded",
                pair[0].1.setup, self.axis
            )));
        }
        let estimates = if is_estimated { &self.estimates[..] } else { &[] };
        let mut places: Vec<_> = points().map(|point| point.0).collect();
        places.extend(estimates.iter().flat_map(|curve| &curve.points).map(|point| point.0));
        places.sort_by(f64::total_cmp);
        places.dedup();
        let labels = self.curves.iter().map(|curve| &curve.label);
        let labels =
            labels.chain(estimates.iter().map(|curve| &curve.label)).map(|label| protect(label));
        let header = std::iter::once(self.axis.to_string()).chain(labels).collect();
        let lines = places.into_iter().map(|x| {
            let cell = |Curve { points, .. }: &Curve| {
                let place = points.binary_search_by(|point| point.0.total_cmp(&x)).ok()?;
                metric.cell(&points[place].1)
            };
            let estimated = estimates.iter().map(|curve| curve.cell(x, metric.0));
            let cells =
                self.curves.iter().map(cell).chain(estimated).map(Option::unwrap_or_default);
            std::iter::once(show(x)).chain(cells).collect()
        });
        let mut text = Vec::new();
        write_table(&mut text, header, lines)
            .map_err(|cause| Error::unsuitable(cause.to_string()))?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }
}

pub(crate) fn traits_of(setup: &Setup, axis: Axis) -> [String; 9] {
    let fixed = [Axis::P, Axis::Erasure].into_iter().filter(|&other| other != axis);
    let fixed =
        fixed.filter_map(|other| Some(format!("{other}={}", show(other.of(&setup.point)?))));
    [
        setup.code.clone(),
        format!("id={}", setup.code_id),
        setup.decoder.clone(),
        setup.point.channel().into(),
        setup.point.modem_name(),
        fixed.collect::<Vec<_>>().join(" "),
        format!("source={}", setup.source),
        format!("seed={}", setup.seed),
        format!("revision={}", setup.revision),
    ]
}

/// For each curve, the traits in which curves differ, or else the decoder. A code's id shows only if
/// its name is shared.
pub(crate) fn labels(all: &[[String; 9]]) -> impl Iterator<Item = String> {
    let differs: [bool; 9] =
        std::array::from_fn(|i| all.iter().any(|traits| traits[i] != all[0][i]));
    let namesakes = group_by(all, |&traits| &traits[0]).into_iter();
    let shared_names: HashSet<_> = namesakes
        .filter(|group| group.iter().any(|traits| traits[1] != group[0][1]))
        .map(|group| &group[0][0])
        .collect();
    all.iter().map(move |ours| {
        let shown = |index: usize| match index {
            0 => differs[1],
            1 => shared_names.contains(&ours[0]),
            _ => differs[index],
        };
        let parts: Vec<_> = (0..ours.len())
            .filter(|&i| shown(i) && !ours[i].is_empty())
            .map(|i| &*ours[i])
            .collect();
        if parts.is_empty() { ours[2].clone() } else { parts.join(" ") }
    })
}
