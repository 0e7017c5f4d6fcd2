//! The choice of instruction set, made at run time.

use std::fmt;
use std::str::FromStr;

use fearless_simd::Level;

use crate::Error;

/// The vector instructions that the tuned code may use. The level never changes a result.
///
/// A value can only be made for a level that this processor has. The default is the widest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SimdLevel(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Scalar,
    Baseline,
    Avx2,
    Avx512,
}

const NAMES: [(Kind, &str); 4] = [
    (Kind::Scalar, "scalar"),
    (Kind::Baseline, "baseline"),
    (Kind::Avx2, "avx2"),
    (Kind::Avx512, "avx512"),
];

impl SimdLevel {
    /// No tuned kernels: noise and decoders run their plain twins.
    pub const SCALAR: Self = Self(Kind::Scalar);

    /// The widest level of this processor. `avx512` needs Ice Lake, Zen 4 or later.
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        match Level::new() {
            level if level.as_avx512().is_some() => return Self(Kind::Avx512),
            level if level.as_avx2().is_some() => return Self(Kind::Avx2),
            _ => {}
        }
        Self(Kind::Baseline)
    }

    /// Every level of this processor, from `scalar` up. `baseline` is SSE2 or NEON.
    pub fn available() -> impl Iterator<Item = Self> {
        NAMES.into_iter().map(|(kind, _)| Self(kind)).filter(|&level| level <= Self::detect())
    }

    /// Whether this is [`SimdLevel::SCALAR`].
    pub fn is_scalar(self) -> bool {
        self == Self::SCALAR
    }

    #[doc(hidden)]
    pub fn token(self) -> Token {
        #[cfg(target_arch = "x86_64")]
        match (self.0, Level::new().as_avx512(), Level::new().as_avx2()) {
            (Kind::Avx512, Some(token), _) => return Token::Avx512(token),
            (Kind::Avx2, _, Some(token)) => return Token::Avx2(token),
            _ => {}
        }
        #[cfg(target_arch = "x86_64")]
        let token = Level::baseline().as_sse2().expect("every x86-64 has SSE2");
        #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
        let token = Level::baseline().as_neon().expect("the target has NEON");
        #[cfg(not(any(
            target_arch = "x86_64",
            all(target_arch = "aarch64", target_feature = "neon")
        )))]
        let token = BaselineToken::new();
        Token::Baseline(token)
    }
}

#[cfg(target_arch = "x86_64")]
type BaselineToken = fearless_simd::Sse2;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
type BaselineToken = fearless_simd::Neon;
#[cfg(not(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon"))))]
type BaselineToken = fearless_simd::Fallback;

/// Proof that the processor has an instruction set.
#[derive(Clone, Copy)]
pub enum Token {
    /// What every processor of the target has.
    Baseline(BaselineToken),
    /// x86-64-v3.
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    /// The AVX-512 of Ice Lake.
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
}

/// Runs `$body` with `$simd` bound to the `fearless_simd` token of a [`SimdLevel`].
///
/// The body should call one `#[simd]` function. `scalar` gets the baseline token, so a kernel that
/// has a twin tests [`SimdLevel::is_scalar`] first.
#[doc(hidden)]
#[macro_export]
macro_rules! with_simd {
    ($level:expr, $simd:ident => $body:expr) => {
        match $crate::SimdLevel::token($level) {
            $crate::internal::Token::Baseline($simd) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::internal::Token::Avx2($simd) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::internal::Token::Avx512($simd) => $body,
        }
    };
}

impl Default for SimdLevel {
    fn default() -> Self {
        Self::detect()
    }
}

impl fmt::Display for SimdLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[self.0 as usize].1)
    }
}

/// Takes the name of a level that this processor has, or `auto` for the widest.
impl FromStr for SimdLevel {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        if name == "auto" {
            return Ok(Self::detect());
        }
        Self::available().find(|level| level.to_string() == name).ok_or_else(|| {
            let names: Vec<_> = Self::available().map(|level| level.to_string()).collect();
            let allowed = format!("auto or one that this processor has ({})", names.join(", "));
            Error::out_of_range("the SIMD level", name, allowed)
        })
    }
}
