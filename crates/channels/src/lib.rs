//! Noisy channels: Gaussian noise with PSK, QAM or APSK, Rayleigh fading, and bits that are flipped or erased.
//!
//! ```
//! use tanner_channels::{Awgn, Channel, Decibels, Key, Sigma, Word};
//!
//! let channel = Awgn::new(Sigma::from_ebn0(Decibels::new(20.0)?, 0.5)?);
//! let word: Word = "0110".parse()?;
//! let received = channel.transmit(&word, &mut Key::new(1).stream())?;
//! assert_eq!(received.hard_decisions(), word);
//! # Ok::<(), tanner_channels::Error>(())
//! ```

mod awgn;
mod bsec;
pub mod capacity;
mod demapping;
pub mod files;
mod modem;
mod modulated;
mod modulation;
mod rings;
mod uncoded;

pub use awgn::Awgn;
pub use bsec::Bsec;
pub use modem::{Demapper, Modem};
pub use modulated::modulated;
pub use modulation::{Fading, Modulation};
pub use tanner_core::{
    Channel, Conditions, Decibels, Error, Form, Key, Probability, Puncturing, Received, Sigma,
    SimdLevel, Stream, Word, batch,
};
pub use uncoded::uncoded_ber;
