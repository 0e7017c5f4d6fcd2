//! Density evolution of flooded min-sum, as in Chen and Fossorier, "Density Evolution for Two
//! Improved BP-Based Decoding Algorithms of LDPC Codes", for each type of edge.

use std::f64::consts::SQRT_2;

use tanner_core::{Error as CoreError, Probability};
use tanner_message_passing::density::internal::Fourier;

use super::bisection::{Outcome, bisect, sigma};
use super::exit::Evolution;
use super::lattice::{Density, check_messages, error_of_sum, variable_messages};
use crate::graph::{Graph, Node, Unsent};
use crate::{Ensemble, Error, Protograph};

/// Decoding has stalled if this many iterations do not lower the errors by the fraction `GAIN`.
/// One would not do, since min-sum's errors need not fall at every step.
const PATIENCE: usize = 30;
const GAIN: f64 = 1e-4;
const ITERATIONS: usize = 20_000;
/// A fixed point below this bit error rate is an error floor, and not the waterfall.
const FLOOR: f64 = 1e-5;
/// A graph with up to this many edges, counting each type once, gets the finer lattice and bracket.
const SMALL: usize = 32;
const MOST_EDGE_TYPES: usize = 1000;
const HIGHEST_DEGREE: usize = 256;

/// Channels that grow worse with one parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ChannelFamily {
    /// BPSK in Gaussian noise, by sigma.
    Gaussian,
    /// A binary symmetric channel by its flip probability, beside this probability of erasure.
    Flips(Probability),
}

/// What [`MinSumEvolution`] finds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MinSumThreshold {
    /// The largest parameter of the [`ChannelFamily`] at which the errors fall below
    /// [`MinSumEvolution::ERROR_RATE`].
    pub threshold: f64,
    /// Whether an error floor sets it. The waterfall is then at a worse channel.
    pub is_floor: bool,
}

/// Flooded min-sum in which a check sends the magnitude max(scale · min - offset, 0).
///
/// ```
/// use tanner_design::Ensemble;
/// use tanner_design::threshold::{ChannelFamily, MinSumEvolution};
///
/// let evolution = MinSumEvolution::new(0.8, 0.0)?;
/// let found = evolution.on_ensemble(&Ensemble::regular(3, 6)?, ChannelFamily::Gaussian)?;
/// assert!((found.threshold - 0.8735).abs() < 5e-4);
/// # Ok::<(), tanner_design::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MinSumEvolution {
    scale: f64,
    offset: f64,
}

impl MinSumEvolution {
    /// The bit error rate that counts as success. Scaling can keep messages from growing without
    /// bound, so the errors need not vanish on any channel.
    pub const ERROR_RATE: f64 = 1e-7;

    /// Refuses a scale that is not above 0 and at most 1, and an offset, in LLRs, below 0.
    pub fn new(scale: f64, offset: f64) -> Result<Self, Error> {
        if !(scale > 0.0 && scale <= 1.0) {
            return Err(CoreError::out_of_range("scale", scale, "above 0 and at most 1").into());
        }
        if !(0.0..f64::INFINITY).contains(&offset) {
            return Err(CoreError::out_of_range("offset", offset, "0 or more").into());
        }
        Ok(Self { scale, offset })
    }

    /// The threshold of degree distributions. Refuses bits of degree 1, and a degree above 256.
    pub fn on_ensemble(
        self,
        ensemble: &Ensemble,
        noise: ChannelFamily,
    ) -> Result<MinSumThreshold, Error> {
        if ensemble.lambda()[0].0 == 1 {
            return Err(Error::Impossible(
                "bits of degree 1 only repeat the channel, so these degrees have no threshold; \
                 a protograph with such bits can have one"
                    .into(),
            ));
        }
        self.search(&Graph::of_ensemble(ensemble), noise)
    }

    /// The threshold of a protograph. Refuses a degree above 256, and more than 1,000 unlike edges.
    pub fn on_protograph(
        self,
        base: &Protograph,
        noise: ChannelFamily,
    ) -> Result<MinSumThreshold, Error> {
        let graph = base.graph()?;
        Evolution::new(&graph)?;
        self.search(&graph, noise)
    }

    fn search(self, graph: &Graph, noise: ChannelFamily) -> Result<MinSumThreshold, Error> {
        let degree = graph.variables.iter().chain(&graph.checks).map(Node::degree).max();
        for (name, value, most) in [
            ("a degree, for min-sum,", degree.unwrap_or(0), HIGHEST_DEGREE),
            ("the number of unlike edges, for min-sum,", graph.edge_types, MOST_EDGE_TYPES),
        ] {
            if value > most {
                return Err(CoreError::out_of_range(name, value, format!("at most {most}")).into());
            }
        }
        let (steps, precision) = if graph.edge_types <= SMALL { (48, 1e-4) } else { (20, 5e-4) };
        let (mut fourier, mut is_floor) = (Fourier::default(), false);
        let mut decode = |(channel, step): (Density, f64)| {
            let (outcome, errors) = self.evolve(graph, &mut fourier, &channel, step);
            is_floor = if outcome == Outcome::Success { is_floor } else { errors < FLOOR };
            outcome
        };
        let threshold = match noise {
            ChannelFamily::Gaussian => {
                sigma(bisect(1.0, precision, |x| decode(gaussian(sigma(x), steps))))
            }
            ChannelFamily::Flips(erasure) => {
                bisect((1.0 - erasure.get()) / 2.0, precision, |flip| {
                    decode(symbols(flip, erasure.get(), steps))
                })
            }
        };
        Ok(MinSumThreshold { threshold, is_floor })
    }

    /// How decoding ends, and the least bit error rate on the way.
    fn evolve(
        self,
        graph: &Graph,
        fourier: &mut Fourier,
        channel: &Density,
        step: f64,
    ) -> (Outcome, f64) {
        let (top, empty) = (channel.len() / 2, vec![vec![0.0; channel.len()]; graph.edge_types]);
        let mut from_checks = empty.clone();
        from_checks.iter_mut().for_each(|density| density[top] = 1.0);
        let counted = || graph.variables.iter().filter(|node| node.must_converge());
        let weight = |node: &Node| node.share / node.degree() as f64;
        let total: f64 = counted().map(weight).sum();
        let (mut least, mut waited) = (f64::INFINITY, 0);
        for _ in 0..ITERATIONS {
            let (mut from_variables, mut errors) = (empty.clone(), 0.0);
            for node in &graph.variables {
                let (inputs, known) = (inputs(node, &from_checks), node.unsent.shortened);
                let messages = variable_messages(fourier, &received(channel, node.unsent), &inputs);
                if node.must_converge() {
                    errors += weight(node) / total * error_of_sum(&messages[0], inputs[0].0);
                }
                for (&(edge, _), message) in node.sockets.iter().zip(messages) {
                    let (mixture, share) = (&mut from_variables[edge], node.share * (1.0 - known));
                    mixture
                        .iter_mut()
                        .zip(message)
                        .for_each(|(sum, chance)| *sum += share * chance);
                    mixture[2 * top] += node.share * known;
                }
            }
            (least, waited) =
                if errors < least * (1.0 - GAIN) { (errors, 0) } else { (least, waited + 1) };
            if errors < Self::ERROR_RATE {
                return (Outcome::Success, errors);
            } else if waited == PATIENCE {
                return (Outcome::Failure, least);
            }
            from_checks.clone_from(&empty);
            for node in &graph.checks {
                let messages = check_messages(top, &inputs(node, &from_variables));
                for (&(edge, _), message) in node.sockets.iter().zip(messages) {
                    self.add_corrected(&mut from_checks[edge], node.share, &message, step);
                }
            }
        }
        (Outcome::Critical, least)
    }

    /// Scales and offsets a density into a mixture. A magnitude that falls between two points of the
    /// lattice is shared between them so as to keep its mean.
    fn add_corrected(self, mixture: &mut Density, share: f64, message: &Density, step: f64) {
        let (top, offset) = (message.len() / 2, self.offset / step);
        mixture[top] += share * message[top];
        for k in 1..=top {
            let magnitude = (self.scale * k as f64 - offset).max(0.0);
            let lower = (magnitude as usize).min(top - 1);
            let of_upper = magnitude - lower as f64;
            for (point, part) in [(lower, 1.0 - of_upper), (lower + 1, of_upper)] {
                mixture[top + point] += share * part * message[top + k];
                mixture[top - point] += share * part * message[top - k];
            }
        }
    }
}

fn inputs<'a>(node: &Node, densities: &'a [Density]) -> Vec<(&'a Density, usize)> {
    node.sockets.iter().map(|&(edge, count)| (&densities[edge], count)).collect()
}

/// The density of the channel's LLR at those copies of a node that are not shortened.
fn received(channel: &Density, unsent: Unsent) -> Density {
    let erased =
        if unsent.punctured > 0.0 { unsent.punctured / (1.0 - unsent.shortened) } else { 0.0 };
    let mut density: Density = channel.iter().map(|chance| chance * (1.0 - erased)).collect();
    density[channel.len() / 2] += erased;
    density
}

/// The channel's density with `steps` points to a standard deviation, and the step in LLRs. The
/// lattice reaches 9 deviations past the mean, and an LLR of 30 unless that is 30 deviations.
fn gaussian(sigma: f64, steps: usize) -> (Density, f64) {
    let (steps, mean) = (steps as f64, 1.0 / sigma);
    let top = (steps * (mean + 9.0).max(15.0 * sigma).min(30.0)) as isize;
    let below = |edge: isize| match edge {
        _ if edge <= -top => 0.0,
        _ if edge > top => 1.0,
        _ => libm::erfc((mean - (edge as f64 - 0.5) / steps) / SQRT_2) / 2.0,
    };
    ((-top..=top).map(|point| below(point + 1) - below(point)).collect(), 2.0 / sigma / steps)
}

/// The channel's density with its one magnitude at `steps` points, and the step in LLRs.
fn symbols(flip: f64, erasure: f64, steps: usize) -> (Density, f64) {
    let (top, right) = (16 * steps, 1.0 - flip - erasure);
    let mut density = vec![0.0; 2 * top + 1];
    (density[top - steps], density[top], density[top + steps]) = (flip, erasure, right);
    (density, libm::log(right / flip) / steps as f64)
}
