//! A shortened BCH code that cleans up after the inner decoder.

use tanner_core::batch::lanes_of;

use super::divider::Divider;
use crate::Field;
use crate::berlekamp_massey::Locator;

/// The code with the roots α, α², … α^2t. A word's first bit is its highest power.
#[derive(Clone, Debug)]
pub struct OuterBch {
    field: Field,
    t: usize,
    divider: Divider,
}

impl OuterBch {
    /// The code that corrects `t` errors, where α is a root of the primitive `polynomial`.
    pub fn new(polynomial: u32, t: usize) -> Self {
        let field = Field::with_polynomial(polynomial);
        let conjugates = |root: usize| (0..field.degree()).map(move |power| root << power);
        let mut roots: Vec<_> =
            (1..=2 * t).flat_map(conjugates).map(|root| root % field.order()).collect();
        roots.sort_unstable();
        roots.dedup();
        let generator = field.with_roots(roots);
        let powers: Vec<_> =
            (0..generator.len()).rev().filter(|&power| generator[power] == 1).collect();
        Self { field, t, divider: Divider::new(&powers) }
    }

    pub(super) fn divider(&self) -> &Divider {
        &self.divider
    }

    /// Corrects the words in `lanes`, and gives the lanes that it cannot.
    ///
    /// An undecided bit uses up one of the t errors whatever its value, so 0 and 1 fare alike.
    /// `undecided` is empty if there are none.
    pub(super) fn correct(&self, word: &mut [u64], undecided: &[u64], lanes: u64) -> u64 {
        let remainder = self.divider.remainder(word);
        let suspect = remainder.iter().chain(undecided).fold(0, |lanes, plane| lanes | plane);
        let (mut locator, mut failed) = (Locator::default(), 0);
        for lane in lanes_of(suspect & lanes) {
            let is_set = |plane: &u64| plane >> lane & 1 == 1;
            // The word and its remainder have the same value at each root.
            let powers = || remainder.iter().rev().enumerate().filter(|(_, plane)| is_set(plane));
            let syndrome =
                |j| powers().fold(0, |sum, (power, _)| sum ^ self.field.power(power * j));
            let odd: Vec<_> = (1..2 * self.t).step_by(2).map(syndrome).collect();
            let mut errors = Vec::new();
            let found = locator.locate(&self.field, &odd, &mut errors);
            let positions = errors.iter().map(|power| word.len().checked_sub(power + 1));
            let positions = positions.collect::<Option<Vec<_>>>().filter(|positions| {
                let decided = positions.iter().filter(|&&j| !undecided.get(j).is_some_and(is_set));
                found
                    && decided.count() + undecided.iter().filter(|plane| is_set(plane)).count()
                        <= self.t
            });
            match positions {
                Some(positions) => positions.into_iter().for_each(|j| word[j] ^= 1 << lane),
                None => failed |= 1 << lane,
            }
        }
        failed
    }
}
