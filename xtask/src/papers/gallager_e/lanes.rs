//! The three rules on one long (4, 8) code, with a channel and margins of its own in each lane.
//!
//! The library's decoder gives a whole batch one channel, and takes its margins from density evolution
//! alone. This one tries many flip probabilities in a single pass over the matrix. The zero word is sent,
//! so a message of +1 is right.

use std::array::from_fn;

use anyhow::{Result, ensure};
use tanner::bit_flipping::GallagerRule;
use tanner::bit_flipping::density::Evolution;
use tanner::codes::Ensemble;
use tanner::{Matrix, Probability, Stream};

pub(super) const LANES: usize = 16;
pub(super) const DV: usize = 4;
pub(super) const DC: usize = 8;
/// The margin that nothing reaches.
const NEVER: i8 = DV as i8 + 1;

/// A message or a value, of -1, 0 or +1, in each lane.
type Lanes = [i8; LANES];

/// Where each iteration's margin comes from. Both apply the same likelihood-ratio test.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Margins {
    /// From the checks' messages as density evolution predicts them for Gallager E.
    Published,
    /// From the checks' messages as they are, in this frame and under this rule.
    Measured,
}

/// The edges of each check. Those of bit `j` are numbered from `DV j`.
pub(super) struct Graph(Vec<[u32; DC]>);

/// A frame in each lane.
pub(super) struct Frames {
    flips: [f64; LANES],
    erasure: f64,
    received: Vec<Lanes>,
}

impl Frames {
    pub(super) fn draw(n: usize, flips: [f64; LANES], erasure: f64, noise: &mut Stream) -> Self {
        let mut value = |flip: f64| match noise.uniform() {
            draw if draw < erasure => 0,
            draw if draw < erasure + flip => -1,
            _ => 1,
        };
        Self { flips, erasure, received: (0..n).map(|_| flips.map(&mut value)).collect() }
    }

    fn evolutions(&self) -> Result<Vec<Evolution>> {
        let (ensemble, erasure) = (Ensemble::regular(DV, DC)?, Probability::new(self.erasure)?);
        let evolve = |&flip: &f64| Ok(Evolution::new(&ensemble, Probability::new(flip)?, erasure)?);
        self.flips.iter().map(evolve).collect()
    }

    /// The least margin at which the checks outweigh the channel, given all their messages.
    fn margins_for(&self, messages: &[Lanes]) -> Lanes {
        let [right, wrong] = count_signs(messages);
        from_fn(|lane| {
            let flip = self.flips[lane];
            let of_channel = libm::log((1.0 - self.erasure - flip) / flip);
            let of_check = libm::log(f64::from(right[lane]) / f64::from(wrong[lane]));
            if of_check > 0.0 {
                (of_channel / of_check + 1.0).min(NEVER.into()) as i8
            } else {
                NEVER
            }
        })
    }
}

impl Graph {
    pub(super) fn new(matrix: &Matrix) -> Result<Self> {
        let is_regular = matrix.columns().all(|column| column.len() == DV)
            && matrix.rows().all(|row| row.len() == DC);
        ensure!(is_regular, "the code is not a ({DV}, {DC}) one");
        let mut used = vec![0; matrix.n()];
        let mut next_edge = |bit: u32| {
            used[bit as usize] += 1;
            DV as u32 * bit + used[bit as usize] - 1
        };
        Ok(Self(matrix.rows().map(|row| from_fn(|place| next_edge(row[place]))).collect()))
    }

    /// The bits of each frame that are wrong or erased at the end. A frame ends once none is.
    pub(super) fn decode(
        &self,
        frames: &Frames,
        rule: GallagerRule,
        margins: Margins,
        iterations: u32,
    ) -> Result<[u32; LANES]> {
        let mut messages: Vec<_> = frames.received.iter().flat_map(|&y| [y; DV]).collect();
        let mut earlier = if rule == GallagerRule::E { Vec::new() } else { messages.clone() };
        let mut decisions = frames.received.clone();
        let (mut evolutions, mut left) = (frames.evolutions()?, [u32::MAX; LANES]);
        for iteration in 1..=iterations {
            self.update_checks(&mut messages);
            if rule == GallagerRule::StableChecks {
                match iteration {
                    1 => earlier.copy_from_slice(&messages),
                    _ => withhold_changed(&mut messages, &mut earlier),
                }
            }
            let margin = match margins {
                Margins::Measured => frames.margins_for(&messages),
                Margins::Published => {
                    from_fn(|lane| evolutions[lane].next().map_or(NEVER, |step| step.margin as i8))
                }
            };
            // An erased bit hears even the checks that have just changed.
            let unfiltered = (rule == GallagerRule::StableChecks).then_some(&earlier[..]);
            update_bits(&frames.received, margin, &mut messages, unfiltered, &mut decisions);
            if rule == GallagerRule::StableBits && iteration > 1 {
                withhold_changed(&mut messages, &mut earlier);
            }
            let [right, _] = count_signs(&decisions);
            left = from_fn(
                |lane| if left[lane] == 0 { 0 } else { decisions.len() as u32 - right[lane] },
            );
        }
        Ok(left)
    }

    /// Each check sends the product of its other inputs.
    fn update_checks(&self, messages: &mut [Lanes]) {
        // Fetching a block in a loop of its own lets the cache misses overlap.
        let mut inputs = [[0; LANES]; 64 * DC];
        for block in self.0.chunks(64) {
            let edges = inputs.iter_mut().zip(block.as_flattened());
            edges.for_each(|(input, &edge)| *input = messages[edge as usize]);
            inputs.as_chunks_mut().0.iter_mut().take(block.len()).for_each(update_check);
            let edges = inputs.iter().zip(block.as_flattened());
            edges.for_each(|(output, &edge)| messages[edge as usize] = *output);
        }
    }
}

/// A loop over the lanes with no branch in it becomes vector code, if it is not merged with others.
#[inline(never)]
fn update_check(edges: &mut [Lanes; DC]) {
    for lane in 0..LANES {
        let zeros: i8 = edges.iter().map(|edge| i8::from(edge[lane] == 0)).sum();
        let sign = edges.iter().fold(0, |sign, edge| sign ^ edge[lane]);
        for edge in edges.iter_mut() {
            let others_speak = zeros == i8::from(edge[lane] == 0);
            edge[lane] = (mask(sign ^ edge[lane] < 0) | 1) & mask(others_speak);
        }
    }
}

fn update_bits(
    received: &[Lanes],
    margin: Lanes,
    messages: &mut [Lanes],
    for_erased: Option<&[Lanes]>,
    decisions: &mut [Lanes],
) {
    // A received value weighs as much as margin - 1/2 checks, so a vote is the sign of a sum.
    let weight = margin.map(|margin| 2 * margin - 1);
    let for_erased = for_erased.map(|all| all.as_chunks().0);
    let bits = received.iter().zip(messages.as_chunks_mut().0).zip(decisions);
    for (bit, ((y, edges), decision)) in bits.enumerate() {
        let raw = for_erased.map_or(&[[0; LANES]; DV], |all| &all[bit]);
        update_bit(y, &weight, edges, raw, decision);
    }
}

#[inline(never)]
fn update_bit(
    y: &Lanes,
    weight: &Lanes,
    edges: &mut [Lanes; DV],
    raw: &[Lanes; DV],
    decision: &mut Lanes,
) {
    let sign = |total: i8| mask(total < 0) - mask(total > 0);
    for lane in 0..LANES {
        let heard: [i8; DV] =
            from_fn(|it| 2 * (edges[it][lane] | raw[it][lane] & mask(y[lane] == 0)));
        let own = (weight[lane] & mask(y[lane] > 0)) - (weight[lane] & mask(y[lane] < 0));
        let total = own + heard.iter().sum::<i8>();
        decision[lane] = sign(total);
        (0..DV).for_each(|it| edges[it][lane] = sign(total - heard[it]));
    }
}

/// Makes 0 of each message that is not the earlier one, which it then replaces.
fn withhold_changed(messages: &mut [Lanes], earlier: &mut [Lanes]) {
    for (message, earlier) in messages.as_flattened_mut().iter_mut().zip(earlier.as_flattened_mut())
    {
        *message &= mask(std::mem::replace(earlier, *message) == *message);
    }
}

/// All ones or all zeros, in place of a branch.
#[inline(always)]
fn mask(condition: bool) -> i8 {
    -i8::from(condition)
}

/// How many of the values are +1 and how many -1, in each lane.
fn count_signs(values: &[Lanes]) -> [[u32; LANES]; 2] {
    // The lanes are bytes of one integer, and a chunk is too short for a byte to overflow.
    const LOW_BITS: u128 = u128::MAX / 255;
    let mut counts = [[0; LANES]; 2];
    for chunk in values.chunks(255) {
        let (mut speaking, mut negative) = (0, 0);
        for value in chunk.iter().map(|value| u128::from_le_bytes(bytemuck::cast(*value))) {
            (speaking, negative) =
                (speaking + (value & LOW_BITS), negative + (value >> 7 & LOW_BITS));
        }
        for (totals, sums) in counts.iter_mut().zip([speaking - negative, negative]) {
            totals
                .iter_mut()
                .zip(sums.to_le_bytes())
                .for_each(|(total, sum)| *total += u32::from(sum));
        }
    }
    counts
}

#[cfg(test)]
mod tests {
    use tanner::bit_flipping::{Gallager, GallagerOptions};
    use tanner::codes::construct;
    use tanner::{Conditions, Decoder, Key, Received};

    use super::*;

    #[test]
    fn with_the_published_margins_each_rule_leaves_the_errors_of_the_library() {
        let code = construct::regular(1000, DV, DC, 6, 1).unwrap();
        let (graph, mut noise) = (Graph::new(code.matrix()).unwrap(), Key::new(1).stream());
        let (flips, mut failures) = (from_fn(|lane| 0.02 + 0.001 * lane as f64), 0);
        for rule in [GallagerRule::E, GallagerRule::StableBits, GallagerRule::StableChecks] {
            for iterations in [1, 2, 3, 9, 50] {
                let options = GallagerOptions::default().rule(rule).iterations(iterations);
                let mut library = Gallager::new(&code, options).unwrap();
                let frames = Frames::draw(code.n(), flips, 0.1, &mut noise);
                let ours = graph.decode(&frames, rule, Margins::Published, iterations).unwrap();
                for lane in 0..LANES {
                    let [flip, erasure] = [flips[lane], 0.1].map(|p| Probability::new(p).unwrap());
                    let values = Vec::from_iter(frames.received.iter().map(|y| f32::from(y[lane])));
                    let channel = Conditions::symbols(flip, erasure).unwrap();
                    let theirs = library.decode(&Received::from_values(values, channel).unwrap());
                    let theirs = theirs.unwrap();
                    let wrong = theirs.word().weight() + theirs.undecided().weight();
                    assert_eq!(ours[lane] as usize, wrong, "{rule}, {iterations} iterations");
                    failures += usize::from(iterations == 50 && wrong > 0);
                }
            }
        }
        assert!((5..40).contains(&failures), "{failures}");
    }
}
