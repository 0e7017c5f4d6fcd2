//! Making a frame of a simulation again.

use tanner_codes::Link;

use crate::frames::Frames;
use crate::{Code, CoreError, Error, Received, Setup, SimdLevel, Word, revision};

/// One frame of a simulation, made again by [`Setup::frame`] or [`Setup::link_frame`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The codeword, with its punctured and shortened positions. A link's code blocks stand end to end.
    pub sent: Word,
    /// What the decoder or the link's receiver was given, with the key that a random decoder drew on.
    pub received: Received,
}

impl Setup {
    /// Makes the frame of this number again. Refuses another code than the one that was run, and a
    /// setup whose channel has another revision today. The decoder's revision plays no part.
    pub fn frame(&self, code: &Code, number: u64) -> Result<Frame, Error> {
        let Frame { sent, received } = self.link_frame(&code.clone().into(), number)?;
        Ok(Frame { sent, received: received.depuncture(code.puncturing())? })
    }

    /// As [`Self::frame`], for any link. What is received is a value for each bit of every
    /// transmission, as [`Link::decode`] takes it.
    pub fn link_frame(&self, link: &Link, number: u64) -> Result<Frame, Error> {
        if link.id() != self.link_id() {
            return Err(Error::unsuitable(format!(
                "this code's id is {}, but the frames were sent with {}, whose id is {}",
                link.id(),
                self.code,
                self.link_id()
            )));
        }
        if !revision::has_frames_of(self.revision, &*self.point.model()?) {
            return Err(Error::unsuitable(format!(
                "{self}: the frames are of revision {}, whose noise this release does not make; \
                 use the release that saved them",
                self.revision
            )));
        }
        link.code().try_encoder().map_err(CoreError::from)?;
        if !self.point.suits_rate(link.rate()) {
            return Err(Error::unsuitable(format!(
                "{self}: esn0_db does not agree with ebn0_db. It fixes the noise, so the frames \
                 cannot be made again from a file whose numbers were rounded"
            )));
        }
        let (sent, received) = Frames::new(link, self, SimdLevel::detect())?.one(number)?;
        Ok(Frame { sent, received })
    }
}
