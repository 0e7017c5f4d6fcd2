//! Streams of frames: LLRs, samples or hard bits, in any [`FrameFormat`].
//!
//! ```
//! use tanner_channels::files::{FrameFormat, FrameReader, FrameWriter};
//!
//! let mut writer = FrameWriter::new(Vec::new(), 3, FrameFormat::Text);
//! for frame in FrameReader::new(&b"1,5;-2;0\r\n4;5e-1;inf\r\n"[..], 3, None)? {
//!     writer.write(&frame?)?;
//! }
//! assert_eq!(writer.finish()?, b"1.5 -2.0 0.0\n4.0 0.5 inf\n");
//! # Ok::<(), tanner_channels::files::Error>(())
//! ```
//!
//! A reader holds one frame at a time and gives it as soon as it has arrived, so it works in a pipe.
//! The exception is a `.npy` array in Fortran order, whose first frame ends near the end of the file.

mod binary;
mod content;
mod error;
mod format;
mod packed;
mod reader;
mod sink;
mod source;
mod text;
mod writer;

pub use error::Error;
pub use format::FrameFormat;
pub use reader::{FrameReader, WordReader};
pub use writer::{FrameWriter, WordWriter};
