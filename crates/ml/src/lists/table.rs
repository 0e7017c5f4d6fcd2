//! The match: a hash table from a syndrome to the lightest pattern that has it.

use super::list::Pattern;

const EMPTY: u32 = u32::MAX;
/// A small table is kept nearly empty, so that the processor predicts a look-up to miss.
const SLOTS_FOR_EACH: usize = 64;
const MOST_SPARSE_SLOTS: usize = 1 << 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    slots: Vec<u32>,
    filled: Vec<u32>,
    /// The table is the first 2^bits slots.
    bits: u32,
}

impl Table {
    pub(super) fn fill(&mut self, patterns: &[Pattern]) {
        self.filled.drain(..).for_each(|slot| self.slots[slot as usize] = EMPTY);
        let wanted = (SLOTS_FOR_EACH * patterns.len()).min(MOST_SPARSE_SLOTS);
        self.bits = wanted.max(4 * patterns.len()).next_power_of_two().ilog2();
        if self.slots.len() < 1 << self.bits {
            self.slots.resize(1 << self.bits, EMPTY);
        }
        for (index, pattern) in (0..).zip(patterns) {
            let slot = self.slot(patterns, pattern.syndrome);
            let rival = std::mem::replace(&mut self.slots[slot], index);
            if rival == EMPTY {
                self.filled.push(slot as u32);
            } else if patterns[rival as usize].loss <= pattern.loss {
                self.slots[slot] = rival;
            }
        }
    }

    /// `patterns` must be those that the table was filled with.
    #[inline(always)]
    pub(super) fn find<'a>(&self, patterns: &'a [Pattern], syndrome: u64) -> Option<&'a Pattern> {
        patterns.get(self.slots[self.slot(patterns, syndrome)] as usize)
    }

    /// The slot that holds a syndrome, or else the empty one where it belongs.
    #[inline(always)]
    fn slot(&self, patterns: &[Pattern], syndrome: u64) -> usize {
        let mut slot = (syndrome.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.bits)) as usize;
        while patterns.get(self.slots[slot] as usize).is_some_and(|held| held.syndrome != syndrome)
        {
            slot = (slot + 1) & ((1 << self.bits) - 1);
        }
        slot
    }
}
