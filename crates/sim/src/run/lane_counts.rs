//! Counting the set bits of many planes, for 64 lanes at once.

#[inline(always)]
pub(super) fn ones(plane: u64) -> u64 {
    plane.count_ones().into()
}

/// A count below 2^32 for each lane, as a plane for each binary digit.
#[derive(Default)]
pub(super) struct LaneCounts {
    /// Those from `len` on are 0.
    digits: [u64; 32],
    len: usize,
}

impl LaneCounts {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.digits[..4].fill(0);
        if self.len > 4 {
            self.digits.fill(0);
        }
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn planes(&self) -> &[u64] {
        &self.digits[..self.len]
    }

    /// Adds 1 to a lane's count for each plane that has it set. A tree of full adders takes 16
    /// planes at a time into the four low digits, so that the loop of a carry is seldom entered.
    #[inline(always)]
    pub(super) fn add(&mut self, planes: &[u64]) {
        let (blocks, rest) = planes.as_chunks::<16>();
        let [mut d0, mut d1, mut d2, mut d3, ..] = self.digits;
        for block in blocks {
            let twos: [u64; 8] = add_pairs(&mut d0, block);
            let fours: [u64; 4] = add_pairs(&mut d1, &twos);
            let eights: [u64; 2] = add_pairs(&mut d2, &fours);
            let [sixteens] = add_pairs(&mut d3, &eights);
            self.carry(sixteens);
        }
        // Fewer than 16 planes carry out of the low digits at most once in each lane.
        let mut sixteens = 0;
        for &plane in rest {
            let mut carry = plane;
            for digit in [&mut d0, &mut d1, &mut d2, &mut d3] {
                (*digit, carry) = (*digit ^ carry, *digit & carry);
            }
            sixteens |= carry;
        }
        self.carry(sixteens);
        [self.digits[0], self.digits[1], self.digits[2], self.digits[3]] = [d0, d1, d2, d3];
        self.len = self.len.max(if d2 | d3 == 0 { 2 } else { 4 });
    }

    #[inline(always)]
    fn carry(&mut self, mut carry: u64) {
        let mut digit = 4;
        while carry != 0 {
            (self.digits[digit], carry) = (self.digits[digit] ^ carry, self.digits[digit] & carry);
            digit += 1;
            self.len = self.len.max(digit);
        }
    }

    /// The sum of the counts of these lanes.
    #[inline(always)]
    pub(super) fn sum(&self, lanes: u64) -> u64 {
        let mut sum = 0;
        for (digit, plane) in self.planes().iter().enumerate() {
            sum += ones(plane & lanes) << digit;
        }
        sum
    }

    #[inline(always)]
    pub(super) fn sum_of_squares(&self, lanes: u64) -> u128 {
        let mut sum = 0;
        for (digit, plane) in self.planes().iter().enumerate() {
            sum += u128::from(self.sum(plane & lanes)) << digit;
        }
        sum
    }
}

/// Adds planes to `digit` two at a time, and gives the carry of each pair.
#[inline(always)]
fn add_pairs<const PAIRS: usize>(digit: &mut u64, planes: &[u64]) -> [u64; PAIRS] {
    let mut carries = [0; PAIRS];
    for (pair, carry) in carries.iter_mut().enumerate() {
        let (a, b) = (planes[2 * pair], planes[2 * pair + 1]);
        *carry = a & b | (a ^ b) & *digit;
        *digit ^= a ^ b;
    }
    carries
}
