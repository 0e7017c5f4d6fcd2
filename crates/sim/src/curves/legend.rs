//! The labels of counted curves, and of the estimates and bounds beside them.

use super::estimated::EstimatedCurve;
use super::set::Curves;
use crate::labels::{self, Traits};
use crate::{Estimate, Setup};

/// Short labels for some [`Curves`], which name only what differs between them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Legend {
    /// A label for each counted curve, and then for each curve of estimates.
    pub labels: Vec<String>,
    /// The names and keys that the labels leave out, a line for each name.
    pub remarks: Vec<String>,
}

impl Curves {
    /// Makes the curves' labels anew, after the names in their setups have been changed.
    pub fn relabel(&mut self) {
        let (traits, numbers) = self.numbered();
        let mut labels = self.labelled(labels::in_full(&traits), &numbers).into_iter();
        self.curves.iter_mut().zip(&mut labels).for_each(|(curve, label)| curve.label = label);
        let mut unused = traits.len()..;
        for ((curve, label), number) in self.estimates.iter_mut().zip(labels).zip(numbers) {
            (curve.label, curve.number) = (label, number.or_else(|| unused.next()).unwrap_or(0));
        }
    }

    /// Labels for a plot, from the setups as they are now.
    pub fn legend(&self) -> Legend {
        let (traits, numbers) = self.numbered();
        let (names, remarks) = labels::in_brief(&traits);
        Legend { labels: self.labelled(names, &numbers), remarks }
    }

    /// The traits of each [number](EstimatedCurve::number), and the number of each curve of estimates
    /// that is not a bound.
    fn numbered(&self) -> (Vec<Traits>, Vec<Option<usize>>) {
        let counted = self.curves.iter().filter_map(|curve| curve.points.first());
        let mut all: Vec<_> = counted.map(|point| self.traits(&point.1.setup)).collect();
        let number = |curve: &EstimatedCurve| {
            let mut ours = self.traits(&curve.first().filter(|it| !it.setup.is_bound())?.setup);
            // The source and the seed of a count say nothing of an estimate, so its label has neither.
            ours.frames = all.first().unwrap_or(&ours).frames.clone();
            let is_same = |theirs: &Traits| {
                Traits { frames: ours.frames.clone(), ..theirs.identity() } == ours.identity()
            };
            all.iter().position(is_same).or_else(|| {
                all.push(ours);
                Some(all.len() - 1)
            })
        };
        let numbers = self.estimates.iter().map(number).collect();
        (all, numbers)
    }

    /// The label of each counted curve and then of each curve of estimates, given the name of each number.
    fn labelled(&self, mut names: Vec<String>, numbers: &[Option<usize>]) -> Vec<String> {
        let firsts: Vec<_> = self.estimates.iter().filter_map(EstimatedCurve::first).collect();
        let estimated = self.estimates.iter().zip(numbers).map(|(curve, number)| {
            let Some(first) = curve.first() else { return String::new() };
            let name =
                number.map_or_else(|| self.bound_name(first, &firsts), |it| names[it].clone());
            label(&name, first, &firsts)
        });
        let estimated: Vec<_> = estimated.collect();
        names.truncate(self.curves.len());
        [names, estimated].concat()
    }

    /// Its method, and its channel if another bound has another.
    fn bound_name(&self, bound: &Estimate, all: &[&Estimate]) -> String {
        let bounds = || all.iter().filter(|other| other.setup.is_bound());
        let channel = self.traits(&bound.setup).channel.into_iter().enumerate();
        let telling = channel.filter(|(index, ours)| {
            !ours.is_empty() && bounds().any(|it| self.traits(&it.setup).channel[*index] != *ours)
        });
        telling.fold(bound.method.clone(), |name, (_, part)| format!("{name}, {part}"))
    }
}

fn label(name: &str, estimate: &Estimate, all: &[&Estimate]) -> String {
    let Setup { n, k, seed, .. } = estimate.setup;
    let doubt = if estimate.doubt.is_some() { ", not trusted" } else { "" };
    if estimate.setup.is_bound() {
        format!("{name}, n = {n}, k = {k}{doubt}")
    } else if all.iter().any(|other| !other.setup.is_bound() && other.setup.seed != seed) {
        format!("{name}, estimated with seed {seed}{doubt}")
    } else {
        format!("{name}, estimated{doubt}")
    }
}
