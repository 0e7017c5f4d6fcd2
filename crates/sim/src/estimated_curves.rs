//! Estimates and bounds grouped into curves, beside the counted ones.

use crate::grouping::group_by;
use crate::labels::{self, Traits};
use crate::numbers::show_derived;
use crate::{Axis, Curves, Error, Estimate, Row, Setup, merge};

/// The estimates of one decoder that are trusted, or those that are not, or the values of one bound.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EstimatedCurve {
    /// What tells this curve from the others. It says that it is estimated, and if it is not trusted.
    pub label: String,
    /// Curves of one number are of the same decoder, code and channel. A number below that of the
    /// [counted curves](Curves::curves) is the place of the one that this continues.
    pub number: usize,
    /// Each estimate with its place on the axis, in rising order.
    pub points: Vec<(f64, Estimate)>,
}

impl EstimatedCurve {
    fn first(&self) -> Option<&Estimate> {
        self.points.first().map(|point| &point.1)
    }

    /// Whether it has this column. A bound holds for the message as it does for the codeword.
    pub(crate) fn has(&self, metric: &str) -> bool {
        let is_bound = self.first().is_some_and(|first| first.setup.is_bound());
        let metric = metric.strip_prefix("info_").filter(|_| is_bound).unwrap_or(metric);
        ["fer", "fer_low", "fer_high"].contains(&metric)
    }

    /// The cell of a [pivot](Curves::pivot) table, if the curve has a point there and such a column.
    pub(crate) fn cell(&self, x: f64, metric: &str) -> Option<String> {
        let (_, estimate) = self.points.iter().find(|point| point.0 == x)?;
        let (low, high) = estimate.interval.unzip();
        match metric.trim_start_matches("info_") {
            "fer" => estimate.fer.filter(|&fer| fer > 0.0),
            "fer_low" => low,
            "fer_high" => high,
            _ => None,
        }
        .map(show_derived)
    }
}

/// Short labels for some [`Curves`], which name only what differs between them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Legend {
    /// A label for each counted curve, and then for each curve of estimates.
    pub labels: Vec<String>,
    /// The names and keys that the labels leave out, a line for each name.
    pub remarks: Vec<String>,
}

impl Curves {
    /// As [`Self::new`], with estimates and bounds too. They are never added to the counted rows, and
    /// those that have no rate are left out.
    pub fn with_estimates(
        rows: impl IntoIterator<Item = Row>,
        estimates: impl IntoIterator<Item = Estimate>,
        axis: Option<Axis>,
    ) -> Result<Self, Error> {
        Self::group(rows, estimates, axis, None)
    }

    /// As [`Self::with_estimates`], along a key of the decoders, such as the `scale` of
    /// `min-sum:scale=0.8`. Each point of the channel then has curves of its own.
    pub fn along_key(
        rows: impl IntoIterator<Item = Row>,
        estimates: impl IntoIterator<Item = Estimate>,
        key: &str,
    ) -> Result<Self, Error> {
        Self::group(rows, estimates, None, Some(key))
    }

    fn group(
        rows: impl IntoIterator<Item = Row>,
        estimates: impl IntoIterator<Item = Estimate>,
        axis: Option<Axis>,
        key: Option<&str>,
    ) -> Result<Self, Error> {
        let rows = merge(rows, str::to_owned)?.rows;
        let estimates: Vec<_> =
            estimates.into_iter().filter(|estimate| estimate.fer.is_some()).collect();
        let setups = rows.iter().map(|row| &row.setup);
        let setups: Vec<_> = setups.chain(estimates.iter().map(|it| &it.setup)).collect();
        let mut curves = Self::on_axis(&setups, axis, key)?;
        curves.add_rows(&rows, &setups)?;

        let groups = group_by(&estimates, |Estimate { setup, method, doubt, .. }| {
            let bound = setup.is_bound().then(|| (method.clone(), setup.n, setup.k));
            (curves.traits(setup).identity(), bound, doubt.is_some())
        });
        for group in groups {
            let mut points = Vec::new();
            for estimate in group {
                let places = curves.places(&estimate.setup, &setups)?;
                points.extend(places.into_iter().map(|x| (x, estimate.clone())));
            }
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            curves.estimates.push(EstimatedCurve { label: String::new(), number: 0, points });
        }
        curves.relabel();
        Ok(curves)
    }

    /// Makes the curves' labels anew, after the names in their setups have been changed.
    pub fn relabel(&mut self) {
        let (traits, numbers) = self.numbered();
        let mut labels = self.labelled(labels::in_full(&traits), &numbers).into_iter();
        self.curves.iter_mut().zip(&mut labels).for_each(|(curve, label)| curve.label = label);
        let mut unused = traits.len()..;
        for ((curve, label), number) in self.estimates.iter_mut().zip(labels).zip(numbers) {
            (curve.label, curve.number) = (label, number.or_else(|| unused.next()).unwrap_or(0));
        }
    }

    /// Labels for a plot, from the setups as they are now.
    pub fn legend(&self) -> Legend {
        let (traits, numbers) = self.numbered();
        let (names, remarks) = labels::in_brief(&traits);
        Legend { labels: self.labelled(names, &numbers), remarks }
    }

    /// The traits of each [number](EstimatedCurve::number), and the number of each curve of estimates
    /// that is not a bound.
    fn numbered(&self) -> (Vec<Traits>, Vec<Option<usize>>) {
        let counted = self.curves.iter().filter_map(|curve| curve.points.first());
        let mut all: Vec<_> = counted.map(|point| self.traits(&point.1.setup)).collect();
        let number = |curve: &EstimatedCurve| {
            let mut ours = self.traits(&curve.first().filter(|it| !it.setup.is_bound())?.setup);
            // The source and the seed of a count say nothing of an estimate, so its label has neither.
            ours.frames = all.first().unwrap_or(&ours).frames.clone();
            let is_same = |theirs: &Traits| {
                Traits { frames: ours.frames.clone(), ..theirs.identity() } == ours.identity()
            };
            all.iter().position(is_same).or_else(|| {
                all.push(ours);
                Some(all.len() - 1)
            })
        };
        let numbers = self.estimates.iter().map(number).collect();
        (all, numbers)
    }

    /// The label of each counted curve and then of each curve of estimates, given the name of each number.
    fn labelled(&self, mut names: Vec<String>, numbers: &[Option<usize>]) -> Vec<String> {
        let firsts: Vec<_> = self.estimates.iter().filter_map(EstimatedCurve::first).collect();
        let estimated = self.estimates.iter().zip(numbers).map(|(curve, number)| {
            let Some(first) = curve.first() else { return String::new() };
            let name =
                number.map_or_else(|| self.bound_name(first, &firsts), |it| names[it].clone());
            label(&name, first, &firsts)
        });
        let estimated: Vec<_> = estimated.collect();
        names.truncate(self.curves.len());
        [names, estimated].concat()
    }

    /// Its method, and its channel if another bound has another.
    fn bound_name(&self, bound: &Estimate, all: &[&Estimate]) -> String {
        let bounds = || all.iter().filter(|other| other.setup.is_bound());
        let channel = self.traits(&bound.setup).channel.into_iter().enumerate();
        let telling = channel.filter(|(index, ours)| {
            !ours.is_empty() && bounds().any(|it| self.traits(&it.setup).channel[*index] != *ours)
        });
        telling.fold(bound.method.clone(), |name, (_, part)| format!("{name}, {part}"))
    }
}

fn label(name: &str, estimate: &Estimate, all: &[&Estimate]) -> String {
    let Setup { n, k, seed, .. } = estimate.setup;
    let doubt = if estimate.doubt.is_some() { ", not trusted" } else { "" };
    if estimate.setup.is_bound() {
        format!("{name}, n = {n}, k = {k}{doubt}")
    } else if all.iter().any(|other| !other.setup.is_bound() && other.setup.seed != seed) {
        format!("{name}, estimated with seed {seed}{doubt}")
    } else {
        format!("{name}, estimated{doubt}")
    }
}
