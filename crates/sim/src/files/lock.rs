//! Keeps other runs from a file while one reads and replaces it.
//!
//! The system's lock is not enough: some cluster file systems have none, and some have one that
//! succeeds without holding off other machines. So a run also creates `.NAME.lock` beside the file,
//! which only one can do on any file system. A run that was killed leaves that behind, so the holder
//! touches it as a sign of life, and one that shows none is removed.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant, SystemTime};

const POLL_PERIOD: Duration = Duration::from_millis(5);
const TOUCH_PERIOD: Duration = Duration::from_millis(250);
/// A lock file that stays untouched for this long, by the clock of whoever waits, has lost its run.
const STALE_AFTER: Duration = Duration::from_secs(5);

/// The sole right to a file, until it is dropped.
pub(super) struct Lock {
    // Fields are dropped in order, so the lock file is gone before the next run gets the system's lock.
    marker: Marker,
    pub(super) file: File,
}

impl Lock {
    /// Waits for the file at `path`, creating it if need be.
    pub(super) fn take(path: &Path) -> io::Result<Self> {
        loop {
            let file =
                File::options().read(true).write(true).create(true).truncate(false).open(path);
            let file = match file {
                Err(error) if error.kind() == ErrorKind::StaleNetworkFileHandle => continue,
                file => file?,
            };
            if file.lock().is_err_and(|error| error.kind() == ErrorKind::Interrupted) {
                continue;
            }
            let lock = Self { marker: Marker::beside(path)?, file };
            // Whoever held the lock before may have replaced the file, and then the new one is needed.
            if is_at(&lock.file, path)? {
                return Ok(lock);
            }
        }
    }

    /// Does `work`, and meanwhile shows other runs that this one is alive.
    pub(super) fn held<T>(&self, work: impl FnOnce() -> T) -> io::Result<T> {
        std::thread::scope(|scope| {
            let (_working, ended) = channel::<()>();
            std::thread::Builder::new().spawn_scoped(scope, move || {
                while ended.recv_timeout(TOUCH_PERIOD) == Err(RecvTimeoutError::Timeout) {
                    // If this fails and the lock is lost, `check` says so.
                    let _ = self.marker.file.set_modified(SystemTime::now());
                }
            })?;
            Ok(work())
        })
    }

    /// Fails if this run stood still for so long that another took the lock.
    pub(super) fn check(&self) -> io::Result<()> {
        if is_at(&self.marker.file, &self.marker.path)? {
            return Ok(());
        }
        Err(io::Error::other("another run took the file while this one was saving it"))
    }
}

/// A lock file that this run has created.
struct Marker {
    file: File,
    path: PathBuf,
}

impl Marker {
    fn beside(locked: &Path) -> io::Result<Self> {
        let locked = fs::canonicalize(locked)?;
        let name = [".".as_ref(), locked.file_name().unwrap_or_default(), ".lock".as_ref()];
        let path = locked.with_file_name(OsString::from_iter(name));
        let (mut last_touch, mut since) = (None, Instant::now());
        loop {
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                file => return Ok(Self { file: file?, path }),
            }
            // Opening the file makes NFS ask the server for its times.
            let touch = File::open(&path).and_then(|file| file.metadata()?.modified()).ok();
            if touch != last_touch {
                (last_touch, since) = (touch, Instant::now());
            } else if since.elapsed() >= STALE_AFTER {
                match fs::remove_file(&path) {
                    Err(error) if error.kind() != ErrorKind::NotFound => {
                        let why = format!("cannot remove {}: {error}", path.display());
                        return Err(io::Error::new(error.kind(), why));
                    }
                    _ => since = Instant::now(),
                }
            }
            std::thread::sleep(POLL_PERIOD);
        }
    }
}

impl Drop for Marker {
    fn drop(&mut self) {
        if is_at(&self.file, &self.path).unwrap_or(true) {
            let _ = fs::remove_file(&self.path);
        }
    }
}

#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let identity = |found: fs::Metadata| (found.dev(), found.ino());
    let there = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(false),
        there => identity(there?),
    };
    Ok(file.metadata().is_ok_and(|ours| identity(ours) == there))
}

#[cfg(not(unix))]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    let identity = |found: fs::Metadata| (found.len(), found.modified().ok());
    Ok(identity(file.metadata()?) == identity(fs::metadata(path)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lock_files_alone_keep_runs_apart() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("count");
        fs::write(&path, "0").unwrap();
        let add_one = || {
            let _marker = Marker::beside(&path).unwrap();
            let count: u32 = fs::read_to_string(&path).unwrap().parse().unwrap();
            std::thread::sleep(Duration::from_millis(1));
            fs::write(&path, (count + 1).to_string()).unwrap();
        };
        std::thread::scope(|scope| {
            (0..4).for_each(|_| drop(scope.spawn(|| (0..25).for_each(|_| add_one()))));
        });
        assert_eq!(fs::read_to_string(&path).unwrap(), "100");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[test]
    fn a_lock_is_taken_from_a_run_that_stands_still_which_then_knows_it() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let lock = Lock::take(file.path()).unwrap();
        assert!(lock.check().is_ok());
        let taken = Marker::beside(file.path()).unwrap();
        assert!(lock.check().is_err());
        drop(lock);
        assert!(taken.path.exists());
    }

    #[test]
    fn a_lock_is_never_taken_from_a_run_that_is_merely_slow() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let lock = Lock::take(file.path()).unwrap();
        std::thread::scope(|scope| {
            scope.spawn(|| Marker::beside(file.path()).unwrap());
            lock.held(|| std::thread::sleep(STALE_AFTER + 2 * TOUCH_PERIOD)).unwrap();
            assert!(lock.check().is_ok());
            drop(lock);
        });
    }
}
