use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::{Error, parse_count};

/// A set of frame numbers. As text it reads `0..4096 8192..12288`, each end excluded.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FrameRanges(Vec<Range<u64>>);

impl FrameRanges {
    /// The ranges in order. None is empty, and none touches the next.
    pub fn ranges(&self) -> &[Range<u64>] {
        &self.0
    }

    /// The number of frames.
    pub fn count(&self) -> u64 {
        self.0.iter().map(|range| range.end - range.start).sum()
    }

    /// The frames of `wanted` that are not in this set.
    #[doc(hidden)]
    pub fn missing(&self, wanted: Range<u64>) -> Self {
        let starts = std::iter::once(0).chain(self.0.iter().map(|range| range.end));
        let ends = self.0.iter().map(|range| range.start).chain([u64::MAX]);
        let gaps =
            starts.zip(ends).map(|(start, end)| start.max(wanted.start)..end.min(wanted.end));
        Self(gaps.filter(|gap| !gap.is_empty()).collect())
    }

    #[doc(hidden)]
    pub fn insert(&mut self, new: Range<u64>) {
        if new.is_empty() {
            return;
        }
        let first = self.0.partition_point(|range| range.end < new.start);
        let last = self.0.partition_point(|range| range.start <= new.end);
        let joined = self.0[first..last]
            .iter()
            .fold(new, |all, range| all.start.min(range.start)..all.end.max(range.end));
        self.0.splice(first..last, [joined]);
    }

    #[doc(hidden)]
    pub fn contains(&self, other: &Self) -> bool {
        other.0.iter().all(|inner| {
            self.reaching(inner.start)
                .is_some_and(|outer| outer.start <= inner.start && inner.end <= outer.end)
        })
    }

    #[doc(hidden)]
    pub fn overlaps(&self, other: &Self) -> bool {
        other.0.iter().any(|range| self.reaching(range.start).is_some_and(|r| r.start < range.end))
    }

    /// The first range that holds `frame` or a later one.
    fn reaching(&self, frame: u64) -> Option<&Range<u64>> {
        self.0.get(self.0.partition_point(|range| range.end <= frame))
    }
}

impl From<Range<u64>> for FrameRanges {
    fn from(range: Range<u64>) -> Self {
        let mut ranges = Self::default();
        ranges.insert(range);
        ranges
    }
}

impl fmt::Display for FrameRanges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.iter().map(|range| format!("{range:?}")).collect::<Vec<_>>().join(" "))
    }
}

/// Refuses ranges that are empty, out of order or overlapping.
impl FromStr for FrameRanges {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut ranges = Self::default();
        for item in text.split_whitespace() {
            let least = ranges.0.last().map_or(0, |last| last.end);
            let range = item
                .split_once("..")
                .and_then(|(start, end)| Some(parse_count(start).ok()?..parse_count(end).ok()?))
                .filter(|range| least <= range.start && !range.is_empty());
            ranges.insert(range.ok_or_else(|| {
                Error::out_of_range(
                    "frame_ranges",
                    text,
                    "rising ranges such as 0..4096 8192..12288",
                )
            })?);
        }
        Ok(ranges)
    }
}
