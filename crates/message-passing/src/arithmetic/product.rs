//! The sum-product rule: a check multiplies the differences P(0) - P(1) of its other bits.

use super::elementary::{almost_one, difference, from_integer, llr, power_of_two};
use super::{Arithmetic, Floods, Layers};
use crate::lanes::{Gain, Real, Signs};

/// This many factors of 2⁻²⁴ or more can join a product without its leaving the range of f32.
const SAFE_FACTORS: usize = 4;

/// A bit is tied if its two probabilities differ by no more than this, since rounding breaks true ties.
#[inline(always)]
fn tolerance<V: Real>() -> f64 {
    if V::MANTISSA < 32 { 1e-6 } else { 1e-9 }
}

#[inline(always)]
fn signs_beyond<V: Real>(evidence: V, margin: V) -> Signs {
    let negative = V::lanes(evidence.plus(margin).below(evidence.zero()));
    let positive = V::lanes(margin.below(evidence));
    Signs { negative, tied: !(negative | positive) }
}

/// Sum-product in the probability domain: every message is P(0) - P(1), and no logarithm is taken.
#[derive(Clone, Copy)]
pub(crate) struct Differences<V>(pub(crate) V);

impl<V: Real> Arithmetic for Differences<V> {
    type Value = V;
    /// The product of the inputs swept so far.
    type Summary = V;
    /// The product of the inputs before this one.
    type Note = V;

    #[inline(always)]
    fn zero(&self) -> V {
        self.0.zero()
    }

    #[inline(always)]
    fn channel(&self, values: &[f32], gains: &[Gain<V>]) -> V {
        difference(self.0.convert(values, gains))
    }

    /// Starting below 1 keeps every answer short of certainty, so that evidence never gives 0/0.
    #[inline(always)]
    fn start(&self) -> V {
        almost_one(self.0)
    }

    #[inline(always)]
    fn absorb(&self, product: &mut V, input: V) -> V {
        std::mem::replace(product, product.times(input))
    }

    #[inline(always)]
    fn turn(&self, product: &mut V) {
        *product = self.0.constant(1.0);
    }

    #[inline(always)]
    fn answer(&self, product: &mut V, input: V, before: V) -> V {
        before.times(self.absorb(product, input))
    }

    fn steps(message: V::Element) -> f64 {
        2.0 * libm::atanh(message.into())
    }
}

/// The weights of 0 and of 1 for a bit. Only their ratio matters.
#[derive(Clone, Copy)]
struct Weights<V>(V, V);

impl<V: Real> Weights<V> {
    #[inline(always)]
    fn of(difference: V) -> Self {
        let one = difference.constant(1.0);
        Self(one.plus(difference), one.minus(difference))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(self.0.times(other.0), self.1.times(other.1))
    }

    /// The product of the messages at `edges`, with this one.
    #[inline(always)]
    fn with_few(mut self, edges: &[u32], messages: &[V]) -> Self {
        for &edge in edges {
            self = self.times(Self::of(messages[edge as usize]));
        }
        self
    }

    /// The same for any number of messages. The exponents are summed apart, so nothing underflows.
    #[inline(always)]
    fn with_many(self, edges: &[u32], messages: &[V]) -> Self {
        let (zero, one) = (self.0.zero(), self.0.constant(1.0));
        let (mut product, mut octaves) = (Self(one, one), zero);
        for group in edges.chunks(SAFE_FACTORS) {
            product = product.with_few(group, messages);
            let exponent = one.constant(f64::INFINITY);
            let (first, second) = (product.0.and(exponent), product.1.and(exponent));
            octaves = octaves.bits_plus(first.bits_minus(second).bits_from_exponent());
            product = Self(product.0.xor(first).xor(one), product.1.xor(second).xor(one));
        }
        // Past this lead, neither the channel nor leaving out one message can change an answer.
        let lead = one.constant(f64::from(3 * (V::MANTISSA + 2)));
        let octaves = from_integer(octaves).max(zero.minus(lead)).lesser(lead);
        let behind = power_of_two(zero.minus(octaves.magnitude()));
        let ones_lead = octaves.below(zero);
        let factors = Self(V::select(ones_lead, behind, one), V::select(ones_lead, one, behind));
        self.times(product).times(factors)
    }
}

impl<V: Real> Floods for Differences<V> {
    #[inline(always)]
    fn update_bit(&self, channel: V, edges: &[u32], messages: &mut [V]) -> Signs {
        let all = if edges.len() <= SAFE_FACTORS {
            Weights::of(channel).with_few(edges, messages)
        } else {
            Weights::of(channel).with_many(edges, messages)
        };
        for &edge in edges {
            // Multiplying crosswise divides this message out of the ratio.
            let message = &mut messages[edge as usize];
            let own = Weights::of(*message);
            let others = all.times(Weights(own.1, own.0));
            *message = others.0.minus(others.1).over(others.0.plus(others.1));
        }
        let margin = all.0.plus(all.1).times(channel.constant(tolerance::<V>()));
        signs_beyond(all.0.minus(all.1), margin)
    }
}

/// Sum-product on LLRs, which a layered schedule can add up.
#[derive(Clone, Copy)]
pub(crate) struct TanhRule<V>(pub(crate) Differences<V>);

impl<V: Real> Arithmetic for TanhRule<V> {
    type Value = V;
    type Summary = V;
    /// The input as a difference, and the product of those before it.
    type Note = (V, V);
    const UNROLLS: bool = false;

    #[inline(always)]
    fn zero(&self) -> V {
        self.0.zero()
    }

    #[inline(always)]
    fn channel(&self, values: &[f32], gains: &[Gain<V>]) -> V {
        self.zero().convert(values, gains)
    }

    #[inline(always)]
    fn start(&self) -> V {
        self.0.start()
    }

    #[inline(always)]
    fn absorb(&self, product: &mut V, input: V) -> (V, V) {
        let input = difference(input);
        (input, self.0.absorb(product, input))
    }

    #[inline(always)]
    fn turn(&self, product: &mut V) {
        self.0.turn(product);
    }

    #[inline(always)]
    fn answer(&self, product: &mut V, _: V, (input, before): (V, V)) -> V {
        llr(self.0.answer(product, input, before))
    }
}

impl<V: Real> Layers for TanhRule<V> {
    #[inline(always)]
    fn favours(&self, total: V) -> Signs {
        signs_beyond(total, total.constant(2.0 * tolerance::<V>()))
    }
}
