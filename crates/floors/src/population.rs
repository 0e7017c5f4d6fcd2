//! A weighted sample of the failures at one level of noise: the particles of population annealing.

use tanner_core::Stream;

use crate::frames::{BATCH, Frames};

/// A candidate for the next population: a frame of this one, scaled, and the rate that it stands for.
pub(crate) struct Offspring {
    pub(crate) parent: usize,
    pub(crate) scale: f32,
    pub(crate) rate: f64,
}

/// Failed frames. The sum of their rates is an unbiased estimate of the frame error rate.
pub(crate) struct Population {
    bits: usize,
    /// All but the last are full.
    pub(crate) batches: Vec<Frames>,
    /// The part of the error rate that each frame stands for.
    pub(crate) rates: Vec<f64>,
    /// The starting frame from which each descends.
    pub(crate) families: Vec<u32>,
}

impl Population {
    pub(crate) fn new(bits: usize) -> Self {
        Self { bits, batches: Vec::new(), rates: Vec::new(), families: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.rates.len()
    }

    pub(crate) fn rate(&self) -> f64 {
        self.rates.iter().sum()
    }

    pub(crate) fn scale_rates(&mut self, factor: f64) {
        self.rates.iter_mut().for_each(|rate| *rate *= factor);
    }

    /// Adds a frame that starts a family of its own.
    pub(crate) fn push(&mut self, frames: &Frames, frame: usize, rate: f64) {
        let family = self.len() as u32;
        self.push_scaled(frames, frame, 1.0, rate, family);
    }

    fn push_scaled(&mut self, frames: &Frames, frame: usize, scale: f32, rate: f64, family: u32) {
        let batch = self.len() / BATCH;
        if batch == self.batches.len() {
            self.batches.push(Frames::new(self.bits));
        }
        self.batches[batch].push(frames, frame, scale);
        self.rates.push(rate);
        self.families.push(family);
    }

    /// Adds the frames of `other`, whose families stay apart from these.
    pub(crate) fn append(&mut self, other: &Self) {
        let first = self.families.iter().max().map_or(0, |last| last + 1);
        for (index, (&rate, family)) in other.rates.iter().zip(&other.families).enumerate() {
            self.push_scaled(
                &other.batches[index / BATCH],
                index % BATCH,
                1.0,
                rate,
                first + family,
            );
        }
    }

    /// `size` frames of equal rate, drawn from `offspring` by systematic resampling.
    pub(crate) fn resample(
        &self,
        offspring: &[Offspring],
        size: usize,
        random: &mut Stream,
    ) -> Self {
        let rate = offspring.iter().map(|child| child.rate).sum::<f64>() / size as f64;
        let (mut next, mut owed) = (Self::new(self.bits), random.uniform());
        for child in offspring.iter().filter(|child| child.rate > 0.0) {
            owed += child.rate / rate;
            while owed >= 1.0 && next.len() < size {
                let (batch, frame) = (&self.batches[child.parent / BATCH], child.parent % BATCH);
                next.push_scaled(batch, frame, child.scale, rate, self.families[child.parent]);
                owed -= 1.0;
            }
        }
        next
    }

    /// `size` of these frames, of equal rate.
    pub(crate) fn equalised(&self, size: usize, random: &mut Stream) -> Self {
        let same = |(parent, &rate)| Offspring { parent, scale: 1.0, rate };
        self.resample(&self.rates.iter().enumerate().map(same).collect::<Vec<_>>(), size, random)
    }

    /// The effective sample size, where the descendants of one starting frame count as one sample.
    pub(crate) fn effective_families(&self) -> f64 {
        self.rate() * self.rate() / self.variance()
    }

    /// The sum over the families of the square of their rates, which estimates the variance of
    /// [`Self::rate`] (Chan and Lai, "A General Theory of Particle Filters in Hidden Markov Models").
    pub(crate) fn variance(&self) -> f64 {
        let mut sums = vec![0.0; self.families.iter().max().map_or(0, |&last| last as usize + 1)];
        self.families
            .iter()
            .zip(&self.rates)
            .for_each(|(&family, rate)| sums[family as usize] += rate);
        sums.iter().map(|sum| sum * sum).sum()
    }
}
