//! What `encode` and `decode` share: a code, an input and an output.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};

use clap::Args;
use tanner::Link;
use tanner::channels::files::FrameFormat;

use crate::code_args::{CODE_HELP, one_of};
use crate::error::Result;
use crate::streams::{self, Output};

/// A batch holds about this many values, or one tile if that is more.
const BATCH_VALUES: usize = 1 << 19;
/// For the longest codes even one tile is too much to hold.
const MOST_VALUES: usize = 1 << 23;

#[derive(Args)]
pub(super) struct Pipe {
    #[arg(long, help = CODE_HELP)]
    pub(super) code: PathBuf,

    /// The file to read, or - for standard input
    #[arg(value_name = "IN", default_value = "-")]
    pub(super) input: PathBuf,

    /// The file to write, or - for standard output
    #[arg(value_name = "OUT", default_value = "-")]
    pub(super) output: PathBuf,

    /// A frame has all n positions of each code block, and not only those that are sent
    #[arg(long)]
    pub(super) whole: bool,

    /// How the input is stored; f32 and i16 are little-endian [default: by extension or content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(FrameFormat::ALL, FrameFormat::name))]
    input_format: Option<FrameFormat>,

    /// How to store the output; bits are text, npy or packed [default: by extension, or text]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(FrameFormat::ALL, FrameFormat::name))]
    output_format: Option<FrameFormat>,
}

impl Pipe {
    pub(super) fn input_format(&self) -> Option<FrameFormat> {
        self.input_format.or_else(|| FrameFormat::from_path(&self.input))
    }

    /// The format of the output, which must suit what is written: soft values, or else bits.
    pub(super) fn output_format(&self, is_soft: bool) -> Result<FrameFormat> {
        let format = self.output_format.or_else(|| FrameFormat::from_path(&self.output));
        match format.unwrap_or_default() {
            format if is_soft && format.is_hard() => {
                Err(format!("the format {format} holds hard bits, and not posteriors").into())
            }
            format if !is_soft && !format.holds_words() => Err(format!(
                "the format {format} is for --write posteriors; bits are text, npy or packed"
            )
            .into()),
            format => Ok(format),
        }
    }

    /// The output, in which an existing file is replaced only by [`Output::finish`].
    pub(super) fn create_output(&self) -> Result<Output> {
        streams::check_overwrite(&self.output, [&self.input, &self.code])?;
        Output::replacing(&self.output)
    }

    /// The position in the link's code blocks of each value of a frame.
    pub(super) fn positions(&self, link: &Link) -> Vec<usize> {
        if self.whole { (0..link.n()).collect() } else { link.sent_positions() }
    }
}

/// Items that a thread reads ahead, so that they can be taken many at a time when input is
/// plentiful, and at once when it is not.
pub(super) struct Batches<T> {
    queue: Receiver<T>,
    most: usize,
}

impl<T: Send + 'static> Batches<T> {
    /// Each item has `len` values. The reader's `notes` are shown once it has given the first.
    pub(super) fn new<R>(mut reader: R, len: usize, notes: fn(&R) -> Vec<String>) -> Result<Self>
    where
        R: Iterator<Item = T> + Send + 'static,
    {
        let fitting = |values: usize| values / len.max(1);
        let most = fitting(BATCH_VALUES).clamp(64, 1024).min(fitting(MOST_VALUES)).max(1);
        let (sender, queue) = mpsc::sync_channel(most);
        std::thread::Builder::new().spawn(move || {
            let first = reader.next()?;
            notes(&reader).iter().for_each(streams::note);
            std::iter::once(first).chain(reader).try_for_each(|item| sender.send(item).ok())
        })?;
        Ok(Self { queue, most })
    }
}

impl<T> Iterator for Batches<T> {
    type Item = Vec<T>;

    /// Waits for one item, and takes with it whatever else has arrived.
    fn next(&mut self) -> Option<Vec<T>> {
        let first = self.queue.recv().ok()?;
        Some(std::iter::once(first).chain(self.queue.try_iter()).take(self.most).collect())
    }
}

/// The items before the first error, and that error. What was sound is still worked on.
pub(super) fn until_error<T>(items: impl IntoIterator<Item = Result<T>>) -> (Vec<T>, Result) {
    let mut sound = Vec::new();
    let outcome = items.into_iter().try_for_each(|item| item.map(|item| sound.push(item)));
    (sound, outcome)
}

/// A line of one character for each position.
pub(super) fn line(positions: &[usize], symbol: impl Fn(usize) -> u8) -> Vec<u8> {
    positions.iter().map(|&position| symbol(position)).chain([b'\n']).collect()
}
