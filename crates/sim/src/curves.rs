//! Rows grouped into curves, for a table or a plot.

use std::fmt;
use std::str::FromStr;

use crate::decoder_keys::{KeyAxis, Stage};
use crate::error::choose;
use crate::files::{protect, write_table};
use crate::grouping::group_by;
use crate::labels::Traits;
use crate::metric::Metric;
use crate::numbers::show;
use crate::{Error, EstimatedCurve, Point, Row, Setup};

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

    fn for_setups(setups: &[&Setup], asked: Option<Self>) -> Result<Self, Error> {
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
        let distinct = |values: Vec<f64>| in_order(values).len();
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
    /// Whether the axis is a key that this decoder lacks, so that its one row stands at every place.
    pub is_level: bool,
}

/// Rows grouped into curves along one axis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curves {
    /// What varies along each curve, unless a decoder's [key](Self::key) does.
    pub axis: Axis,
    /// The curves, in the order that they first appear.
    pub curves: Vec<Curve>,
    /// The curves of [estimates and bounds](Self::with_estimates).
    pub estimates: Vec<EstimatedCurve>,
    key: Option<KeyAxis>,
}

impl Curves {
    /// [Merges](crate::merge) rows and groups them. With no `axis`, it takes the one that was swept.
    pub fn new(rows: impl IntoIterator<Item = Row>, axis: Option<Axis>) -> Result<Self, Error> {
        Self::with_estimates(rows, [], axis)
    }

    /// No curves yet, but the axis that they will have.
    pub(crate) fn on_axis(
        setups: &[&Setup],
        axis: Option<Axis>,
        key: Option<&str>,
    ) -> Result<Self, Error> {
        let axis = Axis::for_setups(setups, axis)?;
        let decoders: Vec<_> = setups.iter().map(|setup| &*setup.decoder).collect();
        let key = key.map(|key| {
            KeyAxis::new(key, &decoders).ok_or_else(|| {
                let mut known: Vec<_> = crate::point::NoiseLevel::COLUMNS.into();
                for stage in decoders.iter().flat_map(|decoder| Stage::all(decoder)) {
                    let new: Vec<_> =
                        stage.key_names().filter(|key| !known.contains(key)).collect();
                    known.extend(new);
                }
                Error::out_of_range("the axis", key, format!("one of {}", known.join(", ")))
            })
        });
        Ok(Self { axis, curves: Vec::new(), estimates: Vec::new(), key: key.transpose()? })
    }

    /// The decoder's key that is the axis, if one is.
    pub fn key(&self) -> Option<&str> {
        self.key.as_ref().map(|key| &*key.name)
    }

    /// The values of that key, unless they are all numbers. The first lies at 0, the next at 1.
    pub fn words(&self) -> &[String] {
        self.key.as_ref().map_or(&[], |key| &key.words)
    }

    /// The key that was swept in place of the channel. There is one if all the rows are of one point,
    /// and their decoders differ in a number; of several such keys, it is that with the most values.
    pub fn swept_key(rows: &[Row]) -> Option<String> {
        let setups: Vec<_> = rows.iter().map(|row| &row.setup).collect();
        let axis = Axis::for_setups(&setups, None).ok()?;
        if setups.iter().any(|setup| axis.of(&setup.point) != axis.of(&setups[0].point)) {
            return None;
        }
        let decoders: Vec<_> = setups.iter().map(|setup| &*setup.decoder).collect();
        let stages: Vec<_> = decoders.iter().flat_map(|decoder| Stage::all(decoder)).collect();
        let names = group_by(stages.iter().flat_map(Stage::key_names), |&name| name);
        let swept = names.into_iter().filter_map(|name| {
            let key = KeyAxis::new(name[0], &decoders).filter(|key| key.words.is_empty())?;
            let split = group_by(decoders.iter().map(|decoder| key.split(decoder)), Clone::clone);
            let longest = group_by(split, |same| same[0].0.clone()).iter().map(Vec::len).max()?;
            (longest > 1).then_some((longest, key.name))
        });
        swept.max().map(|swept| swept.1)
    }

    /// The places of a setup on the axis. A decoder without the key has those of all the `others`.
    pub(crate) fn places(&self, setup: &Setup, others: &[&Setup]) -> Result<Vec<f64>, Error> {
        let Some(key) = &self.key else {
            let lacks = || Error::unsuitable(format!("{setup} has no {}", self.axis));
            return Ok(vec![self.axis.of(&setup.point).ok_or_else(lacks)?]);
        };
        Ok(match key.place(&setup.decoder) {
            Some(place) => vec![place],
            None => in_order(others.iter().filter_map(|other| key.place(&other.decoder))),
        })
    }

    /// Groups merged rows, which `setups` must include.
    pub(crate) fn add_rows(&mut self, rows: &[Row], setups: &[&Setup]) -> Result<(), Error> {
        for group in group_by(rows, |row| self.traits(&row.setup).identity()) {
            let mut points = Vec::new();
            for &row in &group {
                points
                    .extend(self.places(&row.setup, setups)?.into_iter().map(|x| (x, row.clone())));
            }
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            let decoder = &group[0].setup.decoder;
            let is_level = self.key.as_ref().is_some_and(|key| key.place(decoder).is_none());
            self.curves.push(Curve { label: String::new(), points, is_level });
        }
        Ok(())
    }

    pub(crate) fn traits(&self, setup: &Setup) -> Traits {
        let is_fixed = |&other: &Axis| match other {
            _ if other == self.axis => self.key.is_some(),
            Axis::Ebn0 | Axis::Esn0 => false,
            Axis::P | Axis::Erasure => true,
        };
        let value = |other: Axis| Some(format!("{other}={}", show(other.of(&setup.point)?)));
        let fixed: Vec<_> = Axis::ALL.into_iter().filter(is_fixed).filter_map(value).collect();
        let without = |key: &KeyAxis| key.split(&setup.decoder).0;
        Traits {
            code: setup.code.clone(),
            id: setup.code_id.clone(),
            decoder: self.key.as_ref().map_or_else(|| setup.decoder.clone(), without),
            channel: [setup.point.channel().into(), setup.point.modem_name(), fixed.join(" ")],
            frames: [format!("source={}", setup.source), format!("seed={}", setup.seed)],
            revision: setup.revision,
        }
    }

    /// The column that users of these curves mean by the error rate. That is `info_fer`, the block
    /// error rate, where a link is among them, and otherwise `fer`.
    pub fn usual_metric(&self) -> &'static str {
        let mut rows = self.curves.iter().flat_map(|curve| &curve.points);
        let mut estimates = self.estimates.iter().flat_map(|curve| &curve.points);
        let has_link = rows.any(|point| point.1.setup.is_link());
        if has_link && estimates.all(|point| point.1.setup.is_bound()) { "info_fer" } else { "fer" }
    }

    /// CSV with a line for each place on the axis, and a column for each curve.
    ///
    /// `metric` names a numeric column of a result file, such as `fer`, `ber_high` or `frames`. A
    /// counter's mean is `mean_` and its name. A cell is empty where a curve has no row, and where an
    /// error rate saw no errors. Estimates have only `fer`, `fer_low` and `fer_high`.
    pub fn pivot(&self, metric: &str) -> Result<String, Error> {
        let metric = Metric(metric);
        let points = || self.curves.iter().flat_map(|curve| &curve.points);
        let estimates: Vec<_> = self.estimates.iter().filter(|curve| curve.has(metric.0)).collect();
        let axis = self.key().map_or_else(|| self.axis.to_string(), String::from);
        if estimates.is_empty() && points().all(|(_, row)| metric.cell(row).is_none()) {
            let allowed = format!("a count, a counter, or one of {}", Metric::DERIVED.join(", "));
            return Err(Error::out_of_range("the metric", metric.0, allowed));
        }
        let mut pairs = self.curves.iter().flat_map(|curve| curve.points.windows(2));
        if let Some(pair) = pairs.find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::unsuitable(format!(
                "{}: two rows have this {axis}, but not the same noise; one may have been rounded",
                pair[0].1.setup
            )));
        }
        let estimated = estimates.iter().flat_map(|curve| &curve.points).map(|point| point.0);
        let places = in_order(points().map(|point| point.0).chain(estimated));
        let labels = self.curves.iter().map(|curve| &curve.label);
        let labels =
            labels.chain(estimates.iter().map(|curve| &curve.label)).map(|label| protect(label));
        let header = std::iter::once(axis).chain(labels).collect();
        let lines = places.into_iter().map(|x| {
            let cell = |Curve { points, .. }: &Curve| {
                let place = points.binary_search_by(|point| point.0.total_cmp(&x)).ok()?;
                metric.cell(&points[place].1)
            };
            let estimated = estimates.iter().map(|curve| curve.cell(x, metric.0));
            let cells =
                self.curves.iter().map(cell).chain(estimated).map(Option::unwrap_or_default);
            let place = self.words().get(x as usize).map_or_else(|| show(x), |word| protect(word));
            std::iter::once(place).chain(cells).collect()
        });
        let mut text = Vec::new();
        write_table(&mut text, header, lines)
            .map_err(|cause| Error::unsuitable(cause.to_string()))?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }
}

/// Rising, and each once.
fn in_order(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}
