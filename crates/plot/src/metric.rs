//! The quantities that a result row can be drawn by.

use std::fmt;
use std::str::FromStr;

use tanner_sim::{Rate, Row};

use crate::{Axis, Error, Point};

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
    /// The [throughput](Row::throughput) of a link whose HARQ stops early, on a linear axis.
    HarqThroughput,
}

impl Metric {
    /// Every metric.
    pub const ALL: &[Self] = &[
        Self::Fer,
        Self::Ber,
        Self::InfoFer,
        Self::InfoBer,
        Self::MeanIterations,
        Self::HarqThroughput,
    ];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fer => "fer",
            Self::Ber => "ber",
            Self::InfoFer => "info_fer",
            Self::InfoBer => "info_ber",
            Self::MeanIterations => "mean_iterations",
            Self::HarqThroughput => "harq_throughput",
        }
    }

    pub(crate) fn axis(self) -> Axis {
        match self {
            Self::Fer => Axis::log("Frame error rate"),
            Self::Ber => Axis::log("Bit error rate"),
            Self::InfoFer => Axis::log("Frame error rate of the message"),
            Self::InfoBer => Axis::log("Bit error rate of the message"),
            Self::MeanIterations => Axis::linear("Mean iterations"),
            Self::HarqThroughput => Axis::linear("Throughput (bits a symbol)"),
        }
    }

    pub(crate) fn is_error_rate(self) -> bool {
        !matches!(self, Self::MeanIterations | Self::HarqThroughput)
    }

    pub(crate) fn point(self, x: f64, row: &Row) -> Result<Point, Error> {
        let Rate { value, low, high, .. } = match self {
            Self::Fer => row.fer(),
            Self::Ber => row.ber(),
            Self::InfoFer => row.info_fer(),
            Self::InfoBer => row.info_ber(),
            Self::MeanIterations => return Ok(Point::new(x, row.mean_iterations())),
            Self::HarqThroughput => {
                let why = || format!("{} has no {self}, which needs harq=stop", row.setup.code);
                let throughput = row.throughput().ok_or_else(|| Error::Unsuitable(why()))?;
                return Ok(Point::new(x, throughput));
            }
        };
        Ok(Point::measured(x, value, low, high))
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
