//! One decoder behind another.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use crate::batch::{self, Batch, LANES, Outcomes, lanes_of};
use crate::{Conditions, Decoded, Decoder, Error, Received};

/// The failed frames that wait for the second decoder hold about this many values, or one tile.
const WAITING_VALUES: usize = 1 << 18;

type Names = &'static [&'static str];

/// Two decoders, of which the second takes the frames that the first leaves on no codeword.
///
/// The second starts from the channel's values, with a [key](Received::key) of its own, and its word
/// stands. If it [takes posteriors](Decoder::takes_posteriors) and the first has any, it gets those too.
///
/// Iterations add. The counters are the first's, then `passed_on`, which is 1 for a frame that
/// reached the second, and then the second's. A name that comes again gets `_2`, `_3` and so on.
///
/// ```
/// use tanner_core::{Cascade, Decoded, Decoder, Error, Received};
///
/// /// Decodes a repetition code if this many bits agree.
/// struct Quorum(usize);
///
/// impl Decoder for Quorum {
///     fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
///         let (ones, n) = (received.hard_decisions().weight(), received.len());
///         Ok(match ones.max(n - ones) >= self.0 {
///             true => Decoded::new(std::iter::repeat_n(2 * ones > n, n).collect(), true),
///             false => Decoded::new(received.hard_decisions(), false),
///         })
///     }
/// }
///
/// let mut cascade = Cascade::new(Quorum(3), Quorum(2));
/// let decoded = cascade.decode_llrs(&[-1.0, 2.0, -3.0])?;
/// assert_eq!(decoded.to_string(), "111");
/// assert_eq!((cascade.counters(), decoded.counters()), (&["passed_on"][..], &[1][..]));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cascade<A, B> {
    first: A,
    second: B,
    counters: Names,
    /// Whether each decoder gives posteriors, once it has been asked for some.
    first_has_posteriors: Option<bool>,
    second_has_posteriors: Option<bool>,
}

impl<A: Decoder, B: Decoder> Cascade<A, B> {
    /// Both must be decoders of one code. For three or more, make `second` a cascade.
    pub fn new(first: A, second: B) -> Self {
        let counters = distinct([first.counters(), &["passed_on"], second.counters()].concat());
        Self { first, second, counters, first_has_posteriors: None, second_has_posteriors: None }
    }

    /// The decoder that takes every frame.
    pub fn first(&self) -> &A {
        &self.first
    }

    /// The decoder that takes the failures.
    pub fn second(&self) -> &B {
        &self.second
    }

    fn hands_over_posteriors(&mut self, received: &Received) -> Result<bool, Error> {
        Ok(self.second.takes_posteriors()
            && has_posteriors(&mut self.first, &mut self.first_has_posteriors, received)?)
    }

    fn decode_second(
        &mut self,
        received: &Received,
        posteriors: Option<&[f64]>,
    ) -> Result<Decoded, Error> {
        let received = rekeyed(received.clone());
        match posteriors {
            Some(posteriors) => self.second.decode_from_posteriors(&received, posteriors),
            None => self.second.decode(&received),
        }
    }

    /// The result for a frame that the first decoder finished.
    fn kept(&self, first: Decoded) -> Decoded {
        let mut counters = first.counters().to_vec();
        counters.resize(counters.len() + 1 + self.second.counters().len(), 0);
        first.with_counters(counters)
    }

    /// Decodes the frames that failed, and puts each result in its tile and lane.
    fn pass_on(
        &mut self,
        frames: Vec<Received>,
        places: &[(usize, usize)],
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let Some(sample) = frames.first() else { return Ok(()) };
        let results = if self.hands_over_posteriors(sample)? {
            // Running the failures again costs less than keeping the posteriors of every frame.
            let again = batch::decode_all_with_posteriors(&mut self.first, &frames)?;
            let decode =
                |(frame, first): (_, &Decoded)| self.decode_second(frame, first.posteriors());
            frames.iter().zip(&again).map(decode).collect::<Result<_, _>>()?
        } else {
            batch::decode_all(&mut self.second, &Vec::from_iter(frames.into_iter().map(rekeyed)))?
        };
        let own = self.first.counters().len();
        for (second, &(tile, lane)) in results.into_iter().zip(places) {
            let outcome = outcomes.tile_mut(tile);
            let counters: Vec<_> = outcome.counters()[..own].iter().map(|all| all[lane]).collect();
            outcome.set_frame(lane, &joined(outcome.iterations()[lane], &counters, second))?;
        }
        Ok(())
    }
}

impl<A: Decoder, B: Decoder> Decoder for Cascade<A, B> {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let mut first = self.first.decode(received)?;
        if first.is_codeword() {
            return Ok(self.kept(first));
        }
        let hands_over = self.hands_over_posteriors(received)?;
        if hands_over {
            first = self.first.decode_with_posteriors(received)?;
        }
        let second = self.decode_second(received, first.posteriors().filter(|_| hands_over))?;
        Ok(joined(first.iterations(), first.counters(), second))
    }

    fn prepare(&mut self, conditions: &Conditions) -> Result<(), Error> {
        self.first.prepare(conditions)?;
        self.second.prepare(conditions)
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        if outcomes.wants_posteriors() {
            return batch.decode_singly(outcomes, |received| self.decode_with_posteriors(received));
        }
        outcomes.resize_counters(self.first.counters().len());
        self.first.decode_batch(batch, outcomes)?;
        outcomes.resize_counters(self.counters.len());

        let most = (WAITING_VALUES / batch.n().max(1)).max(LANES);
        let (mut frames, mut places) = (Vec::new(), Vec::new());
        for index in 0..batch.tiles() {
            let failed = !outcomes.tile(index).codewords();
            if failed == 0 {
                continue;
            }
            let tile = batch.tile(index)?;
            for lane in lanes_of(failed & tile.lanes()) {
                frames.push(tile.frame(lane));
                places.push((index, lane));
                if frames.len() == most {
                    self.pass_on(std::mem::take(&mut frames), &places, outcomes)?;
                    places.clear();
                }
            }
        }
        self.pass_on(frames, &places, outcomes)
    }

    fn decode_with_posteriors(&mut self, received: &Received) -> Result<Decoded, Error> {
        let first = self.first.decode_with_posteriors(received)?;
        if self.second.takes_posteriors()
            || !has_posteriors(&mut self.second, &mut self.second_has_posteriors, received)?
        {
            return Err(Error::Unsuitable(
                "the second decoder of this cascade gives no posteriors; sum-product, min-sum and \
                 map do"
                    .into(),
            ));
        }
        if first.is_codeword() {
            return Ok(self.kept(first));
        }
        let second = self.second.decode_with_posteriors(&rekeyed(received.clone()))?;
        Ok(joined(first.iterations(), first.counters(), second))
    }

    fn takes_posteriors(&self) -> bool {
        self.first.takes_posteriors()
    }

    fn decode_from_posteriors(
        &mut self,
        received: &Received,
        posteriors: &[f64],
    ) -> Result<Decoded, Error> {
        let first = self.first.decode_from_posteriors(received, posteriors)?;
        if first.is_codeword() {
            return Ok(self.kept(first));
        }
        let latest = first.posteriors().unwrap_or(posteriors);
        let second =
            self.decode_second(received, self.second.takes_posteriors().then_some(latest))?;
        Ok(joined(first.iterations(), first.counters(), second))
    }

    fn counters(&self) -> Names {
        self.counters
    }

    fn revision(&self, conditions: &Conditions) -> u64 {
        let sum = self.first.revision(conditions).saturating_add(self.second.revision(conditions));
        sum.saturating_sub(1)
    }

    fn warnings(&self, conditions: &Conditions) -> Vec<String> {
        [self.first.warnings(conditions), self.second.warnings(conditions)].concat()
    }
}

/// A random decoder that follows itself must not repeat its draws.
fn rekeyed(received: Received) -> Received {
    let key = received.key().with_text("cascade");
    received.with_key(key)
}

/// The second decoder's result, with the first's iterations and counters.
fn joined(iterations: u32, counters: &[u64], second: Decoded) -> Decoded {
    let counters = [counters, &[1], second.counters()].concat();
    let iterations = iterations.saturating_add(second.iterations());
    second.with_iterations(iterations).with_counters(counters)
}

/// Asks a decoder for the posteriors of a frame, unless it is `known` whether it has any.
fn has_posteriors(
    decoder: &mut impl Decoder,
    known: &mut Option<bool>,
    received: &Received,
) -> Result<bool, Error> {
    if let Some(known) = *known {
        return Ok(known);
    }
    Ok(*known.insert(match decoder.decode_with_posteriors(received) {
        Ok(decoded) => decoded.posteriors().is_some(),
        Err(Error::Unsuitable(_)) => false,
        Err(error) => return Err(error),
    }))
}

/// The names, with a number after each that comes again. The trait wants them for good, so each
/// list is made once and kept.
fn distinct(names: Vec<&'static str>) -> Names {
    static KEPT: Mutex<BTreeMap<Vec<&str>, Names>> = Mutex::new(BTreeMap::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    kept.entry(names).or_insert_with_key(|names| {
        let mut list: Vec<&'static str> = Vec::new();
        for &name in names {
            // A name that an inner cascade has numbered counts on from its stem.
            let numbered = name.rsplit_once('_').filter(|(_, end)| end.parse::<u8>().is_ok());
            let stem = numbered.map_or(name, |(stem, _)| stem);
            let (mut unused, mut number) = (name.to_owned(), 1);
            while list.contains(&&*unused) {
                number += 1;
                unused = format!("{stem}_{number}");
            }
            list.push(unused.leak());
        }
        list.leak()
    })
}
