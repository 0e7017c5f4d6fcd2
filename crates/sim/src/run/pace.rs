//! Sizes a thread's jobs from the time that its earlier ones took. No count depends on it.

use super::job::JobSizeHint;
use crate::frames::TILE;

/// The seconds that a job of a fast decoder takes.
const SHORT: f64 = 0.05;
/// The seconds that a slower decoder may take, so as to get several whole tiles.
const LONG: f64 = 0.4;
/// The seconds below which handing out a job costs a noticeable share.
const BRIEFEST: f64 = 3e-4;
/// The tiles that a decoder needs to keep its lanes busy.
const TILES_WANTED: f64 = 16.0;
/// A job is at most this many times the largest so far, whose frames may have been easy ones.
const GROWTH: u64 = 8;

#[derive(Clone, Debug, Default)]
pub(super) struct Pace {
    /// The frames and seconds of past jobs, with most of the weight on the last.
    frames: f64,
    seconds: f64,
    /// The time of the quickest job. It bounds what a job costs however few frames it has.
    quickest: f64,
    largest: u64,
}

impl Pace {
    pub(super) fn record(&mut self, frames: u64, seconds: f64) {
        let seconds = seconds.max(1e-7);
        self.quickest = if self.largest == 0 { seconds } else { self.quickest.min(seconds) };
        self.largest = self.largest.max(frames);
        self.frames = self.frames / 4.0 + frames as f64;
        self.seconds = self.seconds / 4.0 + seconds;
    }

    pub(super) fn frames_in(&self, seconds: f64) -> u64 {
        ((seconds * self.frames / self.seconds) as u64).min(GROWTH * self.largest).max(1)
    }

    pub(super) fn size_hint(&self) -> JobSizeHint {
        if self.largest == 0 {
            return JobSizeHint::first(1);
        }
        let frame = self.seconds / self.frames;
        let tile = frame * TILE as f64;
        // A decoder with a frame to a lane takes as long for one frame as for many. Its jobs must
        // grow even if that one frame was slow, until frames are seen to cost time one by one.
        let one_by_one = self.largest > 1 && frame > 0.6 * self.quickest;
        let patience = if one_by_one { LONG / 2.0 } else { (4.0 * self.quickest).max(LONG / 2.0) };
        let most = if tile <= patience.max(LONG) {
            let whole = TILE.min(GROWTH * self.largest);
            self.frames_in((TILES_WANTED * tile).clamp(SHORT, LONG)).max(whole)
        } else {
            self.frames_in(patience)
        };
        let least = self.frames_in((3.0 * self.quickest).max(BRIEFEST)).min(most);
        JobSizeHint { least, most, threads: 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The size that jobs settle at, for a decoder that takes `seconds` for each `width` frames.
    fn settled(width: u64, seconds: f64) -> u64 {
        let mut pace = Pace::default();
        for _ in 0..20 {
            let frames = pace.size_hint().most;
            pace.record(frames, frames.div_ceil(width) as f64 * seconds);
        }
        pace.size_hint().most
    }

    #[test]
    fn a_slow_decoder_gets_part_of_a_tile() {
        assert!((2..=8).contains(&settled(1, 0.05)));
        assert_eq!(settled(1, 2.0), 1);
    }

    #[test]
    fn a_decoder_that_is_slow_for_any_number_of_lanes_still_gets_whole_tiles() {
        assert_eq!(settled(64, 0.7), 64);
    }

    #[test]
    fn a_fast_decoder_gets_thousands_of_frames() {
        assert!((100_000..200_000).contains(&settled(64, 2e-5)));
        assert!(settled(64, 0.02) >= 1000);
    }
}
