//! Tells the user of stored lines that look like a run's own, and yet are not resumed.

use std::collections::HashMap;

use crate::Setup;
use crate::setup::Identity;

/// The setups of a file, by what is left of them once another revision or rounding is allowed for.
pub(super) struct Lookalikes<'s> {
    /// What the file holds, in a word.
    what: &'static str,
    setups: HashMap<Identity, Vec<&'s Setup>>,
}

impl<'s> Lookalikes<'s> {
    pub(super) fn new(what: &'static str, stored: impl Iterator<Item = &'s Setup>) -> Self {
        let mut setups = HashMap::<_, Vec<_>>::new();
        for setup in stored {
            outlines(setup).into_iter().for_each(|key| setups.entry(key).or_default().push(setup));
        }
        Self { what, setups }
    }

    pub(super) fn notice(&self, ours: &Setup) -> Option<String> {
        let outlines = outlines(ours);
        let mut alike = outlines.iter().filter_map(|key| self.setups.get(key)).flatten();
        let why = alike.find_map(|stored| difference(stored, ours))?;
        let what = self.what;
        Some(format!(
            "{ours}: the stored {what} {why}. They stay in the file, kept apart from this run's"
        ))
    }
}

/// A setup without its seed and revision; and the same, known by its Eb/N0 in place of its Es/N0.
fn outlines(setup: &Setup) -> [Identity; 2] {
    let mut outline = setup.identity();
    (outline.seed, outline.revision) = (0, 0);
    let (mut by_ebn0, mut point) = (outline.clone(), setup.point.clone());
    point.level.esn0_db = point.esn0_db().filter(|_| point.ebn0_db().is_none());
    by_ebn0.point = point.identity();
    [outline, by_ebn0]
}

/// What keeps apart two setups that share an outline, unless that was the user's own choice.
fn difference(stored: &Setup, ours: &Setup) -> Option<String> {
    if stored.has_seed_rounded_from(ours.seed) {
        Some(format!("have the seed {}, which looks like this run's, rounded", stored.seed))
    } else if stored.seed != ours.seed {
        None
    } else if stored.point.is_rounded_from(&ours.point) {
        Some("have an esn0_db that was rounded".into())
    } else if stored.point == ours.point && stored.revision != ours.revision {
        Some(format!(
            "are of revision {}, whose decoder or channel gave other results than revision {} does",
            stored.revision, ours.revision
        ))
    } else {
        None
    }
}
