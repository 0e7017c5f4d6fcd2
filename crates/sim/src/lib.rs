//! A reproducible Monte Carlo simulator for decoders, with result files that resume and merge.
