//! From rows, estimates and bounds to labelled curves.

use super::axis::Axis;
use super::estimated::EstimatedCurve;
use super::set::Curves;
use crate::grouping::group_by;
use crate::{Error, Estimate, Row, merge};

impl Curves {
    /// [Merges](crate::merge) rows and groups them. With no `axis`, it takes the one that was swept.
    pub fn new(rows: impl IntoIterator<Item = Row>, axis: Option<Axis>) -> Result<Self, Error> {
        Self::with_estimates(rows, [], axis)
    }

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
}
