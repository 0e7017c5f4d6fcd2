//! The variable nodes of sum-product in the probability domain, where no logarithm is taken.
//!
//! A message is the difference d = P(0) - P(1) = tanh(LLR/2). A total is the pair of weights
//! w₀ = Π (1 + d) and w₁ = Π (1 - d), over the channel and the checks.

use super::llrs::{channel_llr, signs_beyond, tolerance};
use super::variable::VariableNode;
use crate::lanes::elementary::{from_integer, power_of_two, tanh_half, twice_atanh};
use crate::lanes::{Lanes, Signs};
use crate::scaling::Gains;

/// This many factors of 2⁻²⁴ or more can join a product without its leaving the range of f32.
const SAFE_FACTORS: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Probabilities<L>(pub(crate) L);

impl<L: Lanes> VariableNode for Probabilities<L> {
    type Message = L;
    type Total = [L; 2];

    #[inline(always)]
    fn zero(self) -> L {
        self.0.zero()
    }

    #[inline(always)]
    fn channel(self, values: &[f32], gains: &Gains) -> (L, Signs) {
        let (llr, signs) = channel_llr(self.0, values, gains);
        (tanh_half(llr), signs)
    }

    #[inline(always)]
    fn total(self, channel: L, degree: usize, message: impl Fn(usize) -> L) -> [L; 2] {
        let mut total = weights(channel);
        if degree > SAFE_FACTORS {
            return long_product(total, degree, message);
        }
        for edge in 0..degree {
            total = times(total, weights(message(edge)));
        }
        total
    }

    /// v = (w₀' - w₁') / (w₀' + w₁'). Multiplying crosswise divides this edge out of the ratio.
    #[inline(always)]
    fn extrinsic(self, total: [L; 2], last: L) -> L {
        let [own_zero, own_one] = weights(last);
        let [zero, one] = times(total, [own_one, own_zero]);
        (zero - one) / (zero + one)
    }

    #[inline(always)]
    fn decide(self, [zero, one]: [L; 2]) -> Signs {
        signs_beyond(zero - one, (zero + one) * zero.constant(tolerance::<L>()))
    }

    /// The short and the long product multiply in different orders.
    fn ignores_zero_message(self, degree: usize) -> bool {
        degree != SAFE_FACTORS + 1
    }

    #[inline(always)]
    fn in_steps(self, message: L) -> L {
        let is_certain = message.abs().equals(message.splat(1.0));
        L::select(is_certain, message * f32::INFINITY, twice_atanh(message))
    }
}

#[inline(always)]
fn weights<L: Lanes>(difference: L) -> [L; 2] {
    let one = difference.splat(1.0);
    [one + difference, one - difference]
}

#[inline(always)]
fn times<L: Lanes>(a: [L; 2], b: [L; 2]) -> [L; 2] {
    [a[0] * b[0], a[1] * b[1]]
}

/// The total of any number of messages. The exponents are summed apart, so nothing underflows.
#[inline(always)]
fn long_product<L: Lanes>(channel: [L; 2], degree: usize, message: impl Fn(usize) -> L) -> [L; 2] {
    let (zero, one) = (channel[0].zero(), channel[0].splat(1.0));
    let (mut product, mut octaves) = ([one, one], zero);
    for group in 0..degree / SAFE_FACTORS {
        for edge in 0..SAFE_FACTORS {
            product = times(product, weights(message(group * SAFE_FACTORS + edge)));
        }
        product = normalise(product, &mut octaves);
    }
    if !degree.is_multiple_of(SAFE_FACTORS) {
        for edge in degree - degree % SAFE_FACTORS..degree {
            product = times(product, weights(message(edge)));
        }
        product = normalise(product, &mut octaves);
    }
    // Past this difference of exponents, neither the channel nor leaving out one message changes a result.
    let lead = one.constant(f64::from(3 * (L::MANTISSA + 2)));
    let octaves = from_integer(octaves).max(-lead).min(lead);
    let behind = power_of_two(zero - octaves.abs());
    let ones_lead = octaves.less_than(zero);
    let factors = [L::select(ones_lead, behind, one), L::select(ones_lead, one, behind)];
    times(times(channel, product), factors)
}

/// Brings both weights between 1 and 2, and adds the lead of the first to the integer `octaves`.
#[inline(always)]
fn normalise<L: Lanes>(weights: [L; 2], octaves: &mut L) -> [L; 2] {
    let (one, exponent) = (octaves.splat(1.0), octaves.splat(f32::INFINITY));
    let powers = [weights[0].and(exponent), weights[1].and(exponent)];
    *octaves = octaves.bits_plus(powers[0].bits_minus(powers[1]).bits_from_exponent());
    [weights[0].xor(powers[0]).xor(one), weights[1].xor(powers[1]).xor(one)]
}
