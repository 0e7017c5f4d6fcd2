//! The facts of thresholds, optimised degrees and liftings.

use tanner_codes::{Code, Ensemble};
use tanner_design::Protograph;

use super::text::Facts;
use crate::DecoderName;
use crate::names::spell_degrees;
use crate::threshold::{Family, Threshold};

/// A decoder's threshold, with the size of the protograph if it is of one.
pub fn of_threshold(decoder: &DecoderName, base: Option<&Protograph>, found: &Threshold) -> Facts {
    let (mut facts, family) = (Facts::default(), found.family());
    base.inspect(|base| size(&mut facts, base));
    facts.add("decoder", "decoder", decoder.label(&[]));
    facts.add("channel", "channel", family.name());
    let erasure = if let Family::Bsec(erasure) = family { Some(erasure.get()) } else { None };
    facts.add("erasure", "erasure", erasure);
    threshold(&mut facts, found);
    facts
}

/// The degrees that were [optimised](crate::threshold::optimise), with their threshold.
pub fn of_degrees(ensemble: &Ensemble, found: &Threshold) -> Facts {
    let mut facts = Facts::default();
    facts.add("lambda", "lambda", spell_degrees(ensemble.lambda()));
    facts.add("rho", "rho", spell_degrees(ensemble.rho()));
    facts.add("channel", "channel", found.family().name());
    threshold(&mut facts, found);
    facts
}

/// What a protograph was [lifted](Protograph::lift) to.
pub fn of_lifting(base: &Protograph, code: &Code) -> Facts {
    let mut facts = Facts::default();
    size(&mut facts, base);
    facts.add("n", "n (bits)", code.n());
    facts.add("m", "m (checks)", code.matrix().m());
    facts.add("sent", "bits sent", code.puncturing().sent_len());
    facts.add("rate", "design rate", base.design_rate());
    facts.add("lifting", "size of a circulant", code.quasi_cyclic().map(|table| table.lifting()));
    facts.add("girth", "girth", code.matrix().girth());
    facts
}

/// A warning if a lifted code still has parallel edges within a block.
pub fn lifting_warning(code: &Code) -> Option<String> {
    let table = code.quasi_cyclic()?;
    table.entries().iter().any(|&(i, j, _)| table.shifts(i, j).count() > 1).then(|| {
        format!(
            "{} has no factor to part the parallel edges, so blocks have several shifts, which \
             neither a qc file nor the decoders' circulant path takes",
            table.lifting()
        )
    })
}

fn size(facts: &mut Facts, base: &Protograph) {
    facts.line("base", format_args!("{} by {}", base.m(), base.n()));
    facts.member("base_rows", base.m());
    facts.member("base_columns", base.n());
}

/// The threshold, how it was found, and how far it is from the Shannon limit.
fn threshold(facts: &mut Facts, found: &Threshold) {
    let unit = found.parameter();
    facts.add("rate", "design rate", found.rate());
    facts.member("parameter", unit);
    facts.add("threshold", &format!("threshold ({unit})"), found.threshold());
    facts.add("method", "method", found.method());
    found.warnings().iter().for_each(|warning| facts.line("warning", warning));
    facts.member("warnings", found.warnings());
    facts.add("limit", &format!("Shannon limit ({unit})"), found.limit());
    facts.add("gap", &format!("gap ({unit})"), found.gap());
    facts.add("capacity", "capacity at the threshold", found.capacity());
    facts.add("ebn0_db", "threshold (Eb/N0, dB)", found.ebn0_db());
    facts.add("gap_db", "gap (dB)", found.gap_db());
}
