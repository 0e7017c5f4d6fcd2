use crate::histogram::{Histogram, PerFrame};
use crate::{ErrorsOn, Rate};

/// What was counted over some frames. Counts add, so runs can be resumed and merged.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Counts {
    /// The frames decoded.
    pub frames: u64,
    /// The frames with a wrong or undecided bit.
    pub frame_errors: u64,
    /// The frames decoded to a codeword that was not the one sent.
    pub undetected_errors: u64,
    /// The wrong or undecided bits, over all n positions.
    pub bit_errors: u128,
    /// The sum over frames of the square of each frame's bit errors.
    pub bit_errors_squared: u128,
    /// The frames with a wrong or undecided message bit.
    pub info_frame_errors: u64,
    /// The wrong or undecided message bits.
    pub info_bit_errors: u128,
    /// The iterations, summed over frames.
    pub iterations: u128,
    /// The decoder's [own counts](crate::Decoder::counters).
    pub counters: Vec<Counter>,
    /// In the order of [`PerFrame::ALL`], if they were kept for all the frames.
    pub(crate) histograms: Option<[Histogram; 2]>,
}

/// One of a decoder's own counts, summed over frames.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Counter {
    /// Its name, which is also that of its column.
    pub name: String,
    /// Its sum.
    pub sum: u128,
    /// The sum of its squares, which result files do not hold.
    pub(crate) squares: Option<u128>,
}

impl Counts {
    /// The columns of [`Self::to_array`].
    pub(crate) const COLUMNS: [&str; 8] = [
        "frames",
        "frame_errors",
        "undetected_errors",
        "bit_errors",
        "bit_errors_squared",
        "info_frame_errors",
        "info_bit_errors",
        "iterations",
    ];

    pub(crate) fn zero(counters: &[&str]) -> Self {
        let counter = |&name: &&str| Counter { name: name.into(), sum: 0, squares: Some(0) };
        Self { counters: counters.iter().map(counter).collect(), ..Self::default() }
    }

    pub(crate) fn to_array(&self) -> [u128; 8] {
        [
            self.frames.into(),
            self.frame_errors.into(),
            self.undetected_errors.into(),
            self.bit_errors,
            self.bit_errors_squared,
            self.info_frame_errors.into(),
            self.info_bit_errors,
            self.iterations,
        ]
    }

    pub(crate) fn from_array(array: [u128; 8], counters: Vec<Counter>) -> Self {
        let frames = |index: usize| array[index].try_into().unwrap_or(u64::MAX);
        Self {
            frames: frames(0),
            frame_errors: frames(1),
            undetected_errors: frames(2),
            bit_errors: array[3],
            bit_errors_squared: array[4],
            info_frame_errors: frames(5),
            info_bit_errors: array[6],
            iterations: array[7],
            counters,
            histograms: None,
        }
    }

    /// A counter or histogram that only one side has is dropped, since its sum would not cover all the frames.
    pub(crate) fn add(&mut self, other: &Self) {
        if self.frames == 0 {
            return self.clone_from(other);
        }
        if other.frames == 0 {
            return;
        }
        let mut counters = std::mem::take(&mut self.counters);
        counters.retain_mut(|counter| {
            let Some(more) = other.counter(&counter.name) else { return false };
            counter.sum = counter.sum.saturating_add(more.sum);
            counter.squares = counter.squares.zip(more.squares).and_then(|(a, b)| a.checked_add(b));
            true
        });
        let mut histograms = self.histograms.take().filter(|_| other.histograms.is_some());
        let pairs = histograms.iter_mut().flatten().zip(other.histograms.iter().flatten());
        pairs.for_each(|(ours, theirs)| ours.add(theirs));
        let (ours, theirs) = (self.to_array(), other.to_array());
        let sums = std::array::from_fn(|i| ours[i].saturating_add(theirs[i]));
        *self = Self { histograms, ..Self::from_array(sums, counters) };
    }

    /// The events that a stopping rule counts.
    pub(crate) fn errors(&self, on: ErrorsOn) -> u64 {
        match on {
            ErrorsOn::Codeword => self.frame_errors,
            ErrorsOn::Info => self.info_frame_errors,
        }
    }

    /// The frames that had each value of a count, if [that was kept](crate::Simulation::keep_histograms).
    pub fn histogram(&self, of: PerFrame) -> Option<&Histogram> {
        Some(&self.histograms.as_ref()?[of as usize])
    }

    /// The decoder's counter of this name.
    pub fn counter(&self, name: &str) -> Option<&Counter> {
        self.counters.iter().find(|counter| counter.name == name)
    }

    /// A counter's mean over frames.
    pub fn mean(&self, counter: &str) -> Option<f64> {
        Some(self.counter(counter)?.sum as f64 / self.frames as f64)
    }

    /// The standard error of [`mean`](Self::mean). It needs two frames, and is not known for counts
    /// that have been through a result file.
    pub fn standard_error(&self, counter: &str) -> Option<f64> {
        let (frames, mean) = (self.frames as f64, self.mean(counter)?);
        let spread = (self.counter(counter)?.squares? as f64 / frames - mean * mean).max(0.0);
        (self.frames > 1).then(|| (spread / (frames - 1.0)).sqrt())
    }

    /// The rate of a counter that is 0 or 1 in each frame.
    pub fn rate(&self, counter: &str) -> Option<Rate> {
        Some(Rate::binomial(self.counter(counter)?.sum.try_into().ok()?, self.frames))
    }
}
