//! The `--decoder` flag, which several commands have.

use tanner::DecoderName;

use crate::error::Result;

/// The help of a `--decoder` flag, with every name in the catalogue.
pub(crate) fn decoder_help(about: &str) -> String {
    let names: Vec<_> = DecoderName::catalogue().map(|entry| entry.name()).collect();
    format!(
        "{about}. The names are {} (see `tanner list decoders`). In A+B, B takes the frames that A leaves on no codeword",
        names.join(", ")
    )
}

/// The decoders that the `--decoder` flags stand for, each once.
pub(crate) fn expand_decoders(texts: &[String]) -> Result<Vec<DecoderName>> {
    let mut names = Vec::new();
    for text in texts {
        for name in DecoderName::expand(text)? {
            if !names.contains(&name) {
                names.push(name);
            }
        }
    }
    Ok(names)
}
