//! Numbers in memory that stand in for a file.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use tanner_core::Key;

/// A value's spelling and its rows.
type Table = (String, Vec<Vec<f32>>);

static HELD: Mutex<Vec<Weak<Table>>> = Mutex::new(Vec::new());

fn held() -> MutexGuard<'static, Vec<Weak<Table>>> {
    HELD.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Rows of numbers for a key that takes a file. It prints as `array#HASH`, and while it lives a name
/// may have that as the key's value.
///
/// ```
/// use tanner::{CodeName, DecoderName, names::HeldTable};
///
/// let scales = HeldTable::new(vec![vec![0.9], vec![0.8]]);
/// let name: DecoderName = format!("weighted-min-sum:scales={scales}").parse()?;
/// let code = "hamming:n=7".parse::<CodeName>()?.build()?;
/// assert!(name.build(&code).is_ok());
/// drop(scales);
/// assert!(name.build(&code).is_err());
/// # Ok::<(), tanner::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct HeldTable(Arc<Table>);

impl HeldTable {
    /// Holds these rows. Their hash is that of a file with the same numbers.
    pub fn new(mut rows: Vec<Vec<f32>>) -> Self {
        // Adding zero turns -0 into 0.
        rows.iter_mut().flatten().for_each(|number| *number += 0.0);
        let (table, mut held) = (Arc::new((format!("array#{}", hash(&rows)), rows)), held());
        held.retain(|table| table.strong_count() > 0);
        held.push(Arc::downgrade(&table));
        Self(table)
    }

    /// The numbers.
    pub fn rows(&self) -> &[Vec<f32>] {
        &self.0.1
    }
}

impl fmt::Display for HeldTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.0)
    }
}

/// The rows that this value stands for, if they are held.
pub(super) fn find(value: &str) -> Option<Vec<Vec<f32>>> {
    let table = held().iter().filter_map(Weak::upgrade).find(|table| table.0 == value)?;
    Some(table.1.clone())
}

pub(super) fn hash(rows: &[Vec<f32>]) -> String {
    let with_row = |key: Key, row: &Vec<f32>| {
        row.iter().fold(key.with(row.len() as u64), |key, x| key.with(x.to_bits().into()))
    };
    format!("{:016x}", rows.iter().fold(Key::default(), with_row).stream().bits())
}
