use crate::names::NameError;

/// Why the catalogue could not give what was named.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A name, key or value is not in the catalogue.
    #[error(transparent)]
    Name(#[from] NameError),
    /// A decoder refused its options or its code.
    #[error("{name}: {cause}")]
    #[non_exhaustive]
    Decoder {
        /// The decoder's name, without its keys.
        name: &'static str,
        /// Why it refused.
        cause: tanner_core::Error,
    },
    /// A value is out of range, or does not suit its use.
    #[error(transparent)]
    Value(#[from] tanner_core::Error),
    /// A code could not be made.
    #[error(transparent)]
    Code(#[from] tanner_codes::Error),
    /// A matrix file could not be read.
    #[error(transparent)]
    File(#[from] tanner_codes::files::Error),
}

impl Error {
    pub(crate) fn unsuitable(why: &str) -> Self {
        tanner_core::Error::Unsuitable(why.into()).into()
    }
}
