use tanner_core::batch::Delivery;
use tanner_core::{Channel, Conditions, Error, Probability, Received, Stream, Word};

/// The binary symmetric channel with erasures, of which the BSC and the BEC are special cases.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bsec {
    conditions: Conditions,
    flip_unless_erased: Probability,
}

impl Bsec {
    /// A bit arrives inverted with probability `flip`, erased with probability `erasure`, and
    /// otherwise intact. Refuses probabilities that add to more than 1.
    pub fn new(flip: Probability, erasure: Probability) -> Result<Self, Error> {
        let conditions = Conditions::symbols(flip, erasure)?;
        let given_kept = if flip.get() == 0.0 { 0.0 } else { flip.get() / (1.0 - erasure.get()) };
        Ok(Self { conditions, flip_unless_erased: Probability::new(given_kept.min(1.0))? })
    }

    /// The binary symmetric channel.
    pub fn bsc(flip: Probability) -> Self {
        Self::new(flip, Probability::ZERO).expect("one probability is at most 1")
    }

    /// The binary erasure channel.
    pub fn bec(erasure: Probability) -> Self {
        Self::new(Probability::ZERO, erasure).expect("one probability is at most 1")
    }

    fn corrupt(&self, sent: &[u64], noise: &mut Stream, ones: &mut [u64], erased: &mut [u64]) {
        noise.fill_bernoulli(self.flip_unless_erased, ones);
        noise.fill_bernoulli(self.conditions.erasure(), erased);
        for ((ones, sent), erased) in ones.iter_mut().zip(sent).zip(erased) {
            *ones = (*ones ^ sent) & !*erased;
        }
    }
}

impl Channel for Bsec {
    fn conditions(&self) -> Conditions {
        self.conditions
    }

    fn transmit(&self, word: &Word, noise: &mut Stream) -> Result<Received, Error> {
        let (mut ones, mut erased) = (word.blocks().to_vec(), word.blocks().to_vec());
        self.corrupt(word.blocks(), noise, &mut ones, &mut erased);
        let [ones, erased] = [ones, erased].map(|blocks| Word::from_blocks(blocks, word.len()));
        Received::from_symbols(ones, erased, self.conditions)
    }

    fn transmit_tile(
        &self,
        planes: &[u64],
        noise: &mut Stream,
        out: &mut Delivery<'_>,
    ) -> Result<(), Error> {
        let (ones, erased) = out.planes();
        Error::check_length(ones.len(), planes.len())?;
        self.corrupt(planes, noise, ones, erased);
        Ok(())
    }

    fn is_symmetric(&self) -> bool {
        true
    }
}
