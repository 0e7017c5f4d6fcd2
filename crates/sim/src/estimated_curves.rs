//! Estimates and bounds grouped into curves, beside the counted ones.

use crate::curves::{labels, traits_of};
use crate::grouping::group_by;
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
    /// The cell of a [pivot](Curves::pivot) table, if the curve has a point there and such a column.
    pub(crate) fn cell(&self, x: f64, metric: &str) -> Option<String> {
        let (_, estimate) = self.points.iter().find(|point| point.0 == x)?;
        let (low, high) = estimate.interval.unzip();
        match metric {
            "fer" => estimate.fer.filter(|&fer| fer > 0.0),
            "fer_low" => low,
            "fer_high" => high,
            _ => None,
        }
        .map(show_derived)
    }
}

impl Curves {
    /// As [`Self::new`], with estimates and bounds too. They are never added to the counted rows, and
    /// those that have no rate are left out.
    pub fn with_estimates(
        rows: impl IntoIterator<Item = Row>,
        estimates: impl IntoIterator<Item = Estimate>,
        axis: Option<Axis>,
    ) -> Result<Self, Error> {
        let rows = merge(rows, str::to_owned)?.rows;
        let estimates: Vec<_> =
            estimates.into_iter().filter(|estimate| estimate.fer.is_some()).collect();
        let setups = rows
            .iter()
            .map(|row| &row.setup)
            .chain(estimates.iter().map(|estimate| &estimate.setup));
        let axis = Axis::for_setups(&setups.collect::<Vec<_>>(), axis)?;
        let mut curves = Self::along(rows, axis)?;

        let placed =
            estimates.into_iter().map(|estimate| Ok((axis.place(&estimate.setup)?, estimate)));
        let groups = group_by(placed.collect::<Result<Vec<_>, Error>>()?, |(_, estimate)| {
            let Estimate { setup, method, doubt, .. } = estimate;
            let bound = setup.is_bound().then(|| (method.clone(), setup.n, setup.k));
            (traits_of(setup, axis)[1..].to_vec(), bound, doubt.is_some())
        });
        let firsts: Vec<_> = groups.iter().map(|group| &group[0].1).collect();
        let mut traits: Vec<_> =
            curves.curves.iter().map(|curve| traits_of(&curve.points[0].1.setup, axis)).collect();
        let counted = traits.len();
        // The source and the seed of a count say nothing of an estimate, so neither goes into its label.
        let mut number_of = |setup: &Setup| {
            let mut ours = traits_of(setup, axis);
            ours[6..8].clone_from_slice(&traits.first().unwrap_or(&traits_of(setup, axis))[6..8]);
            let is_same = |theirs: &[String; 9]| theirs[1..6] == ours[1..6] && theirs[8] == ours[8];
            traits.iter().position(is_same).unwrap_or_else(|| {
                traits.push(ours);
                traits.len() - 1
            })
        };
        let numbers: Vec<_> = firsts
            .iter()
            .map(|first| (!first.setup.is_bound()).then(|| number_of(&first.setup)))
            .collect();
        let names: Vec<_> = labels(&traits).collect();
        curves
            .curves
            .iter_mut()
            .zip(&names[..counted])
            .for_each(|(curve, name)| curve.label.clone_from(name));

        let mut unused = names.len()..;
        let named: Vec<_> = (firsts.iter().zip(numbers))
            .map(|(first, number)| match number {
                Some(number) => (label(&names[number], first, &firsts), number),
                None => (label(&first.method, first, &firsts), unused.next().unwrap_or_default()),
            })
            .collect();
        for (mut points, (label, number)) in groups.into_iter().zip(named) {
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            curves.estimates.push(EstimatedCurve { label, number, points });
        }
        Ok(curves)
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
