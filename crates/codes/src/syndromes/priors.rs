//! How likely each bit is to be in error, before the syndrome is seen.

use std::path::Path;

use tanner_core::batch::{Delivery, LANES};
use tanner_core::internal::Numbers;
use tanner_core::{Channel, Conditions, Probability, Received, Stream};

use crate::{CoreError, Puncturing, Word};

/// The chance that a bit is in error: one for all bits, or one for each.
#[derive(Clone, Debug, PartialEq)]
pub struct Priors(Kind);

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Uniform(Probability),
    PerBit(Vec<Probability>),
}

impl Priors {
    /// Every bit is in error with probability `p`. Refuses one outside 0 to 1.
    pub fn uniform(p: f64) -> Result<Self, CoreError> {
        Ok(Self(Kind::Uniform(Probability::new(p)?)))
    }

    /// A probability for each of the code's n positions. 0 is a bit that is never in error, and 1/2
    /// one that is erased. Refuses a value outside 0 to 1.
    pub fn per_bit(probabilities: &[f64]) -> Result<Self, CoreError> {
        let checked = probabilities.iter().enumerate().map(|(position, &p)| {
            Probability::new(p).map_err(|_| {
                CoreError::out_of_range(&format!("the probability of bit {position}"), p, "0 to 1")
            })
        });
        Ok(Self(Kind::PerBit(checked.collect::<Result<_, _>>()?)))
    }

    /// Reads [a probability for each bit](Self::per_bit) from one row or one column of a text or `.npy`
    /// file. Also gives a sentence on each heading or index that was skipped.
    pub fn read(path: impl AsRef<Path>) -> Result<(Self, Vec<String>), CoreError> {
        let path = path.as_ref();
        let in_file = |cause: String| CoreError::Unsuitable(format!("{}: {cause}", path.display()));
        let Numbers { rows, notes } =
            Numbers::read(path).map_err(|error| CoreError::Unsuitable(error.to_string()))?;
        if let Some(wide) = rows.iter().find(|row| row.len() > 1).filter(|_| rows.len() > 1) {
            return Err(in_file(format!(
                "the probabilities must be one row or one column, but there are {} rows, and one \
                 has {} numbers",
                rows.len(),
                wide.len()
            )));
        }
        Ok((Self::per_bit(&rows.concat()).map_err(|error| in_file(error.to_string()))?, notes))
    }
}

/// Gives a decoder a word as if it had come through a channel that has these priors.
#[derive(Clone, Debug)]
pub(super) struct PriorChannel {
    conditions: Conditions,
    /// ln((1 - p) / p) for each bit sent. It is empty if they are all alike, and so are symbols.
    llrs: Vec<f32>,
}

impl PriorChannel {
    pub(super) fn new(priors: &Priors, puncturing: &Puncturing) -> Result<Self, CoreError> {
        let sent: Vec<_> = match &priors.0 {
            Kind::Uniform(p) => vec![*p],
            Kind::PerBit(all) if all.len() == puncturing.n() => {
                puncturing.sent().map(|position| all[position]).collect()
            }
            Kind::PerBit(all) => {
                let (found, n) = (all.len(), puncturing.n());
                let why = format!("there are {found} probabilities, but the code has {n} bits");
                return Err(CoreError::Unsuitable(why));
            }
        };
        let symbols = |p| Conditions::symbols(p, Probability::ZERO);
        if sent.windows(2).all(|pair| pair[0] == pair[1]) {
            let p = sent.first().copied().unwrap_or(Probability::ZERO);
            return Ok(Self { conditions: symbols(p)?, llrs: Vec::new() });
        }
        let llr = |&p| Ok(symbols(p)?.symbol_llr().unwrap_or_default() as f32);
        let wrong_signs: f64 = sent.iter().map(|p| p.get().min(1.0 - p.get())).sum();
        let crossover = Probability::new(wrong_signs / sent.len() as f64)?;
        Ok(Self {
            conditions: Conditions::llrs().with_crossover(crossover),
            llrs: sent.iter().map(llr).collect::<Result<_, CoreError>>()?,
        })
    }
}

/// Subtracting from zero never makes -0.
fn signed(llr: f32, bit: bool) -> f32 {
    if bit { 0.0 - llr } else { llr }
}

impl Channel for PriorChannel {
    fn conditions(&self) -> Conditions {
        self.conditions
    }

    fn transmit(&self, word: &Word, _: &mut Stream) -> Result<Received, CoreError> {
        if self.llrs.is_empty() {
            return Received::from_symbols(word.clone(), Word::zeros(word.len()), self.conditions);
        }
        let values = self.llrs.iter().zip(word.iter()).map(|(&llr, bit)| signed(llr, bit));
        Received::from_values(Vec::from_iter(values), self.conditions)
    }

    fn transmit_tile(
        &self,
        planes: &[u64],
        _: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), CoreError> {
        if self.llrs.is_empty() {
            let (ones, erased) = out.planes();
            ones.copy_from_slice(planes);
            erased.fill(0);
        }
        for ((row, plane), &llr) in out.rows().iter_mut().zip(planes).zip(&self.llrs) {
            *row = std::array::from_fn::<_, LANES, _>(|lane| signed(llr, plane >> lane & 1 == 1));
        }
        Ok(())
    }
}
