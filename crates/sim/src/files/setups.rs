//! The columns that say what was run, which both kinds of file have.

use super::cells::{is_blank, protect};
use super::table::Line;
use crate::numbers::{show, show_derived};
use crate::point::NoiseLevel;
use crate::{Error, Point, Setup};

pub(super) const COLUMNS: [&str; 14] = [
    "code",
    "code_id",
    "n",
    "k",
    "rate",
    "decoder",
    "channel",
    "modulation",
    "ebn0_db",
    "esn0_db",
    "p",
    "erasure",
    "source",
    "seed",
];

/// The newest layout of a line that this release reads.
pub(super) const NEWEST_FORMAT: u64 = 4;

/// The lowest format that can hold a line of this setup, so that the oldest release can read it.
///
/// Format 1 holds the counts of a decoder on a plain code, with BPSK to 256-QAM and exact demapping.
/// Format 2 is an estimate's, and format 3 adds links, the other modems and block fading. Format 4
/// counts logical errors. A kind of row that an older release would mistake for such counts must take
/// a higher format, which that release refuses.
pub(super) fn format(setup: &Setup) -> u64 {
    const FIRST_MODEMS: [&str; 6] = ["", "bpsk", "qpsk", "16-qam", "64-qam", "256-qam"];
    let has_blocks = setup.point.fading().is_some_and(|(_, block)| block.get() > 1);
    if setup.logicals_id().is_some() {
        4
    } else if setup.is_link() || has_blocks || !FIRST_MODEMS.contains(&&*setup.point.modem_name()) {
        3
    } else {
        1
    }
}

pub(super) fn cells(setup: &Setup) -> Vec<String> {
    let Setup { code, code_id, n, k, rate, decoder, point, source, seed, revision: _ } = setup;
    let mut cells =
        vec![protect(code), protect(code_id), n.to_string(), k.to_string(), show_derived(*rate)];
    cells.extend([decoder, point.channel(), &point.modem_name()].map(protect));
    cells.extend(point.level.cells().map(|value| value.map(show).unwrap_or_default()));
    cells.extend([source.to_string(), seed.to_string()]);
    cells
}

pub(super) fn parse(line: &Line<'_>) -> Result<Setup, Error> {
    let [ebn0_db, esn0_db, p, erasure] = NoiseLevel::COLUMNS.map(|name| line.optional_real(name));
    let level = NoiseLevel { ebn0_db: ebn0_db?, esn0_db: esn0_db?, p: p?, erasure: erasure? };
    let modem = match is_blank(line.cell("modulation")?) {
        true => None,
        false => Some(line.name("modulation")?.parse().map_err(|error| line.fault(error))?),
    };
    let setup = Setup {
        code: line.name("code")?,
        code_id: line.name("code_id")?,
        n: line.count("n")?,
        k: line.count("k")?,
        rate: line.real("rate")?,
        decoder: line.name("decoder")?,
        point: Point::new(&line.name("channel")?, modem, level)
            .map_err(|error| line.fault(error))?,
        source: line.cell("source")?.parse().map_err(|error| line.fault(error))?,
        seed: line.count("seed")?,
        revision: line.count("revision")?,
    };
    if setup.n == 0 || setup.k > setup.n {
        Err(line.fault(format!("no code has n = {} and k = {}", setup.n, setup.k)))
    } else if [&setup.decoder, setup.point.channel()].iter().any(|name| name.is_empty()) {
        Err(line.fault("decoder and channel must not be empty"))
    } else if level == NoiseLevel::default() {
        Err(line.fault(format!("none of {} is given", NoiseLevel::COLUMNS.join(", "))))
    } else if let Some(meant) = setup.point.contradicted_esn0(setup.rate) {
        let [ebn0, esn0, ..] = level.cells().map(|value| value.map(show).unwrap_or_default());
        Err(line.fault(format!(
            "ebn0_db = {ebn0} at rate {} means an esn0_db of {meant:.4}, not {esn0}; one of the \
             three was edited or rounded",
            show(setup.rate)
        )))
    } else {
        Ok(setup)
    }
}
