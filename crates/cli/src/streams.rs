//! Files and standard streams, with errors that name them.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use same_file::Handle;
use tanner::sim::{holds_estimates, read_failures, read_rows};

use crate::error::Result;

const BUFFER: usize = 1 << 16;

static READER_HAS_LEFT: AtomicBool = AtomicBool::new(false);
static SILENT: AtomicBool = AtomicBool::new(false);

thread_local! {
    static OVERHEARD: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

/// Does `work`, and gives the lines that it [says](say) on this thread in place of showing them.
pub(crate) fn overhear<T>(work: impl FnOnce() -> T) -> (T, Vec<String>) {
    OVERHEARD.set(Some(Vec::new()));
    (work(), OVERHEARD.take().unwrap_or_default())
}

/// From now on nothing is [said](say).
pub(crate) fn fall_silent() {
    SILENT.store(true, Ordering::Relaxed);
}

/// Whether an [`Output`] was a pipe whose other end has closed.
pub(crate) fn reader_has_left() -> bool {
    READER_HAS_LEFT.load(Ordering::Relaxed)
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn say(line: impl Display) {
    let kept =
        OVERHEARD.with_borrow_mut(|lines| lines.as_mut().map(|all| all.push(line.to_string())));
    if kept.is_none() && !SILENT.load(Ordering::Relaxed) {
        let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
    }
}

pub(crate) fn note(text: impl Display) {
    say(format_args!("note: {text}"));
}

pub(crate) fn warn(text: impl Display) {
    say(format_args!("warning: {text}"));
}

/// Writes all of `text` to standard output.
pub(crate) fn print(text: impl Display) -> Result {
    let mut out = Output::standard();
    write!(out, "{text}")?;
    Ok(out.flush()?)
}

/// Puts all of `text` at `path`, or leaves `path` as it was.
pub(crate) fn save(path: &Path, text: &str) -> Result {
    if is_standard(path) {
        return print(text);
    }
    tanner::core::internal::replace_file(path, |out| out.write_all(text.as_bytes()))
        .map_err(|error| format!("{}: {error}", path.display()).into())
}

/// Whether `path` is `-`, which stands for standard input or output.
pub(crate) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What to call an input in a message.
pub(crate) fn input_name(path: &Path) -> &Path {
    if is_standard(path) { Path::new("standard input") } else { path }
}

pub(crate) fn open(path: &Path) -> Result<Box<dyn BufRead + Send>> {
    if is_standard(path) {
        return Ok(Box::new(BufReader::with_capacity(BUFFER, io::stdin())));
    }
    let file = File::open(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(Box::new(BufReader::with_capacity(BUFFER, file)))
}

/// Refuses two outputs that name one file, which need not exist yet.
pub(crate) fn check_distinct<P: AsRef<Path>>(outputs: impl IntoIterator<Item = P>) -> Result {
    let in_real_folder = |path: &Path| {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    let mut places = HashSet::new();
    for path in outputs {
        let path = path.as_ref();
        let place = path.canonicalize().ok().or_else(|| in_real_folder(path));
        if !places.insert(place.unwrap_or_else(|| path.into())) {
            return Err(format!("{} is given for two outputs", path.display()).into());
        }
    }
    Ok(())
}

/// Refuses an output that holds a simulation's results, or is one of the inputs under whatever name.
pub(crate) fn check_overwrite<P: AsRef<Path>>(
    output: &Path,
    inputs: impl IntoIterator<Item = P>,
) -> Result {
    // Only plain files are compared: opening a named pipe would wait for its other end.
    let handle = |path: &Path, standard: fn() -> io::Result<Handle>| {
        let handle = match is_standard(path) {
            true => standard().ok()?,
            false => Handle::from_path(path.is_file().then_some(path)?).ok()?,
        };
        handle.as_file().metadata().ok()?.is_file().then_some(handle)
    };
    let Some(written) = handle(output, Handle::stdout) else { return Ok(()) };
    for input in inputs {
        if handle(input.as_ref(), Handle::stdin).as_ref() == Some(&written) {
            let input = input_name(input.as_ref()).display();
            return Err(format!("the output would overwrite the input, {input}").into());
        }
    }
    let holds_results = !is_standard(output)
        && (read_rows(output).is_ok_and(|rows| !rows.is_empty())
            || holds_estimates(output)
            || read_failures(output).is_ok_and(|failures| !failures.is_empty()));
    if holds_results {
        return Err(format!("{} holds results, and is left alone", output.display()).into());
    }
    Ok(())
}

/// A buffered file or standard output. It must be flushed, or an error may go unseen.
pub(crate) struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write>>,
    /// The file to be replaced, and the nameless file that is written meanwhile.
    draft: Option<(PathBuf, File)>,
}

impl Output {
    pub(crate) fn standard() -> Self {
        Self::new("standard output".into(), Box::new(io::stdout()))
    }

    pub(crate) fn create(path: &Path) -> Result<Self> {
        if is_standard(path) {
            return Ok(Self::standard());
        }
        let name = path.display().to_string();
        let file = File::create(path).map_err(|error| format!("{name}: {error}"))?;
        Ok(Self::new(name, Box::new(file)))
    }

    /// As [`Self::create`], but a file that is already there stays as it is until [`Self::finish`].
    /// The draft has no name, so a command that is killed leaves nothing behind.
    pub(crate) fn replacing(path: &Path) -> Result<Self> {
        if is_standard(path) || !path.is_file() {
            return Self::create(path);
        }
        let name = path.display().to_string();
        let start = || -> io::Result<Self> {
            // A file that cannot be replaced is refused before the work, not after it.
            File::options().write(true).open(path)?;
            let draft = tempfile::tempfile_in(path.canonicalize()?.with_file_name(""))?;
            let output = Self::new(name.clone(), Box::new(draft.try_clone()?));
            Ok(Self { draft: Some((path.into(), draft)), ..output })
        };
        start().map_err(|error| format!("{name}: {error}").into())
    }

    /// Flushes the output, and puts a draft in the place of the old file.
    pub(crate) fn finish(mut self) -> Result {
        self.flush()?;
        let Some((path, mut draft)) = self.draft.take() else { return Ok(()) };
        let copy =
            |out: &mut dyn Write| draft.rewind().and_then(|()| io::copy(&mut draft, out)).map(drop);
        Ok(tanner::core::internal::replace_file(&path, copy).map_err(|error| self.named(error))?)
    }

    fn new(name: String, writer: Box<dyn Write>) -> Self {
        Self { name, writer: BufWriter::with_capacity(BUFFER, writer), draft: None }
    }

    fn named(&self, error: io::Error) -> io::Error {
        READER_HAS_LEFT.fetch_or(error.kind() == io::ErrorKind::BrokenPipe, Ordering::Relaxed);
        io::Error::new(error.kind(), format!("{}: {error}", self.name))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| self.named(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(|error| self.named(error))
    }
}
