//! The min-sum rule: a check sends the least magnitude among its other inputs, scaled and then
//! reduced by an offset, with the product of their signs.

use std::hint::black_box;

use super::{Arithmetic, Floods, Layers, Quantiser, Scale};
use crate::lanes::{Element, Fixed, Fraction, Gain, Lanes, Real, Signs};

/// The largest floating-point message. It is finite, so that a total can always give it back.
const REAL_LIMIT: f64 = 1e30;

/// Min-sum in floating point. The least of the other inputs is the lesser of those before an edge and
/// those after it.
#[derive(Clone, Copy)]
pub(crate) struct RealMinimum<V> {
    scale: V,
    offset: Option<V>,
}

/// What a sweep over a row has met.
#[derive(Clone, Copy)]
pub(crate) struct Least<V> {
    magnitude: V,
    /// The sign bit is the parity of the signs. After the turn, the magnitude is the scale.
    signs: V,
}

impl<V: Real> RealMinimum<V> {
    pub(crate) fn new(like: V, scale: f64, offset: f64) -> Self {
        Self { scale: like.constant(scale), offset: (offset > 0.0).then(|| like.constant(offset)) }
    }
}

impl<V: Real> Arithmetic for RealMinimum<V> {
    type Value = V;
    type Summary = Least<V>;
    /// The least magnitude before this one.
    type Note = V;

    #[inline(always)]
    fn zero(&self) -> V {
        self.scale.zero()
    }

    #[inline(always)]
    fn channel(&self, values: &[f32], gains: &[Gain<V>]) -> V {
        self.zero().convert(values, gains)
    }

    #[inline(always)]
    fn start(&self) -> Least<V> {
        Least { magnitude: self.scale.constant(REAL_LIMIT), signs: self.zero() }
    }

    #[inline(always)]
    fn absorb(&self, least: &mut Least<V>, input: V) -> V {
        let before = least.magnitude;
        *least =
            Least { magnitude: before.lesser(input.magnitude()), signs: least.signs.xor(input) };
        before
    }

    #[inline(always)]
    fn turn(&self, least: &mut Least<V>) {
        *least = Least { signs: self.scale.flip(least.signs), ..self.start() };
    }

    #[inline(always)]
    fn answer(&self, least: &mut Least<V>, input: V, before: V) -> V {
        let (others, factor) = (before.lesser(least.magnitude), least.signs.flip(input));
        least.magnitude = least.magnitude.lesser(input.magnitude());
        match self.offset {
            None => others.times(factor),
            Some(offset) => others.times(self.scale).minus(offset).max(self.zero()).flip(factor),
        }
    }
}

impl<V: Real> Floods for RealMinimum<V> {
    #[inline(always)]
    fn update_bit(&self, channel: V, edges: &[u32], messages: &mut [V]) -> Signs {
        let mut total = channel;
        for &edge in edges {
            total = total.plus(messages[edge as usize]);
        }
        answer_checks(total, edges, messages)
    }
}

impl<V: Real> Layers for RealMinimum<V> {}

#[inline(always)]
fn answer_checks<V: Lanes>(total: V, edges: &[u32], messages: &mut [V]) -> Signs {
    for &edge in edges {
        let message = &mut messages[edge as usize];
        *message = total.minus(*message);
    }
    total.signs()
}

/// The two least magnitudes of a row. Any input is answered from one of them.
#[derive(Clone, Copy)]
pub(crate) struct Minima<V> {
    least: V,
    /// After the turn, the answer to the least input.
    second: V,
    /// The sign bit is the parity of the signs. After the turn, the answer to the other inputs.
    rest: V,
}

/// Min-sum in integers. Scaling them is dear, so only the two least of a row are scaled.
///
/// A message takes at most half of a total's range, so a saturated total less any one message is
/// still as strong as a message can be.
#[derive(Clone, Copy)]
pub(crate) struct FixedMinimum<V> {
    scale: Fraction,
    /// In the steps of each lane's own frame.
    offset: V,
    /// For each lane, the greatest magnitude whose correction a message can hold.
    input_limit: V,
    hidden_zero: V,
    quantiser: Quantiser,
}

impl<V: Fixed> FixedMinimum<V> {
    /// The greatest total. The least is its negative, which keeps 0 and 1 alike.
    const TOP: f64 = ((1u32 << (V::BITS - 1)) - 1) as f64;

    pub(crate) fn new(like: V, scale: f64, quantiser: Quantiser) -> Self {
        let (factor, half) =
            ((scale * f64::from(1u32 << V::BITS)).round() as u32, 1 << (V::BITS - 1));
        // Most minima are a few steps, and rounding their halves up would undo the scale. But
        // where rounding down would halve a message, little of the evidence would be left.
        let rounds_up = factor == half || quantiser.message_limit() <= 3.0;
        Self {
            scale: Fraction::new(factor, if rounds_up { half } else { half - 1 }),
            offset: like.zero(),
            input_limit: like.zero(),
            hidden_zero: black_box(like.zero()),
            quantiser,
        }
    }

    #[inline(always)]
    fn correct(&self, magnitude: V) -> V {
        magnitude.scale(&self.scale).reduce(self.offset)
    }
}

impl<V: Fixed> Arithmetic for FixedMinimum<V> {
    type Value = V;
    type Summary = Minima<V>;
    type Note = ();

    #[inline(always)]
    fn zero(&self) -> V {
        self.offset.zero()
    }

    #[inline(always)]
    fn channel(&self, values: &[f32], gains: &[f32]) -> V {
        self.zero().quantise(values, gains, self.quantiser.channel_limit())
    }

    fn enter(&mut self, lane: usize, scale: Scale) {
        let offset = self.quantiser.offset(scale);
        let overflow = (self.quantiser.message_limit() + offset + 1.0) * f64::from(1u32 << V::BITS);
        let Fraction { factor, rounding, .. } = self.scale;
        let too_great = ((overflow - f64::from(rounding)) / f64::from(factor)).ceil();
        self.offset.elements_mut()[lane] = V::Element::from_f64(offset);
        self.input_limit.elements_mut()[lane] = V::Element::from_f64(too_great - 1.0);
    }

    #[inline(always)]
    fn start(&self) -> Minima<V> {
        Minima { least: self.input_limit, second: self.input_limit, rest: self.zero() }
    }

    #[inline(always)]
    fn absorb(&self, minima: &mut Minima<V>, input: V) {
        let magnitude = input.magnitude();
        minima.second = minima.second.lesser(minima.least.greater(magnitude));
        minima.least = minima.least.lesser(magnitude);
        minima.rest = minima.rest.xor(input);
    }

    #[inline(always)]
    fn turn(&self, minima: &mut Minima<V>) {
        let Minima { least, second, rest } = *minima;
        // If it could see that the two are treated alike, the compiler would pick a magnitude first,
        // and correct it once for every edge.
        minima.second = self.correct(second).flip(rest).xor(self.hidden_zero);
        minima.rest = self.correct(least).flip(rest);
    }

    #[inline(always)]
    fn answer(&self, minima: &mut Minima<V>, input: V, (): ()) -> V {
        V::select(input.magnitude().equals(minima.least), minima.second, minima.rest).flip(input)
    }
}

impl<V: Fixed> Floods for FixedMinimum<V> {
    #[inline(always)]
    fn update_bit(&self, channel: V, edges: &[u32], messages: &mut [V]) -> Signs {
        let mut sum = channel.widen();
        for &edge in edges {
            sum = V::wide_plus(sum, messages[edge as usize]);
        }
        answer_checks(V::narrow(sum).max(channel.constant(-Self::TOP)), edges, messages)
    }
}

impl<V: Fixed> Layers for FixedMinimum<V> {
    /// A total that saturates takes in only part of the change, and only that part is recorded.
    /// Otherwise the next visit would take out what was never put in, and with many checks on a
    /// bit that turns its sign and makes an error floor.
    #[inline(always)]
    fn replace(&self, total: V, old: V, new: V) -> (V, V) {
        let updated = total.plus(new.exact_minus(old)).max(total.constant(-Self::TOP));
        (updated, old.exact_plus(updated.exact_minus(total)))
    }
}
