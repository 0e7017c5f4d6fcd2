//! Contenders take turns, so that a machine whose speed drifts treats them alike.

use std::fmt;

use anyhow::Result;

/// What a program did in one turn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Turn {
    pub frames: f64,
    /// Frames with a wrong message bit, as the peers count them.
    pub errors: f64,
    pub frames_per_second: f64,
    pub mean_iterations: f64,
}

/// Takes one turn, with the seed given.
pub(super) type Contender<'a> = Box<dyn Fn(u32) -> Result<Turn> + 'a>;

/// The turns of one contender.
#[derive(Clone, Default)]
pub(super) struct Record(Vec<Turn>);

pub(super) fn race(rounds: u32, contenders: &[Contender<'_>]) -> Result<Vec<Record>> {
    let mut records = vec![Record::default(); contenders.len()];
    for seed in 1..=rounds {
        for (record, contender) in records.iter_mut().zip(contenders) {
            record.0.push(contender(seed)?);
        }
    }
    Ok(records)
}

impl Record {
    pub(super) fn rate(&self) -> Spread {
        Spread::of(self.0.iter().map(|turn| turn.frames_per_second))
    }

    /// The ratio of the rates, taken within each round.
    pub(super) fn over(&self, other: &Self) -> Spread {
        Spread::of(
            self.0.iter().zip(&other.0).map(|(a, b)| a.frames_per_second / b.frames_per_second),
        )
    }

    /// The same turns, with millions of edge updates in place of frames.
    pub(super) fn in_edge_updates(&self, edges: usize) -> Self {
        let convert =
            |turn: &Turn| turn.frames_per_second * turn.mean_iterations * edges as f64 / 1e6;
        Self(self.0.iter().map(|turn| Turn { frames_per_second: convert(turn), ..*turn }).collect())
    }

    /// The same turns, with code blocks in place of frames that have `blocks` of them.
    pub(super) fn in_code_blocks(&self, blocks: usize) -> Self {
        let convert = |turn: &Turn| Turn {
            frames_per_second: turn.frames_per_second * blocks as f64,
            ..*turn
        };
        Self(self.0.iter().map(convert).collect())
    }

    pub(super) fn error_rate(&self) -> String {
        let (errors, frames) =
            self.0.iter().fold((0.0, 0.0), |(e, f), turn| (e + turn.errors, f + turn.frames));
        if errors == 0.0 {
            format!("0 in {frames:.1e}")
        } else {
            format!("{:.1e} ({errors})", errors / frames)
        }
    }
}

/// A median, and how far the values lie around it.
pub(super) struct Spread {
    median: f64,
    half_range: f64,
}

impl Spread {
    fn of(values: impl Iterator<Item = f64>) -> Self {
        let mut values: Vec<_> = values.collect();
        values.sort_by(f64::total_cmp);
        let last = values.len() - 1;
        Self {
            median: values[last / 2].midpoint(values[last.div_ceil(2)]),
            half_range: (values[last] - values[0]) / 2.0,
        }
    }
}

impl fmt::Display for Spread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounded: f64 = format!("{:.2e}", self.median).parse().map_err(|_| fmt::Error)?;
        let size = if rounded >= 1000.0 {
            crate::markdown::count(rounded as u64)
        } else {
            rounded.to_string()
        };
        write!(f, "{size} ±{:.0}%", 100.0 * self.half_range / self.median)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drift_that_slows_both_contenders_leaves_their_ratio_alone() {
        let at = |rate: f64| -> Contender<'_> {
            Box::new(move |round| {
                Ok(Turn { frames_per_second: rate * f64::from(round), ..Turn::default() })
            })
        };
        let records = race(3, &[at(3000.0), at(1000.0)]).unwrap();
        assert_eq!(records[0].rate().to_string(), "6,000 ±50%");
        assert_eq!(records[0].over(&records[1]).to_string(), "3 ±0%");
    }
}
