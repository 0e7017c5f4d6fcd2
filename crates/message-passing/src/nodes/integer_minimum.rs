//! The check node of min-sum, in integers.

use std::hint::black_box;
use std::ops::Range;

use super::check::{Check, CheckNode};
use crate::lanes::{Element, Fixed, Fraction};
use crate::scaling::{Quantiser, Scale};

/// c = Π sign(v) · max(scale · min |v| - offset, 0), over the other edges.
///
/// The edge of least magnitude gets the second least (min2), and every other gets the least (min1).
/// So only those two are scaled.
#[derive(Clone, Copy)]
pub(crate) struct IntegerMinimum<V> {
    scale: Fraction,
    /// In the steps of each lane's own frame.
    offset: V,
    /// Greater magnitudes count as this.
    input_limit: V,
    /// Where the offset is in LLR units, what turns it into steps.
    quantiser: Option<Quantiser>,
    hidden_zero: V,
}

impl<V: Fixed> IntegerMinimum<V> {
    /// A node whose offset and limit are the same for every frame.
    pub(crate) fn new(scale: Fraction, offset: V, input_limit: V) -> Self {
        Self { scale, offset, input_limit, quantiser: None, hidden_zero: black_box(offset.zero()) }
    }

    /// A node whose messages and offset follow the quantiser.
    pub(crate) fn quantised(like: V, scale: f64, quantiser: Quantiser) -> Self {
        let factor = (scale * f64::from(1u32 << V::BITS)).round() as u32;
        let half = 1 << (V::BITS - 1);
        // Most minima are a few steps, and rounding their halves up would undo the scale. But
        // where rounding down would halve a message, little of the evidence would be left.
        let rounds_up = factor == half || quantiser.message_limit() <= 3.0;
        let scale = Fraction::new(factor, if rounds_up { half } else { half - 1 });
        let input_limit = like.constant(input_limit::<V>(&scale, quantiser, 0.0));
        Self { quantiser: Some(quantiser), ..Self::new(scale, like.zero(), input_limit) }
    }

    #[inline(always)]
    fn correct(&self, magnitude: V) -> V {
        magnitude.scale(&self.scale).reduce(self.offset)
    }
}

/// The greatest magnitude whose correction a message can hold.
fn input_limit<V: Fixed>(scale: &Fraction, quantiser: Quantiser, offset: f64) -> f64 {
    let overflow = (quantiser.message_limit() + offset + 1.0) * f64::from(1u32 << V::BITS);
    ((overflow - f64::from(scale.rounding)) / f64::from(scale.factor)).ceil() - 1.0
}

impl<V: Fixed> CheckNode<V> for IntegerMinimum<V> {
    const UNROLLED: Range<usize> = if V::BITS == 8 { 3..9 } else { 5..8 };

    #[inline(always)]
    fn update(&mut self, check: &mut impl Check<V>, _: [&mut [V]; 2]) {
        // Only the sign bit of `parity` is used.
        let (mut least, mut second, mut parity) =
            (self.input_limit, self.input_limit, self.offset.zero());
        for edge in 0..check.degree() {
            let incoming = check.incoming(edge);
            second = second.lesser(least.greater(incoming.magnitude()));
            least = least.lesser(incoming.magnitude());
            parity = parity.xor(incoming);
        }
        // If it could see that the two are treated alike, the compiler would pick a magnitude first,
        // and correct it once for every edge.
        let to_least = self.correct(second).times_sign_of(parity).xor(self.hidden_zero);
        let to_others = self.correct(least).times_sign_of(parity);
        for edge in (0..check.degree()).rev() {
            let incoming = check.incoming(edge);
            let message = incoming.magnitude().select_if_equal(least, to_least, to_others);
            check.send(edge, message.times_sign_of(incoming));
        }
    }

    fn enter(&mut self, lane: usize, scale: Scale) {
        let Some(quantiser) = self.quantiser.filter(Quantiser::has_offset) else { return };
        let offset = quantiser.offset(scale);
        self.offset.elements_mut()[lane] = Element::from_f64(offset);
        self.input_limit.elements_mut()[lane] =
            Element::from_f64(input_limit::<V>(&self.scale, quantiser, offset));
    }
}
