//! The choices that the decoders share.

use tanner_core::Error;

/// The order in which messages are passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Schedule {
    /// Every check node, then every variable node.
    Flooding,
    /// The rows of H one at a time, in order, each seeing what those before it changed.
    /// It needs about half the iterations of flooding.
    Layered,
}

/// The type of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// Single precision.
    F32,
    /// Double precision, with half as many frames at once. For sum-product only.
    F64,
    /// 16-bit fixed point, with twice as many frames at once. For min-sum only.
    I16,
    /// 8-bit fixed point, with four times as many. For min-sum only.
    I8,
}

/// When decoding ends before the limit on iterations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// After the first iteration that gives a codeword. A clean frame takes one iteration.
    Codeword,
    /// It does not.
    Never,
}

/// What a bit becomes when its evidence favours neither value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tie {
    /// The value received. A bit that was erased or punctured is left undecided.
    Received,
    /// 0. This flatters the zero word.
    Zero,
    /// 1.
    One,
    /// A fair coin, tossed once for each bit of a frame from the frame's [key](crate::Received::key).
    Coin,
}

/// Refuses a factor on min-sum's messages that is out of range.
pub(crate) fn check_scale(scale: f64) -> Result<(), Error> {
    if scale > 0.0 && scale <= 1.0 {
        Ok(())
    } else {
        Err(Error::out_of_range("scale", scale, "above 0 and at most 1"))
    }
}

/// Defines a chainable setter for each field.
macro_rules! setters {
    ($($(#[$doc:meta])* $field:ident: $type:ty;)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $field(self, $field: $type) -> Self {
            Self { $field: $field.into(), ..self }
        }
    )*};
}
pub(crate) use setters;
