use tanner_codes::Ensemble;
use tanner_core::{Conditions, Error, Probability};

use super::GallagerRule;
use super::graph::Graph;

/// The highest degree of a bit. A step of density evolution takes time in its square.
pub(super) const MOST_CHECKS: usize = 1024;

/// The chances that a message is wrong or is 0.
///
/// They are only ever added and multiplied, so they stay accurate however small they become.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Density {
    pub(super) wrong: f64,
    pub(super) erased: f64,
}

impl Density {
    pub(super) fn new(flip: Probability, erasure: Probability) -> Self {
        Self { wrong: flip.get(), erased: erasure.get() }
    }

    fn right(self) -> f64 {
        (1.0 - self.wrong - self.erased).max(0.0)
    }

    /// The density of a product of two independent messages.
    fn times(self, other: Self) -> Self {
        Self {
            wrong: self.wrong * other.right() + self.right() * other.wrong,
            erased: self.erased + (1.0 - self.erased) * other.erased,
        }
    }

    fn power(self, exponent: usize) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::default(), |power, digit| {
            let square = power.times(power);
            if exponent >> digit & 1 == 1 { square.times(self) } else { square }
        })
    }

    fn add(&mut self, weight: f64, other: Self) {
        self.wrong += weight * other.wrong;
        self.erased += weight * other.erased;
    }
}

/// The bits of one degree, and the fractions of all edges that meet those sent and those punctured.
#[derive(Clone, Copy, Debug)]
struct Share {
    degree: usize,
    sent: f64,
    punctured: f64,
}

/// The degree distributions, by increasing degree, and one iteration on a tree that follows them.
#[derive(Clone, Debug)]
pub(super) struct Tree {
    bits: Vec<Share>,
    checks: Vec<(usize, f64)>,
}

impl Tree {
    pub(super) fn of_ensemble(ensemble: &Ensemble, most_checks: usize) -> Result<Self, Error> {
        let share = |&(degree, sent)| Share { degree, sent, punctured: 0.0 };
        let bits = ensemble.lambda().iter().map(share).collect();
        let tree = Self { bits, checks: ensemble.rho().to_vec() };
        check_degree(tree.highest_degree(), most_checks).map(|()| tree)
    }

    pub(super) fn of_graph(graph: &Graph) -> Self {
        let fraction = |nodes: usize, degree: usize| (nodes * degree) as f64 / graph.edges() as f64;
        let bits = graph.classes.iter().filter(|class| class.degree > 0).map(|class| Share {
            degree: class.degree,
            sent: fraction(class.positions.len() - class.punctured, class.degree),
            punctured: fraction(class.punctured, class.degree),
        });
        let degrees: Vec<usize> = graph.rows().map(<[_]>::len).collect();
        let checks =
            degrees.chunk_by(usize::eq).map(|same| (same[0], fraction(same.len(), same[0])));
        Self { bits: bits.collect(), checks: checks.collect() }
    }

    fn highest_degree(&self) -> usize {
        self.bits.last().map_or(0, |share| share.degree)
    }

    /// The density of the variable-to-check messages before the first iteration.
    pub(super) fn start(&self, channel: Density) -> Density {
        let mut sent = Density::default();
        for share in &self.bits {
            sent.add(share.sent, channel);
            sent.erased += share.punctured;
        }
        sent
    }

    pub(super) fn through_checks(&self, from_bits: Density) -> Density {
        let mut sent = Density::default();
        self.checks
            .iter()
            .for_each(|&(degree, share)| sent.add(share, from_bits.power(degree - 1)));
        sent
    }

    /// The least margin at which the checks outweigh the channel. It is the same for every degree.
    pub(super) fn best_margin(&self, channel: Density, from_checks: Density) -> u32 {
        let never = self.highest_degree() as u32 + 1;
        if [channel, from_checks].iter().any(|d| d.right() <= d.wrong) || channel.wrong == 0.0 {
            return never;
        }
        let llr = |density: Density| libm::log(density.right()) - libm::log(density.wrong);
        ((llr(channel) / llr(from_checks)) as u32).saturating_add(1).min(never)
    }

    pub(super) fn through_bits(
        &self,
        channel: Density,
        from_checks: Density,
        rule: GallagerRule,
        margin: u32,
    ) -> Density {
        let mut sent = Density::default();
        let mut sum = Sum::default();
        for share in &self.bits {
            sum.grow(share.degree - 1, from_checks);
            let vote = rule.vote(share.degree, margin);
            let unaided = Density { wrong: sum.below(0), erased: sum.at(0) };
            // The checks overturn a right value at -t and below, and a wrong one at t and above.
            let (t, tie) = (vote.message, f64::from(vote.abstains));
            let if_right = Density { wrong: sum.below(1 - t), erased: tie * sum.at(1 - t) };
            let if_wrong = Density {
                wrong: sum.below(t - i32::from(vote.abstains)),
                erased: tie * sum.at(t - 1),
            };
            sent.add(share.sent * channel.right(), if_right);
            sent.add(share.sent * channel.wrong, if_wrong);
            sent.add(share.sent * channel.erased + share.punctured, unaided);
        }
        sent
    }
}

pub(super) fn check_degree(degree: usize, most: usize) -> Result<(), Error> {
    if degree > most {
        return Err(Error::out_of_range("the degree of a bit", degree, format!("at most {most}")));
    }
    Ok(())
}

/// The distribution of a sum of k messages, where +1 is right, from -k to k.
struct Sum(Vec<f64>);

impl Default for Sum {
    fn default() -> Self {
        Self(vec![1.0])
    }
}

impl Sum {
    fn terms(&self) -> usize {
        self.0.len() / 2
    }

    fn grow(&mut self, terms: usize, message: Density) {
        let right = message.right();
        while self.terms() < terms {
            let padded = [&[0.0; 2], self.0.as_slice(), &[0.0; 2]].concat();
            self.0.clear();
            self.0.extend(padded.array_windows().map(|&[lower, same, higher]| {
                let chance = lower * right + same * message.erased + higher * message.wrong;
                // Subnormal numbers are slow, and mean nothing here.
                if chance < 1e-200 { 0.0 } else { chance }
            }));
        }
    }

    fn at(&self, value: i32) -> f64 {
        let index = self.terms().checked_add_signed(value as isize);
        index.and_then(|index| self.0.get(index).copied()).unwrap_or(0.0)
    }

    fn below(&self, value: i32) -> f64 {
        self.0.iter().take(self.terms().saturating_add_signed(value as isize)).sum()
    }
}

/// The density evolution of Gallager E, and so of Gallager B: an endless run of [`Step`]s.
///
/// With c′ and p′ the chances that a check's message is right and wrong, and c₀ and p₀ the same for
/// the channel, the margin is ⌊ln(c₀/p₀) / ln(c′/p′)⌋ + 1. That is the likelihood-ratio test, and
/// holds for bits of any degree.
#[derive(Clone, Debug)]
pub struct Evolution {
    tree: Tree,
    channel: Density,
    pub(super) from_bits: Density,
}

/// One iteration of an [`Evolution`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// By how many the checks that disagree with a received value must outnumber those that agree,
    /// to overturn it. The highest degree plus 1 stands for never.
    pub margin: u32,
    /// The chance that a bit's message is wrong after this iteration.
    pub wrong: f64,
    /// The chance that it is an erasure.
    pub erased: f64,
}

impl Evolution {
    /// Starts from a channel that inverts a bit with probability `flip`, or erases it with
    /// probability `erasure`. Refuses a sum of the two above 1, and bit degrees above 1,024.
    pub fn new(
        ensemble: &Ensemble,
        flip: Probability,
        erasure: Probability,
    ) -> Result<Self, Error> {
        Conditions::symbols(flip, erasure)?;
        Ok(Self::on(Tree::of_ensemble(ensemble, MOST_CHECKS)?, Density::new(flip, erasure)))
    }

    pub(super) fn on(tree: Tree, channel: Density) -> Self {
        Self { from_bits: tree.start(channel), tree, channel }
    }

    /// Runs one iteration, and gives its margin.
    pub(super) fn advance(&mut self) -> u32 {
        let from_checks = self.tree.through_checks(self.from_bits);
        let margin = self.tree.best_margin(self.channel, from_checks);
        self.from_bits = self.tree.through_bits(self.channel, from_checks, GallagerRule::E, margin);
        margin
    }
}

impl Iterator for Evolution {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let margin = self.advance();
        Some(Step { margin, wrong: self.from_bits.wrong, erased: self.from_bits.erased })
    }
}
