//! The value that varies along a curve.

use std::fmt;
use std::str::FromStr;

use crate::error::choose;
use crate::numbers::show;
use crate::{Error, Point, Setup};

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
    pub(super) const ALL: [Self; 4] = [Self::Ebn0, Self::Esn0, Self::P, Self::Erasure];

    /// Where a point lies on this axis.
    pub fn of(self, point: &Point) -> Option<f64> {
        point.level.cells()[self as usize]
    }

    pub(super) fn for_setups(setups: &[&Setup], asked: Option<Self>) -> Result<Self, Error> {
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

/// Rising, and each once.
pub(super) fn in_order(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}
