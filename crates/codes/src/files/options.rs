use super::format::{Format, Orientation};

/// What a file cannot say for itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub(super) format: Option<Format>,
    pub(super) lifting: Option<usize>,
    pub(super) orientation: Orientation,
    pub(super) variable: Option<String>,
    pub(super) generator: bool,
}

impl ReadOptions {
    /// Reads this format, rather than the one that the content suggests.
    #[must_use]
    pub fn format(self, format: impl Into<Option<Format>>) -> Self {
        Self { format: format.into(), ..self }
    }

    /// Expands a bare table of shifts into blocks of this size, Z.
    #[must_use]
    pub fn lifting(self, lifting: impl Into<Option<usize>>) -> Self {
        Self { lifting: lifting.into(), ..self }
    }

    /// Chooses which way round the matrix is taken.
    #[must_use]
    pub fn orientation(self, orientation: Orientation) -> Self {
        Self { orientation, ..self }
    }

    /// Chooses a matrix of a script, `.mat` or `.npz` file by its name. Where a script gives one name
    /// to several, `H@12` is the one at line 12.
    #[must_use]
    pub fn variable(self, name: impl Into<String>) -> Self {
        Self { variable: Some(name.into()), ..self }
    }

    /// Says whether the file holds a generator matrix G. H is then worked out: for `G = [I P]` it is
    /// `[Pᵀ I]`. It is dense as a rule, and so suits message passing badly.
    #[must_use]
    pub fn generator(self, generator: bool) -> Self {
        Self { generator, ..self }
    }
}
