//! A decoder that Python's threads can share.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Each call borrows a clone, and leaves it for the next.
pub(crate) struct Clones<T> {
    original: Mutex<T>,
    idle: Mutex<Vec<T>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T: Clone> Clones<T> {
    pub(crate) fn new(original: T) -> Self {
        Self { original: original.into(), idle: Mutex::default() }
    }

    pub(crate) fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let spare = locked(&self.idle).pop();
        let mut clone = spare.unwrap_or_else(|| locked(&self.original).clone());
        let outcome = work(&mut clone);
        locked(&self.idle).push(clone);
        outcome
    }
}
