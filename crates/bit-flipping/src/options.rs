//! The choices that the searching decoders offer.

/// How many bits an iteration flips.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flips {
    /// The one with the least metric.
    #[default]
    Single,
    /// Every bit whose metric is below a threshold, or the least if there is none.
    ///
    /// Bits that flip together can swing back and forth for ever. Noise or a rule that forbids bits
    /// breaks the swing. A search with neither, and any that forbids words, changes to single flips
    /// for good after the first iteration that does not raise the objective.
    Multi,
}

/// What a tabu search may not go back to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Forbid {
    /// The words that the last `tenure` iterations reached. The starting word is not among them.
    #[default]
    Words,
    /// The bits that the last `tenure` iterations flipped. With single flips, such a bit may still
    /// flip if that gives a better word than any so far.
    Bits,
}

/// When a tabu search ends before its last iteration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// At the first codeword, which it returns.
    #[default]
    Codeword,
    /// Only when every flip is forbidden.
    Never,
}

/// Where a bit starts when its received value is exactly 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tie {
    /// At the value that satisfies a check whose other bits have their values. A bit that no check
    /// settles is left undecided. This treats 0 and 1 alike.
    #[default]
    Checks,
    /// At 0, as in the papers. On quantised input this flatters the all-zero word.
    Zero,
}

/// Gives an options type a chainable setter for each field, under the field's name.
macro_rules! setters {
    ($($(#[$doc:meta])* $field:ident: $type:ty,)*) => {
        $(
            $(#[$doc])*
            #[must_use]
            pub fn $field(mut self, $field: $type) -> Self {
                self.0.$field = $field;
                self
            }
        )*
    };
}
pub(crate) use setters;
