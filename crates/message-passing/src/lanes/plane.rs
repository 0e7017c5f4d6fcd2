//! One bit for each lane.

use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

/// What a number says of a bit, as sets of lanes. No lane is in both.
#[derive(Clone, Copy)]
pub(crate) struct Signs {
    pub(crate) negative: u64,
    pub(crate) tied: u64,
}

/// A bit for each lane, in the narrowest integer that has enough.
pub(crate) trait Plane:
    Copy
    + Default
    + Eq
    + Into<u64>
    + Send
    + Sync
    + 'static
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// Drops the lanes that there is no room for.
    fn of(lanes: u64) -> Self;
}

macro_rules! plane {
    ($($plane:ty),*) => {$(
        impl Plane for $plane {
            #[inline(always)]
            fn of(lanes: u64) -> Self {
                lanes as Self
            }
        }
    )*};
}

plane!(u8, u16, u32, u64);
