use crate::files::{exact_count, is_blank};
use crate::{Counter, Counts, Error, FrameRanges, Rate, Setup};

/// The result of one decoder at one point: a line of a result file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// What was run.
    pub setup: Setup,
    /// What was counted.
    pub counts: Counts,
    /// The wall time spent, over all the runs that added to this row.
    pub seconds: f64,
    /// Which frames were counted.
    pub frame_ranges: FrameRanges,
    /// The name and text of each further column that someone has added to the file.
    pub notes: Vec<(String, String)>,
}

impl Row {
    pub(crate) fn empty(setup: Setup) -> Self {
        let (counts, frame_ranges) = Default::default();
        Self { setup, counts, seconds: 0.0, frame_ranges, notes: Vec::new() }
    }

    /// The frame error rate, over the whole codeword.
    pub fn fer(&self) -> Rate {
        Rate::binomial(self.counts.frame_errors, self.counts.frames)
    }

    /// The bit error rate over all n positions. Its interval allows for errors that come in bursts.
    pub fn ber(&self) -> Rate {
        let Counts { frames, frame_errors, bit_errors, bit_errors_squared, .. } = self.counts;
        Rate::bursts(self.setup.n, frames, frame_errors, bit_errors, bit_errors_squared)
    }

    /// The rate of frames with an error in the message.
    pub fn info_fer(&self) -> Rate {
        Rate::binomial(self.counts.info_frame_errors, self.counts.frames)
    }

    /// The error rate of the message bits. Their squares are not counted, so the interval rests on
    /// an upper bound for them, and is wider than it need be.
    pub fn info_ber(&self) -> Rate {
        let Counts { frames, info_frame_errors, info_bit_errors, .. } = self.counts;
        let most = info_bit_errors.saturating_mul(self.setup.k as u128);
        let squares = self.counts.bit_errors_squared.min(most);
        Rate::bursts(self.setup.k, frames, info_frame_errors, info_bit_errors, squares)
    }

    /// The mean iterations of a frame.
    pub fn mean_iterations(&self) -> f64 {
        self.counts.iterations as f64 / self.counts.frames as f64
    }

    /// Adds the counts of a row of the same setup and of other frames.
    pub(crate) fn add(&mut self, other: &Self) {
        self.counts.add(&other.counts);
        self.seconds += other.seconds;
        for range in other.frame_ranges.ranges() {
            self.frame_ranges.insert(range.clone());
        }
    }

    /// Lists the notes of a row that was added beside this one's, each text once. But where a whole
    /// number `may_be_counter` it is listed every time, since alone it would pass for the sum.
    pub(crate) fn join_notes(&mut self, other: &Self, may_be_counter: bool) {
        for (name, text) in &other.notes {
            match self.notes.iter_mut().find(|note| note.0 == *name) {
                None => self.notes.push((name.clone(), text.clone())),
                Some(_) if text.is_empty() => {}
                Some((_, ours)) if ours.is_empty() => ours.clone_from(text),
                Some((_, ours))
                    if !(may_be_counter && exact_count(text).is_some())
                        && ours.split(" | ").any(|part| part == text) => {}
                Some((_, ours)) => *ours = format!("{ours} | {text}"),
            }
        }
    }

    /// Takes the notes that this row lacks from one whose frames it already counts.
    pub(crate) fn adopt_notes(&mut self, other: &Self) {
        for (name, text) in &other.notes {
            match self.notes.iter_mut().find(|note| note.0 == *name) {
                None => self.notes.push((name.clone(), text.clone())),
                Some((_, ours)) if ours.is_empty() => ours.clone_from(text),
                Some(_) => {}
            }
        }
    }

    /// Whether a column of this name was read as a note, and holds something.
    pub(crate) fn has_note(&self, name: &str) -> bool {
        self.notes.iter().any(|note| note.0.eq_ignore_ascii_case(name) && !is_blank(&note.1))
    }

    /// Makes sure that the row has this counter, which a file may have given as a note.
    pub(crate) fn claim_counter(&mut self, name: &str) -> Result<(), Error> {
        if self.counts.counter(name).is_none() {
            let place = self.notes.iter().position(|note| note.0.eq_ignore_ascii_case(name));
            let sum = place.and_then(|place| exact_count(&self.notes.remove(place).1)).ok_or_else(|| {
                let Self { setup, frame_ranges, .. } = self;
                Error::unsuitable(format!("{setup}: the stored row of frames {frame_ranges} has no exact count of {name}, so it cannot be added to"))
            })?;
            self.counts.counters.push(Counter { name: name.into(), sum, squares: None });
        }
        Ok(())
    }
}
