//! Maximum-likelihood, sort-and-match and other decoders for short binary codes.
