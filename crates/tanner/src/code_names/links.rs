//! The names that stand for more than a code: 5G transport blocks, and DVB-S2 frames.

use tanner_channels::{Modem, Modulation};
use tanner_codes::Link;
use tanner_core::Error as CoreError;
use tanner_standards::{Allocation, DvbS2, TransportBlock};

use crate::Error;
use crate::names::Values;

/// The modulations for which DVB-S2 has an interleaver.
const INTERLEAVED: [Modulation; 3] = [Modulation::Psk8, Modulation::Apsk16, Modulation::Apsk32];
/// The modulations of 5G. Its π/2-BPSK fares as BPSK does.
const NR: [Modulation; 6] = {
    use Modulation::*;
    [Bpsk, Qpsk, Qam16, Qam64, Qam256, Qam1024]
};

/// A link, and the modem that it was made for.
pub(super) type Made = (Link, Option<Modem>);

/// What a name gives, unless it is only ever a plain code.
pub(super) fn make(keys: &Values) -> Option<Result<Made, Error>> {
    match keys.name() {
        "5g-tb" => Some(transport_block(keys)),
        "dvb-s2" => Some(dvb_s2(keys)),
        _ => None,
    }
}

/// Gives a DVB-S2 name that has no modulation this one, if it brings an interleaver.
pub(super) fn modulate(keys: &mut Values, modulation: Modulation) {
    if keys.text("modulation") == Some("none") && INTERLEAVED.contains(&modulation) {
        keys.set("modulation", modulation.to_string());
    }
}

pub(super) fn dvb_s2(keys: &Values) -> Result<Made, Error> {
    let outer_bch = match keys.optional::<String>("outer")?.as_deref() {
        None => false,
        Some("bch") => true,
        Some(other) => return Err(CoreError::out_of_range("outer", other, "none or bch").into()),
    };
    let frame = DvbS2::new(keys.get("frame")?, keys.get("rate")?).outer_bch(outer_bch);
    let Some(name) = keys.optional::<String>("modulation")? else {
        return Ok((frame.link()?, None));
    };
    let modulation = name.parse().ok().filter(|modulation| INTERLEAVED.contains(modulation));
    let modulation = modulation.ok_or_else(|| {
        CoreError::out_of_range("modulation", name, "none, 8psk, 16-apsk or 32-apsk")
    })?;
    let frame = frame.interleaved_for(modulation.bits_per_symbol())?;
    Ok((frame.link()?, Some(Modem::new(modulation).with_rings(frame.rings())?)))
}

pub(super) fn transport_block(keys: &Values) -> Result<Made, Error> {
    let block =
        sized(keys)?.versions(&versions(keys)?).stops_early(keys.pick("harq", [false, true]));
    let block = match (keys.optional("lbrm")?, keys.optional("nref")?) {
        (None, None) => block,
        (Some(largest), None) => block.buffer_for(largest),
        (None, Some(bits)) => block.buffer(bits),
        _ => return Err(Error::unsuitable("5g-tb takes lbrm or nref, and not both")),
    };
    let link = block.link()?;
    let modulation = NR.into_iter().find(|it| Some(it.bits_per_symbol()) == link.bits_per_symbol());
    Ok((link, modulation.map(Modem::new)))
}

fn sized(keys: &Values) -> Result<TransportBlock, Error> {
    let [a, g, qm, table, mcs, prb, symbols, dmrs] =
        ["a", "g", "qm", "table", "mcs", "prb", "symbols", "dmrs"].map(|key| keys.optional(key));
    let layers = keys.get("layers")?;
    match ((a?, keys.optional("rate")?, g?, qm?), table?, [mcs?, prb?, symbols?, dmrs?]) {
        ((Some(a), Some(rate), Some(g), Some(qm)), None, [None, None, None, None]) => {
            Ok(TransportBlock::new(a, rate, g, qm).layers(layers))
        }
        ((None, None, None, None), table, [Some(mcs), Some(prb), Some(symbols), Some(dmrs)]) => {
            Ok(Allocation::new(prb, symbols, dmrs, layers)?
                .transport_block(table.unwrap_or(1), mcs)?)
        }
        _ => Err(Error::unsuitable(
            "5g-tb needs a, rate, g and qm, or else mcs, prb, symbols and dmrs, as in \
             5g-tb:a=1256:rate=0.4785:g=2640:qm=4 or 5g-tb:table=1:mcs=17:prb=7:symbols=13:dmrs=18",
        )),
    }
}

fn versions(keys: &Values) -> Result<Vec<usize>, Error> {
    let text: String = keys.get("rv")?;
    let versions: Result<_, _> = text.split('+').map(str::parse).collect();
    let allowed = "versions from 0 to 3 joined by +, such as 0+2+3+1";
    versions.map_err(|_| CoreError::out_of_range("rv", &text, allowed).into())
}
