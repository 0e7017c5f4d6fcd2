//! Result files whose decoders are those of the catalogue.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use tanner_codes::construct;
use tanner_sim::{Axis, Curves, Error, Estimate, Merger, Row, Setup};

use crate::{Decoder, DecoderName};

/// A [`Merger`] that knows the catalogue. It takes a missing key to be at its default, and adds up a
/// decoder's counters wherever their columns stand.
pub fn merger() -> Merger<'static> {
    Merger::default().normalise_names(DecoderName::normalise).counters(|name| {
        // A decoder's counters do not depend on its code, and every decoder can take this one.
        let code = construct::bch(15, 11).ok()?;
        Some(name.parse::<DecoderName>().ok()?.build(&code).ok()?.counters())
    })
}

/// Reads files of estimates, and [merges](tanner_floors::merge) them.
pub fn read_estimates(paths: &[impl AsRef<Path>]) -> Result<Vec<Estimate>, Error> {
    let files = paths.iter().map(tanner_sim::read_estimates).collect::<Result<Vec<_>, _>>()?;
    tanner_floors::merge(files.into_iter().flatten(), DecoderName::normalise)
}

/// Groups rows and estimates into curves, under the shortest names that tell their decoders apart.
///
/// `axis` is a column of the channel, such as `ebn0_db`, or a key of the decoders, such as `scale`.
/// With none, it is the column that was swept.
pub fn curves(
    mut rows: Vec<Row>,
    mut estimates: Vec<Estimate>,
    axis: Option<&str>,
) -> Result<Curves, Error> {
    let column = axis.map(str::parse::<Axis>).transpose();
    let (Err(_), Some(key)) = (&column, axis) else {
        let setups = rows.iter_mut().map(|row| &mut row.setup);
        shorten_names(setups.chain(estimates.iter_mut().map(|estimate| &mut estimate.setup)));
        return Curves::with_estimates(rows, estimates, column?);
    };
    // A short name may lack the key, where that is at its default. So the rows are placed first.
    let mut curves = Curves::along_key(rows, estimates, key)?;
    let rows = curves.curves.iter_mut().flat_map(|curve| &mut curve.points);
    let estimates = curves.estimates.iter_mut().flat_map(|curve| &mut curve.points);
    shorten_names(rows.map(|it| &mut it.1.setup).chain(estimates.map(|it| &mut it.1.setup)));
    curves.relabel();
    Ok(curves)
}

/// Gives each decoder of the catalogue its short [label](DecoderName::label) among these setups.
#[doc(hidden)]
pub fn shorten_names<'a>(setups: impl IntoIterator<Item = &'a mut Setup>) {
    let (setups, mut seen) = (Vec::from_iter(setups), HashSet::new());
    let texts = setups.iter().map(|setup| &setup.decoder).filter(|&text| seen.insert(text));
    let names: Vec<(String, DecoderName)> =
        texts.filter_map(|text| Some((text.clone(), text.parse().ok()?))).collect();
    // A key shows in a label if any decoder of that name has it off its default. So beside the first
    // to show each key, the others tell nothing more.
    let (mut shown, mut telling) = (HashSet::new(), Vec::new());
    for name in names.iter().flat_map(|(_, name)| name.stages()) {
        let (before, label) = (shown.len(), name.label(&[]));
        let keys = label.split(':').map(|part| part.split('=').next().map(str::to_owned));
        shown.extend(keys.map(|key| (name.entry().name, key)));
        if shown.len() > before {
            telling.push(name);
        }
    }
    let labels: HashMap<_, _> =
        names.into_iter().map(|(text, name)| (text, name.label(&telling))).collect();
    for setup in setups {
        if let Some(label) = labels.get(&setup.decoder) {
            setup.decoder.clone_from(label);
        }
    }
}
