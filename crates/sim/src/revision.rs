//! A row's revision, which rises when its decoder's or its channel's does.
//!
//! The last three digits are the decoder's revision, and the thousands count the changes to the
//! frames. So a saved failure shows whether its frame can be made again, whatever its decoder was.

use crate::{Channel, CoreError};

/// The revision of the simulator's own part in a seed's counts: the messages, and the keys of the
/// random streams. It is also the [revision of a row](crate::Setup::revision) whose decoder and
/// channel have never changed.
pub const REVISION: u64 = 1;

const DECODER_REVISIONS: u64 = 1000;

/// The revision of a row. `decoder` is the [decoder's own](crate::Decoder::revision).
pub(crate) fn of_row(decoder: u64, channel: &dyn Channel) -> Result<u64, CoreError> {
    for (name, revision) in [("a decoder's", decoder), ("a channel's", channel.revision())] {
        if !(1..DECODER_REVISIONS).contains(&revision) {
            return Err(CoreError::out_of_range(&format!("{name} revision"), revision, "1 to 999"));
        }
    }
    Ok(changes_to_frames(channel) * DECODER_REVISIONS + decoder)
}

/// Whether `channel` makes the very frames that a row of this revision met.
pub(crate) fn has_frames_of(row: u64, channel: &dyn Channel) -> bool {
    row / DECODER_REVISIONS == changes_to_frames(channel)
}

/// The decoder's part of a row's revision.
pub(crate) fn of_decoder(row: u64) -> u64 {
    row % DECODER_REVISIONS
}

fn changes_to_frames(channel: &dyn Channel) -> u64 {
    channel.revision().saturating_sub(1).saturating_add(REVISION - 1)
}
