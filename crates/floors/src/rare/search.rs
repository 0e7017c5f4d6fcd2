//! The search for the dominant error events, by error impulses (Cole, Wilson, Hall and Giallorenzi,
//! "A General Method for Finding Low Error Rates of LDPC Codes").
//!
//! An impulse on a few bits, on top of real noise, is raised until the decoder fails. The bits that
//! it then gets wrong are a candidate. A candidate's distance is the length of the least impulse on
//! it that fails with no other noise, and the nearest candidates are where the next round starts.

use std::collections::BTreeSet;

use tanner_core::Stream;

use super::cycles::short_cycles;
use crate::frames::{BATCH, Frames};
use crate::probe::{Halt, Probe};

const MOST_CYCLES: usize = 16_384;
/// The events that are kept, and the most bits of one.
const EVENTS: usize = 3072;
const MOST_BITS: usize = 64;
const ROUNDS: usize = 8;
/// The least and greatest impulse on a bit. 1 erases it, and 2 inverts it.
const IMPULSES: (f64, f64) = (0.5, 32.0);
const BISECTIONS: usize = 8;
/// Past this impulse the noise is raised too, since a larger impulse changes no hard decision.
const SATURATED: f64 = 4.0;

/// Some bits, numbered among those sent, and the least impulse on each of them that fails.
pub(crate) struct Event {
    pub(crate) bits: Vec<u32>,
    pub(crate) impulse: f64,
}

impl Event {
    pub(crate) fn squared_distance(&self) -> f64 {
        self.impulse * self.impulse * self.bits.len() as f64
    }
}

/// The nearest events that the search finds, nearest first.
pub(crate) fn dominant_events(
    probe: &mut Probe<'_>,
    sigma: f64,
    random: &mut Stream,
) -> Result<Vec<Event>, Halt> {
    let (code, kept) = (&probe.target.code, probe.target.sampling_share(EVENTS));
    let mut places = vec![None; code.n()];
    code.puncturing().sent().zip(0..).for_each(|(position, place)| places[position] = Some(place));
    let sent = |positions: &[u32]| -> Vec<u32> {
        positions.iter().filter_map(|&position| places[position as usize]).collect()
    };

    let single_bits = (0..probe.target.bits() as u32).map(|bit| vec![bit]);
    let cycles = short_cycles(code.matrix(), probe.target.sampling_share(MOST_CYCLES), random);
    let mut starts: Vec<_> = single_bits.chain(cycles.iter().map(|cycle| sent(cycle))).collect();
    let (mut seen, mut events) = (BTreeSet::from([Vec::new()]), Vec::new());
    for _ in 0..ROUNDS {
        let mut candidates = starts.clone();
        for sets in starts.chunks(BATCH) {
            candidates.extend(
                least_failures(probe, sets, sigma, random)?
                    .iter()
                    .flatten()
                    .map(|(_, wrong)| sent(wrong)),
            );
        }
        candidates.retain(|bits| bits.len() <= MOST_BITS && seen.insert(bits.clone()));
        for sets in candidates.chunks(BATCH) {
            let found = sets.iter().zip(least_failures(probe, sets, 0.0, random)?);
            events.extend(
                found.filter_map(|(bits, least)| {
                    Some(Event { bits: bits.clone(), impulse: least?.0 })
                }),
            );
        }
        events.sort_by(|a, b| a.squared_distance().total_cmp(&b.squared_distance()));
        events.truncate(kept);
        starts = events
            .iter()
            .cycle()
            .take((32 * events.len()).min(2 * kept))
            .map(|event| event.bits.clone())
            .collect();
    }
    Ok(events)
}

/// For each set of bits, the least impulse that was seen to fail, and the positions that it left wrong.
type Least = Option<(f64, Vec<u32>)>;

fn least_failures(
    probe: &mut Probe<'_>,
    sets: &[Vec<u32>],
    sigma: f64,
    random: &mut Stream,
) -> Result<Vec<Least>, Halt> {
    let (mut noise, mut frames) =
        (Frames::new(probe.target.bits()), Frames::new(probe.target.bits()));
    noise.draw(sets.len(), sigma, random);
    let (mut brackets, mut least) = (vec![IMPULSES; sets.len()], vec![None; sets.len()]);
    let middle = |(low, high): (f64, f64)| (low * high).sqrt();
    for _ in 0..BISECTIONS {
        frames.copy_from(&noise);
        for (frame, (bits, &bracket)) in sets.iter().zip(&brackets).enumerate() {
            let impulse = middle(bracket);
            if impulse > SATURATED && sigma > 0.0 {
                let louder = (impulse / SATURATED) as f32;
                (0..noise.bits).for_each(|bit| *frames.at(frame, bit) *= louder);
            }
            bits.iter().for_each(|&bit| *frames.at(frame, bit as usize) -= impulse as f32);
        }
        let failed = probe.failures(&frames)?;
        for (frame, bracket) in brackets.iter_mut().enumerate() {
            let impulse = middle(*bracket);
            if failed.contains(frame) {
                bracket.1 = impulse;
                let wrong = probe.wrong_positions(frame).map(|position| position as u32);
                least[frame] = Some((impulse, wrong.collect()));
            } else {
                bracket.0 = impulse;
            }
        }
    }
    Ok(least)
}
