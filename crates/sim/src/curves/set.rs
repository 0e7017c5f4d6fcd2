//! Curves along one axis, and where a row lies on it.

use super::axis::{Axis, in_order};
use super::estimated::EstimatedCurve;
use crate::decoder_keys::{KeyAxis, Stage};
use crate::grouping::group_by;
use crate::labels::Traits;
use crate::numbers::show;
use crate::{Error, Row, Setup};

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
}
