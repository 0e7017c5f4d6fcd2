//! Frames that stand one after another in a slice, as the rows of a NumPy array do. A bit takes a byte.
//!
//! ```
//! use tanner::arrays::{self, Input};
//! use tanner::{CodeSource, DecoderName};
//!
//! let link = CodeSource::new("hamming:n=7").load()?.link;
//! let mut decoder = "ml".parse::<DecoderName>()?.build(&link.code())?;
//! let (messages, mut words) = ([1, 0, 1, 1, 0, 1, 0, 0], [0; 14]);
//! arrays::encode(&link, &messages, &link.sent_positions(), &mut words)?;
//!
//! let llrs = words.map(|bit| 2.0 - 4.0 * f32::from(bit));
//! let decoded = Input::default().decode(&link, &mut decoder, &llrs, &|| true)?;
//! let mut found = [0; 8];
//! decoded.bits(&link.payload_positions(), &mut found)?;
//! assert_eq!(found, messages);
//! # Ok::<(), tanner::Error>(())
//! ```

mod decoded;
mod input;
#[doc(hidden)]
pub mod layout;
mod sending;
mod syndromes;

pub use decoded::DecodedFrames;
pub use input::Input;
pub use sending::{encode, syndromes, transmit};
pub use syndromes::decode_syndromes;
