//! Bit-sliced counting: digit k of every frame's count lies in vector k.

use fearless_simd::prelude::*;

/// Evaluates `$body` with the constant `$digits` set to enough digits for a [`Tally`] of the votes at
/// a bit of this degree, which lies between 1 - 2·degree and degree + 1.
macro_rules! with_digits {
    ($degree:expr, $digits:ident => $body:expr) => {
        with_digits!($degree, $digits => $body, [0..=4, 4], [5..=16, 6], [_, 12])
    };
    ($degree:expr, $digits:ident => $body:expr, $([$degrees:pat, $count:literal]),*) => {
        match $degree {
            $($degrees => {
                const $digits: usize = $count;
                $body
            })*
        }
    };
}
pub(super) use with_digits;

/// The frames in which at least two of three are set.
#[inline(always)]
pub(super) fn majority<S: Simd>(a: S::u64s, b: S::u64s, c: S::u64s) -> S::u64s {
    a & b | (a ^ b) & c
}

/// `set` in the frames of `mask`, and `clear` in the others.
#[inline(always)]
pub(super) fn choose<S: Simd>(mask: S::u64s, set: S::u64s, clear: S::u64s) -> S::u64s {
    clear ^ mask & (set ^ clear)
}

/// A small signed number for each frame, in two's complement.
#[derive(Clone, Copy)]
pub(super) struct Tally<S: Simd, const DIGITS: usize>([S::u64s; DIGITS]);

impl<S: Simd, const DIGITS: usize> Tally<S, DIGITS> {
    #[inline(always)]
    pub(super) fn splat(simd: S, value: i32) -> Self {
        let mut digits = [S::u64s::splat(simd, 0); DIGITS];
        for (place, digit) in digits.iter_mut().enumerate() {
            *digit = S::u64s::splat(simd, 0u64.wrapping_sub((value >> place & 1) as u64));
        }
        Self(digits)
    }

    /// This number, but `other` in the frames of `mask`.
    #[inline(always)]
    pub(super) fn except(mut self, mask: S::u64s, other: &Self) -> Self {
        for (digit, &other) in self.0.iter_mut().zip(&other.0) {
            *digit = choose::<S>(mask, other, *digit);
        }
        self
    }

    /// Adds two single bits.
    #[inline(always)]
    pub(super) fn add(&mut self, a: S::u64s, b: S::u64s) {
        let mut carry = majority::<S>(a, b, self.0[0]);
        self.0[0] ^= a ^ b;
        for digit in &mut self.0[1..] {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
    }

    #[inline(always)]
    pub(super) fn plus(mut self, other: &Self) -> Self {
        let mut carry = self.0[0] & other.0[0];
        self.0[0] ^= other.0[0];
        for (digit, &other) in self.0[1..].iter_mut().zip(&other.0[1..]) {
            (*digit, carry) = (*digit ^ other ^ carry, majority::<S>(*digit, other, carry));
        }
        self
    }

    /// The frames whose number is at least 0, 1, 2 and 3.
    #[inline(always)]
    pub(super) fn at_least(&self) -> [S::u64s; 4] {
        let (ones, twos, mut large) = (self.0[0], self.0[1], self.0[2]);
        for &digit in &self.0[3..DIGITS - 1] {
            large |= digit;
        }
        let natural = !self.0[DIGITS - 1];
        [
            natural,
            natural & (large | twos | ones),
            natural & (large | twos),
            natural & (large | twos & ones),
        ]
    }
}

/// A count for each frame, of any size.
pub(super) struct Counter<S: Simd>([S::u64s; 64]);

impl<S: Simd> Counter<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        Self([S::u64s::splat(simd, 0); 64])
    }

    #[inline(always)]
    pub(super) fn add(&mut self, mut carry: S::u64s) {
        for digit in &mut self.0 {
            if carry.simd_eq(0).all_true() {
                break;
            }
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
    }

    pub(super) fn get(&self, word: usize, bit: usize) -> u64 {
        self.0.iter().rev().fold(0, |count, digit| count << 1 | digit[word] >> bit & 1)
    }
}
